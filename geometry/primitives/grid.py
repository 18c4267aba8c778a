"""Points sorted into the cells of a grid, to find those that lie in each of many boxes."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from icebelt.geometry.primitives.arrays import Floats, Ints, greatest_of_three, least_of_three, ranges

Pairs = Iterator[tuple[Ints, Ints]]
"""Batches of (point, box) that include every point in a box, and some near misses."""

_LEAST_CELLS = 64
"""Along a side. So many cost next to nothing, and keep most boxes clear of a few scattered points."""
_PAIRS_AT_ONCE = 20_000
"""The arrays of so many stay in the processor's cache."""


class Grid:
    """Over two coordinates. It has a border of empty cells, which takes all that lies beyond the points."""

    def __init__(self, points: Floats, axes: tuple[int, int]) -> None:
        self._axes, self._side = axes, _LEAST_CELLS + int(2 * np.sqrt(len(points)))
        spans = [points[:, axis] if len(points) else np.zeros(1) for axis in axes]
        self._scales = [(span.min(), (self._side - 3) / (np.ptp(span) + 1e-9)) for span in spans]
        column, row = self._cells(points, 0.0)
        cell = column * self._side + row
        self._order = np.argsort(cell)
        self._starts = np.zeros(self._side**2 + 1, np.int64)
        np.cumsum(np.bincount(cell, minlength=self._side**2), out=self._starts[1:])

    def around(self, centres: Floats, reach: float) -> Pairs:
        """For a square about each centre."""
        return self._pairs(*self._cells(centres, -reach), *self._cells(centres, reach))

    def over(self, vertices: Floats, triangles: Ints, reach: float = 0.0) -> Pairs:
        """For the box of each triangle, widened by `reach`."""
        low = [cells.take(triangles) for cells in self._cells(vertices, -reach)]
        high = [cells.take(triangles) for cells in self._cells(vertices, reach)] if reach else low
        return self._pairs(*map(least_of_three, low), *map(greatest_of_three, high))

    def _cells(self, points: Floats, shift: float) -> list[Ints]:
        return [
            np.fmin(np.fmax((points[:, axis] + shift - origin) * scale + 1, 0), self._side - 1).astype(int)
            for axis, (origin, scale) in zip(self._axes, self._scales, strict=True)
        ]

    def _pairs(self, left: Ints, bottom: Ints, right: Ints, top: Ints) -> Pairs:
        side = self._side
        # Running sums over the columns give the number of points in any box by four look-ups.
        sums = np.zeros((side + 1, side + 1), np.int64)
        np.cumsum(self._starts[1:].reshape(side, side), axis=0, out=sums[1:, 1:])
        np.cumsum(self._starts[:-1:side], out=sums[1:, 0])
        before, after, take = left * (side + 1), (right + 1) * (side + 1), sums.take
        counts = take(after + top + 1) - take(after + bottom) - take(before + top + 1) + take(before + bottom)
        filled = np.flatnonzero(counts)
        for batch in _batches(counts[filled] + (right - left)[filled]):
            boxes = filled[batch]
            owner, column = ranges(left[boxes], right[boxes] + 1)
            box, foot = boxes[owner], column * side
            strip, rank = ranges(self._starts[foot + bottom[box]], self._starts[foot + top[box] + 1])
            yield self._order[rank], box[strip]


def _batches(sizes: Ints) -> Iterator[slice]:
    totals = np.cumsum(sizes)
    if len(totals):
        cuts = np.searchsorted(totals, np.arange(_PAIRS_AT_ONCE, totals[-1], _PAIRS_AT_ONCE))
        yield from (slice(a, b) for a, b in pairwise([0, *cuts, len(sizes)]) if a < b)
