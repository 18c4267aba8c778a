"""Faults and fittings of real models. Volumes are the form's closed one, plus or less simple solids."""

import math

import cadquery as cq
import numpy as np
import pytest

from icebelt.geometry import HullError, load_hull
from icebelt.geometry.reading import tessellation
from support.forms import MM, Form, bezier_face, box
from support.measures import assert_is, assert_same_areas, painted


def together(*parts):
    return cq.Compound.makeCompound(
        [shape for part in parts for shape in (part if isinstance(part, list) else [part])]
    )


def without(faces, x, y, z):
    """All the faces but the one closest to a point."""
    return sorted(faces, key=lambda face: (face.Center() - cq.Vector(x, y, z) * MM).Length)[1:]


def test_hundreds_of_patches_facing_either_way(form, plain):
    turn = np.random.default_rng(1).random(1000) < 0.5
    faces = [
        cq.Face(f.wrapped.Reversed()) if t else f for f, t in zip(form.faces(tiles=5), turn, strict=False)
    ]
    hull = load_hull(together(faces))
    assert_is(form, hull)
    assert_same_areas(painted(hull, form), painted(plain, form))
    assert not hull.waterline(form.draught).warnings


def test_gaps_are_bridged_with_a_warning(form):
    hull = load_hull(form.shell(tiles=3, gap=0.002))
    assert_is(form, hull)
    assert "gaps of up to 7" in hull.waterline(form.draught).warnings[0]  # 0.002 of 36 m


def test_overlapping_patches_count_once(form, plain):
    hull = load_hull(form.shell(half=True, tiles=3, gap=-0.01))
    assert_is(form, hull, size=1e-3)
    assert_same_areas(painted(hull, form), painted(plain, form), rel=5e-3)


def test_a_waterline_that_runs_in_a_gap(form):
    nets = form.nets()
    spans = {2: [(0, 0.498), (0.502, 1)]}  # the side, parted at the draught
    hull = load_hull(
        together([bezier_face(n, s) for i, n in enumerate(nets) for s in spans.get(i % 3, [(0, 1)])])
    )
    assert_is(form, hull)
    assert sum(len(line) for line in hull.waterline_curves(form.draught)) > 20


def test_doubled_faces_count_once(form, plain):
    hull = load_hull(together(form.faces(), form.faces(tiles=2)[12:24], form.faces()[8]))
    assert_is(form, hull)
    assert_same_areas(painted(hull, form), painted(plain, form))
    assert "lie on other faces" in hull.left_out[0]


def test_decks_houses_and_inner_structure_are_in_no_area(form):
    tank, house = box((20, 50), (-5, 5), (1, 7)), box((10, 25), (-5, 5), (10, 22))
    bulkhead = cq.Face.makePlane(8e3, 13e3, (45e3, 0, 6e3), (1, 0, 0))
    bare, fitted = load_hull(form.solid()), load_hull(together(form.solid(), tank, house, bulkhead))
    assert_is(form, fitted)
    # At this draught the belt reaches above the deck.
    deep = Form(draught=9.5)
    assert_same_areas(painted(fitted, deep), painted(bare, deep))


def test_bulkheads_seen_through_an_open_transom_are_not_shell(form, plain):
    bulkhead = form.solid().intersect(cq.Face.makePlane(5e4, 5e4, (4e3, 0, 0), (1, 0, 0)))
    assert_same_areas(painted(load_hull(together(form.faces(), bulkhead)), form), painted(plain, form))


@pytest.mark.parametrize(
    "scaffold",
    [lambda: cq.Face.makePlane(4e4, 14e4, (45e3, 0, 6e3)), lambda: box((-100, 300), (-80, 80), (-60, 40))],
    ids=["waterplane", "flow domain"],
)
def test_construction_planes_and_boxes_are_left_out(form, plain, scaffold):
    hull = load_hull(together(form.faces(), scaffold()))
    assert_same_areas(painted(hull, form), painted(plain, form))
    assert "planes and boxes" in hull.left_out[0]


def test_a_hull_in_blocks(form):
    blocks = [form.solid().intersect(box(x, (-20, 20), (-1, 20))) for x in ((-1, 10), (10, 85), (85, 110))]
    assert_is(form, load_hull(together(blocks)))


def test_a_missing_after_body_is_no_transom(form):
    hull = load_hull(together([face for face in form.faces(half=True) if face.Center().x > form.run * MM]))
    assert "Is a part missing?" in hull.waterline(form.draught).warnings[0]


def test_a_draught_above_the_deck_is_refused_whatever_stands_on_it(form):
    hull = load_hull(form.solid().fuse(box((5, 70), (-5, 5), (9, 16))))
    with pytest.raises(HullError, match="draught of 11"):
        hull.waterline(11)


def test_a_rudder_and_a_propeller_are_left_out_and_listed(form):
    ship = cq.Assembly(form.solid(), name="ship")
    ship.add(box((-5, -1.5), (-0.3, 0.3), (0.5, 8)), name="blade")
    ship.add(cq.Solid.makeCylinder(2000, 900, (-800, 0, 2500), (1, 0, 0)), name="Propeller 1")
    ship.add(box((900, 901), (0, 1), (0, 1)), name="logo")
    hull = load_hull(ship)
    assert_is(form, hull)
    assert [name in " ".join(hull.left_out) for name in ("blade", "Propeller 1", "logo")] == [True] * 3


def test_two_hulls_are_refused_until_one_is_picked(form):
    file = cq.Assembly(name="variants")
    file.add(form.shell(), name="Вариант А").add(
        Form(depth=11).shell(), name="B", loc=cq.Location((0, 4e4, 0))
    )
    with pytest.raises(HullError, match="--body"):
        load_hull(file)
    with pytest.raises(HullError, match=r"No body is named 'C'.*Вариант А"):
        load_hull(file, bodies=["C"])
    assert_is(form, load_hull(file, bodies=["вариант а"]))


@pytest.mark.parametrize("fused", [True, False])
def test_twin_skegs_displace_and_are_shell(form, fused):
    skegs = [box((3, 20), (y - 0.5, y + 0.5), (-1.5, 1)) for y in (-2.5, 2.5)]
    hull = load_hull(form.solid().fuse(*skegs) if fused else together(form.solid(), skegs))
    waterline = hull.waterline(form.draught)
    assert hull.placement.baseline == 0
    assert waterline.volume_m3 == pytest.approx(form.volume() + 2 * 17 * 1.5, rel=5e-4)
    assert not waterline.warnings
    added = sum(painted(hull, form).surface_m2.values()) - sum(
        painted(load_hull(form.solid()), form).surface_m2.values()
    )
    assert added == pytest.approx(2 * 2 * (17 + 1) * 1.5, rel=0.03)


@pytest.mark.parametrize("height", [3.5, 5.7], ids=["under water", "at the waterline"])
def test_a_thruster_tunnel_is_neither_a_hole_nor_the_end_of_the_bow(form, height):
    tunnel = cq.Solid.makeCylinder(400, 4e4, (50e3, -2e4, height * MM), (0, 1, 0))
    waterline = load_hull(form.solid().cut(tunnel)).waterline(form.draught)
    assert waterline.length_m == pytest.approx(form.length, rel=1e-4)
    assert waterline.volume_m3 == pytest.approx(
        form.volume() - math.pi * 0.16 * 2 * form.side(height), rel=5e-4
    )
    assert waterline.entrance_end(10) == pytest.approx(form.entrance_point(10), abs=0.01)
    assert waterline.parallel_side(0.1) == pytest.approx(
        (form.entrance_point(0.1), form.run_point(0.1)), abs=0.01
    )
    assert not waterline.warnings


def test_a_long_recess_in_the_side_is_no_part_of_the_entrance(form):
    scoops = [cq.Solid.makeCylinder(4000, 3000, (54e3, side * 11e3, 5e3)) for side in (1, -1)]
    waterline = load_hull(form.solid().cut(*scoops)).waterline(form.draught)
    assert waterline.entrance_end(10) == pytest.approx(form.entrance_point(10), abs=0.01)
    assert waterline.parallel_side(0.1) == pytest.approx(
        (form.entrance_point(0.1), form.run_point(0.1)), abs=0.01
    )


def test_a_bilge_keel_neither_displaces_nor_is_plated(form, plain):
    def keel(side):
        root, tip = (side * 6.4, 0.7), (side * 7.2, -0.1)
        return bezier_face(np.array([[(x, *point) for x in (30.0, 55.0)] for point in (root, tip)]))

    hull = load_hull(together(form.faces(), keel(1), keel(-1)))
    assert_is(form, hull)
    assert_same_areas(painted(hull, form), painted(plain, form))


def test_a_bulb_and_a_waterline_that_cuts_it(form):
    bulb = cq.Solid.makeCylinder(1200, 14e3, (78e3, 0, 2300), (1, 0, 0))
    hull = load_hull(form.solid().fuse(bulb))
    stem_at_its_top = 60 + form.entrance_at(3.5)
    assert hull.waterline(6).bulb_protrusion_m(8) == pytest.approx(92 - stem_at_its_top, abs=0.08)
    assert hull.waterline(6).length_m == pytest.approx(form.length, rel=1e-4)
    assert hull.waterline(3).length_m == pytest.approx(92, rel=1e-4)
    assert load_hull(form.solid()).waterline(6).bulb_protrusion_m(8) == 0


def test_a_small_hole_is_bridged_with_its_position(form):
    hull = load_hull(together(without(form.faces(tiles=7), 5, 5.2, 2.6)))
    waterline = hull.waterline(form.draught)
    assert waterline.volume_m3 == pytest.approx(form.volume(), rel=2e-4)
    assert "hole to port, at x = 3.4 to 6.9 m" in waterline.warnings[0]


@pytest.mark.parametrize(
    ("place", "message"),
    [
        ((42, -7.6, 3), "hole to starboard, at x = 36.0 to 48.0 m.*the limit is 0.5 %"),
        ((42, 2.5, 0), "hole .*x = 36.0 to 48.0 m.*the limit is 0.5 %"),
        ((42, 8, 6), "breaks the waterline to port, at x = 36.0 to 48.0 m"),
        ((4, 6, 6), "breaks the waterline"),
    ],
    ids=["side", "bottom", "waterline", "next to the open transom"],
)
def test_a_large_hole_is_refused_with_its_position(form, place, message):
    hull = load_hull(together(without(form.faces(tiles=3), *place)))
    with pytest.raises(HullError, match=message):
        hull.waterline(form.draught)


def test_a_hole_above_the_belt_does_not_matter(form):
    hull = load_hull(together(without(form.faces(tiles=4), 42, 8.5, 9)))
    assert_is(form, hull)
    assert painted(hull, form, "PC7").warnings == painted(load_hull(form.shell()), form, "PC7").warnings


def test_a_hole_in_the_belt_above_water_is_reported(form):
    hull = load_hull(together(without(form.faces(tiles=8), 40, 8.2, 7.5)))
    assert any("x = 37.5 to 42.0 m" in warning for warning in painted(hull, form).warnings)


def test_faces_that_the_kernel_cannot_mesh(form, plain, monkeypatch, tmp_path):
    kernel_mesh = tessellation._kernel_mesh
    monkeypatch.setattr(
        tessellation, "_kernel_mesh", lambda f, n, k: None if n in (5, 8) else kernel_mesh(f, n, k)
    )
    hull = load_hull(form.shell())
    assert_is(form, hull)
    assert_same_areas(painted(hull, form), painted(plain, form))
    assert any("2 faces" in line for line in hull.assumptions)
