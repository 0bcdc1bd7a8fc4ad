"""Asking the system how much memory we hold, and stopping a run that holds too much."""

import os
import sys
from collections.abc import Callable

_STATUS = "/proc/self/statm"


def resident_bytes() -> int:
    """Give the process's memory in use; on macOS, the most that it has used."""
    if sys.platform == "win32":
        import ctypes

        # PROCESS_MEMORY_COUNTERS: two 32-bit fields, then the peak and current working set.
        counters = ctypes.create_string_buffer(8 + 8 * ctypes.sizeof(ctypes.c_size_t))
        this_process = ctypes.c_void_p(-1)
        ctypes.windll.kernel32.K32GetProcessMemoryInfo(this_process, counters, len(counters))
        return ctypes.c_size_t.from_buffer(counters, 8 + ctypes.sizeof(ctypes.c_size_t)).value
    else:  # noqa: RET505 (type checkers skip only whole branches of a platform test)
        try:
            return _from_linux(1)
        except OSError:
            import resource

            unit = 1 if sys.platform == "darwin" else 1024
            return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit


def is_capped() -> bool:
    """Does the system limit our address space (`ulimit -v`), in a way that we can follow?"""
    return _allowed_bytes() >= 0 and os.path.exists(_STATUS)


def room_bytes() -> int:
    """Give the address space that a capped process has left."""
    return _allowed_bytes() - _from_linux(0)


def _allowed_bytes() -> int:
    """Give the cap, or a negative number if there is none."""
    if sys.platform == "linux":
        import resource

        return resource.getrlimit(resource.RLIMIT_AS)[0]
    return -1


def _from_linux(field: int) -> int:
    import mmap

    # Each call on the system lets the run go on for a while, and `open` makes several more.
    status = os.open(_STATUS, os.O_RDONLY)
    try:
        return int(os.read(status, 200).split()[field]) * mmap.PAGESIZE
    finally:
        os.close(status)


def stopper(thread: int) -> Callable[[], object]:
    """Give a function that raises MemoryError in a thread, at its next call or turn of a loop."""
    import ctypes
    from functools import partial

    raise_in = ctypes.pythonapi.PyThreadState_SetAsyncExc
    return partial(raise_in, ctypes.c_ulong(thread), ctypes.py_object(MemoryError))
