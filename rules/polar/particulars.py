"""The main dimensions, as the rule defines them at the upper ice waterline."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from icebelt.rules.figure import Figure, Grade, RuleInputError, given, measured
from icebelt.rules.formula import formula, greatest, least
from icebelt.rules.measurements import Waterline
from icebelt.rules.polar.clauses import clause
from icebelt.rules.polar.options import Options
from icebelt.rules.ship import Ship, check_displacement

_LENGTH = clause("3.2.1.1", unified="1.2.1")


@formula("L", "Rule length", "m", _LENGTH, Grade.RULE, "with no rudder stock given")
def length_without_stock(L_wl: float) -> float:
    return 0.97 * L_wl


@formula("L", "Rule length", "m", _LENGTH, Grade.RULE, "L_stock runs from FP to the rudder stock")
def length_to_stock(L_stock: float, L_wl: float) -> float:
    return greatest(rudder_stock=min(L_stock, 0.97 * L_wl), lower_limit=0.96 * L_wl)


@formula("L", "Rule length", "m", _LENGTH, Grade.RULE, "L_stock runs from FP to the rudder stock")
def length_capped(L_stock: float, L_wl: float) -> float:
    return least(rudder_stock=L_stock, upper_limit=0.97 * L_wl)


@dataclass(frozen=True)
class Particulars:
    HEADLINE: ClassVar = ("length_m", "breadth_m", "displacement_t", "stem_angle_deg")

    waterline_length_m: Figure
    length_m: Figure
    breadth_m: Figure
    displacement_t: Figure
    waterplane_area_m2: Figure
    stem_angle_deg: Figure
    uiwl_aft_m: Figure
    uiwl_fore_m: Figure
    liwl_aft_m: Figure
    liwl_fore_m: Figure
    uiwl_mid_m: Figure | None = None
    """Of a broken waterline, as is `liwl_mid_m`."""
    liwl_mid_m: Figure | None = None


def rule_length(waterline: Waterline, options: Options) -> Figure:
    extreme = extreme_length(waterline)
    if options.rudder_stock_x_m is None:
        length = length_without_stock(extreme)
    else:
        to_stock = waterline.fp_x_m - options.rudder_stock_x_m
        length = (length_capped if to_stock > 0.97 * extreme else length_to_stock)(to_stock, extreme)
    if options.length_m is not None and not 0.7 * extreme <= options.length_m <= 1.3 * extreme:
        raise RuleInputError(
            f"length_m is {options.length_m:g} m, but the UIWL is {extreme:.2f} m long. "
            "Check the length, and the hull's unit and scale."
        )
    return length.overridden_by(options.length_m)


def particulars(waterline: Waterline, ship: Ship, options: Options) -> Particulars:
    check_displacement(ship.displacement_t, waterline.length_m)
    displacement = measured(waterline.displacement_t, "Δ", "Displacement", "t")
    return Particulars(
        extreme_length(waterline),
        rule_length(waterline, options),
        measured(waterline.breadth_m, "B", "Breadth at the UIWL", "m"),
        displacement.overridden_by(ship.displacement_t),
        measured(waterline.waterplane_area_m2, "A_wp", "Waterplane area", "m²"),
        stem_angle(waterline),
        given(ship.uiwl.aft, "T_UA", "UIWL at AP", "m"),
        given(ship.uiwl.fore, "T_UF", "UIWL at FP", "m"),
        given(ship.liwl.aft, "T_LA", "LIWL at AP", "m"),
        given(ship.liwl.fore, "T_LF", "LIWL at FP", "m"),
        *ship.draughts_amidships(),
    )


def stem_angle(waterline: Waterline) -> Figure:
    return measured(waterline.stem_angle_deg, "γ_stem", "Stem angle", "°")


def extreme_length(waterline: Waterline) -> Figure:
    return measured(waterline.length_m, "L_wl", "Extreme length of the UIWL", "m")
