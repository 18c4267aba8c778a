"""The sections `[layout]` and `[plates]`: where the structure lies on the hull."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from icebelt.rules.limits import within

_MOST = 200
"""Of any one kind of line. More are a slip, and would take minutes."""


def _check_lines(owner: object, **ranges: tuple[float, float, str]) -> None:
    for key, limits in ranges.items():
        values = getattr(owner, key) or ()
        if len(values) > _MOST:
            raise ValueError(f"{key} has {len(values)} entries; the limit is {_MOST}.")
        for value in values:
            within(f"An entry of {key}", value, *limits)


@dataclass(frozen=True, kw_only=True)
class Stretch:
    """A length of the ship whose supports or structure differ."""

    from_frame: float | None = None
    to_frame: float | None = None
    supports_m: tuple[float, ...] | None = None
    girders_m: tuple[float, ...] | None = None
    structure: dict[str, Any] | None = None
    """Laid over `[structure]`, as a flag is."""

    def __post_init__(self) -> None:
        _check_lines(self, supports_m=(0, 100, "m"), girders_m=(0, 50, "m"))
        if self.from_frame is None and self.to_frame is None:
            raise ValueError("needs from_frame, to_frame or both.")
        if self.frames[0] >= self.frames[1]:
            raise ValueError("from_frame must be less than to_frame: frame numbers rise forward.")

    @property
    def frames(self) -> tuple[float, float]:
        aft, fore = self.from_frame, self.to_frame
        return -math.inf if aft is None else aft, math.inf if fore is None else fore


@dataclass(frozen=True, kw_only=True)
class LayoutSection:
    supports_m: tuple[float, ...] = ()
    girders_m: tuple[float, ...] = ()
    canted_forward_of_frame: float | None = None
    canted_aft_of_frame: float | None = None
    stretches: tuple[Stretch, ...] = ()

    def __post_init__(self) -> None:
        _check_lines(self, supports_m=(0, 100, "m"), girders_m=(0, 50, "m"))
        aft, fore = self.canted_aft_of_frame, self.canted_forward_of_frame
        if aft is not None and fore is not None and aft > fore:
            raise ValueError("canted_aft_of_frame lies forward of canted_forward_of_frame: are they swapped?")
        if len(self.stretches) > _MOST:
            raise ValueError(f"has {len(self.stretches)} stretches; the limit is {_MOST}.")
        for (one, first), (other, second) in combinations(enumerate(self.stretches, 1), 2):
            if max(first.frames[0], second.frames[0]) < min(first.frames[1], second.frames[1]):
                raise ValueError(
                    f"stretches number {one} and {other} overlap. End one where the other begins."
                )


@dataclass(frozen=True, kw_only=True)
class PlatesSection:
    seams_m: tuple[float, ...] = ()
    seam_girths_m: tuple[float, ...] = ()
    butts_at_frames: tuple[float, ...] = ()
    max_length_m: float | None = None
    max_width_m: float | None = None
    sheer_m: float | None = None
    as_built: str | None = None

    def __post_init__(self) -> None:
        _check_lines(
            self, seams_m=(0, 100, "m"), seam_girths_m=(0, 150, "m"), butts_at_frames=(-1e3, 1e4, "")
        )
        within("max_length_m", self.max_length_m, 2, 40, "m")
        within("max_width_m", self.max_width_m, 1, 6, "m")
        within("sheer_m", self.sheer_m, 0.5, 100, "m")
