"""A hull in ship axes, ready to be measured."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.measuring.form import Form
from icebelt.geometry.measuring.waterline import Waterline
from icebelt.geometry.primitives.rays import Y
from icebelt.geometry.recognition.sight import Role

_WATERLINES_KEPT = 64


@dataclass(frozen=True, eq=False, repr=False)
class Hull(Form):
    """Made by `load_hull`. In metres: x forward from the aft end, y to port, z up from the baseline."""

    _waterlines: dict[tuple[float, float], Waterline] = field(default_factory=dict, init=False)

    def __repr__(self) -> str:
        return f"<Hull {self.source.name}: {self.length_m:.2f} × {self.breadth_m:.2f} × {self.depth_m:.2f} m>"

    def describe(self) -> dict[str, Any]:
        """What was read and how it was understood, as plain values."""
        halves = 2 if self.placement.half else 1
        return {
            "format": self.source.format,
            "unit": self.source.unit,
            "scale": self.placement.scale,
            "bow": self.placement.bow,
            "up": self.placement.up,
            "half": self.placement.half,
            "centreline": float(self.placement.origin @ np.abs(self.placement.axes[Y])) + 0.0,
            "baseline": self.placement.baseline,
            "faces": len(self.exact.flipped) if self.exact else None,
            "triangles": len(self.surface.triangles) // halves,
            "length_overall_m": self.length_m,
            "breadth_overall_m": self.breadth_m,
            "height_m": self.depth_m,
            "shell_surface_m2": float(self.shell.areas.sum()),
            "other_surface_m2": float(self.surface.areas[self.roles != Role.SHELL].sum()),
            "left_out": list(self.left_out),
        }

    def waterline(self, height_m: float, slope: float = 0.0) -> Waterline:
        """The waterline in the plane z = height_m + slope · x."""
        key = float(height_m), float(slope)
        if not all(map(math.isfinite, key)):
            raise HullError(f"A draught of {height_m} m is no number. Give it in metres above the baseline.")
        waterline = self._waterlines.pop(key, None) or Waterline(self, *key)
        self._waterlines[key] = waterline
        if len(self._waterlines) > _WATERLINES_KEPT:
            del self._waterlines[next(iter(self._waterlines))]
        return waterline
