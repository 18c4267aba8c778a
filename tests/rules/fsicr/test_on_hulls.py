"""Boundaries and bow figures on hulls, against closed forms and the reference results."""

import json
import math
from types import SimpleNamespace

import cadquery as cq
import numpy as np
import pytest

from icebelt.plugin import InputError, assess, load_hull
from icebelt.plugin.output.formats.result_json import document
from icebelt.rules.fsicr.keel import keel_end
from support.forms import Form
from support.leaning import Leaning
from support.measures import chapter
from support.readback import SHARED

FORM = Leaning()
FP, LENGTH = 106.0, 0.97 * 106  # at a draught of 8 m
ENGINE = {"power_kw": 6000, "propeller_diameter_m": 4.5}


@pytest.fixture(scope="module")
def hull():
    return load_hull(FORM.shell(), bow="+x", up="+z")


def assessed(hull, ice_class="IA", uiwl_m=8, liwl_m=5, **fsicr):
    return assess(hull, ice_class=ice_class, uiwl_m=uiwl_m, liwl_m=liwl_m, fsicr=ENGINE | fsicr)


def test_the_boundaries_curve_with_the_flat_of_side(hull):
    limits = chapter(assessed(hull), "boundaries")
    for z in np.linspace(4.1, 8.5, 45):
        expected = [FP - x + 0.04 * LENGTH for x in FORM.borders(z)]
        assert [limits.bow.at(z), limits.stern.at(z)] == pytest.approx(expected, abs=5e-4 * LENGTH)


@pytest.mark.parametrize(
    ("uiwl_m", "liwl_m"),
    [(8, 5), ({"aft": 8.8, "fore": 8}, {"aft": 6, "fore": 4}), ({"aft": 8.5, "mid": 7.6, "fore": 8}, 5)],
)
def test_the_midbody_against_a_sum_over_cells(hull, uiwl_m, liwl_m):
    result = assessed(hull, uiwl_m=uiwl_m, liwl_m=liwl_m)
    x, z = np.meshgrid(np.arange(0.025, 90, 0.05), np.arange(2.0025, 10, 0.005))

    def height(given):
        ends = given if isinstance(given, dict) else {"aft": given, "fore": given}
        aft, fore, mid = ends["aft"], ends["fore"], ends.get("mid", (ends["aft"] + ends["fore"]) / 2)
        return np.interp(FP - x, [0, LENGTH / 2, LENGTH], [fore, mid, aft])

    fore, aft = (border - 0.04 * LENGTH for border in FORM.borders(z))
    cells = (x < fore) & (x > aft) & (z < height(uiwl_m) + 0.5) & (z > height(liwl_m) - 0.75)
    assert result.surface_m2["mid"] == pytest.approx(2 * cells.sum() * 0.05 * 0.005, rel=2e-3)


def test_the_real_surfaces_are_cut_on_the_curves(hull):
    result = assessed(hull, "IA Super", service_speed_kn=18)
    cut = {part.name.split()[0]: part.obj for part in result.to_assembly().children}
    assert {code: cut[code].Area() / 1e6 for code in result.areas} == pytest.approx(
        result.surface_m2, rel=2e-3
    )
    assert all(shape.isValid() for shape in cut.values())
    x, _, z = np.array([v.toTuple() for v in cut["bow"].Vertices()]).T / 1000
    aft = x < FORM.at(FORM.fore_shoulder, z) - 1
    assert aft.sum() > 4
    assert x[aft] == pytest.approx(FORM.borders(z[aft])[0] - 0.04 * LENGTH, abs=5e-4 * LENGTH)

    foot, upper = cut["forefoot"].BoundingBox(), cut["upper_bow"].BoundingBox()
    assert (foot.xmin, foot.zmax) == pytest.approx((98_000 - 5 * 400, 3800), abs=40)
    assert (upper.xmin, upper.zmin, upper.zmax) == pytest.approx(
        (1000 * (FP - 0.2 * LENGTH), 8600, 10_600), abs=20
    )
    plates = {code: area.t_required_mm for code, area in result.areas.items()}
    assert plates["forefoot"] == plates["bow"] > plates["upper_bow"] == plates["mid"]


@pytest.mark.parametrize(
    ("ice_class", "speed_kn", "extra"),
    [("IA Super", 17.9, ["forefoot"]), ("IA", 18, ["upper_bow"]), ("IA", None, []), ("IB", 25, [])],
)
def test_which_areas_a_class_has(hull, ice_class, speed_kn, extra):
    assert list(assessed(hull, ice_class, service_speed_kn=speed_kn).areas) == ["bow", "mid", "stern", *extra]


def test_the_lines_of_the_framing_and_the_flat_of_side(hull):
    traces = assessed(hull).painting.traces
    x, _, z = np.concatenate(traces["Ice framing"]).T
    for where, heights in ((x > 85, {3.4, 9}), (abs(x - 50) < 10, {3.7, 9}), (x < 10, {4, 9})):
        assert set(z[where].round(3)) == heights
    x, y, z = np.concatenate(traces["Flat of side"]).T
    belt = (z > 4.1) & (z < 8.5)
    assert np.abs(x - FORM.borders(z)).min(axis=0)[belt].max() < 0.06 and abs(y).min() > 8.99


@pytest.mark.parametrize(("name", "z"), [("uiwl", 8), ("liwl", 5)])
def test_the_figures_of_the_bow(hull, name, z):
    found, entrance = getattr(chapter(assessed(hull), "power"), name), FORM.entrance(z)
    fore, aft = FORM.borders(z)
    u = 0.5**0.5  # y = B/2 · (1 − u²), with u from the shoulder to the stem
    lean = (FORM.at(FORM.fore_shoulder, z + 0.5) - FORM.at(FORM.fore_shoulder, z - 0.5)) * (1 - u) + u
    angles = np.degrees([math.atan(18 * u / entrance), math.atan(1), math.atan(1 / lean)])
    assert (found.alpha_deg, found.phi1_deg, found.phi2_deg) == pytest.approx(angles, abs=0.02)
    bow_m = FORM.at(FORM.stem, z) - fore
    assert (found.bow_length_m, found.parallel_length_m, found.bow_waterplane_m2) == pytest.approx(
        (bow_m, fore - aft, 18 * (bow_m - entrance / 3)), rel=5e-4
    )


def test_a_mesh_gives_the_same(hull, tmp_path):
    FORM.shell().exportStl(str(tmp_path / "hull.stl"), 2, 0.05, relative=False)
    exact, faceted = assessed(hull), assessed(load_hull(tmp_path / "hull.stl", unit="mm", bow="+x", up="+z"))
    assert faceted.surface_m2 == pytest.approx(exact.surface_m2, rel=0.04)
    assert faceted.requirements.required_power_kw == pytest.approx(exact.requirements.required_power_kw, 0.01)


def test_with_no_parallel_side_the_widest_point_is_both_borders():
    shell = Leaning(aft_shoulder=(49.99,) * 3, fore_shoulder=(50.01,) * 3, transom=0.1).shell()
    result = assessed(load_hull(shell, bow="+x", up="+z"))
    assert chapter(result, "boundaries").bow_aft_of_fp_m == pytest.approx(FP - 50 + 0.04 * LENGTH, abs=0.05)
    assert result.surface_m2["mid"] == 0 and any("no parallel side" in text for text in result.warnings)


def test_a_box_is_blunt_and_has_no_stern(box):
    result = assessed(load_hull(box, bow="+x", up="+z"))
    form = chapter(result, "power").uiwl
    assert (form.alpha_deg, form.phi2_deg, form.parallel_length_m) == pytest.approx((90, 90, 100), abs=0.01)
    assert result.surface_m2["bow"] == pytest.approx((20 + 2 * 3.88) * 4.4, rel=1e-3)
    assert result.surface_m2["stern"] == 0 and any("Blunt bow" in text for text in result.warnings)


def test_the_blunt_part_of_a_plumb_bow():
    form = Form(entrance=16, stem_deg=90, flare_deg=0)
    result = assessed(load_hull(form.shell(), bow="+x", up="+z"), uiwl_m=6, liwl_m=4)
    assert 0 <= chapter(result, "stem").blunt_bow_aft_of_fp_m - form.entrance_point(30) < form.length / 200


def test_a_bulb_makes_the_stem_upright(bulk_carrier):
    power = chapter(assessed(bulk_carrier.hull, uiwl_m=10.5, liwl_m=6.5), "power")
    assert power.uiwl.phi1_deg == power.liwl.phi1_deg == 90


@pytest.mark.parametrize("drag", [0, 0.02])
@pytest.mark.parametrize("rise", [lambda d: d, lambda d: d / 5, lambda d: d**2 / 12, lambda d: -(d**2) / 8])
def test_where_the_profile_leaves_the_keel(rise, drag):
    def bottom_heights(x):
        gondola, waves = -1.0 * (abs(x - 55) < 3), 0.003 * np.sin(x)
        return np.where(x > 102, np.nan, drag * x + gondola + waves + rise(np.maximum(x - 88, 0)))

    found = keel_end(
        SimpleNamespace(bottom_heights=bottom_heights), SimpleNamespace(fp_x_m=100, length_m=100)
    )
    assert found == pytest.approx(12, abs=(12 * 0.003) ** 0.5)  # what the waves hide of a tangent


def test_side_propellers_carry_the_stern_down_to_the_tank_top(hull):
    single, twin = assessed(hull), assessed(hull, propellers=2, side_propellers_x_m=18, tank_top_m=1.5)
    assert twin.surface_m2["stern"] - single.surface_m2["stern"] == pytest.approx(2 * 3 * 2.75, rel=0.02)
    assert any("side_propellers_x_m" in text for text in assessed(hull, propellers=2).warnings)


def test_the_users_figures_stand_in(hull):
    limits = {"bow_aft_of_fp_m": [[4, 50], [9, 40]], "stern_aft_of_fp_m": 70}
    result = assessed(hull, boundaries=limits, uiwl={"alpha_deg": 30}, lpp_m=100)
    assert result.surface_m2["mid"] == pytest.approx(2 * 4.25 * (20 + 2 * 2.375), rel=1e-3)
    power = chapter(result, "power")
    assert (power.uiwl.alpha_deg, power.length_m, len(result.overridden)) == (30, 100, 4)
    with pytest.raises(InputError, match="bow would end"):
        assessed(hull, boundaries={"stern_aft_of_fp_m": 20})


def test_with_no_power_the_least_output_is_provisional(hull):
    result = assessed(hull, power_kw=None)
    least = assessed(hull, power_kw=float(result.requirements.required_power_kw))
    assert {area.status for area in result.areas.values()} == {"provisional"}
    assert result.areas["bow"].t_required_mm == least.areas["bow"].t_required_mm
    assert assessed(hull, propeller_diameter_m=None).checks["power.checks.output"].verdict == "not assessed"
    assert (least.exit_status, assessed(hull, power_kw=1500).exit_status) == (0, 1)


def test_the_least_forward_draught(hull):
    def check(**keys):
        own = {"uiwl_m": 8, "liwl_m": {"aft": 5, "fore": 2.9}, "fsicr": ENGINE}
        return assess(hull, ice_class="IA", **own, **keys).checks["draughts.checks.forward"]

    assert (check().required, check().verdict) == (3.2, "fail")
    assert (check(displacement_t=6000).required, check(displacement_t=6000).verdict) == (
        pytest.approx(2.8),
        "pass",
    )


def pairs(expected, found):
    for key, value in expected.items():
        yield from pairs(value, found[key]) if isinstance(value, dict) else [(key, value, found[key])]


@pytest.mark.slow
@pytest.mark.skipif(not SHARED.exists(), reason="needs the reference hulls")
@pytest.mark.parametrize("name", ["leaning-ia", "leaning-ic-longitudinal"])
def test_the_reference_cases(name, tmp_path):
    path = SHARED / "reference" / "fsicr" / name
    result, expected = assess(path.with_suffix(".toml")), json.loads(path.with_suffix(".json").read_text())
    for key, value, found in pairs(expected, document(result)):
        assert found == (
            pytest.approx(value, abs=0.02) if key.endswith("deg") else pytest.approx(value, 2e-3)
        ), key
    parts = cq.Assembly.importStep(str(result.export(tmp_path / "annotated.step"))).children
    areas = {part.name.split()[0]: part.toCompound().Area() / 1e6 for part in parts}
    for code, area in expected["areas"].items():
        assert areas[code] == pytest.approx(area["surface_m2"], rel=2e-3)


@pytest.mark.slow
@pytest.mark.skipif(not SHARED.exists(), reason="needs the real hulls")
@pytest.mark.parametrize(
    ("file", "uiwl_m", "liwl_m", "scale"),
    [
        ("sofia-cargo.stp", 8, 4.5, 1),
        ("ropax-100m-maxsurf.igs", 4.5, 3.8, 1),
        ("kcs-model.iges", 10.8, 8, 31.6),
    ],
)
def test_real_hulls_are_cut_where_they_are_painted(file, uiwl_m, liwl_m, scale):
    result = assessed(load_hull(SHARED / "hulls" / file, scale=scale), uiwl_m=uiwl_m, liwl_m=liwl_m)
    cut = {part.name.split()[0]: part.obj.Area() for part in result.to_assembly().children}
    shares = [cut[code] / surface for code, surface in result.surface_m2.items()]
    assert shares == pytest.approx([shares[1]] * 3, rel=0.01)
    limits = chapter(result, "boundaries")  # each flat of side grows with height
    assert limits.bow.at(uiwl_m) < limits.bow.at(liwl_m) < limits.stern.at(liwl_m) < limits.stern.at(uiwl_m)
