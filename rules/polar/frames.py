"""What a local frame offers and what it must offer (1.2.5 to 1.2.9)."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import ClassVar

from icebelt.rules.figure import Figure, given
from icebelt.rules.polar import frame_formulas as f
from icebelt.rules.polar.loads import Patch, longitudinal_peak_factor, peak_factor_of, peak_terms
from icebelt.rules.polar.materials import Material
from icebelt.rules.polar.plating import LONGITUDINAL_TO_DEG
from icebelt.rules.polar.tables import PEAK_PRESSURE, Lookup
from icebelt.rules.profile import Profile, parse_profile
from icebelt.rules.structure import TRANSVERSE_FROM_DEG, Panel

TOO_FAR_APART = "The rule's formula for longitudinals ends where the patch is under 0.3 spacings high."


@dataclass(frozen=True, kw_only=True)
class Section:
    """A profile on its plate, net of corrosion."""

    plate_mm: Figure
    web_height_mm: Figure
    web_mm: Figure
    flange_width_mm: Figure | None
    flange_mm: Figure | None
    web_angle_deg: Figure
    flange_area_cm2: Figure
    area_cm2: Figure
    neutral_axis_mm: Figure | None
    """None where it lies in the plate."""
    web_share: Figure


@dataclass(frozen=True, kw_only=True)
class Direction:
    """The requirement on a frame that runs one way. All after the shear area needs the profile."""

    peak_factor: Figure
    pressure_mpa: Figure
    loaded_length_m: Figure | None = None
    load_spread: Figure | None = None
    loaded_breadth_m: Figure | None = None
    shear_area_cm2: Figure
    shear_ratio: Figure | None = None
    hinge_share: Figure | None = None
    midspan_factor: Figure | None = None
    support_factor: Figure | None = None
    collapse_factor: Figure | None = None
    modulus_cm3: Figure | None = None


@dataclass(frozen=True, kw_only=True)
class Stability:
    slenderness_limit: Figure
    web_panel_depth_mm: Figure | None = None
    stiffened_web_mm: Figure | None = None
    least_web_mm: Figure
    least_flange_width_mm: Figure | None = None
    outstand_limit: Figure | None = None


@dataclass(frozen=True, kw_only=True)
class Frame:
    HEADLINE: ClassVar = (
        "profile", "shear_area_required_cm2", "shear_area_cm2", "modulus_required_cm3", "modulus_cm3",
    )  # fmt: skip

    profile: str | None = None
    section: Section | None = None
    shear_area_cm2: Figure | None = None
    modulus_cm3: Figure | None = None
    transverse: Direction | None = None
    """The steps to each end of an oblique frame's interpolation; to the one requirement of any other."""
    longitudinal: Direction | None = None
    shear_area_required_cm2: Figure | None = None
    modulus_required_cm3: Figure | None = None
    stability: Stability | None = None
    steel: Material | None = None
    """For the thicker of web and flange."""
    reason: str | None = None
    """Why a figure is missing."""


def yield_of(panel: Panel) -> float:
    return panel.frame_yield_mpa or panel.yield_mpa


def fixed_ends(panel: Panel) -> int:
    return 1 if panel.simple_support else 2


def has_stiffened_web(panel: Panel) -> bool:
    """1.2.9.2 is for a web that is held on four edges: by the plate, a flange and two stiffeners."""
    if panel.frame is None or panel.web_stiffener_spacing_mm is None:
        return False
    flanged = parse_profile(panel.frame).kind != "FB"
    return flanged and panel.web_stiffener_spacing_mm < 1000 * min(panel.span_m, panel.bracketed_span_m)


def loaded_frame(factor: float, patch: Patch, panel: Panel, bottom: bool, lookup: Lookup) -> Frame:
    """As far as the requirement goes with no profile."""
    omega = 90.0 if bottom else panel.framing_deg
    across = _transverse(factor, patch, panel, bottom, lookup) if omega > LONGITUDINAL_TO_DEG else None
    along = _longitudinal(factor, patch, panel, lookup) if omega < TRANSVERSE_FROM_DEG else None
    if along is not None and along.shear_area_cm2 <= 0:
        return Frame(reason=TOO_FAR_APART)
    if across is not None and along is not None:
        required = f.oblique_shear_area(along.shear_area_cm2, across.shear_area_cm2, omega)
    else:
        required = next(d.shear_area_cm2 for d in (across, along) if d is not None)
    reason = "The required modulus depends on the profile: give frame."
    return Frame(transverse=across, longitudinal=along, shear_area_required_cm2=required, reason=reason)


def fitted_frame(frame: Frame, panel: Panel, plate_net_mm: Figure) -> Frame:
    """A `loaded_frame` with the panel's profile on a plate of this net thickness."""
    if panel.frame is None:
        return frame
    profile = parse_profile(panel.frame)
    section, shear_area, modulus = section_of(profile, panel, plate_net_mm)
    across, along, required, reason = frame.transverse, frame.longitudinal, None, None
    if frame.shear_area_required_cm2 is None:
        reason = frame.reason
    elif modulus is None:
        reason = "The flange outweighs web and plate together, which the rule's modulus does not cover."
    else:
        across = across and _transverse_modulus(across, panel, section, shear_area, modulus)
        along = along and _longitudinal_modulus(along, panel, section, shear_area)
        ends = [d.modulus_cm3 for d in (along, across) if d is not None]
        moduli = [end for end in ends if end is not None]
        if len(moduli) < len(ends):
            reason = "A frame that fails in shear has no required modulus."
        else:
            required = f.oblique_modulus(moduli[0], moduli[1], panel.framing_deg) if ends[1:] else moduli[0]
    return Frame(
        profile=str(profile),
        section=section,
        shear_area_cm2=shear_area,
        modulus_cm3=modulus,
        transverse=across,
        longitudinal=along,
        shear_area_required_cm2=frame.shear_area_required_cm2,
        modulus_required_cm3=required,
        stability=_stability(profile, panel, section),
        reason=reason,
    )


def section_of(profile: Profile, panel: Panel, t_pn: Figure) -> tuple[Section, Figure, Figure | None]:
    """The net section, its shear area and its plastic modulus."""
    t_c, s = panel.frame_deduction_mm, panel.spacing_m
    net = profile.plates(t_c)
    h_w = _figure(net.web_height_mm, "h_w", "Height of the web")
    t_wn = f.net_member(profile.web_mm, t_c)
    width = _figure(net.flange_width_mm, "b_f", "Width of the flange") if net.flange_mm else None
    flange = f.net_member(profile.flange_mm, t_c) if profile.flange_mm else None
    if isinstance(net.flange_mm, Figure):
        flange = net.flange_mm
    b_f, t_fn, b_w = width or 0.0, flange or 0.0, net.flange_offset_mm
    phi = f.web_angle(panel.web_angle_deg)
    A_w, A_fn = f.shear_area(h_w, t_fn, t_wn, phi), f.flange_area(b_f, t_fn)
    A_pn, z_na = f.frame_area(h_w, t_wn, A_fn), f.neutral_axis(A_fn, h_w, t_wn, t_pn, s)
    modulus = None
    if z_na <= 0:
        modulus = f.modulus_axis_in_plate(A_pn, t_pn, h_w, t_wn, A_fn, t_fn, b_w, phi)
    elif z_na <= h_w:
        modulus = f.modulus_axis_in_web(z_na, s, t_pn, h_w, t_wn, A_fn, t_fn, b_w, phi)
    section = Section(
        plate_mm=t_pn,
        web_height_mm=h_w,
        web_mm=t_wn,
        flange_width_mm=width,
        flange_mm=flange,
        web_angle_deg=phi,
        flange_area_cm2=A_fn,
        area_cm2=A_pn,
        neutral_axis_mm=z_na if z_na > 0 else None,
        web_share=f.web_share(A_fn, A_w),
    )
    return section, A_w, modulus if modulus and modulus > 0 else None


def _figure(value: float, symbol: str, label: str) -> Figure:
    """A bulb flat's dimensions come with their working; those of other profiles are given."""
    return value if isinstance(value, Figure) else given(value, symbol, label, "mm")


def _transverse(factor: float, patch: Patch, panel: Panel, bottom: bool, lookup: Lookup) -> Direction:
    if bottom:
        peak = lookup.figure(PEAK_PRESSURE, "bottom_frames", "PPF", "PPF_min")
    else:
        member = "frames_with_stringers" if panel.stringers else "frames_without_stringers"
        peak = peak_factor_of(lookup, member, panel.spacing_m)
    p = f.frame_pressure(factor, peak, patch.average_pressure_mpa)
    LL = f.loaded_length(panel.effective_span_m, patch.height_m)
    return Direction(
        peak_factor=peak,
        pressure_mpa=p,
        loaded_length_m=LL,
        load_spread=f.load_spread(LL, panel.effective_span_m),
        shear_area_cm2=f.transverse_shear_area(LL, panel.spacing_m, p, yield_of(panel)),
    )


def _longitudinal(factor: float, patch: Patch, panel: Panel, lookup: Lookup) -> Direction:
    c_0, c_1, floor = peak_terms(lookup, "longitudinals")
    peak = longitudinal_peak_factor(c_0, c_1, panel.web_frame_spacing_m or panel.span_m, patch.width_m, floor)
    p = f.frame_pressure(factor, peak, patch.average_pressure_mpa)
    b_1 = f.loaded_breadth(patch.height_m, panel.spacing_m)
    required = f.longitudinal_shear_area(p, b_1, panel.effective_span_m, yield_of(panel))
    return Direction(peak_factor=peak, pressure_mpa=p, loaded_breadth_m=b_1, shear_area_cm2=required)


def _transverse_modulus(
    load: Direction, panel: Panel, section: Section, A_w: Figure, Z_p: Figure
) -> Direction:
    a_1, LL, Y = f.shear_ratio(load.shear_area_cm2, A_w), load.loaded_length_m, load.load_spread
    if a_1 > 1 or LL is None or Y is None:
        return replace(load, shear_ratio=a_1)
    s, b_f, t_fn = panel.spacing_m, section.flange_width_mm or 0.0, section.flange_mm or 0.0
    k_z = None if panel.end_brackets else f.hinge_share(b_f, t_fn, s, section.plate_mm, Z_p)
    midspan = f.midspan_factor(fixed_ends(panel), section.web_share, a_1)
    support = f.support_factor(a_1, Y, k_z or 0.0)
    A_1 = f.transverse_factor(midspan, support)
    return replace(
        load,
        shear_ratio=a_1,
        hinge_share=k_z,
        midspan_factor=midspan,
        support_factor=support,
        collapse_factor=A_1,
        modulus_cm3=f.transverse_modulus(
            LL, Y, s, load.pressure_mpa, panel.effective_span_m, A_1, yield_of(panel)
        ),
    )


def _longitudinal_modulus(load: Direction, panel: Panel, section: Section, A_w: Figure) -> Direction:
    a_4, b_1 = f.shear_ratio(load.shear_area_cm2, A_w), load.loaded_breadth_m
    if a_4 > 1 or b_1 is None:
        return replace(load, shear_ratio=a_4)
    A_4 = f.longitudinal_factor(section.web_share, a_4)
    modulus = f.longitudinal_modulus(load.pressure_mpa, b_1, panel.effective_span_m, A_4, yield_of(panel))
    return replace(load, shear_ratio=a_4, collapse_factor=A_4, modulus_cm3=modulus)


def _stability(profile: Profile, panel: Panel, section: Section) -> Stability:
    sigma_y = yield_of(panel)
    depth = stiffened = None
    if panel.web_stiffener_spacing_mm is not None and has_stiffened_web(panel):
        depth = f.web_panel_depth(section.web_height_mm, panel.web_stiffener_height_mm or 0.0)
        stiffened = f.stiffened_web(depth, panel.web_stiffener_spacing_mm, sigma_y)
    return Stability(
        slenderness_limit=(f.flat_bar_slenderness if profile.kind == "FB" else f.flanged_slenderness)(
            sigma_y
        ),
        web_panel_depth_mm=depth,
        stiffened_web_mm=stiffened,
        least_web_mm=f.least_web(section.plate_mm, panel.yield_mpa),
        least_flange_width_mm=f.least_flange_width(section.web_mm) if profile.welded_flange else None,
        outstand_limit=f.greatest_outstand(sigma_y) if profile.welded_flange else None,
    )
