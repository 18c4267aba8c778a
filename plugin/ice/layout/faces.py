"""The model's own faces by area or by plate, each with its name and colour."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from icebelt.geometry.cutting.partition import NOWHERE
from icebelt.geometry.cutting.splitting import split_faces
from icebelt.plugin.ice.painting import NONE
from icebelt.plugin.ice.palette import Tiled, colouring
from icebelt.plugin.processes.aside import shared

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result


def coloured_faces(assessment: Result, colour_by: str) -> Iterator[tuple[str, str, list[Any]]]:
    """Bays are too many for a CAD system, so under that colouring the faces stay by area."""
    scheme, painting, schedule = colouring(assessment, colour_by), assessment.painting, assessment.schedule
    if not (colour_by == "plate" and isinstance(scheme, Tiled) and schedule):
        yield from ((painting.label(code), scheme.colours[code], own) for code, own in painting.faces.items())
        return
    for index, faces in sorted(
        split_faces(assessment.hull, schedule.plating.partition(schedule.numbers), shared).items()
    ):
        if index == NOWHERE:
            yield NONE, scheme.colours[NONE], faces
        else:
            yield schedule.plates[index].label, scheme.tile_colours[index], faces
