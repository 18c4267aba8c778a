"""The command line. Each module here with a `command` is the subcommand of its name.

A `command` is a typer-annotated function that returns the exit status, or a `typer.Typer` of such.
Its module imports what is heavy inside the function, so that `--help` stays quick.
"""

from __future__ import annotations

import importlib
import pkgutil
from collections.abc import Callable, Sequence
from functools import wraps
from typing import Annotated, Any

import typer

from icebelt.plugin.errors import InputError, as_input_error
from icebelt.plugin.processes.streams import spell_what_is_missing

BAD_INPUT = 2

_FIRST = ("demo", "assess", "inspect", "init", "compare", "optimise", "rules")


def run(argv: Sequence[str]) -> int:
    spell_what_is_missing()
    try:
        with as_input_error():
            typer.main.get_command(_app(argv)).main(list(argv) or ["--help"], prog_name="icebelt")
    except SystemExit as stop:
        return int(stop.code or 0)
    except InputError as error:
        from icebelt.plugin.output.terminal import console, text

        console(stderr=True).print(text("Error: ", "bold red") + text(error), soft_wrap=True)
        return BAD_INPUT
    return 0


def _app(argv: Sequence[str]) -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    )
    app.callback()(_main)
    names = [module.name for module in pkgutil.iter_modules(__path__)]
    names = [*(name for name in _FIRST if name in names), *(name for name in names if name not in _FIRST)]
    for name in [argv[0]] if argv and argv[0] in names else names:
        command = getattr(importlib.import_module(f"{__name__}.{name}"), "command", None)
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        elif command is not None:
            # Left to itself, the list of commands cuts each summary short.
            app.command(name, short_help=(command.__doc__ or "").partition("\n")[0])(_exiting(command))
    return app


def _exiting(command: Callable[..., int | None]) -> Callable[..., None]:
    @wraps(command)
    def exit_with_status(*args: Any, **kwargs: Any) -> None:
        raise typer.Exit(command(*args, **kwargs) or 0)

    return exit_with_status


def _print_version(asked: bool) -> None:
    if asked:
        from importlib import metadata

        print(f"icebelt {metadata.version('icebelt')}")
        raise typer.Exit


def _main(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Ice-class shell requirements, measured from a hull surface and painted back on it.

    Exit status: 0 done; 1 a check fails; 2 bad input, nothing written; 3 a part is outside the rule.
    """
