"""Curves on a pair of axes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import cycle

import numpy as np

from icebelt.geometry.primitives.arrays import Floats
from icebelt.plugin.output.drawings import lettering
from icebelt.plugin.output.drawings.sheet import (
    FAINT,
    GREY,
    TEXT_MM,
    Drawing,
    Pen,
    Text,
    multiples,
    round_step,
    tick,
)
from icebelt.rules.requirements import Chart

# Dashes as well as colours, for a colour-blind reader and a grey printer.
PENS = (
    Pen("#14568c", 0.45),
    Pen("#c8590a", 0.45, (2.2, 0.9)),
    Pen("#0b8468", 0.45, (0.6, 0.7)),
    Pen("#8b4a9e", 0.45, (2.6, 0.7, 0.6, 0.7)),
    Pen(GREY, 0.3),
    Pen("#b08a00", 0.45, (1.2, 1.2)),
)


@dataclass(frozen=True)
class Axis:
    low: float
    high: float
    step: float
    length_mm: float

    @classmethod
    def around(cls, values: Floats, length_mm: float, spacing_mm: float) -> Axis:
        known = values[np.isfinite(values)]
        low, high = (float(known.min()), float(known.max())) if len(known) else (0.0, 0.0)
        if high - low <= 1e-9 * abs(high):
            low, high = min(low, 0.0), max(high, 0.0) if high else 1.0
        step = round_step((high - low) * spacing_mm / length_mm)
        return cls(
            math.floor(low / step + 1e-6) * step, math.ceil(high / step - 1e-6) * step, step, length_mm
        )

    def mm(self, values: Floats | Sequence[float] | float) -> Floats:
        shares: Floats = (np.asarray(values, float) - self.low) / (self.high - self.low)
        return shares * self.length_mm

    @property
    def ticks(self) -> list[tuple[float, str]]:
        return [(float(self.mm(value)), tick(value)) for value in multiples(self.low, self.high, self.step)]


def plot(chart: Chart, width_mm: float = 150.0, height_mm: float = 52.0) -> Drawing:
    return plot_with_axes(chart, width_mm, height_mm)[0]


def plot_with_axes(chart: Chart, width_mm: float, height_mm: float) -> tuple[Drawing, Axis, Axis]:
    drawing = Drawing(chart.title)
    across = Axis.around(np.array(chart.x, float), width_mm, 12)
    upward = Axis.around(np.array([y for curve in chart.curves.values() for y in curve], float), height_mm, 6)
    for x, label in across.ticks:
        drawing.line([(x, 0), (x, height_mm)], Pen(FAINT, 0.12))
        drawing.write(Text(label, x, -3.2, colour=GREY))
    for y, label in upward.ticks:
        drawing.line([(0, y), (width_mm, y)], Pen(GREY if label == "0" else FAINT, 0.12))
        drawing.write(Text(label, -1.8, y, "end", GREY))
    drawing.write(Text(chart.x_label, width_mm, -7.5, "end", GREY))
    left = max(-1.8 - lettering.width(chart.y_label, TEXT_MM), -14)
    drawing.write(Text(chart.y_label, left, height_mm + 4.5, "start", GREY))
    x, y = 0.0, -12.0
    for (name, curve), pen in zip(chart.curves.items(), cycle(PENS)):
        drawing.line(np.column_stack([across.mm(chart.x), upward.mm(curve)]), pen)
        if len(chart.curves) > 1 or name not in chart.title:
            if x and Text(name, x + 9, y, "start").box.right > width_mm:
                x, y = 0.0, y - 4.2
            drawing.line([(x, y), (x + 7.5, y)], pen)
            drawing.write(Text(name, x + 9, y, "start"))
            x = drawing.texts[-1].box.right + 5
    return drawing, across, upward
