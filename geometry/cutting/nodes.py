"""The corners of a face's pieces, moved from the mesh to the surface."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve2d
from OCP.gp import gp_Pnt
from OCP.Precision import Precision
from OCP.TopoDS import TopoDS_Vertex

from icebelt.geometry.cutting.face import MeshedFace
from icebelt.geometry.cutting.outlines import Run
from icebelt.geometry.primitives.arrays import Floats, cross, norm, unit
from icebelt.geometry.primitives.kernel import Shape
from icebelt.geometry.primitives.mesh import between
from icebelt.geometry.reading.tessellation import Border

_CROSSING_SINE = 0.02
"""Lines that meet at under about 1° run together, and fix no point."""
_TRIALS = (9, 4, 3)
"""The points tried in each round of a search along an edge: many to find a crossing, few to close in."""
_ROUNDING = 1.01
"""A tolerance is this much more than the distance it covers, so that it still holds once written."""


class Node(NamedTuple):
    uv: Floats
    point: Floats
    vertex: Shape


class Nodes:
    """Where the runs end, by the mesh's vertex. Each is made once, so that neighbouring pieces share it."""

    def __init__(self, face: MeshedFace, runs: Sequence[Run]) -> None:
        self._face = face
        self.place = face.mesh.places
        """The same number for vertices at one place, as at a pole or on the two sides of a seam."""
        self.parameters: dict[tuple[int, float], float] = {}
        """By a border and the mesh's parameter on it: the parameter to which the node has moved."""
        self._vertices: dict[int, Shape] = {}
        self._nodes: dict[int, Node] = {}

        cut_ends = {int(run.vertices[end]) for run in runs if run.border is None for end in (0, -1)}
        for run in runs:
            if run.border is not None:
                for vertex, parameter in zip(run.vertices[[0, -1]].tolist(), run.parameters, strict=True):
                    self._add_on_border(run.border, parameter, vertex, vertex in cut_ends)
        for vertex in cut_ends - set(self._nodes):
            self._add_inside(vertex)

    def __getitem__(self, vertex: int) -> Node:
        return self._nodes[vertex]

    def _add(self, vertex: int, uv: Floats, point: Floats, slack: float = 0.0) -> None:
        builder, position = BRep_Builder(), gp_Pnt(*self._face.in_kernel(point))
        if (shape := self._vertices.get(self.place[vertex])) is None:
            shape = self._vertices[self.place[vertex]] = TopoDS_Vertex()
            builder.MakeVertex(shape, position, Precision.Confusion_s())
        builder.UpdateVertex(shape, _ROUNDING * BRep_Tool.Pnt_s(shape).Distance(position) + slack)
        self._nodes.setdefault(vertex, Node(uv, point, shape))

    def _add_on_border(self, number: int, parameter: float, vertex: int, ends_cut: bool) -> None:
        border = self._face.borders[number]
        if (number, parameter) in self.parameters:
            return
        curve = BRepAdaptor_Curve2d(border.edge, self._face.shape)
        free = border.parameters[0] < parameter < border.parameters[-1]
        moves = ends_cut and free and not BRep_Tool.Degenerated_s(border.edge)
        found = self._slid(curve, border, parameter, vertex) if moves else parameter
        self.parameters[number, parameter] = found
        uv = np.array([curve.Value(found).Coord()])
        self._add(vertex, uv[0], self._face.points(uv)[0], BRep_Tool.Tolerance_s(border.edge))

    def _slid(self, curve: Any, border: Border, parameter: float, vertex: int) -> float:
        """Along the edge to where it meets the cut's plane or, if there is none, passes the mesh's vertex."""
        after = int(np.searchsorted(border.parameters, parameter))
        low, high = border.parameters[np.clip([after - 2, after + 1], 0, len(border.parameters) - 1)]
        target, best = self._face.mesh.vertices[vertex], parameter
        normals = self._face.normals_of_planes_at(vertex)
        for count in _TRIALS:
            trials = np.linspace(low, high, count)
            offsets = self._face.points(np.array([curve.Value(t).Coord() for t in trials])) - target
            nearest = min(max(int(np.argmin(norm(offsets))), 1), len(trials) - 2)
            heading = unit(offsets[nearest + 1] - offsets[nearest - 1])
            crossing = normals[np.abs(normals @ heading) > _CROSSING_SINE]
            misses = offsets @ (crossing[0] if len(crossing) else heading)
            changes = np.flatnonzero(misses[:-1] * misses[1:] <= 0)
            if not len(changes):
                break
            index = changes[np.argmin(np.abs(changes + 0.5 - nearest))]
            low, high = trials[index : index + 2]
            best = low + (high - low) * misses[index] / (misses[index] - misses[index + 1] or 1.0)
        return float(best)

    def _add_inside(self, vertex: int) -> None:
        at = between(self._face.mesh, np.array([vertex]), np.array([vertex]), np.zeros(1))
        normal, planes = at.normals[0], self._face.normals_of_planes_at(vertex)
        first = planes[0] if len(planes) else unit(cross(normal, np.eye(3)[np.argmin(np.abs(normal))]))
        crossed = len(planes) > 1 and abs(cross(first, planes[1]) @ normal) > _CROSSING_SINE
        second = planes[1] if crossed else unit(cross(normal, first))
        uv, points = self._face.placed(at, np.array([[first, second]]))
        self._add(vertex, uv[0], points[0])
