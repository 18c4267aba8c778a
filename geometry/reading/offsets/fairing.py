"""A curve through points that keeps straight runs straight and never swings past a point."""

from __future__ import annotations

import numpy as np

from icebelt.geometry.primitives.arrays import Floats, Mask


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
        flat = np.zeros(chord.shape, bool) | (False if straight is None else straight.reshape(shape))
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


def _limited(slope: Floats, chord: Floats) -> Floats:
    """A cubic is monotone while its end slopes lie between zero and three times its chord's."""
    return np.clip(slope, np.minimum(3 * chord, 0), np.maximum(3 * chord, 0))
