"""miniDart's tree. Each class is a production of the handout's grammar."""

from dataclasses import dataclass, field

from minilangs.syntax.tree import Node

# Expressions


@dataclass(frozen=True, slots=True, eq=False)
class Const(Node):
    value: bool | int | str | None


@dataclass(frozen=True, slots=True, eq=False)
class Name(Node):
    name: str


@dataclass(frozen=True, slots=True, eq=False)
class Index(Node):
    base: Node
    index: Node


@dataclass(frozen=True, slots=True, eq=False)
class Function(Node):
    name: str
    argument: Node


@dataclass(frozen=True, slots=True, eq=False)
class Prefix(Node):
    operator: str  # ! or -
    operand: Node


@dataclass(frozen=True, slots=True, eq=False)
class Increment(Node):
    operator: str  # ++ or --
    target: Node
    before: bool  # whether the operator comes first, so that the value is the new one


@dataclass(frozen=True, slots=True, eq=False)
class Binary(Node):
    operator: str
    left: Node
    right: Node


@dataclass(frozen=True, slots=True, eq=False)
class List(Node):
    elements: tuple[Node, ...]  # each an expression, or one of the three below


@dataclass(frozen=True, slots=True, eq=False)
class Spread(Node):
    source: Node


@dataclass(frozen=True, slots=True, eq=False)
class IfElement(Node):
    condition: Node
    then: Node
    otherwise: Node | None


@dataclass(frozen=True, slots=True, eq=False)
class ForElement(Node):
    variable: Name
    source: Node
    body: Node


@dataclass(frozen=True, slots=True, eq=False)
class Entry(Node):
    key: Node
    value: Node


@dataclass(frozen=True, slots=True, eq=False)
class Map(Node):
    entries: tuple[Entry, ...]


# Commands


@dataclass(frozen=True, slots=True, eq=False)
class Declarator(Node):
    """One name of a declaration."""

    name: str
    final: bool
    nullable: bool
    value: Node | None


@dataclass(frozen=True, slots=True, eq=False)
class Decl(Node):
    declarators: tuple[Declarator, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Print(Node):
    value: Node | None


@dataclass(frozen=True, slots=True, eq=False)
class Assert(Node):
    condition: Node
    message: Node | None


@dataclass(frozen=True, slots=True, eq=False)
class If(Node):
    condition: Node
    then: Node
    otherwise: Node | None


@dataclass(frozen=True, slots=True, eq=False)
class While(Node):
    condition: Node
    body: Node


@dataclass(frozen=True, slots=True, eq=False)
class DoWhile(Node):
    body: Node
    condition: Node


@dataclass(frozen=True, slots=True, eq=False)
class For(Node):
    variable: Name
    source: Node
    body: Node


@dataclass(frozen=True, slots=True, eq=False)
class Assign(Node):
    target: Node | None  # None for an expression on its own, such as `i++;`
    value: Node


@dataclass(frozen=True, slots=True, eq=False)
class Shown(Node):
    """A cell's last expression, which has no `;`."""

    value: Node


@dataclass(frozen=True, slots=True, eq=False)
class Block(Node):
    commands: tuple[Node, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Program(Node):
    commands: tuple[Node, ...]
    declarators: tuple[Declarator, ...] = field(repr=False)  # those in `commands`, at any depth
