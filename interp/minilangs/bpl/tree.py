"""BPL's tree, in the terms of the handout's grammar."""

from __future__ import annotations

from minilangs.core.record import record
from minilangs.core.tree import Node


@record
class Number(Node):
    value: int


@record
class Var(Node):
    """A name, with its index if it stands for an element of an array."""

    name: str
    index: int | None = None


@record
class Funcall(Node):
    name: str
    arguments: tuple[Number | Var, ...]


@record
class Operation(Node):
    """An `<op>` or a `<cmp>`, with its two sides."""

    operator: str
    left: Node
    right: Node


@record
class Attr(Node):
    """An assignment."""

    target: Var
    value: Node


@record
class If(Node):
    test: Operation
    then: tuple[Node, ...]
    otherwise: tuple[Node, ...]


@record
class VarDef(Node):
    name: str
    size: int | None  # None for a scalar


@record
class Function(Node):
    name: str
    parameters: tuple[Var, ...]
    variables: tuple[VarDef, ...]
    body: tuple[Node, ...]


@record
class Shown(Node):
    """A cell's last line, if it is a call or a lone value."""

    value: Node


@record
class Program(Node):
    functions: tuple[Function, ...]
    commands: tuple[Node, ...]  # a cell's `var` lines and commands outside any function
