"""The flooding result as tables."""

from __future__ import annotations

from icebelt.plugin.ice.tabulation import Tabulation, fixed, listed
from icebelt.rules.flooding import Flooding
from icebelt.rules.flooding.loading import Case, Loaded

SINKS = "no equilibrium below the deck"
_STATE = (
    "Aft\nm",
    "Fore\nm",
    "Trim\nm",
    "Freeboard\nm",
    "Water\nt",
    "Hogging\nMN·m",
    "Sagging\nMN·m",
    "Shear\nMN",
)


def applicability(result: Flooding) -> Tabulation:
    scope = result.applicability
    rows = [(c.label, c.asked, c.found, "yes" if c.met else "no") for c in scope.criteria]
    title = f"3.3.5.3 {'applies' if scope.applies else 'does not apply'}"
    return Tabulation(title, ("", "Applies if", "This ship", "Met"), rows, left=4)


def required_conditions(result: Flooding) -> Tabulation:
    rows = [
        (c.pattern, c.description, listed(c.departure) or "not given", listed(c.arrival) or "not given")
        for c in result.required_conditions
    ]
    title = "Loading conditions that 3.3.5.2 asks for"
    return Tabulation(title, ("Pattern", "Condition", "Departure", "Arrival"), rows, left=4)


def given_conditions(result: Flooding) -> Tabulation:
    """`required_conditions` without the rule's wording, which swamps a terminal."""
    title, headings, rows, left = required_conditions(result)
    return Tabulation(title, (headings[0], *headings[2:]), [(row[0], *row[2:]) for row in rows], left - 1)


def holds(result: Flooding) -> Tabulation:
    rows = [
        (
            name,
            fixed(h.aft_m, 2),
            fixed(h.fore_m, 2),
            *map(fixed, (h.volume_m3, h.homogeneous_t, h.full_t, h.high_density_t)),
        )
        for name, h in result.holds.items()
    ]
    return Tabulation(
        "Holds", ("Hold", "Aft\nm", "Fore\nm", "Volume\nm³", "M_H\nt", "M_Full\nt", "M_HD\nt"), rows
    )


def double_bottom(result: Flooding) -> Tabulation:
    rows = [
        (
            case.group,
            f"{case.cargo} ({case.note})" if case.note else case.cargo,
            case.fuel_tanks,
            case.ballast_tanks,
            case.draught if case.draught_m is None else f"{case.draught_m:.2f} m, {case.draught}",
            listed(_hold_mass(name, mass_t) for name, mass_t in case.masses_t.items()),
        )
        for case in result.double_bottom_cases
    ]
    headings = ("For", "Cargo", "Fuel", "Ballast", "Draught", "Holds")
    return Tabulation("Double-bottom load cases that 3.3.5.2 asks for", headings, rows, left=6)


def _hold_mass(name: str, mass_t: float | None) -> str:
    mass = "" if mass_t == 0 else ": unknown" if mass_t is None else f": {mass_t:.0f} t"
    return f"{name}{mass}".replace(" ", "\N{NO-BREAK SPACE}")


def cases(condition: Loaded) -> Tabulation:
    rows = [_case_row(label, case) for label, case in condition.cases.items()]
    return Tabulation("In still water", ("", *_STATE), rows)


def overview(result: Flooding) -> Tabulation:
    """Each condition intact, and with the flooded hold that bends her most."""

    def severity(case: Case) -> float:
        state = case.still_water
        return float("inf") if state is None else max(state.greatest_hogging_knm, -state.greatest_sagging_knm)

    rows = []
    for name, condition in result.conditions.items():
        hold = max(condition.flooded, key=lambda hold: severity(condition.flooded[hold]))
        rows += [
            _case_row(name, condition.intact),
            _case_row(f"  hold {hold} flooded", condition.flooded[hold]),
        ]
    return Tabulation(
        "Still water: intact, and with the flooded hold that bends her most", ("", *_STATE), rows
    )


def _case_row(label: str, case: Case) -> tuple[str | None, ...]:
    state = case.still_water
    if state is None:
        return f"{label}: {SINKS}", *[None] * len(_STATE)
    heights = (state.draught_aft_m, state.draught_fore_m, state.trim_m, state.least_freeboard_m)
    return (
        label,
        *(fixed(height, 2) for height in heights),
        fixed(state.floodwater_t),
        fixed(state.greatest_hogging_knm / 1e3, 1),
        fixed(state.greatest_sagging_knm / 1e3, 1),
        fixed(state.greatest_shear_kn / 1e3, 2),
    )
