"""Split surfaces as STEP, read back by the kernel, by CadQuery and as text."""

import re

import cadquery as cq
import numpy as np
import pytest
from OCP.BRep import BRep_Tool
from OCP.GeomAPI import GeomAPI_ProjectPointOnSurf

from icebelt.geometry import load_hull
from icebelt.geometry.cutting.step_writing import Part, step_bytes
from icebelt.plugin import assess
from support.forms import Form
from support.measures import assert_step_agrees, painted
from support.readback import read_step

RED, BLUE = (0.8, 0.4, 0.2), (0.2, 0.4, 0.6)


def square(x, y=0, up=1):
    return cq.Face.makePlane(10, 10, (x, y, 0), (0, 0, up))


@pytest.fixture
def tiles(tmp_path):
    """Red: two squares side by side, and one apart. Blue: two side by side that face opposite ways."""
    red, blue = [square(0), square(50), square(10)], [square(0, 10), square(10, 10, up=-1)]
    parts = [Part("red", RED, [f.wrapped for f in red]), Part("blue", BLUE, [f.wrapped for f in blue])]
    (tmp_path / "tiles.step").write_bytes(step_bytes("Tiles", parts))
    return tmp_path / "tiles.step"


def test_faces_that_touch_are_one_shell_and_none_is_turned_over(tiles):
    _, parts = read_step(tiles)
    assert sorted(len(shell.Faces()) for shell in parts["red"].shape.Shells()) == [1, 2]
    assert len(parts["red"].shape.Edges()) == 11
    assert {f.Center().x > 5: round(f.normalAt().z) for f in parts["blue"].shape.Faces()} == {0: 1, 1: -1}


def test_every_body_shell_and_face_has_its_colour(tiles):
    text = re.sub(r"\s", "", tiles.read_text())
    styles = {item: style for style, item in re.findall(r"STYLED_ITEM\('color',\((#\d+)\),(#\d+)\)", text)}
    lists = dict(re.findall(r"(#\d+)=(?:SHELL_BASED_SURFACE_MODEL|OPEN_SHELL)\('',\((.*?)\)", text))
    assert (len(lists), len(styles), len(set(styles.values()))) == (2 + 4, 2 + 4 + 5, 2)
    assert all(styles[member] == styles[owner] for owner in lists for member in lists[owner].split(","))
    presented = ",".join(re.findall(r"PRESENTATION_REPRESENTATION\('',\((.*?)\)", text)).split(",")
    assert sorted(presented) == sorted(re.findall(r"(#\d+)=STYLED_ITEM", text))


def test_the_settings_that_cadquerys_own_export_leaves_behind_change_nothing(tmp_path):
    parts = [Part("red", RED, [square(0).wrapped, square(50).wrapped])]
    cq.Assembly().add(square(0), name="square").export(str(tmp_path / "own.step"), precision_mode=1)
    (tmp_path / "after.step").write_bytes(step_bytes("After", parts))
    assert read_step(tmp_path / "after.step")[1]["red"].area == pytest.approx(200)


def test_cadquery_imports_names_and_colours(tiles):
    children = cq.Assembly.importStep(str(tiles)).children
    assert {child.name: child.color.toTuple()[:3] for child in children} == {
        "red": pytest.approx(RED, abs=1e-3),
        "blue": pytest.approx(BLUE, abs=1e-3),
    }


def test_the_declared_uncertainty_is_small_and_holds(icebreaker, tmp_path):
    """Points of the edges, as read back, are projected on their faces' surfaces."""
    path = icebreaker.export(tmp_path / "ship.step")
    (declared,) = set(map(float, re.findall(r"LENGTH_MEASURE\(([^)]*)\)", path.read_text())))
    gaps = [
        GeomAPI_ProjectPointOnSurf(point.toPnt(), BRep_Tool.Surface_s(face.wrapped)).LowerDistance()
        for face in read_step(path)[1]["BIl"].shape.Faces()
        for edge in face.Edges()
        for point in edge.positions([0.13, 0.37, 0.71])
    ]
    assert declared / 100 < max(gaps) <= declared <= 0.02


def ball(axis, spin):
    """A sphere at the origin, with its poles on this axis and its seam turned about it."""
    return cq.Solid.makeSphere(2600, dir=cq.Vector(axis), angleDegrees1=-90).rotate((0, 0, 0), axis, spin)


CLOSED = {
    "dome on deck": lambda: ball((1, 0, 0), 90).translate((30e3, 0, Form().depth * 1e3 + 2300)),
    "sphere across a limit": lambda: ball((1, 0, 0), 90).translate((89e3, 0, 6e3)),
    "sphere with poles up": lambda: ball((0, 0, 1), 40).translate((89e3, 0, 6e3)),
    "torus": lambda: cq.Solid.makeTorus(2500, 700, (88.5e3, 0, 6e3), (0, 0, 1)),
    "cone": lambda: cq.Solid.makeCone(2000, 0, 9000, (82e3, 0, 5e3), (1, 0, 0)),
    "closed spline": lambda: ball((1, 0, 0), 90).toNURBS().translate((89e3, 0, 6e3)),
}


@pytest.mark.slow
@pytest.mark.parametrize("kind", CLOSED)
def test_poles_and_seams_on_a_hull_are_read_back_whole(kind, tmp_path):
    hull = load_hull(Form().solid().fuse(CLOSED[kind]()), bow="+x", up="+z")
    assert_step_agrees(painted(hull, Form()), tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("turn_deg", [360, 180], ids=["whole", "half"])
def test_a_hull_of_one_revolved_face_is_read_back_whole(turn_deg, tmp_path):
    """A prolate spheroid, whose surface has a closed form. `none` reaches both poles."""
    a, b = 40e3, 10e3
    meridian = cq.Workplane("XZ").ellipseArc(a, b, 0, 180, startAtCurrent=False).close()
    face = max(meridian.revolve(turn_deg, (0, 0), (1, 0)).faces().vals(), key=cq.Face.Area)
    hull = load_hull(face, bow="+x", up="+z")
    parts = assert_step_agrees(assess(hull, ice_class="PC6", uiwl_m=7, liwl_m=5), tmp_path)
    e = np.sqrt(1 - (b / a) ** 2)
    surface = np.radians(turn_deg) * b * (b + a * np.arcsin(e) / e)
    assert sum(part.area for part in parts.values()) == pytest.approx(surface, rel=1e-4)
