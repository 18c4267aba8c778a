"""Offsets of the family's hulls, taken from their own polynomials and listed as people list them."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Habits:
    table: bool = False
    """Half breadths by station and waterline; else points round each section."""
    stations: int = 20
    from_the_bow: bool = False
    downwards: bool = False
    decks: bool = False
    bulwarks: bool = False
    half_siding: bool = False
    perpendiculars: bool = False
    """The stations stop at AP and FP."""

    @classmethod
    def seeded(cls, seed):
        draw = np.random.default_rng([seed, 1])
        table, *others = (draw.random(7) < [0.35, 0.5, 0.5, 0.5, 0.4, 0.5, 0.5]).tolist()
        return cls(table, int(draw.choice([20, 20, 30, 40])), *others)


def tabulated(ship, habits):
    """CSV text."""
    aft, fore = min(map(ship.stern_x, ship.heights)), max(map(ship.stem_x, ship.heights))
    ap, count = ship.length - 0.97 * ship.waterline_length, habits.stations
    numbers = np.union1d(np.arange(count + 1.0), [0.5, 1.5, count - 1.5, count - 0.5])
    stations = ap + numbers / count * (ship.length - ap)
    if not habits.perpendiculars:
        beyond = [aft + 1e-3, *np.linspace(ship.length, fore - 1e-3, 4)[1:]]
        stations = np.union1d(stations, beyond)
    places = ship.length - stations if habits.from_the_bow else stations
    rows = (_table if habits.table else _points)(ship, habits, stations, places)
    return "\n".join(",".join(c if isinstance(c, str) else f"{c:.3f}" for c in row) for row in rows)


def _deck(ship, x):
    return ship.top if x > 0.62 * ship.length else ship.depth


def _table(ship, habits, stations, places):
    levels = np.union1d(
        np.linspace(0, ship.draught, 8), [ship.draught / 14, *np.linspace(ship.draught, ship.top, 5)]
    )
    levels = levels[:: -1 if habits.downwards else 1]
    yield ["x", *levels]
    for x, place in zip(stations, places, strict=True):
        breadths = (ship.half_breadth(np.array([x]), z)[0] * (z <= _deck(ship, x) + 1e-9) for z in levels)
        yield [place, *(y if y > 0 else "" for y in breadths)]


def _points(ship, habits, stations, places):
    yield ["x", "y", "z"]
    for x, place in zip(stations, places, strict=True):
        points = _section(ship, habits, x)
        yield from ([place, y, z] for y, z in points[:: -1 if habits.downwards else 1])


def _section(ship, habits, x):
    levels = np.linspace(0, _deck(ship, x), 600)
    inside = [ship.stern_x(z) < x < ship.stem_x(z) for z in levels]
    if not any(inside):
        return []
    keel, top = levels[inside][[0, -1]]
    heights = keel + (top - keel) * np.linspace(0, 1, 16) ** 1.7
    points = [(ship.half_breadth(np.array([x]), z)[0], z) for z in heights]
    start = min(0.15, points[0][0]) if habits.half_siding else 0
    points = [(start, keel), *points[int(points[0][0] <= 0.15) :]]
    edge = points[-1][0]
    if top < levels[-1]:
        return [*points, (0, top)]
    if habits.bulwarks and not 0.3 < x / ship.length < 0.6 and edge > 0.5:
        points += [(edge, top + 1.1), (edge - 0.2, top + 1.1), (edge - 0.2, top)]
    if habits.decks:
        points += [(edge / 2, top + 0.03 * edge), (0, top + 0.04 * edge)]
    return points
