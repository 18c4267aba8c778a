"""The flooding result in the terminal."""

from __future__ import annotations

from rich.console import Console

from icebelt.plugin.studies.flooding import tables
from icebelt.plugin.studies.frame.printing import show_checks, show_figures, show_table
from icebelt.rules.flooding import Flooding
from icebelt.rules.requirements import Verdict


def show(out: Console, result: Flooding) -> None:
    show_figures(out, "At the summer load line", result.particulars, result.waves)
    for table in (tables.applicability, tables.given_conditions, tables.holds, tables.overview):
        show_table(out, table(result))
    if count := len(result.double_bottom_cases):
        out.print(f"\nThe page and the JSON list the {count} load cases of the double bottom.", style="dim")
    sunk = [check for check in result.equilibrium_checks if check.verdict is Verdict.FAIL]
    stresses = [check for section in result.sections for check in section.checks]
    show_checks(out, "Flooded and in waves", [*sunk, *stresses])
