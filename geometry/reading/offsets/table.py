"""Half breadths in a table of stations and waterlines, either way round."""

from __future__ import annotations

import re
from typing import NamedTuple

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats
from icebelt.geometry.reading.offsets.cells import Cell, Row, Sheet, stated_unit, units_in
from icebelt.geometry.reading.offsets.sections import MAX_SECTIONS, Lines, Section
from icebelt.geometry.reading.source import check_limit

_LABEL = re.compile(
    r"(?P<before>[^\W\d]{0,12}[ .=:_]{0,3})(?P<number>-?\d+(?:[.,]\d+)?)(?P<after>[^\d]{0,12})"
)
_BASELINE = re.compile(r"b\.?l\.?|base ?(line)?", re.IGNORECASE)
_NUMBERING = re.compile(r"\b(st|sta|stn|stations?|frames?|fr|no|nr|sections?|ord)(?![a-z])", re.IGNORECASE)
_DISTANCE = re.compile(r"\b[xz](?![a-z])|dist|pos|from|height", re.IGNORECASE)
_LAYOUT = "Head each column with a waterline's height, and begin each row with its station's x."


class _Axis(NamedTuple):
    values: Floats
    labels: list[Cell]
    title: str


def read_table(sheet: Sheet) -> Lines:
    heading = _heading(sheet)
    columns = [c for c, cell in enumerate(heading.cells) if c and _position(cell) is not None]
    rows = [row for row in sheet.rows if row.line > heading.line and _holds_offsets(row, columns)]
    check_limit(max(len(rows), len(columns)), MAX_SECTIONS, "stations or waterlines")
    if len(rows) < 2:
        raise HullError(
            f"Fewer than two rows of offsets follow the heading on line {heading.line}. {_LAYOUT}"
        )
    key = _key_column(heading, columns[0])
    for column in range(key + 1, columns[-1]):
        label = str(heading.at(column) or "")
        if (
            column not in columns
            and not _NUMBERING.search(label)
            and any(r.at(column) is not None for r in rows)
        ):
            heading.number(column, "the position of a station or waterline")
    for row in rows:
        if _position(row.at(key)) is None:
            row.number(key, "the position of a station or waterline")
        if any(
            isinstance(cell, float) and heading.at(c) is None for c, cell in enumerate(row.cells) if c > key
        ):
            raise HullError(f"Line {row.line} has a number in a column with no heading. {_LAYOUT}")
    breadths = np.array([[_half_breadth(row, column) for column in columns] for row in rows])
    down = _axis([row.at(key) for row in rows], str(heading.at(key) or ""))
    across = _axis([heading.at(column) for column in columns], "")
    stations, waterlines = down, across
    if np.ptp(across.values) > np.ptp(down.values):
        stations, waterlines, breadths = across, down, breadths.T
    _check_positions(stations, waterlines, breadths)

    titles = [row for row in sheet.rows if row.line < rows[0].line and row is not heading]
    unit = stated_unit([*heading.words, *(label for label in down.labels if isinstance(label, str))], titles)
    x, z = np.sort(stations.values), np.sort(waterlines.values)
    breadths = breadths[np.argsort(stations.values)][:, np.argsort(waterlines.values)]
    given = ~np.isnan(breadths).all(axis=0)
    z, breadths = z[given], breadths[:, given]
    notes = _fill_gaps(x, z, breadths)
    if unused := [str(c)[:40] for c in heading.cells[columns[0] :] if c is not None and _position(c) is None]:
        notes.append(f"Columns with no height or position were left out: {', '.join(unused)}.")
    return Lines(_sections(x, z, breadths), unit, tuple(notes))


def _heading(sheet: Sheet) -> Row:
    """The first row of positions that is about as wide as the table."""
    width = np.median([row.numbers for row in sheet.body])
    for row in sheet.rows:
        if sum(_position(cell) is not None for cell in row.cells[1:]) >= max(2, 0.6 * width):
            below = next((other for other in sheet.rows if other.line > row.line), row)
            if _NUMBERING.match(" ".join(row.words)) and _DISTANCE.search(str(below.at(0))):
                return below  # the stations' numbers, with their positions beneath
            if isinstance(row.at(0), float) and row.at(0) != 0:
                break
            return row
    raise HullError(f"The offsets are neither x, y, z points nor a table with a heading. {_LAYOUT}")


def _position(cell: Cell) -> float | None:
    """The number in a heading such as 1.5, `WL 1.5`, `z = 1,5 m` or `1500 WL`."""
    if not isinstance(cell, str):
        return cell
    if _BASELINE.fullmatch(cell):
        return 0.0
    match = _LABEL.fullmatch(cell)
    return float(match["number"].replace(",", ".")) if match else None


def _holds_offsets(row: Row, columns: list[int]) -> bool:
    return any(isinstance(row.at(column), float) for column in columns) or (
        isinstance(row.at(columns[0] - 1), float) and any(row.at(column) for column in columns)
    )


def _key_column(heading: Row, first: int) -> int:
    """A station may have a number and a position; the position is the one so headed, else the later."""
    named = [column for column in range(first) if _DISTANCE.search(str(heading.at(column) or ""))]
    return named[0] if named else first - 1


def _half_breadth(row: Row, column: int) -> float:
    if row.at(column) is None:
        return np.nan
    value = row.number(column, "a half breadth")
    if value < 0:
        raise HullError(f"Line {row.line} has a half breadth of {value:g}. Half breadths are not negative.")
    return value


def _axis(labels: list[Cell], title: str) -> _Axis:
    values = np.array([_position(label) for label in labels], float)
    distinct, counts = np.unique(values, return_counts=True)
    if counts.max() > 1:
        raise HullError(
            f"The table has more than one station or waterline at {distinct[counts.argmax()]:g}. "
            f"Give one table, of half breadths. {_LAYOUT}"
        )
    return _Axis(values, labels, title)


def _check_positions(stations: _Axis, waterlines: _Axis, breadths: Floats) -> None:
    if not (breadths > 0).any():
        raise HullError(f"The table has no half breadth above zero. {_LAYOUT}")
    length, breadth = np.ptp(stations.values), 2 * np.nanmax(breadths)
    if _numbered(stations, _NUMBERING) or length < 1.2 * breadth:
        raise HullError(
            f"The stations run from {stations.values.min():g} to {stations.values.max():g} on a ship "
            f"{breadth:g} wide, so they seem to be numbers, not distances. Add a column headed x with "
            "each station's position, in the unit of the half breadths."
        )
    if _numbered(waterlines, re.compile("w", re.IGNORECASE)) or np.ptp(waterlines.values) < breadth / 100:
        raise HullError(
            "The waterlines seem to be numbered, or in another unit than the half breadths. "
            "Head each with its height and unit, such as '2 m'."
        )


def _numbered(axis: _Axis, name: re.Pattern[str]) -> bool:
    """Whether the positions count 0, 1, 2… under a name that does not say they are distances."""
    texts = [axis.title, *(label for label in axis.labels if isinstance(label, str))]
    if units_in(texts, heading=True) or any(_DISTANCE.search(text) for text in texts):
        return False
    return bool(np.diff(np.sort(axis.values)).max() == 1) and any(name.search(text) for text in texts)


def _fill_gaps(x: Floats, z: Floats, breadths: Floats) -> list[str]:
    """A blank with hull before, abaft and above it is a missing offset; any other is outside the hull."""
    hull = breadths > 0

    def beyond(axis: int) -> Floats:
        return np.flip(np.cumsum(np.flip(hull, axis), axis), axis).astype(float)

    missing = np.isnan(breadths) & (np.cumsum(hull, 0) > 0) & (beyond(0) > 0)
    missing &= (beyond(1) > 0) | ~hull.any(axis=1, keepdims=True)
    for level in np.flatnonzero(missing.any(axis=0)):
        known = ~np.isnan(breadths[:, level])
        breadths[missing[:, level], level] = np.interp(x[missing[:, level]], x[known], breadths[known, level])
    if not missing.any():
        return []
    station, level = np.argwhere(missing)[0]
    return [
        f"{missing.sum()} blank offsets inside the hull, the first at x = {x[station]:g}, z = {z[level]:g}, "
        "were interpolated along their waterlines."
    ]


def _sections(x: Floats, z: Floats, breadths: Floats) -> list[Section]:
    real = np.flatnonzero((breadths > 0).any(axis=1))
    sections = []
    for index in range(max(real[0] - 1, 0), min(real[-1] + 2, len(x))):
        given = ~np.isnan(breadths[index])
        if index in real:
            sections.append(Section(x[index], _section(z, breadths[index])))
        elif real[0] < index < real[-1]:
            raise HullError(f"The station at {x[index]:g} has no breadth, so the hull is in two parts.")
        elif given.any():
            sections.append(Section(x[index], np.column_stack([np.zeros(given.sum()), z[given]])))
    return sections


def _section(z: Floats, breadths: Floats) -> Floats:
    y = np.nan_to_num(breadths)

    def edge(outer: int, inner: int, gap: int) -> tuple[float, float]:
        """Where the section, carried on from its last two offsets, meets the centreline."""
        is_keel = gap == 0 and breadths[0] == 0
        if is_keel or not 0 <= inner < len(z) or y[inner] <= y[outer]:
            return 0, z[gap]
        reach = y[outer] * abs(z[outer] - z[inner]) / (y[inner] - y[outer])
        return 0, z[outer] + np.clip(z[gap] - z[outer], -reach, reach)

    points = []
    for start, stop in np.flatnonzero(np.diff(y > 0, prepend=False, append=False)).reshape(-1, 2):
        points += [edge(start, start + 1, start - 1) if start else (0, z[0])]
        points += zip(y[start:stop], z[start:stop], strict=True)
        if y[stop:].any() or (stop < len(z) and breadths[stop] == 0 and y[stop - 1] < y.max()):
            points += [edge(stop - 1, stop - 2, stop)]  # the top of a bulb; blanks above a deck stay open
    return np.array(points, float)
