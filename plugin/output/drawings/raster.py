"""Triangles to pixels with a depth buffer, so that a picture needs neither a display nor a graphics card."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from icebelt.geometry.primitives.arrays import Floats, Ints, ranges

_BATCH = 20_000


class Raster(NamedTuple):
    """Arrays of (row, column)."""

    triangle: Ints
    """The nearest triangle, or −1."""
    nearness: Floats


def planes(corners: Floats, values: Floats) -> Floats:
    """For each triangle, the (a, b, c) with which a·x + b·y + c has the given values at its corners."""
    (x1, x2), (y1, y2), (v1, v2) = (
        (v[:, 1:] - v[:, :1]).T for v in (corners[..., 0], corners[..., 1], values)
    )
    twice_area = x1 * y2 - x2 * y1
    twice_area[np.abs(twice_area) < 1e-9] = np.inf
    a, b = (v1 * y2 - v2 * y1) / twice_area, (v2 * x1 - v1 * x2) / twice_area
    return np.column_stack([a, b, values[:, 0] - a * corners[:, 0, 0] - b * corners[:, 0, 1]])


def rasterised(corners: Floats, width: int, height: int) -> Raster:
    """`corners` is (triangle, corner, column or row or nearness). Pixels' centres are at whole numbers."""
    nearest, nearness = np.full(width * height, -1), np.full(width * height, -np.inf)
    for first in range(0, len(corners), _BATCH):
        batch = corners[first : first + _BATCH]
        by_row = np.take_along_axis(batch, np.argsort(batch[:, :, 1])[:, :, None], axis=1)
        triangle, row = ranges(*(_pixel(by_row[:, corner, 1], height) for corner in (0, 2)))
        top, middle, bottom = by_row[triangle].transpose(1, 0, 2)
        upper = (row < middle[:, 1])[:, None]
        long = _on_edge(top, bottom, row)
        short = _on_edge(np.where(upper, top, middle), np.where(upper, middle, bottom), row)
        span, column = ranges(_pixel(np.minimum(long, short), width), _pixel(np.maximum(long, short), width))
        a, b, c = planes(batch, batch[:, :, 2])[triangle].T
        near, pixel = a[span] * column + (b * row + c)[span], (row * width)[span] + column
        np.maximum.at(nearness, pixel, near)
        wins = near == nearness[pixel]
        nearest[pixel[wins]] = first + triangle[span[wins]]
    return Raster(nearest.reshape(height, width), nearness.reshape(height, width))


def _pixel(position: Floats, count: int) -> Ints:
    return np.clip(np.ceil(position), 0, count).astype(np.int64)


def _on_edge(upper: Floats, lower: Floats, row: Ints) -> Floats:
    return upper[:, 0] + (lower[:, 0] - upper[:, 0]) * (row - upper[:, 1]) / (lower[:, 1] - upper[:, 1])
