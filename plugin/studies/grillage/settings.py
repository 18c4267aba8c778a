"""The ship file's `[grillage]`. Plating and local frames come from `[structure]`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

from icebelt.plugin.errors import InputError
from icebelt.plugin.shipfile import ShipFile
from icebelt.plugin.studies.grillage.sections import net_section
from icebelt.rules.limits import suggestion, within
from icebelt.rules.polar.grillage import BELT_AREAS

DEFAULT_HARDENING_MPA = 1000.0
_NEAREST_M = 0.1

_EXAMPLE = 'bulkheads_m = [44.0, 52.0], decks_m = [4.6, 10.0] and web_frame = "T 700x16 + 200x20"'


@dataclass(frozen=True, kw_only=True)
class Settings:
    bulkheads_m: tuple[float, ...]
    decks_m: tuple[float, ...]
    web_frame: str
    web_frames_m: tuple[float, ...] | None = None
    stringer: str | None = None
    stringers_m: tuple[float, ...] | None = None
    double_side_m: float | None = None
    inner_skin_mm: float | None = None
    inner_frame: str | None = None
    shell_above_mm: float | None = None
    yield_mpa: float | None = None
    hardening_mpa: float | None = None
    refinement: int = 1

    def __post_init__(self) -> None:
        for key, inner_key, high_m in (("bulkheads_m", "web_frames_m", 600), ("decks_m", "stringers_m", 60)):
            ends, inner = getattr(self, key), getattr(self, inner_key)
            if len(ends) != 2:
                raise ValueError(f"{key} takes two positions, as in {_EXAMPLE}.")
            for end in ends:
                within(key, end, 0, high_m, "m")
            if abs(ends[1] - ends[0]) < 1:
                raise ValueError(f"The two positions of {key} must be at least 1 m apart.")
            for position in inner or ():
                within(inner_key, position, min(ends) + _NEAREST_M, max(ends) - _NEAREST_M, "m")
            if any(b - a < _NEAREST_M for a, b in pairwise(sorted(inner or ()))):
                raise ValueError(
                    f"Two positions of {inner_key} are less than {_NEAREST_M:g} m apart. Keep one."
                )
            if inner == ():
                raise ValueError(f"{inner_key} is empty. Give positions, or leave the key out.")
        within("double_side_m", self.double_side_m, 0.4, 5, "m")
        within("inner_skin_mm", self.inner_skin_mm, 3, 250, "mm")
        within("shell_above_mm", self.shell_above_mm, 3, 250, "mm")
        within("yield_mpa", self.yield_mpa, 200, 1000, "MPa")
        within("hardening_mpa", self.hardening_mpa, 10, 10_000, "MPa")
        within("refinement", self.refinement, 1, 4)
        for key, needed in (
            ("stringers_m", "stringer"),
            ("double_side_m", "inner_skin_mm"),
            ("inner_skin_mm", "double_side_m"),
            ("inner_frame", "double_side_m"),
        ):
            if getattr(self, key) is not None and getattr(self, needed) is None:
                raise ValueError(f"{key} needs {needed} as well.")
        for key in ("web_frame", "stringer", "inner_frame"):
            if (profile := getattr(self, key)) is not None:
                net_section(key, profile, 0.0)


def area_code(text: str) -> str:
    """The ice-belt area as the rule spells it."""
    for code in BELT_AREAS:
        if code.casefold() == text.strip().casefold():
            return code
    raise InputError(
        f"'{text}' is not an area of the ice belt, where the rule puts a grillage's load. "
        f"Use one of: {', '.join(BELT_AREAS)}."
    )


def read_settings(file: ShipFile, area: str) -> Settings:
    """`[grillage]`, with the keys of `[grillage.AREA]` laid over it."""
    table = file.tables.get("grillage", {})
    common = {key: value for key, value in table.items() if not isinstance(value, Mapping)}
    for code in sorted(table.keys() - common.keys() - set(BELT_AREAS)):
        raise file.error(f"[grillage.{code}] names no area of the ice belt. {suggestion(code, BELT_AREAS)}")
    if not common and area not in table:
        raise file.error(f"There is no [grillage] for {area}. Add one to the ship file, with {_EXAMPLE}.")
    where = f"grillage.{area}" if area in table else "grillage"
    return file.parsed(Settings, common | dict(table.get(area, {})), where)
