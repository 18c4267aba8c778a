"""Stem, hull girder and damage, against sums worked apart from the code under test."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from icebelt.rules import RuleInputError
from icebelt.rules.polar import damage
from icebelt.rules.polar.options import ApprovedLoad, DamageOptions, GirderOptions, GirderSection, StemOptions

LOAD = ApprovedLoad(force_mn=9, line_load_mn_m=3, pressure_mpa=5)
WEDGE = {"exponent": 1, "stem_angle_deg": 30}


@pytest.mark.parametrize(
    ("ice_class", "displacement_t", "icebreaker", "area_cm2"),
    [
        ("PC4", 8000, False, 1.02 * 400),
        ("PC1", 27_000, True, 1.4 * 1.55 * 900),
        ("PC7", 3000, False, 0.54 * 230),
    ],
)
def test_stem_area(rule, ice_class, displacement_t, icebreaker, area_cm2):
    assert rule(
        ice_class, hull={"displacement_t": displacement_t}, icebreaker=icebreaker
    ).stem.area_cm2 == approx(area_cm2)


def test_stem_modulus_plate_and_webs(rule):
    stem = rule(options={"bow_load": LOAD, "stem": StemOptions(yield_mpa=500, web_spacing_m=0.5)}).stem
    net = 1.2 * 1.25 * 150 * math.sqrt(7 / 500)
    assert (stem.modulus_cm3, stem.t_net_mm, stem.web_thickness_mm) == approx((3600, net, (net + 2.5) / 2))
    assert (stem.centre_web_depth_m, stem.web_depth_m, stem.web_spacing_m, stem.upper_web_spacing_m) == (
        1.3,
        0.6,
        0.6,
        1.5,
    )


@pytest.mark.parametrize(
    ("ice_class", "icebreaker", "allowed", "upper_m"),
    [
        ("PC2", False, "forged, cast", 1.2),
        ("PC3", False, "forged, cast, solid, combined, plate", 1.2),
        ("PC4", True, "forged, cast, solid", 1.2),
        ("PC5", True, "forged, cast, solid, combined, plate", 1.2),
    ],
)
def test_stem_construction(rule, ice_class, icebreaker, allowed, upper_m):
    stem = rule(
        ice_class, icebreaker=icebreaker, options={"stem": StemOptions(construction="plate", area_cm2=100)}
    ).stem
    assert (stem.construction, stem.upper_web_spacing_m) == (allowed, upper_m)
    assert stem.checks["construction"].verdict == ("pass" if "plate" in allowed else "fail")
    assert (stem.checks["area_cm2"].verdict, stem.checks["modulus_cm3"].verdict) == ("fail", "not assessed")


@pytest.mark.parametrize("exponent", [1, 0.5, 0.237])
def test_the_fit_recovers_a_bow_of_the_rules_own_shape(rule, exponent):
    shape = rule(hull={"exponent": exponent}).hull_girder.bow_shape
    assert (shape.exponent, shape.length_m, shape.fit_error_m) == approx((exponent, 40, 0), abs=1e-6)


def test_the_fit_of_a_parabola_is_scipys(rule):
    from scipy.optimize import curve_fit

    shape = rule().hull_girder.bow_shape
    x = np.array(shape.chart.x)
    y = 10 * (1 - (1 - x / 40) ** 2)
    (length, exponent), _ = curve_fit(lambda x, l, e: 10 * (x / l) ** e, x, y, (40, 0.5))
    error = np.sqrt(np.mean((10 * (x / length) ** exponent - y) ** 2))
    assert (shape.exponent, shape.length_m, shape.fit_error_m) == approx((exponent, length, error), rel=2e-3)


def test_a_given_shape_that_fits_poorly_is_warned_of(rule):
    found = rule(options={"hull_girder": GirderOptions(bow_exponent=0)})
    assert found.hull_girder.bow_stiffness == approx((20 / math.tan(math.radians(25))) ** 0.9)
    assert "fits the entrance poorly" in found.warnings[0]


def test_ram_force_and_moment_of_a_wedge(rule):
    girder = rule("PC2", hull=WEDGE).hull_girder
    stiffness = (0.25 * 3) ** 0.9  # (tan α / tan² γ)^0.9
    force = 0.534 * (stiffness / 16) ** 0.15 * 0.5**0.2 * math.sqrt(12 * 16) * 5.46
    assert (girder.ram_force_mn, girder.max_ice_moment_mnm) == approx((force, 9.7 * force / 0.5**0.2))
    assert girder.ram_force_mn.working.governed_by == "ramming"
    assert np.array(girder.moment_chart.x) / 97 == approx([0, 0.2, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1])
    for curve, peak, expected in (
        (
            girder.moment_chart.curves["Sagging"],
            girder.max_ice_moment_mnm,
            [0, 0.4, 1, 1, 1, 0.72, 0.44, 0.3, 0],
        ),
        (girder.shear_chart.curves["Positive"], force, [0, 0, 0, 0, 1 / 3, 2 / 3, 1, 1, 1]),
        (girder.shear_chart.curves["Negative"], force, [0, -0.5, -0.5, -0.5, -0.25, 0, 0, 0, 0]),
    ):
        assert np.array(curve) / peak == approx(expected, abs=1e-9)


def test_flexure_caps_the_ram_force_and_a_small_ship_counts_as_10_kt(rule):
    girder = rule("PC7", hull={"displacement_t": 4000}).hull_girder
    assert (girder.ram_force_mn, girder.displacement_kt) == approx((1.2 * 4.06, 10))


@pytest.mark.parametrize("hull", [{"bulb_m": 3}, {"stem_angle_deg": 80}])
def test_ramming_does_not_apply(rule, hull):
    found = rule("PC6", hull=hull, options={"hull_girder": GirderOptions(sections=(GirderSection(x_m=50),))})
    assert (found.hull_girder.applicable, found.hull_girder.ram_force_mn) == (False, None)
    assert "Not applicable" in found.hull_girder.reason
    assert "were not checked" in found.warnings[0]


def section(rule, icebreaker=False, **keys):
    girder = GirderOptions(sections=(GirderSection(**keys),))
    return (
        rule("PC7", hull=WEDGE, icebreaker=icebreaker, options={"hull_girder": girder})
        .hull_girder.sections[0]
        .checks
    )


@pytest.mark.parametrize(
    ("icebreaker", "yield_mpa", "tensile_mpa", "permissible"),
    [(False, 235, 400, 188), (True, 235, 400, 141), (False, 355, 490, 0.8 * 0.41 * 845)],
)
def test_hull_girder_stresses(rule, icebreaker, yield_mpa, tensile_mpa, permissible):
    checks = section(
        rule,
        icebreaker,
        x_m=3 + 48.5,
        deck_modulus_m3=0.5,
        bottom_modulus_m3=1,
        shear_area_m2=0.1,
        still_water_sagging_mnm=30,
        still_water_shear_mn=2,
        yield_mpa=yield_mpa,
        tensile_mpa=tensile_mpa,
        critical_plate_mpa=170,
        critical_stiffener_mpa=176,
        critical_shear_mpa=40,
    )
    moment, shear = 30 + 9.7 * 4.872 / 0.5**0.2, (2 + 4.872 / 2) / 0.1
    expected = {
        "deck": (permissible, 2 * moment),
        "bottom": (permissible, moment),
        "shear": (permissible / math.sqrt(3), shear),
        "plate_buckling": (170, 2 * moment),
        "stiffener_buckling": (160, 2 * moment),
        "shear_buckling": (40, shear),
    }
    for key, (limit, stress) in expected.items():
        assert (checks[key].required, checks[key].offered) == approx((limit, stress))
        assert checks[key].verdict == ("pass" if stress <= limit else "fail")


def test_a_section_that_lacks_an_input_is_not_assessed(rule):
    checks = section(rule, x_m=50, deck_modulus_m3=9, yield_mpa=355, tensile_mpa=490)
    assert {check.verdict for check in checks.values()} == {"not assessed"}
    assert checks["deck"].note == "Give still_water_sagging_mnm."


@pytest.mark.parametrize(
    ("keys", "message"),
    [({"x_m": 1}, "between the perpendiculars"), ({"x_m": 50, "still_water_sagging_mnm": -30}, "no sign")],
)
def test_a_wrong_section_is_refused(rule, keys, message):
    with pytest.raises(RuleInputError, match=message):
        section(rule, **keys)


@pytest.mark.parametrize(
    ("places", "missed"),
    [
        ((55, 95), []),
        ((55, 85), ["shear force"]),
        ((30, 95), ["bending moment"]),
        ((20,), ["bending moment", "shear force"]),
    ],
)
def test_sections_that_miss_a_peak_are_warned_of(rule, places, missed):
    """AP stands at x_m = 3, so the moment peaks from 51.5 to 70.9 m and the shear from 90.3 m."""
    keys = {"deck_modulus_m3": 9, "shear_area_m2": 1, "still_water_sagging_mnm": 0, "still_water_shear_mn": 0}
    girder = GirderOptions(sections=tuple(GirderSection(x_m=x_m, **keys) for x_m in places))
    warnings = " ".join(rule(hull=WEDGE, options={"hull_girder": girder}).warnings)
    assert [
        load for load in ("bending moment", "shear force") if f"ice {load} is greatest" in warnings
    ] == missed
    assert ("from x_m = 51.5 to 70.9" in warnings) == ("bending moment" in missed)


@pytest.mark.parametrize(("light_deg", "governs"), [(30, False), (10, True)])
def test_the_ram_at_the_liwl_loads_the_sections_where_it_is_the_greater(rule, light_deg, governs):
    light = {"stem_angle_deg": light_deg, "displacement_t": 11_000, "waterplane_area_m2": 1500}
    girder = GirderOptions(sections=(GirderSection(x_m=60),))
    found = rule("PC2", hull=WEDGE | {"light": light}, options={"hull_girder": girder})

    def ram(gamma_deg, kt, heave):
        gamma = math.radians(gamma_deg)
        indentation = (0.25 / math.tan(gamma) ** 2) ** 0.9 / heave
        force = 0.534 * indentation**0.15 * math.sin(gamma) ** 0.2 * math.sqrt(kt * heave) * 5.46
        return force, 9.7 * force / math.sin(gamma) ** 0.2

    deep, shallow, girder = ram(30, 12, 16), ram(light_deg, 11, 15), found.hull_girder
    assert (girder.ram_force_mn, girder.max_ice_moment_mnm) == approx(deep)
    assert (girder.liwl.ram_force_mn, girder.liwl.max_ice_moment_mnm) == approx(shallow)
    assert girder.sections[0].ice_moment_mnm == approx((shallow if governs else deep)[1])
    assert any("A ram at the LIWL" in warning for warning in found.warnings) == governs


def test_an_ice_knife_at_the_liwl_has_no_ram_force(rule):
    found = rule(hull={"light": {"stem_angle_deg": 85}})
    assert found.hull_girder.liwl.ram_force_mn is None
    assert "85.0°" in found.not_assessed["Ram force at the LIWL"]


def test_damage_extents(rule):
    found = rule(uiwl=(8, 7)).damage
    assert (found.length_forward_m, found.length_aft_m, found.depth_m) == approx((4.365, 1.455, 0.76))
    assert (found.height_forward_m, found.height_aft_m, found.top_m) == approx((1.6, 1.455, 9.6))
    assert (found.polar_code_length_forward_m, found.polar_code_length_aft_m) == approx((4.5, 1.5))
    assert found.groups is None


def test_a_short_compartment_joins_its_neighbours_only_where_the_damage_is_long(rule):
    found = rule(options={"damage": DamageOptions(bulkheads_x_m=(10, 13, 60, 90, 93))}).damage
    assert [group.compartments for group in found.groups] == [(1, 2, 3), (3, 4), (4, 5), (5, 6)]
    assert found.opened == "1–3, 3–4, 4–5, 5–6"


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.sets(st.integers(0, 40), min_size=1, max_size=12), st.integers(0, 40))
def test_groups_equal_those_of_sliding_a_damage_along_the_ship(walls, divide):
    order, opened = sorted(walls, reverse=True), set()
    for centre in np.arange(-5, 45, 0.05) + 0.013:
        half = 3.3 if centre > divide + 0.1 else 1.2
        opened.add(
            frozenset(n for i, x in enumerate(order) if abs(x - centre) < half for n in (i + 1, i + 2))
        )
    largest = {group for group in opened if not any(group < other for other in opened)}
    assert {frozenset(g.compartments) for g in damage.groups(list(walls), divide + 0.1, 6.6, 2.4)} == largest


@pytest.mark.parametrize(("own", "start"), [({"bow_exponent": 0.9}, 40), ({"bow_length_m": 30}, 0.5)])
def test_what_is_not_given_of_the_bows_shape_is_fitted_to_what_is(rule, own, start):
    from scipy.optimize import curve_fit

    shape = rule(options={"hull_girder": GirderOptions(**own)}).hull_girder.bow_shape
    x = np.array(shape.chart.x)

    def curve(x, free):
        return 10 * (x / own.get("bow_length_m", free)) ** own.get("bow_exponent", free)

    [free], _ = curve_fit(curve, x, 10 * (1 - (1 - x / 40) ** 2), [start])
    assert (shape.length_m if "bow_exponent" in own else shape.exponent) == approx(free, rel=2e-3)


@pytest.mark.parametrize(
    ("keys", "key", "verdict"),
    [
        ({"grade": "EH36", "thickness_mm": 45}, "grade", "pass"),
        ({"grade": "DH36", "thickness_mm": 45}, "grade", "fail"),
        ({"grade": "EH36"}, "grade", "not assessed"),
        ({"construction": "cast", "thickness_mm": 45}, "thickness_mm", "not assessed"),
        ({"centre_web_depth_m": 2}, "centre_web_depth_m", "not assessed"),
    ],
)
def test_all_that_is_given_of_the_stem_gets_a_verdict(rule, keys, key, verdict):
    stem = rule("PC2", options={"bow_load": LOAD, "stem": StemOptions(**keys)}).stem
    assert stem.checks[key].verdict == verdict
