"""Tell the bow from the stern."""

from __future__ import annotations

import numpy as np

from icebelt.geometry.primitives.mesh import Mesh
from icebelt.geometry.primitives.rays import X, Y, Z, cast
from icebelt.geometry.primitives.slicing import extremes, midpoints

_LEVELS = 20
_UPPER = slice(13, None)


def bow_evidence(shell: Mesh) -> float:
    """Positive if the bow is at the greater x, negative if at the lesser; under 1 in size it proves nothing.

    A transom or a counter decides alone; the other signs only together. Overhang is no sign, since an
    icebreaker's is longer forward, and fullness a weak one, since a tanker's bow is the fuller end.
    """
    low, high = shell.vertices.min(axis=0), shell.vertices.max(axis=0)
    length = high[X] - low[X]
    keels, tops = (
        box[:, Z] for box in extremes(shell.vertices, shell.edges, X, midpoints(low[X], high[X], 100))
    )
    keel = np.nanmedian(keels)
    sheers = np.array([np.nanmax(tops[:8]), np.nanmax(tops[-8:])])
    depth = 0.95 * (min(np.nanquantile(tops[10:90], 0.25), *sheers) - keel)  # both ends reach every level
    levels = midpoints(keel, keel + depth, _LEVELS)
    lesser, greater = (box[:, X] for box in extremes(shell.vertices, shell.edges, Z, levels))

    # Breadths by end and level, as shares of the greatest, at three distances from the ends.
    x = np.array([(lesser + share * length, greater - share * length) for share in (0.002, 0.012, 0.03)])
    rays = np.nan_to_num(np.stack(np.broadcast_arrays(x, 0.0, levels), axis=-1).reshape(-1, 3))
    outermost = np.abs(cast(shell.vertices, shell.triangles, rays, Y).span(len(rays))).max(axis=0)
    at_tip, behind_tip, further_in = np.nan_to_num(outermost).reshape(x.shape) / max(high[Y], -low[Y])

    reach = np.array([-lesser, greater])
    flattest = np.nan_to_num(np.diff(reach)[:, 4:]).max(axis=1) / (depth / _LEVELS)
    protrusions = np.nan_to_num(reach - np.fmin.accumulate(reach[:, ::-1], axis=1)[:, ::-1])
    protrudes = protrusions.max(axis=1) > 0.005 * length
    girth = behind_tip[[0, 1], np.argmax(protrusions, axis=1)]
    # How like a stern each end is, and the most that the difference between the ends may count.
    signs = {
        "transom": (np.maximum(at_tip[:, _UPPER].max(axis=1) - 0.1, 0) / 0.15, 3.0),
        "counter": (np.clip(flattest - 2.5, 0, 3.5) / 1.2, 1.2),
        "propeller boss": (1.0 * (protrudes & (girth < 0.07)), 0.8),
        "no bulb": (-1.0 * (protrudes & (girth > 0.1)), 0.6),
        "deeper keel": (-keels[[35, 64]] / (0.003 * length), 0.7),
        "lower sheer": (-3 * sheers / depth, 0.5),
        "fuller above": (0.4 * np.log(further_in[:, _UPPER].mean(axis=1) + 0.05), 0.5),
    }
    return float(np.nansum([np.clip(ends[0] - ends[1], -most, most) for ends, most in signs.values()]))
