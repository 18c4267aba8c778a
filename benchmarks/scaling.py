"""How time and memory grow with ten times the faces, and with ten times the triangles.

Usage: scaling.py [faces|triangles]
"""

import os
import sys
import tempfile
from itertools import pairwise, product
from pathlib import Path

import numpy as np
import trimesh
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace
from OCP.Geom import Geom_BezierSurface
from OCP.gp import gp_Pnt
from OCP.TColgp import TColgp_Array2OfPnt
from timing import cost_of

from icebelt.geometry.cutting.step_writing import Part, step_bytes

FLAGS = ["--class=PC6", "--uiwl=6", "--liwl=4.5"]
# The port side of a 100 m hull as one Bézier patch: three rows from the keel up, of five points from aft.
NET_M = np.array(
    [
        [(0, 0, 4), (20, 0, -2), (50, 0, 0), (80, 0, -1), (90, 0, 1)],
        [(0, 6, 4), (20, 12, -2), (50, 12, 0), (85, 12, -1), (95, 0, 3)],
        [(0, 7, 10), (20, 11, 10), (50, 11, 10), (90, 11, 10), (100, 0, 10)],
    ]
)


def surface() -> Geom_BezierSurface:
    poles = TColgp_Array2OfPnt(1, 3, 1, 5)
    for i, j in np.ndindex(3, 5):
        poles.SetValue(i + 1, j + 1, gp_Pnt(*NET_M[i, j] * 1000.0))
    return Geom_BezierSurface(poles)


def write_faces(count: int, path: Path) -> None:
    across = round((count / 5) ** 0.5)
    faces = []
    for u, v in product(*(pairwise(np.linspace(0, 1, n + 1)) for n in (across, round(count / across)))):
        tile = surface()
        tile.Segment(*u, *v)
        faces.append(BRepBuilderAPI_MakeFace(tile, 1e-6).Face())
    path.write_bytes(step_bytes("Tiles", [Part("hull", (0.5, 0.5, 0.5), faces)]))


def write_triangles(count: int, path: Path) -> None:
    across = round((count / 10) ** 0.5)
    u, v = np.linspace(0, 1, across + 1), np.linspace(0, 1, 5 * across + 1)
    rows = np.column_stack([k * u**n * (1 - u) ** (2 - n) for n, k in enumerate((1, 2, 1))])
    columns = np.column_stack([k * v**n * (1 - v) ** (4 - n) for n, k in enumerate((1, 4, 6, 4, 1))])
    points = np.einsum("ai,bj,ijk->abk", rows, columns, NET_M)
    index = np.arange(len(u) * len(v)).reshape(len(u), -1)
    quads = np.stack([index[:-1, :-1], index[1:, :-1], index[1:, 1:], index[:-1, 1:]], axis=-1)
    trimesh.Trimesh(
        points.reshape(-1, 3), quads[..., [0, 1, 2, 0, 2, 3]].reshape(-1, 3), process=False
    ).export(path)


if __name__ == "__main__":
    # On one core, all the work is in the process that is timed.
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    series = {
        "faces": (write_faces, "step", "json,step,glb", (500, 5_000, 50_000)),
        "triangles": (write_triangles, "stl", "json,glb", (50_000, 500_000, 5_000_000)),
    }
    print(
        "| Input | Processor time | Over the row above | Peak memory | Over the row above |\n"
        + "|---" * 5
        + "|"
    )
    with tempfile.TemporaryDirectory() as scratch:
        for what, (write, suffix, formats, counts) in (
            (name, series[name]) for name in sys.argv[1:] or series
        ):
            last = None
            for count in counts:
                hull = Path(scratch, f"hull.{suffix}")
                write(count, hull)
                program = Path(sys.executable).with_name("icebelt")
                command = [program, "assess", hull, *FLAGS, f"--formats={formats}", f"--out={scratch}"]
                cost = cost_of(command)
                time, memory = (
                    (f"{a / b:.1f}" for a, b in zip(cost[1:], last[1:], strict=True)) if last else ("", "")
                )
                print(
                    f"| {count:,} {what} | {cost.processor_seconds:.1f} s | {time} |",
                    f"{cost.megabytes:.0f} MB | {memory} |",
                    flush=True,
                )
                last = cost
