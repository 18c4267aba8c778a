"""Drawings against the closed forms of a simple hull."""

import math
from itertools import combinations

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from icebelt.plugin import assess
from icebelt.plugin.ice.painting import NONE
from icebelt.plugin.ice.palette import colouring
from icebelt.plugin.output.drawings import landmarks
from icebelt.plugin.output.drawings.angles import angle_curves
from icebelt.plugin.output.drawings.body_plan import body_plan
from icebelt.plugin.output.drawings.chart import plot
from icebelt.plugin.output.drawings.raster import rasterised
from icebelt.plugin.output.drawings.sections import UPWARD, frames
from icebelt.plugin.output.drawings.sheet import Fill, Line
from icebelt.plugin.output.drawings.svg import svg
from icebelt.plugin.output.drawings.views import Views
from icebelt.rules.requirements import Chart
from support.forms import Form, box

FORM = Form()


def views(assessment):
    return Views(assessment, colouring(assessment))


def in_metres(drawing, *layers):
    fills = [s.rings for s in drawing.shapes if isinstance(s, Fill) and s.layer in layers]
    whole = shapely.union_all([shapely.Polygon(rings[0], rings[1:]) for rings in fills])
    return shapely.transform(whole, lambda points: points * drawing.scale / 1000)


def span_at(region, x_m):
    return region.intersection(shapely.LineString([(x_m, -99), (x_m, 99)])).bounds[1::2]


def girth_to(z_m):
    """Amidships: the flat, the bilge's parabola by 2000 chords, and the flared side."""
    t, corner = np.linspace(0, 1, 2001), FORM.side(0)
    y = (1 - t) ** 2 * (corner - FORM.bilge) + 2 * t * (1 - t) * corner + t**2 * FORM.side(FORM.bilge)
    bilge = np.hypot(np.diff(y), np.diff(FORM.bilge * t**2)).sum()
    return corner - FORM.bilge + bilge + (z_m - FORM.bilge) / math.cos(math.radians(FORM.flare_deg))


@pytest.fixture(scope="module")
def drawn(trimmed):
    return views(trimmed)


def belt_at(trimmed, x_m):
    """The rule's belt for PC5: from 1.5 m below the LIWL to 1.0 m above the UIWL."""
    share = (FORM.length - x_m) / trimmed.requirements.length_m
    return 4.0 + 1.0 * share - 1.5, 6.0 + 0.6 * share + 1.0


def test_the_expansion_has_the_true_girths(drawn, trimmed):
    drawing, x_m = drawn.shell_expansion(), 40
    low, high = belt_at(trimmed, x_m)
    assert span_at(in_metres(drawing, "Mi"), x_m) == pytest.approx((girth_to(low), girth_to(high)), abs=0.02)
    assert span_at(in_metres(drawing, NONE), x_m)[1] == pytest.approx(girth_to(FORM.depth), abs=0.02)
    uiwl = [
        s.points * drawing.scale / 1000 for s in drawing.shapes if isinstance(s, Line) and s.layer == "UIWL"
    ]
    girths = span_at(shapely.MultiLineString(uiwl), 28)
    assert girths[0] == pytest.approx(girth_to(belt_at(trimmed, 28)[1] - 1), abs=0.02)


def test_the_profile_and_plan_have_the_hulls_outline_and_no_holes(drawn, trimmed):
    profile, plan = drawn.profile(), drawn.plan()
    assert span_at(in_metres(profile, "Mi"), 40) == pytest.approx(belt_at(trimmed, 40), abs=0.02)
    side, below = (in_metres(drawing, NONE, *trimmed.areas) for drawing in (profile, plan))
    mean_length_m = FORM.run + FORM.parallel + FORM.entrance_at(FORM.depth / 2)
    assert side.area == pytest.approx(mean_length_m * FORM.depth, rel=3e-3)
    assert below.area == pytest.approx(FORM.waterplane_area(FORM.depth) / 2, rel=5e-3)


def test_the_profile_dimensions_the_boundaries_with_their_frames(drawn, trimmed):
    texts = [text.text for text in drawn.profile().texts]
    for mark in trimmed.requirements.boundaries:
        frame = (FORM.length - mark.aft_of_fp_m - 2.0) / 0.5
        assert f"{mark.aft_of_fp_m:.2f}, frame {round(frame, 1):g}" in texts
    assert {"UIWL 6.60", "UIWL 6.00", "LIWL 5.00", "LIWL 4.00", "7.60", "3.50"} <= set(texts)


def test_heights_are_given_only_where_the_area_changes(provisional):
    found = provisional.requirements
    assert landmarks.levels(found, 5) == [(4.5, "rest", "AI"), (6.0, "AI", "rest")]
    assert landmarks.levels(found, 70) == [(4.5, "rest", "CI"), (6.0, "CI", "rest")]


def test_a_net_thickness_is_labelled_as_net(provisional):
    texts = " ".join(text.text for text in views(provisional).shell_expansion().texts)
    assert f"{math.ceil(10 * provisional.areas['AI'].t_net_mm) / 10:.1f} mm net, provisional" in texts
    assert "not assessed" in texts


@pytest.mark.parametrize("name", ["icebreaker", "bulk_carrier", "trimmed", "provisional"])
def test_labels_do_not_overlap_and_drawings_fit_a4(name, request):
    assessment = request.getfixturevalue(name)
    found = views(assessment)
    drawings = [found.shell_expansion(), found.profile(), found.plan(), body_plan(assessment, found.scheme)]
    for drawing in (*drawings, *angle_curves(assessment)):
        assert [(a.text, b.text) for a, b in combinations(drawing.texts, 2) if a.box.meets(b.box)] == []
        left, bottom, right, top = drawing.box
        assert right - left < 275
        assert top - bottom < 165
    labelled = {text.text.split()[0] for text in drawings[0].texts}
    assert labelled >= set(assessment.painting.meshes) - {NONE}
    assert any("Icebreaker" in text.text for text in drawings[1].texts) == (name == "icebreaker")


def test_the_gap_between_a_bulb_and_the_stem_is_left_open(bulk_carrier):
    (frame,) = frames(bulk_carrier.painting, [bulk_carrier.requirements.fp_x_m + 1])
    assert [band.code for band in frame.seen(UPWARD)][:2] == ["B", None]


def test_a_deck_and_a_house_at_the_side_add_no_girth():
    house = box((30, 40), (-FORM.side(FORM.depth), FORM.side(FORM.depth)), (FORM.depth, 25))
    assessment = assess(FORM.solid().fuse(house), ice_class="PC5", uiwl_m=6, liwl_m=4.5)
    for frame in frames(assessment.painting, [35, 50]):
        assert frame.bands[-1].high == pytest.approx(girth_to(FORM.depth), abs=0.03)


def test_the_stations_lie_on_the_curves_of_the_angles(icebreaker):
    (drawing,) = angle_curves(icebreaker)
    assert {"1", "2", "3", "4", "α = 10°"} <= {text.text for text in drawing.texts}
    per_degree = next(t.y for t in drawing.texts if t.text == "10" and t.anchor == "end") / 10
    dots = [shape.rings[0][:, 1].mean() / per_degree for shape in drawing.shapes if isinstance(shape, Fill)]
    stations = next(c.content for c in icebreaker.requirements.chapters if c.key == "bow").stations
    angles = [a for s in stations for a in (s.alpha_deg, s.beta_normal_deg, s.gamma_deg, s.beta_deg)]
    assert dots == pytest.approx([*angles, 10], abs=0.01)


@given(st.lists(st.floats(-1e9, 1e9) | st.just(math.nan), min_size=1, max_size=6))
def test_any_curve_lies_within_its_axes(values):
    drawing = plot(Chart("Title", "x", "y", tuple(range(len(values))), {"Title": tuple(values)}), 150, 50)
    points = np.concatenate([shape.points for shape in drawing.shapes])
    assert (points >= -0.01).all()
    assert (points <= (150.01, 50.01)).all()
    assert "nan" not in svg(drawing)


def test_the_raster_shows_the_nearest_triangle_as_shapely_finds_it():
    corners = np.random.default_rng(4).uniform(-5, 45, (12, 3, 3))
    row, column = np.indices((30, 40))
    nearness = np.full((12, 30, 40), -np.inf)
    for index, triangle in enumerate(corners):
        a, b, c = np.linalg.solve(np.column_stack([triangle[:, :2], np.ones(3)]), triangle[:, 2])
        inside = shapely.contains_xy(shapely.Polygon(triangle[:, :2]), column, row)
        nearness[index][inside] = (a * column + b * row + c)[inside]
    wanted = np.where(np.isfinite(nearness.max(axis=0)), nearness.argmax(axis=0), -1)
    assert (rasterised(corners, 40, 30).triangle == wanted).all()
