"""Which surface lies close to a point, or to a free edge."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from icebelt.geometry.primitives.arrays import (
    Floats,
    Ints,
    best_by,
    cross,
    dot,
    greatest_of_three,
    least_of_three,
    norm,
    ranges,
    unit,
)
from icebelt.geometry.primitives.grid import Grid
from icebelt.geometry.primitives.mesh import Mesh, between, lone, sides
from icebelt.geometry.primitives.rays import X, Y, Z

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
    places = mesh.places[mesh.triangles]
    first, second, third = places.T
    real = np.flatnonzero((first != second) & (second != third) & (third != first))  # the rest join nothing
    triangle, side = np.divmod(lone(sides(places.take(real, axis=0))), 3)
    if triangles is not None:
        triangle, side = (column[real[triangle] < triangles] for column in (triangle, side))
    triangle = real[triangle]
    a, b = mesh.triangles[triangle, side], mesh.triangles[triangle, (side + 1) % 3]
    counts = np.ceil(norm(mesh.vertices[b] - mesh.vertices[a]) / longest).astype(np.int64)
    edge, piece = ranges(0 * counts, counts)
    starts, ends = (between(mesh, a[edge], b[edge], (piece + step) / counts[edge]) for step in (0, 1))
    return FreeEdges(starts, ends, triangle[edge])


def nearest(
    mesh: Mesh, groups: Ints, points: Floats, own_groups: Ints, reach: float, beyond: Floats | None = None
) -> Nearest:
    """For each point within `reach` of a triangle outside its own group, the closest place on one.

    With `beyond`, a direction for each point, its own group's triangles count if they lie that way.
    """
    found = [(np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros((0, 3)))]
    facing, centres, (low, high) = unit(mesh.area_vectors), mesh.centres, _widened(mesh, reach)
    for point, triangle in Grid(points, (X, Z)).over(mesh.vertices, mesh.triangles, reach):
        for axis in (Y, X, Z):
            at = points[:, axis][point]
            close = np.flatnonzero((low[axis][triangle] <= at) & (at <= high[axis][triangle]))
            point, triangle = point[close], triangle[close]
        offsets = centres.take(triangle, axis=0) - points.take(point, axis=0)
        close = groups[triangle] != own_groups[point]
        if beyond is not None:
            close |= dot(offsets, beyond.take(point, axis=0)) > 1e-4 * reach
        close &= np.abs(dot(offsets, facing.take(triangle, axis=0))) <= reach
        point, triangle = point[close], triangle[close]
        at, corners = points.take(point, axis=0), mesh.select(triangle).corners
        foot = _closest(corners, facing.take(triangle, axis=0), at)
        best = best_by(point, -norm(foot - at))
        found.append((point[best], triangle[best], foot[best]))
    point, triangle, foot = (np.concatenate(column) for column in zip(*found, strict=True))
    distance = norm(foot - points[point])
    best = best_by(point, -distance)
    best = best[distance[best] <= reach]
    return Nearest(point[best], triangle[best], foot[best])


def neighbours(points: Floats, reach: float) -> tuple[Ints, Ints]:
    """Every pair of points within `reach` of each other."""
    pairs = [np.zeros((2, 0), np.int64)]
    for a, b in Grid(points, (X, Z)).around(points, reach):
        pairs.append(np.array([a, b])[:, norm(points[a] - points[b]) <= reach])
    a, b = np.concatenate(pairs, axis=1)
    return a, b


def _widened(mesh: Mesh, reach: float) -> tuple[list[Floats], list[Floats]]:
    """Each triangle's box, axis by axis."""
    corners = [column.take(mesh.triangles) for column in mesh.vertices.T]
    low = [least_of_three(own) - reach for own in corners]
    return low, [greatest_of_three(own) + reach for own in corners]


def _closest(corners: Floats, facing: Floats, points: Floats) -> Floats:
    edges, offsets = np.roll(corners, -1, axis=1) - corners, points[:, None] - corners
    shares = np.clip(dot(offsets, edges) / np.maximum(dot(edges, edges), 1e-300), 0, 1)
    misses = offsets - shares[..., None] * edges
    to_edge = misses[np.arange(len(points)), np.argmin(dot(misses, misses), axis=1)]
    over = least_of_three(dot(cross(edges, offsets), facing[:, None])) > 0
    return points - np.where(over[:, None], dot(offsets[:, 0], facing)[:, None] * facing, to_edge)
