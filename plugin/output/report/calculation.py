"""A rule set's results laid out as a calculation. Nothing is computed: each value brings its working."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import is_dataclass
from typing import Any

from icebelt.plugin.ice.tabulation import Tabulation, as_tabled
from icebelt.plugin.output.report.checks import checks_table, sentence
from icebelt.plugin.output.report.page import Block, Cell, Notes, Part, Step
from icebelt.rules.figure import Figure, Finding, Grade, children, leaves
from icebelt.rules.notation import number, symbol, written
from icebelt.rules.requirements import Chart, Check

Value = Figure | Finding
_READING = "Angles are in degrees. Values are printed to five digits and carried in full."
_MOST_IN_A_SUMMARY = 7
_SHOWN_ELSEWHERE = ("code", "name", "reason", "rule_set")


def calculation(tree: object, titles: Mapping[str, str] | None = None) -> list[Block]:
    """A part for each branch of the tree, and the key to the source grades.

    `titles` names parts by their dotted paths; the others are named after their keys.
    """
    items = _Layout(tree, titles or {}).items(tree, "")
    loose = [item for item in items if not isinstance(item, Part)]
    parts = [Part("General", "_general", loose)] * bool(loose) + [i for i in items if isinstance(i, Part)]
    grades = Tabulation(
        "Source grades", ("Grade", "Meaning"), [(g, sentence(g.meaning)) for g in Grade], left=2
    )
    return [_READING, *parts, grades] if parts else []


class _Layout:
    def __init__(self, tree: object, titles: Mapping[str, str]) -> None:
        self._titles = titles
        self._paths: dict[Hashable, str] = {}
        for path, value in leaves(tree, Value):
            self._paths.setdefault(_key(value), path)
        self._supporting: dict[Hashable, str] = {}
        self._supporting_count = 0

    def items(self, node: object, path: str) -> list[Step | Block]:
        items: list[Step | Block] = []
        if isinstance(reason := getattr(node, "reason", None), str):
            items.append(Notes("", [sentence(reason)], "warning"))
        alike = [(f"{path}.{key}", child) for key, child in children(node) if _headline(child)]
        if path and len(alike) > 1 and len({type(child) for _, child in alike}) == 1:
            rows = {self._title(below, child): (below, child) for below, child in alike}
            items.append(headline_table("", rows, by_symbol=True))
        checks = []
        for key, child in self._in_order_of_use(node, path):
            below = f"{path}.{key}" if path else key
            if isinstance(child, Value):
                items += self._steps(child, below)
            elif isinstance(child, Check):
                checks.append(child)
                for own, value in leaves(child, Value, below):
                    items += self._steps(value, own) if self._paths[_key(value)] == own else []
            elif isinstance(child, Chart):
                items.append(child)
            elif type(child) is str and is_dataclass(node) and key not in _SHOWN_ELSEWHERE:
                items.insert(0, f"{_words(key)}: {child.replace('non_', 'non-')}")
            elif any(children(child)):
                if below.count(".") < 2 and not key.isdigit():
                    self._supporting = {}  # a reader of one part need not leave it for a table value
                if inside := self.items(child, below):
                    items.append(Part(self._title(below, child), below, inside, _summary(child)))
        return [*items, checks_table(checks)] if checks else items

    def _in_order_of_use(self, node: object, path: str) -> list[tuple[str, object]]:
        """A dataclass lists its outcome first; a calculation must first have what that comes from."""
        members = dict(children(node))
        if not is_dataclass(node):
            return list(members.items())
        prefix = f"{path}." if path else ""
        ordered: list[tuple[str, object]] = []

        def take(key: str) -> None:
            if key in members:
                member = members.pop(key)
                for _, value in leaves(member, Value):
                    for source in self._source_paths(value):
                        if source.startswith(prefix):
                            take(source.removeprefix(prefix).partition(".")[0])
                ordered.append((key, member))

        for key in list(members):
            take(key)
        return ordered

    def _source_paths(self, value: Value) -> Iterator[str]:
        for source in _sources(value).values():
            yield from (
                [self._paths[_key(source)]] if _key(source) in self._paths else self._source_paths(source)
            )

    def _steps(self, value: Value, anchor: str) -> list[Step]:
        """The value's step, after one for each of its sources that has no place of its own in the tree."""
        before, anchors = [], {}
        for name, source in _sources(value).items():
            identity = _identity(source)
            if _key(source) not in self._paths and identity not in self._supporting:
                self._supporting_count += 1
                self._supporting[identity] = f"_{self._supporting_count}"
                before += self._steps(source, self._supporting[identity])
            anchors[symbol(name)] = self._paths.get(_key(source)) or self._supporting[identity]
        working = value.working
        step = Step(
            anchor=anchor,
            label=working.label,
            symbol=working.symbol if isinstance(value, Figure) else "",
            value=number(value),
            unit=working.unit,
            formula=written(working.formula) if working.formula else "",
            numbers=written(working.formula, working.inputs) if working.formula else "",
            sources=anchors,
            remark=" ".join(_remarks(value)),
            clause=working.clause,
            grade=working.grade,
            weakest_grade=working.weakest_grade,
        )
        return [*before, step]

    def _title(self, path: str, node: object) -> str:
        *parents, key = path.split(".")
        name = getattr(node, "name", None)
        if path in self._titles or isinstance(name, str):
            return self._titles.get(path) or str(name)
        if key.isdigit():
            key = f"{parents[-1].removesuffix('s') if parents else ''} {int(key) + 1}".strip()
        return _words(key)


def _words(key: str) -> str:
    words = key.replace("non_", "non-").replace("_", " ")
    return words[:1].upper() + words[1:]


def _sources(value: Value) -> dict[str, Value]:
    return {name: source for name, source in value.working.inputs.items() if isinstance(source, Value)}


def _key(value: Value) -> Hashable:
    """A measurement taken twice is one measurement; two equal results are still two."""
    return _identity(value) if value.working.grade is Grade.MEASURED else id(value)


def _identity(value: Value) -> Hashable:
    working = value.working
    return value, working.label, working.symbol, working.formula, tuple(working.inputs.values())


def _remarks(value: Value) -> Iterator[str]:
    working = value.working
    if working.inputs and not working.formula:
        yield f"From {', '.join(f'{symbol(name)} = {number(v)}' for name, v in working.inputs.items())}."
    if working.governed_by:
        limits = working.limits
        own = f" ({number(limits[working.governed_by])})" if working.governed_by in limits else ""
        others = ", ".join(
            f"{name} ({number(v)})" for name, v in limits.items() if name != working.governed_by
        )
        yield f"Governed by {working.governed_by}{own}{f', not {others}' if others else ''}."
    if working.note:
        yield f"Overridden, {working.note}." if working.overridden else sentence(working.note)


def _summary(node: object) -> str:
    shown = (
        f"{value.working.symbol} = {number(value)} {value.working.unit}"
        if isinstance(value, Figure)
        else value
        for value in list(_headline(node).values())[:_MOST_IN_A_SUMMARY]
    )
    return ",\u2003".join(text.strip().replace(" °", "°").replace(" = ", "\u00a0=\u00a0") for text in shown)


def _headline(node: object) -> dict[str, Value]:
    """The values that a dataclass names in `HEADLINE` as its outcome."""
    named = {key: getattr(node, key) for key in getattr(node, "HEADLINE", ())}
    return {key: value for key, value in named.items() if isinstance(value, Value)}


def headline_table(title: str, rows: Mapping[Any, tuple[str, object]], by_symbol: bool = False) -> Tabulation:
    """Parts of one kind side by side. Each row is the part's name, and its path and content."""
    found = {name: (path, values) for name, (path, node) in rows.items() if (values := _headline(node))}
    columns: dict[str, str] = {}
    for key in dict.fromkeys(key for _, values in found.values() for key in values):
        workings = [values[key].working for _, values in found.values() if key in values]
        label, unit = workings[0].label, workings[0].unit
        if len(label) > 36 or any(working.label != label for working in workings):
            label = _words(key.rpartition("_")[0] if unit else key)
        columns[key] = f"{workings[0].symbol if by_symbol else label}\n{unit}"
    cells = [
        [
            name,
            *(Cell(_short(values[key]), link=f"{path}.{key}") if key in values else None for key in columns),
        ]
        for name, (path, values) in found.items()
    ]
    return Tabulation(_words(title), ("", *columns.values()), cells)


def _short(value: Value) -> str:
    return as_tabled(value, value.working.unit) or ""
