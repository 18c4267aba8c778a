"""The hull surface under a panel: checked points, and lengths along it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from icebelt.geometry.primitives.arrays import lengths
from icebelt.plugin.errors import InputError
from icebelt.plugin.studies.grillage.model import Floats, Surface

# The grid is laid out in profile, so it stretches without bound where the shell turns away from it.
_LEAST_SIDEWAYS_NORMAL = 0.25
_SAMPLES = 81


def sample(surface: Surface, x_m: Floats, z_m: Floats) -> tuple[Floats, Floats]:
    """Points and normals on the grid of `x_m` by `z_m`, each of shape (x, z, 3)."""
    x, z = (grid.ravel() for grid in np.meshgrid(x_m, z_m, indexing="ij"))
    points, normals = surface(x, z)
    missing = ~np.isfinite(points + normals).all(axis=1)
    for faulty, fault in (
        (missing, "The hull has no side shell"),
        (normals[:, 1] < _LEAST_SIDEWAYS_NORMAL, "The shell is turned more than 75° from the ship's side"),
    ):
        if faulty.any():
            first = np.argmax(faulty)
            raise InputError(
                f"{fault} at x = {x[first]:.2f} m, z = {z[first]:.2f} m, inside the grillage. "
                "Move its bulkheads or decks so that they enclose side shell only."
            )
    shape = (len(x_m), len(z_m), 3)
    return points.reshape(shape), normals.reshape(shape)


@dataclass(frozen=True)
class Girth:
    """Length along one curve of the shell, against the coordinate (x or z) that runs along it."""

    coordinates_m: Floats
    lengths_m: Floats

    @classmethod
    def of_frame(cls, surface: Surface, x_m: float, bottom_m: float, top_m: float) -> Girth:
        z_m = np.linspace(bottom_m, top_m, _SAMPLES)
        return cls(z_m, lengths(sample(surface, np.array([x_m]), z_m)[0][0]))

    @classmethod
    def of_waterline(cls, surface: Surface, z_m: float, aft_m: float, fore_m: float) -> Girth:
        x_m = np.linspace(aft_m, fore_m, _SAMPLES)
        return cls(x_m, lengths(sample(surface, x_m, np.array([z_m]))[0][:, 0]))

    def length_at(self, coordinate_m: float) -> float:
        return float(np.interp(coordinate_m, self.coordinates_m, self.lengths_m))

    def coordinate_at(self, length_m: float) -> float:
        return float(np.interp(length_m, self.lengths_m, self.coordinates_m))

    def divide(self, start_m: float, end_m: float, parts: int) -> list[float]:
        """The coordinates that cut the stretch between two others into equal lengths."""
        lengths_m = np.linspace(self.length_at(start_m), self.length_at(end_m), parts + 1)
        return [self.coordinate_at(length_m) for length_m in lengths_m[1:-1]]
