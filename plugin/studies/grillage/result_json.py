"""`grillage.json`."""

from __future__ import annotations

from typing import Any

from icebelt.plugin.output.formats.result_json import SCHEMA, to_plain, versions, workings
from icebelt.plugin.shipfile.validation import plain
from icebelt.plugin.studies.grillage.analysis import Solution
from icebelt.plugin.studies.grillage.model import Part
from icebelt.plugin.studies.grillage.study import Outcome, Study
from icebelt.rules.polar.grillage import READING


def document(outcome: Outcome) -> dict[str, Any]:
    study = outcome.study
    assessment, source = study.assessment, study.assessment.hull.source
    governing = _case(outcome.governing)
    return {
        "schema": SCHEMA,
        "versions": versions() | {"calculix": outcome.solver.version},
        "name": assessment.name,
        "rule_set": assessment.requirements.rule_set,
        "notation": assessment.requirements.notation,
        "area": study.area,
        "verdict": str(outcome.verdict),
        "summary": outcome.summary,
        "exit_status": outcome.exit_status,
        "governing_case": governing["name"],
        **{key: governing[key] for key in ("capacity_mpa", "is_lower_bound", "utilisation")},
        "inputs": assessment.inputs | {"grillage": plain(study.settings)},
        "hull_file": {"name": source.name, "format": source.format, "sha256": source.sha256},
        "warnings": list(study.warnings),
        "assumptions": list(study.assumptions),
        "reading": READING,
        "load": to_plain(study.load),
        "model": _model(study),
        "cases": [_case(solution) for solution in outcome.solutions],
        "workings": workings({"load": study.load}),
    }


def _model(study: Study) -> dict[str, Any]:
    panel = study.arrangement.panel
    members = {
        part.name.lower(): {
            "transverse": found[0].transverse,
            "positions_m": [member.position_m for member in found],
            "net_section": found[0].section,
            "yield_mpa": found[0].yield_mpa,
        }
        for part in Part
        if (found := panel.members_of(part))
    }
    model: dict[str, Any] = to_plain(
        {
            "bulkheads_m": (panel.aft_m, panel.fore_m),
            "decks_m": (panel.bottom_m, panel.top_m),
            "belt_m": study.belt_m,
            "frame_spacing_m": study.arrangement.frame_spacing_m,
            "net_strakes": panel.strakes,
            "net_inner_skin": panel.inner_skin,
            "members": members,
            "held": panel.held,
            "hardening_mpa": panel.hardening_mpa,
        }
    )
    return model


def _case(solution: Solution) -> dict[str, Any]:
    case, found, check = solution.case, solution.capacity, solution.check
    entry: dict[str, Any] = to_plain(
        {
            "name": case.name,
            "title": case.title,
            "verdict": check.verdict,
            "capacity_mpa": found.pressure_mpa if found else None,
            "is_lower_bound": found.is_lower_bound if found else None,
            "utilisation": check.utilisation,
            "note": check.note,
            "ending": solution.ending,
            "deflection_at_design_mm": solution.deflection_at_design_mm,
            "patch": {
                "x_m": case.load.x_m,
                "z_m": case.load.z_m,
                "force_mn": case.pressure_mpa * case.load.area_m2,
                "resultant_mn": case.pressure_mpa * case.load.resultant_area_m2,
            },
            "mesh": case.mesh.quality,
            "elastic_mpa_per_mm": found.elastic_mpa_per_mm if found else None,
            "plastic_tangent": found.tangent if found else None,
            "curve": solution.curve,
        }
    )
    return entry
