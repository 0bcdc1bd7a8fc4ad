"""A program's text, and places in it."""

from __future__ import annotations


def plain_newlines(text: str) -> str:
    """Turn CRLF and CR into LF."""
    return text.replace("\r\n", "\n").replace("\r", "\n")


def lines_of(text: str) -> list[str]:
    """Cut input into lines, whatever ends them. The last needs no end."""
    return plain_newlines(text).removesuffix("\n").split("\n") if text else []


class Source:
    """The text of one file, cell or prompt entry. Its name is shown when a later run fails here."""

    __slots__ = ("_line_starts", "name", "text")

    def __init__(self, text: str, name: str = "") -> None:
        self.text = plain_newlines(text)
        self.name = name
        self._line_starts: list[int] = []

    def locate(self, offset: int) -> tuple[int, int]:
        """Give the line and column of an offset, both counted from 1."""
        from bisect import bisect_right

        starts = self._starts()
        line = bisect_right(starts, offset)
        return line, offset - starts[line - 1] + 1

    def line_text(self, line: int) -> str:
        start = self._starts()[line - 1]
        end = self.text.find("\n", start)
        return self.text[start : end if end >= 0 else None]

    def _starts(self) -> list[int]:
        if not self._line_starts:
            starts = [0]
            for line in self.text.split("\n")[:-1]:
                starts.append(starts[-1] + len(line) + 1)
            self._line_starts = starts
        return self._line_starts


class Span:
    """A stretch of a source, from `start` up to but not including `end`."""

    __slots__ = ("end", "source", "start")

    def __init__(self, source: Source, start: int, end: int) -> None:
        self.source = source
        self.start = start
        self.end = end

    @property
    def excerpt(self) -> str:
        """The text as it was typed."""
        return self.source.text[self.start : self.end]

    @property
    def line(self) -> int:
        return self.source.locate(self.start)[0]

    @property
    def column(self) -> int:
        return self.source.locate(self.start)[1]

    def to(self, last: Span) -> Span:
        return Span(self.source, self.start, last.end)

    def __repr__(self) -> str:
        return f"<{self.line}:{self.column} {self.excerpt[:20]!r}>"
