"""The edges of a face's pieces: parts of its own edges, and cuts across it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from OCP.Adaptor3d import Adaptor3d_CurveOnSurface
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.BRepLib import BRepLib_ValidateEdge
from OCP.Precision import Precision
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopoDS import TopoDS, TopoDS_Edge

from icebelt.geometry.cutting.cuts import Cut, cut, retraced
from icebelt.geometry.cutting.face import MeshedFace
from icebelt.geometry.cutting.nodes import Nodes
from icebelt.geometry.cutting.outlines import Outline, Run
from icebelt.geometry.cutting.splines import kernel_curve
from icebelt.geometry.primitives.arrays import Floats, Ints
from icebelt.geometry.primitives.kernel import Shape
from icebelt.geometry.reading.tessellation import Border

_BETWEEN_SAMPLES = 1.5
"""A gap is measured at some points only, and may be this much wider between them."""
_STRETCHES = 100
"""Two parts of an edge with the same ends are told apart by where their middles lie, to one such stretch."""


class Edge(NamedTuple):
    shape: Shape
    points: Floats
    """On the surface, from the edge's start to its end."""

    def reversed(self) -> Edge:
        return Edge(self.shape.Reversed(), self.points[::-1])


class Edges:
    """Makes each edge once, so that neighbouring pieces of the face share it."""

    def __init__(self, face: MeshedFace, outlines: Sequence[Outline], smooth: bool) -> None:
        self._face, self._smooth, self._builder = face, smooth, BRep_Builder()
        self._nodes = Nodes(face, [run for outline in outlines for loop in outline.loops for run in loop])
        self._cuts: dict[tuple[int, ...], Edge | None] = {}
        self._parts: dict[tuple[int, ...], Shape] = {}
        self.gap_m = 0.0
        """How far the file's own edges, which the mesh follows, may be from the surface."""

    def loops(self, outline: Outline) -> list[list[Edge]]:
        """For each of its loops, the edges in order."""
        return [[edge for run in loop if (edge := self._edge(run)) is not None] for loop in outline.loops]

    def _edge(self, run: Run) -> Edge | None:
        if run.border is not None:
            return self._part_of_border(run, run.border)
        forward = tuple(run.vertices.tolist())
        key = min(forward, forward[::-1])
        if key not in self._cuts:
            self._cuts[key] = self._cut(np.array(key), run.plane)
        edge = self._cuts[key]
        return edge if edge is None or key == forward else edge.reversed()

    def _part_of_border(self, run: Run, number: int) -> Edge | None:
        borders = self._face.borders
        original = borders[number].edge
        start, end = (self._nodes.parameters[number, parameter] for parameter in run.parameters)
        if start == end:
            return None
        ends = run.vertices[[0, -1] if start < end else [-1, 0]].tolist()
        first, last = sorted((start, end))
        seam = min(n for n, border in enumerate(borders) if border.edge.IsSame(original))
        middle = round(_STRETCHES * (first + last) / 2 / np.ptp(borders[number].parameters))
        key = (seam, *self._nodes.place[ends].tolist(), middle)
        if key not in self._parts:
            edge = self._trimmed(borders[number], first, last)
            self._parts[key] = self._ended(edge, *ends)
        points = self._face.mesh.vertices[run.vertices]
        points[[0, -1]] = [self._nodes[vertex].point for vertex in run.vertices[[0, -1]]]
        return Edge(self._parts[key].Oriented(TopAbs_FORWARD if start < end else TopAbs_REVERSED), points)

    def _trimmed(self, border: Border, first: float, last: float) -> Shape:
        face, edge = self._face, TopoDS.Edge(border.edge.EmptyCopied().Oriented(TopAbs_FORWARD))
        self._builder.Range(edge, first, last)
        self._tolerate(edge)
        gap_m = BRep_Tool.Tolerance_s(edge) / face.kernel_per_m
        self.gap_m = max(self.gap_m, gap_m)
        if gap_m < face.deflection_m or BRep_Tool.IsClosed_s(edge, face.shape):
            return edge
        # The file's curves in space and in (u, v) run at different speeds, so their parts do not match.
        inner = border.parameters[(first < border.parameters) & (border.parameters < last)]
        curve = BRepAdaptor_Curve2d(border.edge, face.shape)
        return self._built(retraced(face, curve, np.r_[first, inner[1:-1], last]))

    def _cut(self, vertices: Ints, plane: int) -> Edge | None:
        first, last = self._nodes[vertices[0]], self._nodes[vertices[-1]]
        if (found := cut(self._face, vertices, plane, (first, last), self._smooth)) is None:
            return None
        points = np.vstack([first.point, found.points, last.point])
        return Edge(self._ended(self._built(found), vertices[0], vertices[-1]), points)

    def _built(self, found: Cut) -> Shape:
        face, edge = self._face, TopoDS_Edge()
        knots = found.knots * face.kernel_per_m
        tolerance = max(_BETWEEN_SAMPLES * found.gap_m * face.kernel_per_m, Precision.Confusion_s())
        self._builder.MakeEdge(
            edge, kernel_curve(face.in_kernel(found.spans), knots, found.smooth), tolerance
        )
        self._builder.UpdateEdge(edge, kernel_curve(found.uv, knots, found.smooth), face.shape, tolerance)
        self._tolerate(edge)
        return edge

    def _tolerate(self, edge: Shape) -> None:
        """Give it a tolerance that holds: a file's own is often true at few points only."""
        if not BRep_Tool.Degenerated_s(edge):
            face = self._face.shape
            on_surface = Adaptor3d_CurveOnSurface(
                BRepAdaptor_Curve2d(edge, face), BRepAdaptor_Surface(face, False)
            )
            check = BRepLib_ValidateEdge(BRepAdaptor_Curve(edge), on_surface, True)
            check.Process()
            self._builder.UpdateEdge(edge, _BETWEEN_SAMPLES * check.GetMaxDistance())

    def _ended(self, edge: Shape, first: int, last: int) -> Shape:
        for vertex, orientation in ((first, TopAbs_FORWARD), (last, TopAbs_REVERSED)):
            shape = self._nodes[vertex].vertex
            self._builder.UpdateVertex(shape, BRep_Tool.Tolerance_s(edge))
            self._builder.Add(edge, shape.Oriented(orientation))
        return edge
