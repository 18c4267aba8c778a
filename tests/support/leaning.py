"""A wall-sided hull whose flat of side has curved borders, as CAD faces and in closed form.

Each waterline is a parabolic run from a transom at x = 0, a parallel part and a parabolic entrance.
"""

import math
from dataclasses import dataclass

import cadquery as cq
import numpy as np

from support.forms import bezier_face


@dataclass(frozen=True)
class Leaning:
    """Each position is x at the keel, at the middle pole of a parabola over the height, and at the deck."""

    aft_shoulder: tuple = (40, 22, 20)
    fore_shoulder: tuple = (62, 76, 78)
    stem: tuple = (98, 104, 110)
    half_breadth: float = 9
    depth: float = 12
    transom: float = 0.6

    def at(self, poles, z):
        t = np.asarray(z) / self.depth
        return (1 - t) ** 2 * poles[0] + 2 * t * (1 - t) * poles[1] + t**2 * poles[2]

    def entrance(self, z):
        return self.at(self.stem, z) - self.at(self.fore_shoulder, z)

    def borders(self, z):
        """x of the forward and the aft point at which the waterline's angle is 0.1°."""
        run, slope = self.at(self.aft_shoulder, z), math.tan(math.radians(0.1)) / (2 * self.half_breadth)
        fore = self.at(self.fore_shoulder, z) + slope * self.entrance(z) ** 2
        return fore, run - slope * run**2 / (1 - self.transom)

    def shell(self):
        rows = [
            (
                [(0, self.transom), (aft / 2, 1), (aft, 1)],
                [(aft, 1), (fore, 1)],
                [(fore, 1), ((fore + stem) / 2, 1), (stem, 0)],
            )
            for aft, fore, stem in zip(self.aft_shoulder, self.fore_shoulder, self.stem, strict=True)
        ]
        heights, port = (0, self.depth / 2, self.depth), []
        for body in zip(*rows, strict=True):
            side = np.array(
                [
                    [(x, k * self.half_breadth, z) for x, k in row]
                    for row, z in zip(body, heights, strict=True)
                ]
            )
            port += [bezier_face(side), bezier_face(np.array([side[0] * (1, 0, 1), side[0]]))]
        return cq.Compound.makeCompound(port + [face.mirror("XZ").Faces()[0] for face in port])
