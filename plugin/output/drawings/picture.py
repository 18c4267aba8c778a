"""The coloured hull with its labels and legend, as a PNG."""

from __future__ import annotations

import io
import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product
from typing import TYPE_CHECKING

import numpy as np
from PIL import Image, ImageDraw

from icebelt.geometry.primitives.arrays import Floats, Ints, Mask, lengths, norm
from icebelt.geometry.primitives.mesh import joined
from icebelt.plugin.ice.layout.tiles import FRAMES, LINES_OF, both_sides
from icebelt.plugin.ice.palette import STRUCTURE_COLOURS, Colouring, Tiled, srgb
from icebelt.plugin.output.drawings import legend
from icebelt.plugin.output.drawings.lettering import font, printable, write
from icebelt.plugin.output.drawings.raster import planes, rasterised
from icebelt.plugin.output.drawings.sheet import GREY, INK, WHITE

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result

VIEW_DEG = (33.0, -17.0)
"""The eye: from the starboard beam towards the bow, and above the horizon."""
LIGHT = (0.12, 0.16, 0.98)
"""To the right, up, and towards the eye."""
AMBIENT = 0.68
"""High, so that shading leaves a colour close to the legend's."""
_WIDTH_PX, _HULL_HEIGHT_PX, _MARGIN_PX = 1600, 640, 50


def lines_of(assessment: Result, scheme: Colouring) -> dict[str, list[Floats]]:
    painting = assessment.painting
    if isinstance(scheme, Tiled):
        own = assessment.structure_lines
        return {
            name: both_sides(own[name]) for name in LINES_OF[scheme.tiles.kind] if name in own
        } | painting.waterlines
    return {**painting.traces, "Boundary": painting.boundaries, **painting.waterlines}


def strokes(name: str, colour: str) -> list[tuple[str, float]]:
    """The colours and widths in pixels with which a line is drawn, one over the other."""
    if name in STRUCTURE_COLOURS:
        return [(colour, 0.5 if name == FRAMES else 1.2)]
    return [(INK, 1.3)] if name == "Boundary" else [(WHITE, 3.2), (colour, 1.6)]


def png(assessment: Result, scheme: Colouring, *, titled: bool = True, fineness: float = 3.0) -> bytes:
    """The hull is drawn `fineness` times too large and reduced, which smooths its edges."""
    hull, owners = _hull(assessment, scheme, fineness)
    top = 120 if titled else 10
    image = Image.new("RGB", (_WIDTH_PX, top + hull.height + 260), WHITE)
    image.paste(hull, (_MARGIN_PX, top))
    pen = ImageDraw.Draw(image)
    if titled:
        pen.text((_MARGIN_PX, 34), _title(assessment.name), INK, font(34, bold=True))
        pen.text((_MARGIN_PX, 80), assessment.requirements.notation, GREY, font(22))
    for index, words in enumerate(legend.part_labels(assessment, scheme)):
        if words:
            _label(pen, owners == index, words, top, 11 if isinstance(scheme, Tiled) else 16)
    keys, colours = legend.keys(assessment, scheme), legend.line_colours(assessment)
    lines = {name: colours[name] for name in sorted(lines_of(assessment, scheme), key=list(colours).index)}
    bottom = _legend(pen, scheme, keys, lines, top + hull.height + 30)
    stream = io.BytesIO()
    image.crop((0, 0, _WIDTH_PX, bottom)).save(stream, "PNG", compress_level=6 if titled else 3)
    return stream.getvalue()


def _title(name: str) -> str:
    name = printable(name)[:120]
    while font(34, bold=True).getlength(name) > _WIDTH_PX - 2 * _MARGIN_PX:
        name = f"{name[:-2]}…"
    return name


@dataclass(frozen=True)
class _Camera:
    axes: Floats
    """Rows: right, up and towards the eye, in ship axes."""
    top_left: Floats
    px_per_m: float
    size_px: tuple[int, int]

    @classmethod
    def framing(cls, points: Floats, width_px: float, height_px: float) -> _Camera:
        turn, rise = map(math.radians, VIEW_DEG)
        eye = np.array([math.sin(turn) * math.cos(rise), -math.cos(turn) * math.cos(rise), math.sin(rise)])
        right = np.array([math.cos(turn), math.sin(turn), 0])
        axes = np.array([right, np.cross(eye, right), eye])
        low, high = (points @ axes.T).min(axis=0), (points @ axes.T).max(axis=0)
        px_per_m = min((width_px - 8) / (high - low)[0], (height_px - 8) / (high - low)[1])
        top_left = np.array([(low + high)[0] / 2 - width_px / 2 / px_per_m, high[1] + 4 / px_per_m, 0])
        return cls(axes, top_left, px_per_m, (round(width_px), round((high - low)[1] * px_per_m) + 8))

    def pixels(self, points: Floats) -> Floats:
        placed: Floats = (points @ self.axes.T - self.top_left) * np.array([1, -1, 1])
        return placed * self.px_per_m


def _hull(assessment: Result, scheme: Colouring, fineness: float) -> tuple[Image.Image, Ints]:
    """The picture, and for each of its pixels the number of the mesh that shows there."""
    if isinstance(scheme, Tiled):
        (mesh, owner), tints = scheme.tiles.whole_ship, scheme.tile_colours
    else:
        meshes = assessment.painting.meshes
        mesh, tints = joined(list(meshes.values())), [scheme.colours[code] for code in meshes]
        owner = np.repeat(np.arange(len(meshes)), [len(part.triangles) for part in meshes.values()])
    camera = _Camera.framing(
        mesh.vertices, (_WIDTH_PX - 2 * _MARGIN_PX) * fineness, _HULL_HEIGHT_PX * fineness
    )
    corners = camera.pixels(mesh.vertices)[mesh.triangles]
    raster = rasterised(corners, *camera.size_px)

    normals = mesh.normals @ camera.axes.T
    facing = np.sign(normals[mesh.triangles, 2].sum(axis=1, keepdims=True))
    lit = AMBIENT + (1.04 - AMBIENT) * np.clip((normals @ np.array(LIGHT))[mesh.triangles] * facing, 0, 1)
    row, column = np.nonzero(raster.triangle >= 0)
    shown = raster.triangle[row, column]
    a, b, c = planes(corners, lit).T
    shade = np.clip(a[shown] * column + b[shown] * row + c[shown], AMBIENT, 1)
    colours = 255 * np.array([srgb(colour) for colour in tints])
    tones = (colours[:, None] * np.linspace(0, 1, 256)[:, None]).round().astype(np.uint8).reshape(-1, 3)
    pixels = np.full((*raster.triangle.shape, 3), 255, np.uint8)
    pixels[row, column] = tones[owner[shown] * 256 + (shade * 255).astype(int)]

    image = Image.fromarray(pixels)
    pen = ImageDraw.Draw(image)
    for name, lines in lines_of(assessment, scheme).items():
        runs = [run for line in lines for run in _visible(camera.pixels(line), raster.nearness)]
        for (colour, width_px), run in product(strokes(name, legend.line_colours(assessment)[name]), runs):
            pen.line(run.round().ravel().tolist(), colour, max(round(width_px * fineness), 1))
    size = round(image.width / fineness), round(image.height / fineness)
    rows, columns = (
        np.linspace(0, n - 1, m).astype(int) for n, m in zip(image.size[::-1], size[::-1], strict=True)
    )
    return image.resize(size, Image.Resampling.LANCZOS), np.append(owner, -1)[
        raster.triangle[np.ix_(rows, columns)]
    ]


def _visible(line: Floats, nearness: Floats) -> list[Floats]:
    """The stretches of a line on the hull that nothing hides."""
    along = lengths(line[:, :2])
    at = np.linspace(0, along[-1], int(along[-1] / 5) + 2)
    points = np.column_stack([np.interp(at, along, values) for values in line.T])
    column, row = np.floor(points[:, :2]).astype(int).T
    around = [nearness[row + down, column + right] for down in (0, 1) for right in (0, 1)]
    seen = points[:, 2] > np.min(around, axis=0) - 3
    runs = np.split(np.arange(len(points)), np.flatnonzero(np.diff(seen)) + 1)
    return [points[run, :2] for run in runs if len(run) > 1 and seen[run[0]]]


def _label(pen: ImageDraw.ImageDraw, shows: Mask, words: tuple[str, str], top: int, largest: int) -> None:
    """On a white tag, in the middle of the places where it lies wholly on its area."""
    sums = np.pad(shows[::2, ::2].cumsum(axis=0).cumsum(axis=1), ((1, 0), (1, 0)))
    code, full = words
    small = min(largest, 13)
    for size, value in ((largest, full), (small, full), (small, full.removesuffix(" mm")), (small, "")):
        indent = font(size, bold=True).getlength(f"{code} " if value else code)
        wide, high = int(indent + font(size).getlength(value) + 12) // 2, size * 2 // 3
        covered = sums[high:, wide:] - sums[:-high, wide:] - sums[high:, :-wide] + sums[:-high, :-wide]
        if len(fits := np.argwhere(covered == wide * high)):
            y, x = 2 * fits[np.argmin(norm(fits - fits.mean(axis=0)))] + (top, _MARGIN_PX)
            pen.rounded_rectangle((x, y - 1, x + 2 * wide, y + 2 * high + 1), 4, WHITE)
            write(pen, (x + 6, y + high + 1), code, INK, size, bold=True)
            pen.text((x + 6 + indent, y + high + 1), value, INK, font(size), "lm")
            return


def _legend(
    pen: ImageDraw.ImageDraw, scheme: Colouring, keys: Mapping[str, str], lines: Mapping[str, str], y: int
) -> int:
    """Returns the row below it."""
    left, length = _MARGIN_PX, 520
    pen.text((left, y), legend.heading(scheme), INK, font(19, bold=True))
    y += 42
    for n, colour in enumerate(legend.ramp_colours(scheme, length)):
        pen.line([(left + n, y - 8), (left + n, y + 8)], colour)
    for share, text in legend.ramp_ticks(scheme):
        pen.text(
            (left + share * length, y + 26), text, GREY, font(17), {0.0: "lm", 1.0: "rm"}.get(share, "mm")
        )
    x = left = left + (length + 60) * bool(scheme.limits)
    entries = [(*key, 8) for key in keys.items()] + [(*key, 1) for key in lines.items()]
    for name, colour, half in entries:
        reach = 36 + round(font(17).getlength(name))
        if x + reach > _WIDTH_PX - _MARGIN_PX:
            x, y = left, y + 30
        pen.rectangle((x, y - half, x + 26, y + half), colour)
        write(pen, (x + 36, y), name, INK, 17)
        x += reach + 28
    return y + 62
