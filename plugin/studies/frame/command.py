"""From a ship file to the terminal and the files written."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Generic, TypeVar

from rich.console import Console

from icebelt.plugin.output import terminal
from icebelt.plugin.output.formats import result_json
from icebelt.plugin.output.report import Notes, Page, Section, html
from icebelt.plugin.output.staging import staged
from icebelt.plugin.output.terminal.summary import show_written
from icebelt.plugin.shipfile import ShipFile
from icebelt.plugin.studies.frame.outcome import R, Study, body
from icebelt.plugin.studies.frame.printing import show_ending
from icebelt.rules.load_line import Body, LoadLine

Options = TypeVar("Options", bound=LoadLine)
_SECTIONS = ("equipment", "flooding")


@dataclass(frozen=True)
class Kind(Generic[Options, R]):
    section: str
    """Of the ship file. It also names the files written."""
    title: str
    options: type[Options]
    evaluate: Callable[[Body, Options], R]
    show: Callable[[Console, R], None]
    headline: Callable[[R], dict[str, str]]
    sections: Callable[[Study[R]], list[Section]]
    """Of the report page."""


def run(kind: Kind[Options, R], file: ShipFile, folder: Path) -> int:
    file = _with_load_line(file, kind.section)
    options = file.section(kind.section, kind.options)
    with terminal.progress() as progress:
        hull = file.load_hull(progress)
        progress("Applying the rules")
        study = Study(kind.section, file, hull, kind.evaluate(body(hull), options))
        progress("Writing the report")
        data, page = (f"{kind.section}.{suffix}" for suffix in ("json", "html"))
        with staged(folder, protect=file.input_paths) as stage:
            result_json.dump(study.document(), stage / data)
            (stage / page).write_text(html(_page(kind, study)), encoding="utf-8", newline="\n")
    out = terminal.console()
    out.print(terminal.text(f"{file.name}: {kind.title}", "bold"))
    out.print(terminal.text(study.result.rule_set, "dim"))
    kind.show(out, study.result)
    show_ending(out, study, kind.headline(study.result))
    show_written(out, (folder / data, folder / page))
    return study.exit_status


def _with_load_line(file: ShipFile, section: str) -> ShipFile:
    """A key that both sections have need be given in only one of them."""
    if section not in file.tables:
        raise file.error(
            f"The command needs a ship file with a section [{section}]. docs/{section}.md lists its keys."
        )
    shared = {}
    for key in (field.name for field in fields(LoadLine)):
        values = [file.tables[name][key] for name in _SECTIONS if key in file.tables.get(name, {})]
        if len(values) > 1 and values[0] != values[1]:
            raise file.error(f"[equipment] and [flooding] differ in {key}. Give it once: it serves both.")
        shared[key] = values[0] if values else None
    return file.overlaid(**{section: shared})


def _page(kind: Kind[Options, R], study: Study[R]) -> Page:
    result = study.result
    return Page(
        title=study.file.name,
        subtitle=kind.title.capitalize(),
        verdict=study.verdict,
        exit_status=study.exit_status,
        facts={**kind.headline(result), "Hull": study.hull.source.name, "Rules": result.rule_set},
        lead=[
            Notes("Outside the rule", result.outside_rule, "bad"),
            Notes("Warnings", study.warnings, "warning"),
            Notes("Not assessed", study.not_assessed),
            Notes("Assumed", study.assumptions),
        ],
        sections=kind.sections(study),
    )
