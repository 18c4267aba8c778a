"""Array idioms that numpy lacks. scipy has some, but importing it costs more than a whole assessment."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]
Values = TypeVar("Values", Floats, Ints, Mask)


def dot(a: Floats, b: Floats) -> Floats:
    product: Floats = np.einsum("...i,...i->...", a, b)
    return product


def norm(vectors: Floats) -> Floats:
    return np.sqrt(dot(vectors, vectors))


def unit(vectors: Floats) -> Floats:
    """Unit vectors; a null vector stays null."""
    return vectors / np.maximum(norm(vectors), 1e-300)[..., None]


def cross(a: Floats, b: Floats) -> Floats:
    """`np.cross`, without the copies and checks that take most of its time."""
    product = np.empty(np.broadcast(a, b).shape)
    for axis, (first, second) in enumerate(((1, 2), (2, 0), (0, 1))):
        np.subtract(a[..., first] * b[..., second], a[..., second] * b[..., first], out=product[..., axis])
    return product


def triangle_vectors(corners: Floats) -> Floats:
    """For triangles given by their corners: normals as long as their areas."""
    return cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2


def bounds(points: Floats) -> tuple[Floats, Floats]:
    """The box around the points. numpy finds it ten times quicker by columns than along `axis=0`."""
    columns = np.ascontiguousarray(points.T)
    return columns.min(axis=1), columns.max(axis=1)


def size_of(points: Floats) -> Floats:
    low, high = bounds(points)
    return high - low


def least_of_three(values: Values) -> Values:
    """`values.min(axis=1)`, which numpy does several times slower on so short an axis."""
    return np.minimum(np.minimum(values[:, 0], values[:, 1]), values[:, 2])


def greatest_of_three(values: Values) -> Values:
    return np.maximum(np.maximum(values[:, 0], values[:, 1]), values[:, 2])


def sum_by(groups: Ints, vectors: Floats, count: int) -> Floats:
    return np.column_stack([np.bincount(groups, column, count) for column in vectors.T]).astype(np.float64)


def bounds_by(groups: Ints, points: Floats, count: int) -> tuple[Floats, Floats]:
    """The box around each group's points; inverted and infinite for an empty group."""
    low, high = np.full((points.shape[1], count), np.inf), np.full((points.shape[1], count), -np.inf)
    for axis, column in enumerate(np.ascontiguousarray(points.T)):
        np.minimum.at(low[axis], groups, column)
        np.maximum.at(high[axis], groups, column)
    return low.T, high.T


def best_by(groups: Ints, scores: Floats) -> Ints:
    """The index of the highest score in each group that occurs, in the order of the groups."""
    count, scores = groups.max(initial=-1) + 1, np.where(np.isnan(scores), -np.inf, scores)
    highest, first = np.full(count, -np.inf), np.full(count, len(groups))
    np.maximum.at(highest, groups, scores)
    best = np.flatnonzero(scores == highest[groups])
    np.minimum.at(first, groups[best], best)
    return first[first < len(groups)]


def ranges(starts: Ints, stops: Ints) -> tuple[Ints, Ints]:
    """Every (i, n) with starts[i] ≤ n < stops[i]."""
    counts = np.maximum(stops - starts, 0)
    owners = np.repeat(np.arange(len(counts)), counts)
    return owners, np.arange(len(owners)) + (starts - np.cumsum(counts) + counts)[owners]


def runs(chosen: Mask) -> Ints:
    """Each stretch of chosen entries, as a row of its start and its stop."""
    return np.flatnonzero(np.diff(chosen, prepend=False, append=False)).reshape(-1, 2)


def components(count: int, a: Ints, b: Ints) -> Ints:
    """A label from 0 upwards for each of `count` nodes, shared by those that the links a–b join."""
    root = np.arange(count)
    while len(a):
        np.minimum.at(root, np.maximum(a, b), np.minimum(a, b))
        while not np.array_equal(higher := root[root], root):
            root = higher
        a, b = root[a], root[b]
        apart = a != b
        a, b = a[apart], b[apart]
    labels: Ints = (np.cumsum(root == np.arange(count)) - 1)[root]
    return labels


def order_of(keys: Ints) -> Ints:
    """`argsort` of keys that are not negative: where their numbers fit beside them, a plain sort."""
    bits = len(keys).bit_length()
    if int(keys.max(initial=0)).bit_length() + bits > 63:
        return np.argsort(keys)
    return np.sort(keys << bits | np.arange(len(keys))) & ((1 << bits) - 1)


def same_rows(rows: Ints) -> Ints:
    """A label from 0 upwards for each row, shared by equal rows."""
    order = np.lexsort(rows.T)
    labels = np.zeros(len(rows), np.int64)
    labels[order[1:]] = np.cumsum(np.diff(rows[order], axis=0).any(axis=1))
    return labels


def lengths(path: Floats) -> Floats:
    """From its start to each of its points."""
    return np.concatenate([[0.0], np.cumsum(norm(np.diff(path, axis=0)))])


def rows_of(numbers: Ints, wanted: Iterable[int] | None = None) -> list[tuple[int, Ints]]:
    """For each number that occurs, or each of the wanted ones that does: where."""
    order = np.argsort(numbers, kind="stable")
    ordered = numbers[order]
    found = (
        (number, order[slice(*np.searchsorted(ordered, (number, number + 1)))])
        for number in (np.unique(ordered).tolist() if wanted is None else wanted)
    )
    return [(number, rows) for number, rows in found if len(rows)]
