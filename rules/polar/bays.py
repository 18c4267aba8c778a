"""An area's plating and frames for many bays at once, and a single plate's grade.

It takes the branches of `plating` and `frames` on arrays. A test holds the two ways together.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from icebelt.rules.bays import Needs, Place, Shapes, Values, greatest_needs, on_plate_steps, over
from icebelt.rules.figure import Figure
from icebelt.rules.polar import areas, loads, materials, plating
from icebelt.rules.polar import frame_formulas as f
from icebelt.rules.polar.demands import Demand
from icebelt.rules.polar.frame_readings import readings
from icebelt.rules.polar.frames import fixed_ends, yield_of
from icebelt.rules.polar.tables import PEAK_PRESSURE, Lookup
from icebelt.rules.profile import parse_profile
from icebelt.rules.steel import is_high_tensile
from icebelt.rules.structure import TRANSVERSE_FROM_DEG, Panel


@dataclass(frozen=True)
class PolarSizer:
    demand: Demand
    lookup: Lookup
    checked: bool

    def area(self, panel: Panel) -> areas.PolarArea:
        return areas.designed(self.demand, panel, self.lookup, self.checked)

    @np.errstate(all="ignore")
    def needs(self, panel: Panel, shapes: Shapes) -> Needs:
        loadings = [_Loading(*each, panel, shapes, self.lookup) for each in self.demand.loadings]
        nets = [loading.net_mm() for loading in loadings]
        required = np.max([net + own.addition_mm for net, own in zip(nets, loadings, strict=True)], axis=0)
        built_mm = panel.thickness_mm or on_plate_steps(required)
        return greatest_needs(
            [
                Needs(
                    t_required_mm=required,
                    t_renewal_mm=over(plating.renewal_thickness, net),
                    frame=loading.frame(read, np.maximum(built_mm - loading.addition_mm, 0)),
                )
                for net, loading in zip(nets, loadings, strict=True)
                for read in readings(panel)
            ]
        )

    def grade(self, panel: Panel, thickness_mm: float, place: Place) -> tuple[str | None, str]:
        above = place.above_liwl_m > -materials.LINE_BELOW_LIWL_M
        held = materials.strakes(
            place.fore, place.aft, bilge=place.bilge, bottom=place.bottom, sheer=place.sheer
        )
        rows = [areas.member_of(self.demand), *held]
        row = max(
            rows, key=lambda row: len(self.lookup.finding(materials.MATERIAL_CLASSES, row, "Class", "class"))
        )
        high_tensile = is_high_tensile(panel.yield_mpa, panel.grade)
        steel = materials.material(row, thickness_mm, high_tensile, above, self.lookup, panel.material_class)
        if steel.reason:
            return None, steel.reason
        grade = max(filter(None, (steel.grade_above, steel.grade_below)), key=materials.toughness)
        side = "above" if above else "below"
        return str(grade), f"Class {steel.material_class}, as {row}; {side} the line 0.3 m under the LIWL"


@dataclass(frozen=True)
class _Loading:
    demand: Demand
    factor: Figure
    patch: loads.Patch
    panel: Panel
    shapes: Shapes
    lookup: Lookup

    @property
    def addition_mm(self) -> float:
        return float(areas.addition(self.demand, self.panel, self.lookup))

    def _peak(self, member: str) -> Values:
        c_0, c_1, floor = loads.peak_terms(self.lookup, member)
        return over(loads.peak_factor, c_0, c_1, self.shapes.spacing_m, floor)

    def _by_framing(self, oblique: Callable[..., Figure], along: Values, across: Values) -> Values:
        omega = self.shapes.framing_deg
        if self.demand.bottom:
            return across
        between = over(oblique, along, across, omega)
        return np.select(
            [omega >= TRANSVERSE_FROM_DEG, omega <= plating.LONGITUDINAL_TO_DEG], [across, along], between
        )

    def net_mm(self) -> Values:
        s, l, b = self.shapes.spacing_m, self.shapes.span_m, self.patch.height_m
        P_avg, sigma_y = self.patch.average_pressure_mpa, self.panel.yield_mpa
        height = over(plating.loaded_height, b, l, s)
        across = over(
            plating.transverse_thickness,
            s,
            self.factor,
            self._peak("transverse_plating"),
            P_avg,
            sigma_y,
            height,
        )
        load = s, self.factor, self._peak("longitudinal_plating"), P_avg, sigma_y
        along = np.where(
            b >= s,
            over(plating.longitudinal_thickness, *load, l),
            over(plating.narrow_patch_thickness, *load, b, l),
        )
        return self._by_framing(plating.oblique_thickness, along, across)

    def frame(self, panel: Panel, t_pn: Values) -> dict[str, Values]:
        s, b, sigma_y = self.shapes.spacing_m, self.patch.height_m, yield_of(panel)
        a = self.shapes.bracketed_m(panel) if panel.end_brackets else self.shapes.span_m
        peak = self._peak("frames_with_stringers" if panel.stringers else "frames_without_stringers")
        if self.demand.bottom:
            peak = np.full(len(s), self.lookup.figure(PEAK_PRESSURE, "bottom_frames", "PPF", "PPF_min"))
        c_0, c_1, floor = loads.peak_terms(self.lookup, "longitudinals")
        peak_along = over(
            loads.longitudinal_peak_factor, c_0, c_1, self.shapes.span_m, self.patch.width_m, floor
        )
        p_t, p_L = (
            over(f.frame_pressure, self.factor, each, self.patch.average_pressure_mpa)
            for each in (peak, peak_along)
        )
        LL, b_1 = over(f.loaded_length, a, b), over(f.loaded_breadth, b, s)
        A_t = over(f.transverse_shear_area, LL, s, p_t, sigma_y)
        A_L = over(f.longitudinal_shear_area, p_L, b_1, a, sigma_y)
        A_L = np.where(A_L > 0, A_L, np.nan)
        found = {"shear_area_required_cm2": self._by_framing(f.oblique_shear_area, A_L, A_t)}
        if panel.frame is None:
            return found

        net = parse_profile(panel.frame).plates(panel.frame_deduction_mm)
        h_w, t_wn, b_f, t_fn = net.web_height_mm, net.web_mm, net.flange_width_mm, net.flange_mm
        phi, A_fn = over(f.web_angle, self.shapes.web_angle_deg), over(f.flange_area, b_f, t_fn)
        A_w, z_na = over(f.shear_area, h_w, t_fn, t_wn, phi), over(f.neutral_axis, A_fn, h_w, t_wn, t_pn, s)
        section = t_pn, h_w, t_wn, A_fn, t_fn, net.flange_offset_mm, phi
        in_plate = over(f.modulus_axis_in_plate, over(f.frame_area, h_w, t_wn, A_fn), *section)
        Z_p = np.select(
            [z_na <= 0, z_na <= h_w], [in_plate, over(f.modulus_axis_in_web, z_na, s, *section)], np.nan
        )
        k_w, Y = over(f.web_share, A_fn, A_w), over(f.load_spread, LL, a)
        k_z = 0.0 if panel.end_brackets else over(f.hinge_share, b_f, t_fn, s, t_pn, Z_p)
        midspan = over(f.midspan_factor, fixed_ends(panel), k_w, A_t / A_w)
        A_1 = over(f.transverse_factor, midspan, over(f.support_factor, A_t / A_w, Y, k_z))
        Z_pt = over(f.transverse_modulus, LL, Y, s, p_t, a, A_1, sigma_y)
        Z_pL = over(f.longitudinal_modulus, p_L, b_1, a, over(f.longitudinal_factor, k_w, A_L / A_w), sigma_y)
        if panel.simple_support:  # the formula for longitudinals is for fixed ends
            Z_pL = np.where(Z_pL > Z_p, Z_pL, np.nan)
        required = self._by_framing(f.oblique_modulus, Z_pL, Z_pt)
        return found | {"shear_area_cm2": A_w, "modulus_required_cm3": required, "modulus_cm3": Z_p}
