"""Write faces as a STEP assembly of named, coloured parts."""

from __future__ import annotations

import re
import tempfile
from collections.abc import Sequence
from itertools import count
from pathlib import Path
from typing import NamedTuple

from OCP.BRep import BRep_Builder
from OCP.IFSelect import IFSelect_ReturnStatus
from OCP.Quantity import Quantity_Color, Quantity_TypeOfColor
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Shell
from OCP.XCAFDoc import XCAFDoc_ColorType, XCAFDoc_DocumentTool

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.kernel import Shape, new_document, translating

_TITLE = "@title@"
_LONGEST_NAME = 200
_SURFACE_MODEL = re.compile(
    r"(SHELL_BASED_SURFACE_MODEL\('',)\s*\((#\d+)\)\s*\);\s*\2 = OPEN_SHELL\('',\s*\(([^)]*)\)\s*\);"
)


class Part(NamedTuple):
    name: str
    srgb: tuple[float, float, float]
    faces: Sequence[Shape]


def step_bytes(title: str, parts: Sequence[Part]) -> bytes:
    """The faces' coordinates are taken as millimetres."""
    with translating(), tempfile.TemporaryDirectory(prefix="icebelt-") as folder:
        document = new_document()
        shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
        colours = XCAFDoc_DocumentTool.ColorTool_s(document.Main())
        root = shapes.NewShape()
        TDataStd_Name.Set_s(root, TCollection_ExtendedString(_TITLE))
        for part in parts:
            label = shapes.AddShape(_one_shell(part.faces), False, False)
            colour = Quantity_Color(*part.srgb, Quantity_TypeOfColor.Quantity_TOC_sRGB)
            colours.SetColor(label, colour, XCAFDoc_ColorType.XCAFDoc_ColorSurf)
            for named in (label, shapes.AddComponent(root, label, TopLoc_Location())):
                TDataStd_Name.Set_s(named, TCollection_ExtendedString(part.name, True))
        shapes.UpdateAssemblies()

        writer, path = STEPCAFControl_Writer(), Path(folder, "annotated.step")
        if not writer.Transfer(document) or writer.Write(str(path)) != IFSelect_ReturnStatus.IFSelect_RetDone:
            raise HullError("The CAD kernel could not write the STEP file. Leave step out of --formats.")
        text = _shell_per_face(path.read_text(encoding="latin-1"))
    # The kernel garbles what is not ASCII, so the user's text goes in afterwards.
    return text.replace(_TITLE, _quoted(title)).encode("latin-1")


def _one_shell(faces: Sequence[Shape]) -> Shape:
    """The kernel colours a shell as one body, and a compound only face by face."""
    builder, shell = BRep_Builder(), TopoDS_Shell()
    builder.MakeShell(shell)
    for face in faces:
        builder.Add(shell, face)
    return shell


def _shell_per_face(text: str) -> str:
    """A STEP shell must be connected, and an area is not: so each surface model gets a shell per face."""
    numbers = count(int(re.findall(r"\n#(\d+) =", text[-100_000:])[-1]) + 1)

    def parted(match: re.Match[str]) -> str:
        model, first, faces = match[1], match[2], re.findall(r"#\d+", match[3])
        shells = [first, *(f"#{next(numbers)}" for _ in faces[1:])]
        listed = ",\n  ".join(shells)
        entities = (
            f"\n{shell} = OPEN_SHELL('',({face}));" for shell, face in zip(shells, faces, strict=True)
        )
        return f"{model}({listed}));{''.join(entities)}"

    return _SURFACE_MODEL.sub(parted, text)


def _quoted(text: str) -> str:
    """As the inside of a string of ISO 10303-21."""

    def encoded(match: re.Match[str]) -> str:
        width, codec = (2, "utf-16-be") if ord(match[0]) <= 0xFFFF else (4, "utf-32-be")
        return f"\\X{width}\\{match[0].encode(codec, 'replace').hex().upper()}\\X0\\"

    # Quotes and backslashes are encoded too: readers differ on their doubled forms.
    return re.sub(r"[^ -~]|['\\]", encoded, " ".join(text.split())[:_LONGEST_NAME])
