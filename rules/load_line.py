"""The ship at her summer load line, where the equipment and flooding rules both begin."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from icebelt.rules.figure import Figure, Grade, RuleInputError, given, measured
from icebelt.rules.formula import formula, greatest, least
from icebelt.rules.limits import within
from icebelt.rules.measurements import Waterline

Floats = NDArray[np.float64]

SEA_WATER_T_M3 = 1.025
GRAVITY_M_S2 = 9.80665
_MOST_SHEER_M = 1.5
_MESH_NOISE_M = 0.005
"""A section is cut from the mesh, and a waterline placed on the exact surface."""


class Sections(Protocol):
    """Frame sections, as `icebelt.geometry.measuring.sections` gives them."""

    @property
    def x_m(self) -> Floats: ...
    @property
    def keel_m(self) -> Floats: ...
    @property
    def top_m(self) -> Floats: ...
    @property
    def has_deck(self) -> NDArray[np.bool_]: ...
    @property
    def heights_m(self) -> Floats: ...
    @property
    def areas_m2(self) -> Floats: ...


@dataclass(frozen=True)
class Body:
    """What these rules ask of a hull. It runs from x = 0 to `length_m`."""

    length_m: float
    waterline: Callable[[float], Waterline]
    sections: Callable[[Floats], Sections]


@dataclass(frozen=True, kw_only=True)
class LoadLine:
    """The keys that `[equipment]` and `[flooding]` share."""

    summer_draught_m: float
    lpp_m: float | None = None
    deck_m: float | tuple[tuple[float, float], ...] | None = None
    """The upper deck at side, in place of the model's top edge: a height, or (x, height) points."""
    csr: bool = False
    """Whether the Common Structural Rules cover the ship."""

    def __post_init__(self) -> None:
        within("summer_draught_m", self.summer_draught_m, 0.1, 40, "m")
        within("lpp_m", self.lpp_m, 5, 600, "m")
        if isinstance(self.deck_m, tuple):
            if len(self.deck_m) < 2 or not all(a[0] <= b[0] for a, b in pairwise(self.deck_m)):
                raise RuleInputError("deck_m needs one height, or two or more [x, height] points from aft.")
            for x, height in self.deck_m:
                within("An x of deck_m", x, -30, 630, "m")
                within("A height of deck_m", height, 0.1, 60, "m")
        else:
            within("deck_m", self.deck_m, 0.1, 60, "m")

    def top_of(self, cut: Sections) -> Floats:
        """The height of the hull at each section."""
        if self.deck_m is None:
            return cut.top_m
        deck = np.interp(cut.x_m, *np.array(self.deck_m).T) if isinstance(self.deck_m, tuple) else self.deck_m
        return np.where(cut.has_deck, deck, np.minimum(cut.top_m, deck))


_LENGTH = "RS III 3.2.1, note 4"


@formula("L", "Rule length", "m", _LENGTH, Grade.CIRCULAR, "with no perpendiculars given")
def length_without_perpendiculars(L_wl: float) -> float:
    return 0.97 * L_wl


@formula("L", "Rule length", "m", _LENGTH, Grade.CIRCULAR)
def length_at_least(L_pp: float, L_wl: float) -> float:
    return greatest(perpendiculars=L_pp, lower_limit=0.96 * L_wl)


@formula("L", "Rule length", "m", _LENGTH, Grade.CIRCULAR)
def length_at_most(L_pp: float, L_wl: float) -> float:
    return least(perpendiculars=L_pp, upper_limit=0.97 * L_wl)


@dataclass(frozen=True)
class Particulars:
    summer_draught_m: Figure
    displacement_t: Figure
    breadth_m: Figure
    waterline_length_m: Figure
    length_m: Figure
    depth_m: Figure
    fp_x_m: Figure

    @property
    def ap_x_m(self) -> float:
        return self.fp_x_m - self.length_m


def particulars(body: Body, line: LoadLine, length_m: float | None = None) -> Particulars:
    waterline = body.waterline(line.summer_draught_m)
    extreme = measured(waterline.length_m, "L_wl", "Extreme length of the summer waterline", "m")
    for key, value in (("lpp_m", line.lpp_m), ("length_m", length_m)):
        if value is not None and not 0.8 * extreme <= value <= 1.1 * extreme:
            raise RuleInputError(
                f"{key} is {value:g} m, but the summer waterline is {extreme:.2f} m long. "
                "Check the length, and the hull's unit and scale."
            )
    if line.lpp_m is None:
        length = length_without_perpendiculars(extreme)
    else:
        limited = length_at_most if line.lpp_m > 0.97 * extreme else length_at_least
        length = limited(given(line.lpp_m, "L_pp", "Length between perpendiculars", "m"), extreme)
    length = length.overridden_by(length_m)

    top = _deck_amidships(body, line, waterline.fp_x_m, length)
    return Particulars(
        given(line.summer_draught_m, "d", "Summer draught", "m"),
        measured(waterline.displacement_t, "Δ", "Moulded displacement", "t"),
        _greatest_breadth(body, waterline, length, top),
        extreme,
        length,
        (measured if line.deck_m is None else given)(top, "D", "Upper deck at side, amidships", "m"),
        measured(waterline.fp_x_m, "x_FP", "Forward end of the summer waterline", "m"),
    )


def _greatest_breadth(body: Body, waterline: Waterline, length_m: float, deck_m: float) -> Figure:
    """Of the midship section up to the deck, and never less than the summer waterline's."""
    cut = body.sections(np.array([waterline.fp_x_m - length_m / 2]))
    middles = (cut.heights_m[1:] + cut.heights_m[:-1]) / 2
    breadths = np.diff(cut.areas_m2[0]) / np.diff(cut.heights_m)
    cut_off = deck_m < cut.top_m[0] - _MESH_NOISE_M  # else the deck's edge is carried on, and gives its own
    widest_m = float(np.interp(np.minimum(middles, deck_m) if cut_off else middles, middles, breadths).max())
    at_waterline = measured(waterline.breadth_m, "B", "Greatest moulded breadth", "m")
    if widest_m < at_waterline + _MESH_NOISE_M:
        return at_waterline
    note = f"amidships, not the waterline's {at_waterline:.2f} m; the rule's definition is not at hand"
    return Figure(widest_m, replace(at_waterline.working, grade=Grade.UNVERIFIED, note=note))


def _deck_amidships(body: Body, line: LoadLine, fp_x_m: float, length_m: float) -> float:
    tops = line.top_of(body.sections(fp_x_m + length_m * np.linspace(-0.85, -0.15, 71)))
    top, lowest = float(tops[len(tops) // 2]), float(np.nanmin(tops))
    if line.deck_m is None and top > lowest + _MOST_SHEER_M:
        raise RuleInputError(
            f"The model is {top:.2f} m high amidships but only {lowest:.2f} m nearby, so what stands "
            "there may be a superstructure or outfit. Give the height of the upper deck as deck_m."
        )
    if not top > line.summer_draught_m + 0.01:
        raise RuleInputError(
            f"The deck amidships, {top:.2f} m above the baseline, is not above the summer draught of "
            f"{line.summer_draught_m:g} m. Check summer_draught_m, or give the deck's height as deck_m."
        )
    return top


def assumptions(line: LoadLine, ship: Particulars) -> list[str]:
    sentences = []
    if line.lpp_m is None and not ship.length_m.working.overridden:
        sentences.append("The rule length is 97 % of the summer waterline (lpp_m).")
    if line.deck_m is None:
        sentences.append(
            f"The model's top edge is the deck at side, {ship.depth_m:.2f} m amidships (deck_m)."
        )
    return sentences


@dataclass(frozen=True, kw_only=True)
class Span:
    """A stretch of the ship, in metres forward of the hull's aft end."""

    aft_m: float
    fore_m: float

    def __post_init__(self) -> None:
        within("aft_m", self.aft_m, -30, 630, "m")
        within("fore_m", self.fore_m, -30, 630, "m")
        if self.fore_m < self.aft_m + 0.01:
            raise RuleInputError(
                f"fore_m ({self.fore_m:g}) is not forward of aft_m ({self.aft_m:g}). "
                "Both are measured forward from the hull's aft end."
            )

    def check_aboard(self, what: str, length_m: float, overhang: float) -> None:
        """`overhang` is the share of the length by which it may pass the hull's ends."""
        if self.aft_m < -overhang * length_m or self.fore_m > (1 + overhang) * length_m:
            raise RuleInputError(
                f"{what} runs from {self.aft_m:g} to {self.fore_m:g} m, but the hull runs from 0 to "
                f"{length_m:.2f} m. Measure forward from the hull's aft end."
            )


def check_distinct(what: str, names: Iterable[str]) -> None:
    seen = set()
    for name in names:
        if name in seen:
            raise RuleInputError(f"Two {what} are named '{name}'. Give each its own name.")
        seen.add(name)
