"""How a tree is drawn in a language that says nothing of it: by its classes and their fields."""

from collections.abc import Iterator
from dataclasses import fields
from typing import Any

from minilangs.common.text import quote
from minilangs.explaining.notation import Drawing, Notation, Part, Role
from minilangs.syntax.scanner import Token
from minilangs.syntax.tree import Node, nodes_in


class PlainNotation(Notation):
    def draw(self, node: Any) -> Drawing | Node:
        """A box has the node's own token, its class, and the fields that hold other nodes."""
        held = {f.name: getattr(node, f.name) for f in fields(node) if f.repr and not f.kw_only}
        inner = {name: value for name, value in held.items() if nodes_in(value)}
        parts: list[Part] = [part for value in inner.values() for part in _parts(value)]
        if len(inner) > 1 and list(inner) != ["left", "right"]:
            parts = [Role(name, _grouped(value)) for name, value in inner.items()]
        term = type(node).__name__
        if not inner:
            return Drawing(quote(node.span, 40) or term, term, kind=_kind(node, "name"))
        words = " ".join(word for value in held.values() for word in _words(value))
        return Drawing(words or term, term if words else "", parts, _kind(node, "keyword"))

    def brief(self, value: Any, most: int) -> str:
        """A function is best known by its code."""
        definition = self.evaluator.definition(value)
        return quote(definition, most) if definition else super().brief(value, most)


def _parts(value: object) -> list[Node | Drawing]:
    """Give a field's nodes. A tuple inside a tuple, such as a key and its value, stays together."""
    items = value if isinstance(value, tuple | list) else [value]
    return [_grouped(item) for item in items if nodes_in(item)]


def _grouped(value: object) -> Node | Drawing:
    if isinstance(value, Node):
        return value
    parts, nodes = _parts(value), nodes_in(value)
    span = nodes[0].span.to(nodes[-1].span)
    return parts[0] if len(parts) == 1 else Drawing("…", "", parts, "series", span)


def _kind(node: Node, otherwise: str) -> str:
    return node.mark.kind if isinstance(node.mark, Token) else otherwise


def _words(value: object) -> Iterator[str]:
    """Give the names and operators that a field holds."""
    for each in value if isinstance(value, tuple | list) else [value]:
        if isinstance(each, str | Token):
            yield each if isinstance(each, str) else each.text
