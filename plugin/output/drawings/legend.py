"""How the areas and their colours are explained, in the same words on every picture."""

from __future__ import annotations

from typing import TYPE_CHECKING

from icebelt.plugin.ice.palette import (
    STRUCTURE_COLOURS,
    WATERLINE_COLOURS,
    Colouring,
    Tiled,
    linear,
    ramp,
    trace_colours,
)
from icebelt.plugin.output.drawings.sheet import INK, WHITE, multiples, round_step, tick
from icebelt.rules.notation import utilisation_text
from icebelt.rules.requirements import Status

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result

LINE_COLOURS = WATERLINE_COLOURS | {"Boundary": INK}
"""A waterline is edged in white, so that it shows on every colour."""


def line_colours(assessment: Result) -> dict[str, str]:
    return LINE_COLOURS | trace_colours(assessment) | STRUCTURE_COLOURS


def part_labels(assessment: Result, scheme: Colouring) -> list[tuple[str, str] | None]:
    """For each mesh of the painting, or for each tile. Bays are too small for any."""
    if not isinstance(scheme, Tiled):
        labels = area_labels(assessment, scheme)
        return [labels.get(code) for code in assessment.painting.meshes]
    return [
        (tile.name, f"{tile.t_plate_mm:.1f} mm") if tile.t_plate_mm and scheme.tiles.kind == "plate" else None
        for tile in scheme.tiles.tiles
    ]


def area_labels(assessment: Result, scheme: Colouring) -> dict[str, tuple[str, str]]:
    """The code and the value of each area: `("BIi", "25.5 mm")`."""
    labels = {}
    for code, area in assessment.areas.items():
        value = scheme.values.get(code)
        if scheme.unit == "mm":
            labels[code] = code, assessment.painting.label(code).removeprefix(f"{code} ")
            continue
        if value is None:
            labels[code] = code, "" if area.status is Status.REQUIRED else str(area.status)
            continue
        text = f"{value:.2f} {scheme.unit}" if scheme.unit else utilisation_text(value)
        labels[code] = code, f"{text} provisional" if area.status is Status.PROVISIONAL else text
    return labels


def heading(scheme: Colouring) -> str:
    return f"{scheme.title}, {scheme.unit}" if scheme.unit else scheme.title


def ramp_colours(scheme: Colouring, count: int) -> list[str]:
    if not scheme.limits:
        return []
    low, high = scheme.limits
    return [ramp(n / (count - 1) if high > low else 0.5) for n in range(count)]


def ramp_ticks(scheme: Colouring) -> list[tuple[float, str]]:
    """Both ends and round values between, each with its share of the way."""
    if not scheme.limits:
        return []
    low, high = scheme.limits
    if high <= low:
        return [(0.5, tick(round(low, 2)))]
    inner = [((v - low) / (high - low), v) for v in multiples(low, high, round_step((high - low) / 8))]
    ticks = [(0.0, low), *((share, v) for share, v in inner if 0.12 < share < 0.88), (1.0, high)]
    return [(share, tick(round(value, 2))) for share, value in ticks]


def keys(assessment: Result, scheme: Colouring) -> dict[str, str]:
    """The colours that the ramp does not explain; without a ramp, each area's."""
    shown = {code: scheme.colours[code] for code in assessment.painting.meshes}
    named = {name: colour for name, colour in scheme.keys.items() if colour in shown.values()}
    own = {
        code: colour for code, colour in shown.items() if not scheme.limits and colour not in named.values()
    }
    return own | named


def ink_on(colour: str) -> str:
    """Dark or white, whichever contrasts more."""
    red, green, blue = linear(colour)
    return INK if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.22 else WHITE
