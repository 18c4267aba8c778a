"""x, y, z points, listed by section."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from dataclasses import replace

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.reading.offsets.cells import Row, Sheet, stated_unit, units_in
from icebelt.geometry.reading.offsets.sections import Lines, lines_from_points
from icebelt.geometry.reading.source import METRES_PER_UNIT

_HEADINGS = (
    re.compile(r"x(?![a-z])|long", re.IGNORECASE),
    re.compile(r"y(?![a-z])|half|trans|offset", re.IGNORECASE),
    re.compile(r"z(?![a-z])|height|vert", re.IGNORECASE),
)


def holds_points(sheet: Sheet) -> bool:
    """A table has a row for each station; points repeat their x, and have three or four columns."""
    body = sheet.body
    if not body:
        raise HullError(
            "The file holds no rows of numbers. Offsets are x, y, z points by section, "
            "or half breadths in a table of stations and waterlines."
        )
    if _heading(sheet):
        return True
    columns = _numeric_columns(body)
    places = {row.at(columns[0]) for row in body} if columns else ()
    return len(columns) in (3, 4) and (len(places) <= 0.6 * len(body) or len(body) > 200)


def read_points(sheet: Sheet) -> Lines:
    heading, columns = _heading(sheet) or (None, _unnamed_columns(sheet.body))
    first = next((row for row in sheet.body if _starts_points(row, columns, heading)), None)
    if first is None:
        raise HullError("No row under the heading has numbers for x, y and z. Check the separators.")
    rows = [row for row in sheet.rows if row.line >= first.line and _is_point(row, columns)]
    if heading and first.numbers > len(heading.words) and first.numbers > max(columns) + 1:
        raise HullError(
            f"Line {first.line} has more numbers than the heading has columns. If commas mark the decimals, "
            "separate the columns with semicolons."
        )
    points = np.array([[row.number(c, name) for c, name in zip(columns, "xyz", strict=True)] for row in rows])

    above = [row for row in sheet.rows if row.line < first.line]
    names = [" ".join(f" {row.at(c) or ''}" for row in above if heading and row.line >= heading.line)
             for c in columns]  # fmt: skip
    units = [units_in([name], heading=True) for name in names]
    if all(len(found) == 1 for found in units):
        factors = np.array([METRES_PER_UNIT[next(iter(found))] for found in units])
        points, names = points * (factors / factors[0]), names[:1]
    unit = stated_unit(names, above)

    along = int(np.argmax(np.ptp(points, axis=0)))
    order = [[0, 1, 2], [1, 0, 2], [2, 0, 1]][along]
    groups = defaultdict(list)
    for x, y, z in points[:, order].tolist():
        groups[x].append((y, z))
    if len(groups) > len(points) / 1.5:
        raise HullError(
            "The points do not lie in sections: few of them share a position along the ship. "
            "List them by section, or mesh a point cloud and save it as STL."
        )
    lines = lines_from_points({x: np.array(group) for x, group in groups.items()}, unit)
    to_file = np.eye(3)[order]
    return replace(lines, axes=lines.axes @ to_file, origin=lines.origin @ to_file)


def _heading(sheet: Sheet) -> tuple[Row, list[int]] | None:
    for row in sheet.rows[:200]:
        found = [
            [column for column, cell in enumerate(row.cells) if isinstance(cell, str) and name.match(cell)]
            for name in _HEADINGS
        ]
        if not row.numbers and all(len(columns) == 1 for columns in found):
            return row, [columns[0] for columns in found]
    return None


def _numeric_columns(body: list[Row]) -> list[int]:
    counts = Counter(i for row in body for i, cell in enumerate(row.cells) if isinstance(cell, float))
    return sorted(column for column, count in counts.items() if count > len(body) / 4)


def _unnamed_columns(body: list[Row]) -> list[int]:
    """The last three, if a fourth before them only numbers the sections or the points."""
    columns = _numeric_columns(body)
    if len(columns) == 4:
        pairs = {(row.at(columns[0]), row.at(columns[1])) for row in body if row.numbers == 4}
        numbers, places = ({pair[i] for pair in pairs} for i in (0, 1))
        if len(numbers) != len(pairs) or len(places) > 0.6 * len(body):
            raise HullError("The points have four columns and no heading. Head three of them x, y and z.")
    return columns[-3:]


def _starts_points(row: Row, columns: list[int], heading: Row | None) -> bool:
    if heading:
        return row.line > heading.line
    return isinstance(row.at(columns[0]), float) or all(isinstance(row.at(c), float) for c in columns[1:])


def _is_point(row: Row, columns: list[int]) -> bool:
    """Not a section's name or count of points, a repeated heading, or a remark."""
    cells = [row.at(column) for column in columns]
    return sum(isinstance(cell, float) for cell in cells) >= 2 or (
        isinstance(cells[0], float) and any(isinstance(cell, str) for cell in cells)
    )
