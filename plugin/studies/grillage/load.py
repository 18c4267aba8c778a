"""The load patch on a mesh: which elements it covers, and how much of each."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from icebelt.geometry.primitives.arrays import lengths
from icebelt.plugin.errors import InputError
from icebelt.plugin.studies.grillage.mesh import Mesh
from icebelt.plugin.studies.grillage.model import Floats, Indices, Patch


@dataclass(frozen=True)
class Load:
    elements: Indices
    shares: Floats
    """The part of each element that the patch covers, and so of the pressure that it takes."""
    area_m2: float
    resultant_area_m2: float
    """The length of the summed area vectors: less than `area_m2` on a curved shell."""
    x_m: tuple[float, float]
    z_m: tuple[float, float]


def place(patch: Patch, mesh: Mesh) -> Load:
    """Width runs along the waterline and height square to it, both measured on the shell."""
    x_m, z_m = mesh.grid.x_m, mesh.grid.z_m
    shell_m = mesh.nodes_mm[mesh.shell_nodes] / 1000
    vectors_m2 = np.cross(shell_m[1:, 1:] - shell_m[:-1, :-1], shell_m[:-1, 1:] - shell_m[1:, :-1]) / 2
    areas_m2 = np.linalg.norm(vectors_m2, axis=2)

    along_m = lengths(shell_m[:, np.argmin(np.abs(z_m - patch.z_m))])
    ends_m = np.interp(patch.x_m, x_m, along_m) + patch.width_m * np.array([-0.5, 0.5])
    columns = _covered(along_m, ends_m, patch)
    # The area below each line of nodes within the patch's width: the height follows from it exactly.
    below_m2 = np.concatenate([[0.0], np.cumsum(columns @ areas_m2)])
    area_m2 = patch.width_m * patch.height_m
    edges_m2 = np.interp(patch.z_m, z_m, below_m2) + area_m2 * (patch.share_above - np.array([1, 0]))
    shares = np.outer(columns, _covered(below_m2, edges_m2, patch))

    elements = np.flatnonzero(shares.T > 1e-6)
    aft_m, fore_m = np.interp(ends_m, along_m, x_m)
    bottom_m, top_m = np.interp(edges_m2, below_m2, z_m)
    return Load(
        elements,
        shares.T.ravel()[elements],
        float((shares * areas_m2).sum()),
        float(np.linalg.norm((shares[:, :, None] * vectors_m2).sum(axis=(0, 1)))),
        (float(aft_m), float(fore_m)),
        (float(bottom_m), float(top_m)),
    )


def _covered(lines: Floats, ends: Floats, patch: Patch) -> Floats:
    slack = 1e-3 * (ends[1] - ends[0])
    if ends[0] < lines[0] - slack or ends[1] > lines[-1] + slack:
        raise InputError(
            f"The load patch, {patch.width_m:.2f} m wide and {patch.height_m:.2f} m high at x = "
            f"{patch.x_m:.2f} m, z = {patch.z_m:.2f} m, reaches past the grillage's edge. "
            "Give bulkheads and decks further apart."
        )
    covered: Floats = np.diff(np.clip(lines, *ends)) / np.diff(lines)
    return covered
