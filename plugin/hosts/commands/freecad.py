"""`icebelt freecad`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

command = typer.Typer(help="Install or remove the FreeCAD workbench.", no_args_is_help=True)

Folder = Annotated[
    Path | None,
    typer.Option(
        "--dir", metavar="DIR", help="FreeCAD's user folder, as FreeCAD.getUserAppDataDir() prints it."
    ),
]


@command.command()
def install(folder: Folder = None) -> None:
    """Put the workbench in FreeCAD's Mod folder, and have it run this Python's icebelt."""
    from icebelt.plugin.hosts.freecad import installation

    _say(*map(installation.install, installation.user_folders(folder)))
    _say("Restart FreeCAD and choose the workbench Icebelt.")


@command.command()
def uninstall(folder: Folder = None) -> None:
    """Remove the workbench. Saved documents keep their results."""
    from icebelt.plugin.hosts.freecad import installation

    _say(*map(installation.uninstall, installation.user_folders(folder)))


@command.command(hidden=True)
def answer(folder: Path, stay: Annotated[bool, typer.Option("--stay")] = False) -> None:
    """Answer the workbench's request in this folder; with --stay, then in each that the input names."""
    from icebelt.plugin.hosts.freecad import bridge

    (bridge.serve if stay else bridge.answer)(folder)


def _say(*lines: str) -> None:
    from icebelt.plugin.output.terminal import console, text

    for line in lines:
        console().print(text(line), soft_wrap=True)
