"""The least that any program must do: import the kernel, read a hull, mesh it once, write it as STEP.

Usage: floor.py HULL OUT.step LENGTH_IN_KERNEL_UNITS
"""

import sys

from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.IGESControl import IGESControl_Reader
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Reader, STEPControl_Writer

hull, out, length = sys.argv[1:]
if hull.lower().endswith(".brep"):
    from OCP.BRep import BRep_Builder
    from OCP.BRepTools import BRepTools
    from OCP.TopoDS import TopoDS_Shape

    shape = TopoDS_Shape()
    BRepTools.Read_s(shape, hull, BRep_Builder())
else:
    reader = IGESControl_Reader() if hull.lower().endswith((".igs", ".iges")) else STEPControl_Reader()
    reader.ReadFile(hull)
    reader.TransferRoots()
    shape = reader.OneShape()
BRepMesh_IncrementalMesh(shape, 4e-5 * float(length), False, 0.2, True)
writer = STEPControl_Writer()
writer.Transfer(shape, STEPControl_AsIs)
writer.Write(out)
