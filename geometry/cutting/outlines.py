"""The outlines of a face's pieces, traced on its labelled mesh."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from icebelt.geometry.primitives.arrays import Floats, Ints, Mask, components, dot, norm, unit
from icebelt.geometry.primitives.mesh import Mesh, twins
from icebelt.geometry.primitives.slicing import chains
from icebelt.geometry.reading.tessellation import Border

CURVED = -1
"""Stands for the plane of a cut that follows none."""
_CORNER_COSINE = np.cos(np.radians(40))
"""A sharper turn ends a run. The mesh of a smooth line turns by far less, and a spline would round it."""
_MERGES = 20
"""Rounds of giving slivers away. Each round clears one from every row of them, and rows are short."""
_BATCH = 500_000
"""Pairs of edges compared at once, which bounds the memory."""
_TINY = 1e-300
"""Stands for zero in a divisor."""


class Run(NamedTuple):
    """A stretch of an outline that follows one edge of the face, or one cut across it."""

    vertices: Ints
    plane: int
    border: int | None
    parameters: tuple[float, float]
    """Of the border's edge, at the run's start and end."""


class Outline(NamedTuple):
    label: int
    loops: list[list[Run]]
    """Anticlockwise in (u, v) around the piece, and clockwise around its holes; the outer one first."""
    area_vector: Floats
    """Of the piece's triangles together."""


def uv_areas(mesh: Mesh) -> Floats:
    a, b, c = mesh.uv.take(mesh.triangles.T, axis=0)
    areas: Floats = ((b - a)[:, 0] * (c - a)[:, 1] - (b - a)[:, 1] * (c - a)[:, 0]) / 2
    return areas


def without_slivers(mesh: Mesh, labels: Ints, width: float) -> Ints:
    """The labels, with pieces too narrow to be built given to the neighbour they share most with."""
    starts, ends = mesh.vertices.take(mesh.edges.T, axis=0)
    lengths = norm(ends - starts)
    own, other = np.arange(len(lengths)) // 3, mesh.twins[1] // 3
    for _ in range(_MERGES):
        alike = labels[own] == labels[other]
        links = np.flatnonzero(alike & (own < other))
        piece = components(len(labels), own[links], other[links])
        areas = np.bincount(piece, mesh.areas)
        rims = np.bincount(piece[own], lengths * (~alike | (own == other)))
        narrow = 2 * areas <= width * rims
        parting = np.flatnonzero(~alike & narrow[piece[own]] & (areas[piece[other]] > areas[piece[own]]))
        if not len(parting):
            break
        parting = parting[np.argsort(lengths[parting])]
        heir = np.arange(len(areas))
        heir[piece[own[parting]]] = piece[other[parting]]
        piece_label = np.empty(len(areas), np.int64)
        piece_label[piece] = labels
        labels = piece_label[heir[piece]]
    return labels


class _Rim(NamedTuple):
    """The mesh's edges that bound a piece."""

    edges: Ints
    border: Ints
    """−1 for a cut."""
    parameters: Floats
    plane: Ints
    steps: Floats

    def run(self, numbers: Ints) -> Run:
        first, last = numbers[[0, -1]]
        planes = np.bincount(self.plane[numbers] - CURVED, norm(self.steps[numbers]))
        return Run(
            np.append(self.edges[numbers, 0], self.edges[last, 1]),
            int(np.argmax(planes)) + CURVED,
            None if self.border[first] < 0 else int(self.border[first]),
            (float(self.parameters[first, 0]), float(self.parameters[last, 1])),
        )


def trace(
    mesh: Mesh, labels: Ints, borders: Sequence[Border], on_plane: Mask, shortest: float
) -> list[Outline]:
    """`mesh` is one face's, and winds anticlockwise in (u, v). `on_plane` is by vertex and plane."""
    count, twin = mesh.twins
    own, other = np.arange(len(twin)) // 3, twin // 3
    inner = (count == 2) & (labels[own] == labels[other])
    links, bounding = np.flatnonzero(inner & (own < other)), np.flatnonzero(~inner)
    piece = components(len(labels), own[links], other[links])
    edges, outer, own = mesh.edges[bounding], count[bounding] == 1, own[bounding]

    border, parameters = np.full(len(edges), -1), np.zeros((len(edges), 2))
    border[outer], parameters[outer] = _follow(mesh.uv, edges[outer], borders)
    along = np.column_stack([on_plane[edges[:, 0]] & on_plane[edges[:, 1]], np.ones(len(edges), bool)])
    plane = np.where(along[:, :-1].any(axis=1), np.argmax(along, axis=1), CURVED)
    rim = _Rim(edges, border, parameters, plane, np.diff(mesh.vertices[edges], axis=1)[:, 0])

    rings = []
    for number in np.unique(piece[own]).tolist():
        mine = np.flatnonzero(piece[own] == number)
        rings += [(number, mine[chain]) for chain in chains(edges[mine])]
    corners = _corners(mesh.vertices, rim, [ring for _, ring in rings], borders, shortest)

    loops = defaultdict(list)
    for number, ring in sorted(rings, key=lambda pair: -_uv_area(mesh.uv[edges[pair[1]]])):
        starts = edges[ring, 0]
        loops[number].append([rim.run(run) for run in _between_corners(ring, corners[starts], starts)])
    return [
        Outline(int(labels[piece == number][0]), runs, mesh.area_vectors[piece == number].sum(axis=0))
        for number, runs in loops.items()
    ]


def _uv_area(edges: Floats) -> float:
    (u0, v0), (u1, v1) = edges.transpose(1, 2, 0)
    return float(u0 @ v1 - v0 @ u1) / 2


def _corners(
    points: Floats, rim: _Rim, rings: list[Ints], borders: Sequence[Border], shortest: float
) -> Mask:
    """The vertices at which runs end. They are the same for the pieces on both sides of a cut."""
    once = rim.edges[twins(rim.edges)[1] <= np.arange(len(rim.edges))]  # a cut is there from both sides
    corners = np.bincount(once.ravel(), minlength=len(points)) > 2
    after, before = np.concatenate(rings), np.concatenate([np.roll(ring, 1) for ring in rings])
    vertex, cut = rim.edges[after, 0], rim.border[after] < 0
    half_spans = np.array([np.ptp(border.parameters) / 2 for border in borders])[rim.border[after]]
    closes = np.abs(rim.parameters[after, 0] - rim.parameters[before, 1]) > half_spans
    corners[vertex[(rim.border[after] != rim.border[before]) | closes]] = True

    turns = dot(unit(rim.steps[after]), unit(rim.steps[before])) < _CORNER_COSINE
    for bend in np.unique(vertex[cut & (turns | (rim.plane[after] != rim.plane[before]))]):
        if norm(points[corners] - points[bend]).min(initial=np.inf) > shortest:
            corners[bend] = True
    return corners


def _between_corners(ring: Ints, corner: Mask, vertices: Ints) -> list[Ints]:
    if corner.sum() < 2:  # a smooth loop, parted alike from either side
        first = int(np.argmax(corner) if corner.any() else np.argmin(vertices))
        half = (first + np.array([len(ring) // 2, (len(ring) + 1) // 2])) % len(ring)
        corner[[first, half[np.argmin(vertices[half])]]] = True
    starts = np.flatnonzero(corner)
    twice = np.tile(ring, 2)
    return [twice[a:b] for a, b in pairwise([*starts, starts[0] + len(ring)])]


def _follow(uv: Floats, edges: Ints, borders: Sequence[Border]) -> tuple[Ints, Floats]:
    """The border that each of the mesh's outer edges follows, and the parameters at their ends."""
    scale = 1 / np.maximum(np.ptp(uv, axis=0), _TINY)
    starts = np.concatenate([border.uv[:-1] for border in borders]) * scale
    steps = np.concatenate([np.diff(border.uv, axis=0) for border in borders]) * scale
    firsts = np.concatenate([border.parameters[:-1] for border in borders])
    spans = np.concatenate([np.diff(border.parameters) for border in borders])
    owner = np.repeat(np.arange(len(borders)), [len(border.uv) - 1 for border in borders])
    squares = np.maximum(dot(steps, steps), _TINY)

    nearest = np.empty(len(edges), np.int64)
    middles = uv[edges].mean(axis=1) * scale
    for batch in np.array_split(np.arange(len(edges)), len(edges) * len(starts) // _BATCH + 1):
        offsets = middles[batch, None] - starts
        misses = offsets - np.clip(dot(offsets, steps) / squares, 0, 1)[..., None] * steps
        nearest[batch] = np.argmin(dot(misses, misses), axis=1)
    shares = dot(uv[edges.T] * scale - starts[nearest], steps[nearest]) / squares[nearest]
    return owner[nearest], (firsts[nearest] + np.clip(shares, 0, 1) * spans[nearest]).T
