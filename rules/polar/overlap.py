"""Which area has the shell where regions overlap, and whose demands it must meet as well."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from itertools import pairwise

from icebelt.rules.polar import areas
from icebelt.rules.polar.boundaries import Boundaries
from icebelt.rules.polar.demands import Demand
from icebelt.rules.polar.tables import Lookup
from icebelt.rules.polar.zones import LEVELS, area_of, regions
from icebelt.rules.requirements import Status
from icebelt.rules.structure import Panel


def severity(demands: Mapping[str, Demand], common: Panel, lookup: Lookup) -> Callable[[str], float]:
    """Areas are compared on one structure: a wider spacing does not make a load more severe."""

    @cache
    def of(code: str) -> float:
        area = areas.plated(demands[code], common, lookup)
        return math.inf if area.status is Status.OUTSIDE_RULE else area.t_required_mm or 0.0

    return of


def settled(
    demands: Mapping[str, Demand], limits: Boundaries, severity: Callable[[str], float]
) -> dict[str, Demand]:
    """Each demand with those of the areas whose shell it takes, or marked as having none."""
    taken: dict[str, dict[str, Demand]] = {code: {} for code in ("B", "AB")}  # they rise above the others
    for claims in _claims(limits):
        owner = max(claims, key=severity) if claims[1:] else claims[0]
        others = (demands[code] for code in claims if code != owner)
        taken.setdefault(owner, {}).update({d.code: d for d in others if d.factor and d.patch})
    return {
        code: replace(own, others=tuple(taken.get(code, {}).values()), has_shell=code in taken)
        for code, own in demands.items()
    }


def _claims(limits: Boundaries) -> Iterator[list[str]]:
    """For each stretch between two boundaries and each level, the areas that reach there."""
    spans = regions(limits)
    for fore, aft in pairwise(sorted({end for span in spans.values() for end in span})):
        here = [region for region, (start, end) in spans.items() if start <= fore and aft <= end]
        yield from ([area_of(region, level) for region in here] for level in LEVELS)
