"""The painted model, read back by the kernel's own reader and by trimesh."""

import json
import subprocess

import cadquery as cq
import numpy as np
import pytest
import trimesh
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.Quantity import Quantity_Color

from icebelt.geometry import load_hull
from icebelt.geometry.cutting import splitting
from icebelt.plugin import InputError, assess
from icebelt.plugin.ice.palette import ramp, srgb
from support.forms import MM, Form, bezier_face, box, triangles
from support.measures import assert_step_agrees, painted
from support.readback import ROOT, area, needs, program, read_glb, read_step

# The CAD kernel's conversions, which icebelt's own do not use.
TO_SRGB = np.vectorize(Quantity_Color.Convert_LinearRGB_To_sRGB_s)
TO_LINEAR = np.vectorize(Quantity_Color.Convert_sRGB_To_LinearRGB_s)

FORM = Form()
NAME = "O'Brien \\ «Лёд» 船 <b>;#1"


@pytest.fixture(scope="module")
def result():
    return assess(FORM.solid(), ice_class="PC4", uiwl_m=6, liwl_m=4.5, name=NAME)


@pytest.fixture(scope="module")
def step(result, tmp_path_factory):
    return read_step(result.export(tmp_path_factory.mktemp("выход") / "корпус.STP"))


@pytest.fixture(scope="module")
def glb_path(result, tmp_path_factory):
    return result.export(tmp_path_factory.mktemp("glb") / "annotated.glb")


@pytest.fixture(scope="module")
def legend(result, tmp_path_factory):
    return json.loads(result.export(tmp_path_factory.mktemp("json") / "result.json").read_text())["legend"]


def test_step_parts_are_named_coloured_and_as_large_as_the_result_says(result, step, legend):
    title, parts = step
    assert title == f"{NAME} (PC4)"
    assert {code: part.colour for code, part in parts.items()} == legend["colours"]
    assert parts["BIi"].name == f"BIi {result.areas['BIi'].t_plate_mm:.1f} mm"
    assert (parts["Mb"].name, parts["none"].name) == ("Mb no ice requirement", "none")
    areas = {code: part.area / MM**2 for code, part in parts.items()}
    assert sum(areas.values()) == pytest.approx(area(FORM.solid()) / MM**2, rel=1e-5)
    del areas["none"]
    assert areas == pytest.approx(result.surface_m2, rel=1e-3)


def test_step_holds_the_original_surfaces_in_few_valid_faces(step):
    faces = [face for part in step[1].values() for face in part.shape.Faces()]
    assert len(faces) < 4 * len(FORM.solid().Faces())
    assert all(face.isValid() for face in faces)
    bow = step[1]["B"].shape.Faces()
    assert {face.geomType() for face in bow} == {"BSPLINE"}
    assert {max(s.UDegree(), s.VDegree()) for s in (BRepAdaptor_Surface(face.wrapped) for face in bow)} == {2}


def test_the_cuts_lie_on_the_limits(step):
    """Against the closed forms: the bow's aft end, the sloping top of its belt, and the 7° line."""

    def outline(code):
        edges = step[1][code].shape.Edges()
        return np.array([p.toTuple() for edge in edges for p in edge.positions(np.linspace(0, 1, 9))]) / MM

    bow, points = FORM.entrance_point(10), outline("B")
    aft = FORM.length - points[:, 0]
    assert aft.max() == pytest.approx(bow, abs=1e-3)
    assert np.max(points[:, 2] - np.interp(aft, [0, bow], [8, 7.5])) == pytest.approx(0, abs=1e-3)
    assert (outline("Mi")[:, 2].min(), outline("Mi")[:, 2].max()) == pytest.approx((3, 7.5), abs=1e-4)

    # On the parabolic bilge dz/dy = t / (1 − t + t·tan(flare)), and z = bilge·t².
    slope, flare = np.tan(np.radians([7, FORM.flare_deg]))
    t = slope / (1 + slope * (1 - flare))
    lower = outline("Ml")
    assert lower[lower[:, 0] > FORM.run, 2].min() == pytest.approx(FORM.bilge * t**2, abs=3e-4)


def test_step_faces_look_outward(step):
    for face in step[1]["Mi"].shape.Faces():
        assert face.normalAt().y * face.Center().y > 0


def test_half_a_model_keeps_its_place_and_size(tmp_path):
    shape = FORM.shell(half=True).scale(1 / 40).rotate((0, 0, 0), (0, 0, 1), 180).translate((700, 50, -90))
    parts = assert_step_agrees(painted(load_hull(shape, scale=40), FORM), tmp_path)
    written, original = cq.Compound.makeCompound([part.shape for part in parts.values()]), shape
    assert written.Center().toTuple() == pytest.approx(original.Center().toTuple(), abs=0.5)


def squeezed_side():
    """The same plane side, with nearly all its height in the last tenth of the parameter."""
    nets = FORM.nets()
    nets[5] = nets[5][0] + np.r_[np.linspace(0, 0.01, 20), 1][:, None, None] * (nets[5][1] - nets[5][0])
    return cq.Compound.makeCompound([bezier_face(net) for net in nets])


@pytest.mark.parametrize(
    "build",
    [
        lambda: FORM.solid().fuse(cq.Solid.makeSphere(2600, cq.Vector(87e3, 0, 6e3), angleDegrees1=-90)),
        lambda: FORM.solid().cut(cq.Solid.makeCylinder(900, 4e4, (66e3, -2e4, 3e3), (0, 1, 0))),
        lambda: cq.Compound.makeCompound([FORM.solid(), box((3, 20), (-0.5, 0.5), (-1.5, 1))]),
        lambda: FORM.shell(half=True, tiles=2, gap=-0.02),
        lambda: cq.Compound.makeCompound(
            [f.translate((9e3, 0, 0)).moved(x=-9e3) for f in FORM.faces(half=True)]
        ),
        lambda: Form(bilge=3, depth=7.5).shell(),
        squeezed_side,
    ],
    ids=[
        "sphere",
        "tunnel",
        "loose skeg",
        "overlaps",
        "located faces",
        "limits on edges",
        "uneven parameters",
    ],
)
def test_awkward_faces_are_split_without_loss(build, tmp_path):
    assert_step_agrees(painted(load_hull(build()), FORM), tmp_path)


def test_a_split_that_goes_wrong_is_refused(tmp_path, monkeypatch):
    loops = splitting.Edges.loops
    monkeypatch.setattr(splitting.Edges, "loops", lambda *given: [loop[1:] for loop in loops(*given)])
    with pytest.raises(InputError, match="cannot be split without losing surface"):
        painted(load_hull(FORM.shell(half=True)), FORM).export(tmp_path / "out.step")
    assert not list(tmp_path.iterdir())


def test_a_mesh_gives_no_step(tmp_path):
    trimesh.Trimesh(*triangles(FORM.shell(half=True))).export(tmp_path / "hull.stl")
    with pytest.raises(InputError, match="gives no STEP"):
        painted(tmp_path / "hull.stl", FORM).export(tmp_path / "out.step")


def test_glb_is_the_whole_ship_in_metres_with_y_up(result, glb_path):
    parts, _ = read_glb(glb_path)
    whole = trimesh.util.concatenate(list(parts.values()))
    reach = FORM.side(FORM.depth)
    expected = [[0, 0, -reach], [60 + FORM.entrance_at(FORM.depth), FORM.depth, reach]]
    assert whole.bounds == pytest.approx(np.array(expected), abs=1e-3)
    assert whole.volume == pytest.approx(FORM.volume(FORM.depth), rel=1e-3)  # so all of it faces outward
    assert {code: parts[code].area for code in result.areas} == pytest.approx(result.surface_m2, rel=1e-5)


def test_glb_colours_are_linear_and_its_nodes_hold_the_figures(result, glb_path, legend):
    _, document = read_glb(glb_path)
    nodes = {node["name"].split()[0]: node for node in document["nodes"]}
    assert nodes["B"]["extras"]["t_required_mm"] == result.areas["B"].t_required_mm
    assert nodes["Mb"]["extras"]["t_required_mm"] is None
    for code, colour in legend["colours"].items():
        (primitive,) = document["meshes"][nodes[code]["mesh"]]["primitives"]
        factor = document["materials"][primitive["material"]]["pbrMetallicRoughness"]["baseColorFactor"]
        assert TO_SRGB(np.array(factor[:3])) == pytest.approx(srgb(colour), abs=1e-3)
    for name, height in (("UIWL", 6), ("LIWL", 4.5)):
        (primitive,) = document["meshes"][nodes[name]["mesh"]]["primitives"]
        positions = document["accessors"][primitive["attributes"]["POSITION"]]
        assert (primitive["mode"], positions["min"][1], positions["max"][1]) == pytest.approx(
            (1, height, height), abs=1e-3
        )


@pytest.mark.slow
def test_glb_passes_the_khronos_validator(glb_path):
    needs((ROOT / "node_modules" / "gltf-validator").exists(), "npm install --no-save gltf-validator")
    script = (
        "require('gltf-validator').validateBytes(new Uint8Array(require('fs').readFileSync(0)))"
        ".then(report => console.log(JSON.stringify(report.issues)))"
    )
    done = subprocess.run(
        [program("node"), "-e", script], input=glb_path.read_bytes(), cwd=ROOT, capture_output=True
    )
    issues = json.loads(done.stdout)
    assert (issues["numErrors"], issues["numWarnings"]) == (0, 0), issues["messages"][:5]


def test_the_ramp_rises_evenly_in_cie_lightness():
    """CIE L* is another model of lightness than the one that the ramp is built in."""
    colours = np.array([srgb(ramp(share)) for share in np.linspace(0, 1, 11)])
    luminance = TO_LINEAR(colours) @ [0.2126, 0.7152, 0.0722]
    steps = np.diff(116 * np.cbrt(luminance))
    assert steps == pytest.approx(np.full(10, steps.mean()), rel=0.25)
    assert steps.mean() > 5
