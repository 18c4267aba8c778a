"""The commands, run as a user would on a small polynomial hull."""

import json
import math
import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from pytest import approx

from icebelt.plugin.hosts.commands import run
from icebelt.plugin.ice.compare import AreaSummary, Variant, cell
from icebelt.rules.formula import FORMULAS
from icebelt.rules.requirements import Status
from support.forms import Form

ICE = ["--class", "PC4", "--uiwl", "6", "--liwl", "4.5"]
SHIP = '[ship]\nhull = "hull.step"\nice_class = "PC4"\nuiwl_m = 6\nliwl_m = 4.5\n'
JSON = ["--formats", "json", "--out", "out"]


@pytest.fixture(scope="module")
def step(tmp_path_factory):
    path = tmp_path_factory.mktemp("hull") / "hull.step"
    Form().shell().exportStep(str(path))
    return path.read_bytes()


@pytest.fixture
def icebelt(step, tmp_path, monkeypatch, capsys):
    """Runs a command in a folder that holds `hull.step` and `ship.toml`."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("COLUMNS", raising=False)
    Path("hull.step").write_bytes(step)

    def call(*arguments, ship=SHIP):
        Path("ship.toml").write_text(ship, encoding="utf-8")
        status = run(arguments)
        return status, *capsys.readouterr()

    return call


def read(name):
    return json.loads(Path(name).read_text())


def test_assess_prints_what_it_writes_and_measures_the_closed_form(icebelt, monkeypatch):
    monkeypatch.setenv("ICEBELT_PROGRESS", "lines")
    status, out, err = icebelt("assess", "hull.step", *ICE, "--unprotected", "--framing", "45", *JSON)
    result = read("out/result.json")
    assert status == 0
    assert result["hull"]["displacement_t"] == approx(1.025 * Form().volume(), rel=1e-3)
    assert result["boundaries"]["bow_aft_of_fp_m"] == approx(
        30 * (1 - math.tan(math.radians(10)) * 30 / 16), abs=0.01
    )
    assert (result["areas"]["B"]["t_addition_mm"], result["areas"]["B"]["structure"]["framing_deg"]) == (
        5,
        45,
    )
    assert f"{result['areas']['B']['t_required_mm']:.2f}" in out
    assert "Applying the rules" in err.splitlines()


def test_a_failed_check_exits_1_and_a_name_stays_text(icebelt):
    ship = SHIP + 'name = "[bold]A[/x] \\u001b[2J:ship:"\n[structure.B]\nthickness_mm = 12\n'
    status, out, _ = icebelt("assess", "ship.toml", *JSON, ship=ship)
    assert (status, read("out/result.json")["areas"]["B"]["checks"]["plate"]["verdict"]) == (1, "fail")
    assert out.startswith("[bold]A[/x] \ufffd[2J:ship:")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["assess", "hull.step"], "Give the ice class, the upper ice waterline and the lower"),
        (["assess", "none.step", *ICE], "does not exist"),
        (["assess", "none.toml"], "does not exist"),
        (["assess", "ship.toml", "--liwl", "7"], "above the UIWL"),
        (["assess", "ship.toml", "--uiwl", "nan"], "finite"),
        (["assess", "ship.toml", "--uiwl", "14"], "14"),
        (["assess", "ship.toml", "--uiwl", "6m"], "without its unit"),
        (["assess", "ship.toml", "--baseline", "1,500"], "decimals or thousands"),
        (["assess", "ship.toml", "--liwl", "6,5"], "6.5"),
        (["assess", "ship.toml", "--spacing", "400"], "write 0.4"),
        (["assess", "ship.toml", "--formats", "jsn"], "jsn"),
        (["assess", "ship.toml", "--colour-by", "mass"], "mass"),
        (["assess", "ship.toml", "--out", "hull.step"], "is a file"),
        (["assess", "ship.toml", "--body", "Rudder"], "Rudder"),
        (["assess", "ship.toml", "--spacng", "1"], "--spacing"),
        (["init", "hull.step", "--out", "ship.toml"], "exists already"),
        (["compare", "a.step", "b.step", *ICE], "No variant could be assessed"),
        (["optimise", "ship.toml", "--out", "ship.toml"], "is an input"),
        (["rules", "polr"], "Did you mean 'polar'"),
    ],
)
def test_bad_input_exits_2_with_a_message_and_writes_nothing(icebelt, arguments, message):
    status, out, err = icebelt(*arguments)
    assert (status, out) == (2, "")
    assert message in err
    assert sorted(path.name for path in Path().iterdir()) == ["hull.step", "ship.toml"]
    assert Path("ship.toml").read_text() == SHIP


def test_help_rules_and_a_typo_import_no_cad_kernel(tmp_path):
    (tmp_path / "ship.toml").write_text(SHIP + "[structure]\nspcing_m = 1\n")
    script = (
        "import sys; from icebelt.plugin.hosts.commands import run;"
        "codes = [run(a) for a in (['--help'], ['--version'], ['rules'], ['assess', 'ship.toml'])];"
        "print(codes, sorted({'OCP', 'cadquery', 'matplotlib'} & set(sys.modules)))"
    )
    done = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, encoding="utf-8", errors="replace"
    )
    assert done.stdout.splitlines()[-1] == "[0, 0, 0, 2] []"


def test_rules_lists_every_formula_and_can_keep_to_one_grade(icebelt):
    _, out, _ = icebelt("rules")
    assert all(formula.label in out for formula in FORMULAS.values())
    assert "17.69" in out
    _, out, _ = icebelt("rules", "polar", "--grade", "unverified")
    assert ("least_grade" in out, "protected_additions" in out, "17.69" in out) == (True, False, False)


def test_inspect_needs_no_class(icebelt):
    status, out, _ = icebelt("inspect", "hull.step", "--scale", "2", "--json")
    assert (status, json.loads(out)["height_m"], json.loads(out)["bow"]) == (0, approx(20), "+x")
    assert "Length overall" in icebelt("inspect", "ship.toml")[1]


def test_init_guesses_no_draught_and_every_example_in_it_is_valid(icebelt):
    assert icebelt("init", "hull.step", "--out", "new")[0] == 0
    text = Path("new/hull.toml").read_text(encoding="utf-8")
    assert tomllib.loads(text)["ship"] == {"name": "hull", "hull": "../hull.step", "icebreaker": False}
    lines = [line.removeprefix("# ") for line in text.splitlines()[2:] if "bodies" not in line]
    Path("new/hull.toml").write_text("\n".join(lines).replace("98.0", "87.0"), encoding="utf-8")
    status, _, err = icebelt("assess", "new/hull.toml", *JSON)
    assert (status in (0, 1), err) == (True, "")


def test_compare_takes_one_hull_through_every_class(icebelt):
    status, out, _ = icebelt("compare", "ship.toml", "--out", "out")
    variants = read("out/compare.json")["variants"]
    masses = [variant["plate_mass_t"] for variant in variants]
    assert (status, [variant["notation"] for variant in variants]) == (0, [f"PC{n}" for n in range(1, 8)])
    assert masses == sorted(masses, reverse=True)
    assert f"{masses[0]:.0f}" in out
    assert Path("out/compare.png").read_bytes().startswith(b"\x89PNG")
    icebelt("assess", "ship.toml", *JSON)
    assert (
        variants[3]["areas"]["B"]["t_required_mm"] == read("out/result.json")["areas"]["B"]["t_required_mm"]
    )


def test_compare_puts_two_rule_sets_side_by_side(icebelt):
    status, out, _ = icebelt("compare", "ship.toml", "--class", "pc 5, arc5", "--out", "out")
    polar, register = read("out/compare.json")["variants"]
    assert (status, polar["complete"], register["complete"]) == (0, True, False)
    shown_mm = float(re.search(r"([\d.]+) net\*", out)[1])
    assert 0 <= shown_mm - register["areas"]["AI"]["t_net_mm"] < 0.1
    assert "* provisional" in out and "outside" not in out
    assert polar["areas"]["BIi"]["name"] in out


def test_one_bad_variant_does_not_stop_the_others(icebelt):
    Path("$\\bad{$.step").write_text("not a hull")
    status, out, _ = icebelt("compare", "$\\bad{$.step", "hull.step", *ICE, "--out", "out")
    bad, good = read("out/compare.json")["variants"]
    assert (status, bad["plate_mass_t"], good["error"], good["complete"]) == (3, None, None, True)
    assert bad["error"].split()[0] in out


def test_optimise_writes_a_ship_file_that_passes_and_says_what_it_saves(icebelt):
    given = '[structure]\nthickness_mm = 30\nframe = "FB 400x30"\ngauged_mm = 9\n[optimise]\nkinds = ["FB"]\n'
    status, _, _ = icebelt(
        "optimise", "ship.toml", "--out", "new", ship=SHIP + given + "[optimise.B]\nspacing_m = [0.5]\n"
    )
    assert (status, icebelt("assess", "new/optimised.toml", *JSON)[0]) == (0, 0)
    found, areas = read("new/optimise.json"), read("out/result.json")["areas"]
    surface_m2 = sum(area["surface_m2"] for area in areas.values() if area["t_required_mm"])
    assert found["mass_before_t"] == approx(surface_m2 * 0.060 * 7.85)
    assert found["mass_saved_t"] == approx(
        found["mass_before_t"] - sum(a["mass_t"] for a in found["areas"].values())
    )
    assert areas["B"]["structure"]["spacing_m"] == 0.5
    assert {check["verdict"] for area in areas.values() for check in area["checks"].values()} == {"pass"}


def test_optimise_exits_1_where_nothing_passes(icebelt):
    status, out, _ = icebelt(
        "optimise", "ship.toml", "--out", "new", ship=SHIP + '[optimise]\nframes = ["HP 240x12"]\n'
    )
    found = read("new/optimise.json")["areas"]
    assert (status, found["B"]["frame"], found["Sb"]["frame"]) == (1, None, "HP 240x12")
    assert "Nothing in the ranges passes in B, " in out and "design passes" not in out


def test_optimise_judges_the_new_design_and_shares_the_ships_folder_with_compare(icebelt):
    _, optimised, _ = icebelt("optimise", "ship.toml", ship=SHIP + '[optimise]\nkinds = ["FB"]\n')
    _, compared, _ = icebelt("compare", "ship.toml", "--class", "PC1,PC2")
    assert "The new design passes" in optimised
    assert "--grade unverified" in optimised and "--grade unverified" in compared
    assert {"optimise.json", "compare.json"} < {path.name for path in Path("ship-icebelt").iterdir()}
    for result in (read("ship-icebelt/optimise.json"), *read("ship-icebelt/compare.json")["variants"]):
        assert "Frames span 2 m (span_m)." in result["assumptions"]


def test_files_of_an_earlier_run_are_named_when_they_are_not_renewed(icebelt):
    assert "earlier run" not in icebelt("assess", "ship.toml", "--formats", "json,glb", "--out", "out")[1]
    assert "not renewed: annotated.glb\n" in icebelt("assess", "ship.toml", "--class", "PC1", *JSON)[1]


@pytest.mark.parametrize(("t_net_mm", "shown"), [(15.42, "15.5 net*"), (15.5, "15.5 net*")])
def test_a_compared_net_thickness_is_never_rounded_down(t_net_mm, shown):
    area = AreaSummary("Bow", Status.PROVISIONAL, t_net_mm, None, None, 1.0, None)
    assert cell(Variant(source="", notation="Arc5", areas={"AI": area}), "AI") == shown


def test_the_terminal_explains_its_symbols_and_totals_no_unknown_mass(icebelt):
    _, out, _ = icebelt("assess", "ship.toml", "--class", "Arc5", *JSON, "--verbose")
    assert "α: Waterline angle" in " ".join(out.split())
    assert "All with a thickness" not in out


def test_the_demo_prints_one_screen(icebelt):
    status, out, _ = icebelt("demo", "--formats", "json")
    assert (status, len(out.splitlines()) <= 24) == (0, True)
    assert "passes all" in out and "Assumed" not in out


def test_help_cuts_no_summary_short(icebelt):
    assert "..." not in icebelt("--help")[1].partition("Commands:")[2]


def test_init_asks_only_for_what_is_missing(icebelt):
    assert "Fill in uiwl_m, liwl_m, then" in icebelt("init", "hull.step", "--class", "PC4")[1]


def test_a_code_page_without_greek_loses_no_sign():
    command = [sys.executable, "-m", "icebelt.plugin", "rules", "polar"]
    printed = subprocess.run(
        command, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, capture_output=True
    ).stdout
    assert b"?" not in printed
    assert b"sigma_y" in printed


def test_a_file_name_that_is_not_utf_8(icebelt):
    name = os.fsdecode(b"h\xe9ll.step")
    Path("hull.step").rename(name)
    assert icebelt("assess", name, *ICE, "--formats", "json,csv", "--out", "out")[0] == 0
    assert json.loads(Path("out/result.json").read_text())["name"] == "h\ufffdll"
    status, _, error = icebelt("init", name)
    assert (status, "Rename it" in error) == (2, True)


def test_a_baltic_class_needs_the_output_or_the_propeller(icebelt):
    baltic = ["assess", "hull.step", "--class", "ICE-1A*", *ICE[2:], *JSON]
    status, _, error = icebelt(*baltic)
    assert (status, "--power" in error, Path("out").exists()) == (2, True, False)
    assert icebelt(*baltic, "--propeller", "4")[0] == 0
    assert json.loads(Path("out/result.json").read_text())["areas"]["mid"]["status"] == "provisional"


def test_init_optimise_and_assess_serve_a_baltic_class(icebelt):
    assert icebelt("init", "hull.step", "--class", "1a", *ICE[2:], "--power", "4000")[0] == 0
    assert tomllib.loads(Path("hull.toml").read_text())["fsicr"] == {"power_kw": 4000}
    assert icebelt("optimise", "hull.toml", "--out", "new.toml")[0] == 0
    status, printed, _ = icebelt("assess", "new.toml", *JSON)
    assert (status, "passes all" in printed) == (0, True)


def test_compare_sets_rule_sets_side_by_side_in_steel_and_power(icebelt):
    flags = ["--class", "1AS,PC6,Arc5", "--power", "6000", "--propeller", "4", "--out", "out"]
    status, printed, _ = icebelt("compare", "ship.toml", *flags)
    baltic, polar, _ = json.loads(Path("out/compare.json").read_text())["variants"]
    assert (status, baltic["notation"], polar["required_power_kw"]) == (0, "IA Super", None)
    assert re.search(rf"Engine output, kW +{math.ceil(baltic['required_power_kw'])} +n/a +n/a", printed)
    assert "[fsicr] has no effect" not in printed
