"""Whether a hull can float at a waterline, and what it then displaces."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from icebelt.geometry.errors import MULTIHULL, HullError
from icebelt.geometry.measuring.form import Form
from icebelt.geometry.primitives.arrays import Floats
from icebelt.geometry.primitives.proximity import GAP
from icebelt.geometry.primitives.rays import X, Y, Z
from icebelt.geometry.primitives.slicing import Section, midpoints
from icebelt.geometry.reading.source import DEFLECTION
from icebelt.geometry.recognition.openings import Hole

TRANSOM_REACH = 0.04
"""How far an open transom's edge may run forward of the aft end, as a share of the length."""
_MOST_LEAK = 0.005
"""Of the volume. The loads grow with its 0.64th power at most, so a thickness moves by under 0.1 %."""
_SHORTEST_WATERLINE = 0.4
"""Of the length. A shorter one cuts a deckhouse or a keel, not the hull."""
_LONGEST_ISLAND = 0.1
"""Of the length: a part of a waterline that lies apart from the rest and is longer is no bulb or rudder."""
_SILENT_SEAM = 4 * DEFLECTION
"""Of the length. Two meshes of one edge may be this far apart."""
_TUNNEL_BREADTH, _LONGEST_TUNNEL = 4, 30
"""In gaps: the least half breadth at which a waterline is parted squarely, and the largest tunnel."""
_TWO_HULLS, _THREE_HULLS = 0.5, 0.2
"""Of the length. Twin skegs, a moon pool or a well part the waterline over less."""
_PINCHED = 0.1
"""Of the breadth. No ship is so narrow between two broad parts."""
_STATIONS = 60
_CENTRED = 0.1
"""Of its breadth: a transom's middle is this close to the centreline."""
_FULL_SECTION = 0.9
"""Of the breadth. No transom is so broad and also reaches the keel."""


class Flotation(NamedTuple):
    aft_x_m: float
    fore_x_m: float
    volume_m3: float
    waterplane_area_m2: float
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...]


def float_at(hull: Form, height_m: float, slope: float, cut: Section) -> Flotation:
    """`cut` is the shell's section by the plane z = height_m + slope · x."""
    draught = f"A draught of {height_m + slope * hull.length_m / 2:.4g} m"
    if not len(cut.triangle):
        raise _off_hull(hull, draught)
    stretches = _stretches(cut, hull.openings.gap_m)
    (aft, fore), *islands = sorted(stretches.tolist(), key=lambda ends: ends[0] - ends[1])
    volume, area = hull.buoyancy.below(height_m, slope)

    openings = hull.openings.holes_below(height_m, slope)
    holes = [hole for hole in openings if not _is_transom(hole, aft, hull.length_m)]
    for hole in (hole for hole in holes if hole.breaks_waterline):
        raise _broken(hull, hole, draught)
    if fore - aft < _SHORTEST_WATERLINE * hull.length_m or volume <= 0 or area <= 0:
        raise _off_hull(hull, draught)
    _refuse_other_than_one_hull(hull, cut, aft, fore)

    volume += hull.openings.joint_volume_m3(height_m, slope)
    volume += sum(hole.volume_m3 for hole in holes)
    warnings = [_judge_holes(hull, holes, height_m, slope, volume)] if holes else []
    if (seam_m := hull.openings.widest_seam_below(height_m, slope)) > _SILENT_SEAM * hull.length_m:
        warnings.append(f"The shell's patches have gaps of up to {1000 * seam_m:.0f} mm, which were bridged.")
    for start, stop in islands:
        place = f"{'ahead' if start > fore else 'aft'} of its main part, at x = {start:.2f} to {stop:.2f} m"
        if stop - start > _LONGEST_ISLAND * hull.length_m:
            raise HullError(f"{draught} gives a waterline with a long piece {place}. Check the shell there.")
        warnings.append(f"The waterline also cuts the hull {place}. That displaces, but adds no length.")
    if any(_is_full_section(hull, hole) for hole in openings):
        warnings.append("The hull ends aft in an opening as large as its midship section. Is a part missing?")
    transoms = [hole for hole in openings if _is_transom(hole, aft, hull.length_m)]
    return Flotation(aft, fore, volume, area, tuple(warnings), tuple(map(_transom_note, transoms[:1])))


def _transom_note(hole: Hole) -> str:
    note = "The opening at the aft end is taken as a transom. It counts in no area's surface."
    length_m, _, height_m = hole.high - hole.low
    return note + f" It is {length_m:.1f} m long, and the water between its sides displaces." * bool(
        length_m > height_m
    )


def _refuse_other_than_one_hull(hull: Form, cut: Section, aft_x_m: float, fore_x_m: float) -> None:
    """Count the port-facing sides at each station, and see how far out the outermost is."""
    own = cut.triangle < len(hull.shell.triangles)
    starts = cut.starts.vertices[own]
    ends = cut.ends.vertices[own]
    x = midpoints(aft_x_m, fore_x_m, _STATIONS)
    crossed = (ends[:, X] < x[:, None]) & (x[:, None] <= starts[:, X])
    sides = crossed.sum(axis=1)
    if np.mean(sides >= 2) > _TWO_HULLS or np.mean(sides >= 3) > _THREE_HULLS:
        raise HullError(f"The waterline shows several hulls side by side. {MULTIHULL}")
    half_breadths = np.where(crossed, np.maximum(starts[:, Y], ends[:, Y]), 0).max(axis=1, initial=0)
    pinched = (sides > 0) & (half_breadths < _PINCHED * half_breadths.max())
    wide = np.flatnonzero(half_breadths > half_breadths.max() / 2)
    if len(wide) and (between := np.flatnonzero(pinched[wide[0] : wide[-1]])).size:
        raise HullError(
            f"The waterline closes in to the centreline at x = {x[wide[0] + between[0]]:.1f} m and widens "
            "again, so the hull crosses itself. In a loft, see that all sections run the same way round."
        )


def _stretches(cut: Section, gap: float) -> Floats:
    """The stretches of x that the section covers, as rows of start and stop."""
    ends = np.stack([cut.starts.vertices, cut.ends.vertices])
    order = np.argsort(ends[..., X].min(axis=0))
    low, reached = ends[..., X].min(axis=0)[order], np.maximum.accumulate(ends[..., X].max(axis=0)[order])

    def blunt(x: float) -> bool:
        return bool(np.abs(ends[np.abs(ends[..., X] - x) < gap / 5, Y]).max() > _TUNNEL_BREADTH * gap)

    # A tunnel parts the waterline squarely; a bulb's top and the stem taper towards each other.
    breaks = np.flatnonzero(low[1:] > reached[:-1] + gap).tolist()
    breaks = [
        n
        for n in breaks
        if not (blunt(reached[n]) and blunt(low[n + 1]) and low[n + 1] - reached[n] < _LONGEST_TUNNEL * gap)
    ]
    return np.column_stack([low[[0, *(n + 1 for n in breaks)]], reached[[*breaks, -1]]])


def _is_transom(hole: Hole, aft_x_m: float, length_m: float) -> bool:
    """An opening across the centreline at the aft end. It may rake, or its sides may run on aft of it."""
    across = abs(hole.low[Y] + hole.high[Y]) < _CENTRED * (hole.high[Y] - hole.low[Y]) + GAP * length_m
    return bool(hole.breaks_waterline and across and hole.high[X] < aft_x_m + TRANSOM_REACH * length_m)


def _is_full_section(hull: Form, hole: Hole) -> bool:
    wide = hole.high[Y] - hole.low[Y] > _FULL_SECTION * hull.breadth_m
    return bool(hole.breaks_waterline and wide and hole.low[Z] < hull.openings.gap_m)


def _broken(hull: Form, hole: Hole, draught: str) -> HullError:
    if hole.high[X] - hole.low[X] > 0.5 * hull.length_m:
        return HullError(
            f"{draught} floods the hull over its upper edge or through a long hole, {_where(hull, hole)}. "
            "Lower the draught, close the shell, or check the model's size with `icebelt inspect`."
        )
    return HullError(
        f"{draught} meets a hole in the shell, which breaks the waterline {_where(hull, hole)}. "
        "Close it in the CAD model."
    )


def _judge_holes(hull: Form, holes: list[Hole], height_m: float, slope: float, volume_m3: float) -> str:
    leaks = [hole.leak_m3(height_m, slope) / volume_m3 for hole in holes]
    largest = _where(hull, holes[int(np.argmax(leaks))])
    what = f"a hole {largest}" if len(holes) == 1 else f"{len(holes)} holes, the largest {largest}"
    text = f"The shell has {what}. Left open, that moves the displacement by {100 * sum(leaks):.2f} %"
    if sum(leaks) > _MOST_LEAK:
        raise HullError(f"{text}; the limit is {100 * _MOST_LEAK:g} %. Close the shell in the CAD model.")
    return f"{text}, so it was bridged. No area's surface includes the bridge."


def _where(hull: Form, hole: Hole) -> str:
    middle = (hole.low + hole.high) / 2
    side = "port" if middle[Y] > 0 else "starboard"
    if hull.placement.half not in (None, side):
        side, middle[Y] = str(hull.placement.half), -middle[Y]
    side = "across the centreline" if hole.low[Y] < 0 < hole.high[Y] else f"to {side}"
    model = ", ".join(f"{value:.5g}" for value in hull.placement.to_model(middle).round(6) + 0.0)
    return (
        f"{side}, at x = {hole.low[X]:.1f} to {hole.high[X]:.1f} m from the aft end and "
        f"z = {hole.low[Z]:.1f} to {hole.high[Z]:.1f} m above the baseline (near {model} in the model)"
    )


def _off_hull(hull: Form, draught: str) -> HullError:
    return HullError(
        f"{draught} is off the hull, which is {hull.length_m:.4g} m long and reaches {hull.depth_m:.4g} m "
        "above the baseline. Draughts are in metres at full scale; if the hull's size is wrong, give "
        "--scale or --unit."
    )
