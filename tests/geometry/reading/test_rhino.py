"""Rhino files, written with rhino3dm, against closed forms; rebuilt trims against CadQuery's own faces."""

import ctypes

import cadquery as cq
import numpy as np
import pytest
import rhino3dm as rh
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopoDS import TopoDS

from icebelt.geometry import HullError, load_hull
from icebelt.geometry.reading import rhino
from icebelt.geometry.reading.nurbs import Spline, trimmed_face
from icebelt.plugin import assess

PLAN = [(0, -8), (80, -8), (100, 0), (80, 8), (0, 8), (0, -8)]
WATERPLANE_M2 = 80 * 16 + 20 * 8
HAIR = 1e-5
"""A waterline is cut 0.02 mm under its draught."""


def outline(points, scale=1.0):
    return rh.Polyline([rh.Point3d(scale * x, scale * y, 0) for x, y in points]).ToPolylineCurve()


def barge(scale=1.0, well=False):
    """Its bottom and deck are trimmed planes."""
    solid = rh.Extrusion.Create(outline(PLAN, scale), 10 * scale, True)
    if well:
        circle = rh.Circle(rh.Point3d(40, 0, 0), 3).ToNurbsCurve()
        circle.Transform(solid.GetProfileTransformation(0).TryGetInverse())
        circle.ChangeDimension(2)
        assert solid.AddInnerProfile(circle)
    return solid


def box_mesh(length):
    mesh = rh.Mesh()
    for x, y, z in np.ndindex(2, 2, 2):
        mesh.Vertices.Add(length * x, 16 * y - 8, 10 * z)
    for corners in ((0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)):
        mesh.Faces.AddFace(*corners)
    return mesh


class Drawing:
    def __init__(self, folder):
        self.file, self.path = rh.File3dm(), folder / "hull.3dm"
        self.file.Settings.ModelUnitSystem = rh.UnitSystem.Meters
        self.layer("Default")

    def layer(self, name, visible=True):
        layer = rh.Layer()
        layer.Name, layer.Visible = name, visible
        return self.file.Layers.Add(layer)

    def add(self, geometry, name="", layer=0, visible=True):
        attributes = rh.ObjectAttributes()
        attributes.Name, attributes.LayerIndex, attributes.Visible = name, layer, visible
        self.file.Objects.Add(geometry, attributes)
        return self

    def load(self, **given):
        assert self.file.Write(str(self.path), 7)
        return load_hull(self.path, bow="+x", up="+z", **given)


@pytest.fixture
def drawing(tmp_path):
    return Drawing(tmp_path)


def volume(hull):
    return hull.waterline(5).volume_m3


def test_an_extrusion_in_millimetres_gives_exact_angles_and_a_step(drawing, tmp_path):
    drawing.file.Settings.ModelUnitSystem = rh.UnitSystem.Millimeters
    hull = drawing.add(barge(1000)).load()
    assert (hull.source.unit, hull.source.exact) == ("mm", True)
    assert volume(hull) == pytest.approx(5 * WATERPLANE_M2, rel=HAIR)
    assess(hull, ice_class="PC7", uiwl_m=5, liwl_m=4).export(tmp_path / "annotated.step")
    bounds = cq.importers.importStep(str(tmp_path / "annotated.step")).val().BoundingBox()
    assert (bounds.xlen, bounds.ylen) == pytest.approx((100_000, 16_000), rel=1e-4)


def test_a_hole_in_a_trimmed_face(drawing):
    hull = drawing.add(barge(well=True).ToBrep(True)).load()
    assert volume(hull) == pytest.approx(5 * (WATERPLANE_M2 - 9 * np.pi), rel=1e-4)


def test_what_is_hidden_or_no_surface_is_left_out(drawing):
    drawing.add(barge()).add(barge(1.2), visible=False).add(barge(1.4), layer=drawing.layer("Old", False))
    drawing.add(outline(PLAN, 3)).add(rh.TextDot("FP", rh.Point3d(300, 0, 0)))
    assert volume(drawing.load()) == pytest.approx(5 * WATERPLANE_M2, rel=HAIR)


@pytest.mark.parametrize("body", ["Variant B", "longer"])
def test_a_layer_or_a_name_picks_the_body(body, drawing):
    drawing.add(barge()).add(barge(1.2), "longer", drawing.layer("Variant B"))
    assert volume(drawing.load(bodies=[body])) == pytest.approx(5 * 1.44 * WATERPLANE_M2, rel=HAIR)


def test_blocks_within_blocks_stand_where_they_are_placed(drawing):
    blocks, origin = drawing.file.InstanceDefinitions, rh.Point3d(0, 0, 0)

    def placed(name, geometry, transform):
        index = blocks.Add(name, "", "", "", origin, (geometry,), (rh.ObjectAttributes(),))
        return rh.InstanceReference(blocks[index].Id, transform)

    inner = placed("Hull", barge(0.5).ToBrep(True), rh.Transform.Translation(0, 0, 1))
    hull = drawing.add(placed("Ship", inner, rh.Transform.Scale(origin, 2))).load()
    assert volume(hull) == pytest.approx(5 * WATERPLANE_M2, rel=HAIR)
    assert hull.placement.baseline == pytest.approx(2)


def test_a_mesh(drawing):
    hull = drawing.add(box_mesh(90)).load()
    assert (volume(hull), hull.source.exact) == (pytest.approx(90 * 16 * 5, rel=HAIR), False)


def test_a_trim_that_cannot_be_rebuilt_takes_the_render_mesh_or_is_refused(drawing, tmp_path, monkeypatch):
    monkeypatch.setattr(
        rhino, "trimmed_face", lambda surface, loops: None if loops else trimmed_face(surface, [])
    )
    with pytest.raises(HullError, match="holds no render mesh"):
        drawing.add(barge()).load()
    solid = barge().ToBrep(True)
    for face, z in zip(
        [solid.Faces[index] for index in (len(solid.Faces) - 2, len(solid.Faces) - 1)], (0, 10), strict=True
    ):
        mesh = rh.Mesh()
        for x, y in PLAN[:-1]:
            mesh.Vertices.Add(x, y, z)
        mesh.Faces.AddFace(0, 1, 3, 4)
        mesh.Faces.AddFace(1, 2, 3)
        face.SetMesh(mesh, rh.MeshType.Render)
        ctypes.pythonapi.Py_IncRef(ctypes.py_object(mesh))  # the face owns it now, and would free it twice
    hull = Drawing(tmp_path).add(solid).load()
    assert volume(hull) == pytest.approx(5 * WATERPLANE_M2, rel=HAIR)
    assert any("render meshes stand in" in warning for warning in hull.warnings)


def test_files_that_show_nothing_or_are_cut_short(drawing):
    with pytest.raises(HullError, match="shows no surfaces"):
        drawing.add(barge(), visible=False).load()
    drawing.path.write_bytes(drawing.path.read_bytes()[:300])
    with pytest.raises(HullError, match="damaged or truncated"):
        load_hull(drawing.path)


def as_rhino_holds(face):
    """The untrimmed surface, and its loops as curves in space."""
    surface = BRep_Tool.Surface_s(face.wrapped).Copy()
    surface.SetUNotPeriodic()
    surface.SetVNotPeriodic()
    poles = [
        [
            (*surface.Pole(u + 1, v + 1).Coord(), surface.Weight(u + 1, v + 1))
            for v in range(surface.NbVPoles())
        ]
        for u in range(surface.NbUPoles())
    ]
    knots = tuple(np.array(list(each)) for each in (surface.UKnotSequence(), surface.VKnotSequence()))
    forward, loops = cq.Face(TopoDS.Face(face.wrapped.Oriented(TopAbs_FORWARD))), []
    for wire in (forward.outerWire(), *forward.innerWires()):
        loops.append([])
        edges = BRepTools_WireExplorer(wire.wrapped, forward.wrapped)
        while edges.More():
            if not BRep_Tool.Degenerated_s(edges.Current()):
                loops[-1].append(
                    (spline_of(edges.Current()), edges.Current().Orientation() == TopAbs_REVERSED)
                )
            edges.Next()
    return Spline(np.array(poles), (surface.UDegree(), surface.VDegree()), knots), loops


def spline_of(edge):
    adaptor = BRepAdaptor_Curve(edge)
    curve = adaptor.BSpline().Copy()
    curve.Segment(adaptor.FirstParameter(), adaptor.LastParameter())
    curve.SetNotPeriodic()
    poles = [(*curve.Pole(n + 1).Coord(), curve.Weight(n + 1)) for n in range(curve.NbPoles())]
    return Spline(np.array(poles), (curve.Degree(),), (np.array(list(curve.KnotSequence())),))


TUNNEL = cq.Workplane("XZ").center(1, 0.5).circle(0.8).extrude(20, both=True)
SOLIDS = {
    "a loft with a tunnel": cq.Workplane("YZ").ellipse(3, 2).workplane(6).ellipse(2, 3).loft().cut(TUNNEL),
    "a cylinder cut across its seam": cq.Workplane()
    .circle(2)
    .extrude(6, both=True)
    .cut(TUNNEL.rotate((0, 0, 0), (0, 0, 1), 70)),
    "a dome with its pole": cq.Workplane()
    .sphere(3)
    .cut(cq.Workplane().box(9, 9, 4).translate((0, 0, -3)))
    .cut(TUNNEL),
    "a cone": cq.Workplane(obj=cq.Solid.makeCone(3, 0, 5).translate((0, 0, -1))).cut(TUNNEL),
}


@pytest.mark.parametrize("name", SOLIDS)
def test_trims_are_rebuilt_from_edges_in_space(name):
    for face in SOLIDS[name].val().toNURBS().Faces():
        rebuilt = trimmed_face(*as_rhino_holds(face))
        assert cq.Shape.cast(rebuilt).Area() == pytest.approx(face.Area(), rel=2e-3)
