"""Loads from typed angles. The expected figures were calculated independently, in awk, from the circular."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from icebelt.rules import Grade, RuleInputError
from icebelt.rules.rs import CLASSES, from_angles

WALL_SIDE = [(0, 30, 0), (10, 22, 0), (20, 12, 0)]
SLOPING = [(0, 25, 45), (10, 20, 30), (25, 10, 12), (30, 8, 6)]


def design(ice_class, displacement_t, stations, **keys):
    keys = {"parallel_side_m": 40} | keys
    return from_angles(ice_class, length_m=100, displacement_t=displacement_t, stations=stations, **keys)


def parameters(load):
    return load.pressure_kpa, load.height_m, load.width_m


@pytest.mark.parametrize(
    ("ice_class", "displacement_t", "v_m", "u_lm", "p", "b", "l"),
    [
        ("Ice1", 1000, 1.66900, 0.80740, 1808.36, 1.48395, 2.21040),
        ("Ice1", 4000, 1.66900, 0.80740, 1841.76, 1.48395, 3.38067),
        ("Ice2", 5000, 1.67700, 0.82200, 2412.86, 1.82640, 4.36009),
        ("Ice3", 3000, 1.64400, 0.88260, 2891.67, 2.14600, 3.94758),
        ("Ice1", 20000, 1.79500, 0.80480, 1992.96, 1.48395, 5.70036),
        ("Ice2", 5001, 1.83000, 0.81940, 2629.59, 1.82640, 4.32822),
        ("Ice3", 200000, 1.84800, 0.80640, 3355.80, 2.14600, 14.16253),
        ("Arc4", 800, 1.17032, 1.23700, 3301.34, 1.50000, 1.77766),
        ("Arc5", 20000, 1.23528, 1.15700, 6932.07, 2.00000, 4.20902),
        ("Arc6", 50000, 1.34072, 1.23300, 13952.17, 3.70000, 5.68562),
        ("Arc7", 120000, 1.39876, 1.16000, 23751.69, 4.80000, 6.64719),
    ],
)
def test_vertical_side_on_both_sides_of_5000_t(ice_class, displacement_t, v_m, u_lm, p, b, l):
    load = design(ice_class, displacement_t, WALL_SIDE).load
    case = load.cases["vertical"]
    assert (case.v_m, case.u_lm, *parameters(load.patch)) == approx((v_m, u_lm, p, b, l), rel=5e-6)
    assert load.patch.pressure_mpa == approx(p / 1000, rel=5e-6)
    assert load.patch.pressure_mpa.working.weakest_grade is Grade.CIRCULAR


@pytest.mark.parametrize(
    ("station", "beta_normal", "factors"),
    [
        (SLOPING[0], 42.18626, (0.536675, 0.473301, 0.597197, 0.511822)),
        (SLOPING[1], 28.48124, (0.565622, 0.568282, 0.634597, 0.604290)),
        (SLOPING[2], 11.82286, (0.548791, 0.718886, 0.577088, 0.749513)),
        (SLOPING[3], 5.94203, (0.576498, 0.910531, 0.619382, 0.993691)),
    ],
)
def test_both_sets_of_shape_factors(station, beta_normal, factors):
    (found,) = design("Arc5", 8000, [station]).stations
    assert found.beta_normal_deg == approx(beta_normal, abs=1e-5)
    assert (found.v_compliant, found.u_compliant, found.v_other, found.u_other) == approx(factors, abs=1e-6)


@pytest.mark.parametrize(
    ("compliant", "v_m", "u_m"), [(True, 0.565622, 0.718886), (False, 0.634597, 0.749513)]
)
@pytest.mark.parametrize(("displacement_t", "sixth_root", "k"), [(1000, 1, 1), (64000, 2, 3.5)])
def test_sloping_bow(compliant, v_m, u_m, displacement_t, sixth_root, k):
    patch = design("Arc5", displacement_t, SLOPING[:3], compliant_form=compliant).load.patch
    b = 0.60 * k * u_m
    l = max(11.3 * math.sqrt(b * math.sin(math.radians(11.82286))), 3.5 * math.sqrt(k))
    assert parameters(patch) == approx((2500 * 1.15 * v_m * sixth_root, b, l), rel=5e-6)
    assert patch.pressure_mpa.working.grade is Grade.TRANSCRIBED


def test_length_takes_beta_where_u_is_greatest_not_where_v_is():
    case = design("Arc5", 8000, [(0, 40, 45), (10, 22, 20)], compliant_form=True).load.cases["compliant"]
    assert case.v_m == approx(0.278 * (40**2 / 45) ** 0.25)
    beta = math.atan(math.tan(math.radians(20)) * math.cos(math.radians(22)))
    assert case.width_m == approx(11.3 * math.sqrt(0.6 * 2 * 0.696 * math.sqrt(1.1) * math.sin(beta)))


@pytest.mark.parametrize(("parallel_side_m", "counted"), [(17, 1), (18, 2), (45, 2)])
def test_ice_classes_count_sloping_stations_up_to_058_b_with_b_at_most_04_l(parallel_side_m, counted):
    kinds = [s.kind for s in design("Ice3", 8000, SLOPING, parallel_side_m=parallel_side_m).stations]
    assert kinds == ["sloping"] * counted + ["left out"] * (4 - counted)


def test_kinds_change_at_3_and_5_degrees():
    stations = [(0, 20, 5), (0, 20, 5.01), (0, 3, 0), (0, 3.01, -20), (30, 10, 0)]
    kinds = [station.kind for station in design("Ice1", 8000, stations).stations]
    assert kinds == ["vertical", "sloping", "left out", "vertical", "vertical"]


def test_a_bow_of_both_kinds_takes_each_greater_parameter():
    sloping, vertical = (design("Arc4", 64000, part).load.patch for part in (SLOPING, WALL_SIDE))
    mixed = design("Arc4", 64000, SLOPING + WALL_SIDE).load.patch
    assert vertical.pressure_kpa > sloping.pressure_kpa and vertical.height_m < sloping.height_m
    assert parameters(mixed) == tuple(map(max, parameters(sloping), parameters(vertical)))


@pytest.mark.parametrize(("spacing_m", "height_m"), [(2.4, 2.4), (6, 4.8)])
def test_stringers_limit_the_height_on_a_vertical_side(spacing_m, height_m):
    assert design("Arc7", 8000, WALL_SIDE, stringer_spacing_m=spacing_m).load.patch.height_m == height_m


@pytest.mark.parametrize(
    ("ice_class", "displacement_t", "stations", "why"),
    [
        ("Arc8", 20000, WALL_SIDE, "up to Arc7"),
        ("Arc9", 20000, [*SLOPING, (35, 4, 2)], "x = 35.0 m"),
        ("Ice1", 999, WALL_SIDE, "not for 999 t"),
        ("Ice3", 200001, WALL_SIDE, "not for 200,001 t"),
        ("Arc5", 20000, [(0, 2, 30)], "over 3°"),
        ("Ice2", 20000, [(0, 88, 0)], "not positive"),
    ],
)
def test_nothing_is_extrapolated(ice_class, displacement_t, stations, why):
    load = design(ice_class, displacement_t, stations).load
    assert load.patch is None
    assert why in load.reason


@pytest.mark.parametrize("station", [(-1, 20, 20), (0, 90, 20), (0, 20, 90), (0, math.nan, 20)])
def test_impossible_angles_are_refused(station):
    with pytest.raises(RuleInputError, match="A station is"):
        design("Arc5", 8000, [station])


@given(st.floats(0, 20), st.floats(3.1, 60), st.floats(5.1, 80), st.floats(100, 3e5))
def test_untold_form_takes_the_greater_and_a_stronger_class_more(x, alpha, beta, displacement_t):
    def load(ice_class, form=None):
        return parameters(
            design(ice_class, displacement_t, [(x, alpha, beta)], compliant_form=form).load.patch
        )

    assert load("Arc6") == tuple(map(max, load("Arc6", True), load("Arc6", False)))
    pressures = [load(ice_class)[0] for ice_class in CLASSES]
    assert pressures == sorted(set(pressures), reverse=True)
