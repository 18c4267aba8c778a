"""The holds in profile, and the loads along the ship."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from icebelt.geometry.primitives.arrays import Floats
from icebelt.plugin.output.drawings.chart import PENS, plot_with_axes
from icebelt.plugin.output.drawings.sheet import INK, Drawing, Pen, Text, rectangle
from icebelt.rules.flooding import Flooding
from icebelt.rules.flooding.loading import Equilibrium, Loaded
from icebelt.rules.flooding.options import BALLAST
from icebelt.rules.flooding.stresses import Stress
from icebelt.rules.requirements import Chart

_ALONG = "m forward of the hull's aft end"
_MOMENT, _SHEAR = "MN·m, hogging positive", "MN"
_CARGO, _WATER = "#d8c3a0", "#b9d3e8"


def still_water(result: Flooding, condition: Loaded, outline: Floats) -> Iterator[Drawing | Chart]:
    """A profile and two charts, for as many cases at a time as there are pens."""
    floating = [(name, case.still_water) for name, case in condition.cases.items() if case.still_water]
    for first in range(0, len(floating), len(PENS)):
        states = dict(floating[first : first + len(PENS)])
        yield _profile(result, condition, states.values(), outline)
        moments = {name: _mega(state.moment_knm) for name, state in states.items()}
        shears = {name: _mega(state.shear_kn) for name, state in states.items()}
        yield Chart("Still-water bending moment", _ALONG, _MOMENT, result.x_m, moments)
        yield Chart("Still-water shear force", _ALONG, _SHEAR, result.x_m, shears)


def _profile(result: Flooding, condition: Loaded, states: Iterable[Equilibrium], outline: Floats) -> Drawing:
    scale, ship = 150 / np.ptp(outline[:, 0]), result.particulars
    drawing = Drawing("Cargo and waterlines", "The lines are those of the charts below.")
    for name, hold in result.holds.items():
        left, floor, right, top = (scale * m for m in (hold.aft_m, hold.floor_m, hold.fore_m, hold.top_m))
        if load := condition.holds.get(name):
            colour = _WATER if load.cargo == BALLAST else _CARGO
            drawing.fill([rectangle(left, floor, right, scale * load.top_m)], colour)
        drawing.line(rectangle(left, floor, right, top), Pen(INK, 0.15))
        drawing.place(Text(name, (left + right) / 2, scale * outline[:, 1].min() - 3), (0, -1))
    drawing.line(scale * outline, Pen(INK, 0.25))
    x = np.array([outline[:, 0].min(), outline[:, 0].max()])
    for state, pen in zip(states, PENS, strict=False):
        z = state.draught_aft_m - state.trim_m * (x - ship.ap_x_m) / ship.length_m
        drawing.line(scale * np.column_stack([x, z]), pen._replace(width_mm=0.25))
    return drawing


def envelopes(result: Flooding) -> Iterator[Drawing]:
    if (loads := result.envelope) is None:
        return
    moments = {"Hogging": _mega(loads.hogging_knm), "Sagging": _mega(loads.sagging_knm)}
    shears = {"Positive": _mega(loads.positive_shear_kn), "Negative": _mega(loads.negative_shear_kn)}
    bending = {s.x_m: (s.deck, s.keel) for s in result.sections}
    yield _against_limits(Chart("Bending moment", _ALONG, _MOMENT, result.x_m, moments), bending)
    shearing = {s.x_m: (s.shear,) for s in result.sections}
    yield _against_limits(Chart("Shear force", _ALONG, _SHEAR, result.x_m, shears), shearing)


def _against_limits(chart: Chart, sections: Mapping[float, Sequence[Stress | None]]) -> Drawing:
    """With a dot for the load that brings each section to its permissible stress."""
    limits = {}
    for x_m, stresses in sections.items():
        if found := [
            abs(s.total) * s.permissible_mpa / s.stress_mpa / 1e3 for s in stresses if s and s.stress_mpa
        ]:
            limits[x_m] = min(found)
    if limits:  # two points that draw no line, to stretch the axis and to name the dots
        most = max(limits.values())
        ends = (-most, *[np.nan] * (len(chart.x) - 2), most)
        chart = replace(chart, curves={**chart.curves, "Permissible at a section": ends})
    drawing, across, upward = plot_with_axes(chart, 150, 52)
    for x_m, limit in limits.items():
        for y in upward.mm([-limit, limit]):
            drawing.dot(float(across.mm(x_m)), y, PENS[2].colour)
    drawing.caption = "The extremes over all flooded cases, with 0.8 of the wave load added."
    return drawing


def _mega(kilo: Sequence[float]) -> tuple[float, ...]:
    return tuple(value / 1e3 for value in kilo)
