"""`icebelt equipment` and `icebelt flood`, from a ship file to the files written."""

import json
from pathlib import Path

import pytest

from icebelt import example_models
from icebelt.plugin.hosts.commands import run

EXAMPLE = Path(example_models.__file__).with_name("bulk_carrier.toml")
ODD_NAME = "<script>[red]$x^$"
BARGE = f"""
[ship]
name = "{ODD_NAME}"
hull = "barge.step"
bow = "+x"

[equipment]
summer_draught_m = 6
funnels = [{{ name = "{ODD_NAME}", aft_m = 10, fore_m = 15, breadth_m = 6, height_m = 10 }}]
anchor_kg = 3300

[flooding]
notation = "BC-B"
contracted = 2019-03-01
lightship = [{{ aft_m = 0, fore_m = 100, mass_t = 6000 }}]
holds = [{{ name = "{ODD_NAME}", aft_m = 40, fore_m = 60, floor_m = 0 }}]
sections = [{{ x_m = 50, yield_mpa = 235, deck_modulus_m3 = 9 }}]
conditions = [{{ name = "{ODD_NAME}" }}]
"""
FILES = {"equipment": "equipment", "flood": "flooding"}


def results(command, ship_file, out):
    status = run([command, str(ship_file), "--out", str(out)])
    if not out.exists():
        return status, None, None
    data, page = ((out / f"{FILES[command]}.{kind}").read_text("utf-8") for kind in ("json", "html"))
    return status, json.loads(data), page


@pytest.fixture
def on_barge(tmp_path, box):
    def command(name, old="", new=""):
        assert old in BARGE
        box.export(str(tmp_path / "barge.step"))
        (tmp_path / "barge.toml").write_text(BARGE.replace(old, new) if old else BARGE)
        return results(name, tmp_path / "barge.toml", tmp_path / "out")

    return command


@pytest.mark.parametrize("command", FILES)
def test_the_flag_that_a_refusal_names_is_taken(on_barge, command, tmp_path, capsys):
    assert on_barge(command, 'bow = "+x"')[0] == 2
    assert "--bow=+x" in capsys.readouterr().err
    assert run([command, str(tmp_path / "barge.toml"), "--bow=+x", "--out", str(tmp_path / "out")]) == 0


def test_equipment(on_barge, capsys):
    status, result, page = on_barge("equipment")
    assert status == 0
    assert result["equipment_number"] == pytest.approx(12300 ** (2 / 3) + 2 * (120 + 60) + 63.2, rel=1e-5)
    assert result["anchoring"]["anchor_kg"] == 2850
    assert result["workings"]["equipment_number"]["clause"] == "RS III 3.2.1-1"
    assert ODD_NAME in capsys.readouterr().out
    assert "&lt;script&gt;[red]$x^$" in page and ODD_NAME not in page


def test_flood_takes_the_draught_from_the_equipment_section(on_barge, capsys):
    status, result, page = on_barge("flood")
    assert (status, result["applicability"]["applies"]) == (0, False)
    flooded = result["conditions"][ODD_NAME]["flooded"][ODD_NAME]["still_water"]
    assert flooded["draught_fore_m"] == pytest.approx(6000 / 1.025 / (2000 - 380))
    assert ODD_NAME in capsys.readouterr().out
    assert "&lt;script&gt;[red]$x^$" in page and ODD_NAME not in page


@pytest.mark.parametrize(
    ("command", "old", "new", "status", "said"),
    [
        ("equipment", "anchor_kg = 3300", "anchor_kg = 2000", 1, "1 fail"),
        (
            "equipment",
            "breadth_m = 6, height_m = 10",
            "breadth_m = 28, height_m = 55",
            3,
            "outside the table",
        ),
        ("flood", "deck_modulus_m3 = 9", "deck_modulus_m3 = 1", 1, "1 fail"),
        ("flood", "mass_t = 6000", "mass_t = 22000", 1, "no equilibrium below the deck"),
        ("flood", "conditions = ", "# ", 0, "give the lightship"),
    ],
)
def test_exit_status(on_barge, capsys, command, old, new, status, said):
    found, result, page = on_barge(command, old, new)
    assert found == result["exit_status"] == status
    assert said in capsys.readouterr().out and said in page


@pytest.mark.parametrize(
    ("command", "old", "new", "cause"),
    [
        ("equipment", "summer_draught_m = 6", "", "needs summer_draught_m"),
        ("equipment", "summer_draught_m = 6", "summer_draught_m = 6000", "If that is in mm, write 6"),
        ("equipment", "summer_draught_m = 6", "summer_draught_m = 13", "13"),
        ("equipment", "funnels", "funnel", "Did you mean 'funnels'?"),
        ("flood", BARGE[BARGE.index("[flooding]") :], "", "a section [flooding]"),
        ("flood", "contracted = 2019-03-01", "summer_draught_m = 7", "differ in summer_draught_m"),
        ("flood", "deck_modulus_m3 = 9", "deck_modulus_m3 = 9e6", "If that is in cm³, write 9"),
        ("flood", "holds = [", 'holds = [{ name = "2", aft_m = 9, fore_m = 41, floor_m = 0 }, ', "overlap"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_input_writes_nothing(on_barge, capsys, command, old, new, cause):
    assert on_barge(command, old, new) == (2, None, None)
    assert cause in capsys.readouterr().err


def test_the_example_ship_has_her_equipment(tmp_path):
    status, result, _ = results("equipment", EXAMPLE, tmp_path / "out")
    assert (status, result["warnings"]) == (0, [])
    assert result["number"]["effective_height_m"] == pytest.approx(4.5 + 5 * 2.8)


def test_the_example_ship_survives_every_flooding(tmp_path):
    status, result, _ = results("flood", EXAMPLE, tmp_path / "out")
    assert (status, result["warnings"], result["applicability"]["applies"]) == (0, [], True)
    assert all(required["departure"] and required["arrival"] for required in result["required_conditions"])
    cases = [case for c in result["conditions"].values() for case in (c["intact"], *c["flooded"].values())]
    assert len(cases) == 14 * 6
    for case in cases:
        for curve in (case["still_water"]["shear_kn"], case["still_water"]["moment_knm"]):
            assert max(abs(curve[0]), abs(curve[-1])) < 1e-4 * max(map(abs, curve))


def test_the_terminal_does_not_round_a_greatest_tow_up_to_a_marking_that_fails(on_barge, capsys):
    on_barge("equipment", "anchor_kg = 3300", "tow_line_mbl_kn = 1450")
    line = next(line for line in capsys.readouterr().out.splitlines() if "Greatest safe towing" in line)
    assert line.split()[-1] == "118.29"  # 0.8 × 1450 / 9.80665 = 118.287


def test_the_equipment_number_stays_on_the_screen(on_barge, capsys):
    _, result, _ = on_barge("equipment")
    assert f"Equipment number: {result['equipment_number']:.1f}" in capsys.readouterr().out.splitlines()[-8:]


def test_the_rules_wording_of_a_condition_is_on_the_page_and_not_in_the_terminal(tmp_path, capsys):
    _, _, page = results("flood", EXAMPLE, tmp_path / "out")
    out = capsys.readouterr().out
    assert "hatchway" in page and "hatchway" not in out and "homogeneous" in out
