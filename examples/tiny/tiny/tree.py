"""Tiny's tree: one class for each construct."""

from dataclasses import dataclass

from minilangs.kit import Node


@dataclass(frozen=True, eq=False)
class Number(Node):
    value: int


@dataclass(frozen=True, eq=False)
class Variable(Node):
    name: str


@dataclass(frozen=True, eq=False)
class Read(Node):
    """The next line of the input."""


@dataclass(frozen=True, eq=False)
class Negate(Node):
    operand: Node


@dataclass(frozen=True, eq=False)
class Binary(Node):
    """Arithmetic, or a comparison."""

    operator: str
    left: Node
    right: Node


@dataclass(frozen=True, eq=False)
class Truth(Node):
    """`true` or `false`."""

    value: bool


@dataclass(frozen=True, eq=False)
class Not(Node):
    test: Node


@dataclass(frozen=True, eq=False)
class Assign(Node):
    name: str
    value: Node


@dataclass(frozen=True, eq=False)
class Output(Node):
    value: Node


@dataclass(frozen=True, eq=False)
class If(Node):
    test: Node
    then: tuple[Node, ...]
    otherwise: tuple[Node, ...]


@dataclass(frozen=True, eq=False)
class While(Node):
    test: Node
    body: tuple[Node, ...]


@dataclass(frozen=True, eq=False)
class Program(Node):
    commands: tuple[Node, ...]
