"""Longitudinal strength under a ram (1.2.13)."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import ClassVar

from icebelt.rules.checks import at_most
from icebelt.rules.figure import Figure, Grade, RuleInputError, given
from icebelt.rules.formula import formula, greatest
from icebelt.rules.measurements import Waterline
from icebelt.rules.polar.clauses import clause
from icebelt.rules.polar.options import GirderOptions, GirderSection
from icebelt.rules.polar.particulars import Particulars
from icebelt.rules.polar.ramming import Ram, ice_moment, not_applicable, ram
from icebelt.rules.polar.tables import Lookup
from icebelt.rules.requirements import Chart, Check

_SHEAR, _MOMENT = clause("13.3"), clause("13.4")
_CRITERIA = f"{clause('13.5')}, Table 9"


@formula("C_m", "Distribution of the ice moment", "", _MOMENT, Grade.RULE, "x is forward of AP")
def moment_distribution(x: float, L: float) -> float:
    return max(min(2 * x / L, 1, 2.96 - 2.8 * x / L, 6 - 6 * x / L), 0)


@formula("C_f", "Distribution of the positive ice shear", "", _SHEAR, Grade.RULE, "x is forward of AP")
def positive_shear_distribution(x: float, L: float) -> float:
    return min(max((x / L - 0.6) / 0.3, 0), 1)


@formula("C_f", "Distribution of the negative ice shear", "", _SHEAR, Grade.RULE, "x is forward of AP")
def negative_shear_distribution(x: float, L: float) -> float:
    return min(max(-2.5 * x / L, -0.5, 2.5 * x / L - 2), 0)


@formula("F_I", "Ice shear force, the greater of either sign", "MN", _SHEAR, Grade.RULE)
def ice_shear(C_pos: float, C_neg: float, F_IB: float) -> float:
    return greatest(positive=C_pos * F_IB, negative=-C_neg * F_IB)


@formula("σ_a", "Bending stress", "MPa", _MOMENT, Grade.RULE)
def bending_stress(M_sw: float, M_I: float, Z: float) -> float:
    return (M_sw + M_I) / Z


@formula("τ_a", "Shear stress", "MPa", _SHEAR, Grade.RULE, "A_s is I·t/S")
def shear_stress(F_sw: float, F_I: float, A_s: float) -> float:
    return (F_sw + F_I) / A_s


@formula("σ_perm", "Permissible bending stress", "MPa", _CRITERIA, Grade.RULE, "η is 0.6 for an icebreaker")
def permissible_stress(eta: float, sigma_y: float, sigma_u: float) -> float:
    return eta * sigma_y if sigma_y / sigma_u <= 0.7 else eta * 0.41 * (sigma_u + sigma_y)


@formula("τ_perm", "Permissible shear stress", "MPa", _CRITERIA, Grade.RULE)
def permissible_shear(sigma_perm: float) -> float:
    return sigma_perm / 3**0.5


@formula("σ_perm", "Permissible stress against a stiffener's buckling", "MPa", _CRITERIA, Grade.RULE)
def permissible_stiffener_stress(sigma_c: float) -> float:
    return sigma_c / 1.1


@dataclass(frozen=True, kw_only=True)
class SectionStrength:
    HEADLINE: ClassVar = (
        "from_ap_m",
        "ice_moment_mnm",
        "ice_shear_mn",
        "deck_stress_mpa",
        "shear_stress_mpa",
    )

    from_ap_m: Figure
    ice_moment_mnm: Figure
    ice_shear_mn: Figure
    deck_stress_mpa: Figure | None
    bottom_stress_mpa: Figure | None
    shear_stress_mpa: Figure | None
    permissible_stress_mpa: Figure | None
    permissible_shear_mpa: Figure | None
    checks: Mapping[str, Check]


@dataclass(frozen=True, kw_only=True)
class HullGirder(Ram):
    """The ram at the UIWL. The charts and the sections take that at the LIWL where it is the greater."""

    HEADLINE: ClassVar = ("ram_force_mn", "max_ice_moment_mnm", "sections")

    applicable: bool
    liwl: Ram | None = None
    shear_chart: Chart | None = None
    moment_chart: Chart | None = None
    sections: tuple[SectionStrength, ...] = ()


def hull_girder(
    waterline: Waterline,
    hull: Particulars,
    entrance_m: float,
    form: str,
    icebreaker: bool,
    own: GirderOptions,
    lookup: Lookup,
    at_liwl: Callable[[], Ram | None],
) -> HullGirder:
    L = hull.length_m
    if form == "bulbous":
        return HullGirder(applicable=False, reason=not_applicable("a bulbous bow"))
    deep = ram("UIWL", waterline, entrance_m, hull.displacement_t, L, own, lookup)
    if deep.reason is not None:
        return HullGirder(applicable=False, reason=deep.reason)
    light = at_liwl()
    rams = [
        (r.ram_force_mn, r.stem_angle_deg) for r in (deep, light) if r and r.ram_force_mn and r.stem_angle_deg
    ]
    force = max(force for force, _ in rams)
    moment = max(ice_moment(1.0, L, gamma, force) for force, gamma in rams)

    x = tuple(share * L for share in (0, 0.2, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1))

    def along(distribution: object, peak: float) -> tuple[float, ...]:
        return tuple(inspect.unwrap(distribution)(position, L) * peak for position in x)  # type: ignore[arg-type]

    shears = {
        "Positive": along(positive_shear_distribution, force),
        "Negative": along(negative_shear_distribution, force),
    }
    moments = {"Sagging": along(moment_distribution, moment)}
    ap_x_m = waterline.fp_x_m - L
    return HullGirder(
        **vars(deep),
        applicable=True,
        liwl=light,
        shear_chart=Chart("Ice shear force", "Forward of AP, m", "MN", x, shears),
        moment_chart=Chart("Ice bending moment", "Forward of AP, m", "MN·m", x, moments),
        sections=tuple(_section(s, ap_x_m, L, rams, 0.6 if icebreaker else 0.8) for s in own.sections),
    )


def _section(
    own: GirderSection, ap_x_m: float, L: float, rams: list[tuple[Figure, Figure]], eta: float
) -> SectionStrength:
    if not 0 <= own.x_m - ap_x_m <= L:
        raise RuleInputError(
            f"The hull girder section at x_m = {own.x_m:g} is not between the perpendiculars, which stand "
            f"{ap_x_m:.2f} and {ap_x_m + L:.2f} m forward of the hull's aft end."
        )
    x = given(own.x_m - ap_x_m, "x", "Distance forward of AP", "m")
    M_I = max(ice_moment(moment_distribution(x, L), L, gamma, force) for force, gamma in rams)
    force = max(force for force, _ in rams)
    F_I = ice_shear(positive_shear_distribution(x, L), negative_shear_distribution(x, L), force)
    M_sw, F_sw = own.still_water_sagging_mnm, own.still_water_shear_mn
    deck, bottom = (
        None if M_sw is None or Z is None else bending_stress(M_sw, M_I, Z)
        for Z in (own.deck_modulus_m3, own.bottom_modulus_m3)
    )
    shear = None if F_sw is None or own.shear_area_m2 is None else shear_stress(F_sw, F_I, own.shear_area_m2)
    sigma = tau = None
    if own.yield_mpa is not None and own.tensile_mpa is not None:
        sigma = permissible_stress(eta, own.yield_mpa, own.tensile_mpa)
        tau = permissible_shear(sigma)
    return SectionStrength(
        from_ap_m=x,
        ice_moment_mnm=M_I,
        ice_shear_mn=F_I,
        deck_stress_mpa=deck,
        bottom_stress_mpa=bottom,
        shear_stress_mpa=shear,
        permissible_stress_mpa=sigma,
        permissible_shear_mpa=tau,
        checks=dict(_checks(own, deck, bottom, shear, sigma, tau)),
    )


def _checks(own: GirderSection, *stresses: Figure | None) -> Iterator[tuple[str, Check]]:
    """The ram sags the ship, so it is the deck that may buckle."""
    deck, bottom, shear, sigma, tau = stresses
    steel = ("yield_mpa", "tensile_mpa")
    in_deck = ("deck_modulus_m3", "still_water_sagging_mnm")
    in_shear = ("shear_area_m2", "still_water_shear_mn")
    stiffener = own.critical_stiffener_mpa and permissible_stiffener_stress(own.critical_stiffener_mpa)
    for key, label, limit, stress, needs in (
        ("deck", "Deck stress", sigma, deck, (*in_deck, *steel)),
        ("bottom", "Bottom stress", sigma, bottom, ("bottom_modulus_m3", "still_water_sagging_mnm", *steel)),
        ("shear", "Shear stress", tau, shear, (*in_shear, *steel)),
        (
            "plate_buckling",
            "Deck plate buckling",
            own.critical_plate_mpa,
            deck,
            (*in_deck, "critical_plate_mpa"),
        ),
        (
            "stiffener_buckling",
            "Deck stiffener buckling",
            stiffener,
            deck,
            (*in_deck, "critical_stiffener_mpa"),
        ),
        (
            "shear_buckling",
            "Shear buckling",
            own.critical_shear_mpa,
            shear,
            (*in_shear, "critical_shear_mpa"),
        ),
    ):
        lacking = f"Give {', '.join(name for name in needs if getattr(own, name) is None)}."
        yield key, at_most(f"{label} at x = {own.x_m:g} m", _CRITERIA, "MPa", limit, stress, lacking)
