"""The constructs that a program uses, read off its tree."""

from collections.abc import Iterator
from dataclasses import fields

from minilangs.syntax.tree import Node


def constructs(tree: Node) -> frozenset[str]:
    """Name each kind of node, with its operator if it has one: `If`, `Binary +`."""
    return frozenset(_name(node) for node in _walk(tree))


def _name(node: Node) -> str:
    return f"{type(node).__name__} {getattr(node, 'operator', '')}".strip()


def _walk(tree: Node) -> Iterator[Node]:
    waiting: list[object] = [tree]
    while waiting:
        part = waiting.pop()
        if isinstance(part, Node):
            yield part
            waiting += [getattr(part, field.name) for field in fields(part)]
        elif isinstance(part, tuple | list):
            waiting += part
