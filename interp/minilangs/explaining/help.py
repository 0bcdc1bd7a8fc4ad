"""Built-in help. Each language has it in a TOML file, which is read when someone asks."""

import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from minilangs.common.phrase import Phrase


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


@cache
def read_help(path: Path) -> Help:
    table = tomllib.loads(path.read_text(encoding="utf-8"))
    topics = [
        Topic(**topic | {"usage": _phrase(topic["usage"]), "text": _phrase(topic["text"])})
        for topic in table.get("topics", ())
    ]
    return Help(_phrase(table["overview"]), topics)


def _phrase(words: Any) -> Phrase:
    return Phrase(words, words) if isinstance(words, str) else Phrase(**words)
