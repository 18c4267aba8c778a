"""Where each section's shell ends: at a deck edge, at the top of a bulwark, or on top of a bulb.

One section cannot tell a deck from a bulb's top. So the deck is followed from amidships to each end.
"""

from __future__ import annotations

import numpy as np

from icebelt.geometry.primitives.arrays import Floats
from icebelt.geometry.reading.offsets.sections import Section, Size

_DECK_SLOPE = np.tan(np.radians(15))
"""Camber stays well below this, and tumblehome far above."""
_CAMBER = 0.06
"""Of the depth. A crown so low is a deck's even where the ship is too narrow for it to be flat."""
_LOWEST_DECK = 0.35
"""Of the depth. A tug's after deck may be at half the height of its forecastle, but not much lower."""
_NARROW = 0.45
"""Of the half breadth. No bulb or boss is wider."""
_SHEER_STEP = 0.15
"""Of the depth. A narrow section that ends so far under its neighbour's deck is of a bulb alone."""
_LEDGE = 0.25
"""Of a section's half breadth. A narrower ledge, with side above it, is a fender's or a reamer's."""


def shell_only(sections: list[Section]) -> list[Section]:
    """Without decks and what stands on them. A section that ends on the centreline has no deck."""
    size, shells = Size.of(sections), list(sections)
    for outwards in (range(size.middle, len(sections)), range(size.middle, -1, -1)):
        deck = size.keel + size.depth
        for index in outwards:
            x, points = sections[index]
            if sections[index].on_centreline:
                continue
            y, z = points.T
            narrow = y.max() < _NARROW * size.half_breadth
            lowest = deck - _SHEER_STEP * size.depth if narrow else size.keel + _LOWEST_DECK * size.depth
            if narrow and z.max() < lowest and y[-1] < y.max():
                shells[index] = Section(x, np.vstack([points, (0, z[-1])]) if y[-1] else points)
                continue
            shells[index] = Section(x, points[: _deck_edge(points, lowest, size.depth) + 1])
            if shells[index].points[-1, 0]:
                deck = float(min(shells[index].points[-1, 1], z[-1]))  # the deck, not a bulwark's top
    return shells


def _deck_edge(points: Floats, lowest: float, depth: float) -> int:
    """The first point above `lowest` from which the girth turns in or down, never to flare out again."""
    y, z = points.T
    out, up = np.diff(points, axis=0).T
    level = (out < 0) & (up <= -_DECK_SLOPE * out) | (up < 0)
    crown = (y[-1] == 0) & (z[:-1] >= z.max() - _CAMBER * depth) & (up < -2 * out)
    flares = np.flatnonzero((out > 0) & (up >= 0))
    rises = np.flatnonzero(~(level | crown) & (up > 0))
    for edge in np.flatnonzero((level | crown) & (z[:-1] >= lowest) & (y[:-1] > 0)).tolist():
        side = rises[rises > edge]
        ledge = len(side) and y[side[0]] > (1 - _LEDGE) * y[edge] and z[side[0]] >= z[edge]
        if not ledge and not (flares > edge).any():
            return int(edge)
    return len(points) - 1
