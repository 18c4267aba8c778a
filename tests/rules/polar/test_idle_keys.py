"""Every key either changes the result or says that it does not."""

import re
from dataclasses import fields

import pytest

from icebelt.rules.polar.options import ApprovedLoad, GirderOptions
from icebelt.rules.structure import Panel

OTHER_VALUE = {
    "spacing_m": 0.5, "span_m": 2.5, "framing": 45, "yield_mpa": 315, "protected": False, "thickness_mm": 33,
    "gauged_mm": 20, "grade": "EH36", "material_class": "II", "frame": "FB 320x24", "frame_grade": "EH36",
    "frame_yield_mpa": 315, "frame_span_m": 1.5, "frame_deduction_mm": 2, "web_angle_deg": 60,
    "web_frame_spacing_m": 3, "stringers": True, "end_brackets": True, "simple_support": True,
    "gauged_web_mm": 12, "gauged_flange_mm": 12, "web_stiffener_spacing_mm": 600,
    "web_stiffener_height_mm": 80,
}  # fmt: skip
BASES = {
    "bare": {},
    "flat bar": {"thickness_mm": 30, "frame": "FB 300x25"},
    "tee": {"thickness_mm": 30, "frame": "T 400x17 + 120x21"},
    "longitudinal": {"thickness_mm": 30, "frame": "T 400x17 + 120x21", "framing": 0},
    "far web frames": {"thickness_mm": 30, "frame": "FB 400x30", "framing": 0, "web_frame_spacing_m": 3.2},
}
REFUSED = {
    ("bare", "gauged_web_mm"),
    *((b, "gauged_flange_mm") for b in ("bare", "flat bar", "far web frames")),
}


@pytest.mark.parametrize("base", BASES)
@pytest.mark.parametrize("code", ["Mi", "Ml", "Sb", "Mb"])
def test_every_key_of_an_area_changes_it_or_is_named(rule, base, code):
    before = rule(areas={code: BASES[base]})
    for key in (field.name for field in fields(Panel) if (base, field.name) not in REFUSED):
        after = rule(areas={code: BASES[base] | {key: OTHER_VALUE[key]}})
        said = [
            text
            for text in (*after.warnings, *after.assumptions)
            if re.search("no effect|longer is|given without", text)
        ]
        named = any(key in text or text.startswith(f"[structure.{code}]") for text in said)
        assert after.areas[code] != before.areas[code] or named, key


def test_a_common_key_that_serves_some_area_is_not_warned_of(rule):
    keys = {"stringers": True, "frame": "T 400x17 + 120x21", "end_brackets": True, "material_class": "II"}
    assert not rule(areas={"Mi": {"framing": 0}}, **keys).warnings
    assert "stringers has no effect under [structure]" in rule(framing=0, stringers=True).warnings[0]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"options": {"length_m": 96, "rudder_stock_x_m": 3}}, "rudder_stock_x_m has no effect"),
        ({"options": {"astern_form": "icebreaking"}}, "astern_form has no effect"),
        (
            {"hull": {"bulb_m": 3}, "options": {"hull_girder": GirderOptions(bow_exponent=1)}},
            "bow_exponent has no",
        ),
        (
            {"options": {"bow_load": ApprovedLoad(force_mn=3, line_load_mn_m=3, pressure_mpa=9)}},
            "less than the rule's",
        ),
        ({"frame_span_m": 1.5}, "without end_brackets"),
        ({"framing": 0, "web_frame_spacing_m": 3.2}, "3.2 m in B"),
        ({"thickness_mm": 15, "gauged_mm": 25}, "gauged_mm in B is more than the 15 mm"),
    ],
)
def test_keys_at_odds_are_warned_of(rule, keys, words):
    assert any(words in warning for warning in rule(**keys).warnings)
