"""Keys that hold only beside another key, and so lapse where that one is replaced."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from icebelt.plugin.errors import InputError
from icebelt.plugin.shipfile import rule_sets
from icebelt.plugin.shipfile.sections import tidied
from icebelt.rules.structure import Panel

Table = Mapping[str, Any]

_PROFILE_KEYS = ("gauged_web_mm", "gauged_flange_mm", "web_stiffener_spacing_mm", "web_stiffener_height_mm")
_BELONGS_TO = {"frame_span_m": "span_m", "gauged_mm": "thickness_mm", **dict.fromkeys(_PROFILE_KEYS, "frame")}
_DEFAULTS = vars(Panel())


def lapsed(old: Table, new: Table) -> dict[str, str]:
    """The keys of a panel `old` that do not hold under `new`, each with the key that it belonged to."""

    def replaced(owner: str) -> bool:
        before = old.get(owner, _DEFAULTS[owner])
        return before is not None and new.get(owner, before) != before

    return {key: owner for key, owner in _BELONGS_TO.items() if key in old.keys() - new and replaced(owner)}


def making_way(tables: Table, new: Table) -> tuple[dict[str, Any], list[str]]:
    """A file's tables less what flags or keywords have outdated, and a sentence on each thing left out."""
    tables, notes = dict(tables), list[str]()
    if isinstance(panel := new.get("structure"), Mapping) and "structure" in tables:
        tables["structure"] = _structure_under(tables["structure"], panel, notes)
    others = classes_of(new)
    for name, own in classes_of(tables).items():
        if others.get(name, own) != own:
            tables, said = without_class_values(tables, name, f"is for {own}")
            notes += said
    return tables, notes


def classes_of(tables: Table) -> dict[str, str]:
    """By rule set. A wrong class is left out here, and is refused where it is read."""
    ship = tables.get("ship")
    text = tidied(dict(ship)).get("ice_class") if isinstance(ship, Mapping) else None
    try:
        return rule_sets.find_classes(text) if isinstance(text, str) else {}
    except InputError:
        return {}


def without_class_values(tables: Table, rule_set: str, why: str) -> tuple[dict[str, Any], list[str]]:
    """The tables less the loads and factors that a rule set lists as holding for one class."""
    dropped: list[str] = []

    def pruned(table: Any, keys: list[str], path: str) -> Any:
        if not isinstance(table, Mapping):
            return table
        chosen = [key for key in table if keys[0] in (key, "*")]
        if keys[1:]:
            return {**table, **{key: pruned(table[key], keys[1:], f"{path}{key}.") for key in chosen}}
        dropped.extend(path + key for key in chosen)
        return {key: value for key, value in table.items() if key not in chosen}

    for key in getattr(rule_sets.rule_set(rule_set), "FOR_ONE_CLASS", ()):
        tables = pruned(tables, [rule_set, *key.split(".")], "")
    note = f"What the ship file gives as {', '.join(dropped)} {why}, and has no effect in this class."
    return dict(tables), [note] if dropped else []


def _structure_under(old: Table, new: Table, notes: list[str]) -> dict[str, Any]:
    def kept(table: Table, gone: Mapping[str, str], where: str) -> dict[str, Any]:
        notes.extend(
            f"{key} under [{where}] has no effect: the {owner} that it belongs to is overridden."
            for key, owner in gone.items()
            if key in table
        )
        return {key: value for key, value in table.items() if key not in gone}

    result = kept(old, lapsed(old, new), "structure")
    for code, own in old.items():
        if isinstance(own, Mapping):
            newer = {**new, **new[code]} if isinstance(new.get(code), Mapping) else new
            result[code] = kept(own, lapsed({**old, **own}, newer), f"structure.{code}")
    return result
