"""The one way in and out of an interpreter: what its host lends it."""

from collections.abc import Callable
from typing import NamedTuple

from minilangs.common.phrase import Phrase
from minilangs.common.source import Source, Span, lines_of
from minilangs.runtime.options import Options


class Host(NamedTuple):
    """A terminal, a kernel or a caller in Python.

    `read` shows its prompt and gives a line without its end, or None at the end of input. It
    may raise a `Fault`, which is reported at the program's `read`.
    """

    write: Callable[[str], object] | None = None
    read: Callable[[str], str | None] | None = None
    warn: Callable[[str], object] | None = None


class Console:
    """The host as an engine sees it. What the host does not take is collected for the result."""

    def __init__(
        self, host: Host, options: Options, word: Callable[[Phrase, Span, Source | None, str], str]
    ) -> None:
        self.options = options
        self.output: list[str] = []
        self.warnings: list[str] = []
        self.write = host.write or self.output.append
        self.running: Source | None = None
        self._host = host
        self._word = word  # makes a warning's text
        self._answers: list[str] | None = None
        self._warned: set[tuple[Source, int, int]] = set()

    def start(self, source: Source, stdin: str | None) -> None:
        """Begin a run. Its `stdin`, if it has one, answers `read` in place of the host."""
        self.running = source
        self.output.clear()
        self.warnings.clear()
        self._answers = None if stdin is None else lines_of(stdin)[::-1]

    def read(self, prompt: str) -> str | None:
        if self._answers is None and self._host.read:
            return self._host.read(prompt)
        self.write(prompt)
        return self._answers.pop() if self._answers else None

    def has_warned(self, span: Span) -> bool:
        return (span.source, span.start, span.end) in self._warned

    def warn(self, message: Phrase, span: Span) -> None:
        """Warn about a place in the source, unless that has been done."""
        if not self.has_warned(span):
            self._warned.add((span.source, span.start, span.end))
            text = self._word(message, span, self.running, self.options["locale"])
            (self._host.warn or self.warnings.append)(text)
