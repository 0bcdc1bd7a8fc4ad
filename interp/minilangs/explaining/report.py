"""Putting faults and warnings into words: the source line, a caret, the cause, the calls."""

import unicodedata
from typing import NamedTuple

from minilangs.common.columns import width
from minilangs.common.errors import CallStack, Error, Fault
from minilangs.common.phrase import Phrase
from minilangs.common.source import Source, Span
from minilangs.common.text import harmless
from minilangs.syntax.parser import ParserContext

_WIDTH = 100  # of the part of a long line that is shown
_WARNING = Phrase("Warning: {message}", "Aviso: {message}")
ELSEWHERE = Phrase("  In {place}:", "  Em {place}:")
EARLIER = Phrase("earlier code", "código anterior")
_CALLED = Phrase("  in {name}, called at line {line}", "  em {name}, chamada na linha {line}")
_OF = Phrase("of {place}", "de {place}")
_OMITTED = Phrase("  … {count} more calls …", "  … mais {count} chamadas …")


class Diagnosis(NamedTuple):
    span: Span | None  # the place to show
    cause: Phrase
    repair: Phrase | None = None


def error_of(
    fault: Fault, stack: CallStack, running: Source, context: ParserContext, diagnosis: Diagnosis
) -> Error:
    span, titles, locale = fault.span, context.headlines, context.options["locale"]
    title = fault.title or (titles.limit if fault.kind == "limit" else titles.invalid_operation)
    line = span.line if span else 1
    lines = _quotation(diagnosis.span, running, locale) if diagnosis.span else []
    lines += [harmless(part.say(locale)) for part in (diagnosis.cause, diagnosis.repair) if part]
    lines += [_call(name, place, running).say(locale) for name, place in stack.inner]
    if stack.omitted:
        lines.append(_OMITTED(count=stack.omitted).say(locale))
    lines += [_call(name, place, running).say(locale) for name, place in stack.outer]
    return Error(
        kind=fault.kind,
        headline=titles.layout.format(line=line, title=title),
        explanation="\n".join(lines),
        line=line,
        span=span,
    )


def warning_text(message: Phrase, span: Span, running: Source | None, locale: str) -> str:
    return "\n".join(
        [harmless(_WARNING(message=message).say(locale)), *_quotation(span, running, locale)]
    )


def underline(span: Span) -> list[str]:
    """Give the span's first line, numbered, and a line of carets under the span."""
    number, column = span.source.locate(span.start)
    line, start = span.source.line_text(number), column - 1
    first = max(0, start - _WIDTH // 2) if len(line) > _WIDTH else 0
    last = first + _WIDTH
    before = "…" * (first > 0) + _visible(line[first:start])
    marked = _visible(line[start : min(start + span.end - span.start, last)])
    shown = "…" * (first > 0) + _visible(line[first:last]) + "…" * (len(line) > last)
    margin = f"{number:>3}"
    carets = " " * width(before) + "^" * max(1, width(marked))
    return [f"{margin} | {shown}".rstrip(), f"{' ' * len(margin)} | {carets}"]


def _quotation(span: Span, running: Source | None, locale: str) -> list[str]:
    if span.start == len(span.source.text):
        # At the end of the input there is nothing to see, so show the last line that has text.
        end = len(span.source.text.rstrip())
        span = Span(span.source, end, end)
    if span.source is running:
        return underline(span)
    return [ELSEWHERE(place=span.source.name or EARLIER).say(locale), *underline(span)]


def _call(name: str, span: Span, running: Source) -> Phrase:
    called = _CALLED(name=name, line=span.line)
    return called if span.source is running else called + _OF(place=span.source.name or EARLIER)


def _visible(text: str) -> str:
    """Keep tabs and control characters from moving the caret or the terminal's cursor."""
    text = text.replace("\t", "    ")
    return "".join("�" if unicodedata.category(c) in ("Cc", "Cs") else c for c in text)
