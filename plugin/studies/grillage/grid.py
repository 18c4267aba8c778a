"""Where the mesh lines run: along the ship, up the side, and inwards from the shell.

Every member lies on lines of this one grid, so members that cross share their nodes.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from icebelt.plugin.errors import InputError
from icebelt.plugin.studies.grillage.model import Floats, Member, Panel, Part, Patch, Section, Surface
from icebelt.plugin.studies.grillage.surface import Girth
from icebelt.rules.polar.grillage import ELEMENTS_ACROSS_FRAME, ELEMENTS_ACROSS_WEB_FRAME

_GROWTH = 0.15  # of an element's size, per unit of distance from the patch
_SAME_LEVEL = 0.15  # web heights this close share a line of nodes, which leaves no sliver between them


@dataclass(frozen=True)
class Grid:
    x_m: Floats
    z_m: Floats
    depths_mm: Floats

    def line_of(self, member: Member) -> int:
        return _nearest(self.x_m if member.transverse else self.z_m, member.position_m)

    def level_at(self, depth_mm: float) -> int:
        return _nearest(self.depths_mm, depth_mm)


def _nearest(values: Floats, value: float) -> int:
    return int(np.argmin(np.abs(values - value)))


def reach_mm(member: Member, panel: Panel) -> tuple[float, float]:
    """The depths of a web's foot and edge below the shell's mid-surface. It runs to its flange's middle."""
    skin, section = panel.inner_skin, member.section
    height_mm = section.web_height_mm + section.flange_thickness_mm / 2
    if skin and member.part is Part.INNER_FRAME:
        return skin.width_mm, skin.width_mm - skin.thickness_mm / 2 - height_mm
    if skin and section.web_height_mm >= skin.width_mm:
        return 0.0, skin.width_mm
    return 0.0, min(strake.thickness_mm for strake in panel.strakes) / 2 + height_mm


def flange_offsets_mm(section: Section, size_mm: float, refinement: int) -> Floats:
    """The lines of a flange's nodes, measured across it from the web."""
    if section.flange_to_one_side:
        outstand_mm = section.flange_width_mm
        return np.linspace(0.0, outstand_mm, _count(outstand_mm, size_mm) * refinement + 1)
    outstand_mm = section.flange_width_mm / 2
    return np.linspace(-outstand_mm, outstand_mm, 2 * _count(outstand_mm, size_mm) * refinement + 1)


def fine_size_mm(panel: Panel) -> float:
    """The side of an element under the patch: the shallowest web on the shell sets it."""
    on_shell = (m for m in panel.members if m.part is not Part.INNER_FRAME)
    return 1.25 * min(reach_mm(m, panel)[1] / _least_across(m) for m in on_shell)


def _least_across(member: Member) -> int:
    return ELEMENTS_ACROSS_WEB_FRAME if member.part.is_primary else ELEMENTS_ACROSS_FRAME


def _count(length: float, size: float) -> int:
    return max(1, math.ceil(length / size - 1e-6))


def lay_out(panel: Panel, surface: Surface, patch: Patch, aspect: float, refinement: int) -> Grid:
    """A grid that is fine at the patch and coarsens away from it, up to elements of 1 : `aspect`."""
    fine_mm = fine_size_mm(panel)
    depths_mm = _depths_mm(panel, fine_mm)
    girths = {
        True: Girth.of_waterline(surface, patch.z_m, panel.aft_m, panel.fore_m),
        False: Girth.of_frame(surface, patch.x_m, panel.bottom_m, panel.top_m),
    }
    loaded_m = {
        True: girths[True].length_at(patch.x_m) + patch.width_m * np.array([-0.5, 0.5]),
        False: girths[False].length_at(patch.z_m) + patch.height_m * (patch.share_above - np.array([1, 0])),
    }

    def lines(along_x: bool, narrowest_mm: float) -> Floats:
        girth = girths[along_x]
        running = [m.section for m in panel.members if m.transverse != along_x]
        strips_mm = [np.diff(flange_offsets_mm(s, 2 * fine_mm, 1))[0] for s in running if s.flange_width_mm]
        if running:
            strips_mm.append(np.diff(depths_mm).min())
        coarse_m = aspect * min([narrowest_mm, *strips_mm]) / 1000
        crossing = {m.position_m for m in panel.members if m.transverse == along_x}
        stops_m = sorted({*crossing, girth.coordinates_m[0], girth.coordinates_m[-1]})
        return _graded(girth, stops_m, loaded_m[along_x], min(fine_mm / 1000, coarse_m), coarse_m)

    def narrowest_mm(along_x: bool, coordinates_m: Floats) -> float:
        return 1000 * float(np.diff([girths[along_x].length_at(c) for c in coordinates_m]).min())

    # The shell's elements pair the finest of one direction with the coarsest of the other.
    x_m = lines(True, narrowest_mm(False, lines(False, fine_mm)))
    z_m = lines(False, narrowest_mm(True, x_m))
    return Grid(*(_split(values, refinement) for values in (x_m, z_m, depths_mm)))


def _graded(girth: Girth, stops_m: list[float], loaded_m: Floats, fine_m: float, coarse_m: float) -> Floats:
    lines_m = [stops_m[0]]
    for start_m, end_m in pairwise(stops_m):
        along_m = np.linspace(girth.length_at(start_m), girth.length_at(end_m), 65)
        middles_m = (along_m[1:] + along_m[:-1]) / 2
        distance_m = np.maximum(0, np.maximum(loaded_m[0] - middles_m, middles_m - loaded_m[1]))
        sizes_m = np.minimum(fine_m + _GROWTH * distance_m, coarse_m)
        elements = np.concatenate([[0.0], np.cumsum(np.diff(along_m) / sizes_m)])
        steps = np.linspace(0, elements[-1], _count(elements[-1], 1.0) + 1)[1:-1]
        lines_m += [*(girth.coordinate_at(length) for length in np.interp(steps, elements, along_m)), end_m]
    return np.array(lines_m)


def _depths_mm(panel: Panel, fine_mm: float) -> Floats:
    reaches = {(*sorted(reach_mm(m, panel)), _least_across(m)) for m in panel.members}
    edges_mm = {edge for low, high, _ in reaches for edge in (low, high)}
    if panel.inner_skin:
        edges_mm.add(panel.inner_skin.width_mm)
    stops_mm: list[float] = []
    for edge_mm in sorted(edges_mm, reverse=True):
        if not stops_mm or stops_mm[-1] - edge_mm > min(_SAME_LEVEL * stops_mm[-1], fine_mm / 2):
            stops_mm.append(edge_mm)
    if stops_mm[-1] != 0:
        raise InputError("An inner frame reaches the shell. Give a shallower one, or a wider double side.")
    stops = np.array(stops_mm[::-1])
    lengths_mm = np.diff(stops)
    counts = np.array([_count(length, fine_mm * (1.3 if n else 1)) for n, length in enumerate(lengths_mm)])
    for low_mm, high_mm, least in sorted(reaches):
        web = slice(_nearest(stops, low_mm), _nearest(stops, high_mm))
        while counts[web].sum() < least:
            counts[web][np.argmax(lengths_mm[web] / counts[web])] += 1
    pieces = (np.linspace(a, b, n + 1)[1:] for (a, b), n in zip(pairwise(stops), counts, strict=True))
    return np.concatenate([[0.0], *pieces])


def _split(values: Floats, parts: int) -> Floats:
    whole = np.arange(len(values))
    return np.interp(np.arange((len(values) - 1) * parts + 1) / parts, whole, values)
