"""A rule's result for one ship, with its verdict and its JSON."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, Generic, Protocol, TypeVar

from icebelt.plugin.output.formats import result_json
from icebelt.plugin.shipfile import ShipFile
from icebelt.plugin.shipfile.validation import plain
from icebelt.rules.load_line import Body, Particulars
from icebelt.rules.requirements import Check, Verdict

if TYPE_CHECKING:
    from icebelt.geometry import Hull


class Result(Protocol):
    @property
    def rule_set(self) -> str: ...
    @property
    def particulars(self) -> Particulars: ...
    @property
    def checks(self) -> tuple[Check, ...]: ...
    @property
    def warnings(self) -> tuple[str, ...]: ...
    @property
    def assumptions(self) -> tuple[str, ...]: ...
    @property
    def not_assessed(self) -> Mapping[str, str]: ...
    @property
    def outside_rule(self) -> tuple[str, ...]: ...


R = TypeVar("R", bound=Result)


@dataclass(frozen=True)
class Study(Generic[R]):
    section: str
    file: ShipFile
    hull: Hull
    result: R

    @property
    def warnings(self) -> tuple[str, ...]:
        waterline = self.hull.waterline(self.result.particulars.summer_draught_m)
        found = (*self.file.warnings, *self.hull.warnings, *waterline.warnings, *self.result.warnings)
        return tuple(dict.fromkeys(found))

    @property
    def assumptions(self) -> tuple[str, ...]:
        return (*self.hull.assumptions, *self.result.assumptions)

    @property
    def not_assessed(self) -> list[str]:
        return [f"{what}: {why}." for what, why in self.result.not_assessed.items()]

    @property
    def exit_status(self) -> int:
        if any(check.verdict is Verdict.FAIL for check in self.result.checks):
            return 1
        return 3 if self.result.outside_rule else 0

    @property
    def verdict(self) -> str:
        verdicts = [check.verdict for check in self.result.checks]
        counts = [f"{verdicts.count(verdict)} {verdict}" for verdict in Verdict if verdict in verdicts]
        return f"Checks: {', '.join(counts)}." if counts else "Requirements only: nothing was given to check."

    def document(self) -> dict[str, Any]:
        source = self.hull.source
        ship = {"name": self.file.name, "hull": source.name, **self.file.ship.hull_options}
        return {
            "schema": result_json.SCHEMA,
            "versions": result_json.versions(),
            "name": self.file.name,
            "verdict": self.verdict,
            "exit_status": self.exit_status,
            **result_json.to_plain(self.result),
            "warnings": list(self.warnings),
            "assumptions": list(self.assumptions),
            "inputs": plain({"ship": ship, self.section: self.file.tables[self.section]}),
            "hull_file": {"name": source.name, "format": source.format, "sha256": source.sha256},
            "model": self.hull.describe(),
            "workings": result_json.workings(self.result),
        }


def body(hull: Hull) -> Body:
    from icebelt.geometry.measuring.sections import sections

    return Body(hull.length_m, hull.waterline, partial(sections, hull))
