"""A table in plain text, which the terminal and a report page each show in their own way."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

_DECIMALS = {"cm²": 1, "cm³": 0, "MN·m": 1, "t": 1}


class Tabulation(NamedTuple):
    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str | None]]
    """None is a dash."""
    left: int = 1
    """How many columns are words; the others are numbers."""


def fixed(value: float | None, decimals: int = 0) -> str | None:
    return None if value is None else f"{round(value, decimals) + 0.0:.{decimals}f}"


def rounded_up(value: float) -> str:
    """A requirement to one decimal, never less than it is."""
    return f"{math.ceil(10 * value) / 10:.1f}"


def listed(names: Iterable[str]) -> str | None:
    return "; ".join(names) or None


def as_tabled(value: object, unit: str = "") -> str | None:
    """To the decimals that its unit has in every table and check."""
    if not isinstance(value, float | int):
        return None if value is None else str(value)
    return fixed(value, 0 if abs(value) >= 1000 else _DECIMALS.get(unit, 3 if 0 < abs(value) < 0.1 else 2))
