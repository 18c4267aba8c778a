"""Ship files as people type and save them."""

import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from icebelt.plugin import InputError
from icebelt.plugin.shipfile import ShipFile, ice_inputs
from icebelt.plugin.shipfile.rule_sets import find_class
from icebelt.plugin.shipfile.syntax import to_toml
from icebelt.rules.measurements import Draught

CLEAN = """\
[ship]
name = "Väinö"
hull = "new/tug.step"
ice_class = "PC4"
uiwl_m = 7.5
liwl_m = { aft = 5.8, fore = 5 }

[structure]
framing = "longitudinal"
span_m = 2.4

[structure.B]
spacing_m = 0.35
"""


@pytest.fixture
def saved(tmp_path):
    def save(text=CLEAN, encoding="utf-8"):
        (tmp_path / "ship.toml").write_bytes(text.encode(encoding))
        return ShipFile.open(tmp_path / "ship.toml")

    return save


def test_an_area_inherits_the_common_structure(saved):
    ship = ice_inputs(saved()).ship
    assert (ship.uiwl, ship.liwl) == (Draught(7.5, 7.5), Draught(5.8, 5))
    assert [(p.spacing_m, p.span_m, p.framing_deg) for p in (ship.structure["B"], ship.structure["Mi"])] == [
        (0.35, 2.4, 0),
        (0.4, 2.4, 0),
    ]


@pytest.mark.parametrize(
    ("old", "new", "encoding"),
    [
        ("\n", "\r\n", "utf-8-sig"),
        ("\n", "\r\n", "utf-16"),
        ("\n", "\r", "cp1252"),
        ("PC4", " pc 4", "utf-8"),
        ("new/tug", "new\\tug", "utf-8"),
        ("new/tug", "new\\\\tug", "utf-8"),
        ('"new/tug.step"', "'new\\tug.step'", "utf-8"),
        (" = ", "\u00a0=\u00a0", "utf-8"),
        ("longitudinal", "Longitudinal ", "utf-8"),
    ],
)
def test_however_it_is_saved_it_reads_the_same(saved, tmp_path, old, new, encoding):
    expected = ice_inputs(saved())
    file = saved(CLEAN.replace(old, new), encoding)
    assert (ice_inputs(file), file.name, file.hull_path) == (expected, "Väinö", tmp_path / "new" / "tug.step")


@pytest.mark.parametrize("text", ["pc4", "PC-4", "Polar Class 4", "PC(4)", "РС4"])
def test_a_class_however_spelt(text):
    assert find_class(text) == ("polar", "PC4")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("7.5", "7,5", "line 5: `uiwl_m = 7,5`. Write decimals with a point"),
        ("7.5", "7.5 m", "Write the number alone"),
        ("7.5", '"7.5"', 'uiwl_m is "7.5"; give a number'),
        ("7.5", "true", "uiwl_m is true; give a number"),
        ("7.5", "nan", "give a finite number"),
        ("7.5", "7500", "If that is in mm, write 7.5"),
        ("7.5", "5.5", "The LIWL (5.8 m) is above the UIWL (5.5 m) aft"),
        ("uiwl_m = 7.5", "", "Give the upper ice waterline"),
        ("uiwl_m", "uiwl", "[ship] has no key 'uiwl'. Did you mean 'uiwl_m'?"),
        ("[ship]", "[ship]\nazimuthing = true", "[ship] has no key 'azimuthing'. Put it under [polar]."),
        ("[ship]", "[ship]\nspan_m = 2", "Put it under [structure]."),
        ("[structure.B]", "[polar]\nicebreaker = true\n[structure.B]", "Put it under [ship]."),
        ("fore =", "for =", "[ship.liwl_m] has no key 'for'. Did you mean 'fore'?"),
        (", fore = 5", "", "[ship.liwl_m] needs fore"),
        ('"PC4"', "PC4", "Put text in double quotes"),
        ('"PC4"', "“PC4”", "straight quotes"),
        ("PC4", "PC8", "Unknown ice class 'PC8'"),
        ("PC4", "PC4 Icebreaker", "add --icebreaker"),
        ("[ship]\n", "", "name stands outside any section"),
        ("[ship]", "[Ship]", "Did you mean 'ship'?"),
        ("[ship]", '[ship]\nbow = "z"\nup = "-Z"', "lie on one axis"),
        ("[ship]", "[ship]\nicebreaker = True", "true or false, in lower case"),
        ("span_m = 2.4", "span_m = 2.4\nspan_m = 2", "given twice"),
        ("0.35", "350", "[structure.B] spacing_m is 350; give 0.1 to 3 m. If that is in mm, write 0.35."),
        ("2.4", "0.3", "are they swapped"),
        ("longitudinal", "longitudnal", "Did you mean 'longitudinal'?"),
        ('"longitudinal"', "120", "give 0 to 90"),
        ("structure.B", "structure.bii", "[structure.bii] names no hull area. Did you mean 'BIi'?"),
        (
            "[structure.B]\nspacing_m",
            "[[polar.hull_girder.sections]]\nxm",
            "sections] number 1 has no key 'xm'. Did you mean 'x_m'?",
        ),
        (
            "[structure.B]\nspacing_m = 0.35",
            '[polar.damage]\nbulkheads_x_m = [1, "a"]',
            "item 2 of bulkheads_x_m",
        ),
        ("[structure.B]\nspacing_m", "[polar.bow_load]\nforce_mn", "[polar.bow_load] needs line_load_mn_m"),
        (CLEAN, " \n", "is empty"),
    ],
)
def test_a_mistake_is_named_with_its_mend(saved, old, new, message):
    with pytest.raises(InputError) as raised:
        ice_inputs(saved(CLEAN.replace(old, new)))
    assert message in str(raised.value)


def test_a_flag_overrides_the_file_in_every_area(saved):
    ship = ice_inputs(saved().overlaid(ship={"liwl_m": 4, "uiwl_m": None}, structure={"spacing_m": 0.6})).ship
    assert (ship.uiwl.aft, ship.liwl.aft, ship.structure["B"].spacing_m) == (7.5, 4, 0.6)


def test_the_sections_of_other_commands_are_let_through(saved):
    other = "[grillage.Mi]\na = 1\n[equipment]\nb = 2\n[flooding]\nc = 3\n[optimise]\nd = 4\n"
    assert ice_inputs(saved(CLEAN + other)) == ice_inputs(saved())


def test_frame_numbers_across_changes_of_spacing():
    changes = [{"from_frame": -2, "spacing_m": 0.6}, {"from_frame": 10, "spacing_m": 0.8}]
    table = ShipFile({"frames": {"zero_x_m": 3, "spacing_m": 0.5, "changes": changes}}).frame_table
    frames, positions = [-4, -1, 0, 5.5, 10, 20], [0.8, 2.4, 3, 6.3, 9, 17]
    assert [table.x_m(frame) for frame in frames] == approx(positions)
    assert [table.frame_at(x_m) for x_m in positions] == approx(frames)


LEAVES = (
    st.text(max_size=8)
    | st.booleans()
    | st.integers(-99, 99)
    | st.floats(allow_nan=False, allow_infinity=False)
)
TREES = st.recursive(
    LEAVES,
    lambda t: (
        st.lists(t, max_size=3) | st.dictionaries(st.text('aB. "é', min_size=1, max_size=3), t, max_size=3)
    ),
    max_leaves=8,
)


@settings(max_examples=30)
@given(st.dictionaries(st.sampled_from(["ship", "polar"]), TREES))
def test_what_is_written_is_what_tomllib_reads(tables):
    assert tomllib.loads(to_toml(tables)) == tables
