"""Chapter 3.10 applied to one ship, in the rule's order."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from icebelt.rules.figure import RuleInputError, given
from icebelt.rules.limits import one_of, within
from icebelt.rules.lookup import ClassLookup
from icebelt.rules.measurements import HullForm
from icebelt.rules.outline import along_legs
from icebelt.rules.requirements import BowReading, Chapter, Mark, Requirements, Status
from icebelt.rules.rs import idle_keys, loads, plating, regions, remarks
from icebelt.rules.rs.basis import Basis, Bow, basis
from icebelt.rules.rs.bays import RegisterSizer
from icebelt.rules.rs.belt import belt_loads
from icebelt.rules.rs.clauses import RULE_BOOK
from icebelt.rules.rs.codes import AFT_BELT, AREAS, BOW_PARTS, BULB, REST
from icebelt.rules.rs.options import Options
from icebelt.rules.rs.plating import RegionArea
from icebelt.rules.rs.shape_factors import normal_frame_angle
from icebelt.rules.rs.stations import Station
from icebelt.rules.rs.stem import stem
from icebelt.rules.rs.tables import CLASSES, is_arctic
from icebelt.rules.ship import Ship, check_displacement
from icebelt.rules.structure import AS_BUILT_KEYS, Panel


def requirements(form: HullForm, ship: Ship, options: Options | None = None) -> Requirements:
    one_of("RS ice class", ship.ice_class, CLASSES)
    options = options or Options()
    found = basis(form, ship, options)
    hull, limits = found.hull, found.limits
    layout = along_legs(
        ship,
        hull.length_m,
        lambda on: regions.zones(limits, found.cuts, found.bulb, on, hull.length_m, options.extents),
    )
    placed = (zone.area for zone in layout if zone.outline or zone.area in AFT_BELT)
    codes = list(dict.fromkeys((*found.loads, *placed)))
    ruled = _ruled(found, options, codes)
    patches = {
        code: loads.with_given(ruled[code].patch if code in ruled else None, options.region(code))
        for code in codes
    }
    areas, sizers = _areas(ruled, patches, ship, options)
    bow_post = stem(
        hull.displacement_t, patches["AI"], ship.structure["AI"].yield_mpa, options.stem, found.impact.lookup
    )
    cases = {f"{code}_{name}": case for code, load in ruled.items() for name, case in load.cases.items()}
    design = {_load_key(code): patch for code, patch in patches.items() if patch or code in ruled}
    a1 = Bow(found.bow.form, found.intermediate)
    chapters = (
        Chapter("hull", "Main dimensions", hull),
        *([Chapter("icebreaker", "Form of an icebreaker", found.icebreaker)] if found.icebreaker else []),
        Chapter("boundaries", "Boundaries of the regions, aft of FP", limits),
        Chapter("bow", "Bow", found.bow),
        *([Chapter("intermediate", "Stations of region A1", a1)] if found.intermediate else []),
        *([Chapter("bulb", "Bulb", found.bulb)] if found.bulb else []),
        Chapter("load_cases", "Loads by each set of formulas", cases),
        Chapter("loads", "Design ice loads", design),
        Chapter("areas", "Regions of ice strengthening", areas),
        Chapter("stem", "Stem", bow_post),
    )
    limit = limits.sloping_limit_aft_of_fp_m
    return Requirements(
        rule_set=RULE_BOOK,
        notation=ship.ice_class,
        fp_x_m=found.fp_x_m,
        length_m=float(hull.length_m),
        uiwl=ship.uiwl,
        liwl=ship.liwl,
        areas=areas,
        sizers=sizers,
        zones=tuple(zone for zone in layout if zone.outline),
        chapters=chapters,
        boundaries=regions.marks(limits, found.cuts),
        stations=tuple(
            Mark(str(number), float(station.aft_of_fp_m) or found.first_m)
            for number, station in enumerate(found.bow.stations, 1)
        ),
        bows=(
            BowReading(
                "bow",
                found.bow.form,
                limits.bow_aft_of_fp_m,
                "AI",
                "BI",
                "present under [rs.bulb]",
                "[rs.regions.AI]",
            ),
        ),
        angle_marks=() if limit is None else (Mark("0.58 b", float(limit)),),
        warnings=(
            *remarks.warnings(found, ship, options, areas),
            *idle_keys.warnings(found, ship, options, areas, ruled),
        ),
        assumptions=tuple(remarks.assumptions(found, ship, options, areas, bow_post)),
        not_assessed=dict(remarks.not_assessed(areas, bow_post)),
        outside_rule=tuple(remarks.outside_rule(areas)),
    )


def _load_key(code: str) -> str:
    return "bow" if code == "AI" else code


def _ruled(found: Basis, options: Options, codes: Sequence[str]) -> dict[str, loads.Load]:
    """The loads that the rule gives, by region."""
    bow = [loads.with_given(found.loads[c].patch, options.region(c)) for c in BOW_PARTS if c in found.loads]
    bow_kpa = max(patch.pressure_kpa for patch in bow if patch) if all(bow) else None
    belt = belt_loads(found.impact, found.intermediate, bow_kpa, options.stringer_spacing_m)
    return {**found.loads, **{code: belt[code] for code in codes if code in belt}}


def _areas(
    ruled: Mapping[str, loads.Load], patches: Mapping[str, loads.Patch | None], ship: Ship, options: Options
) -> tuple[dict[str, RegionArea], dict[str, RegisterSizer]]:
    """With what sizes each anew."""
    offered = {code for code in patches if ship.structure.offers(AS_BUILT_KEYS, [code])}
    areas, sizers = dict[str, RegionArea](), {}
    for code, patch in sorted(patches.items(), key=lambda item: item[0] == BULB):
        floor = areas["AI"] if code == BULB else None
        area_on = partial(_area, code, patch or _unloaded(code, ruled, options), floor, options, offered)
        areas[code] = area_on(ship.structure[code])
        if patch and areas[code].t_net_mm is not None:
            sizers[code] = RegisterSizer(patch, area_on, floor)
    return {code: areas[code] for code in patches}, sizers


def _area(
    code: str,
    load: loads.Patch | RegionArea,
    floor: RegionArea | None,
    options: Options,
    offered: set[str],
    panel: Panel,
) -> RegionArea:
    """`load` is its patch, or the area itself if it has none."""
    area = (
        load if isinstance(load, RegionArea) else plating.plated(code, _load_key(code), load, panel, options)
    )
    if floor is not None:
        area = plating.no_thinner_than(floor, area)
    if options.extents is None and area.t_net_mm is not None:
        area = plating.provisional(area, "The regions' extents are not given: see [rs.extents].")
    if (offered and area.t_net_mm) or (code in offered and area.status is not Status.NO_REQUIREMENT):
        area = replace(area, checks=dict(plating.checks(area, panel)))
    return area


def _unloaded(code: str, ruled: Mapping[str, loads.Load], options: Options) -> RegionArea:
    if code == REST:
        reason = "Give [rs.extents] and each region's load."
        return RegionArea(code=code, name="Rest of the shell", status=Status.NOT_ASSESSED, reason=reason)
    if code in ruled:
        status = Status.OUTSIDE_RULE
        reason = (
            f"The rule gives no load, since {ruled[code].reason}. "
            f"Give an approved pressure_kpa and height_m under [rs.regions.{code}]."
        )
    elif code in AFT_BELT:
        status, reason = Status.NO_REQUIREMENT, "The class asks for no ice strengthening here."
    elif options.region(code).strengthened:
        status, reason = Status.NOT_ASSESSED, "No load is given under [rs.regions]."
    else:
        status, reason = Status.NO_REQUIREMENT, "Not strengthened, by the ship file."
    return RegionArea(code=code, name=AREAS[code], status=status, reason=reason)


@dataclass(frozen=True)
class Design:
    stations: tuple[Station, ...]
    load: loads.Load


def from_angles(
    ice_class: str,
    *,
    length_m: float,
    displacement_t: float,
    stations: Sequence[tuple[float, float, float]],
    parallel_side_m: float | None = None,
    compliant_form: bool | None = None,
    stringer_spacing_m: float | None = None,
) -> Design:
    """The load on region AI with no model. A station is (m aft of FP, α, β), in degrees.

    Ice1 to Ice3 need `parallel_side_m`, the distance from FP to the parallel side, for their 0.58 b.
    """
    one_of("RS ice class", ice_class, CLASSES)
    within("length_m", length_m, 5, 600, "m")
    check_displacement(displacement_t, length_m)
    within("parallel_side_m", parallel_side_m, 0, length_m, "m")
    within("stringer_spacing_m", stringer_spacing_m, 0.2, 15, "m")
    if not all(0 <= x <= length_m and 0 <= alpha < 90 and -90 < beta < 90 for x, alpha, beta in stations):
        raise RuleInputError("A station is (x, α, β): m aft of FP, then two angles under 90°.")
    limit = None
    if not is_arctic(ice_class):
        if parallel_side_m is None:
            raise RuleInputError(
                f"{ice_class} needs parallel_side_m, the distance from FP to the parallel side."
            )
        limit = regions.sloping_limit(regions.entrance_length(parallel_side_m, length_m))
    impact = loads.Impact(ClassLookup(ice_class), length_m, displacement_t, compliant_form, limit)
    rated = tuple(
        impact.rated(
            Station(
                aft_of_fp_m=given(x, "x", "Distance from the stem", "m"),
                alpha_deg=given(alpha, "α", "Waterline angle", "°"),
                beta_deg=given(beta, "β", "Frame angle", "°"),
                beta_normal_deg=normal_frame_angle(alpha, beta),
            )
        )
        for x, alpha, beta in stations
    )
    return Design(rated, impact.load(rated, stringer_spacing_m))
