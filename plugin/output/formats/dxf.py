"""`drawings.dxf`: the profile, and above it the shell expansions, in millimetres at full size."""

from __future__ import annotations

import io
import re
from typing import TYPE_CHECKING, Any

import numpy as np
from ezdxf import units
from ezdxf.colors import RGB
from ezdxf.document import Drawing as Document
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from icebelt.plugin.ice.palette import colouring
from icebelt.plugin.output.drawings.expansion import laid_expansions
from icebelt.plugin.output.drawings.lettering import printable
from icebelt.plugin.output.drawings.sheet import GREY, INK, Drawing, Fill, Text
from icebelt.plugin.output.drawings.views import Views

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result

_ALIGNMENTS = {
    "start": TextEntityAlignment.LEFT,
    "middle": TextEntityAlignment.CENTER,
    "end": TextEntityAlignment.RIGHT,
}
_CAPITAL_HEIGHT = 0.72
"""Of a font's size: a DXF text is as high as its capitals."""


def render(assessment: Result, colour_by: str) -> bytes:
    scheme = colouring(assessment, colour_by)
    views = Views(assessment, scheme)
    drawings = [views.profile(), views.shell_expansion(), *laid_expansions(views, in_sheets=False)]
    for drawing in drawings:
        drawing.write(Text(drawing.title, 0, drawing.box.top + 3, "start", size_mm=3.5, bold=True))
    title = f"{assessment.name}: {assessment.requirements.notation}"
    drawings[-1].write(Text(title, 0, drawings[-1].box.top + 5, "start", size_mm=5, bold=True))

    document = new("R2010", units=units.MM)
    document.styles.add("LETTERING", font="arial.ttf")
    for code, colour in scheme.colours.items():
        layer = document.layers.add(_layer(code))
        layer.rgb = RGB.from_hex(colour)
        layer.description = assessment.painting.label(code)
    low = high = width = 0.0
    for drawing in drawings:
        scale, (_, bottom, right, top) = drawing.scale or 1, drawing.box
        # A round height, from which girths are easily measured.
        rise = (
            0.0 if drawing is drawings[0] else 10_000 * float(np.ceil((high + (8 - bottom) * scale) / 10_000))
        )
        _add(document, drawing, scale, rise)
        low, high, width = min(low, rise + bottom * scale), rise + top * scale, max(width, right * scale)
    document.set_modelspace_vport(max(high - low, 0.7 * width), (width / 2, (low + high) / 2))
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode()


def _add(document: Document, drawing: Drawing, scale: float, rise: float) -> None:
    space = document.modelspace()

    def style(layer: str, colour: str) -> dict[str, Any]:
        if _layer(layer) not in document.layers:
            document.layers.add(_layer(layer))
        # Colour 7 is black on a white background and white on a black one.
        own = {"color": 7} if colour in (INK, GREY) else {"true_color": int(colour[1:], 16)}
        return {"layer": _layer(layer), **own}

    for shape in drawing.shapes:
        if isinstance(shape, Fill):
            hatch = space.add_hatch(dxfattribs=style(shape.layer, shape.colour))
            for index, ring in enumerate(shape.rings):
                hatch.paths.add_polyline_path((ring * scale + (0, rise)).tolist(), flags=0 if index else 1)
        elif shape.layer != "EDGING":
            closed = bool((shape.points[0] == shape.points[-1]).all())
            points = shape.points[: -1 if closed else None] * scale + (0, rise)
            line = space.add_lwpolyline(
                points.tolist(), close=closed, dxfattribs=style(shape.layer, shape.pen.colour)
            )
            if shape.pen.dashes_mm:
                line.dxf.linetype = _linetype(document, shape.pen.dashes_mm, scale)
    for text in drawing.texts:
        attributes = style(text.layer, text.colour) | {"style": "LETTERING"}
        if text.layer != "TEXT":  # on a hatch, whose colour is the same on any background
            attributes["true_color"] = int(text.colour[1:], 16)
        entity = space.add_text(
            _literal(text.text), height=_CAPITAL_HEIGHT * text.size_mm * scale, dxfattribs=attributes
        )
        entity.set_placement((text.x * scale, text.baseline * scale + rise), align=_ALIGNMENTS[text.anchor])


def _linetype(document: Document, dashes_mm: tuple[float, ...], scale: float) -> str:
    name = "DASHES_" + "_".join(f"{10 * length:.0f}" for length in dashes_mm)
    if name not in document.linetypes:
        lengths = [length * scale * (-1) ** index for index, length in enumerate(dashes_mm)]
        document.linetypes.add(name, [sum(dashes_mm) * scale, *lengths])
    return name


def _layer(name: str) -> str:
    return re.sub(r'[<>/\\":;?*|=`]', "_", name)


def _literal(text: str) -> str:
    """CAD programs read `%%`, `%<`, `^` and a backslash as codes."""
    text = printable(text)[:200].replace("^", "^ ").replace("\\", "⧵")
    return re.sub(r"%(?=[%<])|(?<=%)%", "%%%", text)
