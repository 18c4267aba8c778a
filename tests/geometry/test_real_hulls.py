"""Other people's hulls, and two with exact results, from a folder of test data that is not distributed."""

import json
import shlex

import pytest

from icebelt.plugin import assess
from icebelt.plugin.hosts.commands import run
from icebelt.plugin.output.terminal import summary
from support.measures import assert_step_agrees
from support.readback import SHARED, read_glb

pytestmark = pytest.mark.slow

TABLE = SHARED / "hulls" / "expected.json"
ROWS = json.loads(TABLE.read_text()) if TABLE.exists() else []
BOW_TO_MINUS_X = ("dtmb5415", "kcs", "hullmod", "s175")


def assessed(hull, flags, folder, monkeypatch):
    seen = []
    monkeypatch.setattr(summary, "show", lambda _, assessment, *__: seen.append(assessment))
    status = run(["assess", str(hull), *shlex.split(flags), "--formats=json,glb", f"--out={folder}"])
    assert status in (0, 3)
    return json.loads((folder / "result.json").read_text()), seen[0]


@pytest.mark.parametrize("row", ROWS, ids=[row["file"] for row in ROWS])
def test_a_real_hull_against_ray_casting(row, tmp_path, monkeypatch):
    result, assessment = assessed(TABLE.parent / row["file"], row["flags"], tmp_path, monkeypatch)
    expected = {key: row[key] for key in ("displacement_t", "waterline_length_m", "breadth_m") if key in row}
    assert {key: result["hull"][key] for key in expected} == pytest.approx(
        expected, rel=row.get("tolerance", 0.005)
    )
    assert result["model"]["bow"] == ("-x" if row["file"].startswith(BOW_TO_MINUS_X) else "+x")
    if "bulbous" in row:
        assert (result["bow"]["form"] == "bulbous") == row["bulbous"]
    if "bow_aft_of_fp_m" in row:
        margin = 0.01 * row["waterline_length_m"]
        assert result["boundaries"]["bow_aft_of_fp_m"] == pytest.approx(row["bow_aft_of_fp_m"], abs=margin)
    parts, _ = read_glb(tmp_path / "annotated.glb")
    surfaces = {code: area["surface_m2"] for code, area in result["areas"].items() if area["surface_m2"]}
    assert {code: parts[code].area for code in surfaces} == pytest.approx(surfaces, rel=1e-3)
    if assessment.hull.source.exact:
        assert_step_agrees(assessment, tmp_path)


@pytest.mark.skipif(not ROWS, reason="the real hulls are not at hand")
def test_a_rhino_file_gives_what_its_iges_export_does():
    own, exported = (
        assess(TABLE.parent / name, ice_class="PC6", uiwl_m=8, liwl_m=6)
        for name in ("hullmod-160m.3dm", "hullmod-160m-rhino.igs")
    )
    assert own.painting.uiwl.displacement_t == pytest.approx(exported.painting.uiwl.displacement_t, rel=1e-4)
    assert own.plate_mass_t == pytest.approx(exported.plate_mass_t, rel=1e-3)


@pytest.mark.parametrize("path", sorted(SHARED.glob("reference/*.json")), ids=lambda path: path.stem)
def test_a_reference_case_against_its_polynomials(path, tmp_path, monkeypatch):
    case = json.loads(path.read_text())
    result, assessment = assessed(path.parent / case["hull_file"], case["flags"], tmp_path, monkeypatch)
    compare(result, case["expected"], "", case["expected"]["hull"]["length_m"])
    assert_step_agrees(assessment, tmp_path)


def compare(found, expected, key, length_m):
    if isinstance(expected, dict):
        for name, value in expected.items():
            compare(found[name], value, f"{key}.{name}", length_m)
    elif isinstance(expected, list):
        for index, (one, other) in enumerate(zip(found, expected, strict=True)):
            compare(one, other, f"{key}.{index}", length_m)
    elif expected is None or isinstance(expected, str):
        assert found == expected, key
    elif key.endswith("_deg"):
        assert found == pytest.approx(expected, abs=0.02), key
    elif key.endswith("aft_of_fp_m"):
        assert found == pytest.approx(expected, abs=5e-4 * length_m), key
    elif key.endswith("surface_m2"):
        assert found == pytest.approx(expected, rel=0.01, abs=1), key
    else:
        assert found == pytest.approx(expected, rel=2e-3), key
