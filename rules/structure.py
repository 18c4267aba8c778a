"""The shell's structure, area by area: what a rule set sizes, and what it checks."""

from __future__ import annotations

import copy
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from icebelt.rules.figure import Figure, Grade, RuleInputError, given
from icebelt.rules.formula import formula
from icebelt.rules.limits import one_of, within
from icebelt.rules.profile import parse_profile
from icebelt.rules.steel import parse_grade

STEEL_T_M3 = 7.85
FRAMING_DEG = {"transverse": 90.0, "longitudinal": 0.0}
TRANSVERSE_FROM_DEG = 70.0


@dataclass(frozen=True, kw_only=True)
class Panel:
    """The keys of a ship file's `[structure]`."""

    spacing_m: float = 0.4
    span_m: float = 2.0
    framing: float | str = "transverse"
    """A key of `FRAMING_DEG`, or the angle between the frames and the waterline in degrees."""
    yield_mpa: float = 355.0
    protected: bool = True

    thickness_mm: float | None = None
    gauged_mm: float | None = None
    grade: str | None = None
    material_class: str | None = None

    frame: str | None = None
    frame_grade: str | None = None
    frame_yield_mpa: float | None = None
    frame_span_m: float | None = None
    frame_deduction_mm: float = 1.0
    web_angle_deg: float = 90.0
    web_frame_spacing_m: float | None = None
    stringers: bool = False
    end_brackets: bool = False
    simple_support: bool = False
    gauged_web_mm: float | None = None
    gauged_flange_mm: float | None = None
    web_stiffener_spacing_mm: float | None = None
    web_stiffener_height_mm: float | None = None

    def __post_init__(self) -> None:
        for key, limits in _RANGES.items():
            within(key, getattr(self, key), *limits)
        if isinstance(self.framing, str):
            one_of("framing", self.framing, [*FRAMING_DEG, "an angle of 0 to 90"])
        else:
            within("framing", self.framing, 0, 90, "degrees")
        one_of("material_class", self.material_class, ("I", "II", "III"))
        if self.span_m < self.spacing_m:
            raise RuleInputError(
                f"span_m ({self.span_m:g}) is less than spacing_m ({self.spacing_m:g}). The span is a "
                "frame's length between supports, the spacing its distance from the next: are they swapped?"
            )
        if self.frame_span_m is not None and self.frame_span_m > self.span_m:
            raise RuleInputError(
                f"frame_span_m ({self.frame_span_m:g}) is more than span_m ({self.span_m:g}). "
                "It is the span less the end brackets."
            )
        for grade in (self.grade, self.frame_grade):
            if grade is not None:
                parse_grade(grade)
        self._check_frame()

    def _check_frame(self) -> None:
        if self.frame is None:
            for key in ("gauged_web_mm", "gauged_flange_mm"):
                if getattr(self, key) is not None:
                    raise RuleInputError(f"{key} is given without the frame that it belongs to. Give frame.")
            return
        profile = parse_profile(self.frame)
        if self.frame_deduction_mm >= min(profile.web_mm, profile.flange_mm or profile.web_mm):
            raise RuleInputError(
                f"frame_deduction_mm ({self.frame_deduction_mm:g}) leaves nothing of {profile}."
            )
        if profile.flange_width_mm >= 1000 * self.spacing_m:
            raise RuleInputError(f"The flanges of {profile} would meet at a spacing of {self.spacing_m:g} m.")
        if self.gauged_flange_mm is not None and not profile.flange_mm:
            raise RuleInputError(f"gauged_flange_mm is given, but {profile} has no flange plate. Remove it.")
        if (self.web_stiffener_height_mm or 0) >= profile.height_mm:
            raise RuleInputError(f"web_stiffener_height_mm must be less than the height of {profile}.")

    def unchecked(self, **keys: object) -> Panel:
        """With these keys changed. A measured figure may lie beyond the range of a typed one."""
        panel = copy.copy(self)
        vars(panel).update(keys)
        return panel

    @property
    def mass_kg_m2(self) -> float | None:
        """Of plate and frames as built; None unless both are given."""
        if self.thickness_mm is None or self.frame is None:
            return None
        return (
            self.thickness_mm + parse_profile(self.frame).plates().area_cm2 / (10 * self.spacing_m)
        ) * STEEL_T_M3

    @property
    def framing_deg(self) -> float:
        return FRAMING_DEG[self.framing] if isinstance(self.framing, str) else self.framing

    @property
    def supports_apart_m(self) -> float:
        """The span that the rules take: frames that run along the ship span from web frame to web frame."""
        along = self.framing_deg < TRANSVERSE_FROM_DEG
        return max(self.span_m, self.web_frame_spacing_m or 0.0) if along else self.span_m

    @property
    def bracketed_span_m(self) -> float:
        """The span less its end brackets, should it have any. `frame_span_m` is a part of `span_m` alone."""
        return (
            self.frame_span_m or self.span_m
            if self.supports_apart_m == self.span_m
            else self.supports_apart_m
        )

    @property
    def effective_span_m(self) -> float:
        return self.bracketed_span_m if self.end_brackets else self.supports_apart_m


_RANGES: dict[str, tuple[float, float, str]] = {
    "spacing_m": (0.1, 3, "m"),
    "span_m": (0.2, 15, "m"),
    "yield_mpa": (200, 1000, "MPa"),
    "thickness_mm": (3, 250, "mm"),
    "gauged_mm": (1, 250, "mm"),
    "frame_yield_mpa": (200, 1000, "MPa"),
    "frame_span_m": (0.2, 15, "m"),
    "frame_deduction_mm": (1, 10, "mm"),
    "web_angle_deg": (30, 90, "degrees"),
    "web_frame_spacing_m": (0.2, 15, "m"),
    "gauged_web_mm": (1, 150, "mm"),
    "gauged_flange_mm": (1, 150, "mm"),
    "web_stiffener_spacing_mm": (50, 5000, "mm"),
    "web_stiffener_height_mm": (20, 1000, "mm"),
}
_DEFAULT = Panel()

AS_BUILT_KEYS = (
    "thickness_mm", "gauged_mm", "grade", "frame", "frame_grade", "gauged_web_mm", "gauged_flange_mm",
    "web_stiffener_spacing_mm", "web_stiffener_height_mm",
)  # fmt: skip
"""The keys of a `Panel` that describe one design's scantlings."""


@dataclass(frozen=True)
class Structure:
    common: Panel = _DEFAULT
    areas: Mapping[str, Panel] = field(default_factory=dict)
    """Whole panels, for the areas that differ from `common`."""
    stated: frozenset[tuple[str, str]] = frozenset()
    """(area, key) for each key that the user gave; the area is "" for all areas."""
    notes: tuple[str, ...] = ()
    """A warning for each common key that an area does not inherit."""
    stretches: tuple[Structure, ...] = ()
    """The whole structure again, for each stretch of a layout."""

    def __getitem__(self, code: str) -> Panel:
        return self.areas.get(code, self.common)

    def offers(self, keys: Iterable[str], codes: Iterable[str]) -> bool:
        """Whether any of these keys is given in any of these areas, anywhere along the ship."""
        panels = [each[code] for code in codes for each in (self, *self.stretches)]
        return any(getattr(panel, key) is not None for key in keys for panel in panels)

    def assumed(self, wording: Mapping[str, str], codes: Iterable[str]) -> list[str]:
        """A sentence for each key of `wording` that is left at its default in any of these areas."""
        codes = list(codes)
        sentences = []
        for key, text in wording.items():
            default = getattr(_DEFAULT, key)
            left = [c for c in codes if getattr(self[c], key) == default and (c, key) not in self.stated]
            if left and ("", key) not in self.stated:
                where = "" if left == codes else f" in {', '.join(left)}"
                sentences.append(f"{text}{where} ({key}).")
        return sentences

    def idle(self, key: str, codes: Iterable[str], used_in: Iterable[str]) -> list[str]:
        """The tables of the ship file whose `key` serves none of the areas `used_in`, among `codes`."""
        codes, used_in, default = list(codes), set(used_in), getattr(_DEFAULT, key)
        common = getattr(self.common, key)
        own = [c for c in codes if (c, key) in self.stated or getattr(self[c], key) != common]
        tables = [f"[structure.{c}]" for c in own if c not in used_in and getattr(self[c], key) != default]
        return ["[structure]", *tables] if common != default and not used_in else tables

    def span_warnings(self, codes: Iterable[str]) -> list[str]:
        """Where `span_m` and `web_frame_spacing_m` give the same frames two lengths."""
        two = [
            code
            for code in codes
            if self[code].framing_deg < TRANSVERSE_FROM_DEG
            and self[code].web_frame_spacing_m not in (None, self[code].span_m)
        ]
        spans = ", ".join(f"{self[code].supports_apart_m:g} m in {code}" for code in two)
        return [
            "Frames that run along the ship span from web frame to web frame, but span_m and "
            f"web_frame_spacing_m differ. The longer is taken: {spans}."
        ] * bool(two)


PLATING_DEFAULTS = {
    "spacing_m": f"Frames are {_DEFAULT.spacing_m:g} m apart",
    "span_m": f"Frames span {_DEFAULT.span_m:g} m",
    "framing": "Framing is transverse",
    "yield_mpa": f"The steel yields at {_DEFAULT.yield_mpa:g} MPa",
    "protected": "The shell is protected against corrosion and abrasion",
}


@dataclass(frozen=True)
class Scantlings:
    """A panel's main inputs, as figures."""

    spacing_m: Figure
    span_m: Figure
    framing_deg: Figure
    yield_mpa: Figure

    @classmethod
    def of(cls, panel: Panel) -> Scantlings:
        inputs = (
            (panel.spacing_m, "s", "Frame spacing", "m"),
            (panel.supports_apart_m, "l", "Span between frame supports", "m"),
            (panel.framing_deg, "Ω", "Angle of the frames to the waterline", "°"),
            (panel.yield_mpa, "σ_y", "Yield stress of the plating", "MPa"),
        )
        # Those of a measured bay are figures already.
        return cls(
            *(value if isinstance(value, Figure) else given(value, *names) for value, *names in inputs)
        )


@formula("t_plate", "Plate thickness", "mm", "rounded up to 0.5 mm", Grade.GIVEN)
def plate_thickness(t: float) -> float:
    return math.ceil(2 * t) / 2
