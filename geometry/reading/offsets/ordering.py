"""Put listed points in order round the girth, whichever way, side and order a file gives them in."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats, norm
from icebelt.geometry.reading.offsets.sections import NEAR_BASELINE, area_below, crosses_itself

_ON_CENTRELINE = 1e-4
"""Of the half breadth: a millimetre on a ship, to which programs round their sections."""
_LOPSIDED = 0.01
"""Of the breadth: by so much may two sides differ, or one side stray across the centreline."""


def centre_and_side(groups: Sequence[Floats]) -> tuple[float, float]:
    """The y of the centreplane, and the sign of the side to be read."""
    y = np.concatenate(groups)[:, 0]
    low, high = float(y.min()), float(y.max())
    if not y.any():
        raise HullError("The offsets have no breadth: every y is zero. Check the order of the columns.")
    if min(-low, high) > _LOPSIDED * (high - low):
        if abs(low + high) > _LOPSIDED * (high - low):
            raise HullError(
                f"The offsets run from y = {low:g} to {high:g}, so they are neither one side of the ship "
                "nor both. Measure y from the centreline, and check it for a stray minus sign."
            )
        return 0.0, 1.0
    middles = np.array([points[:, 0].min() + points[:, 0].max() for points in groups]) / 2
    widest = np.sort(max(groups, key=lambda points: np.ptp(points[:, 0]))[:, 0])
    if len(widest) > 3 and max(np.ptp(middles), np.ptp(widest + widest[::-1])) < 1e-3 * (high - low):
        return (low + high) / 2, 1.0  # both sides, measured from one of them
    return 0.0, 1.0 if high > -low else -1.0


def one_side(points: Floats, half_breadth: float) -> Floats:
    """The points with no negative y. Where the girth crosses the centreline, one is put on it."""
    y = np.where(np.abs(points[:, 0]) <= _ON_CENTRELINE * half_breadth, 0, points[:, 0])
    if y.min() >= -2 * _LOPSIDED * half_breadth and -y.min() < y.max() / 2:
        y = np.maximum(y, 0)
    points = np.column_stack([y, points[:, 1]])
    if y.min() < 0 < min(y[0], y[-1]):  # a whole outline that begins somewhere on this side
        points = np.roll(points, -int(np.argmax(y < 0)), axis=0)
    return points[points[:, 0] >= 0]


def z_points_down(halves: Sequence[Floats]) -> bool:
    """As in seakeeping programs. Heights are taken to point up unless three signs all speak against it."""
    halves = [points for points in halves if points[:, 0].any()]
    lows, highs = np.array([(points[:, 1].min(), points[:, 1].max()) for points in halves]).T
    if abs(lows.min()) <= NEAR_BASELINE * np.ptp([lows, highs]):
        return False  # they are measured from a baseline
    closed, breadths = np.zeros(2), np.zeros(2)
    for points, low, high in zip(halves, lows, highs, strict=True):
        y, z = points.T
        closed += [(y[z == level] == 0).any() for level in (low, high)]
        breadths += [y[np.abs(z - level) <= (high - low) / 4].max() for level in (low, high)]
    cut_up = (lows[[0, -1]] - np.median(lows)).max(), (np.median(highs) - highs[[0, -1]]).max()
    keel_on_top = closed[1] - closed[0] > len(halves) / 2
    return bool(keel_on_top and breadths[1] < breadths[0] and cut_up[1] >= cut_up[0])


def round_the_girths(halves: Sequence[Floats]) -> list[Floats]:
    """Each from the centreline at the keel upwards: as listed, or by height if that is the shorter way."""
    real = [points for points in halves if points[:, 0].any()]
    listed, by_height = (sum(_girth(order(points)) for points in real) for order in (_as_listed, _by_height))
    return [_round_the_girth(points, listed < by_height) for points in halves]


def _round_the_girth(points: Floats, trusted: bool) -> Floats:
    """Where the set is `trusted` to run round the girth, a bulwark may make one section the longer."""
    if not points[:, 0].any():
        return points[np.argsort(points[:, 1])]
    listed, by_height = _as_listed(points), _by_height(points)
    kept = _girth(listed) <= 1.001 * _girth(by_height) or (trusted and not crosses_itself(listed))
    section = listed if kept and np.ptp(points[:, 1]) else by_height
    off = np.flatnonzero(section[:, 0] > 0)
    section = section[max(off[0] - 1, 0) : off[-1] + 2]
    return np.vstack([(0, section[0, 1]), section]) if section[0, 0] else section


def _as_listed(points: Floats) -> Floats:
    """Turned so that the hull lies to the left, and begun at the keel."""
    ring = len(points) > 3 and bool((points[0] == points[-1]).all())
    if area_below(points, np.inf) < 0:
        points = points[::-1]
    y, z = points.T
    if ring:
        keels = np.flatnonzero(y[:-1] == y.min())
        lowest = keels[np.argmin(z[keels])]
        start = lowest if z[lowest] < (z.min() + z.max()) / 2 else np.lexsort((y[:-1], z[:-1]))[0]
        return np.roll(points[:-1], -int(start), axis=0)
    # An outline may begin on deck and come down the centreline, or list a boss after the counter above it.
    starts = np.flatnonzero((y[:-1] == 0) & (y[1:] > 0))
    start = starts[np.argmin(z[starts])] if len(starts) else 0
    return np.roll(points, -int(start), axis=0) if z[start] < z[0] else points


def _by_height(points: Floats) -> Floats:
    """Points of one height run outwards along the bottom, and elsewhere from the end that is nearer."""
    points = points[np.lexsort(points.T)]
    levels = np.split(points, np.flatnonzero(np.diff(points[:, 1])) + 1)
    for number, level in enumerate(levels[1:], start=1):
        if len(level) > 1 and levels[number - 1][-1, 0] > (level[0, 0] + level[-1, 0]) / 2:
            levels[number] = level[::-1]
    return np.concatenate(levels)


def _girth(points: Floats) -> float:
    off_centre = (points[1:, 0] > 0) | (points[:-1, 0] > 0)
    return float(norm(np.diff(points, axis=0))[off_centre].sum())
