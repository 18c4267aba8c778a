"""The `icebelt` program. The command runs in a second process, since the CAD kernel can crash or hang."""

from __future__ import annotations

import contextlib
import multiprocessing
import os
import signal
import sys
import tempfile
import threading
from collections.abc import Sequence
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from types import FrameType

from icebelt.plugin.processes import ahead, heartbeat
from icebelt.plugin.processes.tuning import tune

_BAD_INPUT, _INTERRUPTED = 2, 130
_GRACE_S = 3.0
"""How long an interrupted command may take to tidy up."""
_STAYING = ["freecad", "answer", "--stay"]
_READING = ("assess", "demo", "inspect", "compare", "optimise")
_WANTED_LATER = (
    "numpy.ma",
    "numpy.random",
    "icebelt.plugin.ice.doubts",
    *(f"icebelt.plugin.output.formats.{name}" for name in ("step", "glb", "result_json", "html")),
)
_ADVICE = "The hull file is probably damaged: export it again, or as a mesh. Nothing was written."


def main(argv: Sequence[str] | None = None) -> int:
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    listener, speaker = context.Pipe()
    arguments = list(sys.argv[1:] if argv is None else argv)
    with tempfile.TemporaryDirectory(prefix="icebelt-", ignore_cleanup_errors=True) as scratch:
        worker = context.Process(target=_work, args=(arguments, listener, speaker, scratch))  # type: ignore[attr-defined]
        worker.start()
        speaker.close()
        _interrupt_once()
        if arguments[:3] == _STAYING:
            threading.Thread(target=_relay, args=(listener,), daemon=True).start()
        try:
            return _watch(worker, listener)
        except KeyboardInterrupt:
            if os.name == "posix" and worker.is_alive():
                os.kill(worker.pid, signal.SIGINT)
            worker.join(_GRACE_S)
            print("Interrupted.", file=sys.stderr)
            return _INTERRUPTED
        finally:
            worker.kill()
            worker.join()


def _watch(worker: BaseProcess, listener: Connection) -> int:
    patience_s, silent_s = heartbeat.patience_s(0), 0.0
    while worker.is_alive():
        try:
            if listener.poll(heartbeat.PERIOD_S):
                patience_s, silent_s = listener.recv(), 0.0
            elif (silent_s := silent_s + heartbeat.PERIOD_S) > patience_s:  # counted, so a laptop may sleep
                return _refuse(
                    f"The CAD kernel has not answered for {patience_s:.0f} s. {_ADVICE} "
                    f"To wait longer, set {heartbeat.VARIABLE} in seconds."
                )
        except (EOFError, OSError):
            worker.join()
    if worker.exitcode in (0, 1, 2, 3, _INTERRUPTED):
        return worker.exitcode
    return _refuse(f"The CAD kernel crashed, or memory ran out (status {worker.exitcode}). {_ADVICE}")


def _relay(listener: Connection) -> None:
    """Pass on each line of input. Its end means that the host is gone, however it went."""
    with contextlib.suppress(OSError), open(0, "rb", buffering=0, closefd=False) as lines:
        for line in lines:
            listener.send(line)
    signal.raise_signal(signal.SIGINT)


def _refuse(message: str) -> int:
    if sys.stderr.isatty():
        message = f"{message}\x1b[?25h"  # the progress display had hidden the cursor
    print(f"\nError: {message}", file=sys.stderr)
    return _BAD_INPUT


def _interrupt_once() -> None:
    """A second signal must not break into the tidying up after the first."""

    def interrupt(_number: int, _frame: FrameType | None) -> None:
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, signal.SIG_IGN)
        raise KeyboardInterrupt

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, interrupt)


def _work(arguments: list[str], listener: Connection, speaker: Connection, scratch: str) -> None:
    listener.close()
    tempfile.tempdir = scratch
    tune()
    try:
        _interrupt_once()
        if arguments and arguments[0] in _READING and not {"-h", "--help"} & set(arguments):
            ahead.start(speaker, _WANTED_LATER)
        heartbeat.start(speaker)
        from icebelt.plugin.hosts.commands import run

        status = run(arguments)
    except KeyboardInterrupt:
        status = _INTERRUPTED
    except Exception as error:  # status 1 would say that a design had failed its check
        if os.environ.get("ICEBELT_DEBUG"):
            sys.excepthook(type(error), error, error.__traceback__)
        status = _refuse(
            f"icebelt failed on this input ({type(error).__name__}: {error}). That is a fault in icebelt: "
            "please report it, with the trace that ICEBELT_DEBUG=1 prints."
        )
    finally:
        ahead.stop()
    with contextlib.suppress(OSError):
        sys.stdout.flush()
    sys.exit(status)
