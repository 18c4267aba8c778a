"""Type styles, headings and drawings for the PDF, as ReportLab's flowables."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from reportlab.lib.enums import TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.cidfonts import UnicodeCIDFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Flowable, Paragraph

from icebelt.plugin.output.drawings import lettering
from icebelt.plugin.output.drawings.lettering import font_path
from icebelt.plugin.output.drawings.sheet import GREY, INK, Drawing, Fill
from icebelt.plugin.output.report import symbols
from icebelt.plugin.output.report.page import Tone

REGULAR, BOLD = "icebelt-regular", "icebelt-bold"
COLOURS: dict[Tone, str] = {"good": "#136c4a", "warning": "#8a5300", "bad": "#b3200e", "plain": "#14568c"}
# Scripts that DejaVu lacks, and the fonts that PDF readers supply for them.
_SCRIPTS = {"HYGothic-Medium": "[\uac00-\ud7a3]+", "STSong-Light": "[\u3000-\u9fff\uff00-\uff5e]+"}

pdfmetrics.registerFont(TTFont(REGULAR, str(font_path())))
pdfmetrics.registerFont(TTFont(BOLD, str(font_path(bold=True))))
pdfmetrics.registerFontFamily(REGULAR, REGULAR, BOLD, REGULAR, BOLD)


def _style(
    size: float, font: str = REGULAR, colour: str = INK, leading: float = 1.3, **more: Any
) -> ParagraphStyle:
    return ParagraphStyle(
        "",
        fontName=font,
        bulletFontName=REGULAR,
        fontSize=size,
        leading=leading * size,
        textColor=colour,
        **more,
    )


_STYLES = {
    "title": _style(19, BOLD),
    "subtitle": _style(11, colour=GREY, spaceAfter=5),
    "heading 0": _style(13, BOLD, spaceBefore=14, spaceAfter=4),
    "heading 1": _style(10.5, BOLD, COLOURS["plain"], spaceBefore=13, spaceAfter=3),
    "heading 2": _style(9, BOLD, spaceBefore=10, spaceAfter=3),
    "minor": _style(7.5, BOLD, GREY, spaceBefore=7, spaceAfter=2),
    "label": _style(8.5, BOLD, spaceBefore=7, spaceAfter=2),
    "body": _style(8, leading=1.45, spaceAfter=4),
    "item": _style(7.5, leading=1.4, leftIndent=9, bulletFontSize=7),
    "cell": _style(7.2),
    "number": _style(7.2, alignment=TA_RIGHT),
    "formula": _style(7.2, leading=1.55),
    "small": _style(6.3, colour=GREY),
}


def text(plain: str, literal: bool = False) -> str:
    """As markup that shows it letter for letter. Unless `literal`, areas' codes get their subscripts."""
    markup = symbols.text(plain)
    markup = markup if literal else symbols.coded(markup)
    for font, script in _SCRIPTS.items():
        markup, count = re.subn(script, rf'<font name="{font}">\g<0></font>', markup)
        if count:
            pdfmetrics.registerFont(UnicodeCIDFont(font))
    return markup


def coloured(markup: str, tone: Tone) -> str:
    if tone in ("strong", "bad"):
        markup = f"<b>{markup}</b>"
    return markup if tone in ("plain", "strong") else f'<font color="{COLOURS[tone]}">{markup}</font>'


def paragraph(markup: str, style: str = "body", bullet: str | None = None) -> Paragraph:
    markup = markup.replace("<sub>", '<sub rise="1.8" size="5.2">').replace(
        "<sup>", '<sup rise="2.8" size="5.2">'
    )
    return Paragraph(markup, _STYLES[style], bullet)


class Heading(Paragraph):  # type: ignore[misc]
    """It also enters itself in the contents and the bookmarks."""

    def __init__(self, title: str, level: int) -> None:
        super().__init__(text(title), _STYLES[f"heading {level}"])
        self._title, self._level = title, level

    def split(self, width: float, height: float) -> list[Any]:
        return []

    def draw(self) -> None:
        canvas, key = self.canv, _key(self._title, self._level)
        super().draw()
        if self._level < 2 and not canvas.hasForm(key):
            canvas.beginForm(key, -30, -4, 1, 12)
            canvas.setFont(REGULAR, 7.2)
            canvas.drawRightString(0, 0, str(canvas.getPageNumber()))
            canvas.endForm()
        else:
            key = f"{canvas.getPageNumber()} {canvas.absolutePosition(0, 0)[1]:.0f}"
        canvas.bookmarkHorizontal(key, 0, self.height + 6)
        canvas.addOutlineEntry(self._title, key, self._level, closed=self._level > 0)


class Contents(Flowable):  # type: ignore[misc]
    """Titles and their levels, in two columns. Each page number is a form that its `Heading` fills later."""

    _ROW = 10.5

    def __init__(self, entries: Sequence[tuple[str, int]]) -> None:
        super().__init__()
        self._entries, self._rows = entries, (len(entries) + 1) // 2

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self.width, self.height = width, self._rows * self._ROW
        return self.width, self.height

    def draw(self) -> None:
        canvas, width = self.canv, self.width / 2 - 12
        for index, (title, level) in enumerate(self._entries):
            column, row = divmod(index, self._rows)
            canvas.saveState()
            canvas.translate(column * (width + 24) + width, self.height - (row + 0.8) * self._ROW)
            canvas.setFillColor(GREY if level else INK)
            canvas.setFont(REGULAR, 7.2)
            canvas.drawString(9 * level - width, 0, title)
            canvas.doForm(_key(title, level))
            canvas.linkRect("", _key(title, level), (-width, -2, 0, 8), relative=1)
            canvas.restoreState()


def _key(title: str, level: int) -> str:
    return f"h{level}{title.encode().hex()}"


class Plate(Flowable):  # type: ignore[misc]
    """A drawing at its true size. Only a chart, which has no scale, is shrunk to fit."""

    def __init__(self, drawing: Drawing) -> None:
        super().__init__()
        self._drawing, self._box, self._unit = drawing, drawing.box, mm

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        left, bottom, right, top = self._box
        self._unit = mm if self._drawing.scale else min(mm, width / (right - left))
        return min((right - left) * self._unit, width), (top - bottom) * self._unit

    def draw(self) -> None:
        canvas = self.canv
        canvas.scale(self._unit, self._unit)
        canvas.translate(-self._box.left, -self._box.bottom)
        canvas.setLineJoin(1)
        for shape in self._drawing.shapes:
            path = canvas.beginPath()
            for first, *others in (
                line.tolist() for line in (shape.rings if isinstance(shape, Fill) else [shape.points])
            ):
                path.moveTo(*first)
                for point in others:
                    path.lineTo(*point)
            if isinstance(shape, Fill):
                canvas.setFillColor(shape.colour)
            else:
                canvas.setStrokeColor(shape.pen.colour)
                canvas.setLineWidth(shape.pen.width_mm)
                canvas.setDash(list(shape.pen.dashes_mm))
            canvas.drawPath(path, stroke=not isinstance(shape, Fill), fill=isinstance(shape, Fill))
        for label in self._drawing.texts:
            canvas.setFillColor(label.colour)
            x, face = label.box.left, BOLD if label.bold else REGULAR
            for part, lowered in lettering.runs(label.text):
                size = label.size_mm * (lettering.SUBSCRIPT if lowered else 1)
                canvas.setFont(face, size)
                canvas.drawString(x, label.baseline - lettering.DROP * label.size_mm * lowered, part)
                x += canvas.stringWidth(part, face, size)
