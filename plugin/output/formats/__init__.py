"""The output files. Each format is a module here, whose `render` reads only the `Result`."""

from __future__ import annotations

import importlib
import re
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import ExitStack
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from icebelt.plugin.errors import InputError
from icebelt.plugin.output.staging import staged
from icebelt.plugin.processes.aside import aside

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result


class Format(NamedTuple):
    module: str
    """Its `render(assessment, colour_by)` returns the file's bytes, or several files' by name."""
    file: str
    section: str | None = None
    """Of the ship file: the format needs it, and is then written by default."""


FORMATS = {
    "json": Format("result_json", "result.json"),
    "step": Format("step", "annotated.step"),
    "glb": Format("glb", "annotated.glb"),
    "html": Format("html", "report.html"),
    "pdf": Format("pdf", "report.pdf"),
    "dxf": Format("dxf", "drawings.dxf"),
    "xlsx": Format("xlsx", "result.xlsx"),
    "csv": Format("csv", "areas.csv"),
    "png": Format("png", "hull.png"),
    "panels": Format("panels", "panels.csv", "layout"),
    "plates": Format("plates", "plates.xlsx", "plates"),
}
FILES = (*(each.file for each in FORMATS.values()), "plates.csv", "plate-totals.csv")
DEFAULT_FORMATS = ("json", "step", "glb", "html")
_QUICK = frozenset(("json", "glb", "csv"))
_MOST_OF_HULL = 0.6
"""Of its triangles. While so large a face is split, the second core runs out of faces."""
_SPELLINGS = {"stp": "step", "htm": "html"}


def parse_formats(text: str | None, exact: bool, sections: Collection[str] = ()) -> tuple[str, ...]:
    """The formats that a list such as `json,step` asks for. Only a hull with surfaces gives STEP."""
    names = [_SPELLINGS.get(word, word) for word in re.findall(r"[^\s,;.]+", (text or "").lower())]
    laid = [name for name, each in FORMATS.items() if each.section in sections]
    if text is None or names == ["all"]:
        plain = [name for name in (FORMATS if names else DEFAULT_FORMATS) if not FORMATS[name].section]
        return (*(name for name in plain if exact or name != "step"), *laid)
    if not names or any(name not in FORMATS for name in names):
        raise InputError(f"'{text}' is no list of formats. Give all, or some of: {', '.join(FORMATS)}.")
    if "step" in names and not exact:
        raise InputError(
            "The hull is a mesh or a table, so it gives no STEP. Ask for glb, or give its surfaces."
        )
    for name in (name for name in names if FORMATS[name].section and name not in laid):
        raise InputError(f"{FORMATS[name].file} needs a ship file that has [{FORMATS[name].section}].")
    return tuple(dict.fromkeys((*names, *laid * bool({"csv", "xlsx"} & set(names)))))


def write_all(
    assessment: Result,
    folder: Path,
    formats: Iterable[str],
    colour_by: str = "thickness",
    progress: Callable[[str], None] | None = None,
) -> list[Path]:
    formats = list(formats)
    rendered = _render_all(assessment, formats, colour_by, progress or (lambda _: None))
    files = {file: data for name in formats for file, data in rendered[name].items()}
    return _write(assessment, folder, files)


def _render_all(
    assessment: Result, formats: list[str], colour_by: str, announce: Callable[[str], None]
) -> dict[str, dict[str, bytes]]:
    """The STEP here, and the other files meanwhile in a second process."""
    others, rendered = [name for name in formats if name != "step"], {}
    _ = assessment.painting.cut  # once, before the work parts in two

    def make_others() -> tuple[dict[str, dict[str, bytes]], tuple[str, ...]]:
        return {name: _render(assessment, name, colour_by) for name in others}, assessment.warnings

    with ExitStack() as stack:
        begin_others = cache(lambda: stack.enter_context(aside(make_others, worthwhile="step" in formats)))

        def when_split(doing: str) -> None:
            begin_others()
            announce(doing)

        if not _splitting_comes_first(assessment, others):
            begin_others()
        if "step" in formats:
            announce(f"Making {FORMATS['step'].file}")
            rendered["step"] = _render(assessment, "step", colour_by, when_split)
        if others:
            announce(f"Making {', '.join(FORMATS[name].file for name in others)}")
        files, warnings = begin_others()()
    vars(assessment)["warnings"] = warnings  # cached, so that the summary need not find them again
    return rendered | files


def _splitting_comes_first(assessment: Result, others: list[str]) -> bool:
    """Where it can use both cores, and the other files can be made in the time that the STEP is written."""
    hull = assessment.hull
    if hull.exact is None or not _QUICK.issuperset(others):
        return False
    counts = np.bincount(hull.shell.triangle_patch % len(hull.exact.flipped))
    return bool(counts.max() < _MOST_OF_HULL * counts.sum())


def export(assessment: Result, path: Path, colour_by: str = "thickness") -> None:
    """Write the format that the extension names. A format's further files go beside it, under its stem."""
    if not path.suffix or path.suffix.lower() == ".all":
        raise InputError(f"{path.name} needs an extension that names its format: {', '.join(FORMATS)}.")
    names = parse_formats(path.suffix, assessment.hull.source.gives_step, assessment.ship_file.tables)
    files = {file: data for name in names for file, data in _render(assessment, name, colour_by).items()}
    # A table that is asked for by its own name is written alone.
    main = path.name if path.name in files and path.name != FORMATS[names[0]].file else None
    named = {
        path.name if file == FORMATS[names[0]].file else f"{path.stem}-{file}": data
        for file, data in files.items()
    }
    named = {main: files[main]} if main else named
    _write(assessment, path.parent, named)


def _render(assessment: Result, name: str, colour_by: str, *more: object) -> dict[str, bytes]:
    module, file, _ = FORMATS[name]
    content = importlib.import_module(f"{__name__}.{module}").render(assessment, colour_by, *more)
    return {file: content} if isinstance(content, bytes) else dict(content)


def _write(assessment: Result, folder: Path, files: Mapping[str, bytes]) -> list[Path]:
    # All is made before the folder is touched, so that not even a crash of the kernel leaves anything.
    with staged(folder, protect=assessment.input_paths) as stage:
        for name, data in files.items():
            (stage / name).write_bytes(data)
    return [folder / name for name in files]
