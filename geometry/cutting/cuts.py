"""Edges and vertices for the pieces of one face: parts of its own edges, and curves across it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Curve2d
from OCP.BRepLib import BRepLib_ValidateEdge
from OCP.Geom import Geom_BSplineCurve
from OCP.Geom2d import Geom2d_BSplineCurve
from OCP.gp import gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array1OfPnt2d
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopoDS import TopoDS, TopoDS_Edge, TopoDS_Vertex

from icebelt.geometry.cutting.outlines import CURVED, Outline, Run
from icebelt.geometry.primitives.arrays import Floats, Ints, Mask, dot, norm, unit
from icebelt.geometry.primitives.exact import ExactShell
from icebelt.geometry.primitives.kernel import Shape
from icebelt.geometry.primitives.mesh import Mesh, between, welded
from icebelt.geometry.reading.tessellation import Border

_SPACING = 250
"""The greatest distance between a cut's points, in deflections: 1 % of the hull's length."""
_TURN_RAD = 0.12
_REACH = 60
"""How far, in deflections, a point may move from the mesh to the surface."""


class _Node(NamedTuple):
    uv: Floats
    point: Floats
    vertex: Shape


class Edge(NamedTuple):
    shape: Shape
    points: Floats
    """On the surface, from the edge's start to its end."""

    def reversed(self) -> Edge:
        return Edge(self.shape.Reversed(), self.points[::-1])


class Cutter:
    """Makes each vertex and edge once, so that neighbouring pieces of the face share them."""

    def __init__(
        self,
        exact: ExactShell,
        mesh: Mesh,
        borders: Sequence[Border],
        planes: Floats,
        on_plane: Mask,
        smooth: bool,
    ) -> None:
        self._exact, self._mesh, self._borders = exact, mesh, borders
        self._planes, self._on_plane, self._smooth = planes, on_plane, smooth
        self._patch = int(mesh.patch[0])
        self._face = exact.surfaces.faces[self._patch]
        self._kernel_per_m = exact.surfaces.kernel_per_unit / exact.placement.metres_per_unit
        self.slack_m = exact.deflection_m
        """How far the mesh may be from the surface. It follows the file's edges, which may stray further."""
        self._builder = BRep_Builder()
        self._place = welded(mesh.vertices)
        self._vertices: dict[int, Shape] = {}
        self._nodes: dict[int, _Node] = {}
        self._parameters: dict[tuple[int, float], float] = {}
        self._edges: dict[tuple[int, ...], Edge | None] = {}
        self._border_edges: dict[tuple[int, ...], Shape] = {}

    def wires(self, outlines: Sequence[Outline]) -> list[list[list[Edge]]]:
        """For each outline and each of its loops, the edges in order."""
        runs = [run for outline in outlines for loop in outline.loops for run in loop]
        cut_ends = {int(run.vertices[end]) for run in runs if run.border is None for end in (0, -1)}
        for run in runs:
            if run.border is not None:
                for vertex, parameter in zip(run.vertices[[0, -1]].tolist(), run.parameters, strict=True):
                    self._border_node(run.border, parameter, vertex, vertex in cut_ends)
        for vertex in cut_ends - set(self._nodes):
            self._inner_node(vertex)
        return [
            [[edge for run in loop if (edge := self._edge(run)) is not None] for loop in outline.loops]
            for outline in outlines
        ]

    def _surface(self, uv: Floats) -> Floats:
        return self._exact.frames(np.full(len(uv), self._patch), uv)[:, 0]

    def _in_kernel(self, points: Floats) -> Floats:
        return self._exact.placement.to_model(points) * self._exact.surfaces.kernel_per_unit

    def _add_node(self, vertex: int, uv: Floats, point: Floats, slack: float = 0.0) -> None:
        """Nodes at one place, as on the two sides of a closed surface's seam, have one vertex."""
        position = gp_Pnt(*self._in_kernel(point))
        if (shape := self._vertices.get(self._place[vertex])) is None:
            shape = self._vertices[self._place[vertex]] = TopoDS_Vertex()
            self._builder.MakeVertex(shape, position, 1e-7)
        self._builder.UpdateVertex(shape, 1.01 * BRep_Tool.Pnt_s(shape).Distance(position) + slack)
        self._nodes.setdefault(vertex, _Node(uv, point, shape))

    def _border_node(self, number: int, parameter: float, vertex: int, moves: bool) -> None:
        border = self._borders[number]
        if (number, parameter) in self._parameters:
            return
        curve = BRepAdaptor_Curve2d(border.edge, self._face)
        found = parameter
        if moves and border.parameters[0] < parameter < border.parameters[-1]:
            found = self._slide(curve, border, parameter, vertex)
        self._parameters[number, parameter] = found
        uv = np.array([curve.Value(found).Coord()])
        self._add_node(vertex, uv[0], self._surface(uv)[0], BRep_Tool.Tolerance_s(border.edge))

    def _slide(self, curve: Any, border: Border, parameter: float, vertex: int) -> float:
        """Along the edge to where it meets the cut's plane or, if there is none, passes the mesh's vertex."""
        after = int(np.searchsorted(border.parameters, parameter))
        low, high = (
            border.parameters[max(after - 2, 0)],
            border.parameters[min(after + 1, len(border.parameters) - 1)],
        )
        target, best = self._mesh.vertices[vertex], parameter
        normals = self._planes[self._on_plane[vertex], :3]
        for count in (9, 4, 3):
            trials = np.linspace(low, high, count)
            offsets = self._surface(np.array([curve.Value(t).Coord() for t in trials])) - target
            nearest = min(max(int(np.argmin(norm(offsets))), 1), len(trials) - 2)
            heading = unit(offsets[nearest + 1] - offsets[nearest - 1])
            crossing = normals[np.abs(normals @ heading) > 0.02]
            misses = offsets @ (crossing[0] if len(crossing) else heading)
            changes = np.flatnonzero(misses[:-1] * misses[1:] <= 0)
            if not len(changes):
                break
            index = changes[np.argmin(np.abs(changes + 0.5 - nearest))]
            low, high = trials[index : index + 2]
            best = low + (high - low) * misses[index] / (misses[index] - misses[index + 1] or 1.0)
        return float(best)

    def _inner_node(self, vertex: int) -> None:
        at = between(self._mesh, np.array([vertex]), np.array([vertex]), np.zeros(1))
        normal, planes = at.normals[0], self._planes[self._on_plane[vertex], :3]
        first = planes[0] if len(planes) else unit(np.cross(normal, np.eye(3)[np.argmin(np.abs(normal))]))
        square = len(planes) > 1 and abs(np.cross(first, planes[1]) @ normal) > 0.02
        second = planes[1] if square else unit(np.cross(normal, first))
        uv, points = self._placed(at, np.array([[first, second]]))
        self._add_node(vertex, uv[0], points[0])

    def _placed(self, near: Mesh, planes: Floats) -> tuple[Floats, Floats]:
        solved = self._exact.solve(
            near.patch, near.uv, near.vertices, planes, _REACH * self._exact.deflection_m
        )
        uv = np.where(solved.found[:, None], solved.uv, near.uv)
        return uv, solved.points if solved.found.all() else self._surface(uv)

    def _edge(self, run: Run) -> Edge | None:
        if run.border is not None:
            return self._border_edge(run, run.border)
        forward = tuple(run.vertices.tolist())
        key = min(forward, forward[::-1])
        if key not in self._edges:
            self._edges[key] = self._cut_edge(np.array(key), run.plane)
        edge = self._edges[key]
        return edge if edge is None or key == forward else edge.reversed()

    def _border_edge(self, run: Run, number: int) -> Edge | None:
        original = self._borders[number].edge
        start, end = (self._parameters[number, parameter] for parameter in run.parameters)
        if start == end:
            return None
        ends = run.vertices[[0, -1] if start < end else [-1, 0]].tolist()
        first, last = sorted((start, end))
        seam = min(n for n, border in enumerate(self._borders) if border.edge.IsSame(original))
        middle = round(50 * (first + last) / np.ptp(self._borders[number].parameters))
        key = (seam, *self._place[ends].tolist(), middle)
        if key not in self._border_edges:
            edge = TopoDS.Edge(original.EmptyCopied().Oriented(TopAbs_FORWARD))
            self._builder.Range(edge, first, last)
            self._border_edges[key] = self._ended(edge, *ends)
            self.slack_m = max(self.slack_m, BRep_Tool.Tolerance_s(edge) / self._kernel_per_m / 5)
        points = self._mesh.vertices[run.vertices]
        points[[0, -1]] = [self._nodes[vertex].point for vertex in run.vertices[[0, -1]]]
        return Edge(
            self._border_edges[key].Oriented(TopAbs_FORWARD if start < end else TopAbs_REVERSED), points
        )

    def _ended(self, edge: Shape, first: int, last: int) -> Shape:
        """With its vertices, and a tolerance that holds: a file's own is often true at few points only."""
        if not BRep_Tool.Degenerated_s(edge):
            check = BRepLib_ValidateEdge(
                BRepAdaptor_Curve(edge), BRepAdaptor_Curve(edge, self._face).CurveOnSurface(), True
            )
            check.Process()
            self._builder.UpdateEdge(edge, 1.5 * check.GetMaxDistance())
        for vertex, orientation in ((first, TopAbs_FORWARD), (last, TopAbs_REVERSED)):
            shape = self._nodes[vertex].vertex
            self._builder.UpdateVertex(shape, BRep_Tool.Tolerance_s(edge))
            self._builder.Add(edge, shape.Oriented(orientation))
        return edge

    def _cut_edge(self, vertices: Ints, plane: int) -> Edge | None:
        first, last = self._nodes[vertices[0]], self._nodes[vertices[-1]]
        uv, points = self._cut_points(vertices, plane)
        rows = np.vstack(
            [np.r_[first.uv, first.point], np.column_stack([uv, points]), np.r_[last.uv, last.point]]
        )
        distances = np.r_[0, np.cumsum(norm(np.diff(rows[:, 2:], axis=0)))]
        if distances[-1] == 0:
            return None
        apart = np.r_[True, np.diff(distances) > 1e-6 * distances[-1]]
        rows, distances = rows[apart], distances[apart]

        for degree in (3, 1) if self._smooth and len(rows) > 2 else (1,):
            poles, probes = _cubic(rows, distances) if degree == 3 else _straight(rows)
            followed = self._surface(probes[:, :2])
            stray = float(norm(followed - probes[:, 2:]).max())
            if stray < 2 * self._exact.deflection_m:
                break
        across, in_space = _curves(
            poles[:, :2], self._in_kernel(poles[:, 2:]), distances * self._kernel_per_m, degree
        )
        edge, tolerance = TopoDS_Edge(), max(3 * stray, 0.003 * self._exact.deflection_m) * self._kernel_per_m
        self._builder.MakeEdge(edge, in_space, tolerance)
        self._builder.UpdateEdge(edge, across, self._face, tolerance)
        return Edge(
            self._ended(edge, vertices[0], vertices[-1]), np.vstack([first.point, followed, last.point])
        )

    def _cut_points(self, vertices: Ints, plane: int) -> tuple[Floats, Floats]:
        """Points between a cut's ends, on the surface and on its plane; closer together where it turns."""
        steps = np.diff(self._mesh.vertices[vertices], axis=0)
        lengths, headings = norm(steps), unit(steps)
        turns = np.pad(np.arccos(np.clip(dot(headings[1:], headings[:-1]), -1, 1)), 1)
        # A turn counts over the longer of its two steps, so that no points crowd into a tiny one.
        share = np.pad(lengths[1:] / np.maximum(lengths[1:] + lengths[:-1], 1e-300), 1)
        weights = (
            lengths / (_SPACING * self._exact.deflection_m)
            + ((turns * share)[:-1] + (turns * (1 - share))[1:]) / _TURN_RAD
        )
        marks = np.r_[0, np.cumsum(weights)]
        count = min(int(marks[-1]) + 4, int(lengths.sum() / (3 * self._exact.deflection_m)) + 2)
        wanted = np.linspace(0, marks[-1], count)[1:-1]
        step = np.clip(np.searchsorted(marks, wanted) - 1, 0, len(steps) - 1)
        shares = (wanted - marks[step]) / np.maximum(weights[step], 1e-300)
        near = between(self._mesh, vertices[step], vertices[step + 1], shares)
        aside = (
            np.cross(near.normals, headings[step])
            if plane == CURVED
            else self._planes[[plane] * len(step), :3]
        )
        return self._placed(near, np.stack([aside, headings[step]], axis=1))


def _cubic(rows: Floats, distances: Floats) -> tuple[Floats, Floats]:
    """The poles of a smooth cubic through the rows, with double knots there, and two points in each span."""
    slopes, spans = np.gradient(rows, distances, axis=0, edge_order=2), np.diff(distances)[:, None]
    leaving, arriving = rows[:-1] + spans * slopes[:-1] / 3, rows[1:] - spans * slopes[1:] / 3
    poles = np.vstack([rows[0], np.stack([leaving, arriving], axis=1).reshape(-1, rows.shape[1]), rows[-1]])
    spans = np.stack([rows[:-1], leaving, arriving, rows[1:]], axis=1)
    return poles, (np.array([[27, 27, 9, 1], [1, 9, 27, 27]]) / 64 @ spans).reshape(-1, rows.shape[1])


def _straight(rows: Floats) -> tuple[Floats, Floats]:
    spans = np.stack([rows[:-1], rows[1:]], axis=1)
    return rows, (np.array([[3, 1], [1, 3]]) / 4 @ spans).reshape(-1, rows.shape[1])


def _curves(uv: Floats, points: Floats, knots: Floats, degree: int) -> tuple[Any, Any]:
    flat, solid = TColgp_Array1OfPnt2d(1, len(uv)), TColgp_Array1OfPnt(1, len(uv))
    for index, (across, in_space) in enumerate(zip(uv.tolist(), points.tolist(), strict=True), start=1):
        flat.SetValue(index, gp_Pnt2d(*across))
        solid.SetValue(index, gp_Pnt(*in_space))
    values, counts = TColStd_Array1OfReal(1, len(knots)), TColStd_Array1OfInteger(1, len(knots))
    for index, knot in enumerate(knots.tolist(), start=1):
        values.SetValue(index, knot)
        counts.SetValue(index, degree + 1 if index in (1, len(knots)) else max(degree - 1, 1))
    return Geom2d_BSplineCurve(flat, values, counts, degree), Geom_BSplineCurve(solid, values, counts, degree)
