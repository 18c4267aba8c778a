"""Read TOML as people type it and Windows saves it, and write it."""

from __future__ import annotations

import json
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from icebelt.geometry.errors import HullError
from icebelt.geometry.reading.text import decode_text
from icebelt.plugin.errors import InputError

MAX_BYTES = 2_000_000

_HULL_PATH = re.compile(r'^(\s*(?:ship\s*\.\s*)?hull\s*=\s*)"([^"\n]*\\[^"\n]*)"', re.MULTILINE)
# Strings and comments, which stay as they are, or a space that TOML does not know.
_ODD_SPACE = re.compile(r""""(?:\\.|[^"\\\n])*"|'[^'\n]*'|#.*|([\u00a0\u2000-\u200b\u202f\u3000\ufeff])""")
_HINTS = (
    (r"[“”„‘’«»]", 'Use straight quotes: "…".'),
    (r"=\s*[-+]?\d+,\d", "Write decimals with a point, and no thousands separator: 7.5."),
    (r"(?i)=\s*(true|false|yes|no)\s*(#|$)", "Write true or false, in lower case."),
    (r"=\s*[-+]?\.\d|=\s*\d+\.\s*(#|$)", "Write a digit on both sides of the point: 0.5, 7.0."),
    (r"=\s*[-+]?[\d.]+\s*[A-Za-z°]", "Write the number alone: its unit is in the key."),
    (r"=\s*[^\s\d\"'\[{]", "Put text in double quotes."),
    (r"^\s*[\w-]+\s*:", "Write key = value."),
    (r"\\", "Write a path in single quotes, or with forward slashes."),
)


def read_toml(path: Path) -> dict[str, Any]:
    try:
        if not path.is_file():
            what = "is not a file" if path.exists() else "does not exist"
            raise InputError(f"The ship file {path} {what}. Check the path; `icebelt init HULL` writes one.")
        if path.stat().st_size > MAX_BYTES:
            raise InputError(f"{path.name} is over {MAX_BYTES:,} bytes, too large for a ship file.")
        text = decode_text(path.read_bytes())
    except OSError as error:
        raise InputError(f"The ship file {path} cannot be opened: {error.strerror}.") from None
    except HullError as error:
        raise InputError(f"{path.name}: {error}") from None
    if not text.strip():
        raise InputError(f"{path.name} is empty. `icebelt init HULL` writes a ship file to start from.")
    text = _ODD_SPACE.sub(lambda match: " " if match[1] else match[0], _HULL_PATH.sub(_literal_path, text))
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path.name} {_explained(error, text)}") from None


def _literal_path(match: re.Match[str]) -> str:
    """In `"C:\\new\\tug.step"` the backslashes part folders; TOML would read a new line and a tab."""
    try:
        if tomllib.loads(f'path = "{match[2]}"')["path"].isprintable():
            return match[0]
    except tomllib.TOMLDecodeError:
        pass
    return match[1] + literal(match[2])


def _explained(error: Exception, text: str) -> str:
    place = re.fullmatch(r"(.*) \(at (?:line (\d+), column \d+|end of document)\)", str(error), re.DOTALL)
    if place is None:
        return "is not TOML. `icebelt init HULL` writes a ship file to start from."
    lines = text.rstrip("\n").split("\n")
    number = min(int(place[2] or len(lines)), len(lines))
    line = lines[number - 1].strip()
    if "overwrite" in place[1] or "twice" in place[1]:
        hint = "It is given twice; keep one."
    else:
        hint = next((hint for pattern, hint in _HINTS if re.search(pattern, line)), f"{place[1]}.")
    return f"cannot be read at line {number}: `{line[:80]}`. {hint}"


def literal(value: object) -> str:
    """A value as TOML writes it."""
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{_key(k)} = {literal(v)}" for k, v in value.items()) + " }"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(literal, value)) + "]"
    if isinstance(value, bool | int | float):
        return json.dumps(value)
    return json.dumps(str(value), ensure_ascii=False).replace("\x7f", "\\u007f")


def to_toml(table: Mapping[str, Any], name: str = "", listed: bool = False) -> str:
    lines, children = [], []
    for key, value in table.items():
        child = f"{name}.{_key(key)}".lstrip(".")
        if isinstance(value, Mapping):
            children.append(to_toml(value, child))
        elif isinstance(value, list | tuple) and value and all(isinstance(v, Mapping) for v in value):
            children += [to_toml(item, child, listed=True) for item in value]
        else:
            lines.append(f"{_key(key)} = {literal(value)}\n")
    if name and (lines or listed or not children):
        lines.insert(0, f"[[{name}]]\n" if listed else f"[{name}]\n")
    return "\n".join(part for part in ("".join(lines), *children) if part)


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else literal(key)
