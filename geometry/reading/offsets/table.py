"""Half breadths in a table of stations and waterlines, either way round."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats
from icebelt.geometry.reading.offsets.cells import TOTAL, Cell, Measure, Row, Sheet, stated_unit
from icebelt.geometry.reading.offsets.grid import Grid, lines_from_grid
from icebelt.geometry.reading.offsets.positions import (
    DISTANCE,
    NUMBERING,
    SHORTEST,
    STATION,
    WATERLINE,
    WIDEST_M,
    Axis,
    factors,
    position,
    station_positions,
    waterline_heights,
)
from icebelt.geometry.reading.offsets.sections import MAX_SECTIONS, Lines
from icebelt.geometry.reading.source import Layout, check_limit

_HEIGHT = r"(height|(?<![a-z])(ht|z)(?![a-z]))"
_OUTLINE = r"(profile|contour|(?<![a-z])x(?![a-z]))"
_NAMED_LINES = {
    "stem": rf"^stem\b|(?=.*(stem|bow|fore|forward|fwd)).*{_OUTLINE}",
    "stern": rf"^stern\b|(?=.*(stern|aft)).*{_OUTLINE}",
    "keel_z": rf"(?=.*(keel|bottom|rabbet)).*{_HEIGHT}|^(keel )?(profile|contour)",
    "flat_y": r"flat of bottom|^fob\b|half siding",
    "deck_z": rf"(?=.*(deck|sheer)).*{_HEIGHT}",
    "deck_y": r"deck|sheer",
}
_MULTIPLIER = re.compile(r"s\.?m\.?|.*(simpson|multipl).*", re.I)
_LAYOUT = "Head each column with a waterline's height, and begin each row with its station's x."


class _Side(NamedTuple):
    """The rows of a table, or its columns."""

    axis: Axis
    others: dict[str, list[Cell]]
    """Those that have a name in place of a position, each with a cell for every position across."""


def read_table(sheet: Sheet, layout: Layout) -> Lines:
    heading = _heading(sheet)
    down, across, cells = _parts(sheet, heading)
    usual = next((cell.unit for row in cells for cell in row if isinstance(cell, Measure)), None)
    titles = [row for row in sheet.rows if row.line <= heading.line + 1 and row.line != heading.line]
    stated = usual or stated_unit([], titles)
    breadths = np.array([_lengths(row, stated) for row in cells])
    if not (breadths > 0).any():
        raise HullError(f"The table has no half breadth above zero. {_LAYOUT}")
    stations, waterlines = down, across
    if not _stations_run_down(down.axis, across.axis, breadths):
        stations, waterlines, breadths = across, down, breadths.T

    notes, widest = [], float(np.nanmax(breadths))
    declared = stated or stations.axis.unit or waterlines.axis.unit
    if not stated and declared == "m" and widest > WIDEST_M:
        breadths, widest, stated = breadths / 1000, widest / 1000, "mm"
        notes.append("The half breadths are taken as millimetres.")
    unit = declared or layout.unit or ("mm" if widest > WIDEST_M else "m")
    x, said = station_positions(stations.axis, 2 * widest, unit, layout)
    z, also = waterline_heights(waterlines.axis, 2 * widest, unit, layout)
    if layout.spaced and not (declared or layout.unit):
        declared, said = unit, [*said, f"The half breadths have no unit of their own; {unit} is taken."]

    by_station, unused = _named(waterlines.others, ("keel_z", "flat_y", "deck_z", "deck_y"))
    contours, more = _named(stations.others, ("stem", "stern"))
    if "deck_z" not in by_station and "deck_y" in by_station:
        unused.append(by_station.pop("deck_y")[0])
    if unused := unused + more:
        notes.append(f"Rows and columns with no height or position were left out: {', '.join(unused)}.")

    def lengths(name: str, cells: list[Cell], usual: str | None) -> Floats:
        return _lengths(cells, unit, stated_unit([name], []) or usual)

    per_station = {key: lengths(*line, stated) for key, line in by_station.items()}
    grid = Grid(
        x, z, breadths, per_station, tuple(lengths(*line, stations.axis.unit) for line in contours.values())
    )
    lines = lines_from_grid(grid, declared).noting(*notes, *said, *also)
    return replace(lines, ahead=_ahead(stations.axis))


def _heading(sheet: Sheet) -> Row:
    """The first row of positions that is about as wide as the table."""
    width = np.median([row.numbers for row in sheet.body])
    for row in sheet.rows:
        if sum(position(cell) is not None for cell in row.cells[1:]) >= max(2, 0.6 * width):
            below = next((other for other in sheet.rows if other.line > row.line), row)
            name = " ".join(below.words[:2])
            if DISTANCE.search(name) and below.numbers > 1 and position(name) is None and not _kind(name):
                return below  # numbers, with their positions beneath
            if position(row.at(0)) is not None and len(row.cells) == len(below.cells) - 1:
                return row._replace(cells=(None, *row.cells))  # spaces cannot mark an empty corner
            if isinstance(row.at(0), float) and row.at(0) != 0:
                break
            return row
    raise HullError(f"The offsets are neither x, y, z points nor a table with a heading. {_LAYOUT}")


def _parts(sheet: Sheet, heading: Row) -> tuple[_Side, _Side, list[list[Cell]]]:
    """The rows, the columns and the half breadths between them."""
    columns = [c for c, cell in enumerate(heading.cells) if c and position(cell) is not None]
    key = _key_column(heading, columns[0])
    rows, named_rows = [], {}
    for row in sheet.rows:
        if row.line <= heading.line or not _holds_offsets(row, columns):
            continue
        name = " ".join(cell for cell in row.cells[: columns[0]] if isinstance(cell, str))
        if position(row.at(key)) is not None:
            rows.append(row)
        elif _kind(name) or TOTAL.search(name) or _MULTIPLIER.fullmatch(name) or _sums(row, rows, columns):
            named_rows[name or f"line {row.line}"] = [row.at(column) for column in columns]
        else:
            row.number(key, "the position of a station or waterline")
    check_limit(max(len(rows), len(columns)), MAX_SECTIONS, "stations or waterlines")
    if len(rows) < 2:
        raise HullError(
            f"Fewer than two rows of offsets follow the heading on line {heading.line}. {_LAYOUT}"
        )
    named_columns = {}
    for column in range(key + 1, max(len(row.cells) for row in rows)):
        filled = [row for row in rows if isinstance(row.at(column), float)]
        if column in columns or not filled:
            continue
        if not (name := str(heading.at(column) or "")) and column > columns[0]:
            raise HullError(f"Line {filled[0].line} has a number in a column with no heading. {_LAYOUT}")
        known = _kind(name) or NUMBERING.search(name) or _MULTIPLIER.fullmatch(name)
        if column < columns[-1] and not known:
            heading.number(column, "the position of a station or waterline")
        named_columns[name] = [row.at(column) for row in rows]
    down = _axis([row.at(key) for row in rows], str(heading.at(key) or ""))
    across = _axis([heading.at(column) for column in columns], "")
    cells = [[_half_breadth(row, column) for column in columns] for row in rows]
    return _Side(down, named_rows), _Side(across, named_columns), cells


def _holds_offsets(row: Row, columns: list[int]) -> bool:
    return any(isinstance(row.at(column), float) for column in columns) or (
        isinstance(row.at(columns[0] - 1), float) and any(row.at(column) for column in columns)
    )


def _sums(row: Row, above: list[Row], columns: list[int]) -> bool:
    """Whether it adds up the rows above it."""
    values = np.nan_to_num(
        [_lengths([each.at(column) for column in columns], None) for each in (row, *above)]
    )
    return len(above) > 2 and bool(np.allclose(values[0], values[1:].sum(axis=0), rtol=0.01))


def _key_column(heading: Row, first: int) -> int:
    """A station may have a number and a position; the position is the one so headed, else the later."""
    titles = {column: str(heading.at(column) or "") for column in range(first)}
    free = [column for column, title in titles.items() if not (_kind(title) or _MULTIPLIER.fullmatch(title))]
    named = [column for column in free if DISTANCE.search(titles[column])]
    return named[0] if named else max(free, default=0)


def _half_breadth(row: Row, column: int) -> Cell:
    if row.at(column) is not None and (value := row.number(column, "a half breadth")) < 0:
        raise HullError(f"Line {row.line} has a half breadth of {value:g}. Half breadths are not negative.")
    return row.at(column)


def _axis(labels: list[Cell], title: str) -> Axis:
    axis = Axis(labels, title)
    distinct, counts = np.unique(axis.in_unit(axis.unit), return_counts=True)
    if counts.max() > 1:
        raise HullError(
            f"The table has more than one station or waterline at {distinct[counts.argmax()]:g}. "
            f"Give one table, of half breadths. {_LAYOUT}"
        )
    return axis


def _stations_run_down(down: Axis, across: Axis, breadths: Floats) -> bool:
    """By the labels; else by which is as long as a ship; by the corner; by whose breadths rise and fall."""

    def evidence(axis: Axis, sums: Floats) -> tuple[float, ...]:
        words = " ".join(axis.texts[1:])
        named = bool(STATION.search(words)) - bool(WATERLINE.search(words))
        titled = bool(re.match(r"x(?![a-z])", axis.title, re.I)) - bool(
            re.match(r"z(?![a-z])", axis.title, re.I)
        )
        length = float(np.ptp(axis.in_unit(down.unit or across.unit)))
        long = SHORTEST < length / (2 * np.nanmax(breadths)) < 50
        return named, length * long, titled, round(1 - max(sums[0], sums[-1]) / sums.max(), 1), len(sums)

    return evidence(down, np.nansum(breadths, axis=1)) >= evidence(across, np.nansum(breadths, axis=0))


def _kind(name: str) -> str | None:
    return next((kind for kind, words in _NAMED_LINES.items() if re.search(words, name, re.I)), None)


def _named(
    others: dict[str, list[Cell]], kinds: Sequence[str]
) -> tuple[dict[str, tuple[str, list[Cell]]], list[str]]:
    """The first line of each of these kinds, with its name, and the names of the rest."""
    found: dict[str, tuple[str, list[Cell]]] = {}
    unused = []
    for name, cells in others.items():
        if (kind := _kind(name)) and kind in kinds and kind not in found:
            found[kind] = name[:40], cells
        else:
            unused.append(name[:40])
    return found, unused


def _lengths(cells: Sequence[Cell], unit: str | None, usual: str | None = None) -> Floats:
    values: Floats = np.array([cell if isinstance(cell, float) else np.nan for cell in cells])
    return values * factors(cells, usual, unit)


def _ahead(stations: Axis) -> int:
    aft, fore = stations.perpendicular(-1), stations.perpendicular(1)
    return 0 if aft is None or fore is None else int(np.sign(fore - aft))
