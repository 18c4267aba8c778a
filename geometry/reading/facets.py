"""A mesh that was saved as CAD faces, one for each facet."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from icebelt.geometry.primitives.arrays import Mask, dot, same_rows, sum_by, unit
from icebelt.geometry.primitives.mesh import Mesh, twins
from icebelt.geometry.reading.meshes import Facets, model_of
from icebelt.geometry.reading.source import Model

_FLAT = np.cos(np.radians(0.05))
"""Normals that agree so well belong to one plane: a mesh file's seven digits tilt a facet by less."""
_SHALLOW = np.cos(np.radians(20))
"""Planes that meet at less than this stand for a curve. A designed knuckle or chine is mostly sharper."""
_MOST_SHALLOW_JOINTS = 60
"""A hull designed in flat plates has a few dozen such joints at most; a coarse mesh has hundreds."""


def is_faceted(mesh: Mesh) -> bool:
    """Whether every face is plane, and many of them meet at shallow angles."""
    patch = mesh.triangle_patch
    facing = unit(sum_by(patch, mesh.area_vectors, int(mesh.patch.max()) + 1))
    if (np.abs(dot(mesh.normals, facing[mesh.patch])) < _FLAT).any():
        return False
    _, other = twins(mesh.places[mesh.edges])
    pairs = np.sort(np.column_stack([patch.repeat(3), patch[other // 3]]), axis=1)
    cosines = np.abs(dot(facing[pairs[:, 0]], facing[pairs[:, 1]]))
    joints = pairs[(cosines > _SHALLOW) & (cosines < _FLAT)]
    return len(joints) > 0 and len(np.unique(same_rows(joints))) > _MOST_SHALLOW_JOINTS


def as_facets(model: Model, reversed_faces: Mask, name: str) -> Model:
    """The model as its mesh file would give it. `reversed_faces` restores the file's winding."""
    bodies = bodies_of(replace(model, mesh=model.mesh.flipped(reversed_faces)))
    note = f"The {len(reversed_faces):,} plane faces are the facets of a mesh, and are read as one."
    return model_of(bodies, None, name, model.declared_unit, (*model.notes, note))


def bodies_of(model: Model) -> list[Facets]:
    body = model.patch_body[model.mesh.triangle_patch]
    parts = (model.mesh.select(body == number).compact() for number in range(len(model.body_names)))
    return [(name, part.vertices, part.triangles) for name, part in zip(model.body_names, parts, strict=True)]
