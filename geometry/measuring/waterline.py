"""One waterline: its ends, its breadth and the shell's angles along it."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.measuring.form import Form
from icebelt.geometry.measuring.side import Points, Side
from icebelt.geometry.measuring.survey import Survey
from icebelt.geometry.primitives.arrays import greatest_of_three, least_of_three
from icebelt.geometry.primitives.rays import X, Y, Z
from icebelt.geometry.primitives.slicing import extremes

SEA_WATER_T_M3 = 1.025
_CUSP = 0.01
"""A normal that leaves the athwartship direction by less says nothing of the profile."""
_CHORD_RISE, _CHORD_REACH = 1e-3, 0.1
"""Of the length: the height of the chord that then stands for the stem, and how far aft it may begin."""

T = TypeVar("T")


class Angles(NamedTuple):
    alpha_deg: float
    """The waterline's angle to the centreline."""
    beta_deg: float
    """The frame's angle from the vertical."""
    beta_normal_deg: float
    """The shell's angle from the vertical, square to the waterline."""
    gamma_deg: float
    """The buttock's angle from the horizontal."""


class Waterline:
    """The hull's section by the plane z = height_m + slope · x. Positions are metres aft of its fore end."""

    def __init__(self, hull: Form, height_m: float, slope: float) -> None:
        self.height_m, self.slope = height_m, slope
        self._hull, self._ahead = hull, 1.0
        self._remembered: dict[tuple[Any, ...], Any] = {}
        self._side = Side(hull, height_m, slope)
        flotation = self._side.flotation
        self.volume_m3, self.waterplane_area_m2 = flotation.volume_m3, flotation.waterplane_area_m2
        self.warnings, self.assumptions = flotation.warnings, flotation.assumptions

    @property
    def fp_x_m(self) -> float:
        return float(self._side.tips[self._ahead].point[X])

    @property
    def length_m(self) -> float:
        return float(self._side.tips[1.0].point[X] - self._side.tips[-1.0].point[X])

    @property
    def displacement_t(self) -> float:
        return SEA_WATER_T_M3 * self.volume_m3

    @cached_property
    def breadth_m(self) -> float:
        widest = self._side.at(np.array([self._side.widest_x_m]))
        return 2 * float(max(widest.points[0, Y], self._survey.half_breadths.max()))

    @cached_property
    def stem_angle_deg(self) -> float:
        point, normal = self._side.tips[self._ahead]
        if normal is not None and math.hypot(normal[X], normal[Z]) > _CUSP:
            return math.degrees(math.atan2(normal[X] * self._ahead, -normal[Z]))
        mesh, rise = self._hull.buoyancy.mesh, _CHORD_RISE * self._hull.length_m
        x = mesh.vertices[:, X][mesh.triangles] * self._ahead
        tip = point[X] * self._ahead
        close = (least_of_three(x) < tip + 3 * rise) & (
            greatest_of_three(x) > tip - _CHORD_REACH * self.length_m
        )
        low, high = extremes(mesh.vertices, mesh.select(close).triangles, Z, point[Z] - np.array([rise, 0.0]))
        below, at = (high if self._ahead > 0 else -low)[:, X]
        return math.degrees(math.atan2(rise, at - below))

    def draught_at(self, aft_of_fp_m: float) -> float:
        return self.height_m + self.slope * (self.fp_x_m - self._ahead * aft_of_fp_m)

    def half_breadth_at(self, aft_of_fp_m: float) -> float:
        return float(self._at(aft_of_fp_m).points[0, Y])

    def half_breadths_at(self, aft_of_fp_m: Sequence[float]) -> list[float]:
        """Many at once cost little more than one."""
        x = np.array([self._x_at(position) for position in aft_of_fp_m])
        return list(self._remember(("many", *x), lambda: self._side.at(x).points[:, Y].tolist()))

    def angles_at(self, aft_of_fp_m: float) -> Angles:
        x, y, z = (self._at(aft_of_fp_m).normals[0].round(12) * [self._ahead, 1, -1] + 0.0).tolist()
        radians = math.atan2(x, y), math.atan2(z, y), math.asin(max(-1.0, min(z, 1.0))), math.atan2(x, z)
        return Angles(*map(math.degrees, radians))

    def facet_limit_deg(self, aft_of_fp_m: float) -> float:
        """How far the surface turns from the facet here to its corners; zero on an exact surface."""
        side, mesh = self._at(aft_of_fp_m), self._hull.buoyancy.mesh
        cosines = mesh.normals[mesh.triangles[side.triangles[0]]] @ side.facets[0]
        return 0.0 if self._hull.exact else math.degrees(math.acos(min(cosines.min(), 1.0)))

    def entrance_end(self, alpha_deg: float) -> float | None:
        return self._remember(("entrance", alpha_deg), lambda: self._survey.entrance_end(alpha_deg))

    def parallel_side(self, alpha_deg: float) -> tuple[float, float]:
        return self._remember(("parallel", alpha_deg), lambda: self._survey.parallel_side(alpha_deg))

    def passed_over(self) -> list[str]:
        """The reamers and ripples that were not taken to end the parallel side, in words."""
        return list(self._survey.passed_over())

    def bulb_protrusion_m(self, top_m: float) -> float:
        bulb = self._hull.bulb(self._ahead)
        return 0.0 if bulb is None else bulb.protrusion_m(top_m)

    def reversed(self) -> Waterline:
        def turn() -> Waterline:
            other = copy.copy(self)
            vars(other).pop("stem_angle_deg", None)
            other._ahead, other._remembered = -self._ahead, {}
            return other

        return self._remember(("reversed",), turn)

    @property
    def _survey(self) -> Survey:
        return self._remember(("survey",), lambda: Survey(self._side, self._ahead))

    def _remember(self, key: tuple[Any, ...], compute: Callable[[], T]) -> T:
        if key not in self._remembered:
            self._remembered[key] = compute()
        remembered: T = self._remembered[key]
        return remembered

    def _at(self, aft_of_fp_m: float) -> Points:
        x = self._x_at(aft_of_fp_m)
        return self._remember(("at", x), lambda: self._side.at(np.array([x])))

    def _x_at(self, aft_of_fp_m: float) -> float:
        if not -1e-6 <= aft_of_fp_m <= self.length_m + 1e-6:
            raise HullError(
                f"{aft_of_fp_m:.2f} m aft of FP is off the waterline, which is {self.length_m:.2f} m long."
            )
        return self.fp_x_m - self._ahead * float(aft_of_fp_m)
