"""Mesh CAD faces once, keeping each vertex's face, (u, v) and exact normal."""

from __future__ import annotations

import re
import struct
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve2d, BRepAdaptor_Surface
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepGProp import BRepGProp
from OCP.BRepLib import BRepLib_ToolTriangulatedShape
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.GeomAbs import GeomAbs_SurfaceOfRevolution
from OCP.GProp import GProp_GProps
from OCP.IMeshTools import IMeshTools_Parameters
from OCP.TopAbs import TopAbs_EDGE, TopAbs_FACE, TopAbs_FORWARD, TopAbs_VERTEX
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Face

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats, unit
from icebelt.geometry.primitives.kernel import Shape, compound, explore, to_bytes
from icebelt.geometry.primitives.mesh import EMPTY, Mesh, joined
from icebelt.geometry.primitives.surfaces import Surfaces
from icebelt.geometry.reading.cad import CadModel
from icebelt.geometry.reading.facets import as_facets, is_faceted
from icebelt.geometry.reading.source import (
    DEFLECTION,
    MAX_FACES,
    MAX_TRIANGLES,
    Model,
    check_limit,
    chosen_bodies,
    kernel_scale,
)

_ANGLE_RAD = 0.2
"""How far a surface may turn within a triangle, so that small radii keep their shape."""
_LARGE = 0.01
"""Of the squared length. A smaller face has too few triangles for their refinement to cost much."""
_SLIVER = 1e-6
"""Of the squared length: a face so small that it may go without triangles."""
_FEW_FACES = 50
"""Of so few, one may be much of the hull."""
_GRID = 48
"""Steps across a face that is sampled or meshed here: a quarter circle then sags by 10⁻⁴ of its radius."""
_TRIANGLES_HEADER = re.compile(rb"Triangulations 1\n")


class Border(NamedTuple):
    """One edge of a face, as the mesh follows it."""

    edge: Shape
    parameters: Floats
    uv: Floats


def tessellate(cad: CadModel, wanted: tuple[str, ...] | None, name: str) -> Model:
    names = [body.name or f"body {number}" for number, body in enumerate(cad.bodies, start=1)]
    faces, patch_body, reversed_faces = [], [], []
    for number, chosen in enumerate(chosen_bodies(names, wanted)):
        for face in explore(cad.bodies[number].shape, TopAbs_FACE) if chosen else ():
            faces.append(TopoDS.Face(face.Oriented(TopAbs_FORWARD)))
            patch_body.append(number)
            reversed_faces.append(face.Orientation() != TopAbs_FORWARD)
    check_limit(len(faces), MAX_FACES, "faces")
    if not faces:
        raise HullError(f"{name} holds no surfaces, only curves or points at most. Export the hull's faces.")
    if any(BRep_Tool.Surface_s(face, TopLoc_Location()) is None for face in faces):
        raise HullError(f"{name} holds facets in place of surfaces. Export them as STL, or the surfaces.")

    surfaces = Surfaces(faces, kernel_scale(cad.unit))
    mesh, notes = mesh_faces(surfaces, _extent(surfaces))
    model = Model(mesh, np.array(patch_body), tuple(names), cad.unit, surfaces, notes=notes)
    return as_facets(model, np.array(reversed_faces), name) if is_faceted(mesh) else model


def mesh_faces(surfaces: Surfaces, length: float) -> tuple[Mesh, tuple[str, ...]]:
    """The mesh for a hull of this length, both in the file's unit, and what there is to say about it."""
    length *= surfaces.kernel_per_unit
    if not 0 < length < np.inf:
        raise HullError("The hull's surfaces have no size. Export them again.")
    others = [face for face in surfaces.faces if not _mesh_if_revolved(face, length)]
    if len(others) < _FEW_FACES:
        others.sort(key=_box_size, reverse=True)  # so that no core is left to begin a large face last
    BRepMesh_IncrementalMesh(compound(others), DEFLECTION * length, False, _ANGLE_RAD, True)
    meshes, slivers, remeshed, triangles = [], 0, 0, 0
    for patch, face in enumerate(surfaces.faces):
        mesh = _kernel_mesh(face, patch, surfaces.kernel_per_unit)
        if mesh is None and abs(face_area(face)) < _SLIVER * length**2:
            slivers += 1
            continue
        remeshed += mesh is None
        meshes.append(mesh or _own_mesh(surfaces, patch))
        check_limit(triangles := triangles + len(meshes[-1].triangles), MAX_TRIANGLES, "triangles")
    if not triangles:
        raise HullError("None of the hull's faces can be meshed. Repair them, or export the hull as STL.")
    notes = [f"{slivers} faces are slivers too small to mesh, and count in no area."] * bool(slivers)
    notes += [f"{remeshed} faces that the CAD kernel cannot mesh were meshed on a grid."] * bool(remeshed)
    return joined(meshes), tuple(notes)


def _box_size(face: Shape) -> float:
    box = Bnd_Box()
    BRepBndLib.Add_s(face, box, False)
    return float(box.SquareExtent())


def _mesh_if_revolved(face: Shape, length: float) -> bool:
    """Mesh a large revolved face in even steps of angle, which its radius sets.

    Left to refine such a face itself, the kernel takes many seconds and makes six times the triangles.
    """
    surface = BRepAdaptor_Surface(face, False)
    if surface.GetType() != GeomAbs_SurfaceOfRevolution or abs(face_area(face)) < _LARGE * length**2:
        return False
    u, _, first, last = BRepTools.UVBounds_s(face)
    radius = max(surface.DN(u, v, 1, 0).Magnitude() for v in np.linspace(first, last, _GRID))
    settings = IMeshTools_Parameters()
    settings.Deflection, settings.ControlSurfaceDeflection = DEFLECTION * length, False
    settings.Angle = settings.AngleInterior = min(_ANGLE_RAD, np.sqrt(8 * settings.Deflection / radius))
    BRepMesh_IncrementalMesh(face, settings)
    return True


def face_area(face: Shape) -> float:
    properties = GProp_GProps()
    BRepGProp.SurfaceProperties_s(face, properties)
    return float(properties.Mass())


def borders(face: Shape) -> Iterator[Border]:
    location = TopLoc_Location()
    triangulation = BRep_Tool.Triangulation_s(face, location)
    for edge in map(TopoDS.Edge, explore(face, TopAbs_EDGE)):
        if BRep_Tool.CurveOnSurface_s(edge, face, 0.0, 0.0) is None:
            continue
        curve = BRepAdaptor_Curve2d(edge, face)
        polygon = triangulation and BRep_Tool.PolygonOnTriangulation_s(edge, triangulation, location)
        if polygon and polygon.HasParameters():
            parameters = [polygon.Parameter(node) for node in range(1, polygon.NbNodes() + 1)]
        else:
            parameters = np.linspace(curve.FirstParameter(), curve.LastParameter(), _GRID + 1).tolist()
        yield Border(edge, np.array(parameters), np.array([curve.Value(t).Coord() for t in parameters]))


def _extent(surfaces: Surfaces) -> float:
    """The greatest extent, from points on the faces. The kernel's own box may come from control points."""
    corners = [
        BRep_Tool.Pnt_s(TopoDS.Vertex(vertex)).Coord()
        for face in surfaces.faces[:: len(surfaces.faces) // 2000 + 1]
        for vertex in explore(face, TopAbs_VERTEX)
    ]
    points = [np.reshape(corners, (-1, 3)) / surfaces.kernel_per_unit]
    if len(surfaces.faces) < _FEW_FACES:
        shares = np.stack(np.meshgrid([0, 0.5, 1], [0, 0.5, 1]), axis=-1).reshape(-1, 2)
        for patch, face in enumerate(surfaces.faces):
            low, high = np.reshape(BRepTools.UVBounds_s(face), (2, 2)).T
            points.append(surfaces.evaluate(np.full(9, patch), low + shares * (high - low))[:, 0])
    return float(np.ptp(np.concatenate(points), axis=0).max())


def _kernel_mesh(face: Shape, patch: int, kernel_per_unit: float) -> Mesh | None:
    location = TopLoc_Location()
    triangulation = BRep_Tool.Triangulation_s(face, location)
    if triangulation is None or not triangulation.NbTriangles():
        return None
    BRepLib_ToolTriangulatedShape.ComputeNormals_s(face, triangulation)
    mesh = _arrays(triangulation, patch)
    if not location.IsIdentity():
        value = location.Transformation().Value
        matrix = np.array([[value(row, column) for column in range(1, 5)] for row in range(1, 4)])
        mesh = mesh.moved(matrix[:, :3], matrix[:, 3])
        mesh = replace(mesh, normals=mesh.normals * np.sign(np.linalg.det(matrix[:, :3])))
    return replace(mesh, vertices=mesh.vertices / kernel_per_unit)


def _arrays(triangulation: Any, patch: int) -> Mesh:
    """Read through the kernel's binary format: asking for each node costs more than meshing does."""
    holder = TopoDS_Face()
    BRep_Builder().MakeFace(holder, triangulation)
    data = to_bytes(holder)
    header = _TRIANGLES_HEADER.search(data)
    assert header is not None
    nodes, triangles = struct.unpack_from("=ii", data, header.end())
    layout = [
        ("header", "V18"),
        ("vertices", "f8", (nodes, 3)),
        ("uv", "f8", (nodes, 2)),
        ("triangles", "i4", (triangles, 3)),
        ("normals", "f4", (nodes, 3)),
    ]
    record = np.frombuffer(data, np.dtype(layout), 1, header.end())[0]
    normals, corners = unit(record["normals"].astype(np.float64)), record["triangles"].astype(np.int64) - 1
    return Mesh(record["vertices"].copy(), corners, normals, record["uv"].copy(), np.full(nodes, patch))


def _own_mesh(surfaces: Surfaces, patch: int) -> Mesh:
    """A grid in (u, v), trimmed by the face's edges however they cross or fail to meet."""
    import shapely

    face = surfaces.faces[patch]
    low, high = np.reshape(BRepTools.UVBounds_s(face), (2, 2)).T
    lines = [(border.uv - low) / (high - low) for border in borders(face)]
    ends = np.array([line[index] for line in lines for index in (0, -1)]).reshape(-1, 2)
    gaps = np.linalg.norm(ends[:, None] - ends, axis=2) + np.diag(np.full(len(ends), np.inf))
    lines += [ends[[end, int(np.argmin(row))]] for end, row in enumerate(gaps)]
    region = shapely.build_area(shapely.union_all([shapely.LineString(line) for line in lines]))
    if region.is_empty:
        return EMPTY  # a hole, which is judged with the others
    steps = np.linspace(0, 1, _GRID + 1)
    grid = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    inner = grid[shapely.contains_xy(region.buffer(-0.5 / _GRID), *grid.T)]
    outline = shapely.get_coordinates(shapely.segmentize(region.boundary, 1 / _GRID))
    shares = np.unique(np.concatenate([outline, inner]).round(12), axis=0)
    numbered = shapely.multipoints(np.column_stack([shares, np.arange(len(shares))]))  # z rides along
    rings = shapely.get_coordinates(shapely.delaunay_triangles(numbered), include_z=True).reshape(-1, 4, 3)
    triangles = rings[:, :3, 2].astype(np.int64)
    first, second = (shares[triangles[:, 1:]] - shares[triangles[:, :1]]).transpose(1, 2, 0)
    clockwise = first[0] * second[1] < first[1] * second[0]
    triangles[clockwise] = triangles[clockwise, ::-1]
    triangles = triangles[shapely.contains_xy(region, *shares[triangles].mean(axis=1).T)]
    uv, patches = low + shares * (high - low), np.full(len(shares), patch)
    points, by_u, by_v = surfaces.evaluate(patches, uv).transpose(1, 0, 2)
    return Mesh(points, triangles, unit(np.cross(by_u, by_v)), uv, patches)
