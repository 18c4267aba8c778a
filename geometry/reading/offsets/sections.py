"""Half sections from the keel upwards, whatever order and side a file lists them in."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats, norm
from icebelt.geometry.reading.source import check_limit

MAX_SECTIONS = 2_000
_DECK_SLOPE = np.tan(np.radians(15))


class Section(NamedTuple):
    x: float
    points: Floats
    """(half breadth, height), from the centreline at the keel to the top."""

    @property
    def on_centreline(self) -> bool:
        return not self.points[:, 0].any()


@dataclass(frozen=True, eq=False)
class Lines:
    sections: list[Section]
    unit: str | None
    notes: tuple[str, ...] = ()
    axes: Floats = field(default_factory=lambda: np.eye(3))
    """The file's directions of length, half breadth and height, as rows."""
    origin: Floats = field(default_factory=lambda: np.zeros(3))

    def noting(self, note: str) -> Lines:
        return replace(self, notes=(*self.notes, note))


def lines_from_points(groups: Mapping[float, Floats], unit: str | None) -> Lines:
    """Sections from the (y, z) listed at each x."""
    check_limit(len(groups), MAX_SECTIONS, "sections")
    centre, side = _centre_and_side(list(groups.values()))
    halves = {x: (points - (centre, 0)) * (side, 1) for x, points in sorted(groups.items())}
    tolerance = 1e-5 * max(points[:, 0].max() for points in halves.values())
    for x, points in halves.items():
        points[np.abs(points[:, 0]) <= tolerance, 0] = 0
        halves[x] = points[points[:, 0] >= 0]
        if not len(halves[x]):
            raise HullError(f"The section at {x:g} is on the other side from the rest. List all on one side.")
    up = -1 if _upside_down(list(halves.values())) else 1
    usual_top = float(np.median([(up * points[:, 1]).max() for points in halves.values()]))
    sections = [Section(x, _keel_upwards(points * (1, up), usual_top)) for x, points in halves.items()]
    for section in sections:
        if not section.on_centreline and not np.ptp(section.points[:, 1]) and len(halves[section.x]) < 2:
            raise HullError(
                f"The section at {section.x:g} has only one point. List the points by section, "
                "all of one section with exactly the same x."
            )
    kept = _without_profile(sections)
    lines = Lines(kept, unit, axes=np.diag([1.0, side, up]), origin=np.array([0, centre, 0]))
    if len(kept) < len(sections):
        count = len(sections) - len(kept)
        return lines.noting(f"{count} positions with points on the centreline alone were left out.")
    return lines


def _centre_and_side(groups: list[Floats]) -> tuple[float, float]:
    y = np.concatenate(groups)[:, 0]
    low, high = float(y.min()), float(y.max())
    if not y.any():
        raise HullError("The offsets have no breadth: every y is zero. Check the order of the columns.")
    middles = np.array([points[:, 0].min() + points[:, 0].max() for points in groups]) / 2
    widest = max(groups, key=lambda points: np.ptp(points[:, 0]))
    mirrored = np.sort(widest[:, 0]) + np.sort(widest[:, 0])[::-1]
    if min(-low, high) > 0.01 * (high - low):
        if abs(low + high) > 0.01 * (high - low):
            raise HullError(
                f"The offsets run from y = {low:g} to {high:g}, so they are neither one side of the ship "
                "nor both. Measure y from the centreline, and check it for a stray minus sign."
            )
        return 0.0, 1.0
    tolerance = 1e-3 * (high - low)
    if len(widest) > 3 and max(np.ptp(middles), np.ptp(mirrored)) < tolerance:
        return (low + high) / 2, 1.0  # both sides, measured from one of them
    return 0.0, 1.0 if high > -low else -1.0


def _upside_down(halves: list[Floats]) -> bool:
    """A hull is narrower at the keel than at the deck; z may point down, as in seakeeping programs."""

    def meets_centreline(points: Floats, level: float) -> bool:
        return bool((points[points[:, 1] == level, 0] == 0).any())

    votes = sum(meets_centreline(p, p[:, 1].max()) - meets_centreline(p, p[:, 1].min()) for p in halves)
    return votes > len(halves) / 2


def _keel_upwards(points: Floats, usual_top: float) -> Floats:
    by_height = points[np.lexsort(points.T)]
    if not points[:, 0].any():
        return by_height
    y, z = np.vstack([(0, points[0, 1]), points, (0, points[-1, 1])]).T
    listed = points if ((y[1:] + y[:-1]) * np.diff(z)).sum() >= 0 else points[::-1]
    keel = int(np.argmin(np.where(listed[:, 0] == 0, listed[:, 1], np.inf)))
    if listed[keel, 1] < listed[:, 1].max():  # a closed outline may start anywhere
        listed = np.roll(listed, -keel, axis=0)
    top = int(np.argmax(listed[:, 1])) + 1
    rest = listed[top:]
    in_order = not ((rest[:, 0] > 0) & (rest[:, 1] < z.max() - 0.3 * np.ptp(z))).any()
    in_order &= bool(np.ptp(z) and _girth(listed[:top]) <= 1.001 * _girth(by_height))
    section = listed[:top] if in_order else by_height
    if section[-1, 1] >= usual_top - 0.1 * np.ptp(z):
        section = _without_deck(section)
    return np.vstack([(0, section[0, 1]), section]) if section[0, 0] else section


def _girth(points: Floats) -> float:
    return float(points[0, 0] + norm(np.diff(points, axis=0)).sum())


def _without_deck(points: Floats) -> Floats:
    inward, rise = (np.diff(points, axis=0) * (-1, 1)).T
    shell = np.flatnonzero(rise > _DECK_SLOPE * inward)
    return points[: shell[-1] + 2] if len(shell) else points


def _without_profile(sections: list[Section]) -> list[Section]:
    """Points of the stem or keel line would pinch the hull if taken as sections, except as its very tip."""
    real = [index for index, section in enumerate(sections) if not section.on_centreline]
    before, after = sections[: real[0]], sections[real[-1] + 1 :]
    return [*before * (len(before) == 1), *(sections[index] for index in real), *after * (len(after) == 1)]
