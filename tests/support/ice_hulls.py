"""A seeded family of ice-going hulls, whose answers are known by construction.

The bare hull is a stack of strakes. Each waterline is a cubic run, a straight middle and a cubic entrance,
all in Bézier form, so that the same control points give the CAD faces and, with no CAD kernel and no
mesh, the half breadth anywhere. Knife, bulb, reamers, skegs and gondola are simple solids fused to it.
In metres: x forward from the aft end of the stern's top, z up from the flat bottom.

Seeds under 1000 were looked at while the recognition was designed. Those from 1000 were kept aside.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import cadquery as cq
import numpy as np

from support.forms import MM, _bernstein, bezier_face, box
from support.wedge import prism

BOWS = ("wedge", "spoon", "ramp", "inverted", "ice bulb")
STERNS = ("transom", "cruiser", "double-acting", "twin skeg")

# An end's four control points from its shoulder to its tip: shares of its length, and of the half breadth.
_PLANS = {
    "pointed": ((0, 0.35, 0.68, 1), (1, 1, 0.55, 0)),
    "round": ((0, 0.55, 1, 1), (1, 1, 0.6, 0)),
    "square": ((0, 1 / 3, 2 / 3, 1), (1, 1, 0.95, 0.9)),
    "transom": ((0, 1 / 3, 2 / 3, 1), (1, 1, 0.9, 0.72)),
}
_STEPS = np.linspace(0, 1, 200)
_CUBIC = _bernstein(3, _STEPS)


@dataclass(frozen=True)
class IceHull:
    bow: str = "wedge"
    stern: str = "transom"
    length: float = 100.0
    """From the stern's top to FP."""
    breadth: float = 20.0
    draught: float = 7.0
    depth: float = 11.0
    entrance: float = 0.3
    run: float = 0.25
    """These two as shares of the length, at the draught."""
    stem_deg: float = 25.0
    stern_deg: float = 20.0
    side_deg: float = 0.0
    knuckle: bool = False
    """Sides and stem turn upright a little above the draught."""
    forecastle: float = 0.0
    knife: bool = False
    reamers: bool = False
    gondola: bool = False
    turned: bool = False
    """The solid has its bow to −x."""

    @classmethod
    def seeded(cls, seed):
        """Every twenty seeds hold each bow with each stern."""
        draw = np.random.default_rng(seed)
        bow, stern = BOWS[seed % 5], STERNS[seed // 5 % 4]
        length = draw.uniform(60, 160)
        breadth = length / draw.uniform(4, 6.5)
        draught = breadth / draw.uniform(2.6, 3.4)
        depth = draught / draw.uniform(0.58, 0.72)
        breaks_ice = bow in ("wedge", "spoon", "ramp")
        return cls(
            bow,
            stern,
            length,
            breadth,
            draught,
            depth,
            entrance=draw.uniform(0.26, 0.34),
            run=draw.uniform(0.24, 0.3),
            stem_deg=draw.uniform(18, 34) if bow != "inverted" else draw.uniform(100, 115),
            stern_deg=draw.uniform(20, 32) if stern == "double-acting" else draw.uniform(13, 22),
            side_deg=draw.choice([0, draw.uniform(4, 15)]),
            knuckle=bool(draw.random() < 0.35),
            forecastle=draw.choice([0, draw.uniform(0.2, 0.3) * depth], p=[0.35, 0.65]),
            knife=bool(draw.random() < 0.5 and breaks_ice),
            reamers=bool(draw.random() < 0.3),
            gondola=bool(draw.random() < 0.25),
            turned=bool(draw.random() < 0.5),
        )

    # What is known of it

    @property
    def double_ended(self):
        return self.stern == "double-acting"

    @property
    def bow_form(self):
        """As the Polar Class reads it."""
        return {"ramp": "other", "inverted": "other", "ice bulb": "bulbous"}.get(self.bow, "icebreaking")

    @property
    def waterline_length(self):
        return self.length - self.stern_x(self.draught)

    @property
    def shoulders(self):
        """x of the aft and the forward end of the parallel body, at the draught."""
        return self.run * self.length + self.stern_x(self.draught), (1 - self.entrance) * self.length

    def half_breadth(self, x, z):
        """Of the bare hull, at the positions `x` and one height; zero off it."""
        if not 0 <= z <= self.top:
            return np.zeros_like(x)
        run, _, entrance = self._waterline(z)
        points = np.concatenate([_CUBIC @ run[:, :2], _CUBIC @ entrance[:, :2]])
        return np.interp(x, *points.T, left=0, right=0)

    def volume(self, draught=None):
        """By the midpoint rule over x and z, of the breadth that hull and appendages fill together."""
        draught, total = draught or self.draught, 0.0
        edges = np.linspace(-0.05 * self.length, 1.3 * self.length, 5401)
        x = (edges[1:] + edges[:-1]) / 2
        for low, high, count in ((-self._gondola_depth, 0, 1), (0, draught, 240)):
            for z in low + (np.arange(count) + 0.5) / count * (high - low):
                central = np.maximum.reduce([self.half_breadth(x, z), *self._central(x, z)])
                total += (
                    2
                    * (central + self._skegs(x, z, central)).sum()
                    * np.ptp(edges)
                    / len(x)
                    * (high - low)
                    / count
                )
        return total

    def bare(self):
        return replace(self, knife=False, reamers=False, gondola=False)

    def lines_alone(self):
        """Without all that a table of half breadths would not hold."""
        bow, stern = self.bow.replace("ice bulb", "wedge"), self.stern.replace("twin skeg", "transom")
        return replace(self.bare(), bow=bow, stern=stern)

    # The lines

    @property
    def top(self):
        return self.depth + self.forecastle

    @cached_property
    def heights(self):
        """Between these the hull is ruled."""
        shares = (0, 0.06, 0.16, 0.3, 0.55, 0.8, 0.92, 1.15)
        return np.array([*(share * self.draught for share in shares), self.top])

    def stem_x(self, z):
        return float(np.interp(z, self.heights, [self._stem(height) for height in self.heights]))

    def stern_x(self, z):
        return float(np.interp(z, self.heights, [self._stern(height) for height in self.heights]))

    def _stem(self, z):
        rake, turn = 1 / math.tan(math.radians(self.stem_deg)), 1.15 * self.draught
        if self.bow == "inverted":  # its nose is low, over a short forefoot
            return (
                self.length
                + (max(z, 0.3 * self.draught) - self.draught) * rake
                - max(0.3 * self.draught - z, 0)
            )
        steep = 0.3 if self.knuckle else rake
        return self.length + (min(z, turn) - self.draught) * rake + max(z - turn, 0) * steep

    def _stern(self, z):
        rake = 1 / math.tan(math.radians(self.stern_deg))
        if self.stern == "double-acting":
            return (1.15 * self.draught - min(z, 1.15 * self.draught)) * rake
        if self.stern == "cruiser":
            share = min(z / (1.15 * self.draught), 1)
            return 0.11 * self.length * (1 - share) ** 2.2
        return max(0.8 * self.draught - z, 0) * rake

    def _side(self, z):
        flare, bilge = math.tan(math.radians(self.side_deg)), 0.3 * self.draught
        height = min(z, 1.15 * self.draught) if self.knuckle else z
        return self.breadth / 2 + (height - self.draught) * flare - bilge * max(1 - z / bilge, 0) ** 3

    @cached_property
    def _rows(self):
        """For each height, the control points of the run, the middle and the entrance, from aft."""
        aft, fore = self.shoulders
        bow = _PLANS[{"spoon": "round", "ramp": "square"}.get(self.bow, "pointed")]
        stern = _PLANS[{"cruiser": "round", "double-acting": "pointed"}.get(self.stern, "transom")]
        rows = []
        for z in self.heights:
            # The shoulders follow the ends half way, so that the sections flare.
            start = aft + (self._stern(z) - self.stern_x(self.draught)) / 2
            stop = fore + (self._stem(z) - self.length) / 2
            run, entrance = (
                np.array(
                    [
                        (at + along * (tip - at), share * self._side(z), z)
                        for along, share in zip(*plan, strict=True)
                    ]
                )
                for at, tip, plan in ((start, self._stern(z), stern), (stop, self._stem(z), bow))
            )
            rows.append((run[::-1], np.array([run[0], entrance[0]]), entrance))
        return rows

    def _waterline(self, z):
        upper = min(max(np.searchsorted(self.heights, z), 1), len(self.heights) - 1)
        share = (z - self.heights[upper - 1]) / (self.heights[upper] - self.heights[upper - 1])
        return [a + share * (b - a) for a, b in zip(self._rows[upper - 1], self._rows[upper], strict=True)]

    # The appendages

    @property
    def _gondola_depth(self):
        return 0.012 * self.length * self.gondola

    @property
    def _gondola(self):
        middle = sum(self.shoulders) / 2
        return (middle - 0.07 * self.length, middle + 0.07 * self.length), 0.08 * self.breadth

    @property
    def _knife(self):
        """Its profile from aft along the keel, with a toe that leans forward; and its half breadth."""
        height = 0.35 * self.draught
        root, heel = self.stem_x(height), self.stem_x(0) - 0.03 * self.length
        return [
            (heel, 0),
            (root + 0.3 * height, 0),
            (root - 0.1 * height, 1.3 * height),
            (heel, 1.3 * height),
        ], 0.018 * self.breadth

    @property
    def _bulb(self):
        """A cylinder along x with a round nose: its aft end, its nose's centre, its height and its radius."""
        radius, height = 0.075 * self.breadth, 0.32 * self.draught
        return (
            self.stem_x(0) - 0.08 * self.length,
            self.stem_x(height + radius) + 0.02 * self.length,
            height,
            radius,
        )

    @property
    def _reamer(self):
        """Its plan, standing on the forward end of the parallel body, and its heights."""
        fore, y = self.shoulders[1] - 0.012 * self.length, self.breadth / 2
        out = y + 0.045 * self.breadth + 0.25 * self.draught * math.tan(math.radians(self.side_deg))
        shares = ((-0.12, 0.8 * y), (-0.07, out), (0.0, out), (0.09, 0.7 * y))
        return [(fore + along * self.length, half) for along, half in shares], (
            0.7 * self.draught,
            1.1 * self.draught,
        )

    @property
    def _skeg(self):
        x = (0.3 * self.stern_x(0), self.stern_x(0) + 0.1 * self.length)
        return x, (0.17 * self.breadth, 0.22 * self.breadth), (0, 0.85 * self.draught)

    def _central(self, x, z):
        if self.gondola and z < 0:
            (aft, fore), half = self._gondola
            yield half * ((aft < x) & (x < fore))
        if self.knife and 0 < z < self._knife[0][2][1]:
            (heel, toe, top, _), half = self._knife
            yield half * ((heel[0] < x) & (x < np.interp(z, [0, top[1]], [toe[0], top[0]])))
        if self.bow == "ice bulb":
            aft, centre, height, radius = self._bulb
            squares = radius**2 - (z - height) ** 2 - np.maximum(x - centre, 0) ** 2
            yield np.sqrt(np.maximum(squares, 0)) * (x > aft)
        if self.reamers and self._reamer[1][0] < z < self._reamer[1][1]:
            yield np.interp(x, *zip(*self._reamer[0], strict=True), left=0, right=0)

    def _skegs(self, x, z, central):
        """The breadth of one skeg that lies outside the hull."""
        (aft, fore), (inner, outer), (low, high) = self._skeg
        present = (self.stern == "twin skeg" and low < z < high) & (aft < x) & (x < fore)
        return present * (outer - np.clip(central, inner, outer))

    # The model

    def solid(self):
        """One solid, in mm."""
        hull = self._bare_solid()
        if self.forecastle:
            aft = box(
                (-self.length, 0.62 * self.length), (-self.breadth, self.breadth), (self.depth, 2 * self.top)
            )
            hull = hull.cut(aft)
        if parts := list(self._appendages()):
            hull = hull.fuse(*parts)
        return hull.rotate((0, 0, 0), (0, 0, 1), 180) if self.turned else hull

    def _bare_solid(self):
        faces = []
        for lower, upper in zip(self._rows, self._rows[1:], strict=False):
            for port in (bezier_face(np.array(pair)) for pair in zip(lower, upper, strict=True)):
                faces += [port, *port.mirror("XZ").Faces()]
            for a, b in ((lower[0][0], upper[0][0]), (lower[2][-1], upper[2][-1])):
                if a[1] > 0:
                    corners = np.array([a, b, b * [1, -1, 1], a * [1, -1, 1], a]) * MM
                    faces.append(cq.Face.makeFromWires(cq.Wire.makePolygon(corners.tolist())))
        edges = [edge for face in faces for edge in face.Edges()]
        for z in (0, self.top * MM):
            rim = [edge for edge in edges if all(abs(vertex.Z - z) < 1e-3 for vertex in edge.Vertices())]
            faces.append(cq.Face.makeFromWires(cq.Wire.assembleEdges(rim)))
        return cq.Solid.makeSolid(cq.Shell.makeShell(faces))

    def _appendages(self):
        if self.gondola:
            x, half = self._gondola
            yield box(x, (-half, half), (-self._gondola_depth, 0.5))
        if self.knife:
            yield prism("XZ", self._knife[0], -self._knife[1], self._knife[1])
        if self.bow == "ice bulb":
            aft, centre, height, radius = (value * MM for value in self._bulb)
            nose = (centre + radius * math.sqrt(0.5), radius * math.sqrt(0.5))
            outline = cq.Workplane().moveTo(aft, 0).lineTo(aft, radius).lineTo(centre, radius)
            body = (
                outline.threePointArc(nose, (centre + radius, 0)).close().revolve(360, (0, 0, 0), (1, 0, 0))
            )
            yield body.val().translate((0, 0, height))
        if self.reamers:
            plan, heights = self._reamer
            yield prism("XY", [*plan, *((x, -y) for x, y in plan[::-1])], *heights)
        if self.stern == "twin skeg":
            x, (inner, outer), z = self._skeg
            yield from (box(x, y, z) for y in ((inner, outer), (-outer, -inner)))
