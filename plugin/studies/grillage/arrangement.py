"""The side structure that a ship file describes, set on the hull, and the places of the load patch."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from icebelt.plugin.errors import InputError
from icebelt.plugin.studies.grillage.belt import Belt
from icebelt.plugin.studies.grillage.model import InnerSkin, Member, Panel, Part, Patch, Section, Surface
from icebelt.plugin.studies.grillage.sections import net_section
from icebelt.plugin.studies.grillage.settings import DEFAULT_HARDENING_MPA, Settings
from icebelt.plugin.studies.grillage.surface import Girth
from icebelt.rules.polar.grillage import HELD
from icebelt.rules.polar.plating import LONGITUDINAL_TO_DEG
from icebelt.rules.structure import TRANSVERSE_FROM_DEG

_SAME_SPACING = 0.05


@dataclass(frozen=True)
class Place:
    name: str
    title: str
    patch: Patch


@dataclass(frozen=True)
class Arrangement:
    panel: Panel
    places: tuple[Place, ...]
    frame_spacing_m: float
    """The widest, along the shell."""
    web_frame_spacing_m: float
    """The mean of the two bays at the central web frame, along the shell."""
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...]


def arrange(settings: Settings, belt: Belt, surface: Surface) -> Arrangement:
    structure, where = belt.structure, f"[structure.{belt.area.code}]"
    (aft_m, fore_m), (bottom_m, top_m) = sorted(settings.bulkheads_m), sorted(settings.decks_m)
    if LONGITUDINAL_TO_DEG < structure.framing_deg < TRANSVERSE_FROM_DEG:
        raise InputError(
            f"The frames of {belt.area.code} are oblique ({structure.framing_deg:g}°). "
            "A grillage can be built with transverse or longitudinal frames only."
        )
    transverse = structure.framing_deg >= TRANSVERSE_FROM_DEG
    if structure.frame is None:
        raise InputError(
            f'A grillage needs its local frames. Add one such as frame = "FB 300x22" under {where}.'
        )

    belt.check_holds(aft_m, fore_m, bottom_m, top_m)
    along = Girth.of_waterline(surface, sum(belt.edges_m((aft_m + fore_m) / 2)) / 2, aft_m, fore_m)
    bay_m = structure.web_frame_spacing_m or (None if transverse else structure.span_m)
    if settings.web_frames_m:
        web_frames_m = sorted(settings.web_frames_m)
    elif bay_m:
        web_frames_m = _spread(along, [aft_m, fore_m], bay_m)
    else:
        raise InputError(f"Give web_frame_spacing_m under {where}, or web_frames_m under [grillage].")
    if not web_frames_m:
        raise InputError(
            f"No web frame fits between the bulkheads at a spacing of {bay_m:g} m. Move them apart."
        )
    centre_m = min(web_frames_m, key=lambda x_m: round(abs(x_m - (aft_m + fore_m) / 2), 3))
    up = Girth.of_frame(surface, centre_m, bottom_m, top_m)
    stringers_m = sorted(settings.stringers_m or ())
    if settings.stringer and not stringers_m:
        stringers_m = _spread(up, [bottom_m, top_m], structure.span_m) or up.divide(bottom_m, top_m, 2)

    bays_m, tiers_m = [aft_m, *web_frames_m, fore_m], [bottom_m, *stringers_m, top_m]
    across, stops_m, lengthwise, supports_m = (
        (along, bays_m, up, tiers_m) if transverse else (up, tiers_m, along, bays_m)
    )
    frames_m = _spread(across, stops_m, structure.spacing_m)
    frame_spacing_m = max(_gaps(across, sorted([*stops_m, *frames_m])))
    neighbours_m = bays_m[bays_m.index(centre_m) - 1 :][:3]

    frame_yield_mpa = structure.frame_yield_mpa or structure.yield_mpa
    yield_mpa = settings.yield_mpa or frame_yield_mpa
    members: list[Member] = []
    for part, key, profile, is_transverse, positions_m, steel_mpa in (
        (Part.FRAME, "frame", structure.frame, transverse, frames_m, frame_yield_mpa),
        (Part.WEB_FRAME, "web_frame", settings.web_frame, True, web_frames_m, yield_mpa),
        (Part.STRINGER, "stringer", settings.stringer, False, stringers_m, yield_mpa),
        (Part.INNER_FRAME, "inner_frame", settings.inner_frame, transverse, frames_m, yield_mpa),
    ):
        if profile:
            section = _fitted(key, net_section(key, profile, structure.frame_deduction_mm), part, settings)
            members += [
                Member(part, is_transverse, position_m, section, steel_mpa) for position_m in positions_m
            ]
    skin = None
    if settings.double_side_m and settings.inner_skin_mm:
        net_mm = settings.inner_skin_mm - structure.frame_deduction_mm
        if net_mm <= 0:
            raise InputError("inner_skin_mm is no more than frame_deduction_mm, which leaves no steel.")
        skin = InnerSkin(1000 * settings.double_side_m, net_mm, yield_mpa)
        _check_clearance(members, skin)
    strakes, plating_notes = belt.strakes(centre_m, bottom_m, top_m, settings.shell_above_mm)
    hardening_mpa = settings.hardening_mpa or DEFAULT_HARDENING_MPA
    panel = Panel(aft_m, fore_m, bottom_m, top_m, strakes, tuple(members), skin, HELD, hardening_mpa)

    places = tuple(_places(belt, along, up, neighbours_m, tiers_m))
    span_m = max(_gaps(lengthwise, supports_m))
    warnings = [*belt.other_areas(aft_m, fore_m)]
    compared = [("Frames", "spacing_m", frame_spacing_m, structure.spacing_m)]
    if bay_m and not settings.web_frames_m:
        compared.append(("Web frames", "web_frame_spacing_m", max(_gaps(along, bays_m)), bay_m))
    warnings += [
        f"{what} are modelled {built_m:.3f} m apart, so that they divide the grillage evenly; {key} is "
        f"{given_m:g}."
        for what, key, built_m, given_m in compared
        if abs(built_m / given_m - 1) > _SAME_SPACING
    ]
    if span_m > (1 + _SAME_SPACING) * structure.span_m:
        warnings.append(
            f"Frames span up to {span_m:.2f} m here, but were sized for span_m = {structure.span_m:g}."
        )
    if not stringers_m:
        warnings.append("There is no stringer, so the rule's fourth place for the patch does not exist.")
    if structure.web_angle_deg != 90:
        warnings.append("web_angle_deg is not modelled: webs stand in the hull's sections.")
    assumptions = [*plating_notes, *_defaults(settings, yield_mpa, hardening_mpa)]
    bays_mean_m = sum(_gaps(along, neighbours_m)) / 2
    return Arrangement(panel, places, frame_spacing_m, bays_mean_m, tuple(warnings), tuple(assumptions))


def _gaps(girth: Girth, stops_m: Sequence[float]) -> list[float]:
    return [girth.length_at(end_m) - girth.length_at(start_m) for start_m, end_m in pairwise(stops_m)]


def _spread(girth: Girth, stops_m: Sequence[float], spacing_m: float) -> list[float]:
    """Positions that cut each stretch between stops into equal parts, as near to `spacing_m` as can be."""
    return [
        position_m
        for (start_m, end_m), gap_m in zip(pairwise(stops_m), _gaps(girth, stops_m), strict=True)
        for position_m in girth.divide(start_m, end_m, max(1, round(gap_m / spacing_m)))
    ]


def _fitted(key: str, section: Section, part: Part, settings: Settings) -> Section:
    """In a double side, a flat bar as deep as the side is a plate from skin to skin."""
    if settings.double_side_m is None:
        return section
    width_mm = 1000 * settings.double_side_m
    if (
        part.is_primary
        and not section.flange_width_mm
        and abs(section.web_height_mm - width_mm) <= 0.02 * width_mm
    ):
        return replace(section, web_height_mm=width_mm)
    if section.web_height_mm + section.flange_thickness_mm > 0.8 * width_mm:
        mend = (
            f'"FB {width_mm:g}x{section.web_thickness_mm:.0f}" for a plate from skin to skin, or '
            * part.is_primary
        )
        raise InputError(
            f"{key} does not fit in a double side of {settings.double_side_m:g} m. Give {mend}a "
            "shallower one."
        )
    return section


def _check_clearance(members: Sequence[Member], skin: InnerSkin) -> None:
    depths_mm = {m.part: m.section.web_height_mm + m.section.flange_thickness_mm for m in members}
    if depths_mm.get(Part.FRAME, 0) + depths_mm.get(Part.INNER_FRAME, 0) > 0.85 * skin.width_mm:
        raise InputError(
            "The frames of the shell and the inner skin all but meet. Give a shallower inner_frame."
        )
    if all(m.section.web_height_mm < skin.width_mm for m in members):
        raise InputError(
            "Nothing joins the inner skin to the shell. Give the web frame as a plate from skin to skin, "
            f'such as "FB {skin.width_mm:g}x14", or leave double_side_m out.'
        )


def _places(
    belt: Belt, along: Girth, up: Girth, neighbours_m: Sequence[float], tiers_m: Sequence[float]
) -> Iterator[Place]:
    """1.2.17.4."""
    aft_m, centre_m, fore_m = neighbours_m
    foot_m, top_m = belt.edges_m(centre_m)
    size_m = float(belt.patch.width_m), float(belt.patch.height_m)
    (middle_m,) = up.divide(tiers_m[0], tiers_m[-1], 2)
    yield Place("1-belt-top", "Top of the ice belt", Patch(centre_m, top_m, *size_m, share_above=0.0))
    yield Place("2-belt-bottom", "Bottom of the ice belt", Patch(centre_m, foot_m, *size_m, share_above=1.0))
    yield Place("3-web-frame", "Midspan of the web frame", Patch(centre_m, middle_m, *size_m))
    if stringers_m := tiers_m[1:-1]:
        z_m = min(stringers_m, key=lambda z_m: (not foot_m <= z_m <= top_m, round(abs(z_m - middle_m), 3)))
        aft_bay_m, fore_bay_m = _gaps(along, neighbours_m)
        bay_m = (aft_m, centre_m) if aft_bay_m > fore_bay_m + 1e-3 else (centre_m, fore_m)
        yield Place("4-stringer", "Midspan of the stringer", Patch(along.divide(*bay_m, 2)[0], z_m, *size_m))


def _defaults(settings: Settings, yield_mpa: float, hardening_mpa: float) -> Iterator[str]:
    if settings.yield_mpa is None:
        yield f"Web frames and stringers yield at {yield_mpa:g} MPa, as the local frames do (yield_mpa)."
    if settings.hardening_mpa is None:
        yield f"The hardening modulus is {hardening_mpa:g} MPa; the rule names no value (hardening_mpa)."
    if settings.stringer and settings.stringers_m is None:
        yield "Stringers divide the side evenly, about one frame span apart (stringers_m)."
    if settings.double_side_m is None:
        yield "The side is single (double_side_m)."
