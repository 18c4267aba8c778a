"""`annotated.step`: the model's own surfaces, split, with a named and coloured part per area or plate."""

from __future__ import annotations

from typing import TYPE_CHECKING

from icebelt.geometry.cutting.step_writing import Part, step_bytes
from icebelt.plugin.ice.layout.faces import coloured_faces
from icebelt.plugin.ice.palette import srgb
from icebelt.plugin.processes.aside import shared

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result


def render(assessment: Result, colour_by: str) -> bytes:
    parts = [Part(name, srgb(colour), faces) for name, colour, faces in coloured_faces(assessment, colour_by)]
    return step_bytes(f"{assessment.name} ({assessment.requirements.notation})", parts, shared)
