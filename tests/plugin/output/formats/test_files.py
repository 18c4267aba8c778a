"""The PDF, DXF, spreadsheets and picture, each read back by another library."""

import base64
import csv
import json
from dataclasses import replace

import ezdxf
import numpy as np
import openpyxl
import pypdf
import pytest
from PIL import Image

from icebelt.plugin import assess
from icebelt.plugin.output.formats import parse_formats, write_all
from icebelt.plugin.output.formats.sheets import tables
from icebelt.plugin.output.report import scene
from support.forms import Form

FORM = Form()


@pytest.fixture(scope="module")
def folder(trimmed, tmp_path_factory):
    folder = tmp_path_factory.mktemp("formats")
    write_all(trimmed, folder, parse_formats("json,pdf,dxf,xlsx,csv,png", True))
    return folder


@pytest.fixture(scope="module")
def result(folder):
    return json.loads((folder / "result.json").read_text())


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_the_page_is_a_default():
    assert "html" in parse_formats(None, exact=False)


def test_the_pdf_has_the_name_the_drawings_and_every_figure(folder, result):
    reader = pypdf.PdfReader(folder / "report.pdf")
    pages = [" ".join(page.extract_text().split()) for page in reader.pages]
    assert reader.metadata.title.startswith(result["name"])
    assert result["name"][:-3] in pages[0]
    assert result["verdict"] in pages[0]
    whole = " ".join(pages)
    for title in ("Shell expansion, 1:", "Profile, 1:", "Plan, 1:", "Body plan, 1:", "Hull angles"):
        page = reader.pages[next(n for n, text in enumerate(pages) if title in text)]
        assert page.mediabox.width > page.mediabox.height
    for path in result["workings"]:
        value = result
        for key in path.split("."):
            value = value[int(key) if isinstance(value, list) else key]
        assert (value if isinstance(value, str) else f"{value:.5g}") in whole, path
    for entry in (entry for entry in reader.outline if not isinstance(entry, list)):
        number = reader.get_destination_page_number(entry)
        assert entry.title in pages[number]
        assert f"{entry.title} {number + 1} " in whole  # in the contents


def test_the_dxf_is_at_full_size_with_a_layer_for_each_area(folder, result):
    document = ezdxf.readfile(folder / "drawings.dxf")
    assert not document.audit().has_errors
    assert document.units == ezdxf.units.MM
    space = document.modelspace()
    for code, area in result["areas"].items():
        assert document.layers.get(code).rgb == tuple(bytes.fromhex(area["colour"][1:]))
        assert space.query(f'HATCH[layer=="{code}"]')
    profile, expansion = (np.array(line.get_points("xy")) for line in space.query('LWPOLYLINE[layer=="Mi"]'))
    limits = [result["boundaries"][f"{name}_aft_of_fp_m"] for name in ("stern", "bow_intermediate")]
    for outline in (profile, expansion):
        ends_mm = outline[:, 0].min(), outline[:, 0].max()
        assert ends_mm == pytest.approx([1000 * (FORM.length - aft) for aft in limits], abs=5)
    assert profile[:, 1].max() == pytest.approx(7000 + 600 * limits[0] / result["hull"]["length_m"], abs=5)
    assert expansion[:, 1].min() > 1000 * FORM.depth
    texts = [text.dxf.text for text in space.query("TEXT")]
    assert '=1+1 <b>Ω&Ю</b> "%%%%%%d" </script> ⧵P 雪龙: PC5' in texts  # %%% is DXF's per cent sign


def test_the_workbook_holds_numbers_as_numbers_and_text_as_text(folder, result):
    book = openpyxl.load_workbook(folder / "result.xlsx")
    assert book["Summary"]["B2"].value == result["name"]
    assert all(cell.data_type != "f" for sheet in book for row in sheet.rows for cell in row)
    headings, *values = book["Areas"].values
    for row, area in zip(values, result["areas"].values(), strict=True):
        found = dict(zip(headings, row, strict=True))
        for key in ("code", "status", "t_required_mm", "t_plate_mm", "surface_m2", "plate_mass_t"):
            assert found[key] == pytest.approx(area[key])
    assert [row[0] for row in book["Calculation"].values][1:] == list(result["workings"])


def test_the_csv_files_hold_the_jsons_figures(folder, result):
    for row, area in zip(rows(folder / "areas.csv"), result["areas"].values(), strict=True):
        assert row["t_required_mm"] == str(area["t_required_mm"] or "")  # no requirement is not zero
    for row, station in zip(rows(folder / "stations.csv"), result["bow"]["stations"], strict=True):
        assert {key: float(row[key]) for key in station} == station
        assert float(row["frame"]) == pytest.approx(
            (FORM.length - station["aft_of_fp_m"] - 2) / 0.5, abs=0.01
        )
    assert "fail" in {
        row["verdict"] for row in rows(folder / "checks.csv") if row["path"].startswith("areas.Mi")
    }


def test_boundaries_are_in_the_models_own_coordinates(tmp_path):
    """The model is turned so that its bow points to +y, and moved."""
    model = FORM.shell().rotate((0, 0, 0), (0, 0, 1), 90).translate((3000, -7000, 500))
    assessment = assess(model, ice_class="PC5", uiwl_m=6, liwl_m=4.5)
    assessment.export(tmp_path / "ship.csv")
    found = {row["boundary"]: row for row in rows(tmp_path / "ship-boundaries.csv")}
    bow_mm = 1000 * assessment.requirements.boundaries[0].aft_of_fp_m
    for name, point in {"B / BI": (3000, 83000 - bow_mm, 500), "B / none at FP": (3000, 83000, 8500)}.items():
        assert [float(found[name][f"model_{axis}"]) for axis in "xyz"] == pytest.approx(point, abs=2)
        assert (found[name]["model_unit"], found[name]["frame"]) == ("mm", "")


def test_a_csv_cell_cannot_become_a_formula(trimmed, tmp_path):
    areas = {code: replace(area, name="=1+1") for code, area in trimmed.areas.items()}
    replace(trimmed, requirements=replace(trimmed.requirements, areas=areas)).export(tmp_path / "areas.csv")
    assert {row["name"] for row in rows(tmp_path / "areas.csv")} == {"'=1+1"}


def test_the_picture_shows_each_areas_colour(folder, result):
    pixels = np.asarray(Image.open(folder / "hull.png"), float)[120:-130:3, ::3].reshape(-1, 3)
    hues = pixels / pixels.max(axis=1, keepdims=True).clip(1)
    for code in ("B", "BIi", "Mi", "Ml", "Si"):
        wanted = np.array(list(bytes.fromhex(result["areas"][code]["colour"][1:])))
        assert (np.abs(hues - wanted / wanted.max()).max(axis=1) < 0.02).sum() > 300, code


def test_a_heavy_mesh_is_lightened_for_the_page_and_keeps_its_areas(icebreaker, monkeypatch):
    monkeypatch.setattr(scene, "MOST_TRIANGLES", 20_000)
    found = scene.scene(icebreaker, "thickness")
    points, owners, triangles = (
        np.frombuffer(base64.b64decode(found[key]), kind)
        for key, kind in (("points", "<i2"), ("owners", "u1"), ("triangles", "<u4"))
    )
    assert len(triangles) <= 3 * 20_000 < 3 * len(icebreaker.hull.shell.triangles)
    a, b, c = (points.reshape(-1, 3)[triangles[n::3]] * (icebreaker.hull.length_m / 65000) for n in range(3))
    areas = np.bincount(owners[triangles[::3]], np.linalg.norm(np.cross(b - a, c - a), axis=1) / 2)
    surfaces = {part["code"]: area for part, area in zip(found["parts"], areas, strict=True)}
    assert {code: surfaces[code] for code in icebreaker.areas} == pytest.approx(
        icebreaker.surface_m2, rel=0.06
    )


def test_stations_keep_their_figures_when_a_bulb_adds_its_own(bulk_carrier):
    assessment = assess(bulk_carrier.hull, ice_class="Arc5", uiwl_m=10.5, liwl_m=6.5)
    chapters = {chapter.key: chapter.content for chapter in assessment.requirements.chapters}
    assert chapters["bulb"].stations
    found = [row["alpha_deg"] for row in tables(assessment)["stations"]]
    assert found == [station.alpha_deg for station in chapters["bow"].stations]
