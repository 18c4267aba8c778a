"""Points of the port side along one waterline.

The mesh finds each point; the exact surface, where there is one, then places it and gives its normal.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from icebelt.geometry.measuring.flotation import float_at
from icebelt.geometry.measuring.form import HAIR, Form
from icebelt.geometry.primitives.arrays import Floats, Ints, best_by, ranges, unit
from icebelt.geometry.primitives.rays import X, Y, Z
from icebelt.geometry.primitives.slicing import section

_TIP_REACH = 30
"""In deflections. The mesh may end so far short of a sharp stem, where its error counts lengthwise."""
_SIDE_REACH = 3
"""In gaps: a point beside a seam is looked for on the patch that is next to it."""
_ATHWART, _SIDEWAYS = 1e-3, 0.3
"""A segment's run over its rise in y. Under the first it is a transom's; over the second, a side's."""
_OFF_SEGMENT = 1e3
"""A segment that misses x by a millimetre loses to one that holds it a metre further in."""


class Points(NamedTuple):
    points: Floats
    normals: Floats
    triangles: Ints
    facets: Floats
    """The normals of those triangles."""


class Tip(NamedTuple):
    point: Floats
    normal: Floats | None
    """The exact one, if the tip is on the centreline."""


class Side:
    """The section by the plane z = height_m + slope · x, without what lies apart from its main part."""

    def __init__(self, hull: Form, height_m: float, slope: float) -> None:
        self.hull, self.slope = hull, slope
        self._level = height_m - HAIR * hull.length_m
        sealed = hull.buoyancy.mesh
        self._cut = section(sealed, sealed.vertices[:, Z] - self._level - slope * sealed.vertices[:, X])
        self._bridge = self._cut.triangle >= len(hull.shell.triangles)
        x = np.column_stack([self._cut.starts.vertices[:, X], self._cut.ends.vertices[:, X]])
        self._low, self._high = x.min(axis=1, initial=np.inf), x.max(axis=1, initial=-np.inf)
        self.flotation = float_at(hull, self._level, slope, self._cut)
        self._main = (self._low <= self.flotation.fore_x_m) & (self._high >= self.flotation.aft_x_m)
        self.tips = {ahead: self._tip(ahead) for ahead in (1.0, -1.0)}
        """The foremost point for 1, and the aftmost for −1."""

    @property
    def widest_x_m(self) -> float:
        corners = self._cut.starts.vertices[self._main]
        return float(corners[np.argmax(corners[:, Y]), X])

    def at(self, x: Floats) -> Points:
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
        if exact := self.hull.exact:
            planes = np.array([[-self.slope, 0, 1], [1, 0, 0]])
            near = np.column_stack([x, points[:, Y], self._level + self.slope * x])
            reach_m = _SIDE_REACH * self.hull.openings.gap_m
            exact.solve(starts.patch[segment], uv, near, planes, reach_m).refine(points, normals)
        triangles = self._cut.triangle[segment]
        facets = unit(self.hull.buoyancy.mesh.area_vectors[triangles])
        return Points(points, normals, triangles, np.where(self._bridge[segment, None], normals, facets))

    def _tip(self, ahead: float) -> Tip:
        starts, ends = self._cut.starts, self._cut.ends
        points = np.concatenate([starts.vertices[self._main], ends.vertices[self._main]])
        uv = np.concatenate([starts.uv[self._main], ends.uv[self._main]])
        patches = np.tile(starts.patch[self._main], 2)
        reach = ahead * points[:, X]
        exact, on_mesh = self.hull.exact, Tip(points[np.argmax(reach)], None)
        if exact is None:
            return on_mesh
        candidates = np.flatnonzero(reach > reach.max() - exact.deflection_m)
        best = candidates[[np.argmin(np.abs(points[candidates, Y]))]]
        spanning = np.tile((starts.vertices[:, Y] * ends.vertices[:, Y] <= 0)[self._main], 2)
        near = points[best] * [1, not spanning[candidates].any(), 1]
        planes = np.array([[-self.slope, 0, 1], [0, 1, 0]])
        solution = exact.solve(patches[best], uv[best], near, planes, _TIP_REACH * exact.deflection_m)
        return Tip(solution.points[0], solution.normals[0]) if solution.found[0] else on_mesh

    def _outermost(self, x: Floats) -> Ints:
        """For each x the port-facing segment furthest out or, in a seam or a tunnel, the closest one."""
        starts, ends = self._cut.starts.vertices, self._cut.ends.vertices
        run, rise = starts[:, X] - ends[:, X], np.abs(starts[:, Y] - ends[:, Y])
        port = np.flatnonzero(self._main & (run > _ATHWART * rise))
        order, gap = np.argsort(x), self.hull.openings.gap_m
        first, last = np.searchsorted(x[order], [self._low[port] - 2 * gap, self._high[port] + 2 * gap])
        owner, rank = ranges(first, last)
        segment, query = port[owner], order[rank]
        share = (starts[segment, X] - x[query]) / run[segment]
        outside = np.abs(share - np.clip(share, 0, 1)) * run[segment]
        y = starts[segment, Y] + np.clip(share, 0, 1) * (ends[segment, Y] - starts[segment, Y])
        best = best_by(query, y - _OFF_SEGMENT * outside - gap * self._bridge[segment])
        found = np.full(len(x), -1)
        found[query[best]] = segment[best]
        side = port[run[port] > _SIDEWAYS * rise[port]]
        for index in np.flatnonzero(found < 0):
            found[index] = side[
                np.argmin(np.maximum(self._low[side] - x[index], x[index] - self._high[side]))
            ]
        return found
