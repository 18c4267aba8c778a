"""The requirements of a ship that holds classes of more than one rule set."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from icebelt.rules.figure import leaves
from icebelt.rules.requirements import Chapter, Check, Requirements, Status

T = TypeVar("T")

_GREATER = (
    "Each point of the shell is painted as the area, of any class, that needs the thickest plate. An area's "
    "surface and mass are of the shell that it governs. Its frames and checks hold over its whole extent."
)
_OWN_STRUCTURE = (
    "Each area takes its own [structure.CODE]. Where the classes overlap, give the areas of both the "
    "structure that is there."
)


def combined(by_rule_set: dict[str, Requirements]) -> Requirements:
    """Rule sets share no area codes. A chapter whose key is taken gets its rule set's name before it."""
    parts = list(by_rule_set.values())
    if len(parts) == 1:
        return parts[0]

    def all_of(items: Callable[[Requirements], Iterable[T]]) -> tuple[T, ...]:
        return tuple(item for part in parts for item in items(part))

    areas = {
        code: replace(area, name=f"{area.name} ({part.notation})")
        for part in parts
        for code, area in part.areas.items()
    }
    chapters: dict[str, Chapter] = {}
    for name, part in by_rule_set.items():
        for chapter in (chapter for chapter in part.chapters if chapter.key != "areas"):
            key = f"{name}_{chapter.key}" if chapter.key in chapters else chapter.key
            chapters[key] = Chapter(key, f"{part.notation}: {chapter.title}", chapter.content)
    return replace(
        parts[0],
        rule_set="; ".join(part.rule_set for part in parts),
        notation=" + ".join(part.notation for part in parts),
        areas=areas,
        sizers=dict(all_of(lambda part: part.sizers.items())),
        class_of={code: part.notation for part in parts for code in part.areas},
        zones=tuple(replace(zone, layer=n) for n, part in enumerate(parts) for zone in part.zones),
        chapters=(*chapters.values(), Chapter("areas", "Hull areas of every class", areas)),
        boundaries=all_of(lambda part: part.boundaries),
        stations=all_of(lambda part: part.stations),
        angle_marks=all_of(lambda part: part.angle_marks),
        bows=all_of(lambda part: part.bows),
        sketches=all_of(lambda part: part.sketches),
        framing=tuple(replace(zone, layer=n) for n, part in enumerate(parts) for zone in part.framing),
        traces=all_of(lambda part: part.traces),
        entrances=all_of(lambda part: part.entrances),
        facts=dict(all_of(lambda part: part.facts.items())),
        required_power_kw=max(filter(None, (part.required_power_kw for part in parts)), default=None),
        warnings=(*_gaps(parts), *_attributed(parts, lambda part: part.warnings)),
        assumptions=(_GREATER, _OWN_STRUCTURE, *_attributed(parts, lambda part: part.assumptions)),
        not_assessed={f"{what} ({p.notation})": why for p in parts for what, why in p.not_assessed.items()},
        outside_rule=_attributed(parts, lambda part: part.outside_rule),
    )


def _attributed(
    parts: Sequence[Requirements], sentences_of: Callable[[Requirements], Sequence[str]]
) -> tuple[str, ...]:
    """With its class before each sentence that does not hold for all."""
    return tuple(
        dict.fromkeys(
            text if all(text in sentences_of(other) for other in parts) else f"{part.notation}: {text}"
            for part in parts
            for text in sentences_of(part)
        )
    )


def _gaps(parts: Sequence[Requirements]) -> Iterator[str]:
    checked = [any(leaves(part.areas, Check)) for part in parts]
    for part, own in zip(parts, checked, strict=True):
        if any(checked) and not own:
            yield f"The given scantlings are not checked as {part.notation}: none is given for its areas."
        known = (Status.NO_REQUIREMENT, Status.OUTSIDE_RULE)
        if any(area.t_required_mm is None and area.status not in known for area in part.areas.values()):
            yield (
                f"{part.notation} has areas with no full thickness. Where another class is painted over "
                "them, they may yet need more."
            )
