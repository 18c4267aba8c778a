"""The extent of ice damage (ClassNK Part I, Annex 1, 3.2.2; Polar Code I-A, 4.3.2)."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from icebelt.rules.figure import Figure, Finding, Grade, RuleInputError, Working
from icebelt.rules.formula import formula, least
from icebelt.rules.polar.options import DamageOptions
from icebelt.rules.polar.particulars import Particulars
from icebelt.rules.requirements import Sketch

_ANNEX = "ClassNK Part I, Annex 1, 3.2.2"
_CODE = "ClassNK Part I, 4.3.2 / Polar Code I-A, 4.3.2"
_DEPTH = Figure(0.76, Working("d", "Penetration, normal to the shell", "m", _ANNEX, Grade.CIRCULAR))


@formula("l_F", "Length, centred forward of the greatest breadth", "m", _ANNEX, Grade.CIRCULAR)
def forward_length(L: float) -> float:
    return 0.045 * L


@formula("l_A", "Length, centred elsewhere", "m", _ANNEX, Grade.CIRCULAR)
def aft_length(L: float) -> float:
    return 0.015 * L


@formula("l_F", "Length forward by the Polar Code", "m", _CODE, Grade.CIRCULAR)
def code_forward_length(L_wl: float) -> float:
    return 0.045 * L_wl


@formula("l_A", "Length elsewhere by the Polar Code", "m", _CODE, Grade.CIRCULAR)
def code_aft_length(L_wl: float) -> float:
    return 0.015 * L_wl


@formula("h_F", "Height forward", "m", _ANNEX, Grade.CIRCULAR)
def forward_height(T: float, l_F: float) -> float:
    return least(draught=0.2 * T, length=l_F)


@formula("h_A", "Height elsewhere", "m", _ANNEX, Grade.CIRCULAR)
def aft_height(T: float, l_A: float) -> float:
    return least(draught=0.2 * T, length=l_A)


@formula("z_top", "Highest reach above the keel", "m", _ANNEX, Grade.CIRCULAR)
def highest_reach(T: float) -> float:
    return 1.2 * T


@dataclass(frozen=True)
class Group:
    """Compartments that one damage can open. They are numbered from forward, the first being 1."""

    compartments: tuple[int, ...]
    bulkheads_x_m: tuple[float, ...]
    """Those that it breaches."""


@dataclass(frozen=True, kw_only=True)
class Damage:
    HEADLINE: ClassVar = (
        "length_forward_m", "length_aft_m", "depth_m", "height_forward_m", "height_aft_m", "top_m", "opened",
    )  # fmt: skip

    greatest_breadth_aft_of_fp_m: Figure
    length_forward_m: Figure
    length_aft_m: Figure
    depth_m: Figure
    height_forward_m: Figure
    height_aft_m: Figure
    top_m: Figure
    polar_code_length_forward_m: Figure
    polar_code_length_aft_m: Figure
    polar_code_height_forward_m: Figure
    polar_code_height_aft_m: Figure
    opened: Finding | None
    groups: tuple[Group, ...] | None
    """The largest groups, by the longer extents; any part can be opened too. None with no bulkheads."""


def damage(hull: Particulars, fp_x_m: float, parallel_aft: Figure, own: DamageOptions) -> Damage:
    """Along a parallel side the greatest breadth is taken at its aft end, which gives the longer damage."""
    T = max(hull.uiwl_aft_m, hull.uiwl_mid_m or 0.0, hull.uiwl_fore_m)
    forward, aft = forward_length(hull.length_m), aft_length(hull.length_m)
    divide = parallel_aft.overridden_by(own.greatest_breadth_aft_of_fp_m)
    L_wl = hull.waterline_length_m
    code_forward, code_aft = code_forward_length(L_wl), code_aft_length(L_wl)
    found = opened = None
    if own.bulkheads_x_m:
        if max(own.bulkheads_x_m) > fp_x_m + 0.1 * hull.length_m:
            raise RuleInputError(
                f"The bulkhead at {max(own.bulkheads_x_m):g} m is off the ship: FP stands {fp_x_m:.2f} m "
                "forward of her aft end. Give bulkheads_x_m in m from that end."
            )
        longest = {"l_F": max(forward, code_forward), "l_A": max(aft, code_aft)}
        found = groups(own.bulkheads_x_m, fp_x_m - divide, *longest.values())
        text = ", ".join(f"{group.compartments[0]}–{group.compartments[-1]}" for group in found)
        label = "Compartments that one damage opens, counted from forward"
        opened = Finding(text, Working("", label, "", _ANNEX, Grade.CIRCULAR, inputs=longest))
    return Damage(
        greatest_breadth_aft_of_fp_m=divide,
        length_forward_m=forward,
        length_aft_m=aft,
        depth_m=_DEPTH,
        height_forward_m=forward_height(T, forward),
        height_aft_m=aft_height(T, aft),
        top_m=highest_reach(T),
        polar_code_length_forward_m=code_forward,
        polar_code_length_aft_m=code_aft,
        polar_code_height_forward_m=forward_height(T, code_forward),
        polar_code_height_aft_m=aft_height(T, code_aft),
        opened=opened,
        groups=found,
    )


def groups(
    bulkheads_x_m: Sequence[float], divide_x_m: float, forward_m: float, aft_m: float
) -> tuple[Group, ...]:
    """A damage centred forward of `divide_x_m` is `forward_m` long, and any other `aft_m`."""
    walls = sorted(bulkheads_x_m, reverse=True)

    def breached(fore_x_m: float, aft_x_m: float) -> bool:
        gap_m = fore_x_m - aft_x_m
        long_one = gap_m < forward_m and aft_x_m + forward_m / 2 > divide_x_m
        return long_one or (gap_m < aft_m and fore_x_m - aft_m / 2 < divide_x_m)

    found, last = [], -1
    for first, fore_x_m in enumerate(walls):
        reach = first
        while reach + 1 < len(walls) and breached(fore_x_m, walls[reach + 1]):
            reach += 1
        if reach > last:
            found.append(Group(tuple(range(first + 1, reach + 3)), tuple(walls[first : reach + 1])))
            last = reach
    return tuple(found)


def sketches(found: Damage, length_m: float) -> tuple[Sketch, ...]:
    """Each extent to scale, as high as it can lie, in the middle of the stretch where it applies."""
    divide, top = float(found.greatest_breadth_aft_of_fp_m), float(found.top_m)

    def box(centre: float, length: float, height: float) -> Sketch:
        fore, aft, foot = centre - length / 2, centre + length / 2, top - height
        return Sketch(
            f"Damage {length:.2f} × {height:.2f} m", ((fore, foot), (aft, foot), (aft, top), (fore, top))
        )

    return (
        box(divide / 2, found.length_forward_m, found.height_forward_m),
        box((divide + length_m) / 2, found.length_aft_m, found.height_aft_m),
    )
