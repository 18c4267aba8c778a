"""One hull, written by CadQuery, the kernel and trimesh, read back against its closed forms."""

import gzip

import cadquery as cq
import numpy as np
import pytest
import trimesh
from OCP.IGESControl import IGESControl_Writer
from OCP.Interface import Interface_Static

from icebelt.geometry import HullError, load_hull
from icebelt.geometry.reading import source
from support.forms import Form, box, triangles
from support.measures import assert_is, assert_same_areas, painted

FACETED = {"angle": 0.57, "size": 2e-3}  # a tenth of the 0.1 rad that a facet may span


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder, shape = tmp_path_factory.mktemp("Корпус и 船"), Form().shell()
    scratch = tmp_path_factory.mktemp("plain")
    shape.exportStep(str(scratch / "hull.step"))
    shape.exportBrep(str(scratch / "hull.brep"))
    shape.exportBin(str(scratch / "binary.brep"))
    writer = IGESControl_Writer("IN", 1)
    writer.AddShape(shape.wrapped)
    writer.Write(str(scratch / "hull.iges"))
    Interface_Static.SetCVal_s("write.iges.unit", "MM")
    mesh = trimesh.Trimesh(*triangles(shape))
    for name in ("hull.stl", "hull.obj", "hull.ply"):
        mesh.export(scratch / name)
    mesh.export(scratch / "text.stl", "stl_ascii")
    trimesh.Trimesh(mesh.vertices[:, [0, 2, 1]] * [1, 1, -1], mesh.faces).export(scratch / "hull.glb")
    for path in scratch.iterdir():
        (folder / path.name).write_bytes(path.read_bytes())
    return folder


@pytest.mark.parametrize("name", ["hull.step", "hull.iges", "hull.brep", "binary.brep"])
def test_surfaces(files, form, name, capfd):
    assert_is(form, load_hull(files / name))
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("name", ["hull.stl", "text.stl", "hull.obj", "hull.ply", "hull.glb"])
def test_meshes(files, form, plain, name):
    hull = load_hull(files / name)
    assert_is(form, hull, **FACETED)
    result = painted(hull, form)
    assert_same_areas(result, painted(plain, form), rel=0.04)
    assert any("faceted" in warning for warning in result.warnings)


def test_the_stated_limit_of_the_facets_holds(files, form):
    waterline = load_hull(files / "hull.stl").waterline(form.draught)
    positions = np.linspace(1, form.entrance - 1, 40)
    errors = [abs(waterline.angles_at(x).beta_normal_deg - form.angles(x)[2]) for x in positions]
    assert all(error <= waterline.facet_limit_deg(x) for error, x in zip(errors, positions, strict=True))


def test_a_mesh_with_mixed_winding_and_copies(form, tmp_path):
    vertices, faces = triangles(form.shell())
    turn = np.random.default_rng(2).random(len(faces)) < 0.4
    faces[turn] = faces[turn, ::-1]
    trimesh.Trimesh(vertices, np.vstack([faces, faces[::3, ::-1]]), process=False).export(
        tmp_path / "dirty.stl"
    )
    assert_is(form, load_hull(tmp_path / "dirty.stl"), **FACETED)


def test_a_crack_within_one_smooth_stretch_of_a_mesh_is_no_hole(form, tmp_path):
    """The middle body is meshed more coarsely than the ends, so they share only some vertices."""
    faces = form.faces(half=True)
    parts = [trimesh.Trimesh(*triangles(face, 40 if n in (3, 4, 5) else 10)) for n, face in enumerate(faces)]
    parts[5] = parts[5].subdivide()
    trimesh.util.concatenate(parts).export(tmp_path / "cracked.stl")
    assert_is(form, load_hull(tmp_path / "cracked.stl"), **FACETED)


@pytest.mark.parametrize(
    ("name", "saved"),
    [
        ("hull.step", lambda data: b"\xef\xbb\xbf" + data.replace(b"\n", b"\r\n")),
        ("hull.iges", lambda data: data.replace(b"\n", b"\r\n")),
        ("hull.brep", lambda data: data.replace(b"\n", b"\r\n")),
        ("hull.obj", lambda data: data.decode().replace("\n", "\r\n").encode("utf-16")),
        ("text.stl", lambda data: data.upper().replace(b".", b",")),
        ("hull.stl", lambda data: b"solid facet export".ljust(80) + data[80:]),
    ],
)
def test_as_other_programs_save_them_zipped_and_in_capitals(files, form, name, saved):
    path = files / f"{name.upper()}.GZ"
    path.write_bytes(gzip.compress(saved((files / name).read_bytes()), 1))
    assert load_hull(path).waterline(6).volume_m3 == pytest.approx(form.volume(), rel=2e-3)


@pytest.mark.parametrize("unit", ["M", "INCH", "FT", "CM"])
def test_any_declared_unit(form, tmp_path, unit):
    form.shell(half=True).exportStep(str(tmp_path / "hull.step"), outputUnit=unit)
    hull = load_hull(tmp_path / "hull.step")
    assert hull.source.unit == unit[:2].lower()
    assert_is(form, hull)


def test_an_assembly_with_locations_and_names(form, tmp_path):
    faces = form.faces()
    fore = (
        cq.Compound.makeCompound(faces[6:9] + faces[15:])
        .translate((-6e4, 0, 0))
        .rotate((0, 0, 0), (0, 0, 1), 90)
    )
    ship = cq.Assembly(name="ship", loc=cq.Location((1e3, 2e3, 3e3)))
    ship.add(cq.Compound.makeCompound(faces[:6] + faces[9:15]), name="aft body")
    ship.add(
        cq.Assembly(name="fore", loc=cq.Location((6e4, 0, 0))).add(
            fore, loc=cq.Location((0, 0, 0), (0, 0, 1), -90)
        )
    )
    ship.add(box((-5, -1), (-0.3, 0.3), (0, 7)), name="Ruder Süd")
    ship.export(str(tmp_path / "ship.step"))
    for model in (ship, tmp_path / "ship.step"):
        hull = load_hull(model)
        assert_is(form, hull)
        assert "Ruder Süd" in hull.left_out[0]


def test_a_model_or_a_wrong_tag_gets_a_proposal(form, tmp_path):
    form.shell(half=True).scale(1 / 25).exportStep(str(tmp_path / "model.step"))
    with pytest.raises(HullError, match=r"3\.8\d* m long.*--scale"):
        load_hull(tmp_path / "model.step")
    assert_is(form, load_hull(tmp_path / "model.step", scale=25))
    form.shell(half=True).scale(1e-3).exportStep(str(tmp_path / "metres.step"))
    with pytest.raises(HullError, match="--unit m "):
        load_hull(tmp_path / "metres.step")
    assert_is(form, load_hull(tmp_path / "metres.step", unit="Metres"))


@pytest.mark.parametrize(
    "name",
    ["hull.step", "hull.iges", "hull.brep", "binary.brep", "hull.stl", "text.stl", "hull.ply", "hull.glb"],
)
def test_a_truncated_file_and_another_kind_are_refused(files, tmp_path, name):
    data = (files / name).read_bytes()
    for content in (data[: len(data) // 2], b"%PDF-1.7 " + bytes(range(256)), b""):
        (tmp_path / name).write_bytes(content)
        with pytest.raises(HullError, match=name):
            load_hull(tmp_path / name)


def test_damage_that_would_crash_the_kernel_is_caught_first(files, tmp_path):
    step, lines = (files / "hull.step").read_bytes(), (files / "hull.iges").read_bytes().splitlines(True)
    (tmp_path / "blanked.step").write_bytes(step[:9000] + bytes(4096) + step[13096:])
    (tmp_path / "short.iges").write_bytes(b"".join(lines[:50] + lines[60:]))
    for name in ("blanked.step", "short.iges"):
        with pytest.raises(HullError, match="is damaged"):
            load_hull(tmp_path / name)


def test_what_is_no_hull(tmp_path):
    (tmp_path / "hull.3dm").write_bytes(b"3D Geometry")
    cq.Edge.makeLine((0, 0, 0), (1e5, 0, 0)).exportStep(str(tmp_path / "line.step"))
    cases = {
        tmp_path / "absent.step": "does not exist",
        tmp_path: "not a file",
        tmp_path / "hull.3dm": "not a Rhino file",
        tmp_path / "line.step": "no surfaces",
        cq.Workplane(): "no surfaces",
        cq.Face.makePlane(2e4, 1e5): "neither symmetric",
        42: "int is no hull",
    }
    for model, message in cases.items():
        with pytest.raises(HullError, match=message):
            load_hull(model)


def test_past_a_limit_is_refused_before_it_is_parsed(tmp_path):
    with (tmp_path / "huge.step").open("wb") as file:
        file.truncate(source.MAX_BYTES + 1)
    faces = b"ISO-10303-21;" + b"ADVANCED_FACE" * (source.MAX_FACES + 1) + b"END-ISO-10303-21;"
    (tmp_path / "faces.step").write_bytes(faces)
    (tmp_path / "many.ply").write_text(f"ply\nformat ascii 1.0\nelement face {source.MAX_TRIANGLES + 1}\n")
    for name, what in {"huge.step": "bytes", "faces.step": "faces", "many.ply": "triangles"}.items():
        with pytest.raises(HullError, match=f"limit of [0-9,]+ {what}"):
            load_hull(tmp_path / name)


def test_the_kernel_settings_of_the_host_are_neither_used_nor_changed(files, form):
    Interface_Static.SetCVal_s("xstep.cascade.unit", "M")
    try:
        assert_is(form, load_hull(files / "hull.step"))
        assert Interface_Static.CVal_s("xstep.cascade.unit") == "M"
    finally:
        Interface_Static.SetCVal_s("xstep.cascade.unit", "MM")
