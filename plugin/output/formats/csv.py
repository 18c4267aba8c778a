"""`areas.csv`, and beside it the stations, boundaries and checks."""

from __future__ import annotations

import csv
import io
from collections.abc import Sequence
from typing import TYPE_CHECKING

from icebelt.plugin.output.formats.sheets import Row, Value, grid, tables

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result


def render(assessment: Result, colour_by: str) -> dict[str, bytes]:
    """A table with no rows is written too, so that none is left over from an earlier run."""
    return {f"{name}.csv": encoded(rows) for name, rows in tables(assessment).items()}


def encoded(rows: Sequence[Row]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([_inert(value) for value in row] for row in grid(rows) if row)
    return text.getvalue().encode("utf-8-sig")  # Excel reads UTF-8 only after a BOM


def _inert(value: Value) -> Value:
    """A spreadsheet would run a text that opens like a formula."""
    return (
        f"'{value}" if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")) else value
    )
