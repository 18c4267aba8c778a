"""Where lines parallel to an axis pass through a mesh."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from icebelt.geometry.primitives.arrays import (
    Floats,
    Ints,
    Mask,
    greatest_of_three,
    least_of_three,
    points_in_boxes,
)

X, Y, Z = 0, 1, 2
_ACROSS = {X: [Y, Z], Y: [X, Z], Z: [X, Y]}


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
    across = _ACROSS[axis]
    u, v = (np.ascontiguousarray(vertices[:, index]).take(triangles) for index in across)
    low = np.column_stack([least_of_three(u), least_of_three(v)])
    high = np.column_stack([greatest_of_three(u), greatest_of_three(v)])
    point_u, point_v = np.ascontiguousarray(points[:, across].T)
    found = [(np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros((0, 3)))]
    for ray, triangle in points_in_boxes(points[:, across], low, high):
        at = point_u[ray]
        inside = (low[triangle, 0] <= at) & (at <= high[triangle, 0])
        ray, triangle = ray[inside], triangle[inside]
        u0, u1, u2 = u.take(triangle, axis=0).T - point_u[ray]
        v0, v1, v2 = v.take(triangle, axis=0).T - point_v[ray]
        areas = np.column_stack([u1 * v2 - u2 * v1, u2 * v0 - u0 * v2, u0 * v1 - u1 * v0])
        with np.errstate(all="ignore"):  # a triangle seen edge on gives NaN, and is no hit
            weights = areas / (areas[:, 0] + areas[:, 1] + areas[:, 2])[:, None]
        inside = (least_of_three(weights) >= -1e-9) & (greatest_of_three(weights) <= 1 + 1e-9)
        found.append((ray[inside], triangle[inside], weights[inside]))
    ray, triangle, weights = (np.concatenate(column) for column in zip(*found, strict=True))
    depth = np.einsum("ij,ij->i", vertices[triangles[triangle], axis], weights)
    return Hits(ray, triangle, depth - points[ray, axis], weights)
