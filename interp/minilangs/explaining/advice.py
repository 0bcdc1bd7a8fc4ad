"""The form of what a language says about a student's mistakes. Every part is optional."""

from collections.abc import Callable, Iterable, Mapping
from os import PathLike
from typing import Any, NamedTuple

from minilangs.common.phrase import Phrase
from minilangs.common.source import Span

StrPath = str | PathLike[str]  # Importing `pathlib` would slow the start of every command.
Warned = tuple[Phrase | str, Span]


class Advice(NamedTuple):
    hints: StrPath | None = None  # a TOML file: see `docs/messages.md`
    # Looks over a tree before it runs. It is told whether that is a cell, and what is defined.
    warnings: Callable[[Any, bool, Mapping[str, Any]], Iterable[Warned]] | None = None
    # Gives the names that a tree binds below the top level, to tell a hidden name from a typo.
    inner_names: Callable[[Any], Iterable[str]] | None = None
