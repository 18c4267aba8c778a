"""`report.html`: one file that opens offline."""

from __future__ import annotations

from typing import TYPE_CHECKING

from icebelt.plugin.output.report import html
from icebelt.plugin.output.report.ice import report

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result


def render(assessment: Result, colour_by: str) -> bytes:
    return html(report(assessment, colour_by)).encode()
