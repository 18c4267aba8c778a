"""A model from a Rhino file's surfaces, extrusions and meshes."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
import rhino3dm
from OCP.TopAbs import TopAbs_FACE

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats, Ints, norm, triangle_vectors
from icebelt.geometry.primitives.kernel import Shape, compound, explore
from icebelt.geometry.reading.cad import Body, CadModel
from icebelt.geometry.reading.facets import bodies_of
from icebelt.geometry.reading.meshes import model_of
from icebelt.geometry.reading.nurbs import Loop, Spline, plane_faces, trimmed_face
from icebelt.geometry.reading.rhino_objects import Shown, declared_unit, open_file, shown_objects
from icebelt.geometry.reading.source import MAX_FACES, Model, check_limit, chosen_bodies, kernel_scale, listed
from icebelt.geometry.reading.tessellation import face_area, tessellate

_SURFACES = (rhino3dm.Brep, rhino3dm.Surface)
_NOT_READ = {
    rhino3dm.SubD: "SubD objects are not read. Convert them with Rhino's ToNURBS",
    rhino3dm.InstanceReference: "Blocks that are linked from other files are not read. Embed them",
}
_MESH_AGREES = 0.2
"""A rebuilt face whose area is further than this share from its render mesh's is the wrong side of a trim."""
_MOSTLY_MESHES = 1.1
"""Meshes with so many times the surfaces' area are the hull, and no copy of those surfaces."""


def read_rhino(data: bytes, wanted: tuple[str, ...], name: str) -> tuple[Model, bool]:
    """The model, and whether it was made of CAD faces."""
    file = open_file(data, name)
    unit, kinds = declared_unit(file), (*_SURFACES, rhino3dm.Mesh, *_NOT_READ)
    shown = [each for each in shown_objects(file) if isinstance(each.geometry, kinds)]
    shown = [each._replace(name=each.name or f"body {number}") for number, each in enumerate(shown, start=1)]
    shown = [
        each
        for each, chosen in zip(shown, chosen_bodies([each.name for each in shown], wanted), strict=True)
        if chosen
    ]
    warnings = [
        f"{why}: {listed(names)}."
        for kind, why in _NOT_READ.items()
        if (names := [each.name for each in shown if isinstance(each.geometry, kind)])
    ]
    meshes = [
        (each.name, *_facets(each.geometry, each.place))
        for each in shown
        if isinstance(each.geometry, rhino3dm.Mesh)
    ]
    surfaces = [each for each in shown if isinstance(each.geometry, _SURFACES)]
    if not surfaces and not meshes:
        raise HullError(
            " ".join(warnings)
            or f"{name} shows no surfaces or meshes. Show the hull and its layer, and save it."
        )
    if not surfaces:
        return replace(model_of(meshes, None, name, unit), warnings=tuple(warnings)), False
    cad, meshed = _cad_model(surfaces, unit)
    if meshed:
        warnings.append(
            f"The trims of {len(meshed)} faces, in {listed(meshed)}, could not be rebuilt, so their render "
            "meshes stand in. Angles there are the facets'. A STEP export from Rhino is exact."
        )
    model = tessellate(cad, None, name)
    if sum(_area(points[corners]) for _, points, corners in meshes) > _MOSTLY_MESHES * model.mesh.areas.sum():
        note = "The file is mostly meshes, so its surfaces are read as meshes too."
        return replace(
            model_of([*meshes, *bodies_of(model)], None, name, unit, (note,)), warnings=tuple(warnings)
        ), False
    if meshes:
        warnings.append(
            f"The surfaces were read, and these meshes left out: {listed([mesh[0] for mesh in meshes])}. "
            "If the hull is among them, pick it with --body."
        )
    return replace(model, warnings=tuple(warnings)), True


def _cad_model(surfaces: list[Shown], unit: str | None) -> tuple[CadModel, list[str]]:
    """With the owner of each face for which a render mesh stands in."""
    bodies, meshed, count = [], [], 0
    for name, geometry, place in surfaces:
        brep, place = _brep(geometry, name), np.diag([*[kernel_scale(unit)] * 3, 1]) @ place
        check_limit(count := count + len(brep.Faces), MAX_FACES, "faces")
        faces = []
        for face in brep.Faces:
            stored = _render_mesh(face, place)
            if (rebuilt := _rebuilt(brep, face, place, stored)) is not None:
                faces.append(rebuilt)
            elif stored is not None:
                faces.append(plane_faces(stored))
                meshed.append(name)
            else:
                raise HullError(
                    f"A trimmed face of '{name}' cannot be rebuilt, and the file holds no render mesh for "
                    "it. Export the hull from Rhino as STEP, or save it shaded and without 'Save small'."
                )
        bodies.append(Body(name, compound(faces)))
    return CadModel(bodies, unit), meshed


def _brep(geometry: Any, name: str) -> Any:
    if isinstance(geometry, rhino3dm.Extrusion):
        geometry = geometry.ToBrep(True)
    elif isinstance(geometry, rhino3dm.Surface):
        geometry = rhino3dm.Brep.CreateFromSurface(geometry)
    if geometry is None:
        raise HullError(f"The object '{name}' is not a valid surface. Repair it or hide it in Rhino.")
    return geometry


def _rebuilt(brep: Any, face: Any, place: Floats, stored: Floats | None) -> Shape | None:
    if (surface := face.UnderlyingSurface().ToNurbsSurface()) is None:
        return None
    if face.DuplicateFace(False).IsSurface:
        return trimmed_face(_surface(surface, place), [])
    loops: list[Loop] = [
        [
            (_curve(brep.Edges[trim.EdgeIndex].ToNurbsCurve(), place), trim.IsReversed)
            for trim in loop.Trims
            if trim.EdgeIndex >= 0  # a trim along a pole has no edge
        ]
        for loop in face.Loops
    ]
    shape = trimmed_face(_surface(surface, place), loops) if loops else None
    if shape is None or stored is None:
        return shape
    area = sum(map(face_area, explore(shape, TopAbs_FACE)))
    return shape if abs(_area(stored) - area) <= _MESH_AGREES * area else None


def _surface(surface: Any, place: Floats) -> Spline:
    rows, columns = surface.Points.CountU, surface.Points.CountV
    points = [surface.Points[row, column] for row in range(rows) for column in range(columns)]
    degrees = (surface.OrderU - 1, surface.OrderV - 1)
    return Spline(
        _poles(points, place).reshape(rows, columns, 4),
        degrees,
        (_knots(surface.KnotsU), _knots(surface.KnotsV)),
    )


def _curve(curve: Any, place: Floats) -> Spline:
    points = [curve.Points[index] for index in range(len(curve.Points))]
    return Spline(_poles(points, place), (curve.Degree,), (_knots(curve.Knots),))


def _poles(points: list[Any], place: Floats) -> Floats:
    """Rhino holds each coordinate multiplied by the weight."""
    poles: Floats = np.array([(point.X, point.Y, point.Z, point.W) for point in points]) @ place.T
    poles[:, :3] /= poles[:, 3:]
    return poles


def _knots(knots: Any) -> Floats:
    """Rhino leaves out the first and the last, which have no effect."""
    return np.pad([knots[index] for index in range(len(knots))], 1, "edge")


def _render_mesh(face: Any, place: Floats) -> Floats | None:
    if (mesh := face.GetMesh(rhino3dm.MeshType.Any)) is None or not len(mesh.Faces):
        return None
    points, triangles = _facets(mesh, place)
    return points[triangles]


def _facets(mesh: Any, place: Floats) -> tuple[Floats, Ints]:
    """A triangle is held as a quadrilateral whose last corner is repeated."""
    points = np.reshape([(point.X, point.Y, point.Z) for point in mesh.Vertices], (-1, 3))
    quads = np.array([mesh.Faces[index] for index in range(len(mesh.Faces))], np.int64).reshape(-1, 4)
    triangles = np.concatenate([quads[:, :3], quads[quads[:, 2] != quads[:, 3]][:, [0, 2, 3]]])
    return points @ place[:3, :3].T + place[:3, 3], triangles


def _area(corners: Floats) -> float:
    return float(norm(triangle_vectors(corners)).sum())
