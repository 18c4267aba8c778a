"""Tables, figures and checks in the terminal."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from rich.console import Console

from icebelt.plugin.ice.tabulation import Tabulation, fixed
from icebelt.plugin.output import terminal
from icebelt.plugin.output.terminal.summary import CAVEAT, number
from icebelt.plugin.studies.frame.outcome import Study
from icebelt.rules.figure import Figure, children
from icebelt.rules.requirements import Check, Verdict

_STYLES = {Verdict.PASS: "green", Verdict.FAIL: "bold red", Verdict.NOT_ASSESSED: "yellow"}


def show_table(out: Console, table: Tabulation) -> None:
    _show(out, table.title, table.headings, table.rows, table.left)


def show_figures(out: Console, title: str, *parts: object) -> None:
    figures = (child for part in parts for _, child in children(part) if isinstance(child, Figure))
    rows = [(f.working.label, f.working.symbol, f.working.unit, _shown(f, f.working.unit)) for f in figures]
    _show(out, title, ("",) * 4, rows, left=3)


def show_checks(out: Console, title: str, checks: Iterable[Check]) -> None:
    rows = [
        (
            f"{check.label}, {check.unit}" if check.unit else check.label,
            check.note or "",
            _shown(check.required, check.unit, "mm"),
            _shown(check.offered, check.unit, "mm"),
            fixed(check.utilisation, 3),
            terminal.text(check.verdict, _STYLES[check.verdict]),
        )
        for check in checks
    ]
    _show(out, title, ("", "", "Limit", "Found", "Util.", "Verdict"), rows, left=2)


def _shown(value: object, unit: str, like: str = "") -> str | None:
    """Tonnes have two decimals: with one, a greatest SWL or TOW rounds up to a marking that fails."""
    return number(value, "" if unit == "t" else like or unit)


def _show(
    out: Console, title: str, headings: Sequence[str], rows: Sequence[Sequence[object]], left: int
) -> None:
    if rows:
        out.print()
        out.print(terminal.text(title, "bold"))
        out.print(terminal.table(headings, rows, left))


def show_ending(out: Console, study: Study[Any], headline: Mapping[str, str]) -> None:
    terminal.notes(out, "Assumed", study.assumptions, "dim")
    terminal.notes(out, "Not assessed", study.not_assessed, "dim")
    terminal.notes(out, "Warnings", study.warnings, "yellow")
    terminal.notes(out, "Outside the rule", study.result.outside_rule, "red")
    out.print()
    for what, value in headline.items():
        out.print(terminal.text(f"{what}: {value}", "bold"))
    out.print(terminal.text(study.verdict, f"bold {('green', 'red', '', 'yellow')[study.exit_status]}"))
    out.print(terminal.text(CAVEAT, "dim"))
