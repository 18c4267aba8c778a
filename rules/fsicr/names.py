"""The classes as people and class societies write them."""

from __future__ import annotations

import re

_WORDS = re.compile(r"finnish|swedish|baltic|fsicr|class|ice|fs|[\s_\-–/().]")
_SPELLINGS = {
    "IA Super": ("1asuper", "1as", "1a*", "1aa", "e4", "b1*", "l1a"),
    "IA": ("1a", "e3", "b1"),
    "IB": ("1b", "e2", "b2"),
    "IC": ("1c", "e1", "b3"),
}


def class_named(text: str) -> str | None:
    """`1AS`, `ICE-1A*` and `E4` are IA Super. The Russian Register's classes have rules of their own."""
    bare = _WORDS.sub("", text.casefold()).replace("i", "1")
    return next((name for name, spellings in _SPELLINGS.items() if bare in spellings), None)
