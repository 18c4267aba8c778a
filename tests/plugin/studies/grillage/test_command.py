import json
import os
import signal
import subprocess
import sys
import time
from importlib import resources
from pathlib import Path

import pytest
from release.pinned import assert_keeps

from icebelt.plugin.hosts.commands import run
from icebelt.plugin.shipfile import ShipFile

HULL = resources.files("icebelt.example_models") / "icebreaker.step"
SHIP = f"""
[ship]
name = "<b>Tug</b>"
hull = '{HULL}'
ice_class = "PC5"
uiwl_m = 7.0
liwl_m = 7.0

[structure]
spacing_m = 0.75
span_m = 1.3
frame = "FB 280x17"
web_frame_spacing_m = 2.25
yield_mpa = 235

[grillage]
bulkheads_m = [48.0, 52.5]
decks_m = [5.4, 8.1]
web_frame = "FB 470x11"
stringer = "FB 470x11"
"""
DECKS = ["1-belt-top.inp", "2-belt-bottom.inp", "3-web-frame.inp", "4-stringer.inp"]

posix_only = pytest.mark.skipif(os.name != "posix", reason="the stand-in solver is a shell script")


@pytest.fixture
def ship(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = tmp_path / "tug.toml"
    path.write_text(SHIP, encoding="utf-8")
    return path


@pytest.fixture
def hull_read_once(icebreaker, monkeypatch):
    monkeypatch.setattr(ShipFile, "load_hull", lambda *_: icebreaker.hull)


def stand_in(folder, script):
    path = folder / "ccx"
    path.write_text(f'#!/bin/sh\nif [ "$1" = -v ]; then echo "This is Version 0.0"; exit; fi\n{script}\n')
    path.chmod(0o755)
    return str(path)


def test_no_solve_writes_just_the_four_decks_and_needs_no_solver(ship, hull_read_once, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert run(["grillage", "tug.toml", "--area", "mi", "--no-solve"]) == 0
    assert sorted(path.name for path in Path("tug-grillage-Mi").iterdir()) == DECKS


@pytest.mark.parametrize(
    ("old", "new", "flags", "words"),
    [
        ("", "", ["--ccx", "nowhere"], "sudo apt install calculix-ccx"),
        ("", "", ["--ccx", sys.executable], "does not run as CalculiX"),
        ("", "", ["--area", "Mb"], "not an area of the ice belt"),
        ("", "", ["--jobs", "0"], "--jobs is 0"),
        ("[grillage]", "[grillage.B]", [], "no [grillage] for Mi"),
        ("[grillage]", "[grillage.MI]", [], "Did you mean 'Mi'?"),
        ('"PC5"', '"Arc5"', [], "that of Polar Class"),
        ("decks_m", "deck_m", [], "Did you mean 'decks_m'?"),
        ("[48.0, 52.5]", "[48000, 52500]", [], "If that is in mm, write 48."),
        ("[5.4, 8.1]", "[5.4, 7, 8.1]", [], "decks_m takes two positions"),
        ('web_frame = "FB 470x11"', 'web_frame = "big"', [], "web_frame: The frame 'big' cannot be read"),
        ('stringer = "FB 470x11"', "stringers_m = [7.0]", [], "stringers_m needs stringer"),
        ("[grillage]", "[grillage]\nstringers_m = [9.0]", [], "stringers_m is 9; give 5.5 to 8 m"),
    ],
)
def test_bad_input_is_refused_before_the_hull_is_read(ship, capsys, old, new, flags, words):
    ship.write_text(SHIP.replace(old, new).replace(str(HULL), "absent.step"), encoding="utf-8")
    assert run(["grillage", "tug.toml", *flags]) == 2
    assert words in capsys.readouterr().err
    assert [path.name for path in ship.parent.iterdir()] == ["tug.toml"]


@posix_only
def test_a_solver_that_fails_gives_no_capacity_and_no_pass(ship, hull_read_once, tmp_path):
    solver = stand_in(tmp_path, 'echo " *ERROR: increment size smaller than minimum"; exit 201')
    assert run(["grillage", "tug.toml", "--ccx", solver, "--out", "out"]) == 1
    result = json.loads(Path("out/grillage.json").read_text())
    assert (result["verdict"], result["capacity_mpa"], result["utilisation"]) == ("not assessed", None, None)
    assert all("did not converge" in case["ending"] for case in result["cases"])
    page = Path("out/grillage.html").read_text(encoding="utf-8")
    assert "was not assessed" in page
    assert "<b>Tug" not in page


@posix_only
def test_ctrl_c_ends_every_solver_and_writes_nothing(ship, tmp_path):
    started = tmp_path / "started"
    started.touch()
    solver = stand_in(tmp_path, f"echo $$ >> '{started}'; exec sleep 120")
    program = "import sys; from icebelt.plugin.cli import main; sys.exit(main())"
    arguments = ["grillage", "tug.toml", "--ccx", solver, "--jobs", "2", "--out", "out"]
    with subprocess.Popen([sys.executable, "-c", program, *arguments], stdout=subprocess.DEVNULL) as process:
        while len(started.read_text().split()) < 2 and process.poll() is None:
            time.sleep(0.05)
        process.send_signal(signal.SIGINT)  # to icebelt alone, so the solvers hear nothing of it
    assert process.returncode == 130
    pids = started.read_text().split()
    assert len(pids) == 2
    for pid in pids:
        with pytest.raises(ProcessLookupError):
            os.kill(int(pid), 0)
    assert not Path("out").exists()


@pytest.mark.slow
def test_a_small_grillage_is_solved_and_reported(ccx, ship, capsys):
    status = run(["grillage", "tug.toml", "--out", "out"])
    result = json.loads(Path("out/grillage.json").read_text())
    assert (status, result["verdict"]) == (0, "pass")
    by_the_steps = ["*curve*", "*deflection*", "*strain*", "*ending", "*tangent*"]
    assert_keeps("tug-grillage", result, ignoring=["name", "*.name", *by_the_steps], tolerance=0.02)
    assert result["capacity_mpa"] == min(case["capacity_mpa"] for case in result["cases"])
    load = result["load"]
    for case in result["cases"]:
        assert case["patch"]["resultant_mn"] == pytest.approx(
            load["pressure_mpa"] * load["width_m"] * load["height_m"], rel=0.01
        )
    web_frame = result["cases"][2]
    assert not web_frame["is_lower_bound"]
    assert web_frame["curve"][-1]["pressure_mpa"] > web_frame["capacity_mpa"] > load["pressure_mpa"]
    assert Path("out/grillage.html").read_text(encoding="utf-8").count("data:image/png") == 12
    assert sorted(path.name for path in Path("out").glob("*.inp")) == DECKS
    assert "Midspan of the stringer: 2% of the design pressure" in capsys.readouterr().err
