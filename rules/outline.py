"""Outlines in profile, from the limits that a rule states."""

from __future__ import annotations

import bisect
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from icebelt.rules.measurements import Draught
from icebelt.rules.requirements import FAR_M, ProfilePoint, Zone
from icebelt.rules.ship import Ship


@dataclass(frozen=True)
class Level:
    """A straight line in profile."""

    at_fp_m: float
    rise: float = 0.0
    """Per metre aft."""

    @classmethod
    def above(cls, draught: Draught, length_m: float, offset_m: float) -> Level:
        """`draught` is straight; `along_legs` serves a broken one."""
        return cls(draught.fore + offset_m, (draught.aft - draught.fore) / length_m)

    @classmethod
    def through(cls, first: ProfilePoint, second: ProfilePoint) -> Level:
        rise = (second[1] - first[1]) / (second[0] - first[0])
        return cls(first[1] - rise * first[0], rise)

    def at(self, aft_of_fp_m: float) -> float:
        return self.at_fp_m + self.rise * aft_of_fp_m


@dataclass(frozen=True)
class Curve:
    """A boundary whose position changes with height. Beyond its first and last point it is upright."""

    points: tuple[ProfilePoint, ...]
    """In rising order."""

    def at(self, height_m: float) -> float:
        above = bisect.bisect([z for _, z in self.points], height_m)
        (x0, z0), (x1, z1) = self.points[max(above - 1, 0)], self.points[min(above, len(self.points) - 1)]
        return x0 if z0 == z1 else x0 + (x1 - x0) * (height_m - z0) / (z1 - z0)

    def shifted(self, aft_m: float) -> Curve:
        return Curve(tuple((x + aft_m, z) for x, z in self.points))

    def simplified(self, tolerance_m: float) -> Curve:
        """With only the points that it needs to stay this close, along the ship."""
        if len(self.points) < 3:
            return self
        chord = Curve((self.points[0], self.points[-1]))
        stray_m, index = max((abs(x - chord.at(z)), n) for n, (x, z) in enumerate(self.points))
        if stray_m <= tolerance_m:
            return chord
        low, high = (
            Curve(part).simplified(tolerance_m) for part in (self.points[: index + 1], self.points[index:])
        )
        return Curve(low.points + high.points[1:])


def outline(
    fore_m: float | Curve,
    aft_m: float | Curve,
    *,
    below: tuple[Level, ...] = (),
    above: tuple[Level, ...] = (),
) -> tuple[ProfilePoint, ...]:
    """What lies between two positions, under each line of `below` and over each of `above`. May be empty."""
    fore, aft = _upward(fore_m), _upward(aft_m)
    if fore == aft or max(x for x, _ in aft) <= min(x for x, _ in fore):
        return ()
    points = [fore[0], *aft, *fore[:0:-1]]
    for side, levels in ((1, below), (-1, above)):
        for level in levels:
            points = _clipped(points, level, side)
    return tuple(points) if len(points) >= 3 else ()


def along_legs(ship: Ship, length_m: float, zones_of: Callable[[Ship], Iterable[Zone]]) -> list[Zone]:
    """Zones that follow broken waterlines, in their order, from a function that knows straight ones."""
    if len(ship.uiwl.legs) == len(ship.liwl.legs) == 1:
        return list(zones_of(ship))
    halves = []
    for leg, side in ((0, 1), (-1, -1)):
        straight = ship.floating_at(ship.uiwl.legs[leg], ship.liwl.legs[leg])
        halves.append([replace(zone, outline=_half(zone, length_m / 2, side)) for zone in zones_of(straight)])
    return [zone for pair in zip(*halves, strict=True) for zone in pair]


def _upward(boundary: float | Curve) -> list[ProfilePoint]:
    if isinstance(boundary, Curve):
        return [(boundary.points[0][0], -FAR_M), *boundary.points, (boundary.points[-1][0], FAR_M)]
    return [(float(boundary), -FAR_M), (float(boundary), FAR_M)]


def _half(zone: Zone, knee_m: float, side: int) -> tuple[ProfilePoint, ...]:
    """The part forward of the knee for a `side` of 1, and aft of it for −1."""
    turned = _clipped([(z, x) for x, z in zone.outline], Level(float(knee_m)), side)
    return tuple((x, z) for z, x in turned) if len(turned) >= 3 else ()


def _clipped(points: list[ProfilePoint], level: Level, side: int) -> list[ProfilePoint]:
    depths = [side * (level.at(x) - z) for x, z in points]
    depths = [0.0 if abs(depth) < 1e-9 else depth for depth in depths]
    kept = []
    for index, (point, depth) in enumerate(zip(points, depths, strict=True)):
        before, depth_before = points[index - 1], depths[index - 1]
        if depth * depth_before < 0:
            x = before[0] + (point[0] - before[0]) * depth_before / (depth_before - depth)
            kept.append((x, level.at(x)))
        if depth >= 0:
            kept.append(point)
    return kept
