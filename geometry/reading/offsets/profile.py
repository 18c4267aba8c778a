"""A stem or a stern that the file draws on the centreline. Each waterline is made to end on it."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from icebelt.geometry.primitives.arrays import Floats
from icebelt.geometry.reading.offsets.ends import edges
from icebelt.geometry.reading.offsets.fairing import faired
from icebelt.geometry.reading.offsets.sections import Section, Size, half_breadths

_RISEN = 0.02
"""Of the depth. What is no higher above the keel amidships is keel, and belongs to neither end."""
_LONGEST_OVERHANG = 0.15
"""Of the length. A profile further than this beyond the last station is measured from another origin."""
_END = 0.3
"""Of the length. No stem or stern reaches further in; what does is a rising keel or a deck."""


@dataclass(frozen=True, eq=False)
class Profile:
    """One end. It is read by height, so it may have a bulb or a propeller aperture."""

    outwards: int
    start: int
    """The last section that lies wholly inboard of it."""
    z: Floats
    x: Floats
    goes_on: bool
    """Whether it runs on above its highest point, as a stem does. If not, a transom stands there."""

    def shifted(self, sections: int) -> Profile:
        """With so many more sections before it."""
        return replace(self, start=self.start + sections)

    def at(self, heights: Floats) -> Floats:
        x = faired(self.z, self.x, np.clip(heights, self.z[0], self.z[-1]))
        rake = max(self.outwards * (self.x[-1] - self.x[-2]) / (self.z[-1] - self.z[-2]), 0) * self.goes_on
        reach: Floats = x + self.outwards * rake * np.maximum(heights - self.z[-1], 0)
        return reach


def find_profile(sections: list[Section], points: Floats, outwards: int) -> Profile | None:
    """The profile at the greater x for 1, or at the lesser for −1, from the points that fit the sections."""
    size, length = Size.of(sections), sections[-1].x - sections[0].x
    ordered = sections[size.middle :: outwards]
    reaches = outwards * np.array([section.x for section in ordered])
    near = (outwards * points[:, 0] - reaches[-1]) / length
    points = points[(near > -_END) & (near < _LONGEST_OVERHANG)]
    given = np.reshape([(x, z) for x, z in points if _fits(ordered, outwards, x, z, size)], (-1, 2))
    given = given[np.lexsort((-outwards * given[:, 0], given[:, 1]))]
    risen = given[:, 1] > size.keel + _RISEN * size.depth
    if not risen.any():
        return None
    if not risen.all():  # of the keel, only its outer end
        given = np.vstack([max(given[~risen], key=lambda point: outwards * point[0]), given[risen]])
    start = max(int(np.searchsorted(reaches, (outwards * given[:, 0]).min(), "right")) - 1, 0)
    while start and ordered[start].points[0, 1] > size.keel + _RISEN * size.depth:
        start -= 1
    if any(section.overhangs for section in ordered[start:]):
        return None
    own = [(section.x, z) for section in ordered[start:] for z in edges(section.points)]
    x, z = np.vstack([given, own]).T
    # Of points at one height the outermost counts, and a station's only where the file's profile has none.
    level = np.round((z - size.keel) / (1e-3 * size.depth))
    order = np.lexsort((-outwards * x, np.arange(len(x)) >= len(given), level))
    order = order[np.unique(level[order], return_index=True)[1]]
    if len(order) < 2:
        return None
    goes_on = bool(outwards * x[order[-1]] > reaches[-1])
    return Profile(outwards, size.middle + outwards * start, z[order], x[order], goes_on)


def _fits(ordered: list[Section], outwards: int, x: float, z: float, size: Size) -> bool:
    """Whether a waterline can end here: the station inboard has hull at this height, and none outboard."""
    slack = _RISEN * size.depth
    inboard = [section for section in ordered if outwards * (section.x - x) <= 0]
    if not inboard:
        return False
    last = inboard[-1].points
    wet = half_breadths(last, np.array([z - slack, z, z + slack])).any() or (last[-1, 0] and z > last[-1, 1])
    for _, points in ordered[len(inboard) :]:
        if half_breadths(points, np.array([z - slack, z + slack])).all() or (
            points[-1, 0] and z >= points[-1, 1] - slack
        ):
            return False
    return bool(wet)


def ending_on(profiles: list[Profile], x: Floats, net: Floats, at: Floats, grid: Floats) -> None:
    """Fair again, in `grid`, the part of each row of the `net` that leads to a profile."""
    for profile in profiles:
        out = profile.outwards
        # Seen from amidships, with the end towards the greater values.
        knots, rows, along, view = out * x[::out], net[::out], out * at[::out], grid[::out]
        first = profile.start if out > 0 else len(x) - 1 - profile.start
        wet = rows[first:, :, 0] > 0
        wet[:, 0] = rows[first:, 0, 0] == 0  # the keel's own row
        last = first + np.where(wet.any(axis=0), len(wet) - 1 - np.argmax(wet[::-1], axis=0), 0)
        ends = out * profile.at(rows[last, np.arange(len(last)), 1])
        ends = np.clip(ends, knots[last], np.append(knots[1:], np.inf)[last])
        for row, (k, end) in enumerate(zip(last.tolist(), ends.tolist(), strict=True)):
            near = slice(max(k - 2, 0), k + 1)
            own, values = knots[near], rows[near, row]
            if end > knots[k] + 1e-4 * np.ptp(x) or k == 0:
                own = np.append(own, max(end, own[-1] + 1e-9))
                values = np.vstack([values, (0, values[-1, 1])])
            redone = along > knots[max(k - 1, 0)]
            reach = np.minimum(along[redone], own[-1])
            y, z = faired(own, values, reach).T
            view[redone, row] = np.column_stack([out * reach, np.where(along[redone] > own[-1], 0, y), z])
