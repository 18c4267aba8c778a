"""Every bay with what it needs, and each area as its worst bays make it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import Any, ClassVar

import numpy as np

from icebelt.geometry.cutting.partition import Partition
from icebelt.geometry.laying.bays import Laid
from icebelt.geometry.primitives.arrays import Floats, Ints, Mask
from icebelt.plugin.ice.layout.arrangement import LONGITUDINAL, OBLIQUE, Placed, is_oblique
from icebelt.rules.bays import FRAME_FIGURES, Shapes, Sizer, on_plate_steps
from icebelt.rules.checks import worst
from icebelt.rules.figure import Figure, given, measured
from icebelt.rules.requirements import Verdict

Row = dict[str, Any]

_LEAST_SPAN_M = 0.4
"""A shorter frame counts as this long, and as no shorter than its spacing: the formulas end there."""
_BY_BAY = ("plate", "shear_area", "modulus", "transverse_shear_area", "longitudinal_shear_area")
_GIRDERS = ("stringer", "web_frame")
_OF_PLATE = ("plate", "gauged_plate", "grade")
_RATIOS = {"shear_utilisation": FRAME_FIGURES[:2], "modulus_utilisation": FRAME_FIGURES[2:]}


@dataclass(frozen=True, kw_only=True)
class Bay:
    x_m: Figure
    z_m: Figure
    spacing_m: Figure
    span_m: Figure
    web_angle_deg: Figure
    framing_deg: Figure


@dataclass(frozen=True, kw_only=True)
class Governing:
    """An area's worst bays."""

    HEADLINE: ClassVar = ("plate",)

    bays: int
    plate: Bay
    frame: Bay | None


@dataclass(frozen=True, eq=False)
class ClassBays:
    """The bays of one class, on the port side."""

    laid: Laid
    parts: Sequence[Placed]
    sizers: Mapping[str, Sizer]
    cut: Partition
    layer: int
    plated_labels: Sequence[int]

    def __len__(self) -> int:
        return len(self.laid.bays)

    def of_part(self, index: int) -> Ints:
        return np.flatnonzero(self.laid.bays.part == index)

    def _typed(self, value: Any) -> Any:
        return np.array([value(part) for part in self.parts])[self.laid.bays.part]

    @cached_property
    def codes(self) -> Any:
        return self._typed(lambda part: part.code)

    @cached_property
    def kinds(self) -> Any:
        kinds = self._typed(lambda part: OBLIQUE if is_oblique(part.panel) else part.framing.kind)
        return np.where(self.laid.bays.in_buttocks, "in buttocks", kinds)

    @cached_property
    def spanned(self) -> Mask:
        """Where the span is measured."""
        return np.asarray(np.isfinite(self.laid.bays.chord_m) & (self.kinds != OBLIQUE))

    @cached_property
    def shapes(self) -> Shapes:
        bays, oblique = self.laid.bays, self.kinds == OBLIQUE
        spacing = np.where(oblique, self._typed(lambda part: part.panel.spacing_m), bays.spacing_m)
        span = np.where(self.spanned, bays.chord_m, self._typed(lambda part: part.panel.supports_apart_m))
        web = np.minimum(
            np.where(oblique, 90, bays.web_deg), self._typed(lambda part: part.panel.web_angle_deg)
        )
        framing = np.where(oblique, self._typed(lambda part: part.panel.framing_deg), bays.framing_deg)
        # Rounding takes off the noise that would make a square frame an oblique one.
        return Shapes(
            *np.round([spacing, np.maximum(span, np.maximum(spacing, _LEAST_SPAN_M)), web, framing], 6)
        )

    @cached_property
    def plated(self) -> Mask:
        """A rule set may strengthen frames beyond its plating."""
        pieces, bay = self.laid.pieces, self.laid.bay
        own = (bay >= 0) & np.isin(self.cut.claims[self.layer][pieces.parent], self.plated_labels)
        return np.bincount(bay[own], pieces.areas[own], len(self)) > 0

    @cached_property
    def figures(self) -> dict[str, Floats]:
        keys = ("t_net_mm", "t_required_mm", "t_renewal_mm", "thickness_mm", *FRAME_FIGURES)
        found = {key: np.full(len(self), np.nan) for key in keys}
        for index, part in enumerate(self.parts):
            if len(own := self.of_part(index)):
                needs = self.sizers[part.code].needs(part.panel, self.shapes.where(own))
                for key, values in {
                    **vars(needs),
                    **needs.frame,
                    "thickness_mm": part.panel.thickness_mm,
                }.items():
                    if key in found and values is not None:
                        found[key][own] = values
        for key in keys[:4]:
            found[key][~self.plated] = np.nan
        found["plate_utilisation"] = found["t_required_mm"] / found["thickness_mm"]
        return found | {key: found[required] / found[offered] for key, (required, offered) in _RATIOS.items()}

    def critical(self, own: Ints) -> list[int]:
        """Those of these bays that are the worst in any respect. What is unknown counts as the worst."""
        figures, shapes = self.figures, self.shapes
        scores = [np.fmax(figures["t_required_mm"], figures["t_net_mm"])]
        scores[0] = np.where(self.plated, np.nan_to_num(scores[0], nan=np.inf), -np.inf)
        shear = np.nan_to_num(figures[FRAME_FIGURES[0]] / np.sin(np.radians(shapes.web_angle_deg)), nan=1e9)
        scores += [shear, shear * shapes.span_m, -shapes.web_angle_deg, shapes.span_m, -shapes.span_m]
        for key in (*_RATIOS, FRAME_FIGURES[2]):
            if np.isfinite(figures[key][own]).any():
                scores += [
                    np.where(np.isnan(figures[key]), 1e9 + shear, figures[key]),
                    np.nan_to_num(figures[key]),
                ]
        return list(dict.fromkeys(int(own[np.argmax(score[own])]) for score in scores))

    @cached_property
    def _worked(self) -> dict[int, Any]:
        """The critical bays of every part, each as a whole area."""
        return {
            bay: self.sizers[part.code].area(self.shapes.panel(bay, part.panel))
            for index, part in enumerate(self.parts)
            if len(own := self.of_part(index))
            for bay in self.critical(own)
        }

    def areas(self) -> Iterator[tuple[Any, Governing]]:
        for code in dict.fromkeys(self.codes.tolist()):
            worked = {bay: area for bay, area in self._worked.items() if area.code == code}
            plate = max(worked, key=lambda bay: (self.plated[bay], _thickness(worked[bay])))
            frame = max(worked, key=lambda bay: _frame_demand(worked[bay]))
            area, has_frame = worked[plate], getattr(worked[frame], "frame", None) is not None
            checks = worst(chain(*(self._checks(bay, own) for bay, own in worked.items())))
            area = replace(area, checks=checks, **({"frame": worked[frame].frame} if has_frame else {}))
            count = int((self.codes == code).sum())
            yield (
                area,
                Governing(bays=count, plate=self._bay(plate), frame=self._bay(frame) if has_frame else None),
            )

    def _checks(self, bay: int, area: Any) -> Iterator[tuple[str, Any]]:
        x, _, z = self.laid.bays.middle_m[bay]
        for key, check in area.checks.items():
            if key in _BY_BAY and check.verdict is Verdict.FAIL:
                check = replace(
                    check, note=f"In the bay at x = {x:.1f} m, z = {z:.1f} m. {check.note or ''}".strip()
                )
            if self.plated[bay] or key not in _OF_PLATE:
                yield key, check

    def _bay(self, bay: int) -> Bay:
        x, _, z = self.laid.bays.middle_m[bay]
        spacing, span, web, framing = (values[bay] for values in self.shapes)
        typed = self.parts[self.laid.bays.part[bay]].panel.supports_apart_m == span
        return Bay(
            x_m=measured(x, "x", "Middle of the bay, forward of the hull's aft end", "m"),
            z_m=measured(z, "z", "Middle of the bay, above the baseline", "m"),
            spacing_m=measured(spacing, "s", "Frame spacing, along the plate", "m"),
            span_m=(given if typed else measured)(span, "l", "Span between supports", "m"),
            web_angle_deg=measured(web, "φ_w", "Angle of the web to the plate", "°"),
            framing_deg=measured(framing, "Ω", "Angle of the frames to the waterline", "°"),
        )

    @cached_property
    def verdicts(self) -> Any:
        """Of each bay's own checks, and those of its whole part. Empty where nothing is given."""
        figures, found = self.figures, np.full(len(self), "", object)
        ratios = np.array(
            [np.where(self.plated, figures["plate_utilisation"], 0), *(figures[key] for key in _RATIOS)]
        )
        for index in range(len(self.parts)):
            own = self.of_part(index)
            checks = [
                item for bay, area in self._worked.items() if bay in own for item in area.checks.items()
            ]
            shared = {
                check.verdict for key, check in checks if key not in _BY_BAY and not key.startswith(_GIRDERS)
            }
            made = ratios[:, own] if any(key == "modulus" for key, _ in checks) else ratios[:1, own]
            fails = (made > 1 + 1e-12).any(axis=0) | (Verdict.FAIL in shared)
            unknown = np.isnan(made).any(axis=0) | (Verdict.NOT_ASSESSED in shared)
            if checks:
                found[own] = np.select([fails, unknown], [Verdict.FAIL, Verdict.NOT_ASSESSED], Verdict.PASS)
        return found

    def columns(self) -> dict[str, list[Any]]:
        """Of `panels.csv`."""
        (x, y, z), figures = self.laid.bays.middle_m.T, self.figures
        found = {
            "area": self.codes,
            "x_m": x,
            "z_m": z,
            **self.shapes._asdict(),
            "t_required_mm": figures["t_required_mm"],
            "t_plate_mm": on_plate_steps(figures["t_required_mm"]),
            **({"t_net_mm": figures["t_net_mm"]} if np.isfinite(figures["t_net_mm"]).any() else {}),
            "y_m": y,
            "surface_m2": self.laid.bays.surface_m2,
            "frames": self.kinds,
            "span_from": np.select(
                [~self.spanned, self.kinds == LONGITUDINAL], ["span_m", "web frames"], "supports"
            ),
            "thickness_mm": figures["thickness_mm"],
            "frame": self._typed(lambda part: part.panel.frame or ""),
            **{key: figures[key] for key in (*FRAME_FIGURES, "plate_utilisation", *_RATIOS)},
            "verdict": self.verdicts,
        }
        return {
            key: [None if v != v or v == "" else v for v in values.tolist()] for key, values in found.items()
        }


def _thickness(area: Any) -> float:
    return float(area.t_required_mm or area.t_net_mm or np.inf)


def _frame_demand(area: Any) -> tuple[float, float]:
    """Its greatest utilisation where there is a profile, and else what it asks for."""
    frame = getattr(area, "frame", None)
    if frame is None:
        return -1.0, 0.0
    shear, modulus = frame.shear_area_required_cm2 or np.inf, frame.modulus_required_cm3 or np.inf
    if frame.profile is None:
        return 0.0, frame.modulus_required_cm3 or shear
    return max(shear / frame.shear_area_cm2, modulus / (frame.modulus_cm3 or 1)), shear
