"""The typeface of the drawings and the PDF, and how much room a text takes in it."""

from __future__ import annotations

import importlib.util
import re
from functools import cache
from pathlib import Path

from PIL import ImageDraw, ImageFont

_MEASURED_AT = 200
_AREA_CODE = re.compile(r"(?<![\w.\[/-])(A?BI|M|S)([ilb])(?![\w\]/-]|\.\w)")
"""One that the rule sets with a subscript; but not in a key of the ship file, or in a file's name."""
SUBSCRIPT, DROP = 0.78, 0.2
"""A subscript's size, and how far it hangs, as shares of the text's size."""
_UNPRINTABLE = re.compile(
    "[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def font_path(bold: bool = False) -> Path:
    """DejaVu Sans has Greek and Cyrillic. matplotlib ships it, and need not be imported to find it."""
    spec = importlib.util.find_spec("matplotlib")
    assert spec and spec.origin
    return Path(spec.origin).parent / "mpl-data/fonts/ttf" / f"DejaVuSans{'-Bold' * bold}.ttf"


@cache
def font(size_px: int, bold: bool = False) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_path(bold), size_px, layout_engine=ImageFont.Layout.BASIC)


def width(text: str, size: float, bold: bool = False) -> float:
    """In the unit of `size`. DejaVu is wider than the faces that a browser puts in its place."""
    return font(_MEASURED_AT, bold).getlength(text) * size / _MEASURED_AT


def runs(text: str) -> list[tuple[str, bool]]:
    """A text in parts, each with whether it is a subscript. A plain l would pass for an I, so it is ℓ."""
    parts = _AREA_CODE.sub("\\1\0\\2\0", text.replace("\0", " ")).split("\0")
    return [(part.replace("l", "ℓ") if n % 2 else part, bool(n % 2)) for n, part in enumerate(parts) if part]


def write(
    pen: ImageDraw.ImageDraw, at: tuple[float, float], text: str, colour: str, size: float, bold: bool = False
) -> None:
    """From the left end of its middle line."""
    x, y = at
    for part, lowered in runs(text):
        face = font(round(size * (SUBSCRIPT if lowered else 1)), bold)
        pen.text((x, y + size * (0.36 + DROP * lowered)), part, colour, face, "ls")
        x += face.getlength(part)


def printable(text: str) -> str:
    """On one line, and without the control characters that XML and DXF cannot hold."""
    return _UNPRINTABLE.sub(" ", text)
