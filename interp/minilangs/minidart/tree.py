"""miniDart's tree. Each class is a production of the handout's grammar."""

from dataclasses import dataclass, field

from minilangs.syntax.tree import Node

# Expressions


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Const(Node):
    """`null`, `true`, `7` or `'text'`"""

    value: bool | int | str | None


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Name(Node):
    """`x`"""

    name: str


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Index(Node):
    """`base[index]`"""

    base: Node
    index: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Function(Node):
    """`length(argument)`, or another built-in"""

    name: str
    argument: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Prefix(Node):
    """`!operand` or `-operand`"""

    operator: str  # ! or -
    operand: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Increment(Node):
    """`++target` or `target--`"""

    operator: str  # ++ or --
    target: Node
    before: bool  # whether the operator comes first, so that the value is the new one


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Binary(Node):
    """`left + right`, or another operator"""

    operator: str
    left: Node
    right: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class List(Node):
    """`[element, …]`"""

    elements: tuple[Node, ...]  # each an expression, or one of the three below


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Spread(Node):
    """`...source`"""

    source: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class IfElement(Node):
    """`if (condition) then else otherwise`, in a list"""

    condition: Node
    then: Node
    otherwise: Node | None


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class ForElement(Node):
    """`for (variable in source) body`, in a list"""

    variable: Name
    source: Node
    body: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Entry(Node):
    """`key: value`"""

    key: Node
    value: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Map(Node):
    """`{entry, …}`"""

    entries: tuple[Entry, ...]


# Commands


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Declarator(Node):
    """One name of a declaration."""

    name: str
    final: bool
    nullable: bool
    value: Node | None


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Decl(Node):
    """`final var? a = 1, b;`"""

    declarators: tuple[Declarator, ...]


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Print(Node):
    """`print(value);`"""

    value: Node | None


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Assert(Node):
    """`assert(condition, message);`"""

    condition: Node
    message: Node | None


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class If(Node):
    """`if (condition) then else otherwise`"""

    condition: Node
    then: Node
    otherwise: Node | None


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class While(Node):
    """`while (condition) body`"""

    condition: Node
    body: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class DoWhile(Node):
    """`do body while (condition);`"""

    body: Node
    condition: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class For(Node):
    """`for (variable in source) body`"""

    variable: Name
    source: Node
    body: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Assign(Node):
    """`target = value;`"""

    target: Node | None  # None for an expression on its own, such as `i++;`
    value: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Shown(Node):
    """A cell's last expression, which has no `;`."""

    value: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Block(Node):
    """`{ command … }`"""

    commands: tuple[Node, ...]


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Program(Node):
    """A file or a cell."""

    commands: tuple[Node, ...]
    declarators: tuple[Declarator, ...] = field(repr=False)  # those in `commands`, at any depth
