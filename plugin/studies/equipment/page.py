"""The equipment result as a report page."""

from __future__ import annotations

from icebelt.plugin.output.report import Section, calculation
from icebelt.plugin.output.report.checks import checks_table
from icebelt.plugin.studies.equipment import drawings, tables
from icebelt.plugin.studies.frame.outcome import Study
from icebelt.rules.equipment import Equipment

_CHAPTERS = {
    "particulars": "At the summer load line",
    "number": "Equipment number",
    "anchoring": "Anchoring",
    "lines": "Mooring and tow lines",
    "additions": "Corrosion additions",
    "fittings": "Fittings",
}


def headline(result: Equipment) -> dict[str, str]:
    anchoring = result.anchoring
    facts = {"Equipment number": f"{result.equipment_number:.1f}"}
    if anchoring.anchor_kg:
        facts["Each bower anchor"] = f"{anchoring.anchor_kg:g} kg"
    if anchoring.chain_mm and anchoring.chain_total_m:
        facts["Chain"] = (
            f"{anchoring.chain_total_m:g} m of {anchoring.chain_mm:g} mm, grade {anchoring.chain_grade}"
        )
    return facts


def sections(study: Study[Equipment]) -> list[Section]:
    result = study.result
    titles = _CHAPTERS | {f"fittings.{name}": name for name in result.fittings}
    return [
        Section(
            "Areas that count",
            [drawings.side_view(result), drawings.front_view(result), tables.side_areas(result)],
        ),
        Section("Design loads", [tables.anchoring_loads(result), tables.fittings(result)]),
        Section("Checks", [checks_table(result.checks)]),
        Section("Calculation", calculation({key: getattr(result, key) for key in _CHAPTERS}, titles)),
    ]
