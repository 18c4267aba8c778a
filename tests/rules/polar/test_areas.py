"""Boundaries, zones and plating. The hull is a parabola, so each expected position is in closed form."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from icebelt.rules import RuleInputError, Status
from icebelt.rules.polar import from_angles
from icebelt.rules.polar.options import ApprovedLoad, BoundaryOverrides
from icebelt.rules.structure import Panel, Structure

TAN_10 = 0.17632698


def owners(found, x, z, slope_deg=90):
    def holds(zone):
        edges = zip(zone.outline, (*zone.outline[1:], zone.outline[0]), strict=True)
        inside = all((bx - ax) * (z - az) - (bz - az) * (x - ax) > 0 for (ax, az), (bx, bz) in edges)
        return inside and zone.slope_deg[0] <= slope_deg < zone.slope_deg[1]

    return [zone.area for zone in found.zones if holds(zone)]


def test_the_ordinary_boundaries(rule):
    limits = rule().boundaries
    assert limits.bow_aft_of_fp_m == approx(40 * (1 - 2 * TAN_10))
    assert limits.bow_intermediate_aft_of_fp_m == approx(40 + 3.88)
    assert limits.stern_aft_of_fp_m == approx(97 - 0.7 * 22)


@pytest.mark.parametrize(
    ("hull", "bow_m"),
    [
        ({"entrance_m": 72, "breadth_m": 40}, 0.45 * 97),
        ({"stem_angle_deg": 10}, 7 / TAN_10),
        ({"stem_angle_deg": 8, "entrance_m": 72, "breadth_m": 40}, 7 / 0.14054083),
        ({"stem_angle_deg": 170}, 40 * (1 - 2 * TAN_10)),
    ],
)
def test_the_limits_on_the_bow(rule, hull, bow_m):
    assert rule(hull=hull).boundaries.bow_aft_of_fp_m == approx(bow_m)


def test_a_fine_bow_runs_to_045_l_with_a_warning_and_has_no_intermediate(rule):
    found = rule(hull={"breadth_m": 5, "entrance_m": 35})
    assert found.boundaries.bow_aft_of_fp_m == found.boundaries.bow_intermediate_aft_of_fp_m == approx(43.65)
    assert "nowhere reaches 10°" in found.warnings[0]
    assert not {"BIi", "BIl", "BIb"} & {zone.area for zone in found.zones}


@pytest.mark.parametrize(
    ("run_m", "icebreaker", "length_m"),
    [(10, False, 14.55), (1, False, 14.55), (25, True, 22 + 3.88), (10, True, 14.55)],
)
def test_the_stern(rule, run_m, icebreaker, length_m):
    found = rule(hull={"run_m": run_m}, icebreaker=icebreaker)
    assert found.boundaries.stern_aft_of_fp_m == approx(97 - length_m)
    assert any("Icebreaker" in sketch.label for sketch in found.sketches) == (length_m > 15)


@pytest.mark.parametrize(("stock_x_m", "length_m"), [(None, 97), (1, 97), (3.5, 96.5), (6, 96)])
def test_the_rule_length(rule, stock_x_m, length_m):
    assert rule(options={"rudder_stock_x_m": stock_x_m}).hull.length_m == approx(length_m)


def test_the_belt_by_class_and_in_the_bow(rule):
    high, low = rule("PC4"), rule("PC5")
    middle = high.boundaries.bow_aft_of_fp_m / 2
    for found, x, top in (
        (high, 60, 8.5),
        (low, 60, 8),
        (high, middle, 8.75),
        (low, middle, 8.5),
        (low, -3, 9),
    ):
        assert owners(found, x, top - 1e-3)
        assert not owners(found, x, top + 1e-3)
    assert [owners(high, 60, z, slope) for z, slope in ((3.51, 0), (3.49, 7.1), (3.49, 6.9))] == [
        ["Mi"],
        ["Ml"],
        ["Mb"],
    ]
    assert owners(high, 5, 0, 0) == ["B"]
    assert owners(high, 110, 8) == ["Si"]


def test_the_belt_follows_trimmed_waterlines(rule):
    found = rule(uiwl=(8, 7), liwl=(7, 3))
    assert [owners(found, 48.5, z) for z in (9.01, 8.99, 3.51, 3.49)] == [[], ["Mi"], ["Mi"], ["Ml"]]


@settings(derandomize=True, max_examples=40, deadline=None)
@given(
    st.integers(-10, 110),
    st.integers(-100, 790),
    st.floats(0, 179),
    st.integers(15, 45),
    st.sampled_from([0.5, 2]),
)
def test_the_zones_tile_all_below_the_belts_top(rule, x, z_cm, slope_deg, entrance_m, at_fp_m):
    own = BoundaryOverrides(belt_above_uiwl_at_fp_m=at_fp_m)
    found = rule(hull={"entrance_m": entrance_m}, uiwl=(7.9, 7.5), options={"boundaries": own})
    assert len(owners(found, x + 0.123, z_cm / 100 + 0.003, slope_deg)) == 1


@pytest.mark.parametrize(("ice_class", "icebreaker", "belt"), [("PC4", False, "BIi"), ("PC1", True, "Si")])
def test_with_no_midbody_the_overlap_takes_the_greater_demand(rule, ice_class, icebreaker, belt):
    hull = {"entrance_m": 80, "run_m": 20, "breadth_m": 30}
    found = rule(
        ice_class,
        hull=hull,
        icebreaker=icebreaker,
        options={"tables": {"protected_additions": {"Si": {"PC1": 3.5}}}},
    )
    assert owners(found, 83, 7)[0] == belt
    assert owners(found, 83, 1)[0] == "BIl"
    assert "Mi" not in {zone.area for zone in found.zones}
    assert "no midbody" in found.warnings[0]


def test_astern_a_double_ended_hull_has_the_same_bow_at_each_end(rule):
    found = rule(hull={"run_m": 40, "stern_angle_deg": 25}, options={"astern": True})
    assert found.areas["AB"].t_required_mm == approx(found.areas["B"].t_required_mm)
    assert found.boundaries.astern_bow_aft_of_fp_m == approx(100 - 40 * (1 - 2 * TAN_10))
    assert [owners(found, x, 7)[0] for x in (50, 58, 72, 90, 105)] == ["Mi", "ABIi", "ABIi", "AB", "AB"]
    assert owners(found, 100, 8.99) == ["AB"]


def test_astern_the_stern_keeps_what_it_demands_more_of(rule):
    tables = {"area_factors": {"Si": {"PC4": 2.0}}}
    found = rule(options={"astern": True, "tables": tables})
    assert [owners(found, 95, z)[0] for z in (7, 1)] == ["Si", "AB"]


def test_astern_an_area_with_no_shell_is_not_checked_and_says_who_has_it(rule):
    found = rule(options={"astern": True}, areas={"Si": {"thickness_mm": 40}})
    assert not found.areas["Si"].checks
    assert "Si" not in {zone.area for zone in found.zones}
    assert any("Si has no shell" in warning and "[structure.AB]" in warning for warning in found.warnings)


def test_an_overlap_meets_the_greater_demand_in_plate_frame_and_grade_each(rule):
    """A high, soft patch astern asks for more frame, and Si's own for the thicker plate."""
    load = ApprovedLoad(force_mn=9, line_load_mn_m=3, pressure_mpa=2)
    panel = {"thickness_mm": 26, "frame": "T 400x17 + 120x21", "grade": "DH36"}
    both = rule(options={"astern": True, "astern_load": load}, **panel)
    alone = rule(**panel).areas["Si"]
    as_bow = rule(options={"bow_load": load}, **panel).areas["B"]
    found = both.areas["Si"]
    assert owners(both, 95, 7)[0] == "Si"
    assert found.t_required_mm == alone.t_required_mm > as_bow.t_required_mm
    assert (
        found.checks["modulus"].required
        == as_bow.frame.modulus_required_cm3
        > alone.frame.modulus_required_cm3
    )
    assert found.frame.shear_area_required_cm2 == as_bow.frame.shear_area_required_cm2
    assert (alone.checks["grade"].verdict, found.checks["grade"].verdict) == ("pass", "fail")


def test_an_areas_own_framing_cannot_hide_the_other_demand(rule):
    """On transverse frames the bow astern asks for more; on longitudinals its low patch counts for less."""
    load = ApprovedLoad(force_mn=3, line_load_mn_m=1.4, pressure_mpa=7)
    panel = {"framing": 0, "spacing_m": 1.2}
    found = rule(options={"astern": True, "astern_load": load}, areas={"AB": panel})
    assert owners(found, 95, 7)[0] == "AB"
    assert found.areas["AB"].t_required_mm >= rule(**panel).areas["Si"].t_required_mm
    assert (
        found.areas["AB"].t_required_mm > rule(options={"bow_load": load}, **panel).areas["B"].t_required_mm
    )


def test_a_flat_run_that_makes_the_bow_astern_too_long_is_warned_of(rule):
    found = rule(hull={"stern_angle_deg": 10}, options={"astern": True})
    assert found.boundaries.astern_bow_aft_of_fp_m == approx(100 - 7 / TAN_10)
    assert "astern_bow_aft_of_fp_m" in found.warnings[0]


def test_astern_with_a_transom_is_outside_the_rule(rule):
    found = rule(hull={"stern_angle_deg": 90}, options={"astern": True})
    assert (found.areas["AB"].status, found.areas["B"].status) == (Status.OUTSIDE_RULE, Status.REQUIRED)
    assert owners(found, 95, 7)[0] == "AB"
    assert "astern_load" in found.outside_rule[0]


def test_an_overridden_bow_moves_the_stations(rule):
    found = rule(
        options={"boundaries": BoundaryOverrides(bow_aft_of_fp_m=16, bottom_slope_deg=12), "length_m": 95}
    )
    assert [station.aft_of_fp_m for station in found.bow.stations] == [2, 6, 10, 14]
    assert found.boundaries.bow_aft_of_fp_m.working.note.startswith("in place of 25.89")
    assert (found.length_m, owners(found, 60, 0, 11)) == (95, ["Mb"])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"boundaries": BoundaryOverrides(stern_aft_of_fp_m=120)}, "off the UIWL"),
        ({"boundaries": BoundaryOverrides(bow_intermediate_aft_of_fp_m=10)}, "within the bow"),
        ({"length_m": 10}, "unit and scale"),
    ],
)
def test_an_impossible_override_is_refused(rule, options, message):
    with pytest.raises(RuleInputError, match=message):
        rule(options=options)


@pytest.mark.parametrize(
    ("ice_class", "icebreaker", "azimuthing", "factors"),
    [
        ("PC4", False, False, (0.55, None, 0.60, 0.30, 0.25)),
        ("PC4", False, True, (0.55, None, 0.75, 0.45, 0.25)),
        ("PC7", True, False, (0.55, 0.25, 0.80, 0.45, 0.30)),
        ("PC1", True, True, (0.70, 0.30, 0.95, 0.60, 0.35)),
        ("PC7", True, True, (0.55, 0.25, 0.80, 0.45, 0.30)),
    ],
)
def test_the_three_tables_of_area_factors(rule, ice_class, icebreaker, azimuthing, factors):
    areas = rule(ice_class, icebreaker=icebreaker, options={"azimuthing": azimuthing}).areas
    assert tuple(areas[code].area_factor for code in ("Mi", "Mb", "Si", "Sl", "Sb")) == factors


def test_a_dash_is_no_requirement_and_never_a_thickness_or_a_check(rule):
    area = rule(thickness_mm=5).areas["Mb"]
    assert (area.status, area.t_required_mm, area.checks) == (Status.NO_REQUIREMENT, None, {})


# Independently calculated from the polynomials of a raked hull.
RAKED = {
    "transverse": (
        ("PC4", 99.0213, 11372.3722, False, Panel()),
        [
            (3.2894, 25.2304, 40.4995),
            (9.8683, 21.1544, 32.0345),
            (16.4471, 16.8414, 23.364),
            (23.026, 12.3229, 15.5814),
        ],
        [24.1962, 21.188, 18.1843, 15.2144, 17.4953, 14.361, None, 18.1843, 13.444, 12.4469],
    ),
    "longitudinal, b < s": (
        ("PC2", 100.0614, 12280.3476, True, Panel(spacing_m=0.8, span_m=2.4, framing=0, yield_mpa=500)),
        [
            (3.3394, 24.7849, 40.061),
            (10.0181, 20.8166, 31.7412),
            (16.6968, 16.6282, 23.2603),
            (23.3756, 12.2489, 15.6477),
        ],
        [60.1581, 53.8426, 46.5233, 28.4538, 46.5233, 38.6296, 22.491, 54.3021, 40.611, 22.491],
    ),
    "oblique, unprotected": (
        (
            "PC7",
            96.9411,
            9593.4238,
            False,
            Panel(spacing_m=0.6, span_m=1.8, framing=45, yield_mpa=315, protected=False),
        ),
        [
            (3.1847, 26.1858, 41.4145),
            (9.554, 21.882, 32.6564),
            (15.9234, 17.3023, 23.5895),
            (22.2927, 12.4832, 15.4474),
        ],
        [27.5593, 27.5593, 19.0027, 11.7471, 18.1815, 13.8156, None, 16.3888, 13.8156, None],
    ),
}


@pytest.mark.parametrize("case", RAKED)
def test_plating_of_every_area(case):
    (ice_class, length_m, displacement_t, icebreaker, panel), stations, expected = RAKED[case]
    design = from_angles(
        ice_class,
        length_m=length_m,
        displacement_t=displacement_t,
        stations=stations,
        icebreaker=icebreaker,
        structure=Structure(panel),
    )
    assert [area.t_required_mm for area in design.areas.values()] == approx(expected, abs=3e-4)
    bow = design.areas["B"]
    assert bow.t_plate_mm == math.ceil(2 * expected[0]) / 2
    assert bow.t_renewal_mm == approx(expected[0] - bow.t_addition_mm + 0.5, abs=3e-4)


def test_longitudinal_plating_under_a_patch_higher_than_the_spacing(rule):
    found = rule(framing=20)
    pressure = 0.55 * 1.72 * found.loads.non_bow.average_pressure_mpa
    assert found.areas["Mi"].t_net_mm == approx(200 * math.sqrt(pressure / 355) / 1.1)


def test_a_short_span_limits_the_patch_height(rule):
    found = rule(span_m=0.6, framing=70)
    pressure = 0.55 * 1.4 * found.loads.non_bow.average_pressure_mpa
    assert found.areas["Mi"].t_net_mm == approx(200 * math.sqrt(pressure / 355) / 1.4)


def test_one_areas_structure_leaves_the_others_and_is_not_called_assumed(rule):
    found = rule(areas={"B": {"spacing_m": 0.35}})
    assert found.areas["B"].t_net_mm < rule().areas["B"].t_net_mm
    assert found.areas["BIi"].t_net_mm == rule().areas["BIi"].t_net_mm
    assert "Frames are 0.4 m apart in BIi, BIl, BIb, Mi, Ml, Si, Sl, Sb (spacing_m)." in found.assumptions
