"""Rebuilding the tree of any language."""

from dataclasses import dataclass, fields, replace
from typing import Any

from minilangs.syntax.tree import Node


@dataclass(frozen=True, slots=True, eq=False)
class Verbatim(Node):
    """Text that stands in for a node, until the program has been written and parsed again."""

    text: str


def verbatim(text: str, place: Node) -> Verbatim:
    return Verbatim(text, span=place.span, mark=place.mark)


def parts(node: Node) -> list[tuple[str, Any]]:
    """Give the names and contents of a node's own fields."""
    own = [field.name for field in fields(node) if field.repr and not field.kw_only]
    return [(name, getattr(node, name)) for name in own]


def changed(node: Node, **new: Any) -> Node:
    """Copy a node with other contents in some fields."""
    return replace(node, **new)


def substituted(root: Node, old: Node, new: Node) -> Node:
    """Give the tree with one node in the place of another. What does not change is shared."""
    if root is old:
        return new
    for name, part in parts(root):
        for position, child in enumerate(part if isinstance(part, tuple) else [part]):
            if isinstance(child, Node) and (made := substituted(child, old, new)) is not child:
                if child is part:
                    return changed(root, **{name: made})
                return changed(root, **{name: (*part[:position], made, *part[position + 1 :])})
    return root
