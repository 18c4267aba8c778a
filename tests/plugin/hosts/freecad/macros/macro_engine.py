"""The engine's life beside a document, and what a result keeps when it is renewed."""

import ctypes
import os
import signal
from types import SimpleNamespace

import FreeCAD
from looking import HERE, areas, new_hull

import icebelt_freecad
from icebelt_freecad import engine, record


def main(seen):
    document, hull = new_hull()
    calls = []
    folders = SimpleNamespace(
        GetDllDirectoryW=lambda _, buffer: setattr(buffer, "value", "C:/FreeCAD/bin") or 14,
        SetDllDirectoryW=calls.append,
    )
    ctypes.windll = SimpleNamespace(kernel32=folders)
    broken = {"aft": 6.4, "mid": 6.0, "fore": 6.0}
    group = icebelt_freecad.assess(hull, ship_file=HERE / "ship.toml", uiwl_m=broken)
    seen["library_folders"] = list(calls)

    def pid():
        return engine._idle[document.Name].process.pid

    first, shape = pid(), icebelt_freecad.areas(group)["Mi"].Shape
    icebelt_freecad.update(group, spacing_m=0.5)
    seen["kept"] = pid() == first, icebelt_freecad.areas(group)["Mi"].Shape.isSame(shape)
    os.kill(first, signal.SIGKILL)
    group.UpperIceWaterline = 6200
    seen["restarted"] = areas(icebelt_freecad.update(group, ice_class=["PC7", "1A"], power_kw=4000))
    seen["inputs"] = record.current_tables(group)["ship"]
    seen["reshaped"] = not icebelt_freecad.areas(group)["Mi"].Shape.isSame(shape)
    process = engine._idle[document.Name].process
    FreeCAD.closeDocument(document.Name)
    process.wait(30)
    document, hull = new_hull()
    icebelt_freecad.assess(hull, ship_file=HERE / "ship.toml")
    seen["left_running"] = pid()
