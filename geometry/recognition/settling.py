"""Turn a hull's bow forward, and put its origin at the aft end, on the baseline."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from icebelt.geometry.errors import HullError
from icebelt.geometry.primitives.arrays import Floats
from icebelt.geometry.primitives.mesh import Mesh
from icebelt.geometry.primitives.placement import Placement, direction_name
from icebelt.geometry.primitives.rays import X, Y, Z
from icebelt.geometry.primitives.slicing import extremes
from icebelt.geometry.recognition.bow import bow_evidence


def settle(
    draft: Placement, shell: Mesh, half: bool, bow: Floats | None, baseline: float | None
) -> tuple[Placement, list[str]]:
    """The final placement of a shell that lies in the axes of `draft`, and any warnings."""
    if not len(shell.triangles):
        raise HullError("No outer shell was found. Pick the hull with --body, or export it alone.")
    heading, warnings = _heading(bow_evidence(shell), draft.axes[X], bow)
    keel = _keel_amidships(shell) if baseline is None else _given_keel(draft, shell, baseline)
    aft = heading * np.min(heading * shell.vertices[:, X])
    side = "port" if heading * np.median(shell.vertices[:, Y]) > 0 else "starboard"
    axes, origin = draft.axes * [[heading], [heading], [1]] + 0.0, draft.to_model(np.array([aft, 0.0, keel]))
    return replace(draft, axes=axes, origin=origin, half=side if half else None), warnings


def _heading(evidence: float, along: Floats, bow: Floats | None) -> tuple[float, list[str]]:
    """1 if the bow lies along `along`, else −1."""
    if bow is not None:
        heading = float(np.sign(bow @ along))
        warning = f"With --bow={direction_name(bow)} the bow looks like a stern. Is it the other end?"
        return heading, [warning] * (evidence * heading < -2)
    if abs(evidence) < 1:
        axis = direction_name(along)[1]
        raise HullError(f"The shape does not tell which end is the bow. Give --bow=+{axis} or --bow=-{axis}.")
    return float(np.sign(evidence)), []


def _keel_amidships(shell: Mesh) -> float:
    """The lowest point within 1 % of the length from the middle."""
    aft, fore = shell.vertices[:, X].min(), shell.vertices[:, X].max()
    stations = aft + np.linspace(0.49, 0.51, 5) * (fore - aft)
    keels = extremes(shell.vertices, shell.edges, X, stations)[0][:, Z]
    if np.isnan(keels).all():
        raise HullError("The shell is missing amidships. Export the whole hull.")
    keel = float(np.nanmin(keels))
    return keel if abs(keel) > 1e-6 * (fore - aft) else 0.0


def _given_keel(draft: Placement, shell: Mesh, baseline: float) -> float:
    low, high = shell.vertices.min(axis=0), shell.vertices.max(axis=0)
    keel = baseline * draft.metres_per_unit * float(draft.axes[Z].sum())
    if not low[Z] - 0.5 * (high[Z] - low[Z]) < keel < high[Z]:
        ends = sorted(draft.to_model(np.array([low, high])) @ np.abs(draft.axes[Z]))
        raise HullError(
            f"--baseline {baseline:g} is off the hull, which reaches from {ends[0]:.6g} to {ends[1]:.6g}. "
            "Give it as a coordinate of the model, in the model's own unit."
        )
    return keel
