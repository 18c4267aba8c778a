"""A drawing as SVG, at its true size."""

from __future__ import annotations

from html import escape

from icebelt.geometry.primitives.arrays import Floats
from icebelt.plugin.output.drawings.lettering import DROP, SUBSCRIPT, printable, runs
from icebelt.plugin.output.drawings.sheet import Drawing, Fill, Line, Text


def svg(drawing: Drawing) -> str:
    left, bottom, right, top = drawing.box
    width, height = right - left, top - bottom
    body = [_fill(shape) if isinstance(shape, Fill) else _line(shape) for shape in drawing.shapes]
    return (
        f'<svg role="img" aria-label="{escape(printable(drawing.title))}" width="{width:.2f}mm" '
        f'height="{height:.2f}mm" viewBox="{left:.2f} {-top:.2f} {width:.2f} {height:.2f}" '
        f'style="--width:{width:.2f}mm" fill-rule="evenodd" stroke-linejoin="round">'
        f"{''.join(body)}{''.join(map(_text, drawing.texts))}</svg>"
    )


def _path(points: Floats) -> str:
    return "M" + " ".join(f"{x:.2f},{-y:.2f}" for x, y in points.tolist())


def _fill(shape: Fill) -> str:
    return f'<path d="{"".join(_path(ring) + "Z" for ring in shape.rings)}" fill="{shape.colour}"/>'


def _line(shape: Line) -> str:
    colour, width_mm, dashes_mm = shape.pen
    dashes = f' stroke-dasharray="{" ".join(map(str, dashes_mm))}"' if dashes_mm else ""
    return (
        f'<path d="{_path(shape.points)}" fill="none" stroke="{colour}" stroke-width="{width_mm}"{dashes}/>'
    )


def _text(text: Text) -> str:
    drop = DROP * text.size_mm
    down = f'<tspan dy="{drop:.2f}" font-size="{SUBSCRIPT * text.size_mm:.2f}">'
    back = f'</tspan><tspan dy="{-drop:.2f}">\u200b</tspan>'
    words = "".join(
        f"{down}{part}{back}" if lowered else part for part, lowered in runs(escape(printable(text.text)))
    )
    weight = ' font-weight="600"' if text.bold else ""
    return (
        f'<text x="{text.x:.2f}" y="{-text.baseline:.2f}" font-size="{text.size_mm}" fill="{text.colour}" '
        f'text-anchor="{text.anchor}"{weight}>{words}</text>'
    )
