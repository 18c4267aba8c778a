"""A barge with a plane wedge bow, wall sides and a transom at x = 0. Every figure has a closed form."""

import math
from dataclasses import dataclass

import cadquery as cq
import numpy as np

from support.forms import MM, box


@dataclass(frozen=True)
class Wedge:
    alpha_deg: float = 30
    beta_normal_deg: float = 45
    length: float = 100
    """At the draught."""
    half_breadth: float = 10
    draught: float = 7
    depth: float = 12

    @property
    def normal(self):
        """Of the bow's port plane."""
        alpha, beta = math.radians(self.alpha_deg), math.radians(self.beta_normal_deg)
        return np.array([math.sin(alpha) * math.cos(beta), math.cos(alpha) * math.cos(beta), -math.sin(beta)])

    @property
    def entrance(self):
        return self.half_breadth / math.tan(math.radians(self.alpha_deg))

    def stem_x(self, z):
        return self.length - (z - self.draught) * self.normal[2] / self.normal[0]

    def volume(self):
        return 2 * self.half_breadth * self.draught * (self.stem_x(self.draught / 2) - self.entrance / 2)

    def solid(self):
        def plan(z):
            tip, y = self.stem_x(z), self.half_breadth
            corners = [
                (0, -y),
                (tip - self.entrance, -y),
                (tip, 0),
                (tip - self.entrance, y),
                (0, y),
                (0, -y),
            ]
            return cq.Wire.makePolygon([(x * MM, y * MM, z * MM) for x, y in corners])

        return cq.Solid.makeLoft([plan(0), plan(self.depth)], ruled=True)

    def half(self):
        return self.solid().intersect(box((-1, 2 * self.length), (0, self.length), (-1, 2 * self.depth)))


def prism(plane, points, start, stop):
    """A polygon in m on one of CadQuery's named planes, drawn out between two offsets."""
    outline = cq.Workplane(plane).workplane(offset=start * MM).polyline((np.array(points) * MM).tolist())
    return outline.close().extrude((stop - start) * MM).val()
