"""`icebelt flood`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

from typer import Argument

from icebelt.plugin.hosts.commands import flags


@flags.taking(flags.HULL)
def command(
    source: Annotated[Path, Argument(metavar="SHIP.toml", help="With a [flooding] section.", readable=False)],
    given: flags.Given,
    out: flags.Out = None,
) -> int:
    """Check the hull girder of a bulk carrier with each hold flooded in turn.

    Writes flooding.json and flooding.html, to NAME-icebelt unless --out is given.
    """
    from icebelt.plugin.studies.flooding import KIND
    from icebelt.plugin.studies.frame.command import run

    file = flags.ship_file(source, given)
    return run(KIND, file, flags.out_folder(out, file))
