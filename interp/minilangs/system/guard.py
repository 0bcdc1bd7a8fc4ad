"""Setting up Python for a run, and putting it back: call depth, garbage collection, memory."""

from __future__ import annotations

import _thread
import gc
import sys
import time
from typing import TYPE_CHECKING

from minilangs.common import limits
from minilangs.system import memory

if TYPE_CHECKING:
    from minilangs.system.memory_budget import MemoryBudget


_HOST_DEPTH = 2_000  # room for the host's own calls, below ours
_POLL_SECONDS = 0.05
_CAPPED_POLL_SECONDS = 0.005
_YOUNG_OBJECTS = 200_000

_lock = _thread.allocate_lock()  # `threading` would slow the start of every command


class Guard:
    """Surrounds one run. Runs may overlap: the last one out restores the host's settings."""

    _active: list[Guard] = []  # noqa: RUF012
    _host_settings = (0, True)
    _watching = False

    def __init__(self, depth: int) -> None:
        self.depth = depth  # how many of Python's calls may be nested
        self.thread = _thread.get_ident()
        self.past_limit = False  # ours on memory, and not the system's
        self.fewer_calls = False  # than our limit allows, for want of memory
        self.working = True  # so the watcher may stop it
        self.budget: MemoryBudget | None = None
        self.lowest_memory: float = float("inf")

    def __enter__(self) -> None:
        with _lock:
            if not Guard._active:
                Guard._host_settings = (sys.getrecursionlimit(), gc.isenabled())
            Guard._active.append(self)
            _allow_calls(self.depth)

    def limit_memory(self) -> None:
        """Begin to watch the run's memory. Raise MemoryError if there is no room to start in."""
        if not memory.is_capped():
            _keep_watch(_POLL_SECONDS)
            return
        from minilangs.system.memory_budget import TIGHT_BYTES, MemoryBudget

        if memory.room_bytes() >= TIGHT_BYTES:  # A thread takes much address space itself.
            _keep_watch(_CAPPED_POLL_SECONDS)
        self.budget = MemoryBudget(self.thread)
        if self.budget.calls < self.depth:
            self.fewer_calls = True
            _allow_calls(self.budget.calls)
        self.budget.begin()

    def stop_if_too_large(self) -> None:
        """Called by the watcher. The allowance starts again, in case the run goes on."""
        budget = self.budget
        used = memory.resident_bytes()
        self.lowest_memory = min(self.lowest_memory, used)
        if used - self.lowest_memory > limits.MEMORY.most << 20:
            self.past_limit, self.lowest_memory = True, used
        elif budget and budget.is_spent():
            budget.renew()
        else:
            return
        stop = budget.stop if budget else memory.stopper(self.thread)  # Meanwhile the run may end.
        if self.working:
            stop()

    def __exit__(self, *exception: object) -> None:
        self.close()

    def end_budget(self) -> None:
        if self.budget:
            self.budget.end()
            self.budget = None
            _allow_calls(self.depth)

    def close(self) -> None:
        """Finish. It may be called again, in case an interrupt cut the first call short."""
        self.end_budget()
        with _lock:
            if self in Guard._active:
                if len(Guard._active) == 1:
                    sys.setrecursionlimit(Guard._host_settings[0])
                    if Guard._host_settings[1]:
                        gc.enable()
                Guard._active.remove(self)


def _allow_calls(depth: int) -> None:
    sys.setrecursionlimit(depth + _HOST_DEPTH)


def _keep_watch(pause: float) -> None:
    with _lock:
        if not Guard._watching:
            Guard._watching = _start_watching(pause)
        if Guard._watching:
            # The watcher collects instead, and less often. Python would also do it while an
            # interrupt unwinds a million calls, and that would take twice as long.
            gc.disable()


def _start_watching(pause: float) -> bool:
    """Start the watcher, and wait until it runs, so that its own memory is not the run's."""
    started = _thread.allocate_lock()
    started.acquire()
    try:
        _thread.start_new_thread(_watch, (started, pause))
    except RuntimeError:  # no threads, as in a browser
        return False
    return started.acquire(timeout=1)


def _watch(started: _thread.LockType, pause: float) -> None:
    """End when no run is left."""
    started.release()
    try:
        while True:
            time.sleep(pause)
            with _lock:
                if not Guard._active:
                    Guard._watching = False
                    return
            _look()
    except Exception:  # Memory has run out, as the run will find. The next one starts us again.
        Guard._watching = False


def _look() -> None:
    """Collect garbage, and stop any run that has grown too large."""
    young, collections, _ = gc.get_count()
    if young > _YOUNG_OBJECTS:
        gc.collect(1 if collections > 50 else 0)
    for guard in Guard._active[:]:
        guard.stop_if_too_large()
