"""What every reader of offsets gives: half sections from the keel upwards, and what is known beside them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from icebelt.geometry.primitives.arrays import Floats

MAX_SECTIONS = 2_000
NEAR_BASELINE = 0.15
"""Of the depth. Zero is the baseline if it is so near the keel; further off it is a waterline or a deck."""


class Section(NamedTuple):
    x: float
    points: Floats
    """(half breadth, height), from the centreline at the keel to the top."""

    @property
    def on_centreline(self) -> bool:
        return not self.points[:, 0].any()

    @property
    def overhangs(self) -> bool:
        """Whether its girth runs downwards anywhere, as from a tunnel's top into a skeg."""
        z = self.points[:, 1]
        return bool((np.maximum.accumulate(z) - z).max() > 0.01 * np.ptp(z))


@dataclass(frozen=True, eq=False)
class Lines:
    sections: list[Section]
    unit: str | None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    profile: Floats = field(default_factory=lambda: np.zeros((0, 2)))
    """Points (x, z) of the stem and the stern on the centreline, in any order."""
    ahead: int = 0
    """1 if the file says that the bow is at the greater x, −1 if at the lesser."""
    axes: Floats = field(default_factory=lambda: np.eye(3))
    """The file's directions of length, half breadth and height, as rows."""
    origin: Floats = field(default_factory=lambda: np.zeros(3))

    def noting(self, *notes: str) -> Lines:
        return replace(self, notes=(*self.notes, *notes))


class Size(NamedTuple):
    """Of the whole set of sections. A section is judged against these, never against itself."""

    middle: int
    """The section of the greatest area."""
    keel: float
    depth: float
    """From the usual keel to the usual top."""
    half_breadth: float

    @classmethod
    def of(cls, sections: Sequence[Section]) -> Size:
        areas = np.array([area_below(section.points, np.inf) for section in sections])
        keels, tops = np.array([(each.points[:, 1].min(), each.points[:, 1].max()) for each in sections]).T
        full = areas >= areas.max() / 2
        keel, fullest = float(np.median(keels[full])), np.flatnonzero(areas >= 0.999 * areas.max())
        widest = max(float(section.points[:, 0].max()) for section in sections)
        return cls(int(fullest[len(fullest) // 2]), keel, float(np.median(tops[full])) - keel, widest)


def area_below(points: Floats, level: float) -> float:
    """∮ y dz under a level, along points that start on the centreline. Negative if they run downwards."""
    (y0, z0), (y1, z1) = points[:-1].T, points[1:].T
    low, high = np.minimum(z0, level), np.minimum(z1, level)
    share = ((low + high) / 2 - z0) / np.where(z1 == z0, 1, z1 - z0)
    return float(((y0 + share * (y1 - y0)) * (high - low)).sum())


def half_breadths(points: Floats, heights: Floats) -> Floats:
    """Of a section that does not overhang; zero beneath it and above it."""
    return np.interp(heights, np.maximum.accumulate(points[:, 1]), points[:, 0], left=0, right=0)


def crosses_itself(points: Floats) -> bool:
    import shapely

    return not shapely.LineString(points).is_simple
