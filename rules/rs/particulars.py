"""The main dimensions at the design ice waterline, and the form asked of an icebreaker (3.10.1.2)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import ClassVar

from icebelt.rules.figure import Figure, Finding, Grade, Working, given, measured
from icebelt.rules.measurements import Waterline
from icebelt.rules.rs.clauses import clause, renamed
from icebelt.rules.rs.stations import FAIRING_DEG, STEM_SHARE_OF_LENGTH, positions
from icebelt.rules.ship import Ship, check_displacement

RECOMMENDED_ENTRANCE_DEG = (22.0, 30.0)
WITHIN, CONVEX = "within 22° to 30°", "straight or convex"


@dataclass(frozen=True)
class Particulars:
    HEADLINE: ClassVar = ("length_m", "breadth_m", "displacement_t", "entrance_angle_deg", "stem_angle_deg")

    waterline_length_m: Figure
    length_m: Figure
    breadth_m: Figure
    displacement_t: Figure
    entrance_angle_deg: Figure
    stem_angle_deg: Figure
    uiwl_aft_m: Figure
    uiwl_fore_m: Figure
    liwl_aft_m: Figure
    liwl_fore_m: Figure
    uiwl_mid_m: Figure | None = None
    """Of a broken waterline, as is `liwl_mid_m`."""
    liwl_mid_m: Figure | None = None


def particulars(waterline: Waterline, ship: Ship, first_alpha: Figure) -> Particulars:
    check_displacement(ship.displacement_t, waterline.length_m)
    displacement = measured(waterline.displacement_t, "Δ", "Displacement", "t", clause("3.8.1"))
    return Particulars(
        measured(waterline.length_m, "L_wl", "Extreme length of the UIWL", "m"),
        measured(waterline.length_m, "L", "Length of the design ice waterline", "m", clause("3.2.1")),
        measured(waterline.breadth_m, "B", "Breadth at the UIWL", "m"),
        displacement.overridden_by(ship.displacement_t),
        renamed(first_alpha, "α₀", "Entrance angle"),
        measured(waterline.stem_angle_deg, "φ", "Stem angle", "°", clause("1.2.1")),
        given(ship.uiwl.aft, "T_UA", "UIWL at its aft end", "m"),
        given(ship.uiwl.fore, "T_UF", "UIWL at FP", "m"),
        given(ship.liwl.aft, "T_LA", "LIWL at the UIWL's aft end", "m"),
        given(ship.liwl.fore, "T_LF", "LIWL at FP", "m"),
        *ship.draughts_amidships(),
    )


@dataclass(frozen=True)
class IcebreakerForm:
    entrance_angle: Finding
    waterlines: Finding


def icebreaker_form(hull: Particulars, design: Waterline, lower: Sequence[Waterline]) -> IcebreakerForm:
    def finding(text: str, label: str, inputs: dict[str, float]) -> Finding:
        return Finding(text, Working("", label, "", clause("1.2.3"), Grade.CIRCULAR, None, inputs))

    low, high = RECOMMENDED_ENTRANCE_DEG
    alpha = hull.entrance_angle_deg
    entrance = WITHIN if low <= round(alpha, 2) <= high else f"{'under 22°' if alpha < low else 'over 30°'}"
    hollow = any(_is_hollow(line, design.fp_x_m, hull.length_m) for line in (design, *lower))
    return IcebreakerForm(
        finding(entrance, "Entrance angle, against the recommended range", {"α₀": alpha}),
        finding("hollow" if hollow else CONVEX, "Service waterlines over 0.25 L from FP", {}),
    )


def _is_hollow(line: Waterline, fp_x_m: float, length_m: float) -> bool:
    """Going aft, the angle of a straight or convex waterline never rises."""
    end_m = min(0.25 * length_m - (fp_x_m - line.fp_x_m), line.length_m)
    alphas = [
        line.angles_at(x or STEM_SHARE_OF_LENGTH * length_m).alpha_deg for x in positions(length_m, end_m)
    ]
    return any(alpha > low + FAIRING_DEG for alpha, low in zip(alphas, accumulate(alphas, min), strict=True))
