"""The one object in which a language describes itself."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from inspect import isabstract
from typing import Any, Protocol

from minilangs.common.errors import CallStack, Fault, Headlines
from minilangs.common.headlines import NUMBERED
from minilangs.common.phrase import Phrase
from minilangs.explaining.advice import Advice, StrPath
from minilangs.explaining.notation import Notation
from minilangs.explaining.plain_notation import PlainNotation
from minilangs.runtime.evaluator import Evaluator
from minilangs.runtime.options import Option
from minilangs.syntax.lexicon import Lexicon
from minilangs.syntax.parser import Parser
from minilangs.syntax.tree import Node

NAME = r"[a-z][a-z0-9_]*"


class Compiler(Protocol):
    """A faster engine. It is made from a session's evaluator, and shares its top level."""

    def run(self, program: Any, cell: bool) -> object:
        """Do just what the evaluator would."""

    def explain(self, error: Exception) -> tuple[Fault | None, Node | None, CallStack]:
        """Give the fault that an exception stands for, if any, with its node and the open calls."""


@dataclass(frozen=True, slots=True, eq=False, repr=False, kw_only=True)
class Language:
    """See `docs/kit.md`."""

    name: str  # of its kernel, lexer and cell magic
    title: str = ""  # by default the name, as are the next two
    command: str = ""
    extension: str = ""  # with its dot
    lexicon: Lexicon
    parser: type[Parser]
    evaluator: type[Evaluator]
    compiler: Callable[[Any], Compiler] | None = None
    headlines: Headlines = NUMBERED
    options: tuple[Option, ...] = ()
    advice: Advice = field(default_factory=Advice)
    help: StrPath | None = None  # a TOML file: see `explaining/help.py`
    notation: type[Notation] = PlainNotation
    suite: StrPath | None = None  # a folder of cases, for the checker
    nearest_mime: str = "text/plain"  # an editor's built-in mode, for when ours is missing
    # How the course's own command behaves.
    prompt: str = "> "
    banner: str = ""
    exit_words: tuple[str, ...] = ()
    usage: str = ""  # if set, printed in place of opening a prompt when there is no argument
    piped_input_is_file: bool = False

    def __post_init__(self) -> None:
        """Refuse now, in plain words, what would fail obscurely later."""
        if not (isinstance(self.name, str) and re.fullmatch(NAME, self.name)):
            raise ValueError(f"a language's name has only a-z, digits and _, unlike {self.name!r}")
        for name, mark in (("title", ""), ("command", ""), ("extension", ".")):
            object.__setattr__(self, name, getattr(self, name) or mark + self.name)
        if not re.fullmatch(r"\.\w+", self.extension):
            raise ValueError(f"an extension is a dot and a word, unlike {self.extension!r}")
        if not isinstance(self.lexicon, Lexicon):
            raise TypeError("a language's lexicon must be a Lexicon")
        if not all(isinstance(option, Option) for option in self.options):
            raise TypeError("a language's options must be a tuple of Option")
        for option in self.options:
            if not option.accepts(option.default):
                raise ValueError(f"the option {option.name} does not accept its own default")
        worded = tuple(option._replace(help=Phrase.of(option.help)) for option in self.options)
        object.__setattr__(self, "options", worded)
        for kind, base, method in (
            (self.parser, Parser, "program"),
            (self.evaluator, Evaluator, "run"),
            (self.notation, Notation, "draw"),
        ):
            if not (isinstance(kind, type) and issubclass(kind, base)) or isabstract(kind):
                raise TypeError(f"{kind!r} must be a subclass of {base.__name__} with `{method}`")
