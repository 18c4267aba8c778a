"""A 120 m general cargo ship for the Baltic: raked stem with no bulb, single screw and a forecastle.

Run this script to write `baltic_trader.step` beside it.
"""

from __future__ import annotations

from pathlib import Path

import cadquery as cq

from icebelt.example_models.lines import ControlWaterline, End, hull_solid, write_step

# Heights are shares of the draught, and positions shares of the length. Fullness is described at `End`.
_LINES = (
    # z    inset  stern  shoulder  fullness of the run  stem  shoulder  fullness of the entrance
    (0.00, 1.00, 0.080, 0.42, (0.02, 0.06, 0.60), 0.900, 0.60, (0.01, 0.14, 0.70)),
    (0.00, 0.50, 0.062, 0.40, (0.03, 0.08, 0.64), 0.925, 0.61, (0.02, 0.18, 0.74)),
    (0.09, 0.00, 0.052, 0.37, (0.04, 0.11, 0.70), 0.946, 0.62, (0.03, 0.24, 0.79)),
    (0.26, 0.00, 0.044, 0.35, (0.06, 0.16, 0.77), 0.958, 0.64, (0.04, 0.31, 0.84)),
    (0.43, 0.00, 0.040, 0.33, (0.06, 0.21, 0.83), 0.968, 0.66, (0.04, 0.38, 0.88)),
    (0.60, 0.00, 0.050, 0.31, (0.03, 0.33, 0.91), 0.977, 0.68, (0.04, 0.45, 0.91)),
    (0.77, 0.00, 0.040, 0.28, (0.08, 0.53, 0.97), 0.987, 0.70, (0.05, 0.52, 0.94)),
    (0.94, 0.00, -0.010, 0.24, (0.32, 0.72, 1.00), 0.997, 0.715, (0.05, 0.59, 0.96)),
    (1.15, 0.00, -0.040, 0.20, (0.50, 0.82, 1.00), 1.009, 0.73, (0.07, 0.67, 0.98)),
    (1.45, 0.00, -0.046, 0.17, (0.58, 0.87, 1.00), 1.026, 0.75, (0.12, 0.76, 1.00)),
    (1.75, 0.00, -0.046, 0.16, (0.60, 0.88, 1.00), 1.043, 0.77, (0.20, 0.84, 1.00)),
    (2.05, 0.00, -0.046, 0.16, (0.60, 0.88, 1.00), 1.060, 0.79, (0.28, 0.90, 1.00)),
)  # fmt: skip


def build(
    waterline_length_m: float = 120.0, breadth_m: float = 18.0, draught_m: float = 7.0, bilge_m: float = 2.0
) -> cq.Workplane:
    """The hull in mm. `bilge_m` is how far the flat of the bottom lies inside the side."""
    length, draught = waterline_length_m, draught_m
    waterlines = [
        ControlWaterline(
            z * draught,
            breadth_m / 2 - inset * bilge_m,
            End(stern * length, aft_shoulder * length, run),
            End(stem * length, fore_shoulder * length, entrance),
        )
        for z, inset, stern, aft_shoulder, run, stem, fore_shoulder, entrance in _LINES
    ]
    shares = ((0.0, 1.42), (0.86, 1.42), (0.885, 1.8), (1.08, 1.95))
    return hull_solid(waterlines, [(x * length, z * draught) for x, z in shares])


if __name__ == "__main__":
    write_step(build(), Path(__file__).with_suffix(".step"))
