"""Run the engine in its own process: its libraries clash with FreeCAD's."""

from __future__ import annotations

import contextlib
import ctypes
import json
import os
import shutil
import subprocess
import tempfile
import threading
import time
from pathlib import Path
from typing import Any, Callable, Iterator

import FreeCAD

from icebelt_freecad.errors import IcebeltError
from icebelt_freecad.hull import Hull

PROTOCOL = 1

_POLL_S = 0.002
_RECORD = "icebelt-engine.json"
_HOW_TO_GET = (
    "Install icebelt into a Python of its own (3.11 or later, not FreeCAD's), as its README says. "
    "Then run `icebelt freecad install` in a terminal, and try again."
)


class _Engine:
    """One process, which keeps its hull between requests. It ends when its input does, as FreeCAD ends."""

    def __init__(self, first: Path) -> None:
        self.program = _program()
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115  # not a pipe, which would have to be read
        with _own_libraries():
            self.process = subprocess.Popen(
                [*self.program, "freecad", "answer", "--stay", str(first)],
                bufsize=0,
                cwd=Path(self.program[0]).parent,
                env=_environment(),
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=self._errors,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )

    def ask(self, folder: Path) -> None:
        with contextlib.suppress(OSError):  # it has died, which the job will find
            assert self.process.stdin
            self.process.stdin.write(f"{json.dumps(str(folder))}\n".encode("ascii"))

    def last_words(self) -> str:
        self._errors.seek(0)
        return _message(self._errors.read().decode("utf-8", "replace").strip(), self.process.wait())

    def stop(self, then: Callable[[], None] = lambda: None) -> None:
        """Returns at once; the engine may take a few seconds to tidy up."""

        def reap() -> None:
            with self.process, self._errors:  # closes its input, and waits
                pass
            then()

        threading.Thread(target=reap, daemon=True).start()


_idle: dict[str, _Engine] = {}
"""By the name of the document that each serves."""


class EngineKeeper:
    def slotDeletedDocument(self, document: Any) -> None:
        if document.Name in _idle:
            _idle.pop(document.Name).stop()


class Job:
    """One request to the engine. `then(reply, folder)` turns the reply into the job's outcome."""

    def __init__(
        self,
        request: dict[str, Any],
        then: Callable[[dict[str, Any], Path], Any] = lambda reply, _: reply,
        hull: Hull | None = None,
    ) -> None:
        self._document = getattr(hull.document if hull else FreeCAD.ActiveDocument, "Name", "")
        self._then, self._folder = then, Path(tempfile.mkdtemp(prefix="icebelt-"))
        try:
            name = hull.write(self._folder).name if hull else None
            message = json.dumps({**request, "protocol": PROTOCOL, "hull": name}, default=_plain)
            (self._folder / "request.json").write_text(message, encoding="ascii")
            self._start()
        except BaseException:
            self._tidy()
            raise

    def _start(self) -> None:
        kept = _idle.pop(self._document, None)
        self._reused = kept is not None and kept.program == _program()
        if kept is not None and self._reused:
            self._engine = kept
            kept.ask(self._folder)
            return
        if kept is not None:
            kept.stop()
        try:
            self._engine = _Engine(self._folder)
        except OSError as error:
            raise IcebeltError(f"The icebelt engine cannot be started: {error}.") from None

    @property
    def running(self) -> bool:
        dead = self._engine.process.poll() is not None
        if (self._folder / "done").exists():
            return False
        if dead and self._reused:
            self._engine.stop()
            self._start()
            return True
        return not dead

    @property
    def step(self) -> str:
        """What the engine is doing now."""
        for line in reversed(self._read("steps").splitlines()):
            with contextlib.suppress(ValueError):  # half a line
                return str(json.loads(line))
        return "Asking the engine" if self._reused else "Starting the engine"

    def wait(self) -> Any:
        try:
            while self.running:
                time.sleep(_POLL_S)
        except KeyboardInterrupt:
            self.cancel()
            raise
        try:
            answered = (self._folder / "done").exists()
            refusal = self._read("done") if answered else self._engine.last_words()
            is_open = self._document in FreeCAD.listDocuments()
            if not (answered and is_open and _idle.setdefault(self._document, self._engine) is self._engine):
                self._engine.stop()
            if refusal:
                raise IcebeltError(refusal)
            return self._then(json.loads(self._read("reply.json")), self._folder)
        finally:
            self._tidy()

    def cancel(self) -> None:
        self._engine.stop(self._tidy)

    def _read(self, name: str) -> str:
        path = self._folder / name
        return path.read_text(encoding="utf-8", errors="replace") if path.exists() else ""

    def _tidy(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)


@contextlib.contextmanager
def _own_libraries() -> Iterator[None]:
    """On Windows a new process inherits the folder in which FreeCAD looks first for its libraries."""
    kernel = getattr(getattr(ctypes, "windll", None), "kernel32", None)
    folder = ctypes.create_unicode_buffer(32_768)
    if kernel is None or not kernel.GetDllDirectoryW(len(folder), folder):
        yield
        return
    kernel.SetDllDirectoryW(None)
    try:
        yield
    finally:
        kernel.SetDllDirectoryW(folder.value)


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
    if "No such option" in errors:
        return "The engine is of an earlier release than the workbench. Update icebelt, and restart FreeCAD."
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
