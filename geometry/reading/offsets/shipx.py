"""ShipX geometry: four title lines, Lpp, then each section's number, x, count of points and y z pairs."""

from __future__ import annotations

import re

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats
from icebelt.geometry.reading.offsets.cells import sheet_of
from icebelt.geometry.reading.offsets.points import lines_from_points
from icebelt.geometry.reading.offsets.sections import Lines

_LAYOUT = "A section is its number, its x and its count of points, a line each, then a line of y z for each."


def is_shipx(text: str) -> bool:
    """Whether several sections begin as in ShipX, with three lone numbers and then a pair."""
    number = r"[ \t]*[-+.\d][-+.\deE]*[ \t]*\n"
    return len(re.findall(rf"(?m)^(?:{number}){{3}}[ \t]*[-+.\d]+[ \t]+[-+.\d]+[ \t]*$", text)) > 2


def read_shipx(text: str, z_down: bool | None) -> Lines:
    rows = sheet_of(line.replace(", ", " ").split() for line in text.split("\n")).rows
    # Editors drop blank title lines, so the first section is found by its shape: three lone numbers, a pair.
    shapes = "".join(str(min(len(row.cells), 3)) if not row.words else "w" for row in rows)
    start = shapes.find("1112")
    if start < 0:
        raise HullError(f"The file is not ShipX geometry: it has no section. {_LAYOUT}")
    groups: dict[float, Floats] = {}
    while start < len(rows):
        head = rows[start : start + 3]
        if shapes[start : start + 3] != "111":
            raise HullError(f"A section should begin at line {head[0].line}, but none does. {_LAYOUT}")
        x, count = head[1].number(0, "x"), head[2].number(0, "the count of points")
        listed = rows[start + 3 : start + 3 + max(int(count), 0)]
        points = [(row.number(0, "y"), row.number(1, "z")) for row in listed if len(row.cells) == 2]
        if not points or len(points) != count:
            raise HullError(
                f"Line {head[2].line} promises {count:g} points for the section at x = {x:g}, but they "
                "do not all follow. The file is cut short, or the count is wrong."
            )
        groups[x] = np.vstack([groups.get(x, np.empty((0, 2))), points])
        start += 3 + len(points)
    if first := shapes.find("1112"):
        _check_length(rows[first - 1].cells[0], max(groups) - min(groups))
    return lines_from_points(groups, "m", z_down)


def _check_length(lpp: object, span: float) -> None:
    if isinstance(lpp, float) and span < 0.9 * lpp:
        raise HullError(
            f"The sections span {span:g} m, but the file gives a length of {lpp:g} m between "
            "perpendiculars. It is cut short, or that length is wrong."
        )
