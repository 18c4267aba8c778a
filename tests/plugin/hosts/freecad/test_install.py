"""`icebelt freecad install`, and what the workbench may depend on. None of this needs FreeCAD."""

import ast
import json
import sys
import tomllib
from pathlib import Path
from xml.etree import ElementTree

import pytest

from icebelt.plugin.hosts.commands import run
from icebelt.plugin.hosts.freecad import bridge, installation
from support.readback import ROOT

WORKBENCH = ROOT / "plugin" / "hosts" / "freecad" / "workbench"


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    for name in ("FREECAD_USER_HOME", "FREECAD_USER_DATA", "XDG_DATA_HOME", "APPDATA"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(Path, "home", lambda: tmp_path)
    return tmp_path


def files(folder):
    found = (path for path in folder.rglob("*") if path.is_file() and "__pycache__" not in path.parts)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in found}


# As FreeCAD's manual gives them, under "Workbench creation".
@pytest.mark.parametrize(
    ("platform", "folder"),
    [
        ("linux", ".local/share/FreeCAD"),
        ("darwin", "Library/Application Support/FreeCAD"),
        ("win32", "AppData/Roaming/FreeCAD"),
    ],
)
def test_the_user_folder_of_each_system_and_version(home, monkeypatch, platform, folder):
    for name in ("v1-1", "v1-1.backup", "Macro"):
        (home / folder / name).mkdir(parents=True)
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", platform)
        found = installation.user_folders()
    assert found == [home / folder, home / folder / "v1-1"]


def test_freecads_own_variable_counts_only_if_the_folder_exists(home, monkeypatch):
    monkeypatch.setenv("FREECAD_USER_HOME", str(home / "portable"))
    assert home / "portable" not in installation.user_folders()
    (home / "portable").mkdir()
    assert installation.user_folders() == [home / "portable"]


def test_install_again_and_uninstall_touch_only_the_workbench(home):
    other, addon = home / "Mod" / "Other" / "Init.py", home / "Mod" / "icebelt"
    other.parent.mkdir(parents=True)
    other.write_text("theirs")
    assert run(["freecad", "install", "--dir", str(home)]) == 0
    (addon / "icebelt_freecad" / "of_an_earlier_release.py").write_text("")
    assert run(["freecad", "install", "--dir", str(home / "Mod")]) == 0
    assert files(addon) == files(WORKBENCH)
    assert json.loads((home / "icebelt-engine.json").read_text()) == {"python": sys.executable}
    for _ in range(2):
        assert run(["freecad", "uninstall", "--dir", str(home)]) == 0
        assert files(home) == {"Mod/Other/Init.py": b"theirs"}


def test_somebody_elses_folder_is_neither_filled_nor_removed(home, capsys):
    (home / "Mod" / "icebelt").mkdir(parents=True)
    (home / "Mod" / "icebelt" / "notes.txt").write_text("mine")
    assert run(["freecad", "install", "--dir", str(home)]) == 2
    assert "Move it away" in capsys.readouterr().err
    assert run(["freecad", "uninstall", "--dir", str(home)]) == 0
    assert files(home) == {"Mod/icebelt/notes.txt": b"mine"}


def test_the_addon_managers_copy_only_learns_where_the_engine_is(home):
    (home / "Mod" / "icebelt" / "plugin" / "hosts" / "freecad").mkdir(parents=True)
    assert run(["freecad", "install", "--dir", str(home)]) == 0
    assert list(files(home)) == ["icebelt-engine.json"]
    assert run(["freecad", "uninstall", "--dir", str(home)]) == 0
    assert (home / "Mod" / "icebelt" / "plugin").is_dir()


def test_package_xml_agrees_with_the_repository():
    package = ElementTree.parse(ROOT / "package.xml")
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    assert package.findtext("{*}version") == project["version"]
    assert ROOT / package.findtext(".//{*}subdirectory") == WORKBENCH
    assert (ROOT / package.findtext("{*}icon")).is_file()
    assert (WORKBENCH / package.findtext(".//{*}workbench/{*}icon")).is_file()


def test_the_workbench_is_python_3_8_and_imports_only_freecad_and_the_standard_library():
    imported = set()
    for path in WORKBENCH.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"), feature_version=(3, 8))):
            if isinstance(node, ast.Import):
                imported |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                imported.add(node.module)
    tops = {name.partition(".")[0] for name in imported} - (sys.stdlib_module_names - {"tomllib"})
    assert tops == {"FreeCAD", "FreeCADGui", "Mesh", "Part", "PySide", "icebelt_freecad"}


def test_a_workbench_of_another_release_is_told_to_install_again(home, capsys):
    (home / "request.json").write_text(json.dumps({"protocol": bridge.PROTOCOL + 1, "action": "choices"}))
    assert run(["freecad", "answer", str(home)]) == 2
    assert "`icebelt freecad install`" in capsys.readouterr().err


def test_a_python_from_the_microsoft_store_is_told_how_to_reach_freecad(home, monkeypatch, capsys):
    monkeypatch.setenv("APPDATA", str(home / "Roaming"))
    monkeypatch.setattr(
        sys, "base_prefix", "C:/Program Files/WindowsApps/PythonSoftwareFoundation.Python.3.12"
    )
    assert run(["freecad", "install", "--dir", str(home / "Roaming" / "FreeCAD")]) == 2
    assert "Microsoft Store" in capsys.readouterr().err
    assert files(home) == {}
    assert run(["freecad", "install", "--dir", str(home / "icebelt-freecad")]) == 0
