"""The drawings of the painted hull. The bow is to the right, and the origin is that of the ship axes."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import cycle, groupby, pairwise
from typing import TYPE_CHECKING

import numpy as np
import shapely

from icebelt.geometry.primitives.arrays import Floats
from icebelt.geometry.primitives.slicing import where_positive
from icebelt.plugin.ice.palette import Colouring, trace_colours
from icebelt.plugin.output.drawings import annotation, landmarks, legend
from icebelt.plugin.output.drawings.annotation import CENTRELINE, ROW_MM, THIN, WATERLINES, line_between_texts
from icebelt.plugin.output.drawings.sections import (
    OUTWARD,
    UPWARD,
    Band,
    Frame,
    alike,
    expanded,
    frames,
    regions,
)
from icebelt.plugin.output.drawings.sheet import (
    GREY,
    INK,
    WHITE,
    Box,
    Drawing,
    Pen,
    Text,
    multiples,
    round_step,
    scale_for,
    tick,
)
from icebelt.rules.measurements import Draught
from icebelt.rules.requirements import Mark

if TYPE_CHECKING:
    from icebelt.plugin.ice.result import Result

_CUTS = 220
_DASHES = ((1.2, 0.6), (), (0.5, 0.5))
_LENGTH_MM, _HEIGHT_MM = 222.0, 105.0
"""The most that the hull may take of a landscape A4 page."""


@dataclass(frozen=True, eq=False)
class Views:
    assessment: Result
    scheme: Colouring

    def shell_expansion(self) -> Drawing:
        drawing = Drawing(
            "Shell expansion",
            "Girth along each frame against length, for either side. Where the keel rises, the girth starts "
            "at its height. A face square to the keel, such as a transom, has no width here.",
            self._scale,
        )
        top = self._paint(
            drawing,
            lambda cut: cut.bands,
            [(n, line * self._mm) for n, line in self.waterline_girths.items()]
            + self._traces(partial(expanded, self.cuts)),
            every_label=True,
        )
        annotation.girth_ruler(drawing, top, self._mm)
        self._frame_ruler(drawing)
        self._metre_ruler(drawing)
        self._key(drawing)
        for name, fact in self.assessment.requirements.facts.items():
            drawing.write(Text(f"{name}: {fact}", 0, drawing.box.bottom - 2, "start", bold=True))
        return drawing

    def profile(self) -> Drawing:
        found = self.assessment.requirements
        drawing = Drawing(
            "Profile",
            "Lengths in metres; each boundary has its distance aft of FP at the UIWL. Heights are above the "
            "baseline, at AP on the left and at FP on the right.",
            self._scale,
        )
        waterlines = [
            (name, np.array([(cut.x_m, self._on_shell(draught, cut)) for cut in self.cuts]) * self._mm)
            for name, draught in landmarks.draughts(found).items()
        ]
        outlines = [self._on_profile(sketch.points) for sketch in found.sketches if len(sketch.points) > 2]
        for outline in outlines:
            drawing.reserve(Box(*outline.min(axis=0) - 1.5, *outline.max(axis=0) + 1.5))
        top = self._paint(
            drawing, lambda cut: cut.seen(UPWARD), waterlines + self._traces(lambda line: line[:, [0, 2]])
        )
        self._sketch(drawing, top)
        for mark, edge in zip(landmarks.perpendiculars(found), (self._length_mm + 1, -1), strict=True):
            at = mark.aft_of_fp_m
            named = {f"{level.height_m:.2f}": level.height_m for level in landmarks.levels(found, at)}
            for name, draught in landmarks.draughts(found).items():
                z = draught.at(at, found.length_m)
                named.pop(f"{z:.2f}", None)
                named[f"{name} {z:.2f}"] = z
            annotation.heights(drawing, {text: z * self._mm for text, z in named.items()}, self._x(at), edge)
        self._dimension(drawing, top)
        self._frame_ruler(drawing)
        if self._trace_pens:
            self._key(drawing)
        return drawing

    def plan(self) -> Drawing:
        drawing = Drawing(
            "Plan", "Half of the hull, seen from below. The ice waterlines are drawn in full.", self._scale
        )
        waterlines = [
            (name, np.where(line[:, 1:2] >= -1e-6, line[:, :2], np.nan) * self._mm)
            for name, lines in self.assessment.painting.waterlines.items()
            for line in lines
        ]
        top = self._paint(drawing, lambda cut: cut.seen(OUTWARD), waterlines)
        drawing.line([(-4, 0), (self._length_mm + 4, 0)], CENTRELINE, "RULERS")
        self._dimension(drawing, top)
        self._key(drawing, traced=False)
        return drawing

    @cached_property
    def cuts(self) -> list[Frame]:
        """Closer towards the ends, and on both sides of every corner of a zone."""
        found, length_m = self.assessment.requirements, self.assessment.hull.length_m
        share = np.linspace(0, 1, _CUTS)
        spread = length_m * np.clip(0.3 * share + 0.7 * (1 - np.cos(np.pi * share)) / 2, 1e-4, 1 - 1e-4)
        corners = {round(found.fp_x_m - aft, 6) for zone in found.zones for aft, _ in zone.outline}
        beside = [x + side * 2e-5 * length_m for x in corners for side in (-1, 1)]
        cuts = frames(self.assessment.painting, [*spread, *beside])
        # And closer still where an area or an opening begins.
        between = [
            x_m
            for aft, fore in pairwise(cuts)
            if fore.x_m - aft.x_m > 1e-3 * length_m and not alike(aft.bands, fore.bands)
            for x_m in np.linspace(aft.x_m, fore.x_m, 6)[1:-1]
        ]
        return sorted([*cuts, *frames(self.assessment.painting, between[:_CUTS])], key=lambda cut: cut.x_m)

    @cached_property
    def waterline_girths(self) -> dict[str, Floats]:
        """Each as x and girth."""
        return {
            name: np.array([(cut.x_m, cut.girth_at(self._height(draught, cut.x_m))) for cut in self.cuts])
            for name, draught in landmarks.draughts(self.assessment.requirements).items()
        }

    @cached_property
    def _scale(self) -> float:
        girth_m = max(cut.girths_m[-1] for cut in self.cuts)
        return scale_for(self.assessment.hull.length_m / _LENGTH_MM, girth_m / _HEIGHT_MM)

    @property
    def _mm(self) -> float:
        """On paper, for each metre of the ship."""
        return 1000 / self._scale

    @property
    def _length_mm(self) -> float:
        return self.assessment.hull.length_m * self._mm

    def _x(self, aft_of_fp_m: float) -> float:
        return (self.assessment.requirements.fp_x_m - aft_of_fp_m) * self._mm

    @cached_property
    def _trace_pens(self) -> dict[str, Pen]:
        colours = trace_colours(self.assessment).items()
        return {name: Pen(colour, 0.3, dashes) for (name, colour), dashes in zip(colours, cycle(_DASHES))}

    def _traces(self, flattened: Callable[[Floats], Floats]) -> list[tuple[str, Floats]]:
        """The rule set's own lines on the port side, on paper."""
        return [
            (name, flattened(part) * self._mm)
            for name, lines in self.assessment.painting.traces.items()
            for line in lines
            for part in where_positive(line, line[:, 1])
        ]

    def _on_profile(self, points: Sequence[tuple[float, float]]) -> Floats:
        return np.array([(self._x(aft), z * self._mm) for aft, z in points])

    def _height(self, draught: Draught, x_m: float) -> float:
        found = self.assessment.requirements
        return draught.at(found.fp_x_m - x_m, found.length_m)

    def _on_shell(self, draught: Draught, cut: Frame) -> float:
        height_m = self._height(draught, cut.x_m)
        return math.nan if math.isnan(cut.girth_at(height_m)) else height_m

    def _paint(
        self,
        drawing: Drawing,
        bands_of: Callable[[Frame], Sequence[Band]],
        waterlines: Sequence[tuple[str, Floats]],
        every_label: bool = False,
    ) -> float:
        """The areas with their labels, and the waterlines over them. Returns the height of it all."""
        found = {
            code: shapely.transform(region, lambda points: points * self._mm).simplify(0.02)
            for code, region in regions(self.cuts, bands_of).items()
        }
        parts = {
            code: [part for part in shapely.get_parts(region) if part.area > 0.02]
            for code, region in found.items()
        }
        rings = {
            code: [[ring.coords for ring in shapely.get_rings(part)] for part in own]
            for code, own in parts.items()
        }
        for code, own in rings.items():
            for outline_and_holes in own:
                drawing.fill(outline_and_holes, self.scheme.colours[code], code)
        for code, own in rings.items():
            for ring in (ring for outline_and_holes in own for ring in outline_and_holes):
                drawing.line(ring, Pen(INK, 0.18), code)

        _, bottom, _, top = shapely.total_bounds(list(found.values())).tolist()
        avoid = shapely.multipoints(
            np.concatenate([line[np.isfinite(line).all(axis=1)] for _, line in waterlines])
        )
        shapely.prepare(avoid)
        cramped = []
        for code, words in legend.area_labels(self.assessment, self.scheme).items():
            ink = legend.ink_on(self.scheme.colours[code])
            for rank, part in enumerate(sorted(parts.get(code, ()), key=lambda part: -part.area)):
                shapely.prepare(part)
                if annotation.label_inside(drawing, part, words, ink, code, avoid):
                    continue
                if rank == 0 and every_label:
                    x, y = shapely.get_coordinates(shapely.maximum_inscribed_circle(part, 0.1))[0].tolist()
                    cramped.append((" ".join(words), x, y))
                else:
                    annotation.label_inside(drawing, part, words[:1], ink, code, avoid)
        for text, x, y in cramped:
            annotation.label_outside(drawing, text, x, y, top + 3.5 if y > top / 3 else bottom - 3.5)
        for name, group in groupby(waterlines, lambda named: named[0]):
            line = np.vstack([np.vstack([part, [np.nan] * 2]) for _, part in group])
            line_between_texts(drawing, line, Pen(WHITE, 0.65), "EDGING")
            line_between_texts(drawing, line, (WATERLINES | self._trace_pens)[name], name)
        return float(top)

    def _sketch(self, drawing: Drawing, top: float) -> None:
        """What the rule set wants shown: dimensions above the hull, and outlines on it."""
        for sketch in sorted(self.assessment.requirements.sketches, key=lambda sketch: -len(sketch.points)):
            points = self._on_profile(sketch.points)
            if len(points) > 2:
                drawing.line([*points, points[0]], Pen(WHITE, 0.65), "EDGING")
                drawing.line([*points, points[0]], Pen(INK, 0.3), "SKETCHES")
                x, y = float(points[:, 0].mean()), float(points[:, 1].max())
                annotation.label_outside(drawing, sketch.label, x, y, top + 3.5)
                continue
            y, length_m = drawing.box.top + 1.5, math.dist(*sketch.points)
            annotation.dimensions(drawing, points[:, 0].tolist(), y, [f"{sketch.label} = {length_m:.2f}"])
            for x, foot in points.tolist():
                line_between_texts(drawing, [(x, foot), (x, y + 1)], THIN, "SKETCHES")

    def _dimension(self, drawing: Drawing, top: float) -> None:
        together = groupby(
            landmarks.divisions(self.assessment.requirements), lambda m: round(m.aft_of_fp_m, 2)
        )
        groups = [list(group) for _, group in together]
        marks = [Mark(", ".join(mark.label for mark in group), group[0].aft_of_fp_m) for group in groups]
        y = min(drawing.box.bottom, 0) - 5.5
        lengths = [f"{aft.aft_of_fp_m - fore.aft_of_fp_m:.2f}" for fore, aft in pairwise(marks)]
        annotation.dimensions(drawing, [self._x(mark.aft_of_fp_m) for mark in marks], y, lengths)
        feet = []
        for mark in marks:
            x, number = self._x(mark.aft_of_fp_m), landmarks.frame_number(self.assessment, mark.aft_of_fp_m)
            place = f"{mark.aft_of_fp_m:.2f}" + (
                "" if number is None else f", frame {tick(round(number, 1) + 0.0)}"
            )
            texts = [
                Text(mark.label, x, y - 3.6, bold=True),
                Text(place, x, y - 6.8, colour=GREY, size_mm=2.3),
            ]
            while not all(drawing.is_free(text) for text in texts):
                texts = [text._replace(y=text.y - ROW_MM) for text in texts]
            drawing.write(*texts)
            feet.append((x, texts[0].y + 1.8))
        for x, foot in feet:
            line_between_texts(drawing, [(x, foot), (x, top)], THIN, "DIMENSIONS")

    def _frame_ruler(self, drawing: Drawing) -> None:
        if table := self.assessment.frame_table:
            annotation.frame_ruler(drawing, table, (0, self.assessment.hull.length_m), self._mm)

    def _metre_ruler(self, drawing: Drawing) -> None:
        fp_x_m = self.assessment.requirements.fp_x_m
        distances = multiples(fp_x_m - self.assessment.hull.length_m, fp_x_m, round_step(12 / self._mm))
        annotation.ruler(drawing, "Aft of FP, m", [(self._x(m), tick(m)) for m in distances], self._length_mm)

    def _key(self, drawing: Drawing, traced: bool = True) -> None:
        pens = self._trace_pens if traced else {}
        samples: dict[str, str | Pen] = {**legend.keys(self.assessment, self.scheme), **pens}
        annotation.key(drawing, self.scheme, samples, 0, 235)
