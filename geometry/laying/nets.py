"""The ways in which frames cross the shell.

A net parts the shell into rows between supports, and gives each corner a measure `U` that is a whole number
on every frame. A bay is one row between two frames.
"""

from __future__ import annotations

import math
from dataclasses import KW_ONLY, dataclass
from functools import cached_property

import numpy as np

from icebelt.geometry.laying.girths import located
from icebelt.geometry.laying.pieces import ON_LEVEL, Pieces, U
from icebelt.geometry.laying.shell import BOTTOM_DEG, Girths, Shell
from icebelt.geometry.primitives.arrays import Floats, Ints, Mask, bounds_by, dot, lengths, norm, unit
from icebelt.geometry.primitives.rays import X, Y, Z
from icebelt.geometry.primitives.slicing import polylines

_AXES = np.eye(3)
_LONGITUDINAL_DEG = 20.0
"""A longitudinal that drifts further from the level gets no credit for being oblique."""
_LEAST_SINE = math.sqrt(0.5)
"""Where waterlines meet the frames at under 45°, longitudinals run square to the frames, not level."""
_HELD_M = 1e-4
"""An end that is so close to a support rests on it."""


@dataclass(frozen=True)
class Supports:
    heights_m: tuple[float, ...]
    girders_m: tuple[float, ...]
    """From the centreline, which is then a girder too."""
    span_m: float
    """Shell with no support is measured in lengths of this."""

    def levels(self, top_m: float) -> Floats:
        """The supports, and beyond them a level for each further span."""
        first, last = (self.heights_m[0], self.heights_m[-1]) if self.heights_m else (0.0, 0.0)
        below = first - self.span_m * np.arange(1, round(first / self.span_m))
        return np.unique([*below, *self.heights_m, *np.arange(last + self.span_m, top_m, self.span_m)])

    def lines(self, half_breadth_m: float) -> Floats:
        return np.array(self.girders_m or np.arange(self.span_m, half_breadth_m, self.span_m), float)


@dataclass(frozen=True, eq=False)
class Net:
    """Frames that run from one level support to the next."""

    shell: Shell
    spacing_m: float
    supports: Supports
    _: KW_ONLY
    x_range_m: tuple[float, float] = (-math.inf, math.inf)
    """No more of the shell than this is prepared."""

    @cached_property
    def pieces(self) -> Pieces:
        aft, fore = self.shell.pieces.extent(X)
        return self.shell.pieces.where((fore > self.x_range_m[0]) & (aft < self.x_range_m[1]))

    @cached_property
    def levels(self) -> Floats:
        return self.supports.levels(self.shell.hull.depth_m)

    def in_rows(self, pieces: Pieces) -> Pieces:
        """Cut along the supports, and measured across the frames."""
        raise NotImplementedError

    def rows(self, pieces: Pieces, frames: Ints) -> Ints:
        """A number from 0 for each piece's row, given the frame that it lies beyond."""
        return self._bands(pieces)

    def across(self, normals: Floats) -> Floats:
        """The normal of each frame's plane."""
        raise NotImplementedError

    def holds(self, points: Floats) -> Mask:
        return _on(points[:, Z], self.supports.heights_m)

    def shapes(self, normals: Floats, chords: Floats) -> tuple[Floats, Floats, Floats]:
        """Spacing, web angle and framing angle."""
        return np.full(len(normals), self.spacing_m), np.full(len(normals), 90.0), np.full(len(normals), 90.0)

    def support_edges(self, pieces: Pieces) -> Floats:
        return pieces.edges_on(Z, self.supports.heights_m)

    def _bands(self, pieces: Pieces) -> Ints:
        return np.searchsorted(self.levels, pieces.centres[:, Z])


@dataclass(frozen=True, eq=False)
class InSections(Net):
    """Frames square to the ship. Girders part their rows, but only where the section is flatter than 45°."""

    x_m: Floats

    @cached_property
    def _lines(self) -> Floats:
        return self.supports.lines(self.shell.hull.breadth_m / 2)

    def in_rows(self, pieces: Pieces) -> Pieces:
        pieces = pieces.cut(Z, self.levels).cut(Y, self._lines)
        # Cut first, since the measure bends at each frame where the spacing changes.
        pieces = pieces.cut(X, self.x_m[1:-1][np.abs(np.diff(self.x_m, 2)) > ON_LEVEL])
        return pieces.measured(np.interp(pieces.corners[:, :, X], self.x_m, np.arange(len(self.x_m))))

    def rows(self, pieces: Pieces, frames: Ints) -> Ints:
        groups = self._groups(pieces, frames)
        strips: Ints = self._strips[groups, np.searchsorted(self._lines, pieces.centres[:, Y])]
        return groups % (2 * len(self.levels) + 2) * (len(self._lines) + 1) + strips

    def _groups(self, pieces: Pieces, frames: Ints) -> Ints:
        """One for each frame, band and side: the inner side of a skeg has bays of its own."""
        inward = self.shell.facets[pieces.parent, Y] < -_LEAST_SINE / 2
        groups: Ints = (frames * (len(self.levels) + 1) + self._bands(pieces)) * 2 + inward
        return groups

    @cached_property
    def _strips(self) -> Ints:
        """By group and by the number of lines inboard: how many of those lines part a bay."""
        pieces = self.pieces.cut(Z, self.levels)
        segments, piece, frames = pieces.crossings(X, (self.x_m[1:] + self.x_m[:-1]) / 2)
        groups, count = self._groups(pieces.where(piece), frames), 2 * len(self.x_m) * (len(self.levels) + 1)
        facing = np.abs(self.shell.facets[pieces.parent[piece]])
        low, high = np.sort(segments[:, :, Y], axis=1).T[:, :, None]
        segment, line = np.nonzero(
            (low <= self._lines) & (self._lines < high) & (facing[:, [Z]] > facing[:, [Y]])
        )
        parting = np.zeros((count, len(self._lines) + 1), np.int64)
        parting[groups[segment], line + 1] = 1
        if not self.supports.girders_m:
            foot, head = bounds_by(groups.repeat(2), segments[:, :, Z].reshape(-1, 1), count)
            heights = self.supports.heights_m
            parting[_on(foot[:, 0], heights) & _on(head[:, 0], heights) & (head > foot + _HELD_M)[:, 0]] = 0
        return parting.cumsum(axis=1)

    def across(self, normals: Floats) -> Floats:
        return np.broadcast_to(_AXES[X], normals.shape)

    def holds(self, points: Floats) -> Mask:
        girders = self.supports.girders_m
        return super().holds(points) | _on(points[:, Y], (0.0, *girders) if girders else ())

    def shapes(self, normals: Floats, chords: Floats) -> tuple[Floats, Floats, Floats]:
        """A short bay before a change of spacing counts as a whole one, since its frames serve those too."""
        return in_planes(X, self.spacing_m, normals)

    def support_edges(self, pieces: Pieces) -> Floats:
        facing = np.abs(self.shell.facets[pieces.parent])
        girders = pieces.where(facing[:, Z] > facing[:, Y]).edges_on(Y, self.supports.girders_m)
        return np.concatenate([super().support_edges(pieces), girders])


@dataclass(frozen=True, eq=False)
class InButtocks(Net):
    """Upright stiffeners on shell that lies across the ship, such as a transom."""

    def in_rows(self, pieces: Pieces) -> Pieces:
        pieces = pieces.cut(Z, self.levels)
        return pieces.measured(pieces.corners[:, :, Y] / self.spacing_m)

    def rows(self, pieces: Pieces, frames: Ints) -> Ints:
        """Faces that are further apart than a span, along the ship, share no bay."""
        places = np.floor(pieces.centres[:, X] / (4 * self.supports.span_m)).astype(np.int64)
        ahead = self.shell.facets[pieces.parent, X] > 0
        rows: Ints = (np.maximum(places, 0) * 2 + ahead) * (len(self.levels) + 1) + self._bands(pieces)
        return rows

    def across(self, normals: Floats) -> Floats:
        return np.broadcast_to(_AXES[Y], normals.shape)

    def shapes(self, normals: Floats, chords: Floats) -> tuple[Floats, Floats, Floats]:
        return in_planes(Y, self.spacing_m, normals)


@dataclass(frozen=True, eq=False)
class Canted(Net):
    """Upright frames square to the waterline midway between their supports, and evenly spaced along it."""

    from_x_m: float
    heading: int
    """1 for the frames forward of `from_x_m`, and −1 for those aft of it."""

    def in_rows(self, pieces: Pieces) -> Pieces:
        pieces = pieces.cut(Z, self.levels)
        bands, along = self._bands(pieces), np.zeros((len(pieces), 3))
        for band in np.unique(bands).tolist():
            guide, own = self._guides[band], bands == band
            start = _first_at(guide, self.from_x_m)
            along[own] = located(guide, pieces.corners[own, :, :Z].reshape(-1, 2)).reshape(-1, 3) - start
        return pieces.measured(along / self.spacing_m)

    @cached_property
    def _guides(self) -> list[Floats]:
        """For each band: its middle waterline in plan, carried straight on beyond both ends."""
        pieces, reach = self.pieces, self.shell.hull.length_m
        pieces = pieces.where((self.heading * (pieces.corners[:, :, X] - self.from_x_m)).max(axis=1) > 0)
        low, high = pieces.extent(Z)
        bounds = np.clip([-np.inf, *self.levels, np.inf], low.min(initial=np.inf), high.max(initial=-np.inf))
        segments, piece, band = pieces.crossings(Z, (bounds[1:] + bounds[:-1]) / 2)
        segments, facing = segments[:, :, :U], self.shell.facets[pieces.parent[piece]]
        backwards = self.heading * np.cross(segments[:, 1] - segments[:, 0], facing)[:, Z] < 0
        segments[backwards] = segments[backwards, ::-1]
        guides = []
        for index in range(len(bounds) - 1):
            own = segments[(band == index) & (norm(segments[:, 1] - segments[:, 0]) > ON_LEVEL)]
            lines = polylines(own[:, 0], own[:, 1], self.shell.hull.openings.gap_m)
            line = max(lines, key=lambda line: lengths(line)[-1], default=self.heading * _AXES[[Z, X]])[:, :Z]
            before, beyond = unit(line[[0, -1]] - line[[1, -2]]) * reach
            guides.append(np.vstack([line[0] + before, line, line[-1] + beyond]))
        return guides

    def across(self, normals: Floats) -> Floats:
        return _level(normals)


@dataclass(frozen=True, eq=False)
class Longitudinal(Net):
    """Frames along the ship from one web frame to the next, spaced on the shell from a level line."""

    x_m: Floats
    """Of the web frames."""
    from_z_m: float

    @cached_property
    def _girths(self) -> Girths:
        """Measured square to the longitudinals, which is less than round the section."""
        x_m = self.x_m[(self.x_m > self.x_range_m[0]) & (self.x_m < self.x_range_m[1])]
        found, measures = Girths.from_keel(self.shell, x_m), []
        segments, piece, level = self.pieces.crossings(X, found.x)
        sines = np.sin(np.radians(in_planes(X, 1.0, self.shell.facets[self.pieces.parent[piece]])[2]))
        sines, middles = np.where(sines < _LEAST_SINE, 1, sines), segments[:, :, Y:U].mean(axis=1)
        for index, path in enumerate(found.paths):
            run, along = lengths(path), located(path, middles[level == index])
            own = np.interp(
                (run[1:] + run[:-1]) / 2, np.sort(along), sines[level == index][np.argsort(along)]
            )
            square = np.cumsum([0, *np.diff(run) * own])
            measures.append(square - np.interp(self.from_z_m, np.maximum.accumulate(path[:, 1]), square))
        return Girths(found.x, found.paths, measures)

    def in_rows(self, pieces: Pieces) -> Pieces:
        pieces = pieces.cut(X, self.x_m)
        return pieces.measured(self._girths.at(pieces.corners) / self.spacing_m)

    def rows(self, pieces: Pieces, frames: Ints) -> Ints:
        return np.searchsorted(self.x_m, pieces.centres[:, X])

    def across(self, normals: Floats) -> Floats:
        return unit(np.cross(normals, _AXES[X]))

    def holds(self, points: Floats) -> Mask:
        return _on(points[:, X], tuple(self.x_m))

    def shapes(self, normals: Floats, chords: Floats) -> tuple[Floats, Floats, Floats]:
        spacing, web, _ = super().shapes(normals, chords)
        framing = _to_waterline(chords, normals, 0.0) * (norm(chords) > 0)
        return spacing, web, np.minimum(framing, _LONGITUDINAL_DEG)

    def support_edges(self, pieces: Pieces) -> Floats:
        return pieces.edges_on(X, self.x_m)


def in_planes(axis: int, apart_m: float, normals: Floats) -> tuple[Floats, Floats, Floats]:
    """Spacing on the plate, web angle and framing angle of frames that stand square to an axis."""
    sines = np.sqrt(np.maximum(1 - normals[:, axis] ** 2, 1e-12))
    framing = _to_waterline(np.cross(normals, _AXES[axis]), normals, 90.0)
    return apart_m / sines, np.degrees(np.arcsin(sines)), framing


def _level(normals: Floats) -> Floats:
    """Along the waterline; on a flat bottom, along the ship."""
    along = np.cross(normals, _AXES[Z])
    return np.where(norm(along)[:, None] > ON_LEVEL, unit(along), _AXES[X])


def _to_waterline(directions: Floats, normals: Floats, on_bottom_deg: float) -> Floats:
    cosines = np.minimum(np.abs(dot(unit(directions), _level(normals))), 1)
    flat = np.abs(normals[:, Z]) > math.cos(math.radians(BOTTOM_DEG))
    return np.where(flat, on_bottom_deg, np.degrees(np.arccos(cosines)))


def _on(values: Floats, levels: tuple[float, ...]) -> Mask:
    return np.asarray((np.abs(values[:, None] - np.array(levels)) < _HELD_M).any(axis=1))


def _first_at(guide: Floats, x_m: float) -> float:
    """How far along a guide first passes x; failing that, where it comes nearest."""
    ahead, run = guide[:, X] - x_m, lengths(guide)
    if not len(passing := np.flatnonzero(ahead[:-1] * ahead[1:] < 0)):
        return float(run[np.abs(ahead).argmin()])
    n = passing[0]
    return float(run[n] + (run[n + 1] - run[n]) * ahead[n] / (ahead[n] - ahead[n + 1]))
