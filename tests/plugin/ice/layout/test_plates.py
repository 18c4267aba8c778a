"""Plates on a flat-sided hull, whose sizes are plain; and a schedule as spreadsheets save it."""

import csv
import io

import ezdxf
import openpyxl
import pytest
from pytest import approx

from icebelt.plugin import InputError, assess
from support.readback import read_glb, read_step

SHIP = {"ice_class": "PC5", "uiwl_m": 6, "liwl_m": 4.5, "frames": {"zero_x_m": 0, "spacing_m": 1}}
GIRTH_ERROR_M = 0.01  # of a seam that is given by girth, as the manual states it
GIVEN = {
    "seams_m": [1.5, 4.0, 6.5, 9.0],
    "seam_girths_m": [3, 6, 9],
    "butts_at_frames": list(range(10, 100, 10)),
}


@pytest.fixture(scope="module")
def given(wedge):
    return assess(wedge, **SHIP, plates=GIVEN)


def test_a_plate_has_its_size_and_the_greatest_demand_that_it_touches(given):
    plates, areas = given.schedule.by_name, given.areas
    across, bilge = plates["E5"], plates["D5"]  # the belt's foot is at 3 m
    assert (across.length_m, across.width_m, across.x_m, across.z_m) == approx((10, 2.5, 45, 2.75))
    assert (across.areas, across.t_plate_mm) == ("Mi Ml", areas["Mi"].t_plate_mm)
    assert across.mass_t == approx(25 * across.t_plate_mm * 7.85e-3)
    assert (bilge.width_m, bilge.strengthened_m2, bilge.t_plate_mm) == approx(
        (2.5, 15, areas["Ml"].t_plate_mm)
    )
    assert "A5" not in plates  # the bottom of PC5 has no requirement


def test_grades_follow_the_line_under_the_liwl_and_the_sheer_strake(wedge):
    """UR I2 for 15 to 20 mm in PC5: class I is DH and class III EH. Below the line, AH."""
    high, low = (
        assess(wedge, **SHIP, spacing_m=0.5, plates=GIVEN | deck).schedule.by_name
        for deck in ({}, {"sheer_m": 8.5})
    )
    assert [high[name].grade for name in ("E5", "F5", "G5")] == ["AH36", "DH36", "DH36"]
    assert (low["G5"].grade, low["G1"].grade) == ("EH36", "DH36")


def test_a_bilge_strake_amidships_is_of_class_three(form_hull):
    plates = assess(form_hull, **SHIP, spacing_m=1.2, plates={}).schedule.plates
    bilge = [plate for plate in plates if 35 < plate.x_m < 50 and "bilge within 0.4 L" in plate.note]
    assert {plate.grade for plate in bilge if 20 < plate.t_plate_mm <= 30} == {"DH36"}  # UR S6, class III


@pytest.mark.parametrize(
    "plates", [{"max_length_m": 8, "max_width_m": 2}, GIVEN | {"butts_at_frames": [30, 60]}]
)
def test_the_plates_tile_the_strengthened_shell(form_hull, plates):
    result = assess(form_hull, **SHIP, layout={"supports_m": [1, 3, 5.5, 8]}, plates=plates)
    found = result.schedule.plates
    strengthened = sum(m2 for code, m2 in result.surface_m2.items() if result.areas[code].t_plate_mm)
    assert 2 * sum(plate.strengthened_m2 for plate in found) == approx(strengthened, rel=1e-5)
    assert len({plate.name for plate in found}) == len(found)
    assert max(plate.length_m for plate in found) <= plates.get("max_length_m", 99)
    assert max(plate.width_m for plate in found) <= plates.get("max_width_m", 99) + 1e-6
    assert max(plate.t_required_mm for plate in found) == approx(
        max(a.t_required_mm or 0 for a in result.areas.values())
    )


def test_the_step_is_split_by_plate_and_the_glb_and_dxf_name_each(given, tmp_path):
    _, parts = read_step(given.export(tmp_path / "a.step", "plate"))
    nodes, _ = read_glb(given.export(tmp_path / "a.glb", "plate"))
    for plate in given.schedule.plates:
        assert parts[plate.name].name == plate.label
        assert (parts[plate.name].area / 1e6, nodes[plate.name].area) == approx(
            (2 * plate.surface_m2,) * 2, abs=2 * GIRTH_ERROR_M * plate.length_m
        )
    space = ezdxf.readfile(given.export(tmp_path / "a.dxf")).modelspace()
    assert {"SEAMS", "BUTTS"} <= {entity.dxf.layer for entity in space}
    assert "F5" in {text.dxf.text for text in space.query("TEXT")}


def test_the_glb_has_the_lines_that_go_with_its_colouring(wedge, tmp_path):
    result = assess(wedge, **SHIP, layout={"supports_m": [1, 3, 5.5, 8]}, plates=GIVEN)
    for colour_by, lines in (("bay", {"Frames"}), ("plate", {"Seams"}), ("area", {"Frames", "Seams"})):
        _, document = read_glb(result.export(tmp_path / "a.glb", colour_by))
        assert {node["name"] for node in document["nodes"]} & {"Frames", "Seams"} == lines


def test_the_totals_add_up(given, tmp_path):
    book = openpyxl.load_workbook(given.export(tmp_path / "plates.xlsx"))
    (heading, *plates), (_, *totals, whole) = (list(book[name].values) for name in ("Plates", "Totals"))
    masses = [row[heading.index("mass_t")] for row in plates]
    assert whole[2:] == approx((len(plates), sum(row[3] for row in totals), sum(masses)), rel=1e-4)


def surveyed(hull, path):
    return assess(hull, **SHIP, plates=GIVEN | {"as_built": str(path)})


def as_xlsx(rows):
    book = openpyxl.Workbook()
    for row in [["Gauging, 2026"], [], *rows]:
        book.active.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def as_text(rows, delimiter=",", encoding="utf-8", cell=str):
    csv.writer(text := io.StringIO(), delimiter=delimiter).writerows([[cell(c) for c in row] for row in rows])
    return text.getvalue().encode(encoding)


SAVED = {
    "xlsx": as_xlsx,
    "csv": as_text,
    "semicolons and commas": lambda rows: as_text(
        rows, ";", "cp1252", lambda c: str(c).replace(".", ",") if isinstance(c, float) else c
    ),
    "Unicode text, with units": lambda rows: as_text(
        rows, "\t", "utf-16", lambda c: f"{c} mm" if c == 30.5 else c
    ),
    "small letters": lambda rows: as_text(rows, cell=lambda c: f" {str(c).lower()}"),
}


@pytest.mark.parametrize("saved", SAVED)
def test_a_filled_in_schedule_is_checked_and_marks_a_plate_to_be_renewed(saved, wedge, given, tmp_path):
    heading, *rows = csv.reader(given.export(tmp_path / "plates.csv").read_text("utf-8-sig").splitlines())
    net = given.areas["Mi"].t_net_mm
    filled = {
        ("F5", "P"): (30.5, "", net + 0.6),
        ("F5", "S"): ("", "", net + 0.4),
        ("F6", "P"): (10.0, "AH36", ""),
    }
    at = heading.index("as_built_mm")
    for row in rows:
        row[at : at + 3] = filled.get((row[0], row[1]), ("",) * 3)
    (tmp_path / "filled").write_bytes(SAVED[saved]([heading, *rows]))
    result = surveyed(wedge, tmp_path / "filled")
    assert {name: (survey.fails, survey.renew) for name, survey in result.surveys.items()} == {
        "F5 P": (False, False),
        "F5 S": (True, True),
        "F6 P": (True, None),
    }
    assert result.verdict.startswith("The given design fails 2 of 5 checks")
    again = csv.DictReader(result.export(tmp_path / "plates.csv").read_text("utf-8-sig").splitlines())
    assert [(row["plate"], row["side"]) for row in again if row["action"] == "renew"] == [("F5", "S")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("plate,gauged_mm\nQ99,12", "Line 2 .*'Q99', which is no plate"),
        ("plate,gauged_mm\nF5,0.018", "write 18"),
        ("plate,gauged_mm\nF5,18/19", "Line 2 has '18/19'"),
        ("plate,gauged_mm\nF5,18\nF5 P,17", "gives F5 P again"),
        ("plate,gauged_mm,x_m\nF5,18,41.2", "seams or butts have moved"),
        ("name;thickness\nF5;18", "No row has the headings"),
    ],
)
def test_a_doubtful_schedule_is_refused(text, cause, wedge, tmp_path):
    (tmp_path / "a.csv").write_text(text)
    with pytest.raises(InputError, match=f"a.csv: .*{cause}"):
        surveyed(wedge, tmp_path / "a.csv")


def test_the_filled_in_file_is_never_overwritten(wedge, tmp_path):
    (path := tmp_path / "plates.csv").write_text("plate,gauged_mm\nF5,18")
    with pytest.raises(InputError):
        surveyed(wedge, path).export(path)
    assert path.read_text() == "plate,gauged_mm\nF5,18"
