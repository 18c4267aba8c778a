"""`result.json`: plain values, and under `workings` how each came about."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from importlib import metadata
from pathlib import Path
from typing import TYPE_CHECKING, Any

from icebelt.plugin.ice.palette import Colouring, colouring
from icebelt.rules.figure import Figure, Finding, children, leaves
from icebelt.rules.notation import written

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result

SCHEMA = 1


def render(assessment: Result, colour_by: str) -> bytes:
    return _encoded(document(assessment, colour_by))


def dump(content: Mapping[str, Any], path: Path) -> None:
    path.write_bytes(_encoded(content))


def _encoded(content: Mapping[str, Any]) -> bytes:
    return f"{json.dumps(content, indent=2, allow_nan=False)}\n".encode("ascii")


def document(assessment: Result, colour_by: str = "thickness") -> dict[str, Any]:
    found = assessment.requirements
    chapters = {chapter.key: chapter.content for chapter in found.chapters}
    values = {key: to_plain(content) for key, content in chapters.items()}
    masses, legend = assessment.plate_mass_t, colouring(assessment, colour_by)
    for code, area in values["areas"].items():
        area["surface_m2"] = assessment.surface_m2[code]
        area["plate_mass_t"] = masses.get(code)
        area["utilisation"] = assessment.utilisation.get(code)
        area["colour"] = legend.colours[code]
    source = assessment.hull.source
    return {
        "schema": SCHEMA,
        "versions": versions(),
        "name": assessment.name,
        "rule_set": found.rule_set,
        "notation": found.notation,
        "verdict": assessment.verdict,
        "exit_status": assessment.exit_status,
        "inputs": assessment.inputs,
        "hull_file": {"name": source.name, "format": source.format, "sha256": source.sha256},
        "model": assessment.hull.describe(),
        "fp_x_m": float(found.fp_x_m),
        "warnings": list(assessment.warnings),
        "assumptions": list(assessment.assumptions),
        "overridden": list(assessment.overridden),
        "outside_rule": list(found.outside_rule),
        "not_assessed": dict(found.not_assessed),
        **values,
        **({"plates": to_plain(assessment.schedule.plates)} if assessment.schedule else {}),
        "legend": {field.name: to_plain(getattr(legend, field.name)) for field in fields(Colouring)},
        "workings": workings(chapters),
    }


def versions() -> dict[str, str]:
    found = {}
    for name in ("icebelt", "cadquery", "cadquery-ocp", "numpy"):
        try:
            found[name] = metadata.version(name)
        except metadata.PackageNotFoundError:
            continue
    return found


def to_plain(node: object) -> Any:
    """A tree of dataclasses, mappings and tuples as JSON holds it."""
    if isinstance(node, tuple | list):
        return [to_plain(item) for item in node]
    if is_dataclass(node) or isinstance(node, Mapping):
        return {key: to_plain(child) for key, child in children(node)}
    if isinstance(node, float):
        return float(node) + 0.0  # never −0.0
    return str(node) if isinstance(node, str) else node


def workings(tree: object) -> dict[str, dict[str, Any]]:
    """The working of every figure in a tree, by its dotted path."""
    formulas: dict[str, str] = {}
    found = {}
    for path, value in leaves(tree, Figure | Finding):
        working = value.working
        if working.formula and working.formula not in formulas:
            formulas[working.formula] = written(working.formula)
        entry = {
            "label": working.label,
            "symbol": working.symbol,
            "unit": working.unit,
            "clause": working.clause,
            "grade": working.grade,
            "weakest_grade": working.weakest_grade,
            "formula": formulas.get(working.formula),
            "inputs": working.inputs,
            "limits": working.limits,
            "governed_by": working.governed_by,
            "note": working.note,
            "overridden": working.overridden,
        }
        found[path] = to_plain({key: item for key, item in entry.items() if item})
    return found
