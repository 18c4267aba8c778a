"""A hull steel: its grade as a certificate writes it, and the Register's factor for its strength."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass

from icebelt.rules.figure import Grade, RuleInputError
from icebelt.rules.table import Table

NORMAL_STRENGTH_MPA = 235
ROUNDING_MPA = 5
"""A steel's yield stress is quoted to within this much: 235 or 240, 315 or 320."""
_TOUGHNESS = "ABDEF"
_YIELD_MPA = {"27": 265, "32": 315, "36": 355, "40": 390, "47": 460}

STEEL_FACTORS = Table(
    "steel_factors", "Steel factor, by yield stress in MPa", "", "RS Part II Table 1.1.4.3",
    Grade.TRANSCRIBED, ("235", "315", "355", "390"), {"eta": (1.0, 0.78, 0.72, 0.68)},
    note="The last column also serves stronger steel. A steel between two columns takes the weaker one's.",
)  # fmt: skip


def factor_column(yield_mpa: float) -> str:
    """The column of `STEEL_FACTORS` for a steel of at least normal strength."""
    return max((column for column in STEEL_FACTORS.columns if float(column) <= yield_mpa), key=float)


@dataclass(frozen=True)
class Steel:
    toughness: int
    """Rises from grade A to grade F."""
    yield_mpa: float | None
    """None for a high-tensile grade that names no strength, such as DH."""


def parse_grade(text: str) -> Steel:
    normal, high_tensile = "([ABDE])", r"([ADEF])(?:H|H? ?(27|32|36|40|47|[4-9]\d0))"
    found = re.fullmatch(f"{normal}|{high_tensile}", text.strip().upper())
    if found is None:
        raise RuleInputError(
            f"The grade '{text[:40]}' cannot be read. Write it like B, D, AH32, EH36 or F500."
        )
    if found[1]:
        return Steel(_TOUGHNESS.index(found[1]), NORMAL_STRENGTH_MPA)
    return Steel(_TOUGHNESS.index(found[2]), _YIELD_MPA.get(found[3], int(found[3])) if found[3] else None)


def is_high_tensile(yield_mpa: float, grade: str | None) -> bool:
    """A high-tensile grade is so even where the design counts on no more than normal strength."""
    named = grade is not None and parse_grade(grade).yield_mpa != NORMAL_STRENGTH_MPA
    return named or yield_mpa > NORMAL_STRENGTH_MPA + ROUNDING_MPA


def with_strength(grade: str, yield_mpa: float) -> str:
    """DH of 355 MPa is DH36. A steel that is stronger than the named ones goes by its yield stress: E500."""
    if not grade.endswith("H"):
        return grade
    named = (number for number, least in _YIELD_MPA.items() if least + ROUNDING_MPA >= yield_mpa)
    return (
        f"{grade}{number}" if (number := next(named, None)) else f"{grade[0]}{10 * math.ceil(yield_mpa / 10)}"
    )
