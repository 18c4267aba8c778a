"""The entrance of an ice waterline as y = (B/2)·(x/L_B)^e_b, by least squares."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from icebelt.rules.figure import Figure, measured
from icebelt.rules.measurements import Waterline
from icebelt.rules.polar.clauses import clause
from icebelt.rules.requirements import Chart
from icebelt.rules.waterlines import half_breadths

_SAMPLES = 16
# The rule's range runs from a landing craft, 0, where L_B has no meaning, to a wedge.
_EXPONENTS = np.linspace(0.02, 1.0, 981)
_SHARES = (np.arange(_SAMPLES) + 0.5) / _SAMPLES
_CURVES = _SHARES ** _EXPONENTS[:, None]
_NORMS = (_CURVES**2).sum(axis=1)


@dataclass(frozen=True)
class BowShape:
    exponent: Figure
    length_m: Figure
    fit_error_m: Figure
    """The root mean square of the difference in half breadth."""
    chart: Chart


def fit(
    waterline: Waterline, entrance_m: float, exponent: float | None, length_m: float | None, name: str
) -> BowShape:
    """Of `exponent` and `length_m`, what the user gives stands and the other is fitted to suit it."""
    x = _SHARES * entrance_m
    y = np.array(half_breadths(waterline, x.tolist()))
    half_m = waterline.breadth_m / 2
    if length_m is None:
        errors = -((_CURVES @ y) ** 2) / _NORMS  # with the best length for each exponent, less a constant
    else:
        errors = ((half_m * (x / length_m) ** _EXPONENTS[:, None] - y) ** 2).sum(axis=1)
    number = clause("13.2.1")
    best = float(_EXPONENTS[errors.argmin()])
    shape = measured(best, "e_b", "Bow shape exponent", "", number).overridden_by(exponent)
    e_b = max(float(shape), float(_EXPONENTS[0]))
    end_m = float(_SHARES**e_b @ y / (_SHARES ** (2 * e_b)).sum())
    fitted_m = entrance_m * (half_m / end_m) ** (1 / e_b)
    length = measured(fitted_m, "L_B", "Length of the fitted bow", "m", number).overridden_by(length_m)
    curve = half_m * (x / float(length)) ** float(shape)
    error = measured(float(np.sqrt(np.mean((curve - y) ** 2))), "ε", "Error of the fit, rms", "m", number)
    curves = {"Hull": tuple(y.tolist()), "Fit": tuple(curve.tolist())}
    return BowShape(
        shape,
        length,
        error,
        Chart(f"Entrance at the {name}", "Aft of FP, m", "Half breadth, m", tuple(x.tolist()), curves),
    )
