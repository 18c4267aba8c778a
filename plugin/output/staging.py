"""Write results whole or not at all, and never over an input."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from icebelt.plugin.errors import InputError

STAGING_PREFIX = ".icebelt-"


@contextmanager
def staged(folder: Path | str, protect: Iterable[Path | str | None] = ()) -> Iterator[Path]:
    """Yield an empty folder. If the block ends well, move all that it holds into `folder`.

    Files of the same name are replaced, unless one of them is in `protect`. After any failure or
    interruption `folder` is as it was.
    """
    folder = Path(folder)
    inputs = [Path(path) for path in protect if path is not None]
    made: list[Path] = []
    stage = None
    try:
        check_folder(folder)
        _make(folder, made)
        # Not by mkdtemp: on Windows its folder is private, and files keep that when they are moved out.
        stage = folder / f"{STAGING_PREFIX}{os.urandom(6).hex()}"
        (stage / "new").mkdir(parents=True)
        yield stage / "new"
        _move_in(stage, folder, inputs, made)
        made.clear()
    except OSError as error:
        cause = error.strerror or error
        raise InputError(
            f"The results cannot be written to {folder}: {cause}. Choose another place."
        ) from None
    finally:
        if stage is not None:
            shutil.rmtree(stage, ignore_errors=True)
        for path in reversed(made):
            with suppress(OSError):
                path.rmdir()


def check_folder(folder: Path) -> None:
    """Refuse, before any long work, a place that cannot be a folder."""
    with suppress(OSError):
        nearest = next((path for path in (folder, *folder.parents) if path.exists()), None)
        if nearest is not None and not nearest.is_dir():
            raise InputError(f"{nearest} is a file, so the results cannot go in it. Name a folder.")


def _make(folder: Path, made: list[Path]) -> None:
    for path in reversed((folder, *folder.parents)):
        if not path.exists():
            path.mkdir(exist_ok=True)
            made.append(path)


def _move_in(stage: Path, folder: Path, inputs: list[Path], made: list[Path]) -> None:
    new = stage / "new"
    moves = [(path, folder / path.relative_to(new)) for path in sorted(new.rglob("*")) if path.is_file()]
    for _, target in moves:
        if target.is_dir():
            raise InputError(f"{target} is a folder, so it cannot be written. Choose another place.")
        if target.exists() and any(path.exists() and target.samefile(path) for path in inputs):
            raise InputError(f"{target} is an input and would be written over. Choose another place.")
    done: list[tuple[Path, Path]] = []
    try:
        for index, (path, target) in enumerate(moves):
            _make(target.parent, made)
            steps = [(target, stage / f"old-{index}")] if target.exists() else []
            for source, destination in (*steps, (path, target)):
                done.append((source, destination))
                _move(source, destination, target)
    except BaseException:
        for source, destination in reversed(done):
            if not source.exists():
                with suppress(OSError):
                    destination.replace(source)
        raise


def _move(source: Path, destination: Path, target: Path) -> None:
    try:
        source.replace(destination)
    except PermissionError:  # as Windows says of a file that Excel has open
        raise InputError(
            f"{target} cannot be replaced. Close any program that has it open, or choose another place. "
            "Nothing was written."
        ) from None
