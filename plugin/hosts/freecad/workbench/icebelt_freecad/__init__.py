"""Ice-class shell requirements, painted on a hull in FreeCAD.

    group = icebelt_freecad.assess(obj, ice_class="PC4", uiwl_m=7.5, liwl_m=5.5)

This package runs in FreeCAD's own Python, 3.8 or later, with the standard library alone. The rules
and the geometry are the engine's, which runs in another process.
"""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

from icebelt_freecad import hull as _hull
from icebelt_freecad import jobs
from icebelt_freecad.errors import IcebeltError
from icebelt_freecad.freshness import is_out_of_date
from icebelt_freecad.record import areas

__all__ = ["IcebeltError", "areas", "assess", "export", "is_out_of_date", "update"]


def assess(
    hull: Any, *, ship_file: str | os.PathLike[str] | None = None, colour_by: str = "thickness", **keys: Any
) -> Any:
    """Assess a hull, and return the new group that holds the result.

    `hull` is a document object, a pair such as `(obj, ["Face1", "Face2"])`, or a list of these.
    The keywords are those of `icebelt.plugin.assess`, and override `ship_file`.
    """
    return jobs.assessing(_hull.references(hull), {}, colour_by, ship_file=ship_file, keywords=keys).wait()


def update(group: Any, *, colour_by: str | None = None, **keys: Any) -> Any:
    """Renew a result in place, from its hull and stored inputs with these keywords laid over them."""
    return jobs.updating(group, colour_by, keys).wait()


def export(group: Any, path: str | os.PathLike[str]) -> Path:
    """Write a result in the format that the extension names, such as .step, .glb, .html or .json."""
    jobs.exporting(group, Path(path)).wait()
    return Path(path)
