"""Labels, dimensions, rulers and the key of a drawing to scale. No text is put over another."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import ArrayLike

from icebelt.plugin.ice.palette import Colouring
from icebelt.plugin.output.drawings import legend
from icebelt.plugin.output.drawings.sheet import (
    GREY,
    INK,
    TEXT_MM,
    Box,
    Drawing,
    Pen,
    Text,
    multiples,
    rectangle,
    round_step,
    tick,
)
from icebelt.plugin.shipfile import FrameTable

THIN = Pen(GREY, 0.13)
CENTRELINE = Pen(GREY, 0.13, (4, 0.8, 0.6, 0.8))
WATERLINES = {
    "UIWL": Pen(legend.LINE_COLOURS["UIWL"], 0.3),
    "LIWL": Pen(legend.LINE_COLOURS["LIWL"], 0.3, (2.0, 0.9)),
}
ROW_MM = 3.5
_SMALL_MM = 2.1


def label_inside(
    drawing: Drawing,
    region: shapely.Geometry,
    words: Sequence[str],
    ink: str,
    layer: str,
    avoid: shapely.Geometry,
) -> bool:
    """Write the words in the region, off the lines to `avoid` if there is room. False if they do not fit."""
    words = [word for word in words if word]
    left, bottom, right, top = region.bounds
    grid = np.meshgrid(np.linspace(left, right, 27)[1:-1], np.linspace(bottom, top, 41)[1:-1])
    x, y = (values[shapely.contains_xy(region, *grid)] for values in grid)
    order = np.argsort(
        np.hypot((x - region.centroid.x) / (right - left), (y - region.centroid.y) / (top - bottom))
    )
    x, y = x[order], y[order]
    for size_mm, rows in (
        (TEXT_MM, ["  ".join(words)]),
        (TEXT_MM, words),
        (_SMALL_MM, ["  ".join(words)]),
        (_SMALL_MM, words),
    ):
        rises = 1.2 * size_mm * ((len(rows) - 1) / 2 - np.arange(len(rows)))
        texts = [
            Text(row, 0, rise, "middle", ink, size_mm, True, layer)
            for row, rise in zip(rows, rises.tolist(), strict=True)
        ]
        reach, height = max(text.box.right for text in texts) + 0.3, texts[0].box.top + 0.15
        boxes = shapely.box(x - reach, y - height, x + reach, y + height)
        fits = np.flatnonzero(shapely.contains(region, boxes))
        for n in fits[np.argsort(shapely.intersects(avoid, boxes[fits]), kind="stable")]:
            moved = [text._replace(x=float(x[n]), y=text.y + float(y[n])) for text in texts]
            if all(drawing.is_free(text, 0.1) for text in moved):
                drawing.write(*moved)
                return True
    return False


def label_outside(drawing: Drawing, text: str, x: float, y: float, row_y: float) -> None:
    """A label in the row at `row_y`, or as near as there is room, with a leader to the point."""
    side = 1 if row_y > y else -1
    others = shapely.union_all([shapely.box(*other.box) for other in drawing.texts])

    def leader(label: Text) -> list[tuple[float, float]]:
        return [(x, y), (label.x, label.y - side * 1.7)]

    def cost(label: Text) -> float:
        crosses = others.intersects(shapely.LineString(leader(label)))
        return abs(label.x - x) + 3 * abs(label.y - row_y) + 40.0 * bool(crosses)

    tries = (Text(text, x + dx, row_y + side * ROW_MM * row) for dx in range(-30, 31, 3) for row in range(8))
    placed = drawing.place(
        min(tries, key=lambda t: cost(t) + 1e3 * (not drawing.is_free(t, 0.85))), (0, side)
    )
    left, bottom, right, top = placed.box
    drawing.reserve(Box(left - 2, bottom, right + 2, top))
    line_between_texts(drawing, leader(placed), Pen(INK, 0.18), "DIMENSIONS")
    for point in np.linspace((x, y), leader(placed)[1], 12).tolist():
        drawing.reserve(Box(*point, *point))
    drawing.dot(x, y, INK, 0.4, "DIMENSIONS")


def line_between_texts(drawing: Drawing, points: ArrayLike, pen: Pen, layer: str) -> None:
    """A line that breaks off where it would strike through a text."""
    points = np.asarray(points, float)
    ends = np.stack([points[:-1], points[1:]], axis=1)
    whole = shapely.line_merge(shapely.multilinestrings(ends[np.isfinite(ends).all(axis=(1, 2))]))
    boxes = shapely.box(
        *(np.reshape([text.box for text in drawing.texts], (-1, 4)) + np.array([-0.5, -0.2, 0.5, 0.2])).T
    )
    for part in shapely.get_parts(
        whole.difference(shapely.union_all(boxes[shapely.intersects(whole, boxes)]))
    ):
        drawing.line(shapely.get_coordinates(part.simplify(0.01)), pen, layer)


def dimensions(drawing: Drawing, x: Sequence[float], y: float, texts: Sequence[str]) -> None:
    """A chain of dimensions along the ship."""
    drawing.line([(min(x), y), (max(x), y)], Pen(INK, 0.13), "DIMENSIONS")
    drawing.reserve(Box(min(x), y - 0.1, max(x), y + 0.1))
    for end in x:
        drawing.line([(end - 0.8, y - 0.8), (end + 0.8, y + 0.8)], Pen(INK, 0.3), "DIMENSIONS")
    for (a, b), text in zip(pairwise(x), texts, strict=True):
        drawing.place(Text(text, (a + b) / 2, y + 2.5), (0, 0.5))


def heights(drawing: Drawing, named: Mapping[str, float], from_x: float, x: float) -> None:
    """Labels in a column at `x`, spread apart where they crowd, each with a leader to its height."""
    side = 1 if x > from_x else -1
    rows = sorted(named.items(), key=lambda item: item[1])
    wanted, steps = np.array([y for _, y in rows]), 3.2 * np.arange(len(rows))
    spread = np.maximum.accumulate(wanted - steps) + steps
    for (text, y), at in zip(rows, (spread - (spread - wanted).mean()).tolist(), strict=True):
        drawing.write(Text(text, x + side * 3.6, at, "start" if side > 0 else "end"))
        drawing.line([(from_x, y), (x, y), (x + side * 2, at), (x + side * 3, at)], THIN, "DIMENSIONS")


def ruler(drawing: Drawing, name: str, ticks: Sequence[tuple[float, str]], length_mm: float) -> None:
    """A scale along the ship, under all that is drawn so far. A tick with no text is a short one."""
    y = drawing.box.bottom - 1
    drawing.line([(0, y), (length_mm, y)], THIN, "RULERS")
    for x, text in ticks:
        drawing.line([(x, y), (x, y - (1.3 if text else 0.6))], THIN, "RULERS")
        if text and drawing.is_free(label := Text(text, x, y - 3.1, colour=GREY, size_mm=2.3)):
            drawing.write(label)
    drawing.place(Text(name, -2, y - 0.4, "end", GREY, 2.3), (-1, 0))


def frame_ruler(drawing: Drawing, table: FrameTable, x_m: tuple[float, float], mm: float) -> None:
    (first, last), length_mm = map(table.frame_at, x_m), (x_m[1] - x_m[0]) * mm
    fine, bold = (max(1.0, round_step(gap_mm * (last - first) / length_mm)) for gap_mm in (1, 10))
    numbers = sorted({*multiples(first, last, fine), *multiples(first, last, bold)})
    ruler(
        drawing,
        "Frame",
        [((table.x_m(n) - x_m[0]) * mm, "" if n % bold else tick(n)) for n in numbers],
        length_mm,
    )


def girth_ruler(drawing: Drawing, top_mm: float, mm: float) -> None:
    drawing.line([(-2, 0), (-2, top_mm)], THIN, "RULERS")
    for girth_m in multiples(0, top_mm / mm, round_step(6 / mm)):
        drawing.line([(-3.2, girth_m * mm), (-2, girth_m * mm)], THIN, "RULERS")
        drawing.write(Text(tick(girth_m), -4, girth_m * mm, "end", GREY, 2.3))
    drawing.place(Text("Girth, m", -2, top_mm + 3.5, "end", GREY, 2.3), (0, 1))


def key(
    drawing: Drawing, scheme: Colouring | None, swatches: Mapping[str, str | Pen], left: float, right: float
) -> None:
    """Under all that is drawn so far: the ramp, the other colours and lines, and the waterlines."""
    x, y = left, drawing.box.bottom - 4
    if scheme and (colours := legend.ramp_colours(scheme, 48)):
        drawing.write(title := Text(legend.heading(scheme), x, y, "start"))
        x = title.box.right + 4
        for n, colour in enumerate(colours):  # each lies under the next, so that no seam shows
            drawing.fill([rectangle(x + n, y - 1.2, x + min(n + 3, 48), y + 1.2)], colour, "KEY")
        for share, text in legend.ramp_ticks(scheme):
            drawing.write(Text(text, x + 48 * share, y - 3.2, colour=GREY, size_mm=2.3))
        x += 55
    samples: dict[str, str | Pen] = {**swatches, **WATERLINES}
    for name, sample in samples.items():
        if Text(name, x + 6.5, y, "start").box.right > right:
            x, y = left, drawing.box.bottom - 1.5
        if isinstance(sample, Pen):
            drawing.line([(x, y), (x + 5, y)], sample, "KEY")
        else:
            drawing.fill([rectangle(x + 1, y - 1.2, x + 5, y + 1.2)], sample, "KEY")
        drawing.write(label := Text(name, x + 6.5, y, "start"))
        x = label.box.right + 4
