"""Open a document that the first release saved, and renew its result."""

from pathlib import Path

import FreeCAD
from looking import areas

import icebelt_freecad


def main(seen):
    group = FreeCAD.openDocument(str(Path(__file__).with_name("format-1.FCStd"))).IceBelt
    seen["out_of_date"] = icebelt_freecad.is_out_of_date(group)
    seen["areas"] = areas(icebelt_freecad.update(group))
