"""Runs the scripts of macros/ in the real FreeCAD. Each notes what it sees, and the tests judge that."""

import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import cadquery as cq
import pytest

from icebelt.plugin.hosts.commands import run
from support.forms import Form
from support.readback import program

MACROS = Path(__file__).parent / "macros"
PATIENCE_S = 600

SHIP = """\
[ship]
name = "=Tug <b>«Лёд»"
hull = "hull.step"
ice_class = "PC6"
uiwl_m = 6.0
liwl_m = 4.125

[structure.B]
spacing_m = 0.35
"""


@dataclass(frozen=True)
class User:
    """Someone with a home folder of their own."""

    home: Path
    work: Path

    @property
    def data(self):
        return self.home / ".local" / "share" / "FreeCAD"

    @property
    def environment(self):
        kept = {key: value for key, value in os.environ.items() if not key.startswith(("FREECAD", "XDG_"))}
        folders = kept["PATH"].split(os.pathsep)
        return kept | {
            "PATH": os.pathsep.join(
                path for path in folders if path in os.defpath or not Path(path, "icebelt").exists()
            ),
            "HOME": str(self.home),
            "LC_ALL": "C.UTF-8",
            "MACROS": str(MACROS),
            "QTWEBENGINE_DISABLE_SANDBOX": "1",  # else FreeCAD does not start as root
        }

    def install(self):
        command = [sys.executable, "-m", "icebelt.plugin", "freecad", "install"]
        done = subprocess.run(command, cwd=self.work, env=self.environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return self

    def headless(self, macro):
        return self._run([], program("freecadcmd", "FreeCADCmd"), macro)

    def window(self, macro):
        screen = [program("xvfb-run"), "-a", "-s", "-screen 0 1024x768x24"]
        settings = self.home / ".config" / "FreeCAD"
        settings.mkdir(parents=True, exist_ok=True)
        shutil.copy(MACROS / "user.cfg", settings)
        return self._run(screen, program("freecad", "FreeCAD"), macro)

    def _run(self, screen, freecad, macro):
        notes = self.home / f"{macro}.json"
        with subprocess.Popen(
            # Only FreeCAD gets the odd temporary folder: xvfb-run fails on a space in its own.
            [*screen, "env", f"TMPDIR={self.home}", freecad, str(MACROS / "run_macro.py")],
            cwd=self.work,
            env=self.environment | {"MACRO": macro, "NOTES": str(notes)},
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
            start_new_session=True,
        ) as process:
            try:
                output = process.communicate(timeout=PATIENCE_S)[0]
            except BaseException:
                os.killpg(process.pid, signal.SIGKILL)
                raise
        assert notes.exists(), output
        seen = json.loads(notes.read_text())
        if "crash" in seen or "Traceback" in output:
            pytest.fail(f"{output}\n{seen.get('crash', '')}", pytrace=False)
        return seen


@pytest.fixture(scope="session")
def work(tmp_path_factory):
    """A folder with a 90 m hull and its ship file."""
    folder = tmp_path_factory.mktemp("верфь 1")
    cq.exporters.export(Form().shell(), str(tmp := tmp_path_factory.mktemp("hull") / "hull.step"))
    shutil.copyfile(tmp, folder / "hull.step")
    (folder / "ship.toml").write_text(SHIP, encoding="utf-8")
    return folder


@pytest.fixture(scope="session")
def new_user(tmp_path_factory, work):
    program("freecadcmd", "FreeCADCmd")
    return lambda: User(tmp_path_factory.mktemp("home é"), work)


@pytest.fixture(scope="session")
def command_line(work):
    def assess(source, *flags):
        out = Path(tempfile.mkdtemp(dir=work))
        status = run(["assess", str(work / source), *map(str, flags), "--formats", "json", "--out", str(out)])
        assert status in (0, 1, 3)
        return json.loads((out / "result.json").read_text())

    return assess


@pytest.fixture(scope="session")
def expected(command_line):
    return command_line("ship.toml")


@pytest.fixture(scope="session")
def assert_same_figures():
    def check(areas, result):
        """`areas` as a macro noted them, against a result.json."""
        wanted = {code: area for code, area in result["areas"].items() if area["surface_m2"] > 0}
        assert areas.keys() == wanted.keys()
        for code, area in wanted.items():
            assert areas[code]["Status"] == area["status"]
            for name, key, factor, tolerance in (
                ("RequiredThickness", "t_required_mm", 1, 1e-5),
                ("NetThickness", "t_net_mm", 1, 1e-5),
                ("PlateThickness", "t_plate_mm", 1, 0),
                ("Pressure", "pressure_mpa", 1e3, 1e-5),
                ("ShellArea", "surface_m2", 1e6, 1e-3),
            ):
                value = None if area[key] is None else pytest.approx(area[key] * factor, rel=tolerance)
                assert areas[code].get(name) == value, (code, name)

    return check


@pytest.fixture(scope="session")
def life(new_user):
    """It also leaves macro.FCStd."""
    return new_user().install().headless("macro_life")
