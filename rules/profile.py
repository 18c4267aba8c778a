"""A frame's cross-section, as engineers write it."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache

from icebelt.rules.figure import Grade, RuleInputError
from icebelt.rules.formula import formula

_KINDS = {
    **dict.fromkeys(("FB", "FL", "FLAT", "FLATBAR"), "FB"),
    **dict.fromkeys(("T", "TEE", "Т"), "T"),
    **dict.fromkeys(("L", "ANGLE"), "L"),
    **dict.fromkeys(("HP", "BP", "BF", "BULB", "BULBFLAT"), "HP"),
}
_EXAMPLES = "FB 250x20, T 320x16 + 110x18, L 250x12 + 90x16, L 200x100x12 or HP 260x12, in mm"
_N = r"(\d+(?:\.\d+)?)"
_EQUIVALENT = "equivalent angle"


@formula("h_w", "Web height of a bulb flat's equivalent angle", "mm", _EQUIVALENT, Grade.TRANSCRIBED)
def bulb_web_height(h_prime: float) -> float:
    return h_prime - h_prime / 9.2 + 2


@formula("t_f", "Flange thickness of a bulb flat's equivalent angle", "mm", _EQUIVALENT, Grade.TRANSCRIBED)
def bulb_flange_thickness(h_prime: float) -> float:
    return h_prime / 9.2 - 2


@formula("b_f", "Flange width of a bulb flat's equivalent angle", "mm", _EQUIVALENT, Grade.TRANSCRIBED)
def bulb_flange_width(h_prime: float, t_prime: float) -> float:
    k = 1.1 + (120 - h_prime) ** 2 / 3000 if h_prime <= 120 else 1
    return k * (t_prime + h_prime / 6.7 - 2)


@dataclass(frozen=True, slots=True)
class Plates:
    """A section as a web with a flange on top of it. A flat bar's flange is 0 by 0."""

    web_height_mm: float
    web_mm: float
    flange_width_mm: float
    flange_mm: float
    flange_offset_mm: float
    """From the web's mid-plane to the flange's centre."""

    @property
    def area_cm2(self) -> float:
        return (self.web_height_mm * self.web_mm + self.flange_width_mm * self.flange_mm) / 100


@dataclass(frozen=True, slots=True)
class Profile:
    """As built."""

    kind: str
    """FB, T, L or HP."""
    height_mm: float
    """The web without the flange; the whole height of a bulb flat."""
    web_mm: float
    flange_width_mm: float = 0.0
    flange_mm: float = 0.0
    rolled: bool = False
    """Of an angle: its flange is not welded on."""

    def __str__(self) -> str:
        if self.kind == "L" and self.rolled:
            height = self.height_mm + self.flange_mm
            return f"L {height:g}x{self.flange_width_mm:g}x{self.web_mm:g}x{self.flange_mm:g}"
        flange = f" + {self.flange_width_mm:g}x{self.flange_mm:g}" if self.flange_mm else ""
        return f"{self.kind} {self.height_mm:g}x{self.web_mm:g}{flange}"

    @property
    def welded_flange(self) -> bool:
        return bool(self.flange_mm) and not self.rolled

    def plates(self, deduction_mm: float = 0.0) -> Plates:
        """The section less a corrosion deduction; a bulb flat as its equivalent angle."""
        web = self.web_mm - deduction_mm
        if self.kind == "HP":
            whole = self.height_mm - deduction_mm
            height: float = bulb_web_height(whole)
            width: float = bulb_flange_width(whole, web)
            flange: float = bulb_flange_thickness(whole)
        else:
            height, width = self.height_mm, self.flange_width_mm
            flange = self.flange_mm - deduction_mm if self.flange_mm else 0.0
        return Plates(height, web, width, flange, (width - web) / 2 if self.kind in ("L", "HP") else 0.0)


@lru_cache(maxsize=1024)
def parse_profile(text: str) -> Profile:
    compact = re.sub(r"(?<![\d\s])\s+|\s+(?![\d\s])|MM", "", text[:100].upper()).replace(",", ".")
    compact = re.sub(r"(?<=\d)[×*Х·]", "X", compact)
    parts = re.fullmatch(r"(\D*?)-?(\d[\d.X+/]*?)\(?([A-ZТ]*)\)?", compact)
    kind = _KINDS.get(parts[1] + parts[3]) if parts else None
    profile = _profile(kind, parts[2]) if parts and kind else None
    if profile is None:
        raise RuleInputError(f"The frame '{text[:60]}' cannot be read. Write it like {_EXAMPLES}.")
    if fault := fault_of(profile):
        raise RuleInputError(f"The frame '{text[:60]}' is impossible: {fault}. Write it like {_EXAMPLES}.")
    return profile


def _profile(kind: str, sizes: str) -> Profile | None:
    if kind in ("FB", "HP"):
        found = re.fullmatch(f"{_N}X{_N}", sizes)
        return Profile(kind, float(found[1]), float(found[2])) if found else None
    if found := re.fullmatch(f"{_N}X{_N}[+/]{_N}X{_N}", sizes):
        return Profile(kind, float(found[1]), float(found[2]), float(found[3]), float(found[4]))
    if kind == "L" and (found := re.fullmatch(f"{_N}X{_N}X{_N}(?:[X/]{_N})?", sizes)):
        flange = float(found[4] or found[3])
        return Profile(kind, float(found[1]) - flange, float(found[3]), float(found[2]), flange, rolled=True)
    return None


def fault_of(profile: Profile) -> str | None:
    """Why no such section can be made; None if it can."""
    lowest, highest = (60, 500) if profile.kind == "HP" else (30, 3000)
    if profile.web_mm >= profile.height_mm:
        return "its web is at least as thick as it is high"
    if not lowest <= profile.height_mm <= highest:
        return f"its height must be {lowest} to {highest} mm"
    if not 3 <= profile.web_mm <= 150:
        return "its web must be 3 to 150 mm thick"
    if profile.kind == "HP" and profile.web_mm > min(profile.height_mm / 5, 30):
        return "no bulb flat is rolled that thick"
    if profile.kind not in ("T", "L"):
        return None
    if not 3 <= profile.flange_mm <= 150:
        return "its flange must be 3 to 150 mm thick"
    if not max(profile.web_mm, profile.flange_mm) < profile.flange_width_mm <= 1500:
        return "its flange must be wider than both thicknesses, and at most 1500 mm"
    return None
