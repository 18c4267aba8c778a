"""The equipment rule on a box barge at 6 m. Expected values are worked from the circular, in the tests."""

import pickle
from itertools import pairwise

import cadquery as cq
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from icebelt.geometry import load_hull
from icebelt.plugin.studies.frame.outcome import body
from icebelt.rules import Grade, RuleInputError, Verdict
from icebelt.rules.equipment import Options, evaluate
from icebelt.rules.equipment.anchoring import anchoring
from icebelt.rules.equipment.fittings import fitting_loads
from icebelt.rules.equipment.options import Bulwark, DeckStresses, Fitting, Funnel, House, Tier
from icebelt.rules.equipment.tables import ANCHORS

HULL_SIDE_M2 = 97 * 6
G = 9.80665
HAIR = 4e-6  # a waterline is cut 0.02 mm low here, to keep it off the edges of faces


def options(**keys):
    return Options(summer_draught_m=6, **keys)


def tier(aft, fore, breadth, height):
    return Tier(aft_m=aft, fore_m=fore, breadth_m=breadth, height_m=height)


def funnel(aft, fore, breadth, height, **keys):
    return Funnel(aft_m=aft, fore_m=fore, breadth_m=breadth, height_m=height, **keys)


def test_bare_barge(barge):
    result = evaluate(barge, options())
    assert result.equipment_number == pytest.approx(
        12300 ** (2 / 3) + 2 * 6 * 20 + HULL_SIDE_M2 / 10, rel=HAIR
    )
    assert pickle.loads(pickle.dumps(result)) == result


def test_worked_number_with_two_funnels(barge):
    """Neither funnel alone is wider than B/4 = 5 m. Together they taper from 8 m to 4 m over 16 m."""
    house = House(tiers=(tier(20, 40, 18, 3), tier(25, 35, 4, 2), tier(24, 36, 12, 3)))
    twins = (funnel(10, 16, 4, 16, top_breadth_m=2), funnel(14, 22, 4, 16, top_breadth_m=2))
    found = evaluate(barge, options(houses=(house,), funnels=twins)).number

    assert found.effective_height_m == pytest.approx(6 + 3 + 3)
    assert found.funnel_height_m == pytest.approx(12)
    assert found.funnel_front_area_m2 == pytest.approx(12 * (8 + 5) / 2)
    shielded = 3 * (8 + 7.25) / 2 + 3 * (6.75 + 6) / 2  # behind the first and the third tier
    assert found.funnel_shielded_area_m2 == pytest.approx(shielded)
    side = HULL_SIDE_M2 + 20 * 3 + 12 * 3 + 12 * 12 - 2 * 3  # the funnels overlap each other and tier 1
    assert found.side_area_m2 == pytest.approx(side, rel=1e-5)
    assert found.equipment_number == pytest.approx(12300 ** (2 / 3) + 2 * (240 + 78 - 42) + 81.6, rel=HAIR)


@pytest.mark.parametrize(
    ("keys", "tiers_m", "funnel_m2", "added_m2"),
    [
        ({"houses": (House(tiers=(tier(20, 30, 5, 3),)),)}, 0, 0, 0),
        ({"houses": (House(tiers=(tier(0, 10, 20, 3),)), House(tiers=(tier(90, 100, 20, 2),)))}, 3, 0, 41),
        ({"houses": (House(tiers=(tier(20, 30, 2, 9),), open_frame=True),)}, 0, 0, 90),
        ({"houses": (House(tiers=(tier(20, 30, 9, 3),), sheer_m=1),)}, 3, 0, 30),
        ({"funnels": (funnel(10, 15, 5, 10),)}, 0, 0, 0),
        ({"funnels": (funnel(10, 15, 6, 10),)}, 0, 60, 50),
        ({"funnels": (funnel(10, 15, 3, 10), funnel(10, 15, 3, 7))}, 0, 42, 35),
        ({"funnels": (funnel(10, 15, 2, 4), funnel(10, 15, 6, 3, base_m=4))}, 0, 26, 35),
        ({"bulwarks": (Bulwark(aft_m=80, fore_m=100, height_m=1.49),)}, 0, 0, 0),
        ({"bulwarks": (Bulwark(aft_m=80, fore_m=100, height_m=1.5),)}, 1.5, 0, 30),
        ({"bulwarks": (Bulwark(aft_m=80, fore_m=100, height_m=1, fore_height_m=2),)}, 2, 0, 17.5),
        ({"bulwarks": (Bulwark(aft_m=80, fore_m=100, height_m=2, breadth_m=4),)}, 0, 0, 0),
    ],
    ids=[
        "house of just B/4", "poop and forecastle are one tier", "open frame", "sheer", "funnel of just B/4",
        "wide funnel", "funnels of two heights", "narrow foot counts", "low bulwark", "bulwark of 1.5 m",
        "rising bulwark", "narrow screen",
    ],
)  # fmt: skip
def test_what_counts(barge, keys, tiers_m, funnel_m2, added_m2):
    found = evaluate(barge, options(**keys)).number
    terms = (found.tiers_height_m, found.funnel_effective_area_m2, found.side_area_m2 - HULL_SIDE_M2)
    assert terms == pytest.approx((tiers_m, funnel_m2, added_m2), abs=0.01)


@settings(derandomize=True, max_examples=15, deadline=None)
@given(st.lists(st.tuples(*(st.integers(*span) for span in ((0, 20), (1, 9), (0, 5), (1, 5)))), max_size=5))
def test_overlaps_count_once_as_on_squared_paper(barge, blocks):
    houses = tuple(House(base_m=z, tiers=(tier(x, x + dx, 10, dz),)) for x, dx, z, dz in blocks)
    squares = {(i, k) for x, dx, z, dz in blocks for i in range(x, x + dx) for k in range(z, z + dz)}
    found = evaluate(barge, options(houses=houses)).number
    assert found.side_area_m2 - HULL_SIDE_M2 == pytest.approx(sum(i >= 3 for i, _ in squares), abs=0.01)
    assert found.tiers_height_m == len({k for _, k in squares})


@pytest.mark.parametrize(("lpp", "length"), [(90, 96), (96.5, 96.5), (100, 97)])
def test_equipment_length_is_held_within_limits(barge, lpp, length):
    assert evaluate(barge, options(lpp_m=lpp)).particulars.length_m == pytest.approx(length)


@pytest.mark.parametrize(
    ("deck", "freeboard", "side"),
    [(10.0, 4, 97 * 4), (15.0, 9, 97 * 9), (((0, 10), (80, 10), (100, 12)), 4, 97 * 4 + 20)],
)
def test_a_given_deck_replaces_the_top_of_the_model(barge, deck, freeboard, side):
    found = evaluate(barge, options(deck_m=deck)).number
    assert (found.freeboard_m, found.side_area_m2) == pytest.approx((freeboard, side), rel=1e-4)


def test_a_house_in_the_model_is_not_taken_for_the_deck(box):
    house = cq.Workplane().box(20e3, 20e3, 16e3, centered=(False, True, False)).translate((40e3, 0, 0))
    hull = body(load_hull(box.union(house), bow="+x", up="+z"))
    with pytest.raises(RuleInputError, match=r"16\.00 m high amidships but only 12\.00"):
        evaluate(hull, options())
    assert evaluate(hull, options(deck_m=12)).number.side_area_m2 == pytest.approx(HULL_SIDE_M2, rel=HAIR)


def test_the_anchor_table_has_no_gap_and_never_falls():
    for (below, lighter), (above, heavier) in pairwise(ANCHORS.rows.items()):
        assert below.split("-")[1] == above.split("-")[0]
        assert all((a or 0) <= (b or 0) for a, b in zip(lighter, heavier, strict=True))


@pytest.mark.parametrize(
    ("number", "anchor"), [(50, None), (50.1, 180), (910, 2640), (910.1, 2850), (3400, 9900), (3401, None)]
)
def test_a_row_includes_its_upper_limit(number, anchor):
    found = anchoring(number, options())
    assert found.anchor_kg == anchor
    assert (found.reason is None, found.windlass_load_kn is None) == (anchor is not None, anchor is None)


def test_small_chain_has_no_grade_3_and_a_doubtful_row_says_so():
    assert "no grade 3 chain" in anchoring(100, options(chain_grade=3)).reason
    assert anchoring(520, options()).anchor_kg.working.grade is Grade.UNVERIFIED


@pytest.mark.parametrize(
    ("stopper", "shares"), [("none", (0.8, None)), ("attached", (0.8, 0.8)), ("separate", (0.45, 0.8))]
)
def test_windlass_and_stopper_loads(stopper, shares):
    found = anchoring(1000, options(stopper=stopper))
    breaking = 1.4 * G / 1000 * 50**2 * 40
    expected = tuple(share and pytest.approx(share * breaking) for share in shares)
    assert (found.windlass_load_kn, found.stopper_load_kn) == expected


def test_the_stronger_of_the_fitted_and_the_required_chain_sets_the_load():
    light, heavy = (anchoring(1000, options(chain_mm=d, chain_grade=1)) for d in (50, 100))
    assert (light.checks[0].verdict, heavy.checks[0].verdict) == (Verdict.FAIL, Verdict.PASS)
    assert light.chain_breaking_load_kn == pytest.approx(G / 1000 * 56**2 * (44 - 4.48))
    assert heavy.chain_breaking_load_kn == pytest.approx(G * 10 * 36)


LINES = {"mooring_line_mbl_kn": 400, "towing_load_kn": 600, "tow_line_mbl_kn": 700}


def loads(csr=False, **keys):
    return fitting_loads(Fitting(name="F", **keys), options(csr=csr, **LINES))


@pytest.mark.parametrize(
    ("keys", "design", "selection"),
    [
        ({"kind": "bollard"}, 460, 400),
        ({"kind": "chock"}, 920, 400),
        ({"kind": "chock", "turn_deg": 90}, 460 * 2**0.5, 400),
        ({"kind": "chock", "turn_deg": 20}, 460, 400),
        ({"kind": "bitt", "purposes": ("normal towing",)}, 750, 600),
        ({"kind": "bitt", "purposes": ("other towing",)}, 700, 700),
        ({"kind": "bitt", "purposes": ("mooring", "normal towing", "other towing")}, 750, 700),
    ],
)
def test_fitting_loads(keys, design, selection):
    found = loads(**keys)
    assert (found.design_load_kn, found.selection_load_kn) == pytest.approx((design, selection))


def test_marks_point_of_action_and_additions():
    bitt = loads(kind="bitt", purposes=("mooring", "normal towing"), tube_height_m=1, swl_t=41, tow_t=61)
    assert (bitt.swl_t, bitt.tow_t, bitt.post_load_kn) == pytest.approx((400 / G, 600 / G, 920))
    assert [check.verdict for check in bitt.checks] == [Verdict.FAIL, Verdict.PASS, Verdict.NOT_ASSESSED]
    assert (bitt.acting_height_m, bitt.corrosion_mm, bitt.wear_mm) == (0.8, 2, 1)
    finned = loads(kind="bitt", tube_height_m=1, fin_height_m=0.4, standard=True)
    assert (finned.acting_height_m, finned.corrosion_mm, finned.wear_mm) == (0.4, None, None)
    assert loads(kind="winch", csr=True).corrosion_mm is None


@pytest.mark.parametrize(
    ("purposes", "post_kn"),
    [(("mooring",), 1104), (("other towing",), 1450), (("mooring", "other towing"), 1450)],
)
def test_a_post_takes_both_turns_of_a_mooring_line_or_the_eye_of_a_tow_line(purposes, post_kn):
    lines = options(mooring_line_mbl_kn=480, tow_line_mbl_kn=1450)
    bitt = Fitting(name="F", kind="bitt", purposes=purposes)
    assert fitting_loads(bitt, lines).post_load_kn == pytest.approx(post_kn)


def test_on_a_flared_hull_b_is_the_greatest_breadth_amidships():
    """The side flares 1 in 4: 19 m at the 6 m waterline, 21 m at 10 m and 22 m at the 12 m deck."""
    section = [(-8e3, 0), (8e3, 0), (11e3, 12e3), (-11e3, 12e3)]
    hull = body(load_hull(cq.Workplane("YZ").polyline(section).close().extrude(100e3), bow="+x", up="+z"))
    found = evaluate(hull, options())
    assert found.particulars.breadth_m == pytest.approx(22)
    assert found.equipment_number == pytest.approx((1.025 * 10_500) ** (2 / 3) + 2 * 6 * 22 + 58.2, rel=1e-5)
    assert evaluate(hull, options(deck_m=10.0)).particulars.breadth_m == pytest.approx(21)


def test_deck_stresses():
    deck = DeckStresses(yield_mpa=235, normal_mpa=-236, shear_mpa=141, von_mises_mpa=200)
    checks = loads(kind="bollard", deck=deck).checks
    assert [check.utilisation for check in checks] == pytest.approx([236 / 235, 1, 200 / 235])
    assert [check.verdict for check in checks] == [Verdict.FAIL, Verdict.PASS, Verdict.PASS]


@pytest.mark.parametrize(
    ("houses", "warning"),
    [
        ((), "list it under houses"),
        ((House(tiers=(tier(0, 15, 20, 3),)),), None),
        ((House(tiers=(tier(2, 12, 12, 3),)),), "3.0 m below the hull's top edge"),
    ],
)
def test_a_poop_in_the_model_must_be_listed(barge, houses, warning):
    poop = ((0, 15), (15, 15), (15, 12), (100, 12))
    found = evaluate(barge, options(deck_m=poop, houses=houses)).warnings
    assert [warning in text for text in found] == ([True] if warning else [])


def test_a_funnel_on_nothing_is_warned_of(barge):
    [warning] = evaluate(barge, options(funnels=(funnel(10, 15, 6, 5, base_m=8),))).warnings
    assert "list its casing" in warning


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"lpp_m": 200}, "summer waterline is 100"),
        ({"deck_m": 5.0}, "not above the summer draught"),
        ({"houses": (House(tiers=(tier(-20, 10, 9, 3),)),)}, "hull runs from 0"),
        ({"houses": (House(tiers=(tier(0, 10, 90, 3),)),)}, "90 m wide"),
        ({"fittings": (Fitting(name="F", kind="bitt"),)}, "give mooring_line_mbl_kn"),
    ],
)
def test_contradictions_are_refused(barge, keys, cause):
    with pytest.raises(RuleInputError, match=cause):
        evaluate(barge, options(**keys))


@pytest.mark.parametrize(("breaking_kn", "warned"), [(110, True), (1080, False)])
def test_a_breaking_load_in_tonnes_is_warned_of(barge, breaking_kn, warned):
    """EN 831 takes 44 mm of grade 2, which breaks at 1076 kN, or 110 t."""
    warnings = evaluate(barge, options(chain_breaking_load_kn=breaking_kn)).warnings
    assert any("about 1076 kN" in warning for warning in warnings) == warned


@pytest.mark.parametrize(("base_m", "warned"), [(12, True), (3, False)])
def test_a_house_measured_from_the_baseline_is_warned_of(barge, base_m, warned):
    houses = (House(tiers=(tier(20, 40, 18, 3),)), House(base_m=base_m, tiers=(tier(20, 30, 12, 3),)))
    warnings = evaluate(barge, options(houses=houses)).warnings
    assert any("nothing beneath it" in warning for warning in warnings) == warned
