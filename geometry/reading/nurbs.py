"""CAD faces from NURBS surfaces and the curves in space that trim them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.Geom import Geom_BSplineCurve, Geom_BSplineSurface
from OCP.gp import gp_Pnt
from OCP.ShapeExtend import ShapeExtend_WireData
from OCP.ShapeFix import ShapeFix_Face, ShapeFix_Wire
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal, TColStd_Array2OfReal
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE
from OCP.TopoDS import TopoDS, TopoDS_Face

from icebelt.geometry.primitives.arrays import Floats, norm, triangle_vectors
from icebelt.geometry.primitives.kernel import Shape, compound, explore, triangle_face
from icebelt.geometry.reading.tessellation import face_area

_PRECISION = 1e-7
"""Of a surface's size: points so close are one."""
_OFF_SURFACE = 1e-3
"""Of a surface's size. An edge that is further from it, after mending, is not the trim that was drawn."""


class Spline(NamedTuple):
    """A curve, or with two degrees a surface."""

    poles: Floats
    """x, y, z and weight along the last axis."""
    degrees: tuple[int, ...]
    knots: tuple[Floats, ...]
    """Each as often as it counts: as many as the poles, plus the degree, plus one."""


Loop = Sequence[tuple[Spline, bool]]
"""Curves end to end, each with whether it runs backwards. The face lies to their left."""


def trimmed_face(surface: Spline, loops: Sequence[Loop]) -> Shape | None:
    """The whole surface if there are no loops. None where the trims cannot be rebuilt on it."""
    size = float(np.ptp(surface.poles[..., :3].reshape(-1, 3), axis=0).max())
    try:
        if not loops:
            return BRepBuilderAPI_MakeFace(_surface(surface), _PRECISION * size).Face()
        shape = _mended(_surface(surface), loops, size)
    except Exception:  # the kernel's exceptions have no common base
        return None
    faces = list(explore(shape, TopAbs_FACE))
    return shape if faces and all(_is_sound(face, size) for face in faces) else None


def plane_faces(corners: Floats) -> Shape:
    """A face for each triangle."""
    corners = corners[norm(triangle_vectors(corners)) > 0]
    return compound(face for face in map(triangle_face, corners.tolist()) if face is not None)


def _mended(surface: Any, loops: Sequence[Loop], size: float) -> Shape:
    """The kernel projects each curve on the surface, and adds the edges at seams and poles."""
    builder, face = BRep_Builder(), TopoDS_Face()
    builder.MakeFace(face, surface, _PRECISION * size)
    for loop in loops:
        edges = ShapeExtend_WireData()
        for curve, backwards in loop:
            edge = BRepBuilderAPI_MakeEdge(_curve(curve)).Edge()
            edges.Add(TopoDS.Edge(edge.Reversed()) if backwards else edge)
        wire = ShapeFix_Wire()
        wire.Load(edges)
        wire.SetFace(face)
        wire.SetPrecision(_PRECISION * size)
        wire.FixConnected(_OFF_SURFACE * size)
        builder.Add(face, wire.Wire())
    fix = ShapeFix_Face(face)
    fix.SetPrecision(_PRECISION * size)
    fix.SetMaxTolerance(_OFF_SURFACE * size)
    fix.Perform()
    return fix.Result()


def _is_sound(face: Shape, size: float) -> bool:
    tolerances = [BRep_Tool.Tolerance_s(TopoDS.Edge(edge)) for edge in explore(face, TopAbs_EDGE)]
    near = bool(tolerances) and max(tolerances) <= _OFF_SURFACE * size
    return near and face_area(face) > 0 and BRepCheck_Analyzer(face).IsValid()


def _surface(spline: Spline) -> Any:
    rows, columns, _ = spline.poles.shape
    poles, weights = TColgp_Array2OfPnt(1, rows, 1, columns), TColStd_Array2OfReal(1, rows, 1, columns)
    for row, points in enumerate(spline.poles.tolist(), start=1):
        for column, (x, y, z, weight) in enumerate(points, start=1):
            poles.SetValue(row, column, gp_Pnt(x, y, z))
            weights.SetValue(row, column, weight)
    (u, u_counts), (v, v_counts) = map(_knots, spline.knots)
    surface = Geom_BSplineSurface(poles, weights, u, v, u_counts, v_counts, *spline.degrees)
    if any(map(_is_unclamped, spline.knots, spline.degrees)):
        surface.Segment(*surface.Bounds())
    return surface


def _curve(spline: Spline) -> Any:
    poles, weights = TColgp_Array1OfPnt(1, len(spline.poles)), TColStd_Array1OfReal(1, len(spline.poles))
    for index, (x, y, z, weight) in enumerate(spline.poles.tolist(), start=1):
        poles.SetValue(index, gp_Pnt(x, y, z))
        weights.SetValue(index, weight)
    curve = Geom_BSplineCurve(poles, weights, *_knots(spline.knots[0]), spline.degrees[0])
    if _is_unclamped(spline.knots[0], spline.degrees[0]):
        curve.Segment(curve.FirstParameter(), curve.LastParameter())
    return curve


def _is_unclamped(knots: Floats, degree: int) -> bool:
    return bool(knots[0] != knots[degree] or knots[-1] != knots[-1 - degree])


def _knots(knots: Floats) -> tuple[Any, Any]:
    distinct, counts = np.unique(knots, return_counts=True)
    values, multiplicities = TColStd_Array1OfReal(1, len(distinct)), TColStd_Array1OfInteger(1, len(distinct))
    for index, (value, count) in enumerate(zip(distinct.tolist(), counts.tolist(), strict=True), start=1):
        values.SetValue(index, value)
        multiplicities.SetValue(index, count)
    return values, multiplicities
