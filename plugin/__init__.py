"""Assess a hull against an ice class: `assess(hull, ice_class="PC4", uiwl_m=7.5, liwl_m=5.5)`."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from icebelt.plugin.api import assess, load_hull
    from icebelt.plugin.assessment import Assessment
    from icebelt.plugin.errors import InputError
    from icebelt.plugin.hosts.workplane import register

__all__ = ["Assessment", "InputError", "assess", "load_hull", "register"]

# Imported on first use, so that the command line starts quickly.
_MODULES = {
    "Assessment": "assessment",
    "InputError": "errors",
    "assess": "api",
    "load_hull": "api",
    "register": "hosts.workplane",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    importlib.import_module(f"{__name__}.processes.residence").stay_loaded()
    return getattr(importlib.import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return list(__all__)
