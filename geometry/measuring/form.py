"""A hull's surface in ship axes, and what can be measured on it without a draught."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from icebelt.geometry.measuring.bulb import Bulb, end_profile, find_bulb
from icebelt.geometry.measuring.hydrostatics import Buoyancy
from icebelt.geometry.primitives.arrays import Floats, Ints, best_by, norm, unit
from icebelt.geometry.primitives.exact import ExactShell
from icebelt.geometry.primitives.mesh import Mesh
from icebelt.geometry.primitives.placement import Placement
from icebelt.geometry.primitives.rays import X, Y, Z, cast
from icebelt.geometry.primitives.slicing import extremes, polylines, section
from icebelt.geometry.reading.source import Source
from icebelt.geometry.recognition.openings import Openings

HAIR = 2e-7
"""Of the length. A waterline is cut this much lower: on a knuckle or an edge it takes the shell below."""
_INSIDE = 1e-6
"""Of the length. The profile is cut this far inside the hull's ends, where a section has a size."""


@dataclass(frozen=True, eq=False, repr=False)
class Form:
    """In metres: x forward from the aft end, y to port, z up from the baseline."""

    source: Source
    placement: Placement
    surface: Mesh
    """Every face, on both sides of the ship."""
    roles: Ints
    """For each triangle of `surface`, its `Role`."""
    shell: Mesh
    """The outer shell alone, with its normals outward."""
    openings: Openings
    exact: ExactShell | None
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...]
    left_out: tuple[str, ...]
    _bulbs: dict[float, Bulb | None] = field(default_factory=dict, init=False)

    @cached_property
    def length_m(self) -> float:
        """Overall."""
        return float(np.ptp(self.shell.vertices[:, X]))

    @cached_property
    def breadth_m(self) -> float:
        """Overall."""
        return float(np.ptp(self.shell.vertices[:, Y]))

    @cached_property
    def depth_m(self) -> float:
        """The shell's greatest height above the baseline."""
        return float(self.shell.vertices[:, Z].max())

    def waterline_curves(self, height_m: float, slope: float = 0.0) -> list[Floats]:
        """The section by a waterline's plane as lines of points, whether or not the hull can float there."""
        segments = self._segments(np.array([-slope, 0, 1]), height_m - HAIR * self.length_m)
        return polylines(*segments, self.openings.gap_m)

    def frame(self, x_m: float) -> list[Floats]:
        """The port half of the section at x, as lines of points from the keel upward."""
        x_m = min(max(x_m, HAIR / 2 * self.length_m), self.length_m) if 0 <= x_m <= self.length_m else x_m
        starts, ends = self._segments(np.eye(3)[X], x_m)
        port = np.maximum(starts[:, Y], ends[:, Y]) > HAIR / 2 * self.length_m
        starts, ends = starts[port], ends[port]
        for inner, outer in ((starts, ends), (ends, starts)):
            over = inner[:, Y] < 0
            inner[over] += (outer - inner)[over] * (inner[over, Y] / (inner - outer)[over, Y])[:, None]
        return sorted(polylines(starts, ends, self.openings.gap_m), key=lambda line: line[0, Z])

    def _segments(self, normal: Floats, offset: float) -> tuple[Floats, Floats]:
        """The shell's section by the plane normal · p = offset, or by one beside it if it runs in a seam."""
        gap = self.openings.gap_m
        for shift in (0.0, -gap / 8, -gap / 2, -gap):
            starts, ends, _ = section(
                self.openings.bridges, self.openings.bridges.vertices @ normal - offset - shift
            )
            if norm(ends.vertices - starts.vertices).max(initial=0) <= gap:
                break
        else:
            shift = 0.0
        starts, ends, _ = section(self.shell, self.shell.vertices @ normal - offset - shift)
        return starts.vertices - shift * normal, ends.vertices - shift * normal

    def profile(self) -> Floats:
        """The shell seen from the side, as a closed outline in (x, z)."""
        return self._profile.copy()

    def side_points(self, x: Floats, z: Floats) -> tuple[Floats, Floats]:
        """Points and outward normals of the outer port shell at these x and z; NaN where there is none."""
        x, z = np.broadcast_arrays(np.asarray(x, float), np.asarray(z, float))
        rays = np.column_stack([x.ravel(), np.zeros(x.size), z.ravel()])
        hits = cast(self.shell.vertices, self.shell.triangles, rays, Y)
        hits = hits.where(hits.distance > -self.openings.gap_m)
        hits = hits.where(best_by(hits.ray, hits.distance))
        corners = self.shell.triangles[hits.triangle]
        near, facing, uv = (
            np.einsum("ij,ijk->ik", hits.weights, values[corners])
            for values in (self.shell.vertices, self.shell.normals, self.shell.uv)
        )
        if self.exact:
            patches, planes = self.shell.patch[corners[:, 0]], np.eye(3)[[X, Z]]
            self.exact.solve(patches, uv, near, planes, self.openings.gap_m).refine(near, facing)
        points, normals = np.full(rays.shape, np.nan), np.full(rays.shape, np.nan)
        points[hits.ray], normals[hits.ray] = near, unit(facing)
        return points.reshape(*x.shape, 3), normals.reshape(*x.shape, 3)

    def bottom_heights(self, x: Floats) -> Floats:
        """The shell's lowest point at each of these ascending positions; NaN beyond its ends."""
        lowest = extremes(self.shell.vertices, self.shell.triangles, X, x)[0][:, Z]
        return np.where(np.isfinite(lowest), lowest, np.nan)

    @cached_property
    def buoyancy(self) -> Buoyancy:
        return Buoyancy(self.shell, self.openings.bridges, self.exact.deflection_m if self.exact else None)

    def bulb(self, ahead: float) -> Bulb | None:
        """At the fore end for 1, and at the aft end for −1."""
        if ahead not in self._bulbs:
            self._bulbs[ahead] = find_bulb(self.buoyancy.mesh, ahead)
        return self._bulbs[ahead]

    def end_profile(self, ahead: float) -> tuple[Floats, Floats]:
        """Heights, and how far the shell reaches at each: forward for 1, aft for −1."""
        return end_profile(self.buoyancy.mesh, ahead)

    @cached_property
    def _profile(self) -> Floats:
        import shapely

        margin = _INSIDE * self.length_m
        envelopes = []
        for axis, other, count in ((X, Z, 500), (Z, X, 200)):
            values = self.shell.vertices[:, axis]
            positions = np.linspace(values.min() + margin, values.max() - margin, count)
            low, high = extremes(self.shell.vertices, self.shell.triangles, axis, positions)
            cut = np.isfinite(low[:, other])
            ring = np.column_stack(
                [np.r_[positions[cut], positions[cut][::-1]], np.r_[low[cut, other], high[cut, other][::-1]]]
            )
            envelopes.append(shapely.make_valid(shapely.Polygon(ring if axis == X else ring[:, ::-1])))
        outline = max(shapely.get_parts(shapely.intersection(*envelopes)), key=lambda part: part.area)
        return np.asarray(outline.simplify(10 * margin).exterior.coords)
