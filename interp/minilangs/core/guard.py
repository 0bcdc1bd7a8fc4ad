"""Setting up Python for a run, and putting it back: call depth, garbage collection, memory."""

from __future__ import annotations

import _thread
import gc
import sys
import time

from minilangs.core import limits

_HOST_DEPTH = 2_000  # room for the host's own calls, below ours
_POLL_SECONDS = 0.05
_RESERVE_BYTES = 16 << 20

_lock = _thread.allocate_lock()  # `threading` would slow the start of every command


class Guard:
    """Surrounds one run. Runs may overlap: the last one out restores the host's settings."""

    _active: list[Guard] = []  # noqa: RUF012
    _host_settings = (0, (0, 0, 0))
    _watching = False
    _reserve = b""

    def __init__(self) -> None:
        self.thread = _thread.get_ident()
        self.lowest_memory: float = float("inf")

    def __enter__(self) -> None:
        with _lock:
            if not Guard._active:
                Guard._host_settings = (sys.getrecursionlimit(), gc.get_threshold())
            Guard._active.append(self)
            sys.setrecursionlimit(limits.CALL_DEPTH.most + _HOST_DEPTH)
            # Trees and lists are many and long-lived; frequent collections only rescan them.
            gc.set_threshold(200_000, 100, 100)
            # Never touched, so it costs address space only. It is what an error is reported with
            # when the operating system's own limit on memory is met first.
            Guard._reserve = Guard._reserve or bytes(_RESERVE_BYTES)
            if not Guard._watching:
                Guard._watching = _start_watching()

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        if isinstance(error, MemoryError | SystemError):
            Guard._reserve = b""
        self.close()

    def close(self) -> None:
        """Finish. It may be called again, in case an interrupt cut the first call short."""
        with _lock:
            if self in Guard._active:
                if len(Guard._active) == 1:
                    sys.setrecursionlimit(Guard._host_settings[0])
                    gc.set_threshold(*Guard._host_settings[1])
                Guard._active.remove(self)


def _start_watching() -> bool:
    try:
        _thread.start_new_thread(_watch_memory, ())
    except RuntimeError:  # no threads, as in a browser
        return False
    return True


def _watch_memory() -> None:
    """Stop any run that has grown past the limit. End when no run is left."""
    while True:
        time.sleep(_POLL_SECONDS)
        from minilangs.core import memory

        used = memory.resident_bytes()
        with _lock:
            if not Guard._active:
                Guard._watching = False
                return
            for guard in Guard._active:
                guard.lowest_memory = min(guard.lowest_memory, used)
                if used - guard.lowest_memory > limits.MEMORY.most << 20:
                    guard.lowest_memory = used
                    memory.raise_memory_error(guard.thread)
