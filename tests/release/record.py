"""What a release offers and stores. To pin one, run this with its Python: `python record.py FOLDER`.

FOLDER must hold its ship files and their hulls.
"""

import contextlib
import dataclasses
import gzip
import importlib
import inspect
import io
import json
import pkgutil
import re
import subprocess
import sys
import tempfile
from pathlib import Path

RUNS = {
    "icebreaker-assess": ("assess icebreaker.toml --formats json", "result.json"),
    "icebreaker-inspect": ("inspect icebreaker.toml --json", None),
    "icebreaker-compare": ("compare icebreaker.toml --class PC3,PC6,Arc7", "compare.json"),
    "icebreaker-optimise": ("optimise icebreaker.toml", "optimise.json"),
    "bulk_carrier-assess": ("assess bulk_carrier.toml --formats json", "result.json"),
    "bulk_carrier-arc4": ("assess bulk_carrier.toml --class Arc4 --formats json", "result.json"),
    "bulk_carrier-inspect": ("inspect bulk_carrier.toml --json", None),
    "bulk_carrier-compare": ("compare bulk_carrier.toml --class PC7,Ice3", "compare.json"),
    "bulk_carrier-optimise": ("optimise bulk_carrier.toml", "optimise.json"),
    "bulk_carrier-equipment": ("equipment bulk_carrier.toml", "equipment.json"),
    "bulk_carrier-flood": ("flood bulk_carrier.toml", "flooding.json"),
    "tug-grillage": ("grillage tug.toml", "grillage.json"),
}
COMMANDS = "demo assess inspect init compare optimise rules equipment flood grillage".split()  # noqa: SIM905
COMMANDS += ["", "freecad install", "freecad uninstall"]


def unpack(release, folder):
    for path in release.glob("*.toml"):
        (folder / path.name).write_bytes(path.read_bytes())
    for path in release.glob("*.step.gz"):
        (folder / path.stem).write_bytes(gzip.decompress(path.read_bytes()))


def stored(name, run):
    """What a command stores, when it is run in the folder of the ship files."""
    command, file = RUNS[name]
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        status = run([*command.split(), *(["--out", name] if file else [])])
    assert status != 2, f"`icebelt {command}` was refused"
    return json.loads(Path(name, file).read_text(encoding="utf-8") if file else printed.getvalue())


def flags(command, run):
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        run([*command.split(), "--help"])
    options = re.findall(r"(?m)^  (-\S.*?)(?:  |$)", printed.getvalue())
    return sorted({flag for line in options for flag in re.findall(r"(?<![\w-])--?[a-z][\w-]*", line)})


def described(thing):
    """A function's or class's parameters, and a class's public members."""
    found = {}
    if callable(thing):
        with contextlib.suppress(ValueError):
            found["parameters"] = [
                [p.name, p.kind.name, p.default is not p.empty]
                for p in inspect.signature(thing).parameters.values()
            ]
    if inspect.isclass(thing):
        fields = (
            [field.name for field in dataclasses.fields(thing)] if dataclasses.is_dataclass(thing) else []
        )
        own = [name for base in thing.__mro__ if base.__module__.startswith("icebelt") for name in vars(base)]
        found["members"] = sorted({name for name in (*fields, *own) if not name.startswith("_")})
    return found


def _names():
    for top in ("geometry", "rules", "plugin"):
        package = importlib.import_module(f"icebelt.{top}")
        inner = (found.name for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."))
        for module in (package, *map(importlib.import_module, inner)):
            for name in getattr(module, "__all__", ()):
                yield f"{module.__name__}.{name}", described(getattr(module, name))


def _run(arguments):
    done = subprocess.run(
        [sys.executable, "-m", "icebelt.plugin", *arguments], stdout=subprocess.PIPE, text=True
    )
    print(done.stdout)
    return done.returncode


def main(release):
    interface = {"flags": {command: flags(command, _run) for command in COMMANDS}, "names": dict(_names())}
    (release / "interface.json").write_text(json.dumps(interface, indent=1))
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        unpack(release, Path())
        for name in RUNS:
            text = json.dumps(stored(name, _run), ensure_ascii=False)
            (release / f"{name}.json.gz").write_bytes(gzip.compress(text.encode(), mtime=0))


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
