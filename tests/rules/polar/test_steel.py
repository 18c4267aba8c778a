"""Material classes and steel grades, of the shell and of frames."""

import pytest

from icebelt.rules import RuleInputError


@pytest.mark.parametrize(
    ("ice_class", "code", "panel", "above", "below"),
    [
        ("PC4", "B", {"thickness_mm": 25}, "DH", "AH"),
        ("PC4", "B", {"thickness_mm": 25.5}, "EH", "DH"),
        ("PC6", "BIi", {"thickness_mm": 25, "yield_mpa": 235}, "B", "B"),
        ("PC5", "Mi", {"thickness_mm": 41, "yield_mpa": 235}, "E", "D"),
        ("PC4", "Sl", {"thickness_mm": 30}, None, "AH"),
        ("PC4", "Sl", {"thickness_mm": 12, "yield_mpa": 235}, None, "B"),
        ("PC4", "Ml", {"thickness_mm": 20}, None, "AH"),
        ("PC4", "Ml", {"thickness_mm": 21}, None, "DH"),
        ("PC3", "Mb", {"thickness_mm": 26}, None, "DH"),
        ("PC3", "Sb", {"thickness_mm": 26}, None, "AH"),
        ("PC3", "Mi", {"thickness_mm": 36, "material_class": "III"}, "FH", "EH"),
        ("PC3", "Mi", {"thickness_mm": 36, "material_class": "III", "yield_mpa": 235}, None, "E"),
        ("PC4", "B", {"thickness_mm": 12, "material_class": "I"}, "DH", "AH"),
        ("PC1", "B", {"thickness_mm": 50.5}, None, None),
    ],
)
def test_steel_grades(rule, ice_class, code, panel, above, below):
    steel = rule(ice_class, **panel).areas[code].steel
    assert (steel.grade_above, steel.grade_below) == (above, below)


def test_material_classes_follow_the_bottom_and_the_bilge(rule):
    """B ends at 0.27 L, BI at 0.45 L and M at 0.84 L aft of FP."""
    classes = {code: area.steel.material_class for code, area in rule("PC3").areas.items()}
    assert classes == {
        "B": "II", "BIi": "II", "BIl": "III", "BIb": "II", "Mi": "I", "Ml": "III", "Mb": "II",
        "Si": "I", "Sl": "I", "Sb": "I",
    }  # fmt: skip
    short = rule("PC3", hull={"entrance_m": 20, "run_m": 34}).areas
    assert [short[code].steel.material_class for code in ("BIl", "BIb", "Sl")] == ["II", "I", "II"]
    check = rule(thickness_mm=22, grade="AH36").areas["Ml"].checks["grade"]
    assert (check.verdict, check.note) == ("fail", "The area holds the bilge within 0.4 L, of class III.")


def test_a_belt_that_reaches_the_keel_holds_the_bilge(rule):
    steel = rule("PC6", liwl=1.5, thickness_mm=22).areas["Mi"].steel
    assert (steel.material_class, steel.grade_above, steel.class_below, steel.grade_below) == (
        "I",
        "AH",
        "III",
        "DH",
    )


def test_the_least_grade_is_the_shells_and_not_the_frames(rule):
    area = rule(thickness_mm=14, yield_mpa=235, frame="FB 200x14", grade="A", frame_grade="A").areas["Sl"]
    assert (area.checks["grade"].verdict, area.checks["frame_grade"].verdict) == ("fail", "pass")


@pytest.mark.parametrize(
    ("grade", "thickness_mm", "verdict"),
    [
        ("EH36", 30, "pass"),
        ("F40", 30, "pass"),
        ("DH36", 30, "fail"),
        ("EH32", 30, "fail"),
        ("E", 30, "fail"),
        ("FH", 60, "not assessed"),
    ],
)
def test_a_given_grade(bow, grade, thickness_mm, verdict):
    assert bow(grade=grade, thickness_mm=thickness_mm).checks["grade"].verdict == verdict


def test_a_high_tensile_grade_is_held_to_its_own_column(bow):
    """Class II, PC6, 20 mm: B or AH. Grade AH is the less tough, and serves all the same."""
    panel = {"ice_class": "PC6", "thickness_mm": 20, "yield_mpa": 235}
    checks = [bow(grade=grade, **panel).checks["grade"] for grade in ("AH32", "A", "B")]
    assert [(c.required, c.verdict) for c in checks] == [("AH", "pass"), ("B", "fail"), ("B", "pass")]


@pytest.mark.parametrize(
    ("panel", "key", "verdict"),
    [
        ({"grade": "DH36"}, "grade", "not assessed"),
        ({"grade": "AH36"}, "grade", "fail"),
        ({"frame": "FB 300x25"}, "web_thickness", "not assessed"),
        ({"frame": "T 200x8 + 60x10"}, "web_thickness", "fail"),
        ({"frame_grade": "EH36"}, "frame_grade", "not assessed"),
    ],
)
def test_what_a_thicker_plate_could_fail_is_no_pass_without_the_plate(bow, panel, key, verdict):
    """The least plate is 24 mm, for which DH serves, and a net web of 0.35 · 21.5 · √(355/235) = 9.2 mm."""
    assert bow(thickness_mm=None, **panel).checks[key].verdict == verdict


@pytest.mark.parametrize(
    ("code", "frame", "above", "below", "verdict"),
    [
        ("B", "T 400x14 + 120x15", "AH", "AH", "pass"),
        ("B", "T 400x14 + 120x16", "DH", "AH", "fail"),
        ("Ml", "FB 300x40", None, "AH", "pass"),
        ("Ml", "FB 300x41", None, "DH", "fail"),
    ],
)
def test_a_frame_is_of_class_one_and_graded_by_its_thickest_part(rule, code, frame, above, below, verdict):
    area = rule(frame=frame, frame_grade="AH36").areas[code]
    assert (area.frame.steel.grade_above, area.frame.steel.grade_below) == (above, below)
    assert area.checks["frame_grade"].verdict == verdict


def test_the_tables_of_grades_can_be_overridden(rule):
    tables = {
        "material_classes": {"stem": {"class": "III"}},
        "grades_above": {"25": {"II PC1-5": "E/EH"}, "10": {"I PC6-7": "D/DH"}},
    }
    found = rule(options={"tables": tables}, thickness_mm=25)
    assert (found.areas["B"].steel.grade_above, found.stem.steel.material_class) == ("EH", "III")
    assert found.areas["B"].steel.grade_above.working.overridden
    assert [w for w in found.warnings if "no effect" in w] == [
        "The table value grades_above.10.I PC6-7 has no effect: this ship does not use that cell."
    ]


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"grades_below": {"25": {"I": "DH"}}}, 'write it like "A/AH"'),
        ({"material_classes": {"stem": {"class": 3.0}}}, 'write it like "II"'),
        ({"area_factors": {"Mi": {"PC4": "0.6"}}}, "give a number"),
    ],
)
def test_a_cell_of_the_wrong_kind_is_refused(rule, tables, message):
    with pytest.raises(RuleInputError, match=message):
        rule(options={"tables": tables})
