"""Divide the shell into plates, by butts and seams and by the greatest size of a plate."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from icebelt.geometry.cutting.partition import (
    COPY,
    NOWHERE,
    ON_PLANE,
    Partition,
    cut_by_planes,
    shell_patches,
)
from icebelt.geometry.laying.pieces import Pieces, U
from icebelt.geometry.laying.shell import ACROSS_THE_SHIP, Girths, Shell
from icebelt.geometry.primitives.arrays import Floats, Ints, Mask, norm, rows_of, sum_by, unit
from icebelt.geometry.primitives.mesh import split
from icebelt.geometry.primitives.rays import X, Y, Z
from icebelt.geometry.recognition.sight import COPIES, Role

_SLIVER_M2 = 0.75
"""Where proposed seams run out, a corner that is smaller than this goes with the plate beside it."""
_MOST_HALVINGS = 3
_GAUGES = np.linspace(0.01, 0.99, 7)
"""Where a plate is measured, as shares of its extent."""
_NUDGE_M = 1e-4
_GIRTH_STEP_M = 1.0
"""Girth is taken as linear between sections so far apart."""
_LETTERS = "ABCDEFGHJKLMNQRUVWXYZ"
"""I and O look like figures, P and S are the sides, and T is the transom's."""


class Seams(NamedTuple):
    """Each ascending."""

    butts_x_m: Floats
    heights_m: Floats
    buttocks_m: Floats
    """From the centreline. Like `girths_m`, they hold under the lowest of the heights."""
    girths_m: Floats


class _Split(NamedTuple):
    plate: int
    axis: int
    levels: Floats
    first: int
    """The number of the first of the plates that it makes."""


@dataclass(frozen=True, eq=False)
class Plating:
    """It starts as a grid of columns and strakes, in which a cell may be merged or split."""

    shell: Shell
    seams: Seams
    _merged: dict[int, int] = field(default_factory=dict)
    _splits: dict[int, list[_Split]] = field(default_factory=dict)
    """By the cell that they lie in."""
    _names: dict[int, str] = field(default_factory=dict)

    @classmethod
    def within(cls, shell: Shell, seams: Seams, length_m: float, width_m: float) -> Plating:
        """With plates that are no larger than this, and no slivers unless the size is unlimited."""
        plating = cls(shell, seams)
        if math.isfinite(length_m) or math.isfinite(width_m):
            pieces, _, cells = plating.cut(shell.pieces)
            for cell, own in _grouped(pieces, plating._without_slivers(pieces, cells)):
                plating._limit(cell, cell, own, (length_m, width_m), _MOST_HALVINGS)
        return plating

    @property
    def _strakes(self) -> int:
        return len(self.seams.buttocks_m) + len(self.seams.girths_m) + len(self.seams.heights_m) + 1

    @cached_property
    def _sections(self) -> Floats:
        """The butts are among them, so that a plate's corners stand at their exact girths."""
        even = np.arange(_GIRTH_STEP_M / 2, self.shell.hull.length_m, _GIRTH_STEP_M)
        butts = self.seams.butts_x_m
        apart = np.abs(even[:, None] - butts).min(axis=1, initial=np.inf) > _GIRTH_STEP_M / 4
        return np.union1d(even[apart], butts)

    @cached_property
    def _girths(self) -> Girths:
        return Girths.from_keel(self.shell, self._sections)

    def name(self, plate: int) -> str:
        """Its strake's letter from the keel, and its number from aft. Its parts have small letters."""
        if plate in self._names:
            return self._names[plate]
        column, strake = divmod(plate, self._strakes)
        return f"{_letters(strake)}{column}" if column else f"T{strake + 1}"

    def number(self, points: Floats, transom: Mask) -> Ints:
        """The plate at each point, given as x, y, z and girth."""
        butts, heights, buttocks, girths = self.seams
        girth = np.where(transom, points[:, Y], points[:, U])
        band = np.searchsorted(heights, points[:, Z])
        inboard = np.searchsorted(buttocks, points[:, Y]) + np.searchsorted(girths, girth)
        column = np.where(transom, 0, np.searchsorted(butts, points[:, X]) + 1)
        cells = column * self._strakes + np.where(band, band + len(buttocks) + len(girths), inboard)
        alias = np.arange((len(butts) + 2) * self._strakes)
        alias[list(self._merged)] = list(self._merged.values())
        plates: Ints = alias[cells]
        for cell, rows in rows_of(plates, self._splits):
            own = plates[rows]
            for plate, axis, levels, first in self._splits[cell]:
                own[own == plate] = first + np.searchsorted(levels, points[rows[own == plate], axis])
            plates[rows] = own
        return plates

    def cut(self, pieces: Pieces) -> tuple[Pieces, Ints, Ints]:
        """Cut along every butt and seam; with the piece that each came from, and its plate."""
        source, (butts, heights, buttocks, girths) = np.arange(len(pieces)), self.seams
        cuts = [(X, butts), (Z, heights), (Y, buttocks)]
        for column, levels in [*cuts, (X, self._sections), (Y, girths), (U, girths)] if len(girths) else cuts:
            if column == U:
                pieces = pieces.measured(self._girths.at(pieces.corners))
            pieces, own = pieces.cut_with_sources(column, levels)
            source = source[own]
        cells = Plating(self.shell, self.seams, self._merged).number(pieces.centres, self._is_transom(pieces))
        plain = ~np.isin(cells, list(self._splits))
        parts, sources = [pieces.where(plain)], [source[plain]]
        for cell, rows in rows_of(cells, self._splits):
            part = pieces.where(rows)
            for _, axis, levels, _ in self._splits[cell]:
                part, own = part.cut_with_sources(axis, levels)
                rows = rows[own]
            parts.append(part)
            sources.append(source[rows])
        pieces = Pieces.joined(parts)
        return pieces, np.concatenate(sources), self.number(pieces.centres, self._is_transom(pieces))

    def _is_transom(self, pieces: Pieces) -> Mask:
        return np.asarray(self.shell.facets[pieces.parent, X] < -ACROSS_THE_SHIP)

    @cached_property
    def whole(self) -> tuple[Pieces, Ints]:
        pieces, _, plates = self.cut(self.shell.pieces)
        return pieces, plates

    def sizes(self, plates: Ints) -> dict[int, tuple[float, float]]:
        """The length and width of each of these."""
        pieces, numbers = self.whole
        return {plate: self._size(pieces.where(rows))[0] for plate, rows in rows_of(numbers, plates.tolist())}

    def edges(self, plates: Ints) -> tuple[Floats, Floats]:
        """The seams and the butts around these plates, as (edge, end, x y z)."""
        pieces, numbers = self.whole
        pieces, numbers = pieces.where(own := np.isin(numbers, plates)), numbers[own].repeat(3)
        ends = np.stack([pieces.corners, np.roll(pieces.corners, -1, axis=1)], axis=2).reshape(-1, 2, U + 1)
        middles, along = ends.mean(axis=1), ends[:, 1] - ends[:, 0]
        outward = middles - pieces.centres.repeat(3, axis=0)
        square = np.maximum((along[:, :U] ** 2).sum(axis=1, keepdims=True), 1e-300)
        outward -= along * (outward * along)[:, :U].sum(axis=1, keepdims=True) / square
        outward *= _NUDGE_M / np.maximum(norm(outward[:, :U]), 1e-12)[:, None]
        beyond = self.number(middles + outward, self._is_transom(pieces).repeat(3))
        ends = ends[((numbers > beyond) | ~np.isin(beyond, plates)) & (square[:, 0] > _NUDGE_M**2), :, :U]
        is_butt = np.abs(ends[:, 1, X] - ends[:, 0, X]) < _NUDGE_M / 100
        return ends[~is_butt], ends[is_butt]

    def partition(self, plates: Ints) -> Partition:
        """The mesh, cut so that its faces can be split. A label is a place in the ascending `plates`."""
        hull, (butts, heights, buttocks, girths) = self.shell.hull, self.seams
        levels = [
            (X, butts),
            (Z, heights),
            (Y, buttocks),
            (Y, [0.0, *girths] if len(girths) else ()),
            (X, self._sections if len(girths) else ()),
        ]
        levels += [(axis, own) for splits in self._splits.values() for _, axis, own, _ in splits]
        found = {
            (axis, side * level)
            for axis, own in levels
            for level in own
            for side in (1, -1)[: 1 + (axis == Y)]
        }
        planes = np.reshape([(*np.eye(3)[axis], level) for axis, level in sorted(found)], (-1, 4))
        patches = shell_patches(hull)
        mesh, parents = cut_by_planes(hull.surface, patches, planes, ON_PLANE * hull.length_m)
        girth = self._girths.at(_to_port(mesh.vertices)) if len(girths) else np.zeros(len(mesh.vertices))
        for level in girths:
            mesh, own = split(mesh, girth - level, patches[mesh.patch])
            girth = np.pad(girth, (0, len(mesh.vertices) - len(girth)), constant_values=level)
            parents = parents[own]
        points = np.column_stack([_to_port(mesh.centres), mesh.mean_at_triangles(girth)])
        numbers = self.number(points, unit(mesh.area_vectors)[:, X] < -ACROSS_THE_SHIP)
        roles = hull.roles[parents]
        labels = np.where(
            np.isin(numbers, plates) & (roles == Role.SHELL), np.searchsorted(plates, numbers), NOWHERE
        )
        return Partition(
            mesh, np.where(np.isin(roles, COPIES), COPY, labels), planes, roles == Role.SHELL, {}
        )

    def _without_slivers(self, pieces: Pieces, cells: Ints) -> Ints:
        count = int(cells.max(initial=0)) + 1
        areas = np.bincount(cells, pieces.areas, count)
        centres = (
            sum_by(cells, pieces.centres[:, :U] * pieces.areas[:, None], count)
            / np.maximum(areas, 1e-300)[:, None]
        )
        alias, column = np.arange(count), np.arange(count) // self._strakes
        for cell in np.flatnonzero((areas > 0) & (areas < _SLIVER_M2)).tolist():
            others = np.flatnonzero((areas >= _SLIVER_M2) & (np.abs(column - column[cell]) <= 1))
            if len(others):
                near = np.flatnonzero(np.isin(cells, others))
                alias[cell] = self._merged[cell] = int(
                    cells[near[norm(pieces.centres[near, :U] - centres[cell]).argmin()]]
                )
        return alias[cells]

    def _size(self, pieces: Pieces) -> tuple[tuple[float, float], tuple[int, int], list[Floats]]:
        """Length and width along the shell, each with its axis and its longest section."""
        facing = int(np.argmax(pieces.areas @ np.abs(self.shell.facets[pieces.parent])))
        along, across = {X: (Y, Z), Y: (X, Z), Z: (X, Y)}[facing]
        sizes, sections = [], []
        for runs, cuts in ((along, across), (across, along)):
            low, high = pieces.extent(cuts)
            segments, _, level = pieces.crossings(cuts, low.min() + _GAUGES * (high.max() - low.min()))
            totals = np.bincount(level, norm(segments[:, 1, :U] - segments[:, 0, :U]), len(_GAUGES))
            sizes.append(max(float(totals.max()), float(np.ptp(pieces.corners[:, :, runs]))))
            sections.append(segments[level == totals.argmax(), :, :U])
        return (sizes[0], sizes[1]), (along, across), sections

    def _limit(self, cell: int, plate: int, pieces: Pieces, most_m: tuple[float, float], depth: int) -> None:
        sizes, axes, sections = self._size(pieces)
        way = int(sizes[1] / most_m[1] > sizes[0] / most_m[0])
        count = math.ceil(sizes[way] / most_m[way] - 1e-6)
        if count < 2 or not depth:
            return
        axis, steps = axes[way], norm(sections[way][:, 1] - sections[way][:, 0])
        low, high = np.sort(sections[way][:, :, axis], axis=1).T
        places = np.linspace(pieces.extent(axis)[0].min(), pieces.extent(axis)[1].max(), 200)
        run = steps @ np.clip((places - low[:, None]) / np.maximum(high - low, 1e-9)[:, None], 0, 1)
        # The longest section may not run from end to end; beyond it the plate counts by its extent.
        run = np.cumsum(np.maximum(np.diff(run, prepend=0), np.diff(places, prepend=places[0])))
        levels = np.interp(np.arange(1, count) / count * run[-1], run, places)
        first = (len(self.seams.butts_x_m) + 2) * self._strakes + len(self._names)
        self._splits.setdefault(cell, []).append(_Split(plate, axis, levels, first))
        self._names.update({first + n: self.name(plate) + _letters(n).lower() for n in range(count)})
        pieces = pieces.cut(axis, levels)
        for part, own in _grouped(pieces, np.searchsorted(levels, pieces.centres[:, axis])):
            self._limit(cell, first + part, own, most_m, depth - 1)


def _letters(number: int) -> str:
    rounds, letter = divmod(number, len(_LETTERS))
    return _LETTERS[rounds - 1] * bool(rounds) + _LETTERS[letter]


def _to_port(points: Floats) -> Floats:
    return np.column_stack([points[:, X], np.abs(points[:, Y]), points[:, Z]])


def _grouped(pieces: Pieces, numbers: Ints) -> list[tuple[int, Pieces]]:
    return [(number, pieces.where(rows)) for number, rows in rows_of(numbers)]
