"""`panels.csv`: a row for each bay on one side."""

from __future__ import annotations

from typing import TYPE_CHECKING

from icebelt.plugin.output.formats.csv import encoded

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result


def render(assessment: Result, colour_by: str) -> bytes:
    assert assessment.framework is not None
    order = {code: number for number, code in enumerate(assessment.areas)}
    rows = sorted(
        assessment.framework.rows, key=lambda row: (order[row["area"]], round(row["x_m"], 2), row["z_m"])
    )
    return encoded(
        [{key: round(v, 6) if isinstance(v, float) else v for key, v in row.items()} for row in rows]
    )
