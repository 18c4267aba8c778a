"""The lightest plate, spacing, framing and profile that pass every check of an area."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import reduce
from itertools import chain
from typing import Any

import numpy as np

from icebelt.rules.bays import Criticals, as_typed
from icebelt.rules.checks import all_pass
from icebelt.rules.measurements import HullForm
from icebelt.rules.polar import areas, screening
from icebelt.rules.polar.basis import basis
from icebelt.rules.polar.demands import Demand
from icebelt.rules.polar.frame_readings import is_unfixed_longitudinal, readings
from icebelt.rules.polar.frames import Frame, loaded_frame
from icebelt.rules.polar.options import Options
from icebelt.rules.polar.stem import stem
from icebelt.rules.polar.tables import Lookup
from icebelt.rules.ranges import Ranges, values
from icebelt.rules.requirements import Verdict
from icebelt.rules.ship import Ship
from icebelt.rules.structure import AS_BUILT_KEYS, STEEL_T_M3, Panel


def lightest(
    form: HullForm,
    ship: Ship,
    options: Options,
    ranges: Mapping[str, Ranges],
    bays: Mapping[str, Criticals] | None = None,
) -> dict[str, Panel | None]:
    """For each area of `ranges`, its lightest panel; None where nothing in the ranges passes."""
    found = basis(form, ship, options)

    def stem_failures(bow: areas.PolarArea) -> int:
        built = stem(
            found.hull.displacement_t, ship.icebreaker, found.loads.bow, bow, options.stem, found.lookup
        )
        return sum(built.checks[key].verdict is Verdict.FAIL for key in built.checks.keys() & _SIZED_BY_BOW)

    panels = {}
    for code, own in ranges.items():
        suits = (lambda bow: not stem_failures(bow)) if code == "B" else None
        panels[code] = lightest_panel(
            found.demands[code],
            ship.structure[code],
            own,
            found.lookup,
            suits,
            (bays or {}).get(code, as_typed),
        )
    return panels


# The bow's spacing and framing size the stem's plate, so a given stem limits them.
_SIZED_BY_BOW = {"thickness_mm", "web_thickness_mm"}


def lightest_panel(
    demand: Demand,
    given: Panel,
    ranges: Ranges,
    lookup: Lookup,
    suits: Callable[[areas.PolarArea], bool] | None = None,
    bays_of: Criticals = as_typed,
) -> Panel | None:
    """Span, steel and end conditions stay as `given`."""
    if not demand.loadings:
        return None
    bare = replace(given, **dict.fromkeys(AS_BUILT_KEYS))  # type: ignore[arg-type]
    stock = screening.stock(ranges.catalogue, bare.frame_deduction_mm)
    best, best_kg_m2 = None, math.inf
    for spacing_m in (s for s in values(ranges.spacing_m) if s <= bare.span_m):
        for framing in ranges.framing:
            panel = replace(bare, spacing_m=spacing_m, framing=framing)
            bays, frames_per_m = bays_of(panel)
            each = [_cases(demand, bay, lookup) for bay in bays]
            if not all(each) or (suits is not None and not suits(areas.plated(demand, panel, lookup))):
                continue
            cases, frame_kg_m2 = list(chain(*each)), stock.gross_area_cm2 * frames_per_m / 10 * STEEL_T_M3
            least_mm = max(areas.plated(demand, bay, lookup).t_required_mm or math.inf for bay in bays)
            alone = (screening.passing_alone(stock, frame, read) for frame, read, _ in cases)
            hopeful = reduce(np.intersect1d, alone)
            # A thicker plate can let a lighter frame pass, so the thinnest is not always the lightest.
            for thickness_mm in (t for t in values(ranges.thickness_mm) if t >= least_mm - 1e-9):
                hopeful = hopeful[frame_kg_m2[hopeful] + thickness_mm * STEEL_T_M3 < best_kg_m2 - 1e-9]
                if not hopeful.size:
                    break
                passing = hopeful
                for frame, read, added_mm in cases:
                    passing = screening.passing_on_plate(stock, passing, frame, read, thickness_mm - added_mm)
                for index in passing:
                    sizes: Any = {"thickness_mm": thickness_mm, "frame": str(stock.profiles[index])}
                    if all_pass(areas.designed(demand, bay.unchecked(**sizes), lookup, True) for bay in bays):
                        best = replace(panel, **sizes)
                        best_kg_m2 = frame_kg_m2[index] + thickness_mm * STEEL_T_M3
                        break
    return best


def _cases(demand: Demand, panel: Panel, lookup: Lookup) -> list[tuple[Frame, Panel, float]]:
    """Each load on the frame, with the panel as read and the plate's addition. Empty if no frame can pass."""
    cases = []
    for each, factor, patch in demand.loadings:
        for read in readings(panel):
            frame = loaded_frame(factor, patch, read, each.bottom, lookup)
            if frame.shear_area_required_cm2 is None or is_unfixed_longitudinal(panel, each.bottom):
                return []
            cases.append((frame, read, float(areas.addition(each, panel, lookup))))
    return cases
