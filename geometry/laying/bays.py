"""Give the shell to bays, the most demanding part first, and measure each bay at its middle."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

from icebelt.geometry.laying.cells import Cells, Middles, Range, whole_numbers, within
from icebelt.geometry.laying.nets import Canted, InButtocks, InSections, Longitudinal, Net
from icebelt.geometry.laying.pieces import ON_LEVEL, Pieces, U
from icebelt.geometry.laying.shell import ACROSS_THE_SHIP, Shell
from icebelt.geometry.primitives.arrays import Floats, Ints, Mask, sum_by, unit
from icebelt.geometry.primitives.rays import X, Z

LEAST_WEB_DEG = 30.0
"""A web that leans further cannot be welded on its acute side, and the rules' formulas mean nothing."""
_LEAST_TOUCH_M2 = 1e-4
"""Less of an area in a bay is the rounding of a boundary that lies on a support."""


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
        frames = (pieces.edges_on(U, whole_numbers(pieces)) for _, pieces in self._taken)
        supports = (net.support_edges(pieces) for net, pieces in self._taken)
        empty = np.zeros((0, 2, 3))
        return {"frames": np.concatenate([empty, *frames]), "supports": np.concatenate([empty, *supports])}


def lay(shell: Shell, parts: Sequence[Part]) -> Laid:
    """A bay belongs to the first of the parts that reaches into it."""
    free, found, taken = shell.pieces, list[Bays](), list[tuple[Net, Pieces]]()
    numbers, middles = list[Ints](), dict[Net, Middles]()
    nets = {
        net: _nets(net, [part for part in parts if part.net is net]) for net in {part.net for part in parts}
    }
    for index, part in enumerate(parts):
        for net, z_m in nets[part.net]:
            near, free = _near(free, part, net)
            if not len(near):
                continue
            if net not in middles:
                middles[net] = Middles.of(net, z_m)
            bays, pieces, bay = _claim(near, part, net, middles[net], index)
            free = Pieces.joined([free, pieces.where(bay < 0)])
            numbers.append(bay[bay >= 0] + sum(map(len, found)))
            found.append(bays)
            taken.append((net, pieces.where(bay >= 0)))
    nothing = Bays(*(np.zeros((0, 3) if n == 1 else 0, kind) for n, kind in enumerate("qdddddd??")))
    columns = (np.concatenate([getattr(each, f.name) for each in (nothing, *found)]) for f in fields(Bays))
    whole = Pieces.joined([*(pieces for _, pieces in taken), free])
    return Laid(Bays(*columns), whole, np.concatenate([*numbers, np.full(len(free), -1)]), taken)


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


def _near(free: Pieces, part: Part, net: Net) -> tuple[Pieces, Pieces]:
    """The pieces that the part's bays may hold, and the others."""
    own = _is_of(part, free)
    if isinstance(net, InButtocks):
        own &= _usable(net, net.shell.facets[free.parent], own)
    if not own.any():
        return free.where(own), free
    (aft, fore), z_m = _reach(net, free.where(own))
    inside = within(free, X, (max(aft, part.x_m[0]), min(fore, part.x_m[1]))) & within(free, Z, z_m)
    if isinstance(net, InButtocks):
        inside &= _usable(net, net.shell.facets[free.parent], own)
    near = free.where(inside).cut(X, part.x_m)
    beyond = (near.centres[:, X] < part.x_m[0]) | (near.centres[:, X] > part.x_m[1])
    return near.where(~beyond), Pieces.joined([free.where(~inside), near.where(beyond)])


def _claim(near: Pieces, part: Part, net: Net, middles: Middles, index: int) -> tuple[Bays, Pieces, Ints]:
    """The part's bays in this net, the pieces as cut, and each one's bay or −1."""
    cells = Cells.of(net, near, middles)
    pieces, cell, facets = cells.pieces, cells.cell, net.shell.facets[cells.pieces.parent]
    own = part.triangles[pieces.parent]
    taken = _usable(net, facets, own)
    low, high = cells.range_of(own & taken)
    # With no support known, nothing says that a frame runs on into the next area.
    place = cells.places.mean(axis=1)
    taken &= own | cells.held[cell] | ((low[cell] < place) & (place < high[cell]))
    chosen = np.bincount(cell, pieces.areas * (own & taken), len(cells)) > _LEAST_TOUCH_M2

    points, triangles = cells.middles(taken, low, high)
    points, triangles = points[chosen], triangles[chosen]
    planes = np.stack([net.across(net.shell.facets[triangles]), np.eye(3)[cells.axis[chosen]]], axis=1)
    points, normals = net.shell.normals(triangles, points, planes)
    if isinstance(net, InButtocks):  # its middle line may run on round a corner, into the side
        mean = unit(sum_by(cell, facets * (pieces.areas * taken)[:, None], len(cells)))[chosen]
        normals = np.where(np.abs(normals[:, [X]]) > np.abs(mean[:, [X]]) / 2, normals, mean)
    spacing, web, framing = net.shapes(normals, cells.chords[chosen])
    served = web >= LEAST_WEB_DEG if isinstance(net, InSections) else np.full(len(web), True)
    chosen[chosen.copy()] = served
    bay = np.where(chosen[cell] & taken, np.cumsum(chosen)[cell] - 1, -1)
    bays = Bays(
        part=np.full(served.sum(), index),
        middle_m=points[served],
        spacing_m=spacing[served],
        chord_m=cells.spans()[chosen],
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
        return (np.abs(facets[:, X]) > ACROSS_THE_SHIP) | (own & (np.abs(facets[:, X]) > 0.5))
    return np.abs(facets[:, X]) <= (2 if isinstance(net, Canted) else ACROSS_THE_SHIP)
