"""What a rule set offers for sizing an area bay by bay.

Its formulas run on arrays, for thousands of bays at once and with no working. The few bays that govern are
then worked in full, and only those give an area's figures and verdicts.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from icebelt.rules.figure import Figure, measured
from icebelt.rules.structure import TRANSVERSE_FROM_DEG, Panel

Values = NDArray[np.float64]


class Shapes(NamedTuple):
    """Of bays, as measured."""

    spacing_m: Values
    span_m: Values
    web_angle_deg: Values
    framing_deg: Values

    def where(self, chosen: Any) -> Shapes:
        return Shapes(*(values[chosen] for values in self))

    def panel(self, index: int, typed: Panel) -> Panel:
        spacing_m, span_m, web_deg, framing_deg = (float(values[index]) for values in self)
        bracketed_m = float(self.where([index]).bracketed_m(typed)[0])
        is_typed = span_m == typed.supports_apart_m
        return typed.unchecked(
            spacing_m=measured(spacing_m, "s", "Frame spacing, along the plate", "m"),
            span_m=span_m if is_typed else measured(span_m, "l", "Span between supports, as a chord", "m"),
            web_angle_deg=measured(web_deg, "φ_w", "Angle of the web to the plate", "°"),
            framing=measured(framing_deg, "Ω", "Angle of the frames to the waterline", "°"),
            frame_span_m=bracketed_m if bracketed_m < span_m else None,
            # Where a frame runs along the waterline, its own supports are its web frames.
            web_frame_spacing_m=None if framing_deg < TRANSVERSE_FROM_DEG else typed.web_frame_spacing_m,
        )

    def bracketed_m(self, typed: Panel) -> Values:
        """Brackets take as much off every span as off the typed one, but no more than the same share."""
        off_m = typed.supports_apart_m - typed.bracketed_span_m
        return self.span_m - off_m * np.minimum(self.span_m / typed.supports_apart_m, 1)


def is_along(typed: Panel) -> bool:
    return typed.framing_deg <= 90 - TRANSVERSE_FROM_DEG


@dataclass(frozen=True, kw_only=True)
class Needs:
    """Of bays. NaN stands for what the rule does not give."""

    t_required_mm: Values
    t_net_mm: Values | None = None
    """Where it may be known though the required thickness is not."""
    t_renewal_mm: Values | None = None
    frame: Mapping[str, Values] = field(default_factory=dict)
    """Those of `FRAME_FIGURES` that the rule set has."""


FRAME_FIGURES = ("shear_area_required_cm2", "shear_area_cm2", "modulus_required_cm3", "modulus_cm3")


class Place(NamedTuple):
    """Where a plate lies, as far as its grade depends on that."""

    above_liwl_m: float
    """How far its top reaches above the LIWL."""
    fore: float
    aft: float
    """Its ends, as shares of L aft of FP."""
    bottom: bool
    bilge: bool
    sheer: bool


class Sizer(Protocol):
    """One area's demand."""

    @property
    def area(self) -> Callable[[Panel], Any]:
        """Gives the `Area` on a panel, with its working."""

    def needs(self, panel: Panel, shapes: Shapes) -> Needs: ...
    def grade(self, panel: Panel, thickness_mm: float, place: Place) -> tuple[str | None, str]:
        """A plate's least grade; and why it is so, or why there is none."""


class Critical(NamedTuple):
    """For an optimiser: the bays that a panel would have to serve."""

    panels: Sequence[Panel]
    frames_per_m: float
    """The length of frame on a square metre of the area."""


Criticals = Callable[[Panel], Critical]


def as_typed(panel: Panel) -> Critical:
    return Critical([panel], 1 / panel.spacing_m)


def over(formula: Callable[..., Figure], *arguments: Any) -> Values:
    """A formula's bare arithmetic on arrays. One that branches is run on each distinct row in turn."""
    bare = formula.__wrapped__  # type: ignore[attr-defined]
    columns = np.broadcast_arrays(*(np.asarray(argument, float) for argument in arguments))
    try:
        return np.asarray(bare(*columns), float)
    except (TypeError, ValueError):
        rows = list(zip(*(column.ravel().tolist() for column in columns), strict=True))
        values = {row: bare(*row) for row in set(rows)}
        return np.array([values[row] for row in rows], float).reshape(columns[0].shape)


def on_plate_steps(t_mm: Any) -> Any:
    """`structure.plate_thickness` with no working, and on arrays that may hold NaN."""
    return np.ceil(2 * t_mm) / 2


def greatest_needs(each: Sequence[Needs]) -> Needs:
    """Under several loads. What one of them leaves unknown stays unknown."""
    renewals = [needs.t_renewal_mm for needs in each if needs.t_renewal_mm is not None]
    return replace(
        each[0],
        t_required_mm=np.max([needs.t_required_mm for needs in each], axis=0),
        t_renewal_mm=np.max(renewals, axis=0) if renewals else None,
        frame={
            key: (np.max if "required" in key else np.min)([needs.frame[key] for needs in each], axis=0)
            for key in each[0].frame
        },
    )
