"""The answers that `%input` queues for `read`."""

from collections import deque


class Answers:
    """Answers wait from cell to cell, yet running a cell again never gives it its own leftovers."""

    def __init__(self) -> None:
        self._queue: deque[str] = deque()
        self._added = False  # by the running cell
        self._left_over = False  # from an earlier cell's program

    def add(self, answer: str) -> None:
        if self._left_over:
            self.clear()
        self._queue.append(answer)
        self._added = True

    def take(self) -> str | None:
        return self._queue.popleft() if self._queue else None

    def clear(self) -> None:
        self._queue.clear()
        self._left_over = False

    def end_cell(self, had_program: bool, failed: bool) -> None:
        if self._added and failed:
            self.clear()
        elif self._added:
            self._left_over = had_program
        self._added = False
