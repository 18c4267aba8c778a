"""The areas that count in the equipment number, from the side and from ahead."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from icebelt.plugin.output.drawings.sheet import GREY, INK, Drawing, Pen, Text, rectangle
from icebelt.rules.equipment import Equipment
from icebelt.rules.equipment.windage import BULWARK, FUNNEL, HOUSE, HULL

_COLOURS = {HULL: "#b9d3e8", HOUSE: "#8fcbb4", FUNNEL: "#f0a868", BULWARK: "#c9a6d8"}
_SHIELDED = "#f8dfc6"
_THIN, _DASHED, _WATER = Pen(GREY, 0.15), Pen(GREY, 0.15, (1.2, 0.8)), Pen("#14568c", 0.3)


def side_view(result: Equipment) -> Drawing:
    ship, parts = result.particulars, result.windage.parts
    points = np.concatenate([part.outline for part in parts])
    scale = min(165 / np.ptp(points[:, 0]), 90 / np.ptp(points[:, 1]))
    drawing = Drawing(
        f"Side area: A = {result.number.side_area_m2:.1f} m²",
        "Coloured areas count, once each. What is only outlined does not.",
    )
    for part in reversed(parts):  # the part that is credited with an overlap is drawn over it
        for outline in part.counted:
            drawing.fill([scale * np.array(outline)], _COLOURS[part.kind])
    for part in parts:
        drawing.line(
            scale * np.array([*part.outline, part.outline[0]]), Pen(INK) if part.counted else _DASHED
        )

    aft, fore, water = (scale * value for value in (ship.ap_x_m, ship.fp_x_m, ship.summer_draught_m))
    (left, bottom), (right, _) = scale * points.min(axis=0), scale * points.max(axis=0)
    drawing.line([(left - 3, water), (right + 3, water)], _WATER)
    drawing.write(
        Text(
            f"summer load line, {ship.summer_draught_m:g} m",
            (aft + fore) / 2,
            water - 2.4,
            colour=_WATER.colour,
        )
    )
    for x in (aft, fore):
        drawing.line([(x, bottom - 5), (x, scale * ship.depth_m)], _THIN)
    drawing.line([(aft, bottom - 4), (fore, bottom - 4)], _THIN)
    drawing.write(Text(f"L = {ship.length_m:.2f} m", (aft + fore) / 2, bottom - 6.4))
    _key(drawing, left, bottom - 12, {part.kind: _COLOURS[part.kind] for part in parts if part.counted})
    return drawing


def front_view(result: Equipment) -> Drawing:
    ship, number, windage = result.particulars, result.number, result.windage
    top_m = max([0, number.funnel_height_m, *(high for _, high in windage.tiers)])
    scale = min(70 / ship.breadth_m, 60 / (number.freeboard_m + top_m))
    half, water = scale * ship.breadth_m / 2, -scale * number.freeboard_m
    drawing = Drawing(
        f"From ahead: h = {number.effective_height_m:.2f} m, funnel {number.funnel_effective_area_m2:.1f} m²",
        "A tier wider than B/4 is taken as wide as the ship, and the funnels' breadths are added.",
    )
    key = {HULL: _COLOURS[HULL]}

    def area(outline: list[tuple[float, float]], name: str, colour: str) -> None:
        drawing.fill([outline], colour)
        drawing.line([*outline, outline[0]], Pen(INK))
        key[name] = colour

    def label(text: str, height: float) -> None:
        drawing.place(Text(text, half + 3, height, "start"), (0, 1))

    area(rectangle(-half, water, half, 0), HULL, _COLOURS[HULL])
    label(f"a = {number.freeboard_m:.2f} m", water / 2)
    for low, high in windage.tiers:
        area(rectangle(-half, scale * low, half, scale * high), "tiers", _COLOURS[HOUSE])
        label(f"tiers, {high - low:.2f} m", scale * (low + high) / 2)
    for part in windage.funnel:
        side = [(part.low_breadth_m / 2, part.low_m), (part.high_breadth_m / 2, part.high_m)]
        outline = [(scale * y, scale * z) for y, z in (*side, *((-y, z) for y, z in reversed(side)))]
        area(outline, *(("funnel, shielded", _SHIELDED) if part.shielded else (FUNNEL, _COLOURS[FUNNEL])))
    if windage.funnel:
        label(f"funnels to {number.funnel_height_m:.2f} m", scale * number.funnel_height_m)
    drawing.line([(-half - 3, water), (half + 3, water)], _WATER)
    drawing.write(Text(f"B = {ship.breadth_m:.2f} m", 0, water - 3))
    _key(drawing, -half, water - 9, key)
    return drawing


def _key(drawing: Drawing, x: float, y: float, colours: Mapping[str, str]) -> None:
    for name, colour in colours.items():
        drawing.fill([rectangle(x, y - 1.3, x + 4, y + 1.3)], colour)
        drawing.write(text := Text(name, x + 5.5, y, "start"))
        x = text.box.right + 5
