"""An assessment as tables. It knows no rule set: it shows the chapters as they come.

A dataclass may name the fields worth showing here in `HEADLINE`; without one, all its figures are shown.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import is_dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from rich.console import Console, RenderableType
from rich.text import Text

from icebelt.plugin.output.terminal.console import notes, table, text
from icebelt.rules.figure import Figure, Finding, children
from icebelt.rules.notation import utilisation_text
from icebelt.rules.requirements import Area, Chart, Check, Status, Verdict

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result

CAVEAT = "A design aid, not class approval. Check `icebelt rules --grade unverified`."

_VERDICT_STYLES = {Verdict.PASS: "green", Verdict.FAIL: "bold red", Verdict.NOT_ASSESSED: "yellow"}
_DECIMALS = {"mm": 1, "cm²": 1, "cm³": 0, "MN·m": 1, "t": 1}
_EXIT_STYLES = {0: "bold green", 1: "bold red", 3: "bold yellow"}


def show(out: Console, assessment: Result, written: Iterable[Path] = ()) -> None:
    found = assessment.requirements
    out.print(text(f"{assessment.name}: {found.notation}", "bold"))
    out.print(text(found.rule_set, "dim"))
    placement = assessment.hull.placement
    half = f", {placement.half} half mirrored" if placement.half else ""
    source = assessment.hull.source
    out.print(
        text(f"{source.name}: in {source.unit}, bow to {placement.bow}, up {placement.up}{half}", "dim")
    )
    for chapter in found.chapters:
        parts = list(_area_details(assessment.areas) if chapter.key == "areas" else figures(chapter.content))
        if parts:
            out.print(text(f"\n{chapter.title}", "bold"), *parts, sep="\n")
    notes(out, "Assumed", assessment.assumptions, "dim")
    notes(out, "Not assessed", (f"{what}: {why}" for what, why in found.not_assessed.items()), "dim")
    show_checks(out, assessment.checks, assessment.areas)
    # Last, so that it is what stays on the screen.
    out.print(text("\nShell plating", "bold"), _plating(assessment))
    notes(out, "Overridden", assessment.overridden)
    notes(out, "Warnings", assessment.warnings, "yellow")
    notes(out, "Outside the rule", found.outside_rule, "red")
    out.print()
    out.print(text(assessment.verdict, _EXIT_STYLES[assessment.exit_status]))
    out.print(text(CAVEAT, "dim"))
    show_written(out, written)


def show_written(out: Console, paths: Iterable[Path]) -> None:
    for path in paths:
        out.print(text(f"Wrote {path}"), soft_wrap=True)


def number(value: object, unit: str = "") -> str | None:
    if not isinstance(value, float | int):
        return None if value is None else str(value)
    decimals = 0 if abs(value) >= 1000 else _DECIMALS.get(unit, 2)
    return f"{round(value, decimals) + 0.0:.{decimals}f}"


def figures(node: object, title: str = "") -> Iterator[RenderableType]:
    """Single figures as a list, and rows of one kind (stations, load patches) as a table."""
    shown = _headline(node)
    for value in shown.values():
        if isinstance(value, Finding):
            yield text(f"{value.working.label}: {value}")
    single = [(v.working.label, _shown(v), v.working.unit) for v in shown.values() if isinstance(v, Figure)]
    if single:
        grid = table(("", "", ""), single)
        grid.columns[2].justify = "left"
        yield grid
    if isinstance(reason := getattr(node, "reason", None), str):
        yield text(reason[:1].upper() + reason[1:], "yellow")
    branches = {key: child for key, child in shown.items() if _is_branch(child)}
    kinds = {type(child) for child in branches.values()}
    if len(branches) > 1 and len(kinds) == 1 and is_dataclass(kinds.pop()):
        if isinstance(node, tuple):
            branches = {str(int(key) + 1): child for key, child in branches.items()}
        yield from _rows(title, {name: _headline(row) for name, row in branches.items()})
        return
    for key, child in branches.items():
        yield from figures(child, key)


def _headline(node: object) -> dict[str, object]:
    found = dict(children(node))
    return {key: found[key] for key in getattr(node, "HEADLINE", found)}


def _is_branch(value: object) -> bool:
    return not isinstance(value, Check | Chart) and any(children(value))


def _shown(value: object) -> str | None:
    unit = value.working.unit if isinstance(value, Figure) else ""
    return number(value, "" if unit == "mm" else unit)  # a required thickness as in the checks: to 0.01


def _rows(title: str, rows: Mapping[str, Mapping[str, object]]) -> Iterator[RenderableType]:
    headings = {}
    meanings: dict[str, set[str]] = {}
    for key in dict.fromkeys(key for row in rows.values() for key in row):
        workings = [v.working for row in rows.values() if isinstance(v := row.get(key), Figure | Finding)]
        if workings:
            headings[key] = f"{'/'.join(dict.fromkeys(w.symbol for w in workings))}\n{workings[0].unit}"
            for working in workings:
                # What follows a comma or a bracket holds for one row only.
                meanings.setdefault(working.symbol, set()).add(re.split(r", | \(", working.label)[0])
        elif any(isinstance(row.get(key), str) for row in rows.values()):
            headings[key] = key.capitalize()
    if headings:
        yield table(
            (title.replace("_", " ").capitalize(), *headings.values()),
            ((name.replace("_", "-"), *(_shown(row.get(k)) for k in headings)) for name, row in rows.items()),
        )
        if key := "; ".join(
            f"{sign}: {labels.pop()}" for sign, labels in meanings.items() if len(labels) == 1
        ):
            yield text(key, "dim")


def _area_details(areas: Mapping[str, Area]) -> Iterator[RenderableType]:
    """What the areas have besides plating, such as frames and steel."""
    parts: dict[str, dict[str, dict[str, object]]] = {}
    for code, area in areas.items():
        for key, part in children(area):
            if hasattr(part, "HEADLINE"):
                parts.setdefault(key, {})[code] = _headline(part)
    for key, rows in parts.items():
        yield from _rows(key, rows)


def _plating(assessment: Result) -> RenderableType:
    areas, masses, used = assessment.areas, assessment.plate_mass_t, assessment.utilisation
    headings = ["", "Area", "p\nMPa", "Net\nmm", "Required\nmm", "Plate\nmm", "Surface\nm²", "Mass\nt"]
    rows: list[list[object]] = [
        [
            text(code, "bold"),
            area.name if area.status is Status.REQUIRED else text(f"{area.name}: {area.status}", "dim"),
            number(area.pressure_mpa),
            number(area.t_net_mm),
            number(area.t_required_mm),
            text(number(area.t_plate_mm, "mm") or "–", "bold"),
            f"{assessment.surface_m2[code]:.0f}",
            number(masses.get(code), "t"),
        ]
        for code, area in areas.items()
    ]
    if used:
        headings.append("Util.")
        for row, code in zip(rows, areas, strict=True):
            if code in assessment.failing and used.get(code, 0) <= 1:
                row.append(text("fails", "bold red"))
            else:
                row.append(_utilisation(used[code]) if code in used else "")
    if masses:
        totals = f"{sum(assessment.surface_m2[code] for code in masses):.0f}", f"{sum(masses.values()):.1f}"
        rows.append(["", "All with a thickness", "", "", "", "", *totals])
    return table(headings, rows, left=2)


def _utilisation(value: float) -> Text:
    return text(utilisation_text(value), "bold red" if value > 1 else "green")


def show_checks(out: Console, checks: Mapping[str, Check], areas: Mapping[str, Area] | None = None) -> None:
    """Each check that does not pass, and the most used one of each part."""
    groups: dict[str, list[Check]] = {}
    for path, check in checks.items():
        chapter, _, rest = path.partition(".")
        code = rest.partition(".")[0]
        groups.setdefault(code if code in (areas or {}) else chapter.replace("_", " "), []).append(check)
    parts: dict[Check, list[str]] = {}
    for part, found in groups.items():
        worst = max(found, key=lambda check: check.utilisation or 0)
        for check in (c for c in found if c is worst or c.verdict is not Verdict.PASS):
            # The same missing input in ten areas takes one row.
            lacking = check.verdict is Verdict.NOT_ASSESSED and check.offered is None
            parts.setdefault(replace(check, required=None) if lacking else check, []).append(part)
    rows = [_check_row(", ".join(names), check) for check, names in parts.items()]
    if rows:
        out.print()
        out.print(text("Checks: the closest of each part, and all that do not pass", "bold"))
        out.print(table(("", "Check", "Required", "Offered", "Util.", "Verdict"), rows, left=2))


def _check_row(part: str, check: Check) -> Sequence[object]:
    label = f"{check.label}, {check.unit}" if check.unit else check.label
    if check.note and check.verdict is not Verdict.PASS:
        label += f". {check.note}"
    return (
        text(part, "bold"),
        label,
        number(check.required),
        number(check.offered),
        None if check.utilisation is None else _utilisation(check.utilisation),
        text(check.verdict, _VERDICT_STYLES[check.verdict]),
    )
