"""A solved grillage as a report page."""

from __future__ import annotations

from collections.abc import Mapping

from icebelt.plugin.ice.tabulation import Tabulation
from icebelt.plugin.output.report import Cell, Notes, Page, Picture, Section, calculation
from icebelt.plugin.output.report.page import Block, Tone
from icebelt.plugin.studies.grillage.analysis import Solution
from icebelt.plugin.studies.grillage.model import Panel, Part
from icebelt.plugin.studies.grillage.printout import (
    MESH_HEADINGS,
    RESULT_HEADINGS,
    elements_across,
    mesh_rows,
    result_row,
)
from icebelt.plugin.studies.grillage.study import Outcome
from icebelt.rules.polar.grillage import READING
from icebelt.rules.requirements import Verdict

_TONES: dict[Verdict, Tone] = {Verdict.PASS: "good", Verdict.FAIL: "bad", Verdict.NOT_ASSESSED: "warning"}
_PICTURES = {
    "curve": "Pressure against deflection",
    "deflection": "Deflection",
    "plastic-strain": "Plastic strain",
}
_FREEDOMS = ("δx", "δy", "δz", "θx", "θy", "θz")


def page(outcome: Outcome, pictures: Mapping[str, Mapping[str, bytes]]) -> Page:
    """`pictures` holds each case's PNG files, by its name and their kind."""
    study, panel = outcome.study, outcome.study.arrangement.panel
    assessment = study.assessment
    results = [
        [*result_row(s)[:-1], Cell(s.check.verdict, _TONES[s.check.verdict])] for s in outcome.solutions
    ]
    held = [
        (edge.capitalize(), ", ".join(_FREEDOMS[n - 1] for n in freedoms))
        for edge, freedoms in panel.held.items()
    ]
    return Page(
        title=assessment.name,
        subtitle=f"{assessment.requirements.notation}: direct calculation of the grillage in {study.area}",
        verdict=outcome.summary,
        exit_status=outcome.exit_status,
        facts={
            "Rules": assessment.requirements.rule_set,
            "Hull": assessment.hull.source.name,
            "Solver": f"CalculiX {outcome.solver.version}",
            "Bulkheads": f"x = {panel.aft_m:g} and {panel.fore_m:g} m",
            "Decks": f"z = {panel.bottom_m:g} and {panel.top_m:g} m",
            "Ice belt": "z = {:.2f} to {:.2f} m".format(*study.belt_m),
        },
        lead=[Notes("Warnings", study.warnings, "warning")],
        sections=[
            Section("Ultimate capacity", [Tabulation("", RESULT_HEADINGS, results), READING]),
            *(Section(s.case.title, _case(s, pictures[s.case.name])) for s in outcome.solutions),
            Section(
                "Model",
                [
                    _scantlings(panel),
                    Tabulation("Patch and mesh", MESH_HEADINGS, mesh_rows(study)),
                    elements_across(study),
                    Tabulation("Supports (RS Table 1.2.17.2-2)", ("Edge", "Held"), held, left=2),
                    Notes("Assumed", study.assumptions),
                ],
            ),
            Section("Design load", calculation({"load": study.load}, {"load": f"The patch in {study.area}"})),
        ],
    )


def _case(solution: Solution, pictures: Mapping[str, bytes]) -> list[Block]:
    return [
        Notes("", [solution.check.note] if solution.check.note else [], "warning"),
        f"{solution.ending} The deck is {solution.case.name}.inp.",
        *(Picture(_PICTURES[kind], data) for kind, data in pictures.items()),
    ]


def _scantlings(panel: Panel) -> Tabulation:
    rows: list[list[str | None]] = [
        [
            f"Shell up to z = {min(s.top_m, panel.top_m):.2f} m",
            f"{s.thickness_mm:g}",
            None,
            f"{s.yield_mpa:g}",
        ]
        for s in panel.strakes
    ]
    if skin := panel.inner_skin:
        rows.append(
            [f"Inner skin, {skin.width_mm:g} mm in", f"{skin.thickness_mm:g}", None, f"{skin.yield_mpa:g}"]
        )
    for members in filter(None, map(panel.members_of, Part)):
        first, section = members[0], members[0].section
        sizes = f"{section.web_height_mm:.4g} × {section.web_thickness_mm:.4g}"
        if section.flange_width_mm:
            sizes += f" + {section.flange_width_mm:.4g} × {section.flange_thickness_mm:.4g}"
        rows.append([f"{first.part.capitalize()}s", sizes, str(len(members)), f"{first.yield_mpa:g}"])
    return Tabulation("Net scantlings", ("Part", "Size, mm", "Number", "Yield, MPa"), rows)
