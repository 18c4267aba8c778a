"""x, y, z points, listed by section or by waterline."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats, Ints
from icebelt.geometry.reading.offsets.cells import TOTAL, Cell, Row, Sheet, stated_unit
from icebelt.geometry.reading.offsets.grid import Grid, lines_from_grid
from icebelt.geometry.reading.offsets.ordering import (
    centre_and_side,
    one_side,
    round_the_girths,
    z_points_down,
)
from icebelt.geometry.reading.offsets.positions import (
    DISTANCE,
    STATION,
    WATERLINE,
    WIDEST_M,
    Axis,
    factors,
    station_positions,
    waterline_heights,
)
from icebelt.geometry.reading.offsets.sections import MAX_SECTIONS, Lines, Section
from icebelt.geometry.reading.source import Layout, check_limit

# For each of x, y and z, its names from the surest to the least sure.
_HEADINGS = (
    (r"(?<![a-z])x(?![a-z])", r"^long|dist|position", STATION.pattern),
    (r"(?<![a-z])y(?![a-z])", r"half|breadth|^trans|^offset|^hb\b|beam|width"),
    (r"(?<![a-z])z(?![a-z])", r"height|^vert", rf"{WATERLINE.pattern}|dra(f|ugh)t"),
)
_FRACTION = re.compile(r"(/|over) ?_?\(?(l|lpp|b|b2|t|d)\b|norm|non.?dim", re.I)
_SAME_X = 5e-5
"""Of the length: 5 mm in 100 m, which covers rounding and is less than any two stations lie apart."""
_LONGEST_TABLE = 200
"""More rows than this, of three or four numbers, are points."""
_NO_POINTS = "No row under the heading has numbers for x, y and z. Check the separators."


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
    return len(columns) in (3, 4) and (len(places) <= 0.6 * len(body) or len(body) > _LONGEST_TABLE)


def read_points(sheet: Sheet, layout: Layout) -> Lines:
    heading, columns = _heading(sheet) or (None, _unnamed_columns(sheet.body))
    first = next((row for row in sheet.body if _starts_points(row, columns, heading)), None)
    if first is None:
        raise HullError(_NO_POINTS)
    if heading and first.numbers > len(heading.words) and first.numbers > max(columns) + 1:
        raise HullError(
            f"Line {first.line} has more numbers than the heading has columns. If commas mark the decimals, "
            "separate the columns with semicolons."
        )
    above = [row for row in sheet.rows if row.line < first.line]
    titles = [row for row in above if heading and row.line >= heading.line]
    names = [" ".join(f" {row.at(column) or ''}" for row in titles) for column in columns]
    if any(_FRACTION.search(name) for name in names):
        raise HullError("The offsets are fractions of the main dimensions. Multiply them out to lengths.")
    cells = _cells([row for row in sheet.rows if row.line >= first.line and _is_point(row, columns)], columns)
    points, unit, notes = _lengths([Axis(*pair) for pair in zip(cells, names, strict=True)], above, layout)

    along = 0 if layout.spaced else int(np.argmax(np.ptp(points, axis=0)))
    order = [along, *(axis for axis in range(3) if axis != along)]
    if layout.up and "xyz".index(layout.up[1]) == order[1]:
        order = [along, order[2], order[1]]
    groups, profile = _by_section(points[:, order])
    lines = lines_from_points(groups, unit, layout.z_down, profile).noting(*notes)
    to_file = np.eye(3)[order]
    return replace(lines, axes=lines.axes @ to_file, origin=lines.origin @ to_file)


def lines_from_points(
    groups: Mapping[float, Floats], unit: str | None, z_down: bool | None, profile: Floats | None = None
) -> Lines:
    """Sections from the (y, z) listed at each x. `profile` holds (x, z) that were listed apart from them."""
    check_limit(len(groups), MAX_SECTIONS, "sections")
    centre, side = centre_and_side(list(groups.values()))
    widest = max(float(np.abs(points[:, 0] - centre).max()) for points in groups.values())
    halves = {x: one_side((points - (centre, 0)) * (side, 1), widest) for x, points in sorted(groups.items())}
    for x, points in halves.items():
        if not len(points):
            raise HullError(f"The section at {x:g} is on the other side from the rest. List all on one side.")
        if len(points) == 1 and points[0, 0]:
            raise HullError(
                f"The section at {x:g} has only one point. List the points by section, "
                "all of one section with the same x."
            )
    up = -1 if (z_points_down(list(halves.values())) if z_down is None else z_down) else 1
    halves = {x: points * (1, up) for x, points in halves.items()}
    lines = _from_grid(halves, unit) or _from_girths(halves, unit)
    apart = np.zeros((0, 2)) if profile is None else profile * (1, up)
    lines = replace(lines, profile=np.vstack([lines.profile, apart]))
    return replace(lines, axes=np.diag([1.0, side, up]), origin=np.array([0, centre, 0]))


def _from_grid(halves: Mapping[float, Floats], unit: str | None) -> Lines | None:
    """A table that was written out point by point: its zeros are outside the hull, not on its keel."""
    rows = [points[np.argsort(points[:, 1])] for points in halves.values()]
    z = rows[0][:, 1]
    if len(z) < 4 or not np.diff(z).all() or any(not np.array_equal(row[:, 1], z) for row in rows):
        return None
    return lines_from_grid(Grid(np.array(list(halves)), z, np.array(rows)[..., 0]), unit)


def _from_girths(halves: Mapping[float, Floats], unit: str | None) -> Lines:
    """Points on the centreline alone are of the profile. Where one set lies past an end, it is the tip."""
    sections = list(map(Section, halves, round_the_girths(list(halves.values()))))
    real = [index for index, section in enumerate(sections) if not section.on_centreline]
    before, after = sections[: real[0]], sections[real[-1] + 1 :]
    kept = [*before * (len(before) == 1), *(sections[index] for index in real), *after * (len(after) == 1)]
    places = {section.x for section in kept}
    profile = [(x, z) for x, points in sections if x not in places for z in points[:, 1]]
    if profile:
        profile += [(each.x, z) for each in kept if each.on_centreline for z in each.points[:, 1]]
    return Lines(kept, unit, profile=np.reshape(profile, (-1, 2)))


def _by_section(points: Floats) -> tuple[dict[float, Floats], Floats]:
    """Each x with its (y, z) in the order of the file, and the (x, z) of a profile that is listed apart."""
    station = _stations(points)
    blocks = np.split(np.arange(len(points)), np.flatnonzero(np.diff(station)) + 1)
    on_profile = np.zeros(len(points), bool)
    if len(blocks) < len(points) / 3:  # listed by section, so what stands alone is no part of one
        for rows in blocks:
            on_profile[rows] = not points[rows, 1].any()
        on_profile &= np.isin(station, station[points[:, 1] != 0])
    if len(np.unique(station[points[:, 1] != 0])) > np.count_nonzero(points[:, 1]) / 1.5 > 4:
        raise HullError(
            "The points do not lie in sections: few of them share a position along the ship. "
            "List them by section, or mesh a point cloud and save it as STL."
        )
    check_limit(int(station.max()), MAX_SECTIONS, "sections")
    groups = (points[(station == number) & ~on_profile] for number in range(station.max() + 1))
    return {float(np.median(group[:, 0])): group[:, 1:] for group in groups}, points[on_profile][:, ::2]


def _stations(points: Floats) -> Ints:
    """A number for each point, shared where x differs by noise. Two whole sections at a step stay two."""
    places, place = np.unique(points[:, 0], return_inverse=True)
    apart = np.diff(places) > _SAME_X * np.ptp(places)
    for index in np.flatnonzero(~apart)[:MAX_SECTIONS]:
        rows = [np.flatnonzero(place == each) for each in (index, index + 1)]
        heights = [points[each, 2] for each in rows]
        shared = min(map(max, heights)) - max(map(min, heights))
        in_blocks = all(len(each) > 1 and np.ptp(each) == len(each) - 1 for each in rows)
        apart[index] = in_blocks and shared > np.ptp(np.concatenate(heights)) / 4
    numbers: Ints = np.concatenate([[0], np.cumsum(apart)])[place]
    return numbers


def _cells(rows: list[Row], columns: list[int]) -> list[list[Cell]]:
    """The three columns. Where x stands only in each section's first row, it holds for those below."""
    sparse = sum(row.at(columns[0]) is None for row in rows) > len(rows) / 2
    cells: list[list[Cell]] = []
    for row in rows:
        x = cells[-1][0] if sparse and cells and row.at(columns[0]) is None else row.number(columns[0], "x")
        cells.append([x, row.number(columns[1], "y"), row.number(columns[2], "z")])
    if not cells:
        raise HullError(_NO_POINTS)
    return [list(column) for column in zip(*cells, strict=True)]


def _lengths(axes: list[Axis], above: list[Row], layout: Layout) -> tuple[Floats, str | None, list[str]]:
    """The points in one unit, that unit if it is known, and what was assumed."""
    declared = next((axis.unit for axis in axes if axis.unit), None) or stated_unit([], above)
    x, y, z = (np.array(axis.labels, float) * factors(axis.labels, axis.unit, declared) for axis in axes)
    widest, notes = float(np.abs(y).max()), list[str]()
    unit = declared or layout.unit or ("mm" if widest > WIDEST_M else "m")
    for values, axis, name, spaced, place in (
        (x, axes[0], STATION, layout.station_spacing_m or layout.lpp_m, station_positions),
        (z, axes[2], WATERLINE, layout.waterline_spacing_m, waterline_heights),
    ):
        if spaced or (name.search(axis.title) and not axis.unit and not DISTANCE.search(axis.title)):
            numbers, which = np.unique(values, return_inverse=True)
            positions, said = place(Axis(numbers.tolist(), axis.title), 2 * widest, unit, layout)
            values[:], notes = positions[which], notes + said
    return np.column_stack([x, y, z]), unit if layout.spaced else declared, notes


def _heading(sheet: Sheet) -> tuple[Row, list[int]] | None:
    for row in sheet.rows[:_LONGEST_TABLE]:
        words = {column: cell for column, cell in enumerate(row.cells) if isinstance(cell, str)}
        found: dict[int, int] = {}
        for rank in range(3):
            for axis, names in enumerate(_HEADINGS):
                if axis not in found and rank < len(names):
                    fits = [c for c, word in words.items() if re.search(names[rank], word, re.I)]
                    if len(fits := [column for column in fits if column not in found.values()]) == 1:
                        found[axis] = fits[0]
        waterlines = sum(bool(re.search(r"\d", word)) for word in words.values()) > 3
        if len(found) == 3 and not row.numbers and not waterlines and _heads_numbers(sheet, row):
            return row, [found[axis] for axis in range(3)]
    return None


def _heads_numbers(sheet: Sheet, heading: Row) -> bool:
    """Not so a title over a table of half breadths, whose rows are far wider than it."""
    below = [row for row in sheet.body if row.line > heading.line][:5]
    return not below or min(row.numbers for row in below) <= 2 * len(heading.words)


def _numeric_columns(body: list[Row]) -> list[int]:
    counts = Counter(i for row in body for i, cell in enumerate(row.cells) if isinstance(cell, float))
    return sorted(column for column, count in counts.items() if count > len(body) / 4)


def _unnamed_columns(body: list[Row]) -> list[int]:
    """The last three, if a fourth before them only numbers the sections or the points."""
    columns = _numeric_columns(body)
    if len(columns) == 4:
        whole = [row for row in body if row.numbers == 4]
        pairs = {(row.at(columns[0]), row.at(columns[1])) for row in whole}
        numbers, places = ({pair[i] for pair in pairs} for i in (0, 1))
        if len(numbers) != len(pairs) or len(places) > 0.6 * len(body):
            raise HullError("The points have four columns and no heading. Head three of them x, y and z.")
    return columns[-3:]


def _starts_points(row: Row, columns: list[int], heading: Row | None) -> bool:
    if heading:
        return row.line > heading.line
    return isinstance(row.at(columns[0]), float) or all(isinstance(row.at(c), float) for c in columns[1:])


def _is_point(row: Row, columns: list[int]) -> bool:
    """Not a section's name or count of points, a repeated heading, a total or a remark."""
    cells = [row.at(column) for column in columns]
    if not isinstance(cells[0], float) and TOTAL.search(" ".join(row.words)):
        return False
    return sum(isinstance(cell, float) for cell in cells) >= 2 or (
        isinstance(cells[0], float) and any(isinstance(cell, str) for cell in cells)
    )
