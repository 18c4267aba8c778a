"""The force of a ram on the bow, and the moment that it gives (1.2.13.2 and 1.2.13.4)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from icebelt.rules.figure import Figure, Grade, measured
from icebelt.rules.formula import formula, greatest, least, sin, tan
from icebelt.rules.measurements import HullForm, Waterline
from icebelt.rules.polar.bow import STEEPEST_STEM_DEG
from icebelt.rules.polar.bow_shape import BowShape, fit
from icebelt.rules.polar.clauses import clause
from icebelt.rules.polar.options import GirderOptions
from icebelt.rules.polar.particulars import Particulars, stem_angle
from icebelt.rules.polar.tables import Lookup
from icebelt.rules.readings import PARALLEL_ALPHA_DEG
from icebelt.rules.ship import Ship
from icebelt.rules.waterlines import waterline_between

_FORCE, _MOMENT = clause("13.2.1"), clause("13.4")


@formula("D", "Displacement for ramming", "kt", _FORCE, Grade.RULE)
def ram_displacement(Delta: float) -> float:
    return greatest(ship=Delta / 1000, floor=10)


@formula("K_h", "Heave stiffness", "MN/m", _FORCE, Grade.RULE)
def heave_stiffness(A_wp: float) -> float:
    return 0.01 * A_wp


@formula("K_f", "Indentation stiffness of the bow", "", _FORCE, Grade.RULE)
def bow_stiffness(L_B: float, B: float, e_b: float, gamma_stem: float) -> float:
    C = 1 / (2 * (L_B / B) ** e_b)
    return (2 * C * B ** (1 - e_b) / (1 + e_b)) ** 0.9 * tan(gamma_stem) ** (-0.9 * (1 + e_b))


@formula("K_I", "Indentation parameter", "", _FORCE, Grade.RULE)
def indentation(K_f: float, K_h: float) -> float:
    return K_f / K_h


@formula("F_IB", "Vertical ice force at the bow", "MN", _FORCE, Grade.RULE)
def ram_force(K_I: float, gamma_stem: float, D: float, K_h: float, CF_L: float, CF_F: float) -> float:
    return least(
        ramming=0.534 * K_I**0.15 * sin(gamma_stem) ** 0.2 * (D * K_h) ** 0.5 * CF_L, flexure=1.20 * CF_F
    )


@formula("M_I", "Ice bending moment", "MN·m", _MOMENT, Grade.RULE)
def ice_moment(C_m: float, L: float, gamma_stem: float, F_IB: float) -> float:
    return 0.1 * C_m * L * sin(gamma_stem) ** -0.2 * F_IB


@dataclass(frozen=True, kw_only=True)
class Ram:
    """At one waterline."""

    HEADLINE: ClassVar[tuple[str, ...]] = ("stem_angle_deg", "ram_force_mn", "max_ice_moment_mnm")

    reason: str | None = None
    """Why there is no force."""
    stem_angle_deg: Figure | None = None
    bow_shape: BowShape | None = None
    displacement_kt: Figure | None = None
    heave_stiffness_mn_m: Figure | None = None
    bow_stiffness: Figure | None = None
    indentation: Figure | None = None
    ram_force_mn: Figure | None = None
    max_ice_moment_mnm: Figure | None = None


def ram(
    name: str,
    waterline: Waterline,
    entrance_m: float,
    displacement_t: float,
    length_m: float,
    own: GirderOptions,
    lookup: Lookup,
) -> Ram:
    gamma = stem_angle(waterline)
    if not 0 < gamma < STEEPEST_STEM_DEG:
        return Ram(reason=not_applicable(f"a stem at {gamma:.1f}°, which is 80° or more"))
    shape = fit(waterline, max(entrance_m, 0.01 * length_m), own.bow_exponent, own.bow_length_m, name)
    D = ram_displacement(displacement_t)
    K_h = heave_stiffness(measured(waterline.waterplane_area_m2, "A_wp", "Waterplane area", "m²"))
    breadth = measured(waterline.breadth_m, "B", "Breadth of the waterline", "m")
    K_f = bow_stiffness(shape.length_m, breadth, shape.exponent, gamma)
    K_I = indentation(K_f, K_h)
    force = ram_force(K_I, gamma, D, K_h, lookup.class_factor("CF_L"), lookup.class_factor("CF_F"))
    return Ram(
        stem_angle_deg=gamma,
        bow_shape=shape,
        displacement_kt=D,
        heave_stiffness_mn_m=K_h,
        bow_stiffness=K_f,
        indentation=K_I,
        ram_force_mn=force,
        max_ice_moment_mnm=ice_moment(1.0, length_m, gamma, force),
    )


def ram_at_liwl(form: HullForm, ship: Ship, hull: Particulars, fp_x_m: float, lookup: Lookup) -> Ram | None:
    """A light ship can ram the harder, where her stem is flatter lower down. None with one waterline."""
    if ship.liwl == ship.uiwl:
        return None
    try:
        line = waterline_between(form, ship.liwl, fp_x_m, hull.length_m)
        light_t = min(line.displacement_t, float(hull.displacement_t))
        displacement = measured(light_t, "Δ", "Displacement at the LIWL", "t")
        entrance_m = line.parallel_side(PARALLEL_ALPHA_DEG)[0]
        return ram("LIWL", line, entrance_m, displacement, hull.length_m, GirderOptions(), lookup)
    except ValueError as error:  # the rule asks only for the UIWL, so a hull is not refused for this
        return Ram(reason=f"The LIWL cannot be measured. {error}")


def not_applicable(why: str) -> str:
    return f"Not applicable: ramming is no design scenario with {why}; see {clause('13.1.2')}."
