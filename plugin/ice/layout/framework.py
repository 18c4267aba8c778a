"""The requirements of a ship whose frames are laid on her hull."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from icebelt.geometry.cutting.partition import Partition
from icebelt.geometry.laying.bays import LEAST_WEB_DEG
from icebelt.geometry.laying.shell import Shell
from icebelt.plugin.ice.layout import arrangement
from icebelt.plugin.ice.layout.bays import ClassBays, Row
from icebelt.plugin.ice.painting import Painting
from icebelt.plugin.shipfile import FrameTable, IceInputs
from icebelt.rules.checks import at_least
from icebelt.rules.requirements import Chapter, Requirements, Status
from icebelt.rules.structure import Panel

CANT_FROM_DEG = 60.0
"""A proposal only. Frames in sections then stand 15 % further apart on the plate than along the ship."""
_TOO_FLAT_DEG = 45.0
"""There they stand 41 % further apart, and keep 71 % of their strength."""
_ACROSS_BOUNDARIES = (
    "A bay that lies across a boundary takes the greater demand, and so the plate and frame of that area, "
    "from support to support."
)


@dataclass(frozen=True, eq=False)
class Framework:
    typed: Requirements
    """As they would be with no layout."""
    cut: Partition
    shell: Shell
    table: FrameTable
    classes: list[ClassBays]

    @classmethod
    def of(cls, painting: Painting, inputs: IceInputs, table: FrameTable) -> Framework:
        assert inputs.layout is not None
        typed, cut = painting.requirements, painting.cut_with_framing
        shell = arrangement.shell_of(painting.hull, cut)
        labels = {code: n for n, code in enumerate(typed.areas)}
        classes = []
        for layer, own in enumerate(inputs.each):
            zoned = {zone.area for zone in typed.zones if zone.layer == layer}
            structure, codes = own.ship.structure, [code for code in typed.sizers if code in zoned]
            # On one structure: a wider spacing does not make a load more severe.
            severity = {code: typed.sizers[code].area(Panel()) for code in codes}
            codes.sort(key=lambda code: -(severity[code].t_required_mm or severity[code].t_net_mm or 0))
            if parts := list(arrangement.placed(codes, structure, inputs.layout, table, painting.hull)):
                laid = arrangement.laid(shell, cut, layer, parts, labels, typed.uiwl.amidships)
                classes.append(
                    ClassBays(laid, parts, typed.sizers, cut, layer, [labels[code] for code in codes])
                )
        return cls(typed, cut, shell, table, classes)

    @cached_property
    def rows(self) -> list[Row]:
        """One for each bay of the port side, by class and by area."""
        columns = [own.columns() for own in self.classes]
        return [
            dict(zip(own, row, strict=True)) for own in columns for row in zip(*own.values(), strict=True)
        ]

    def requirements(self) -> Requirements:
        typed, areas, governing = self.typed, dict[str, Any](self.typed.areas), {}
        for area, bays in (pair for own in self.classes for pair in own.areas()):
            areas[area.code], governing[area.code] = replace(area, name=areas[area.code].name), bays
        for code in self._unserved:
            areas[code] = _provisional(areas[code])
        layout = Chapter(
            "layout", "The governing bays", {code: governing[code] for code in areas if code in governing}
        )
        chapters = [
            each
            for chapter in typed.chapters
            for each in ((layout, replace(chapter, content=areas)) if chapter.key == "areas" else (chapter,))
        ]
        outside = [code for code in governing if areas[code].status is Status.OUTSIDE_RULE]
        return replace(
            typed,
            areas=areas,
            chapters=tuple(chapters),
            warnings=(*self._warnings(), *typed.warnings),
            assumptions=(*(s for s in typed.assumptions if "(web_angle_deg)" not in s), *self._assumptions()),
            outside_rule=(
                *typed.outside_rule,
                *(f"A bay of {code}: {areas[code].reason}" for code in outside),
            ),
        )

    def _where(self, chosen: Any) -> tuple[int, list[str]]:
        """How many bays a function of a class's bays chooses, and in which areas."""
        codes = [code for own in self.classes for code in own.codes[chosen(own)].tolist()]
        return len(codes), [code for code in self.typed.areas if code in set(codes)]

    @cached_property
    def _unserved(self) -> list[str]:
        """The areas with shell that faces forward too squarely for the frames that were given."""
        return self._where(lambda own: own.laid.bays.in_buttocks & own.laid.bays.ahead)[1]

    def _warnings(self) -> Iterator[str]:
        for ahead, end, key in (
            (True, "stem", "canted_forward_of_frame"),
            (False, "stern", "canted_aft_of_frame"),
        ):
            x, web = self._in_sections(ahead)
            if (unserved := ahead and self._unserved) or web.min(initial=90) < _TOO_FLAT_DEG:
                frames = [self.table.frame_at(at) for at in x[web < CANT_FROM_DEG].tolist()]
                cannot = f", and cannot serve at all under {LEAST_WEB_DEG:g}°" * bool(unserved)
                begin = (math.floor(min(frames)) if ahead else math.ceil(max(frames))) if frames else None
                mend = "Give" if begin is None else f"They pass {CANT_FROM_DEG:g}° at frame {begin}: consider"
                yield (
                    f"Near the {end}, frames in sections meet the shell at down to {web.min(initial=90):.0f}°"
                    f"{cannot}. {mend} {key}{'' if begin is None else f' = {begin}'} under [layout]."
                )
        count, codes = self._where(lambda own: own.kinds == arrangement.OBLIQUE)
        if count:
            yield f"Oblique frames are not laid on the hull, but stay as typed: {', '.join(codes)}."

    def _in_sections(self, ahead: bool) -> tuple[Any, Any]:
        """The positions and web angles of such frames at one end."""
        found = [(np.zeros(0), np.zeros(0))]
        for own in self.classes:
            bays, length_m = own.laid.bays, self.shell.hull.length_m
            near = bays.middle_m[:, 0] > 0.6 * length_m if ahead else bays.middle_m[:, 0] < 0.25 * length_m
            square = bays.in_buttocks & ahead
            chosen = near & (bays.ahead == ahead) & ((own.kinds == arrangement.IN_SECTIONS) | square)
            found.append(
                (bays.middle_m[chosen, 0], np.where(square, 90 - bays.web_deg, bays.web_deg)[chosen])
            )
        x, web = map(np.concatenate, zip(*found, strict=True))
        return x, web

    def _assumptions(self) -> Iterator[str]:
        yield _ACROSS_BOUNDARIES
        count, codes = self._where(lambda own: ~own.spanned)
        if count:
            yield (
                f"{count} of the {sum(map(len, self.classes))} bays, in {', '.join(codes)}, lack a support "
                "at one end or both, so span_m serves there (supports_m and girders_m under [layout])."
            )
        if codes := self._where(lambda own: own.laid.bays.in_buttocks & ~own.laid.bays.ahead)[1]:
            yield f"Shell that faces aft, as a transom does, has upright frames ({', '.join(codes)})."


def _provisional(area: Any) -> Any:
    why = "Frames in sections cannot serve its foremost bays, which are worked with frames in buttock planes."
    checks = area.checks and {
        **area.checks,
        "layout": at_least("Frames at the stem", "", "", None, None, why),
    }
    status = Status.PROVISIONAL if area.status is Status.REQUIRED else area.status
    return replace(area, status=status, reason=f"{area.reason or ''} {why}".strip(), checks=checks)
