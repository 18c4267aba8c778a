"""The quick searches, against trying every pair."""

from collections import Counter

import numpy as np
import pytest

from icebelt.geometry.primitives.arrays import order_of
from icebelt.geometry.primitives.mesh import lone
from icebelt.geometry.primitives.proximity import neighbours
from icebelt.geometry.primitives.rays import cast
from icebelt.geometry.primitives.slicing import extremes


def scattered(seed, count):
    """Points in a cloud, in a tight cluster with one far off, or on a line."""
    random = np.random.default_rng(seed)
    points = random.uniform(-1, 1, (count, 3))
    if seed % 3 == 1:
        points[1:] *= 1e-3
    return points * [1, 0, 0] if seed % 3 == 2 else points


def soup(seed):
    random = np.random.default_rng(seed + 100)
    corners = random.uniform(-1.2, 1.2, (300, 1, 3)) + random.normal(0, 0.4, (300, 3, 3))
    return corners.reshape(-1, 3), np.arange(900).reshape(-1, 3)


@pytest.mark.parametrize("count", [0, 1, 700])
@pytest.mark.parametrize("seed", range(9))
def test_rays_hit_what_a_linear_solve_says(seed, count):
    (vertices, triangles), points, axis = soup(seed), scattered(seed, count), seed // 3
    a, b, c = vertices[triangles.T]
    frames = np.stack([b - a, c - a, np.broadcast_to(-np.eye(3)[axis], a.shape)], axis=2)
    u, v, distance = np.einsum("tij,ptj->ipt", np.linalg.inv(frames), points[:, None] - a)
    expected = np.argwhere((u >= 0) & (v >= 0) & (u + v <= 1))
    hits = cast(vertices, triangles, points, axis)
    assert sorted(zip(hits.ray, hits.triangle, strict=True)) == list(map(tuple, expected))
    assert hits.distance == pytest.approx(distance[hits.ray, hits.triangle])


@pytest.mark.parametrize("seed", range(3))
def test_neighbours_are_all_the_close_pairs(seed):
    points = scattered(seed, 400)
    expected = np.argwhere(np.linalg.norm(points[:, None] - points, axis=2) <= 0.2)
    assert sorted(zip(*neighbours(points, 0.2), strict=True)) == list(map(tuple, expected))


def test_a_sections_box_is_that_of_every_edge_that_crosses():
    (vertices, triangles), levels = soup(0), np.linspace(-1, 1, 7)
    a, b = vertices[triangles].reshape(-1, 3), vertices[np.roll(triangles, 1, axis=1)].reshape(-1, 3)
    for level, low, high in zip(levels, *extremes(vertices, triangles, 2, levels), strict=True):
        share = (level - a[:, 2]) / (b - a)[:, 2]
        crossings = (a + share[:, None] * (b - a))[(share > 0) & (share < 1)]
        assert np.r_[low, high] == pytest.approx(np.r_[crossings.min(axis=0), crossings.max(axis=0)])


@pytest.mark.parametrize("largest", [30, 2**62])
def test_keys_are_ordered_as_python_sorts_them(largest):
    keys = np.random.default_rng(0).integers(0, largest, 200)
    assert order_of(keys).tolist() == sorted(range(200), key=keys.__getitem__)


def test_lone_edges_are_those_counted_once():
    edges = np.random.default_rng(0).integers(0, 12, (80, 2))
    counts = Counter(map(frozenset, edges.tolist()))
    assert lone(edges).tolist() == [
        n for n, edge in enumerate(edges.tolist()) if counts[frozenset(edge)] == 1
    ]
