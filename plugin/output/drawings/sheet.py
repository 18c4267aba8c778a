"""A drawing: shapes and texts in millimetres on paper, y upward, about any origin."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from icebelt.geometry.primitives.arrays import Floats
from icebelt.plugin.output.drawings import lettering

INK, GREY, FAINT, WHITE = "#17212b", "#5b6773", "#d9dee3", "#ffffff"
TEXT_MM = 2.6
_MARGIN_MM = 1.5
_SCALES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10)


class Pen(NamedTuple):
    colour: str = INK
    width_mm: float = 0.18
    dashes_mm: tuple[float, ...] = ()


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def meets(self, other: Box, gap: float = 0.0) -> bool:
        across = min(self.right, other.right) - max(self.left, other.left)
        upward = min(self.top, other.top) - max(self.bottom, other.bottom)
        return across > -gap and upward > -gap


class Line(NamedTuple):
    points: Floats
    pen: Pen
    layer: str


class Fill(NamedTuple):
    rings: Sequence[Floats]
    """The outline, then its holes."""
    colour: str
    layer: str


class Text(NamedTuple):
    text: str
    x: float
    y: float
    """The middle of the letters' height."""
    anchor: Literal["start", "middle", "end"] = "middle"
    colour: str = INK
    size_mm: float = TEXT_MM
    bold: bool = False
    layer: str = "TEXT"

    @property
    def box(self) -> Box:
        width = lettering.width(self.text, self.size_mm, self.bold)
        left = self.x - width * {"start": 0, "middle": 0.5, "end": 1}[self.anchor]
        return Box(left, self.y - 0.5 * self.size_mm, left + width, self.y + 0.5 * self.size_mm)

    @property
    def baseline(self) -> float:
        return self.y - 0.36 * self.size_mm


@dataclass
class Drawing:
    title: str
    caption: str = ""
    scale: float | None = None
    """500 for 1:500; None for a chart."""
    shapes: list[Line | Fill] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    _taken: list[Box] = field(default_factory=list)

    def line(self, points: ArrayLike, pen: Pen, layer: str = "LINES") -> None:
        """A point that is NaN breaks the line."""
        points = np.asarray(points, float)
        known = np.isfinite(points).all(axis=1)
        for run in np.split(np.arange(len(points)), np.flatnonzero(np.diff(known)) + 1):
            if len(run) > 1 and known[run[0]]:
                self.shapes.append(Line(points[run], pen, layer))

    def fill(self, rings: Iterable[ArrayLike], colour: str, layer: str = "LINES") -> None:
        self.shapes.append(Fill([np.asarray(ring, float) for ring in rings], colour, layer))

    def dot(self, x: float, y: float, colour: str, radius_mm: float = 0.7, layer: str = "LINES") -> None:
        turn = np.linspace(0, 2 * math.pi, 16, endpoint=False)
        self.fill(
            [np.column_stack([x + radius_mm * np.cos(turn), y + radius_mm * np.sin(turn)])], colour, layer
        )

    def write(self, *texts: Text) -> None:
        self.texts += texts
        self._taken += [text.box for text in texts]

    def reserve(self, box: Box) -> None:
        """Keep later labels off this place."""
        self._taken.append(box)

    def is_free(self, text: Text, gap_mm: float = 0.5) -> bool:
        box = text.box
        return not any(box.meets(other, gap_mm) for other in self._taken)

    def place(self, text: Text, step: tuple[float, float]) -> Text:
        """Write a text, moved on by `step` until it is clear of all the others."""
        while not self.is_free(text):
            text = text._replace(x=text.x + step[0], y=text.y + step[1])
        self.write(text)
        return text

    @property
    def box(self) -> Box:
        points = [shape.points if isinstance(shape, Line) else shape.rings[0] for shape in self.shapes]
        corners = np.concatenate([*points, np.reshape(self._taken, (-1, 2))])
        return Box(*(corners.min(axis=0) - _MARGIN_MM).tolist(), *(corners.max(axis=0) + _MARGIN_MM).tolist())


def rectangle(left: float, bottom: float, right: float, top: float) -> list[tuple[float, float]]:
    return [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]


def scale_for(*metres_per_mm: float) -> float:
    """The largest usual scale at which every one of these lengths fits."""
    least = 1000 * max(metres_per_mm)
    power = 10.0 ** math.floor(math.log10(least))
    return next(step * power for step in _SCALES if step * power >= least)


def round_step(least: float) -> float:
    """The smallest of 1, 2, 5, 10, 20 and so on that is no less than `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= least * (1 - 1e-9))


def multiples(low: float, high: float, step: float) -> list[float]:
    return [n * step + 0.0 for n in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def tick(value: float) -> str:
    return f"{value:.10g}".replace("-", "−")
