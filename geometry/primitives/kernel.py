"""The CAD kernel's process-wide state, borrowed and handed back, and a few of its idioms."""

from __future__ import annotations

import io
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from OCP.BinTools import BinTools, BinTools_FormatVersion
from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakePolygon
from OCP.gp import gp_Pnt
from OCP.IGESControl import IGESControl_Controller
from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.STEPCAFControl import STEPCAFControl_Controller
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_ShapeEnum
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS_Compound, TopoDS_Iterator, TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_DocumentTool

Shape = Any
"""A `TopoDS_Shape`. OCP has no type information."""

Mapper = Callable[[Callable[[Any], Any], Sequence[Any]], Iterable[Any]]
"""`map`, or one that shares the items among processes. The largest should come first."""

_TRANSLATING = threading.RLock()
_SETTINGS = {
    "xstep.cascade.unit": "MM",
    "write.step.unit": "MM",
    "write.step.schema": "AP214IS",
    "write.step.nonmanifold": "Off",
    "write.surfacecurve.mode": "On",
    "write.precision.mode": "Average",
    "write.stepcaf.subshapes.name": "Off",
}
"""The kernel's defaults. CadQuery's own exporters leave some of them changed."""


@contextmanager
def translating() -> Iterator[None]:
    """Read or write a CAD file in millimetres and in silence, whatever the host program has set."""
    with _TRANSLATING:
        STEPCAFControl_Controller.Init_s()
        IGESControl_Controller.Init_s()
        messenger = Message.DefaultMessenger_s()
        printers = list(messenger.Printers())
        before = {name: Interface_Static.CVal_s(name) for name in _SETTINGS}
        try:
            for printer in printers:
                messenger.RemovePrinter(printer)
            for name, value in _SETTINGS.items():
                Interface_Static.SetCVal_s(name, value)
            yield
        finally:
            for name, value in before.items():
                Interface_Static.SetCVal_s(name, value)
            for printer in printers:
                messenger.AddPrinter(printer)


def new_document() -> Any:
    document = TDocStd_Document(TCollection_ExtendedString("XmlOcaf"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    return document


def explore(shape: Shape, kind: Any, outside: Any = TopAbs_ShapeEnum.TopAbs_SHAPE) -> Iterator[Shape]:
    """The sub-shapes of one kind, leaving out those that are part of an `outside`."""
    explorer = TopExp_Explorer(shape, kind, outside)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def children(shape: Shape) -> Iterator[Shape]:
    iterator = TopoDS_Iterator(shape)
    while iterator.More():
        yield iterator.Value()
        iterator.Next()


def compound(shapes: Iterable[Shape]) -> Shape:
    builder, whole = BRep_Builder(), TopoDS_Compound()
    builder.MakeCompound(whole)
    for shape in shapes:
        builder.Add(whole, shape)
    return whole


def triangle_face(corners: Sequence[Sequence[float]]) -> Shape | None:
    """None where the kernel takes the corners for a line."""
    outline = BRepBuilderAPI_MakePolygon(*(gp_Pnt(*point) for point in corners), True)
    made = outline.IsDone() and BRepBuilderAPI_MakeFace(outline.Wire(), True)
    return made.Face() if made and made.IsDone() else None


def to_bytes(shape: Shape, triangles: bool = True) -> bytes:
    """The kernel's binary format, version 4. Triangles have their normals."""
    stream = io.BytesIO()
    BinTools.Write_s(
        shape, stream, triangles, triangles, BinTools_FormatVersion.BinTools_FormatVersion_VERSION_4
    )
    return stream.getvalue()


def from_bytes(data: bytes) -> Shape:
    shape = TopoDS_Shape()
    BinTools.Read_s(shape, io.BytesIO(data))
    return shape


class Shapes(list[Shape]):
    """They are pickled together, so that they still share their edges."""

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (to_bytes(compound(self), triangles=False),)


def _unpickle(data: bytes) -> Shapes:
    return Shapes(children(from_bytes(data)))
