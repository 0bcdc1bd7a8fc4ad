"""Setting up Python for a run, and putting it back: call depth, garbage collection, memory."""

from __future__ import annotations

import _thread
import gc
import os
import sys
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, TypeVar

from minilangs.common import limits
from minilangs.system import memory

if TYPE_CHECKING:
    from minilangs.system.memory_budget import MemoryBudget

T = TypeVar("T")

_HOST_DEPTH = 2_000  # room for the host's own calls, below ours
_POLL_SECONDS = 0.05
_CAPPED_POLL_SECONDS = 0.005
_STEPS_BETWEEN_LOOKS = 100  # of a run that checks itself
_YOUNG_OBJECTS = 200_000
_FEW_OBJECTS = 20_000
_STACK_WORDS = 2**20

_lock = _thread.allocate_lock()  # `threading` would slow the start of every command


class Guard:
    """Surrounds one run. Runs may overlap: the last one out restores the host's settings."""

    _active: list[Guard] = []  # noqa: RUF012
    _host_settings = (0, True)
    _watching = False
    _most_young = _YOUNG_OBJECTS

    def __init__(self, depth: int) -> None:
        self.depth = depth  # how many of Python's calls may be nested
        self.thread = _thread.get_ident()
        self.past_limit = False  # ours on memory, and not the system's
        self.fewer_calls = False  # than our limit allows, for want of memory
        self.working = True  # so the watcher may stop it
        self.budget: MemoryBudget | None = None
        self._growth = memory.Growth(limits.MEMORY.most << 20)
        self._stop: Callable[[], object] | None = None
        self._host_tracer = sys.gettrace()
        self._checks_itself = False
        self._steps = 0

    def __enter__(self) -> None:
        with _lock:
            if not Guard._active:
                Guard._host_settings = (sys.getrecursionlimit(), gc.isenabled())
            Guard._most_young = _YOUNG_OBJECTS
            Guard._active.append(self)
            self._allow_calls()

    def limit_memory(self) -> None:
        """Begin to watch the run's memory. Raise MemoryError if there is no room to start in."""
        if memory.is_capped():
            from minilangs.system.memory_budget import TIGHT_BYTES, MemoryBudget

            self._stop = memory.stopper(self.thread)  # made now, while there is time and room
            roomy = memory.room_bytes() >= TIGHT_BYTES  # A thread takes much address space itself.
            watched = roomy and self._stop and _keep_watch(_CAPPED_POLL_SECONDS)
            self.budget = MemoryBudget()
            if self.budget.calls < self.depth:
                self.fewer_calls = True
                sys.setrecursionlimit(self.budget.calls + _HOST_DEPTH)
            self.budget.begin()
        else:
            watched = memory.can_stop() and _keep_watch(_POLL_SECONDS)
        if not watched:  # Slow, but it needs neither a thread nor ctypes.
            self._checks_itself = True
            sys.settrace(self._step)

    def run(self, work: Callable[[], T]) -> T:
        return work() if self.budget else _with_roomy_stack(work)

    def stop_if_too_large(self) -> None:
        """Called by the watcher. While it measures, the run may end."""
        if self._is_too_large():
            stop = self._stop or memory.stopper(self.thread)
            if stop and self.working:
                stop()

    def __exit__(self, *exception: object) -> None:
        self.close()

    def end_budget(self) -> None:
        if self._checks_itself:
            sys.settrace(self._host_tracer)
            self._checks_itself = False
        if self.budget:
            self.budget.end()
            self.budget = None
            self._allow_calls()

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

    def _allow_calls(self) -> None:
        """The limit is the whole process's, so never take from another run what it may be using."""
        others = sys.getrecursionlimit() if len(Guard._active) > 1 else 0
        sys.setrecursionlimit(max(others, self.depth + _HOST_DEPTH))

    def _step(self, *event: object) -> Any:
        self._steps += 1
        if self._steps % _STEPS_BETWEEN_LOOKS == 0 and self.working and self._is_too_large():
            raise MemoryError
        return self._step

    def _is_too_large(self) -> bool:
        """After a yes the allowance starts again, in case the run goes on."""
        budget = self.budget
        if self._growth.is_too_much():
            self.past_limit = True
        elif budget and budget.is_spent():
            budget.renew()
        else:
            return False
        return True


def _with_roomy_stack(work: Callable[[], T]) -> T:
    return work()


# Python keeps its frames in blocks of 16 KB, and asks the system for one each time that a recursion
# crosses an edge. A huge frame gets a block of twice its size, and the calls below use the rest.
_with_roomy_stack.__code__ = _with_roomy_stack.__code__.replace(co_stacksize=_STACK_WORDS)


def take_over_watch() -> Callable[[], None]:
    """For a host with no threads, which then calls the result often, in the run's own thread."""
    Guard._watching = True
    return _look


def _keep_watch(pause: float) -> bool:
    with _lock:
        if not Guard._watching:
            Guard._watching = _start_watching(pause)
        if Guard._watching:
            # The watcher collects instead, and less often. Python would also do it while an
            # interrupt unwinds a million calls, and that would take twice as long.
            gc.disable()
        return Guard._watching


def _start_watching(pause: float) -> bool:
    """Start the watcher, and wait until it runs, so that its own memory is not the run's."""
    started = _thread.allocate_lock()
    started.acquire()
    try:
        _thread.start_new_thread(_watch, (started, pause))
    except RuntimeError:  # no threads, or no more of them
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
    if young > Guard._most_young:
        found = gc.collect(1 if collections > 50 else 0)
        # Most programs make no cycles. After a vain search, wait longer if there is room.
        eager = found > _FEW_OBJECTS or any(guard.budget for guard in Guard._active)
        Guard._most_young = _YOUNG_OBJECTS * (1 if eager else 5)
    for guard in Guard._active[:]:
        guard.stop_if_too_large()


def _after_fork() -> None:
    """A child has only the thread that forked: no watcher, and no other thread's run."""
    global _lock
    _lock, Guard._watching = _thread.allocate_lock(), False
    for guard in Guard._active[:]:
        if guard.thread != _thread.get_ident():
            guard.close()
    if Guard._active:
        _keep_watch(_POLL_SECONDS)


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
