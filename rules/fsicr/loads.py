"""The design ice pressure (4.2)."""

from __future__ import annotations

from dataclasses import dataclass
from math import sqrt
from typing import ClassVar

from icebelt.rules.figure import Figure, Grade
from icebelt.rules.formula import formula, greatest, least
from icebelt.rules.fsicr import tables
from icebelt.rules.fsicr.clauses import clause
from icebelt.rules.lookup import ClassLookup

_PRESSURE = clause("4.2.2")
_LARGE_K = 12


@formula("k", "Size and output of the ship", "", _PRESSURE, Grade.RULE)
def size_number(Delta: float, P: float) -> float:
    return sqrt(Delta * P) / 1000


@formula("c_d", "Size factor", "", _PRESSURE, Grade.RULE)
def size_factor(a: float, k: float, b: float) -> float:
    return least(size=(a * k + b) / 1000, upper_limit=1)


@formula("c_a", "Length factor", "", _PRESSURE, Grade.RULE)
def length_factor(l_a: float) -> float:
    return min(max(sqrt(0.6 / l_a), 0.35), 1)


@formula("p", "Ice pressure", "MPa", _PRESSURE, Grade.RULE)
def pressure(c_d: float, c_p: float, c_a: float) -> float:
    return c_d * c_p * c_a * 5.6


@formula("q", "Line load on a stringer or web frame", "MN/m", clause("4.5.1"), Grade.RULE)
def line_load(p: float, h: float) -> float:
    return greatest(ice=p * h, lower_limit=0.15)


@dataclass(frozen=True)
class Load:
    """On one region, whatever its structure."""

    HEADLINE: ClassVar = ("size_factor", "region_factor", "height_m")

    size_factor: Figure
    region_factor: Figure
    height_m: Figure

    def over(self, length_m: float) -> Figure:
        """The pressure on a member whose load length l_a is this."""
        return pressure(self.size_factor, self.region_factor, length_factor(length_m))


def loads(displacement_t: float, power_kw: float, lookup: ClassLookup) -> dict[str, Load]:
    k, height = size_number(displacement_t, power_kw), lookup.figure(tables.ICE, "load_height", "h")
    found = {}
    for region in tables.REGION_FACTORS.rows:
        row = f"{'bow' if region == 'bow' else 'other'}_{'large' if k > _LARGE_K else 'small'}"
        a, b = (lookup.figure(tables.SIZE_TERMS, row, term, term) for term in "ab")
        found[region] = Load(
            size_factor(a, k, b), lookup.figure(tables.REGION_FACTORS, region, "c_p"), height
        )
    return found
