"""What the class asks of the draughts (2.2), the propeller (4.8) and the rudder (5)."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from icebelt.rules.checks import at_least
from icebelt.rules.figure import Figure, Grade
from icebelt.rules.formula import formula, greatest, least
from icebelt.rules.fsicr import tables
from icebelt.rules.fsicr.clauses import clause
from icebelt.rules.fsicr.options import Options
from icebelt.rules.lookup import ClassLookup
from icebelt.rules.measurements import Draught
from icebelt.rules.requirements import Check

_DRAUGHT = clause("2.2")


@formula("T_F", "Least forward draught", "m", _DRAUGHT, Grade.RULE)
def least_forward_draught(Delta: float, h_i: float) -> float:
    return least(displacement=(2 + 0.00025 * Delta) * h_i, upper_limit=4 * h_i)


@formula("T_A", "Least draught aft, to cover the propeller", "m", _DRAUGHT, Grade.RULE)
def least_aft_draught(z_shaft: float, D_P: float) -> float:
    return z_shaft + D_P / 2


@formula("c", "Least clearance of the propeller", "m", clause("4.8"), Grade.UNVERIFIED, "h₀ is read as h_i")
def least_clearance(h_i: float) -> float:
    return h_i


@formula("v", "Speed for the rudder's design", "kn", clause("5"), Grade.RULE)
def rudder_speed(v_least: float, v_service: float) -> float:
    return greatest(ice_class=v_least, service=v_service)


@dataclass(frozen=True, kw_only=True)
class Draughts:
    least_forward_m: Figure
    least_aft_m: Figure | None
    propeller_clearance_m: Figure
    rudder_speed_kn: Figure
    checks: Mapping[str, Check]


def draughts(liwl: Draught, displacement_t: float, options: Options, lookup: ClassLookup) -> Draughts:
    h_i = lookup.figure(tables.ICE, "level_ice", "h_i")
    forward, clearance, aft = least_forward_draught(displacement_t, h_i), least_clearance(h_i), None
    checks = {"forward": at_least("Forward draught at the LIWL", _DRAUGHT, "m", forward, liwl.fore)}
    if options.shaft_height_m is not None and options.propeller_diameter_m is not None:
        aft = least_aft_draught(options.shaft_height_m, options.propeller_diameter_m)
        checks["aft"] = at_least("Aft draught at the LIWL", _DRAUGHT, "m", aft, liwl.aft)
    if (offered := options.propeller_clearance_m) is not None:
        checks["clearance"] = at_least("Propeller clearance", clause("4.8"), "m", clearance, offered)
    speed = lookup.figure(tables.RUDDER_SPEED, "least", "v")
    return Draughts(
        least_forward_m=forward,
        least_aft_m=aft,
        propeller_clearance_m=clearance,
        rudder_speed_kn=rudder_speed(speed, options.service_speed_kn) if options.service_speed_kn else speed,
        checks=checks,
    )
