"""Rows of cells from delimited text or a workbook, with numbers read as people type them."""

from __future__ import annotations

import csv
import io
import math
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from icebelt.geometry.errors import HullError
from icebelt.geometry.reading.source import check_limit, listed

MAX_CELLS = 2_000_000
_MAX_UNZIPPED_BYTES = 200_000_000
_LARGEST = 1e9

Cell = float | str | None

TOTAL = re.compile(
    r"\b(sub)?(totals?|sums?|summe|summa|areas?|mean|average|max|min)\b|[Σ∑]|итого|сумма", re.I
)
"""The name of a row that is worked out from the offsets."""

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
_NUMERAL = re.compile(r"[+-]?[.,]?\d[\d.,]*([eE][+-]?\d+)?")
_SPACED = re.compile(r"[+-]?\d{1,3}([ '’]\d{3})+([.,]\d+)?")
_GROUPED = {mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(\{mark}\d{{3}})+") for mark in ".,"}
_BLANKS = {"", "-", "--", "---", "–", "—", "n/a", "na", "#n/a", "null", "none"}
_UNITS = {
    "mm": r"mm|millimet(?:re|er)s?|мм",
    "cm": r"cm|centimet(?:re|er)s?",
    "m": r"m|met(?:re|er)s?|м",
    "ft": r"ft|feet",
    "in": r"in|inch(?:es)?",
}
_MEASURE = re.compile(rf"({_NUMERAL.pattern}) ?(?P<unit>{'|'.join(_UNITS.values())}|'|\")\.?", re.IGNORECASE)
_IMPERIAL = re.compile(r"(\d{1,3})(?:-(\d\d?)-([0-7])[+-]?|' ?-? ?(\d\d?(?:\.\d+)?)(?:\"|''))")
"""Feet, inches and eighths, as 12-6-4, or feet and inches, as 12' 6"."""
_SPACE_BEFORE_UNIT = re.compile(rf"\s+(?=[(\[])|(?<=\d) (?=({'|'.join(_UNITS.values())})(\s|$))")


class Measure(float):
    """A number that was typed with its unit."""

    unit: str

    def __new__(cls, value: float, unit: str) -> Measure:
        measure = super().__new__(cls, value)
        measure.unit = unit
        return measure


class Row(NamedTuple):
    line: int
    cells: tuple[Cell, ...]

    def at(self, column: int) -> Cell:
        return self.cells[column] if column < len(self.cells) else None

    @property
    def numbers(self) -> int:
        return sum(isinstance(cell, float) for cell in self.cells)

    @property
    def words(self) -> list[str]:
        return [cell for cell in self.cells if isinstance(cell, str)]

    def number(self, column: int, what: str) -> float:
        cell = self.at(column)
        if not isinstance(cell, float):
            found = "nothing" if cell is None else repr(cell[:40])
            raise HullError(f"Line {self.line} has {found} where {what} should be. Give a number there.")
        return cell


@dataclass(frozen=True)
class Sheet:
    rows: tuple[Row, ...]
    """Those that hold something."""

    @property
    def body(self) -> list[Row]:
        return [row for row in self.rows if row.numbers >= 2]


def text_sheet(text: str) -> Sheet:
    lines = _plain(text).split("\n")
    sample = [line for line in lines if line.strip()][:300]
    try:
        delimiter = max(";\t|, ", key=lambda mark: sum(_is_numeric(_split(line, mark)) for line in sample))
        return sheet_of(_split(line, delimiter) for line in lines)
    except csv.Error:
        raise HullError("The file is not a table of offsets: a line of it cannot be split.") from None


def _plain(text: str) -> str:
    """With full-width digits and the like in their usual form, and 9½ as 9 1/2."""
    return unicodedata.normalize("NFKC", re.sub(r"(?<=\d)(?=[¼½¾])", " ", text)).replace("⁄", "/")


def _split(line: str, delimiter: str) -> list[str]:
    if line.lstrip().startswith(("#", "//", "!", "%")):
        line = line.lstrip("#/!% \t")
        if _is_numeric(_split(line, delimiter)) or _is_numeric(line.split()):
            return []  # offsets that were commented out; any other comment may be the heading
    line = re.split(r"\s(?:#|//)\s", line)[0]
    if delimiter == " ":
        return [cell.strip('"') for cell in _SPACE_BEFORE_UNIT.sub("", line).split()]
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])


def _is_numeric(cells: Sequence[str]) -> bool:
    """Whether these look like a row of offsets, which may have a label and a remark."""
    numerals = sum(
        any(form.fullmatch(_tidy(cell)) for form in (_NUMERAL, _MEASURE, _IMPERIAL)) for cell in cells
    )
    return numerals >= 3 and not any(re.fullmatch(r"\d+[\s;|]+[+-]?\d+", _tidy(cell)) for cell in cells)


def workbook_sheets(data: bytes, wanted: str | None = None) -> dict[str, Sheet]:
    """The sheet that is wanted, or else the visible sheets that hold something."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            size = sum(member.file_size for member in archive.infolist())
        check_limit(size, _MAX_UNZIPPED_BYTES, "bytes in the unzipped workbook")
        with warnings.catch_warnings(action="ignore"):  # about styles and extensions that are not read
            values, formulas = (
                openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only)
                for only in (True, False)
            )
            sheets = {}
            if wanted is not None and not any(_same(name, wanted) for name in values.sheetnames):
                raise HullError(
                    f"No sheet is named '{wanted}'. The workbook has: {listed(values.sheetnames)}."
                )
            for page in values.worksheets:
                if _same(page.title, wanted) if wanted is not None else page.sheet_state == "visible":
                    source = formulas[page.title]
                    page.reset_dimensions()  # some programs state the size wrongly
                    source.reset_dimensions()
                    sheets[page.title] = sheet_of(map(_calculated, page.iter_rows(), source.values))
    except HullError:
        raise
    except Exception:  # openpyxl lets through whatever its zip and XML readers raise
        raise HullError(
            "The workbook is damaged, locked with a password or in the old .xls format. "
            "Save it again as .xlsx or CSV."
        ) from None
    if not any(sheet.rows for sheet in sheets.values()):
        raise HullError(
            f"The sheet '{wanted}' is empty."
            if wanted
            else "The workbook has no visible sheet with anything on it."
        )
    return {name: sheet for name, sheet in sheets.items() if sheet.rows}


def _same(name: str, wanted: str) -> bool:
    return name.strip().casefold() == wanted.strip().casefold()


def _calculated(cells: Sequence[object], formulas: Sequence[object]) -> list[object]:
    values = [getattr(cell, "value", None) for cell in cells]
    for cell, value, formula in zip(cells, values, formulas, strict=True):
        if value is None and formula is not None and getattr(cell, "data_type", "n") == "n":
            raise HullError(
                f"The formula {str(formula)[:40]!r} has no stored result. "
                "Open the workbook in a spreadsheet program and save it again."
            )
    return values


def sheet_of(raw_rows: Iterable[Sequence[object]]) -> Sheet:
    rows, count = [], 0
    for line, raw in enumerate(raw_rows, start=1):
        count += len(raw) + 1
        check_limit(count, MAX_CELLS, "cells of offsets")
        rows.append((line, [_typed(cell) for cell in raw]))
    marks = {_decimal_mark(cell) for _, cells in rows for cell in cells if isinstance(cell, str)}
    read = (Row(line, tuple(_value(cell, marks, line) for cell in cells)) for line, cells in rows)
    return Sheet(tuple(row for row in read if any(cell is not None for cell in row.cells)))


def _typed(cell: object) -> Cell:
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return float(cell)
    text = "" if cell is None else _tidy(str(cell) if str(cell).isascii() else _plain(str(cell)))
    return None if text.casefold() in _BLANKS else text


def _tidy(text: str) -> str:
    text = " ".join(text.replace("−", "-").replace("\u200b", "").split()).lstrip("'")
    text = re.sub(r"^–(?=\d)", "-", text)
    return re.sub(r"[ '’]", "", text) if _SPACED.fullmatch(text) else text


def _decimal_mark(text: str) -> str | None:
    """The decimal mark, if this numeral leaves no doubt of it: 1,250 does."""
    text = measure[1] if (measure := _MEASURE.fullmatch(text)) else text
    if not _NUMERAL.fullmatch(text) or any(pattern.fullmatch(text) for pattern in _GROUPED.values()):
        return None
    return next((mark for mark in reversed(text) if mark in ".,"), None)


def _value(cell: Cell, marks: set[str | None], line: int) -> Cell:
    if isinstance(cell, str) and (imperial := _IMPERIAL.fullmatch(cell)):
        feet, inches, eighths, other_inches = (float(part or 0) for part in imperial.groups())
        return Measure(feet + (inches + other_inches + eighths / 8) / 12, "ft")
    if isinstance(cell, str) and (measure := _MEASURE.fullmatch(cell)):
        number = _value(measure[1], marks, line)
        name = {"'": "ft", '"': "in"}.get(measure["unit"], measure["unit"])
        unit = next(unit for unit, names in _UNITS.items() if re.fullmatch(names, name, re.IGNORECASE))
        return Measure(number, unit) if isinstance(number, float) else cell
    if isinstance(cell, str) and _NUMERAL.fullmatch(cell):
        mark = _decimal_mark(cell) or ("," if "," in marks and "." not in marks else ".")
        if _GROUPED[","].fullmatch(cell) and ("," in marks) == ("." in marks):
            raise HullError(
                f"Line {line}: the comma in '{cell}' may mark decimals or thousands. "
                "Save the numbers with a decimal point and no thousands separator."
            )
        thousands = "." if mark == "," else ","
        whole, point, decimals = cell.partition(mark)
        if _GROUPED[thousands].fullmatch(whole):
            whole = whole.replace(thousands, "")
        plain = f"{whole}.{decimals}" if point else whole
        cell = float(plain) if _NUMBER.fullmatch(plain) else cell
    if isinstance(cell, float) and not (math.isfinite(cell) and abs(cell) < _LARGEST):
        raise HullError(f"Line {line} has {cell:g}, which is no dimension of a ship. Correct it.")
    return cell


def units_in(texts: Iterable[str], *, heading: bool) -> set[str]:
    """The units that these state. Only in a heading does `2 m` or `x m` count: a title may name a length."""
    before = r"[(\[]\s*|\bin\s+|\bunits?\W+" + (r"|[\d_/,\s]" if heading else "")
    after = r"\s*(?:$|[)\].,;:])"
    return {
        unit
        for text in texts
        for unit, names in _UNITS.items()
        if re.search(rf"(?:{before})(?:{names}){after}", text, re.IGNORECASE)
    }


def stated_unit(headings: Iterable[str], titles: Iterable[Row]) -> str | None:
    texts = [" ".join(row.words) for row in titles if not row.numbers]
    of_breadths = (text for text in texts if re.search("breadth|offset", text, re.IGNORECASE))
    units = (
        units_in(headings, heading=True)
        or units_in(of_breadths, heading=False)
        or units_in(texts, heading=False)
    )
    if len(units) > 1:
        raise HullError(
            f"The offsets are in more than one unit ({', '.join(sorted(units))}). Give them all in one."
        )
    return next(iter(units), None)
