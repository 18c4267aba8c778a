"""The program's watch over its command. The reader is swapped for one that fails as a kernel can."""

import json
import os
import signal
import subprocess
import sys
import time

import pytest

from icebelt.plugin import assess
from icebelt.plugin.processes import aside, heartbeat
from support.forms import Form
from support.readback import read_step

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the swap reaches the command by fork")

PROGRAM = """
import ctypes, os, sys, time
import icebelt.geometry
from icebelt.plugin import cli

def load_hull(*args, **options):
    print("reading", os.getpid(), flush=True)
    {fault}

icebelt.geometry.load_hull = load_hull
sys.exit(cli.main(["demo", "--out", "out"]))
"""
HANG = (
    "ctypes.PyDLL(None).system(b'sleep 8 >&- 2>&-')"  # holds the GIL and ignores SIGINT, as the kernel does
)


def start(fault, folder, **variables):
    command = [sys.executable, "-c", PROGRAM.format(fault=fault)]
    environment = os.environ | {"TMPDIR": str(folder)} | variables
    return subprocess.Popen(
        command, cwd=folder, env=environment, text=True, stdout=subprocess.PIPE, stderr=subprocess.PIPE
    )


@pytest.mark.parametrize(
    ("fault", "message"),
    [("os.kill(os.getpid(), 9)", "crashed"), (HANG, "has not answered"), ("[][0]", "a fault in icebelt")],
    ids=["crash", "hang", "bug"],
)
def test_a_failure_ends_in_a_message_and_status_2(fault, message, tmp_path):
    process = start(fault, tmp_path, ICEBELT_TIMEOUT="2" if fault == HANG else "60")
    _, errors = process.communicate(timeout=50)
    assert (process.returncode, message in errors, "Traceback" in errors) == (2, True, False)
    assert not list(tmp_path.iterdir())


def test_the_program_writes_what_the_library_does(icebreaker, tmp_path):
    """It makes the STEP and the other files side by side, in two processes."""
    command = [sys.executable, "-m", "icebelt.plugin", "demo", "--formats=json,step,glb", "--out=."]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    own, shared = (
        read_step(path)[1] for path in (icebreaker.export(tmp_path / "own.step"), tmp_path / "annotated.step")
    )
    assert {code: (part.area, len(part.shape.Edges())) for code, part in shared.items()} == {
        code: (pytest.approx(part.area), len(part.shape.Edges())) for code, part in own.items()
    }
    assert (tmp_path / "annotated.glb").read_bytes() == icebreaker.export(tmp_path / "own.glb").read_bytes()


HELD = """
import os, sys
from icebelt.plugin import cli
from icebelt.plugin.output.terminal import summary
from icebelt.plugin.processes import held

def serve(surfaces, line, serve=held.serve):
    {fault}
    serve(surfaces, line)

def show(*arguments, show=summary.show):
    show(*arguments)
    print("kernel", "OCP" in sys.modules)

held.serve, summary.show = serve, show
sys.exit(cli.main(["assess", "ship.toml", "--formats=json,step", "--out=.", "--verbose"]))
"""
two_cores = pytest.mark.skipif(not aside.can_fork(), reason="on one core the command reads the hull itself")


def with_holder(fault, folder):
    Form().shell(half=True).exportStep(str(folder / "hull.step"))
    ship = '[ship]\nhull = "hull.step"\nice_class = "PC6"\nuiwl_m = 6\nliwl_m = 4\n'
    (folder / "ship.toml").write_text(f"{ship}[layout]\nsupports_m = [3, 5, 7]\n[plates]\n")
    command = [sys.executable, "-c", HELD.format(fault=fault)]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True)


@two_cores
@pytest.mark.parametrize(("fault", "loaded"), [("", False), ("line.recv(); os._exit(1)", True)])
def test_the_command_loads_the_kernel_only_if_the_faces_holder_dies(fault, loaded, tmp_path):
    done = with_holder(fault, tmp_path)
    assert (done.returncode, done.stderr, done.stdout.splitlines()[-1]) == (0, "", f"kernel {loaded}")
    result = assess(tmp_path / "ship.toml")
    result.export(tmp_path / "own.json")
    found, own = (json.loads((tmp_path / name).read_bytes()) for name in ("result.json", "own.json"))
    assert (found["areas"], found["warnings"]) == (own["areas"], own["warnings"])
    bow = read_step(tmp_path / "annotated.step")[1]["B"]
    assert 2 * bow.area == pytest.approx(1e6 * result.surface_m2["B"], rel=0.005)


@two_cores
def test_a_holder_that_hangs_is_noticed(tmp_path, monkeypatch):
    monkeypatch.setenv("ICEBELT_TIMEOUT", "2")
    done = with_holder(f"import ctypes; {HANG}", tmp_path)
    assert (done.returncode, "has not answered" in done.stderr) == (2, True)


@two_cores
def test_faces_are_not_read_again_from_a_file_that_has_changed(tmp_path):
    done = with_holder("print(file=open('hull.step', 'a'), flush=True); os._exit(1)", tmp_path)
    assert (done.returncode, "has changed" in done.stderr) == (2, True)
    assert not (tmp_path / "result.json").exists()


@pytest.mark.parametrize("fault", ["time.sleep(60)", HANG], ids=["in Python", "in the kernel"])
def test_ctrl_c_stops_the_command_and_leaves_nothing(fault, tmp_path):
    process = start(fault, tmp_path)
    worker = int(process.stdout.readline().split()[1])
    process.send_signal(signal.SIGINT)
    _, errors = process.communicate(timeout=50)
    assert (process.returncode, "Traceback" in errors) == (130, False)
    assert not list(tmp_path.iterdir())
    with pytest.raises(ProcessLookupError):
        os.kill(worker, 0)


def test_work_that_two_processes_share_comes_back_whole_and_in_order(monkeypatch):
    monkeypatch.setattr(heartbeat, "is_watched", lambda: True)
    own = os.getpid()

    def square(number):
        time.sleep(0.02)
        return number**2, os.getpid()

    squares, workers = zip(*aside.shared(square, range(30)), strict=True)
    assert (squares, len(set(workers))) == (tuple(n**2 for n in range(30)), 1 + aside.can_fork())
    dying = aside.shared(lambda n: square(n)[0] if os.getpid() == own else os._exit(1), range(10))
    assert dying == [n**2 for n in range(10)]
