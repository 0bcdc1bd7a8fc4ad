"""The bar that shows how many cases are done."""

import os
import sys
from typing import TextIO

from minilangs.common.phrase import Phrase

_BAR = 30
_SEARCHING = Phrase(
    "random programs: {programs}  disagreements: {found}",
    "programas aleatórios: {programs}  divergências: {found}",
)
_FAILING = Phrase("failed: {count}", "falhas: {count}")


def is_terminal(stream: TextIO) -> bool:
    """Whether a stream takes colours and can draw over its line."""
    understands = sys.platform != "win32" or "WT_SESSION" in os.environ
    return understands and stream.isatty() and os.environ.get("TERM") != "dumb"


class Progress:
    """A bar that moves while the cases run, where there is a terminal to draw it on."""

    def __init__(self, stream: TextIO, locale: str) -> None:
        self.stream = stream if is_terminal(stream) else None
        self.locale = locale

    def show(self, done: int, failed: int, total: int) -> None:
        failing = _FAILING(count=failed).say(self.locale) if failed else ""
        self._draw(f"{gauge(done, total)} {done}/{total}  {failing}")

    def show_search(self, programs: int, found: int) -> None:
        self._draw(_SEARCHING(programs=programs, found=found).say(self.locale))

    def clear(self) -> None:
        self._draw("")

    def _draw(self, text: str) -> None:
        if self.stream:
            print(f"\r{text}\x1b[K", end="", file=self.stream, flush=True)


def gauge(done: int, total: int) -> str:
    filled = _BAR * done // (total or 1)
    return f"[{'#' * filled}{'.' * (_BAR - filled)}]"
