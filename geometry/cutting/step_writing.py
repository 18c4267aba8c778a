"""Write faces as a STEP assembly of named, coloured parts."""

from __future__ import annotations

import math
import re
import tempfile
from collections.abc import Iterable, Sequence
from itertools import count, islice
from pathlib import Path
from typing import NamedTuple

from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Builder
from OCP.BRepBndLib import BRepBndLib
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Quantity import Quantity_Color, Quantity_TypeOfColor
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shell
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

from icebelt.geometry.cutting.sewing import sewn, shells_of, widest_gap
from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.kernel import Mapper, Shape, compound, new_document, translating

_TITLE = "@title@"
_LONGEST_NAME = 200
_SEWING = 1e-6
"""Of the model's size: faces whose edges are closer are joined. A wider gap is the model's, and stays."""
_SURFACE_MODEL = re.compile(
    r"(#\d+) = SHELL_BASED_SURFACE_MODEL\('',\s*\(\s*(#\d+)\s*\)\s*\);"
    r"\s*\2 = OPEN_SHELL\('',\s*\(([^)]*)\)\s*\);"
)
_STYLE = re.compile(r"(#\d+) = STYLED_ITEM\('color',\s*\(\s*(#\d+)\s*\)\s*,\s*(#\d+)\s*\);")
_PRESENTATION = re.compile(r"(PRESENTATION_REPRESENTATION\(\s*'',\s*\()\s*(#\d+)")
_UNCERTAINTY = re.compile(r"(UNCERTAINTY_MEASURE_WITH_UNIT\(\s*LENGTH_MEASURE\()[^)]*")
_UNWRITTEN = "The CAD kernel could not write the STEP file. Leave step out of --formats."


class Part(NamedTuple):
    name: str
    srgb: tuple[float, float, float]
    faces: Sequence[Shape]


def step_bytes(title: str, parts: Sequence[Part], mapper: Mapper = map) -> bytes:
    """The faces' coordinates are taken as millimetres. Those of a part that touch become one shell."""
    box = Bnd_Box()
    BRepBndLib.Add_s(compound(face for part in parts for face in part.faces), box, True)
    tolerance = _SEWING * math.sqrt(box.SquareExtent())
    order = sorted(range(len(parts)), key=lambda number: -len(parts[number].faces))
    joined = dict(zip(order, mapper(lambda number: sewn(parts[number].faces, tolerance), order), strict=True))
    shells = [shells_of(joined[number]) for number in range(len(parts))]
    bodies = [_one_shell(face for shell in own for face in shell) for own in shells]
    text = _in_shells(_written(parts, bodies), shells)
    text = _UNCERTAINTY.sub(rf"\g<1>{_rounded_up(widest_gap(compound(bodies))):.1E}", text)
    # The kernel garbles what is not ASCII, so the user's text goes in afterwards.
    return text.replace(_TITLE, _quoted(title)).encode("latin-1")


def _one_shell(faces: Iterable[Shape]) -> Shape:
    """The kernel writes a shell as one body with one colour, which is where a reader looks for a part's."""
    builder, shell = BRep_Builder(), TopoDS_Shell()
    builder.MakeShell(shell)
    for face in faces:
        builder.Add(shell, face)
    return shell


def _written(parts: Sequence[Part], bodies: Sequence[Shape]) -> str:
    with translating(), tempfile.TemporaryDirectory(prefix="icebelt-") as folder:
        document = new_document()
        shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
        colours = XCAFDoc_DocumentTool.ColorTool_s(document.Main())
        root = shapes.NewShape()
        TDataStd_Name.Set_s(root, TCollection_ExtendedString(_TITLE))
        for part, body in zip(parts, bodies, strict=True):
            label = shapes.AddShape(body, False, False)
            colour = Quantity_Color(*part.srgb, Quantity_TypeOfColor.Quantity_TOC_sRGB)
            colours.SetColor(label, colour, XCAFDoc_ColorType.XCAFDoc_ColorSurf)
            for named in (label, shapes.AddComponent(root, label, TopLoc_Location())):
                TDataStd_Name.Set_s(named, TCollection_ExtendedString(part.name, True))
        shapes.UpdateAssemblies()

        writer, path = STEPCAFControl_Writer(), Path(folder, "annotated.step")
        if not writer.Transfer(document) or writer.Write(str(path)) != IFSelect_ReturnStatus.IFSelect_RetDone:
            raise HullError(_UNWRITTEN)
        return path.read_text(encoding="latin-1")


def _in_shells(text: str, shells: Sequence[Sequence[Sequence[Shape]]]) -> str:
    """Part each body into its connected shells, and repeat its colour on each shell and each face.

    A STEP shell must be connected, and some systems look for a colour only on shells or only on faces.
    """
    numbers = (f"#{n}" for n in count(int(text.rpartition("\n#")[2].partition(" ")[0]) + 1))
    tail = text.rindex("SHELL_BASED_SURFACE_MODEL")
    styles = {model: (item, style) for item, style, model in _STYLE.findall(text, tail)}
    repeats: dict[str, list[str]] = {}
    pending = iter(shells)

    def parted(match: re.Match[str]) -> str:
        model, faces, groups = match[1], re.findall(r"#\d+", match[3]), next(pending)
        if len(faces) != sum(map(len, groups)):
            raise HullError(_UNWRITTEN)
        names, rest = [match[2], *islice(numbers, len(groups) - 1)], iter(faces)
        lines = [f"{model} = SHELL_BASED_SURFACE_MODEL('',({_listed(names)}));"]
        for name, group in zip(names, groups, strict=True):
            lines.append(f"{name} = OPEN_SHELL('',({_listed(islice(rest, len(group)))}));")
        item, style = styles[model]
        repeats[item] = list(islice(numbers, len(names) + len(faces)))
        for repeat, target in zip(repeats[item], (*names, *faces), strict=True):
            lines.append(f"{repeat} = STYLED_ITEM('color',({style}),{target});")
        return "\n".join(lines)

    text, found = _SURFACE_MODEL.subn(parted, text)
    if found != len(shells):
        raise HullError(_UNWRITTEN)
    return _PRESENTATION.sub(lambda match: match[1] + _listed([match[2], *repeats[match[2]]]), text)


def _listed(numbers: Iterable[str]) -> str:
    return ",\n  ".join(numbers)


def _rounded_up(value: float) -> float:
    """To one digit."""
    digit = 10.0 ** math.floor(math.log10(value))
    return math.ceil(value / digit) * digit


def _quoted(text: str) -> str:
    """As the inside of a string of ISO 10303-21."""

    def encoded(match: re.Match[str]) -> str:
        width, codec = (2, "utf-16-be") if ord(match[0]) <= 0xFFFF else (4, "utf-32-be")
        return f"\\X{width}\\{match[0].encode(codec, 'replace').hex().upper()}\\X0\\"

    # Quotes and backslashes are encoded too: readers differ on their doubled forms.
    return re.sub(r"[^ -~]|['\\]", encoded, " ".join(text.split())[:_LONGEST_NAME])
