"""What the nodes of every language's tree have in common."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, fields
from functools import cache

from minilangs.common.source import Span


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Node:
    """A node knows all of its text, and the one token at which its errors are reported."""

    span: Span
    mark: Span

    @property
    def children(self) -> list[Node]:
        """The nodes directly inside this one, in the order of its fields."""
        found: list[object] = []
        kind: type = type(self)
        for name in _parts(kind):
            held = getattr(self, name)
            found += held if isinstance(held, (tuple, list)) else [held]
        return [each for each in found if isinstance(each, Node)]


@cache
def _parts(kind: type) -> list[str]:
    """Name a class's own fields. One that only repeats nodes of another is marked `repr=False`."""
    return [field.name for field in fields(kind) if field.repr and not field.kw_only]


def walk(root: Node) -> Iterator[Node]:
    """Give a node and all inside it, each before its children. A loop, so any depth is safe."""
    waiting = [root]
    while waiting:
        node = waiting.pop()
        yield node
        waiting += reversed(node.children)
