"""Triangles on a grid of points, closed at both ends and cut off at the centre plane."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from icebelt.geometry.primitives.arrays import Floats, Ints, same_rows, triangle_vectors
from icebelt.geometry.primitives.mesh import Mesh, split


def triangulated(grid: Floats) -> Mesh:
    """The part of the surface that lies off the centre plane, on its positive side."""
    parts = [_quads(grid), _end_face(grid[0], -1), _end_face(grid[-1], 1)]
    starts = np.cumsum([0, *(len(points) for points, _ in parts[:-1])])
    points = np.concatenate([points for points, _ in parts])
    triangles = np.concatenate([part[1] + start for part, start in zip(parts, starts, strict=True)])

    size = float(np.ptp(grid[..., 0]))
    points[np.abs(points[:, 1]) < 1e-9 * size, 1] = 0
    mesh = Mesh(points, triangles, np.zeros_like(points), points[:, :2], np.zeros(len(points), np.int64))
    mesh, _ = split(mesh, points[:, 1])
    points = mesh.vertices
    points[points[:, 1] < 1e-9 * size, 1] = 0
    number = same_rows(((points - points.min(axis=0)) / size * 1e8).round().astype(np.int64))
    first = np.unique(number, return_index=True)[1]
    mesh = replace(mesh, triangles=first[number][mesh.triangles])
    return mesh.select((mesh.areas > 0) & mesh.corners[..., 1].any(axis=1)).compact()


def _quads(grid: Floats) -> tuple[Floats, Ints]:
    index = np.arange(grid[..., 0].size).reshape(grid.shape[:2])
    a, b, c, d = (part.ravel() for part in (index[:-1, :-1], index[:-1, 1:], index[1:, 1:], index[1:, :-1]))
    # Diagonals alternate along the ship: all one way, they would bias the volume under a twisted surface.
    odd = np.repeat(np.arange(len(grid) - 1) % 2 == 1, grid.shape[1] - 1)
    a, b, c, d = np.where(odd, (b, c, d, a), (a, b, c, d))
    return grid.reshape(-1, 3), np.concatenate([np.column_stack([a, b, c]), np.column_stack([a, c, d])])


def _end_face(end: Floats, outwards: int) -> tuple[Floats, Ints]:
    """A flat face from the last section to the centreline, in level strips unless it has a tunnel."""
    x, y, z = end.T
    if (np.diff(z) < -1e-6 * np.ptp(z)).any() and not np.ptp(x) and y.any():
        return _filled(end, outwards)
    above_keel = z[z > z[0] + 1e-6 * np.ptp(z)]
    lowest = above_keel[0] if len(above_keel) else z[0]  # so that a flat bottom gets triangles with area
    centreline = np.column_stack([x, np.minimum(y, 0), np.maximum(z, lowest)])
    return _quads(np.array([end, centreline][::outwards]))


def _filled(end: Floats, outwards: int) -> tuple[Floats, Ints]:
    import shapely

    outline = shapely.make_valid(shapely.Polygon(np.vstack([end[:, 1:], (0, end[-1, 2])])))
    pieces = shapely.get_parts(shapely.constrained_delaunay_triangles(outline))
    flat = shapely.get_coordinates(pieces).reshape(-1, 4, 2)[:, :3]
    corners = np.dstack([np.full(flat.shape[:2], end[0, 0]), flat])
    inward = triangle_vectors(corners)[:, 0] * outwards < 0
    corners[inward] = corners[inward, ::-1]
    return corners.reshape(-1, 3), np.arange(3 * len(corners)).reshape(-1, 3)
