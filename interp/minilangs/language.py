"""The one object in which a language describes itself."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol

from minilangs.common.errors import CallStack, Fault, Headlines
from minilangs.explaining.advice import Advice
from minilangs.explaining.notation import Notation
from minilangs.runtime.evaluator import Evaluator
from minilangs.runtime.options import Option
from minilangs.syntax.lexicon import Lexicon
from minilangs.syntax.parser import Parser
from minilangs.syntax.tree import Node


class Compiler(Protocol):
    """A faster engine. It is made from a session's evaluator, and shares its top level."""

    def run(self, program: Any, cell: bool) -> object:
        """Do just what the evaluator would."""

    def explain(self, error: Exception) -> tuple[Fault | None, Node | None, CallStack]:
        """Give the fault that an exception stands for, if any, with its node and the open calls."""


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Language:
    name: str  # of its kernel, lexer and cell magic
    title: str
    command: str
    extension: str
    lexicon: Lexicon
    parser: type[Parser]
    evaluator: type[Evaluator]
    compiler: Callable[[Any], Compiler] | None = None
    headlines: Headlines
    options: tuple[Option, ...] = ()
    advice: Advice
    help: Path  # a TOML file: see `explaining/help.py`
    notation: type[Notation]
    suite: Path | None = None  # a folder of cases, for the checker
    nearest_mime: str = "text/plain"  # an editor's built-in mode, for when ours is missing
    # How the course's own command behaves.
    prompt: str = "> "
    banner: str = ""
    exit_words: tuple[str, ...] = ()
    usage: str = ""  # if set, printed in place of opening a prompt when there is no argument
    piped_input_is_file: bool = False
