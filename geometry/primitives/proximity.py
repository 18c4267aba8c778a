"""Which surface lies close to a point, or to a free edge."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from icebelt.geometry.primitives.arrays import (
    Floats,
    Ints,
    best_by,
    dot,
    greatest_of_three,
    least_of_three,
    norm,
    points_in_boxes,
    ranges,
    unit,
)
from icebelt.geometry.primitives.mesh import Mesh, between, twins, welded

GAP = 1.5e-3
"""The widest gap between patches that is still a seam, as a share of the hull's length."""


class FreeEdges(NamedTuple):
    """Short pieces of the edges that one triangle alone has, directed as that triangle winds."""

    starts: Mesh
    ends: Mesh
    triangle: Ints

    @property
    def middles(self) -> Floats:
        return (self.starts.vertices + self.ends.vertices) / 2


class Nearest(NamedTuple):
    point: Ints
    triangle: Ints
    foot: Floats


def free_edges(mesh: Mesh, longest: float, triangles: int | None = None) -> FreeEdges:
    """Those of the whole mesh, or of its first so many triangles."""
    edges = mesh.edges
    joined = welded(mesh.vertices)[edges]
    real = joined[:, 0] != joined[:, 1]
    real &= np.repeat(real.reshape(-1, 3).all(axis=1), 3)  # a collapsed triangle joins nothing
    free = np.flatnonzero(real)[twins(joined[real])[0] == 1] if real.any() else np.zeros(0, np.int64)
    free = free if triangles is None else free[free < 3 * triangles]
    a, b = edges[free].T
    counts = np.ceil(norm(mesh.vertices[b] - mesh.vertices[a]) / longest).astype(np.int64)
    edge, piece = ranges(0 * counts, counts)
    starts, ends = (between(mesh, a[edge], b[edge], (piece + step) / counts[edge]) for step in (0, 1))
    return FreeEdges(starts, ends, free[edge] // 3)


def nearest(
    mesh: Mesh, groups: Ints, points: Floats, own_groups: Ints, reach: float, beyond: Floats | None = None
) -> Nearest:
    """For each point within `reach` of a triangle outside its own group, the closest place on one.

    With `beyond`, a direction for each point, its own group's triangles count if they lie that way.
    """
    corners = mesh.corners
    low, high = least_of_three(corners) - reach, greatest_of_three(corners) + reach
    facing, centres = unit(mesh.area_vectors), mesh.centres
    plane = [0, 2]
    found = [(np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros((0, 3)))]
    for point, triangle in points_in_boxes(points[:, plane], low[:, plane], high[:, plane]):
        y = points[point, 1]
        close = (low[triangle, 1] <= y) & (y <= high[triangle, 1])
        point, triangle = point[close], triangle[close]
        at = points[point]
        close = (low[triangle, 0] <= at[:, 0]) & (at[:, 0] <= high[triangle, 0])
        offsets = centres[triangle] - at
        close &= np.abs(dot(offsets, facing[triangle])) <= reach
        foreign = groups[triangle] != own_groups[point]
        close &= foreign if beyond is None else foreign | (dot(offsets, beyond[point]) > 1e-4 * reach)
        point, triangle, at = point[close], triangle[close], at[close]
        foot = _closest(corners[triangle], facing[triangle], at)
        best = best_by(point, -norm(foot - at))
        found.append((point[best], triangle[best], foot[best]))
    point, triangle, foot = (np.concatenate(column) for column in zip(*found, strict=True))
    distance = norm(foot - points[point])
    best = best_by(point, -distance)
    best = best[distance[best] <= reach]
    return Nearest(point[best], triangle[best], foot[best])


def neighbours(points: Floats, reach: float) -> tuple[Ints, Ints]:
    """Every pair of points within `reach` of each other."""
    flat = points[:, [0, 2]]
    pairs = [np.zeros((2, 0), np.int64)]
    for a, b in points_in_boxes(flat, flat - reach, flat + reach):
        pairs.append(np.array([a, b])[:, norm(points[a] - points[b]) <= reach])
    a, b = np.concatenate(pairs, axis=1)
    return a, b


def _closest(corners: Floats, facing: Floats, points: Floats) -> Floats:
    sides, offsets = corners[:, [1, 2, 0]] - corners, points[:, None] - corners
    shares = np.clip(dot(offsets, sides) / np.maximum(dot(sides, sides), 1e-300), 0, 1)
    misses = offsets - shares[..., None] * sides
    to_edge = misses[np.arange(len(points)), np.argmin(dot(misses, misses), axis=1)]
    over = least_of_three(dot(np.cross(sides, offsets), facing[:, None])) > 0
    return points - np.where(over[:, None], dot(offsets[:, 0], facing)[:, None] * facing, to_edge)
