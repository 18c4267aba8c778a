"""The waterline that a set of draughts gives on a hull: level, trimmed, or broken amidships."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from icebelt.rules.figure import RuleInputError
from icebelt.rules.measurements import Angles, Draught, HullForm, Waterline


def waterline_at(hull: HullForm, draught: Draught, length_of: Callable[[Waterline], float]) -> Waterline:
    """The waterline with these draughts at its own FP and at the AP that `length_of` puts aft of it."""
    waterline = hull.waterline(draught.fore)
    if draught.is_level:
        return waterline
    fp_x_m = waterline.fp_x_m  # FP is where the stem stands at the fore draught, whatever the trim
    for _ in range(20):
        waterline = waterline_between(hull, draught, fp_x_m, length_of(waterline))
        if abs(waterline.draught_at(length_of(waterline)) - draught.aft) < 1e-4:
            return waterline
    raise RuleInputError(
        f"No waterline has {draught.aft:g} m aft and {draught.fore:g} m forward: its length jumps as it "
        "trims. Give the length, or move a draught by a few centimetres."
    )


def waterline_between(hull: HullForm, draught: Draught, fp_x_m: float, length_m: float) -> Waterline:
    """The waterline with these draughts at perpendiculars that are already known."""
    forward, *aft = (hull.waterline(*plane) for plane in draught.planes(fp_x_m, length_m))
    if not aft:
        return forward
    return _Broken(forward, aft[0], forward.fp_x_m - aft[0].fp_x_m, forward.fp_x_m - fp_x_m + length_m / 2)


def half_breadths(waterline: Waterline, positions_m: list[float]) -> list[float]:
    """In one call, where the waterline offers that."""
    at_once = getattr(waterline, "half_breadths_at", None)
    return at_once(positions_m) if at_once else list(map(waterline.half_breadth_at, positions_m))


def last_where(holds: Callable[[float], bool], low: float, high: float) -> float:
    """To the millimetre, where something stops holding on the way from `low` to `high`."""
    while high - low > 1e-3:
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low


@dataclass(frozen=True)
class _Broken:
    """Each half is measured on its own leg. What needs the whole plane is the greater of the two legs'."""

    front: Waterline
    back: Waterline
    set_back_m: float
    """How far aft of FP the back leg, carried on, meets the stem."""
    knee_m: float

    @property
    def fp_x_m(self) -> float:
        return self.front.fp_x_m

    @property
    def length_m(self) -> float:
        return self.set_back_m + self.back.length_m

    @property
    def breadth_m(self) -> float:
        return max(self.front.breadth_m, self.back.breadth_m)

    @property
    def displacement_t(self) -> float:
        return max(self.front.displacement_t, self.back.displacement_t)

    @property
    def waterplane_area_m2(self) -> float:
        return max(self.front.waterplane_area_m2, self.back.waterplane_area_m2)

    @property
    def stem_angle_deg(self) -> float:
        return self.front.stem_angle_deg

    def draught_at(self, aft_of_fp_m: float) -> float:
        leg, position = self._leg(aft_of_fp_m)
        return leg.draught_at(position)

    def half_breadth_at(self, aft_of_fp_m: float) -> float:
        leg, position = self._leg(aft_of_fp_m)
        return leg.half_breadth_at(position)

    def angles_at(self, aft_of_fp_m: float) -> Angles:
        leg, position = self._leg(aft_of_fp_m)
        return leg.angles_at(position)

    def entrance_end(self, alpha_deg: float) -> float | None:
        return self.front.entrance_end(alpha_deg)

    def parallel_side(self, alpha_deg: float) -> tuple[float, float]:
        """A leg that trims over a sloping side is not parallel, so a side may be found on one leg alone."""
        front = self.front.parallel_side(alpha_deg)
        back = [self.set_back_m + end for end in self.back.parallel_side(alpha_deg)]
        fore = front[0] if front[0] <= self.knee_m else max(back[0], self.knee_m)
        aft = back[1] if back[1] >= self.knee_m else min(front[1], self.knee_m)
        return fore, aft

    def bulb_protrusion_m(self, top_m: float) -> float:
        return self.front.bulb_protrusion_m(top_m)

    def reversed(self) -> Waterline:
        set_back_m = self.length_m - self.front.length_m
        return _Broken(self.back.reversed(), self.front.reversed(), set_back_m, self.length_m - self.knee_m)

    def _leg(self, aft_of_fp_m: float) -> tuple[Waterline, float]:
        if aft_of_fp_m <= self.knee_m:
            return self.front, aft_of_fp_m
        return self.back, aft_of_fp_m - self.set_back_m
