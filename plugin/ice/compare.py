"""One hull across classes, or several hulls, side by side."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from icebelt.plugin.errors import InputError
from icebelt.plugin.ice.result import Result
from icebelt.plugin.ice.tabulation import rounded_up
from icebelt.plugin.shipfile import IceInputs, ShipFile, ice_inputs, rule_sets
from icebelt.plugin.shipfile.inheritance import classes_of, without_class_values
from icebelt.rules.requirements import Status

if TYPE_CHECKING:
    from icebelt.geometry import Hull

_MARKS = {
    "–": "– no ice requirement",
    "outside": "outside: outside the rule",
    "n/a": "n/a: not assessed",
    "*": "* provisional",
    "≥": "≥ incomplete",
}


@dataclass(frozen=True)
class AreaSummary:
    name: str
    status: Status
    t_net_mm: float | None
    t_required_mm: float | None
    t_plate_mm: float | None
    surface_m2: float
    plate_mass_t: float | None


@dataclass(frozen=True, kw_only=True)
class Variant:
    source: str
    notation: str | None
    """None if the variant failed before its class was known."""
    error: str | None = None
    areas: Mapping[str, AreaSummary] = field(default_factory=dict)
    plate_mass_t: float | None = None
    complete: bool = False
    """Whether `plate_mass_t` is that of all the shell that needs strengthening."""
    required_power_kw: float | None = None
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    outside_rule: tuple[str, ...] = ()


def sweep(file: ShipFile, classes: Sequence[str]) -> Sequence[str]:
    """The classes for a single hull: those named, or all of one rule set unless there are several."""
    if len(classes) > 1:
        return classes
    named = classes[0] if classes else file.ship.ice_class
    return rule_sets.rule_set(next(iter(rule_sets.find_classes(named) if named else rule_sets.NAMES))).CLASSES


def variants(
    source: str,
    open_file: Callable[[], ShipFile],
    classes: Sequence[str | None],
    progress: Callable[[str], None],
    meant: str | None = None,
) -> Iterator[Variant]:
    """One hull in each class; None is that of its ship file. It is read once, and no fault raises.

    `meant` is the class that the file's loads are for, should the file not say.
    """
    hull: Hull | str | None = None
    for ice_class in classes:
        try:
            file = _in_class(open_file(), ice_class, classes, meant)
            inputs = ice_inputs(file)
            if hull is None:
                hull = _loaded(file, progress)
            if isinstance(hull, str):
                raise InputError(hull)
            progress(f"Assessing {source} as {inputs.ice_class}")
            yield _variant(source, hull, file, inputs)
        except Exception as error:  # one bad variant must not cost the user the others
            yield Variant(source=source, notation=ice_class, error=_described(error))


def _in_class(
    file: ShipFile, ice_class: str | None, classes: Sequence[str | None], meant: str | None
) -> ShipFile:
    """A given load serves one class. Where the file does not say which, it cannot serve several."""
    own, file = classes_of(file.tables), file.overlaid(ship={"ice_class": ice_class})
    if ice_class is None:
        return file
    named, compared = rule_sets.find_classes(ice_class), [rule_sets.find_classes(c) for c in classes if c]
    # Another column's section is not idle.
    others = {name for each in compared for name in each} - named.keys()
    tables, notes = {name: table for name, table in file.tables.items() if name not in others}, list[str]()
    for name in named.keys() - own.keys() if ice_class != meant else ():
        if len({each[name] for each in compared if name in each}) > 1:
            tables, said = without_class_values(
                tables, name, "is for one class, which ice_class does not name"
            )
            notes += said
    return replace(file, tables=tables, set_aside=(*file.set_aside, *notes))


def _loaded(file: ShipFile, progress: Callable[[str], None]) -> Hull | str:
    try:
        return file.load_hull(progress)
    except Exception as error:
        return _described(error)


def _described(error: Exception) -> str:
    return str(error) if isinstance(error, InputError) else f"Unexpected {type(error).__name__}: {error}"


def _variant(source: str, hull: Hull, file: ShipFile, inputs: IceInputs) -> Variant:
    result = Result.of(hull, file, inputs)
    masses = result.plate_mass_t
    return Variant(
        source=source,
        notation=result.requirements.notation,
        areas={
            code: AreaSummary(
                area.name.removesuffix(f" ({result.requirements.class_of.get(code)})"),
                area.status,
                area.t_net_mm,
                area.t_required_mm,
                area.t_plate_mm,
                result.surface_m2[code],
                masses.get(code),
            )
            for code, area in result.areas.items()
        },
        plate_mass_t=sum(masses.values()) if masses else None,
        complete=all(
            area.status in (Status.REQUIRED, Status.NO_REQUIREMENT) for area in result.areas.values()
        ),
        required_power_kw=result.requirements.required_power_kw,
        warnings=result.warnings,
        assumptions=result.assumptions,
        outside_rule=result.requirements.outside_rule,
    )


def labels(found: Sequence[Variant]) -> list[str]:
    """A column heading for each, from whatever differs among them."""
    several = len({variant.source for variant in found}) > 1
    return [
        "\n".join(
            filter(
                None,
                (variant.source if several else None, (variant.notation or "").replace(" Icebreaker", "")),
            )
        )
        or variant.source
        for variant in found
    ]


def area_names(found: Sequence[Variant]) -> dict[str, str]:
    """By code. Two rule sets' codes look alike, so a row needs its name."""
    return {code: area.name for variant in found for code, area in variant.areas.items()}


def cell(variant: Variant, code: str) -> str:
    """An area's plate thickness in mm, or a word for why it has none."""
    area = variant.areas.get(code)
    if area is None:
        return ""
    if area.t_plate_mm is not None:
        return f"{area.t_plate_mm:.1f}" + ("*" if area.status is Status.PROVISIONAL else "")
    if area.t_net_mm is not None:
        return f"{rounded_up(area.t_net_mm)} net*"
    return {Status.NO_REQUIREMENT: "–", Status.OUTSIDE_RULE: "outside"}.get(area.status, "n/a")


def mass(variant: Variant) -> str:
    if variant.plate_mass_t is None:
        return "failed" if variant.error else "n/a"
    return f"{'' if variant.complete else '≥ '}{variant.plate_mass_t:.0f}"


def powers(found: Sequence[Variant]) -> list[str]:
    """The engine output that each class requires; empty if none gives one."""
    figures = [variant.required_power_kw for variant in found]
    return ["n/a" if kw is None else str(math.ceil(kw)) for kw in figures] if any(figures) else []


def key(found: Sequence[Variant]) -> str:
    """What the marks mean that stand in this comparison."""
    cells = (cell(variant, code) for variant in found for code in variant.areas)
    shown = " ".join([*cells, *map(mass, found), *powers(found)])
    return "; ".join(meaning for mark, meaning in _MARKS.items() if mark in shown)
