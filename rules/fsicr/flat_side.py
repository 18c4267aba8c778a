"""The borders of the part of the hull where the waterlines run parallel to the centreline (4.1.1)."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from icebelt.rules.measurements import HullForm, Waterline
from icebelt.rules.outline import Curve
from icebelt.rules.readings import PARALLEL_ALPHA_DEG

SHORTEST_SIDE = 0.02
"""Of a waterline's length. Even a parabola with L/B = 20 stays within 0.1° for nearly this long."""
STRAY = 5e-4
"""Of the hull's length: how far a boundary may stray from the true border between two waterlines."""
_HALVINGS = 4
_MOST_WATERLINES = 40


@dataclass(frozen=True)
class FlatSide:
    fore: Curve
    aft: Curve
    pointed_m: tuple[float, ...]
    """The heights in the belt at which the waterline has no parallel side."""
    unmeasured_m: tuple[float, ...]
    """And those at which the hull has no whole waterline."""


def parallel_part(waterline: Waterline) -> tuple[float, float]:
    """Its forward and aft end; the widest point twice, where there is none."""
    fore, aft = waterline.parallel_side(PARALLEL_ALPHA_DEG)
    return (fore, aft) if aft - fore >= SHORTEST_SIDE * waterline.length_m else ((fore + aft) / 2,) * 2


def flat_side(
    hull: HullForm, uiwl: Waterline, belt_m: tuple[float, float], framing_m: tuple[float, float]
) -> FlatSide:
    """Found on level waterlines, which stand closer wherever a border curves within the belt.

    The heights are halvings of a fixed step, so that other draughts and classes meet the same waterlines.
    """
    step = 2.0 ** math.floor(math.log2(uiwl.breadth_m / 16))
    tolerance_m, ends = STRAY * uiwl.length_m, {}

    def measure(z: float) -> None:
        try:
            waterline = hull.waterline(z)
            ends[z] = np.add(parallel_part(waterline), uiwl.fp_x_m - waterline.fp_x_m)
        except ValueError:  # above the deck, under the keel, or through a hole
            ends[z] = np.full(2, np.nan)

    low, high = min(belt_m[0], framing_m[0]), max(belt_m[1], framing_m[1])
    for index in range(max(math.floor(low / step), 0), math.ceil(high / step) + 1):
        measure(index * step)
    for halving in range(_HALVINGS):
        heights = np.array(sorted(ends))
        strays = _strays(heights, np.array([ends[z] for z in heights]))
        strays *= (heights[1:] > belt_m[0]) & (heights[:-1] < belt_m[1])
        strays *= np.diff(heights) > step / 2 ** (halving + 1)
        for index in np.argsort(-strays, kind="stable")[: max(_MOST_WATERLINES - len(ends), 0)]:
            if strays[index] > tolerance_m:
                measure(float(heights[index : index + 2].mean()))

    rows = {z: ends[z].tolist() for z in sorted(ends) if np.isfinite(ends[z]).all()}
    rows = rows or {uiwl.draught_at(0): list(parallel_part(uiwl))}
    fore, aft = (
        Curve(tuple((row[end], z) for z, row in rows.items())).simplified(tolerance_m / 4) for end in (0, 1)
    )
    inside = [z for z in sorted(ends) if max(belt_m[0], 0) < z <= belt_m[1]]
    return FlatSide(
        fore,
        aft,
        tuple(z for z in inside if ends[z][0] == ends[z][1]),
        tuple(z for z in inside if z not in rows),
    )


def _strays(heights: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """For each interval, how far its chord may lie from the border, to judge by the turns at its two ends."""
    steps = np.diff(heights)
    turns = np.abs(np.diff(np.diff(ends, axis=0) / steps[:, None], axis=0)).max(axis=1)
    turns = np.pad(np.nan_to_num(turns), 1)
    known = np.isfinite(ends[:, 0])
    # A corner in the middle of an interval lies furthest off: a quarter of the step for each unit of turn.
    return np.where(known[1:] != known[:-1], 1e9, np.maximum(turns[1:], turns[:-1]) * steps / 4)
