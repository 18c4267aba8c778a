"""The table that FREE!ship and DELFTship exchange.

Ten lines give the counts of waterlines and stations, five switches and three dimensions. Then come the
waterlines' heights, the aft contour, a row for each station and the forward contour.
"""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats
from icebelt.geometry.reading.offsets.grid import Grid, lines_from_grid
from icebelt.geometry.reading.offsets.sections import MAX_SECTIONS, Lines
from icebelt.geometry.reading.source import check_limit

_HEAD = 10


def _rows(text: str) -> list[tuple[int, list[str]]]:
    cells = (re.findall(r"[^\s;]+", line.partition("//")[0]) for line in text.split("\n"))
    return [(number, row) for number, row in enumerate(cells, start=1) if row]


def is_freeship(text: str) -> bool:
    head = [row for _, row in _rows(text[:4096])[:_HEAD]]
    words = " ".join(row[0] for row in head if len(row) == 1)
    return re.fullmatch(r"\d+ \d+( [01]){5}( [\d.,]+){3}", words) is not None


def read_freeship(text: str) -> Lines:
    rows = _rows(text)
    waterlines, stations, deck, keel, aft, fore, flat = (int(row[0]) for _, row in rows[:7])
    check_limit(max(waterlines, stations), MAX_SECTIONS, "stations or waterlines")
    station = 1 + waterlines + 2 * deck + keel + flat
    widths = [waterlines] * (1 + aft) + [station] * stations + [waterlines] * fore
    if len(rows) != _HEAD + len(widths) or not waterlines or not stations:
        raise HullError(
            f"The head of this FREE!ship or DELFTship table promises {len(widths)} rows of numbers, but "
            f"{len(rows) - _HEAD} follow. The file is cut short, or a count or a switch in its head is wrong."
        )
    z, *rest = (_numbers(*row, width) for row, width in zip(rows[_HEAD:], widths, strict=True))
    x, *columns = np.array(rest[aft : aft + stations]).T
    names = ["deck_z", "deck_y"] * deck + ["keel_z"] * keel
    by_station = {"flat_y": columns.pop(_flat_column(columns, waterlines, bool(deck)))} if flat else {}
    by_station |= dict(zip(names, columns[waterlines:], strict=True))
    breadths = np.array(columns[:waterlines]).T
    if len(set(x)) < stations or len(set(z)) < waterlines or breadths.min() < 0:
        raise HullError("The table repeats a station or a waterline, or has a negative half breadth.")
    contours = (*rest[:aft], *rest[aft + stations :])
    return replace(lines_from_grid(Grid(x, z, breadths, by_station, contours), None), ahead=1)


def _flat_column(columns: list[Floats], waterlines: int, deck: bool) -> int:
    """The flat of bottom stands before the half breadths or after everything; the figures tell which."""
    fullest = int(np.argmax(np.sum(columns[1:waterlines], axis=0)))
    row = np.array(columns)[:, fullest]
    if len(row) - waterlines - 2 * deck == 2:  # beside the keel's height, which is about zero amidships
        return 0 if abs(row[-1]) < abs(row[-2]) or row[0] == row[-1] == 0 else -1
    return 0 if row[0] <= row[-1] else -1


def _numbers(line: int, cells: list[str], count: int) -> Floats:
    try:
        values = np.array([float(cell.replace(",", ".")) for cell in cells])
    except ValueError:
        values = np.zeros(0)
    if len(values) != count or not (np.abs(values) < 1e9).all():
        raise HullError(
            f"Line {line} should have {count} numbers, as the head of the table says. Correct it."
        )
    return values
