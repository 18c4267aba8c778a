"""Turn a hull's bow forward, and put its origin at the aft end, on the baseline."""

from __future__ import annotations

from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats, bounds
from icebelt.geometry.primitives.mesh import Mesh
from icebelt.geometry.primitives.placement import Placement, direction_name
from icebelt.geometry.primitives.rays import X, Z
from icebelt.geometry.primitives.slicing import extremes, midpoints
from icebelt.geometry.recognition import thresholds as limit
from icebelt.geometry.recognition.bow import SURE, Sign, agreed_heading, bow_signs, refuse_two_hulls
from icebelt.geometry.recognition.ends import measure_ends
from icebelt.geometry.recognition.sight import side_of

_STATIONS = 100
_ANCHOR_STEP = 5
"""Keel lines are tried through every fifth station."""


class Settled(NamedTuple):
    placement: Placement
    warnings: list[str]
    bow_signs: str
    """Why that end is the bow."""
    passed_over: str | None
    """What lies below the baseline amidships."""


def settle(draft: Placement, shell: Mesh, half: bool, bow: Floats | None, baseline: float | None) -> Settled:
    """The final placement of a shell that lies in the axes of `draft`."""
    if not len(shell.triangles):
        raise HullError("No outer shell was found. Pick the hull with --body, or export it alone.")
    if ends := measure_ends(shell):
        refuse_two_hulls(*ends)
    signs = bow_signs(*ends) if ends else []
    heading, warnings = _heading(signs, draft.axes[X], bow)
    if ends:
        refuse_two_hulls(ends[heading > 0])
    keel, passed_over = (
        _keel_amidships(shell) if baseline is None else (_given_keel(draft, shell, baseline), None)
    )
    aft = heading * np.min(heading * shell.vertices[:, X])
    side = "port" if heading * side_of(shell) > 0 else "starboard"
    axes, origin = draft.axes * [[heading], [heading], [1]] + 0.0, draft.to_model(np.array([aft, 0.0, keel]))
    placement = replace(draft, axes=axes, origin=origin, half=side if half else None)
    return Settled(placement, warnings, _listed(signs, heading), passed_over)


def _listed(signs: list[Sign], heading: float) -> str:
    return ", ".join(sign.words for sign in signs if sign.heading == heading)


def _heading(signs: list[Sign], along: Floats, bow: Floats | None) -> tuple[float, list[str]]:
    """1 if the bow lies along `along`, else −1."""
    found = agreed_heading(signs)
    if bow is not None:
        heading = float(np.sign(bow @ along))
        contrary = found == -heading and sum(sign.weight for sign in signs if sign.heading == found) >= SURE
        warning = (
            f"With --bow={direction_name(bow)} the bow looks like a stern: the other way round, the ship has "
            f"{_listed(signs, found)}. Is it the other end?"
        )
        return heading, [warning] * contrary
    if not found:
        axis = direction_name(along)[1]
        why = (
            "its signs disagree"
            if signs
            else "neither is marked by a transom, skegs, a bulb or a higher deck"
        )
        raise HullError(
            f"The shape does not tell which end is the bow: {why}. Give --bow=+{axis} or --bow=-{axis}."
        )
    return float(found), []


def _keel_amidships(shell: Mesh) -> tuple[float, str | None]:
    """The keel's height amidships or, if something hangs below the keel line there, the line's."""
    aft, fore = shell.vertices[:, X].min(), shell.vertices[:, X].max()
    length, along = fore - aft, midpoints(-0.5, 0.5, _STATIONS)
    amidships = np.linspace(-limit.AMIDSHIPS_L, limit.AMIDSHIPS_L, 5)
    shares = np.union1d(along, amidships)
    keels = extremes(shell.vertices, shell.triangles, X, (aft + fore) / 2 + shares * length)[0][:, Z]
    middle = keels[np.isin(shares, amidships)]
    if np.isnan(middle).all():
        raise HullError("The shell is missing amidships. Export the whole hull.")
    keel, passed_over = float(np.nanmin(middle)), None
    line = _keel_line(along, keels[np.isin(shares, along)] / length)
    if line is not None and line * length - keel > limit.BELOW_KEEL_L * length:
        keel, passed_over = line * length, f"a gondola, dome or skeg {line * length - keel:.2f} m deep"
    return (keel if abs(keel) > limit.NOISE_B * length / 10 else 0.0), passed_over


def _keel_line(along: Floats, keels: Floats) -> float | None:
    """The height amidships of the parabola that the longest part of the keel follows; all in ship lengths.

    The rise of a stern or a stem is long and fair too, so the line must hold on both sides of amidships,
    or be level.
    """
    along, keels = along[np.isfinite(keels)], keels[np.isfinite(keels)]
    anchors = np.array(list(combinations(range(0, len(along), _ANCHOR_STEP), 3)), np.int64).reshape(-1, 3)
    powers = along[:, None] ** np.arange(3)
    lines = np.linalg.solve(powers[anchors], keels[anchors][..., None])[..., 0]
    misses = np.abs(lines @ powers.T - keels)
    on = misses < limit.ON_KEEL_L
    level = np.abs(lines[:, 1:]).sum(axis=1) < limit.ON_KEEL_L
    valid = level | (on[:, along < 0].any(axis=1) & on[:, along > 0].any(axis=1))
    valid &= on.sum(axis=1) >= limit.KEEL_LINE_L * _STATIONS
    if not valid.any():
        return None
    # A station counts by how well it fits, so that a line which grazes a step loses to the keel's own.
    scores = np.maximum(1 - misses / limit.ON_KEEL_L, 0).sum(axis=1)
    return float(lines[np.argmax(scores * valid), 0])


def _given_keel(draft: Placement, shell: Mesh, baseline: float) -> float:
    low, high = bounds(shell.vertices)
    keel = baseline * draft.metres_per_unit * float(draft.axes[Z].sum())
    if not low[Z] - 0.5 * (high[Z] - low[Z]) < keel < high[Z]:
        ends = sorted(draft.to_model(np.array([low, high])) @ np.abs(draft.axes[Z]))
        raise HullError(
            f"--baseline {baseline:g} is off the hull, which reaches from {ends[0]:.6g} to {ends[1]:.6g}. "
            "Give it as a coordinate of the model, in the model's own unit."
        )
    return keel
