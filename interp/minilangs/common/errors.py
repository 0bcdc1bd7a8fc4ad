"""Errors as data: a fault while it travels, and an error once it has been put into words."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from minilangs.common.phrase import Phrase
from minilangs.common.source import Span

T = TypeVar("T")
_INNER, _OUTER = 5, 3  # how many calls are shown from each end of a deep stack


class Fault(Exception):
    """Something wrong with the program.

    `kind` is lexical, syntax, name, runtime or limit. `title` is the course's headline less its
    line number; without one, the language's general title is used. A fault raised while a program
    runs needs no span: the Python traceback says which node was running. `situation` is what
    hints may need to know besides the code, such as the operands; it is never shown.
    """

    def __init__(
        self,
        cause: Phrase | str,
        span: Span | None = None,
        *,
        title: str = "",
        kind: str = "runtime",
        situation: str = "",
    ) -> None:
        self.cause = Phrase.of(cause)
        super().__init__(self.cause.en)
        self.span = span
        self.title = title
        self.kind = kind
        self.situation = situation


class EarlyEnd(Fault):
    """The input ended where more could follow. This alone makes an entry incomplete."""

    open_blocks = 0


class CallStack(NamedTuple):
    """Each open call's name and place, the newest first. The middle of a deep one is counted."""

    inner: tuple[tuple[str, Span], ...] = ()
    omitted: int = 0
    outer: tuple[tuple[str, Span], ...] = ()

    @staticmethod
    def of(calls: Sequence[T], describe: Callable[[T], tuple[str, Span] | None]) -> CallStack:
        def shown(part: Sequence[T]) -> tuple[tuple[str, Span], ...]:
            return tuple(filter(None, map(describe, part)))

        omitted = len(calls) - _INNER - _OUTER
        if omitted < 3:
            return CallStack(shown(calls))
        return CallStack(shown(calls[:_INNER]), omitted, shown(calls[-_OUTER:]))


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Headlines:
    """A course's wording of its errors."""

    layout: str  # with {line} and {title}
    invalid_token: str  # with {text}
    unexpected_token: str  # with {text}
    early_end: str
    invalid_operation: str
    limit: str


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Error:
    """The error that ended a run: the course's headline, and our explanation."""

    kind: str
    headline: str
    explanation: str
    line: int
    span: Span | None

    def __str__(self) -> str:
        return self.headline
