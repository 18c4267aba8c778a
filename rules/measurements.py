"""What a rule set may ask of a hull. `icebelt.geometry` answers; so may anything else of this shape.

Ship axes: x forward, y to port, z up from the baseline, in metres. Along a waterline, positions are
distances aft of its own forward end.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Protocol

if TYPE_CHECKING:
    from numpy import ndarray


class Angles(Protocol):
    """The shell's angles at one point of a waterline, in degrees."""

    @property
    def alpha_deg(self) -> float: ...
    @property
    def beta_deg(self) -> float: ...
    @property
    def beta_normal_deg(self) -> float: ...
    @property
    def gamma_deg(self) -> float: ...


class Waterline(Protocol):
    @property
    def fp_x_m(self) -> float:
        """x of the forward end, where the stem meets this waterline."""

    @property
    def length_m(self) -> float:
        """The extreme length."""

    @property
    def breadth_m(self) -> float: ...
    @property
    def displacement_t(self) -> float:
        """Moulded, in sea water of 1.025 t/m³."""

    @property
    def waterplane_area_m2(self) -> float: ...
    @property
    def stem_angle_deg(self) -> float:
        """The stem's slope from the horizontal: under 90° it rakes forward."""

    def draught_at(self, aft_of_fp_m: float) -> float: ...
    def half_breadth_at(self, aft_of_fp_m: float) -> float: ...
    def angles_at(self, aft_of_fp_m: float) -> Angles: ...
    def entrance_end(self, alpha_deg: float) -> float | None:
        """The aftmost point of the entrance where α is `alpha_deg`; None if α is always smaller."""

    def parallel_side(self, alpha_deg: float) -> tuple[float, float]:
        """Forward and aft end of the longest stretch that is parallel, ripples and reamers apart.

        It ends where |α| passes `alpha_deg`.
        """

    def bulb_protrusion_m(self, top_m: float) -> float:
        """How far a bulb stands forward of the profile above it, up to the height `top_m`; else zero."""

    def reversed(self) -> Waterline:
        """The same waterline with the run as its entrance: positions are then forward of its aft end."""


class HullForm(Protocol):
    def waterline(self, height_m: float, slope: float = 0.0) -> Waterline:
        """The waterline in the plane z = height_m + slope · x."""

    def side_points(self, x: ndarray, z: ndarray) -> tuple[ndarray, ndarray]:
        """Points and outward normals of the outer port shell at these x and z; NaN where there is none."""

    def bottom_heights(self, x: ndarray) -> ndarray:
        """The shell's lowest point at each of these ascending positions; NaN beyond its ends."""


@dataclass(frozen=True)
class Draught:
    """Heights above the baseline at the aft and forward perpendiculars and, on a broken line, midway."""

    aft: float
    fore: float
    mid: float | None = None

    def at(self, aft_of_fp_m: float, length_m: float) -> float:
        leg = self.legs[0 if aft_of_fp_m <= length_m / 2 else -1]
        return leg.fore + (leg.aft - leg.fore) * aft_of_fp_m / length_m

    @property
    def amidships(self) -> float:
        return (self.aft + self.fore) / 2 if self.mid is None else self.mid

    @property
    def greatest(self) -> float:
        return max(self.aft, self.amidships, self.fore)

    @property
    def least(self) -> float:
        return min(self.aft, self.amidships, self.fore)

    @property
    def is_level(self) -> bool:
        return self.least == self.greatest

    @property
    def legs(self) -> tuple[Draught, ...]:
        """Its straight lines, each carried on to both perpendiculars; the forward one first."""
        if self.mid is None or abs(2 * self.mid - self.aft - self.fore) < 1e-9:
            return (Draught(self.aft, self.fore),)
        return Draught(2 * self.mid - self.fore, self.fore), Draught(self.aft, 2 * self.mid - self.aft)

    def planes(self, fp_x_m: float, length_m: float) -> list[tuple[float, float]]:
        """For each leg, the height and slope that `HullForm.waterline` takes."""
        slopes = ((leg, (leg.fore - leg.aft) / length_m) for leg in self.legs)
        return [(leg.fore - slope * fp_x_m, slope) for leg, slope in slopes]

    def raised(self, by_m: float) -> Draught:
        return Draught(self.aft + by_m, self.fore + by_m, None if self.mid is None else self.mid + by_m)

    def towards(self, other: Draught, share: float) -> Draught:
        ends = (self.aft, other.aft), (self.fore, other.fore), (self.amidships, other.amidships)
        return Draught(*(own + share * (theirs - own) for own, theirs in ends))

    def __str__(self) -> str:
        if self.is_level:
            return f"{self.fore:.2f} m"
        amidships = "" if self.mid is None else f"{self.mid:.2f} m amidships, "
        return f"{self.aft:.2f} m aft, {amidships}{self.fore:.2f} m forward"
