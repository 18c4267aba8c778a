"""CAD files with names in a code page, with a mesh for faces, or of one revolved face; a broken kernel."""

import sys

import cadquery as cq
import numpy as np
import pytest
import trimesh
from OCP.IGESCAFControl import IGESCAFControl_Writer

from icebelt.geometry import HullError, load_hull
from icebelt.geometry.reading.cad import read_cad
from icebelt.plugin import assess
from icebelt.plugin.shipfile import ShipFile
from support.forms import box, triangles
from support.readback import read_step


@pytest.fixture(scope="module")
def named(tmp_path_factory):
    """A STEP and an IGES file with an assembly named @@@@@@@@, to be replaced by as many bytes."""
    folder = tmp_path_factory.mktemp("named")
    ship = cq.Assembly(name="@" * 8).add(box((0, 60), (-5, 5), (0, 6)), name="hull")
    ship.add(box((-5, -1), (-0.3, 0.3), (0, 5)), name="other").export(str(folder / "ship.step"))
    writer = IGESCAFControl_Writer()
    writer.Transfer(cq.occ_impl.assembly.toCAF(ship)[1])
    writer.Write(str(folder / "ship.iges"))
    return {kind: (folder / f"ship.{kind.lower()}").read_bytes() for kind in ("STEP", "IGES")}


@pytest.mark.parametrize("kind", ["STEP", "IGES"])
@pytest.mark.parametrize(
    ("name", "encoding", "told"),
    [
        ("Корпус", "cp1251", False),
        ("船体", "gbk", False),
        ("Skrå", "cp1252", False),
        ("Руль", "utf-8", False),
        ("Kadłub", "cp1250", True),
        ("Γάστρα", "cp1253", True),
        ("Корпус", "cp866", True),
        ("船殻", "cp932", True),
    ],
)
def test_a_name_in_a_code_page(named, kind, name, encoding, told):
    data = named[kind].replace(b"@" * 8, name.encode(encoding).ljust(8))
    bodies = read_cad(data, kind, "ship", (name.lower(),) * told).bodies
    assert any(name in body.name.split("/") for body in bodies)


def test_a_mesh_saved_as_faces_is_the_mesh(form, tmp_path):
    vertices, faces = triangles(form.shell(half=True), 150)
    trimesh.Trimesh(vertices, faces).export(tmp_path / "hull.stl")
    outlines = (cq.Wire.makePolygon(map(tuple, corners), close=True) for corners in vertices[faces])
    hull = load_hull(cq.Compound.makeCompound(map(cq.Face.makeFromWires, outlines)))
    assert not hull.source.exact
    result = assess(hull, ice_class="PC6", uiwl_m=form.draught, liwl_m=4)
    _, parts = read_step(result.export(tmp_path / "annotated.step"))
    assert sum(part.area for part in parts.values()) == pytest.approx(trimesh.Trimesh(vertices, faces).area)
    assert 2 * parts["B"].area == pytest.approx(result.surface_m2["B"])  # the facets are in metres
    ours, theirs = (each.waterline(form.draught) for each in (hull, load_hull(tmp_path / "hull.stl")))
    for x in (2, 7, 12):
        assert ours.angles_at(x).beta_normal_deg == pytest.approx(
            theirs.angles_at(x).beta_normal_deg, abs=0.01
        )


def test_a_hull_of_a_few_planes_stays_exact():
    plan = [(0, -10), (70, -10), (85, -7), (100, 0), (85, 7), (70, 10), (0, 10)]
    assert load_hull(cq.Workplane().polyline(plan).close().extrude(10), bow="+x").source.exact


def test_one_revolved_face_is_meshed_sparingly_and_truly():
    half = cq.Workplane().ellipseArc(50, 10, 0, 180, startAtCurrent=False).close()
    hull = load_hull(half.revolve(360, (0, 0, 0), (1, 0, 0)), bow="+x", up="+z")
    assert len(hull.surface.triangles) < 160_000  # the kernel's own refinement gives 234,000
    sag_m3 = 0.004 * 5019 / 2  # the mesh's deflection over the wetted surface
    assert hull.waterline(10).volume_m3 == pytest.approx(2 / 3 * np.pi * 50 * 10 * 10, abs=sag_m3)


def test_an_overwritten_kernel_is_named(tmp_path, monkeypatch):
    record = tmp_path / "cadquery_ocp_novtk-8.0.1.dist-info"
    record.mkdir()
    (record / "METADATA").write_text("Name: cadquery-ocp-novtk\nVersion: 8.0.1\n")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setitem(sys.modules, "icebelt.geometry.reading.cad", None)
    with pytest.raises(HullError, match=r"novtk 8\.0\.1, which build123d installs") as refusal:
        load_hull(cq.Workplane())
    assert "libgl1" not in str(refusal.value)


def test_a_ship_file_warns_of_a_guessed_name_but_not_of_a_comment(tmp_path):
    path = tmp_path / "ship.toml"
    path.write_bytes('[ship]\nname = "雪龙"\n'.encode("gbk"))
    assert ShipFile.open(path).name == "雪龙"
    assert "guessed: gb18030" in ShipFile.open(path).warnings[0]
    path.write_bytes('[ship]\nname = "Polar"  # 30°\n'.encode("cp1252"))
    assert ShipFile.open(path).warnings == ()
