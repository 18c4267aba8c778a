"""An assessment as tables. It knows no rule set: it shows the chapters as they come.

A dataclass may name the fields worth showing here in `HEADLINE`; without one, all its figures are shown.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import is_dataclass, replace
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rich.console import Console, RenderableType
from rich.text import Text

from icebelt.plugin.ice.tabulation import as_tabled, fixed
from icebelt.plugin.output.terminal.console import notes, table, text
from icebelt.rules.figure import Figure, Finding, children
from icebelt.rules.notation import utilisation_text
from icebelt.rules.requirements import Area, Chart, Check, Status, Verdict

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result

CAVEAT = "A design aid, not class approval. Check `icebelt rules --grade unverified`."

_VERDICT_STYLES = {Verdict.PASS: "green", Verdict.FAIL: "bold red", Verdict.NOT_ASSESSED: "yellow"}
_MOST_FAILED = 8
_EXIT_STYLES = {0: "bold green", 1: "bold red", 3: "bold yellow"}


def show(out: Console, assessment: Result, written: Iterable[Path] = (), verbose: bool = True) -> None:
    """Unless `verbose`, about one screen."""
    found, placement, source = assessment.requirements, assessment.hull.placement, assessment.hull.source
    half = f", {placement.half} half mirrored" if placement.half else ""
    out.print(text(f"{assessment.name}: {found.notation}", "bold"))
    out.print(
        text(f"{source.name}: in {source.unit}, bow to {placement.bow}, up {placement.up}{half}", "dim")
    )
    out.print(text(_in_brief(assessment), "dim"))
    if verbose:
        _show_calculation(out, assessment)
        out.print(text("\nShell plating", "bold"))
    out.print(_plating(assessment))
    if not verbose:
        failed = {path: check for path, check in assessment.checks.items() if check.verdict is Verdict.FAIL}
        show_checks(out, dict(islice(failed.items(), _MOST_FAILED)), assessment.areas, "Failed checks")
        if len(failed) > _MOST_FAILED:
            out.print(text(f"and {len(failed) - _MOST_FAILED} more", "red"))
    notes(out, "Overridden", assessment.overridden)
    notes(out, "Warnings", assessment.warnings, "yellow")
    notes(out, "Outside the rule", found.outside_rule, "red")
    out.print()
    out.print(text(assessment.verdict, _EXIT_STYLES[assessment.exit_status]))
    out.print(text(CAVEAT, "dim"))
    if not verbose:
        assumed, open_ = len(assessment.assumptions), len(found.not_assessed)
        out.print(
            text(
                f"{assumed} things were assumed and {open_} not assessed: see --verbose or the report.", "dim"
            )
        )
    show_written(out, written)


def _in_brief(assessment: Result) -> str:
    found = assessment.requirements
    hull: Any = next(chapter.content for chapter in found.chapters if chapter.key == "hull")
    parts = [f"L {found.length_m:.2f} m", f"B {hull.breadth_m:.2f} m", f"{hull.displacement_t:.0f} t"]
    if found.required_power_kw:
        parts.append(f"{math.ceil(found.required_power_kw)} kW required")
    if assessment.framework:
        parts.append(f"{sum(map(len, assessment.framework.classes))} bays a side")
    return "; ".join(parts)


def _show_calculation(out: Console, assessment: Result) -> None:
    found = assessment.requirements
    out.print(text(found.rule_set, "dim"))
    for chapter in found.chapters:
        content = chapter.content
        if chapter.key == "layout" and isinstance(content, Mapping):
            content = {code: bays.plate for code, bays in content.items()}
        parts = list(_area_details(assessment.areas) if chapter.key == "areas" else figures(content))
        if parts:
            out.print(text(f"\n{chapter.title}", "bold"), *parts, sep="\n")
    notes(out, "Assumed", assessment.assumptions, "dim")
    notes(out, "Not assessed", (f"{what}: {why}" for what, why in found.not_assessed.items()), "dim")
    show_checks(out, assessment.checks, assessment.areas)


def show_written(out: Console, paths: Iterable[Path]) -> None:
    """They lie in one folder."""
    if paths := list(paths):
        out.print(text(f"Wrote {paths[0]}" + "".join(f", {path.name}" for path in paths[1:])), soft_wrap=True)


def number(value: object, unit: str = "") -> str | None:
    """As in every table, but a plate's thickness to one decimal."""
    return fixed(value, 1) if unit == "mm" and isinstance(value, float | int) else as_tabled(value, unit)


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
    return as_tabled(value, value.working.unit if isinstance(value, Figure) else "")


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


def show_checks(
    out: Console,
    checks: Mapping[str, Check],
    areas: Mapping[str, Area] | None = None,
    title: str = "Checks: the closest of each part, and all that do not pass",
) -> None:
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
        out.print(text(title, "bold"))
        out.print(table(("", "Check", "Required", "Offered", "Util.", "Verdict"), rows, left=2))


def _check_row(part: str, check: Check) -> Sequence[object]:
    label = f"{check.label}, {check.unit}" if check.unit else check.label
    if check.note and check.verdict is not Verdict.PASS:
        label += f". {check.note}"
    return (
        text(part, "bold"),
        label,
        as_tabled(check.required, check.unit),
        as_tabled(check.offered, check.unit),
        None if check.utilisation is None else _utilisation(check.utilisation),
        text(check.verdict, _VERDICT_STYLES[check.verdict]),
    )
