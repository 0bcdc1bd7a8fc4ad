"""Keeping a run away from the system's limit on address space (`ulimit -v`).

Python needs memory to raise and to handle an exception. With none left at all it may hang or
crash, so waiting for its own MemoryError is no way to stop a program.
"""

from __future__ import annotations

import mmap
import sys

from minilangs.core import memory

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

TIGHT_BYTES = 128 << 20  # A run could take most of this between two looks of the watcher.
_UNWINDING_BYTES = 200 << 20  # Leaving the deepest recursion by an exception takes nearly this.
_RESERVE_BYTES = 8 << 20
_STEPS_BETWEEN_LOOKS = 100


class Ration:
    """What one run may take of the room that is left."""

    def __init__(self, thread: int) -> None:
        self.stop = memory.stopper(thread)  # made now, while there is time and room
        try:
            # Room to word an error in, should one large value take the rest at once.
            self._reserve = mmap.mmap(-1, _RESERVE_BYTES)
        except OSError:
            raise MemoryError from None
        self._tight = memory.room_bytes() < TIGHT_BYTES
        self.renew()
        self._host_tracer = sys.gettrace()
        self._steps = 0

    def renew(self) -> None:
        room = memory.room_bytes()
        self._least_room = min(_UNWINDING_BYTES, room - room // (8 if self._tight else 4))

    def begin(self) -> None:
        """If the room is tight, have the run check itself as it goes, which is slow but sure."""
        if self._tight:
            sys.settrace(self._step)

    def end(self) -> None:
        if self._tight:
            sys.settrace(self._host_tracer)
        self._reserve.close()

    def is_spent(self) -> bool:
        return memory.room_bytes() < self._least_room

    def _step(self, *event: object) -> Any:
        self._steps += 1
        if self._steps % _STEPS_BETWEEN_LOOKS == 0 and self.is_spent():
            raise MemoryError
        return self._step
