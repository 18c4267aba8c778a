"""Triangles whose vertices remember where on the exact surface they lie."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

import numpy as np

from icebelt.geometry.primitives.arrays import (
    Floats,
    Ints,
    Mask,
    bounds,
    components,
    cross,
    dot,
    greatest_of_three,
    norm,
    order_of,
    same_rows,
    sum_by,
    triangle_vectors,
    unit,
)

MIRROR = np.array([1.0, -1.0, 1.0])
_CREASE_COSINE = np.cos(np.radians(35))


@dataclass(frozen=True, eq=False)
class Mesh:
    vertices: Floats
    triangles: Ints
    normals: Floats
    """Unit normals at the vertices, on the side from which the triangles wind anticlockwise."""
    uv: Floats
    patch: Ints
    """For each vertex, its CAD face, or its smooth stretch of a mesh file. Patches share no vertices."""

    def __reduce__(self) -> tuple[Any, ...]:
        return Mesh, tuple(getattr(self, field.name) for field in fields(self))

    @property
    def corners(self) -> Floats:
        return self.vertices.take(self.triangles, axis=0)

    @cached_property
    def area_vectors(self) -> Floats:
        a, b, c = (self.vertices.take(corner, axis=0) for corner in self.triangles.T)
        return cross(b - a, c - a) / 2

    @cached_property
    def areas(self) -> Floats:
        return norm(self.area_vectors)

    @property
    def centres(self) -> Floats:
        return self.mean_at_triangles(self.vertices)

    @property
    def triangle_patch(self) -> Ints:
        return self.patch[self.triangles[:, 0]]

    @property
    def edges(self) -> Ints:
        return sides(self.triangles)

    @cached_property
    def twins(self) -> tuple[Ints, Ints]:
        return twins(self.edges)

    @cached_property
    def places(self) -> Ints:
        return welded(self.vertices)

    def mean_at_triangles(self, values: Floats) -> Floats:
        a, b, c = (values.take(corner, axis=0) for corner in self.triangles.T)
        mean: Floats = (a + b + c) / 3
        return mean

    def select(self, chosen: Mask | Ints) -> Mesh:
        """Some of the triangles. Vertices keep their numbers."""
        numbers = np.flatnonzero(chosen) if chosen.dtype == bool else chosen
        return replace(self, triangles=self.triangles.take(numbers, axis=0))

    def compact(self) -> Mesh:
        """Without the vertices that no triangle uses."""
        used = np.zeros(len(self.vertices), bool)
        used[self.triangles] = True
        if used.all():
            return self
        return self._on(np.flatnonzero(used), (np.cumsum(used) - 1).take(self.triangles))

    def part(self, triangles: Ints) -> Mesh:
        """`select` and `compact` in one, at a cost that follows the part's size and not the whole's."""
        used, renumbered = np.unique(self.triangles[triangles], return_inverse=True)
        return self._on(used, renumbered.reshape(-1, 3))

    def _on(self, used: Ints, triangles: Ints) -> Mesh:
        vertices, normals, uv = (rows.take(used, axis=0) for rows in (self.vertices, self.normals, self.uv))
        return Mesh(vertices, triangles, normals, uv, self.patch[used])

    def moved(self, matrix: Floats, offset: Floats) -> Mesh:
        """After a rotation, with or without a uniform scale, and then a shift."""
        turn = matrix / np.linalg.norm(matrix[0])
        return replace(self, vertices=self.vertices @ matrix.T + offset, normals=self.normals @ turn.T)

    def mirrored(self, patch_offset: int) -> Mesh:
        vertices, normals = self.vertices * MIRROR, self.normals * MIRROR
        return Mesh(vertices, self.triangles[:, ::-1], normals, self.uv, self.patch + patch_offset)

    def flipped(self, patches: Mask) -> Mesh:
        triangles = np.where(patches[self.triangle_patch, None], self.triangles[:, ::-1], self.triangles)
        normals = np.where(patches[self.patch, None], -self.normals, self.normals)
        return replace(self, triangles=triangles, normals=normals)


EMPTY = Mesh(
    np.zeros((0, 3)), np.zeros((0, 3), np.int64), np.zeros((0, 3)), np.zeros((0, 2)), np.zeros(0, np.int64)
)


def joined(meshes: Sequence[Mesh]) -> Mesh:
    starts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes[:-1])])
    return Mesh(
        np.concatenate([mesh.vertices for mesh in meshes]),
        np.concatenate([mesh.triangles + start for mesh, start in zip(meshes, starts, strict=True)]),
        np.concatenate([mesh.normals for mesh in meshes]),
        np.concatenate([mesh.uv for mesh in meshes]),
        np.concatenate([mesh.patch for mesh in meshes]),
    )


def welded(vertices: Floats) -> Ints:
    """A number for each vertex, shared by those at one place. Near misses are left to the seam finder."""
    low, high = bounds(vertices)
    cell = float(np.max(high - low)) / (2**21 - 2) or 1.0
    x, y, z = ((vertices - low) / cell + 0.37).astype(np.int64).T  # off the round numbers that files hold
    return np.unique(x << 42 | y << 21 | z, return_inverse=True)[1]


def sides(triangles: Ints) -> Ints:
    """Directed edges: rows 3t, 3t + 1 and 3t + 2 run round triangle t."""
    return triangles.take([0, 1, 1, 2, 2, 0], axis=1).reshape(-1, 2)


def _alike(edges: Ints) -> tuple[Ints, Mask]:
    """An order in which edges between the same two vertices follow each other, and where each lot starts."""
    a, b = edges.T
    keys = np.minimum(a, b) * (edges.max(initial=0) + 1) + np.maximum(a, b)
    order = order_of(keys)
    keys, starts = keys[order], np.ones(len(keys), bool)
    starts[1:] = keys[1:] != keys[:-1]
    return order, starts


def lone(edges: Ints) -> Ints:
    """The numbers of the edges that have no twin."""
    order, starts = _alike(edges)
    return np.sort(order[starts & np.roll(starts, -1)])


def twins(edges: Ints) -> tuple[Ints, Ints]:
    """For each edge, how many edges join the same two vertices, and one other of them (or itself)."""
    order, first = _alike(edges)
    starts = np.flatnonzero(first)
    sizes = np.diff(starts, append=len(edges))
    following = np.arange(1, len(edges) + 1)
    following[starts + sizes - 1] = starts
    count, other = np.empty_like(order), np.empty_like(order)
    count[order], other[order] = np.repeat(sizes, sizes), order[following]
    return count, other


def smoothed(vertices: Floats, triangles: Ints) -> Mesh:
    """Bare triangles, in their order, as patches that end at creases and have averaged normals."""
    corners = vertices[triangles]
    area_vectors = triangle_vectors(corners)
    facing = unit(area_vectors)
    edges = sides(welded(vertices)[triangles])
    count, other = twins(edges)
    own = np.flatnonzero((count == 2) & (edges[:, 0] == edges[other, 1]) & (edges[:, 0] < edges[:, 1]))
    own = own[dot(facing[own // 3], facing[other[own] // 3]) > _CREASE_COSINE]
    other = other[own]

    def end(edge: Ints) -> Ints:
        return edge - edge % 3 + (edge + 1) % 3

    vertex = components(len(edges), np.concatenate([own, end(own)]), np.concatenate([end(other), other]))
    size = int(vertex.max()) + 1
    points, patch = np.empty((size, 3)), np.empty(size, np.int64)
    points[vertex] = corners.reshape(-1, 3)
    patch[vertex] = np.repeat(components(len(triangles), own // 3, other // 3), 3)
    normals = unit(sum_by(vertex, np.repeat(area_vectors, 3, axis=0), size))
    return Mesh(points, vertex.reshape(-1, 3), normals, np.zeros((size, 2)), patch)


def distinct(triangles: Ints) -> Mask:
    """The earliest of the triangles that have the same three vertices, unless two of those coincide."""
    ordered = np.sort(triangles, axis=1)
    keep = np.zeros(len(triangles), bool)
    keep[np.unique(same_rows(ordered), return_index=True)[1]] = True
    return keep & np.diff(ordered, axis=1).all(axis=1)


def between(mesh: Mesh, a: Ints, b: Ints, share: Floats) -> Mesh:
    """The points that lie `share` of the way from the vertices `a` to `b`, with no triangles."""
    vertices, normals, uv = (
        (start := rows.take(a, axis=0)) + share[:, None] * (rows.take(b, axis=0) - start)
        for rows in (mesh.vertices, mesh.normals, mesh.uv)
    )
    return Mesh(vertices, mesh.triangles[:0], unit(normals), uv, mesh.patch[a])


def refined(mesh: Mesh, longest: float) -> Mesh:
    """With edges halved until none is longer than `longest`."""
    pending = np.column_stack([mesh.vertices, mesh.normals, mesh.uv, mesh.patch])[mesh.triangles]
    done = []
    while len(pending):
        lengths = norm(pending[:, [1, 2, 0], :3] - pending[:, :, :3])
        short = greatest_of_three(lengths) <= longest
        done.append(pending[short])
        pending, first = pending[~short], np.argmax(lengths[~short], axis=1)
        a, b, c = (pending[np.arange(len(pending)), (first + step) % 3] for step in range(3))
        middle = (a + b) / 2  # the same to the last bit on both sides of the edge
        pending = np.concatenate([np.stack([a, middle, c], axis=1), np.stack([middle, b, c], axis=1)])
    corners = np.concatenate(done).reshape(-1, 9) + 0.0
    vertex = same_rows(corners.view(np.int64))
    rows = np.empty((vertex.max() + 1, 9))
    rows[vertex] = corners
    return Mesh(rows[:, :3], vertex.reshape(-1, 3), unit(rows[:, 3:6]), rows[:, 6:8], rows[:, 8].astype(int))


Crossings = Callable[[Ints, Ints, Floats], Mesh]
"""Places new vertices on edges, given their ends and the share of the way by linear interpolation."""


def split(
    mesh: Mesh, values: Floats, chosen: Mask | None = None, crossings: Crossings | None = None
) -> tuple[Mesh, Ints]:
    """Cut the triangles along the line where the vertices' `values` pass zero.

    Returns the mesh, and for each triangle the one it came from. Old vertices keep their numbers.
    `chosen` are the vertices of the patches to cut: a patch cut in part would crack.
    """
    signs = np.sign(values if chosen is None else values * chosen).astype(np.int8)[mesh.triangles]
    a, b, c = signs.T
    crossed = (a * b < 0) | (b * c < 0) | (c * a < 0)
    whole, cut = np.flatnonzero(~crossed), np.flatnonzero(crossed)
    if not len(cut):
        return mesh, whole

    # Turn each triangle so that its first corner is the one on the line or, failing that, the lone one.
    signs = signs[cut]
    first = np.argmax(signs == -signs.sum(axis=1, keepdims=True), axis=1)
    apex, left, right = (mesh.triangles[cut, (first + step) % 3] for step in range(3))
    on = signs.sum(axis=1) == 0
    off = ~on
    starts = np.concatenate([left[on], apex[off], apex[off]])
    ends = np.concatenate([right[on], left[off], right[off]])
    keys, new = np.unique(np.minimum(starts, ends) << 32 | np.maximum(starts, ends), return_inverse=True)
    low, high = keys >> 32, keys & 0xFFFFFFFF
    share = values[low] / (values[low] - values[high])
    added = between(mesh, low, high, share) if crossings is None else crossings(low, high, share)
    base, on_left, on_right = np.split(new + len(mesh.vertices), np.cumsum([on.sum(), off.sum()]))
    pieces = (
        (apex[on], left[on], base),
        (apex[on], base, right[on]),
        (apex[off], on_left, on_right),
        (on_left, left[off], right[off]),
        (on_left, right[off], on_right),
    )
    triangles = np.concatenate([mesh.select(whole).triangles, *(np.column_stack(piece) for piece in pieces)])
    parents = np.concatenate([whole, *[cut[on]] * 2, *[cut[off]] * 3])
    return replace(joined([mesh.select(whole[:0]), added]), triangles=triangles), parents
