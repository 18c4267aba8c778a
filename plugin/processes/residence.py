"""Stay loaded in a host that unloads modules after each run, as CQ-editor does.

icebelt imports much only when it is needed. After such a run that would load second copies of its classes,
which a result from the run is no instance of. So icebelt's modules are remembered with the libraries beside
them, and put back at the next import. The user's own modules are left to be reloaded.
"""

from __future__ import annotations

import sys
from collections.abc import Sequence
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, SourceFileLoader
from types import ModuleType

_PACKAGE = "icebelt"


class _Keeper(MetaPathFinder):
    def __init__(self) -> None:
        self.own = {name for name in sys.modules if name.partition(".")[0] == _PACKAGE}
        self.modules = dict(sys.modules)

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if self.own <= sys.modules.keys():
            self.modules = dict(sys.modules)
        else:
            kept = {key: module for key, module in self.modules.items() if self._is_library(key)}
            wanted = kept.pop(name, None)
            sys.modules.update({key: module for key, module in kept.items() if key not in sys.modules})
            if wanted is not None and target is None:
                return ModuleSpec(name, _Returning(wanted))
        if not name.startswith(f"{_PACKAGE}."):
            return None
        others = (finder.find_spec(name, path, target) for finder in sys.meta_path if finder is not self)
        spec = next(filter(None, others), None)
        if spec is not None and type(spec.loader) is SourceFileLoader:
            spec.loader = _Noting(name, spec.loader.path)
        return spec

    def _is_library(self, name: str) -> bool:
        top = name.partition(".")[0]
        file = getattr(getattr(self.modules.get(top), "__spec__", None), "origin", None) or ""
        installed = "site-packages" in file or "dist-packages" in file
        return installed or top == _PACKAGE or top in sys.stdlib_module_names


class _Noting(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _KEEPER.own.add(module.__name__)
        _KEEPER.modules = dict(sys.modules)


class _Returning(Loader):
    def __init__(self, module: ModuleType) -> None:
        self._module = module

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = self._module


_KEEPER = _Keeper()


def stay_loaded() -> None:
    if _KEEPER not in sys.meta_path:
        sys.meta_path.insert(0, _KEEPER)
