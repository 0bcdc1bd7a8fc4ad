"""How a language describes its trees to the views, in the terms of its handout."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from minilangs.common.phrase import Phrase
from minilangs.common.source import Span
from minilangs.explaining.previews import Previews
from minilangs.runtime.evaluator import Evaluator
from minilangs.runtime.frames import Frame
from minilangs.syntax.tree import Node

CONDITION = Phrase("condition", "condição")
BODY = Phrase("body", "corpo")
CODE = Phrase("code", "código")
CALL = Phrase("call", "chamada")
FUNCTION = Phrase("function", "função")
PROGRAM = Phrase("program", "programa")


class Drawing(NamedTuple):
    """One box of a tree. Its parts may be nodes still to be drawn, so nothing recurses."""

    label: str | Phrase
    term: str = ""  # the handout's production or constructor
    parts: Sequence[Part] = ()
    kind: str = "keyword"  # a kind of token, which gives the colour
    span: Span | None = None  # needed only where the box is not a node's


class Role(NamedTuple):
    """A part whose position alone does not say what it is for."""

    name: str | Phrase
    part: Node | Drawing


Part = Node | Drawing | Role


def series(label: str | Phrase, parts: Sequence[Node], term: str = "") -> Node | Drawing:
    """Drawing things that run one after another. One alone needs no box around it."""
    if len(parts) == 1:
        return parts[0]
    span = parts[0].span.to(parts[-1].span) if parts else None
    return Drawing(label, term, parts, "series", span)


class Notation(ABC):
    """How a language's handout writes its trees, contexts and values."""

    def __init__(self, evaluator: Evaluator) -> None:
        self.evaluator = evaluator
        self._values = Previews(evaluator.values)

    @abstractmethod
    def draw(self, node: Any) -> Drawing | Node:
        """Describe one node, or give another node to stand in its place."""

    def forms(self, program: Any) -> list[tuple[Phrase, str]]:
        """Write a whole tree in the handout's other notations, each with its name."""
        return []

    def context(self, bindings: list[tuple[str, str]]) -> str | None:
        """Write the visible names and values, oldest first, if the handout has a way to."""
        return None

    def arguments(self, frame: Frame) -> Iterable[str]:
        """Give the names that a frame is opened with, less those that it makes for itself."""
        return frame.names

    def only_prints(self, node: Node) -> bool:
        """Say whether a trace should leave out a node's value, lest it be taken for the output."""
        return False

    def brief(self, value: Any, most: int) -> str:
        """Print a value for a diagram."""
        return self._values.brief(value, most)

    def remark(self, name: str, value: Any) -> Phrase | str:
        """Give what a diagram should say beside a binding, such as `final`."""
        return ""
