"""Setting up Python for a run, and putting it back: call depth, garbage collection, memory."""

from __future__ import annotations

import _thread
import gc
import sys
import time

from minilangs.core import limits

_HOST_DEPTH = 2_000  # room for the host's own calls, below ours
_POLL_SECONDS = 0.05
_YOUNG_OBJECTS = 200_000
_NOTICEABLE_BYTES = 1 << 20
_RESERVE_BYTES = 16 << 20

_lock = _thread.allocate_lock()  # `threading` would slow the start of every command


class Guard:
    """Surrounds one run. Runs may overlap: the last one out restores the host's settings."""

    _active: list[Guard] = []  # noqa: RUF012
    _host_settings = (0, True)
    _watching = False
    _reserve = b""

    def __init__(self) -> None:
        self.thread = _thread.get_ident()
        self.past_limit = False  # ours on memory, and not the system's
        self.working = True  # so the watcher may stop it
        self.lowest_memory: float = float("inf")

    def __enter__(self) -> None:
        with _lock:
            if not Guard._active:
                Guard._host_settings = (sys.getrecursionlimit(), gc.isenabled())
            Guard._active.append(self)
            sys.setrecursionlimit(limits.CALL_DEPTH.most + _HOST_DEPTH)
            Guard._reserve = Guard._reserve or _new_reserve()
            if not Guard._watching:
                Guard._watching = _start_watching()
            if Guard._watching:
                # The watcher collects instead, and less often. Python would also do it while an
                # interrupt unwinds a million calls, and that would take twice as long.
                gc.disable()

    def __exit__(self, *exception: object) -> None:
        self.close()

    def release_reserve(self) -> None:
        Guard._reserve = b""

    def close(self) -> None:
        """Finish. It may be called again, in case an interrupt cut the first call short."""
        with _lock:
            if self in Guard._active:
                if len(Guard._active) == 1:
                    sys.setrecursionlimit(Guard._host_settings[0])
                    if Guard._host_settings[1]:
                        gc.enable()
                Guard._active.remove(self)


def _new_reserve() -> bytes:
    """Set aside room to word an error in, should the system's own limit on memory come first.

    It is never touched, so it costs address space only. As much again must remain for the run.
    """
    size = _RESERVE_BYTES
    while size:
        try:
            bytes(2 * size)
            return bytes(size)
        except MemoryError:
            size //= 2
    return b""


def _start_watching() -> bool:
    try:
        _thread.start_new_thread(_watch_memory, ())
    except RuntimeError:  # no threads, as in a browser
        return False
    return True


def _watch_memory() -> None:
    """End when no run is left."""
    try:
        while True:
            time.sleep(_POLL_SECONDS)
            with _lock:
                if not Guard._active:
                    Guard._watching = False
                    return
            _look()
    except Exception:  # Memory has run out, as the run will find. The next one starts us again.
        Guard._watching = False


def _look() -> None:
    """Collect garbage, and stop any run that has grown too large."""
    from minilangs.core import memory

    young, collections, _ = gc.get_count()
    if young > _YOUNG_OBJECTS:
        gc.collect(1 if collections > 50 else 0)
    used = memory.resident_bytes()
    for guard in Guard._active[:]:
        guard.lowest_memory = min(guard.lowest_memory, used)
        grown = used - guard.lowest_memory
        too_large = grown > limits.MEMORY.most << 20
        guard.past_limit |= too_large
        # A host that is left with no memory at all cannot even answer, so stop short of that.
        if too_large or (grown > _NOTICEABLE_BYTES and memory.is_scarce()):
            guard.lowest_memory = used
            stop = memory.stopper(guard.thread)  # which may let that thread run on
            if guard.working:
                stop()
