"""AdvCalc's tree, in the terms of the handout's grammar."""

from dataclasses import dataclass

from minilangs.syntax.tree import Node, walk


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Number(Node):
    """`7` or `0.5`"""

    digits: str  # as typed, since its value depends on the precision


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Var(Node):
    """`x`"""

    name: str


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Call(Node):
    """`function(argument, …)`"""

    function: Var
    arguments: tuple[Node, ...]


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Negate(Node):
    """`-operand`"""

    operand: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Binary(Node):
    """Arithmetic, or the comparison of an `if`."""

    operator: str
    left: Node
    right: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class If(Node):
    """`if test then … else …`"""

    test: Binary
    then: Node
    otherwise: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Def(Node):
    """`def name = value`"""

    name: str
    value: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class DefFunction(Node):
    """`def name(parameter, …) = body`"""

    name: str
    parameters: tuple[str, ...]
    body: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Block(Node):
    """`{ item; … }`"""

    items: tuple[Node, ...]


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Program(Node):
    """A file or a cell."""

    items: tuple[Node, ...]


def inner_names(program: Program) -> list[str]:
    """Give the names that a program binds, at any depth."""
    definitions = [node for node in walk(program) if isinstance(node, Def | DefFunction)]
    functions = [node for node in definitions if isinstance(node, DefFunction)]
    return [each.name for each in definitions] + [name for f in functions for name in f.parameters]
