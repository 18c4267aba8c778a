"""The loads on the ice belt aft of the bow: regions A1, B and C (3.10.3.2 to 3.10.3.4)."""

from __future__ import annotations

from collections.abc import Sequence

from icebelt.rules.figure import Figure, RuleInputError
from icebelt.rules.rs import load_formulas as rule
from icebelt.rules.rs.loads import LEFT_OUT, Case, Impact, Load
from icebelt.rules.rs.stations import Station
from icebelt.rules.rs.tables import BELT, is_arctic


def belt_loads(
    impact: Impact, intermediate: Sequence[Station], bow_kpa: Figure | None, supports_m: float | None
) -> dict[str, Load]:
    """By region; none for a class that is not strengthened there. `intermediate` are the stations of A1."""
    a_3, C_3, a_4 = (impact.lookup.optional(BELT, row, row) for row in ("a_3", "C_3", "a_4"))
    if (a_3 is None) != (C_3 is None):
        raise RuleInputError(f"Give both a_3 and C_3 for {impact.lookup.ice_class} under [rs.tables.belt].")
    if a_3 is None or C_3 is None:
        return {}
    k_delta = rule.displacement_factor(impact.displacement_t)

    def case(pressure: Figure, height: Figure) -> Case:
        width = rule.belt_length(height, k_delta)
        return Case(displacement_factor=k_delta, pressure_kpa=pressure, height_m=height, width_m=width)

    midship = case(rule.midship_pressure(a_3, impact.displacement_t), rule.midship_height(C_3, k_delta))
    found = {"BI": Load.greatest_of({"midship": midship})}
    if intermediate and is_arctic(impact.lookup.ice_class):
        found["A1I"] = _intermediate(impact, intermediate, midship, supports_m)
    if a_4 is not None:
        aft = rule.aft_pressure(a_4, midship.pressure_kpa)
    elif bow_kpa is not None:
        aft = rule.high_class_aft_pressure(bow_kpa)
    else:
        return found | {"CI": Load({}, None, "it follows from that of region AI, which has none")}
    return found | {"CI": Load.greatest_of({"aft": case(aft, rule.aft_height(midship.height_m))})}


def _intermediate(
    impact: Impact, stations: Sequence[Station], midship: Case, supports_m: float | None
) -> Load:
    """Never less than B's: towards the parallel side the stations' load fades, and the ice does not."""
    own = impact.load(stations, supports_m, ("a_2", "C_2"))
    if own.patch is None and any(station.kind != LEFT_OUT for station in stations):
        return own
    return Load.greatest_of({**own.cases, "midship": midship})
