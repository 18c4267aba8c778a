"""What a result must say beside its figures: warnings, assumptions, and what was left undone."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from icebelt.rules.figure import is_lowered
from icebelt.rules.polar.areas import PolarArea
from icebelt.rules.polar.basis import Basis
from icebelt.rules.polar.bow import STATION_COUNT
from icebelt.rules.polar.clauses import clause
from icebelt.rules.polar.frame_readings import UNFIXED
from icebelt.rules.polar.frames import TOO_FAR_APART
from icebelt.rules.polar.hull_girder import HullGirder, moment_distribution, positive_shear_distribution
from icebelt.rules.polar.options import Options
from icebelt.rules.polar.stem import WEB_SPACING_M, Stem
from icebelt.rules.readings import PARALLEL_ALPHA_DEG
from icebelt.rules.ship import Ship
from icebelt.rules.structure import PLATING_DEFAULTS

POOR_FIT_SHARE_OF_BREADTH = 0.03
_AT_PEAK = 0.97
"""A section with this share of the peak load stands for it: that is about 0.01 L away."""
_PEAKS = (
    ("bending moment", moment_distribution, ("deck_stress_mpa", "bottom_stress_mpa"), (0.5, 0.7)),
    ("shear force", positive_shear_distribution, ("shear_stress_mpa",), (0.9, 1.0)),
)
_RAM_LOADS = ("ram_force_mn", "max_ice_moment_mnm")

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
    if taking := [
        f"{d.code} from {', '.join(o.code for o in d.others)}" for d in found.demands.values() if d.others
    ]:
        yield (
            "An area that takes shell from another must meet that one's demands too, in plate, frames and "
            f"steel: {'; '.join(taking)}."
        )
    yield from _low_loads(found)
    yield from found.lookup.warnings()
    if girder.bow_shape and girder.bow_shape.fit_error_m > POOR_FIT_SHARE_OF_BREADTH * found.hull.breadth_m:
        yield (
            f"The rule's curve fits the entrance poorly, to {girder.bow_shape.fit_error_m:.2f} m rms, so the "
            "ram force is rough. See bow_exponent and bow_length_m under [polar.hull_girder]."
        )
    if options.hull_girder.sections and not girder.applicable:
        yield "The hull girder's sections were not checked: the ramming rule does not apply to this bow."
    yield from _girder_warnings(girder, found.hull.length_m, found.waterline.fp_x_m)


def _low_loads(found: Basis) -> Iterator[str]:
    for key, patch in (("bow", found.loads.bow), ("astern", found.loads.astern)):
        if patch and any(map(is_lowered, (patch.force_mn, patch.line_load_mn_m, patch.pressure_mpa))):
            yield f"[polar.{key}_load] is less than the rule's own load: is it approved for this class?"


def _girder_warnings(girder: HullGirder, length_m: float, fp_x_m: float) -> Iterator[str]:
    light = girder.liwl
    if light and any((getattr(light, key) or 0) > getattr(girder, key) for key in _RAM_LOADS):
        yield "A ram at the LIWL loads the hull girder more than one at the UIWL, and the sections take it."
    for load, distribution, stresses, (aft, fore) in _PEAKS:
        checked = [s for s in girder.sections if any(getattr(s, name) is not None for name in stresses)]
        if girder.sections and not any(distribution(s.from_ap_m, length_m) >= _AT_PEAK for s in checked):
            start_m, end_m = (fp_x_m - (1 - share) * length_m for share in (aft, fore))
            yield (
                f"The ice {load} is greatest from x_m = {start_m:.1f} to {end_m:.1f}, where no hull girder "
                "section is given for it. The sections that pass do not show that the girder does."
            )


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
    if not along and any(structure[code].web_frame_spacing_m for code in frames):
        yield "web_frame_spacing_m has no effect on transverse frames; it serves grillage and optimise."
    yield (
        "The bilge strake lies below the belt, and the sheer strake above it. Within 0.4 L amidships both "
        "are of class III, and the ordinary hull rules may ask for more elsewhere (material_class)."
    )
    if options.stem.web_spacing_m is None and "B" in frames:
        yield f"The stem's horizontal webs are {WEB_SPACING_M:g} m apart (web_spacing_m)."
    if options.stem.yield_mpa is None and "B" in frames:
        yield "The stem is of the bow plating's steel (yield_mpa under [polar.stem])."
    if girder.liwl is not None:
        yield "The ram is worked at both ice waterlines; assess a draught between with its own uiwl_m."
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
    beyond = [
        f"the longitudinals of {', '.join(codes)} {what}"
        for reason, what in (
            (TOO_FAR_APART, "are too far apart for the rule's formula"),
            (UNFIXED, "have a simple support, which the rule's formula does not cover"),
        )
        if (codes := [code for code, frame in frames.items() if frame.reason == reason])
    ]
    if beyond:
        yield "Frame strength", f"{'; '.join(beyond)}."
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
    if girder.liwl and girder.liwl.reason:
        yield "Ram force at the LIWL", girder.liwl.reason[0].lower() + girder.liwl.reason[1:]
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
