"""Sections from half breadths at the same waterlines on every station."""

from __future__ import annotations

from dataclasses import dataclass, field

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats, Mask, runs
from icebelt.geometry.reading.offsets.sections import NEAR_BASELINE, Lines, Section

_NARROWING = 0.8
"""A part that has narrowed to this share of its breadth closes on top; otherwise zeros above it are air."""
_FLAT = 0.15
"""Of the lowest half breadth. Less than this at the keel's height is the error of carrying a curve on."""


@dataclass(frozen=True, eq=False)
class Grid:
    """In one unit, in any order. NaN stands for what is not given."""

    x: Floats
    z: Floats
    breadths: Floats
    """By station and waterline."""
    by_station: dict[str, Floats] = field(default_factory=dict)
    """Any of keel_z, flat_y (the flat of bottom), deck_y and deck_z."""
    contours: tuple[Floats, ...] = ()
    """The x at which each waterline ends, at the stem or at the stern."""


def lines_from_grid(grid: Grid, unit: str | None) -> Lines:
    along, up = np.argsort(grid.x), np.argsort(grid.z)
    up = up[~np.isnan(grid.breadths[:, up]).all(axis=0)]
    x, z, breadths = grid.x[along], grid.z[up], grid.breadths[along][:, up]
    if not (breadths > 0).any():
        raise HullError("The table has no half breadth above zero.")
    keels, flats, deck_y, deck_z = (
        grid.by_station.get(key, np.full(len(x), np.nan))[along]
        for key in ("keel_z", "flat_y", "deck_y", "deck_z")
    )
    notes, contours = _fill_gaps(x, z, breadths), [contour[up] for contour in grid.contours]
    floor, warnings = _floor(z, breadths, keels)
    sections, plumb = [], 0
    for n, y in enumerate(np.nan_to_num(breadths)):
        points = _section(z, y, keels[n], flats[n], floor, [contour - x[n] for contour in contours])
        if not points and deck_y[n] > 0 and keels[n] < deck_z[n]:  # an overhang above the last waterline
            points = [(0, keels[n])]
        if points and (points[-1][0] or deck_y[n] > 0) and deck_z[n] > points[-1][1]:
            plumb += not deck_y[n] > 0
            points.append((deck_y[n] if deck_y[n] > 0 else points[-1][0], deck_z[n]))
        sections.append(Section(x[n], np.array(points, float).reshape(-1, 2)))
    if plumb:
        warnings.append(
            f"At {plumb} stations the deck has a height but no half breadth, so the side is taken as plumb "
            "above the last waterline."
        )
    profile = np.concatenate([np.zeros((0, 2)), *(np.column_stack([contour, z]) for contour in contours)])
    given = np.asarray(~np.isnan(breadths).all(axis=1))
    return Lines(
        _with_tips(sections, given), unit, tuple(notes), tuple(warnings), profile[~np.isnan(profile[:, 0])]
    )


def _fill_gaps(x: Floats, z: Floats, breadths: Floats) -> list[str]:
    """A blank with hull before, abaft and above it is a missing offset; any other is outside the hull."""
    hull = breadths > 0

    def beyond(axis: int) -> Floats:
        return np.flip(np.cumsum(np.flip(hull, axis), axis), axis).astype(float)

    missing = np.isnan(breadths) & (np.cumsum(hull, 0) > 0) & (beyond(0) > 0)
    missing &= (beyond(1) > 0) | ~hull.any(axis=1, keepdims=True)
    for level in np.flatnonzero(missing.any(axis=0)):
        known = ~np.isnan(breadths[:, level])
        breadths[missing[:, level], level] = np.interp(x[missing[:, level]], x[known], breadths[known, level])
    if not missing.any():
        return []
    station, level = np.argwhere(missing)[0]
    return [
        f"{missing.sum()} blank offsets inside the hull, the first at x = {x[station]:g}, z = {z[level]:g}, "
        "were interpolated along their waterlines."
    ]


def _floor(z: Floats, breadths: Floats, keels: Floats) -> tuple[float, list[str]]:
    """How low the hull may reach under its lowest waterline, and a warning if that is a guess."""
    wet = breadths[:, 0] > 0
    if z[0] <= 0 or not (wet & ~(keels >= z[0])).any():
        return float(z[0]), []
    if z[0] > NEAR_BASELINE * np.ptp(z) and np.isnan(keels).all():
        return float(z[0]), [
            f"The lowest waterline, z = {z[0]:g}, is taken as a flat bottom and as the baseline. If the hull "
            "goes on down to z = 0, add that waterline."
        ]
    return 0.0, [
        f"The table has no half breadths below z = {z[0]:g}, so the bottom is guessed: each section is "
        "carried on down to its keel. Add the waterline at z = 0."
    ]


def _section(
    z: Floats, y: Floats, keel: float, flat: float, floor: float, reaches: list[Floats]
) -> list[tuple[float, float]]:
    """`reaches` tell how far from this station each waterline ends, with their sign."""

    def edge(outer: int, inner: int, gap: int) -> tuple[float, float]:
        """Where the section meets the centreline: on a contour, or carried on from its last two offsets."""
        for reach in reaches:
            if reach[outer] * reach[gap] <= 0 and reach[outer]:
                return 0, z[outer] + (z[gap] - z[outer]) * reach[outer] / (reach[outer] - reach[gap])
        if not 0 <= inner < len(z) or y[inner] <= y[outer]:
            return 0, z[gap]
        most = y[outer] * abs(z[outer] - z[inner]) / (y[inner] - y[outer])
        return 0, z[outer] + np.clip(z[gap] - z[outer], -most, most)

    points: list[tuple[float, float]] = []
    for start, stop in runs(y > 0):
        if not points and keel <= z[start] and (not start or keel >= z[start - 1]):
            points += _bottom(z[start:stop], y[start:stop], keel, flat, True)
        elif start:
            points.append(edge(start, start + 1, start - 1))
        else:
            points += _bottom(z[:stop], y[:stop], floor, flat, False)
        points += zip(y[start:stop], z[start:stop], strict=True)
        if stop < len(z) and (y[stop:].any() or y[stop - 1] < _NARROWING * y[start:stop].max()):
            points.append(edge(stop - 1, stop - 2, stop))
    return points


def _bottom(z: Floats, y: Floats, keel: float, flat: float, known: bool) -> list[tuple[float, float]]:
    """From the centreline to the lowest offset. Unless the `keel` is `known`, it is only a lower limit."""
    if keel == z[0]:
        return [(0, keel)]
    if flat >= 0:
        return [(0, keel), (flat, keel)][: 1 + (flat > 0)]
    slope = max((y[1] - y[0]) / (z[1] - z[0]), 0) if len(z) > 1 else y[0] / (z[0] - keel)
    flat = y[0] - slope * (z[0] - keel)
    if flat < 0:
        return [(0, keel if known else z[0] - y[0] / slope)]
    if len(z) > 2:  # a bilge turns in faster than its chord
        flat = min(flat, float(np.polyval(np.polyfit(z[:3] - z[0], y[:3], 2), keel - z[0])))
    return [(0, keel), (flat, keel)][: 1 + (flat > _FLAT * y[0])]


def _with_tips(sections: list[Section], given: Mask) -> list[Section]:
    """The stations that have hull, and at each end a station of zeros, which is where the hull ends."""
    real = [index for index, section in enumerate(sections) if len(section.points)]
    for index in range(real[0], real[-1]):
        if index not in real:
            raise HullError(
                f"The station at {sections[index].x:g} has no breadth, so the hull is in two parts."
            )

    def tip(end: int, step: int) -> list[Section]:
        """Zeros do not say how low the stem begins there. A keel that rises goes on rising."""
        if not 0 <= end + step < len(sections) or not given[end + step]:
            return []
        x, last = sections[end + step].x, sections[end]
        keel, top = last.points[:, 1].min(), last.points[:, 1].max()
        if end - step in real:
            before = sections[end - step]
            rise = max(keel - before.points[:, 1].min(), 0) * (x - last.x) / (last.x - before.x)
            keel = min(keel + rise, top)
        return [Section(x, np.array([(0, keel), (0, top)]))]

    return [*tip(real[0], -1), *sections[real[0] : real[-1] + 1], *tip(real[-1], 1)]
