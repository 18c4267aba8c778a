"""Shell plating (1.2.4), with its addition and renewal thickness (1.2.11)."""

from __future__ import annotations

from dataclasses import dataclass

from icebelt.rules.figure import Figure, Grade
from icebelt.rules.formula import formula, least
from icebelt.rules.polar.clauses import clause
from icebelt.rules.polar.loads import Patch, peak_factor_of
from icebelt.rules.polar.tables import Lookup
from icebelt.rules.structure import TRANSVERSE_FROM_DEG, Scantlings

LONGITUDINAL_TO_DEG = 20.0

_NET = clause("4.2")


@formula("p", "Design pressure, before the peak factor", "MPa", clause("3.5"), Grade.RULE)
def design_pressure(AF: float, P_avg: float) -> float:
    return AF * P_avg


@formula("b", "Height of the patch between transverse frames", "m", _NET, Grade.RULE)
def loaded_height(b_patch: float, l: float, s: float) -> float:
    return least(patch=b_patch, span=l - s / 4)


@formula("t_net", "Net thickness, transversely framed", "mm", _NET, Grade.RULE)
def transverse_thickness(s: float, AF: float, PPF: float, P_avg: float, sigma_y: float, b: float) -> float:
    return 500 * s * (AF * PPF * P_avg / sigma_y) ** 0.5 / (1 + s / (2 * b))


@formula("t_net", "Net thickness, longitudinally framed, b ≥ s", "mm", _NET, Grade.RULE)
def longitudinal_thickness(s: float, AF: float, PPF: float, P_avg: float, sigma_y: float, l: float) -> float:
    return 500 * s * (AF * PPF * P_avg / sigma_y) ** 0.5 / (1 + s / (2 * l))


@formula("t_net", "Net thickness, longitudinally framed, b < s", "mm", _NET, Grade.RULE)
def narrow_patch_thickness(
    s: float, AF: float, PPF: float, P_avg: float, sigma_y: float, b: float, l: float
) -> float:
    return (
        500 * s * (AF * PPF * P_avg / sigma_y) ** 0.5 * (2 * b / s - (b / s) ** 2) ** 0.5 / (1 + s / (2 * l))
    )


@formula("t_net", "Net thickness, obliquely framed", "mm", _NET, Grade.RULE)
def oblique_thickness(t_long: float, t_trans: float, Omega: float) -> float:
    return t_long + (t_trans - t_long) * (Omega - 20) / 50


@formula("t", "Required thickness", "mm", clause("4.1"), Grade.RULE)
def required_thickness(t_net: float, t_s: float) -> float:
    return t_net + t_s


@formula("t_ren", "Renewal thickness", "mm", clause("11.4"), Grade.RULE)
def renewal_thickness(t_net: float) -> float:
    return t_net + 0.5


@dataclass(frozen=True, kw_only=True)
class Plating:
    """The steps to the net thickness. Oblique framing takes both directions."""

    transverse_peak_factor: Figure | None = None
    loaded_height_m: Figure | None = None
    transverse_net_mm: Figure | None = None
    longitudinal_peak_factor: Figure | None = None
    longitudinal_net_mm: Figure | None = None


def net_thickness(
    factor: float, patch: Patch, panel: Scantlings, bottom: bool, lookup: Lookup
) -> tuple[Figure, Plating]:
    s, l, omega, sigma_y = panel.spacing_m, panel.span_m, panel.framing_deg, panel.yield_mpa
    b, P_avg = patch.height_m, patch.average_pressure_mpa
    steps: dict[str, Figure] = {}
    if bottom or omega > LONGITUDINAL_TO_DEG:
        steps["transverse_peak_factor"] = peak = peak_factor_of(lookup, "transverse_plating", s)
        steps["loaded_height_m"] = height = loaded_height(b, l, s)
        transverse = transverse_thickness(s, factor, peak, P_avg, sigma_y, height)
        if bottom or omega >= TRANSVERSE_FROM_DEG:
            return transverse, Plating(**steps)
        steps["transverse_net_mm"] = transverse
    steps["longitudinal_peak_factor"] = peak = peak_factor_of(lookup, "longitudinal_plating", s)
    if b >= s:
        longitudinal = longitudinal_thickness(s, factor, peak, P_avg, sigma_y, l)
    else:
        longitudinal = narrow_patch_thickness(s, factor, peak, P_avg, sigma_y, b, l)
    if omega <= LONGITUDINAL_TO_DEG:
        return longitudinal, Plating(**steps)
    thickness = oblique_thickness(longitudinal, steps["transverse_net_mm"], omega)
    return thickness, Plating(**steps, longitudinal_net_mm=longitudinal)
