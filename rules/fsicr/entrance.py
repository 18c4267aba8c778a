"""The figures of a waterline that the engine output needs (Figure 3-1), measured on the hull."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from icebelt.rules.figure import Figure, Grade, Working, given, measured
from icebelt.rules.fsicr.clauses import clause
from icebelt.rules.fsicr.flat_side import parallel_part
from icebelt.rules.fsicr.options import FormOverrides
from icebelt.rules.fsicr.output import FORM_KEYS, Output
from icebelt.rules.measurements import HullForm, Waterline
from icebelt.rules.waterlines import last_where

_SAMPLES = 120
_CLAUSE = clause("3.2.1")


@dataclass(frozen=True)
class Reading:
    form: Output
    quarter_m: float | None
    """How far aft of its forward end the waterline is B/4 from the centreline; None if it never is."""
    shoulders_m: tuple[float, float]
    overhanging: tuple[str, ...]
    """The angles that pass 90°, where the formulas end."""


def read(
    hull: HullForm, waterline: Waterline, draught_m: float, breadth_m: float, bulb: bool, own: FormOverrides
) -> Reading:
    fore_m, aft_m = parallel_part(waterline)
    positions, half_breadths = _entrance(hull, waterline, fore_m)
    area_m2 = float(np.diff(positions) @ (half_breadths[1:] + half_breadths[:-1]))
    values = {"bow_length_m": fore_m, "parallel_length_m": aft_m - fore_m, "bow_waterplane_m2": area_m2}
    values["phi1_deg"] = waterline.stem_angle_deg

    quarter_m = None
    if half_breadths[-1] >= breadth_m / 4:
        narrow = np.flatnonzero(half_breadths < breadth_m / 4)
        if len(narrow):
            low, high = positions[narrow[-1] : narrow[-1] + 2].tolist()
            quarter_m = last_where(lambda at: waterline.half_breadth_at(at) < breadth_m / 4, low, high) + 5e-4
            angles = waterline.angles_at(quarter_m)
            values |= {"alpha_deg": angles.alpha_deg, "phi2_deg": angles.gamma_deg % 360}
        else:  # the front is flat out to there
            quarter_m = 0.0
            values |= {"alpha_deg": 90.0, "phi2_deg": waterline.stem_angle_deg}

    figures = {"draught_m": given(draught_m, *FORM_KEYS["draught_m"], _CLAUSE)}
    overhanging = []
    for key, value in values.items():
        if key.endswith("_deg") and value > 90:
            if value > 90.5 and getattr(own, key) is None and not (bulb and key == "phi1_deg"):
                overhanging.append(f"{FORM_KEYS[key][0]} is {value:.1f}°")
            value = 90.0
        figures[key] = measured(value, *FORM_KEYS[key], _CLAUSE)
    if bulb:
        figures["phi1_deg"] = bulb_rake()
    return Reading(typed_form(own, figures), quarter_m, (fore_m, aft_m), tuple(overhanging))


def bulb_rake() -> Figure:
    return Figure(90, Working(*FORM_KEYS["phi1_deg"], _CLAUSE, Grade.RULE, note="90° with a bulbous bow"))


def typed_form(own: FormOverrides, found: dict[str, Figure]) -> Output:
    """The user's figures, over those that were found."""
    figures = dict(found)
    for key, naming in FORM_KEYS.items():
        if (value := getattr(own, key)) is not None:
            figures[key] = found[key].overridden_by(value) if key in found else given(value, *naming, _CLAUSE)
    return Output(**figures)


def _entrance(hull: HullForm, waterline: Waterline, length_m: float) -> tuple[np.ndarray, np.ndarray]:
    """Positions and half breadths up to the parallel side, closest at the stem, where a round bow turns."""
    positions = length_m * np.linspace(0, 1, _SAMPLES) ** 2
    heights = np.array([waterline.draught_at(at) for at in positions])
    half_breadths = hull.side_points(waterline.fp_x_m - positions, heights - 1e-5)[0][:, 1]
    half_breadths[[0, -1]] = waterline.half_breadth_at(0), waterline.half_breadth_at(length_m)
    known = np.isfinite(half_breadths)  # a seam or a tunnel has no shell
    return positions, np.interp(positions, positions[known], half_breadths[known])
