"""Values that remember where they came from.

A `Figure` is a float and a `Finding` is a string, so they compute, compare and serialise as
plain values. Each also holds its `Working`: what a surveyor needs to redo it by hand.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields, is_dataclass, replace
from enum import StrEnum
from typing import Any, Self


class RuleInputError(ValueError):
    """An input that no rule can be applied to. The message names the cause and the mend."""


class Grade(StrEnum):
    """How far a value's source has been verified, from the firmest to the weakest."""

    GIVEN = "given"
    MEASURED = "measured"
    RULE = "rule"
    CIRCULAR = "circular"
    TRANSCRIBED = "transcribed"
    UNVERIFIED = "unverified"

    @property
    def meaning(self) -> str:
        return _MEANINGS[self]


_MEANINGS = {
    Grade.GIVEN: "an input, or its stated default",
    Grade.MEASURED: "measured on the hull surface",
    Grade.RULE: "read in the rule's own text",
    Grade.CIRCULAR: "printed in a class society's circular",
    Grade.TRANSCRIBED: "agrees with a third party's transcription; the rule itself was not opened",
    Grade.UNVERIFIED: "written from knowledge of the rule; checked against no copy of it",
}
_WEAKNESS = {grade: rank for rank, grade in enumerate(Grade)}


@dataclass(frozen=True, slots=True)
class Working:
    """The provenance of one value."""

    symbol: str
    label: str
    unit: str
    clause: str
    grade: Grade
    formula: str | None = None
    """The key of the `Formula` that gave the value; None for a table cell, input or measurement."""
    inputs: Mapping[str, float | str] = field(default_factory=dict)
    limits: Mapping[str, float] = field(default_factory=dict)
    """The candidates of a least-of or greatest-of."""
    governed_by: str | None = None
    note: str | None = None
    overridden: bool = False
    replaced: float | None = None
    """The number that the user's stands in place of."""
    _weakest: Grade | None = field(default=None, init=False, repr=False, compare=False)

    @property
    def weakest_grade(self) -> Grade:
        """The weakest grade among this value's own source and all that went into it."""
        if (weakest := self._weakest) is None:  # remembered, since figures share most of their inputs
            sources = (v.working for v in self.inputs.values() if isinstance(v, Figure | Finding))
            weakest = max((self.grade, *(s.weakest_grade for s in sources)), key=_WEAKNESS.__getitem__)
            object.__setattr__(self, "_weakest", weakest)
        return weakest


class Figure(float):
    """A finite number with its working."""

    __slots__ = ("working",)
    working: Working

    def __new__(cls, value: float, working: Working) -> Self:
        if not math.isfinite(value):
            raise RuleInputError(f"{working.label} ({working.symbol}) is {value}; give a finite number.")
        figure = super().__new__(cls, value)
        figure.working = working
        return figure

    def __reduce__(self) -> tuple[Any, ...]:
        return Figure, (float(self), self.working)

    def overridden_by(self, value: float | None) -> Figure:
        """The user's value in place of this one; this one if the user gave none."""
        if value is None:
            return self
        return Figure(value, replace(_override(self.working, f"{self:.6g}"), replaced=float(self)))


class Finding(str):
    """A word with its working: a bow form, a steel grade."""

    working: Working

    def __new__(cls, value: str, working: Working) -> Self:
        finding = super().__new__(cls, value)
        finding.working = working
        return finding

    def __reduce__(self) -> tuple[Any, ...]:
        return Finding, (str(self), self.working)

    def overridden_by(self, value: str | None) -> Finding:
        """The user's value in place of this one; this one if the user gave none."""
        return self if value is None else Finding(value, _override(self.working, str(self)))


def _override(working: Working, original: str) -> Working:
    note = f"in place of {original} {working.unit}".rstrip()
    bare = replace(working, formula=None, inputs={}, limits={}, governed_by=None)
    return replace(bare, grade=Grade.GIVEN, note=note, overridden=True)


def is_lowered(figure: Figure | None) -> bool:
    """Whether the user has put a smaller value in place of the rule's."""
    return figure is not None and figure < (figure.working.replaced or -math.inf)


def given(value: float, symbol: str, label: str, unit: str = "", clause: str = "") -> Figure:
    return Figure(value, Working(symbol, label, unit, clause, Grade.GIVEN))


def measured(value: float, symbol: str, label: str, unit: str = "", clause: str = "") -> Figure:
    return Figure(value, Working(symbol, label, unit, clause, Grade.MEASURED))


def leaves(node: object, kind: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """Every `kind` in a tree of dataclasses, mappings and tuples, in order, with its dotted path."""
    if isinstance(node, kind):
        yield path, node
        return
    for key, child in children(node):
        yield from leaves(child, kind, f"{path}.{key}" if path else key)


def children(node: object) -> Iterator[tuple[str, object]]:
    if is_dataclass(node):
        yield from ((f.name, getattr(node, f.name)) for f in fields(node))
    elif isinstance(node, Mapping):
        yield from ((str(key), child) for key, child in node.items())
    elif isinstance(node, tuple | list):
        yield from ((str(index), child) for index, child in enumerate(node))
