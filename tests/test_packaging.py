import importlib.util
import json
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import venv
import zipfile
from pathlib import Path

import pytest

from support.readback import ROOT, needs, program

FOLDERS = ("geometry", "rules", "plugin", "example_models")


def sources():
    files = (path for folder in FOLDERS for path in (ROOT / folder).rglob("*") if path.is_file())
    return {path.relative_to(ROOT) for path in files if "__pycache__" not in path.parts}


def run(*command, **options):
    return subprocess.run(list(map(str, command)), check=True, **options)


def test_every_package_is_listed():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    packages = {path.parent for path in sources() if path.suffix == ".py" and "workbench" not in path.parts}
    assert set(listed) == {".".join(("icebelt", *package.parts)) for package in packages}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("module", "imported", "complaint"),
    [
        ("rules/ship.py", "icebelt.geometry", "nor plugin/ BROKEN"),
        ("rules/ship.py", "OCP", "no CAD library BROKEN"),
        (
            "geometry/reading/text.py",
            "icebelt.geometry.recognition.sizing",
            "geometry/ imports only earlier ones BROKEN",
        ),
        (
            "plugin/ice/palette.py",
            "icebelt.plugin.output.staging",
            "plugin/ imports only earlier ones BROKEN",
        ),
        ("geometry/measuring/form.py", "icebelt.geometry.measuring.hull", "A circle of imports"),
    ],
)
def test_the_check_of_the_layers_can_fail(checkout, module, imported, complaint):
    needs(importlib.util.find_spec("importlinter"), "import-linter")
    with (checkout / module).open("a") as source:
        source.write(f"\n\ndef late():\n    import {imported}\n")
    done = subprocess.run(
        [sys.executable, ROOT / ".ci" / "layers.py", checkout], capture_output=True, text=True
    )
    assert done.returncode == 1
    assert complaint in done.stdout


@pytest.fixture
def checkout(tmp_path):
    """A copy of the sources with no build products, which could hide a file left out of the wheel."""
    for path in (*sources(), *map(Path, ("pyproject.toml", "README.md", "LICENSE"))):
        (tmp_path / "checkout" / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / path, tmp_path / "checkout" / path)
    return tmp_path / "checkout"


def run_demo_installed_from(requirement, folder):
    """In a new environment that borrows this one's libraries, but not its link to the checkout."""
    venv.create(folder / "env")
    python = folder / "env" / "bin" / "python"
    run(sys.executable, "-m", "pip", "--python", python, "install", "-q", "--no-deps", requirement)
    (packages,) = (folder / "env").glob("lib/python*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    found = run(
        python, "-c", "import icebelt.plugin as p; print(p.__file__)", cwd=folder, capture_output=True
    )
    assert found.stdout.decode().startswith(str(packages))
    run(folder / "env" / "bin" / "icebelt", "demo", cwd=folder, stdout=subprocess.DEVNULL)
    written = {path.name for path in (folder / "icebelt-demo").iterdir()}
    assert written == {"result.json", "annotated.step", "annotated.glb", "report.html"} | {
        "panels.csv",
        "plates.xlsx",
        "plates.csv",
        "plate-totals.csv",
    }
    assert json.loads((folder / "icebelt-demo" / "result.json").read_text())["notation"] == "PC3 Icebreaker"


@pytest.mark.slow
def test_the_wheel_holds_every_source_file_and_runs_the_demo(checkout, tmp_path):
    run(sys.executable, "-m", "build", "--outdir", tmp_path, checkout, capture_output=True)
    (wheel,) = tmp_path.glob("*.whl")
    packed = {name for name in zipfile.ZipFile(wheel).namelist() if ".dist-info" not in name}
    assert packed == {f"icebelt/{path.as_posix()}" for path in sources()}
    run_demo_installed_from(wheel, tmp_path)


@pytest.mark.slow
def test_installed_from_a_git_url_it_runs_the_demo(checkout, tmp_path):
    git = [program("git"), "-C", checkout, "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for arguments in (["init", "-q"], ["add", "."], ["commit", "-qm", "All"]):
        run(*git, *arguments)
    run_demo_installed_from(f"git+{checkout.as_uri()}", tmp_path)
