"""Where the bow profile departs from the keel line (4.3.1)."""

from __future__ import annotations

import numpy as np

from icebelt.rules.measurements import HullForm, Waterline

_ON_KEEL = 3e-4
"""Of the length: a profile this close to the keel line lies on it. A faired keel waves by about half that."""
_SHORTEST_KEEL = 0.03
"""Of the length: over less, the profile only crosses the keel line, as a dome does."""


def keel_end(hull: HullForm, uiwl: Waterline) -> float:
    """In metres aft of FP; amidships, if the keel is nowhere straight."""
    length_m = uiwl.length_m
    aft = np.linspace(0.7 * length_m, -0.1 * length_m, 3201)
    bottom = np.nan_to_num(hull.bottom_heights(uiwl.fp_x_m - aft), nan=1e3)
    middle = np.count_nonzero(aft > 0.3 * length_m)
    # Medians, so that a gondola or a well does not tilt the line.
    slope = np.median(np.diff(bottom[:middle:40]) / np.diff(aft[:middle:40]))
    above = bottom - slope * aft
    off = np.abs(above - np.median(above[:middle])) / (_ON_KEEL * length_m)

    first, beyond = np.flatnonzero(np.diff(off <= 1, prepend=False, append=False)).reshape(-1, 2).T
    long = beyond[aft[first] - aft[beyond - 1] >= _SHORTEST_KEEL * length_m]
    if not len(long):
        return length_m / 2
    leaving = slice(long[-1] - 1, None)
    once, twice, fourfold = np.interp([1, 2, 4], np.maximum.accumulate(off[leaving]), aft[leaving])
    # Back to where it left. From a corner each step is twice the last, and from a tangent √2 times.
    growth = np.clip((twice - fourfold) / max(once - twice, 1e-9), 2**0.5, 2)
    return float(min(once + (once - twice) / (growth - 1), length_m / 2))
