"""Where the hull areas begin and end (Figure 1.2.2.1)."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import ClassVar

from icebelt.rules.figure import Figure, Grade, RuleInputError, Working, measured
from icebelt.rules.formula import formula, greatest, least, tan
from icebelt.rules.measurements import Waterline
from icebelt.rules.polar.clauses import clause
from icebelt.rules.polar.options import BoundaryOverrides, Options
from icebelt.rules.polar.particulars import extreme_length, stem_angle
from icebelt.rules.polar.tables import BELT_EXTENT, Lookup
from icebelt.rules.readings import PARALLEL_ALPHA_DEG

BOW_ALPHA_DEG = 10.0

_AREAS = clause("2.1")
_BOTTOM_SLOPE = Figure(7.0, Working("θ_b", "Slope at which the bottom ends", "°", clause("2.5"), Grade.RULE))


@formula("x_10", "Aft end of the bow by its angle", "m", _AREAS, Grade.UNVERIFIED)
def bow_end_by_angle(x_alpha10: float, L: float) -> float:
    return least(waterline_angle=x_alpha10, length_limit=0.45 * L)


@formula("x_10", "Aft end of the bow, where α never reaches 10°", "m", clause("2.4"), Grade.RULE)
def bow_end_by_length(L: float) -> float:
    return 0.45 * L


@formula("x_stem", "Where the stem line meets the baseline", "m", clause("2.3"), Grade.RULE)
def stem_line_foot(T: float, gamma_stem: float) -> float:
    return T / tan(gamma_stem)


@formula("x_B", "Aft end of the bow", "m", clause("2.3"), Grade.RULE)
def bow_end(x_10: float, x_stem: float) -> float:
    return greatest(entrance=x_10, stem_line=x_stem)


@formula("x_BI", "Aft end of the bow intermediate", "m", _AREAS, Grade.UNVERIFIED)
def intermediate_end(x_pf: float, L: float, x_B: float) -> float:
    return greatest(parallel_side=x_pf + 0.04 * L, bow=x_B)


@formula("b", "From AP to the aft end of the parallel side", "m", _AREAS, Grade.UNVERIFIED)
def run_length(L: float, x_pa: float) -> float:
    return max(L - x_pa, 0)


@formula("l_S", "Length of the stern, forward of AP", "m", _AREAS, Grade.CIRCULAR)
def stern_length(b: float, L: float) -> float:
    return greatest(run=0.7 * b, length=0.15 * L)


@formula("l_S", "Length of an icebreaker's stern, forward of AP", "m", clause("2.7"), Grade.RULE)
def icebreaker_stern_length(l_S0: float, b: float, L: float) -> float:
    return greatest(ordinary_ship=l_S0, icebreaker_shift=b + 0.04 * L)


@formula("x_S", "Forward end of the stern", "m", _AREAS, Grade.CIRCULAR)
def stern_start(L: float, l_S: float) -> float:
    return L - l_S


@formula("x_AB", "Forward end of the bow astern", "m", clause("2.6"), Grade.RULE)
def astern_bow_start(L_wl: float, x_B: float) -> float:
    return L_wl - x_B


@formula("x_ABI", "Forward end of the bow intermediate astern", "m", clause("2.6"), Grade.UNVERIFIED)
def astern_intermediate_start(x_pa: float, L: float, x_AB: float) -> float:
    return least(parallel_side=x_pa - 0.04 * L, bow=x_AB)


@dataclass(frozen=True)
class Boundaries:
    """Positions are aft of FP."""

    HEADLINE: ClassVar = (
        "bow_aft_of_fp_m", "bow_intermediate_aft_of_fp_m", "stern_aft_of_fp_m",
        "astern_bow_intermediate_aft_of_fp_m", "astern_bow_aft_of_fp_m",
    )  # fmt: skip

    alpha_10_aft_of_fp_m: Figure | None
    stem_line_aft_of_fp_m: Figure | None
    bow_by_angle_aft_of_fp_m: Figure
    bow_aft_of_fp_m: Figure
    parallel_side_fore_aft_of_fp_m: Figure
    parallel_side_aft_aft_of_fp_m: Figure
    bow_intermediate_aft_of_fp_m: Figure
    run_m: Figure
    ordinary_stern_length_m: Figure
    icebreaker_stern_length_m: Figure | None
    stern_aft_of_fp_m: Figure
    astern_bow_length_m: Figure | None
    astern_bow_aft_of_fp_m: Figure | None
    astern_bow_intermediate_aft_of_fp_m: Figure | None
    belt_above_uiwl_m: Figure
    belt_above_uiwl_at_fp_m: Figure
    belt_below_liwl_m: Figure
    bottom_slope_deg: Figure


def boundaries(
    waterline: Waterline, length: Figure, icebreaker: bool, options: Options, lookup: Lookup
) -> Boundaries:
    own = options.boundaries
    alpha_10, stem_line, by_angle, bow = _bow_limits(waterline, length)
    bow = bow.overridden_by(own.bow_aft_of_fp_m)

    fore, aft = waterline.parallel_side(PARALLEL_ALPHA_DEG)
    parallel_fore = measured(fore, "x_pf", "Forward end of the parallel side", "m")
    parallel_aft = measured(aft, "x_pa", "Aft end of the parallel side", "m")
    run = run_length(length, parallel_aft)
    ordinary = stern_length(run, length)
    shifted = icebreaker_stern_length(ordinary, run, length) if icebreaker else None

    astern_length = astern_bow = astern_intermediate = None
    if options.astern:
        *_, astern_length = _bow_limits(waterline.reversed(), length)
        astern_bow = astern_bow_start(extreme_length(waterline), astern_length)
        astern_bow = astern_bow.overridden_by(own.astern_bow_aft_of_fp_m)
        astern_intermediate = astern_intermediate_start(parallel_aft, length, astern_bow).overridden_by(
            own.astern_bow_intermediate_aft_of_fp_m
        )

    found = Boundaries(
        alpha_10,
        stem_line,
        by_angle,
        bow,
        parallel_fore,
        parallel_aft,
        intermediate_end(parallel_fore, length, bow).overridden_by(own.bow_intermediate_aft_of_fp_m),
        run,
        ordinary,
        shifted,
        stern_start(length, ordinary if shifted is None else shifted).overridden_by(own.stern_aft_of_fp_m),
        astern_length,
        astern_bow,
        astern_intermediate,
        lookup.figure(BELT_EXTENT, "above_uiwl", "X").overridden_by(own.belt_above_uiwl_m),
        lookup.figure(BELT_EXTENT, "above_uiwl_at_fp", "X_FP").overridden_by(own.belt_above_uiwl_at_fp_m),
        lookup.figure(BELT_EXTENT, "below_liwl", "X_L").overridden_by(own.belt_below_liwl_m),
        _BOTTOM_SLOPE.overridden_by(own.bottom_slope_deg),
    )
    _check(found, own, waterline.length_m)
    return found


def _bow_limits(waterline: Waterline, length: Figure) -> tuple[Figure | None, Figure | None, Figure, Figure]:
    """The 10° point, the stem line's foot, the end that the angle gives, and the end that governs."""
    position = waterline.entrance_end(BOW_ALPHA_DEG)
    alpha_10 = None if position is None else measured(position, "x_α10", "Where α has fallen to 10°", "m")
    by_angle = bow_end_by_length(length) if alpha_10 is None else bow_end_by_angle(alpha_10, length)
    gamma = stem_angle(waterline)
    foot = stem_line_foot(waterline.draught_at(0.0), gamma) if 0 < gamma < 90 else None
    return alpha_10, foot, by_angle, bow_end(by_angle, 0.0 if foot is None else foot)


def _check(found: Boundaries, own: BoundaryOverrides, waterline_length_m: float) -> None:
    for key in (f.name for f in fields(own) if f.name.endswith("aft_of_fp_m")):
        position = getattr(found, key)
        ends_a_bow = key in ("bow_aft_of_fp_m", "astern_bow_aft_of_fp_m")
        if position is None or 0 < position < waterline_length_m:
            continue
        if position.working.overridden or ends_a_bow:
            cause = "" if position.working.overridden else " The profile is too flat to bound a bow there."
            raise RuleInputError(
                f"{key} is {position:.2f} m, which is off the UIWL ({waterline_length_m:.2f} m long).{cause} "
                "Give a position on it under [polar.boundaries]."
            )
    if found.bow_intermediate_aft_of_fp_m < found.bow_aft_of_fp_m:
        raise RuleInputError(
            f"bow_intermediate_aft_of_fp_m ({found.bow_intermediate_aft_of_fp_m:g} m) lies within the bow, "
            f"which ends {found.bow_aft_of_fp_m:.2f} m aft of FP. Give a position aft of that."
        )
    start, bow = found.astern_bow_intermediate_aft_of_fp_m, found.astern_bow_aft_of_fp_m
    if start is not None and bow is not None and start > bow:
        raise RuleInputError(
            f"astern_bow_intermediate_aft_of_fp_m ({start:g} m) lies within the bow astern, which begins "
            f"{bow:.2f} m aft of FP. Give a position forward of that."
        )
