"""A curve through points that keeps straight runs straight and never swings past a point."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from icebelt.geometry.primitives.arrays import Floats, Ints, Mask, dot, lengths, norm, unit

_KNUCKLE_DEG = 40.0
"""A bilge is given by at least three points, which turn by less than this at each."""
_FEWEST_ON_A_CURVE = 5
"""Fewer points mark the corners of a section."""
_FLAT_RUN = 4
"""A step so many times as long as its neighbours is a flat, given by its two ends."""
_MOST_BETWEEN, _MOST_POINTS = 16, 1000
"""Points put between two offsets, and on a whole section: far more than the surface will have."""


def faired(knots: Floats, values: Floats, at: Floats, straight: Mask | None = None) -> Floats:
    """Cubics through `values`, whose first axis follows `knots`, on the slopes of local parabolas.

    An interval is straight if it is in line with a neighbour, or marked in `straight`. A curve leaves a
    straight interval along it; two straight intervals meet in a knuckle.
    """
    shape = (-1,) + (1,) * (values.ndim - 1)
    step = np.diff(knots).reshape(shape)
    chord = np.diff(values, axis=0) / step
    start, end = chord.copy(), chord.copy()
    if len(chord) > 1:
        before, after = chord[:-1], chord[1:]
        in_line = np.abs(after - before) <= 1e-7 * (np.abs(after) + np.abs(before))
        flat = np.zeros(chord.shape, bool)
        if straight is not None:
            flat |= straight.reshape(shape) if straight.ndim == 1 else straight
        flat[:-1] |= in_line
        flat[1:] |= in_line
        slope = (before * step[1:] + after * step[:-1]) / (step[1:] + step[:-1])
        slope = np.where(flat[:-1], before, np.where(flat[1:], after, slope))
        slope = _limited(_limited(slope, before), after)
        start[1:], end[:-1] = slope, slope
        start[0], end[-1] = (_limited(2 * chord[i] - slope[i], chord[i]) for i in (0, -1))
        start, end = np.where(flat, chord, start), np.where(flat, chord, end)

    interval = np.clip(np.searchsorted(knots, at, "right") - 1, 0, len(chord) - 1)
    t = (at - knots[interval]).reshape(shape) / step[interval]
    bow = (start - chord)[interval] * (1 - t) - (end - chord)[interval] * t
    points: Floats = (
        values[interval] * (1 - t) + values[interval + 1] * t + step[interval] * t * (1 - t) * bow
    )
    return points


def faired_section(points: Floats) -> tuple[Floats, Ints]:
    """Close points along the section, and which of them are knuckles: sharp turns and repeated points."""
    new = np.concatenate([[True], np.diff(points, axis=0).any(axis=1)])
    repeated = np.append(~new[1:], False)[new]
    points = points[new]
    steps = norm(np.diff(points, axis=0))
    headings = unit(np.diff(points, axis=0))
    sharp = dot(headings[:-1], headings[1:]) < np.cos(np.radians(_KNUCKLE_DEG))
    corners = np.flatnonzero(sharp | repeated[1:-1] | (len(points) < _FEWEST_ON_A_CURVE)) + 1
    girth = lengths(points)
    between = max(1, min(_MOST_BETWEEN, _MOST_POINTS // len(points)))
    pieces = []
    for first, last in pairwise([0, *corners, len(points) - 1]):
        knots, own = girth[first : last + 1], steps[first:last]
        beside = np.pad(own, 1)
        straight = own > _FLAT_RUN * np.maximum(beside[:-2], beside[2:])
        at = (knots[:-1, None] + own[:, None] * np.arange(between) / between).ravel()
        pieces.append(faired(knots, points[first : last + 1], at, straight))
    return np.vstack([*pieces, points[-1:]]), corners * between


def _limited(slope: Floats, chord: Floats) -> Floats:
    """A cubic is monotone while its end slopes lie between zero and three times its chord's."""
    return np.clip(slope, np.minimum(3 * chord, 0), np.maximum(3 * chord, 0))
