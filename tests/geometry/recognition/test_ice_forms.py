"""Shapes that icebreakers have. Volumes and positions are closed forms of the wedge and of simple solids."""

import re
from itertools import pairwise

import cadquery as cq
import pytest
import trimesh
from pytest import approx

from icebelt.geometry import HullError, load_hull
from icebelt.plugin import assess
from support.forms import MM, box, triangles
from support.ice_hulls import IceHull
from support.measures import chapter
from support.wedge import Wedge, prism

WEDGE = Wedge()


def as_pc(hull, ice_class="PC6", uiwl_m=7, **keys):
    return assess(hull, ice_class=ice_class, uiwl_m=uiwl_m, liwl_m=min(5, uiwl_m), **keys)


def together(*shapes):
    return cq.Compound.makeCompound(shapes)


def as_stl(shape, folder):
    trimesh.Trimesh(*triangles(shape)).export(folder / "hull.stl")
    return folder / "hull.stl"


@pytest.fixture(scope="module")
def wedge():
    return as_pc(WEDGE.solid(), "PC3")


@pytest.mark.parametrize("turned", [False, True])
def test_a_spoon_bow_is_not_taken_for_a_cruiser_stern(turned):
    hull = load_hull(IceHull("spoon", "cruiser", turned=turned).solid())
    assert hull.placement.bow == ("-x" if turned else "+x")


def test_a_double_ended_hull_asks_for_its_bow():
    with pytest.raises(HullError, match="--bow"):
        load_hull(IceHull("wedge", "double-acting").solid())


@pytest.mark.parametrize("uiwl_m", [6.95, 8.5])
def test_a_ramp_with_round_corners_is_outside_the_rule(uiwl_m):
    ramp = cq.Workplane(obj=prism("XZ", [(0, 0), (70, 0), (103, 12), (0, 12)], -10, 10))
    corners = [edge for edge in ramp.edges().vals() if 80 * MM < edge.Center().x < 90 * MM]
    result = as_pc(ramp.newObject(corners).fillet(MM), uiwl_m=uiwl_m, bow="+x", up="+z")
    assert (chapter(result, "bow").form, result.areas["B"].t_required_mm) == ("other", None)
    assert result.exit_status == 3


def test_an_inverted_stem_is_no_bulb():
    result = as_pc(Wedge(beta_normal_deg=-10).solid(), up="+z", bow="+x")
    assert chapter(result, "bow").form == "other"


def test_an_ice_knife_is_no_bulb(wedge):
    root = WEDGE.stem_x(2.5)
    knife = prism("XZ", [(80, 0), (root + 1, 0), (root - 0.5, 3), (80, 3)], -0.3, 0.3)
    result = as_pc(WEDGE.solid().fuse(knife), "PC3")
    assert chapter(result, "bow").form == "icebreaking"
    assert result.areas["B"].t_required_mm == approx(wedge.areas["B"].t_required_mm, rel=1e-3)


@pytest.fixture(scope="module")
def bulbous():
    return load_hull(IceHull("ice bulb").solid())


@pytest.mark.parametrize("uiwl_m", [1.5, 2.3, 7])
def test_a_bulb_is_found_at_any_draught(bulbous, uiwl_m):
    assert chapter(as_pc(bulbous, uiwl_m=uiwl_m), "bow").form == "bulbous"


def test_the_parallel_side_goes_on_past_reamers():
    plan = [(55, 9), (62, 11), (76, 11), (82, 6)]
    reamers = prism("XY", [*plan, *((x, -y) for x, y in plan[::-1])], 6.355, 8)
    hull = load_hull(WEDGE.solid().fuse(reamers))
    under, over = (as_pc(hull, "PC7", uiwl_m) for uiwl_m in (6.35, 6.36))
    for result in (under, over):  # the side runs to the transom, so the stern is 0.15 L
        length_m = result.requirements.length_m
        assert chapter(result, "boundaries").stern_aft_of_fp_m == approx(0.85 * length_m)
    assert any("reamer" in warning for warning in over.warnings)


def test_ripples_do_not_end_the_parallel_side():
    side = [(0, 6), (8, 8.6), (20, 10), (30, 10.12), (45, 9.94), (60, 10.12), (70, 10), (85, 6.5), (100, 0)]
    points = [(x * MM, y * MM) for x, y in side]
    half = cq.Workplane().moveTo(0, 0).lineTo(*points[0]).spline(points[1:], includeCurrent=True).close()
    result = as_pc(half.extrude(12 * MM), bow="+x", up="+z")
    assert 72 < chapter(result, "boundaries").parallel_side_aft_aft_of_fp_m < 82
    assert any("ripples" in warning for warning in result.warnings)


def test_the_baseline_passes_over_a_gondola():
    result = as_pc(WEDGE.solid().fuse(box((45, 59), (-1.5, 1.5), (-1, 1))))
    assert result.hull.placement.baseline == approx(0, abs=1e-6)
    assert chapter(result, "hull").displacement_t == approx(1.025 * (WEDGE.volume() + 42), rel=1e-5)


def test_up_is_found_under_a_rounded_deck(tmp_path):
    solid = cq.Workplane(obj=WEDGE.solid())
    edges = [e for e in solid.faces(">Z").edges().vals() if abs(e.Center().y) > 9.9 * MM]
    assert load_hull(as_stl(solid.newObject(edges).fillet(3 * MM).val(), tmp_path)).placement.up == "+z"


@pytest.mark.parametrize("part", ["whole", "half", "one body"])
def test_a_catamaran_is_refused_as_a_multihull(part, tmp_path):
    demihull = Wedge(half_breadth=3, alpha_deg=15, beta_normal_deg=20).solid()
    port, starboard = (demihull.translate((0, y * MM, 0)) for y in (9, -9))
    whole = port.fuse(starboard, box((5, 80), (-9, 9), (9, 12)))
    models = {
        "whole": lambda: whole,
        "half": lambda: whole.intersect(box((-1, 200), (0, 20), (-1, 20))),
        "one body": lambda: as_stl(together(port, starboard), tmp_path),
    }
    with pytest.raises(HullError, match="ultihull"):
        load_hull(models[part](), bow="+x")


def test_a_loft_that_crosses_itself_is_refused():
    def section(x, half, way=1):
        corners = [(half, 11), (half, 2), (0.7 * half, 0), (-0.7 * half, 0), (-half, 2), (-half, 11)]
        return cq.Wire.makePolygon([(x * MM, way * y * MM, z * MM) for y, z in corners])

    def loft(way):
        sections = [
            section(0, 8),
            section(25, 10),
            section(50, 10, way),
            section(75, 10),
            section(100, 0.001),
        ]
        nets = [[cq.Edge.makeLine(e.startPoint(), e.endPoint()) for e in wire] for wire in sections]
        pairs = (pair for a, b in pairwise(nets) for pair in zip(a, b, strict=True))
        return together(*(cq.Face.makeRuledSurface(*pair) for pair in pairs))

    assert load_hull(loft(1), bow="+x", up="+z").waterline(7).volume_m3 > 10_000
    with pytest.raises(HullError, match="crosses itself"):
        load_hull(loft(-1), bow="+x", up="+z").waterline(7)


def test_half_a_hull_under_a_whole_deckhouse():
    hull = load_hull(together(WEDGE.half(), box((20, 45), (-7, 7), (12, 20))))
    assert hull.waterline(7).volume_m3 == approx(WEDGE.volume(), rel=1e-5)


def test_solids_that_abut_or_overlap_leave_no_hole(wedge):
    blocks = [WEDGE.solid().intersect(box(x, (-20, 20), (-1, 20))) for x in ((-1, 30), (30, 60), (60, 200))]
    skegs = [box((2, 20), y, (-1.5, top)) for y, top in (((4, 5), 0), ((-5, -4), 0))]
    in_blocks, with_skegs = (as_pc(together(*parts), "PC3") for parts in (blocks, (WEDGE.solid(), *skegs)))
    assert in_blocks.warnings == wedge.warnings
    # The skegs add displacement, and so change the thicknesses that a warning names.
    own, plain = ([re.sub(r"[\d.]+ mm", "", text) for text in each.warnings] for each in (with_skegs, wedge))
    assert own == plain
    assert in_blocks.surface_m2 == approx(wedge.surface_m2, rel=1e-5)
    assert with_skegs.painting.uiwl.displacement_t == approx(1.025 * (WEDGE.volume() + 54), rel=1e-5)


def test_an_open_transom_whose_sides_run_on_aft(tmp_path):
    notched = WEDGE.solid().Shells()[0].cut(box((-1, 2), (-9.9, 9.9), (-1, 20)))
    hull = load_hull(as_stl(together(*(f for f in notched.Faces() if f.Center().x > 1)), tmp_path))
    assert hull.waterline(7).volume_m3 == approx(WEDGE.volume(), rel=5e-3)
