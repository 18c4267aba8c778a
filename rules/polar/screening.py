"""The frame checks over a whole catalogue at once, with the rule's own formulas run on arrays.

It only narrows the search: what the optimiser picks is then checked as any given design is.
"""

from __future__ import annotations

import inspect
from dataclasses import dataclass
from functools import lru_cache
from types import SimpleNamespace

import numpy as np
from numpy.typing import NDArray

from icebelt.rules.polar import frame_formulas
from icebelt.rules.polar.frames import Frame, fixed_ends, yield_of
from icebelt.rules.profile import Profile
from icebelt.rules.ranges import Catalogue
from icebelt.rules.structure import Panel

Floats = NDArray[np.float64]

# The arithmetic alone, with no record of the working.
f = SimpleNamespace(
    **{name: inspect.unwrap(v) for name, v in vars(frame_formulas).items() if inspect.isfunction(v)}
)
_SLACK = 1 + 1e-9


@dataclass(frozen=True)
class Stock:
    """Profiles from the lightest to the heaviest, and their net dimensions."""

    profiles: tuple[Profile, ...]
    gross_area_cm2: Floats
    net: Floats
    """Rows: h_w, t_wn, b_f, t_fn, b_w."""
    flat: NDArray[np.bool_]
    welded: NDArray[np.bool_]


@lru_cache(maxsize=4)
def stock(catalogue: Catalogue, deduction_mm: float) -> Stock:
    usable = (p for p in catalogue.profiles() if deduction_mm < min(p.web_mm, p.flange_mm or p.web_mm))
    weighed = sorted(((p.plates().area_cm2, p) for p in usable), key=lambda pair: pair[0])
    profiles = tuple(profile for _, profile in weighed)
    net = (profile.plates(deduction_mm) for profile in profiles)
    rows = [(n.web_height_mm, n.web_mm, n.flange_width_mm, n.flange_mm, n.flange_offset_mm) for n in net]
    return Stock(
        profiles,
        np.array([area for area, _ in weighed]),
        np.array(rows, dtype=float).reshape(-1, 5).T,
        np.array([p.kind == "FB" for p in profiles], dtype=bool),
        np.array([p.welded_flange for p in profiles], dtype=bool),
    )


def passing_alone(stock: Stock, frame: Frame, panel: Panel) -> NDArray[np.intp]:
    """The profiles that pass the checks in which the plate has no part."""
    h_w, t_wn, b_f, t_fn, b_w = stock.net
    sigma_y = yield_of(panel)
    shear_cm2 = max(end.shear_area_cm2 for end in (frame.transverse, frame.longitudinal) if end is not None)
    slenderness = np.where(stock.flat, f.flat_bar_slenderness(sigma_y), f.flanged_slenderness(sigma_y))
    flange_passes = (f.least_flange_width(t_wn) <= b_f * _SLACK) & (
        (b_f - t_wn) / 2 + b_w <= f.greatest_outstand(sigma_y) * t_fn * _SLACK
    )
    return np.flatnonzero(
        (shear_cm2 <= f.shear_area(h_w, t_fn, t_wn, f.web_angle(panel.web_angle_deg)))
        & (h_w <= slenderness * t_wn * _SLACK)
        & (flange_passes | ~stock.welded)
        & (b_f < 1000 * panel.spacing_m)
    )


def passing_on_plate(
    stock: Stock, among: NDArray[np.intp], frame: Frame, panel: Panel, t_pn: float
) -> NDArray[np.intp]:
    """Those of `among` that also have the modulus, and web enough for this net plate."""
    h_w, t_wn, b_f, t_fn, b_w = stock.net[:, among]
    s = panel.spacing_m
    a = panel.effective_span_m
    sigma_y = yield_of(panel)
    phi = f.web_angle(panel.web_angle_deg)
    A_w, A_fn = f.shear_area(h_w, t_fn, t_wn, phi), f.flange_area(b_f, t_fn)
    z_na, k_w = f.neutral_axis(A_fn, h_w, t_wn, t_pn, s), f.web_share(A_fn, A_w)
    Z_p = np.where(
        z_na <= 0,
        f.modulus_axis_in_plate(f.frame_area(h_w, t_wn, A_fn), t_pn, h_w, t_wn, A_fn, t_fn, b_w, phi),
        f.modulus_axis_in_web(z_na, s, t_pn, h_w, t_wn, A_fn, t_fn, b_w, phi),
    )
    ends = []
    if along := frame.longitudinal:
        A_4 = f.longitudinal_factor(k_w, f.shear_ratio(along.shear_area_cm2, A_w))
        ends.append(f.longitudinal_modulus(along.pressure_mpa, along.loaded_breadth_m, a, A_4, sigma_y))
    if across := frame.transverse:
        a_1, Y = f.shear_ratio(across.shear_area_cm2, A_w), across.load_spread
        k_z = 0.0 if panel.end_brackets else f.hinge_share(b_f, t_fn, s, t_pn, np.maximum(Z_p, 1e-9))
        A_1 = np.maximum(f.midspan_factor(fixed_ends(panel), k_w, a_1), f.support_factor(a_1, Y, k_z))
        ends.append(f.transverse_modulus(across.loaded_length_m, Y, s, across.pressure_mpa, a, A_1, sigma_y))
    required = f.oblique_modulus(*ends, panel.framing_deg) if len(ends) == 2 else ends[0]
    passes = (
        (z_na <= h_w) & (required <= Z_p * _SLACK) & (f.least_web(t_pn, panel.yield_mpa) <= t_wn * _SLACK)
    )
    return among[np.flatnonzero(passes)]
