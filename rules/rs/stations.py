"""The design sections, 0.025 L apart, and the shell's angles at each (3.10.1.2.1 and 3.10.3.2.1)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

from icebelt.rules.figure import Figure, Finding, measured
from icebelt.rules.measurements import Draught, HullForm, Waterline
from icebelt.rules.rs.clauses import clause
from icebelt.rules.rs.shape_factors import normal_frame_angle
from icebelt.rules.waterlines import waterline_between

STEPS_PER_LENGTH = 40
SERVICE_WATERLINES = 8
"""Below the UIWL, in equal steps down to the LIWL."""
STEM_SHARE_OF_LENGTH = 0.0025
ROUNDING_DEG = 10.0
"""A waterline that turns by more than this over the stem's share of the length is rounded there."""
FAIRING_DEG = 0.5
"""A straight waterline or a wall side is drawn to within this much."""
_ANGLE_NOISE_DEG = 0.01


@dataclass(frozen=True, kw_only=True)
class Station:
    HEADLINE: ClassVar = (
        "aft_of_fp_m", "alpha_deg", "beta_deg", "least_beta_deg", "beta_normal_deg", "kind",
        "v_compliant", "u_compliant", "v_other", "u_other", "v_vertical", "u_height", "u_length",
    )  # fmt: skip

    aft_of_fp_m: Figure
    """On a bulb: aft of the forward end of its own waterline."""
    alpha_deg: Figure
    beta_deg: Figure
    least_beta_deg: Figure | None = None
    """Where the frame is concave. While over 5°, it stands in for β, and so in β′."""
    beta_normal_deg: Figure
    kind: Finding | None = None
    v_compliant: Figure | None = None
    u_compliant: Figure | None = None
    v_other: Figure | None = None
    u_other: Figure | None = None
    v_vertical: Figure | None = None
    u_height: Figure | None = None
    u_length: Figure | None = None

    @property
    def design_beta_deg(self) -> Figure:
        return self.beta_deg if self.least_beta_deg is None else self.least_beta_deg


def positions(length_m: float, end_m: float, extra: Iterable[float] = ()) -> list[float]:
    """Every 0.025 L up to `end_m`, and the `extra` ones."""
    count = math.floor(STEPS_PER_LENGTH * end_m / length_m + 1e-9) + 1
    # In this order the product keeps the tenth at exactly 0.25 L, where the formulas change.
    return sorted({*(length_m * (index / STEPS_PER_LENGTH) for index in range(count)), *extra})


def behind_stem_m(waterline: Waterline, length_m: float) -> float:
    """Where the angles of x = 0 are taken. They are the shell plating's, not those of a rounded stem."""
    behind_m = STEM_SHARE_OF_LENGTH * length_m
    turn_deg = waterline.angles_at(0.0).alpha_deg - waterline.angles_at(behind_m).alpha_deg
    return behind_m if abs(turn_deg) > ROUNDING_DEG else 0.0


def service_waterlines(
    form: HullForm, uiwl: Draught, liwl: Draught, fp_x_m: float, length_m: float
) -> list[Waterline]:
    steps = range(1, SERVICE_WATERLINES + 1 if liwl != uiwl else 0)
    draughts = (uiwl.towards(liwl, step / SERVICE_WATERLINES) for step in steps)
    return [waterline_between(form, draught, fp_x_m, length_m) for draught in draughts]


def measure(
    waterline: Waterline, position_m: float, first_m: float, lower: Sequence[Waterline] = ()
) -> Station:
    """`first_m` is where x = 0 is measured. A concave frame takes its least β on the `lower` waterlines."""
    at_m = position_m or first_m
    angles = waterline.angles_at(at_m)
    station = Station(
        aft_of_fp_m=measured(position_m, "x", "Distance from the stem", "m", clause("3.2.1")),
        alpha_deg=measured(angles.alpha_deg, "α", "Waterline angle", "°", clause("1.2.1")),
        beta_deg=measured(angles.beta_deg, "β", "Frame angle", "°", clause("1.2.1")),
        beta_normal_deg=measured(angles.beta_normal_deg, "β′", "Normal frame angle", "°", clause("3.2.1")),
    )
    # Down a straight or convex frame β never falls, so a smaller one is the sign of a concave frame.
    along = ((line, line.fp_x_m - waterline.fp_x_m + at_m) for line in lower)
    betas = [line.angles_at(x).beta_deg for line, x in along if 0 < x < line.length_m]
    if min(betas, default=math.inf) > angles.beta_deg - _ANGLE_NOISE_DEG:
        return station
    least = measured(min(betas), "β_min", "Least frame angle on the service waterlines", "°", clause("3.2.1"))
    return replace(
        station, least_beta_deg=least, beta_normal_deg=normal_frame_angle(station.alpha_deg, least)
    )


def with_alpha(station: Station, alpha_deg: float | None) -> Station:
    if alpha_deg is None:
        return station
    alpha = station.alpha_deg.overridden_by(alpha_deg)
    return replace(
        station, alpha_deg=alpha, beta_normal_deg=normal_frame_angle(alpha, station.design_beta_deg)
    )
