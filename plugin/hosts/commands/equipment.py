"""`icebelt equipment`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

from typer import Argument

from icebelt.plugin.hosts.commands import flags


@flags.taking(flags.HULL)
def command(
    source: Annotated[
        Path, Argument(metavar="SHIP.toml", help="With an [equipment] section.", readable=False)
    ],
    given: flags.Given,
    out: flags.Out = None,
) -> int:
    """Work out the equipment number, anchors, chain and the loads on deck fittings.

    Writes equipment.json and equipment.html, to NAME-icebelt unless --out is given.
    """
    from icebelt.plugin.studies.equipment import KIND
    from icebelt.plugin.studies.frame.command import run

    file = flags.ship_file(source, given)
    return run(KIND, file, flags.out_folder(out, file))
