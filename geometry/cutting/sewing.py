"""Join faces that touch into shells."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy, BRepBuilderAPI_Sewing
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_FORWARD, TopAbs_VERTEX
from OCP.TopTools import TopTools_IndexedMapOfShape

from icebelt.geometry.primitives.arrays import components
from icebelt.geometry.primitives.kernel import Shape, Shapes, children, compound, explore


def shells_of(faces: Sequence[Shape]) -> list[list[Shape]]:
    """Sewn faces in connected groups that share their edges."""
    edges, users = TopTools_IndexedMapOfShape(), defaultdict(list)
    for number, face in enumerate(faces):
        for edge in explore(face, TopAbs_EDGE):
            users[edges.Add(edge), edge.Orientation() == TopAbs_FORWARD].append(number)
    # Neighbours run along their edge in opposite directions. Faces that run the same way overlap.
    pairs = [(users[edge, True][0], own[0]) for (edge, _), own in users.items() if (edge, True) in users]
    groups = defaultdict(list)
    for group, face in zip(
        components(len(faces), *np.array(pairs, int).reshape(-1, 2).T), faces, strict=True
    ):
        groups[group].append(face)
    return list(groups.values())


def sewn(faces: Sequence[Shape], tolerance: float) -> Shapes:
    """A face that sewing would drop, or join only under a wide tolerance, stays as it was."""
    if len(faces) < 2:
        return Shapes(faces)
    sewing = BRepBuilderAPI_Sewing(tolerance)
    copies = list(children(BRepBuilderAPI_Copy(compound(faces), False, False).Shape()))
    for face in copies:
        sewing.Add(face)
    sewing.Perform()
    joined = [next(explore(sewing.Modified(face), TopAbs_FACE), face) for face in copies]
    limit = tolerance + widest_gap(compound(faces))
    return Shapes(
        new.Oriented(face.Orientation()) if widest_gap(new) <= limit else face  # sewing turns faces over
        for new, face in zip(joined, faces, strict=True)
    )


def widest_gap(shape: Shape) -> float:
    """Between any edge, its faces and its vertices. A vertex's tolerance covers those of its edges."""
    return float(BRep_Tool.MaxTolerance_s(shape, TopAbs_VERTEX))
