"""Expected values come from the polynomials of `support.forms`, with no CAD kernel and no mesh."""

import math
import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from icebelt.geometry import HullError, load_hull
from support.forms import Form
from support.measures import assert_is, painted

forms = st.builds(
    Form,
    run=st.floats(15, 40),
    parallel=st.floats(10, 80),
    entrance=st.floats(26, 45),
    half_breadth=st.floats(7, 14),
    draught=st.floats(4, 8),
    bilge=st.floats(1, 2.5),
    transom=st.floats(0.4, 0.8),
    stem_deg=st.sampled_from([22, 40, 65, 90]),
    flare_deg=st.sampled_from([0, 5, 14]),
)


@settings(max_examples=5)
@given(forms)
def test_any_form_measures_as_its_polynomials(form):
    hull = load_hull(form.shell(half=True))
    assert_is(form, hull)
    ends = hull.waterline(form.draught).parallel_side(0.1)
    assert ends == pytest.approx((form.entrance_point(0.1), form.run_point(0.1)), abs=0.005)


@pytest.mark.parametrize(
    "draught", [2.0, 3.7, 10.0], ids=["on a patch's edge", "between", "at the deck's edge"]
)
def test_volume_at_any_draught(form, plain, draught):
    assert plain.waterline(draught).volume_m3 == pytest.approx(form.volume(draught), rel=2e-4)


def test_trimmed_volume_against_strip_integration(form, plain):
    height, slope = 6.8, -0.012
    centres, slopes, areas = form.cells(200)
    # The shell's own cells, as ∮ (z − waterline)·n_z dA: another integral than the product's.
    depths = np.maximum(height + slope * centres[:, 0] - centres[:, 2], 0)
    expected = 2 * (depths * np.cos(np.radians(slopes))) @ areas
    waterline = plain.waterline(height, slope)
    assert waterline.volume_m3 == pytest.approx(expected, rel=3e-4)
    tangent = math.tan(math.radians(form.stem_deg))
    fp = (height - form.draught + tangent * form.length) / (tangent - slope)
    assert waterline.fp_x_m == pytest.approx(fp, abs=1e-3)


def test_the_run_measured_as_an_entrance(form, plain):
    astern = plain.waterline(form.draught).reversed()
    alpha = math.atan(2 * form.half_breadth * (1 - form.transom) * 0.75 / form.run)
    assert astern.angles_at(form.run / 4).alpha_deg == pytest.approx(math.degrees(alpha), abs=0.005)
    assert astern.entrance_end(10) == pytest.approx(form.length - form.run_point(10), abs=0.01)


def test_an_entrance_that_is_never_so_steep(form, plain):
    assert plain.waterline(form.draught).entrance_end(40) is None


@pytest.mark.parametrize("x", [24.0, 40.0], ids=["on a patch's edge", "between"])
def test_a_frame_runs_from_keel_to_deck(form, plain, x):
    (line,) = plain.frame(x)
    assert line[0] == pytest.approx([x, 0, 0], abs=1e-6)
    assert line[-1] == pytest.approx([x, form.side(form.depth), form.depth], abs=1e-4)


def test_side_points_and_profile(form, plain):
    points, normals = plain.side_points(np.array([40.0, 40.0]), np.array([5.0, 12.0]))
    assert points[0] == pytest.approx([40, form.side(5), 5])
    assert normals[0, 2] == pytest.approx(-math.sin(math.radians(form.flare_deg)))
    assert np.isnan(points[1]).all()
    x, z = plain.profile().T
    area = abs(x[:-1] @ z[1:] - x[1:] @ z[:-1]) / 2
    assert area == pytest.approx(form.depth * (60 + form.entrance_at(form.depth / 2)), rel=1e-3)


def test_areas_against_counted_cells(form, plain):
    """rules.md's limits for PC3, applied to 1.4 million cells of the polynomial surface."""
    centres, slopes, areas = form.cells()
    aft, z = form.length - centres[:, 0], centres[:, 2]
    length = 0.97 * form.length
    bow = form.entrance_point(10)
    intermediate = form.entrance_point(0.1) + 0.04 * length
    stern = length - max(0.7 * (length - form.run_point(0.1)), 0.15 * length)
    top = form.draught + np.interp(aft, [0, bow], [2.0, 1.5])
    level = np.where(z > 0.75 * form.draught - 1.5, "i", np.where(slopes > 7, "l", "b"))
    region = np.select([aft < intermediate, aft < stern], ["BI", "M"], "S")
    codes = np.where(z > top, "none", np.where(aft < bow, "B", np.char.add(region, level)))
    result = painted(plain, form)
    assert result.surface_m2 == pytest.approx(
        {c: 2 * areas[codes == c].sum() for c in result.areas}, rel=6e-3
    )


@settings(max_examples=6)
@given(st.sampled_from(["PC1", "PC5", "PC7"]), st.floats(3, 9.5), st.floats(0.3, 1), st.booleans())
def test_the_areas_tile_the_shell(form, plain, ice_class, draught, share, astern):
    from icebelt.plugin import assess

    result = assess(plain, ice_class=ice_class, uiwl_m=draught, liwl_m=share * draught, icebreaker=astern)
    meshes = result.painting.meshes
    assert sum(mesh.areas.sum() for mesh in meshes.values()) == pytest.approx(
        2 * form.cells(60)[2].sum(), rel=5e-4
    )
    if "none" in meshes:
        assert meshes["none"].vertices[:, 2].min() >= draught + 1 - 1e-3


@pytest.mark.parametrize("draught", [-1, 0, 10.5, 6000, math.nan])
def test_a_draught_off_the_hull_is_refused(plain, draught):
    with pytest.raises(HullError, match="draught"):
        plain.waterline(draught)


def test_a_hull_survives_pickling(form, plain):
    copy = pickle.loads(pickle.dumps(painted(plain, form)))
    assert copy.hull.waterline(5.5).volume_m3 == pytest.approx(form.volume(5.5), rel=2e-4)
    assert copy.painting.faces.keys() == copy.painting.meshes.keys()
