"""The hull divided into the parts of a CAD model, by area or by plate, each with its name and colour."""

from __future__ import annotations

from typing import TYPE_CHECKING

from icebelt.geometry.cutting.annotated import Annotation
from icebelt.geometry.cutting.partition import NOWHERE, Partition
from icebelt.plugin.ice.painting import NONE
from icebelt.plugin.ice.palette import Tiled, colouring, srgb

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result


def coloured_parts(assessment: Result, colour_by: str) -> tuple[Partition, Annotation]:
    """Bays are too many for a CAD system, so under that colouring the parts stay by area."""
    scheme, painting, schedule = colouring(assessment, colour_by), assessment.painting, assessment.schedule
    if colour_by == "plate" and isinstance(scheme, Tiled) and schedule:
        division = schedule.plating.partition(schedule.numbers)
        parts = {NOWHERE: (NONE, scheme.colours[NONE])}
        parts |= {n: (plate.label, scheme.tile_colours[n]) for n, plate in enumerate(schedule.plates)}
    else:
        division = painting.cut
        parts = {
            label: (painting.label(code), scheme.colours[code]) for label, code in painting.codes.items()
        }
    title = f"{assessment.name} ({assessment.requirements.notation})"
    return division, Annotation(
        title, {label: (name, srgb(colour)) for label, (name, colour) in parts.items()}
    )
