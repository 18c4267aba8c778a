"""Read a hull, set it in ship axes, slice it and measure it. Knows no rule."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

from icebelt.geometry.errors import HullError

if TYPE_CHECKING:
    from icebelt.geometry.loading import load_hull
    from icebelt.geometry.measuring.hull import Hull
    from icebelt.geometry.measuring.waterline import Waterline

__all__ = ["Hull", "HullError", "Waterline", "load_hull"]

# Imported on first use, so that a process that only reads a file starts sooner.
_MODULES = {"Hull": "measuring.hull", "Waterline": "measuring.waterline", "load_hull": "loading"}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
