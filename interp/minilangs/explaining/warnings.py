"""What the languages' passes for warnings share."""

import re
from collections.abc import Iterator

from minilangs.common.phrase import Phrase
from minilangs.common.source import Span
from minilangs.explaining.advice import Warned

THROWN_AWAY = Phrase(
    "this value is thrown away, so this does nothing.",
    "este valor é descartado, então isto não faz nada.",
)
_ESCAPE = Phrase(
    "strings have no escapes, so `{found}` is a backslash and a letter.",
    "as strings não têm escapes, então `{found}` é uma barra invertida e uma letra.",
)
_NEW_LINE = Phrase(
    "For a new line, print twice, or break the line inside the quotes.",
    "Para mudar de linha, imprima duas vezes, ou quebre a linha dentro das aspas.",
)
_ITSELF = Phrase("Type the character itself.", "Digite o próprio caractere.")


def escapes(string: Span) -> Iterator[Warned]:
    """Find an escape in a string. The backslashes of a Windows path are meant."""
    text = string.excerpt
    if "\\" not in text or re.search(r"\b[A-Za-z]:\\(?!n\W|t\W)\w+(\\|\.\w)|\b[A-Z]:\\\w\w", text):
        return
    if found := re.search(r"\\([ntr]|u\{?[0-9a-fA-F]{4}|x[0-9a-fA-F]{2})", text):
        advice = _NEW_LINE if found[1] in "nr" else _ITSELF
        yield _ESCAPE(found=found[0][:2]) + advice, within(string, found)


def within(span: Span, found: re.Match[str]) -> Span:
    """Give the place of what was found in a span's text."""
    return Span(span.source, span.start + found.start(), span.start + found.end())


def between(first: Span, second: Span) -> str:
    return first.source.text[first.end : second.start]
