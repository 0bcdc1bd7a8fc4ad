"""The part of a source that the stepper shows: numbered rows of text, with their colours."""

from __future__ import annotations

from bisect import bisect_right

from minikernels.pictures.page import HUES
from minilangs.common.source import Source
from minilangs.common.text import first_line_start, harmless
from minilangs.syntax.lexicon import Lexicon
from minilangs.syntax.scanner import Scanner

KINDS = ("text", "comment", *HUES)
_LETTERS = {kind: chr(ord("a") + index) for index, kind in enumerate(KINDS)}
_ROW_LENGTH = 200  # a longer line is broken into rows
_NEARBY = 2  # rows that are shown on each side of one that matters

# The line's number, the offset, the text, and for each character a letter that indexes `KINDS`.
Row = tuple[int, int, str, str]


def listing(source: Source, lexicon: Lexicon, offsets: set[int], whole: int) -> list[Row]:
    """Give all of a source that has up to `whole` rows; of a longer one, those near `offsets`."""
    text = source.text
    start = first_line_start(text)
    starts: list[int] = []
    for line in text[start:].rstrip().split("\n"):
        starts += range(start, start + max(len(line), 1), _ROW_LENGTH)
        start += len(line) + 1
    shown = range(len(starts))
    marked = {max(bisect_right(starts, offset) - 1, 0) for offset in offsets} or {0}
    near = {row for mark in marked for row in shown[max(mark - _NEARBY, 0) : mark + _NEARBY + 1]}
    kept = [starts[row] for row in (shown if len(starts) <= whole else sorted(near))]
    letters = "".join(
        _LETTERS.get(kind, "a") * (end - begin)
        for kind, begin, end in Scanner(lexicon).pieces(text[: kept[-1] + _ROW_LENGTH])
    )
    rows = []
    for start in kept:
        row = text[start : start + _ROW_LENGTH].partition("\n")[0]
        colours = letters[start : start + len(row)]
        rows.append((source.locate(start)[0], start, harmless(row), colours))
    return rows
