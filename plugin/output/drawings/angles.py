"""The hull's angles along the UIWL, with the places where the rule set took them."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from icebelt.geometry import HullError
from icebelt.plugin.output.drawings.chart import PENS, plot_with_axes
from icebelt.plugin.output.drawings.sheet import GREY, INK, Drawing, Pen, Text
from icebelt.rules.measurements import Waterline
from icebelt.rules.requirements import Chart, Mark

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result

_NAMES = ("α, waterline angle", "β′, normal frame angle", "γ, buttock angle", "β, frame angle")
_SAMPLES = 60
_WIDTH_MM, _HEIGHT_MM = 215.0, 58.0


def angle_curves(assessment: Result) -> list[Drawing]:
    """The entrance; and the run as well, if it has stations."""
    found, waterline = assessment.requirements, assessment.painting.uiwl
    length_m = waterline.length_m
    fore = [mark for mark in found.stations if mark.aft_of_fp_m <= length_m / 2]
    aft = [Mark(mark.label, length_m - mark.aft_of_fp_m) for mark in found.stations if mark not in fore]
    drawings = [_curves("Hull angles along the UIWL", "Aft of FP, m", waterline, fore, found.angle_marks)]
    if aft:
        title = "Hull angles along the UIWL, going astern"
        drawings.append(_curves(title, "Forward of the UIWL's aft end, m", waterline.reversed(), aft, ()))
    return drawings


def _curves(
    title: str, x_label: str, waterline: Waterline, stations: Sequence[Mark], others: Sequence[Mark]
) -> Drawing:
    marked = [mark.aft_of_fp_m for mark in (*stations, *others)]
    reach_m = min(max(1.25 * max(marked, default=0), 0.2 * waterline.length_m), waterline.length_m)
    x = sorted({*np.linspace(reach_m / 200, reach_m, _SAMPLES).tolist(), *marked})
    angles = {at: _angles(waterline, at) for at in x}
    curves = dict(zip(_NAMES, zip(*angles.values(), strict=True), strict=True))
    chart = Chart(title, x_label, "Degrees", tuple(x), curves)
    drawing, across, upward = plot_with_axes(chart, _WIDTH_MM, _HEIGHT_MM)
    drawing.caption = "Measured on the hull. The numbered lines are the rule's stations."
    for mark in (*stations, *others):
        at, is_station = float(across.mm(mark.aft_of_fp_m)), mark in stations
        label = drawing.place(Text(mark.label, at, _HEIGHT_MM + 2.6, bold=is_station), (0, 3.4))
        pen = Pen(GREY, 0.18) if is_station else Pen(INK, 0.18, (1.2, 0.8))
        drawing.line([(at, 0), (at, min(label.y - 2, _HEIGHT_MM + 0.6))], pen)
        for angle_deg, curve in zip(angles[mark.aft_of_fp_m], PENS[: 4 if is_station else 1], strict=False):
            if math.isfinite(angle_deg):
                drawing.dot(at, float(upward.mm(angle_deg)), curve.colour, 0.8)
    return drawing


def _angles(waterline: Waterline, at_m: float) -> tuple[float, ...]:
    try:
        angles = waterline.angles_at(at_m)
    except HullError:  # an opening in the shell leaves a gap in the curves
        return (math.nan,) * len(_NAMES)
    alpha, beta, beta_normal = angles.alpha_deg, angles.beta_deg, angles.beta_normal_deg
    # A side that is flat and upright has no buttock to measure.
    gamma = (angles.gamma_deg + 90) % 360 - 90  # so that it does not jump at 180°, on top of a bulb
    return alpha, beta_normal, gamma if math.hypot(alpha, beta_normal) > 1 else math.nan, beta
