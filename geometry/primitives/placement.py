"""How the model's coordinates map to ship axes: x forward, y to port, z up from the baseline, in metres."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats

_LETTERS = "xyz"


@dataclass(frozen=True, eq=False)
class Placement:
    axes: Floats
    """Rows: forward, port and up, as unit vectors of the model."""
    origin: Floats
    """The ship's origin in the model: its aft end, on the centreline, at the baseline."""
    metres_per_unit: float
    """At full scale."""
    scale: float
    half: str | None
    """The side that a half model holds: `port` or `starboard`."""

    @property
    def bow(self) -> str:
        return direction_name(self.axes[0])

    @property
    def up(self) -> str:
        return direction_name(self.axes[2])

    @property
    def baseline(self) -> float:
        """The model's coordinate at the baseline, on its vertical axis and in its own unit."""
        return float(self.origin @ np.abs(self.axes[2])) + 0.0

    def to_ship(self, points: Floats) -> Floats:
        return (np.asarray(points) - self.origin) @ self.axes.T * self.metres_per_unit

    def to_model(self, points: Floats) -> Floats:
        return np.asarray(points) @ self.axes / self.metres_per_unit + self.origin


def direction(name: str, option: str) -> Floats:
    """The unit vector that `+x`, `-z` or a bare `y` names."""
    text = str(name).strip().lower().replace("−", "-")
    letter = text.strip("+-")
    if len(letter) != 1 or letter not in _LETTERS or len(text) > 2:
        raise HullError(f"--{option} is '{name}'. Give one of +x, -x, +y, -y, +z, -z.")
    vector: Floats = np.eye(3)[_LETTERS.index(letter)] * (-1.0 if "-" in text else 1.0) + 0.0
    return vector


def direction_name(vector: Floats) -> str:
    """`+x`, or for a hull that lies askew `+x, turned 12.5° towards -y`."""
    main, second = np.argsort(-np.abs(vector), kind="stable")[:2]
    names = [f"{'+' if vector[axis] > 0 else '-'}{_LETTERS[axis]}" for axis in (main, second)]
    turn_deg = math.degrees(math.atan2(abs(vector[second]), abs(vector[main])))
    return names[0] if turn_deg < 1e-3 else f"{names[0]}, turned {turn_deg:.4g}° towards {names[1]}"
