"""Run the engine in its own process: its libraries clash with FreeCAD's."""

from __future__ import annotations

import contextlib
import json
import os
import shutil
import subprocess
import tempfile
import threading
from pathlib import Path
from typing import Any, Callable

import FreeCAD

from icebelt_freecad.errors import IcebeltError

PROTOCOL = 1

_RECORD = "icebelt-engine.json"
_HOW_TO_GET = (
    "Install icebelt into a Python of its own (3.11 or later, not FreeCAD's), as its README says. "
    "Then run `icebelt freecad install` in a terminal, and try again."
)


class Job:
    """One request to the engine. `then(reply, folder)` turns the reply into the job's outcome."""

    def __init__(
        self,
        request: dict[str, Any],
        then: Callable[[dict[str, Any], Path], Any] = lambda reply, _: reply,
        write_hull: Callable[[Path], Path] | None = None,
    ) -> None:
        command = [*_program(), "freecad", "answer"]
        self._then, self._folder = then, Path(tempfile.mkdtemp(prefix="icebelt-"))
        try:
            hull = write_hull(self._folder).name if write_hull else None
            message = json.dumps({**request, "protocol": PROTOCOL, "hull": hull}, default=_plain)
            (self._folder / "request.json").write_text(message, encoding="ascii")
            # Files, not pipes: nothing has to be read for the engine to go on.
            with (self._folder / "steps").open("wb") as steps, (self._folder / "errors").open("wb") as errors:
                self._process = subprocess.Popen(
                    [*command, str(self._folder)],
                    cwd=self._folder,
                    env=_environment(),
                    stdin=subprocess.DEVNULL,
                    stdout=steps,
                    stderr=errors,
                    creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
                )
        except BaseException as error:
            self._tidy()
            if isinstance(error, OSError):
                raise IcebeltError(f"The icebelt engine cannot be started: {error}.") from None
            raise

    @property
    def running(self) -> bool:
        return self._process.poll() is None

    @property
    def step(self) -> str:
        """What the engine is doing now."""
        for line in reversed(self._read("steps").splitlines()):
            with contextlib.suppress(ValueError):  # half a line, or the CAD kernel's chatter
                return str(json.loads(line))
        return "Starting the engine"

    def wait(self) -> Any:
        try:
            status = self._process.wait()
        except KeyboardInterrupt:
            self.cancel()
            raise
        try:
            if status != 0:
                raise IcebeltError(_message(self._read("errors").strip(), status))
            return self._then(json.loads(self._read("reply.json")), self._folder)
        finally:
            self._tidy()

    def cancel(self) -> None:
        """Returns at once; the engine may take a few seconds to tidy up."""
        self._process.terminate()
        threading.Thread(target=self._reap, daemon=True).start()

    def _reap(self) -> None:
        self._process.wait()
        self._tidy()

    def _read(self, name: str) -> str:
        return (self._folder / name).read_text(encoding="utf-8", errors="replace")

    def _tidy(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)


def _program() -> list[str]:
    try:
        python = json.loads(Path(FreeCAD.getUserAppDataDir(), _RECORD).read_bytes())["python"]
    except (OSError, ValueError, KeyError, TypeError):
        script = shutil.which("icebelt")
        if script is None:
            raise IcebeltError(f"The workbench needs the icebelt engine. {_HOW_TO_GET}") from None
        return [script]
    if not Path(python).is_file():
        raise IcebeltError(f"The Python that ran the icebelt engine, {python}, is gone. {_HOW_TO_GET}")
    return [python, "-m", "icebelt.plugin"]


def _environment() -> dict[str, str]:
    """Without what leads to FreeCAD's own Python and libraries, as its bundles set it."""
    kept = {key: value for key, value in os.environ.items() if not key.startswith(("PYTHON", "QT_"))}
    bundle = os.environ.get("APPDIR") or os.environ.get("SNAP") or FreeCAD.getHomePath().rstrip("/")
    for key in kept.keys() & {"LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH", "DYLD_FALLBACK_LIBRARY_PATH"}:
        kept[key] = os.pathsep.join(
            path for path in kept[key].split(os.pathsep) if not path.startswith(bundle)
        )
    return {**kept, "PYTHONIOENCODING": "utf-8"}


def _message(errors: str, status: int) -> str:
    if "No module named 'icebelt" in errors or "No module named icebelt" in errors:
        return f"The icebelt engine is no longer in the Python where it was. {_HOW_TO_GET}"
    _, found, refusal = f"\n{errors}".partition("\nError: ")
    return refusal if found else f"The icebelt engine stopped with status {status}.\n{errors[-2000:]}".strip()


def _plain(value: Any) -> Any:
    """What a macro may pass that JSON lacks."""
    if isinstance(value, os.PathLike):
        return str(Path(value).expanduser().absolute())
    if hasattr(value, "tolist"):  # numpy's numbers and arrays
        return value.tolist()
    if isinstance(value, FreeCAD.Units.Quantity):
        raise IcebeltError(
            f"Give {value} as a plain number, in the unit that its keyword names: q.getValueAs('m').Value."
        )
    raise IcebeltError(f"A {type(value).__name__} is no input. Give numbers, text, lists and dicts.")
