"""Asking the system how much memory we hold, and stopping a run that holds too much."""

import os
import sys
import warnings
from collections.abc import Callable
from functools import partial
from importlib import import_module
from types import ModuleType

_STATUS = "/proc/self/statm"
_PAST_PEAK_BYTES = 16 << 20  # Where only the peak is known, any run may raise it by this much.


class Growth:
    """How much the process has grown since it was smallest, of the times that it was measured."""

    _first_peak = sys.maxsize

    def __init__(self, most: int) -> None:
        self._most = most
        self._least = sys.maxsize

    def is_too_much(self) -> bool:
        """After a yes, the allowance starts again."""
        if (used := resident_bytes()) is not None:
            least = used
        else:
            # A peak never falls, so take it that what earlier runs used was given back.
            used = _peak_bytes()
            Growth._first_peak = min(Growth._first_peak, used)
            least = max(Growth._first_peak, used + _PAST_PEAK_BYTES - self._most)
        self._least = min(self._least, least)
        if used - self._least <= self._most:
            return False
        self._least = used
        return True


def resident_bytes() -> int | None:
    """Give the process's memory in use, if the system tells."""
    try:
        if sys.platform in ("win32", "darwin", "emscripten"):
            return _from_c(sys.platform, import_module("ctypes"))
        return _from_linux(1)
    except (OSError, ImportError, AttributeError):
        return None


def _from_c(platform: str, ctypes: ModuleType) -> int | None:
    """Have the system fill in a C record, and read it as a row of words."""
    record = (ctypes.c_size_t * 12)()
    if platform == "win32":  # PROCESS_MEMORY_COUNTERS: two 32-bit fields, the peak, the working set
        this_process = ctypes.c_void_p(-1)
        ctypes.windll.kernel32.K32GetProcessMemoryInfo(this_process, record, ctypes.sizeof(record))
        return int(record[8 // ctypes.sizeof(ctypes.c_size_t) + 1])
    library = ctypes.CDLL(None)
    if platform == "darwin":  # rusage_info_v0, whose tenth word is the physical footprint
        return None if library.proc_pid_rusage(os.getpid(), 0, record) else int(record[9])
    library.mallinfo.restype = None  # A WebAssembly heap never shrinks, so ask malloc.
    library.mallinfo(record)
    return int(record[7])  # uordblks


def _peak_bytes() -> int:
    if sys.platform == "win32":
        warnings.warn("Without ctypes, memory is not limited on Windows", RuntimeWarning, 1)
        return 0
    else:  # noqa: RET505 (type checkers skip only whole branches of a platform test)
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


def can_stop() -> bool:
    """Is ctypes there, and not barred by the host? Importing all of it would slow every start."""
    try:
        import_module("_ctypes")
    except ImportError:
        return False
    return sys.modules.get("ctypes", True) is not None


def stopper(thread: int) -> Callable[[], object] | None:
    """Give a function that raises MemoryError in a thread, at its next call or turn of a loop."""
    try:
        import ctypes
    except ImportError:
        return None
    raise_in = ctypes.pythonapi.PyThreadState_SetAsyncExc
    return partial(raise_in, ctypes.c_ulong(thread), ctypes.py_object(MemoryError))
