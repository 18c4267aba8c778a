"""The least steel grade for ice (1.2.12)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from icebelt.rules.figure import Finding, Grade
from icebelt.rules.lookup import ClassLookup
from icebelt.rules.polar.clauses import clause
from icebelt.rules.requirements import Check, Verdict
from icebelt.rules.steel import ROUNDING_MPA, parse_grade
from icebelt.rules.table import Table

LINE_BELOW_LIWL_M = 0.3

_NOTE = "Rows are the greatest thickness in mm; each cell is normal / high-tensile steel."
_PAIR = "[ABDE]/[ADEF]H"

GRADES_ABOVE = Table(
    "grades_above", "Steel grade above 0.3 m below the LIWL", "",
    clause("12.4", table=True), Grade.RULE,
    ("I PC1-5", "I PC6-7", "II PC1-5", "II PC6-7", "III PC1-3", "III PC4-5", "III PC6-7"),
    {
        "10": ("B/AH", "B/AH", "B/AH", "B/AH", "E/EH", "E/EH", "B/AH"),
        "15": ("B/AH", "B/AH", "D/DH", "B/AH", "E/EH", "E/EH", "D/DH"),
        "25": ("D/DH", "B/AH", "D/DH", "B/AH", "E/EH", "E/EH", "D/DH"),
        "35": ("D/DH", "B/AH", "E/EH", "D/DH", "E/EH", "E/EH", "E/EH"),
        "40": ("D/DH", "D/DH", "E/EH", "D/DH", "–/FH", "E/EH", "E/EH"),
        "45": ("E/EH", "D/DH", "E/EH", "D/DH", "–/FH", "E/EH", "E/EH"),
        "50": ("E/EH", "D/DH", "E/EH", "D/DH", "–/FH", "–/FH", "E/EH"),
    },
    note=_NOTE, words=_PAIR,
)  # fmt: skip

GRADES_BELOW = Table(
    "grades_below", "Steel grade below 0.3 m below the LIWL", "", clause("12.3"), Grade.TRANSCRIBED,
    ("I", "II", "III"),
    {
        "15": ("A/AH", "A/AH", "A/AH"),
        "20": ("A/AH", "A/AH", "B/AH"),
        "25": ("A/AH", "B/AH", "D/DH"),
        "30": ("A/AH", "D/DH", "D/DH"),
        "40": ("B/AH", "D/DH", "E/EH"),
        "50": ("D/DH", "E/EH", "E/EH"),
    },
    note=_NOTE, words=_PAIR,
)  # fmt: skip

BOTTOM, BILGE, OUTER_BILGE = "bottom within 0.4 L", "bilge within 0.4 L", "bilge within 0.6 L"
SHEER, OUTER_SHEER = "sheer strake within 0.4 L", "sheer strake within 0.6 L"

MATERIAL_CLASSES = Table(
    "material_classes", "Material class", "", f"{clause('12.2', table=True)}; UR S6", Grade.RULE,
    ("class",),
    {
        "B and BIi": ("II",), "stem": ("II",), "other shell": ("I",), "frames": ("I",),
        BOTTOM: ("II",), BILGE: ("III",), OUTER_BILGE: ("II",), SHEER: ("III",), OUTER_SHEER: ("II",),
    },
    note="The higher class wins. The last five rows are UR S6's, by the length amidships; the bilge "
    "within 0.6 L also serves forward of that. Above the line, frames take the table for exposed "
    "plating, to be safe.",
    row_grades=dict.fromkeys((BOTTOM, SHEER), Grade.TRANSCRIBED)
    | dict.fromkeys((BILGE, OUTER_BILGE, OUTER_SHEER), Grade.UNVERIFIED),
    words="I{1,3}",
)  # fmt: skip

LEAST_GRADE = Table(
    "least_grade", "Least grade of strengthened shell", "", f"{clause('12.3')}; UR S6", Grade.UNVERIFIED,
    ("grade",), {"shell": ("B/AH",)}, words=_PAIR,
)  # fmt: skip

TABLES = (GRADES_ABOVE, GRADES_BELOW, MATERIAL_CLASSES, LEAST_GRADE)


@dataclass(frozen=True, kw_only=True)
class Material:
    """Least grades for ice. The ordinary hull rules may ask for a higher material class."""

    HEADLINE: ClassVar = ("material_class", "grade_above", "class_below", "grade_below")

    material_class: Finding
    grade_above: Finding | None = None
    """None for shell that lies wholly under the line, or where `reason` says why."""
    class_below: Finding | None = None
    """Where the area crosses the line, and its bottom or bilge is of a higher class than the rest."""
    grade_below: Finding | None = None
    reason: str | None = None


def strakes(fore: float, aft: float, *, bilge: bool, bottom: bool, sheer: bool = False) -> tuple[str, ...]:
    """The rows of UR S6 for shell that runs between these shares of L aft of FP."""
    amidships = fore < 0.7 and aft > 0.3
    held = {BOTTOM: bottom and amidships, BILGE: bilge and amidships, OUTER_BILGE: bilge and fore < 0.8}
    held |= {SHEER: sheer and amidships, OUTER_SHEER: sheer and fore < 0.8 and aft > 0.2}
    return tuple(row for row, holds in held.items() if holds)


def material(
    member: str,
    thickness_mm: float,
    high_tensile: bool,
    above_line: bool,
    lookup: ClassLookup,
    raised_to: str | None = None,
    lower_strakes: Sequence[str] = (),
) -> Material:
    """`member` and each of `lower_strakes` are rows of `MATERIAL_CLASSES`."""
    own, *others = (
        lookup.finding(MATERIAL_CLASSES, row, "Class", "class") for row in (member, *lower_strakes)
    )
    lower = _raised(max((own, *others), key=len), raised_to)  # I < II < III
    material_class = _raised(own, raised_to) if above_line else lower
    found = Material(material_class=material_class, class_below=None if lower == material_class else lower)
    if thickness_mm > 50:
        return replace(found, reason="The tables of grades end at 50 mm.")

    def grade(cell: Finding, of_class: Finding) -> Finding | None:
        strength = "high-tensile" if high_tensile else "normal"
        inputs: dict[str, float | str] = {"t": thickness_mm, "steel": strength, "class": of_class}
        working = replace(cell.working, inputs=inputs, note=cell.working.note or "the least grade for ice")
        word = cell.split("/")[high_tensile]
        return None if word == "–" else Finding(word, working)

    def cell(table: Table, column: str, symbol: str) -> Finding:
        row = next(row for row in table.rows if thickness_mm <= float(row))
        return lookup.finding(table, row, symbol, column)

    cells = [cell(GRADES_BELOW, lower, "Below")]
    if member != "frames":
        cells.append(lookup.finding(LEAST_GRADE, "shell", "Below", "grade"))
    below = max(filter(None, (grade(each, lower) for each in cells)), key=toughness)
    if not above_line:
        return replace(found, grade_below=below)
    column = next(c for c in GRADES_ABOVE.columns if _covers(c, material_class, lookup.ice_class))
    above = grade(cell(GRADES_ABOVE, column, "Above"), material_class)
    reason = None if above else "No normal-strength grade serves at this thickness; use high-tensile FH."
    return replace(found, grade_above=above, grade_below=below, reason=reason)


def _raised(by_rule: Finding, to: str | None) -> Finding:
    return by_rule.overridden_by(to) if to is not None and len(to) > len(by_rule) else by_rule


def toughness(grade: str) -> int:
    return parse_grade(grade).toughness


def _covers(column: str, material_class: str, ice_class: str) -> bool:
    name, classes = column.split()
    return name == material_class and classes[2] <= ice_class[2] <= classes[4]


def _why_higher(steel: Material) -> str | None:
    lower = steel.class_below or steel.material_class
    strake = next((row for row in (BOTTOM, BILGE, OUTER_BILGE) if row in lower.working.label), None)
    return (
        f"The area holds the {strake}, of class {lower}." if strake and not lower.working.overridden else None
    )


def grade_check(
    label: str, steel: Material | None, offered: str, yield_mpa: float, lacking: str | None
) -> Check:
    """`lacking` names what is missing. `steel` is then that of the least thickness: enough to fail by."""

    def check(required: str | None, verdict: Verdict, note: str | None = None) -> Check:
        return Check(label, clause("12"), "", required, offered, None, verdict, note)

    own = parse_grade(offered)
    grades = [str(grade) for grade in (steel.grade_above, steel.grade_below) if grade] if steel else []
    required = max(grades, key=toughness, default=None)
    if own.yield_mpa is not None and own.yield_mpa + ROUNDING_MPA < yield_mpa:
        return check(required, Verdict.FAIL, f"It yields at {own.yield_mpa:g} MPa, not {yield_mpa:g}.")
    if steel is None or required is None:
        return check(None, Verdict.NOT_ASSESSED, steel.reason if steel else lacking)
    if steel.reason is not None:
        return check("FH", Verdict.FAIL, steel.reason)
    if own.toughness < toughness(required):
        return check(required, Verdict.FAIL, _why_higher(steel))
    if lacking:
        return check(required, Verdict.NOT_ASSESSED, lacking)
    unnamed = "It names no strength, so only its toughness is checked." if own.yield_mpa is None else None
    return check(required, Verdict.PASS, unnamed)
