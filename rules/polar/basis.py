"""All that the hull and the class settle, whatever an area's structure: boundaries, loads and demands."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from icebelt.rules.measurements import HullForm, Waterline
from icebelt.rules.polar import bow, materials, overlap
from icebelt.rules.polar.boundaries import Boundaries, boundaries
from icebelt.rules.polar.demands import AHEAD, AREAS, Demand, demand, is_in_belt, region_of
from icebelt.rules.polar.loads import Loads, Patch, non_bow_patch
from icebelt.rules.polar.options import ApprovedLoad, Options
from icebelt.rules.polar.particulars import Particulars, particulars, rule_length
from icebelt.rules.polar.tables import Lookup
from icebelt.rules.polar.zones import regions
from icebelt.rules.ship import Ship
from icebelt.rules.waterlines import waterline_at


@dataclass(frozen=True)
class Basis:
    lookup: Lookup
    waterline: Waterline
    hull: Particulars
    limits: Boundaries
    ahead: bow.Bow
    astern: bow.Bow | None
    loads: Loads
    demands: Mapping[str, Demand]
    severity: Callable[[str], float]
    """By area code. Where areas overlap, the greater has the shell."""


def basis(form: HullForm, ship: Ship, options: Options) -> Basis:
    lookup = Lookup(ship.ice_class, options.tables)
    waterline = waterline_at(form, ship.uiwl, lambda found: rule_length(found, options))
    hull = particulars(waterline, ship, options)
    limits = boundaries(waterline, hull.length_m, ship.icebreaker, options, lookup)

    def strike(
        side: Waterline, bow_m: float, own_form: str | None, load: ApprovedLoad | None
    ) -> tuple[bow.Bow, Patch | None]:
        bulb, found, stations = bow.measure(side, bow_m, hull.length_m)
        found = found.overridden_by(own_form)
        result, patch = bow.loaded(found, stations, hull.length_m, hull.displacement_t, load, lookup)
        return replace(result, bulb_protrusion_m=bulb), patch

    ahead, bow_patch = strike(waterline, limits.bow_aft_of_fp_m, options.bow_form, options.bow_load)
    astern = astern_patch = None
    if limits.astern_bow_aft_of_fp_m is not None:
        run_m = hull.waterline_length_m - limits.astern_bow_aft_of_fp_m
        astern, astern_patch = strike(waterline.reversed(), run_m, options.astern_form, options.astern_load)
    loads = Loads(bow_patch, non_bow_patch(hull.displacement_t, lookup), astern_patch)
    demands = {
        code: demand(
            code,
            loads,
            ship.icebreaker,
            options.azimuthing,
            lookup,
            *_place(code, limits, hull.length_m, ship),
        )
        for code in (AREAS if options.astern else AHEAD)
    }
    severity = overlap.severity(demands, ship.structure.common, lookup)
    settled = overlap.settled(demands, limits, severity)
    return Basis(lookup, waterline, hull, limits, ahead, astern, loads, settled, severity)


def _place(code: str, limits: Boundaries, length_m: float, ship: Ship) -> tuple[bool, tuple[str, ...]]:
    """Whether an area reaches above the line that parts the tables of grades, and the strakes it holds."""
    above_line = is_in_belt(code) or limits.belt_below_liwl_m < materials.LINE_BELOW_LIWL_M
    fore_m, aft_m = regions(limits).get(region_of(code), (length_m, length_m))
    to_keel = code.endswith("B") or (code.endswith("i") and ship.liwl.least <= limits.belt_below_liwl_m)
    bilge, bottom = to_keel or code.endswith("l"), to_keel or code.endswith("b")
    return above_line, materials.strakes(fore_m / length_m, aft_m / length_m, bilge=bilge, bottom=bottom)
