"""Keeping a run away from the system's limit on address space (`ulimit -v`).

Python needs memory to raise and to handle an exception. With none left at all it may hang or
crash, so waiting for its own MemoryError is no way to stop a program.
"""

import mmap
import sys

from minilangs.system import memory

TIGHT_BYTES = 128 << 20  # A run could take most of this between two looks of the watcher.
_UNWINDING_BYTES = 200 << 20  # Leaving the deepest recursion by an exception takes nearly this.
_RESERVE_BYTES = 8 << 20
_CALL_BYTES = 350  # a small function's frame, and its entry in a traceback
_SWITCH_SECONDS = 0.001  # The watcher waits this long for its turn, several times in one look.


class MemoryBudget:
    """What one run may take of the room that is left."""

    def __init__(self) -> None:
        try:
            # Room to word an error in, should one large value take the rest at once.
            self._reserve = mmap.mmap(-1, _RESERVE_BYTES)
        except OSError:
            raise MemoryError from None
        room = memory.room_bytes()
        self.calls = room // _CALL_BYTES  # Recursion can outrun the watcher, so it is counted.
        self._tight = room < TIGHT_BYTES
        self.renew()
        self._host_switch = sys.getswitchinterval()

    def renew(self) -> None:
        """Allow a share of the room that is left now."""
        room = memory.room_bytes()
        self._least_room = min(_UNWINDING_BYTES, room - room // (8 if self._tight else 4))

    def begin(self) -> None:
        sys.setswitchinterval(_SWITCH_SECONDS)

    def end(self) -> None:
        sys.setswitchinterval(self._host_switch)
        self._reserve.close()

    def is_spent(self) -> bool:
        return memory.room_bytes() < self._least_room
