"""However a hull lies in its file, it measures as its closed forms say."""

import cadquery as cq
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from icebelt.geometry import HullError, load_hull
from support.forms import Form, box
from support.measures import assert_is, assert_same_areas, painted

ORIGIN, X, Y, Z = (0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)


@settings(max_examples=6)
@given(
    st.sampled_from([0, 90, 180, 270, 0.4, 33, 135]),
    st.tuples(*[st.integers(-300, 300).map(lambda metres: metres * 1000.7)] * 3),
    st.booleans(),
    st.booleans(),
)
def test_moving_turning_mirroring_and_halving_change_nothing(form, plain, yaw, shift, mirrored, half):
    shape = form.shell(half=half)
    shape = shape.mirror("YZ") if mirrored else shape
    hull = load_hull(shape.rotate(ORIGIN, Z, yaw).translate(shift))
    assert hull.placement.half == (("starboard" if mirrored else "port") if half else None)
    assert_is(form, hull)
    assert_same_areas(painted(hull, form), painted(plain, form))


@pytest.mark.parametrize(
    ("axis", "angle", "bow", "up"),
    [(X, -90, "+x", "+y"), (X, 180, "+x", "-z"), (Y, 90, "-z", "+x"), ((1, 1, 1), 120, "+y", "+x")],
)
@pytest.mark.parametrize("half", [False, True])
def test_any_axis_may_be_up(form, axis, angle, bow, up, half):
    hull = load_hull(form.shell(half=half).rotate(ORIGIN, axis, angle))
    assert (hull.placement.bow, hull.placement.up) == (bow, up)
    assert_is(form, hull)


def test_ship_axes_lead_back_to_the_model(form):
    hull = load_hull(form.shell().rotate(ORIGIN, Z, 180).translate((5e4, 2e3, -7e3)))
    assert hull.placement.baseline == pytest.approx(-7e3)
    assert hull.placement.to_model(np.array([form.length, 0, 6])) == pytest.approx([-4e4, 2e3, -1e3], abs=1)


def test_a_solid_and_half_a_solid(form, plain):
    solid = form.solid()
    for shape in (solid, solid.intersect(box((-1, 200), (-20, 0), (-1, 20)))):
        hull = load_hull(shape)
        assert_is(form, hull)
        result, expected = painted(hull, form).surface_m2, painted(plain, form).surface_m2
        transom = form.transom * 2 * form.side(5.25) * 4.5  # the belt's part of it, from 3 m to 7.5 m
        assert result["Si"] == pytest.approx(expected["Si"] + transom, rel=1e-3)
        assert result["Mb"] == pytest.approx(expected["Mb"], rel=1e-3)


def test_ends_that_are_alike_need_the_flag():
    barge = box((0, 80), (-8, 8), (0, 6))
    with pytest.raises(HullError, match=r"--bow=\+x or --bow=-x"):
        load_hull(barge)
    assert load_hull(barge, bow="-x").waterline(4).volume_m3 == pytest.approx(80 * 16 * 4, rel=1e-4)


def test_a_contrary_flag_is_obeyed_with_a_warning(form):
    assert "looks like a stern" in load_hull(form.solid(), bow="-x").warnings[0]
    assert "upside down" in load_hull(form.solid(), bow="+x", up="-z").warnings[0]


def test_a_millimetre_off_the_origin_is_not_rounded_away(form):
    assert_is(form, load_hull(form.shell().translate((0, 1, 1))))


def test_a_low_bow_is_not_taken_for_a_transom(form):
    assert load_hull(form.solid().rotate(ORIGIN, Y, 1)).placement.bow == "+x"


def test_a_half_that_stops_short_of_the_centreplane_is_mirrored_in_it(form):
    half = form.solid().intersect(box((-1, 200), (0.05, 20), (-1, 20)))
    hull = load_hull(cq.Compound.makeCompound([face for face in half.Faces() if face.Center().y > 51]))
    assert hull.waterline(6).volume_m3 == pytest.approx(form.volume(), rel=2e-4)


def test_a_heeled_hull_is_refused(form):
    with pytest.raises(HullError, match="heeled"):
        load_hull(form.shell().rotate(ORIGIN, X, 10))


def test_the_baseline_is_the_keel_and_not_a_dome(form):
    dome = cq.Solid.makeSphere(1800, cq.Vector(74e3, 0, -500), angleDegrees1=-90)
    hull = load_hull(form.solid().fuse(dome))
    assert hull.placement.baseline == 0
    assert load_hull(form.shell(), baseline=-500).waterline(6.5).volume_m3 == pytest.approx(
        form.volume(), rel=2e-4
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"bow": "+y"}, "lies along x"),
        ({"up": "+x"}, "length lies along"),
        ({"bow": "x", "up": "-x"}, "same axis"),
        ({"bow": "north"}, r"one of \+x"),
        ({"scale": 0}, "positive"),
        ({"scale": float("nan")}, "positive"),
        ({"unit": "furlong"}, "one of m"),
        ({"unit": "m"}, "give --unit mm"),
        ({"baseline": 50_000}, "off the hull"),
    ],
)
def test_impossible_options_are_named(options, message):
    with pytest.raises(HullError, match=message):
        load_hull(Form().shell(half=True), **options)
