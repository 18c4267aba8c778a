"""Plane sections of a mesh."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from icebelt.geometry.primitives.arrays import Floats, Ints, bounds_by, norm, ranges, runs
from icebelt.geometry.primitives.mesh import Mesh, between, sides, welded


class Section(NamedTuple):
    """Segments, one for each triangle cut. Seen from the positive side, the body lies to their left."""

    starts: Mesh
    ends: Mesh
    triangle: Ints


def section(mesh: Mesh, heights: Floats) -> Section:
    """Where the vertices' `heights` pass zero. A vertex at zero counts as above, so no line breaks there."""
    below = (heights < 0)[mesh.triangles]
    count = below[:, 0].astype(np.int8) + below[:, 1] + below[:, 2]
    cut = np.flatnonzero((count == 1) | (count == 2))
    below, following = below[cut], np.roll(below[cut], -1, axis=1)

    def crossing(corner: Ints) -> Mesh:
        a, b = mesh.triangles[cut, corner], mesh.triangles[cut, (corner + 1) % 3]
        a, b = np.where(heights[a] < 0, a, b), np.where(heights[a] < 0, b, a)
        return between(mesh, a, b, heights[a] / (heights[a] - heights[b]))

    rising, falling = np.argmax(below & ~following, axis=1), np.argmax(~below & following, axis=1)
    return Section(crossing(falling), crossing(rising), cut)


def extremes(vertices: Floats, triangles: Ints, axis: int, positions: Floats) -> tuple[Floats, Floats]:
    """The box around the section at each of the ascending `positions` on an axis; NaN where there is none."""
    rank = np.searchsorted(positions, vertices[:, axis])
    first, second, third = rank.take(triangles).T
    edges = sides(triangles.compress((first != second) | (second != third), axis=0)).T
    start, end = rank.take(edges)
    edge, plane = ranges(np.minimum(start, end), np.maximum(start, end))
    a, b = (vertices.T.take(end[edge], axis=1) for end in edges)
    share = (positions[plane] - a[axis]) / (b[axis] - a[axis])
    low, high = bounds_by(plane, (a + share * (b - a)).T, len(positions))
    return np.where(np.isfinite(low), low, np.nan), np.where(np.isfinite(high), high, np.nan)


def midpoints(low: float, high: float, count: int) -> Floats:
    """The middles of `count` equal parts."""
    return low + (np.arange(count) + 0.5) / count * (high - low)


def where_positive(line: Floats, values: Floats) -> list[Floats]:
    """The stretches of a line of points on which the points' `values` are positive, ending at their zeros."""
    before = np.flatnonzero(values[:-1] * values[1:] < 0)
    share = (values[before] / (values[before] - values[before + 1]))[:, None]
    line = np.insert(line, before + 1, line[before] + share * (line[before + 1] - line[before]), axis=0)
    return [
        line[start:stop] for start, stop in runs(np.insert(values, before + 1, 0) >= 0) if stop > start + 1
    ]


def chains(edges: Ints) -> list[list[int]]:
    """The directed edges' numbers, in runs that follow on from each other. Open runs are whole."""
    leaving = defaultdict(list)
    for number, start in enumerate(edges[:, 0].tolist()):
        leaving[start].append(number)
    ends = edges[:, 1].tolist()
    arrivals = set(ends)
    found = []
    for first in sorted(leaving, key=lambda node: node in arrivals):
        while leaving[first]:
            run: list[int] = []
            node = first
            while leaving[node] and not (run and node == first):
                run.append(leaving[node].pop())
                node = ends[run[-1]]
            found.append(run)
    return found


def polylines(starts: Floats, ends: Floats, reach: float = 0.0) -> list[Floats]:
    """Directed segments joined into lines, over gaps up to `reach`."""
    if not len(starts):
        return []
    edges = welded(np.concatenate([starts, ends])).reshape(2, -1).T
    keep = np.flatnonzero(edges[:, 0] != edges[:, 1])
    lines = [np.vstack([starts[keep[run]], ends[keep[run[-1]]]]) for run in chains(edges[keep])]
    if not reach or len(lines) < 2:
        return lines
    heads, tails = (np.array([line[index] for line in lines]) for index in (0, -1))
    gaps = norm(tails[:, None] - heads)
    nodes = np.column_stack([np.arange(len(lines)), np.arange(len(lines), 2 * len(lines))])
    taken = np.zeros(len(lines), bool)
    for tail, head in sorted(np.argwhere(gaps <= reach).tolist(), key=lambda pair: gaps[tuple(pair)]):
        if nodes[tail, 1] >= len(lines) and not taken[head]:
            nodes[tail, 1], taken[head] = head, True
    return [np.concatenate([lines[number] for number in run]) for run in chains(nodes)]
