"""The tangent intersection, against curves whose tangents are known in closed form."""

from itertools import accumulate

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from icebelt.rules.polar.grillage import Point, capacity, check, design_load
from icebelt.rules.polar.loads import non_bow_patch
from icebelt.rules.polar.tables import Lookup
from icebelt.rules.requirements import Verdict


def broken_line(corners, pressures):
    return [Point(p, float(np.interp(p, *zip((0, 0), *corners, strict=True)))) for p in pressures]


BILINEAR = broken_line([(4, 8), (6, 108)], [0.1, 2, 3.7, 4.2, 4.4, 4.6, 4.8])


def test_a_bilinear_curve_gives_its_corner_though_no_point_lies_on_it():
    found = capacity(BILINEAR)
    assert found.pressure_mpa == pytest.approx(4)
    assert found.elastic_mpa_per_mm == pytest.approx(0.5)
    assert not found.is_lower_bound


def test_a_rounded_knee_gives_the_corner_of_its_asymptotes():
    deflections = [0.01, *np.linspace(1, 60, 200)]
    curve = [Point(0.05 * d + 4.5 * np.tanh(0.95 * d / 4.5), d) for d in deflections]
    assert capacity(curve).pressure_mpa == pytest.approx(4.5 / 0.95, rel=0.005)


def test_membrane_stiffening_does_not_move_the_capacity():
    curve = broken_line([(4, 8), (4.2, 28), (8, 80)], [0.1, 3, 4.05, 4.15, 5, 6, 7, 8])
    assert capacity(curve).pressure_mpa == pytest.approx(4)


def test_an_elastic_curve_gives_only_a_lower_bound():
    found = capacity([Point(p, 2 * p) for p in (0.1, 1, 2, 3)])
    assert (found.pressure_mpa, found.is_lower_bound, found.tangent) == (3, True, None)


def test_a_curve_cut_short_is_not_credited_with_its_last_pressure():
    found = capacity(BILINEAR[:5])
    assert found.is_lower_bound
    assert found.pressure_mpa == pytest.approx(4)  # the curve itself has reached 4.4


@given(st.lists(st.tuples(st.floats(0.01, 1), st.floats(0, 8)), min_size=2, max_size=15))
def test_following_a_curve_further_never_lowers_the_capacity(steps):
    rises, moves = zip((0.1, 0.1), *steps, strict=True)
    curve = [Point(p, d) for p, d in zip(accumulate(rises), accumulate(moves), strict=True)]
    found = [capacity(curve[:n]).pressure_mpa for n in range(1, len(curve) + 1)]
    assert found == sorted(found)
    assert all(value <= point.pressure_mpa for value, point in zip(found, curve, strict=True))


@pytest.mark.parametrize(
    ("curve", "design_mpa", "verdict", "utilisation"),
    [
        (BILINEAR, 3, Verdict.PASS, 0.75),
        (BILINEAR, 4.4, Verdict.FAIL, 1.1),
        (BILINEAR[:5], 3, Verdict.PASS, 0.75),
        (BILINEAR[:5], 4.4, Verdict.NOT_ASSESSED, None),
        ([], 3, Verdict.NOT_ASSESSED, None),
    ],
)
def test_a_lower_bound_can_pass_but_cannot_fail(curve, design_mpa, verdict, utilisation):
    found = check("", capacity(curve), design_mpa)
    assert (found.verdict, found.utilisation) == (verdict, pytest.approx(utilisation))


@pytest.mark.parametrize(("spacing_m", "peak_factor"), [(2.0, 1.0), (1.0, 2 - 2 / 2.808)])
def test_design_pressure_against_an_independent_calculation(spacing_m, peak_factor):
    # PC4, 20 kt: F = 0.36·4.5·20^0.64 = 11.020 MN, Q = 3.922 MN/m, w = 2.81 m, P_avg = 3.6 F/w² = 5.025 MPa.
    lookup = Lookup("PC4")
    load = design_load(0.55, non_bow_patch(20_000, lookup), spacing_m, lookup)
    assert load.pressure_mpa == pytest.approx(0.55 * peak_factor * 5.025, rel=1e-3)
