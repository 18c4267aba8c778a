"""What a ship file tells an ice rule set, checked before the hull is read."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from icebelt.plugin.errors import InputError, as_input_error
from icebelt.plugin.shipfile import rule_sets
from icebelt.plugin.shipfile.document import ShipFile
from icebelt.plugin.shipfile.inheritance import lapsed
from icebelt.plugin.shipfile.layout import LayoutSection, PlatesSection
from icebelt.rules.combination import combined
from icebelt.rules.limits import suggestion
from icebelt.rules.measurements import Draught, HullForm
from icebelt.rules.requirements import Requirements
from icebelt.rules.ship import Ship
from icebelt.rules.structure import Panel, Structure

_NEEDED = {
    "ice_class": ("the ice class", "--class PC4"),
    "uiwl_m": ("the upper ice waterline", "--uiwl 7.5"),
    "liwl_m": ("the lower ice waterline", "--liwl 5.5"),
}


@dataclass(frozen=True)
class IceInputs:
    rule_set: str
    ship: Ship
    options: Any
    """The rule set's own section."""
    others: tuple[IceInputs, ...] = ()
    """The ship's further classes, each of another rule set."""
    layout: LayoutSection | None = None
    plates: PlatesSection | None = None

    @property
    def each(self) -> tuple[IceInputs, ...]:
        return (replace(self, others=()), *self.others)

    @property
    def ice_class(self) -> str:
        return " + ".join(own.ship.ice_class for own in self.each)

    def changed(self, change: Callable[[Ship], Ship]) -> IceInputs:
        """With this done to the ship, in every class."""
        return replace(self, ship=change(self.ship), others=tuple(own.changed(change) for own in self.others))

    def requirements(self, hull: HullForm) -> Requirements:
        with as_input_error():
            return combined(
                {
                    own.rule_set: rule_sets.rule_set(own.rule_set).requirements(hull, own.ship, own.options)
                    for own in self.each
                }
            )


def ice_inputs(file: ShipFile) -> IceInputs:
    section = file.ship
    if section.ice_class is None or section.uiwl_m is None or section.liwl_m is None:
        missing = {key: words for key, words in _NEEDED.items() if getattr(section, key) is None}
        what, flags = zip(*missing.values(), strict=True)
        listed = " and ".join(filter(None, (", ".join(what[:-1]), what[-1])))
        raise file.error(
            f"Give {listed}: {', '.join(missing)} in the ship file, or flags such as "
            f"{' '.join(flags)}. Draughts are in m above the baseline."
        )
    uiwl, liwl, each = _draught(section.uiwl_m), _draught(section.liwl_m), []
    layout = file.section("layout", LayoutSection) if "layout" in file.tables else None
    plates = file.section("plates", PlatesSection) if "plates" in file.tables else None
    for name, ice_class in rule_sets.find_classes(section.ice_class).items():
        options: Any = file.section(name, rule_sets.rule_set(name).Options)
        with as_input_error():
            ship = Ship(
                ice_class=ice_class,
                uiwl=uiwl,
                liwl=liwl,
                icebreaker=section.icebreaker,
                displacement_t=section.displacement_t,
                structure=replace(structure(file, name), stretches=tuple(_stretches(file, layout, name))),
            )
            if hasattr(options, "check"):
                options.check()
        each.append(IceInputs(name, ship, options))
    return replace(each[0], others=tuple(each[1:]), layout=layout, plates=plates)


def _stretches(file: ShipFile, layout: LayoutSection | None, rule_set: str) -> Iterator[Structure]:
    for number, stretch in enumerate(layout.stretches if layout else (), 1):
        try:
            yield structure(replace(file.overlaid(structure=stretch.structure), path=None), rule_set)
        except InputError as error:
            raise file.error(f"[layout.stretches] number {number}: {error}") from None


def structure(file: ShipFile, rule_set: str = rule_sets.NAMES[0]) -> Structure:
    """The areas of other rule sets are let through, so that one file serves a comparison."""
    table = file.tables.get("structure", {})
    common = _tidied({key: value for key, value in table.items() if not isinstance(value, Mapping)})
    own = {code: _tidied(keys) for code, keys in table.items() if isinstance(keys, Mapping)}
    for code in own:
        if not any(code in rule_sets.rule_set(name).AREAS for name in rule_sets.NAMES):
            known = rule_sets.rule_set(rule_set).AREAS
            raise file.error(f"[structure.{code}] names no hull area. {suggestion(code, known)}")
    inherited, passed_over = {}, dict[tuple[str, str], list[str]]()
    for code, keys in own.items():
        gone = lapsed(common, keys)
        inherited[code] = {key: value for key, value in common.items() if key not in gone}
        for pair in gone.items():
            passed_over.setdefault(pair, []).append(code)
    return Structure(
        file.parsed(Panel, common, "structure"),
        {code: file.parsed(Panel, inherited[code] | keys, f"structure.{code}") for code, keys in own.items()},
        frozenset((code, key) for code, keys in {"": common, **own}.items() for key in keys),
        tuple(
            f"{key} under [structure] has no effect in {', '.join(codes)}, where {owner} differs."
            for (key, owner), codes in passed_over.items()
        ),
    )


def _tidied(table: Mapping[str, Any]) -> dict[str, Any]:
    table = dict(table)
    if isinstance(framing := table.get("framing"), str):
        try:
            table["framing"] = float(framing.strip().removesuffix("°"))
        except ValueError:
            table["framing"] = framing.strip().lower()
    for key in ("grade", "frame_grade", "material_class"):
        if isinstance(table.get(key), str):
            table[key] = table[key].strip().upper()
    return table


def _draught(given: float | Draught) -> Draught:
    return given if isinstance(given, Draught) else Draught(given, given)
