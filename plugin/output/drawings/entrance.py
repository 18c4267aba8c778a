"""A waterline's bow in plan and in profile, with the figures that a rule set took from it."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np
import shapely

from icebelt.geometry.primitives.arrays import Floats
from icebelt.geometry.primitives.slicing import polylines, section, where_positive
from icebelt.plugin.output.drawings import annotation
from icebelt.plugin.output.drawings.annotation import CENTRELINE, THIN, WATERLINES, line_between_texts
from icebelt.plugin.output.drawings.sheet import GREY, INK, Box, Drawing, Pen, Text, scale_for
from icebelt.rules.figure import Figure
from icebelt.rules.requirements import Entrance
from icebelt.rules.waterlines import half_breadths, waterline_between

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result

_SHADE, _TANGENT, _OUTLINE = "#d5e3f3", Pen("#c2410c", 0.25), Pen(INK, 0.3)
_LENGTH_MM, _HEIGHT_MM, _GAP_MM = 205.0, 90.0, 26.0


def entrances(assessment: Result) -> list[Drawing]:
    return [_drawing(assessment, entrance) for entrance in assessment.requirements.entrances]


def _drawing(assessment: Result, entrance: Entrance) -> Drawing:
    hull, found = assessment.hull, assessment.requirements
    waterline = waterline_between(hull, entrance.draught, found.fp_x_m, found.length_m)
    top_m = min(hull.depth_m, 1.6 * found.uiwl.greatest)
    scale = scale_for(hull.length_m / _LENGTH_MM, (hull.breadth_m + top_m) / _HEIGHT_MM)
    mm = 1000 / scale
    drawing = Drawing(
        f"The bow at the {entrance.name}",
        "The waterline in plan, and under it the profile with the buttock at B/4. Lengths are in metres. "
        "A figure marked * was given in place of the measured one.",
        scale,
    )
    stem_x = waterline.fp_x_m
    fore, aft, station = (mm * (stem_x - at) for at in (*entrance.shoulders_m, entrance.station_m))
    half, quarter = mm * entrance.breadth_m / 2, mm * entrance.breadth_m / 4
    right = mm * hull.length_m

    lines = [line[:, :2] * mm for line in assessment.painting.waterlines[entrance.name]]
    positions = entrance.shoulders_m[0] * np.linspace(0, 1, 40) ** 2
    port = mm * np.column_stack([stem_x - positions, half_breadths(waterline, positions.tolist())])
    drawing.fill([np.vstack([port, port[::-1] * (1, -1)])], _SHADE)
    for line in lines:
        drawing.line(line, WATERLINES[entrance.name]._replace(dashes_mm=()), entrance.name)
    drawing.write(Text(_named(entrance.area_m2, 0, " m²"), fore + 1.5, half / 3, "start"))
    drawing.write(Text(_named(entrance.breadth_m), min(aft, fore - 22) + 1.5, half / 3, "start"))
    for x in (aft, fore):
        drawing.line([(x, -half), (x, half + 5)], THIN)
    drawing.line([(mm * stem_x, 0), (mm * stem_x, half + 5)], THIN)
    drawing.line([(-4, 0), (right + 4, 0)], CENTRELINE)
    drawing.line([(fore, -quarter), (right + 4, -quarter)], CENTRELINE)
    drawing.write(Text("B/4", right + 5, -quarter, "start", GREY, 2.3))
    lengths = [_named(entrance.parallel_length_m), _named(entrance.bow_length_m)]
    annotation.dimensions(drawing, [aft, fore, mm * stem_x], half + 4, lengths)
    # Drawn looking aft, where the starboard waterline leaves the buttock.
    reach = _angle(drawing, (station, -quarter), 180, entrance.waterline_angle_deg)
    annotation.label_outside(drawing, _named(entrance.waterline_angle_deg, 1, "°"), *reach, -half - 6)

    base = -half - _GAP_MM - mm * top_m
    outline = shapely.clip_by_rect(shapely.Polygon(hull.profile()).exterior, -1, -1e3, 1e4, top_m)
    for part in shapely.get_parts(outline):
        drawing.line(shapely.get_coordinates(part) * mm + (0, base), _OUTLINE)
    for line in _buttock(assessment, entrance.breadth_m / 4, fore / mm, top_m):
        drawing.line(line * mm + (0, base), Pen(INK, 0.18, (1.2, 0.8)))

    def afloat(x: float) -> tuple[float, float]:
        return x, base + mm * entrance.draught.at(found.fp_x_m - x / mm, found.length_m)

    knee = mm * (found.fp_x_m - found.length_m / 2)
    drawing.line([afloat(x) for x in (-4, knee, right + 16)], WATERLINES[entrance.name], entrance.name)
    drawing.write(Text(f"T = {entrance.draught.amidships:.2f}", knee, afloat(knee)[1] + 2.2))
    for x, figure, row in (
        (mm * stem_x, entrance.stem_angle_deg, base + mm * top_m + 7),
        (station, entrance.buttock_angle_deg, base - 6),
    ):
        own = figure is entrance.stem_angle_deg
        reach = _angle(drawing, afloat(x), 0 if own else 180, figure)
        annotation.label_outside(drawing, _named(figure, 1, "°"), *reach, row)
    line_between_texts(drawing, [(station, -quarter), afloat(station)], THIN, "DIMENSIONS")
    drawing.reserve(Box(-4, base - 1, right, base))
    return drawing


def _named(figure: Figure, decimals: int = 2, unit: str = "") -> str:
    name = figure.working.symbol.replace("_1", "₁").replace("_2", "₂")
    return f"{name} = {figure:.{decimals}f}{unit}{' *' * figure.working.overridden}"


def _angle(
    drawing: Drawing, at: tuple[float, float], from_deg: float, angle_deg: float
) -> tuple[float, float]:
    """A tangent, and an arc from the horizontal to it. Returns the middle of the arc."""
    turns = np.radians(from_deg + np.linspace(0, angle_deg, 13))
    spokes = np.column_stack([np.cos(turns), np.sin(turns)])
    radius = 6 + 6 * math.cos(math.radians(angle_deg))  # a small angle needs a long arm to show
    drawing.line(at + np.array([[-3], [radius + 2]]) * spokes[-1], _TANGENT)
    drawing.line(at + radius * spokes, _TANGENT)
    drawing.dot(*at, _TANGENT.colour, 0.5)
    x, y = (at + radius * spokes[6]).tolist()
    return x, y


def _buttock(assessment: Result, y_m: float, from_x_m: float, top_m: float) -> list[Floats]:
    shell = assessment.hull.shell
    starts, ends, _ = section(shell, shell.vertices[:, 1] - y_m)
    return [
        part[:, [0, 2]]
        for line in polylines(starts.vertices, ends.vertices, assessment.hull.openings.gap_m)
        for forward in where_positive(line, line[:, 0] - from_x_m)
        for part in where_positive(forward, top_m - forward[:, 2])
    ]
