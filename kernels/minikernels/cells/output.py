"""A cell's output on its way to the front end: gathered into batches, paced, and capped."""

import json
import threading
import time
from collections import deque
from collections.abc import Callable

from minikernels.cells import displays
from minikernels.cells.front import Bundle, FrontEnd, styled
from minilangs.common.phrase import Phrase, figure

_BATCH = 40_000  # characters; a browser lays out all of the output again for each batch
# Jupyter's server drops output above 1 MB a second, so a faster program is made to wait.
_BYTES_A_SECOND = 500_000
_BURST_SECONDS = 0.3
_MOST_WARNINGS = 20
# A browser's work grows with lines too: 300,000 short ones freeze it for many seconds.
_MOST_LINES, _CHARACTERS_A_LINE = 100_000, 20

_CUT = Phrase(
    "The output was cut after {most} characters; the program was not stopped. "
    "`%set max-output=N` changes the cap.",
    "A saída foi cortada após {most} caracteres; o programa não foi parado. "
    "`%set max-output=N` muda esse limite.",
)
_MORE_WARNINGS = Phrase(
    "This cell has more warnings; only the first {most} are shown.",
    "Esta célula tem mais avisos; só os primeiros {most} são mostrados.",
)


class Output:
    def __init__(self, front: FrontEnd, option: Callable[[str], str]) -> None:
        self._front = front
        self._option = option
        self._lock = threading.RLock()
        self._pending: deque[str] = deque()
        self._flush_due = False
        self._clear_at = 0.0  # when all that was sent would have gone, at the steady rate
        self.begin(silent=True)

    def begin(self, silent: bool, keep: bool = False, console: bool = False) -> None:
        """Start a cell. With `keep`, what its program prints is also collected in `kept`."""
        self.kept: list[str] | None = [] if keep else None
        self.cut = False
        self._silent = silent
        self._console = console  # It shows only plain text, but in colours.
        self._written = self._lines = 0
        self._room = 0  # how much may be written before the next look at the pace and the cap
        self._warnings = 0

    def write(self, text: str) -> None:
        """Take what the program prints. This is called once for each line, so it does little."""
        if len(text) > self._room:
            self._write_much(text)
            return
        self._room -= len(text)
        self._pending.append(text)
        if not self._flush_due:
            self._flush_due = True
            self._front.soon(self.flush)

    def review_cap(self) -> None:
        """Give back the room that was made under an earlier value of the option."""
        self._written -= self._room
        self._room = 0

    def echo(self, text: str) -> None:
        """Show a question and its queued answer, which are not the program's output."""
        self.flush()
        kept, self.kept = self.kept, None
        try:
            self.write(text)
            self.flush()
        finally:
            self.kept = kept

    def warn(self, text: str) -> None:
        # Not on standard error, for which nbgrader gives no marks.
        self._warnings += 1
        if self._warnings <= _MOST_WARNINGS:
            self.display(
                {**displays.warning(text), "text/plain": styled(text) if self._console else text}
            )
        elif self._warnings == _MOST_WARNINGS + 1:
            self._notify(_MORE_WARNINGS(most=_MOST_WARNINGS))

    def display(self, bundle: Bundle) -> None:
        if not self._silent:
            with self._front.interrupts.held(), self._lock:
                self.flush()
                self._front.display(bundle)

    def flush(self) -> None:
        with self._front.interrupts.held(), self._lock:
            self._flush_due = False
            text = "".join([self._pending.popleft() for _ in range(len(self._pending))])
            self._lines += text.count("\n")
            if self.kept is not None:
                self.kept.append(text)
            if text and not self._silent:
                self._front.write(text)
                size = len(json.dumps(text, ensure_ascii=False).encode("utf-8", "replace"))
                self._clear_at = max(self._clear_at, time.monotonic()) + size / _BYTES_A_SECOND

    def _write_much(self, text: str) -> None:
        """Write a batch at a time, until the text or the cap runs out."""
        done = 0
        while done < len(text) and not self.cut:
            if not self._room:
                self._make_room()
            piece = text[done : done + self._room]
            done += len(piece)
            self.write(piece)

    def _make_room(self) -> None:
        if self._written:
            self.flush()
            if (wait := self._clear_at - time.monotonic() - _BURST_SECONDS) > 0:
                time.sleep(wait)
        cap = int(self._option("max-output"))
        if self._lines > max(_MOST_LINES, cap // _CHARACTERS_A_LINE):
            cap = self._written
        self._room = max(0, min(_BATCH, cap - self._written))
        self._written += self._room
        if not self._room:
            self.cut = True
            self._notify(_CUT(most=figure(cap)))

    def _notify(self, notice: Phrase) -> None:
        self.display(displays.notice(notice.say(self._option("locale"))))
