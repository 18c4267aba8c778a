"""Time and peak memory of whole processes."""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    processor_seconds: float
    megabytes: float


def cost_of(command: Sequence[object]) -> Cost:
    """From a small process, since Linux counts the memory of a command's parent as the command's own."""
    printed = subprocess.check_output([sys.executable, __file__, *map(str, command)], text=True)
    return Cost(*map(float, printed.split()))


def _measured(command: list[str]) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 3):
        raise SystemExit(f"{command} ended with status {process.returncode}")
    return Cost(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def in_turns(commands: Sequence[Sequence[object]], rounds: int) -> list[list[Cost]]:
    """For each round, each command's cost. They take turns, so that a busy spell slows them alike."""
    return [[cost_of(command) for command in commands] for _ in range(rounds)]


if __name__ == "__main__":
    print(*_measured(sys.argv[1:]))
