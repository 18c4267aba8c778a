"""The seams and butts of `[plates]`: as given, or proposed from the greatest size of a plate."""

from __future__ import annotations

import math
from collections.abc import Iterable
from itertools import chain, pairwise

import numpy as np

from icebelt.geometry.laying.pieces import Pieces
from icebelt.geometry.laying.plates import Plating, Seams
from icebelt.geometry.laying.shell import BOTTOM_DEG, Shell
from icebelt.geometry.primitives.arrays import Floats, lengths
from icebelt.geometry.primitives.rays import X, Z
from icebelt.plugin.ice.layout.arrangement import check_on_hull
from icebelt.plugin.shipfile import FrameTable
from icebelt.plugin.shipfile.layout import PlatesSection
from icebelt.rules.requirements import Requirements

USUAL_LENGTH_M, USUAL_WIDTH_M = 10.0, 2.5
"""What mills commonly deliver, for a file that gives neither lines nor a size."""
SIDE_DEG = 65.0
"""The bilge lies between the bottom's slope and this. An icebreaker's sloped side is steeper."""
_CLEAR_M = 0.15
"""A proposed weld keeps so far from a frame, a support or the turn of the bilge."""
_SPARE = 0.9
"""Of the greatest size: a strake that fills it amidships would outgrow it wherever the shell flares."""
_LEAST_STRAKE_M = 0.8


def plating(
    shell: Shell,
    given: PlatesSection,
    table: FrameTable,
    found: Requirements,
    pieces: Pieces,
    needs_mm: Floats,
) -> Plating:
    """`needs_mm` is the thickness at each of the `pieces`, and zero where none is required."""
    has_seams = bool(given.seams_m or given.seam_girths_m)
    length_m = given.max_length_m or (math.inf if given.butts_at_frames else USUAL_LENGTH_M)
    width_m = given.max_width_m or (math.inf if has_seams else USUAL_WIDTH_M)
    for frame in given.butts_at_frames:
        check_on_hull("An entry of butts_at_frames", frame, table, shell.hull)
    butts = [table.x_m(frame) for frame in given.butts_at_frames]
    heights, buttocks = (given.seams_m, ()) if has_seams else _seams(shell, width_m, pieces, needs_mm)
    lines = (
        butts or _butts(shell, length_m, table, found, pieces, needs_mm),
        heights,
        buttocks,
        given.seam_girths_m,
    )
    seams = Seams(*(np.unique([value for value in own if value > 0]).astype(float) for own in lines))
    return Plating.within(shell, seams, length_m, width_m)


def _seams(shell: Shell, width_m: float, pieces: Pieces, needs_mm: Floats) -> tuple[list[float], list[float]]:
    """From the section amidships: straight seams on the flat bottom, and level ones from the bilge up."""
    middle_m = shell.hull.length_m / 2
    path = next(iter(shell.sections(np.array([middle_m])).values()))
    out, up = np.diff(path, axis=0).T
    slopes = np.degrees(np.arctan2(up, out))
    flat_m = path[np.argmax(slopes > BOTTOM_DEG), 0] - _CLEAR_M
    bilge_m = max(path[np.argmax(slopes > SIDE_DEG), 1] + _CLEAR_M, _LEAST_STRAKE_M / 2)

    near = np.abs(pieces.centres[:, X] - middle_m) < middle_m / 5
    belt = pieces.corners[near & (needs_mm >= max(needs_mm[near].max(initial=0), 1) - 1), :, Z]
    edges = [belt.min() - _CLEAR_M, belt.max() + _CLEAR_M] if belt.size else []
    top_m = path[:, 1].max()
    levels = [bilge_m, *(z for z in edges if bilge_m + _LEAST_STRAKE_M < z < top_m - _LEAST_STRAKE_M), top_m]
    rising = np.maximum.accumulate(path[:, 1])
    girths = _divided(np.interp(levels, rising, lengths(path)), _SPARE * width_m)[:-1]
    buttocks = _divided([width_m / 2, flat_m], width_m) if flat_m > width_m / 2 + _LEAST_STRAKE_M else []
    return np.interp(girths, lengths(path), rising).round(2).tolist(), np.round(buttocks, 2).tolist()


def _butts(
    shell: Shell, length_m: float, table: FrameTable, found: Requirements, pieces: Pieces, needs_mm: Floats
) -> list[float]:
    """Just past each boundary on its weaker side, and evenly between, each a little forward of a frame."""
    hull, x = shell.hull, pieces.centres[:, X]
    numbers = range(math.ceil(table.frame_at(0)), math.floor(table.frame_at(hull.length_m)))
    places = np.array([table.x_m(number) for number in numbers]) + _CLEAR_M
    step_m = float(np.diff(places).max(initial=1))
    ends = [0.0]
    for at in sorted(found.fp_x_m - mark.aft_of_fp_m for mark in found.boundaries):
        aft, fore = (needs_mm[np.abs(x - at - side * 3 * step_m) < step_m].max(initial=0) for side in (-1, 1))
        at += step_m if aft > fore else -1.5 * step_m
        if abs(aft - fore) > 1 and ends[-1] + length_m / 3 < at < hull.length_m - length_m / 3:
            ends.append(at)
    along = np.linspace(0, hull.length_m, 200)
    breadths = hull.side_points(along, np.full(len(along), found.uiwl.amidships))[0][:, 1]
    wet = np.isfinite(breadths)
    run = lengths(np.column_stack([along, np.interp(along, along[wet], breadths[wet])]))
    wanted = _divided(np.interp([*ends, hull.length_m], along, run), max(length_m - step_m, length_m / 2))
    return [float(places[np.abs(places - at).argmin()]) for at in np.interp(wanted[1:-1], run, along)]


def _divided(ends: Iterable[float], most: float) -> list[float]:
    """With equal steps of no more than `most` between each two."""
    ends = list(ends)
    steps = (np.linspace(a, b, max(math.ceil((b - a) / most), 1), endpoint=False) for a, b in pairwise(ends))
    return [*chain(*steps), ends[-1]]
