"""A waterline sampled from end to end, and the features that are searched for along it."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from icebelt.geometry.measuring.parallel import FAIR, Parallel, find_parallel
from icebelt.geometry.measuring.side import Points, Side
from icebelt.geometry.primitives.arrays import Floats
from icebelt.geometry.primitives.rays import X, Y, Z
from icebelt.geometry.primitives.slicing import midpoints

_SAMPLES = 320
_SMOOTHING = 7
"""Samples in a running median, which passes over a recess shorter than 1 % of the length."""
_SEARCH, _ROUNDS = 15, 3
"""A point between two samples is narrowed down so often, by so many points: to a millionth of the length."""
_LEVEL_DEG = 0.1
"""The side is parallel within this, where no caller says otherwise."""
_REAMER = 0.01
"""Of the half breadth. What stands out further from the parallel side is a part of the design."""


class Survey:
    """Positions are metres from the fore end for an `ahead` of 1, and from the aft end for −1."""

    def __init__(self, side: Side, ahead: float) -> None:
        self._side, self._ahead = side, ahead
        self._start_x_m = float(side.tips[ahead].point[X])
        self._length_m = abs(self._start_x_m - float(side.tips[-ahead].point[X]))
        self._positions = midpoints(0, self._length_m, _SAMPLES)
        samples = self._at(self._positions)
        self.half_breadths = samples.points[:, Y]
        self._smooth, self._flat = (
            np.median(sliding_window_view(np.pad(alphas, _SMOOTHING // 2, "edge"), _SMOOTHING), axis=1)
            for alphas in (self._alphas(samples.normals), self._flattest(samples))
        )
        # A trimmed waterline climbs a sloping side, and so widens along a parallel body.
        amidships = samples.normals[_SAMPLES // 3 : 2 * _SAMPLES // 3]
        flare = np.median(-amidships[:, Z] / np.maximum(amidships[:, Y], 1e-3))
        self._levelled = self.half_breadths - flare * (samples.points[:, Z] - samples.points[:, Z].mean())
        self._parallel = find_parallel(self._levelled, self._flat, _LEVEL_DEG)

    def entrance_end(self, alpha_deg: float) -> float | None:
        widest = np.argmax(self.half_breadths >= (1 - FAIR) * self.half_breadths.max())
        shoulder = min(int(widest), self._parallel.before + 1)  # a reamer may stand further aft
        steep = np.flatnonzero(self._smooth[: shoulder + 2] >= alpha_deg)
        if not len(steep):
            return None
        return self._crossing(int(steep[-1]), 1, lambda found: self._alphas(found.normals) - alpha_deg)

    def parallel_side(self, alpha_deg: float) -> tuple[float, float]:
        found = (
            self._parallel
            if alpha_deg == _LEVEL_DEG
            else find_parallel(self._levelled, self._flat, alpha_deg)
        )
        fore, aft = (
            self._parallel_end(found, *end, alpha_deg) for end in ((found.before, -1), (found.after, 1))
        )
        return min(fore, aft), max(fore, aft)

    def passed_over(self) -> Iterator[str]:
        """What was not taken to end the parallel side, in words."""
        found = self._parallel
        excess = self._levelled - found.half_breadth_m - found.ripple_m / 2
        if excess.max() > _REAMER * found.half_breadth_m:
            fore, aft = self._positions[np.flatnonzero(excess > _REAMER * found.half_breadth_m)[[0, -1]]]
            place = f"{fore:.1f} to {aft:.1f} m aft of FP"
            yield f"a reamer or sponson that stands {excess.max():.2f} m out, {place}"
        if found.ripple_m > _REAMER * found.half_breadth_m:
            yield f"ripples of {found.ripple_m:.2f} m from crest to trough"

    def _parallel_end(self, found: Parallel, outside: int, step: int, alpha_deg: float) -> float:
        """`outside` is the sample beyond the end, which lies forward for a `step` of −1 and aft for 1."""
        if not 0 <= outside < _SAMPLES:
            return self._length_m if step > 0 else 0.0
        if found.ripple_m > FAIR * found.half_breadth_m and self._levelled[outside] > found.half_breadth_m:
            # A loft overshoots at a shoulder: the side ends where its last crest has fallen back.
            beyond = self._levelled[outside::step] - found.half_breadth_m
            if (last := int(np.argmax(beyond < 0))) and beyond[:last].max() < found.ripple_m:
                steps = last - beyond[last] / (beyond[last] - beyond[last - 1])
                return float(self._positions[outside] + step * steps * self._length_m / _SAMPLES)
        sign = np.sign(self._flat[outside])
        return self._crossing(outside, -step, lambda points: sign * self._flattest(points) - alpha_deg)

    def _at(self, positions: Floats) -> Points:
        return self._side.at(self._start_x_m - self._ahead * positions)

    def _alphas(self, normals: Floats) -> Floats:
        return np.degrees(np.arctan2(self._ahead * normals[:, X], normals[:, Y]))

    def _flattest(self, found: Points) -> Floats:
        """α for finding the parallel side, whose end the smoothed normals of a mesh file would blur."""
        smooth, facet = self._alphas(found.normals), self._alphas(found.facets)
        return smooth if self._side.hull.exact else np.where(np.abs(facet) < np.abs(smooth), facet, smooth)

    def _crossing(self, index: int, step: int, excess: Callable[[Points], Floats]) -> float:
        """Where `excess`, positive at one sample, falls to zero on the way to the next in that direction."""
        start = self._positions[index]
        stop = min(max(start + step * self._length_m / _SAMPLES, 0.0), self._length_m)
        for _ in range(_ROUNDS):
            positions = np.linspace(start, stop, _SEARCH)
            positive = np.flatnonzero(excess(self._at(positions))[:-1] > 0)
            last = positive[-1] if len(positive) else 0
            start, stop = positions[last], positions[last + 1]
        return float(start + stop) / 2
