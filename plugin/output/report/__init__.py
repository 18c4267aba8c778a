"""Report pages. A `Page` is plain data; `html` makes it one file that opens offline.

    page = Page(
        title=ship_name,
        subtitle="Equipment number",
        verdict="Checks: 4 pass.",
        exit_status=0,
        facts={"Rules": rule_set, "Hull": hull.source.name},
        lead=[Notes("Warnings", warnings, "warning"), Notes("Assumed", assumptions)],
        sections=[
            Section("Results", ["A paragraph.", Tabulation(...), chart, Picture("Side area", png_or_svg)]),
            checks_section(result),
            Section("Calculation", calculation(result)),
        ],
    )
    path.write_text(html(page), encoding="utf-8")

A block is a `str`, `Notes`, `Tabulation`, `Picture`, `Chart`, `Drawing` or `Part`. Empty notes, tables
and sections are left out. All text is escaped. `calculation` takes any tree of dataclasses, mappings and
tuples, and shows its `Figure`s, `Finding`s, `Check`s and `Chart`s.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from icebelt.plugin.output.report.calculation import calculation
from icebelt.plugin.output.report.checks import checks_section
from icebelt.plugin.output.report.page import Cell, Notes, Page, Picture, Section
from icebelt.plugin.output.report.web import html

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result

__all__ = [
    "Cell",
    "Notes",
    "Page",
    "Picture",
    "Section",
    "calculation",
    "checks_section",
    "html",
    "notebook_html",
]


def notebook_html(assessment: Result) -> str:
    """The verdict, the hull in 3D and the areas, in a frame that keeps its styles out of the notebook."""
    from icebelt.plugin.output.report.ice import summary
    from icebelt.plugin.output.report.web import framed

    return framed(summary(assessment))
