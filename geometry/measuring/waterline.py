"""One waterline: its ends, its breadth and the shell's angles along it.

The mesh finds each point; the exact surface, where there is one, then places it and gives its normal.
"""

from __future__ import annotations

import copy
import math
from collections.abc import Callable
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from icebelt.geometry.errors import HullError
from icebelt.geometry.measuring.flotation import float_at
from icebelt.geometry.measuring.form import HAIR, Form
from icebelt.geometry.primitives.arrays import (
    Floats,
    Ints,
    Mask,
    best_by,
    greatest_of_three,
    least_of_three,
    ranges,
    unit,
)
from icebelt.geometry.primitives.rays import X, Y, Z
from icebelt.geometry.primitives.slicing import extremes, midpoints, section

SEA_WATER_T_M3 = 1.025
_SAMPLES = 320
_SEARCH = 15
_AS_WIDE = 0.9975
"""A side is never fair to the millimetre: a breadth of this share of the greatest is as great."""


class Angles(NamedTuple):
    alpha_deg: float
    """The waterline's angle to the centreline."""
    beta_deg: float
    """The frame's angle from the vertical."""
    beta_normal_deg: float
    """The shell's angle from the vertical, square to the waterline."""
    gamma_deg: float
    """The buttock's angle from the horizontal."""


class _Side(NamedTuple):
    """Points of the port side."""

    points: Floats
    normals: Floats
    triangles: Ints
    facets: Floats
    """The normals of those triangles."""


class Waterline:
    """The hull's section by the plane z = height_m + slope · x. Positions are metres aft of its fore end."""

    def __init__(self, hull: Form, height_m: float, slope: float) -> None:
        self.height_m, self.slope = height_m, slope
        self._hull, self._ahead = hull, 1.0
        self._remembered: dict[tuple[Any, ...], Any] = {}
        self._level = height_m - HAIR * hull.length_m
        sealed = hull.buoyancy.mesh
        self._cut = section(sealed, sealed.vertices[:, Z] - self._level - slope * sealed.vertices[:, X])
        self._bridge = self._cut.triangle >= len(hull.shell.triangles)
        x = np.column_stack([self._cut.starts.vertices[:, X], self._cut.ends.vertices[:, X]])
        self._low, self._high = x.min(axis=1, initial=np.inf), x.max(axis=1, initial=-np.inf)
        flotation = float_at(hull, self._level, slope, self._cut)
        self.volume_m3, self.waterplane_area_m2 = flotation.volume_m3, flotation.waterplane_area_m2
        self.warnings, self.assumptions = flotation.warnings, flotation.assumptions
        self._main = (self._low <= flotation.fore_x_m) & (self._high >= flotation.aft_x_m)
        self._ends = {1.0: self._end(1.0), -1.0: self._end(-1.0)}

    @property
    def fp_x_m(self) -> float:
        return float(self._ends[self._ahead][0][X])

    @property
    def length_m(self) -> float:
        return float(self._ends[1.0][0][X] - self._ends[-1.0][0][X])

    @property
    def displacement_t(self) -> float:
        return SEA_WATER_T_M3 * self.volume_m3

    @cached_property
    def breadth_m(self) -> float:
        corners = self._cut.starts.vertices[self._main]
        widest = self._side(np.array([(self.fp_x_m - corners[np.argmax(corners[:, Y]), X]) * self._ahead]))
        return 2 * float(max(widest.points[0, Y], self._survey[1].max()))

    @cached_property
    def stem_angle_deg(self) -> float:
        point, normal = self._ends[self._ahead]
        if normal is not None and math.hypot(normal[X], normal[Z]) > 0.01:
            return math.degrees(math.atan2(normal[X] * self._ahead, -normal[Z]))
        # Facets, or a cusp, whose normal says nothing of the profile: take a short chord of it.
        mesh, rise = self._hull.buoyancy.mesh, 1e-3 * self._hull.length_m
        x = mesh.vertices[:, X][mesh.triangles] * self._ahead
        tip = point[X] * self._ahead
        close = (least_of_three(x) < tip + 3 * rise) & (greatest_of_three(x) > tip - 0.1 * self.length_m)
        low, high = extremes(mesh.vertices, mesh.select(close).edges, Z, point[Z] - np.array([rise, 0.0]))
        below, at = (high if self._ahead > 0 else -low)[:, X]
        return math.degrees(math.atan2(rise, at - below))

    def draught_at(self, aft_of_fp_m: float) -> float:
        return self.height_m + self.slope * (self.fp_x_m - self._ahead * aft_of_fp_m)

    def half_breadth_at(self, aft_of_fp_m: float) -> float:
        return float(self._at(aft_of_fp_m).points[0, Y])

    def angles_at(self, aft_of_fp_m: float) -> Angles:
        x, y, z = (self._at(aft_of_fp_m).normals[0].round(12) * [self._ahead, 1, -1] + 0.0).tolist()
        radians = math.atan2(x, y), math.atan2(z, y), math.asin(max(-1.0, min(z, 1.0))), math.atan2(x, z)
        return Angles(*map(math.degrees, radians))

    def facet_limit_deg(self, aft_of_fp_m: float) -> float:
        """How far the surface turns from the facet here to its corners; zero on an exact surface."""
        side, mesh = self._at(aft_of_fp_m), self._hull.buoyancy.mesh
        cosines = mesh.normals[mesh.triangles[side.triangles[0]]] @ side.facets[0]
        return 0.0 if self._hull.exact else math.degrees(math.acos(min(cosines.min(), 1.0)))

    def entrance_end(self, alpha_deg: float) -> float | None:
        def find() -> float | None:
            _, half_breadths, alphas, _ = self._survey
            shoulder = np.argmax(half_breadths >= _AS_WIDE * half_breadths.max())
            steep = np.flatnonzero(alphas[: shoulder + 2] >= alpha_deg)
            if not len(steep):
                return None
            return self._crossing(int(steep[-1]), 1, lambda side: self._alphas(side.normals) - alpha_deg)

        end: float | None = self._remember(("entrance", alpha_deg), find)
        return end

    def parallel_side(self, alpha_deg: float) -> tuple[float, float]:
        def end(step: int) -> float:
            """Looking forward for −1 and aft for 1."""
            alphas = self._survey[3]
            offsets = (np.arange(len(alphas)) - self._widest(alpha_deg)) * step
            # Beside the greatest breadth only a narrowing counts: the stretch may be shorter than a step.
            outside = np.where(np.abs(offsets) <= 1, -step * alphas, np.abs(alphas)) > alpha_deg
            beyond = np.flatnonzero(outside & (offsets >= -1))
            if not len(beyond):
                return self.length_m if step > 0 else 0.0
            index = int(beyond[0 if step > 0 else -1])
            sign = np.sign(alphas[index])
            return self._crossing(index, -step, lambda side: sign * self._flattest(side) - alpha_deg)

        ends: tuple[float, float] = self._remember(
            ("parallel", alpha_deg), lambda: tuple(sorted((end(-1), end(1))))
        )
        return ends

    def bulb_protrusion_m(self, top_m: float) -> float:
        levels, reach = self._hull.end_profile(self._ahead)
        reach = reach[levels <= top_m][::-1]
        if np.isnan(reach).all():
            return 0.0
        reach = reach[np.argmax(reach > np.nanmax(reach) - 0.2 * self.length_m) :]  # from the stem head
        return float(np.nanmax(reach - np.fmin.accumulate(reach)))

    def reversed(self) -> Waterline:
        def turn() -> Waterline:
            other = copy.copy(self)
            for name in ("stem_angle_deg", "_survey"):
                vars(other).pop(name, None)
            other._ahead, other._remembered = -self._ahead, {}
            return other

        other: Waterline = self._remember(("reversed",), turn)
        return other

    def _remember(self, key: tuple[Any, ...], compute: Callable[[], Any]) -> Any:
        if key not in self._remembered:
            self._remembered[key] = compute()
        return self._remembered[key]

    def _at(self, aft_of_fp_m: float) -> _Side:
        if not -1e-6 <= aft_of_fp_m <= self.length_m + 1e-6:
            raise HullError(
                f"{aft_of_fp_m:.2f} m aft of FP is off the waterline, which is {self.length_m:.2f} m long."
            )
        side: _Side = self._remember(("at", float(aft_of_fp_m)), lambda: self._side(np.array([aft_of_fp_m])))
        return side

    def _end(self, ahead: float) -> tuple[Floats, Floats | None]:
        """The foremost or aftmost point, and the exact normal there if it is on the centreline."""
        starts, ends = self._cut.starts, self._cut.ends
        points = np.concatenate([starts.vertices[self._main], ends.vertices[self._main]])
        uv = np.concatenate([starts.uv[self._main], ends.uv[self._main]])
        patches = np.tile(starts.patch[self._main], 2)
        reach = ahead * points[:, X]
        exact, tip = self._hull.exact, points[np.argmax(reach)]
        if exact is None:
            return tip, None
        candidates = np.flatnonzero(reach > reach.max() - exact.deflection_m)
        best = candidates[[np.argmin(np.abs(points[candidates, Y]))]]
        spanning = np.tile((starts.vertices[:, Y] * ends.vertices[:, Y] <= 0)[self._main], 2)
        near = points[best] * [1, not spanning[candidates].any(), 1]
        planes = np.array([[-self.slope, 0, 1], [0, 1, 0]])
        solution = exact.solve(patches[best], uv[best], near, planes, 30 * exact.deflection_m)
        return (solution.points[0], solution.normals[0]) if solution.found[0] else (tip, None)

    def _side(self, positions: Floats) -> _Side:
        x = self.fp_x_m - self._ahead * positions
        segment = self._outermost(x)
        starts, ends = self._cut.starts, self._cut.ends
        run = ends.vertices[segment, X] - starts.vertices[segment, X]
        share = np.clip((x - starts.vertices[segment, X]) / run, 0, 1)[:, None]
        points, normals, uv = (
            a[segment] + share * (b[segment] - a[segment])
            for a, b in (
                (starts.vertices, ends.vertices),
                (starts.normals, ends.normals),
                (starts.uv, ends.uv),
            )
        )
        normals = unit(normals)
        if exact := self._hull.exact:
            planes = np.array([[-self.slope, 0, 1], [1, 0, 0]])
            near = np.column_stack([x, points[:, Y], self._level + self.slope * x])
            solved = exact.solve(starts.patch[segment], uv, near, planes, self._hull.openings.gap_m * 3)
            solved.refine(points, normals)
        triangles = self._cut.triangle[segment]
        facets = unit(self._hull.buoyancy.mesh.area_vectors[triangles])
        return _Side(points, normals, triangles, np.where(self._bridge[segment, None], normals, facets))

    def _outermost(self, x: Floats) -> Ints:
        """For each x the port-facing segment furthest out or, in a seam or a tunnel, the closest one."""
        starts, ends = self._cut.starts.vertices, self._cut.ends.vertices
        run = starts[:, X] - ends[:, X]
        port = np.flatnonzero(self._main & (run > 1e-3 * np.abs(starts[:, Y] - ends[:, Y])))
        order, gap = np.argsort(x), self._hull.openings.gap_m
        first, last = np.searchsorted(x[order], [self._low[port] - 2 * gap, self._high[port] + 2 * gap])
        owner, rank = ranges(first, last)
        segment, query = port[owner], order[rank]
        share = (starts[segment, X] - x[query]) / run[segment]
        outside = np.abs(share - np.clip(share, 0, 1)) * run[segment]
        y = starts[segment, Y] + np.clip(share, 0, 1) * (ends[segment, Y] - starts[segment, Y])
        best = best_by(query, y - 1e3 * outside - gap * self._bridge[segment])
        found = np.full(len(x), -1)
        found[query[best]] = segment[best]
        side = port[run[port] > 0.3 * np.abs(starts[port, Y] - ends[port, Y])]
        for index in np.flatnonzero(found < 0):
            found[index] = side[
                np.argmin(np.maximum(self._low[side] - x[index], x[index] - self._high[side]))
            ]
        return found

    def _alphas(self, normals: Floats) -> Floats:
        return np.degrees(np.arctan2(self._ahead * normals[:, X], normals[:, Y]))

    def _flattest(self, side: _Side) -> Floats:
        """α for finding the parallel side, whose end the smoothed normals of a mesh file would blur."""
        smooth, facet = self._alphas(side.normals), self._alphas(side.facets)
        return smooth if self._hull.exact else np.where(np.abs(facet) < np.abs(smooth), facet, smooth)

    @cached_property
    def _survey(self) -> tuple[Floats, Floats, Floats, Floats]:
        """Positions, half breadths, α and flattest α. A recess under 1 % of the length is passed over."""
        positions = midpoints(0, self.length_m, _SAMPLES)
        side = self._side(positions)
        smooth, flattest = (
            np.median(sliding_window_view(np.pad(alphas, 3, "edge"), 7), axis=1)
            for alphas in (self._alphas(side.normals), self._flattest(side))
        )
        half_breadths = side.points[:, Y]
        flattest[_recesses(half_breadths)] = 0.0
        return positions, half_breadths, smooth, flattest

    def _widest(self, alpha_deg: float) -> int:
        """The middle sample of the longest parallel stretch at the greatest breadth, or the widest."""
        _, half_breadths, _, alphas = self._survey
        parallel = (np.abs(alphas) <= alpha_deg) & (half_breadths >= _AS_WIDE * half_breadths.max())
        if not parallel.any():
            return int(np.argmax(half_breadths))
        starts, stops = np.flatnonzero(np.diff(parallel, prepend=False, append=False)).reshape(-1, 2).T
        longest = np.argmax(stops - starts)
        return int(starts[longest] + stops[longest] - 1) // 2

    def _crossing(self, index: int, step: int, excess: Callable[[_Side], Floats]) -> float:
        """Where `excess`, positive at one sample, falls to zero on the way to the next in that direction."""
        start = self._survey[0][index]
        stop = min(max(start + step * self.length_m / _SAMPLES, 0.0), self.length_m)
        for _ in range(3):
            positions = np.linspace(start, stop, _SEARCH)
            positive = np.flatnonzero(excess(self._side(positions))[:-1] > 0)
            last = positive[-1] if len(positive) else 0
            start, stop = positions[last], positions[last + 1]
        return float(start + stop) / 2


def _recesses(half_breadths: Floats) -> Mask:
    """The samples in short dents of a side that is at its greatest breadth ahead and aft of them."""
    wide = np.flatnonzero(half_breadths >= _AS_WIDE * half_breadths.max())
    dented = np.zeros(len(half_breadths), bool)
    for before, after in pairwise(wide.tolist()):
        short = 1 < after - before < 0.1 * len(half_breadths)
        if short and half_breadths[before:after].min() < 0.98 * half_breadths.max():
            dented[max(before - 1, 0) : after + 2] = True
    return dented
