"""Setting off the parts of an explanation or a warning, for a terminal or a notebook.

The plain text is the only form that travels, so its parts are told by the way `report.py` writes.
"""

import os
import re
from collections.abc import Iterator
from itertools import accumulate

from minilangs.common.columns import width

# A stretch of text, and its role: text, code, label, repair, margin, source, marked,
# carets or aside.
Piece = tuple[str, str]

_QUOTED = r"( *\d+ \| ?)(.*)"
_CARETS = r"( +\| )( *)(\^+)"
_REPAIR = r"((?:Try|Tente)\b[^`:]*: )`(.*)`"
_CODE = r"(?<![\w`])`(`|[^`]+)`"
# Notebooks show an error on red, light or dark, so red will not do there.
_ANSI = {"headline": "1", "marked": "1;4", "carets": "1", "label": "1;33", "repair": "32"}
_ANSI |= {"margin": "2", "aside": "2", "code": "34"}
TERMINAL = {"marked": "1;31", "carets": "1;31", "code": "36"}  # Blue is dim on a black console.


def parts(text: str) -> Iterator[list[Piece]]:
    """Take each line apart."""
    lines = text.split("\n")
    for line, below in zip(lines, [*lines[1:], ""], strict=True):
        if (quoted := re.fullmatch(_QUOTED, line)) and (carets := re.fullmatch(_CARETS, below)):
            code, columns = quoted[2], [0, *accumulate(map(width, quoted[2]))][:-1]
            start, end = (
                sum(c < len(edge) for c in columns) for edge in (carets[2], carets[2] + carets[3])
            )
            thirds = [(code[:start], "source"), (code[start:end], "marked"), (code[end:], "source")]
            yield [(quoted[1], "margin"), *thirds]
        elif carets := re.fullmatch(_CARETS, line):
            yield [(carets[1], "margin"), (carets[2], "source"), (carets[3], "carets")]
        elif repair := re.fullmatch(_REPAIR, line):
            yield [(repair[1], "text"), (repair[2], "repair")]
        elif line.startswith(" "):  # a call, a place, or output that is being compared
            yield [(line, "aside" if re.match("  (in|em|In|Em|…) ", line) else "source")]
        else:
            label = re.match("(?:Warning|Aviso):|", line)
            assert label
            stretches = enumerate(re.split(_CODE, line[label.end() :]))
            yield [(label[0], "label"), *((s, "code" if n % 2 else "text") for n, s in stretches)]


def wanted() -> bool:
    """Has the user left colours on?"""
    return not os.environ.get("NO_COLOR")


def wrapped(text: str, columns: int) -> str:
    """Give a text with no word broken. Without colours, only its backticks can set code off."""
    lines = (
        [(f"`{s}`" if role in ("code", "repair") else s, role) for s, role in line]
        for line in parts(text)
    )
    return "\n".join(
        "".join(s for s, _ in row) for line in lines for row in _wrapped(line, columns)
    )


def coloured(text: str, columns: int, colours: dict[str, str] | None = None) -> str:
    """Give a text in ANSI colours, with code in place of backticks, and no word broken."""
    codes = _ANSI | (colours or {})
    rows = [row for line in parts(text) for row in _wrapped(line, columns)]
    return "\n".join("".join(_painted(s, codes.get(role)) for s, role in row) for row in rows)


def headline(text: str) -> str:
    """Give a headline in bold. A magic's has code in it."""
    stretches = enumerate(re.split(_CODE, text))
    return "".join(_painted(s, _ANSI["code" if n % 2 else "headline"]) for n, s in stretches)


def _painted(text: str, code: str | None) -> str:
    return f"\x1b[{code}m{text}\x1b[0m" if code and text else text


def _wrapped(line: list[Piece], columns: int) -> Iterator[list[Piece]]:
    """Break a long line of prose between sentences, and a long sentence between words."""
    if line[0][1] != "label" or sum(width(text) for text, _ in line) <= columns:
        yield line
        return
    words: list[list[Piece]] = [[]]
    for text, role in line:
        first, *others = text.split(" ") if role == "text" else [text]
        words[-1].append((first, role))
        words += [[(other, role)] for other in others]
    row: list[Piece] = []
    for word in words:
        ended = bool(row) and row[-1][1] == "text" and row[-1][0].endswith((".", "?"))
        if row and (ended or sum(width(text) for text, _ in (*row, *word)) >= columns):
            yield row
            row = []
        row += [(" ", "text"), *word] if row else word
    yield row
