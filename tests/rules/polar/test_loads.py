"""Loads against another program's output, and against sums worked apart from the code under test."""

import math
import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from icebelt.rules import Figure, Grade, RuleInputError, Status
from icebelt.rules.figure import leaves
from icebelt.rules.formula import FORMULAS
from icebelt.rules.lookup import ClassLookup
from icebelt.rules.notation import written
from icebelt.rules.polar import CLASSES, Options, from_angles
from icebelt.rules.polar.options import ApprovedLoad
from icebelt.rules.polar.tables import ICEBREAKER_AREA_FACTORS


def typed(ice_class, displacement_t, alpha, beta, x=15.0, **more):
    return from_angles(
        ice_class, length_m=100, displacement_t=displacement_t, stations=[(x, alpha, beta)] * 4, **more
    )


def test_stations_agree_with_tensorfem():
    stations = [(1.25, 38, 42), (3.75, 33, 35), (6.25, 27, 28), (8.75, 21, 22)]
    design = from_angles("PC6", length_m=100, displacement_t=8610, stations=stations)
    expected = [
        (0.493379, 4.696714, 1.712351, 3.116315),
        (0.493062, 4.693694, 1.806526, 2.975117),
        (0.468379, 4.458729, 1.877945, 2.770146),
        (0.422397, 4.021003, 1.908182, 2.530577),
    ]
    for s, row in zip(design.bow.stations, expected, strict=True):
        assert (s.fa, s.force_mn, s.line_load_mn_m, s.pressure_mpa) == approx(row, abs=1e-6)
    patch = design.loads.bow
    assert (patch.width_m, patch.height_m) == approx((4.696714 / 1.908182, 1.908182 / 3.116315), rel=1e-6)
    assert patch.average_pressure_mpa == approx(3.116315)
    governing = [f.working.governed_by for f in (patch.force_mn, patch.line_load_mn_m, patch.pressure_mpa)]
    assert governing == ["station 1", "station 4", "station 1"]


def test_loads_agree_with_cls_hull_design():
    """The output of wjeongx/cls_hull_design, which rounds as it goes."""
    design = typed("PC4", 8320, 30.081, 36.0, x=5)
    side, bow = design.loads.non_bow, design.loads.bow
    found = (side.force_mn, side.line_load_mn_m, side.width_m, side.height_m, side.average_pressure_mpa)
    assert found == approx((7.072, 2.992, 2.364, 0.657, 4.553), rel=1.5e-3)
    assert (bow.force_mn, bow.line_load_mn_m, bow.pressure_mpa) == approx((7.893, 2.985, 4.949), rel=1.5e-3)


def test_typed_angles_settle_the_form():
    """35/30 · 3.43 · 10^0.47 MN on a wall side, where the icebreaking formulas give 0.6 · 2.4 · 10^0.64."""
    assert typed("PC6", 10_000, 35, 5).loads.bow.force_mn == approx(11.81, abs=0.005)
    assert typed("PC6", 10_000, 35, 5, bow_form="icebreaking").loads.bow.force_mn == approx(6.29, abs=0.005)
    assert typed("PC5", 10_000, 35, 5).areas["B"].status is Status.OUTSIDE_RULE
    aft_first = [(9, 20, 30), (6, 25, 20), (3, 30, 12), (1, 35, 8)]
    assert from_angles("PC6", length_m=100, displacement_t=9000, stations=aft_first).bow.form == "other"


@pytest.mark.parametrize(
    ("ice_class", "displacement_t", "alpha", "beta", "fa", "limit"),
    [
        ("PC4", 10_000, 20, 25, 0.097 * 20 / 5, "crushing"),
        ("PC7", 100_000, 40, 30, 1.2 * 4.06 / (0.5 * 1.8 * 19.054607), "flexure"),
        ("PC4", 10_000, 40, 16, 0.6, "upper limit"),
    ],
)
def test_each_limit_of_the_shape_coefficient(ice_class, displacement_t, alpha, beta, fa, limit):
    station = typed(ice_class, displacement_t, alpha, beta).bow.stations[0]
    assert (station.fa, station.fa.working.governed_by) == (approx(fa), limit)


@pytest.mark.parametrize("beta", [0, -4])
def test_an_upright_station_of_an_icebreaking_bow_takes_both_limits(beta):
    station = typed("PC4", 10_000, 5, beta, bow_form="icebreaking").bow.stations[0]
    assert (station.fa, station.aspect_ratio, station.force_mn) == approx((0.6, 1.3, 0.6 * 4.5 * 4.365158))


def test_small_ships_take_5_kt_at_the_bow_and_10_kt_elsewhere():
    loads = typed("PC5", 900, 40, 16).loads
    assert loads.bow.force_mn == approx(0.6 * 3.1 * 2.801179)
    assert loads.non_bow.force_mn == approx(0.36 * 3.1 * 4.365158)


def test_the_displacement_factor_is_linear_above_cf_dis():
    patch = typed("PC7", 50_000, 20, 25).loads.non_bow
    force = 0.36 * 1.8 * (math.exp(0.64 * math.log(22)) + 2.8)
    line = 0.639 * force**0.61 * 1.11
    assert (patch.force_mn, patch.line_load_mn_m) == approx((force, line))
    assert (patch.height_m, patch.average_pressure_mpa) == approx((force / line / 3.6, 3.6 * line**2 / force))


def test_a_bulb_takes_the_floor_on_each_of_f_q_and_p_alone():
    patch = typed("PC6", 53_000, 30, 5, bow_form="bulbous").loads.bow
    figures = (patch.force_mn, patch.line_load_mn_m, patch.pressure_mpa)
    assert figures == approx((22.17, 6.282, 3.686), rel=3e-4)
    assert [f.working.governed_by for f in figures] == ["stations", "floor", "stations"]


def test_a_vertical_bow_has_no_floor():
    patch = typed("PC7", 10_000, 15, 0, bow_form="vertical").loads.bow
    force = 0.5 * 2.6 * 2.951209
    assert (patch.force_mn, patch.line_load_mn_m, patch.pressure_mpa) == approx(
        (force, force**0.22 * 2.33, force**0.56 * 0.65)
    )


@pytest.mark.parametrize(
    ("hull", "form"),
    [
        ({}, "icebreaking"),
        ({"bulb_m": 0.48}, "icebreaking"),
        ({"bulb_m": 0.49}, "bulbous"),
        ({"stem_angle_deg": 79.9, "flare_deg": 10.1}, "icebreaking"),
        ({"flare_deg": 10}, "vertical"),
        ({"stem_angle_deg": 90, "flare_deg": -0.01}, "vertical"),
        ({"stem_angle_deg": 80}, "other"),
        ({"stem_angle_deg": 110, "flare_deg": -5}, "other"),
    ],
)
def test_bow_forms(rule, hull, form):
    assert rule("PC6", hull=hull).bow.form == form


@pytest.mark.parametrize(
    ("ice_class", "hull", "without"),
    [
        ("PC5", {"bulb_m": 3}, ["B"]),
        ("PC1", {"flare_deg": 0}, ["B"]),
        ("PC7", {"stem_angle_deg": 85}, ["B", "BIi"]),
    ],
)
def test_outside_the_rule_only_what_needs_the_bow_load_is_withheld(rule, ice_class, hull, without):
    found = rule(ice_class, hull=hull, thickness_mm=90)
    assert [code for code, area in found.areas.items() if area.status is Status.OUTSIDE_RULE] == without
    assert found.areas["B"].t_required_mm is found.loads.bow is found.stem.modulus_cm3 is None
    assert found.areas["B"].checks["plate"].verdict == "not assessed"
    assert found.areas["Mi"].t_required_mm == rule(ice_class).areas["Mi"].t_required_mm
    assert "bow_load" in found.outside_rule[0]


@pytest.mark.parametrize("hull", [{}, {"bulb_m": 3}])
def test_an_approved_load_is_used_and_marked(rule, hull):
    found = rule(hull=hull, options={"bow_load": ApprovedLoad(force_mn=9, line_load_mn_m=3, pressure_mpa=5)})
    assert (found.loads.bow.width_m, found.loads.bow.height_m) == approx((3, 0.6))
    assert found.areas["B"].t_net_mm == approx(200 * math.sqrt(1.4 * 5 / 355) * 0.75)
    assert found.loads.bow.force_mn.working.overridden
    assert not found.outside_rule


def test_a_table_value_can_be_replaced_and_a_dash_filled(rule):
    tables = {
        "class_factors": {"PC4": {"CF_C": 9.0}, "PC1": {"CF_C": 9.0}},
        "area_factors": {"Mb": {"PC4": 0.25}},
    }
    found = rule(options={"tables": tables})
    assert found.loads.non_bow.force_mn == approx(2 * rule().loads.non_bow.force_mn)
    assert found.areas["Mb"].t_required_mm == found.areas["Sb"].t_required_mm
    assert found.warnings == (
        "The table value class_factors.PC1.CF_C has no effect: this ship does not use that cell.",
    )


def test_a_value_put_in_the_wrong_table_is_told_the_right_one():
    lookup = ClassLookup("PC4", {"area_factors": {"Mi": {"PC4": 0.6}}})
    lookup.figure(ICEBREAKER_AREA_FACTORS, "Mi", "AF")
    (warning,) = lookup.warnings()
    assert warning.endswith("no effect: this ship takes that cell from icebreaker_area_factors.")


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"area_factor": {}}, "Did you mean 'area_factors'"),
        ({"area_factors": {"mi": {}}}, "Did you mean 'Mi'"),
        ({"area_factors": {"Mi": {"PC4": 0}}}, "give 0.01 to 10"),
        ({"area_factors": {"Mi": {"PC4": 55}}}, "give 0.01 to 10"),
    ],
)
def test_a_wrong_table_override_is_refused(tables, message):
    with pytest.raises(RuleInputError, match=message):
        Options(tables=tables)


@pytest.mark.parametrize("stations", [[(1, 20, 30)] * 3, [(1, math.nan, 30)] * 4, [(1, 20, 95)] * 4])
def test_bad_typed_angles_are_refused(stations):
    with pytest.raises(RuleInputError):
        from_angles("PC4", length_m=100, displacement_t=9000, stations=stations)


@settings(derandomize=True, max_examples=25, deadline=None)
@given(st.floats(500, 300_000), st.floats(5, 60), st.floats(11, 75))
def test_a_higher_class_never_has_a_thinner_bow(displacement_t, alpha, beta):
    thickness = [typed(c, displacement_t, alpha, beta).areas["B"].t_required_mm for c in CLASSES]
    assert thickness == sorted(thickness, reverse=True)


def test_every_figure_keeps_its_working_through_a_pickle(rule):
    found = pickle.loads(pickle.dumps(rule(frame="HP 300x12", framing=45).result))
    computed = [f for _, f in leaves(found.chapters, Figure) if f.working.formula]
    assert len(computed) > 200
    assert all(f.working.clause for f in computed)
    assert found.areas["B"].t_required_mm.working.weakest_grade is Grade.RULE


def test_no_load_plate_or_frame_rests_on_an_unverified_value(rule):
    found = rule(frame="T 400x17 + 120x21", framing=45, icebreaker=True, options={"azimuthing": True})
    figures = leaves({"loads": found.loads, "areas": found.areas, "girder": found.hull_girder}, Figure)
    assert not [path for path, figure in figures if figure.working.weakest_grade is Grade.UNVERIFIED]
    assert "Rev.4" in found.rule_set


def test_every_formula_can_be_printed():
    assert written("icebelt.rules.polar.loads.force") == "fa·CF_C·D^0.64"
    assert all(written(key) for key in FORMULAS if ".polar." in key)
