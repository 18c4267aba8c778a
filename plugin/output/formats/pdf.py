"""`report.pdf`: the content of `report.html`, on A4."""

from __future__ import annotations

from typing import TYPE_CHECKING

from icebelt.plugin.output.report.ice import report
from icebelt.plugin.output.report.paper import pdf

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result


def render(assessment: Result, colour_by: str) -> bytes:
    return pdf(report(assessment, colour_by))
