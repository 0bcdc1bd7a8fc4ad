"""AdvCalc's tree, in the terms of the handout's grammar."""

from dataclasses import dataclass

from minilangs.syntax.tree import Node, walk


@dataclass(frozen=True, slots=True, eq=False)
class Number(Node):
    digits: str  # as typed, since its value depends on the precision


@dataclass(frozen=True, slots=True, eq=False)
class Var(Node):
    name: str


@dataclass(frozen=True, slots=True, eq=False)
class Call(Node):
    function: Var
    arguments: tuple[Node, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Negate(Node):
    operand: Node


@dataclass(frozen=True, slots=True, eq=False)
class Binary(Node):
    """Arithmetic, or the comparison of an `if`."""

    operator: str
    left: Node
    right: Node


@dataclass(frozen=True, slots=True, eq=False)
class If(Node):
    test: Binary
    then: Node
    otherwise: Node


@dataclass(frozen=True, slots=True, eq=False)
class Def(Node):
    name: str
    value: Node


@dataclass(frozen=True, slots=True, eq=False)
class DefFunction(Node):
    name: str
    parameters: tuple[str, ...]
    body: Node


@dataclass(frozen=True, slots=True, eq=False)
class Block(Node):
    items: tuple[Node, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Program(Node):
    items: tuple[Node, ...]


def inner_names(program: Program) -> list[str]:
    """Give the names that a program binds, at any depth."""
    definitions = [node for node in walk(program) if isinstance(node, Def | DefFunction)]
    functions = [node for node in definitions if isinstance(node, DefFunction)]
    return [each.name for each in definitions] + [name for f in functions for name in f.parameters]
