"""miniElixir's tree. Each class is a production of the handout's grammar."""

from __future__ import annotations

from dataclasses import dataclass

from minilangs.syntax.tree import Node


@dataclass(frozen=True, slots=True, eq=False)
class Block(Node):
    """The grammar's `<code>`: a program, a branch or a body."""

    expressions: tuple[Node, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Int(Node):
    value: int


@dataclass(frozen=True, slots=True, eq=False)
class String(Node):
    value: str


@dataclass(frozen=True, slots=True, eq=False)
class Atom(Node):
    name: str  # with its colon


@dataclass(frozen=True, slots=True, eq=False)
class Name(Node):
    name: str


@dataclass(frozen=True, slots=True, eq=False)
class Native(Node):
    name: str


@dataclass(frozen=True, slots=True, eq=False)
class List(Node):
    items: tuple[Node, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Pair(Node):
    key: Node
    value: Node


@dataclass(frozen=True, slots=True, eq=False)
class Tuple(Node):
    pairs: tuple[Pair, ...]


@dataclass(frozen=True, slots=True, eq=False)
class If(Node):
    condition: Node
    then: Block
    otherwise: Block | None


@dataclass(frozen=True, slots=True, eq=False)
class Unless(Node):
    condition: Node
    body: Block


@dataclass(frozen=True, slots=True, eq=False)
class Clause(Node):
    condition: Node
    result: Node


@dataclass(frozen=True, slots=True, eq=False)
class Cond(Node):
    clauses: tuple[Clause, ...]


@dataclass(frozen=True, slots=True, eq=False)
class For(Node):
    variable: Name
    source: Node
    filters: tuple[Node, ...]
    body: Block


@dataclass(frozen=True, slots=True, eq=False)
class Fn(Node):
    parameters: tuple[Name, ...]
    body: Block


@dataclass(frozen=True, slots=True, eq=False)
class Invoke(Node):
    function: Node
    arguments: tuple[Node, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Prefix(Node):
    operator: str
    operand: Node


@dataclass(frozen=True, slots=True, eq=False)
class Binary(Node):
    operator: str
    left: Node
    right: Node


@dataclass(frozen=True, slots=True, eq=False)
class Assign(Node):
    target: Node
    value: Node
