"""Fitting a program's text into lines and columns."""

import re
from collections.abc import Sequence

from minilangs.common.columns import width
from minilangs.common.source import Span

# These would move a terminal's cursor, or make XML or UTF-8 invalid.
_UNSAFE = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


def harmless(text: str) -> str:
    """Replace each control character, other than a tab or newline, so that offsets still hold."""
    return _UNSAFE.sub("�", text)


def one_line(text: str, most: int = 60) -> str:
    shown = harmless(text[: most + 1]).replace("\n", "⏎").replace("\t", " ")
    return shown if len(shown) <= most else shown[: most - 1] + "…"


def quote(span: Span, most: int = 60) -> str:
    """Give a span's code on one line. Of several lines, the first and the last say the most."""
    text, start, end = span.source.text, span.start, span.end
    first = text[start : min(end, start + most + 1)].partition("\n")[0]
    if start + len(first) == end or len(first) > most:
        return one_line(first, most)
    last = text[max(start, end - most) : end].rpartition("\n")[2].strip()
    ending = last if len(first) + len(last) + 3 <= most else ""
    return one_line(f"{first.rstrip()} … {ending}".rstrip(), most)


def first_line_start(text: str) -> int:
    """Skip the blank lines at the top, such as those that a cell's magics leave."""
    return text.rfind("\n", 0, len(text) - len(text.lstrip())) + 1


def unspaced(code: str) -> str:
    """Give a form in which two ways of writing one value are the same."""
    return code.replace(" ", "")


def table(rows: Sequence[Sequence[str]], right: int = 0) -> list[str]:
    """Line up columns, the first `right` of them to the right."""
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]

    def padded(index: int, cell: str) -> str:
        padding = " " * (widths[index] - width(cell))
        return padding + cell if index < right else cell + padding

    return ["  ".join(padded(*cell) for cell in enumerate(row)) for row in rows]
