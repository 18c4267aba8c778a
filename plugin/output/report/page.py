"""What a report holds, apart from how HTML or PDF shows it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, Self, TypeAlias

from icebelt.plugin.ice.tabulation import Tabulation
from icebelt.plugin.output.drawings.sheet import Drawing
from icebelt.rules.figure import Grade
from icebelt.rules.requirements import Chart

Tone = Literal["plain", "good", "warning", "bad", "strong"]
DISCLAIMER = "A design aid, not class approval."
UNVERIFIED = "It rests on these values, which were checked against no copy of the rule:"


class Cell(str):
    """A table's text, with how to show it."""

    tone: Tone
    swatch: str | None
    link: str | None
    """The `anchor` of a part or step of the calculation."""

    def __new__(
        cls, text: str, tone: Tone = "plain", swatch: str | None = None, link: str | None = None
    ) -> Self:
        cell = super().__new__(cls, text)
        cell.tone, cell.swatch, cell.link = tone, swatch, link
        return cell


@dataclass(frozen=True)
class Notes:
    title: str
    items: Sequence[str]
    tone: Tone = "plain"


@dataclass(frozen=True)
class Picture:
    title: str
    data: bytes | str
    """PNG or SVG. A PDF takes only PNG."""
    caption: str = ""


@dataclass(frozen=True)
class Viewer:
    """The hull in 3D, and the picture that stands in for it on paper or without WebGL."""

    scene: Mapping[str, Any]
    still: Picture


@dataclass(frozen=True)
class Step:
    """One value, with all that is needed to redo it."""

    anchor: str
    """Its dotted path in the JSON result; a table value or input that has none there begins with `_`."""
    label: str
    symbol: str
    value: str
    unit: str
    formula: str
    numbers: str
    """The formula with the numbers put in."""
    sources: Mapping[str, str]
    """The anchor of the step behind each symbol of the formula."""
    remark: str
    clause: str
    grade: Grade
    weakest_grade: Grade


@dataclass(frozen=True)
class Part:
    """A stretch of the calculation."""

    title: str
    anchor: str
    items: Sequence[Step | Block]
    summary: str = ""
    """Shown beside the title, so that a folded part still gives its outcome."""


Block: TypeAlias = str | Notes | Tabulation | Picture | Viewer | Chart | Drawing | Part


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]
    landscape: bool = False
    """On paper."""


@dataclass(frozen=True, kw_only=True)
class Page:
    title: str
    subtitle: str = ""
    verdict: str = ""
    exit_status: int | None = None
    """Colours the verdict: 0 green, 1 red, 3 amber; None, for a result that judges nothing, blue."""
    facts: Mapping[str, str] = field(default_factory=dict)
    lead: Sequence[Block] = ()
    """What stands between the verdict and the first section."""
    sections: Sequence[Section] = ()

    @property
    def unverified(self) -> list[Cell]:
        """One link for each value of the calculation whose own source is unverified."""
        found: dict[str, Cell] = {}
        for step in _steps(block for section in self.sections for block in section.blocks):
            if step.grade is Grade.UNVERIFIED:
                label = re.split(r" \(", step.label)[0]
                found.setdefault(label, Cell(label, link=step.anchor))
        return list(found.values())

    @property
    def tone(self) -> Tone:
        tones: dict[int | None, Tone] = {None: "plain", 0: "good", 1: "bad"}
        return tones.get(self.exit_status, "warning")


def _steps(blocks: Iterable[Step | Block]) -> Iterator[Step]:
    for block in blocks:
        if isinstance(block, Step):
            yield block
        elif isinstance(block, Part):
            yield from _steps(block.items)


def filled(blocks: Iterable[Block]) -> list[Block]:
    return [block for block in blocks if _content(block)]


def _content(block: Block) -> object:
    if isinstance(block, Notes | Part):
        return block.items
    return block.rows if isinstance(block, Tabulation) else block
