"""What a result must say beside its figures: warnings, assumptions, and what was left undone."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from icebelt.rules.polar.areas import PolarArea
from icebelt.rules.polar.basis import Basis
from icebelt.rules.polar.bow import STATION_COUNT
from icebelt.rules.polar.clauses import clause
from icebelt.rules.polar.hull_girder import HullGirder
from icebelt.rules.polar.options import Options
from icebelt.rules.polar.stem import WEB_SPACING_M, Stem
from icebelt.rules.readings import PARALLEL_ALPHA_DEG
from icebelt.rules.ship import Ship
from icebelt.rules.structure import PLATING_DEFAULTS

POOR_FIT_SHARE_OF_BREADTH = 0.03

_FITTED_DEFAULTS = {
    "frame_deduction_mm": "Frames lose 1.0 mm to corrosion, though RS Part II 1.1.5.2 may ask for more",
    "web_angle_deg": "Webs stand square to the plate",
    "simple_support": "Frames are fixed at both ends",
    "end_brackets": "Frames have no end brackets",
}


def warnings(found: Basis, options: Options, girder: HullGirder) -> Iterator[str]:
    if found.limits.alpha_10_aft_of_fp_m is None and options.boundaries.bow_aft_of_fp_m is None:
        yield "The waterline angle nowhere reaches 10°, so the bow is taken to run to 0.45 L."
    for key, end in (("bow", found.ahead), ("astern_bow", found.astern)):
        if (
            end is not None
            and not end.reason
            and end.stations[STATION_COUNT - 1].alpha_deg <= PARALLEL_ALPHA_DEG
        ):
            name = "bow" if end is found.ahead else "bow astern"
            yield (
                f"The {name} is so long that it reaches where the waterline no longer widens. Check it, or "
                f"give {key}_aft_of_fp_m under [polar.boundaries]."
            )
    if options.astern:
        yield "Going astern, the aft areas overlap; the greater requirement governs at each point."
    else:
        given_keys = {**vars(options), **vars(options.boundaries)}
        for key in (key for key, value in given_keys.items() if key.startswith("astern_") and value):
            yield f"{key} has no effect without astern = true."
    yield from found.lookup.warnings()
    if girder.bow_shape and girder.bow_shape.fit_error_m > POOR_FIT_SHARE_OF_BREADTH * found.hull.breadth_m:
        yield (
            f"The rule's curve fits the entrance poorly, to {girder.bow_shape.fit_error_m:.2f} m rms, so the "
            "ram force is rough. See bow_exponent and bow_length_m under [polar.hull_girder]."
        )
    if options.hull_girder.sections and not girder.applicable:
        yield "The hull girder's sections were not checked: the ramming rule does not apply to this bow."


def assumptions(
    ship: Ship, options: Options, sized: Mapping[str, PolarArea], girder: HullGirder
) -> Iterator[str]:
    if options.length_m is None and options.rudder_stock_x_m is None:
        yield "L is 97 % of the UIWL's length, as no rudder stock is given (rudder_stock_x_m)."
    if ship.displacement_t is None:
        yield "The displacement is moulded, in sea water of 1.025 t/m³ (displacement_t)."
    if not ship.icebreaker:
        yield "The ship is not an icebreaker (icebreaker)."
    if not options.azimuthing:
        yield "Propulsion is not azimuthing (azimuthing)."
    if not options.astern:
        yield "The ship does not operate astern in ice (astern)."
    structure = ship.structure
    frames = {code: area.frame for code, area in sized.items() if area.frame is not None}
    fitted = [code for code, frame in frames.items() if frame.section]
    across = [code for code, frame in frames.items() if frame.transverse and not code.endswith("b")]
    along = [code for code, frame in frames.items() if frame.longitudinal]
    yield from structure.assumed(PLATING_DEFAULTS, frames)
    yield from structure.assumed({"stringers": "Side frames have no load-distributing stringers"}, across)
    yield from structure.assumed({"web_frame_spacing_m": "Web frames are one span apart"}, along)
    yield from structure.assumed({"frame_yield_mpa": "Frames are of the plating's steel"}, frames)
    yield from structure.assumed(_FITTED_DEFAULTS, fitted)
    yield from structure.assumed({"thickness_mm": "Frames stand on the least plate that passes"}, fitted)
    if frames:
        yield "Each frame lies in one area; one that crosses a boundary takes the greater area factor."
    yield "Steel grades are the least for ice; the ordinary hull rules may ask for more (material_class)."
    if options.stem.web_spacing_m is None and "B" in frames:
        yield f"The stem's horizontal webs are {WEB_SPACING_M:g} m apart (web_spacing_m)."
    if options.stem.yield_mpa is None and "B" in frames:
        yield "The stem is of the bow plating's steel (yield_mpa under [polar.stem])."
    if girder.applicable:
        yield "The ram force is that at the UIWL; assess a lighter condition with its own uiwl_m."
    if options.damage.bulkheads_x_m and options.damage.greatest_breadth_aft_of_fp_m is None:
        yield "The longer damage applies to the parallel side's aft end (greatest_breadth_aft_of_fp_m)."


def not_assessed(
    options: Options, sized: Mapping[str, PolarArea], girder: HullGirder, stem: Stem
) -> Iterator[tuple[str, str]]:
    if bare := [
        code for code, area in sized.items() if area.frame is not None and area.frame.profile is None
    ]:
        yield "Frame modulus and stability", f"no frame is given in {', '.join(bare)}."
    frames = {code: area.frame for code, area in sized.items() if area.frame is not None}
    if wide := [code for code, frame in frames.items() if frame.shear_area_required_cm2 is None]:
        yield (
            "Frame strength",
            f"the longitudinals of {', '.join(wide)} are too far apart for the rule's formula.",
        )
    steels = {
        **{code: area.steel for code, area in sized.items()},
        **{f"the frames of {code}": frame.steel for code, frame in frames.items()},
        "the stem": stem.steel,
    }
    if ungraded := [where for where, steel in steels.items() if steel is not None and steel.reason]:
        yield "Steel grade", f"the tables name none for the thickness in {', '.join(ungraded)}."
    yield (
        "Web frames and stringers",
        f"they need a direct calculation; see {clause('17')} and `icebelt grillage`.",
    )
    if girder.applicable and not options.hull_girder.sections:
        yield "Hull girder stresses", "no sections are given under [polar.hull_girder]."
    if not options.damage.bulkheads_x_m:
        yield "Compartments opened by ice damage", "no bulkheads_x_m are given under [polar.damage]."
    yield (
        "Other parts of the class",
        "plated structures, stern frame, appendages, welding, stability, machinery.",
    )


def outside_rule(found: Basis) -> Iterator[str]:
    for name, key, end, patch in (
        ("bow", "bow", found.ahead, found.loads.bow),
        ("run, going astern", "astern", found.astern, found.loads.astern),
    ):
        if end is not None and patch is None:
            yield (
                f"The rule gives no load for the {name}: {end.reason}; see {clause('3.1.8')}. "
                f"Give an approved F, Q and P under [polar.{key}_load]."
            )
