"""miniElixir's tree. Each class is a production of the handout's grammar."""

from __future__ import annotations

from minilangs.core.record import record
from minilangs.core.tree import Node


@record
class Block(Node):
    """The grammar's `<code>`: a program, a branch or a body."""

    expressions: tuple[Node, ...]


@record
class Int(Node):
    value: int


@record
class String(Node):
    value: str


@record
class Atom(Node):
    name: str  # with its colon


@record
class Name(Node):
    name: str


@record
class Native(Node):
    name: str


@record
class List(Node):
    items: tuple[Node, ...]


@record
class Pair(Node):
    key: Node
    value: Node


@record
class Tuple(Node):
    pairs: tuple[Pair, ...]


@record
class If(Node):
    condition: Node
    then: Block
    otherwise: Block | None


@record
class Unless(Node):
    condition: Node
    body: Block


@record
class Clause(Node):
    condition: Node
    result: Node


@record
class Cond(Node):
    clauses: tuple[Clause, ...]


@record
class For(Node):
    variable: Name
    source: Node
    filters: tuple[Node, ...]
    body: Block


@record
class Fn(Node):
    parameters: tuple[Name, ...]
    body: Block


@record
class Invoke(Node):
    function: Node
    arguments: tuple[Node, ...]


@record
class Prefix(Node):
    operator: str
    operand: Node


@record
class Binary(Node):
    operator: str
    left: Node
    right: Node


@record
class Assign(Node):
    target: Node
    value: Node
