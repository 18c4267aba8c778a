"""Renew the documents that the first release saved, and run the macro of its manual."""

import os
import re
import shutil
from pathlib import Path

import FreeCAD
from looking import HERE, areas

import icebelt_freecad

RELEASE = Path(__file__).parents[4] / "release" / "505f2a7"


def main(seen):
    group = FreeCAD.openDocument(str(Path(__file__).with_name("format-1.FCStd"))).IceBelt
    seen["out_of_date"] = icebelt_freecad.is_out_of_date(group)
    seen["areas"] = areas(icebelt_freecad.update(group))

    group = FreeCAD.openDocument(str(RELEASE / "ship.FCStd")).IceBelt
    seen["stored"] = areas(group)
    seen["renewed"] = areas(icebelt_freecad.update(group))

    os.chdir(Path.home())
    shutil.copy(HERE / "hull.step", "hull.step")
    examples = (RELEASE / "examples.txt").read_text(encoding="utf-8")
    exec(re.search(r"(?s)## freecad\s+```python\n(.*?)```", examples)[1], {})
    seen["written"] = [name for name in ("report.html", "ship.FCStd") if Path(name).exists()]
