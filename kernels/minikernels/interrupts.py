"""Deciding when an interrupt may land.

Python raises KeyboardInterrupt between any two instructions. In the middle of a message of
several parts that would garble the socket, and after a cell's last step it would lose the reply.
"""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

T = TypeVar("T")


class Interrupts:
    """Once installed, holds back every interrupt except during `allowed`."""

    def __init__(self) -> None:
        self._open = False
        self._waiting = False

    def install(self) -> None:
        signal.signal(signal.SIGINT, self._arrive)

    def forget(self) -> None:
        """Start afresh: an interrupt that came when there was nothing to stop is dropped."""
        self._waiting = False

    def allowed(self, work: Callable[[], T]) -> T:
        """Do some work that an interrupt may stop, even one that came just before."""
        try:
            self._open = True
            self._deliver()
            return work()
        finally:
            self._open = False

    @contextmanager
    def held(self) -> Iterator[None]:
        """Put off an interrupt until the end of the block."""
        if not self._open or threading.current_thread() is not threading.main_thread():
            yield
            return
        self._open = False
        try:
            yield
        finally:
            self._open = True
        self._deliver()

    def _arrive(self, number: int, frame: object) -> None:
        self._waiting = True
        if self._open:
            self._deliver()

    def _deliver(self) -> None:
        # An impatient second interrupt must not cut short the cleaning up after the first.
        if self._waiting and not isinstance(sys.exception(), KeyboardInterrupt):
            self._waiting = False
            raise KeyboardInterrupt
