"""A stiffened side, as the mesher sees it. Ship axes; positions in m, net scantlings in mm."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

Surface = Callable[[Floats, Floats], tuple[Floats, Floats]]
"""(x, z) to points and outward unit normals on the port shell; NaN where there is none."""


class Part(StrEnum):
    SHELL = "shell"
    FRAME = "frame"
    WEB_FRAME = "web frame"
    STRINGER = "stringer"
    INNER_SKIN = "inner skin"
    INNER_FRAME = "inner frame"

    @property
    def is_primary(self) -> bool:
        return self in (Part.WEB_FRAME, Part.STRINGER)


@dataclass(frozen=True)
class Section:
    web_height_mm: float
    web_thickness_mm: float
    flange_width_mm: float = 0.0
    flange_thickness_mm: float = 0.0
    flange_to_one_side: bool = False


@dataclass(frozen=True)
class Member:
    part: Part
    transverse: bool
    position_m: float
    """x of a transverse member, z of a longitudinal one."""
    section: Section
    yield_mpa: float


@dataclass(frozen=True)
class Strake:
    """Shell plating from the strake below up to `top_m`."""

    top_m: float
    thickness_mm: float
    yield_mpa: float


@dataclass(frozen=True)
class InnerSkin:
    width_mm: float
    """From the shell, in the frame section."""
    thickness_mm: float
    yield_mpa: float


@dataclass(frozen=True)
class Panel:
    aft_m: float
    fore_m: float
    bottom_m: float
    top_m: float
    strakes: tuple[Strake, ...]
    members: tuple[Member, ...]
    inner_skin: InnerSkin | None = None
    held: Mapping[str, tuple[int, ...]] = field(default_factory=dict)
    """By edge (aft, fore, bottom, top): 1 to 3 hold x, y and z; 4 to 6 the rotations about them."""
    hardening_mpa: float = 1000.0
    """The slope of stress against strain after yield."""

    def members_of(self, part: Part) -> list[Member]:
        return [member for member in self.members if member.part is part]


@dataclass(frozen=True)
class Patch:
    """A rectangle on the shell, centred on `x_m`, that has its centre, top or bottom edge at `z_m`."""

    x_m: float
    z_m: float
    width_m: float
    height_m: float
    share_above: float = 0.5
    """How much of its height lies above `z_m`."""
