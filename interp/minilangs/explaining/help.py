"""The form of built-in help. Each language's `help.py` has an `OVERVIEW` and `TOPICS`."""

from __future__ import annotations

from dataclasses import dataclass

from minilangs.common.phrase import Phrase


@dataclass(frozen=True, slots=True, eq=False)
class Topic:
    """Help for one or more words or operators."""

    names: tuple[str, ...]  # the tokens that lead here, such as ("if", "else")
    usage: Phrase  # its form, such as `hd(list)`
    text: Phrase
    example: str  # a cell that needs no other
    result: str  # what that cell prints, then its value; no final newline
    stdin: str = ""  # the answers that the example reads
