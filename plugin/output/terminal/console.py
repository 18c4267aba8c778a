"""The terminal itself. Everything is printed as text: a name never becomes markup or an escape."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from icebelt.plugin.processes.streams import as_printed, spell_what_is_missing

_CONTROLS = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")
_PIPED_WIDTH = 120


def console(stderr: bool = False) -> Console:
    stream = sys.stderr if stderr else sys.stdout
    spell_what_is_missing()
    width = None if stream.isatty() or "COLUMNS" in os.environ else _PIPED_WIDTH
    return Console(stderr=stderr, width=width, markup=False, emoji=False, highlight=False)


def text(value: object, style: str = "") -> Text:
    return Text(as_printed(_CONTROLS.sub("\ufffd", str(value))), style)


def table(headings: Sequence[str], rows: Iterable[Sequence[object]], left: int = 1) -> Table:
    """The first `left` columns are words and the others numbers. None is shown as a dash."""
    grid = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    grid.show_header = any(headings)
    for index, heading in enumerate(headings):
        grid.add_column(text(heading), justify="left" if index < left else "right", overflow="fold")
    for row in rows:
        grid.add_row(*(c if isinstance(c, Text) else text("–" if c is None else c) for c in row))
    return grid


def notes(out: Console, title: str, sentences: Iterable[str], style: str = "") -> None:
    grid = Table.grid(padding=(0, 1))
    grid.add_column()
    grid.add_column(overflow="fold")
    for sentence in sentences:
        grid.add_row(text("-", style), text(sentence, style))
    if grid.row_count:
        out.print()
        out.print(text(title, f"bold {style}"))
        out.print(grid)


@contextmanager
def progress() -> Iterator[Callable[[str], None]]:
    """Yield a function to call as each long step starts.

    A terminal shows a spinner. With ICEBELT_PROGRESS=lines each step is a line on stderr, for a
    program that runs this one.
    """
    if os.environ.get("ICEBELT_PROGRESS") == "lines":
        yield lambda step: print(text(step).plain, file=sys.stderr, flush=True)
    elif sys.stderr.isatty():
        with console(stderr=True).status("Starting") as status:
            yield lambda step: status.update(text(step))
    else:
        yield lambda step: None
