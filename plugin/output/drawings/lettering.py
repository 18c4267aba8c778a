"""The typeface of the drawings and the PDF, and how much room a text takes in it."""

from __future__ import annotations

import importlib.util
import re
from functools import cache
from pathlib import Path

from PIL import ImageFont

_MEASURED_AT = 200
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


def printable(text: str) -> str:
    """On one line, and without the control characters that XML and DXF cannot hold."""
    return _UNPRINTABLE.sub(" ", text)
