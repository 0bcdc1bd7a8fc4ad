"""How a language describes its trees to the views, in the terms of its handout."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from minilangs.core.phrase import Phrase
from minilangs.core.source import Span
from minilangs.core.tree import Node

CONDITION = Phrase("condition", "condição")
BODY = Phrase("body", "corpo")
CALL = Phrase("call", "chamada")
FUNCTION = Phrase("function", "função")
KEY = Phrase("key", "chave")
VALUE = Phrase("value", "valor")
LIST = Phrase("list", "lista")


@dataclass(frozen=True, slots=True)
class Sketch:
    """One box of a tree. Its parts may be nodes still to be sketched, so nothing recurses."""

    label: str | Phrase
    term: str = ""  # the handout's production or constructor
    parts: Sequence[Part] = ()
    kind: str = "keyword"  # a kind of token, which gives the colour
    span: Span | None = None  # needed only where the box is not a node's


@dataclass(frozen=True, slots=True)
class Role:
    """A part whose position alone does not say what it is for."""

    name: str | Phrase
    part: Node | Sketch


Part = Node | Sketch | Role


def series(label: str | Phrase, parts: Sequence[Node], term: str = "") -> Node | Sketch:
    """Sketch things that run one after another. One alone needs no box around it."""
    if len(parts) == 1:
        return parts[0]
    span = parts[0].span.to(parts[-1].span) if parts else None
    return Sketch(label, term, parts, "series", span)


class Sketcher:
    """Each language's `sketch` module has one of these, as `SKETCHER`."""

    def sketch(self, node: Any) -> Sketch | Node:
        """Describe one node, or give another node to stand in its place."""
        raise NotImplementedError

    def forms(self, program: Any) -> list[tuple[Phrase, str]]:
        """Write a whole tree in the handout's other notations, each with its name."""
        return []

    def context(self, bindings: list[tuple[str, str]]) -> str | None:
        """Write the visible names and values, oldest first, if the handout has a way to."""
        return None
