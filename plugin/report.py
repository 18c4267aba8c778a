"""A released import path. The code is in `output/report`."""

from icebelt.plugin.output.report import (
    Cell,
    Notes,
    Page,
    Picture,
    Section,
    calculation,
    checks_section,
    html,
    notebook_html,
)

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
