"""Thicknesses as built or as gauged, from a filled-in plate schedule, and each plate's checks."""

from __future__ import annotations

import csv
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from icebelt.geometry.errors import HullError
from icebelt.geometry.reading.offsets.cells import Cell, Measure, Row, Sheet, sheet_of, workbook_sheets
from icebelt.geometry.reading.source import METRES_PER_UNIT
from icebelt.geometry.reading.text import decode_text
from icebelt.plugin.errors import InputError
from icebelt.plugin.ice.layout.schedule import Plate, Schedule
from icebelt.rules.checks import at_least, no_pass
from icebelt.rules.figure import RuleInputError
from icebelt.rules.limits import within
from icebelt.rules.requirements import Check, Status, Verdict
from icebelt.rules.steel import ROUNDING_MPA, parse_grade

SIDES = ("P", "S")
FILLED_IN = ("as_built_mm", "as_built_grade", "gauged_mm")
MAX_BYTES = 20_000_000

_HEADINGS = {
    "plate": r"plate(name|no|id)?|name",
    "side": r"side|ps",
    "as_built_mm": r"asbuilt(thickness)?(mm)?|built(mm)?",
    "as_built_grade": r"asbuiltgrade",
    "gauged_mm": r"(gauged|gaged|measured)(thickness)?(mm)?",
    "x_m": r"xm",
    "z_m": r"zm",
}
_SIDE_WORDS = {"P": r"p|ps|port", "S": r"s|sb|stb|stbd|starboard"}
_LATIN = str.maketrans("АВСЕНКМРТХ", "ABCEHKMPTX")
_MOVED_M = 0.15
"""A plate whose middle is further from where the file has it is another plate of the same name."""


@dataclass(frozen=True, kw_only=True)
class Survey:
    """One plate on one side."""

    as_built_mm: float | None = None
    as_built_grade: str | None = None
    gauged_mm: float | None = None
    renew: bool | None = None
    """None where it is not gauged, or the rule set has no limit."""
    checks: Mapping[str, Check] = field(default_factory=dict)

    @property
    def fails(self) -> bool:
        return any(check.verdict is Verdict.FAIL for check in self.checks.values())


def surveys(path: Path, schedule: Schedule) -> dict[str, Survey]:
    """By plate and side, as `F12 P`, for each that has anything filled in."""
    try:
        return {
            name: _checked(survey, name, schedule)
            for name, survey in _surveys(
                _sheets(path), {name.upper(): plate for name, plate in schedule.by_name.items()}
            ).items()
        }
    except (HullError, RuleInputError, InputError) as error:
        raise InputError(f"{path.name}: {str(error).replace('offsets', 'plates')}") from None


def _sheets(path: Path) -> list[Sheet]:
    try:
        if path.stat().st_size > MAX_BYTES or not path.is_file():
            raise InputError(f"It is no file of at most {MAX_BYTES // 1_000_000} MB.")
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"It cannot be read ({error.strerror}). Check as_built under [plates].") from None
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return list(workbook_sheets(data).values())
    lines = decode_text(data).splitlines(keepends=True)
    try:
        headed = (
            mark
            for mark in ",;\t|"
            if _columns(sheet_of(csv.reader(map(_wordy, lines[:50]), delimiter=mark)))
        )
        return [sheet_of(csv.reader(lines, delimiter=mark)) for mark in headed][:1]
    except csv.Error:
        raise InputError("A line of it cannot be split into cells.") from None


def _wordy(line: str) -> str:
    """Only the heading is wanted, and under a wrong delimiter the figures would be refused."""
    return re.sub(r"\d", "", line)


def _columns(sheet: Sheet) -> tuple[int, dict[str, int]] | None:
    """The heading's line, and the place of each known column."""
    for row in sheet.rows:
        words = [re.sub(r"[\W_]", "", cell).casefold() if isinstance(cell, str) else "" for cell in row.cells]
        found = {
            key: [n for n, word in enumerate(words) if re.fullmatch(names, word)]
            for key, names in _HEADINGS.items()
        }
        if found["plate"] and any(found[key] for key in FILLED_IN):
            if twice := [key for key in FILLED_IN if found[key][1:]]:
                raise InputError(f"It has two columns of {twice[0]}. Keep the one that is to be checked.")
            return row.line, {key: places[0] for key, places in found.items() if places}
    return None


def _surveys(sheets: Sequence[Sheet], plates: Mapping[str, Plate]) -> dict[str, Survey]:
    headed = [(sheet, *heading) for sheet in sheets if (heading := _columns(sheet))]
    if not headed:
        raise InputError(
            f"No row has the headings plate and any of {', '.join(FILLED_IN)}, as plates.xlsx has."
        )
    found: dict[str, Survey] = {}
    for sheet, line, columns in headed:
        for row in (row for row in sheet.rows if row.line > line):
            for name, survey in _row(row, columns, plates):
                if found.setdefault(name, survey) != survey:
                    raise InputError(f"Line {row.line} gives {name} again, with other figures. Keep one.")
    return found


def _row(row: Row, columns: Mapping[str, int], plates: Mapping[str, Plate]) -> Iterator[tuple[str, Survey]]:
    cells = {key: row.at(column) for key, column in columns.items()}
    name, side = (
        str(cells.get(key) or "").upper().translate(_LATIN).replace(" ", "") for key in ("plate", "side")
    )
    if all(cells.get(key) is None for key in FILLED_IN) or re.fullmatch(r"PLATE|TOTALS?|SUM", name):
        return
    if name not in plates and name[-1:] in SIDES and not side:
        name, side = name[:-1].rstrip("-_"), name[-1]
    if (plate := plates.get(name)) is None:
        raise InputError(
            f"Line {row.line} has figures for '{name[:30]}', which is no plate of this schedule."
        )
    places = [(cells.get(key), getattr(plate, key)) for key in ("x_m", "z_m")]
    if any(
        isinstance(then, float) and abs(then - now) > max(_MOVED_M, 0.5 * then.is_integer())
        for then, now in places
    ):
        raise InputError(
            f"Line {row.line} has {name} elsewhere than it now lies, so the seams or butts have moved. "
            "Give them as they were, or fill in a new schedule."
        )
    sides = [each for each, words in _SIDE_WORDS.items() if re.fullmatch(words, side, re.I)]
    if not sides and not re.fullmatch(r"|BOTH|P\W?S", side):
        raise InputError(f"Line {row.line} has the side '{side[:30]}'. Write P, S, or nothing for both.")
    grade = cells.get("as_built_grade")
    survey = Survey(
        as_built_mm=_millimetres(cells.get("as_built_mm"), row.line, "as_built_mm"),
        as_built_grade=None if grade is None else str(grade).upper().translate(_LATIN),
        gauged_mm=_millimetres(cells.get("gauged_mm"), row.line, "gauged_mm"),
    )
    yield from ((f"{plate.name} {each}", survey) for each in sides or SIDES)


def _millimetres(cell: Cell, line: int, key: str) -> float | None:
    if isinstance(cell, str):
        raise InputError(f"Line {line} has '{cell[:30]}' as {key}. Give one thickness in mm, or nothing.")
    if isinstance(cell, Measure):
        cell = round(cell * 1000 * METRES_PER_UNIT[cell.unit], 6)
    within(f"Line {line}: {key}", cell, 1, 250, "mm")
    return None if cell is None else float(cell)


def _checked(survey: Survey, label: str, schedule: Schedule) -> Survey:
    plate, checks = schedule.by_name[label.split()[0]], {}
    if survey.as_built_mm is not None:
        checks["plate"] = at_least(
            f"{label} as built", "", "mm", plate.t_required_mm, survey.as_built_mm, plate.note
        )
    if survey.gauged_mm is not None:
        lacking = "This rule set leaves the renewal limit to the class rules."
        checks["gauged"] = at_least(
            f"{label} gauged", "", "mm", plate.t_renewal_mm, survey.gauged_mm, lacking
        )
    if survey.as_built_grade is not None:
        # A plate that is thicker than it need be may need a tougher grade.
        required = schedule.grade_at(plate.name, max(survey.as_built_mm or 0, plate.t_plate_mm or 0))
        checks["grade"] = _grade_check(f"{label} grade", plate, survey, required)
    if plate.status is not Status.REQUIRED:
        checks = {key: no_pass(check, plate.note) for key, check in checks.items()}
    gauged = checks["gauged"].verdict if "gauged" in checks else Verdict.NOT_ASSESSED
    return replace(
        survey, checks=checks, renew=None if gauged is Verdict.NOT_ASSESSED else gauged is Verdict.FAIL
    )


def _grade_check(label: str, plate: Plate, survey: Survey, required: str | None) -> Check:
    offered = parse_grade(survey.as_built_grade or "")
    verdict, note = Verdict.NOT_ASSESSED, plate.note
    if (offered.yield_mpa or math.inf) + ROUNDING_MPA < plate.yield_mpa:
        verdict, note = Verdict.FAIL, f"It yields at {offered.yield_mpa:g} MPa, not {plate.yield_mpa:g}."
    elif required is not None:
        verdict = Verdict.PASS if offered.toughness >= parse_grade(required).toughness else Verdict.FAIL
        note = ""
    return Check(label, "", "", required, survey.as_built_grade, None, verdict, note or None)
