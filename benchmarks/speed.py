"""`icebelt assess` against the floor and a plain CadQuery script, as ratios within this run.

Usage: speed.py [FOLDER]. With a folder that holds the real hulls of docs/hulls.md it times those in STEP,
IGES and BREP; without one, the two examples.
"""

import sys
import tempfile
import time
from collections.abc import Callable
from importlib import resources
from pathlib import Path
from statistics import median
from typing import NamedTuple

import numpy as np
from timing import cost_of, in_turns

from icebelt.plugin import assess, load_hull

HERE = Path(__file__).parent


class Case(NamedTuple):
    file: str
    uiwl_m: float
    liwl_m: float
    scale: float = 1.0
    bow: str | None = None


REAL = (
    Case("sofia-cargo.stp", 8, 4.5),
    Case("ropax-100m-maxsurf.igs", 4.5, 3.8),
    Case("kcs-model.iges", 10.8, 8, 31.6),
    Case("dtmb5415-model.step", 6.15, 5.5, 24.83),
    Case("optiwise-tanker.step", 5, 4),
    Case("hullmod-160m-rhino.igs", 8, 6),
    Case("series60-freecad.brep", 6.5, 4.5, 4.781),
    Case("wigley.step", 6.25, 5, 40, "+x"),
)
EXAMPLES = (Case("icebreaker.step", 8, 6.5), Case("bulk_carrier.step", 10.5, 6.5))


def typical_seconds(work: Callable[[int], object]) -> float:
    marks = [time.perf_counter()]
    for number in range(21):
        work(number)
        marks.append(time.perf_counter())
    return float(median(np.diff(marks)))


def row(path: Path, case: Case, out: Path) -> str:
    hull = load_hull(path, scale=case.scale, bow=case.bow)
    assert hull.exact is not None
    ends = np.array([[0, 0, case.uiwl_m], [hull.length_m, 0, case.uiwl_m]])
    (aft, _, height), (fore, _, _) = hull.placement.to_model(ends) * hull.exact.surfaces.kernel_per_unit
    flags = ["--class=PC6", f"--uiwl={case.uiwl_m}", f"--liwl={case.liwl_m}", f"--scale={case.scale}"]
    flags += [f"--bow={case.bow}"] * bool(case.bow)
    program = [Path(sys.executable).with_name("icebelt"), "assess", path, *flags, f"--out={out}"]
    least = [sys.executable, HERE / "floor.py", path, out / "floor.step", abs(fore - aft)]
    no_report = [*program, "--formats=json,step,glb"]
    runs = in_turns((least, no_report), rounds=7)
    report_s = cost_of(program).seconds - median(own.seconds for _, own in runs)
    plain = cost_of([sys.executable, HERE / "plain_cadquery.py", path, out / "plain.step", aft, fore, height])

    def again(ice_class: int, lighter_m: float) -> object:
        return assess(hull, ice_class=f"PC{ice_class}", uiwl_m=case.uiwl_m - lighter_m, liwl_m=case.liwl_m)

    floor = median(base.seconds for base, _ in runs)
    other_class = typical_seconds(lambda number: again(1 + number % 7, 0)) / floor
    other_draught = typical_seconds(lambda number: again(6, 0.01 + 0.02 * number)) / floor
    cells = (
        f"`{case.file}`",
        f"{floor:.1f} s",
        f"{median(own.seconds / base.seconds for base, own in runs):.2f}",
        f"{max(own.megabytes for _, own in runs):.0f} MB",
        f"{report_s:+.1f} s",
        f"{plain.seconds / floor:.1f}",
        f"{other_class:.2%}",
        f"{other_draught:.1%}",
    )
    return f"| {' | '.join(cells)} |"


if __name__ == "__main__":
    folder = Path(sys.argv[1] if sys.argv[1:] else str(resources.files("icebelt.example_models")))
    print("| Hull | Floor | `assess` | Peak memory | The report | Plain CadQuery | New class | New draught |")
    print("|---" * 8 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        for each in REAL if sys.argv[1:] else EXAMPLES:
            print(row(folder / each.file, each, Path(scratch)), flush=True)
