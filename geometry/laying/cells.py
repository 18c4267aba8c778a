"""The cells of a net, each measured along the line midway between its two frames."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from icebelt.geometry.laying.nets import InButtocks, Net
from icebelt.geometry.laying.pieces import Pieces, U
from icebelt.geometry.primitives.arrays import Floats, Ints, Mask, best_by, bounds_by, norm, sum_by
from icebelt.geometry.primitives.rays import X, Z

Range = tuple[float, float]

_ROW = 1 << 20
"""A cell's key is its row times this, plus its frame, counted from half of this."""
_RISING = 10
"""A frame's middle is midway in height, unless it runs so many times further across than up."""


@dataclass(frozen=True, eq=False)
class Middles:
    """The line midway between two frames, for every cell of a net."""

    segments: Floats
    triangle: Ints
    key: Ints
    """Of each segment's cell, ascending."""

    @classmethod
    def of(cls, net: Net, z_m: Range) -> Middles:
        pieces, chosen = net.pieces, within(net.pieces, Z, z_m)
        if isinstance(net, InButtocks):
            chosen &= np.abs(net.shell.facets[pieces.parent, X]) > math.sqrt(0.5)
        pieces = net.in_rows(pieces.where(chosen))
        frames = whole_numbers(pieces)
        segments, piece, level = pieces.crossings(U, frames + 0.5)
        keys = _keys(net, pieces.where(piece), frames[level].astype(np.int64))
        order = np.argsort(keys, kind="stable")
        return cls(segments[order, :, :U], pieces.parent[piece[order]], keys[order])

    def within(self, keys: Ints) -> tuple[Floats, Ints, Ints]:
        """The segments of the cells with these ascending keys, their triangles, and each one's cell."""
        own = np.isin(self.key, keys)
        return self.segments[own], self.triangle[own], np.searchsorted(keys, self.key[own])


def whole_numbers(pieces: Pieces) -> Floats:
    values = pieces.corners[:, :, U]
    return np.arange(math.floor(values.min()), math.ceil(values.max()) + 1.0) if len(pieces) else np.zeros(0)


def _keys(net: Net, pieces: Pieces, frames: Ints) -> Ints:
    return net.rows(pieces, frames) * _ROW + frames + _ROW // 2


def within(pieces: Pieces, column: int, limits: Range) -> Mask:
    low, high = pieces.extent(column)
    return (high >= limits[0]) & (low <= limits[1])


@dataclass(frozen=True, eq=False)
class Cells:
    """Those that hold some pieces. A cell's middle line is whole, though its pieces may not be."""

    net: Net
    pieces: Pieces
    cell: Ints
    """Of each piece."""
    segments: Floats
    triangle: Ints
    line: Ints
    """These two are of each segment: its triangle, and its cell."""

    @classmethod
    def of(cls, net: Net, pieces: Pieces, middles: Middles) -> Cells:
        pieces = net.in_rows(pieces)
        pieces = pieces.cut(U, whole_numbers(pieces))
        keys, cell = np.unique(
            _keys(net, pieces, np.floor(pieces.centres[:, U]).astype(np.int64)), return_inverse=True
        )
        return cls(net, pieces, cell, *middles.within(keys))

    def __len__(self) -> int:
        return int(self.cell.max(initial=-1)) + 1

    @cached_property
    def ends(self) -> Floats:
        """Of each line: the point furthest from its middle, and the one furthest from that. NaN for none."""
        points, owner, count = self.segments.reshape(-1, 3), self.line.repeat(2), len(self)
        ends = np.full((count, 2, 3), np.nan)
        start = sum_by(owner, points, count) / np.maximum(np.bincount(owner, minlength=count), 1)[:, None]
        for end in range(2):
            furthest = best_by(owner, norm(points - start[owner]))
            ends[owner[furthest], end] = points[furthest]
            start = ends[:, end]
        return ends

    @cached_property
    def chords(self) -> Floats:
        chords: Floats = np.nan_to_num(self.ends[:, 1] - self.ends[:, 0])
        return chords

    @cached_property
    def held(self) -> Mask:
        """Whether both ends lie on supports."""
        return self.net.holds(self.ends[:, 0]) & self.net.holds(self.ends[:, 1])

    @cached_property
    def axis(self) -> Ints:
        """Along which each cell's length is counted."""
        return np.asarray(np.argmax(np.abs(self.chords) * (1, 1, _RISING), axis=1))

    @cached_property
    def places(self) -> Floats:
        """Of each piece's corners, along its cell's axis."""
        return _along(self.pieces.corners, self.axis[self.cell])

    def range_of(self, chosen: Mask) -> tuple[Floats, Floats]:
        """Of these pieces, in each cell."""
        low, high = bounds_by(self.cell[chosen].repeat(3), self.places[chosen].reshape(-1, 1), len(self))
        return low[:, 0], high[:, 0]

    def spans(self) -> Floats:
        """NaN where an end has no support. A corner that the middle line misses is no longer than its box."""
        spans = np.where(self.held, norm(self.chords), np.nan)
        corners = np.isnan(self.ends[:, 0, X])[self.cell]
        points, cell = self.pieces.corners[corners, :, :U].reshape(-1, 3), self.cell[corners].repeat(3)
        low, high = bounds_by(cell, points, len(self))
        supported = np.unique(cell[self.net.holds(points)])
        spans[supported] = norm(high[supported] - low[supported])
        return spans

    def middles(self, taken: Mask, low: Floats, high: Floats) -> tuple[Floats, Ints]:
        """A point of each cell, and its triangle: midway between its supports, or else in this range."""
        first, last = np.sort(_along(self.ends, self.axis), axis=1).T
        with np.errstate(invalid="ignore"):  # a cell that has no such range needs no middle
            target = (
                np.where(self.held, first + last, np.fmax(first, low) + np.fmin(last, high))[self.line] / 2
            )
        largest = best_by(self.cell, self.pieces.areas * taken)  # for a cell with no line
        points, triangles = self.pieces.centres[largest, :U], self.pieces.parent[largest]
        start, stop = _along(self.segments, self.axis[self.line]).T
        share = np.nan_to_num((target - start) / np.where(stop == start, 1, stop - start)).clip(0, 1)
        best = best_by(self.line, -np.abs(start + share * (stop - start) - target))
        starts, stops = self.segments[best].transpose(1, 0, 2)
        points[self.line[best]] = starts + share[best, None] * (stops - starts)
        triangles[self.line[best]] = self.triangle[best]
        return points, triangles


def _along(points: Floats, axes: Ints) -> Floats:
    """Each row of points along its own axis."""
    return np.take_along_axis(points, axes[:, None, None], 2)[:, :, 0]
