"""A region's plating for many bays at once. A test holds it to `plating`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from icebelt.rules.bays import Needs, Place, Shapes, over
from icebelt.rules.rs import plating
from icebelt.rules.rs.loads import Patch
from icebelt.rules.structure import FRAMING_DEG, Panel


@dataclass(frozen=True)
class RegisterSizer:
    patch: Patch
    area: Callable[[Panel], plating.RegionArea]
    floor: plating.RegionArea | None = None
    """What a bulb may be no thinner than."""

    def needs(self, panel: Panel, shapes: Shapes) -> Needs:
        a, l_f, _, omega = shapes
        c = np.where(
            omega == FRAMING_DEG["transverse"], over(plating.loaded_height, self.patch.height_m, l_f), l_f
        )
        net = over(
            plating.net_thickness,
            over(plating.reduced_spacing, a, c),
            self.patch.pressure_kpa,
            panel.yield_mpa,
        )
        typed = self.area(panel)
        required = net + (np.nan if typed.t_required_mm is None else typed.t_addition_mm or 0.0)
        least_mm = self.floor and self.floor.t_required_mm
        return Needs(t_required_mm=np.maximum(required, least_mm or 0.0), t_net_mm=net)

    def grade(self, panel: Panel, thickness_mm: float, place: Place) -> tuple[str | None, str]:
        return None, "icebelt lacks the Register's tables of grades"
