"""Plate, frames and girders, against the regulation's formulas written out again here."""

import math
from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from icebelt.rules.fsicr import CLASSES, Options, areas, from_figures
from icebelt.rules.fsicr.loads import loads
from icebelt.rules.fsicr.optimise import lightest_panel
from icebelt.rules.fsicr.options import Details, StemOptions, StringerOptions, WebFrameOptions
from icebelt.rules.fsicr.stem import stem
from icebelt.rules.lookup import ClassLookup
from icebelt.rules.ranges import Ranges, values
from icebelt.rules.structure import Panel, Structure

# With these k is 10, so that c_d is 0.53 in the bow and 0.294 elsewhere.
SHIP = {"displacement_t": 20_000, "power_kw": 5000}
BOW_MPA = 0.53 * 5.6


def area(code="bow", ice_class="IA", details=None, **panel):
    own = {code: Details(**details or {})}
    return from_figures(ice_class, **SHIP, structure=Structure(Panel(**panel)), **own)[code]


@settings(max_examples=60)
@given(
    st.integers(0, 3), st.floats(500, 3e5), st.floats(500, 6e4), st.floats(0.2, 1), st.floats(1, 6),
    st.sampled_from([0, 45, 90]), st.sampled_from([235, 315, 355]), st.booleans(),
)  # fmt: skip
def test_plate_and_frames(rank, displacement, power, s, l, omega, sigma, brackets):
    panel = Panel(spacing_m=s, span_m=l, framing=omega, yield_mpa=sigma, end_brackets=brackets)
    found = from_figures(
        CLASSES[rank], displacement_t=displacement, power_kw=power, structure=Structure(panel)
    )
    h, k = (0.35, 0.3, 0.25, 0.22)[rank], (displacement * power) ** 0.5 / 1000
    forward, aft = min(30 * k + 230, 6 * k + 518, 1000), min(8 * k + 214, 2 * k + 286, 1000)
    shares = forward, aft * (1, 0.85, 0.7, 0.5)[rank], aft * (0.75, 0.65, 0.45, 0.25)[rank]
    for own, share in zip(found.values(), shares, strict=True):
        p_s, p_wide, p_l = 5.6e-3 * share * np.clip(np.sqrt(0.6 / np.array([s, 1.7 * s, l])), 0.35, 1)
        f1, f2 = min(1.3 - 4.2 / (h / s + 1.8) ** 2, 1), 0.6 + 0.4 * s / h if h < s else 1.4 - 0.4 * h / s
        across = (
            667 * s * (f1 * 0.75 * p_s / sigma) ** 0.5,
            p_s * s * h * l * (7 - 5 * h / l) / (35 * sigma) * 1e6,
            3**0.5 * 0.6 * p_s * h * s / sigma * 1e4,
        )
        along = (
            667 * s * (p_wide / f2 / sigma) ** 0.5,
            (1 - h / s / 5) * p_l * h * l**2 / ((13.3 if brackets else 11) * sigma) * 1e6,
            3**0.5 * (1 - h / s / 5) * 1.08 * p_l * h * l / sigma * 1e4,
        )
        t, Z, A = {0: along, 45: np.maximum(across, along), 90: across}[omega]
        frame = own.frame
        assert (own.t_required_mm, frame.web_required_mm) == pytest.approx((t + 2, max(t / 2, 9)))
        assert (frame.modulus_required_cm3, frame.shear_area_required_cm2) == pytest.approx((Z, A))


def test_a_section_against_a_sum_over_fibres():
    frame = area(frame="T 300x12 + 100x15", thickness_mm=20, span_m=1.8).frame
    z = np.arange(0.005, 335, 0.01)
    width = np.select([z < 20, z < 320], [300, 12], 100)  # a sixth of the span is attached
    axis = (z * width).sum() / width.sum()
    modulus = ((z - axis) ** 2 * width).sum() * 0.01 / (335 - axis) / 1000
    assert (frame.modulus_cm3, frame.shear_area_cm2) == pytest.approx((modulus, 36), rel=1e-5)
    for angle, share in ((75, 1), (60, 3**0.5 / 2)):
        leaning = area(frame="T 300x12 + 100x15", thickness_mm=20, span_m=1.8, web_angle_deg=angle).frame
        assert (leaning.modulus_cm3, leaning.shear_area_cm2) == pytest.approx(
            (modulus * share, 36 * share), 1e-5
        )


def test_each_limit_of_the_web():
    assert area(frame="FB 250x12").frame.web_required_mm == pytest.approx(250 * 355**0.5 / 282)
    assert area(frame="T 500x9 + 100x12").checks["web_thickness"].required == pytest.approx(
        500 * 355**0.5 / 805
    )
    mild = area(spacing_m=0.6, frame="T 200x9 + 100x12", frame_yield_mpa=235)
    assert mild.frame.web_required_mm == pytest.approx(mild.t_net_mm * (355 / 235) ** 0.5 / 2)
    assert mild.checks["web_thickness"].verdict == "fail"


@pytest.mark.parametrize(
    ("ice_class", "regions"), [("IA Super", "bow mid stern"), ("IA", "bow mid"), ("IB", "bow"), ("IC", "bow")]
)
def test_where_tripping_supports_are_needed(ice_class, regions):
    def needing(**panel):
        return [c for c in areas.REGIONS if area(c, ice_class, **panel).frame.tripping_spacing_m == 1.3]

    assert needing(frame="HP 200x10", span_m=4) == needing(web_angle_deg=80) == regions.split()
    assert needing(frame="L 200x90x10", span_m=4.1) == list(areas.REGIONS)
    assert needing(frame="T 200x10 + 90x12", span_m=5) == []
    assert area(frame="HP 200x10", details={"tripping_spacing_m": 1.4}).checks["tripping"].verdict == "fail"


def test_stringers_in_and_outside_the_belt():
    outside = StringerOptions(span_m=2.4, belt_distance_m=0.5, next_stringer_m=2, profile="FB 100x10")
    found = area(end_brackets=True, details={"stringers": (StringerOptions(span_m=2.4), outside)})
    q = BOW_MPA * 0.5 * 0.3
    Z, A = 1.8 * q * 2.4**2 / (13.3 * 355) * 1e6, 3**0.5 * 1.8 * 1.2 * q * 2.4 / 710 * 1e4
    for own, share in ((found.stringer, 0.9), (*found.other_stringers, 0.8 * 0.75)):
        assert (own.modulus_required_cm3, own.shear_area_required_cm2) == pytest.approx(
            (Z * share, A * share)
        )
    assert found.checks["stringer_2_modulus"].verdict == "fail"
    assert area("stern", "IC").stringer.line_load_mn_m == 0.15


def test_a_web_frame():
    def web(**keys):
        return area(web_frame_spacing_m=1.2, details={"web_frame": WebFrameOptions(span_m=5, **keys)})

    F = 1.8 * BOW_MPA * 0.5 * 0.3 * 1.2
    A = math.sqrt(3) * 1.195 * 1.1 * F / 355 * 1e4  # A_f/A_w is 0.3, midway between two columns
    Z = 0.193 * F * 5 / 355 / math.sqrt(1 - (0.53 * A / 130) ** 2) * 1e6
    found = web(profile="T 800x12.5 + 200x15").web_frame
    assert (found.shear_area_required_cm2, found.modulus_required_cm3) == pytest.approx((A, Z))
    assert web().web_frame.shear_area_required_cm2 == pytest.approx(A * 1.5 / 1.195)
    assert web(belt_distance_m=1, next_stringer_m=4).web_frame.force_mn == pytest.approx(0.75 * F)
    assert web(shear_force_mn=F / 2).web_frame.shear_area_required_cm2 == pytest.approx(A * 0.75 / 1.195)
    checks = web(profile="T 100x8 + 80x10").checks
    assert (checks["web_frame_shear_area"].verdict, checks["web_frame_modulus"].verdict) == (
        "fail",
        "not assessed",
    )


def bow_demand(lookup):
    return areas.demand("bow", loads(*SHIP.values(), lookup), Options(power_kw=5000))


def test_the_stem_takes_the_whole_pressure():
    own = StemOptions(spacing_m=0.5, vertical_spacing_m=2.4, thickness_mm=30, bracket_thickness_mm=14.5)
    found = stem(bow_demand(ClassLookup("IA")), Panel(), own)
    assert found.t_required_mm == pytest.approx(333.5 * ((1.3 - 4.2 / 2.4**2) * BOW_MPA / 2 / 355) ** 0.5 + 2)
    assert [check.verdict for check in found.checks.values()] == ["pass", "fail"]


@pytest.mark.parametrize("panel", [{"spacing_m": 0.16, "framing": 0}, {"spacing_m": 0.2, "span_m": 0.2}])
def test_beyond_the_formulas_there_is_no_thickness_and_no_pass(panel):
    found = area(thickness_mm=50, **panel)
    assert (found.status, found.t_required_mm) == ("outside the rule", None)
    assert found.checks["plate"].verdict == "not assessed"


@pytest.mark.parametrize("web_angle_deg", [90, 60])
def test_the_optimiser_against_trying_everything(web_angle_deg):
    lookup, panel = ClassLookup("IA"), Panel(web_angle_deg=web_angle_deg)
    frames = (
        "FB 200x14",
        "FB 240x18",
        "HP 220x10",
        "HP 260x11",
        "HP 300x12",
        "T 220x10 + 90x12",
        "T 400x14 + 90x14",
    )
    ranges = Ranges(frames=frames, spacing_m=(0.3, 0.4, 0.6), thickness_mm=(16, 17, 20, 24, 28, 34))
    demand = bow_demand(lookup)
    designs = (
        replace(panel, spacing_m=s, framing=framing, thickness_mm=t, frame=frame)
        for s, framing, t, frame in product(
            ranges.spacing_m, ranges.framing, values(ranges.thickness_mm), frames
        )
    )
    passing = [
        design.mass_kg_m2
        for design in designs
        if all(c.verdict == "pass" for c in areas.designed(demand, design, lookup, True).checks.values())
    ]
    assert lightest_panel(demand, panel, ranges, lookup).mass_kg_m2 == min(passing)
