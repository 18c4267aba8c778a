"""Designs on the example ships that look as if they pass, and do not."""

import pytest
from pytest import approx

from icebelt.plugin import assess
from icebelt.plugin.ice import compare
from icebelt.plugin.ice.optimise import optimise, read_ranges
from icebelt.plugin.shipfile import ShipFile, ice_inputs, rule_sets
from icebelt.rules.figure import Figure, Finding, leaves
from support.measures import chapter

LOAD = {"force_mn": 8, "line_load_mn_m": 3, "pressure_mpa": 5}


def changed(example, **keys):
    return assess(example.hull, ship_file=example.ship_file.path, **keys)


def bare(example, **keys):
    ship = example.ship_file.tables["ship"]
    return assess(example.hull, **{key: ship[key] for key in ("ice_class", "uiwl_m", "liwl_m")} | keys)


def said(result, words):
    return any(words in warning for warning in result.warnings)


def test_both_examples_pass_with_nothing_to_warn_of(icebreaker, bulk_carrier):
    for example in (icebreaker, bulk_carrier):
        assert ({check.verdict for check in example.checks.values()}, example.warnings) == ({"pass"}, ())


def test_little_but_the_boundaries_rests_on_an_unverified_value(icebreaker):
    values = list(leaves({c.key: c.content for c in icebreaker.requirements.chapters}, Figure | Finding))
    doubtful = [path for path, value in values if value.working.weakest_grade == "unverified"]
    assert all(path.startswith("boundaries.") or ".steel." in path for path in doubtful)
    assert len(doubtful) < 0.03 * len(values)


def test_a_longitudinal_spans_between_web_frames(bulk_carrier):
    panel = {"framing": "longitudinal", "spacing_m": 0.35, "span_m": 1.6, "web_frame_spacing_m": 3.2}
    result = bare(bulk_carrier, structure={"B": panel | {"frame": "FB 300x22"}})
    check = result.areas["B"].checks["shear_area"]
    assert (check.required, check.offered, check.verdict) == (approx(117.5, abs=0.05), approx(63), "fail")
    assert said(result, "3.2 m in B")


def test_the_optimiser_does_not_choose_that_longitudinal(bulk_carrier):
    keys = {
        "framing": ["longitudinal"],
        "spacing_m": 0.35,
        "frames": ["FB 300x22", "FB 480x36"],
        "kinds": ["T"],
    }
    given = bare(
        bulk_carrier, span_m=1.6, web_frame_spacing_m=3.2, optimise=keys | {"Mb": {"spacing_m": 0.5}}
    )
    optimum = optimise(given, read_ranges(given.ship_file, given.ice))
    assert optimum.choices["B"].panel.frame == "FB 480x36"
    assert said(optimum.assessment, "kinds has no effect") and said(
        optimum.assessment, "[optimise.Mb] has no"
    )


def test_an_areas_own_sizes_are_not_hidden_by_a_common_list_of_profiles(bulk_carrier):
    file = bulk_carrier.ship_file.overlaid(optimise={"frames": ["FB 300x22"], "B": {"kinds": ["T"]}})
    ranges = read_ranges(file, ice_inputs(file))
    assert (ranges["B"].frames, ranges["Mi"].frames) == (None, ("FB 300x22",))


def test_an_areas_own_span_is_not_shortened_by_a_common_frame_span(bulk_carrier):
    ml = bulk_carrier.ship_file.tables["structure"]["Ml"] | {"span_m": 4.0}
    result = bare(bulk_carrier, structure={"frame_span_m": 1.8, "end_brackets": True, "Ml": ml})
    assert result.failing == {"Ml"}
    assert result.areas["Ml"].checks == bare(bulk_carrier, structure={"Ml": ml}).areas["Ml"].checks
    assert said(result, "frame_span_m under [structure] has no effect in Ml")


def test_web_stiffeners_do_not_free_a_flat_bar(icebreaker):
    result = changed(icebreaker, structure={"Mi": {"frame": "FB 450x11", "web_stiffener_spacing_mm": 5000}})
    check = result.areas["Mi"].checks["web_slenderness"]
    assert (check.offered, check.required, check.verdict) == (45, approx(15, abs=0.05), "fail")
    assert said(result, "web_stiffener_spacing_mm has no effect")


def test_a_simple_support_on_a_longitudinal_is_not_assessed(bulk_carrier):
    result = changed(bulk_carrier, structure={"Ml": {"simple_support": True}})
    assert result.areas["Ml"].checks["modulus"].verdict == "not assessed"
    assert "not assessed" in result.verdict


def test_going_astern_nothing_passes_on_no_shell(icebreaker):
    result = changed(icebreaker, polar={"astern": True})
    assert result.surface_m2["Si"] == 0
    passed = {path.split(".")[1] for path, check in result.checks.items() if check.verdict == "pass"}
    assert all(result.surface_m2[code] > 0 for code in passed & result.areas.keys())


def test_an_area_that_the_hull_leaves_empty_does_not_pass(form_hull):
    """With the belt's foot under the keel, the rule's lower areas hold no shell."""
    result = assess(form_hull, ice_class="PC7", uiwl_m=6, liwl_m=1, thickness_mm=40)
    assert result.surface_m2["Ml"] == 0
    assert [result.checks[f"areas.{code}.checks.plate"].verdict for code in ("Mi", "Ml")] == [
        "pass",
        "not assessed",
    ]


@pytest.mark.parametrize(
    ("own", "tables", "classes", "meant", "served"),
    [
        ("PC5", {"polar": {"bow_load": LOAD}}, ["PC3", "PC5", "PC7"], None, ["PC5"]),
        (None, {"polar": {"bow_load": LOAD}}, ["PC3", "PC5"], None, []),
        (None, {"polar": {"bow_load": LOAD}}, ["PC3", "PC5"], "PC3", ["PC3"]),
        (
            "Arc5",
            {"rs": {"regions": {"AI": {"pressure_kpa": 900, "height_m": 1}}}},
            ["Arc5", "Arc6"],
            None,
            ["Arc5"],
        ),
        (
            "PC5",
            {"rs": {"regions": {"AI": {"pressure_kpa": 900, "height_m": 1}}}},
            ["PC5", "Arc6"],
            None,
            ["Arc6"],
        ),
    ],
)
def test_a_given_load_serves_only_its_own_class(form_hull, monkeypatch, own, tables, classes, meant, served):
    monkeypatch.setattr(ShipFile, "load_hull", lambda *_: form_hull)
    ship = {"uiwl_m": 6, "liwl_m": 4} | ({"ice_class": own} if own else {})
    with_load, without = (
        list(compare.variants("a", lambda more=more: ShipFile({"ship": ship, **more}), classes, str, meant))
        for more in (tables, {})
    )
    assert not any(variant.error for variant in with_load)
    assert [
        one.notation for one, other in zip(with_load, without, strict=True) if one.areas != other.areas
    ] == served
    for variant in with_load:
        meant_for_it = next(iter(rule_sets.find_classes(variant.notation))) in tables
        idle = meant_for_it and variant.notation not in served
        assert any("no effect" in warning for warning in variant.warnings) == idle


def test_the_carrier_as_arc4_is_thicker_than_as_ice3(bulk_carrier):
    ice3, arc4 = (bare(bulk_carrier, ice_class=name) for name in ("Ice3", "Arc4"))
    assert arc4.areas["AI"].t_net_mm > ice3.areas["AI"].t_net_mm == approx(20.7, abs=0.05)
    assert chapter(arc4, "bow").stations[0].kind == "sloping and vertical"
    assert all(arc4.surface_m2[code] > 100 and arc4.areas[code].t_net_mm for code in ("AI", "BI", "CI"))


def test_the_polar_codes_longer_damage_breaches_two_bulkheads(icebreaker):
    damage = chapter(changed(icebreaker, polar={"damage": {"bulkheads_x_m": [80, 84.45]}}), "damage")
    assert damage.length_forward_m < 4.45 < damage.polar_code_length_forward_m
    assert [group.bulkheads_x_m for group in damage.groups] == [(84.45, 80)]
