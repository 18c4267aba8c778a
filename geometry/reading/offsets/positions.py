"""Where a table's stations and waterlines lie: from their labels, or from their numbers and a spacing."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats
from icebelt.geometry.reading.offsets.cells import Cell, Measure, units_in
from icebelt.geometry.reading.source import METRES_PER_UNIT, Layout

STATION = re.compile(
    r"(?<![a-z])(st|sta|stn|stations?|frames?|fr|sections?|ord|ordinates?|spant|шп)(?![a-z])", re.I
)
WATERLINE = re.compile(r"(?<![a-z])(w\.?l|w|water ?(line|plane)s?|вл)(?![a-z])", re.I)
NUMBERING = re.compile(rf"{STATION.pattern}|\b(no|nr|index|id)(?![a-z])", re.I)
DISTANCE = re.compile(r"(?<![a-z])[xz](?![a-z])|dist|pos|from|height", re.I)
_FRAME = re.compile(r"(?<![a-z])(frames?|fr|spant|шп)(?![a-z])", re.I)
_LABEL = re.compile(
    r"(?P<before>[^\W\d]{0,12}[ .=:_#]{0,3})(?P<number>-?\d+(?:[.,]\d+)?)"
    r"(?:(?:[ -](?P<over>\d))?/(?P<under>[248]))?(?P<after>[^\d]{0,12})"
)
_OTHER_LINE = re.compile(r"butt|btk|diag|deck|chine|knuckle|sheer|bulwark|keel|total|sum", re.I)
_BASELINE = re.compile(r"b\.?l\.?|base ?(line)?", re.I)
_PERPENDICULARS = {-1: re.compile(r"\ba\.? ?pp?\b", re.I), 1: re.compile(r"\bf\.? ?pp?\b", re.I)}

SHORTEST = 1.2
"""Length over breadth. No ship is stubbier, so such stations are not distances in the breadths' unit."""
_SHORTEST_IF_COUNTING = 2.5
"""The same for stations that count 0, 1, 2: ten or twenty of them make a tug of any ship."""
WIDEST_M = 100.0
"""A half breadth above this, in a table with no unit, is in millimetres."""


def position(cell: Cell) -> float | None:
    """The number in a label such as 1.5, `WL 1.5`, `z = 1,5 m`, `1500 WL` or `9 1/2`. NaN for AP and FP."""
    if not isinstance(cell, str):
        return cell
    if _BASELINE.fullmatch(cell):
        return 0.0
    if (match := _LABEL.fullmatch(cell)) is None or _OTHER_LINE.search(cell):
        return np.nan if any(name.fullmatch(cell.rstrip(".")) for name in _PERPENDICULARS.values()) else None
    number = float(match["number"].replace(",", "."))
    if match["over"]:
        return number + float(np.copysign(int(match["over"]) / int(match["under"]), number))
    return number / int(match["under"] or 1)


@dataclass(frozen=True, eq=False)
class Axis:
    """The stations or the waterlines, as a file labels them."""

    labels: Sequence[Cell]
    title: str

    @property
    def texts(self) -> list[str]:
        return [self.title, *(label for label in self.labels if isinstance(label, str))]

    @property
    def values(self) -> Floats:
        """A bare AP or FP at an end is the next whole number beyond its neighbour."""
        values = np.array([position(label) for label in self.labels], float)
        known = np.flatnonzero(~np.isnan(values))
        step = 1 if len(known) < 2 or values[known[-1]] > values[known[0]] else -1
        for index in np.flatnonzero(np.isnan(values)) if len(known) else ():
            inner = known[known > index][:1] if index < len(values) / 2 else known[known < index][-1:]
            outwards = -step if index < len(values) / 2 else step
            values[index] = outwards * (np.floor(outwards * values[inner].sum()) + 1) + 0.0
        return np.where(np.isnan(values), 0, values)

    @property
    def unit(self) -> str | None:
        units = [label.unit for label in self.labels if isinstance(label, Measure)]
        return next(iter(units or sorted(units_in(self.texts, heading=True))), None)

    @property
    def is_measured(self) -> bool:
        """Whether the labels say that they are distances."""
        return self.unit is not None or any(DISTANCE.search(text) for text in self.texts)

    @property
    def counts(self) -> bool:
        """Whether the labels go up by one, with halves and quarters between."""
        return bool(np.diff(np.sort(self.values)).max(initial=0) == 1)

    def perpendicular(self, end: int) -> float | None:
        """The value at the label AP for −1, or FP for 1."""
        named = (isinstance(label, str) and _PERPENDICULARS[end].search(label) for label in self.labels)
        return next((float(value) for value, found in zip(self.values, named, strict=True) if found), None)

    def in_unit(self, unit: str | None) -> Floats:
        return self.values * factors(self.labels, self.unit, unit)


def factors(cells: Sequence[Cell], usual: str | None, unit: str | None) -> Floats:
    """What brings each cell to `unit`, from its own or else from the `usual` one."""
    own = (cell.unit if isinstance(cell, Measure) else usual for cell in cells)
    return np.array([METRES_PER_UNIT[each] / METRES_PER_UNIT[unit] if each and unit else 1.0 for each in own])


def station_positions(axis: Axis, breadth: float, unit: str, layout: Layout) -> tuple[Floats, list[str]]:
    """In the half breadths' unit, and what was assumed."""
    values, metres = axis.values, METRES_PER_UNIT[unit] * layout.scale
    if layout.station_spacing_m or layout.lpp_m:
        _check_numbered(axis, "stations", "--station-spacing or --lpp")
        if layout.station_spacing_m:
            return values * layout.station_spacing_m / metres, []
        first, last = _perpendiculars(axis)
        spacing_m = (layout.lpp_m or 0.0) / (last - first)
        return values * spacing_m / metres, [
            f"The perpendiculars are at stations {first:g} and {last:g}, so stations are {spacing_m:.5g} m "
            "apart."
        ]
    x = axis.in_unit(unit)
    named = any(NUMBERING.search(text) for text in axis.texts)
    stubby = np.ptp(x) < _SHORTEST_IF_COUNTING * breadth
    frames = any(_FRAME.search(text) for text in axis.texts) and not (values % 0.5).any()
    guessed = any(np.isnan(position(label) or 0) for label in axis.labels)
    numbered = frames or guessed or (named and (axis.counts or stubby)) or (axis.counts and stubby)
    if (numbered and not axis.is_measured) or np.ptp(x) < SHORTEST * breadth:
        raise HullError(
            f"The stations run from {values.min():g} to {values.max():g} on a ship {breadth:g} wide, so they "
            "seem to be numbers, not distances. Give --station-spacing or --lpp in metres, or add a column "
            "headed x with each station's position and its unit."
        )
    if guessed:
        raise HullError("The stations AP and FP have no position. Give their x, as for the other stations.")
    return x, []


def waterline_heights(axis: Axis, breadth: float, unit: str, layout: Layout) -> tuple[Floats, list[str]]:
    """In the half breadths' unit, and what was assumed."""
    if layout.waterline_spacing_m:
        _check_numbered(axis, "waterlines", "--waterline-spacing")
        note = f"Waterline 0 is the baseline, and waterline 1 is {layout.waterline_spacing_m:g} m above it."
        return axis.values * layout.waterline_spacing_m / (METRES_PER_UNIT[unit] * layout.scale), [note]
    z = axis.in_unit(unit)
    named = any(WATERLINE.search(text) for text in axis.texts)
    decimal = all(re.search(r"\d[.,]\d", str(label)) for label in axis.labels if isinstance(label, str))
    decimal &= any(isinstance(label, str) for label in axis.labels)
    if (axis.counts and named and not decimal and not axis.is_measured) or np.ptp(z) < breadth / 100:
        raise HullError(
            "The waterlines seem to be numbered, or in another unit than the half breadths. Give "
            "--waterline-spacing in metres (1 if the numbers are metres), or head each with its height and "
            "unit, such as '2 m'."
        )
    if unit == "m" and axis.unit is None and np.ptp(z) > 50 * breadth:
        return z / 1000, [
            "The waterlines' heights are taken as millimetres, and the half breadths as metres."
        ]
    return z, []


def _check_numbered(axis: Axis, what: str, flags: str) -> None:
    if any(isinstance(label, Measure) for label in axis.labels) or DISTANCE.search(axis.title):
        raise HullError(f"The file gives the positions of its {what}, not their numbers. Leave out {flags}.")


def _perpendiculars(axis: Axis) -> tuple[float, float]:
    """The stations so named; else 0 and the round number near the last; else the first and the last."""
    values, (aft, fore) = axis.values, map(axis.perpendicular, (-1, 1))
    if aft is not None and fore is not None and aft != fore:
        return min(aft, fore), max(aft, fore)
    tens = 10 * (values.max() // 10)
    if tens and 0 in values and tens in values and values.max() <= 1.1 * tens:
        return 0.0, float(tens)
    return float(values.min()), float(values.max())
