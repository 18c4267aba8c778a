"""Methods for CadQuery's Workplane, added only when asked for."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from icebelt.plugin.api import assess

if TYPE_CHECKING:
    import cadquery as cq

    from icebelt.plugin.assessment import Assessment


def register() -> None:
    """Give every Workplane `assessIce`, `iceBelt`, `iceWaterlines` and `iceFrames`.

    Each takes the keywords of `assess`.
    """
    import cadquery as cq

    for name, method in _METHODS.items():
        setattr(cq.Workplane, name, method)


def _assess_ice(self: cq.Workplane, **options: Any) -> Assessment:
    return assess(self, **options)


def _ice_belt(self: cq.Workplane, colour_by: str = "thickness", **options: Any) -> cq.Assembly:
    return assess(self, **options).to_assembly(colour_by)


def _ice_waterlines(self: cq.Workplane, **options: Any) -> cq.Workplane:
    return self.newObject(assess(self, **options).waterlines())


def _ice_frames(self: cq.Workplane, x_m: list[float] | None = None, **options: Any) -> cq.Workplane:
    return self.newObject(assess(self, **options).frames(x_m))


_METHODS = {
    "assessIce": _assess_ice,
    "iceBelt": _ice_belt,
    "iceWaterlines": _ice_waterlines,
    "iceFrames": _ice_frames,
}
