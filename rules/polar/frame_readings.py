"""A frame's requirement where its end conditions are in doubt, or lie outside the rule's formulas."""

from __future__ import annotations

from dataclasses import replace

from icebelt.rules.figure import Figure
from icebelt.rules.polar.frames import Frame, fitted_frame, loaded_frame
from icebelt.rules.polar.loads import Patch
from icebelt.rules.polar.tables import Lookup
from icebelt.rules.structure import TRANSVERSE_FROM_DEG, Panel

UNFIXED = "The rule's formula for longitudinals is for fixed ends alone, and simple_support is given."


def readings(panel: Panel) -> tuple[Panel, ...]:
    """Only brackets shorten a span, and they make k_z zero. A short span without them may mean either."""
    in_doubt = not panel.end_brackets and panel.bracketed_span_m < panel.supports_apart_m
    return (panel, panel.unchecked(end_brackets=True)) if in_doubt else (panel,)


def is_unfixed_longitudinal(panel: Panel, bottom: bool) -> bool:
    return panel.simple_support and not bottom and panel.framing_deg < TRANSVERSE_FROM_DEG


def designed_frame(
    factor: float, patch: Patch, panel: Panel, bottom: bool, plate_net_mm: Figure, lookup: Lookup
) -> Frame:
    frame, *bracketed = (
        fitted_frame(loaded_frame(factor, patch, each, bottom, lookup), each, plate_net_mm)
        for each in readings(panel)
    )
    for other in bracketed:
        if frame.modulus_required_cm3 and (other.modulus_required_cm3 or 0) > frame.modulus_required_cm3:
            frame = replace(other, shear_area_required_cm2=frame.shear_area_required_cm2)
    if not is_unfixed_longitudinal(panel, bottom) or frame.shear_area_required_cm2 is None:
        return frame
    return replace(
        frame,
        shear_area_required_cm2=_if_failed(frame.shear_area_required_cm2, frame.shear_area_cm2),
        modulus_required_cm3=_if_failed(frame.modulus_required_cm3, frame.modulus_cm3),
        reason=UNFIXED,
    )


def _if_failed(required: Figure | None, offered: Figure | None) -> Figure | None:
    """What fixed ends ask for is the least that a simple support could: enough to fail by."""
    return required if required and offered and required > offered else None
