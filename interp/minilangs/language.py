"""The one object in which a language describes itself."""

from __future__ import annotations

import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from minilangs.common.errors import Headlines
from minilangs.runtime.options import Option
from minilangs.syntax.lexicon import Lexicon


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Language:
    name: str  # of its package, kernel, lexer and cell magic
    title: str
    command: str
    extension: str
    lexicon: Lexicon
    headlines: Headlines
    options: tuple[Option, ...] = ()
    nearest_mime: str = "text/plain"  # an editor's built-in mode, for when ours is missing
    suite: Path | None = None  # a folder of cases, for the checker
    # How the course's own command behaves.
    prompt: str = "> "
    banner: str = ""
    exit_words: tuple[str, ...] = ()
    usage: str = ""  # if set, printed in place of opening a prompt when there is no argument
    piped_input_is_file: bool = False

    def module(self, name: str) -> Any:
        """Import one of the files that every language has, when it is first needed.

        `engine` has `ENGINE`; `help` has `OVERVIEW` and `TOPICS`; `habits` has `HINTS`;
        `sketch` turns its tree into a picture's.
        """
        return load_module(f"minilangs.{self.name}.{name}")


def load_module(name: str) -> Any:
    __import__(name)
    return sys.modules[name]
