"""`annotated.step`: the model's own surfaces, split, with a named and coloured part per area or plate."""

from __future__ import annotations

from typing import TYPE_CHECKING

from icebelt.geometry.cutting.annotated import step_of_faces, step_of_shell
from icebelt.plugin.ice.parts import coloured_parts
from icebelt.plugin.processes.aside import shared
from icebelt.plugin.processes.held import where_held

if TYPE_CHECKING:
    from icebelt.geometry.reading.readers import Progress
    from icebelt.plugin.ice.result import Result


def render(assessment: Result, colour_by: str, announce: Progress = lambda _: None) -> bytes:
    division, annotation = coloured_parts(assessment, colour_by)
    if exact := assessment.hull.exact:
        return where_held(step_of_shell, exact, (division.on_faces(exact), annotation, shared), announce)
    from icebelt.geometry.cutting.facets import facet_faces

    return step_of_faces(facet_faces(assessment.hull, division), annotation, shared)
