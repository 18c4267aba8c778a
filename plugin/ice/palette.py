"""The colours of the areas: one scheme for every output."""

from __future__ import annotations

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import cycle
from typing import TYPE_CHECKING

from icebelt.plugin.ice.painting import NONE
from icebelt.rules.figure import RuleInputError
from icebelt.rules.limits import one_of
from icebelt.rules.requirements import Area, Status

if TYPE_CHECKING:
    from icebelt.plugin.ice.layout.tiles import Tiles
    from icebelt.plugin.ice.result import Result

COLOURINGS = ("thickness", "area", "pressure", "utilisation", "bay", "plate")
_NEEDS = {"bay": "layout", "plate": "plates"}

OUTSIDE_AREAS = "#e0e2e6"
# A lighter grey is the ramp's teal to a reader who confuses red and green.
OFF_SCALE = {Status.NO_REQUIREMENT: "#707070", Status.OUTSIDE_RULE: "#d81b60", Status.NOT_ASSESSED: "#f7c6b8"}
NET_ONLY = "#e08a3c"
WATERLINE_COLOURS = {"UIWL": "#0b3fc4", "LIWL": "#0090cc"}
TRACE_COLOURS = ("#e8590c", "#9c36b5", "#7a4a12")
"""For a rule set's own lines, in turn."""
STRUCTURE_COLOURS = {"Frames": "#39434f", "Supports": "#b3261e", "Seams": "#17212b", "Butts": "#17212b"}
FAILS = "#c62000"
_UNITS = {"thickness": "mm", "pressure": "MPa", "utilisation": "", "area": "", "bay": "mm", "plate": "mm"}
_TITLES = {
    "thickness": "Required shell thickness",
    "pressure": "Design pressure",
    "utilisation": "Utilisation",
    "area": "Hull area",
    "bay": "Required thickness by bay",
    "plate": "Required thickness by plate",
}
# Hue and lightness both change from each to the next, so that neighbours differ for a colour-blind reader.
_HUES_AND_LIGHTNESS = (
    (75, 0.80), (255, 0.42), (240, 0.62), (225, 0.80), (50, 0.66), (95, 0.88),
    (35, 0.48), (300, 0.38), (320, 0.58), (335, 0.80), (165, 0.50), (150, 0.75),
)  # fmt: skip


@dataclass(frozen=True)
class Colouring:
    title: str
    unit: str
    limits: tuple[float, float] | None
    """The values at the two ends of `ramp`; None where no area is on it."""
    values: Mapping[str, float]
    colours: Mapping[str, str]
    """sRGB as `#rrggbb`, for every area and for `NONE`."""
    keys: Mapping[str, str]
    """The meaning of each colour in use that is off the ramp."""


@dataclass(frozen=True)
class Tiled(Colouring):
    """By bay or by plate. The areas keep colours on the same scale, for what cannot show tiles."""

    tiles: Tiles
    tile_colours: Sequence[str]


def check_colouring(colour_by: str, sections: Collection[str]) -> None:
    one_of("colouring", colour_by, COLOURINGS)
    if colour_by in _NEEDS and _NEEDS[colour_by] not in sections:
        raise RuleInputError(f"To colour by {colour_by}, give a ship file that has [{_NEEDS[colour_by]}].")


def offered(assessment: Result) -> list[str]:
    """The colourings that have something to show."""
    idle = [name for name, section in _NEEDS.items() if section not in assessment.ship_file.tables]
    return [
        name for name in COLOURINGS if name not in idle and (name != "utilisation" or assessment.utilisation)
    ]


def colouring(assessment: Result, colour_by: str = "thickness") -> Colouring:
    check_colouring(colour_by, assessment.ship_file.tables)
    if colour_by not in _NEEDS:
        return _by_area(assessment, colour_by)
    tiles = assessment.bay_tiles if colour_by == "bay" else assessment.plate_tiles
    assert tiles is not None
    base = _by_area(assessment, "thickness", [tile.t_plate_mm for tile in tiles.tiles if tile.t_plate_mm])
    on_ramp = {
        mm: _on_ramp(mm, base.limits)
        for mm in {tile.t_plate_mm for tile in tiles.tiles}
        if mm and base.limits
    }
    colours = [on_ramp.get(tile.t_plate_mm or 0) or base.colours[tile.area] for tile in tiles.tiles]
    return Tiled(
        _TITLES[colour_by], base.unit, base.limits, base.values, base.colours, base.keys, tiles, colours
    )


def _on_ramp(value: float, limits: tuple[float, float]) -> str:
    low, high = limits
    return ramp(min((value - low) / (high - low), 1) if high > low else 0.5)


def _by_area(assessment: Result, colour_by: str, others: Sequence[float] = ()) -> Colouring:
    """The scale also covers the `others`."""
    areas = assessment.areas
    values = {
        code: float(value)
        for code, area in areas.items()
        if (value := _value(area, assessment, colour_by)) is not None
    }
    limits = (min([*values.values(), *others]), max([*values.values(), *others])) if values else None
    limits = (0.0, 1.0) if colour_by == "utilisation" and values else limits
    colours, keys = {}, {}
    for index, (code, area) in enumerate(areas.items()):
        if colour_by == "area":
            hue, lightness = _HUES_AND_LIGHTNESS[index % len(_HUES_AND_LIGHTNESS)]
            colours[code] = _from_oklch(lightness, 0.12, hue)
        elif colour_by == "thickness" and area.t_plate_mm is None and area.t_net_mm is not None:
            colours[code] = keys["net thickness only"] = NET_ONLY
        elif colour_by == "utilisation" and code in assessment.failing:
            colours[code] = keys["fails"] = FAILS
        elif limits is None or code not in values:
            status = area.status if area.status in OFF_SCALE else Status.NOT_ASSESSED
            colours[code] = keys[str(status)] = OFF_SCALE[status]
        else:
            colours[code] = _on_ramp(values[code], limits)
    colours[NONE] = keys["in no area"] = OUTSIDE_AREAS
    return Colouring(_TITLES[colour_by], _UNITS[colour_by], limits, values, colours, keys)


def _value(area: Area, assessment: Result, colour_by: str) -> float | None:
    if colour_by == "utilisation":
        return assessment.utilisation.get(area.code)
    return {"thickness": area.t_plate_mm, "pressure": area.pressure_mpa}.get(colour_by)


def trace_colours(assessment: Result) -> dict[str, str]:
    return dict(zip(assessment.painting.traces, cycle(TRACE_COLOURS), strict=False))


def ramp(share: float) -> str:
    """From indigo at 0 through teal to yellow at 1, in equal steps of perceived lightness."""
    chroma = 0.095 + 0.075 * (2 * share - 0.85) ** 2 / 1.32
    return _from_oklch(0.38 + 0.53 * share, chroma, 288 - 186 * share)


def srgb(colour: str) -> tuple[float, float, float]:
    red, green, blue = (channel / 255 for channel in bytes.fromhex(colour[1:]))
    return red, green, blue


def linear(colour: str) -> list[float]:
    """As glTF wants it."""
    return [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in srgb(colour)]


def _from_oklch(lightness: float, chroma: float, hue_deg: float) -> str:
    """Oklab is Björn Ottosson's perceptual colour space; the coefficients are its definition."""
    a, b = chroma * math.cos(math.radians(hue_deg)), chroma * math.sin(math.radians(hue_deg))
    cones = [
        (lightness + by_a * a + by_b * b) ** 3
        for by_a, by_b in ((0.39633778, 0.21580376), (-0.10556135, -0.06385417), (-0.08948418, -1.29148555))
    ]
    to_rgb = (
        (4.07674166, -3.30771159, 0.23096993),
        (-1.26843800, 2.60975740, -0.34131940),
        (-0.00419609, -0.70341861, 1.70761470),
    )
    channels = (
        min(max(sum(k * cone for k, cone in zip(row, cones, strict=True)), 0.0), 1.0) for row in to_rgb
    )
    encoded = (12.92 * c if c <= 0.0031308 else 1.055 * c ** (1 / 2.4) - 0.055 for c in channels)
    return "#" + bytes(round(255 * c) for c in encoded).hex()
