"""Checks as tables."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from icebelt.plugin.ice.tabulation import Tabulation, as_tabled
from icebelt.plugin.output.report.page import Cell, Section, Tone
from icebelt.rules.figure import leaves
from icebelt.rules.notation import utilisation_text
from icebelt.rules.requirements import Check, Verdict

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result

HEADINGS = ("Check", "Clause", "Required\nor allowed", "Offered", "Utilisation", "Verdict")
_TONES: dict[Verdict, Tone] = {Verdict.PASS: "good", Verdict.FAIL: "bad", Verdict.NOT_ASSESSED: "warning"}


def checks_section(tree: object, title: str = "Checks") -> Section:
    """Every check in a tree, once."""
    checks = {id(check): check for _, check in leaves(tree, Check)}
    return Section(title, [checks_table(checks.values())])


def checks_table(checks: Iterable[Check], title: str = "") -> Tabulation:
    return Tabulation(title, HEADINGS, [check_row(check) for check in checks], left=2)


def check_row(check: Check) -> list[str | None]:
    label = f"{check.label}, {check.unit}" if check.unit else check.label
    return [
        f"{label}. {sentence(check.note)}" if check.note else label,
        check.clause,
        *(as_tabled(value, check.unit) for value in (check.required, check.offered)),
        utilisation(check.utilisation),
        Cell(check.verdict, _TONES[check.verdict]),
    ]


def utilisation(value: float | None) -> Cell | None:
    if value is None:
        return None
    return Cell(utilisation_text(value), "bad") if value > 1 else Cell(utilisation_text(value))


def of_area(assessment: Result, code: str) -> Cell | None:
    """An area's greatest utilisation, unless it fails a check that has none."""
    value = assessment.utilisation.get(code)
    return Cell("fails", "bad") if code in assessment.failing and (value or 0) <= 1 else utilisation(value)


def sentence(text: str) -> str:
    """With a full stop, and a capital unless it opens with a symbol or a key."""
    word = text.partition(" ")[0]
    opening = (
        text[:1].upper()
        if word.isascii() and "_" not in word and (len(word) > 1 or word == "a")
        else text[:1]
    )
    return f"{opening}{text[1:].rstrip('.')}."
