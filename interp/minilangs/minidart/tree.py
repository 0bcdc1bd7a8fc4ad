"""miniDart's tree. Each class is a production of the handout's grammar."""

from __future__ import annotations

from minilangs.core.record import record
from minilangs.core.tree import Node

# Expressions


@record
class Const(Node):
    value: bool | int | str | None


@record
class Name(Node):
    name: str


@record
class Index(Node):
    base: Node
    index: Node


@record
class Function(Node):
    name: str
    argument: Node


@record
class Prefix(Node):
    operator: str  # ! or -
    operand: Node


@record
class Increment(Node):
    operator: str  # ++ or --
    target: Node
    before: bool  # whether the operator comes first, so that the value is the new one


@record
class Binary(Node):
    operator: str
    left: Node
    right: Node


@record
class List(Node):
    elements: tuple[Node, ...]  # each an expression, or one of the three below


@record
class Spread(Node):
    source: Node


@record
class IfElement(Node):
    condition: Node
    then: Node
    otherwise: Node | None


@record
class ForElement(Node):
    variable: Name
    source: Node
    body: Node


@record
class Entry(Node):
    key: Node
    value: Node


@record
class Map(Node):
    entries: tuple[Entry, ...]


# Commands


@record
class Declarator(Node):
    """One name of a declaration."""

    name: str
    final: bool
    nullable: bool
    value: Node | None


@record
class Decl(Node):
    declarators: tuple[Declarator, ...]


@record
class Print(Node):
    value: Node | None


@record
class Assert(Node):
    condition: Node
    message: Node | None


@record
class If(Node):
    condition: Node
    then: Node
    otherwise: Node | None


@record
class While(Node):
    condition: Node
    body: Node


@record
class DoWhile(Node):
    body: Node
    condition: Node


@record
class For(Node):
    variable: Name
    source: Node
    body: Node


@record
class Assign(Node):
    target: Node | None  # None for an expression on its own, such as `i++;`
    value: Node


@record
class Shown(Node):
    """A cell's last expression, which has no `;`."""

    value: Node


@record
class Block(Node):
    commands: tuple[Node, ...]


@record
class Program(Node):
    commands: tuple[Node, ...]
    declarators: tuple[Declarator, ...]  # all of them, however deep
