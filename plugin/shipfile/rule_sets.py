"""The ice rule sets, and which one serves a class.

A rule set is a package `icebelt.rules.NAME` that has what `RuleSet` lists. Its options are the ship
file's section `[NAME]`. To add one, add its name to `NAMES`. One that sizes frames also has
`lightest(hull, ship, options, ranges, bays)`, for the optimiser. One whose classes have other spellings
has `class_named(text)`. `Options.check()`, if there is one, refuses early what lacks.
"""

from __future__ import annotations

import importlib
import re
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any, Protocol, cast

from icebelt.plugin.errors import InputError
from icebelt.rules.measurements import HullForm
from icebelt.rules.requirements import Requirements
from icebelt.rules.ship import Ship

NAMES = ("polar", "rs", "fsicr")

# Cyrillic letters that look like Latin ones, as in a class copied from a Russian text.
_LOOKALIKES = str.maketrans("рсаеів", "pcaeib")


class RuleSet(Protocol):
    CLASSES: tuple[str, ...]
    """From the strongest to the weakest."""
    AREAS: Mapping[str, str]
    """Each area's name, by the code under which `[structure.CODE]` sets its structure."""
    Options: type
    """A dataclass of the keys of its section."""
    TEMPLATE: str
    """Its section in a new ship file."""

    def requirements(self, hull: HullForm, ship: Ship, options: Any, /) -> Requirements: ...


@cache
def rule_set(name: str) -> RuleSet:
    return cast(RuleSet, importlib.import_module(f"icebelt.rules.{name}"))


def find_classes(given: str | Sequence[str]) -> dict[str, str]:
    """A ship's classes by rule set, from one class, a list, or a text such as `PC6 + IA Super`."""
    texts = [given] if isinstance(given, str) else given
    found: dict[str, str] = {}
    for word in [word for text in texts for word in re.split("[+,;&]", text) if word.strip()] or [""]:
        name, ice_class = find_class(word.strip())
        if found.setdefault(name, ice_class) != ice_class:
            raise InputError(
                f"{found[name]} and {ice_class} are classes of one rule set. Give one of them, or set them "
                "side by side with `icebelt compare`."
            )
    return {name: found[name] for name in NAMES if name in found}


def spelt(given: str | Sequence[str]) -> str:
    return " + ".join(find_classes(given).values())


def find_class(text: str) -> tuple[str, str]:
    """The name of the rule set, and the class as the rule spells it: `pc 4` is PC4."""
    wanted = _bare(text)
    for name in NAMES:
        for ice_class in rule_set(name).CLASSES:
            if _bare(ice_class) == wanted:
                return name, ice_class
    for name in NAMES:
        if (named := getattr(rule_set(name), "class_named", None)) and (spelt := named(wanted)):
            return name, spelt
    known = ", ".join(ice_class for name in NAMES for ice_class in rule_set(name).CLASSES)
    hint = " For an icebreaker, add --icebreaker or icebreaker = true." if "icebreaker" in wanted else ""
    raise InputError(f"Unknown ice class '{text}'. Use one of: {known}.{hint}")


def _bare(text: str) -> str:
    return re.sub(r"[\s_\-–()]", "", text.casefold().translate(_LOOKALIKES)).replace("polarclass", "pc")
