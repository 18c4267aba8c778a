"""The whole calculation, in the rule's order."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from icebelt.rules import load_line
from icebelt.rules.figure import RuleInputError
from icebelt.rules.flooding.double_bottom import HoldMasses, LoadCase, hold_masses, load_cases
from icebelt.rules.flooding.loading import Equilibrium, Loaded, loaded
from icebelt.rules.flooding.options import BALLAST, BALLAST_PATTERNS, STAGES, Options
from icebelt.rules.flooding.scope import (
    Applicability,
    RequiredCondition,
    applicability,
    required_conditions,
    unlike_pattern,
)
from icebelt.rules.flooding.stresses import (
    SectionStresses,
    StillWater,
    section_stresses,
    total_moment,
    total_shear,
)
from icebelt.rules.flooding.strips import Strips, space, strips
from icebelt.rules.flooding.tables import FLOODED
from icebelt.rules.flooding.waves import LENGTHS_M, WaveLoads, Waves, waves
from icebelt.rules.idle import no_effect
from icebelt.rules.load_line import SEA_WATER_T_M3, Body, Particulars
from icebelt.rules.requirements import Check, Verdict

RULE_BOOK = "RS Rules Part II, 3.3.5.2 and 3.3.5.3, as in circular 314-26-794c (2014); IACS UR S17 (Rev.9)"
_Flooded = list[tuple[str, str, Equilibrium]]


@dataclass(frozen=True)
class Envelope:
    """Still water plus 0.8 of the wave load: the extremes over all flooded cases that float, at `x_m`."""

    hogging_knm: tuple[float, ...]
    sagging_knm: tuple[float, ...]
    positive_shear_kn: tuple[float, ...]
    negative_shear_kn: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class Flooding:
    rule_set: str = RULE_BOOK
    notation: str
    applicability: Applicability
    particulars: Particulars
    required_conditions: tuple[RequiredCondition, ...]
    holds: Mapping[str, HoldMasses]
    double_bottom_cases: tuple[LoadCase, ...]
    waves: Waves | None
    x_m: tuple[float, ...]
    conditions: Mapping[str, Loaded]
    envelope: Envelope | None
    sections: tuple[SectionStresses, ...]
    equilibrium_checks: tuple[Check, ...]
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...]
    not_assessed: Mapping[str, str]
    outside_rule: tuple[str, ...]

    @property
    def checks(self) -> tuple[Check, ...]:
        return (*self.equilibrium_checks, *(check for section in self.sections for check in section.checks))


def evaluate(body: Body, options: Options) -> Flooding:
    ship = load_line.particulars(body, options, options.length_m)
    for section in options.sections:
        if not 0 < section.x_m < body.length_m:
            raise RuleInputError(
                f"The section at {section.x_m:g} m is not within the hull, 0 to {body.length_m:.2f} m."
            )
    cut = strips(body, options)
    _check_displacement(cut, ship)
    spaces = [space(hold, ship, cut, options.double_side_m) for hold in options.holds]
    conditions = {c.name: loaded(c, options, ship, cut, spaces) for c in options.conditions}
    flooded = [
        (name, hold, case.still_water)
        for name, condition in conditions.items()
        for hold, case in condition.flooded.items()
        if case.still_water is not None
    ]
    all_float = len(flooded) == len(conditions) * len(spaces)

    scope, sea = applicability(ship, options), waves(ship)
    required = required_conditions(options) if scope.conditions_apply else ()
    holds = {s.hold.name: hold_masses(options, s.hold.name, s.top_m, s.volume_m3) for s in spaces}
    bottom = load_cases(
        options, holds, _ballast_draught(conditions, set()), _ballast_draught(conditions, {BALLAST})
    )
    x = tuple(cut.edges_m[cut.reported].tolist())
    envelope = _envelope([sea.at(at, ship) for at in x], flooded) if sea and flooded else None
    beyond = (
        f"The wave loads are for lengths of {LENGTHS_M[0]} to {LENGTHS_M[1]} m, not {ship.length_m:.1f} m."
    )
    return Flooding(
        notation=options.notation + (", no MP" if options.no_mp else ""),
        applicability=scope,
        particulars=ship,
        required_conditions=required,
        holds=holds,
        double_bottom_cases=tuple(bottom) if scope.conditions_apply else (),
        waves=sea,
        x_m=x,
        conditions=conditions,
        envelope=envelope,
        sections=tuple(
            section_stresses(
                s, sea.at(s.x_m, ship) if sea else None, _still_water(s.x_m, x, flooded), all_float
            )
            for s in sorted(options.sections, key=lambda section: section.x_m)
        ),
        equilibrium_checks=tuple(
            _equilibrium_check(name, condition) for name, condition in conditions.items()
        ),
        warnings=(
            *_warnings(options, ship, scope, conditions),
            *_low_holds(holds, ship, flooded),
            *_missed_peaks(options, x, envelope),
        ),
        assumptions=(*load_line.assumptions(options, ship), *_assumptions(options)),
        not_assessed=dict(_not_assessed(options, required)),
        outside_rule=(beyond,) if sea is None and options.sections and conditions else (),
    )


def _check_displacement(cut: Strips, ship: Particulars) -> None:
    """The strips and the waterline measure the hull in different ways; a hole parts them."""
    summed = SEA_WATER_T_M3 * float(cut.hull.below(ship.summer_draught_m) @ cut.width_m)
    if abs(summed / ship.displacement_t - 1) > 0.005:
        raise RuleInputError(
            f"The hull's sections displace {summed:.0f} t at the summer draught, but its surface "
            f"{ship.displacement_t:.0f} t. The shell has a hole or a doubled face: mend it in the model."
        )


def _ballast_draught(conditions: Mapping[str, Loaded], cargoes: set[str]) -> float | None:
    """The deepest intact draught amidships with just these in the holds."""
    alike = (
        c.intact.still_water for c in conditions.values() if {h.cargo for h in c.holds.values()} == cargoes
    )
    return max((state.draught_m for state in alike if state is not None), default=None)


def _still_water(at_m: float, x_m: tuple[float, ...], flooded: _Flooded) -> list[StillWater]:
    index = int(np.abs(np.array(x_m) - at_m).argmin())  # every section is one of the points
    return [
        StillWater(name, hold, state.shear_kn[index], state.moment_knm[index])
        for name, hold, state in flooded
    ]


def _envelope(loads: list[WaveLoads], flooded: _Flooded) -> Envelope:
    moments = zip(*(state.moment_knm for *_, state in flooded), strict=True)
    shears = zip(*(state.shear_kn for *_, state in flooded), strict=True)
    points = [
        (
            float(total_moment(max(moment), wave.hogging_knm)),
            float(total_moment(min(moment), wave.sagging_knm)),
            float(total_shear(max(shear), wave.positive_shear_kn)),
            float(total_shear(min(shear), wave.negative_shear_kn)),
        )
        for wave, moment, shear in zip(loads, moments, shears, strict=True)
    ]
    return Envelope(*zip(*points, strict=True))


def _equilibrium_check(name: str, condition: Loaded) -> Check:
    sunk = [f"with hold {hold} flooded" for hold, case in condition.flooded.items() if not case.floats]
    sunk = sunk if condition.intact.floats else ["even when intact"]
    found, verdict = ("none", Verdict.FAIL) if sunk else ("found", Verdict.PASS)
    note = f"No equilibrium below the deck {', '.join(sunk)}" if sunk else None
    return Check(f"Equilibrium, {name}", FLOODED, "", "below the deck", found, None, verdict, note)


def _warnings(
    options: Options, ship: Particulars, scope: Applicability, conditions: Mapping[str, Loaded]
) -> Iterator[str]:
    if conditions and not scope.applies:
        unmet = "; ".join(f"{c.label.lower()}: {c.found}" for c in scope.criteria if not c.met)
        yield f"3.3.5.3 does not apply to this ship ({unmet}). Her conditions are checked all the same."
    for section in options.sections:
        for part in ("deck", "keel"):
            if getattr(section, f"{part}_yield_mpa") and not getattr(section, f"{part}_modulus_m3"):
                yield no_effect([f"{part}_yield_mpa"], f"at {section.x_m:g} m without {part}_modulus_m3")
    light_t = sum(weight.mass_t for weight in options.lightship)
    if conditions and light_t < 0.02 * ship.displacement_t:
        yield f"The lightship weighs only {light_t:g} t of her {ship.displacement_t:.0f} t: check mass_t."
    for condition in options.conditions:
        result = conditions[condition.name]
        if result.displacement_t > 1.01 * ship.displacement_t:
            yield (
                f"'{condition.name}' weighs {result.displacement_t:.0f} t, more than the "
                f"{ship.displacement_t:.0f} t that the ship displaces at her summer draught."
            )
        if unlike := list(unlike_pattern(condition, options, result.displacement_t / ship.displacement_t)):
            yield f"'{condition.name}' is marked '{condition.pattern}', but {' and '.join(unlike)}."
        if not all(case.floats for case in result.flooded.values()):
            yield f"'{condition.name}' has cases with no equilibrium below the deck; the stresses omit them."
        state, most = result.intact.still_water, 0.015 * (options.lpp_m or ship.length_m)
        if condition.pattern in BALLAST_PATTERNS and state and not 0 <= state.trim_m <= most:
            end = "stern" if state.trim_m > 0 else "head"
            yield (
                f"'{condition.name}' trims {abs(state.trim_m):.2f} m by the {end}; "
                f"3.3.5.2 asks for 0 to {most:.2f} m by the stern in ballast."
            )


def _low_holds(holds: Mapping[str, HoldMasses], ship: Particulars, flooded: _Flooded) -> Iterator[str]:
    """Water stops at a hold's top, so a top given too low lets in too little."""

    def depth_over_top_m(hold: HoldMasses, state: Equilibrium) -> float:
        share = ((hold.aft_m + hold.fore_m) / 2 - ship.ap_x_m) / ship.length_m
        return state.draught_aft_m - share * state.trim_m - hold.top_m

    for name in dict.fromkeys(name for _, name, state in flooded if depth_over_top_m(holds[name], state) > 0):
        yield (
            f"The sea stands above the top of hold {name}, {holds[name].top_m:.2f} m above the baseline, "
            "and no water is counted above that. If the hold reaches higher, give its top_m."
        )


def _missed_peaks(options: Options, x_m: tuple[float, ...], envelope: Envelope | None) -> Iterator[str]:
    """Stresses are known only at the given sections, which may stand clear of the greatest loads."""
    if envelope is None:
        return
    bent = [s.x_m for s in options.sections if s.deck_modulus_m3 or s.keel_modulus_m3]
    sheared = [s.x_m for s in options.sections if s.inertia_m4]
    for load, curves, places in (
        ("bending moment", (envelope.hogging_knm, envelope.sagging_knm), bent),
        ("shear force", (envelope.positive_shear_kn, envelope.negative_shear_kn), sheared),
    ):
        size = np.abs(curves).max(axis=0)
        if places and np.interp(places, x_m, size).max() < 0.97 * size.max():
            yield f"The {load} is greatest at {x_m[size.argmax()]:.1f} m, where no section is given for it."


def _assumptions(options: Options) -> Iterator[str]:
    if not options.double_side_m:
        yield "The side is single (double_side_m)."
    if options.contracted is None:
        yield "The ship was contracted on or after 1 July 2006 (contracted)."
    if not options.csr:
        yield "The Common Structural Rules do not cover the ship (csr)."
    if plain := [h.name for h in options.holds if not (h.hopper or h.topside or h.volume_m3)]:
        yield f"No hopper or topside tank takes room in hold {', '.join(plain)} (hopper, topside, volume_m3)."
    if options.conditions:
        yield "Cargo lies level and stays in a flooded hold; the ship is upright in water of 1.025 t/m³."


def _not_assessed(options: Options, required: tuple[RequiredCondition, ...]) -> Iterator[tuple[str, str]]:
    if not options.conditions:
        yield "Flooding", "give the lightship, the holds and the conditions"
    elif not options.sections:
        yield "Stresses", "give sections"
    for condition in required:
        if missing := [stage for stage in STAGES if not getattr(condition, stage)]:
            yield (
                f"{condition.pattern.capitalize()} ({' and '.join(missing)})",
                "no condition has this pattern",
            )
    yield "Intact strength, buckling and damage stability", "they are outside 3.3.5.3"
    if required:
        yield "Strength of the double bottom and the bottom forward", "only the load cases are listed"
