"""`icebelt init`."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from icebelt.plugin.errors import InputError
from icebelt.plugin.hosts.commands import flags


@flags.taking(flags.SHIP, flags.HULL)
def command(
    hull: Annotated[Path, Argument(metavar="HULL", help="A hull file.", readable=False)],
    given: flags.Given,
    out: Annotated[
        Path | None, Option("--out", metavar="FILE", help="The file, or a folder for it (default NAME.toml).")
    ] = None,
) -> int:
    """Write a commented ship file for a hull. It never replaces a file."""
    file = flags.ship_file(hull, given)
    from icebelt.plugin.output import terminal
    from icebelt.plugin.output.staging import staged
    from icebelt.plugin.shipfile import ice_inputs, rule_sets
    from icebelt.plugin.shipfile.template import template
    from icebelt.plugin.shipfile.validation import plain

    if file.path is not None:
        raise InputError(f"{hull.name} is a ship file already. Give `icebelt init` the hull file.")
    target = out if out and out.suffix.lower() == ".toml" else (out or Path()) / f"{file.stem}.toml"
    if os.path.lexists(target):
        raise InputError(f"{target} exists already. Remove it, or name another file with --out.")
    ship = plain(file.ship) | {"name": file.name, "hull": relative_path(hull, target.parent)}
    names = list(rule_sets.NAMES[:1])
    if file.ship.ice_class is not None:
        names, ship["ice_class"] = (
            list(rule_sets.find_classes(ship["ice_class"])),
            rule_sets.spelt(ship["ice_class"]),
        )
    missing = [key for key in ("ice_class", "uiwl_m", "liwl_m") if getattr(file.ship, key) is None]
    missing += ["power_kw"] * ("fsicr" in names and "fsicr" not in file.tables)
    if not missing:
        ice_inputs(file)
    sections = {name: file.tables.get(name, {}) for name in rule_sets.NAMES if name in (*names, *file.tables)}
    with terminal.progress() as progress:
        loaded = file.load_hull(progress)
    with staged(target.parent, file.input_paths) as stage:
        (stage / target.name).write_text(template(ship, loaded, sections), encoding="utf-8")
    step = f"Fill in {', '.join(missing)}, then run" if missing else "Run"
    terminal.console().print(terminal.text(f"Wrote {target}. {step} `icebelt assess` on it."), soft_wrap=True)
    return 0


def relative_path(path: Path, folder: Path) -> str:
    from icebelt.geometry.reading.text import legible

    try:
        text = Path(os.path.relpath(path.resolve(), folder.resolve())).as_posix()
    except ValueError:  # on another drive
        text = path.resolve().as_posix()
    if legible(text) != text:
        raise InputError(f"The name {legible(text)} is not UTF-8, so no ship file can hold it. Rename it.")
    return text
