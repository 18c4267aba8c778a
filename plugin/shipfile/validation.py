"""Turn a table of the ship file into a typed object, or into one clear message."""

from __future__ import annotations

import dataclasses
import json
import types
import typing
from collections.abc import Mapping
from functools import cache
from os import PathLike, fspath
from typing import TYPE_CHECKING, Any, TypeVar

from pydantic import BaseModel, ConfigDict, TypeAdapter, ValidationError

from icebelt.geometry.reading.text import legible
from icebelt.plugin.errors import InputError
from icebelt.plugin.shipfile import rule_sets
from icebelt.plugin.shipfile.sections import ShipSection
from icebelt.plugin.shipfile.syntax import literal
from icebelt.rules.limits import suggestion
from icebelt.rules.structure import Panel

if TYPE_CHECKING:
    from pydantic_core import ErrorDetails

T = TypeVar("T")

_WANTED = {
    "float_type": "a number",
    "finite_number": "a finite number",
    "int_type": "a whole number",
    "bool_type": "true or false",
    "string_type": "text in quotes",
    "tuple_type": "a list in [ ]",
    "list_type": "a list in [ ]",
    "dict_type": "a table",
    "dataclass_type": "a table",
    "model_type": "a table",
}
_UNKNOWN_KEY = ("unexpected_keyword_argument", "extra_forbidden")


def parse(kind: type[T], table: object, where: str) -> T:
    """`table` as a `kind`: a dataclass or a pydantic model. `where` is the section's name.

    Unknown keys, NaN and values of another type are refused: `true` is not 1, nor `"7,5"` a number.
    A `ValueError` raised by the class's own checks becomes the message.
    """
    try:
        # Through JSON, since only there does strict validation take a table for a dataclass.
        text = legible(json.dumps([table], default=_plain, ensure_ascii=False))
        parsed: list[T] = _adapter(kind).validate_json(text, strict=True)  # type: ignore[arg-type]
    except ValidationError as error:
        raise InputError(_message(kind, table, where, error.errors())) from None
    return parsed[0]


def plain(value: Any) -> Any:
    """Tables, lists, numbers and text only, with nothing that is None."""
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items() if item is not None}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return value if value is None or isinstance(value, str | int | float) else plain(_plain(value))


def _plain(value: Any) -> Any:
    if dataclasses.is_dataclass(value):
        return vars(value)
    if isinstance(value, PathLike):
        return fspath(value)
    if hasattr(value, "tolist"):  # numpy's numbers and arrays
        return value.tolist()
    return dict(value) if isinstance(value, Mapping) else str(value)


@cache
def _adapter(kind: Any) -> TypeAdapter[Any]:
    return TypeAdapter(list[kind], config=ConfigDict(extra="forbid", allow_inf_nan=False))


def _message(kind: Any, table: object, where: str, errors: list[ErrorDetails]) -> str:
    # A misspelt key is also a missing one; a value that fits no side of a union fails once for each.
    error = min(errors, key=lambda e: (e["type"] not in _UNKNOWN_KEY, e["type"] in _WANTED))
    path = _path(table, error)
    *parents, key = path or [""]

    def section(parts: list[str | int]) -> str:
        names = ".".join([where, *(part for part in parts if isinstance(part, str))])
        numbers = [f" number {part + 1}" for part in parts if isinstance(part, int)]
        return f"[{names}]{''.join(numbers)}"

    if error["type"] in _UNKNOWN_KEY:
        lacks_unit = any(known.startswith(f"{key}_") for known in _keys(kind, parents))
        home = None if parents or lacks_unit else _home(str(key), where)
        mend = f"Put it under [{home}]." if home else suggestion(str(key), _keys(kind, parents))
        return f"{section(parents)} has no key '{key}'. {mend}"
    if error["type"] == "missing":
        return f"{section(parents)} needs {key}."
    if error["type"] in ("value_error", "assertion_error"):
        return f"{section(path)} {error['ctx']['error']}"
    if isinstance(key, int):
        key = f"item {key + 1} of {parents.pop() if parents else where}"
    wanted = _WANTED.get(error["type"]) or error["msg"].removeprefix("Input should be ")
    if isinstance(error["input"], str) and error["type"] in ("float_type", "int_type", "bool_type"):
        wanted += (
            ", without quotes" if error["type"] == "bool_type" else " such as 7.5, without quotes or unit"
        )
    return f"{section(parents)} {key} is {literal(error['input'])[:80]}; give {wanted}.".replace(
        "]  is", "] is"
    )


def _home(key: str, where: str) -> str | None:
    """The section that has this key, if it was put in another of those that `assess` reads."""
    kinds: dict[str, type] = {"ship": ShipSection, "structure": Panel}
    if where in kinds:
        kinds |= {name: rule_sets.rule_set(name).Options for name in rule_sets.NAMES}
    elif where not in rule_sets.NAMES:
        return None
    homes = [name for name, kind in kinds.items() if key in _keys(kind, [])]
    return homes[0] if len(homes) == 1 else None


def _path(table: Any, error: ErrorDetails) -> list[str | int]:
    """The error's location without the names that pydantic gives to the sides of a union."""
    path: list[str | int] = []
    location = error["loc"][1:]
    for part in location:
        inside = isinstance(table, Mapping) and part in table
        if inside or (isinstance(table, list | tuple) and isinstance(part, int) and part < len(table)):
            table = table[part]
            path.append(part)
    return [*path, location[-1]] if error["type"] == "missing" else path


def _keys(kind: Any, path: list[str | int]) -> list[str]:
    origin, arguments = typing.get_origin(kind), typing.get_args(kind)
    if origin is typing.Annotated:
        return _keys(arguments[0], path)
    if origin in (typing.Union, types.UnionType):
        return [key for side in arguments for key in _keys(side, path)]
    if origin is not None:
        return _keys(arguments[-1] if issubclass(origin, Mapping) else arguments[0], path[1:])
    if dataclasses.is_dataclass(kind):
        names = [field.name for field in dataclasses.fields(kind)]
        hints = {name: hint for name, hint in typing.get_type_hints(kind).items() if name in names}
    elif isinstance(kind, type) and issubclass(kind, BaseModel):
        hints = {field.alias or name: field.annotation for name, field in kind.model_fields.items()}
    else:
        return []
    return _keys(hints.get(str(path[0])), path[1:]) if path else list(hints)
