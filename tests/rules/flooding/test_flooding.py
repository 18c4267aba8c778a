"""Flooding a box barge, 100 × 20 × 12 m, against closed forms."""

import pickle
from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.polynomial import Polynomial

from icebelt.rules import RuleInputError, Verdict
from icebelt.rules.flooding import Options, evaluate
from icebelt.rules.flooding.double_bottom import hold_masses, load_cases
from icebelt.rules.flooding.options import Cargo, Condition, Hold, Section, Tank, Weight, Wing
from icebelt.rules.flooding.scope import applicability, required_conditions, unlike_pattern
from icebelt.rules.flooding.stresses import material_factor
from icebelt.rules.flooding.waves import wave_coefficient, waves
from icebelt.rules.load_line import particulars

G, RHO = 9.80665, 1.025
CLOSE = 1e-4
MIDDLE = Hold(name="M", aft_m=40, fore_m=60, floor_m=1.5, takes_ballast=True)


def options(*conditions, light_t=6000, holds=(MIDDLE,), **keys):
    lightship = (Weight(aft_m=0, fore_m=100, mass_t=light_t),)
    keys = {"summer_draught_m": 8, "notation": "BC-A", "lightship": lightship} | keys
    return Options(holds=holds, conditions=conditions, **keys)


def laden(cargo, mass_t, hold="M"):
    return Condition(name="C", cargo=cargo, holds_t={hold: mass_t})


@pytest.mark.parametrize(
    ("cargo", "mass_t", "kept_t", "permeability", "cargo_top_m"),
    [
        (None, 0, 0, 0.95, 1.5),
        ("iron ore", 2400, 2400, 0.3, 3.5),
        ("cement", 4680, 4680, 0.3, 10.5),
        ("steel", 3140, 3140, 0, 2.5),
        ("grain", 320, 320, 0.6, 2.5),
        ("ballast", 4000, 0, 0.95, 1.5),
    ],
)
def test_middle_hold(barge, cargo, mass_t, kept_t, permeability, cargo_top_m):
    """A load P over the middle fifth of a level barge gives N = 0.4 P and M = −10 P."""
    grain = {"grain": Cargo(density_t_m3=0.8, permeability=0.6)}
    result = evaluate(barge, options(laden(cargo, mass_t), cargoes=grain)).conditions["C"]
    dry = (6000 + kept_t) / RHO
    draught = (dry - 400 * permeability * 1.5) / (2000 - 400 * permeability)
    if draught > cargo_top_m:
        draught = (dry + 400 * (permeability * (cargo_top_m - 1.5) - 0.95 * cargo_top_m)) / (2000 - 380)
    water_t = RHO * (2000 * draught - dry)
    for case, level, load_t in (
        (result.intact, (6000 + mass_t) / RHO / 2000, mass_t),
        (result.flooded["M"], draught, kept_t + water_t),
    ):
        state = case.still_water
        assert (state.draught_aft_m, state.draught_fore_m) == pytest.approx((level, level), rel=CLOSE)
        assert abs(state.greatest_shear_kn) == pytest.approx(0.4 * G * load_t, rel=CLOSE, abs=0.01)
        assert state.greatest_sagging_knm == pytest.approx(-10 * G * load_t, rel=CLOSE, abs=0.1)
        assert max(state.shear_closure, state.moment_closure) < CLOSE
    assert result.flooded["M"].still_water.floodwater_t == pytest.approx(water_t, rel=CLOSE)


@settings(derandomize=True, max_examples=12, deadline=None)
@given(st.floats(5, 80), st.floats(5, 15), st.floats(47, 53))
def test_trimmed_by_lost_buoyancy(barge, aft, length, lcg):
    """The waterline from two linear equations, and the loads by integrating polynomials."""
    aft, fore, x = round(aft, 2), round(aft + length, 2), Polynomial([0, 1])

    def over(polynomial, a, b):
        return polynomial.integ()(b) - polynomial.integ()(a)

    left = [
        [over(x ** (i + j), 0, 100) - 0.95 * over(x ** (i + j), aft, fore) for j in (0, 1)] for i in (0, 1)
    ]
    waterline = Polynomial(np.linalg.solve(left, np.array([1, lcg]) * 8000 / (RHO * 20)))
    intact = G * (80 * (1 + 12 * (lcg - 50) * (x - 50) / 100**2) - RHO * 20 * waterline)
    water = G * 0.95 * RHO * 20 * waterline

    hold = Hold(name="H", aft_m=aft, fore_m=fore, floor_m=0)
    light = (Weight(aft_m=0, fore_m=100, mass_t=8000, lcg_m=lcg),)
    result = evaluate(barge, options(Condition(name="C"), holds=(hold,), lightship=light))
    state, at = result.conditions["C"].flooded["H"].still_water, np.array(result.x_m)
    wet = np.clip(at, aft, fore)
    shear = over(intact, 0, at) + over(water, aft, wet)
    moment = at * shear - over(intact * x, 0, at) - over(water * x, aft, wet)
    assert (state.draught_aft_m, state.draught_fore_m) == pytest.approx(
        (waterline(3), waterline(100)), rel=CLOSE
    )
    assert state.shear_kn == pytest.approx(shear, abs=2e-4 * np.abs(shear).max())
    assert state.moment_knm == pytest.approx(moment, abs=2e-4 * np.abs(moment).max())


def test_stresses_add_four_fifths_of_the_wave(barge):
    section = Section(
        x_m=50, yield_mpa=235, deck_yield_mpa=355, deck_modulus_m3=3, keel_modulus_m3=3.5
    )  # fmt: skip
    bulkhead = Section(x_m=60, yield_mpa=315, inertia_m4=20, first_moment_m3=2, side_thickness_mm=12)
    result = evaluate(barge, options(laden("iron ore", 2400), sections=(section, bulkhead)))
    load_t = 2400 + result.conditions["C"].flooded["M"].still_water.floodwater_t
    size = (10.75 - 2.03**1.5) * 97 * 20 * (100 / 97 + 0.7)
    moment, shear = 10 * G * load_t + 0.8 * 0.11 * size * 97, 0.4 * G * load_t + 0.8 * 0.3 * 0.7 * size
    middle, end = result.sections
    assert [check.utilisation for check in (*middle.checks, *end.checks)] == [
        pytest.approx(moment / 3000 / (175 / 0.72), rel=CLOSE),
        pytest.approx(moment / 3500 / 175, rel=CLOSE),
        *[None] * 3,
        pytest.approx(shear * 2 / (2 * 12 * 20) / (110 / 0.78), rel=CLOSE),
    ]
    assert min(result.envelope.sagging_knm) == pytest.approx(-moment, rel=CLOSE)
    assert not any("no section is given" in warning for warning in result.warnings)
    assert pickle.loads(pickle.dumps(result)) == result


def test_a_peak_between_the_sections_is_warned_of(barge):
    section = Section(x_m=20, yield_mpa=235, deck_modulus_m3=3)
    result = evaluate(barge, options(laden("iron ore", 2400), sections=(section,)))
    assert "The bending moment is greatest at 50.0 m" in result.warnings[-1]


@pytest.mark.parametrize(("length", "c"), [(100, 10.75 - 8**0.5), (300, 10.75), (340, 10.75), (500, 9.75)])
def test_wave_coefficient(length, c):
    assert wave_coefficient(length) == pytest.approx(c)


@pytest.mark.parametrize(
    ("place", "m", "f1", "f2"),
    [
        (-0.02, 0, 0, 0),
        (0.1, 0.25, 1.59 * 0.6 / 1.3 / 2, 0.46),
        (0.25, 0.625, 1.59 * 0.6 / 1.3, 0.92),
        (0.5, 1, 0.7, 0.7),
        (0.825, 0.5, 1, 1.73 * 0.6 / 1.3),
        (1, 0, 0, 0),
    ],
)
def test_wave_loads_along_a_fine_ship(barge, place, m, f1, f2):
    ship = replace(particulars(barge, options()), length_m=300.0, fp_x_m=310.0)
    loads = waves(ship).at(10 + 300 * place, ship)
    size = 10.75 * 300 * 20
    expected = (0.19 * m * 300 * 0.6, -0.11 * m * 300 * 1.3, 0.3 * f1 * 1.3, -0.3 * f2 * 1.3)
    assert tuple(vars(loads).values()) == pytest.approx([size * term for term in expected])


def test_a_short_ship_has_no_wave_loads_and_so_no_verdict(barge):
    section = Section(x_m=50, yield_mpa=235, deck_modulus_m3=3)
    result = evaluate(barge, options(laden(None, 0), length_m=85, sections=(section,)))
    assert {check.verdict for check in result.sections[0].checks} == {Verdict.NOT_ASSESSED}
    assert "90 to 500 m" in result.outside_rule[0]


@pytest.mark.parametrize(("yield_mpa", "eta"), [(235, 1), (314, 1), (315, 0.78), (355, 0.72), (460, 0.68)])
def test_material_factor(yield_mpa, eta):
    assert material_factor(yield_mpa) == eta


LIMIT_T = RHO * (2000 * 12 - 0.95 * 400 * 10.5)


@pytest.mark.parametrize(
    ("keys", "intact", "flooded"),
    [
        ({"light_t": 0.999 * LIMIT_T}, True, True),
        ({"light_t": 1.001 * LIMIT_T}, True, False),
        ({"light_t": 0.999 * LIMIT_T, "deck_m": 11.0}, True, False),
        ({"light_t": 14000, "holds": (Hold(name="M", aft_m=75, fore_m=100, floor_m=0),)}, True, False),
        ({"light_t": 90000}, False, False),
        ({"lightship": (Weight(aft_m=0, fore_m=2, mass_t=9000),)}, False, False),
    ],
)
def test_no_equilibrium_below_the_deck_fails(barge, keys, intact, flooded):
    result = evaluate(barge, options(Condition(name="C"), **keys))
    condition = result.conditions["C"]
    assert (condition.intact.floats, condition.flooded["M"].floats) == (intact, flooded)
    assert result.checks[0].verdict is (Verdict.PASS if flooded else Verdict.FAIL)


def test_wing_tanks_and_a_double_side_take_room(barge):
    hold = replace(MIDDLE, hopper=Wing(width_m=4, height_m=4), topside=Wing(width_m=5, height_m=2.5))
    single, double = (evaluate(barge, options(holds=(hold,), double_side_m=side)) for side in (0, 1))
    assert single.holds["M"].volume_m3 == pytest.approx(20 * (210 - 16 - 12.5), rel=1e-3)
    assert double.holds["M"].volume_m3 == pytest.approx(20 * (189 - 9 - 8), rel=1e-3)


def test_a_stated_volume_narrows_the_hold(barge):
    result = evaluate(barge, options(Condition(name="C"), holds=(replace(MIDDLE, volume_m3=2100),)))
    draught = (6000 / RHO - 190 * 1.5) / (2000 - 190)
    assert result.conditions["C"].flooded["M"].still_water.draught_m == pytest.approx(draught, rel=CLOSE)


@pytest.mark.parametrize(
    ("length", "breadth", "keys", "applies"),
    [
        (150, 30, {}, True),
        (149.9, 30, {}, False),
        (200, 30, {"notation": "BC-B"}, True),
        (200, 30, {"notation": "BC-C"}, False),
        (200, 30, {"double_side_m": 6}, True),
        (200, 30, {"double_side_m": 6.1}, False),
        (330, 65, {"double_side_m": 11.6}, False),
        (200, 30, {"csr": True}, False),
        (200, 30, {"contracted": date(2006, 6, 30)}, False),
    ],
)
def test_applicability(barge, length, breadth, keys, applies):
    ship = replace(particulars(barge, options()), length_m=length, breadth_m=breadth)
    assert applicability(ship, options(**keys)).applies is applies


@pytest.mark.parametrize(
    ("notation", "laden_patterns"),
    [
        ("BC-A", ["homogeneous", "heavy cargo", "alternate"]),
        ("BC-B", ["homogeneous", "heavy cargo"]),
        ("BC-C", ["homogeneous"]),
    ],
)
def test_required_conditions(notation, laden_patterns):
    assert [c.pattern for c in required_conditions(options(notation=notation))][:-4] == laden_patterns


def test_double_bottom_cases():
    holds = tuple(Hold(name=name, aft_m=x, fore_m=x + 20, floor_m=1) for name, x in (("1", 50), ("2", 30)))
    ore = {"cargo": "iron ore", "stage": "departure"}
    even = Condition(name="E", pattern="homogeneous", holds_t={"1": 3000, "2": 5000}, **ore)
    alternate = Condition(name="A", pattern="alternate", holds_t={"1": 8000}, **ore)

    def cases(**keys):
        chosen = options(even, alternate, holds=holds, **keys)
        masses = {hold.name: hold_masses(chosen, hold.name, 12, 4000) for hold in holds}
        return {(c.group, c.cargo): (c.draught_m, c.masses_t) for c in load_cases(chosen, masses, 4.2, None)}

    found = cases()
    assert found["All ships", "M_Full"] == (8, {"1": 4000, "2": 5000})
    assert found["All ships", "0.5 M_H"] == (8, {"1": 1500, "2": 2500})
    assert found["All ships", "empty"][0] == 4.2
    assert [draught for (group, _), (draught, _) in found.items() if group == "Multiple ports"] == [
        5.36,
        6.64,
        5.36,
        6,
    ]
    assert found["In port", "M_Full in two adjacent holds"] == (5.36, {"2 + 1": 9000})
    assert found["In port", "greatest allowed"] == (5.36, {"1": 8000, "2": 5000})
    assert found["BC-A", "M_HD + 0.1 M_H"] == (8, {"1": 8300})
    assert found["BC-A", "holds meant to be empty"] == (8, {"2": 0})
    assert {group for group, _ in cases(notation="BC-B", no_mp=True)} == {"All ships", "In port"}


@pytest.mark.parametrize(
    ("condition", "keys", "cause"),
    [
        (laden("cement", 5500), {}, "does not fit in hold 'M', which has 4200"),
        (laden("cement", 10, "X"), {}, "Unknown hold 'X'"),
        (laden(None, 10), {}, "give its cargo"),
        (laden("coal", 10), {}, "Define another under cargoes"),
        (laden("Iron Ore", 10), {}, "Did you mean 'iron ore'"),
        (laden(None, 0), {"holds": (MIDDLE, replace(MIDDLE, name="N", aft_m=59, fore_m=70))}, "overlap"),
        (laden(None, 0), {"holds": (MIDDLE, replace(MIDDLE, aft_m=60, fore_m=70))}, "Two holds"),
        (laden(None, 0), {"holds": (replace(MIDDLE, fore_m=103),)}, "hull runs from 0"),
        (laden(None, 0), {"holds": (replace(MIDDLE, floor_m=13),)}, "Check floor_m"),
        (laden(None, 0), {"holds": (replace(MIDDLE, volume_m3=9000),)}, "leaves hold 'M' 4200"),
        (laden(None, 0), {"lightship": ()}, "lightship"),
        (laden(None, 0), {"sections": (Section(x_m=120, yield_mpa=235, deck_modulus_m3=3),)}, "not within"),
        (laden(None, 0), {"cargoes": {"Iron_ore": Cargo(density_t_m3=3, permeability=0.2)}}, "at least 0.3"),
        (
            Condition(name="C", tanks_t={"T": 101}),
            {"tanks": (Tank(name="T", aft_m=0, fore_m=9, capacity_t=100),)},
            "does not fit in 'T'",
        ),
    ],
)
def test_contradictions_are_refused(barge, condition, keys, cause):
    with pytest.raises(RuleInputError, match=cause):
        evaluate(barge, options(condition, **keys))


@pytest.mark.parametrize(
    ("pattern", "cargo", "holds_t", "share", "faults"),
    [
        ("homogeneous", "cement", {"M": 900, "F": 900}, 1, []),
        ("homogeneous", "cement", {"M": 900}, 1, ["a hold is empty"]),
        (
            "homogeneous",
            {"M": "cement", "F": "steel"},
            {"M": 9, "F": 9},
            1,
            ["its cargoes differ in density"],
        ),
        ("heavy cargo", "cement", {"M": 900, "F": 900}, 1, ["its cargo is not of 3.0 t/m³"]),
        ("alternate", "iron ore", {"M": 900, "F": 900}, 1, ["no hold is empty"]),
        ("alternate", "iron ore", {"M": 900}, 0.8, ["it weighs only 80 % of the summer displacement"]),
        ("normal ballast", "cement", {"M": 900}, 0.5, ["it carries cargo"]),
        ("heavy ballast", None, {}, 0.5, ["no hold has ballast in it"]),
        ("heavy ballast", "ballast", {"M": 4000}, 0.5, []),
    ],
)
def test_a_condition_is_held_against_its_pattern(pattern, cargo, holds_t, share, faults):
    condition = Condition(name="C", cargo=cargo, holds_t=holds_t, pattern=pattern, stage="departure")
    holds = (MIDDLE, Hold(name="F", aft_m=60, fore_m=80, floor_m=1.5))
    assert list(unlike_pattern(condition, options(condition, holds=holds), share)) == faults


def test_a_section_does_not_pass_while_a_case_sinks(barge):
    """At 16,000 t she floats at 7.8 m, and the fore 40 m flooded put her bow under."""
    holds = (MIDDLE, Hold(name="F", aft_m=60, fore_m=100, floor_m=1.5))
    sections = (Section(x_m=50, yield_mpa=235, deck_modulus_m3=100, keel_modulus_m3=0.01),)
    conditions = (Condition(name="Light"), laden("iron ore", 10_000))
    result = evaluate(barge, options(*conditions, holds=holds, sections=sections))
    assert [case.floats for case in result.conditions["C"].flooded.values()] == [True, False]
    assert [check.verdict for check in result.sections[0].checks[:2]] == ["not assessed", "fail"]


@pytest.mark.parametrize(
    ("keys", "words"),
    [({"holds": (replace(MIDDLE, top_m=2.5),)}, "above the top of hold M"), ({"light_t": 6}, "only 6 t")],
)
def test_a_slip_that_would_lighten_the_loads_is_warned_of(barge, keys, words):
    """The light barge floats at 2.93 m."""
    slipped, sound = (evaluate(barge, options(Condition(name="C"), **k)).warnings for k in (keys, {}))
    assert [any(words in warning for warning in found) for found in (slipped, sound)] == [True, False]
