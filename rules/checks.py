"""What is offered against what is required. A check that lacks either is never a pass."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from icebelt.rules.requirements import Check, Verdict

# Keeps 21.7 − 2.5 from failing against 19.2.
_ROUND_OFF = 1e-12


def at_least(
    label: str, clause: str, unit: str, required: float | None, offered: float | None, lacking: str = ""
) -> Check:
    """`lacking` says what to give, should either value be None."""
    if required is None or offered is None:
        return Check(label, clause, unit, required, offered, None, Verdict.NOT_ASSESSED, lacking or None)
    return _judged(label, clause, unit, required, offered, required / offered)


def at_most(
    label: str, clause: str, unit: str, limit: float | None, offered: float | None, lacking: str = ""
) -> Check:
    if limit is None or offered is None:
        return Check(label, clause, unit, limit, offered, None, Verdict.NOT_ASSESSED, lacking or None)
    return _judged(label, clause, unit, limit, offered, offered / limit)


def no_pass(check: Check, why: str) -> Check:
    """A check that can show a failure and nothing more."""
    if check.verdict is not Verdict.PASS:
        return check
    return replace(check, utilisation=None, verdict=Verdict.NOT_ASSESSED, note=why)


def all_pass(areas: Iterable[Any]) -> bool:
    return all(check.verdict is Verdict.PASS for area in areas for check in area.checks.values())


def worst(checks: Iterable[tuple[str, Check]]) -> dict[str, Check]:
    """Of the checks under each key, the one that is furthest from a pass."""

    def badness(check: Check) -> tuple[bool, bool, float]:
        return check.verdict is Verdict.FAIL, check.verdict is Verdict.NOT_ASSESSED, check.utilisation or 0.0

    found: dict[str, Check] = {}
    for key, check in checks:
        found[key] = max(found.get(key, check), check, key=badness)
    return found


def _judged(label: str, clause: str, unit: str, required: float, offered: float, ratio: float) -> Check:
    utilisation = 1.0 if abs(ratio - 1) <= _ROUND_OFF else ratio
    verdict = Verdict.PASS if utilisation <= 1 else Verdict.FAIL
    return Check(label, clause, unit, required, offered, utilisation, verdict)
