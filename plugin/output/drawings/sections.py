"""The painted shell cut into frames, and the frames joined again into flat views of it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from icebelt.geometry.laying.girths import girth_lines, interpolated
from icebelt.geometry.primitives.arrays import Floats, lengths, norm, ranges
from icebelt.geometry.primitives.mesh import Mesh
from icebelt.plugin.ice.painting import NONE, Painting
from icebelt.rules.requirements import Status

OUTWARD, UPWARD = 0, 1
"""The columns of a point of a frame."""


class Band(NamedTuple):
    """A stretch of one frame in one area. Where there is no shell the code is None."""

    code: str | None
    low: float
    high: float


@dataclass(frozen=True, eq=False)
class Frame:
    """The port half of a section, as one path from the baseline on the centreline to the top of the shell.

    The path also crosses what is not shell: the way up to a rising keel, or from a bulb to the stem above
    it. So girths along it do not jump from one frame to the next.
    """

    x_m: float
    points: Floats
    girths_m: Floats
    bands: Sequence[Band]
    """In girth."""

    def piece(self, band: Band) -> Floats:
        inner = self.girths_m[(self.girths_m > band.low) & (self.girths_m < band.high)]
        girths = np.concatenate([[band.low], inner, [band.high]])
        return np.column_stack([np.interp(girths, self.girths_m, column) for column in self.points.T])

    def girth_at(self, height_m: float) -> float:
        """Where the shell passes a height for the last time; NaN if it does not."""
        crossings = _crossings(self.points[:, UPWARD], self.girths_m, height_m)
        on_shell = [g for g in crossings for code, low, high in self.bands if code and low <= g <= high]
        return float(max(on_shell, default=np.nan))

    def seen(self, along: int) -> list[Band]:
        """The areas seen from the side (along `UPWARD`) or from below (along `OUTWARD`)."""
        pieces = [(band.code, self.piece(band)) for band in self.bands if band.code]
        spans = [(piece[:, along].min(), piece[:, along].max()) for _, piece in pieces]
        towards_eye = 1 if along == UPWARD else -1

        def nearest(level: float) -> str | None:
            there = [entry for entry, (low, high) in zip(pieces, spans, strict=True) if low < level < high]
            if len(there) > 1:
                there.sort(
                    key=lambda e: _crossings(e[1][:, along], towards_eye * e[1][:, 1 - along], level).max()
                )
            return there[-1][0] if there else None

        return _bands(np.ravel(spans), nearest, 1e-4 * self.girths_m[-1])


def frames(painting: Painting, x_m: Iterable[float]) -> list[Frame]:
    """The frames at those of these positions that meet the shell, from aft."""
    positions, found = np.unique(list(x_m)), painting.requirements
    meshes = {code: mesh for code, mesh in painting.meshes.items() if code != NONE}
    assessed = {code for code in meshes if found.areas[code].status is not Status.NOT_ASSESSED}
    # What stands above the stem head and every area, a crane say, would only shrink a drawing.
    x, _, z = painting.hull.shell.vertices.T
    tops = [1.15 * meshes[code].vertices[:, 2].max() for code in assessed]
    ceiling_m = max([z[x > 0.9 * painting.hull.length_m].max(), *tops])
    shell = _port_segments(painting.hull.shell, positions, ceiling_m)
    painted = {code: _port_segments(mesh, positions, ceiling_m) for code, mesh in meshes.items()}
    limits = _Limits(painting.hull.openings.gap_m, found.uiwl.greatest, assessed)
    cuts = (
        _frame(x_m, shell[n], {code: own[n] for code, own in painted.items() if len(own[n])}, limits)
        for n, x_m in enumerate(positions.tolist())
    )
    return [frame for frame in cuts if frame]


def expanded(cuts: Sequence[Frame], line: Floats) -> Floats:
    """A line on the port side as x and girth, each point between the two frames beside it."""
    x, paths = np.array([cut.x_m for cut in cuts]), [cut.points for cut in cuts]
    return np.column_stack([line[:, 0], interpolated(x, paths, [cut.girths_m for cut in cuts], line)])


def alike(one: Sequence[Band], other: Sequence[Band]) -> bool:
    return [band.code for band in one] == [band.code for band in other]


def regions(
    cuts: Sequence[Frame], bands_of: Callable[[Frame], Sequence[Band]]
) -> dict[str, shapely.Geometry]:
    """Each area as polygons in x and the measure of the bands."""
    strips = defaultdict(list)
    for (aft_x, aft), (fore_x, fore) in pairwise((frame.x_m, bands_of(frame)) for frame in cuts):
        middle = (aft_x + fore_x) / 2
        # Where an area or an opening begins, each frame holds for half of the way.
        stretches = (
            [(aft_x, aft, fore_x, fore)]
            if alike(aft, fore)
            else [(aft_x, aft, middle, aft), (middle, fore, fore_x, fore)]
        )
        for x0, from_bands, x1, to_bands in stretches:
            for a, b in zip(from_bands, to_bands, strict=True):
                if a.code:
                    strips[a.code].append([(x0, a.low), (x1, b.low), (x1, b.high), (x0, a.high)])
    return {code: shapely.union_all(shapely.polygons(corners)) for code, corners in strips.items()}


class _Limits(NamedTuple):
    gap_m: float
    """A narrower opening is a seam."""
    dry_m: float
    assessed: set[str]


def _port_segments(mesh: Mesh, positions: Floats, ceiling_m: float) -> list[Floats]:
    """For each of the ascending positions, the section as (segment, end, y or z), running from the keel."""
    corners = mesh.corners
    corners = corners[corners[:, :, 1].max(axis=1) > 0]
    rank = np.searchsorted(positions, corners[:, :, 0], "right")
    triangle, plane = ranges(rank.min(axis=1), rank.max(axis=1))
    order = np.argsort(plane, kind="stable")
    corners, plane = corners[triangle[order]], plane[order]
    aft, rows = corners[:, :, 0] < positions[plane, None], np.arange(len(plane))

    def crossing(edges: Floats) -> Floats:
        first = np.argmax(edges, axis=1)
        a, b = corners[rows, first], corners[rows, (first + 1) % 3]
        point: Floats = a + ((positions[plane] - a[:, 0]) / (b[:, 0] - a[:, 0]))[:, None] * (b - a)
        return point[:, 1:]

    following = np.roll(aft, -1, axis=1)
    segments = np.stack([crossing(~aft & following), crossing(aft & ~following)], axis=1)
    for column, side, limit in ((OUTWARD, 1, 0.0), (UPWARD, -1, ceiling_m)):
        within = side * (segments[:, :, column] - limit)
        kept = within.max(axis=1) > 1e-9
        segments, plane, within = segments[kept], plane[kept], within[kept]
        row, end = np.nonzero(within < 0)
        share = within[row, end] / (within[row, end] - within[row, 1 - end])
        segments[row, end] += share[:, None] * (segments[row, 1 - end] - segments[row, end])
    return np.split(segments, np.searchsorted(plane, np.arange(1, len(positions))))


def _frame(x_m: float, shell: Floats, painted: Mapping[str, Floats], limits: _Limits) -> Frame | None:
    gap_m, dry_m, assessed = limits
    if not len(shell) or np.ptp(shell, axis=(0, 1)).max() < gap_m:
        return None
    lines = girth_lines(shell, gap_m)
    foot = lines[0][0, UPWARD]
    points = np.concatenate([[(0.0, foot)], *lines])
    girths = foot + lengths(points)
    last = np.cumsum([len(line) for line in lines])
    spans = [(girths[end - len(line) + 1], girths[end], NONE) for line, end in zip(lines, last, strict=True)]
    path = shapely.LineString(points)
    for code, segments in painted.items():
        middles = foot + shapely.line_locate_point(path, shapely.points(segments.mean(axis=1)))
        halves = norm(segments[:, 1] - segments[:, 0]) / 2
        order = np.argsort(middles - halves)
        lows, highs = (middles - halves)[order], np.maximum.accumulate((middles + halves)[order])
        starts = np.flatnonzero(np.r_[True, lows[1:] > highs[:-1] + gap_m])
        spans += [(a, b, code) for a, b in zip(lows[starts], highs[np.r_[starts[1:] - 1, -1]], strict=True)]

    # A deck or a deckhouse may count as shell. Above the water and every area, the frame ends where it
    # turns inboard or breaks off at the side.
    outward, upward = np.diff(points, axis=0).T
    painted_to = max((high for _, high, code in spans if code in assessed), default=0.0)
    above = (points[:-1, UPWARD] > dry_m) & (girths[:-1] > painted_to - gap_m)
    ends = np.cumsum(-outward * (above & (-outward > 2 * np.abs(upward)))) > gap_m
    ends[last[:-1]] |= above[last[:-1]] & (points[last[:-1], OUTWARD] > gap_m)
    count = int(np.argmax(np.append(ends, True))) + 1
    points, girths = points[:count], girths[:count]

    def code_at(girth: float) -> str | None:
        return next((code for low, high, code in reversed(spans) if low <= girth <= high), None)

    bands = _bands(np.minimum([span[:2] for span in spans], girths[-1]).ravel(), code_at, gap_m)
    return Frame(x_m, points, girths, bands) if bands else None


def _bands(limits: Floats, code_at: Callable[[float], str | None], least: float) -> list[Band]:
    limits = np.sort(limits)
    limits = limits[np.diff(limits, prepend=-np.inf) > least]
    bands: list[Band] = []
    for low, high in pairwise(limits.tolist()):
        code = code_at((low + high) / 2)
        bands.append(Band(code, bands.pop().low if bands and bands[-1].code == code else low, high))
    return bands


def _crossings(values: Floats, others: Floats, level: float) -> Floats:
    """`others`, wherever `values` passes the level."""
    at = np.flatnonzero((values[:-1] < level) != (values[1:] < level))
    share = (level - values[at]) / (values[at + 1] - values[at])
    return others[at] + share * (others[at + 1] - others[at])
