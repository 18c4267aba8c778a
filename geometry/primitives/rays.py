"""Where lines parallel to an axis pass through a mesh."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from icebelt.geometry.primitives.arrays import Floats, Ints, Mask, dot
from icebelt.geometry.primitives.grid import Grid

X, Y, Z = 0, 1, 2
_ACROSS = {X: (Y, Z), Y: (X, Z), Z: (X, Y)}
_ON_EDGE = 1e-9
"""Of a corner's weight: rounding must not let a ray slip between two triangles."""


class Hits(NamedTuple):
    ray: Ints
    triangle: Ints
    distance: Floats
    """Along the axis, from the ray's point; negative behind it."""
    weights: Floats
    """Of the triangle's three corners."""

    def where(self, chosen: Mask | Ints) -> Hits:
        return Hits(self.ray[chosen], self.triangle[chosen], self.distance[chosen], self.weights[chosen])

    def any(self, chosen: Mask, rays: int) -> Mask:
        """Which of the rays have a hit among the chosen ones."""
        found = np.zeros(rays, bool)
        found[self.ray[chosen]] = True
        return found

    def span(self, rays: int) -> tuple[Floats, Floats]:
        """Each ray's least and greatest distance; NaN where it misses."""
        low, high = np.full(rays, np.nan), np.full(rays, np.nan)
        np.fmin.at(low, self.ray, self.distance)
        np.fmax.at(high, self.ray, self.distance)
        return low, high


def cast(vertices: Floats, triangles: Ints, points: Floats, axis: int) -> Hits:
    """Every crossing of the mesh by the lines through `points`. One on an edge may be listed twice."""
    u, v = (np.ascontiguousarray(vertices[:, index]) for index in _ACROSS[axis])
    point_u, point_v = (np.ascontiguousarray(points[:, index]) for index in _ACROSS[axis])
    found = [(np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros((0, 3)))]
    for ray, triangle in Grid(points, _ACROSS[axis]).over(vertices, triangles):
        corners, at_u, at_v = triangles.take(triangle, axis=0).T, point_u[ray], point_v[ray]
        u0, u1, u2 = (u.take(corner) - at_u for corner in corners)
        v0, v1, v2 = (v.take(corner) - at_v for corner in corners)
        areas = np.array([u1 * v2 - u2 * v1, u2 * v0 - u0 * v2, u0 * v1 - u1 * v0])
        with np.errstate(all="ignore"):  # a triangle seen edge on gives NaN, and is no hit
            weights = areas / areas.sum(axis=0)
        inside = (weights.min(axis=0) >= -_ON_EDGE) & (weights.max(axis=0) <= 1 + _ON_EDGE)
        # Seen nearly edge on, its weights are noise, and only its box tells.
        hit = np.flatnonzero(inside & _straddle(u0, u1, u2) & _straddle(v0, v1, v2))
        found.append((ray[hit], triangle[hit], weights.take(hit, axis=1).T))
    ray, triangle, weights = (np.concatenate(column) for column in zip(*found, strict=True))
    depth = dot(vertices[:, axis].take(triangles.take(triangle, axis=0)), weights)
    return Hits(ray, triangle, depth - points[ray, axis], weights)


def _straddle(a: Floats, b: Floats, c: Floats) -> Mask:
    return ((a <= 0) | (b <= 0) | (c <= 0)) & ((a >= 0) | (b >= 0) | (c >= 0))
