"""The whole rule on scripted hulls, whose angles and profile are given in closed form."""

import math
import pickle
from dataclasses import dataclass
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from icebelt.rules import RuleInputError, Status, Verdict
from icebelt.rules.figure import Figure, leaves
from icebelt.rules.measurements import Draught
from icebelt.rules.notation import written
from icebelt.rules.rs import CLASSES, Options, from_angles, requirements
from icebelt.rules.rs.options import BulbOptions, Extents, Region, StemOptions
from icebelt.rules.ship import Ship
from icebelt.rules.structure import Panel, Structure

EXTENTS = {"a_aft_of_fp_m": 30, "b_aft_of_fp_m": 80, "above_uiwl_m": 1, "below_liwl_m": 1.5}
GIVEN_LOAD = {"AI": Region(pressure_kpa=3195, height_m=1)}  # 9 times the yield stress of 355 MPa


@dataclass(frozen=True)
class Hull:
    """100 m long at its 8 m waterline. α and β are functions of the distance aft of FP and the height."""

    alpha: object = lambda x, z: max(30 - x, 0)
    beta: object = lambda x, z: 0
    nose: object = lambda z: 0

    def waterline(self, height_m, slope=0.0):
        ahead_m = self.nose(height_m)

        def angles_at(position):
            x = position - ahead_m
            z = height_m + slope * (100 - x)
            alpha, beta = self.alpha(x, z), self.beta(x, z)
            normal = math.atan(math.tan(math.radians(beta)) * math.cos(math.radians(alpha)))
            return SimpleNamespace(alpha_deg=alpha, beta_deg=beta, beta_normal_deg=math.degrees(normal))

        return SimpleNamespace(
            fp_x_m=100 + ahead_m,
            length_m=100 + ahead_m,
            breadth_m=18,
            displacement_t=8000,
            stem_angle_deg=90,
            draught_at=lambda position: height_m + slope * (100 + ahead_m - position),
            angles_at=angles_at,
            parallel_side=lambda alpha: (30, 70),
            bulb_protrusion_m=lambda top: max(self.nose(min(top, 3)) - self.nose(top), 0),
        )


WALL = Hull()
FLARED = Hull(beta=lambda x, z: 40 - x)
# Its nose is 4 m ahead of FP at a height of 3 m, its top at 6 m; its frames have a waist to 6 m aft of FP.
BULBOUS = Hull(
    alpha=lambda x, z: max(30 - x, 0) + 2 * (8 - z) * (x < 0),
    beta=lambda x, z: 2 * (x - 6.25) if 3 < z < 6 else 20,
    nose=lambda z: max(4 - abs(z - 3) * 4 / 3, 0),
)


def assessed(hull=WALL, ice_class="Arc5", liwl=5, panel=None, icebreaker=False, areas=None, **options):
    structure = Structure(Panel(**panel or {}), areas or {})
    ship = Ship(
        ice_class=ice_class,
        uiwl=Draught(8, 8),
        liwl=liwl if isinstance(liwl, Draught) else Draught(liwl, liwl),
        icebreaker=icebreaker,
        structure=structure,
    )
    found = requirements(hull, ship, Options(**options))
    return SimpleNamespace(**vars(found) | {chapter.key: chapter.content for chapter in found.chapters})


def said(sentences, words):
    return any(words in sentence for sentence in sentences)


def region_at(found, x, z):
    for zone in found.zones:
        corners = zip(zone.outline, zone.outline[1:] + zone.outline[:1], strict=True)
        if all((b[0] - a[0]) * (z - a[1]) >= (b[1] - a[1]) * (x - a[0]) for a, b in corners):
            return zone.area
    return None


def test_stations_are_a_fortieth_of_the_length_apart_up_to_the_end_of_region_a():
    assert [s.aft_of_fp_m for s in assessed().bow.stations] == approx([2.5 * n for n in range(13)])
    short = assessed(extents=Extents(**EXTENTS | {"a_aft_of_fp_m": 11}))
    assert [s.aft_of_fp_m for s in short.bow.stations] == approx([0, 2.5, 5, 7.5, 10])
    assert said(short.warnings, "up to 25.0 m")


def test_a_concave_frame_takes_its_least_beta_only_in_the_arc_classes():
    concave = Hull(beta=lambda x, z: 12 + 4 * (z - 6.5) ** 2)
    station = assessed(concave).bow.stations[4]
    assert (station.beta_deg, station.least_beta_deg) == approx((21, 12))
    assert station.v_compliant == approx(0.296 * (20**2 / 12) ** 0.25)
    assert station.beta_normal_deg == approx(11.2955, abs=1e-4)
    assert assessed(concave, "Ice3").bow.stations[4].v_compliant == approx(0.296 * (20**2 / 21) ** 0.25)
    assert assessed(Hull(beta=lambda x, z: 40 - 2 * z)).bow.stations[4].least_beta_deg is None


def test_a_frame_that_slopes_above_and_is_upright_below_takes_the_greater_of_both_kinds():
    both, sloping, upright = (
        assessed(hull, "Arc4")
        for hull in (Hull(beta=lambda x, z: 8 * (z > 7)), Hull(beta=lambda x, z: 8), WALL)
    )
    assert both.bow.stations[1].kind == "sloping and vertical"
    for key in ("pressure_kpa", "height_m", "width_m"):
        assert getattr(both.loads["bow"], key) == approx(
            max(getattr(each.loads["bow"], key) for each in (sloping, upright))
        )
    assert both.loads["bow"].width_m > upright.loads["bow"].width_m


def test_service_waterlines_follow_the_trim():
    station = assessed(Hull(beta=lambda x, z: 3 * z), liwl=Draught(7, 4)).bow.stations[4]
    assert station.least_beta_deg == approx(3 * 4.3)


def test_a_rounded_stem_does_not_set_the_entrance_angle():
    rounded = Hull(alpha=lambda x, z: 90 if x < 0.1 else max(30 - x, 0))
    found = assessed(rounded)
    assert found.hull.entrance_angle_deg == found.bow.stations[0].alpha_deg == 29.75
    assert said(found.assumptions, "The stem is rounded")
    assert assessed().hull.entrance_angle_deg == 30
    assert assessed(rounded, entrance_angle_deg=35).bow.stations[0].v_vertical == approx(
        0.754 + 0.735 - 0.245
    )


def test_an_untold_form_is_said_so():
    assert said(assessed(FLARED).assumptions, "Table 3.10.1.2.2")
    told = assessed(FLARED, compliant_form=True)
    assert list(told.load_cases) == ["AI_compliant", "BI_midship", "CI_aft"]
    assert not said(told.assumptions, "Table 3.10.1.2.2")


def test_the_ends_of_the_curve_for_v_are_warned_of():
    assert said(assessed(Hull(alpha=lambda x, z: max(60 - 2 * x, 0))).warnings, "α reaches 60°")
    assert said(assessed(Hull(alpha=lambda x, z: 10)).warnings, "at x = 30.0 m")
    assert not said(assessed().warnings, "α reaches")
    assert not said(assessed(ice_class="Ice1").warnings, "climbs")


def test_an_icebreakers_form_is_advised_on_and_never_failed():
    assert assessed(icebreaker=True).icebreaker.entrance_angle == "within 22° to 30°"
    assert assessed(icebreaker=True).icebreaker.waterlines == "straight or convex"
    found = assessed(Hull(alpha=lambda x, z: 20 + x / 10 * (z < 6)), icebreaker=True)
    assert (found.icebreaker.entrance_angle, found.icebreaker.waterlines) == ("under 22°", "hollow")
    assert said(found.warnings, "recommends 22° to 30°") and said(found.warnings, "is hollow")


@pytest.mark.parametrize(
    ("panel", "a_0"),
    [
        ({}, 0.4 / 1.2),
        ({"span_m": 0.8}, 0.4 / 1.25),
        ({"framing": "longitudinal"}, 0.4 / 1.1),
        ({"framing": 80.0}, 0.4 / 1.1),
    ],
)
def test_plating(panel, a_0):
    area = assessed(panel=panel, regions=GIVEN_LOAD, wear_mm_per_year=0.4, service_life_years=20).areas["AI"]
    assert (area.t_net_mm, area.t_addition_mm) == approx((15.8 * a_0 * 3, 6))
    assert area.t_required_mm == approx(15.8 * a_0 * 3 + 6)
    assert 0 <= area.t_plate_mm - area.t_required_mm < 0.5


@pytest.mark.parametrize(("coating", "least", "addition"), [("I", 2, 3.6), ("ii ", 2, 5.4), ("I", 4, 4)])
def test_a_coating_reduces_the_wear_down_to_the_least_addition(coating, least, addition):
    found = assessed(regions=GIVEN_LOAD, wear_mm_per_year=0.4, coating_class=coating, least_addition_mm=least)
    assert found.areas["AI"].t_required_mm == approx(15.8 + addition)
    assert found.areas["AI"].uncoated.t_required_mm == approx(15.8 + 7.2)


@pytest.mark.parametrize(("least", "warned"), [(2, True), (1.8, False)])
def test_a_least_addition_above_the_whole_wear_is_warned_of(least, warned):
    """0.75 · 24 · 0.1 = 1.8 mm."""
    found = assessed(regions=GIVEN_LOAD, wear_mm_per_year=0.1, coating_class="I", least_addition_mm=least)
    assert said(found.warnings, "more than the whole addition") == warned
    bare = assessed(regions=GIVEN_LOAD, wear_mm_per_year=0.1, least_addition_mm=least).areas["AI"]
    assert (bare.t_required_mm, found.areas["AI"].uncoated.t_required_mm) == approx((15.8 + least,) * 2)


def test_a_coating_saves_nothing_without_the_least_addition():
    found = assessed(regions=GIVEN_LOAD, wear_mm_per_year=0.4, coating_class="I")
    assert found.areas["AI"].t_required_mm == approx(23)
    assert said(found.warnings, "least_addition_mm")


@pytest.mark.parametrize(("thickness_mm", "verdict"), [(15, Verdict.FAIL), (60, Verdict.NOT_ASSESSED)])
def test_no_wear_is_guessed(thickness_mm, verdict):
    area = assessed(regions=GIVEN_LOAD, panel={"thickness_mm": thickness_mm}).areas["AI"]
    assert (area.t_net_mm, area.t_required_mm, area.t_plate_mm) == (approx(15.8), None, None)
    assert area.checks["plate"].verdict is verdict


@pytest.mark.parametrize(("thickness_mm", "verdict"), [(23, Verdict.PASS), (22.9, Verdict.FAIL)])
def test_the_plate_is_checked_and_a_frame_is_not_passed(thickness_mm, verdict):
    panel = {"thickness_mm": thickness_mm, "frame": "FB 300x20"}
    checks = assessed(regions=GIVEN_LOAD, wear_mm_per_year=0.4, panel=panel).areas["AI"].checks
    assert (checks["plate"].verdict, checks["frame"].verdict) == (verdict, Verdict.NOT_ASSESSED)


def test_without_extents_the_whole_belt_is_assessed_provisionally():
    found = assessed(wear_mm_per_year=0.3)
    statuses = {code: area.status for code, area in found.areas.items()}
    assert statuses == dict.fromkeys(("AI", "BI", "CI"), Status.PROVISIONAL) | {"rest": Status.NOT_ASSESSED}
    points = ((1, 5.1), (29.9, 7.9), (30.1, 6), (69.9, 6), (70.1, 6), (10, 8.1), (50, 4.9))
    assert [region_at(found, *point) for point in points] == ["AI", "AI", "BI", "BI", "CI", "rest", "rest"]


@pytest.mark.parametrize(
    ("ice_class", "a_3", "c_3", "a_4"),
    [("Ice2", 0.22, 0.27, 0.5), ("Arc5", 0.78, 0.4, 0.87), ("Arc8", 3.7, 0.5, None)],
)
def test_the_belt_aft_of_the_bow(ice_class, a_3, c_3, a_4):
    """At 8,000 t the sixth root is √2 and k_Δ is 2."""
    loads = assessed(FLARED, ice_class).loads
    midship_kpa, floor_m = 1200 * a_3 * math.sqrt(2), 3 * math.sqrt(2)
    aft_kpa = a_4 * midship_kpa if a_4 else 0.75 * loads["bow"].pressure_kpa
    for code, kpa, height_m in (("BI", midship_kpa, 2 * c_3), ("CI", aft_kpa, 1.6 * c_3)):
        found = loads[code].pressure_kpa, loads[code].height_m, loads[code].width_m
        assert found == approx((kpa, height_m, max(6 * height_m, floor_m)))


def test_region_a1_takes_its_own_stations_and_factors_and_never_less_than_b():
    def loads(a_m, a1_m, ice_class="Arc5"):
        extents = Extents(**EXTENTS | {"a_aft_of_fp_m": a_m, "a1_aft_of_fp_m": a1_m})
        return assessed(FLARED, ice_class, extents=extents, compliant_form=True).loads

    found = loads(10, 20)["A1I"]
    along = (10, 12.5, 15, 17.5, 20)
    v_m = max((0.278 + 0.0018 * x) * ((30 - x) ** 2 / (40 - x)) ** 0.25 for x in along)
    u_m = max((0.635 + 0.0061 * x) * math.sqrt((30 - x) / (40 - x)) for x in along)
    assert (found.pressure_kpa, found.height_m) == approx(
        (2500 * 1.17 * v_m * math.sqrt(2), max(1.4 * u_m, 0.8))
    )
    on_the_side = loads(30, 40)
    assert on_the_side["A1I"].pressure_kpa == on_the_side["BI"].pressure_kpa
    assert "A1I" not in loads(10, 20, "Ice3")


def test_ice1_is_not_strengthened_aft_of_the_bow_and_arc8_follows_its_bow():
    assert {assessed(ice_class="Ice1").areas[code].status for code in ("BI", "CI")} == {Status.NO_REQUIREMENT}
    areas = assessed(ice_class="Arc8").areas
    assert (areas["BI"].status, areas["CI"].status) == (Status.PROVISIONAL, Status.OUTSIDE_RULE)


@given(st.floats(12, 45), st.floats(25, 60), st.floats(0.3, 0.8), st.sampled_from([0, 90]))
@settings(max_examples=10)
def test_on_a_sloping_bow_a_higher_class_never_asks_for_less_in_any_region(alpha, beta, spacing_m, framing):
    hull = Hull(alpha=lambda x, z: alpha * max(1 - x / 30, 0), beta=lambda x, z: beta - x / 2)
    panel = {"spacing_m": spacing_m, "framing": framing}
    found = [assessed(hull, ice_class, liwl=8, panel=panel).areas for ice_class in CLASSES]
    for code in ("AI", "BI", "CI"):
        plates = [areas[code].t_net_mm or 0 for areas in found]
        assert plates == sorted(plates, reverse=True)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"panel": {"stringers": True, "end_brackets": True}}, "stringers, end_brackets have no effect"),
        ({"panel": {"web_frame_spacing_m": 3}}, "web_frame_spacing_m has no effect"),
        ({"panel": {"web_frame_spacing_m": 3, "framing": 0}}, "3 m in AI"),
        ({"compliant_form": True}, "compliant_form has no effect"),
        ({"hull": FLARED, "stringer_spacing_m": 1}, "stringer_spacing_m has no effect"),
        ({"service_life_years": 30}, "service_life_years has no effect"),
        ({"regions": {"BI": Region(strengthened=False)}}, "which this class must strengthen"),
        ({"regions": {"BI": Region(pressure_kpa=900, height_m=1)}}, "less than the 1324 kPa"),
        ({"ice_class": "Ice1", "areas": {"BI": Panel(thickness_mm=12)}}, "[structure.BI] has no effect"),
    ],
)
def test_a_key_with_no_effect_or_at_odds_with_the_rule_says_so(keys, words):
    assert said(assessed(**keys).warnings, words)
    assert not said(assessed().warnings, "no effect")


def test_given_extents_and_loads_plate_every_region():
    more = {"a1_aft_of_fp_m": 40, "bow_above_uiwl_m": 2, "forefoot_aft_of_fp_m": 10}
    extents = Extents(**EXTENTS, **more, bilge_top_m=1.5, bilge_bottom_m=0.1)
    regions = {
        "BI": Region(pressure_kpa=1420, height_m=1, wear_mm_per_year=0.2),
        "BIV": Region(strengthened=False),
    }
    found = assessed(extents=extents, regions=regions, wear_mm_per_year=0.4)
    assert found.areas["BI"].t_required_mm == approx(15.8 / 3 * 2 + 3.6)
    statuses = [found.areas[code].status for code in ("AI", "BI", "BIV", "CII")]
    assert statuses == [Status.REQUIRED, Status.REQUIRED, Status.NO_REQUIREMENT, Status.NOT_ASSESSED]
    for x, stretch in ((20, "A"), (35, "A1"), (60, "B"), (101, "C")):
        for z, level in ((8.9, "I"), (3.6, "I"), (3.4, "II"), (1, "III"), (0, "IV")):
            assert region_at(found, x, z) == stretch + level
    assert [region_at(found, *point) for point in ((9, 0), (20, 9.9), (35, 9.1))] == ["AI", "AI", None]


def test_outside_the_rule_there_is_no_thickness_until_a_load_is_approved():
    found = assessed(ice_class="Arc8", wear_mm_per_year=0.4)
    assert (found.areas["AI"].status, found.areas["AI"].t_net_mm) == (Status.OUTSIDE_RULE, None)
    assert found.loads["bow"] is None and found.stem.modulus_cm3 is None and found.outside_rule
    approved = assessed(ice_class="Arc8", wear_mm_per_year=0.4, regions=GIVEN_LOAD)
    assert approved.areas["AI"].t_required_mm == approx(23)
    assert not approved.outside_rule


def test_a_bulb_is_found_and_loaded_on_the_ballast_waterline():
    found = assessed(BULBOUS, "Ice3", liwl=4.5)
    assert (found.bulb.top_m, found.bulb.aft_of_fp_m) == approx((6, 6), abs=0.07)
    assert found.bulb.waterline_m == 4.5
    alpha = 30 + 2 + 7
    assert found.load_cases["bulb_vertical"].v_m == approx(1.008 + 0.037 * alpha - 0.0003 * alpha**2)
    assert [region_at(found, *point) for point in ((-3, 3), (5, 5.5), (5, 6.5))] == ["bulb", "bulb", "AI"]


def test_a_ballast_waterline_over_the_bulb_gives_way_to_that_through_its_nose():
    assert assessed(BULBOUS, liwl=7).bulb.waterline_m == approx(3, abs=0.01)
    assert assessed(BULBOUS, liwl=7, bulb=BulbOptions(ballast_draught_m=4)).bulb.waterline_m == 4


def test_platforms_limit_the_bulbs_load_alone():
    loads = assessed(BULBOUS, bulb=BulbOptions(platform_spacing_m=1.2)).loads
    assert (loads["bulb"].height_m, loads["bow"].height_m) == (1.2, 2.0)


def test_the_bulb_is_no_thinner_than_region_ai():
    keys = {"wear_mm_per_year": 0.4, "coating_class": "I", "least_addition_mm": 2, "regions": GIVEN_LOAD}
    areas = assessed(BULBOUS, areas={"bulb": Panel(spacing_m=0.15)}, **keys).areas
    bulb = areas["bulb"]
    assert (bulb.t_net_mm, bulb.t_required_mm, bulb.uncoated.t_required_mm) == approx((15.8, 19.4, 23))
    assert assessed(BULBOUS, **keys).areas["bulb"].t_required_mm.working.governed_by == "own load"


def test_the_bulb_has_no_thickness_while_region_ai_has_none():
    own = {"bulb": Region(pressure_kpa=9000, height_m=2, wear_mm_per_year=0.4)}
    assert assessed(BULBOUS, regions=own).areas["bulb"].t_required_mm is None
    assert assessed(BULBOUS, "Arc9", regions=own).areas["bulb"].status is Status.OUTSIDE_RULE


def test_intermediate_regions_take_their_own_stations_and_their_ends():
    found = assessed(ice_class="Ice2", intermediate_aft_of_fp_m=(11.0, 20.0))
    spans = {"bow": (0, 2.5, 5, 7.5, 10, 11), "AI-2": (11, 12.5, 15, 17.5, 20), "AI-3": (20, 22.5, 25)}
    for key, along in spans.items():
        stations = [(x, 30 - x, 0) for x in along]
        alone = from_angles("Ice2", length_m=100, displacement_t=8000, stations=stations, parallel_side_m=30)
        assert vars(found.loads[key]) == approx(vars(alone.load.patch))
    assert found.loads["AI-2"].height_m == approx(0.8 * (2.283 - 11.85 * 0.11 + 22.02 * 0.11**2))
    assert [region_at(found, x, 6) for x in (10, 12, 21)] == ["AI", "AI-2", "AI-3"]
    assert "AI-2" in assessed(BULBOUS, intermediate_aft_of_fp_m=(11.0,)).areas


@pytest.mark.parametrize(
    ("hull", "ice_class", "cuts"),
    [(FLARED, "Ice2", (11,)), (WALL, "Arc5", (11,)), (BULBOUS, "Arc5", (11, 20))],
)
def test_intermediate_regions_only_where_the_rule_allows_them(hull, ice_class, cuts):
    found = assessed(hull, ice_class, intermediate_aft_of_fp_m=cuts)
    assert "AI-2" not in found.areas
    assert said(found.warnings, "Region AI is not parted")


@pytest.mark.parametrize(("yield_mpa", "eta"), [(235, 1), (315, 0.78), (354, 0.78), (355, 0.72), (500, 0.68)])
def test_stem(yield_mpa, eta):
    stem = assessed(regions=GIVEN_LOAD, stem=StemOptions(k_k=0.5, yield_mpa=yield_mpa, area_cm2=150)).stem
    assert (stem.area_cm2, stem.modulus_cm3) == approx((0.5 * eta * 400, 1.16 * eta * 3195))
    assert stem.checks["area_cm2"].verdict is (Verdict.PASS if eta < 0.75 else Verdict.FAIL)
    assert stem.checks["modulus_cm3"].verdict is Verdict.NOT_ASSESSED


def test_a_small_ships_stem_and_one_without_k_k():
    ship = Ship(ice_class="Ice1", uiwl=Draught(8, 8), liwl=Draught(5, 5), displacement_t=2000)
    stem = requirements(WALL, ship, Options(stem=StemOptions(k_k=1))).chapters[-1].content
    assert stem.area_cm2 == approx(0.72 * 199)
    assert assessed().stem.area_cm2 is None


def test_an_unverified_factor_can_be_replaced():
    doubled = assessed(FLARED, tables={"sloping_bow": {"a_1": {"Arc5": 2.3, "Arc6": 2}}})
    assert doubled.loads["bow"].pressure_mpa == approx(2 * assessed(FLARED).loads["bow"].pressure_mpa)
    assert said(doubled.warnings, "sloping_bow.a_1.Arc6 has no effect")


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: assessed(extents=Extents(**EXTENTS | {"b_aft_of_fp_m": 101})), "off the UIWL"),
        (lambda: Extents(**EXTENTS, a1_aft_of_fp_m=20), "must be less than a1_aft_of_fp_m"),
        (lambda: Extents(**EXTENTS, bilge_top_m=2), "both bilge_top_m and bilge_bottom_m"),
        (lambda: Region(pressure_kpa=2000), "both pressure_kpa and height_m"),
        (lambda: Region(pressure_kpa=2.5, height_m=1), "pressure_kpa is 2.5"),
        (lambda: Options(regions={"BII": Region()}), r"Give \[rs.extents\]"),
        (lambda: Options(regions={"AI": Region(strengthened=False)}), "always strengthened"),
        (lambda: assessed(intermediate_aft_of_fp_m=(31,)), "region A ends"),
        (lambda: assessed(ice_class="Ice1", intermediate_aft_of_fp_m=(28,)), "would have no load"),
        (lambda: assessed(bulb=BulbOptions(present=True)), "shows no bulb"),
    ],
)
def test_bad_input_is_refused(make, words):
    with pytest.raises(RuleInputError, match=words):
        make()


@pytest.mark.parametrize("ice_class", ["Ice2", "Arc5"])
def test_a_result_pickles_and_prints_every_formula(ice_class):
    keys = {"wear_mm_per_year": 0.3, "coating_class": "I", "least_addition_mm": 1, "stringer_spacing_m": 1}
    found = pickle.loads(pickle.dumps(assessed(BULBOUS, ice_class, **keys).chapters))
    workings = {f.working.formula: f.working for _, f in leaves(found, Figure) if f.working.formula}
    assert len(workings) > 15
    for key, working in workings.items():
        assert written(key, working.inputs) != written(key)
