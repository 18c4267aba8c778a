"""A ship file's tables, with flags or keywords laid over them."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from icebelt.geometry.reading.text import decoded, legible
from icebelt.plugin.errors import InputError, as_input_error
from icebelt.plugin.processes import ahead, heartbeat
from icebelt.plugin.shipfile import rule_sets
from icebelt.plugin.shipfile.inheritance import making_way
from icebelt.plugin.shipfile.sections import FrameTable, ShipSection, tidied
from icebelt.plugin.shipfile.syntax import read_toml
from icebelt.plugin.shipfile.validation import parse, plain
from icebelt.rules.limits import suggestion

if TYPE_CHECKING:
    from icebelt.geometry import Hull

T = TypeVar("T")

_LAID = ("layout", "plates")
"""These have an effect even when they are empty."""
# A section is read, and so checked, only by the command that owns it.
SECTIONS = tuple(
    dict.fromkeys(
        (
            "ship",
            "structure",
            "frames",
            *_LAID,
            *rule_sets.NAMES,
            "optimise",
            "grillage",
            "equipment",
            "flooding",
        )
    )
)


@dataclass(frozen=True)
class ShipFile:
    tables: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    path: Path | None = None
    """None where there is no file, only flags or keywords."""
    warnings: tuple[str, ...] = ()
    """Why the file's text may have been misread."""
    set_aside: tuple[str, ...] = ()
    """A warning for each key of the file that a flag or keyword has outdated."""

    def __post_init__(self) -> None:
        for name, table in self.tables.items():
            if name in ShipSection.__dataclass_fields__:
                raise self.error(f"{name} stands outside any section. Put the line [ship] above it.")
            if name not in SECTIONS:
                raise self.error(f"There is no section [{name}]. {suggestion(name, SECTIONS)}")
            if not isinstance(table, Mapping):
                raise self.error(f"{name} is a section. Write it as [{name}], with its keys below.")

    @classmethod
    def open(cls, source: str | os.PathLike[str]) -> ShipFile:
        """A ship file; or, for any path that does not end in `.toml`, one that just names that hull."""
        path = Path(source)
        if path.name.lower().endswith((".toml", ".toml.txt")):  # Notepad adds .txt
            tables = read_toml(path)
            return cls(tables, path, _doubts(tables, path))
        return cls({"ship": {"hull": os.fspath(path)}})

    def overlaid(self, **sections: Mapping[str, Any] | None) -> ShipFile:
        """With these keys in place of its own. A key that is None changes nothing.

        A key of `[structure]` also replaces that key in each area of the file.
        """
        tables, notes = making_way(self.tables, plain(sections))
        for name, given in sections.items():
            own, new = tables.get(name, {}), plain(given)
            if name == "structure" and isinstance(new, Mapping):
                own = {
                    key: {k: v for k, v in value.items() if k not in new}
                    if isinstance(value, Mapping)
                    else value
                    for key, value in own.items()
                }
            if new not in (None, {}) or (new == {} and name in _LAID):
                tables[name] = _merged(own, new)
        return replace(self, tables=tables, set_aside=(*self.set_aside, *notes))

    def section(self, name: str, kind: type[T]) -> T:
        """The section as a `kind`, a dataclass or pydantic model; a missing one is read as empty."""
        return self.parsed(kind, self.tables.get(name, {}), name)

    def parsed(self, kind: type[T], table: object, where: str) -> T:
        try:
            return parse(kind, table, where)
        except InputError as error:
            raise self.error(str(error)) from None

    def error(self, message: str) -> InputError:
        if self.path is not None:
            return InputError(f"{self.path.name}: {message}")
        return InputError(message.removeprefix("[ship] ").removeprefix("[structure] "))

    @cached_property
    def ship(self) -> ShipSection:
        return self.parsed(ShipSection, tidied(dict(self.tables.get("ship", {}))), "ship")

    @cached_property
    def frame_table(self) -> FrameTable | None:
        return self.section("frames", FrameTable) if "frames" in self.tables else None

    @property
    def hull_path(self) -> Path:
        if not self.ship.hull:
            raise self.error('No hull is named. Add hull = "hull.step" under [ship].')
        return self.beside(os.fspath(self.tables["ship"]["hull"]))

    def beside(self, name: str) -> Path:
        """A file that the ship file names, also if that was written on Windows."""
        folder = Path() if self.path is None else self.path.parent
        spellings = (name, name.strip().replace("\\", "/"))
        paths = [folder / os.path.expanduser(spelling) for spelling in spellings]  # noqa: PTH111
        return next((path for path in paths if os.path.exists(path)), paths[-1])  # noqa: PTH110

    @property
    def name(self) -> str:
        return self.ship.name or legible(self.stem)

    @property
    def stem(self) -> str:
        """The file's name without its extensions."""
        path = self.path or self.hull_path
        return Path(path.stem).stem if path.name.lower().endswith((".gz", ".toml.txt")) else path.stem

    @property
    def input_paths(self) -> tuple[Path, ...]:
        """What no output may replace."""
        hull = self.hull_path if self.ship.hull else None
        return tuple(filter(None, (self.path, hull, self.as_built_path)))

    @property
    def as_built_path(self) -> Path | None:
        name = self.tables.get("plates", {}).get("as_built")
        return self.beside(name) if isinstance(name, str) else None

    def load_hull(self, progress: Callable[[str], None] | None = None, source: object = None) -> Hull:
        """The hull that the file names, or `source` in its place, read with the file's hull options."""
        options, source = self.ship.hull_options, self.hull_path if source is None else source
        from icebelt.geometry import Hull, load_hull

        if isinstance(source, Hull):
            return source
        if isinstance(source, Path):
            heartbeat.expect(source)
        with as_input_error():
            return load_hull(ahead.delegated(source), progress=progress, **options)


def _doubts(tables: Mapping[str, Any], path: Path) -> tuple[str, ...]:
    """A guessed encoding matters only where a value, not a comment, has letters outside ASCII."""
    if repr(tables).isascii() or (doubt := decoded(path.read_bytes()).doubt) is None:
        return ()
    return (f"{path.name} may have garbled names. {doubt}",)


def _merged(own: Any, new: Any) -> Any:
    if not (isinstance(own, Mapping) and isinstance(new, Mapping)) or new.keys() >= {"aft", "fore"}:
        return new  # a whole waterline keeps no knee of the old one
    return {**own, **{key: _merged(own.get(key), value) for key, value in new.items()}}
