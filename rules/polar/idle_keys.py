"""Warnings for what was given and changes nothing, or contradicts another key."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping

from icebelt.rules.idle import no_effect, unused
from icebelt.rules.polar.areas import PolarArea
from icebelt.rules.polar.demands import Demand
from icebelt.rules.polar.frame_readings import readings
from icebelt.rules.polar.frames import has_stiffened_web
from icebelt.rules.polar.hull_girder import HullGirder
from icebelt.rules.polar.options import Options
from icebelt.rules.profile import parse_profile
from icebelt.rules.requirements import Status
from icebelt.rules.structure import Panel, Structure

_ROLLING_SHARE = 1.1
"""A new plate may gauge a little over its nominal thickness, but not by a tenth."""


def in_options(options: Options, girder: HullGirder) -> Iterator[str]:
    if not options.astern:
        given = {**vars(options), **vars(options.boundaries)}
        for key in (key for key, value in given.items() if key.startswith("astern_") and value):
            yield no_effect([key], "without astern = true")
    if options.length_m is not None and options.rudder_stock_x_m is not None:
        yield no_effect(["rudder_stock_x_m"], "beside length_m")
    shape = [key for key in ("bow_exponent", "bow_length_m") if getattr(options.hull_girder, key) is not None]
    if shape and not girder.applicable:
        yield no_effect(shape, "where the ramming rule does not apply")


def in_structure(
    structure: Structure, demands: Mapping[str, Demand], sized: Mapping[str, PolarArea]
) -> Iterator[str]:
    for code in (code for code in sized if structure[code] != structure.common):
        if not demands[code].has_shell:
            heirs = [own.code for own in demands.values() if any(other.code == code for other in own.others)]
            mend = f" Describe that shell under {', '.join(f'[structure.{heir}]' for heir in heirs)}."
            yield f"[structure.{code}] is not checked: {code} has no shell on this ship." + mend * bool(heirs)
        elif sized[code].status is Status.NO_REQUIREMENT:
            yield f"[structure.{code}] has no effect: {sized[code].reason}"
    live = {code: area for code, area in sized.items() if area.frame is not None and demands[code].has_shell}
    yield from structure.span_warnings(live)
    yield from _contradictions(structure, list(live))
    yield from _unused(structure, demands, live)


def _contradictions(structure: Structure, codes: list[str]) -> Iterator[str]:
    if doubtful := [code for code in codes if readings(structure[code])[1:]]:
        yield (
            f"frame_span_m is given without end_brackets = true in {', '.join(doubtful)}. Only brackets "
            "shorten a span, so the frame must pass both with them and over its whole span without them."
        )
    for code in codes:
        panel = structure[code]
        profile = parse_profile(panel.frame) if panel.frame else None
        for key, built_mm in (
            ("gauged_mm", panel.thickness_mm),
            ("gauged_web_mm", profile.web_mm if profile else None),
            ("gauged_flange_mm", profile.flange_mm if profile else None),
        ):
            if built_mm and (getattr(panel, key) or 0) > _ROLLING_SHARE * built_mm:
                yield f"{key} in {code} is more than the {built_mm:g} mm as built. Check both."


def _unused(
    structure: Structure, demands: Mapping[str, Demand], live: Mapping[str, PolarArea]
) -> Iterator[str]:
    across = {code for code, area in live.items() if area.frame and area.frame.transverse}
    classes = {code: area.steel.material_class for code, area in live.items() if area.steel}
    uses: tuple[tuple[str, Callable[[str, Panel], object], str], ...] = (
        ("frame_deduction_mm web_angle_deg", lambda _, panel: panel.frame, "no frame is given"),
        ("simple_support", lambda code, panel: panel.frame or code not in across, "no frame is given"),
        (
            "end_brackets",
            lambda code, p: (p.frame and code in across) or p.bracketed_span_m < p.supports_apart_m,
            "they count on a given transverse frame, or with frame_span_m",
        ),
        (
            "frame_span_m",
            lambda _, panel: panel.supports_apart_m == panel.span_m,
            "it is a part of span_m, and the web frames stand further apart than that",
        ),
        (
            "stringers",
            lambda code, _: code in across and not demands[code].bottom,
            "they spread the load on transverse side frames only",
        ),
        (
            "web_stiffener_spacing_mm web_stiffener_height_mm",
            lambda _, panel: has_stiffened_web(panel),
            "a stiffened web needs a frame with a flange, and stiffeners closer than the span",
        ),
        (
            "material_class",
            lambda code, panel: panel.material_class == classes.get(code),
            "the rule's own class is higher",
        ),
    )
    for keys, is_used, why in uses:
        yield from unused(structure, keys.split(), live, (c for c in live if is_used(c, structure[c])), why)
