"""What `icebelt grillage` writes."""

from __future__ import annotations

from pathlib import Path

from icebelt.plugin.output.formats.result_json import dump
from icebelt.plugin.studies.grillage.result_json import document
from icebelt.plugin.studies.grillage.study import Outcome, Study


def write_decks(study: Study, folder: Path) -> None:
    for case in study.cases:
        _write(folder / f"{case.name}.inp", case.deck())


def write_results(outcome: Outcome, folder: Path) -> None:
    from icebelt.plugin.output.report import html
    from icebelt.plugin.studies.grillage import pictures, report

    dump(document(outcome), folder / "grillage.json")
    drawn = {solution.case.name: pictures.draw(solution) for solution in outcome.solutions}
    _write(folder / "grillage.html", html(report.page(outcome, drawn)))
    for solution in outcome.solutions:
        name = solution.case.name
        _write(folder / f"{name}.inp", solution.deck)
        _write(folder / f"{name}.log", solution.log)
        for kind, picture in drawn[name].items():
            (folder / f"{name}-{kind}.png").write_bytes(picture)


def _write(path: Path, text: str) -> None:
    path.write_text(text, encoding="utf-8", newline="\n")
