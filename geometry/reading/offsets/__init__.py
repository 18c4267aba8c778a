"""A hull from its offsets: points by section, a table of half breadths, or a FREE!ship or ShipX file."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats, Ints
from icebelt.geometry.primitives.placement import direction_name
from icebelt.geometry.reading.offsets.cells import Sheet, text_sheet, workbook_sheets
from icebelt.geometry.reading.offsets.checks import check_sections, check_surface
from icebelt.geometry.reading.offsets.decks import shell_only
from icebelt.geometry.reading.offsets.freeship import is_freeship, read_freeship
from icebelt.geometry.reading.offsets.loft import loft
from icebelt.geometry.reading.offsets.points import holds_points, read_points
from icebelt.geometry.reading.offsets.sections import NEAR_BASELINE, Lines, Size
from icebelt.geometry.reading.offsets.shipx import is_shipx, read_shipx
from icebelt.geometry.reading.offsets.table import read_table
from icebelt.geometry.reading.offsets.triangles import triangulated
from icebelt.geometry.reading.source import Layout, check_limit, listed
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
    warnings: tuple[str, ...] = ()
    up: str = "+z"
    bow: str | None = None
    """Where the file says which end it is."""
    baseline: float | None = None
    """Zero, where that is near the keel."""


def read_offsets(data: bytes, suffix: str, layout: Layout | None = None) -> Offsets:
    """Fair a surface through the offsets in a file with this content and extension, and check it."""
    check_limit(len(data), MAX_BYTES, "bytes of offsets")
    lines = _read(data, suffix.lower(), layout or Layout())
    sections = shell_only(lines.sections)
    warnings = check_sections(sections)
    grid, notes = loft(sections, lines.profile)
    mesh = triangulated(grid)
    check_surface(mesh, sections)
    size = Size.of(sections)
    return Offsets(
        mesh.vertices @ lines.axes + lines.origin,
        np.ascontiguousarray(mesh.triangles[:, :: 1 if np.linalg.det(lines.axes) > 0 else -1]),
        lines.unit,
        (*lines.notes, *notes),
        (*lines.warnings, *warnings),
        direction_name(lines.axes[2]),
        direction_name(lines.ahead * lines.axes[0]) if lines.ahead else None,
        0.0 if abs(size.keel) <= NEAR_BASELINE * size.depth else None,
    )


def _read(data: bytes, suffix: str, layout: Layout) -> Lines:
    if suffix == ".xlsx" or data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return _read_workbook(workbook_sheets(data, layout.sheet), layout)
    layout.refuse_unused("The file is text, not a workbook.", spacings=False)
    text = decode_text(data)
    if suffix == ".mgf" or is_shipx(text):
        layout.refuse_unused("A ShipX file gives the positions of its sections.")
        return read_shipx(text, layout.z_down)
    if is_freeship(text):
        layout.refuse_unused("A FREE!ship or DELFTship table gives the positions of its offsets.")
        return read_freeship(text)
    return _read_sheet(text_sheet(text), layout)


def _read_sheet(sheet: Sheet, layout: Layout) -> Lines:
    return read_points(sheet, layout) if holds_points(sheet) else read_table(sheet, layout)


def _read_workbook(sheets: dict[str, Sheet], layout: Layout) -> Lines:
    found, faults = {}, {}
    for name, sheet in sheets.items():
        try:
            found[name] = _read_sheet(sheet, layout)
        except HullError as error:
            faults[name] = error
    if len(found) > 1:
        raise HullError(
            f"The sheets {' and '.join(map(repr, found))} each hold offsets. Pick one with --sheet."
        )
    if not found:
        fullest = max(sheets, key=lambda name: len(sheets[name].body))
        others = f" Or pick another sheet with --sheet: {listed(list(sheets))}." * (len(sheets) > 1)
        raise HullError(f"Sheet '{fullest}': {faults[fullest]}{others}")
    [(name, lines)] = found.items()
    return lines.noting(f"The offsets were read from the sheet '{name}' alone.") if faults else lines
