"""Loose triangles of the port side, which can be cut at hundreds of levels at once."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from icebelt.geometry.primitives.arrays import (
    Floats,
    Ints,
    Mask,
    dot,
    greatest_of_three,
    least_of_three,
    norm,
    ranges,
    triangle_vectors,
    unit,
)
from icebelt.geometry.primitives.mesh import Mesh
from icebelt.geometry.primitives.rays import Y

U = 3
"""The column of a corner that follows x, y and z: any measure that is linear over its piece."""
ON_LEVEL = 1e-6
"""A corner that is so close to a level lies on it."""
_LEAST_M2 = 1e-9


@dataclass(frozen=True, eq=False)
class Pieces:
    corners: Floats
    """As (piece, corner, column). Neighbours need not share corners, and their winding is lost."""
    parent: Ints
    """The triangle of the mesh that each lies in."""
    _extents: dict[int, tuple[Floats, Floats]] = field(default_factory=dict, init=False)

    @classmethod
    def of_port_side(cls, mesh: Mesh) -> Pieces:
        corners = np.pad(mesh.corners, ((0, 0), (0, 0), (0, 1)))
        parent = np.flatnonzero(greatest_of_three(corners[:, :, Y]) > 0)
        both = cls(corners[parent], parent).cut(Y, [0.0])
        return both.where((both.centres[:, Y] > 0) & (both.areas > _LEAST_M2))

    @classmethod
    def joined(cls, parts: Sequence[Pieces]) -> Pieces:
        return cls(np.concatenate([p.corners for p in parts]), np.concatenate([p.parent for p in parts]))

    def __len__(self) -> int:
        return len(self.parent)

    @cached_property
    def centres(self) -> Floats:
        return (self.corners[:, 0] + self.corners[:, 1] + self.corners[:, 2]) / 3

    @cached_property
    def areas(self) -> Floats:
        return norm(triangle_vectors(self.corners[:, :, :U]))

    def extent(self, column: int) -> tuple[Floats, Floats]:
        if column not in self._extents:
            values = self.corners[:, :, column]
            self._extents[column] = least_of_three(values), greatest_of_three(values)
        return self._extents[column]

    def where(self, chosen: Mask | Ints) -> Pieces:
        rows = np.flatnonzero(chosen) if chosen.dtype == bool else chosen.astype(np.int64)
        return Pieces(self.corners.take(rows, axis=0), self.parent[rows])

    def measured(self, values: Floats) -> Pieces:
        """With these values, one for each corner, in the column `U`."""
        return Pieces(np.dstack([self.corners[:, :, :U], values.reshape(-1, 3)]), self.parent)

    def cut(self, column: int, levels: Floats | Sequence[float]) -> Pieces:
        return self.cut_with_sources(column, levels)[0]

    def cut_with_sources(self, column: int, levels: Floats | Sequence[float]) -> tuple[Pieces, Ints]:
        """Cut wherever a column passes one of the ascending levels; with the piece that each came from."""
        levels, (low, high) = np.asarray(levels, float), self.extent(column)
        crossed = np.searchsorted(levels, low + ON_LEVEL) < np.searchsorted(levels, high - ON_LEVEL)
        if not crossed.any():
            return self, np.arange(len(self))
        corners, sources = [self.where(~crossed).corners], [np.flatnonzero(~crossed)]
        bounds = np.concatenate([[-np.inf], levels, [np.inf]])
        for tip, one, other in _halves(self.corners[crossed], column):
            ends = np.sort([tip[:, column], one[:, column]], axis=0)
            rows, slab = ranges(
                np.searchsorted(levels, ends[0], "right"), np.searchsorted(levels, ends[1]) + 1
            )
            wide = (ends[1] > ends[0])[rows]
            rows, slab = rows[wide], slab[wide]
            start, left, right = (each.take(rows, axis=0) for each in (tip, one - tip, other - tip))
            shares = np.clip((bounds[[slab, slab + 1]] - start[:, column]) / left[:, column], 0, 1)
            near, far = np.sort(shares, axis=0)[:, :, None]
            a, b, c = start + near * left, start + far * left, start + far * right
            blunt = near[:, 0] > 0
            corners += [np.stack([a, b, c], 1), np.stack([a, c, start + near * right], 1)[blunt]]
            sources += [np.flatnonzero(crossed)[own] for own in (rows, rows[blunt])]
        source = np.concatenate(sources)
        return Pieces(np.concatenate(corners), self.parent[source]), source

    def crossings(self, column: int, levels: Floats) -> tuple[Floats, Ints, Ints]:
        """Where a column equals each ascending level: segments as (segment, end, column), piece and level."""
        low, high = self.extent(column)
        piece, level = ranges(np.searchsorted(levels, low, "right"), np.searchsorted(levels, high, "right"))
        a, b, c = _in_order(self.corners[piece], column)
        at, upper = levels[level], (levels[level] > b[:, column])[:, None]

        def between(start: Floats, end: Floats) -> Floats:
            share: Floats = (at - start[:, column]) / (end[:, column] - start[:, column])
            return start + share[:, None] * (end - start)

        return (
            np.stack([between(a, c), between(np.where(upper, b, a), np.where(upper, c, b))], 1),
            piece,
            level,
        )

    def edges_on(self, column: int, levels: Floats | Sequence[float]) -> Floats:
        """The edges that lie on one of the ascending levels, of the pieces above it: (edge, end, x y z)."""
        if not len(levels):
            return np.zeros((0, 2, 3))
        a, b, c = _in_order(self.corners, column)
        level = np.take(levels, np.searchsorted(levels, a[:, column] - ON_LEVEL), mode="clip")
        on = np.abs([a[:, column] - level, b[:, column] - level, c[:, column] - level]) <= 2 * ON_LEVEL
        return np.stack([a, b], 1)[on[0] & on[1] & ~on[2], :, :U]


def surface_at(mesh: Mesh, triangles: Ints, points: Floats) -> tuple[Floats, Floats]:
    """The mesh's normal and (u, v) at points that lie in these triangles."""
    numbers, towards = mesh.triangles[triangles], mesh.corners[triangles] - points[:, None]
    opposite = np.cross(np.roll(towards, -1, axis=1), np.roll(towards, -2, axis=1))
    weights = np.maximum(dot(opposite, mesh.area_vectors[triangles, None]), 0) + 1e-300
    weights /= weights.sum(axis=1, keepdims=True)
    normals, uv = (np.einsum("ij,ijk->ik", weights, values[numbers]) for values in (mesh.normals, mesh.uv))
    return unit(normals), uv


def _in_order(corners: Floats, column: int) -> Floats:
    """As (rank, piece, column), from each piece's lowest corner to its highest."""
    a, b, c = corners[:, :, column].T
    first = np.where(a <= b, 2 * (c < a), 1 + (c < b))
    last = np.where(a > b, 2 * (c >= a), 1 + (c >= b))
    rows = 3 * np.arange(len(corners)) + np.array([first, 3 - first - last, last])
    ordered: Floats = corners.reshape(-1, corners.shape[2]).take(rows, axis=0)
    return ordered


def _halves(corners: Floats, column: int) -> list[tuple[Floats, Floats, Floats]]:
    """Each triangle parted at its middle corner's level: a tip, and the two ends of that level side."""
    a, b, c = _in_order(corners, column)
    across = a + ((b - a)[:, column] / (c - a)[:, column])[:, None] * (c - a)
    return [(a, b, across), (c, b, across)]
