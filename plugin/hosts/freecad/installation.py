"""Copy the workbench to where FreeCAD looks for it, and tell it which Python runs the engine."""

from __future__ import annotations

import json
import os
import re
import shutil
import sys
from pathlib import Path

from icebelt.plugin.errors import InputError
from icebelt.plugin.output.staging import staged

_WORKBENCH = Path(__file__).parent / "workbench"
_PACKAGE = "icebelt_freecad"
_ADDON = Path("Mod", "icebelt")
_RECORD = "icebelt-engine.json"
"""Beside `Mod`, so that it outlives an update by the Addon Manager."""


def user_folders(given: Path | None = None) -> list[Path]:
    """FreeCAD's user folders. From 1.1 on, a version may have its own inside the common one."""
    if given is not None:
        given = given.expanduser().absolute()
        return [given.parent if given.name.casefold() == "mod" else given]
    for variable in ("FREECAD_USER_DATA", "FREECAD_USER_HOME"):
        if (chosen := os.environ.get(variable)) and Path(chosen).is_dir():  # else FreeCAD ignores it
            common = Path(chosen).absolute()
            break
    else:
        common = _data_home(sys.platform) / "FreeCAD"
    versions = (path for path in common.glob("v*") if re.fullmatch(r"v\d+-\d+", path.name) and path.is_dir())
    return [common, *sorted(versions)]


def _data_home(platform: str) -> Path:
    if platform == "win32":
        return Path(os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming")
    if platform == "darwin":
        return Path.home() / "Library" / "Application Support"
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share")


def install(folder: Path) -> str:
    if _is_redirected(folder):
        raise InputError(
            f"This Python is from the Microsoft Store, which hides from FreeCAD what it writes to {folder}. "
            f'Run `icebelt freecad install --dir "{Path.home() / "icebelt-freecad"}"`, and move all that is '
            f"in that folder to {folder} with the Explorer. Or use a Python from python.org."
        )
    addon = folder / _ADDON
    managed = _is_managed(addon)
    if not managed and not _is_copy(addon) and addon.is_dir() and any(addon.iterdir()):
        raise InputError(f"{addon} holds something that is not this workbench. Move it away first.")
    shipped = [] if managed else _files(_WORKBENCH)
    with staged(folder) as stage:
        for name in shipped:
            (stage / _ADDON / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(_WORKBENCH / name, stage / _ADDON / name)
        # Not resolved: a virtual environment's python is a link to one that lacks icebelt.
        (stage / _RECORD).write_text(json.dumps({"python": sys.executable}), encoding="ascii")
    if managed:
        return f"The Addon Manager's workbench in {addon} now runs {sys.executable}."
    for name in set(_files(addon / _PACKAGE)) - set(_files(_WORKBENCH / _PACKAGE)):
        (addon / _PACKAGE / name).unlink()  # left by an earlier release
    return f"Installed the workbench in {addon}."


def uninstall(folder: Path) -> str:
    addon = folder / _ADDON
    try:
        (folder / _RECORD).unlink(missing_ok=True)
        if _is_managed(addon):
            return f"{addon} was put there by the Addon Manager or by hand: remove it in the same way."
        if not _is_copy(addon):
            return f"The workbench is not in {addon.parent}."
        shutil.rmtree(addon)
    except OSError as error:
        raise InputError(f"{error.filename} cannot be removed: {error.strerror}.") from None
    return f"Removed {addon}."


def _is_redirected(folder: Path) -> bool:
    """Windows gives a program from the Store its own copy of what it writes under AppData."""
    private = (Path(os.environ[name]) for name in ("APPDATA", "LOCALAPPDATA") if os.environ.get(name))
    return "PythonSoftwareFoundation." in sys.base_prefix and any(map(folder.is_relative_to, private))


def _is_copy(addon: Path) -> bool:
    return (addon / _PACKAGE).is_dir()


def _is_managed(addon: Path) -> bool:
    """Whether it is the whole repository, or a link to somebody's own files."""
    return (addon / "plugin").is_dir() or addon.is_symlink()


def _files(folder: Path) -> list[Path]:
    names = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return [name for name in names if "__pycache__" not in name.parts]
