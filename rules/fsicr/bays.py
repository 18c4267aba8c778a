"""An area's plating and frames for many bays at once.

It takes the branches of `plating` and `frames` on arrays. A test holds the two ways together.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from icebelt.rules.bays import Needs, Place, Shapes, Values, on_plate_steps, over
from icebelt.rules.fsicr import areas, frames, loads, plating, sections
from icebelt.rules.lookup import ClassLookup
from icebelt.rules.profile import parse_profile
from icebelt.rules.structure import TRANSVERSE_FROM_DEG, Panel


@dataclass(frozen=True)
class BalticSizer:
    demand: areas.Demand
    lookup: ClassLookup
    checked: bool
    typed: Panel
    """Stringers and web frames stay on this."""

    def area(self, panel: Panel) -> areas.BalticArea:
        area = areas.designed(self.demand, panel, self.lookup, self.checked)
        return areas.with_girders(
            area, self.demand, replace(self.typed, thickness_mm=panel.thickness_mm), self.lookup
        )

    @np.errstate(all="ignore")
    def needs(self, panel: Panel, shapes: Shapes) -> Needs:
        s, load = shapes.spacing_m, self.demand.plating
        h, sigma_y = load.height_m, panel.yield_mpa
        p_PL = over(plating.plate_pressure, _pressure(load, s))
        across = over(plating.transverse_thickness, s, over(plating.transverse_factor, h, s), p_PL, sigma_y)
        close = h / s > plating.MOST_HEIGHT_RATIO
        p = _pressure(load, over(plating.longitudinal_load_length, s))
        f_2 = over(plating.longitudinal_factor, h, s)
        along = over(plating.longitudinal_thickness, s, p, np.where(close, np.nan, f_2), sigma_y)
        required = _greater(shapes, across, along) + plating.abrasion(self.demand.details.abrasion_mm)
        return Needs(t_required_mm=required, frame=self._frame(panel, shapes, on_plate_steps(required)))

    def _frame(self, panel: Panel, shapes: Shapes, plate_mm: Values) -> dict[str, Values]:
        (s, l, phi_w, _), load, details = shapes, self.demand.framing, self.demand.details
        h, sigma_y = load.height_m, panel.frame_yield_mpa or panel.yield_mpa
        m_t = over(frames.bending_factor, frames.end_factor(details, self.lookup), h, l)
        m, f_4 = frames.beam_factor(panel.end_brackets, details.m, self.lookup), over(frames.load_share, h, s)
        p_s, p_l = _pressure(load, s), _pressure(load, l)
        found = {
            "shear_area_required_cm2": _greater(
                shapes,
                over(frames.transverse_shear_area, p_s, h, s, sigma_y),
                over(frames.longitudinal_shear_area, f_4, p_l, h, l, sigma_y),
            ),
            "modulus_required_cm3": _greater(
                shapes,
                over(frames.transverse_modulus, p_s, s, h, l, m_t, sigma_y),
                over(frames.longitudinal_modulus, f_4, p_l, h, l, m, sigma_y),
            ),
        }
        if panel.frame is None:
            return found
        own, t_p = parse_profile(panel.frame).plates(), panel.thickness_mm or plate_mm
        b_e = details.attached_plate_m or over(sections.attached_breadth, s, l)
        sizes = b_e, t_p, own.web_height_mm, own.web_mm, own.flange_width_mm, own.flange_mm
        z_na = over(sections.neutral_axis, *sizes)
        Z = over(
            sections.modulus,
            over(sections.inertia, *sizes, z_na),
            own.web_height_mm,
            own.flange_mm,
            z_na,
            t_p,
        )
        A = over(sections.shear_area, own.web_height_mm, own.web_mm)
        phi_w = np.where(phi_w < sections.SQUARE_FROM_DEG, phi_w, 90)
        return found | {
            "shear_area_cm2": over(sections.leaning_shear_area, A, phi_w),
            "modulus_cm3": over(sections.leaning_modulus, Z, phi_w),
        }

    def grade(self, panel: Panel, thickness_mm: float, place: Place) -> tuple[str | None, str]:
        return None, "The regulation leaves the grade to the class rules"


def _pressure(load: loads.Load, length_m: Values) -> Values:
    return over(loads.pressure, load.size_factor, load.region_factor, over(loads.length_factor, length_m))


def _greater(shapes: Shapes, across: Values, along: Values) -> Values:
    """Of the formulas that apply at each bay's framing angle."""
    omega = shapes.framing_deg
    return np.maximum(
        across * (omega > 90 - TRANSVERSE_FROM_DEG), np.where(omega < TRANSVERSE_FROM_DEG, along, 0)
    )
