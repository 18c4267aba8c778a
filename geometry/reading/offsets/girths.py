"""Which point of one section is joined to which of the next, round the girth."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from icebelt.geometry.primitives.arrays import Floats, Mask, unit
from icebelt.geometry.reading.offsets.fairing import faired_section

_AROUND, _ABOVE = 100, 20
"""Facets round a section up to the lowest deck, and above that. A bilge then turns by about 5° in each."""
_INWARD = 0.05
"""How little a run inwards counts against one outwards: a bulb's top has no match amidships."""


class _Curve(NamedTuple):
    points: Floats
    share: Floats
    """Rises along the curve. Points of equal share on neighbouring sections are joined."""
    knuckles: Floats
    """As shares."""


def along_girths(outlines: list[Floats], wanted: dict[int, Floats]) -> Floats:
    """The same number of points on every section, as (section, point, y and z).

    `wanted` holds, for some of the sections, heights at which they must have a point.
    """
    deck = min(points[-1, 1] for points in outlines)
    curves = [_curve(points, deck) for points in outlines]
    if len({len(curve.knuckles) for curve in curves}) == 1:  # chines that run the whole length
        common = np.mean([curve.knuckles for curve in curves], axis=0)
        curves = [_with_knuckles_at(curve, common) for curve in curves]
    knuckles = np.unique(np.concatenate([curve.knuckles for curve in curves]).round(9))
    knuckles = knuckles[:: len(knuckles) // _AROUND + 1]
    extra = (
        np.interp(heights, np.maximum.accumulate(curves[index].points[:, 1]), curves[index].share)
        for index, heights in wanted.items()
    )
    shares = np.concatenate([np.arange(_AROUND) / _AROUND, np.linspace(1, 2, _ABOVE + 1), knuckles, *extra])
    shares = np.unique(shares.round(9))
    return np.array([np.column_stack([np.interp(shares, c.share, v) for v in c.points.T]) for c in curves])


def _curve(points: Floats, deck: float) -> _Curve:
    points, corners = faired_section(points)
    above = np.flatnonzero(points[:, 1] > deck)
    if len(above) and (i := above[0]) > 0 and points[i - 1, 1] < deck:
        share = (deck - points[i - 1, 1]) / (points[i, 1] - points[i - 1, 1])
        points = np.insert(points, i, points[i - 1] + share * (points[i] - points[i - 1]), axis=0)
        points[i, 1] = deck
        corners = corners + (corners >= i)
    steps = np.diff(points, axis=0)
    upper = np.maximum.accumulate(points[1:, 1]) > deck
    shares = [_shares(steps, ~upper), _shares(steps, upper)]
    share = np.concatenate([[0], np.cumsum(shares[0] + shares[1])]) + (not shares[0].any())
    return _Curve(points, share, share[corners])


def _shares(steps: Floats, part: Mask) -> Floats:
    """Each step's share of one part of a section.

    The side counts by height and the bottom by breadth, each against the section's own size. So
    waterlines join waterlines, and bilge joins bilge however the breadth and the keel change.
    """
    out, up = steps.T * part
    flatness = unit(steps)[:, 0] ** 2
    weights = np.abs(up) / (np.abs(up).sum() or 1)
    weights += np.where(out > 0, flatness, _INWARD * flatness) * np.abs(out) / (out[out > 0].sum() or 1)
    shares: Floats = weights / (weights.sum() or 1)
    return shares


def _with_knuckles_at(curve: _Curve, common: Floats) -> _Curve:
    if not len(common) or (curve.knuckles >= 1).any() or common.max() >= 1:
        return curve
    share = np.interp(curve.share, [0, *curve.knuckles, 1, 2], [0, *common, 1, 2])
    return _Curve(curve.points, share, common)
