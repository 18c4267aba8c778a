"""What frames in sections would need, for a ship that has no layout."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from icebelt.geometry.laying.bays import LEAST_WEB_DEG
from icebelt.geometry.laying.nets import in_planes
from icebelt.geometry.primitives.arrays import unit
from icebelt.geometry.primitives.rays import X
from icebelt.geometry.primitives.slicing import midpoints
from icebelt.plugin.ice.painting import Painting
from icebelt.rules.bays import Shapes
from icebelt.rules.structure import TRANSVERSE_FROM_DEG, Structure

MORE_PLATE = 0.05
SQUARE_FROM_DEG = 75.0
"""Under this, the rules count a web as leaning."""
_PASSED_OVER = 0.03
"""Of an area's shell. The worst few per cent are the stem's own rounding, which has its own structure."""
_SAMPLES = 400


def frames_in_sections(painting: Painting, structure: Structure) -> Iterator[str]:
    """One warning, with the figures of the area that changes most."""
    found, cut, doubts = painting.requirements, painting.cut, {}
    for label, (code, area) in enumerate(found.areas.items()):
        panel, typed_mm = structure[code], area.t_required_mm or area.t_net_mm
        if code not in found.sizers or typed_mm is None or panel.framing_deg < TRANSVERSE_FROM_DEG:
            continue
        own = np.flatnonzero(cut.labels == label)
        if not len(own):
            continue
        sizes = np.cumsum(cut.mesh.areas[own])
        own = own[np.searchsorted(sizes, midpoints(0, sizes[-1], _SAMPLES))]
        spacing, web, framing = in_planes(
            X, panel.spacing_m, unit(cut.mesh.normals[cut.mesh.triangles[own]].sum(axis=1))
        )
        shapes = Shapes(spacing, np.maximum(panel.span_m, spacing), web, framing.round(6)).where(
            web >= LEAST_WEB_DEG
        )
        if not len(shapes.spacing_m):
            continue
        needs = found.sizers[code].needs(panel, shapes)
        plate = needs.t_required_mm if area.t_required_mm or needs.t_net_mm is None else needs.t_net_mm
        plate_mm = float(np.quantile(np.nan_to_num(plate, nan=typed_mm), 1 - _PASSED_OVER))
        web_deg = float(np.quantile(shapes.web_angle_deg, _PASSED_OVER))
        if plate_mm > (1 + MORE_PLATE) * typed_mm or web_deg < min(SQUARE_FROM_DEG, panel.web_angle_deg):
            doubts[code] = plate_mm / typed_mm, plate_mm, typed_mm, web_deg
    if doubts:
        code = max(doubts, key=doubts.__getitem__)
        _, plate_mm, typed_mm, web_deg = doubts.pop(code)
        yield (
            f"Frames are taken as square to the shell. In the frame sections, those of {code} would meet it "
            f"at {web_deg:.0f}°, and the plate would need {plate_mm:.1f} mm, not {typed_mm:.1f} mm"
            + f"; see also {', '.join(doubts)}" * bool(doubts)
            + ". Give [layout] to have every bay measured."
        )
