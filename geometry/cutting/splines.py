"""Chains of cubic spans, as arrays of four poles to a span, and as the kernel's curves."""

from __future__ import annotations

from typing import Any

import numpy as np
from OCP.Geom import Geom_BSplineCurve
from OCP.Geom2d import Geom2d_BSplineCurve
from OCP.gp import gp_Pnt, gp_Pnt2d
from OCP.TColgp import TColgp_Array1OfPnt, TColgp_Array1OfPnt2d
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal

from icebelt.geometry.primitives.arrays import Floats, Mask

_DEGREE = 3
# Bernstein's weights of a span's poles.
_QUARTERS = np.array([[27, 27, 9, 1], [8, 24, 24, 8], [1, 9, 27, 27]]) / 64
_FIRST_HALF = np.array([[8, 0, 0, 0], [4, 4, 0, 0], [2, 4, 2, 0], [1, 3, 3, 1]]) / 8
_SECOND_HALF = _FIRST_HALF[::-1, ::-1]


def smooth_spans(rows: Floats, knots: Floats, slopes: Floats | None = None) -> Floats:
    slopes = np.gradient(rows, knots, axis=0, edge_order=2) if slopes is None else slopes
    steps = np.diff(knots)[:, None] / _DEGREE
    return np.stack([rows[:-1], rows[:-1] + steps * slopes[:-1], rows[1:] - steps * slopes[1:], rows[1:]], 1)


def straight_spans(rows: Floats) -> Floats:
    return np.linspace(rows[:-1], rows[1:], _DEGREE + 1, axis=1)


def quarters(spans: Floats) -> Floats:
    """The points at a quarter, a half and three quarters of each span."""
    points: Floats = _QUARTERS @ spans
    return points


def halved(spans: Floats, knots: Floats, chosen: Mask) -> tuple[Floats, Floats]:
    """The same curve, with the chosen spans in two."""
    after, first = np.flatnonzero(chosen) + 1, np.where(chosen[:, None, None], _FIRST_HALF @ spans, spans)
    return (
        np.insert(first, after, _SECOND_HALF @ spans[chosen], axis=0),
        np.insert(knots, after, (knots[after - 1] + knots[after]) / 2),
    )


def kernel_curve(spans: Floats, knots: Floats, smooth: bool) -> Any:
    """In two dimensions or three. Where a chain is smooth, the poles at its joints follow from the others."""
    repeats = _DEGREE - smooth
    inner = spans[:-1, 1 : repeats + 1].reshape(-1, spans.shape[2])
    rows = np.vstack([spans[0, 0], inner, spans[-1, 1:]]).tolist()
    flat = spans.shape[2] == 2
    poles = (TColgp_Array1OfPnt2d if flat else TColgp_Array1OfPnt)(1, len(rows))
    for index, row in enumerate(rows, start=1):
        poles.SetValue(index, gp_Pnt2d(*row) if flat else gp_Pnt(*row))
    values, counts = TColStd_Array1OfReal(1, len(knots)), TColStd_Array1OfInteger(1, len(knots))
    for index, knot in enumerate(knots.tolist(), start=1):
        values.SetValue(index, knot)
        counts.SetValue(index, _DEGREE + 1 if index in (1, len(knots)) else repeats)
    return (Geom2d_BSplineCurve if flat else Geom_BSplineCurve)(poles, values, counts, _DEGREE)
