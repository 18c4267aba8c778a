"""The offsets against each other, and the faired surface against the offsets."""

from __future__ import annotations

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats, dot, norm
from icebelt.geometry.primitives.mesh import Mesh, split
from icebelt.geometry.primitives.slicing import section as cut
from icebelt.geometry.reading.offsets.fairing import faired_section
from icebelt.geometry.reading.offsets.loft import FEWEST_TO_FAIR
from icebelt.geometry.reading.offsets.sections import Section, Size, area_below, crosses_itself, half_breadths

_OFF_SURFACE = 0.01
"""Of the half breadth: how far an offset may lie from the surface. Facets account for a fifth of it."""
_LEVELS = (0.4, 0.7)
"""Of the depth: about a ballast and a loaded draught, under which volumes are compared."""
_BETWEEN_STATIONS = 0.25
"""Of the change in area between two stations: how far the mean area there may be from the mean of the two.

A cone is out by a sixth. Where one of the two is dry, the hull may end anywhere, so twice this is allowed.
"""
_VOLUME = 0.01
"""By what share of the whole volume all stretches together may go beyond that."""
_ZIGZAG, _MOST_TURNS = 0.2, 4
"""A girth that turns in and out by this share of its breadth, more often than a bulb and a skeg explain."""
_ODD, _WILD = 0.1, 1.5
"""Of the half breadth: a dent or a bump that is worth a warning, and a breadth that can only be a slip."""
_MEND = "List each section in order round its girth, and check its offsets"


def check_sections(sections: list[Section]) -> list[str]:
    """Refuse a section that cannot be a ship's, and warn of one that is out of line with its neighbours."""
    real = [section for section in sections if not section.on_centreline]
    for section in real:
        if _zigzags(section.points[:, 0]) or (section.overhangs and crosses_itself(section.points)):
            raise HullError(f"The section at x = {section.x:g} zigzags or crosses itself. {_MEND}.")
    if len(real) < FEWEST_TO_FAIR:
        return []
    widths = np.array([section.points[:, 0].max() for section in real])
    if widths.max() > _WILD * np.sort(widths)[-2]:
        raise HullError(
            f"The section at x = {real[widths.argmax()].x:g} has a half breadth of {widths.max():g}, where "
            f"no other has over {np.sort(widths)[-2]:g}. Check it for a misplaced decimal point."
        )
    return _out_of_line(real)


def _out_of_line(real: list[Section]) -> list[str]:
    size = Size.of(real)
    for before, section, after in zip(real, real[1:], real[2:], strict=False):
        if any(each.overhangs for each in (before, section, after)):
            continue
        y, z = section.points.T
        # Against the neighbours' range a little above and below, so that a flat bottom raises no alarm.
        near = z + np.array([[-0.02], [0], [0.02]]) * size.depth
        others = np.concatenate([half_breadths(each.points, near) for each in (before, after)])
        excess = np.maximum(others.min(axis=0) - y, y - others.max(axis=0)) * (y > 0) * others.all(axis=0)
        expected = abs(np.diff(others[1::3], axis=0)[0]) < _ODD * size.half_breadth * 2
        if (odd := (excess > _ODD * size.half_breadth) & expected).any():
            return [
                f"The offset at x = {section.x:g}, z = {z[odd][0]:g} is out of line with the stations on "
                "both sides, and the surface follows it. Check it for a slip."
            ]
    return []


def _zigzags(y: Floats) -> bool:
    steps = np.diff(y)
    signs = np.sign(steps[np.abs(steps) > _ZIGZAG * y.max()])
    return int(np.count_nonzero(np.diff(signs))) > _MOST_TURNS


def check_surface(mesh: Mesh, sections: list[Section]) -> None:
    """Every offset up to the deck lies on the surface, and its volume agrees with the sections' areas."""
    size, x = Size.of(sections), np.array([section.x for section in sections])
    spans = np.sort(mesh.corners[..., 0], axis=1)[:, ::2]
    hair = 1e-7 * np.ptp(x)
    for index, (at, points) in enumerate(sections):
        if not len(offsets := points[(points[:, 0] > 0) & (points[:, 1] <= size.keel + size.depth)]):
            continue
        plane = at + (hair if index < size.middle or not index else -hair)
        strip = mesh.select((spans[:, 0] <= plane) & (spans[:, 1] >= plane)).compact()
        starts, ends, _ = cut(strip, strip.vertices[:, 0] - plane)
        offsets = offsets[:: len(offsets) // 1000 + 1]
        misses = _distances(offsets, starts.vertices[:, 1:], ends.vertices[:, 1:])
        if misses.max() > _OFF_SURFACE * max(size.half_breadth, size.depth):
            y, z = offsets[np.argmax(misses)]
            raise HullError(
                f"No fair surface was found through the station at x = {at:g}: it misses the offset "
                f"y = {y:g}, z = {z:g}. {_MEND}; or export the hull's surfaces."
            )
    outlines = [each.points if each.on_centreline else faired_section(each.points)[0] for each in sections]
    for level in size.keel + np.array(_LEVELS) * size.depth:
        areas = np.array([area_below(points, level) for points in outlines])
        means, changes = (areas[1:] + areas[:-1]) / 2, np.abs(np.diff(areas))
        allowed = _BETWEEN_STATIONS * changes * np.where(areas[1:] * areas[:-1] > 0, 1, 2)
        volumes = _volumes(mesh, x, level)
        excess = np.maximum(np.abs(volumes - means * np.diff(x)) - allowed * np.diff(x), 0)
        if excess.sum() > _VOLUME * (means @ np.diff(x)) > 0:
            worst = int(np.argmax(excess))
            raise HullError(
                f"Between the stations at x = {x[worst]:g} and {x[worst + 1]:g}, the faired surface holds "
                f"{2 * volumes[worst]:.4g} below z = {level:.3g}, but their areas give "
                f"{2 * means[worst] * np.diff(x)[worst]:.4g}. Add stations there, or check these two."
            )


def _distances(points: Floats, starts: Floats, ends: Floats) -> Floats:
    """From each point to the nearest of the segments."""
    along, towards = ends - starts, points[:, None] - starts
    share = np.clip(dot(towards, along) / np.maximum(dot(along, along), 1e-300), 0, 1)
    distances: Floats = norm(towards - share[..., None] * along).min(axis=1, initial=np.inf)
    return distances


def _volumes(mesh: Mesh, x: Floats, level: float) -> Floats:
    """Of one side under a level, between each two stations. No triangle reaches past a station."""
    mesh, _ = split(mesh, mesh.vertices[:, 2] - level)
    centres = mesh.centres
    parts = centres[:, 1] * mesh.area_vectors[:, 1] * (centres[:, 2] < level)
    return np.bincount(np.searchsorted(x, centres[:, 0]), parts, len(x) + 1)[1:-1].astype(np.float64)
