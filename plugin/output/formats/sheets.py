"""The tables of the spreadsheet formats. Numbers are unrounded, and columns are named as in `result.json`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from icebelt.plugin.output.drawings import landmarks
from icebelt.plugin.output.drawings.lettering import printable
from icebelt.rules.figure import children, leaves
from icebelt.rules.requirements import Area, Check, Mark

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result

Value = str | float | None
Row = dict[str, Value]


def tables(assessment: Result) -> dict[str, list[Row]]:
    return {
        "areas": list(_areas(assessment)),
        "stations": list(_stations(assessment)),
        "boundaries": list(_boundaries(assessment)),
        "checks": [{"path": path, **_values(check)} for path, check in assessment.checks.items()],
    }


def grid(rows: Sequence[Row]) -> list[list[Value]]:
    """The headings, then the rows."""
    columns = list(dict.fromkeys(key for row in rows for key in row))
    return [list(columns), *([_plain(row.get(key)) for key in columns] for row in rows)]


def _plain(value: Value) -> Value:
    if isinstance(value, str):
        return printable(str(value))
    return float(value) + 0.0 if isinstance(value, float) else value


def _values(node: object) -> Row:
    return {key: value for key, value in children(node) if value is None or isinstance(value, str | float)}


def _areas(assessment: Result) -> Iterator[Row]:
    for code, area in assessment.areas.items():
        nested = {
            path: value
            for key, part in children(area)
            if not any(leaves(part, Check))
            for path, value in leaves(part, str | float, key)
        }
        own = {
            key: value
            for key, value in _values(area).items()
            if value is not None or key in Area.__annotations__
        }
        totals = {
            "surface_m2": assessment.surface_m2[code],
            "plate_mass_t": assessment.plate_mass_t.get(code),
            "utilisation": assessment.utilisation.get(code),
        }
        yield own | totals | nested


def _stations(assessment: Result) -> Iterator[Row]:
    """Each mark on the UIWL. The chapters list their figures under `stations`, in the marks' order."""
    found, waterline = assessment.requirements, assessment.painting.uiwl
    listed = [station for chapter in found.chapters for station in getattr(chapter.content, "stations", ())]
    for index, mark in enumerate(found.stations):
        at_m = mark.aft_of_fp_m
        place = _place(assessment, mark, waterline.half_breadth_at(at_m), waterline.draught_at(at_m))
        figures = _values(listed[index]) if index < len(listed) else {}
        yield (
            {"station": mark.label}
            | place
            | {key: value for key, value in figures.items() if key not in place}
        )


def _boundaries(assessment: Result) -> Iterator[Row]:
    """The divisions along the ship, at the baseline; then the heights that part the areas at each of them."""
    found = assessment.requirements
    marks = landmarks.divisions(found)
    for mark in marks:
        yield {"boundary": mark.label, "kind": "transverse"} | _place(assessment, mark, 0.0, 0.0)
    for mark in marks:
        for level in landmarks.levels(found, mark.aft_of_fp_m):
            name = f"{level.below} / {level.above} at {mark.label}"
            yield {"boundary": name, "kind": "height"} | _place(assessment, mark, 0.0, level.height_m)


def _place(assessment: Result, mark: Mark, y_m: float, z_m: float) -> Row:
    hull, x_m = assessment.hull, assessment.requirements.fp_x_m - mark.aft_of_fp_m
    side = -1 if hull.placement.half == "starboard" else 1
    model = hull.placement.to_model(np.array([x_m, side * y_m, z_m])).tolist()
    return {
        "aft_of_fp_m": mark.aft_of_fp_m,
        "frame": landmarks.frame_number(assessment, mark.aft_of_fp_m),
        **{f"{axis}_m": value for axis, value in zip("xyz", (x_m, y_m, z_m), strict=True)},
        **{f"model_{axis}": value for axis, value in zip("xyz", model, strict=True)},
        "model_unit": hull.source.unit,
    }
