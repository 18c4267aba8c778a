"""The toolbar and the panel, driven in FreeCAD's real window."""

import shutil
import tomllib

import numpy as np
import pytest
from PIL import Image

from icebelt.plugin import assess
from icebelt.plugin.shipfile import rule_sets
from support.readback import ROOT

pytestmark = pytest.mark.slow

REGISTER = """\
[ship]
name = "Half & half"
hull = "somewhere else.step"
ice_class = ["arc 5", "1C"]
uiwl_m = { aft = 6.123456, mid = 6.05, fore = 5.9 }
liwl_m = 4.123456
displacement_t = 6500

[structure]
spacing_m = 0.412345
stringers = true

[structure.AI]
thickness_mm = 24

[frames]
zero_x_m = 3.0
spacing_m = 0.6
changes = [{ from_frame = 20, spacing_m = 0.8 }]

[polar]
azimuthing = true

[rs]

[fsicr]
power_kw = 1234.5
m0 = 6
"""


@pytest.fixture(scope="module")
def panel(new_user):
    return new_user().install().window("window_panel")


@pytest.fixture(scope="module")
def plain(new_user, panel, life):
    return new_user().window("window_plain")


@pytest.fixture(scope="module")
def colours(panel, expected):
    """The command line's colour for each label."""
    by_code = expected["legend"]["colours"]
    return {area["Label"]: by_code[code] for code, area in panel["areas"].items()} | {"none": by_code["none"]}


def of_areas(shown):
    return {label: colour for label, colour in shown.items() if label not in ("UIWL", "LIWL", "Frames")}


def test_the_panel_offers_the_engines_classes_and_defaults(panel):
    assert panel["classes"] == [name for key in rule_sets.NAMES for name in rule_sets.rule_set(key).CLASSES]
    assert panel["inherited_spacing"] == [400, False]


def test_a_refusal_is_the_engines_message_in_a_dialog(panel):
    assert panel["refusal"].startswith("The LIWL (4.125 m) is above the UIWL (3 m).")


def test_cancel_leaves_nothing_and_the_panel_goes_on(panel):
    assert panel["cancelled"] == [["Hull"], None, True]


def test_the_window_shows_the_steps_as_they_pass(panel):
    assert {"Starting the engine", "Reading Hull.hull.brep", "Painting the hull"} <= set(panel["steps"])


def test_figures_and_colours_equal_the_command_lines(panel, expected, colours, assert_same_figures):
    assert_same_figures(panel["areas"], expected)
    assert of_areas(panel["colours"]) == colours
    assert panel["outcome"].startswith(expected["verdict"])


def test_one_undo_removes_the_run_and_redo_brings_it_back(panel):
    assert panel["undone"] == [["Hull", True]]
    assert panel["redone_colours"] == panel["colours"]


def test_the_document_reopens_with_figures_colours_and_inputs(panel, expected, assert_same_figures):
    assert_same_figures(panel["reopened"], expected)
    assert panel["reopened_colours"] == panel["colours"]
    assert panel["stored"] == ["PC6", 6000, 4125, 350]


def test_an_edit_shows_in_tree_and_legend_and_one_click_renews(new_user, command_line, assert_same_figures):
    seen = new_user().install().window("window_update")
    result = command_line("ship.toml", "--class", "PC4")
    assert seen["fresh"] == ["Ice belt PC6", []]
    assert (seen["stale"], seen["updated"]) == ("Ice belt PC6 (out of date)", "Ice belt PC4")
    assert_same_figures(seen["areas"], result)
    for code, area in seen["areas"].items():
        assert seen["updated_colours"][area["Label"]] == result["legend"]["colours"][code]
    assert seen["undone_colours"] == seen["colours"]


@pytest.mark.parametrize("saved_by", ["panel", "macro"])
def test_colours_and_legend_show_without_the_workbench(plain, colours, saved_by):
    assert not plain["installed"]
    assert of_areas(plain[saved_by]) == colours
    assert set(plain[f"{saved_by}_legend"]) >= set(colours.values())


def test_the_exported_step_shows_names_and_colours_in_plain_freecad(plain, colours):
    assert {label.split()[0] for label in plain["step_labels"]} >= {label.split()[0] for label in colours} - {
        "none"
    }
    assert len(plain["step_labels"]) <= 3 * len(colours)  # an area, and a piece on each side
    # Light changes a colour's brightness and strength, but not its hue.
    screen = Image.open(plain["step_screen"]).convert("HSV")
    hue, strength, _ = np.asarray(screen, int).reshape(-1, 3).T
    for label, colour in colours.items():
        own_hue, own_strength, _ = Image.new("RGB", (1, 1), colour).convert("HSV").getpixel((0, 0))
        if own_strength > 50:
            assert ((np.abs(hue - own_hue) <= 4) & (strength > own_strength / 2)).sum() > 50, label


def test_a_click_on_a_bay_or_a_plate_gives_its_figures(new_user, work):
    seen = new_user().install().window("window_bays")
    plates = {"seams_m": [1.5, 4.0, 6.5, 9.0], "butts_at_frames": [50, 100, 125, 175]}
    result = assess(work / "ship.toml", layout={"supports_m": [1, 3, 5.5, 8]}, plates=plates)
    (plate,) = (each for each in result.schedule.plates if 40 < each.x_m < 50 and 4 < each.z_m < 6.5)
    assert seen["plate"][0] == f"Plates {plate.t_plate_mm:.1f} mm"
    assert seen["plate"][1].startswith(f"{plate.name};  Plate: {plate.t_plate_mm:.1f} mm;")
    assert f"{result.areas['Mi'].t_plate_mm:.1f} mm" in seen["bay"][0]
    assert seen["bay"][1].startswith("Mi bay at x = 45.0, z = 4.2 m;")
    assert {"Frames", "Supports", "Seams", "Butts"} & set(seen["shown"]) == {"Seams", "Butts"}
    assert not any(label.startswith(("Bays", "Mi ")) for label in seen["shown"])


@pytest.fixture(scope="module")
def files(new_user, work):
    (work / "register.toml").write_text(REGISTER)
    (work / "typo.toml").write_text("[ship]\nuiwl = 6\n")
    return new_user().install().window("window_files")


def test_a_loaded_ship_file_is_saved_whole_and_unrounded(files, work):
    wanted = tomllib.loads(REGISTER)
    wanted["ship"] |= {"hull": "saved-freecad.brep", "unit": "mm", "ice_class": "Arc5 + IC", "bow": "+x"}
    wanted["structure"]["span_m"] = 2.4384
    assert tomllib.loads((work / "saved.toml").read_text()) == wanted
    assert files["kept"] == "Also given: displacement_t, m0, stringers, [frames], [polar], [rs]"
    assert files["area_codes"] == [*rule_sets.rule_set("rs").AREAS, *rule_sets.rule_set("fsicr").AREAS]
    assert files["typo"].startswith("typo.toml: [ship] has no key 'uiwl'")


def test_the_saved_ship_file_gives_the_same_figures_on_the_command_line(
    files, command_line, assert_same_figures
):
    result = command_line("saved.toml")
    assert_same_figures(files["areas"], result)
    assert files["only_faces"] == ["Only the 9 selected faces", True]
    assert result["model"]["half"] == "port"


def test_the_buttons_write_the_glb_and_open_the_report(files, work):
    glb = (work / "ship.glb").read_bytes()
    assert glb.startswith(b"glTF")
    assert files["areas"]["AI"]["Label"].encode() in glb
    assert "Half &amp; half" in files["report"]
    assert "Arc5" in files["report"]


def test_closing_the_document_ends_the_run_quietly(files):
    assert files["closed_during_run"] is None


def test_the_addon_managers_copy_starts_and_says_how_to_get_the_engine(new_user):
    user = new_user()
    addon = user.data / "Mod" / "icebelt"
    shutil.copytree(ROOT / "plugin" / "hosts" / "freecad", addon / "plugin" / "hosts" / "freecad")
    shutil.copy(ROOT / "package.xml", addon)
    seen = user.window("window_no_engine")
    assert "`icebelt freecad install`" in seen["message"]
    assert str(addon) not in seen["path"]
