"""A hull from its offsets: points by section, a station-by-waterline table, or a ShipX geometry file."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats, Ints
from icebelt.geometry.reading.offsets.cells import Sheet, text_sheet, workbook_sheets
from icebelt.geometry.reading.offsets.loft import loft
from icebelt.geometry.reading.offsets.points import holds_points, read_points
from icebelt.geometry.reading.offsets.sections import Lines
from icebelt.geometry.reading.offsets.shipx import read_shipx
from icebelt.geometry.reading.offsets.table import read_table
from icebelt.geometry.reading.source import check_limit
from icebelt.geometry.reading.text import decode_text

__all__ = ["Offsets", "read_offsets"]

MAX_BYTES = 20_000_000


@dataclass(frozen=True, eq=False)
class Offsets:
    """One side of the hull in the file's own coordinates, wound anticlockwise as seen from the sea."""

    vertices: Floats
    triangles: Ints
    unit: str | None
    """The unit that the file states, if it does."""
    notes: tuple[str, ...]


def read_offsets(data: bytes, suffix: str) -> Offsets:
    """Fair a surface through the offsets in a file with this content and extension."""
    check_limit(len(data), MAX_BYTES, "bytes of offsets")
    if suffix.lower() == ".mgf":
        lines = read_shipx(decode_text(data))
    elif suffix.lower() == ".xlsx" or data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        lines = _read_workbook(workbook_sheets(data))
    else:
        lines = _read_sheet(text_sheet(decode_text(data)))
    vertices, triangles, notes = loft(lines.sections)
    if np.linalg.det(lines.axes) < 0:
        triangles = np.ascontiguousarray(triangles[:, ::-1])
    return Offsets(vertices @ lines.axes + lines.origin, triangles, lines.unit, (*lines.notes, *notes))


def _read_sheet(sheet: Sheet) -> Lines:
    return read_points(sheet) if holds_points(sheet) else read_table(sheet)


def _read_workbook(sheets: dict[str, Sheet]) -> Lines:
    found, faults = {}, {}
    for name, sheet in sheets.items():
        try:
            found[name] = _read_sheet(sheet)
        except HullError as error:
            faults[name] = error
    if len(found) > 1:
        raise HullError(
            f"The sheets {' and '.join(map(repr, found))} each hold offsets. "
            "Hide all but the one to be read, or save that one alone."
        )
    if not found:
        fullest = max(sheets, key=lambda name: len(sheets[name].body))
        raise HullError(f"Sheet '{fullest}': {faults[fullest]}")
    [(name, lines)] = found.items()
    return lines.noting(f"The offsets were read from the sheet '{name}' alone.") if faults else lines
