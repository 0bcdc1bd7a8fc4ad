"""Built-in help. Each language has it in a TOML file, which is read when someone asks."""

import os
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from minilangs.common.phrase import Phrase
from minilangs.explaining.advice import StrPath
from minilangs.syntax.lexicon import Lexicon

_NO_HELP = Phrase(
    "Its words are {words}, and its operators {operators}. `{comment}` starts a comment.",
    "Suas palavras são {words}, e seus operadores {operators}. `{comment}` inicia um comentário.",
)


@dataclass(frozen=True, slots=True)
class Topic:
    """Help for one or more words or operators."""

    names: list[str]  # the tokens that lead here, such as ["if", "else"]
    usage: Phrase  # its form, such as `hd(list)`
    text: Phrase
    example: str = ""  # a cell that needs no other
    result: str = ""  # what that cell prints, then its value; no final newline
    stdin: str = ""  # the answers that the example reads


@dataclass(frozen=True, slots=True)
class Help:
    overview: Phrase
    topics: list[Topic]


def help_of(path: StrPath | None, lexicon: Lexicon) -> Help:
    """Give a language's help. One that has none is described by its tokens."""
    if path:
        return read_help(os.fspath(path))
    words, operators = (" ".join(f"`{x}`" for x in xs) for xs in (lexicon.words, lexicon.operators))
    return Help(_NO_HELP(words=words, operators=operators, comment=lexicon.comment), [])


@cache
def read_help(path: str) -> Help:
    table = tomllib.loads(Path(path).read_text(encoding="utf-8"))
    topics = [
        Topic(**topic | {"usage": _phrase(topic["usage"]), "text": _phrase(topic["text"])})
        for topic in table.get("topics", ())
    ]
    return Help(_phrase(table["overview"]), topics)


def _phrase(words: Any) -> Phrase:
    return Phrase(words, words) if isinstance(words, str) else Phrase(**words)
