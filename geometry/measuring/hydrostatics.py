"""Volume and waterplane area under a plane, as surface integrals that need neither deck nor transom."""

from __future__ import annotations

import numpy as np

from icebelt.geometry.primitives.arrays import Floats, dot, greatest_of_three, least_of_three
from icebelt.geometry.primitives.mesh import Mesh, joined, split
from icebelt.geometry.primitives.rays import X, Y, Z
from icebelt.geometry.primitives.slicing import section


class Buoyancy:
    """V = ∮ y·n_y dA, to which the waterplane and a transom add nothing."""

    def __init__(self, shell: Mesh, bridges: Mesh, deflection_m: float | None) -> None:
        """`deflection_m` is given where the mesh's vertices and normals lie on an exact surface."""
        self.mesh = joined([shell, bridges])
        """The shell with its seams closed. Its own triangles come first."""
        own = len(shell.triangles)
        self._weights = np.where(np.arange(len(self.mesh.triangles)) < own, 1.0, 0.5)
        self._sags = np.zeros(len(self.mesh.triangles))
        if deflection_m is not None:
            self._sags[:own] = _mean_sags(shell, 4 * deflection_m)
        self._volumes = self._weights * _volumes(self.mesh, self._sags)

    def below(self, height_m: float, slope: float) -> tuple[float, float]:
        """The volume under the plane z = height_m + slope · x, and the area of its waterplane in plan."""

        def heights(points: Floats) -> Floats:
            return points[:, Z] - height_m - slope * points[:, X]

        at_corners = heights(self.mesh.vertices)[self.mesh.triangles]
        wet = greatest_of_three(at_corners) < 0
        awash = np.flatnonzero(~wet & (least_of_three(at_corners) < 0))
        strip, weights = self.mesh.select(awash).compact(), self._weights[awash]
        cut, parents = split(strip, heights(strip.vertices))
        parts = weights[parents] * _volumes(cut, self._sags[awash][parents]) * (heights(cut.centres) < 0)

        starts, ends, triangle = section(strip, heights(strip.vertices))
        strips = (starts.vertices - ends.vertices)[:, X] * (starts.vertices + ends.vertices)[:, Y] / 2
        return float(self._volumes[wet].sum() + parts.sum()), float(weights[triangle] @ strips)


def _volumes(mesh: Mesh, sags: Floats) -> Floats:
    return mesh.mean_at_triangles(mesh.vertices[:, Y]) * mesh.area_vectors[:, Y] + sags * mesh.areas


def _mean_sags(mesh: Mesh, most: float) -> Floats:
    """How far, on average, the surface bulges beyond each triangle: a parabola over each of its edges."""
    points, normals = (rows.take(mesh.triangles.T, axis=0) for rows in (mesh.vertices, mesh.normals))
    sags = [dot(normals[a] - normals[a - 1], points[a] - points[a - 1]) / 8 for a in range(3)]
    mean: Floats = np.clip(sags, -most, most).mean(axis=0)
    return mean
