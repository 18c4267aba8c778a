"""All that the hull and the class settle, whatever the structure: stations, boundaries and loads."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from icebelt.rules.figure import Finding, RuleInputError
from icebelt.rules.lookup import ClassLookup
from icebelt.rules.measurements import HullForm
from icebelt.rules.rs import bulb, loads, regions, stations
from icebelt.rules.rs.codes import BULB
from icebelt.rules.rs.options import Options
from icebelt.rules.rs.particulars import IcebreakerForm, Particulars, icebreaker_form, particulars
from icebelt.rules.rs.stations import Station
from icebelt.rules.rs.tables import is_arctic
from icebelt.rules.ship import Ship
from icebelt.rules.waterlines import waterline_at


@dataclass(frozen=True)
class Bow:
    HEADLINE: ClassVar = ("form", "stations")

    form: Finding
    stations: tuple[Station, ...]


@dataclass(frozen=True, kw_only=True)
class Basis:
    impact: loads.Impact
    fp_x_m: float
    first_m: float
    """Where the angles of x = 0 were taken."""
    hull: Particulars
    icebreaker: IcebreakerForm | None
    limits: regions.Boundaries
    cuts: tuple[float, ...]
    """Where region AI is parted."""
    why_uncut: str | None
    bow: Bow
    beyond: tuple[Station, ...]
    """Stations of the entrance that lie aft of region A."""
    intermediate: tuple[Station, ...]
    """Those of region A1, with one at its forward end; none if there is no such region."""
    bulb: bulb.Bulb | None
    loads: Mapping[str, loads.Load]
    """By region, for those of the bow."""


def basis(form: HullForm, ship: Ship, options: Options) -> Basis:
    design = waterline_at(form, ship.uiwl, lambda found: found.length_m)
    length_m, arctic = design.length_m, is_arctic(ship.ice_class)
    limits = regions.boundaries(design, ship.ice_class, options.extents)
    end_m = limits.bow_aft_of_fp_m
    lower = []
    if arctic or ship.icebreaker:
        lower = stations.service_waterlines(form, ship.uiwl, ship.liwl, design.fp_x_m, length_m)
    first_m = stations.behind_stem_m(design, length_m)

    def measure(position_m: float) -> Station:
        return stations.measure(design, position_m, first_m, lower if arctic else ())

    first = stations.with_alpha(measure(0.0), options.entrance_angle_deg)
    hull = particulars(design, ship, first.alpha_deg)
    lookup = ClassLookup(ship.ice_class, options.tables)
    impact = loads.Impact(
        lookup, hull.length_m, hull.displacement_t, options.compliant_form, limits.sloping_limit_aft_of_fp_m
    )
    along = stations.positions(length_m, max(end_m, limits.parallel_side_fore_aft_of_fp_m))
    entrance = {x: impact.rated(measure(x) if x else first) for x in along}

    bow_form = bulb.bow_form(design, options.bulb)
    cuts = options.intermediate_aft_of_fp_m
    why_uncut = _why_uncut(cuts, end_m, arctic, bow_form, list(entrance.values()))
    cuts = () if why_uncut else cuts
    entrance |= {x: impact.rated(measure(x)) for x in cuts}
    bow = Bow(bow_form, tuple(entrance[x] for x in sorted(entrance) if x <= end_m + 1e-6))

    found = {}
    for code, (fore, aft) in regions.bow_parts(limits, cuts).items():
        inside = [station for station in bow.stations if fore <= station.aft_of_fp_m <= aft + 1e-6]
        if fore > 0 and all(station.kind == loads.LEFT_OUT for station in inside):
            raise RuleInputError(
                f"No station aft of {fore:g} m has a waterline angle over 3°, so region {code} would have no "
                "load. Move that position of intermediate_aft_of_fp_m forward, or remove it."
            )
        found[code] = impact.load(inside, options.stringer_spacing_m)
    nose = None
    if bow_form == bulb.BULBOUS:
        nose = bulb.bulb(form, design, ship, options.bulb, impact, min((*cuts, end_m)))
        found[BULB] = impact.load(nose.stations, options.bulb.platform_spacing_m)
    intermediate = []
    if arctic and limits.intermediate_aft_of_fp_m is not None:
        along = stations.positions(length_m, limits.intermediate_aft_of_fp_m, [float(end_m)])
        intermediate = [entrance.get(x) or impact.rated(measure(x)) for x in along if x >= end_m]
    return Basis(
        impact=impact,
        fp_x_m=design.fp_x_m,
        first_m=first_m,
        hull=hull,
        icebreaker=icebreaker_form(hull, design, lower) if ship.icebreaker else None,
        limits=limits,
        cuts=cuts,
        why_uncut=why_uncut,
        bow=bow,
        beyond=tuple(station for x, station in entrance.items() if x > end_m + 1e-6),
        intermediate=tuple(intermediate),
        bulb=nose,
        loads=found,
    )


def _why_uncut(
    cuts: Sequence[float], end_m: float, arctic: bool, form: str, entrance: Sequence[Station]
) -> str | None:
    """Why the rule does not allow this ship the intermediate regions asked for."""
    if not cuts:
        return None
    if cuts[-1] >= end_m:
        raise RuleInputError(
            f"intermediate_aft_of_fp_m has {cuts[-1]:g} m, but region A ends {end_m:.2f} m aft of FP. "
            "Give positions inside it."
        )
    if arctic:
        if form != bulb.BULBOUS:
            return "3.10.3.8.5 allows an Arc class an intermediate region only with a bulbous bow"
        return "3.10.3.8.5 allows an Arc class only one intermediate region" if len(cuts) > 1 else None
    if any(s.alpha_deg > loads.LEAST_ALPHA_DEG and s.kind != loads.VERTICAL for s in entrance):
        return "3.10.3.8.4 allows intermediate regions only where the side is vertical all along the entrance"
    return None
