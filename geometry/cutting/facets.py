"""Faces for a hull whose CAD file holds a mesh: each triangle of the divided mesh becomes one."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from icebelt.geometry.cutting.partition import COPY, Partition
from icebelt.geometry.measuring.hull import Hull
from icebelt.geometry.primitives.arrays import cross, norm
from icebelt.geometry.primitives.kernel import Shape, triangle_face
from icebelt.geometry.primitives.rays import Y

_THINNEST = 1e-6
"""In the kernel's units: ten times the distance at which it takes two points for one."""


def facet_faces(hull: Hull, division: Partition) -> dict[int, list[Shape]]:
    """The facets and pieces of them by label, in the source's own place and halves."""
    mesh, kernel_per_unit = division.mesh, hull.source.kernel_per_unit or 1.0
    chosen = division.labels != COPY
    if hull.placement.half:
        chosen &= mesh.centres[:, Y] * (1 if hull.placement.half == "port" else -1) > 0
    corners = (hull.placement.to_model(mesh.vertices) * kernel_per_unit)[mesh.triangles]
    sides = np.roll(corners, 1, axis=1) - corners
    chosen &= norm(cross(sides[:, 0], sides[:, 1])) > _THINNEST * norm(sides).max(axis=1)
    faces = defaultdict(list)
    for label, points in zip(division.labels[chosen].tolist(), corners[chosen].tolist(), strict=True):
        if (face := triangle_face(points)) is not None:
            faces[label].append(face)
    return dict(faces)
