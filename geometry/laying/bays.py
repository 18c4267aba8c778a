"""Give the shell to bays, the most demanding part first, and measure each bay at its middle."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

from icebelt.geometry.laying.nets import Canted, InButtocks, InSections, Longitudinal, Net
from icebelt.geometry.laying.pieces import ON_LEVEL, Pieces, U
from icebelt.geometry.laying.shell import Shell
from icebelt.geometry.primitives.arrays import Floats, Ints, Mask, best_by, bounds_by, norm, sum_by, unit
from icebelt.geometry.primitives.rays import X, Z

LEAST_WEB_DEG = 30.0
"""A web that leans further cannot be welded on its acute side, and the rules' formulas mean nothing."""
_ACROSS_THE_SHIP = math.cos(math.radians(15))
"""A facet so nearly square to the ship is a transom's, even in a bay whose other shell is side."""
_LEAST_TOUCH_M2 = 1e-4
"""Less of an area in a bay is the rounding of a boundary that lies on a support."""
_ROW = 1 << 20
"""A bay's key is its row times this, plus its frame, counted from half of this."""
_RISING = 10
"""A frame's middle is midway in height, unless it runs so many times further across than up."""


@dataclass(frozen=True, eq=False)
class Part:
    """Shell with one demand and one structure."""

    triangles: Mask
    x_m: tuple[float, float]
    net: Net


@dataclass(frozen=True, eq=False)
class Bays:
    """On the port side."""

    part: Ints
    middle_m: Floats
    spacing_m: Floats
    """Along the plate, square to the frames."""
    chord_m: Floats
    """From support to support; NaN where an end has none."""
    web_deg: Floats
    framing_deg: Floats
    surface_m2: Floats
    in_buttocks: Mask
    """Where the shell lies too nearly across the ship for frames in sections."""
    ahead: Mask
    """Whether the shell faces forward."""

    def __len__(self) -> int:
        return len(self.part)


@dataclass(frozen=True, eq=False)
class Laid:
    bays: Bays
    pieces: Pieces
    """The whole port shell."""
    bay: Ints
    """For each piece; −1 where it lies in none."""
    _taken: list[tuple[Net, Pieces]]

    @cached_property
    def edges(self) -> dict[str, Floats]:
        """The frames and their supports, as (edge, end, x y z)."""
        frames = (pieces.edges_on(U, _whole_numbers(pieces)) for _, pieces in self._taken)
        supports = (net.support_edges(pieces) for net, pieces in self._taken)
        empty = np.zeros((0, 2, 3))
        return {"frames": np.concatenate([empty, *frames]), "supports": np.concatenate([empty, *supports])}


def lay(shell: Shell, parts: Sequence[Part]) -> Laid:
    """A bay belongs to the first of the parts that reaches into it."""
    free, found, taken = shell.pieces, list[Bays](), list[tuple[Net, Pieces]]()
    numbers, middles = list[Ints](), dict[Net, _Middles]()
    nets = {
        net: _nets(net, [part for part in parts if part.net is net]) for net in {part.net for part in parts}
    }
    for index, part in enumerate(parts):
        for net, z_m in nets[part.net]:
            near, free = _near(free, part, net)
            if not len(near):
                continue
            if net not in middles:
                middles[net] = _Middles.of(net, z_m)
            bays, pieces, bay = _claim(near, part, net, middles[net], index)
            free = Pieces.joined([free, pieces.where(bay < 0)])
            numbers.append(bay[bay >= 0] + sum(map(len, found)))
            found.append(bays)
            taken.append((net, pieces.where(bay >= 0)))
    nothing = Bays(*(np.zeros((0, 3) if n == 1 else 0, kind) for n, kind in enumerate("qdddddd??")))
    columns = (np.concatenate([getattr(each, f.name) for each in (nothing, *found)]) for f in fields(Bays))
    whole = Pieces.joined([*(pieces for _, pieces in taken), free])
    return Laid(Bays(*columns), whole, np.concatenate([*numbers, np.full(len(free), -1)]), taken)


Range = tuple[float, float]


def _nets(net: Net, parts: Sequence[Part]) -> list[tuple[Net, Range]]:
    """The net as far as these parts need it, and one for what it has to leave; with the heights of both."""
    pieces = net.shell.pieces
    own = pieces.where(np.any([_is_of(part, pieces) for part in parts], axis=0))
    if not len(own):
        return []
    (aft, fore), z_m = _reach(net, own)
    x_m = max(aft, min(part.x_m[0] for part in parts)), min(fore, max(part.x_m[1] for part in parts))
    margin = 2 * max(net.spacing_m, net.supports.span_m)
    net = replace(net, x_range_m=(x_m[0] - margin, x_m[1] + margin))
    return [(net, z_m), (InButtocks(net.shell, net.spacing_m, net.supports, x_range_m=net.x_range_m), z_m)]


def _is_of(part: Part, pieces: Pieces) -> Mask:
    aft, fore = pieces.extent(X)
    return part.triangles[pieces.parent] & (fore > part.x_m[0] + ON_LEVEL) & (aft < part.x_m[1] - ON_LEVEL)


def _reach(net: Net, own: Pieces) -> tuple[Range, Range]:
    """The lengths and heights of all the bays that may touch these pieces."""
    (aft, fore), (low, high), margin = own.extent(X), own.extent(Z), max(net.spacing_m, net.supports.span_m)
    x_m = aft.min() - margin, fore.max() + margin
    if isinstance(net, Longitudinal):
        return x_m, (low.min() - 2 * net.spacing_m, high.max() + 2 * net.spacing_m)
    levels = np.array([-np.inf, *net.levels, np.inf])
    return x_m, (levels[levels < low.min() + ON_LEVEL][-1], levels[levels > high.max() - ON_LEVEL][0])


def _within(pieces: Pieces, column: int, limits: Range) -> Mask:
    low, high = pieces.extent(column)
    return (high >= limits[0]) & (low <= limits[1])


def _near(free: Pieces, part: Part, net: Net) -> tuple[Pieces, Pieces]:
    """The pieces that the part's bays may hold, and the others."""
    own = _is_of(part, free)
    if isinstance(net, InButtocks):
        own &= _usable(net, net.shell.facets[free.parent], own)
    if not own.any():
        return free.where(own), free
    (aft, fore), z_m = _reach(net, free.where(own))
    inside = _within(free, X, (max(aft, part.x_m[0]), min(fore, part.x_m[1]))) & _within(free, Z, z_m)
    if isinstance(net, InButtocks):
        inside &= _usable(net, net.shell.facets[free.parent], own)
    near = free.where(inside).cut(X, part.x_m)
    beyond = (near.centres[:, X] < part.x_m[0]) | (near.centres[:, X] > part.x_m[1])
    return near.where(~beyond), Pieces.joined([free.where(~inside), near.where(beyond)])


@dataclass(frozen=True, eq=False)
class _Middles:
    """The line midway between two frames, for every bay of a net."""

    segments: Floats
    triangle: Ints
    key: Ints
    """Of each segment's bay, ascending."""

    @classmethod
    def of(cls, net: Net, z_m: Range) -> _Middles:
        pieces, chosen = net.pieces, _within(net.pieces, Z, z_m)
        if isinstance(net, InButtocks):
            chosen &= np.abs(net.shell.facets[pieces.parent, X]) > math.sqrt(0.5)
        pieces = net.in_rows(pieces.where(chosen))
        frames = _whole_numbers(pieces)
        segments, piece, level = pieces.crossings(U, frames + 0.5)
        keys = _keys(net, pieces.where(piece), frames[level].astype(np.int64))
        order = np.argsort(keys, kind="stable")
        return cls(segments[order, :, :U], pieces.parent[piece[order]], keys[order])

    def within(self, keys: Ints) -> tuple[Floats, Ints, Ints]:
        """The segments of the bays with these ascending keys, their triangles, and each one's bay."""
        own = np.isin(self.key, keys)
        return self.segments[own], self.triangle[own], np.searchsorted(keys, self.key[own])


def _whole_numbers(pieces: Pieces) -> Floats:
    values = pieces.corners[:, :, U]
    return np.arange(math.floor(values.min()), math.ceil(values.max()) + 1.0) if len(pieces) else np.zeros(0)


def _keys(net: Net, pieces: Pieces, frames: Ints) -> Ints:
    return net.rows(pieces, frames) * _ROW + frames + _ROW // 2


def _claim(near: Pieces, part: Part, net: Net, middles: _Middles, index: int) -> tuple[Bays, Pieces, Ints]:
    """The part's bays in this net, the pieces as cut, and each one's bay or −1."""
    pieces = net.in_rows(near)
    pieces = pieces.cut(U, _whole_numbers(pieces))
    facets, own = net.shell.facets[pieces.parent], part.triangles[pieces.parent]
    keys, cell = np.unique(
        _keys(net, pieces, np.floor(pieces.centres[:, U]).astype(np.int64)), return_inverse=True
    )
    count, usable = len(keys), _usable(net, facets, own)
    segments, triangles, line = middles.within(keys)
    ends = _ends(segments, line, count)
    chords = np.nan_to_num(ends[:, 1] - ends[:, 0])
    held = net.holds(ends[:, 0]) & net.holds(ends[:, 1]) & (norm(chords) > net.spacing_m / 10)
    axis = np.argmax(np.abs(chords) * (1, 1, _RISING), axis=1)

    # With no support known, nothing says that a frame runs on into the next area.
    place = np.take_along_axis(pieces.corners, axis[cell, None, None], 2)[:, :, 0]
    low, high = (
        b[:, 0] for b in bounds_by(cell[own & usable].repeat(3), place[own & usable].reshape(-1, 1), count)
    )
    usable &= own | held[cell] | ((low[cell] < place.mean(axis=1)) & (place.mean(axis=1) < high[cell]))
    touched = np.bincount(cell, pieces.areas * (own & usable), count) > _LEAST_TOUCH_M2
    first, last = np.sort(np.take_along_axis(ends, axis[:, None, None], 2)[:, :, 0], axis=1).T
    with np.errstate(invalid="ignore"):  # a bay that the part does not reach has no middle
        target = np.where(held, first + last, np.fmax(first, low) + np.fmin(last, high)) / 2

    # A corner of a bay may miss its middle line. Its largest piece then stands for it.
    sizes = pieces.areas * usable
    large = np.flatnonzero(sizes == bounds_by(cell, sizes[:, None], count)[1][cell, 0])
    largest = np.zeros(count, np.int64)
    largest[cell[large]] = large
    points, triangle = pieces.centres[largest, :U], pieces.parent[largest]
    start, stop = np.take_along_axis(segments, axis[line, None, None], 2)[:, :, 0].T
    share = np.nan_to_num((target[line] - start) / np.where(stop == start, 1, stop - start)).clip(0, 1)
    best = best_by(line, -np.nan_to_num(np.abs(start + share * (stop - start) - target[line])))
    points[line[best]] = segments[best, 0] + share[best, None] * (segments[best, 1] - segments[best, 0])
    triangle[line[best]] = triangles[best]

    points, triangle, axis = points[touched], triangle[touched], axis[touched]
    planes = np.stack([net.across(net.shell.facets[triangle]), np.eye(3)[axis]], axis=1)
    points, normals = net.shell.normals(triangle, points, planes)
    if isinstance(net, InButtocks):  # its middle line may run on round a corner, into the side
        mean = unit(sum_by(cell, facets * (pieces.areas * usable)[:, None], count))[touched]
        normals = np.where(np.abs(normals[:, [X]]) > np.abs(mean[:, [X]]) / 2, normals, mean)
    spacing, web, framing = net.shapes(normals, chords[touched])
    served = web >= LEAST_WEB_DEG if isinstance(net, InSections) else np.full(len(web), True)
    touched[touched] = served
    bay = np.where(touched[cell] & usable, np.cumsum(touched)[cell] - 1, -1)
    bays = Bays(
        part=np.full(served.sum(), index),
        middle_m=points[served],
        spacing_m=spacing[served],
        chord_m=np.where(held, norm(chords), np.nan)[touched],
        web_deg=web[served],
        framing_deg=framing[served],
        surface_m2=np.bincount(bay[bay >= 0], pieces.areas[bay >= 0], served.sum()).astype(float),
        in_buttocks=np.full(served.sum(), isinstance(net, InButtocks)),
        ahead=normals[served, X] > 0,
    )
    return bays, pieces, bay


def _usable(net: Net, facets: Floats, own: Mask) -> Mask:
    """Which pieces a net's frames can stiffen. Buttocks take what the others have left of the part."""
    if isinstance(net, InButtocks):
        return (np.abs(facets[:, X]) > _ACROSS_THE_SHIP) | (own & (np.abs(facets[:, X]) > 0.5))
    return np.abs(facets[:, X]) <= (2 if isinstance(net, Canted) else _ACROSS_THE_SHIP)


def _ends(segments: Floats, line: Ints, count: int) -> Floats:
    """Of each line: the point furthest from its middle, and the one furthest from that. NaN for no line."""
    points, owner = segments.reshape(-1, 3), line.repeat(2)
    ends = np.full((count, 2, 3), np.nan)
    start = sum_by(owner, points, count) / np.maximum(np.bincount(owner, minlength=count), 1)[:, None]
    for end in range(2):
        furthest = best_by(owner, norm(points - start[owner]))
        ends[owner[furthest], end] = points[furthest]
        start = ends[:, end]
    return ends
