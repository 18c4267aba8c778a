"""A face that is to be cut: its mesh and its exact surface, side by side."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from icebelt.geometry.primitives.arrays import Floats, Mask
from icebelt.geometry.primitives.exact import ExactShell
from icebelt.geometry.primitives.kernel import Shape
from icebelt.geometry.primitives.mesh import Mesh
from icebelt.geometry.reading.tessellation import Border

_REACH = 60
"""Deflections that a point may move from the mesh to the surface. A plane that grazes it moves one far."""


@dataclass(frozen=True, eq=False)
class MeshedFace:
    exact: ExactShell
    mesh: Mesh
    """In ship axes. It winds anticlockwise in (u, v)."""
    borders: Sequence[Border]
    planes: Floats
    on_plane: Mask
    """By vertex and plane."""

    @property
    def shape(self) -> Shape:
        return self.exact.surfaces.faces[self.mesh.patch[0]]

    @property
    def deflection_m(self) -> float:
        return self.exact.deflection_m

    @property
    def kernel_per_m(self) -> float:
        return self.exact.surfaces.kernel_per_unit / self.exact.placement.metres_per_unit

    def frames(self, uv: Floats) -> Floats:
        """For each (u, v): the point and its derivatives by u and by v."""
        return self.exact.frames(np.full(len(uv), self.mesh.patch[0]), uv)

    def points(self, uv: Floats) -> Floats:
        return self.exact.placement.to_ship(self.exact.surfaces.points(int(self.mesh.patch[0]), uv))

    def in_kernel(self, points: Floats) -> Floats:
        return self.exact.placement.to_model(points) * self.exact.surfaces.kernel_per_unit

    def normals_of_planes_at(self, vertex: int) -> Floats:
        return self.planes[self.on_plane[vertex], :3]

    def placed(self, near: Mesh, planes: Floats) -> tuple[Floats, Floats]:
        """(u, v) and the point of the surface on two planes through each point of the mesh."""
        solved = self.exact.solve(near.patch, near.uv, near.vertices, planes, _REACH * self.deflection_m)
        uv = np.where(solved.found[:, None], solved.uv, near.uv)
        return uv, solved.points if solved.found.all() else self.points(uv)
