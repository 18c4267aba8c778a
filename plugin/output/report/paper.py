"""A page as a PDF, typeset without a browser."""

from __future__ import annotations

import io
from collections.abc import Iterator, Sequence
from importlib import metadata
from itertools import groupby
from typing import Any

from reportlab.lib.pagesizes import A4, landscape
from reportlab.lib.units import mm
from reportlab.platypus import (
    BaseDocTemplate,
    CondPageBreak,
    Frame,
    Image,
    KeepTogether,
    NextPageTemplate,
    PageBreak,
    PageTemplate,
    Spacer,
    Table,
)

from icebelt.plugin.ice.tabulation import Tabulation
from icebelt.plugin.output.drawings import lettering
from icebelt.plugin.output.drawings.chart import plot
from icebelt.plugin.output.drawings.sheet import FAINT, GREY, Drawing
from icebelt.plugin.output.report import symbols
from icebelt.plugin.output.report.page import (
    DISCLAIMER,
    UNVERIFIED,
    Block,
    Cell,
    Notes,
    Page,
    Part,
    Picture,
    Step,
    Tone,
    Viewer,
    filled,
)
from icebelt.plugin.output.report.typesetting import (
    COLOURS,
    REGULAR,
    Contents,
    Heading,
    Plate,
    coloured,
    paragraph,
    text,
)
from icebelt.rules.figure import Grade
from icebelt.rules.requirements import Chart

_MARGIN = 15 * mm
_WIDTH = A4[0] - 2 * _MARGIN
_WASHES: dict[Tone, str] = {"good": "#ebf6f0", "warning": "#fdf5e4", "bad": "#fceeeb", "plain": "#edf4fa"}
_GRADE_TONES: dict[Grade, Tone] = {Grade.RULE: "good", Grade.CIRCULAR: "good", Grade.UNVERIFIED: "warning"}
_ROWS = (
    ("VALIGN", (0, 0), (-1, -1), "TOP"),
    ("LINEBELOW", (0, 0), (-1, -1), 0.3, FAINT),
    ("LEFTPADDING", (0, 0), (-1, -1), 0),
    ("RIGHTPADDING", (-1, 0), (-1, -1), 0),
    ("TOPPADDING", (0, 0), (-1, -1), 2),
    ("BOTTOMPADDING", (0, 0), (-1, -1), 2.5),
)


def pdf(page: Page) -> bytes:
    stream = io.BytesIO()
    title = lettering.printable(f"{page.title}: {page.subtitle}" if page.subtitle else page.title)
    footer = f"{DISCLAIMER} Made with icebelt {metadata.version('icebelt')}."

    def foot(canvas: Any, document: Any) -> None:
        width = document.pageTemplate.pagesize[0] - 2 * _MARGIN
        line = paragraph(f"{text(title[:45] + '…' * (len(title) > 45))} · {footer}", "small")
        line.wrap(width - 10 * mm, _MARGIN)
        line.drawOn(canvas, _MARGIN, 8 * mm)
        canvas.setFont(REGULAR, 7)
        canvas.drawRightString(_MARGIN + width, 8.6 * mm, str(document.page))

    def template(name: str, size: tuple[float, float]) -> PageTemplate:
        frame = Frame(_MARGIN, _MARGIN, size[0] - 2 * _MARGIN, size[1] - 2 * _MARGIN + 3 * mm, 0, 0, 0, 0)
        return PageTemplate(name, [frame], onPage=foot, pagesize=size)

    templates = [template("upright", A4), template("landscape", landscape(A4))]
    BaseDocTemplate(
        stream,
        pageTemplates=templates,
        title=title,
        author="",
        creator="icebelt",
        invariant=True,
        initialFontName=REGULAR,
    ).build(list(_story(page)))
    return stream.getvalue()


def _story(page: Page) -> Iterator[Any]:
    yield paragraph(text(page.title, literal=True), "title")
    yield paragraph(text(page.subtitle), "subtitle")
    if page.verdict:
        lines = [coloured(f"<b>{text(page.verdict)}</b>", page.tone)]
        if page.unverified:
            lines.append(f"{UNVERIFIED} {'; '.join(map(text, page.unverified))}.")
        yield _panel([paragraph(line) for line in lines], page.tone)
    facts = (
        f'<font color="{GREY}">{text(name)}</font>&nbsp;{text(value)}' for name, value in page.facts.items()
    )
    yield paragraph(" &nbsp;·&nbsp; ".join(facts))
    yield from _blocks(page.lead)
    sections = [(section, blocks) for section in page.sections if (blocks := filled(section.blocks))]
    entries = [
        entry
        for section, blocks in sections
        for entry in ((section.title, 0), *((block.title, 1) for block in blocks if isinstance(block, Part)))
    ]
    yield _figure("Contents", Contents(entries), "")
    turned = False
    for section, blocks in sections:
        if section.landscape != turned:
            turned = section.landscape
            yield from (NextPageTemplate("landscape" if turned else "upright"), PageBreak())
        yield from (CondPageBreak(45 * mm), Heading(section.title, 0))
        yield from _blocks(blocks)


def _blocks(blocks: Sequence[Block], titles: tuple[str, ...] = ()) -> Iterator[Any]:
    for block in filled(blocks):
        match block:
            case str():
                yield paragraph(text(block))
            case Notes():
                yield from _notes(block)
            case Tabulation():
                yield from _table(block)
            case Part():
                yield from _part(block, titles)
            case Viewer():
                yield _image(block.still)
            case Picture():
                yield _figure(block.title, _image(block), block.caption)
            case Chart():
                yield _figure(block.title, Plate(plot(block)), "")
            case Drawing():
                scale = f", 1:{block.scale:g}" if block.scale else ""
                yield _figure(block.title + scale, Plate(block), block.caption)


def _figure(title: str, content: Any, caption: str) -> Any:
    return KeepTogether([paragraph(text(title), "label"), content, paragraph(text(caption), "small")])


def _image(picture: Picture) -> Any:
    data = picture.data.encode() if isinstance(picture.data, str) else picture.data
    return Image(io.BytesIO(data), _WIDTH, 120 * mm, kind="bound")


def _panel(lines: Sequence[Any], tone: Tone) -> Any:
    style = [
        ("BACKGROUND", (0, 0), (-1, -1), _WASHES[tone]),
        ("LINEBEFORE", (0, 0), (0, -1), 2, COLOURS[tone]),
        ("TOPPADDING", (0, 0), (-1, -1), 2),
    ]
    return Table(
        [[line] for line in lines], [_WIDTH], style=style, spaceBefore=5, spaceAfter=7, splitInRow=True
    )


def _notes(notes: Notes) -> Iterator[Any]:
    title = [paragraph(coloured(text(notes.title), notes.tone), "label")] if notes.title else []
    lines = [*title, *(paragraph(text(item), "item", bullet="•") for item in notes.items)]
    yield from lines if notes.tone == "plain" else [_panel(lines, notes.tone)]


def _table(table: Tabulation) -> Iterator[Any]:
    def cell(value: str | None, column: int) -> Any:
        markup = "–" if value is None else text(value)
        if isinstance(value, Cell):
            swatch = f'<font color="{value.swatch}">■</font>&nbsp;' if value.swatch else ""
            markup = swatch + coloured(markup, value.tone)
        return paragraph(markup, "cell" if column < table.left else "number")

    headings = [
        paragraph(
            f'<font color="{GREY}">{"<br/>".join(map(symbols.heading, heading.splitlines()))}</font>',
            "cell" if column < table.left else "number",
        )
        for column, heading in enumerate(table.headings)
    ]
    rows = [[cell(value, column) for column, value in enumerate(row)] for row in table.rows]
    if table.title:
        yield from (CondPageBreak(25 * mm), paragraph(text(table.title), "label"))
    style = [*_ROWS, ("LINEBELOW", (0, 0), (-1, 0), 0.5, GREY)]
    yield Table(
        [headings, *rows], _column_widths(table), style=style, repeatRows=1, spaceBefore=3, splitInRow=True
    )
    yield Spacer(0, 5)


def _column_widths(table: Tabulation) -> list[float]:
    """Short columns get all that they need, and the long ones share the rest."""

    def need(value: str | None) -> float:
        bold, swatch = (
            (value.tone in ("strong", "bad"), bool(value.swatch))
            if isinstance(value, Cell)
            else (False, False)
        )
        return 9 + 10 * swatch + max(lettering.width(line, 7.2, bold) for line in (value or "–").splitlines())

    needs = [max(map(need, column)) for column in zip(table.headings, *table.rows, strict=True)]
    widths, room = list(needs), _WIDTH
    for done, column in enumerate(sorted(range(len(needs)), key=needs.__getitem__)):
        widths[column] = min(needs[column], room / (len(needs) - done))
        room -= widths[column]
    return [width + room / len(widths) for width in widths]


def _part(part: Part, titles: tuple[str, ...]) -> Iterator[Any]:
    """Paper cannot fold, so an inner part's heading names the parts that hold it."""
    titles = (*titles, part.title)
    trail = " › ".join(titles[1:] or titles)
    if len(titles) < 3:
        yield from (CondPageBreak(38 * mm), Heading(part.title, len(titles)))
    for index, (is_row, run) in enumerate(groupby(part.items, lambda item: isinstance(item, Step | str))):
        items = list(run)
        heading = f"{trail}, continued" if index else trail if len(titles) > 2 else ""
        if is_row:
            yield _steps([item for item in items if isinstance(item, Step | str)], heading)
            continue
        if heading and not index and not isinstance(items[0], Part):
            yield from (CondPageBreak(24 * mm), paragraph(text(heading), "minor"))
        yield from _blocks([item for item in items if not isinstance(item, Step)], titles)


def _steps(items: Sequence[Step | str], heading: str) -> Any:
    rows = [[paragraph(text(heading), "minor"), "", "", ""]] if heading else []
    style: list[Any] = [*_ROWS, ("SPAN", (0, 0), (-1, 0))] if heading else [*_ROWS]
    for item in items:
        if isinstance(item, str) or not item.formula:
            style.append(("SPAN", (0, len(rows)), (1, len(rows))))
        rows.append([paragraph(text(item), "cell"), "", "", ""] if isinstance(item, str) else _step(item))
    widths = [share * _WIDTH for share in (0.2, 0.45, 0.16, 0.19)]
    return Table(rows, widths, style=style, repeatRows=int(bool(heading)), spaceBefore=5 * bool(heading))


def _step(step: Step) -> list[Any]:
    label, remark = paragraph(text(step.label), "cell"), paragraph(text(step.remark), "small")
    result = f"<b>{text(step.value)}</b>{' ' * (step.unit != '°')}{text(step.unit)}"
    grade = coloured(step.grade, _GRADE_TONES.get(step.grade, "plain"))
    inherited = f", inputs {step.weakest_grade}" if step.weakest_grade != step.grade else ""
    source = paragraph("<br/>".join(filter(None, (text(step.clause), grade + inherited))), "small")
    if not step.formula:
        named = f"{symbols.formula(step.symbol)} = {result}" if step.symbol else result
        return [[label, remark], "", paragraph(named, "number"), source]
    lines = [symbols.formula(f"{step.symbol} = {step.formula}")]
    if step.numbers != step.formula:
        lines.append(f'<font color="{GREY}">= {symbols.formula(step.numbers)}</font>')
    return [
        label,
        [*(paragraph(line, "formula") for line in lines), remark],
        paragraph(result, "number"),
        source,
    ]
