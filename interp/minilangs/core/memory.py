"""Asking the system how much memory we hold, and stopping a run that holds too much."""

from __future__ import annotations

import mmap
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable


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


def is_scarce() -> bool:
    """Is less than an eighth left of the address space that the system allows (`ulimit -v`)?"""
    if sys.platform != "linux":
        return False
    import resource

    allowed = resource.getrlimit(resource.RLIMIT_AS)[0]
    return allowed != resource.RLIM_INFINITY and _from_linux(0) > allowed - allowed // 8


def _from_linux(field: int) -> int:
    with open("/proc/self/statm", "rb") as status:
        return int(status.read().split()[field]) * mmap.PAGESIZE


def stopper(thread: int) -> Callable[[], object]:
    """Give a function that raises MemoryError in a thread, at its next call or turn of a loop."""
    import ctypes
    from functools import partial

    raise_in = ctypes.pythonapi.PyThreadState_SetAsyncExc
    return partial(raise_in, ctypes.c_ulong(thread), ctypes.py_object(MemoryError))
