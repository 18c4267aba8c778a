"""`result.xlsx`: a summary, the tables of the CSV files, and every step of the calculation."""

from __future__ import annotations

import io
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill

from icebelt.plugin.output.formats.sheets import Row, grid, tables
from icebelt.plugin.output.report.page import DISCLAIMER
from icebelt.rules.figure import Figure, Finding, leaves
from icebelt.rules.notation import written

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result


def render(assessment: Result, colour_by: str) -> bytes:
    sheets = {
        "summary": list(_summary(assessment)),
        **tables(assessment),
        "calculation": list(_figures(assessment)),
    }
    book = workbook(sheets)
    for cell in book["Summary"]["B"][1:]:
        cell.alignment = Alignment(wrap_text=True)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def workbook(sheets: Mapping[str, Sequence[Row]]) -> Any:
    book = Workbook()
    book.remove(book.active)
    book.properties.creator = "icebelt"
    for name, rows in sheets.items():
        if rows:
            _fill(book.create_sheet(name.capitalize()), rows, 130 if name == "summary" else 50)
    return book


def _summary(assessment: Result) -> Iterator[Row]:
    found, source = assessment.requirements, assessment.hull.source
    entries = {
        "Ship": [assessment.name],
        "Ice class": [found.notation],
        "Rules": [found.rule_set],
        "Verdict": [assessment.verdict, DISCLAIMER],
        "Hull": [source.name],
        "SHA-256": [source.sha256 or ""],
        "Outside the rule": found.outside_rule,
        "Warning": assessment.warnings,
        "Overridden": assessment.overridden,
        "Assumed": assessment.assumptions,
        "Not assessed": [f"{what}: {why}" for what, why in found.not_assessed.items()],
    }
    return ({"item": item, "text": text} for item, texts in entries.items() for text in texts if text)


def _figures(assessment: Result) -> Iterator[Row]:
    chapters = {chapter.key: chapter.content for chapter in assessment.requirements.chapters}
    for path, value in leaves(chapters, Figure | Finding):
        working = value.working
        yield {
            "path": path,
            "label": working.label,
            "symbol": working.symbol,
            "value": value,
            "unit": working.unit,
            "formula": working.formula and written(working.formula),
            "numbers": working.formula and written(working.formula, working.inputs),
            "governed_by": working.governed_by,
            "clause": working.clause,
            "grade": working.grade,
            "weakest_grade": working.weakest_grade,
            "note": working.note,
        }


def _fill(sheet: Any, rows: Sequence[Row], widest: int) -> None:
    for row in grid(rows):
        sheet.append(row)
    for heading, *cells in sheet.columns:
        heading.font, heading.fill = Font(bold=True, color="FFFFFF"), PatternFill("solid", fgColor="14568C")
        longest = max(len(c.value) if isinstance(c.value, str) else 9 for c in (heading, *cells))
        sheet.column_dimensions[heading.column_letter].width = min(longest, widest) + 3
        for cell in cells:
            if isinstance(cell.value, str):
                cell.data_type, cell.quotePrefix = "s", True  # never a formula, even after an edit
            elif not isinstance(cell.value, int):
                cell.number_format = "0.000"
    sheet.freeze_panes = "B2"
