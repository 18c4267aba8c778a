"""Frames against numerical integration of the section, plastic beam theory, and sums in N and mm."""

import math

import numpy as np
import pytest
from pytest import approx

from icebelt.rules import RuleInputError, Verdict
from icebelt.rules.polar import frame_formulas as f
from icebelt.rules.profile import parse_profile
from icebelt.rules.structure import Panel


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("fb250X20", "FB 250x20"),
        (" 250 × 20 FB ", "FB 250x20"),
        ("Flat bar 250*20 mm", "FB 250x20"),
        ("T320x16/110x18", "T 320x16 + 110x18"),
        ("320x16 + 110x18 (T)", "T 320x16 + 110x18"),
        ("Т 320х16+110х18", "T 320x16 + 110x18"),
        ("HP-260x12,5", "HP 260x12.5"),
        ("L 200x100x12", "L 200x100x12x12"),
        ("L 200x90x9/14", "L 200x90x9x14"),
    ],
)
def test_profiles_as_engineers_write_them(typed, meant):
    assert str(parse_profile(typed)) == meant
    assert parse_profile(meant) == parse_profile(typed)


@pytest.mark.parametrize(
    ("panel", "message"),
    [
        ({"frame": "250x20"}, "cannot be read"),
        ({"frame": "T 320x16"}, "cannot be read"),
        ({"frame": "FB 250x20 + 100x10"}, "cannot be read"),
        ({"frame": "FB 250x-20"}, "cannot be read"),
        ({"frame": "FB 2 50x20"}, "cannot be read"),
        ({"frame": "FB 20x250"}, "as thick as it is high"),
        ({"frame": "FB 0.25x0.02"}, "30 to 3000 mm"),
        ({"frame": "T 320x16 + 18x110"}, "flange must be wider"),
        ({"frame": "T 320x16 + 500x18"}, "would meet"),
        ({"frame": "FB 100x4", "frame_deduction_mm": 4}, "leaves nothing"),
        ({"frame_deduction_mm": 0.5}, "give 1 to 10"),
        ({"gauged_web_mm": 10}, "Give frame"),
        ({"grade": "S355"}, "cannot be read"),
        ({"grade": "BH36"}, "cannot be read"),
        ({"frame_grade": "F"}, "cannot be read"),
        ({"frame": "HP 260x120"}, "rolled that thick"),
    ],
)
def test_an_impossible_frame_is_refused(panel, message):
    with pytest.raises(RuleInputError, match=message):
        Panel(**panel)


def integrated_modulus(layers, lowest_axis=-math.inf):
    """Σ|z − z₀|·dA over thin strips of (foot, top, width), about the axis that halves the area."""
    edges = [np.linspace(foot, top, 20_001) for foot, top, _ in layers]
    z = np.concatenate([(e[1:] + e[:-1]) / 2 for e in edges])
    area = np.concatenate([np.diff(e) * width for e, (*_, width) in zip(edges, layers, strict=True)])
    axis = max(z[np.searchsorted(np.cumsum(area), area.sum() / 2)], lowest_axis)
    return float(np.abs(z - axis) @ area / 1000), axis


@pytest.mark.parametrize(
    ("frame", "web", "flange"),
    [
        ("T 500x25 + 200x21", (500, 24), (200, 20)),
        ("FB 401x31", (401, 30), (0, 1)),
        ("L 450x21 + 150x25", (450, 20), (150, 24)),
    ],
)
def test_modulus_with_the_axis_in_the_web_equals_integration(bow, frame, web, flange):
    found = bow(frame=frame).frame
    exact, axis = integrated_modulus([(-24, 0, 400), (0, *web), (web[0], web[0] + flange[1], flange[0])])
    assert found.section.neutral_axis_mm == approx(axis, abs=0.03)
    assert found.modulus_cm3 == approx(exact, rel=1e-6)


@pytest.mark.parametrize(
    ("frame", "web", "flange"),
    [("T 320x16 + 110x18", (320, 15), (110, 17)), ("FB 250x20", (250, 19), (0, 1))],
)
def test_modulus_with_the_axis_in_the_plate_is_integration_less_the_plates_own_share(bow, frame, web, flange):
    """The rule balances the frame at the plate's mid-plane, which leaves out (A_plate − A_frame)²/(4·s)."""
    found = bow(frame=frame).frame
    exact, axis = integrated_modulus([(-24, 0, 400), (0, *web), (web[0], web[0] + flange[1], flange[0])])
    frame_mm2 = web[0] * web[1] + flange[0] * flange[1]
    assert axis < 0
    assert found.section.neutral_axis_mm is None
    assert found.modulus_cm3 == approx(exact - (9600**2 - frame_mm2**2) / (4 * 400) / 1000, rel=1e-6)


def test_the_modulus_is_continuous_across_its_branch(bow):
    below, above = (bow(frame=f"FB {height}x25").frame for height in (399.999, 400.001))
    assert (below.section.neutral_axis_mm is None, above.section.neutral_axis_mm is None) == (True, False)
    assert below.modulus_cm3 == approx(above.modulus_cm3, rel=2e-5)


def test_a_tilted_angle_by_its_centroids(bow):
    found = bow(frame="L 300x13 + 100x16", web_angle_deg=60).frame
    sin, cos = math.sqrt(3) / 2, 0.5
    web, flange = 3600 * (12 + 150 * sin), 1500 * (12 + 307.5 * sin - 44 * cos)
    assert found.modulus_cm3 == approx((web + flange) / 1000)
    assert found.shear_area_cm2 == approx(315 * 12 * sin / 100)
    assert bow(frame="FB 300x21", web_angle_deg=75).frame.shear_area_cm2 == approx(60)


def test_a_tilted_web_with_the_axis_in_it(bow):
    upright, tilted = (bow(frame="T 500x25 + 200x21", web_angle_deg=phi).frame for phi in (90, 30))
    assert tilted.modulus_cm3 == approx(upright.modulus_cm3 / 2)


@pytest.mark.parametrize(
    ("frame", "expected"), [("HP 231x12", (207, 11, 43.328358, 23)), ("HP 93x7", (84, 6, 24.138269, 8))]
)
def test_a_bulb_flats_equivalent_angle(bow, frame, expected):
    section = bow(frame=frame).frame.section
    assert (section.web_height_mm, section.web_mm, section.flange_width_mm, section.flange_mm) == approx(
        expected
    )


def test_a_transverse_frame_in_newtons_and_millimetres(bow):
    found = bow(frame="T 400x17 + 120x21").frame
    load_n = 1.4 * 5 * 600 * 400
    shear_mm2, web_mm2 = load_n / 2 / (0.577 * 355), 420 * 16
    web_share = web_mm2 / (web_mm2 + 2 * 2400)
    free_moment = load_n * (2000 / 4 - 600 / 8)
    end_hinge = 1 - web_share * (1 - math.sqrt(1 - (shear_mm2 / web_mm2) ** 2))
    assert found.shear_area_required_cm2 == approx(shear_mm2 / 100)
    assert found.modulus_required_cm3 == approx(free_moment / 355 / (1 + end_hinge) / 1000)
    assert found.transverse.collapse_factor.working.governed_by == "load at midspan"


@pytest.mark.parametrize("end_brackets", [False, True])
def test_a_load_near_a_support_governs_a_web_near_its_shear_limit(bow, end_brackets):
    found = bow(frame="T 300x14 + 150x21", end_brackets=end_brackets).frame
    a_1 = 840_000 / (0.577 * 355) / (320 * 13)
    k_z = 0 if end_brackets else (150 * 400 + 200 * 576) / 4 / (6900 * 12 + 3900 * 150 + 3000 * 310)
    factor = (1 - 1 / (1.7 * a_1)) / (0.275 + 1.44 * k_z**0.7)
    assert found.transverse.collapse_factor.working.governed_by == "load near a support"
    assert found.modulus_required_cm3 == approx(1_680_000 * 425 / 355 * factor / 1000)


@pytest.mark.parametrize(("ends", "share"), [(2, 1 / 2), (1, 2 / 3)])
def test_with_no_shear_the_factors_are_those_of_plastic_hinges(ends, share):
    assert f.midspan_factor(ends, 0.6, 0) == approx(share)
    assert f.longitudinal_modulus(5, 0.4, 2, f.longitudinal_factor(0.6, 0), 355) == approx(
        2000 * 2000**2 / 16 / 355e3
    )


def test_a_simple_support_needs_more_modulus(bow):
    fixed, simple = (bow(frame="FB 400x31", simple_support=s).frame for s in (False, True))
    end_hinge = math.sqrt(1 - (840_000 / (0.577 * 355) / 12_000) ** 2)
    assert simple.modulus_required_cm3 / fixed.modulus_required_cm3 == approx(
        (1 + end_hinge) / (1 + end_hinge / 2)
    )


@pytest.mark.parametrize(
    ("panel", "peak", "breadth_mm"),
    [
        ({}, 1, 0.8 * 600 * 0.625),
        ({"spacing_m": 0.25}, 1, 0.875 * 250),
        ({"web_frame_spacing_m": 1.2}, 1.2, 0.8 * 600 * 0.625),
    ],
)
def test_a_side_longitudinal_in_newtons_and_millimetres(bow, panel, peak, breadth_mm):
    found = bow(frame="FB 450x31", framing="longitudinal", **panel).frame
    line_n_mm = peak * 5 * breadth_mm
    shear_mm2 = line_n_mm * 1000 / (0.577 * 355)
    end_hinge = math.sqrt(1 - (shear_mm2 / 13_500) ** 2)
    assert found.shear_area_required_cm2 == approx(shear_mm2 / 100)
    assert found.modulus_required_cm3 == approx(line_n_mm * 2000**2 / 8 / 355 / (1 + end_hinge) / 1000)


@pytest.mark.parametrize("framing", [0, 45])
def test_a_longitudinal_and_its_plate_span_from_web_frame_to_web_frame(bow, framing):
    panel = {"frame": "FB 450x36", "framing": framing, "web_frame_spacing_m": 3.2}
    short = bow(span_m=1.6, frame_span_m=1.4, end_brackets=True, **panel)
    whole = bow(span_m=3.2, end_brackets=True, **panel)
    assert short.checks == whole.checks
    assert short.t_net_mm > bow(span_m=1.6, framing=framing).t_net_mm


@pytest.mark.parametrize(("frame_span_m", "governs"), [(1.2, "whole span"), (1.95, "brackets")])
def test_a_short_span_without_brackets_takes_neither_credit(bow, frame_span_m, governs):
    def asked(**keys):
        return bow(frame="T 300x15 + 150x21", **keys).frame.modulus_required_cm3

    each = {"whole span": asked(), "brackets": asked(frame_span_m=frame_span_m, end_brackets=True)}
    assert asked(frame_span_m=frame_span_m) == each[governs] == max(each.values())


@pytest.mark.parametrize(
    ("frame", "spacing_mm", "key"),
    [
        ("FB 450x11", 5000, "web_slenderness"),
        ("FB 450x11", 300, "web_slenderness"),
        ("T 900x13 + 100x20", 2000, "web_slenderness"),
        ("T 900x13 + 100x20", 1999, "stiffened_web"),
    ],
)
def test_stiffeners_free_only_a_web_that_is_held_on_four_edges(bow, frame, spacing_mm, key):
    checks = bow(frame=frame, web_stiffener_spacing_mm=spacing_mm).checks
    assert checks.keys() & {"web_slenderness", "stiffened_web"} == {key}


@pytest.mark.parametrize("framing", [0, 45])
def test_a_longitudinal_with_a_simple_support_can_fail_and_never_pass(rule, bow, framing):
    strong, weak = (
        bow(frame=frame, framing=framing, simple_support=True) for frame in ("FB 450x31", "FB 150x15")
    )
    assert strong.checks["shear_area"].verdict == strong.checks["modulus"].verdict == "not assessed"
    assert strong.frame.modulus_required_cm3 is strong.frame.shear_area_required_cm2 is None
    assert weak.checks["shear_area"].verdict == "fail"
    assert "simple support" in rule(framing=framing, simple_support=True).not_assessed["Frame strength"]


def test_a_longitudinal_under_too_low_a_patch_is_not_assessed(bow):
    area = bow(frame="FB 450x31", framing=0, spacing_m=2.5, span_m=3)
    assert area.checks["shear_area"].verdict is area.checks["modulus"].verdict is Verdict.NOT_ASSESSED


def test_an_oblique_frame_is_interpolated(bow):
    along, oblique, across = (bow(frame="FB 450x31", framing=omega).frame for omega in (20, 30, 70))
    for key in ("shear_area_required_cm2", "modulus_required_cm3"):
        assert getattr(oblique, key) == approx(0.8 * getattr(along, key) + 0.2 * getattr(across, key))


def test_an_oblique_frame_that_one_end_would_shear_fails(bow):
    checks = bow(frame="FB 260x21", framing=65).checks
    assert (checks["shear_area"].verdict, checks["longitudinal_shear_area"].verdict) == ("pass", "fail")


@pytest.mark.parametrize(
    ("code", "panel", "peak", "length_mm"),
    [
        ("Mi", {"stringers": True}, 1.2, None),
        ("Mi", {"frame_span_m": 0.5, "end_brackets": True}, 1.4, 500),
        ("Sb", {"framing": 0}, 1, None),
    ],
)
def test_required_shear_area_needs_no_profile(rule, code, panel, peak, length_mm):
    found = rule(**panel)
    patch, area = found.loads.non_bow, found.areas[code]
    load_n = area.area_factor * peak * patch.average_pressure_mpa * (length_mm or 1000 * patch.height_m) * 400
    assert area.frame.shear_area_required_cm2 == approx(load_n / 2 / (0.577 * 355) / 100)
    assert area.frame.modulus_required_cm3 is None


def test_a_frame_that_fails_in_shear_has_no_required_modulus(bow):
    area = bow(frame="FB 150x15")
    assert area.frame.modulus_required_cm3 is None
    assert (area.checks["shear_area"].verdict, area.checks["modulus"].verdict) == ("fail", "not assessed")


@pytest.mark.parametrize(
    ("panel", "key", "required", "offered", "verdict"),
    [
        ({"frame": "FB 300x21"}, "web_slenderness", 14.1, 15, "fail"),
        ({"frame": "HP 231x12"}, "web_slenderness", 40.25, 207 / 11, "pass"),
        ({"frame": "T 900x13 + 100x20"}, "web_slenderness", 40.25, 75, "fail"),
        (
            {"frame": "T 900x13 + 100x20", "web_stiffener_spacing_mm": 410, "web_stiffener_height_mm": 100},
            "stiffened_web",
            2.63e-3 * 820 * 20 / math.sqrt(21.34),
            12,
            "pass",
        ),
        ({"frame": "T 300x11 + 100x20"}, "web_thickness", 0.35 * 24 * math.sqrt(355 / 235), 10, "fail"),
        ({"frame": "T 300x21 + 90x20"}, "flange_width", 100, 90, "fail"),
        ({"frame": "T 300x21 + 170x11"}, "flange_outstand", 7.75, 7.5, "pass"),
        ({"frame": "L 300x21 + 170x11"}, "flange_outstand", 7.75, 15, "fail"),
        ({"frame": "FB 300x25", "gauged_web_mm": 24.4}, "gauged_web", 24.5, 24.4, "fail"),
    ],
)
def test_stability_limits(bow, panel, key, required, offered, verdict):
    check = bow(frame_yield_mpa=400, **panel).checks[key]
    assert (check.required, check.offered, check.verdict) == (approx(required), approx(offered), verdict)


def test_rolled_profiles_have_no_welded_flange_limits(bow):
    for frame in ("HP 300x12", "L 250x90x12x16", "FB 300x25"):
        assert "flange_width" not in bow(frame=frame).checks


def test_plate_against_required_and_gauged_plate_against_renewal(bow):
    net = 150 * math.sqrt(7 / 355)
    checks = bow(thickness_mm=23.5, gauged_mm=21.6).checks
    assert (checks["plate"].utilisation, checks["plate"].verdict) == (approx((net + 2.5) / 23.5), "fail")
    assert (checks["gauged_plate"].required, checks["gauged_plate"].verdict) == (approx(net + 0.5), "pass")


def test_what_is_not_given_is_not_assessed(rule):
    found = rule(areas={"B": {"thickness_mm": 30}})
    verdicts = {(code, key): c.verdict for code in ("B", "Mi") for key, c in found.areas[code].checks.items()}
    assert verdicts == {
        ("B", "plate"): "pass",
        ("B", "frame"): "not assessed",
        ("Mi", "plate"): "not assessed",
        ("Mi", "frame"): "not assessed",
    }
    assert not rule().areas["B"].checks


def test_longitudinals_beyond_the_formula_are_listed_as_not_assessed(rule, bow_load):
    """k_o = 1 − 0.3 s/b is negative for b = 0.6 m and s = 2.4 m."""
    found = rule(options=bow_load, areas={"B": {"spacing_m": 2.4, "span_m": 3, "framing": 0}})
    assert "of B are too far apart" in found.not_assessed["Frame strength"]
