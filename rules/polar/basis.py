"""All that the hull and the class settle, whatever the structure: boundaries and loads."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from icebelt.rules.measurements import HullForm, Waterline
from icebelt.rules.polar import areas, bow
from icebelt.rules.polar.boundaries import Boundaries, boundaries
from icebelt.rules.polar.loads import Loads, Patch, non_bow_patch
from icebelt.rules.polar.options import ApprovedLoad, Options
from icebelt.rules.polar.particulars import Particulars, particulars, rule_length
from icebelt.rules.polar.tables import Lookup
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
    demands: Mapping[str, areas.Demand]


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
        code: areas.demand(code, loads, ship.icebreaker, options.azimuthing, lookup)
        for code in (areas.AREAS if options.astern else areas.AHEAD)
    }
    return Basis(lookup, waterline, hull, limits, ahead, astern, loads, demands)
