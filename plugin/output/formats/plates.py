"""The plate schedule, as `plates.xlsx` and as CSV. Filled in, either is read again as `as_built`."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from icebelt.plugin.ice.layout.as_built import FILLED_IN, SIDES, Survey
from icebelt.plugin.ice.layout.schedule import Schedule
from icebelt.plugin.output.formats.csv import encoded
from icebelt.plugin.output.formats.sheets import Row
from icebelt.rules.checks import worst

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result

_ORDERED = ("length_m", "width_m", "t_plate_mm", "grade", "mass_t")
_TO_FILL_IN, _FAILS = "FFF8D6", "F8CBC3"


def render(assessment: Result, colour_by: str) -> dict[str, bytes]:
    assert assessment.schedule is not None
    plates = list(_rows(assessment, assessment.schedule))
    sums = [row._asdict() for row in assessment.schedule.totals]
    return {
        "plates.xlsx": _workbook(plates, sums),
        "plates.csv": encoded(plates),
        "plate-totals.csv": encoded(sums),
    }


def _rows(assessment: Result, schedule: Schedule) -> Iterator[Row]:
    surveys = assessment.surveys
    for plate in sorted(schedule.plates, key=lambda plate: (re.split(r"\d", plate.name)[0], plate.x_m)):
        figures = {
            key: round(value, 4) if isinstance(value, float) else value for key, value in vars(plate).items()
        }
        for side in SIDES:
            survey = surveys.get(f"{plate.name} {side}", Survey())
            check = worst(("", check) for check in survey.checks.values()).get("")
            yield {
                "plate": plate.name,
                "side": side,
                **{key: figures[key] for key in _ORDERED},
                **{key: getattr(survey, key) for key in FILLED_IN},
                "verdict": check.verdict if check else None,
                "action": "renew" if survey.renew else None,
                **{key: value for key, value in figures.items() if key != "name"},
            }


def _workbook(plates: list[Row], sums: list[Row]) -> bytes:
    from openpyxl.styles import PatternFill

    from icebelt.plugin.output.formats.xlsx import workbook

    book: Any = workbook({"plates": plates, "totals": sums})
    for row, cells in zip(plates, book["Plates"].iter_rows(min_row=2), strict=True) if plates else ():
        for key, cell in zip(row, cells, strict=True):
            failed = key in ("verdict", "action") and row["verdict"] == "fail"
            if failed or key in FILLED_IN:
                cell.fill = PatternFill("solid", fgColor=_FAILS if failed else _TO_FILL_IN)
            if key.endswith("_mm"):
                cell.number_format = "0.0#"
    book.save(stream := io.BytesIO())
    return stream.getvalue()
