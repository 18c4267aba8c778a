"""The macro API under freecadcmd. The figures are held against the command line's."""

import time
from contextlib import suppress
from pathlib import Path

import pytest

from support.forms import Form

FRESH, STALE = [False] * 5, [True] * 5


def test_figures_equal_the_command_lines(life, expected, assert_same_figures):
    assert_same_figures(life["areas"], expected)
    assert life["unit"] == "Length"
    assert life["areas"]["B"]["Clause"] == expected["workings"]["areas.B.t_net_mm"]["clause"]


def test_an_area_without_a_requirement_has_no_thickness(life):
    assert life["areas"]["Mb"]["Label"] == "Mb no ice requirement"
    assert "RequiredThickness" not in life["areas"]["Mb"]


def test_the_group_holds_areas_lines_legend_and_spreadsheet(life, expected):
    assert life["members"] == {area["Label"]: "Part::Feature" for area in life["areas"].values()} | {
        **dict.fromkeys(("none", "UIWL", "LIWL", "Frames"), "Part::Feature"),
        "Legend": "App::InventorObject",
        "Requirements": "Spreadsheet::Sheet",
    }
    assert life["areas"]["B"]["Label"] == f"B {expected['areas']['B']['t_plate_mm']:.1f} mm"
    assert life["touched"] == []


def test_the_spreadsheet_has_the_figures_and_keeps_text_as_text(life, expected):
    assert life["sheet"] == [
        "Ice belt of =Tug <b>«Лёд»: PC6",
        "B",
        pytest.approx(expected["areas"]["B"]["t_required_mm"]),
    ]


def test_the_areas_lie_on_the_hull_and_cover_it(life):
    assert life["off_hull_mm"] < 0.1
    assert life["surface_mm2"][0] == pytest.approx(life["surface_mm2"][1], rel=1e-3)


def test_the_lines_lie_where_the_closed_form_has_them(life):
    form = Form()
    for name, z in (("UIWL", 6.0), ("LIWL", 4.125)):
        stem = form.run + form.parallel + form.entrance_at(z)
        metres = [0, -form.side(z), z, stem, form.side(z), z]
        assert life["lines"][name] == pytest.approx([1000 * value for value in metres], abs=10)
    assert life["frames_x"] == pytest.approx([90_000 * (0.03 + 0.97 * n / 20) for n in range(21)], abs=2)


def test_the_hull_is_hidden_and_unchanged(life):
    assert life["hull"] == [False, True]


def test_one_undo_removes_a_run(life):
    assert life["undone"] == [["Hull", True]]


def test_a_saved_result_reopens_as_it_was(life):
    assert life["reopened"].keys() == life["areas"].keys()
    for code, area in life["areas"].items():
        assert life["reopened"][code] == pytest.approx(area)
    assert life["states"]["reopened"] == FRESH


@pytest.mark.parametrize("change", ["moved", "dented", "class", "spacing"])
def test_a_change_shows_as_out_of_date_until_it_is_taken_back(life, change):
    assert life["states"][change] == STALE
    assert life["states"][f"{change} and back"] == FRESH


def test_update_renews_in_place_with_the_edited_properties(life, command_line, work, assert_same_figures):
    (work / "edited.toml").write_text(
        '[ship]\nhull = "hull.step"\nice_class = "PC4"\nuiwl_m = { aft = 6.4, fore = 6.0 }\nliwl_m = 4.125\n'
        "[structure]\nspacing_m = 0.5\n[structure.B]\nspacing_m = 0.35\n"
    )
    assert_same_figures(life["updated"], command_line("edited.toml"))
    assert life["same_group"]
    assert life["updated"]["B"]["Name"] == life["areas"]["B"]["Name"]
    assert (life["updated_label"], life["states"]["updated"]) == ("Ice belt PC4", FRESH)
    assert life["objects"] == len(life["members"]) + 2


def test_one_undo_takes_back_an_update(life):
    assert life["update_undone"] == life["reopened"]
    assert life["states"]["update undone"] == STALE


def test_refusals_name_the_cause_and_change_nothing(life, work):
    assert life["refusals"][0].startswith("IcebeltError: The LIWL (6 m) is above the UIWL (4 m).")
    assert "Part.show" in life["refusals"][1]
    assert life["after_refusals"] == [["Hull", True]]
    assert "out of date" in life["stale_export"]
    assert not (work / "stale.step").exists()
    assert life["states"]["hull deleted"] == STALE
    assert "There is no hull" in life["no_hull"]
    assert "later release" in life["later_format"]


@pytest.fixture(scope="module")
def selections(new_user):
    return new_user().install().headless("macro_selections")


# Where a 4 × 2 × 1 brick ends up, worked out from the placements in the macro.
EITHER_KIND = {
    "placed": [10, 0, 0, 14, 2, 1],
    "in parts": [-2, 10, 100, 0, 14, 101],
    "by its path": [-2, 10, 100, 0, 14, 101],
    "part": [-2, 10, 100, 0, 14, 101],
    "group": [0, 0, 0, 4, 7, 1],
    "group that a run hid": [0, 0, 0, 54, 7, 1],
    "link": [0, 0, 7, 4, 2, 8],
    "scaled link": [0, 0, 0, 8, 4, 2],
    "link to a part": [10, 0, 7, 14, 2, 8],
    "link to a group": [0, 0, 7, 54, 7, 8],  # FreeCAD draws the hidden member in the link
    "list": [10, 0, 0, 54, 2, 1],
}
SHAPES_ONLY = {
    "shell": [0, 0, 0, 4, 2, 1],
    "face": [14, 0, 0, 14, 2, 1],
    "face of a link": [4, 0, 7, 4, 2, 8],
    "cut of what a run hid": [0, 0, 0, 3, 2, 1],
    "body": [0, 0, 7, 10, 10, 17],
    "face of a body": [10, 0, 7, 10, 10, 17],
}


@pytest.mark.parametrize(("kind", "boxes"), [("mesh", EITHER_KIND), ("solid", EITHER_KIND | SHAPES_ONLY)])
def test_every_kind_of_selection_reaches_the_engine_where_it_is_shown(selections, kind, boxes):
    assert selections[kind] == {name: pytest.approx(box, abs=1e-4) for name, box in boxes.items()}


@pytest.mark.parametrize(
    ("selection", "words"),
    [
        ("nothing", "There is no hull"),
        ("a line", "has no faces"),
        ("an empty part", "has no faces"),
        ("both kinds", "both surfaces and meshes"),
        ("a missing face", "Select the hull again"),
    ],
)
def test_what_is_no_hull_is_refused(selections, selection, words):
    assert selections["refusals"][selection].startswith("IcebeltError")
    assert words in selections["refusals"][selection]


@pytest.fixture(scope="module")
def kinds(new_user):
    return new_user().install().headless("macro_kinds")


@pytest.mark.slow
def test_a_turned_scale_model_gives_the_ships_figures(kinds, expected, assert_same_figures):
    assert "scale model" in kinds["unscaled"]
    assert_same_figures(kinds["model"], expected)
    assert kinds["model_off_hull_mm"] < 0.01


@pytest.mark.slow
def test_a_result_dragged_into_a_part_returns_to_the_hull(kinds):
    assert kinds["moved_into_part"]
    assert kinds["in_part_off_hull_mm"] < 0.01


@pytest.mark.slow
def test_a_half_mesh_gives_meshes_on_that_half(kinds, command_line, assert_same_figures):
    flags = ("--class", "PC6", "--uiwl", 6, "--liwl", 4)
    assert_same_figures(kinds["mesh"], command_line("half.stl", *flags))
    assert {area["TypeId"] for area in kinds["mesh"].values()} == {"Mesh::Feature"}
    assert kinds["mesh_boxes"][0] == pytest.approx(kinds["mesh_boxes"][1], abs=0.05)
    assert "gives no STEP" in kinds["mesh_step"]


@pytest.mark.slow
def test_a_second_result_has_the_same_labels_and_hides_the_first(kinds):
    first, second = kinds["twins"]
    assert first == [[label, False] for label, _ in second]
    assert all(shown for _, shown in second)


@pytest.mark.slow
def test_an_update_may_change_the_rule_set(kinds, command_line, expected, assert_same_figures):
    result = command_line("ship.toml", "--class", "Arc5")
    assert {"provisional", "not assessed"} <= {area["Status"] for area in kinds["register"].values()}
    assert_same_figures(kinds["register"], result)
    assert kinds["strays"] == []
    assert_same_figures(kinds["register_undone"], expected)


@pytest.mark.slow
def test_a_document_of_format_1_is_still_understood(new_user, expected, assert_same_figures):
    """macros/format-1.FCStd was saved by release 0.1.0 in FreeCAD 0.20. Never save it again."""
    seen = new_user().install().headless("macro_kept")
    assert not seen["out_of_date"]
    assert_same_figures(seen["areas"], expected)
    assert seen["stored"].keys() == seen["renewed"].keys()
    for code, area in seen["stored"].items():
        assert seen["renewed"][code].get("PlateThickness") == area.get("PlateThickness")
    assert seen["written"] == ["report.html", "ship.FCStd"]


@pytest.mark.slow
def test_one_engine_serves_a_document_and_none_outlives_freecad(
    new_user, work, command_line, assert_same_figures
):
    seen = new_user().install().headless("macro_engine")
    assert seen["library_folders"] == [None, "C:/FreeCAD/bin"]
    assert seen["kept"] == [True, True]
    assert seen["reshaped"]
    assert seen["inputs"]["uiwl_m"] == pytest.approx({"aft": 6.6, "mid": 6.2, "fore": 6.2})
    broken = (
        (work / "ship.toml").read_text("utf-8").replace("= 6.0", "= { aft = 6.6, mid = 6.2, fore = 6.2 }")
    )
    (work / "broken.toml").write_text(broken, "utf-8")
    result = command_line("broken.toml", "--class", "PC7+IA", "--power", 4000, "--spacing", 0.5)
    assert_same_figures(seen["restarted"], result)
    status, deadline = Path(f"/proc/{seen['left_running']}/stat"), time.monotonic() + 30
    with suppress(OSError):  # it is gone
        while status.read_text().rpartition(")")[2].split()[0] != "Z":
            assert time.monotonic() < deadline
            time.sleep(0.1)
