"""The shell expansions of a laid-out ship: every plate as a yard draws it, and every bay."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from icebelt.geometry.primitives.arrays import Floats, Ints
from icebelt.plugin.ice.layout.tiles import BUTTS, FRAMES, SEAMS, SUPPORTS, Tile
from icebelt.plugin.ice.palette import (
    FAILS,
    OUTSIDE_AREAS,
    STRUCTURE_COLOURS,
    Tiled,
    colouring,
    offered,
    srgb,
)
from icebelt.plugin.output.drawings import annotation
from icebelt.plugin.output.drawings.annotation import WATERLINES, line_between_texts
from icebelt.plugin.output.drawings.sections import expanded, regions
from icebelt.plugin.output.drawings.sheet import GREY, INK, Drawing, Pen, Text, scale_for
from icebelt.plugin.output.drawings.views import Views

_LENGTH_MM, _HEIGHT_MM = 228.0, 110.0
_SMALLEST_SCALE = 300
"""Smaller, and a plate cannot hold its name, thickness and grade."""
_STRIP_M = 1.0
"""Over so short a length a plate's seams are taken as straight."""
_COARSE = 2e-4
_SLIVER_M2 = 1e-4
_TINT = 0.45
_PENS = {
    FRAMES: Pen(GREY, 0.06),
    SUPPORTS: Pen(STRUCTURE_COLOURS[SUPPORTS], 0.18, (1.6, 0.5, 0.3, 0.5)),
    SEAMS: Pen(INK, 0.28),
    BUTTS: Pen(INK, 0.28),
}
_CAPTIONS = {
    "plate": "Each plate has its name, least thickness in mm and grade, on either side. A red name fails "
    "as built, R marks a plate to be renewed, and * a provisional thickness.",
    "bay": "Each bay is coloured by the plate that it needs. A red cross marks a bay that fails a check.",
}


def laid_expansions(views: Views, in_sheets: bool = True) -> Iterator[Drawing]:
    length_m, girth_m = views.assessment.hull.length_m, max(cut.girths_m[-1] for cut in views.cuts)
    for kind in (kind for kind in _CAPTIONS if kind in offered(views.assessment)):
        scheme = colouring(views.assessment, kind)
        assert isinstance(scheme, Tiled)
        count = math.ceil(1000 * length_m / (_LENGTH_MM * _SMALLEST_SCALE)) if kind == "plate" else 1
        scale = scale_for(length_m / count / _LENGTH_MM, girth_m / _HEIGHT_MM)
        expansion, count = _Expansion(views, scheme, scale), count if in_sheets else 1
        for number, x_m in enumerate(pairwise(np.linspace(0, length_m, count + 1).tolist()), 1):
            yield expansion.sheet(x_m, f", sheet {number} of {count}" * (count > 1))


@dataclass(frozen=True, eq=False)
class _Expansion:
    views: Views
    scheme: Tiled
    scale: float

    def sheet(self, x_m: tuple[float, float], number: str) -> Drawing:
        kind, result, mm = self.scheme.tiles.kind, self.views.assessment, 1000 / self.scale
        caption = f"{_CAPTIONS[kind]} A face square to the keel, such as a transom, has no width here."
        drawing = Drawing(f"Shell expansion by {kind}{number}", caption, self.scale)

        def on_paper(shape: shapely.Geometry) -> list[shapely.Geometry]:
            inside = shapely.transform(
                shapely.clip_by_rect(shape, x_m[0], -1e3, x_m[1], 1e3), lambda p: (p - (x_m[0], 0)) * mm
            )
            return [part for part in shapely.get_parts(inside.simplify(0.02)) if part.length > 0.3]

        def fill(shape: shapely.Geometry, colour: str, layer: str) -> None:
            for part in (part for part in on_paper(shape) if part.area > 0.02):
                drawing.fill([ring.coords for ring in shapely.get_rings(part)], colour, layer)

        fill(self._shell, _tinted(OUTSIDE_AREAS), "none")
        for colour, shape in self._by_colour.items():
            fill(shape, _tinted(colour) if kind == "plate" else colour, f"{kind.upper()}S")
        top = drawing.box.top
        for index, outline in self._outlines.items():
            if (tile := self.scheme.tiles.tiles[index]).fails or kind == "plate":
                for part in sorted(on_paper(outline), key=lambda part: part.area)[-1:]:
                    (_name if kind == "plate" else _cross)(drawing, part, tile)
        pens = {
            name: pen
            for name, pen in _PENS.items()
            if name in self._lines and (kind == "plate" or name not in (SEAMS, BUTTS))
        }
        for name, pen in {**pens, **WATERLINES, "Outline": Pen(INK, 0.2)}.items():
            parts = [shapely.get_coordinates(part) for part in on_paper(self._lines[name])]
            if parts and name in (FRAMES, SEAMS, BUTTS):
                for part in parts:
                    drawing.line(part, pen, name.upper())
            elif parts:
                line_between_texts(
                    drawing, np.vstack([np.vstack([p, [np.nan] * 2]) for p in parts]), pen, name.upper()
                )
        annotation.girth_ruler(drawing, top, mm)
        annotation.frame_ruler(drawing, result.frames_or_default, x_m, mm)
        keys: dict[str, str | Pen] = {
            "Seams and butts" if name in (SEAMS, BUTTS) else name: pen for name, pen in pens.items()
        }
        if kind == "plate":
            annotation.key(drawing, None, {"not strengthened": _tinted(OUTSIDE_AREAS), **keys}, 0, 235)
            self._title_block(drawing)
        else:
            annotation.key(drawing, self.scheme, keys, 0, 235)
        return drawing

    def _title_block(self, drawing: Drawing) -> None:
        result, found = self.views.assessment, self.views.assessment.requirements
        facts = {"Ice class": found.notation, "UIWL": found.uiwl, "LIWL": found.liwl, **found.facts}
        words = "   ·   ".join(f"{name} {value}" for name, value in facts.items())
        y = drawing.box.bottom - 2
        drawing.write(
            Text(result.name[:60], 0, y, "start", bold=True), Text(words, 0, y - 3.6, "start", GREY, 2.3)
        )

    @cached_property
    def _shell(self) -> shapely.Geometry:
        return shapely.union_all(list(regions(self.views.cuts, lambda cut: cut.bands).values())).buffer(1e-3)

    @cached_property
    def _outlines(self) -> dict[int, shapely.Geometry]:
        """Of each bay or plate, in x and girth. A bay is taken as convex, and so is each strip of a plate."""
        tiles = self.scheme.tiles.only_laid(_STRIP_M if self.scheme.tiles.kind == "plate" else None)
        if not len(tiles.pieces):
            return {}
        mesh, owner = tiles.mesh(_COARSE)
        strip = (mesh.centres[:, 0] // _STRIP_M).astype(np.int64) * (tiles.kind == "plate")
        groups, vertex = np.divmod(
            np.unique((owner[mesh.triangles] * 4096 + strip[:, None]) * len(owner) + mesh.triangles),
            len(owner),
        )
        keys, group = np.unique(groups, return_inverse=True)
        hulls = shapely.convex_hull(
            shapely.multipoints(expanded(self.views.cuts, mesh.vertices)[vertex], indices=group)
        )
        solid = shapely.area(hulls) > _SLIVER_M2
        keys, gap_m = keys[solid], _COARSE * self.views.assessment.hull.length_m
        with np.errstate(all="ignore"):  # GEOS divides by zero on its way round a straight corner
            hulls = shapely.buffer(hulls[solid], gap_m, join_style="bevel")
        indices, starts = np.unique(keys // 4096, return_index=True)
        strips = zip(indices.tolist(), np.split(hulls, starts[1:]), strict=False)
        return {index: shapely.union_all(own) if own[1:].size else own[0] for index, own in strips}

    @cached_property
    def _by_colour(self) -> dict[str, shapely.Geometry]:
        groups: dict[str, list[shapely.Geometry]] = {}
        for index, outline in self._outlines.items():
            groups.setdefault(self.scheme.tile_colours[index], []).append(outline)
        return {colour: shapely.union_all(own) for colour, own in groups.items()}

    @cached_property
    def _lines(self) -> Mapping[str, shapely.Geometry]:
        found = {"Outline": self._shell.boundary}
        for name, lines in self.views.assessment.structure_lines.items():
            points, line = _densified(lines)
            found[name] = shapely.multilinestrings(
                shapely.linestrings(expanded(self.views.cuts, points), indices=line)
            )
        for name, girths in self.views.waterline_girths.items():
            ends = np.stack([girths[:-1], girths[1:]], axis=1)
            found[name] = shapely.line_merge(
                shapely.multilinestrings(ends[np.isfinite(ends).all(axis=(1, 2))])
            )
        return found


def _densified(lines: list[Floats]) -> tuple[Floats, Ints]:
    """With each point's line. What is straight on the ship may curve in the expansion."""
    dense = shapely.segmentize(
        [shapely.LineString(line) for line in lines if np.ptp(line[:, :2], axis=0).any()], _STRIP_M
    )
    upright = [shapely.LineString(line) for line in lines if not np.ptp(line[:, :2], axis=0).any()]
    points, line = shapely.get_coordinates([*dense, *upright], include_z=True, return_index=True)
    return points, line


def _name(drawing: Drawing, outline: shapely.Geometry, tile: Tile) -> None:
    """As much as fits."""
    name = tile.name + " R" * bool(tile.figures["renew"])
    thickness = (
        "?"
        if tile.t_plate_mm is None
        else f"{tile.t_plate_mm:.1f}" + "*" * (tile.figures["status"] != "required")
    )
    needs, ink = f"{thickness} {tile.figures['grade'] or ''}".strip(), FAILS if tile.fails else INK
    x, y = shapely.get_coordinates(shapely.maximum_inscribed_circle(outline, 0.2))[0].tolist()
    places = [*shapely.get_coordinates(outline.centroid).tolist(), (x, y)]
    for size, rows in (
        (2.0, [name, needs]),
        (1.6, [name, needs]),
        (1.6, [f"{name} {needs}"]),
        (1.5, [name, thickness]),
        (1.5, [f"{name} {thickness}"]),
        (1.5, [thickness]),
    ):
        for x, y in places:
            texts = [
                Text(
                    row,
                    x,
                    y + 1.1 * size * ((len(rows) - 1) / 2 - n),
                    "middle",
                    ink,
                    size,
                    row != name,
                    "NAMES",
                )
                for n, row in enumerate(rows)
            ]
            if all(outline.contains(shapely.box(*text.box)) for text in texts):
                drawing.write(*texts)
                return


def _cross(drawing: Drawing, outline: shapely.Geometry, _tile: Tile) -> None:
    left, bottom, right, top = outline.bounds
    for low, high in ((bottom, top), (top, bottom)):
        drawing.line([(left, low), (right, high)], Pen(FAILS, 0.15), "FAILS")


def _tinted(colour: str) -> str:
    """Pale enough for black figures."""
    return "#" + bytes(round(255 * (1 - _TINT * (1 - channel))) for channel in srgb(colour)).hex()
