"""A cut across a face: a spline in (u, v) that follows the boundary, and its image in space.

Points are spread along the mesh's line and placed on the surface. The spline through them in (u, v) is the
cut. A CAD file also wants it in space, so a second spline is refined until the two agree.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from icebelt.geometry.cutting.face import MeshedFace
from icebelt.geometry.cutting.nodes import Node
from icebelt.geometry.cutting.outlines import CURVED
from icebelt.geometry.cutting.splines import halved, quarters, smooth_spans, straight_spans
from icebelt.geometry.primitives.arrays import Floats, Ints, cross, dot, lengths, norm, unit
from icebelt.geometry.primitives.mesh import between

# Lengths are in deflections of the mesh, of which 25,000 make the hull's length.
_LONGEST_STEP = 250
"""Between a cut's points: 1 % of the hull's length, over which a fair hull is close to a cubic."""
_SHORTEST_STEP = 3
"""Points closer than this would follow the mesh's own error."""
_TURN_RAD = 0.12
"""A point for each such turn holds a cubic to a thousandth of the step."""
_LEAST_POINTS = 4
"""Those that fix a cubic."""
_SAME_POINT = 1e-6
"""Of the cut's length: a shorter span has no direction."""
_STRAY = 2
"""A spline that leaves its points' course by more is worse than the mesh, and gets more points."""
_INSERTIONS = 4
"""Rounds of adding points. What still strays then has a kink, and is drawn straight from point to point."""
_GAP = 1 / 800
"""Between the cut on the surface and in space: 0.005 mm on a hull of 100 m, which is as good as none."""
_HALVINGS = 16
"""Enough to close that gap even across a crease, where each halving only halves it."""
_MOST_SPANS = 2000
"""Where the surface itself is broken no halving helps; the gap that is left becomes the edge's tolerance."""


class Cut(NamedTuple):
    uv: Floats
    spans: Floats
    knots: Floats
    smooth: bool
    gap_m: float
    points: Floats
    """On the surface, between the ends."""


def cut(face: MeshedFace, vertices: Ints, plane: int, ends: tuple[Node, Node], smooth: bool) -> Cut | None:
    """Along these vertices of the mesh. None if it has no length."""
    course = _Course(face, vertices, plane)
    marks = np.linspace(0, course.marks[-1], course.count)
    first, last = (np.r_[node.uv, node.point] for node in ends)
    rows = np.vstack([first, course.placed(marks[1:-1]), last])
    for round_ in range(_INSERTIONS + 1):
        knots = lengths(rows[:, 2:])
        if knots[-1] == 0:
            return None
        apart = np.r_[True, np.diff(knots) > _SAME_POINT * knots[-1]]
        rows, knots, marks = rows[apart], knots[apart], marks[apart]
        spans = smooth_spans(rows, knots) if smooth and len(rows) > 2 else straight_spans(rows)
        astray = np.flatnonzero(_gaps(face, spans[..., :2], spans[..., 2:])[0] > _STRAY * face.deflection_m)
        if not len(astray) or round_ == _INSERTIONS:
            break
        middles = (marks[astray] + marks[astray + 1]) / 2
        rows = np.insert(rows, astray + 1, course.placed(middles), axis=0)
        marks = np.insert(marks, astray + 1, middles)
    if len(astray):
        spans, smooth = straight_spans(rows), False
    return _with_image(face, spans[..., :2], knots, smooth)


def retraced(face: MeshedFace, curve: Any, parameters: Floats) -> Cut:
    """One of the face's own curves in (u, v), between the first and the last of these parameters."""
    uv = np.array([curve.Value(t).Coord() for t in parameters])
    slopes = np.array([curve.DN(t, 1).Coord() for t in parameters])
    return _with_image(face, smooth_spans(uv, parameters, slopes), parameters, smooth=True)


class _Course:
    """The mesh's line, marked so that equal steps of the mark are shorter where it turns."""

    def __init__(self, face: MeshedFace, vertices: Ints, plane: int) -> None:
        self._face, self._vertices, self._plane = face, vertices, plane
        steps = np.diff(face.mesh.vertices[vertices], axis=0)
        sizes, self._headings = norm(steps) / face.deflection_m, unit(steps)
        turns = np.pad(np.arccos(np.clip(dot(self._headings[1:], self._headings[:-1]), -1, 1)), 1)
        # A turn counts over the longer of its two steps, so that no points crowd into a tiny one.
        share = np.pad(_ratio(sizes[1:], sizes[1:] + sizes[:-1]), 1)
        turning = (turns * share)[:-1] + (turns * (1 - share))[1:]
        self.marks = np.r_[0, np.cumsum(sizes / _LONGEST_STEP + turning / _TURN_RAD)]
        self.count = min(int(self.marks[-1]) + _LEAST_POINTS, int(sizes.sum() / _SHORTEST_STEP) + 2)

    def placed(self, marks: Floats) -> Floats:
        """Rows of (u, v) and the point, on the surface and on the cut's plane."""
        step = np.clip(np.searchsorted(self.marks, marks) - 1, 0, len(self._headings) - 1)
        shares = _ratio(marks - self.marks[step], np.diff(self.marks)[step])
        near = between(self._face.mesh, self._vertices[step], self._vertices[step + 1], shares)
        aside = (
            cross(near.normals, self._headings[step])
            if self._plane == CURVED
            else self._face.planes[[self._plane] * len(step), :3]
        )
        return np.column_stack(self._face.placed(near, np.stack([aside, self._headings[step]], axis=1)))


def _with_image(face: MeshedFace, uv: Floats, knots: Floats, smooth: bool) -> Cut:
    spans = _image(face, uv)
    gaps, points = _gaps(face, uv, spans)
    for _ in range(_HALVINGS):
        wide = gaps > _GAP * face.deflection_m
        if not wide.any() or len(wide) > _MOST_SPANS:
            break
        uv, knots = halved(uv, knots, wide)
        parents = np.repeat(np.arange(len(wide)), wide + 1)
        new, spans, gaps, points = wide[parents], spans[parents], gaps[parents], points[parents]
        spans[new] = _image(face, uv[new])
        gaps[new], points[new] = _gaps(face, uv[new], spans[new])
    return Cut(uv, spans, knots, smooth, float(gaps.max()), points.reshape(-1, 3))


def _image(face: MeshedFace, uv: Floats) -> Floats:
    """The spans in space that have the ends and the end tangents of these spans on the surface."""
    ends, handles = uv[:, [0, 3]].reshape(-1, 2), uv[:, [1, 2]].reshape(-1, 2)
    frames = face.frames(ends)
    inner = frames[:, 0] + np.einsum("nk,nki->ni", handles - ends, frames[:, 1:])
    return np.stack([frames[::2, 0], inner[::2], inner[1::2], frames[1::2, 0]], axis=1)


def _gaps(face: MeshedFace, uv: Floats, spans: Floats) -> tuple[Floats, Floats]:
    """How far each span in space is from its span on the surface, and the surface's points that show it."""
    points = face.points(quarters(uv).reshape(-1, 2)).reshape(len(uv), -1, 3)
    return norm(points - quarters(spans)).max(axis=1), points


def _ratio(part: Floats, whole: Floats) -> Floats:
    """Zero where the whole is."""
    return part / np.where(whole > 0, whole, np.inf)
