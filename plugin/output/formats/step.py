"""`annotated.step`: the model's own surfaces, split, with one named and coloured component per area."""

from __future__ import annotations

from typing import TYPE_CHECKING

from icebelt.geometry.cutting.step_writing import Part, step_bytes
from icebelt.plugin.ice.palette import colouring, srgb

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result


def render(assessment: Result, colour_by: str) -> bytes:
    painting, colours = assessment.painting, colouring(assessment, colour_by).colours
    parts = [Part(painting.label(code), srgb(colours[code]), faces) for code, faces in painting.faces.items()]
    return step_bytes(f"{assessment.name} ({assessment.requirements.notation})", parts)
