"""The Polar Class chapter applied to one ship, in the rule's order."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from icebelt.rules.figure import given
from icebelt.rules.limits import one_of, within
from icebelt.rules.measurements import HullForm
from icebelt.rules.polar import areas, bow, damage, idle_keys, materials, remarks, zones
from icebelt.rules.polar.basis import Basis, basis
from icebelt.rules.polar.bays import PolarSizer
from icebelt.rules.polar.clauses import RULE_BOOK
from icebelt.rules.polar.demands import AHEAD, demand, is_in_belt, region_of
from icebelt.rules.polar.design_checks import SCANTLINGS
from icebelt.rules.polar.hull_girder import hull_girder
from icebelt.rules.polar.loads import Loads, non_bow_patch
from icebelt.rules.polar.options import BOW_FORMS, Options
from icebelt.rules.polar.ramming import ram_at_liwl
from icebelt.rules.polar.stem import stem
from icebelt.rules.polar.tables import Lookup
from icebelt.rules.requirements import BowReading, Chapter, Mark, Requirements
from icebelt.rules.ship import Ship, check_displacement
from icebelt.rules.structure import Structure


def requirements(form: HullForm, ship: Ship, options: Options | None = None) -> Requirements:
    options = options or Options()
    found = basis(form, ship, options)
    hull, limits, lookup, waterline = found.hull, found.limits, found.lookup, found.waterline
    layout = zones.zones(limits, hull, ship, found.severity)
    checked = ship.structure.offers(SCANTLINGS, found.demands)
    sized = {
        code: areas.designed(own, ship.structure[code], lookup, checked)
        for code, own in found.demands.items()
    }
    girder = hull_girder(
        waterline,
        hull,
        limits.parallel_side_fore_aft_of_fp_m,
        found.ahead.form,
        ship.icebreaker,
        options.hull_girder,
        lookup,
        lambda: ram_at_liwl(form, ship, hull, waterline.fp_x_m, lookup),
    )
    extents = damage.damage(hull, waterline.fp_x_m, limits.parallel_side_aft_aft_of_fp_m, options.damage)
    bow_post = stem(hull.displacement_t, ship.icebreaker, found.loads.bow, sized["B"], options.stem, lookup)
    chapters = (
        Chapter("hull", "Main dimensions", hull),
        Chapter("boundaries", "Boundaries of the hull areas, aft of FP", limits),
        Chapter("bow", "Bow", found.ahead),
        *([Chapter("astern", "The run as a bow, going astern", found.astern)] if found.astern else []),
        Chapter("loads", "Design ice loads", found.loads),
        Chapter("areas", "Hull areas: plating, frames and steel", sized),
        Chapter("hull_girder", "Longitudinal strength", girder),
        Chapter("stem", "Stem", bow_post),
        Chapter("damage", "Ice damage", extents),
    )
    alpha_10 = limits.alpha_10_aft_of_fp_m
    return Requirements(
        rule_set=RULE_BOOK,
        notation=f"{ship.ice_class} Icebreaker" if ship.icebreaker else ship.ice_class,
        fp_x_m=waterline.fp_x_m,
        length_m=float(hull.length_m),
        uiwl=ship.uiwl,
        liwl=ship.liwl,
        areas=sized,
        sizers={
            code: PolarSizer(own, lookup, checked) for code, own in found.demands.items() if own.loadings
        },
        zones=tuple(zone for zone in layout if found.demands[zone.area].has_shell),
        chapters=chapters,
        boundaries=zones.marks(limits),
        stations=_station_marks(found),
        bows=tuple(_bows(found)),
        angle_marks=() if alpha_10 is None else (Mark("α = 10°", float(alpha_10)),),
        sketches=(
            *zones.icebreaker_shift(limits, ship, hull.length_m),
            *damage.sketches(extents, hull.length_m),
        ),
        warnings=(
            *zones.overlap_notes(limits, found.severity),
            *remarks.warnings(found, options, girder),
            *idle_keys.in_options(options, girder),
            *idle_keys.in_structure(ship.structure, found.demands, sized),
        ),
        assumptions=tuple(remarks.assumptions(ship, options, sized, girder)),
        not_assessed=dict(remarks.not_assessed(options, sized, girder, bow_post)),
        outside_rule=tuple(remarks.outside_rule(found)),
    )


def _bows(found: Basis) -> Iterator[BowReading]:
    ahead_m, astern_m = found.limits.bow_aft_of_fp_m, found.limits.astern_bow_aft_of_fp_m
    yield BowReading(
        "bow", found.ahead.form, ahead_m, "B", "Mi", "bow_form under [polar]", "[polar.bow_load]"
    )
    if found.astern is not None and astern_m is not None:
        run_m = found.hull.waterline_length_m - astern_m
        keys = ("astern_form under [polar]", "[polar.astern_load]")
        yield BowReading("bow astern", found.astern.form, run_m, "AB", "Mi", *keys)


def _station_marks(found: Basis) -> tuple[Mark, ...]:
    forward = (Mark(str(n), float(s.aft_of_fp_m)) for n, s in enumerate(found.ahead.stations, 1))
    aft = (
        Mark(f"A{n}", found.hull.waterline_length_m - s.aft_of_fp_m)
        for n, s in enumerate(found.astern.stations if found.astern else (), 1)
    )
    return (*forward, *aft)


@dataclass(frozen=True)
class Design:
    bow: bow.Bow
    loads: Loads
    areas: Mapping[str, areas.PolarArea]
    warnings: tuple[str, ...] = ()


# With no hull, each region reaches as near amidships as it commonly does: shares of L aft of FP.
_USUAL_REACH = {"B": (0.0, 0.3), "BI": (0.1, 0.5), "M": (0.3, 0.85), "S": (0.7, 1.0)}


def from_angles(
    ice_class: str,
    *,
    length_m: float,
    displacement_t: float,
    stations: Sequence[tuple[float, float, float]],
    bow_form: str | None = None,
    icebreaker: bool = False,
    azimuthing: bool = False,
    structure: Structure | None = None,
) -> Design:
    """Loads and scantlings with no model. Each of the four stations is (m aft of FP, α, β′), in degrees."""
    within("length_m", length_m, 5, 600, "m")
    check_displacement(displacement_t, length_m)
    one_of("bow_form", bow_form, BOW_FORMS)
    structure = structure or Structure()
    lookup = Lookup(ice_class)
    typed = bow.typed_stations(stations)
    form = bow.typed_form(typed, bow_form)
    length = given(length_m, "L", "Rule length", "m")
    displacement = given(displacement_t, "Δ", "Displacement", "t")
    ahead, patch = bow.loaded(form, typed, length, displacement, None, lookup)
    loads = Loads(patch, non_bow_patch(displacement, lookup))
    checked = structure.offers(SCANTLINGS, AHEAD)
    demands = {}
    for code in AHEAD:
        held = materials.strakes(
            *_USUAL_REACH[region_of(code)], bilge=code[-1] in "Bl", bottom=code[-1] in "Bb"
        )
        demands[code] = demand(code, loads, icebreaker, azimuthing, lookup, is_in_belt(code), held)
    sized = {code: areas.designed(own, structure[code], lookup, checked) for code, own in demands.items()}
    return Design(ahead, loads, sized, tuple(idle_keys.in_structure(structure, demands, sized)))
