"""Warnings for keys that were given and change nothing, so that nobody counts on them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from icebelt.rules.structure import Panel, Structure


def unused(
    structure: Structure, keys: Iterable[str], codes: Iterable[str], used_in: Iterable[str], why: str
) -> Iterator[str]:
    """One warning for those of `keys` that serve none of the areas `used_in`."""
    codes, used_in = list(codes), list(used_in)
    found = {key: tables for key in keys if (tables := structure.idle(key, codes, used_in))}
    if found:
        tables = list(dict.fromkeys(table for own in found.values() for table in own))
        yield no_effect(found, f"under {', '.join(tables)}: {why}")


def unread(structure: Structure, codes: Iterable[str], read: Iterable[str]) -> Iterator[str]:
    """One warning for the keys of `[structure]` that a rule set does not read."""
    known = set(read)
    keys = [key for key in Panel.__dataclass_fields__ if key not in known]
    return unused(structure, keys, codes, (), "this rule set has no use for that")


def no_effect(keys: Iterable[str], rest: str) -> str:
    keys = list(keys)
    return f"{', '.join(keys)} {'have' if keys[1:] else 'has'} no effect {rest}."
