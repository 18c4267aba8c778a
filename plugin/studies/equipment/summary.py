"""The equipment result in the terminal."""

from __future__ import annotations

from rich.console import Console

from icebelt.plugin.studies.equipment import tables
from icebelt.plugin.studies.frame.printing import show_checks, show_figures, show_table
from icebelt.rules.equipment import Equipment


def show(out: Console, result: Equipment) -> None:
    show_figures(out, "At the summer load line", result.particulars)
    show_table(out, tables.side_areas(result))
    show_figures(out, "Equipment number", result.number)
    show_figures(out, "Anchoring", result.anchoring)
    show_figures(out, "Mooring and towing", result.lines, result.additions)
    show_table(out, tables.fittings(result))
    show_checks(out, "Checks", result.checks)
