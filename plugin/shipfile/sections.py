"""The sections that every command shares: `[ship]` and `[frames]`."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from icebelt.geometry.reading.source import METRES_PER_UNIT
from icebelt.rules.limits import one_of, within
from icebelt.rules.measurements import Draught

AXES = ("+x", "-x", "+y", "-y", "+z", "-z")
OFFSETS_KEYS = ("sheet", "station_spacing_m", "lpp_m", "waterline_spacing_m")
ENGINE_KEYS = ("power_kw", "propeller_diameter_m")
"""Those of `[fsicr]` that are also flags and keywords."""
HULL_KEYS = ("unit", "scale", "bow", "up", "baseline", "bodies", *OFFSETS_KEYS)


@dataclass(frozen=True, kw_only=True)
class ShipSection:
    name: str | None = None
    hull: str | None = None
    ice_class: str | None = None
    icebreaker: bool = False
    uiwl_m: float | Draught | None = None
    liwl_m: float | Draught | None = None
    displacement_t: float | None = None

    unit: str | None = None
    scale: float | None = None
    bow: str | None = None
    up: str | None = None
    baseline: float | None = None
    bodies: tuple[str, ...] | None = None

    sheet: str | None = None
    station_spacing_m: float | None = None
    lpp_m: float | None = None
    waterline_spacing_m: float | None = None

    def __post_init__(self) -> None:
        one_of("unit", self.unit, METRES_PER_UNIT)
        within("scale", self.scale, 1e-6, 1e6)
        one_of("direction for bow", self.bow, AXES)
        one_of("direction for up", self.up, AXES)
        if self.bow and self.up and self.bow[1] == self.up[1]:
            raise ValueError(f"bow ({self.bow}) and up ({self.up}) lie on one axis. Change one of them.")

    @property
    def hull_options(self) -> dict[str, Any]:
        """Those of `load_hull`'s keywords that are given."""
        return {key: value for key in HULL_KEYS if (value := getattr(self, key)) is not None}


def tidied(table: dict[str, Any]) -> dict[str, Any]:
    """`[ship]` with its words spelt in the one way: `MM` is `mm`, `X` is `+x`."""
    table = dict(table)
    for key in ("unit", "bow", "up"):
        if isinstance(table.get(key), str):
            word = "".join(table[key].lower().split()).replace("−", "-").replace("–", "-")
            table[key] = f"+{word}" if f"+{word}" in AXES else word
    if isinstance(classes := table.get("ice_class"), list | tuple) and all(
        isinstance(c, str) for c in classes
    ):
        table["ice_class"] = " + ".join(classes)
    if isinstance(table.get("bodies"), str):
        table["bodies"] = [table["bodies"]]
    return table


@dataclass(frozen=True, kw_only=True)
class SpacingChange:
    from_frame: int
    spacing_m: float

    def __post_init__(self) -> None:
        within("spacing_m", self.spacing_m, 0.1, 10, "m")


@dataclass(frozen=True, kw_only=True)
class FrameTable:
    """Frame numbers along the ship. They rise forward, and go on past either end."""

    zero_x_m: float
    """Where frame 0 stands, forward of the hull's aft end."""
    spacing_m: float
    """The spacing aft of the first change."""
    changes: tuple[SpacingChange, ...] = ()

    def __post_init__(self) -> None:
        within("zero_x_m", self.zero_x_m, -600, 600, "m")
        within("spacing_m", self.spacing_m, 0.1, 10, "m")
        if any(aft.from_frame >= fore.from_frame for aft, fore in pairwise(self.changes)):
            raise ValueError("changes must be in rising order of from_frame, each frame once.")

    def x_m(self, frame: float) -> float:
        return self.zero_x_m + self._run_m(frame) - self._run_m(0)

    def frame_at(self, x_m: float) -> float:
        """The frame number at a position, with its fraction."""
        frame, spacing_m = (self.changes[0].from_frame if self.changes else 0), self.spacing_m
        for change in self.changes:
            if x_m >= self.x_m(change.from_frame):
                frame, spacing_m = change.from_frame, change.spacing_m
        return frame + (x_m - self.x_m(frame)) / spacing_m

    def positions(self, spacing_m: float, length_m: float, anchors: Iterable[float] = ()) -> list[float]:
        """Of frames `spacing_m` apart along the hull, in step with frame 0, each change and anchor."""
        fixed = sorted({self.x_m(frame) for frame in (0, *(c.from_frame for c in self.changes), *anchors)})
        found = [fixed[0] - n * spacing_m for n in range(math.ceil(fixed[0] / spacing_m) + 1, 0, -1)]
        for start, stop in pairwise([*fixed, max(length_m, fixed[-1]) + 2 * spacing_m]):
            found += [start + n * spacing_m for n in range(math.ceil((stop - start) / spacing_m - 1e-6))]
        return [x_m for x_m in found if -2 * spacing_m < x_m < length_m + 2 * spacing_m]

    def _run_m(self, frame: float) -> float:
        run_m, spacing_m = frame * self.spacing_m, self.spacing_m
        for change in self.changes:
            run_m += max(frame - change.from_frame, 0) * (change.spacing_m - spacing_m)
            spacing_m = change.spacing_m
        return run_m
