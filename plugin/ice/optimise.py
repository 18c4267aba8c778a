"""The lightest structure for an assessed ship, as a new ship file."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from icebelt.plugin.errors import InputError, as_input_error
from icebelt.plugin.ice.layout.criticals import CriticalBays, true_mass_t
from icebelt.plugin.ice.result import Result
from icebelt.plugin.shipfile import IceInputs, ShipFile, ice_inputs, rule_sets
from icebelt.plugin.shipfile.inheritance import lapsed
from icebelt.rules.idle import no_effect
from icebelt.rules.limits import suggestion
from icebelt.rules.ranges import Ranges
from icebelt.rules.structure import AS_BUILT_KEYS, FRAMING_DEG, Panel

CHOSEN_KEYS = ("spacing_m", "framing", "thickness_mm", "frame")
_MOST_ROUNDS = 6
_SIZE_KEYS = ("kinds", "web_height_mm", "web_mm", "flange_width_mm", "flange_mm")


@dataclass(frozen=True)
class Choice:
    """One area. A mass is that of plate and local frames, on both sides of the ship."""

    panel: Panel | None
    """None where nothing in the ranges passes."""
    mass_t: float | None
    mass_before_t: float | None
    before: str
    """What `mass_before_t` is the mass of."""


@dataclass(frozen=True)
class Optimum:
    choices: Mapping[str, Choice]
    assessment: Result
    """Of the new ship file."""

    @property
    def totals_t(self) -> tuple[float, float]:
        """Before and after, over the areas that have both."""
        pairs = [(c.mass_before_t, c.mass_t) for c in self.choices.values() if c.mass_t and c.mass_before_t]
        return sum(before for before, _ in pairs), sum(after for _, after in pairs)

    @property
    def verdict(self) -> str:
        """Of the new design, which is no pass while an area has found nothing."""
        if unsolved := [code for code, choice in self.choices.items() if choice.panel is None]:
            return f"Nothing in the ranges passes in {', '.join(unsolved)}: widen them under [optimise]."
        return self.assessment.verdict.replace("The given design", "The new design")

    @property
    def exit_status(self) -> int:
        return 1 if any(c.panel is None for c in self.choices.values()) else self.assessment.exit_status


def read_ranges(file: ShipFile, inputs: IceInputs) -> dict[str, Ranges]:
    """`[optimise]` for every area of the rule set, with `[optimise.CODE]` over it."""
    if inputs.others:
        raise InputError(
            f"The areas of {inputs.ice_class} overlap, and cannot be optimised together. Optimise the class "
            "that governs, with --class, and then assess the design in both."
        )
    rules = rule_sets.rule_set(inputs.rule_set)
    if not hasattr(rules, "lightest"):
        raise InputError(
            f"{inputs.ship.ice_class} cannot be optimised: its rules for frames are not at hand."
        )
    table = file.tables.get("optimise", {})
    own = _of_areas(table)
    for code in own.keys() - rules.AREAS.keys():
        raise file.error(f"[optimise.{code}] names no hull area. {suggestion(code, rules.AREAS)}")
    shared = {key: value for key, value in table.items() if key not in own}
    common = file.parsed(Ranges, shared, "optimise")

    def of_area(code: str) -> Ranges:
        # A list of profiles stands in for the sizes, so an area's own sizes end its inheritance.
        inherited = {k: v for k, v in shared.items() if k != "frames" or not own[code].keys() & _SIZE_KEYS}
        return file.parsed(Ranges, {**inherited, **own[code]}, f"optimise.{code}")

    return {code: of_area(code) if code in own else common for code in rules.AREAS}


def _of_areas(table: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in table.items() if isinstance(value, Mapping) and key[:1].isupper()}


def _idle_ranges(table: Mapping[str, Any], chosen: Iterable[str]) -> Iterator[str]:
    own = _of_areas(table)
    for code in own.keys() - set(chosen):
        yield f"[optimise.{code}] has no effect: nothing is sized in {code}."
    for name, keys in {"optimise": table, **{f"optimise.{code}": keys for code, keys in own.items()}}.items():
        if "frames" in keys and (idle := [key for key in _SIZE_KEYS if key in keys]):
            yield no_effect(idle, f"under [{name}], beside frames")
        elif set(keys.get("kinds", ())) == {"FB"} and (
            idle := [key for key in keys if key.startswith("flange")]
        ):
            yield no_effect(idle, f"under [{name}]: a flat bar has no flange")


def optimise(given: Result, ranges: Mapping[str, Ranges]) -> Optimum:
    ice, surfaces = given.ice, given.surface_m2
    lightest = rule_sets.rule_set(ice.rule_set).lightest  # type: ignore[attr-defined]
    present = {zone.area for zone in given.requirements.zones}
    before = {
        code: ice.ship.structure[code]
        for code, area in given.areas.items()
        if area.t_required_mm is not None and code in present
    }
    # An area with no scantlings of its own is compared with the lightest at its given spacing and framing.
    unsized = {
        code: replace(ranges[code], spacing_m=panel.spacing_m, framing=(panel.framing,))
        for code, panel in before.items()
        if panel.mass_kg_m2 is None
    }
    trials = _trials(given, ranges)

    def search(within: Mapping[str, Ranges]) -> dict[str, Panel | None]:
        with as_input_error():
            return dict(lightest(given.hull, ice.ship, ice.options, within, trials.by_area))

    # Another spacing or profile may make another bay the worst. It then joins those that are sized for.
    for _ in range(_MOST_ROUNDS):
        panels = search({code: ranges[code] for code in before})
        new = _assessed(given, panels)
        if not (new.framework and new.failing and trials.learn(new.framework)):
            break
    lightest_before = search(unsized)

    def mass_t(result: Result, code: str, panel: Panel | None) -> float | None:
        if panel is None or panel.mass_kg_m2 is None:
            return None
        if result.framework is not None:
            return true_mass_t(result.framework, code, panel)
        return panel.mass_kg_m2 * surfaces[code] / 1000

    choices = {
        code: Choice(
            panel,
            mass_t(new, code, panel),
            mass_t(given, code, lightest_before.get(code, before[code])),
            "the lightest at the given spacing and framing" if code in unsized else "the given design",
        )
        for code, panel in panels.items()
    }
    return Optimum(choices, new)


def _trials(given: Result, ranges: Mapping[str, Ranges]) -> CriticalBays:
    """The worst bays of the given design, and of the same with each kind of framing that may be chosen."""
    trials = CriticalBays()
    if given.framework is not None:
        for framing in FRAMING_DEG.keys() & {framing for own in ranges.values() for framing in own.framing}:
            file = _as_new(given.ship_file.overlaid(structure={"framing": framing}))
            trials.learn(Result.of(given.hull, file, ice_inputs(file)).framework or given.framework)
        trials.learn(given.framework)
    return trials


def _as_new(file: ShipFile) -> ShipFile:
    """A new design has no plates as built."""
    plates = {key: value for key, value in file.tables.get("plates", {}).items() if key != "as_built"}
    return replace(file, tables={**file.tables, "plates": plates}) if "plates" in file.tables else file


def _assessed(given: Result, panels: Mapping[str, Panel | None]) -> Result:
    old = _as_new(given.ship_file)
    notes = [*old.set_aside, *_idle_ranges(old.tables.get("optimise", {}), panels)]
    if given.ice.layout and any(stretch.structure for stretch in given.ice.layout.stretches):
        notes.append("What a stretch of [layout] gives as its own structure is kept, and is not optimised.")
    file = replace(old, tables={**old.tables, "structure": _structure(given, panels)}, set_aside=tuple(notes))
    return Result.of(given.hull, file, ice_inputs(file))


def _structure(given: Result, panels: Mapping[str, Panel | None]) -> dict[str, Any]:
    """The given `[structure]` with the chosen panels in it, less what described the old scantlings."""
    table = given.ship_file.tables.get("structure", {})
    shared = {key: value for key, value in table.items() if key in AS_BUILT_KEYS}
    result = {key: value for key, value in table.items() if key not in shared}
    for code in given.areas:
        own = table.get(code, {})
        own = {**{key: value for key, value in shared.items() if key not in lapsed(shared, own)}, **own}
        if (panel := panels.get(code)) is not None:
            own = {key: value for key, value in own.items() if key not in AS_BUILT_KEYS}
            own |= {key: getattr(panel, key) for key in CHOSEN_KEYS}
        if own:
            result[code] = own
    return result
