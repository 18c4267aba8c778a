"""`hull.png`: the coloured hull with its legend."""

from __future__ import annotations

from typing import TYPE_CHECKING

from icebelt.plugin.ice.palette import colouring
from icebelt.plugin.output.drawings.picture import png

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result


def render(assessment: Result, colour_by: str) -> bytes:
    return png(assessment, colouring(assessment, colour_by))
