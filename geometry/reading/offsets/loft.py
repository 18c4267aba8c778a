"""A fair surface through half sections, as a grid of points."""

from __future__ import annotations

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats, Mask
from icebelt.geometry.reading.offsets.ends import along_waterlines, is_pinched, telling_heights
from icebelt.geometry.reading.offsets.fairing import faired, faired_section
from icebelt.geometry.reading.offsets.girths import along_girths
from icebelt.geometry.reading.offsets.profile import Profile, ending_on, find_profile
from icebelt.geometry.reading.offsets.sections import Section, Size

FEWEST_TO_FAIR = 7
"""Fewer stations than this mark the corners of a barge; they do not sample a curve."""
_ALONG = 300
"""Facets along the ship: a waterline then turns by well under a degree in each."""
_ENDS = {-1: "lesser", 1: "greater"}


def loft(sections: list[Section], profile: Floats) -> tuple[Floats, list[str]]:
    """Points as (along the ship, round the girth, x y z), and what there is to say of them."""
    real = [section for section in sections if not section.on_centreline]
    if len(sections) < 2 or not any(np.ptp(section.points[:, 1]) for section in real):
        raise HullError("The offsets need at least two sections, with both breadth and height.")
    found = (find_profile(real, profile, end) for end in _ENDS) if len(profile) and len(real) > 2 else ()
    profiles = {each.outwards: each for each in found if each}
    net, x = _net(real, profiles), [section.x for section in real]
    if tip := sections[0].on_centreline and -1 not in profiles:
        net, x = np.concatenate([[_stem(sections[0], net[0])], net]), [sections[0].x, *x]
    if sections[-1].on_centreline and 1 not in profiles:
        net, x = np.concatenate([net, [_stem(sections[-1], net[-1])]]), [*x, sections[-1].x]
    knots = np.array(x)

    reaches = [each.at(net[-1 if end > 0 else 0, :, 1]) for end, each in profiles.items()]
    span = np.concatenate([knots, *reaches])
    marks = np.unique([span.min(), *knots, span.max()])
    counts = np.ceil(np.diff(marks) / np.ptp(marks) * _ALONG).astype(int)
    steps = (np.linspace(*each, endpoint=False) for each in zip(marks[:-1], marks[1:], counts, strict=True))
    at = np.concatenate([*steps, marks[-1:]])
    inside = np.clip(at, knots[0], knots[-1])
    grid = faired(knots, net, inside, _straight(knots, net))
    grid = np.dstack([np.broadcast_to(inside[:, None], grid.shape[:2]), grid])
    ending_on([each.shifted(int(tip)) for each in profiles.values()], knots, net, at, grid)
    return grid, _notes(sections, knots, profiles, len(profile) > 0)


def _notes(sections: list[Section], x: Floats, profiles: dict[int, Profile], offered: bool) -> list[str]:
    how = "faired through" if len(x) >= FEWEST_TO_FAIR else "drawn in straight lines between"
    notes = [
        f"The surface is {how} {len(x)} sections, up to {np.diff(x).max():g} apart in the file's unit. "
        f"Hull angles between them{'' if len(profiles) == 2 else ' and the line of the stem'} are "
        "interpolated."
    ]
    if profiles:
        where = " and ".join(_ENDS[end] for end in profiles)
        notes.append(f"At the {where} x, the waterlines end on the file's profile.")
    elif offered:
        notes.append("The file's points on the centreline draw no stem or stern that fits its sections.")
    ends = {-1: sections[0], 1: sections[-1]}
    if blunt := [f"{each.x:g}" for end, each in ends.items() if not (each.on_centreline or end in profiles)]:
        notes.append(
            f"The hull ends in a flat face at its last section, at {' and at '.join(blunt)}. "
            "Any stem or bulb beyond that is missing."
        )
    return notes


def _straight(x: Floats, net: Floats) -> Mask:
    """Where rows run straight from one station to the next.

    A line that rises less in the last interval than in the one before does so evenly. A parabola would
    flatten a stem at its very end, where the ice meets it.
    """
    straight = np.full((len(x) - 1, *net.shape[1:]), len(x) < FEWEST_TO_FAIR)
    if len(x) > 2:
        slopes = np.abs(np.diff(net[..., 1], axis=0)) / np.diff(x)[:, None]
        straight[[0, -1], :, 1] |= slopes[[0, -1]] < slopes[[1, -2]]
    return straight


def _net(sections: list[Section], profiles: dict[int, Profile]) -> Floats:
    """The same number of points on every section, as (section, point, y and z)."""
    middle = Size.of(sections).middle
    outlines = [section.points for section in sections]
    # A hull that is closed on top amidships is joined round the girth wherever it is in one piece.
    closed = int(outlines[middle][-1, 0] == 0)
    pinched = [n for n, points in enumerate(outlines) if is_pinched(points[: len(points) - closed])]
    start = max((index + 1 for index in pinched if index < middle), default=0)
    stop = min((index for index in pinched if index > middle), default=len(outlines))
    start = max(start, profiles[-1].start) if -1 in profiles else start
    stop = min(stop, profiles[1].start + 1) if 1 in profiles else stop
    before, after = (
        [faired_section(points)[0] for points in part] for part in (outlines[:start], outlines[stop:])
    )
    wanted = {index: telling_heights(part) for index, part in ((0, before), (-1, after)) if part}
    rows = list(along_girths(outlines[start:stop], wanted))
    for points in after:
        rows.append(along_waterlines(points, rows[-1]))
    for points in before[::-1]:
        rows.insert(0, along_waterlines(points, rows[0]))
    return np.array(rows)


def _stem(section: Section, neighbour: Floats) -> Floats:
    """Points on a section with no breadth, spaced in height like those of its neighbour."""
    low, high = section.points[:, 1].min(), section.points[:, 1].max()
    y, z = neighbour.T
    if y.min() < 0:  # beyond a bulb the waterlines stay level, and those that have ended stay so
        return np.column_stack([np.minimum(y, 0), z])
    return np.column_stack([np.zeros(len(z)), low + (high - low) * (z - z.min()) / (np.ptp(z) or 1)])
