"""The engine output that the class requires (chapter 3), from the figures of two waterlines."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import ClassVar

from icebelt.rules.checks import at_least
from icebelt.rules.figure import Figure, RuleInputError, given
from icebelt.rules.fsicr import output_formulas as f
from icebelt.rules.fsicr import tables
from icebelt.rules.fsicr.clauses import clause
from icebelt.rules.fsicr.options import Options
from icebelt.rules.lookup import ClassLookup
from icebelt.rules.requirements import Check
from icebelt.rules.rs.clauses import renamed

FORM_KEYS = {
    "draught_m": ("T", "Draught amidships", "m"),
    "bow_length_m": ("L_BOW", "Length of the bow", "m"),
    "parallel_length_m": ("L_PAR", "Length of the parallel midbody", "m"),
    "bow_waterplane_m2": ("A_wf", "Waterplane area of the bow", "m²"),
    "alpha_deg": ("α", "Waterline angle at B/4", "°"),
    "phi1_deg": ("φ_1", "Rake of the stem", "°"),
    "phi2_deg": ("φ_2", "Rake of the bow at B/4", "°"),
}
"""Each figure of a waterline: its symbol, label and unit."""
NO_PROPELLER = "Give --propeller (propeller_diameter_m under [fsicr])."
_LARGE_T = 30_000


@dataclass(frozen=True, kw_only=True)
class Output:
    """One waterline. Only an existing ship given by typed figures may lack any of its form."""

    HEADLINE: ClassVar = (*list(FORM_KEYS)[1:], "resistance_kn", "required_kw")

    draught_m: Figure | None = None
    bow_length_m: Figure | None = None
    parallel_length_m: Figure | None = None
    bow_waterplane_m2: Figure | None = None
    alpha_deg: Figure | None = None
    phi1_deg: Figure | None = None
    phi2_deg: Figure | None = None
    resistance_kn: Figure | None = None
    required_kw: Figure | None = None


@dataclass(frozen=True, kw_only=True)
class Size:
    """What holds for both waterlines."""

    length_m: Figure
    breadth_m: Figure
    displacement_t: Figure | None
    bulb: bool


@dataclass(frozen=True, kw_only=True)
class Power:
    HEADLINE: ClassVar = ("required_kw", "new_ship_kw", "power_kw", "uiwl", "liwl")

    length_m: Figure
    breadth_m: Figure
    uiwl: Output
    liwl: Output
    required_kw: Figure | None
    new_ship_kw: Figure | None = None
    """Of an existing ship: what a new one of her form would need."""
    power_kw: Figure | None
    """As given."""
    checks: Mapping[str, Check] = field(default_factory=dict)


def power(upper: Output, lower: Output, size: Size, options: Options, lookup: ClassLookup) -> Power:
    """`upper` and `lower` hold the form of each waterline."""
    least_kw = lookup.figure(tables.LEAST_OUTPUT, "existing" if options.existing else "new", "P_least")
    upper_kw, lower_kw = (
        _worked(form, name, size, options, lookup) for form, name in ((upper, "uiwl"), (lower, "liwl"))
    )
    required = new_ship = None
    if upper_kw.required_kw is not None and lower_kw.required_kw is not None:
        required = f.required_output(upper_kw.required_kw, lower_kw.required_kw, least_kw)
    if options.existing and not (_lacking(upper) or _lacking(lower)):
        new_ship = power(upper, lower, size, replace(options, existing=False), lookup).required_kw
        new_ship = new_ship and renamed(new_ship, "P_new", "Output required of a new ship")
    installed = None if options.power_kw is None else given(options.power_kw, "P", "Engine output", "kW")
    checks = {}
    if installed is not None:
        known = least_kw if required is None and installed < least_kw else required
        checks["output"] = at_least("Engine output", clause("3.2"), "kW", known, installed, NO_PROPELLER)
    return Power(
        length_m=size.length_m,
        breadth_m=size.breadth_m,
        uiwl=upper_kw,
        liwl=lower_kw,
        required_kw=required,
        new_ship_kw=new_ship,
        power_kw=installed,
        checks=checks,
    )


def _worked(form: Output, name: str, size: Size, options: Options, lookup: ClassLookup) -> Output:
    if options.existing and lookup.ice_class in tables.OLD_OUTPUT.columns:
        return replace(form, required_kw=_old_output(form, name, size, options, lookup))
    found = (_existing_resistance if options.existing else _resistance)(form, name, size, lookup)
    found = found.overridden_by(getattr(options, name).resistance_kn)
    if options.propeller_diameter_m is None:
        return replace(form, resistance_kn=found)
    geared = options.pitch != "controllable" and options.drive in (None, "mechanical")
    K_e = lookup.figure(
        tables.PROPULSION, "fixed" if geared else "controllable", "K_e", str(options.propellers or 1)
    ).overridden_by(options.k_e)
    D_P = given(options.propeller_diameter_m, "D_P", "Propeller diameter", "m")
    return replace(form, resistance_kn=found, required_kw=f.output(K_e, found, D_P))


def _resistance(form: Output, name: str, size: Size, lookup: ClassLookup) -> Figure:
    T, L_BOW, L_PAR, A_wf, alpha, phi_1, phi_2 = _needed(form, name, *FORM_KEYS)
    L, B, H_M = size.length_m, size.breadth_m, lookup.figure(tables.ICE, "brash_ice", "H_M")
    psi = f.flare_angle(phi_2, alpha)
    C_mu, C_psi, X = f.friction_factor(phi_2, psi, alpha), f.flare_factor(psi), f.slenderness(L, T, B)
    brash = f.brash_resistance(C_mu, f.displaced_ice(H_M, B), H_M, B, C_psi, L_PAR, X, A_wf, L)
    if lookup.ice_class != "IA Super":
        return f.resistance(brash)
    return f.resistance_with_layer(
        f.layer_friction(B, L_PAR, T, phi_1, L_BOW), f.layer_breaking(phi_1, B, T, L), brash
    )


def _existing_resistance(form: Output, name: str, size: Size, lookup: ClassLookup) -> Figure:
    [T] = _needed(form, name, "draught_m")
    L, B, H_M = size.length_m, size.breadth_m, lookup.figure(tables.ICE, "brash_ice", "H_M")
    brash = f.existing_brash_resistance(f.displaced_ice(H_M, B), H_M, B, L, f.slenderness(L, T, B))
    if lookup.ice_class != "IA Super":
        return f.resistance(brash)
    return f.resistance_with_layer(
        f.existing_layer_friction(B, L, T, size.bulb), f.existing_layer_breaking(B, T, L, size.bulb), brash
    )


def _old_output(form: Output, name: str, size: Size, options: Options, lookup: ClassLookup) -> Figure:
    [phi_1] = _needed(form, name, "phi1_deg")
    if size.displacement_t is None:
        raise RuleInputError("The output of an existing ship of class IB or IC needs displacement_t.")
    Delta = f.old_displacement(size.displacement_t)
    row = "large" if Delta >= _LARGE_T else "small"
    return f.old_output(
        f.old_form_factor(options.pitch == "controllable", phi_1),
        f.old_breadth_factor(size.breadth_m, Delta),
        lookup.figure(tables.OLD_OUTPUT, f"f4_{row}", "f_4"),
        Delta,
        lookup.figure(tables.OLD_OUTPUT, f"P0_{row}", "P_0"),
    )


def _lacking(form: Output) -> list[str]:
    return [key for key in FORM_KEYS if getattr(form, key) is None]


def _needed(form: Output, name: str, *keys: str) -> list[Figure]:
    if lacking := [key for key in _lacking(form) if key in keys]:
        raise RuleInputError(f"The engine output needs {', '.join(lacking)} under [fsicr.{name}].")
    return [getattr(form, key) for key in keys]
