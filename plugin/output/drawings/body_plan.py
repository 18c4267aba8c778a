"""The body plan, with each section coloured by the areas that it passes through."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
import shapely

from icebelt.plugin.ice.painting import NONE
from icebelt.plugin.ice.palette import Colouring
from icebelt.plugin.output.drawings import annotation, landmarks, legend
from icebelt.plugin.output.drawings.annotation import CENTRELINE, THIN, WATERLINES
from icebelt.plugin.output.drawings.sections import UPWARD, frames
from icebelt.plugin.output.drawings.sheet import GREY, INK, Drawing, Pen, Text, scale_for

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result


def body_plan(assessment: Result, scheme: Colouring) -> Drawing:
    hull, found = assessment.hull, assessment.requirements
    numbers = {found.fp_x_m - (20 - n) * found.length_m / 20 + 1e-6: n for n in range(21)}
    cuts = frames(assessment.painting, numbers)
    top_m = max(cut.points[:, UPWARD].max() for cut in cuts)
    scale = scale_for(hull.breadth_m / 170, top_m / 120)
    mm, reach = 1000 / scale, hull.breadth_m * 500 / scale + 4
    drawing = Drawing(
        "Body plan",
        f"Sections {found.length_m / 20:.2f} m apart, from 0 at AP to 20 at FP: the afterbody on "
        "the left and the forebody on the right, each with the ice waterlines at its own perpendicular.",
        scale,
    )
    drawing.line([(0, -3), (0, top_m * mm + 3)], CENTRELINE)
    for side, mark in zip((1, -1), landmarks.perpendiculars(found), strict=True):
        named = {"Baseline": 0.0}
        drawing.line([(0, 0), (side * reach, 0)], THIN)
        for name, draught in landmarks.draughts(found).items():
            z = draught.at(mark.aft_of_fp_m, found.length_m)
            named[f"{name} {z:.2f}"] = z * mm
            drawing.line([(0, z * mm), (side * reach, z * mm)], WATERLINES[name])
        annotation.heights(drawing, named, side * (reach - 0.1), side * reach)
    flips = {cut: np.array([mm if numbers[cut.x_m] >= 10 else -mm, mm]) for cut in cuts}
    drawn = shapely.MultiLineString([cut.points * flip for cut, flip in flips.items()])
    for cut in sorted(cuts, key=lambda cut: -abs(numbers[cut.x_m] - 10)):
        flip = flips[cut]
        for band in (band for band in cut.bands if band.code):
            piece = shapely.get_coordinates(shapely.LineString(cut.piece(band) * flip).simplify(0.01))
            drawing.line(piece, Pen(GREY, 0.18) if band.code == NONE else Pen(INK, 0.85))
            if band.code and band.code != NONE:
                drawing.line(piece, Pen(scheme.colours[band.code], 0.65))
        x, y = (cut.points[-1] * flip).tolist()
        label = Text(str(numbers[cut.x_m]), x, y + 2, colour=GREY, size_mm=2.3)
        if drawing.is_free(label, 1) and not drawn.intersects(shapely.box(*label.box)):
            drawing.write(label)
    annotation.key(drawing, scheme, legend.keys(assessment, scheme), -reach - 20, 215 - reach)
    return drawing
