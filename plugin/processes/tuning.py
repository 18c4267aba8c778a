"""Settings for speed that only the command line may make, since it owns its process."""

from __future__ import annotations

import ctypes
import gc
import os
import sys

_M_TRIM_THRESHOLD, _M_MMAP_MAX = -1, -4
_KEPT_BYTES = 2**30


def tune() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the matrices are thin: more threads only spin
    gc.set_threshold(1_000_000)  # importing the kernel makes many objects, and none is garbage
    if sys.platform != "linux":
        return
    sys.setdlopenflags(os.RTLD_LAZY)  # few of the kernel's functions are ever called
    if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
        # Left alone, glibc hands each large array back to the system, which clears the next one anew.
        mallopt(_M_MMAP_MAX, 0)
        mallopt(_M_TRIM_THRESHOLD, _KEPT_BYTES)
