"""AdvCalc's tree, in the terms of the handout's grammar."""

from __future__ import annotations

from minilangs.core.record import record
from minilangs.core.tree import Node


@record
class Number(Node):
    digits: str  # as typed, since its value depends on the precision


@record
class Var(Node):
    name: str


@record
class Call(Node):
    function: Var
    arguments: tuple[Node, ...]


@record
class Negate(Node):
    operand: Node


@record
class Binary(Node):
    """Arithmetic, or the comparison of an `if`."""

    operator: str
    left: Node
    right: Node


@record
class If(Node):
    test: Binary
    then: Node
    otherwise: Node


@record
class Def(Node):
    name: str
    value: Node


@record
class DefFunction(Node):
    name: str
    parameters: tuple[str, ...]
    body: Node


@record
class Block(Node):
    items: tuple[Node, ...]


@record
class Program(Node):
    items: tuple[Node, ...]
