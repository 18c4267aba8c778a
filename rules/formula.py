"""A rule's formula as a plain function that also records its working.

The arithmetic is written once, in the function. The printed formula is derived from its source
(see `notation`), so a report cannot show anything but what was computed.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce, wraps
from typing import Any, ParamSpec, Self

from icebelt.rules.figure import Figure, Grade, RuleInputError, Working

P = ParamSpec("P")


@dataclass(frozen=True)
class Formula:
    symbol: str
    label: str
    unit: str
    clause: str
    grade: Grade
    note: str | None
    function: Callable[..., float]


FORMULAS: dict[str, Formula] = {}
"""Every formula of the rule packages imported so far, by `module.function`."""


def formula(
    symbol: str, label: str, unit: str, clause: str, grade: Grade, note: str | None = None
) -> Callable[[Callable[P, float]], Callable[P, Figure]]:
    """Declare a formula. Its body is one `return`, after any plain assignments.

    Name the parameters as the rule does: they are printed. `name.__wrapped__` is the bare arithmetic.
    """

    def declare(function: Callable[P, float]) -> Callable[P, Figure]:
        key = f"{function.__module__}.{function.__name__}"
        FORMULAS[key] = Formula(symbol, label, unit, clause, grade, note, function)
        names = function.__code__.co_varnames[: function.__code__.co_argcount]

        @wraps(function)
        def evaluate(*args: P.args, **kwargs: P.kwargs) -> Figure:
            inputs: dict[str, Any] = dict(zip(names, args, strict=False), **kwargs)
            try:
                if not all(math.isfinite(v) for v in inputs.values() if not isinstance(v, str)):
                    raise ValueError
                value = function(*args, **kwargs)
                if isinstance(value, complex):
                    raise ValueError
            except (ArithmeticError, ValueError):
                listed = ", ".join(f"{name} = {v}" for name, v in inputs.items())
                raise RuleInputError(f"{label} ({clause}) has no value for {listed}.") from None
            limits, governing = (value.limits, value.name) if isinstance(value, _Governed) else ({}, None)
            working = Working(symbol, label, unit, clause, grade, key, inputs, limits, governing, note)
            return Figure(value, working)

        return evaluate

    return declare


class _Governed(float):
    """The winner among named limits. The name is kept when a formula returns it directly."""

    __slots__ = ("limits", "name")
    limits: dict[str, float]
    name: str

    @classmethod
    def among(cls, limits: dict[str, float], choose: Callable[..., str]) -> Self:
        name = choose(limits, key=limits.__getitem__)
        winner = cls(limits[name])
        winner.limits = {key.replace("_", " "): float(value) for key, value in limits.items()}
        winner.name = name.replace("_", " ")
        return winner


def least(**limits: float) -> float:
    """`min` that remembers which limit governed; the earlier one wins a tie."""
    return _among_arrays(limits, "minimum") if _has_arrays(limits) else _Governed.among(limits, min)


def greatest(**limits: float) -> float:
    """`max` that remembers which limit governed; the earlier one wins a tie."""
    return _among_arrays(limits, "maximum") if _has_arrays(limits) else _Governed.among(limits, max)


def _has_arrays(limits: dict[str, float]) -> bool:
    return not all(isinstance(value, float | int) for value in limits.values())


def _among_arrays(limits: dict[str, float], choice: str) -> Any:
    """For a formula's bare arithmetic, run on many bays at once."""
    import numpy as np

    return reduce(getattr(np, choice), limits.values())


# The rules state angles in degrees.
def sin(degrees: float) -> float:
    return math.sin(math.radians(degrees))


def cos(degrees: float) -> float:
    return math.cos(math.radians(degrees))


def tan(degrees: float) -> float:
    return math.tan(math.radians(degrees))
