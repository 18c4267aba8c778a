"""From `[layout]` and `[structure]` to the nets of frames, and the bays that they make."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from icebelt.geometry import Hull
from icebelt.geometry.cutting.partition import NOWHERE, Partition
from icebelt.geometry.laying import nets
from icebelt.geometry.laying.bays import Laid, Part, lay
from icebelt.geometry.laying.shell import Shell
from icebelt.plugin.errors import InputError
from icebelt.plugin.ice.painting import FRAMING_LAYER
from icebelt.plugin.shipfile import FrameTable
from icebelt.plugin.shipfile.layout import LayoutSection
from icebelt.rules.bays import is_along
from icebelt.rules.structure import TRANSVERSE_FROM_DEG, Panel, Structure

IN_SECTIONS, CANTED, LONGITUDINAL, OBLIQUE = "in sections", "canted", "longitudinal", "oblique, as typed"
MOST_BAYS = 200_000
_LEAST_M = 0.01
"""A support or girder that is so near the baseline or the centreline is the keel itself."""


class Framing(NamedTuple):
    """All that settles where a part's frames lie."""

    kind: str
    spacing_m: float
    supports: nets.Supports
    positions: tuple[float, ...]
    """Of the frames in sections or the web frames; for cant frames, their start and their heading."""


class Placed(NamedTuple):
    """One area in one length of the ship."""

    code: str
    panel: Panel
    x_m: tuple[float, float]
    framing: Framing
    own_scantlings: bool
    """Whether a stretch has changed its structure."""


def check_on_hull(key: str, frame: float | None, table: FrameTable, hull: Hull) -> None:
    first, last = table.frame_at(0), table.frame_at(hull.length_m)
    if frame is not None and not first - 1 <= frame <= last + 1:
        raise InputError(
            f"{key} is frame {frame:g}, but the hull runs from frame {first:.0f} to {last:.0f}. Check "
            "[frames]."
        )


def placed(
    codes: Sequence[str], structure: Structure, layout: LayoutSection, table: FrameTable, hull: Hull
) -> Iterator[Placed]:
    """Each area in turn, from aft."""
    cants = layout.canted_aft_of_frame, layout.canted_forward_of_frame
    for key, frame in zip(("canted_aft_of_frame", "canted_forward_of_frame"), cants, strict=True):
        check_on_hull(key, frame, table, hull)
    for each in layout.stretches:
        check_on_hull("A stretch's from_frame", each.from_frame, table, hull)
    anchors = {end for stretch in layout.stretches for end in stretch.frames if math.isfinite(end)}
    limits = sorted({-math.inf, math.inf, *anchors, *(frame for frame in cants if frame is not None)})
    for code in codes:
        for aft, fore in pairwise(limits):
            own = [
                n
                for n, each in enumerate(layout.stretches)
                if each.frames[0] <= aft and fore <= each.frames[1]
            ]
            stretch = layout.stretches[own[0]] if own else None
            panel = structure.stretches[own[0]][code] if own else structure[code]
            heights, girders = (
                getattr(layout if getattr(stretch, key, None) is None else stretch, key)
                for key in ("supports_m", "girders_m")
            )
            supports = nets.Supports(_lines(heights), _lines(girders), panel.supports_apart_m)
            if is_along(panel):
                web_frames = table.positions(panel.supports_apart_m, hull.length_m, anchors)
                framing = Framing(LONGITUDINAL, panel.spacing_m, supports, tuple(web_frames))
            elif cants[1] is not None and aft >= cants[1]:
                framing = Framing(CANTED, panel.spacing_m, supports, (table.x_m(cants[1]), 1))
            elif cants[0] is not None and fore <= cants[0]:
                framing = Framing(CANTED, panel.spacing_m, supports, (table.x_m(cants[0]), -1))
            else:
                frames = table.positions(panel.spacing_m, hull.length_m, anchors)
                framing = Framing(IN_SECTIONS, panel.spacing_m, supports, tuple(frames))
            x_m = [table.x_m(end) if math.isfinite(end) else math.copysign(1e6, end) for end in (aft, fore)]
            yield Placed(code, panel, (x_m[0], x_m[1]), framing, panel != structure[code])


def is_oblique(panel: Panel) -> bool:
    return not is_along(panel) and panel.framing_deg < TRANSVERSE_FROM_DEG


def _lines(given: Sequence[float]) -> tuple[float, ...]:
    return tuple(sorted({value for value in given if value > _LEAST_M}))


@lru_cache(maxsize=1)
def shell_of(hull: Hull, cut: Partition) -> Shell:
    return Shell(hull, cut.mesh, cut.is_shell)


def laid(
    shell: Shell,
    cut: Partition,
    layer: int,
    parts: Sequence[Placed],
    labels: Mapping[str, int],
    uiwl_m: float,
) -> Laid:
    return _laid(
        shell, cut, layer, tuple((labels[each.code], each.x_m, each.framing) for each in parts), uiwl_m
    )


@lru_cache(maxsize=2)  # a change of plate, profile or steel moves no frame
def _laid(
    shell: Shell,
    cut: Partition,
    layer: int,
    parts: tuple[tuple[int, tuple[float, float], Framing], ...],
    uiwl_m: float,
) -> Laid:
    labels = cut.claims[layer]
    labels = np.where(labels == NOWHERE, cut.claims.get(FRAMING_LAYER + layer, NOWHERE), labels)
    by_framing = {framing: _net(shell, framing, uiwl_m) for *_, framing in parts}
    surface_m2 = shell.pieces.areas.sum()
    for _, spacing_m, supports, _ in by_framing:
        if (
            surface_m2 / (spacing_m * supports.span_m)
            + len(supports.heights_m) * shell.hull.length_m / spacing_m
            > MOST_BAYS
        ):
            raise InputError(f"[layout] would make over {MOST_BAYS:,} bays. Check spacing_m and supports_m.")
    return lay(shell, [Part(labels == label, x_m, by_framing[framing]) for label, x_m, framing in parts])


def _net(shell: Shell, framing: Framing, uiwl_m: float) -> nets.Net:
    kind, spacing_m, supports, positions = framing
    if kind == CANTED:
        return nets.Canted(shell, spacing_m, supports, positions[0], int(positions[1]))
    if kind == LONGITUDINAL:
        return nets.Longitudinal(shell, spacing_m, supports, np.array(positions), uiwl_m)
    return nets.InSections(shell, spacing_m, supports, np.array(positions))
