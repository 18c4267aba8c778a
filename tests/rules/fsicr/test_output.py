"""The engine output, against the regulation's Annex I and independent sums."""

import pytest

from icebelt.rules.figure import RuleInputError
from icebelt.rules.fsicr import engine_output

# Class, α, φ₁, B, pitch; and the printed output of a new and of an existing ship.
ANNEX_I = (
    ("IA Super", 24, 90, 25, "CP", 7840, 9192),
    ("IA", 24, 90, 25, "CP", 4941, 6614),
    ("IB", 24, 90, 25, "CP", 3478, None),
    ("IC", 24, 90, 25, "CP", 2253, None),
    ("IA Super", 24, 30, 25, "CP", 6799, 8466),
    ("IA Super", 24, 90, 22, "CP", 6406, 7645),
    ("IA", 36, 30, 25, "CP", 5343, 6614),
    ("IA", 20, 30, 25, "CP", 5017, 6614),
    ("IB", 24, 90, 25, "FP", 3872, None),
)
FORM = {"draught_m": 9, "bow_length_m": 45, "parallel_length_m": 70, "bow_waterplane_m2": 500, "phi2_deg": 30}


def sample(ice_class="IA", alpha=24, phi1=90, breadth=25, pitch="CP", **keys):
    form = FORM | {"alpha_deg": alpha, "phi1_deg": phi1}
    keys = {"lpp_m": 150, "propeller_diameter_m": 5, "uiwl": form} | keys
    return engine_output(ice_class, breadth_m=breadth, pitch=pitch, **keys)


@pytest.mark.parametrize("number", range(1, 10))
def test_the_sample_ships(number):
    *ship, new_kw, existing_kw = ANNEX_I[number - 1]
    assert sample(*ship).required_kw == pytest.approx(new_kw, abs=3 if number == 7 else 0.5)
    if existing_kw:
        existing = sample(*ship, existing=True, bulb=ship[2] == 90)
        assert existing.required_kw == pytest.approx(existing_kw, abs=0.5)
        assert existing.new_ship_kw == sample(*ship).required_kw


def test_a_shallow_waterline_holds_the_slenderness_at_5_and_may_govern():
    light = FORM | {"draught_m": 4, "alpha_deg": 24, "phi1_deg": 90, "bow_waterplane_m2": 1500}
    power = sample(liwl=light)
    # Ship 2 has 529.09 kN, of which 825 · 2.16³ · 500/150 N is this term.
    assert power.liwl.resistance_kn == pytest.approx(529.09 - 27.714 + 825 * 5 * 10 / 1000, abs=0.01)
    assert power.required_kw == power.liwl.required_kw > power.uiwl.required_kw


def test_propulsion_and_approved_values():
    assert sample(pitch="fixed", drive="electric").required_kw == pytest.approx(4941.1, abs=0.1)
    assert sample(pitch=None, propellers=2).required_kw == pytest.approx(4941.1 * 1.60 / 2.03, abs=0.1)
    tested = FORM | {"alpha_deg": 24, "phi1_deg": 90, "resistance_kn": 400}
    assert sample(uiwl=tested, k_e=1.9).required_kw == pytest.approx(1.9 * 8000 / 5)


@pytest.mark.parametrize(("ice_class", "least_kw"), [("IA Super", 2800), ("IA", 1000), ("IC", 1000)])
def test_a_small_ship_needs_the_least_output(ice_class, least_kw):
    power = sample(ice_class, breadth=6, power_kw=least_kw - 1)
    assert power.required_kw == least_kw and power.checks["output"].verdict == "fail"


@pytest.mark.parametrize(
    ("ice_class", "pitch", "phi1", "breadth", "displacement_t", "expected_kw"),
    [
        ("IB", "FP", 45, 20, 8000, 0.9 * 1.2 * (1760 + 370)),
        ("IC", "CP", 30, 20, 27_000, 0.85 * 1.0 * 4860),
        ("IB", "CP", 90, 25, 30_000, 0.99 * 1.0 * (3900 + 3070)),
        ("IC", "FP", 90, 30, 120_000, 1.1 * 1.0 * (8800 + 2100)),
        ("IC", "FP", 35, 8, 1000, 740),
    ],
)
def test_existing_ships_of_annex_ii(ice_class, pitch, phi1, breadth, displacement_t, expected_kw):
    keys = {"lpp_m": 150, "existing": True, "displacement_t": displacement_t, "uiwl": {"phi1_deg": phi1}}
    power = engine_output(ice_class, breadth_m=breadth, pitch=pitch, **keys)
    assert power.required_kw == pytest.approx(expected_kw)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"uiwl": FORM}, "alpha_deg, phi1_deg"),
        ({"alpha": 0.42}, "alpha_deg is 0.42"),
        ({"power_kw": 7.5}, "write 7500"),
        ({"propeller_diameter_m": 5000}, "in mm, write 5"),
        ({"pitch": "controlable"}, "Did you mean 'controllable'"),
        ({"propellers": 4}, "1 to 3"),
        ({"ice_class": "PC6"}, "IA Super, IA, IB, IC"),
        ({"ice_class": "IA Super", "existing": True}, "bulb"),
    ],
)
def test_bad_figures_are_refused(keys, message):
    with pytest.raises(RuleInputError, match=message):
        sample(**keys)
