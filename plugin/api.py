"""The functions that a script calls."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from icebelt.plugin.assessment import Assessment
from icebelt.plugin.errors import InputError
from icebelt.plugin.shipfile import ShipFile, ice_inputs
from icebelt.plugin.shipfile.document import SECTIONS
from icebelt.plugin.shipfile.sections import ENGINE_KEYS, HULL_KEYS, ShipSection
from icebelt.rules.limits import suggestion
from icebelt.rules.structure import Panel

if TYPE_CHECKING:
    from icebelt.geometry import Hull

Progress = Callable[[str], None]


def load_hull(
    source: object,
    *,
    unit: str | None = None,
    scale: float | None = None,
    bow: str | None = None,
    up: str | None = None,
    baseline: float | None = None,
    bodies: Sequence[str] | None = None,
    sheet: str | None = None,
    station_spacing_m: float | None = None,
    lpp_m: float | None = None,
    waterline_spacing_m: float | None = None,
    progress: Progress | None = None,
) -> Hull:
    """Read a hull once, to assess it many times.

    `source` is a hull file, a ship file, or a CadQuery Workplane, Shape or Assembly.
    """
    file, model = _opened(source)
    options = {"unit": unit, "scale": scale, "bow": bow, "up": up, "baseline": baseline, "bodies": bodies}
    options |= {"sheet": sheet, "station_spacing_m": station_spacing_m, "lpp_m": lpp_m}
    options["waterline_spacing_m"] = waterline_spacing_m
    return file.overlaid(ship=options).load_hull(progress, model)


def assess(
    hull: object,
    *,
    ice_class: str | Sequence[str] | None = None,
    uiwl_m: float | Mapping[str, float] | None = None,
    liwl_m: float | Mapping[str, float] | None = None,
    icebreaker: bool | None = None,
    ship_file: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
    **keys: Any,
) -> Assessment:
    """What an ice class requires of a hull.

    `hull` is a hull file, a ship file, a CadQuery Workplane, Shape or Assembly, or a loaded `Hull`.
    With `ship_file`, it stands in for the hull that the file names.

    Any key of a ship file's `[ship]` or `[structure]` is a keyword (`scale=40`, `spacing_m=0.35`), as are
    `power_kw`, `propeller_diameter_m` and any section (`structure={"B": {"thickness_mm": 26}}`).
    Keywords override the ship file.
    Bad input raises `InputError`.
    """
    from icebelt.geometry import Hull

    file, model = _opened(hull) if ship_file is None else (ShipFile.open(ship_file), hull)
    keys |= {"ice_class": ice_class, "uiwl_m": uiwl_m, "liwl_m": liwl_m, "icebreaker": icebreaker}
    file = with_keywords(file, keys)
    if isinstance(model, Hull) and (late := [key for key in HULL_KEYS if keys.get(key) is not None]):
        raise InputError(f"The hull is already loaded. Give {', '.join(late)} to load_hull instead.")
    return assess_file(file, progress, model)


def with_keywords(file: ShipFile, keywords: Mapping[str, Any]) -> ShipFile:
    """The ship file with the keywords of `assess` laid over it."""
    keys = dict(keywords)
    ship, panel = (
        {key: keys.pop(key) for key in kind.__dataclass_fields__ if key in keys}
        for kind in (ShipSection, Panel)
    )
    engine = {key: keys.pop(key) for key in ENGINE_KEYS if key in keys}
    for key in keys.keys() - set(SECTIONS):
        known = (*ShipSection.__dataclass_fields__, *Panel.__dataclass_fields__, *ENGINE_KEYS, *SECTIONS)
        raise InputError(f"assess has no keyword '{key}'. {suggestion(key, known)}")
    return file.overlaid(ship=ship, structure=panel, fsicr=engine).overlaid(**keys)


def assess_file(file: ShipFile, progress: Progress | None = None, model: object = None) -> Assessment:
    inputs = ice_inputs(file)
    _ = file.frame_table  # every section is checked before the hull is read
    hull = file.load_hull(progress, model)
    if progress:
        progress("Applying the rules")
    return Assessment.of(hull, file, inputs)


def _opened(source: object) -> tuple[ShipFile, object]:
    """The ship file that goes with a source, and the source itself unless the file names it."""
    if isinstance(source, str | os.PathLike):
        return ShipFile.open(source), None
    return ShipFile(), source
