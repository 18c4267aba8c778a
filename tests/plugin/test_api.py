"""`assess` and `result.json`, on the example ships."""

import json
import pickle

import numpy as np
import pytest
from pytest import approx

from icebelt.plugin import InputError, assess
from icebelt.plugin.output.formats.result_json import render

PC4 = {"ice_class": "PC4", "uiwl_m": 8, "liwl_m": 6.5}


@pytest.mark.parametrize("ship", ["icebreaker", "bulk_carrier"])
def test_each_example_carries_a_full_structure_that_passes(request, ship):
    result = request.getfixturevalue(ship)
    assert {check.verdict for check in result.checks.values()} == {"pass"}
    assert set(result.utilisation) == {code for code, area in result.areas.items() if area.t_required_mm}
    assert (result.exit_status, result.warnings) == (0, ())


def test_keywords_go_over_the_ship_file_and_sections_over_keywords(icebreaker):
    result = assess(
        icebreaker.hull,
        ship_file=icebreaker.ship_file.path,
        spacing_m=np.float32(0.5),
        structure={"B": {"spacing_m": 0.3}},
    )
    assert [result.areas[code].structure.spacing_m for code in ("B", "Mi")] == [0.3, 0.5]
    assert result.utilisation["B"] < 1 < result.utilisation["Mi"]
    assert result.exit_status == 1


def test_nothing_is_cut_until_it_is_asked_for(icebreaker):
    result = assess(icebreaker.hull, **PC4)
    assert result.areas["B"].t_required_mm > 0
    assert "painting" not in vars(result)


def test_a_failed_check_goes_before_outside_the_rule(bulk_carrier):
    keys = {"ice_class": "PC5", "uiwl_m": 10.5, "liwl_m": 6.5}
    assert [assess(bulk_carrier.hull, **keys, thickness_mm=t).exit_status for t in (None, 40, 10)] == [
        3,
        3,
        1,
    ]


def test_what_was_overridden_is_listed(icebreaker):
    polar = {"tables": {"class_factors": {"PC4": {"CF_D": 1.5}}}, "bow_form": "icebreaking"}
    listed = assess(icebreaker.hull, **PC4, displacement_t=13_000, polar=polar).overridden
    assert len(listed) == 3
    assert "Class factor (PC4, CF_D): 1.5, in place of 1.42." in listed
    assert icebreaker.overridden == ()


def test_a_default_is_an_assumption_and_a_given_value_is_not(icebreaker):
    said = " ".join(assess(icebreaker.hull, **PC4, span_m=2.0).assumptions)
    assert "(spacing_m)" in said
    assert "(span_m)" not in said


def test_a_belt_above_the_model_and_an_unused_area_are_warned_of(icebreaker):
    warnings = assess(
        icebreaker.hull,
        **PC4,
        structure={"AB": {"span_m": 1}},
        polar={"boundaries": {"belt_above_uiwl_m": 10}},
    ).warnings
    assert "leave out what is not modelled" in warnings[0]
    assert "for AB has no effect" in warnings[-1]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"spacing": 0.4}, "Did you mean 'spacing_m'"),
        ({"uiwl_m": float("nan")}, "finite number"),
        ({"uiwl_m": 30}, "30"),
        ({"scale": 2}, "already loaded"),
        ({"polar": {"astrn": True}}, "Did you mean 'astern'"),
    ],
)
def test_bad_keywords_raise_input_error(icebreaker, keys, message):
    with pytest.raises(InputError, match=message):
        assess(icebreaker.hull, **PC4 | keys)


def test_a_result_survives_a_pickle(icebreaker):
    copy = pickle.loads(pickle.dumps(assess(icebreaker.hull, **PC4)))
    assert copy.areas["B"].t_required_mm.working.clause == "RS 1.2.4.1 / I2.4.1"


def test_result_json_holds_plain_values_and_their_workings(bulk_carrier):
    data = render(bulk_carrier, "thickness")
    result = json.loads(data, parse_constant=pytest.fail)
    bow, bottom = result["areas"]["B"], result["areas"]["Mb"]
    assert (result["schema"], result["bow"]["form"], len(result["hull_file"]["sha256"])) == (1, "bulbous", 64)
    assert bow["plate_mass_t"] == approx(bow["surface_m2"] * bow["t_plate_mm"] * 7.85e-3)
    assert (bottom["status"], bottom["t_required_mm"], bottom["plate_mass_t"]) == (
        "no ice requirement",
        None,
        None,
    )
    assert bottom["surface_m2"] > 0
    assert result["hull_girder"]["ram_force_mn"] is None
    working = result["workings"]["areas.B.t_required_mm"]
    assert (working["formula"], working["grade"], working["weakest_grade"]) == (
        "t_net + t_s",
        "rule",
        "rule",
    )
    assert sum(working["inputs"].values()) == bow["t_required_mm"]
    assert str(bulk_carrier.ship_file.path.parent) not in data.decode()


@pytest.mark.parametrize("ice_class", ["PC4", "Arc5"])
def test_a_displacement_in_kilotonnes_is_refused_and_a_far_one_warned_of(icebreaker, ice_class):
    keys = PC4 | {"ice_class": ice_class}
    with pytest.raises(InputError, match="write 11500"):
        assess(icebreaker.hull, displacement_t=11.5, **keys)
    warnings = assess(icebreaker.hull, displacement_t=4000, **keys).warnings
    assert any("not the deadweight" in warning for warning in warnings)
