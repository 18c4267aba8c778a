"""The flooding result as a report page."""

from __future__ import annotations

from icebelt.plugin.output.report import Section, calculation
from icebelt.plugin.output.report.checks import checks_table
from icebelt.plugin.output.report.page import Block, Part
from icebelt.plugin.studies.flooding import drawings, tables
from icebelt.plugin.studies.frame.outcome import Study
from icebelt.rules.flooding import Flooding
from icebelt.rules.flooding.loading import Loaded
from icebelt.rules.flooding.scope import CONSUMABLES

_CHAPTERS = {
    "particulars": "At the summer load line",
    "applicability": "Applicability",
    "holds": "Holds",
    "waves": "Waves",
    "sections": "Sections",
}


def headline(result: Flooding) -> dict[str, str]:
    facts = {
        "Notation": result.notation,
        "Clause 3.3.5.3": "applies" if result.applicability.applies else "does not apply",
    }
    if judged := [check for check in result.checks if check.utilisation is not None]:
        worst = max(judged, key=lambda check: check.utilisation or 0)
        facts["Greatest utilisation"] = f"{worst.utilisation:.3f} ({worst.label.lower()})"
    return facts


def sections(study: Study[Flooding]) -> list[Section]:
    result = study.result
    titles = _CHAPTERS | {f"holds.{name}": f"Hold {name}" for name in result.holds}
    titles |= {f"sections.{index}": f"Section at {s.x_m:g} m" for index, s in enumerate(result.sections)}
    stresses = [check for section in result.sections for check in section.checks]
    asked: list[Block] = (
        [tables.required_conditions(result), CONSUMABLES] if result.required_conditions else []
    )
    return [
        Section("Flooded and in waves", [*drawings.envelopes(result), checks_table(stresses, "Stresses")]),
        Section("Equilibrium", [checks_table(result.equilibrium_checks)]),
        Section("Loading conditions", [_condition(study, *item) for item in result.conditions.items()]),
        Section(
            "What the rule asks",
            [tables.applicability(result), *asked, tables.holds(result), tables.double_bottom(result)],
        ),
        Section("Calculation", calculation({key: getattr(result, key) for key in _CHAPTERS}, titles)),
    ]


def _condition(study: Study[Flooding], name: str, condition: Loaded) -> Part:
    blocks: list[Block] = [
        tables.cases(condition),
        *drawings.still_water(study.result, condition, study.hull.profile()),
    ]
    summary = f"{condition.displacement_t:.0f} t at {condition.lcg_m:.2f} m"
    if not all(case.floats for case in condition.cases.values()):
        summary += f" · {tables.SINKS}"
    return Part(name, f"conditions.{name}", blocks, summary)
