"""Named bodies from STEP, IGES and BREP files and from CadQuery objects."""

from __future__ import annotations

import io
import math
import re
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_Copy
from OCP.BRepTools import BRepTools
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.IGESBasic import IGESBasic_Name, IGESBasic_SubfigureDef
from OCP.IGESCAFControl import IGESCAFControl_Reader
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TColStd import TColStd_SequenceOfAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TopAbs import TopAbs_FACE, TopAbs_SHELL, TopAbs_SOLID
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shape
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.kernel import Shape, compound, explore, from_bytes, new_document, translating
from icebelt.geometry.reading.source import MAX_FACES, METRES_PER_UNIT, check_limit
from icebelt.geometry.reading.text import code_page

_STEP_UNITS = {"metre": "m", "meter": "m", "millimet": "mm", "centimet": "cm", "decimet": "dm"}
_STEP_UNITS |= {"inch": "in", "foot": "ft", "feet": "ft"}
_MOST_NAMED_PIECES = 300  # the kernel searches the whole file for each name
_AUTOMATIC_NAME = re.compile(r"=>.*|COMPOUND|SOLID|SHELL|FACE|ASSEMBLY|NONE|[0-9a-f-]{36}|\d*", re.I)


class Body(NamedTuple):
    name: str
    shape: Shape


class CadModel(NamedTuple):
    bodies: list[Body]
    unit: str | None
    """As the file declares it. The kernel has then converted the shapes to millimetres."""


def read_cad(data: bytes, file_format: str, name: str, wanted: tuple[str, ...] = ()) -> CadModel:
    """`wanted` are the names of bodies that the user gave, which tell the code page of the file's names."""
    reader = {"STEP": _read_step, "IGES": _read_iges, "BREP": _read_brep}[file_format]
    try:
        with translating():
            model = reader(data.removeprefix(b"\xef\xbb\xbf"), name)
    except (HullError, OSError, MemoryError):
        raise
    except Exception as error:  # the kernel's exceptions have no common base
        raise _damaged(name, f"the CAD kernel stopped with {type(error).__name__}") from error
    return model._replace(bodies=_in_own_letters(model.bodies, wanted))


def _in_own_letters(bodies: list[Body], wanted: tuple[str, ...]) -> list[Body]:
    """The kernel gives a name in a code page byte for byte, as if it were Latin-1."""
    parts = {part for body in bodies for part in body.name.split("/")}
    raw = {part: part.encode("latin-1") for part in parts if not part.isascii() and max(part) <= "\xff"}
    hints = [part for wish in wanted for part in wish.split("/")]
    encoding = code_page(b"\n".join(sorted(raw.values())), hints) if raw else "ascii"
    names = {part: data.decode(encoding, "replace") for part, data in raw.items()}
    return [
        Body("/".join(" ".join(names.get(part, part).split()) for part in name.split("/")), shape)
        for name, shape in bodies
    ]


def read_object(source: Any) -> CadModel:
    """Copies of a Workplane's, Shape's or Assembly's bodies: meshing would change the originals."""
    shapes = _cadquery_shapes(source, "", TopLoc_Location())
    return CadModel([piece for name, shape in shapes for piece in _pieces(name, shape)], None)


def _cadquery_shapes(source: Any, path: str, place: Any) -> Iterator[tuple[str, Shape]]:
    if isinstance(shape := getattr(source, "wrapped", source), TopoDS_Shape):
        yield path, BRepBuilderAPI_Copy(shape, True, False).Shape().Moved(place)
    elif hasattr(source, "children") and hasattr(source, "loc"):
        path, place = _beneath(path, source.name), place * source.loc.wrapped
        for part in ([] if source.obj is None else [source.obj]) + list(source.children):
            yield from _cadquery_shapes(part, path, place)
    elif hasattr(source, "vals"):
        values = (value for value in source.vals() if isinstance(getattr(value, "wrapped", 0), TopoDS_Shape))
        yield path, compound(shape for value in values for _, shape in _cadquery_shapes(value, "", place))
    else:
        raise HullError(
            f"A {type(source).__name__} is no hull. Give a path, or a CadQuery Workplane, Shape or Assembly."
        )


def _read_step(data: bytes, name: str) -> CadModel:
    if b"ISO-10303-21" not in data[:4096]:
        raise HullError(f"{name} is not a STEP file: it lacks ISO-10303-21. Export the hull as STEP.")
    if b"END-ISO-10303-21" not in data[-65536:]:
        raise HullError(f"{name} is truncated: it lacks END-ISO-10303-21. Copy or export it again.")
    check_limit(data.count(b"ADVANCED_FACE") + data.count(b"FACE_SURFACE"), MAX_FACES, "faces")
    reader, document = STEPCAFControl_Reader(), new_document()
    for mode in ("Color", "Layer", "Props", "GDT", "Mat", "View", "SHUO"):
        getattr(reader, f"Set{mode}Mode")(False)
    try:
        data.decode()
    except UnicodeDecodeError:  # the kernel would drop letters of a code page
        data = data.decode("latin-1").encode()
    _transfer(reader, document, data, name)
    session = reader.Reader().WS()

    def own_name(piece: Shape) -> str:
        entity = session.TransferReader().EntityFromShapeResult(piece, 1)
        text = entity.Name() if hasattr(entity, "Name") else None
        return "" if text is None else _text(text)

    return CadModel(_bodies(document, own_name), _step_unit(reader.Reader()))


def _step_unit(reader: Any) -> str | None:
    lengths = TColStd_SequenceOfAsciiString()
    reader.FileUnits(lengths, TColStd_SequenceOfAsciiString(), TColStd_SequenceOfAsciiString())
    if lengths.IsEmpty():
        return None
    declared = lengths.First().ToCString().lower()
    # Any other unit has been converted all the same.
    return next((unit for word, unit in _STEP_UNITS.items() if declared.startswith(word)), "mm")


def _read_iges(data: bytes, name: str) -> CadModel:
    if not re.match(rb"[^\n]{72}[SG][ \d]{7}", data.lstrip(b"\r\n")):
        raise HullError(f"{name} is not an IGES file in the fixed 80-column form. Export the hull again.")
    totals = re.search(rb"S([ \d]{6}\d)G([ \d]{6}\d)D([ \d]{6}\d)P([ \d]{6}\d) *T", data[-4096:])
    if totals is None:
        raise HullError(f"{name} is truncated: it lacks the terminate record. Copy or export it again.")
    if 0 < data.count(b"\n") < sum(map(int, totals.groups())) - 1:
        raise _damaged(name, "it has fewer lines than its terminate record counts")
    reader, document = IGESCAFControl_Reader(), new_document()
    reader.SetColorMode(False)
    reader.SetReadVisible(True)  # blanked entities are construction surfaces
    _transfer(reader, document, data, name, _keep_name_bytes)
    metres = reader.IGESModel().GlobalSection().UnitValue() / 1000
    unit = next((unit for unit, size in METRES_PER_UNIT.items() if math.isclose(size, metres)), "mm")
    return CadModel(_bodies(document, lambda _: ""), unit)


def _keep_name_bytes(reader: Any) -> None:
    """The kernel takes every IGES name for UTF-8, and garbles one that is not beyond recovery."""
    model = reader.IGESModel()
    for entity in map(model.Entity, range(1, model.NbEntities() + 1)):
        named = [entity.ShortLabel()] if entity.HasShortLabel() else []
        named += [entity.Value()] if isinstance(entity, IGESBasic_Name) else []
        named += [entity.Name()] if isinstance(entity, IGESBasic_SubfigureDef) else []
        for text in (text for text in named if text is not None):
            letters = _text(text)
            text.Clear()
            text.AssignCat(letters)


def _read_brep(data: bytes, name: str) -> CadModel:
    if b"CASCADE Topology" not in data[:200]:
        raise HullError(f"{name} is not an Open CASCADE BREP file. Export the hull again.")
    if b"Open CASCADE Topology" in data[:200]:
        return CadModel(list(_pieces("", from_bytes(data))), None)
    if not re.search(rb"\*\s+[-+ie]\d+ \d+\s*(0\s*)?$", data[-200:]):
        raise HullError(f"{name} is truncated: it lacks its closing line. Copy or export it again.")
    shape = TopoDS_Shape()
    BRepTools.Read_s(shape, io.BytesIO(data), BRep_Builder())
    if shape.IsNull():
        raise _damaged(name, "it holds no shape")
    return CadModel(list(_pieces("", shape)), None)


def _transfer(
    reader: Any, document: Any, data: bytes, name: str, mend_names: Callable[[Any], None] | None = None
) -> None:
    if bytes(16) in data.rstrip(b"\0"):  # as a failed copy leaves them; the kernel would crash
        raise _damaged(name, "a part of its text is blanked out")
    with _staged(data) as path:
        if reader.ReadFile(path) != IFSelect_ReturnStatus.IFSelect_RetDone:
            raise _damaged(name, "its text cannot be parsed")
    if mend_names and not data.isascii():
        mend_names(reader)
    if not reader.Transfer(document):
        raise _damaged(name, "no shape can be made of it")


@contextmanager
def _staged(data: bytes) -> Iterator[str]:
    """The very bytes that were hashed, under a name that the kernel cannot garble."""
    with tempfile.TemporaryDirectory(prefix="icebelt-") as folder:
        path = Path(folder, "hull")
        path.write_bytes(data)
        yield str(path)


def _damaged(name: str, why: str) -> HullError:
    return HullError(f"{name} is damaged or holds no surfaces: {why}. Export the hull's surfaces again.")


def _bodies(document: Any, own_name: Callable[[Shape], str]) -> list[Body]:
    roots = TDF_LabelSequence()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)
    return [body for root in roots for body in _walk(root, "", TopLoc_Location(), own_name)]


def _walk(label: Any, path: str, place: Any, own_name: Callable[[Shape], str]) -> Iterator[Body]:
    path = _beneath(path, _label_name(label))
    if XCAFDoc_ShapeTool.IsReference_s(label):
        part = TDF_Label()
        XCAFDoc_ShapeTool.GetReferredShape_s(label, part)
        yield from _walk(part, path, place * XCAFDoc_ShapeTool.GetLocation_s(label), own_name)
    elif XCAFDoc_ShapeTool.IsAssembly_s(label):
        parts = TDF_LabelSequence()
        XCAFDoc_ShapeTool.GetComponents_s(label, parts)
        for part in parts:
            yield from _walk(part, path, place, own_name)
    elif not (shape := XCAFDoc_ShapeTool.GetShape_s(label)).IsNull():
        for name, piece in _pieces(path, shape, own_name):
            yield Body(name, piece.Moved(place))


def _pieces(path: str, shape: Shape, own_name: Callable[[Shape], str] | None = None) -> Iterator[Body]:
    """Each solid and each free shell, and the loose faces together."""
    pieces = [*explore(shape, TopAbs_SOLID), *explore(shape, TopAbs_SHELL, TopAbs_SOLID)]
    if loose := list(explore(shape, TopAbs_FACE, TopAbs_SHELL)):
        pieces.append(compound(loose))
    if len(pieces) == 1:
        yield Body(path, pieces[0])
        return
    for number, piece in enumerate(pieces, start=1):
        name = own_name(piece) if own_name and len(pieces) <= _MOST_NAMED_PIECES else ""
        yield Body(_beneath(path, name if _beneath("", name) else f"body {number}"), piece)


def _label_name(label: Any) -> str:
    if not label.IsAttribute(TDataStd_Name.GetID_s()):  # OCP's FindAttribute may crash if there is none
        return ""
    attribute = TDataStd_Name()
    label.FindAttribute(TDataStd_Name.GetID_s(), attribute)
    return str(attribute.Get().ToExtString())


def _text(ascii_string: Any) -> str:
    try:
        return str(ascii_string.ToCString())
    except UnicodeDecodeError as error:
        return bytes(error.object).decode("latin-1")


def _beneath(path: str, name: str) -> str:
    with suppress(UnicodeError):  # the kernel writes UTF-8 twice over
        name = name.encode("latin-1").decode()
    name = re.sub(r"(?a)\s+", " ", name).strip(" ")  # other spaces may be letters of a code page
    automatic = _AUTOMATIC_NAME.fullmatch(name) or name.startswith("Open CASCADE STEP translator")
    return path if automatic or path.rpartition("/")[2] == name else f"{path}/{name}".lstrip("/")
