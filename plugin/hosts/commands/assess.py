"""`icebelt assess`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from icebelt.plugin.hosts.commands import flags
from icebelt.plugin.processes import ahead

if TYPE_CHECKING:
    from icebelt.plugin.shipfile import ShipFile


@flags.taking(flags.SHIP, flags.STRUCTURE, flags.HULL)
def command(
    source: flags.Source,
    given: flags.Given,
    formats: flags.Formats = None,
    colour_by: flags.ColourBy = "thickness",
    out: flags.Out = None,
    verbose: flags.Verbose = False,
) -> int:
    """Work out what an ice class requires, and paint it on the hull.

    Flags override the ship file, in every area. The results go to NAME-icebelt unless --out is given.
    """
    file = flags.ship_file(source, given)
    return assess_and_write(file, flags.out_folder(out, file), formats, colour_by, verbose)


def assess_and_write(file: ShipFile, folder: Path, formats: str | None, colour_by: str, verbose: bool) -> int:
    from icebelt.plugin.api import assess_file
    from icebelt.plugin.ice.palette import check_colouring
    from icebelt.plugin.output import terminal
    from icebelt.plugin.output.formats import FILES, parse_formats, write_all
    from icebelt.plugin.output.terminal import summary

    colour_by = colour_by.strip().lower().replace("utilization", "utilisation")
    check_colouring(colour_by, file.tables)
    parse_formats(formats, True, file.tables)  # a misspelt format is refused before the hull is read
    with terminal.progress() as progress:
        assessment = assess_file(file, progress)
        chosen = parse_formats(formats, assessment.hull.source.gives_step, file.tables)
        written = write_all(assessment, folder, chosen, colour_by, progress)
    ahead.stop()  # it takes as long to end as the summary takes to print
    out = terminal.console()
    summary.show(out, assessment, written, verbose)
    if older := [file for file in FILES if (path := folder / file) not in written and path.exists()]:
        out.print(terminal.text(f"Left from an earlier run, and not renewed: {', '.join(older)}", "yellow"))
    return assessment.exit_status
