"""What a result must say beside its figures: warnings, assumptions, and what was left undone."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from icebelt.rules.fsicr import plating
from icebelt.rules.fsicr.areas import AREAS, BalticArea
from icebelt.rules.fsicr.basis import Basis
from icebelt.rules.fsicr.boundaries import UPPER_BOW_CLASSES, UPPER_BOW_FROM_KN
from icebelt.rules.fsicr.clauses import clause
from icebelt.rules.fsicr.options import Details, Options
from icebelt.rules.fsicr.output import Power
from icebelt.rules.fsicr.stem import Stem
from icebelt.rules.ship import Ship
from icebelt.rules.structure import PLATING_DEFAULTS

Sized = Mapping[str, BalticArea]

_LONG_FOREFOOT = 0.3
"""Of L. A keel that ends further aft is more likely curved, or unevenly modelled."""


def warnings(found: Basis, ship: Ship, options: Options, sized: Sized, stem: Stem) -> Iterator[str]:
    limits, side, own = found.limits, found.side, options.boundaries
    if options.power_kw is None:
        yield (
            f"The scantlings are provisional: they are for the least output, {found.design_kw:.0f} kW, and "
            "rise with the real one. Give it with --power (power_kw under [fsicr])."
        )
    if own.bow_aft_of_fp_m is None or own.stern_aft_of_fp_m is None:
        if side.pointed_m:
            yield f"There is no parallel side {_at(side.pointed_m)}: its widest point serves as both borders."
        if side.unmeasured_m:
            yield (
                f"The hull has no whole waterline {_at(side.unmeasured_m)}: the borders of the flat of side "
                "are carried on from the nearest heights."
            )
    reaches_far = (limits.forefoot_aft_of_fp_m or 0) > _LONG_FOREFOOT * found.hull.length_m
    if reaches_far and not own.forefoot_aft_of_fp_m:
        yield (
            f"The keel is not straight, so the fore foot reaches {limits.forefoot_aft_of_fp_m:.1f} m aft of "
            "FP. Check it, or give forefoot_aft_of_fp_m under [fsicr.boundaries]."
        )
    if (reach_m := stem.blunt_bow_aft_of_fp_m) is not None:
        yield (
            f"Shell where α ≥ 30° and ψ ≥ 75° needs the stem's {stem.t_plate_mm:.1f} mm ({clause('4.7')}). "
            "That is not painted: it lies forward of the line 'Blunt bow', which reaches to "
            f"{abs(reach_m):.1f} m {'aft' if reach_m >= 0 else 'forward'} of FP."
        )
    for name, reading in found.readings.items():
        if reading.overhanging:
            yield f"At the {name.upper()} {' and '.join(reading.overhanging)}; the engine output takes 90°."
    yield from output_warnings(found.power, options)
    if (options.propellers or 1) > 1 and options.side_propellers_x_m is None:
        yield (
            f"Beside the side propellers the strengthening must reach the tank top ({clause('4.8')}). "
            "Give side_propellers_x_m under [fsicr] to have it painted."
        )
    if options.shaft_height_m is None and (options.propeller_diameter_m or 0) > ship.liwl.aft:
        yield f"The propeller is taller than the LIWL is deep, yet must be under water ({clause('2.2')})."
    yield from ship.structure.span_warnings(sized)
    yield from _unused(ship, options, sized)
    yield from found.lookup.warnings()


def output_warnings(power: Power, options: Options) -> Iterator[str]:
    """The ranges are those of older editions, unverified; that of 2021 gives none."""
    if options.existing:
        if power.new_ship_kw and power.required_kw and power.new_ship_kw < power.required_kw:
            yield f"She may meet the formula for new ships instead, which asks {power.new_ship_kw:.0f} kW."
        return
    L, B = power.length_m, power.breadth_m
    beyond = {
        name: f"{name} = {value:.3g} ({low:g} to {high:g})"
        for form in (power.liwl, power.uiwl)
        for name, figure, scale, low, high in (
            ("L", L, 1, 65, 250),
            ("B", B, 1, 11, 40),
            ("T", form.draught_m, 1, 4, 15),
            ("α", form.alpha_deg, 1, 15, 55),
            ("φ₁", form.phi1_deg, 1, 25, 90),
            ("φ₂", form.phi2_deg, 1, 10, 90),
            ("L_BOW/L", form.bow_length_m, L, 0.15, 0.40),
            ("L_PAR/L", form.parallel_length_m, L, 0.25, 0.75),
            ("D_P/T", options.propeller_diameter_m, power.uiwl.draught_m, 0.45, 0.75),
            ("A_wf/(L·B)", form.bow_waterplane_m2, L * B, 0.09, 0.27),
        )
        if figure is not None and scale and not low <= (value := figure / scale) <= high
    }
    if beyond:
        yield (
            "The engine formula is used beyond the ranges that older editions gave for it (unverified): "
            f"{'; '.join(beyond.values())}."
        )


def _at(heights_m: tuple[float, ...]) -> str:
    if len(heights_m) == 1:
        return f"at a height of {heights_m[0]:.2f} m"
    return f"at heights from {heights_m[0]:.2f} to {heights_m[-1]:.2f} m"


def _unused(ship: Ship, options: Options, sized: Sized) -> Iterator[str]:
    panels = [ship.structure[code] for code in sized]
    if ship.icebreaker:
        yield "icebreaker has no effect: the Finnish-Swedish classes have no such notation."
    if any(panel.frame_span_m for panel in panels):
        yield "frame_span_m has no effect on a Finnish-Swedish class, whose frames take the whole span_m."
    if any(panel.simple_support for panel in panels):
        yield "simple_support has no effect on a Finnish-Swedish class: give m0 or m under [fsicr]."
    if odd := {panel.yield_mpa for panel in panels if panel.yield_mpa != 235 and panel.yield_mpa < 315}:
        yield f"A yield stress of {min(odd):g} MPa needs the class society's consent ({clause('4.3.2')})."
    for code in (code for code in AREAS if code not in sized):
        if getattr(options, code) != Details() or getattr(options.boundaries, f"{code}_aft_of_fp_m"):
            yield f"What [fsicr] gives for {code} has no effect: this ship has no such area."


def assumptions(found: Basis, ship: Ship, options: Options, sized: Sized) -> Iterator[str]:
    if options.length_m is None and options.rudder_stock_x_m is None:
        yield "L is 97 % of the UIWL's length, as no rudder stock is given (rudder_stock_x_m)."
    if options.lpp_m is None:
        yield "The length between perpendiculars is the rule length (lpp_m)."
    if ship.displacement_t is None:
        yield "The displacement is moulded, in sea water of 1.025 t/m³ (displacement_t)."
    yield from output_assumptions(options)
    if options.bulb is None:
        yield f"The bow has {'a bulb, so φ₁ is 90°' if found.bulb else 'no bulb'} (bulb)."
    if options.service_speed_kn is None and ship.ice_class in UPPER_BOW_CLASSES and "upper_bow" not in sized:
        yield (
            f"The service speed is under {UPPER_BOW_FROM_KN:g} kn, so there is no upper bow ice belt "
            "(service_speed_kn)."
        )
    if "upper_bow" in sized:
        yield "The upper bow's frames are the bow's carried up, and take the bow's pressure."
    if "forefoot" in sized and options.main_frame_spacing_m is None:
        yield "Main frames stand at the bow's spacing_m, with none between (main_frame_spacing_m)."
    if options.tank_top_m is None and ("forefoot" in sized or options.side_propellers_x_m is not None):
        yield "What must reach the tank top is carried to the keel (tank_top_m)."
    yield from _structure(ship, options, sized)
    if options.stem.spacing_m is None and options.stem.bracket_spacing_m is None:
        yield "The stem is supported at the bow's frame spacing, and at most 0.6 m apart ([fsicr.stem])."


def output_assumptions(options: Options) -> Iterator[str]:
    if not options.existing:
        yield "The keel was laid on or after 1 September 2003 (existing)."
    if options.propeller_diameter_m is not None and options.k_e is None:
        if options.propellers is None:
            yield "There is one propeller (propellers)."
        if options.pitch is None and options.drive in (None, "mechanical"):
            yield "The propeller has fixed pitch and a mechanical drive, which need the most power (pitch)."


def _structure(ship: Ship, options: Options, sized: Sized) -> Iterator[str]:
    structure, details = ship.structure, {code: options.details(code) for code in sized}
    framed = [code for code, area in sized.items() if area.frame is not None]
    across, along = ([c for c in framed if plating.directions(structure[c].framing_deg)[n]] for n in (0, 1))
    fitted = [code for code in framed if structure[code].frame]
    beams = [code for code in framed if (code in along or sized[code].stringer) and details[code].m is None]
    yield from structure.assumed({k: text for k, text in PLATING_DEFAULTS.items() if k != "protected"}, sized)
    yield from structure.assumed({"frame_yield_mpa": "Frames are of the plating's steel"}, framed)
    yield from structure.assumed({"end_brackets": "Longitudinals and stringers have no brackets"}, beams)
    webs = [code for code in framed if sized[code].web_frame]
    yield from structure.assumed({"web_frame_spacing_m": "Web frames are one frame span apart"}, webs)
    yield from structure.assumed({"web_angle_deg": "Webs stand square to the plate"}, fitted)
    yield from structure.assumed({"thickness_mm": "Frames stand on the least plate that passes"}, fitted)
    for key, codes, text in (
        ("abrasion_mm", framed, "The increment for abrasion and corrosion is 2 mm"),
        ("m0", across, "Transverse frames run between two decks only, so m₀ is 5"),
        (
            "attached_plate_m",
            fitted,
            "The attached plate is the lesser of the spacing and a sixth of the span",
        ),
        (
            "stringers",
            [c for c in framed if sized[c].stringer],
            "A stringer lies in the belt, between web frames",
        ),
    ):
        if left := [code for code in codes if getattr(details[code], key) is None]:
            yield f"{text}{'' if left == codes else ' in ' + ', '.join(left)} ({key} under [fsicr])."
    if any(getattr(details[code].web_frame, "shear_force_mn", None) is None for code in webs):
        yield "A web frame's shear force is its whole ice load, an upper bound (shear_force_mn)."


def not_assessed(found: Basis, options: Options, sized: Sized) -> Iterator[tuple[str, str]]:
    if found.power.required_kw is None:
        yield "Required engine output", "no propeller is given (--propeller, or propeller_diameter_m)."
    for what, key in (("Frames", "frame"), ("Ice stringers", "stringer"), ("Web frames", "web_frame")):
        members = {code: getattr(area, key) for code, area in sized.items()}
        if bare := [code for code, member in members.items() if member and member.profile is None]:
            yield f"{what} as built", f"none is given in {', '.join(bare)}."
    frames = {code: area.frame for code, area in sized.items() if area.frame is not None}
    if loose := [
        c for c, f in frames.items() if f.tripping_spacing_m and not options.details(c).tripping_spacing_m
    ]:
        yield (
            "Tripping supports",
            f"the frames of {', '.join(loose)} need them at most 1.3 m apart (tripping_spacing_m).",
        )
    if options.stem.thickness_mm is None:
        yield "Stem as built", "no thickness_mm is given under [fsicr.stem]."
    if options.shaft_height_m is None or options.propeller_diameter_m is None:
        yield "Immersion of the propeller", "it needs shaft_height_m and propeller_diameter_m."
    yield "Ordinary scantlings and steel grades", "the class rules govern wherever they ask for more."
    yield (
        "Details of the framing",
        "its ends, brackets and welds, decks and bulkheads in place of frames, and deck strips at hatches.",
    )
    yield (
        "Other parts of the regulation",
        "sidescuttles, bulwarks, bossings, rudder and ice knife, steering gear, machinery, draught marks.",
    )
