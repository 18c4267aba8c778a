"""The net under every rule set: a result that hangs on a few centimetres says so, and no other does."""

import pytest
from pytest import approx

from icebelt.plugin import assess, load_hull
from icebelt.plugin.ice import robustness
from support.forms import Form
from support.wedge import Wedge, prism

CLASSES = [{"ice_class": "PC6"}, {"ice_class": "Arc5"}, {"ice_class": "IA", "fsicr": {"power_kw": 7000}}]


def about(result, words):
    return [warning for warning in result.warnings if words in warning]


@pytest.fixture(scope="module")
def knuckled():
    """Its bow slopes up to 7.05 m, and stands upright from there."""
    lower, plan = Wedge(draught=7.05, depth=7.05), Wedge(draught=7.05, beta_normal_deg=0)
    corners = [(0, -10), (100 - plan.entrance, -10), (100, 0), (100 - plan.entrance, 10), (0, 10)]
    return load_hull(lower.solid().fuse(prism("XY", corners, 7.05, 12)).clean())


def test_a_form_that_changes_within_ten_centimetres_is_named_with_its_key(knuckled):
    [warning] = about(assess(knuckled, ice_class="PC6", uiwl_m=7, liwl_m=5), "10 cm")
    assert "higher, the bow is vertical, not icebreaking" in warning
    assert "bow_form under [polar]" in warning


def test_another_rule_set_has_the_same_net(knuckled):
    at, above = (assess(knuckled, ice_class="Arc5", uiwl_m=uiwl_m, liwl_m=5) for uiwl_m in (7, 7.1))
    [warning] = about(at, "10 cm higher")
    assert f"{above.areas['AI'].t_net_mm:.1f} mm, not {at.areas['AI'].t_net_mm:.1f} mm" in warning


def test_a_bow_that_ends_at_once_is_doubted():
    form = Form(entrance=88, half_breadth=7.78, stem_deg=90, flare_deg=15)  # α is 10.03° at the stem
    result = assess(form.shell(), ice_class="PC6", uiwl_m=6, liwl_m=4, bow="+x", up="+z")
    assert about(result, "under 0.03 L")
    assert "B / BI lies" in about(result, "10 cm lower")[0]


def test_a_bow_thinner_than_the_midbody_is_doubted_unless_its_frames_explain_it(form_hull):
    keys = {"ice_class": "PC6", "uiwl_m": 6, "liwl_m": 4}
    load = {"bow_load": {"force_mn": 0.5, "line_load_mn_m": 0.4, "pressure_mpa": 0.6}}
    assert about(assess(form_hull, polar=load, **keys), "less than the midbody's")
    close = assess(form_hull, structure={"B": {"spacing_m": 0.15}}, **keys)
    assert close.areas["B"].t_required_mm < close.areas["Mi"].t_required_mm
    assert not about(close, "midbody")


@pytest.mark.parametrize("keys", CLASSES, ids=lambda keys: keys["ice_class"])
def test_an_ordinary_hull_is_not_doubted(form_hull, keys):
    for uiwl_m in (4.5, 6, 7):
        result = assess(form_hull, uiwl_m=uiwl_m, liwl_m=4, **keys)
        assert {text for text in result.warnings if "[layout]" not in text} == set(
            result.requirements.warnings
        )


def test_the_net_is_cast_only_when_warnings_are_asked_for(form_hull, monkeypatch):
    steps, moved = [], robustness._with_uiwl_moved
    monkeypatch.setattr(
        robustness, "_with_uiwl_moved", lambda *given: steps.append(given[2]) or moved(*given)
    )
    result = assess(form_hull, ice_class="PC6", uiwl_m=6, liwl_m=4, framing="longitudinal")
    assert result.areas["B"].t_required_mm and result.surface_m2 and not steps
    assert not result.warnings and steps == [0.1, -0.1]


def test_stations_on_the_entrance_govern_where_the_stem_line_carries_the_bow_past_it():
    wedge = Wedge(alpha_deg=45, beta_normal_deg=74)  # the stem line meets the baseline 34.5 m aft of FP
    result = assess(wedge.solid(), ice_class="PC3", uiwl_m=7, liwl_m=5, bow="+x")
    positions = [mark.aft_of_fp_m for mark in result.requirements.stations]
    assert positions[4:] == approx([share * wedge.entrance / 8 for share in (1, 3, 5, 7)], abs=0.02)


def test_a_broken_waterline_is_measured_on_its_legs():
    """The closed forms of a wall-sided wedge: the belt's top follows each leg, 1 m above it."""
    wedge, line = Wedge(), {"aft": 8.0, "mid": 7.0, "fore": 7.0}
    hull = load_hull(wedge.solid())
    broken = assess(hull, ice_class="PC6", uiwl_m=line, liwl_m={"aft": 6, "mid": 5, "fore": 4.5})
    carried_on = assess(hull, ice_class="PC6", uiwl_m={"aft": 8, "fore": 6}, liwl_m=4)
    level = assess(hull, ice_class="PC6", uiwl_m=7, liwl_m=5)
    displacements = [each.painting.uiwl.displacement_t for each in (broken, carried_on, level)]
    assert displacements[0] == approx(max(displacements[1:]), rel=0.01)
    assert broken.requirements.stations == level.requirements.stations
    belt = broken.painting.meshes["Mi"].vertices
    above = belt[:, 2] - [broken.requirements.uiwl.at(100 - x, 97) for x in belt[:, 0]]
    below = belt[:, 2] - [broken.requirements.liwl.at(100 - x, 97) for x in belt[:, 0]]
    assert (above.max(), below.min()) == approx((1.0, -1.5), abs=1e-6)
