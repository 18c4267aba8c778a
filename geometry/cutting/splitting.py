"""Split the exact faces as their mesh was divided.

The kernel's own splitter leaves faces uncut without a word, and cannot follow a line of slope. So each
piece is the original surface under a new outline, traced on the mesh and then placed on the surface.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from OCP.BRep import BRep_Builder
from OCP.TopoDS import TopoDS, TopoDS_Wire

from icebelt.geometry.cutting.edges import Edge, Edges
from icebelt.geometry.cutting.face import MeshedFace
from icebelt.geometry.cutting.facets import facet_faces
from icebelt.geometry.cutting.outlines import trace, uv_areas, without_slivers
from icebelt.geometry.cutting.partition import COPY, NOWHERE, ON_PLANE, Partition
from icebelt.geometry.cutting.sectors import KEYS, in_sectors, needs_sectors
from icebelt.geometry.errors import HullError
from icebelt.geometry.measuring.hull import Hull
from icebelt.geometry.primitives.arrays import Floats, Ints, cross, norm, rows_of
from icebelt.geometry.primitives.exact import ExactShell
from icebelt.geometry.primitives.kernel import Mapper, Shape, Shapes
from icebelt.geometry.primitives.mesh import Mesh
from icebelt.geometry.reading.source import DEFLECTION
from icebelt.geometry.reading.tessellation import borders

_AREA_TOLERANCE = 0.005
"""Of a piece's area: above the mesh's own error, and far below a lost or reversed edge."""
_OUTLINE_SLACK = 5
"""Deflections by which an outline may lie beside the mesh's, where a plane meets the surface at a slant."""
_SHORTEST_RUN = 3
"""Deflections: a bend closer than this to a corner is the mesh's, not the boundary's."""
_ON_PLANE = 1.5 * ON_PLANE
"""A little wider than the partition's, so that rounding loses no vertex that it took as on a plane."""


def split_faces(hull: Hull, division: Partition, mapper: Mapper = map) -> dict[int, list[Shape]]:
    """The source's own faces and pieces of them by label, in its own place, facing outward."""
    if hull.exact:
        return split_exact(hull.exact, division.on_faces(hull.exact), mapper)
    if hull.source.gives_step:
        return facet_faces(hull, division)
    raise HullError(
        f"{hull.source.name} holds facets, not surfaces, so it gives no STEP. Export GLB instead."
    )


def split_exact(exact: ExactShell, division: Partition, mapper: Mapper) -> dict[int, list[Shape]]:
    """`division` is without any mirror image."""
    faces = exact.surfaces.faces
    own = dict(rows_of(division.mesh.triangle_patch))
    labels = {number: division.labels[triangles] for number, triangles in own.items()}
    parted = [number for number in own if np.ptp(labels[number]) or needs_sectors(faces[number])]
    parted.sort(key=lambda number: -len(own[number]))

    def split(number: int) -> tuple[tuple[int, ...], Shapes]:
        mesh = _one_face(division.mesh, own[number])
        names, parts = zip(*_pieces(exact, mesh, labels[number], division.planes), strict=True)
        return names, Shapes(parts)

    found, pieces = dict(zip(parted, mapper(split, parted), strict=True)), defaultdict(list)
    for number, face in enumerate(faces):
        whole = [int(labels[number][0]) if number in own else NOWHERE], [face]
        for label, part in zip(*found.get(number, whole), strict=True):
            pieces[label].append(part.Reversed() if exact.flipped[number] else part)
    return {label: faces for label, faces in pieces.items() if label != COPY}


def _one_face(mesh: Mesh, triangles: Ints) -> Mesh:
    face = mesh.part(triangles)
    return face if uv_areas(face).sum() > 0 else replace(face, triangles=face.triangles[:, ::-1])


def _pieces(exact: ExactShell, mesh: Mesh, labels: Ints, planes: Floats) -> Iterator[tuple[int, Shape]]:
    shape = exact.surfaces.faces[mesh.patch[0]]
    mesh, keys = in_sectors(mesh, labels)
    keys = without_slivers(mesh, keys, exact.deflection_m)
    if keys.min() == keys.max():
        yield int(keys[0]) // KEYS, shape
        return
    length_m = exact.deflection_m / DEFLECTION
    on_plane = np.abs(mesh.vertices @ planes[:, :3].T - planes[:, 3]) <= _ON_PLANE * length_m
    face = MeshedFace(exact, mesh, list(borders(shape)), planes, on_plane)
    outlines = trace(mesh, keys, face.borders, on_plane, _SHORTEST_RUN * exact.deflection_m)
    for smooth in (True, False):
        edges = Edges(face, outlines, smooth)
        pieces = [(outline, edges.loops(outline)) for outline in outlines]
        slack_m = max(_OUTLINE_SLACK * exact.deflection_m, edges.gap_m)
        if all(_encloses(loops, outline.area_vector, slack_m) for outline, loops in pieces):
            yield from ((outline.label // KEYS, _bounded(shape, loops)) for outline, loops in pieces)
            return
    x, _, z = mesh.vertices.mean(axis=0)
    raise HullError(
        f"Face {mesh.patch[0] + 1}, near x = {x:.1f} m and z = {z:.1f} m, cannot be split without losing "
        "surface. Repair or rebuild it, or leave step out of --formats: the figures do not depend on it."
    )


def _encloses(loops: list[list[Edge]], area_vector: Floats, slack_m: float) -> bool:
    """Whether the outline as built spans what the piece's triangles do: their area is ∮ p × dp / 2."""
    if not loops[0]:
        return False
    rings = [np.concatenate([edge.points for edge in edges]) for edges in loops if edges]
    starts = np.concatenate(rings)
    steps = np.concatenate([np.roll(ring, -1, axis=0) - ring for ring in rings])
    spanned = cross(starts - starts[0], steps).sum(axis=0) / 2
    allowed = _AREA_TOLERANCE * norm(area_vector) + slack_m * norm(steps).sum()
    return bool(norm(spanned - area_vector) <= allowed)


def _bounded(face: Shape, loops: list[list[Edge]]) -> Shape:
    builder, part = BRep_Builder(), TopoDS.Face(face.EmptyCopied())
    builder.NaturalRestriction(part, False)
    for edges in filter(None, loops):
        wire = TopoDS_Wire()
        builder.MakeWire(wire)
        for edge in edges:
            builder.Add(wire, edge.shape)
        builder.Add(part, wire)
    return part
