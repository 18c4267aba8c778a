"""What a result must say beside its figures: warnings, assumptions, and what was left undone."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from icebelt.rules.requirements import Status
from icebelt.rules.rs import bulb, loads, particulars, plating
from icebelt.rules.rs.basis import Basis
from icebelt.rules.rs.codes import AFT_BELT, BULB, REST
from icebelt.rules.rs.options import BulbOptions, Options
from icebelt.rules.rs.stem import Stem
from icebelt.rules.ship import Ship
from icebelt.rules.structure import FRAMING_DEG, PLATING_DEFAULTS

SHOULDER_SHARE_OF_LENGTH = 0.25

Areas = Mapping[str, plating.RegionArea]


def warnings(found: Basis, ship: Ship, options: Options, areas: Areas) -> Iterator[str]:
    sized = [code for code, area in areas.items() if area.t_net_mm is not None]
    if net := [code for code in sized if areas[code].t_required_mm is None]:
        yield (
            f"Only the net thickness of {', '.join(net)} is known: order no plate from it. "
            "Give wear_mm_per_year under [rs], from Table 3.10.4.1."
        )
    if options.extents is None:
        yield (
            "The belt is provisional: it lies between the two ice waterlines, with B along the parallel "
            "side and no A1. The rule's belt and bow reach further. Give [rs.extents]."
        )
    yield from _form_warnings(found, options)
    wears = {code: options.wear(code) for code in sized}
    if bare := [c for c, wear in wears.items() if plating.is_coated(wear) and wear.least_addition_mm is None]:
        yield f"The coating saves nothing in {', '.join(bare)} until least_addition_mm (1.1.5.2) is given."
    if raised := [code for code in sized if _least_governs(areas[code])]:
        yield (
            f"In {', '.join(raised)}, least_addition_mm is more than the whole addition for wear, and is "
            "taken with or without a coating. Check both keys."
        )
    if oblique := [code for code in sized if ship.structure[code].framing_deg not in FRAMING_DEG.values()]:
        yield f"The oblique frames of {', '.join(oblique)} count as longitudinal, to be safe."
    yield from ship.structure.span_warnings(sized)


def _least_governs(area: plating.RegionArea) -> bool:
    worn_mm = area.plating.wear_addition_mm if area.plating else None
    return worn_mm is not None and (area.t_addition_mm or 0) > worn_mm + 1e-9


def _form_warnings(found: Basis, options: Options) -> Iterator[str]:
    if found.why_uncut:
        yield f"Region AI is not parted: {found.why_uncut}."
    rated_m = found.limits.intermediate_aft_of_fp_m if found.intermediate else None
    upright = (loads.VERTICAL, loads.BOTH)
    if beyond := [s for s in found.beyond if s.kind in upright and s.aft_of_fp_m > (rated_m or 0)]:
        yield (
            f"Aft of region {'A1' if rated_m else 'A'} the side is vertical, with α over 3°, up to "
            f"{beyond[-1].aft_of_fp_m:.1f} m. See that the load there is no less than that of 3.10.3.8."
        )
    for name, stations in (("bow", found.bow.stations), ("bulb", found.bulb.stations if found.bulb else ())):
        if blunt := [station.alpha_deg for station in stations if found.impact.past_peak(station)]:
            yield (
                f"On the {name}, α reaches {max(blunt):.0f}°. That is past the peak of the curve for v, "
                "so a blunter waterline gets less pressure. The rule sets no limit; ask the Register."
            )
    yield from _shoulder_warning(found)
    if found.icebreaker is not None:
        yield (
            "The loads are those of an ice class ship. The Register's icebreaker classes have loads of "
            "their own, which icebelt lacks."
        )
        if found.icebreaker.entrance_angle != particulars.WITHIN:
            yield (
                f"The entrance angle is {found.hull.entrance_angle_deg:.1f}°; "
                "3.10.1.2.3 recommends 22° to 30° for an icebreaker."
            )
        if found.icebreaker.waterlines != particulars.CONVEX:
            yield "A service waterline is hollow within 0.25 L of FP, which 3.10.1.2.3 does not allow."


def _shoulder_warning(found: Basis) -> Iterator[str]:
    """The curve for v climbs steeply aft, so a long entrance can take its pressure from the shoulder."""
    aftmost = [load for code, load in found.loads.items() if code != BULB][-1]
    if aftmost.patch is None or aftmost.patch.pressure_kpa.working.governed_by != "vertical":
        return
    v_m = aftmost.cases["vertical"].v_m
    position_m = next(station.aft_of_fp_m for station in found.bow.stations if station.v_vertical == v_m)
    if position_m > SHOULDER_SHARE_OF_LENGTH * found.hull.length_m:
        yield (
            f"The bow's pressure comes from the vertical side at x = {position_m:.1f} m, where v climbs "
            "steeply with x/L. It depends on where region A ends: check a_aft_of_fp_m under [rs.extents]."
        )


def assumptions(found: Basis, ship: Ship, options: Options, areas: Areas, stem: Stem) -> Iterator[str]:
    if ship.displacement_t is None:
        yield "The displacement is moulded, in sea water of 1.025 t/m³ (displacement_t)."
    if found.first_m and options.entrance_angle_deg is None:
        yield (
            f"The stem is rounded, so the angles at FP are the shell's {found.first_m:.2f} m aft of it "
            "(entrance_angle_deg)."
        )
    cases = {(code == BULB, name) for code, load in found.loads.items() for name in load.cases}
    if any(code in areas and areas[code].structure for code in AFT_BELT):
        yield "The side amidships is upright; the rule lowers the load's height where it slopes (height_m)."
    if options.compliant_form is None and (False, "other") in cases:
        yield (
            "It is not stated whether the form meets Table 3.10.1.2.2, so the greater load of the two sets "
            "of shape factors is taken (compliant_form)."
        )
    if options.stringer_spacing_m is None and (False, "vertical") in cases:
        yield "No side stringers limit the height of the load on the vertical side (stringer_spacing_m)."
    if found.bulb is not None:
        yield from _bulb_assumptions(found.bulb, options.bulb, (True, "vertical") in cases)
    if options.extents is not None and options.extents.bilge_top_m is None:
        yield "Region II reaches down to the keel (bilge_top_m)."
    defaults = {key: text for key, text in PLATING_DEFAULTS.items() if key != "protected"}
    yield from ship.structure.assumed(defaults, (code for code, area in areas.items() if area.structure))
    worn = [code for code, area in areas.items() if area.t_required_mm is not None]
    if worn and options.service_life_years is None:
        yield f"The service life is {plating.SERVICE_LIFE_YEARS:g} years (service_life_years)."
    if uncoated := [code for code in worn if options.wear(code).coating_class is None]:
        where = "" if uncoated == worn else f" in {', '.join(uncoated)}"
        yield f"No coating reduces the wear{where} (coating_class)."
    if options.stem.yield_mpa is None and (stem.area_cm2 or stem.modulus_cm3):
        yield "The stem is of region AI's steel (yield_mpa under [rs.stem])."


def _bulb_assumptions(found: bulb.Bulb, own: BulbOptions, loaded: bool) -> Iterator[str]:
    if own.ballast_draught_m is None:
        yield "The ballast waterline is the LIWL (ballast_draught_m under [rs.bulb])."
    if own.aft_of_fp_m is None:
        yield f"The bulb ends {found.aft_of_fp_m:.2f} m aft of FP (aft_of_fp_m under [rs.bulb])."
    if own.platform_spacing_m is None and loaded:
        yield "No platforms limit the height of the load in the bulb (platform_spacing_m under [rs.bulb])."


def not_assessed(areas: Areas, stem: Stem) -> Iterator[tuple[str, str]]:
    if REST in areas:
        yield "The shell outside the provisional belt", "no [rs.extents] are given."
    elif unloaded := [code for code, area in areas.items() if area.status is Status.NOT_ASSESSED]:
        yield f"Regions {', '.join(unloaded)}", "no load is given under [rs.regions]."
    if stem.reason:
        yield "Stem section", stem.reason[0].lower() + stem.reason[1:]
    yield "Hull form", "icebelt lacks the limits of Table 3.10.1.2.2."
    yield (
        "Other parts of the class",
        "frames, stringers, web frames, plated structures, stem plate, stern frame, steel grades, machinery.",
    )


def outside_rule(areas: Areas) -> Iterator[str]:
    for code, area in areas.items():
        if area.status is Status.OUTSIDE_RULE:
            yield f"{area.name if code == BULB else f'Region {code}'}: {area.reason}"
