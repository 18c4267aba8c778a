"""`icebelt rules`."""

from __future__ import annotations

import importlib
import pkgutil
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

if TYPE_CHECKING:
    from rich.console import Console

    from icebelt.rules.figure import Grade
    from icebelt.rules.table import Table

_COMMON = "common"
_STYLES = {"unverified": "yellow", "transcribed": "cyan"}


def command(
    name: Annotated[str | None, Argument(metavar="[PACKAGE]", help="Only this part, such as polar.")] = None,
    grade: Annotated[
        str | None, Option("--grade", metavar="GRADE", help="Only rule, circular, transcribed or unverified.")
    ] = None,
) -> int:
    """List every table and formula, with its clause and source grade."""
    import icebelt.rules
    from icebelt.plugin.output.terminal import console, text
    from icebelt.rules.figure import Grade
    from icebelt.rules.limits import one_of

    packages = [module.name for module in pkgutil.iter_modules(icebelt.rules.__path__) if module.ispkg]
    packages.append(_COMMON)
    one_of("package", name, packages)
    sourced = (Grade.RULE, Grade.CIRCULAR, Grade.TRANSCRIBED, Grade.UNVERIFIED)
    one_of("grade", grade, sourced)
    out = console()
    for each in sourced:
        out.print(text(f"{each:<12}", _STYLES.get(each, "")) + text(each.meaning))
    shown: set[int] = set()
    for package in [name] if name else packages:
        _show_package(out, package, grade, shown)
    return 0


def _show_package(out: Console, name: str, grade: str | None, shown: set[int]) -> None:
    """`shown` gathers the tables printed, since rule sets share some."""
    from icebelt.plugin.output.terminal import text
    from icebelt.rules.formula import FORMULAS
    from icebelt.rules.notation import written
    from icebelt.rules.table import Table

    if name == _COMMON:
        root = importlib.import_module("icebelt.rules")
        names = [m.name for m in pkgutil.iter_modules(root.__path__, "icebelt.rules.") if not m.ispkg]
        about = "What the rule sets share."
    else:
        package = importlib.import_module(f"icebelt.rules.{name}")
        names = [
            package.__name__,
            *(m.name for m in pkgutil.walk_packages(package.__path__, f"{package.__name__}.")),
        ]
        about = (package.__doc__ or "").strip().partition("\n")[0]
    modules = [importlib.import_module(module) for module in names]
    tables = {id(v): v for module in modules for v in vars(module).values() if isinstance(v, Table)}
    out.print()
    out.print(text(f"{name}: {about}", "bold reverse"))
    for identity, table in tables.items():
        if identity not in shown and grade in (None, table.grade, *table.row_grades.values()):
            shown.add(identity)
            _show_table(out, table)
    for key, formula in FORMULAS.items():
        if key.rpartition(".")[0] in names and grade in (None, formula.grade):
            _heading(out, formula.label, formula.unit, formula.clause, formula.grade)
            out.print(text(f"  {formula.symbol} = {written(key)}"), soft_wrap=True)
            if formula.note:
                out.print(text(f"  {formula.note}", "dim"), soft_wrap=True)


def _heading(out: Console, title: str, unit: str, clause: str, grade: Grade) -> None:
    from icebelt.plugin.output.terminal import text

    out.print()
    title = f"{title}, {unit}" if unit else title
    out.print(
        text(title, "bold") + text(f"  {clause}  ") + text(grade, _STYLES.get(grade, "")), soft_wrap=True
    )


def _show_table(out: Console, table: Table) -> None:
    from icebelt.plugin.output import terminal

    _heading(out, table.title, table.unit, table.clause, table.grade)
    grades = ["Source"] if table.row_grades else []
    rows = (
        (
            row,
            *(f"{cell:g}" if isinstance(cell, float) else cell for cell in cells),
            *(table.row_grades.get(row, table.grade) for _ in grades),
        )
        for row, cells in table.rows.items()
    )
    out.print(terminal.table((table.name, *table.columns, *grades), rows))
    if table.note:
        out.print(terminal.text(table.note, "dim"), soft_wrap=True)
