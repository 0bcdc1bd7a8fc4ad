"""LE2's tree: the algebraic types of the slides."""

from dataclasses import dataclass

from minilangs.syntax.tree import Node, walk


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Def(Node):
    """`name = value`"""

    name: str
    value: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class ELet(Node):
    """`let definition, … in body`"""

    definitions: tuple[Def, ...]
    body: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class EBinary(Node):
    """The slides' EAdd, ESub, EMul and EDiv."""

    operator: str
    left: Node
    right: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class EInt(Node):
    """`7`"""

    value: int


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class EVar(Node):
    """`x`"""

    name: str


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Definitions(Node):
    """A cell of definitions that stay for later cells. An empty cell has none."""

    definitions: tuple[Def, ...]


def inner_names(program: Node) -> list[str]:
    """Give the names that a program's definitions bind."""
    return [node.name for node in walk(program) if isinstance(node, Def)]
