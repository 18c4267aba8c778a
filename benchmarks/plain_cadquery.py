"""What a plain CadQuery script takes for less: one exact waterline, 21 exact frames and a split.

Usage: plain_cadquery.py HULL OUT.step AFT_X FORE_X WATERLINE_Z, in the kernel's units
"""

import sys

import cadquery as cq
from OCP.BRepAlgoAPI import BRepAlgoAPI_Section
from OCP.IGESControl import IGESControl_Reader

path, out = sys.argv[1:3]
aft, fore, height = map(float, sys.argv[3:])
length = abs(fore - aft)
if path.lower().endswith((".igs", ".iges")):
    reader = IGESControl_Reader()
    reader.ReadFile(path)
    reader.TransferRoots()
    hull = cq.Shape.cast(reader.OneShape())
elif path.lower().endswith(".brep"):
    hull = cq.Compound.makeCompound(cq.Shape.importBrep(path).Faces())
else:
    hull = cq.Compound.makeCompound(cq.importers.importStep(path).faces().vals())  # type: ignore[arg-type]


def frame(share: float) -> cq.Face:
    return cq.Face.makePlane(length, length, (aft + share * (fore - aft), 0, height), (1, 0, 0))


def level(z: float) -> cq.Face:
    return cq.Face.makePlane(3 * length, 3 * length, ((aft + fore) / 2, 0, z))


for plane in (level(height), *(frame((station + 0.5) / 21) for station in range(21))):
    BRepAlgoAPI_Section(hull.wrapped, plane.wrapped).Shape()
limits = [level(height + 0.01 * length), level(height - 0.02 * length), *map(frame, (0.15, 0.7, 0.85))]
hull.split(*limits).exportStep(out)
