"""`icebelt demo`."""

from __future__ import annotations

from importlib import resources
from pathlib import Path

from icebelt.plugin.hosts.commands import flags
from icebelt.plugin.hosts.commands.assess import assess_and_write


def command(
    out: flags.Out = None,
    formats: flags.Formats = None,
    colour_by: flags.ColourBy = "thickness",
    verbose: flags.Verbose = False,
) -> int:
    """Assess the example icebreaker. The results go to icebelt-demo unless --out is given."""
    file = flags.ship_file(Path(str(resources.files("icebelt.example_models") / "icebreaker.toml")), {})
    return assess_and_write(
        file, flags.out_folder(out or Path("icebelt-demo"), file), formats, colour_by, verbose
    )
