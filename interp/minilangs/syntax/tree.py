"""What the nodes of every language's tree have in common."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, fields
from functools import cache

from minilangs.common.source import Span


@dataclass(frozen=True, slots=True, eq=False, repr=False, kw_only=True)
class Node:
    """A node knows all of its text, and the one token at which its errors are reported."""

    span: Span
    mark: Span

    def __repr__(self) -> str:
        return f"{type(self).__name__}{self.span!r}"

    @property
    def children(self) -> list[Node]:
        """The nodes directly inside this one, in the order of its fields."""
        kind: type = type(self)
        found: list[Node] = []
        for name in _parts(kind):
            found += nodes_in(getattr(self, name))
        return found


def nodes_in(held: object) -> list[Node]:
    """Give the nodes that a field holds: itself, or those in its tuples and lists."""
    if isinstance(held, Node):
        return [held]
    if isinstance(held, (tuple, list)):
        return [node for each in held for node in nodes_in(each)]
    return []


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
