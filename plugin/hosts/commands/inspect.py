"""`icebelt inspect`."""

from __future__ import annotations

import json
from typing import Annotated

from typer import Option

from icebelt.plugin.hosts.commands import flags


@flags.taking(flags.HULL)
def command(
    source: flags.Source,
    given: flags.Given,
    as_json: Annotated[bool, Option("--json", help="Print JSON instead of a table.")] = False,
) -> int:
    """Show what was read from a hull, how it lies, and its main dimensions."""
    file = flags.ship_file(source, given)
    from icebelt.plugin.output import terminal

    with terminal.progress() as progress:
        hull = file.load_hull(progress)
    described = hull.describe()
    if as_json:
        print(json.dumps(described, indent=2, allow_nan=False))
        return 0
    out = terminal.console()
    lists = {"assumptions": "Assumed", "left_out": "Left out", "warnings": "Warnings"}
    rows = [_row(key, value) for key, value in described.items() if key not in lists]
    out.print(terminal.table(("", ""), rows, left=2))
    for key, title in lists.items():
        terminal.notes(out, title, getattr(hull, key), "yellow" if key == "warnings" else "")
    return 0


def _row(key: str, value: object) -> tuple[str, str]:
    label, _, unit = key.rpartition("_")
    if unit not in ("m", "m2"):
        label, unit = key, ""
    return label.replace("_", " ").capitalize(), f"{_shown(value)} {unit.replace('2', '²')}".strip()


def _shown(value: object) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{key.replace('_', ' ')} {_shown(item)}" for key, item in value.items())
    if isinstance(value, list | tuple):
        more = f" and {len(value) - 12} more" if len(value) > 12 else ""
        return ", ".join(map(_shown, value[:12])) + more
    if isinstance(value, bool) or value is None:
        return "yes" if value else "no"
    return f"{round(value, 3) + 0.0:g}" if isinstance(value, float) else str(value)
