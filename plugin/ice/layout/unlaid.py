"""What frames in sections would need, for a ship that has no layout."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from icebelt.geometry.laying.bays import LEAST_WEB_DEG
from icebelt.geometry.laying.nets import in_planes
from icebelt.geometry.primitives.arrays import Floats, Mask, norm, sum_by, unit
from icebelt.geometry.primitives.mesh import Mesh
from icebelt.geometry.primitives.rays import X, Y
from icebelt.plugin.ice.painting import Painting
from icebelt.rules.bays import Shapes
from icebelt.rules.structure import TRANSVERSE_FROM_DEG, Structure

MORE_PLATE = 0.05
SQUARE_FROM_DEG = 75.0
"""Under this, the rules count a web as leaning."""
_PASSED_OVER = 0.03
"""Of an area's shell. The worst few per cent are the stem's own rounding, which has its own structure."""
_ALIKE = 0.015
"""Normals that differ by less, which is under 1°, are sized as one."""


def frames_in_sections(painting: Painting, structure: Structure) -> Iterator[str]:
    """One warning, with the figures of the area that changes most."""
    found, cut, doubts = painting.requirements, painting.cut, {}
    for label, (code, area) in enumerate(found.areas.items()):
        panel, typed_mm = structure[code], area.t_required_mm or area.t_net_mm
        if code not in found.sizers or typed_mm is None or panel.framing_deg < TRANSVERSE_FROM_DEG:
            continue
        normals, areas = _by_direction(cut.mesh, cut.labels == label)
        spacing, web, framing = in_planes(X, panel.spacing_m, normals)
        framed = web >= LEAST_WEB_DEG
        if not (areas := areas[framed]).any():
            continue
        shapes = Shapes(spacing, np.maximum(panel.span_m, spacing), web, framing.round(6)).where(framed)
        needs = found.sizers[code].needs(panel, shapes)
        plate = needs.t_required_mm if area.t_required_mm or needs.t_net_mm is None else needs.t_net_mm
        plate_mm = _quantile(np.nan_to_num(plate, nan=typed_mm), areas, 1 - _PASSED_OVER)
        web_deg = _quantile(shapes.web_angle_deg, areas, _PASSED_OVER)
        if plate_mm > (1 + MORE_PLATE) * typed_mm or web_deg < min(SQUARE_FROM_DEG, panel.web_angle_deg):
            doubts[code] = plate_mm, typed_mm, web_deg
    if doubts:
        # Rounded, so that a tie goes to the earliest area.
        code = max(doubts, key=lambda code: round(doubts[code][0] / doubts[code][1], 3))
        plate_mm, typed_mm, web_deg = doubts.pop(code)
        yield (
            f"Frames are taken as square to the shell. In the frame sections, those of {code} would meet it "
            f"at {web_deg:.0f}°, and the plate would need {plate_mm:.1f} mm, not {typed_mm:.1f} mm"
            + f"; see also {', '.join(doubts)}" * bool(doubts)
            + ". Give [layout] to have every bay measured."
        )


def _by_direction(mesh: Mesh, chosen: Mask) -> tuple[Floats, Floats]:
    """The directions that the shell faces, with both sides as port, and the surface that faces each."""
    normals = unit(mesh.select(chosen).mean_at_triangles(mesh.normals))
    normals[:, Y] = np.abs(normals[:, Y])
    x, y, z = np.rint(normals / _ALIKE).astype(np.int64).T
    keys, group = np.unique((x << 20) + (y << 10) + z, return_inverse=True)
    sums = sum_by(group, normals * mesh.areas[chosen, None], len(keys))
    return unit(sums), norm(sums)


def _quantile(values: Floats, areas: Floats, share: float) -> float:
    return float(np.quantile(values, share, weights=areas, method="inverted_cdf"))
