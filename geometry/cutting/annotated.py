"""A divided hull as a STEP file. The CAD kernel is loaded only when one is made."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from icebelt.geometry.cutting.partition import Partition
    from icebelt.geometry.primitives.exact import ExactShell
    from icebelt.geometry.primitives.kernel import Mapper, Shape
    from icebelt.geometry.reading.readers import Progress


class Annotation(NamedTuple):
    title: str
    parts: Mapping[int, tuple[str, tuple[float, float, float]]]
    """By label: a name, and a colour in sRGB."""


def step_of_shell(
    exact: ExactShell, division: Partition, annotation: Annotation, mapper: Mapper, announce: Progress
) -> bytes:
    from icebelt.geometry.cutting.splitting import split_exact

    faces = split_exact(exact, division, mapper)
    announce("Sewing the faces, and writing them")
    return step_of_faces(faces, annotation, mapper)


def step_of_faces(faces: Mapping[int, Sequence[Shape]], annotation: Annotation, mapper: Mapper) -> bytes:
    from icebelt.geometry.cutting.step_writing import Part, step_bytes

    parts = [Part(*part, faces[label]) for label, part in annotation.parts.items() if label in faces]
    return step_bytes(annotation.title, parts, mapper)
