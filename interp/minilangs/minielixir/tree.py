"""miniElixir's tree. Each class is a production of the handout's grammar."""

from dataclasses import dataclass

from minilangs.syntax.tree import Node, walk


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Block(Node):
    """The grammar's `<code>`: a program, a branch or a body."""

    expressions: tuple[Node, ...]


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Int(Node):
    """`7`"""

    value: int


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class String(Node):
    """`"text"`"""

    value: str


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Atom(Node):
    """`:ok`"""

    name: str  # with its colon


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Name(Node):
    """`x`"""

    name: str


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Native(Node):
    """`puts`, or another native function"""

    name: str


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class List(Node):
    """`[item, …]`"""

    items: tuple[Node, ...]


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Pair(Node):
    """`key : value`"""

    key: Node
    value: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Tuple(Node):
    """`{pair, …}`"""

    pairs: tuple[Pair, ...]

    @property
    def parts(self) -> list[Node]:
        """The keys and values, in the order of the text."""
        return [part for pair in self.pairs for part in (pair.key, pair.value)]


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class If(Node):
    """`if condition do then else otherwise end`"""

    condition: Node
    then: Block
    otherwise: Block | None


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Unless(Node):
    """`unless condition do body end`"""

    condition: Node
    body: Block


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Clause(Node):
    """`condition -> result`"""

    condition: Node
    result: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Cond(Node):
    """`cond do clause … end`"""

    clauses: tuple[Clause, ...]


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class For(Node):
    """`for variable <- source, filter, … do body end`"""

    variable: Name
    source: Node
    filters: tuple[Node, ...]
    body: Block


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Fn(Node):
    """`fn parameter, … -> body end`"""

    parameters: tuple[Name, ...]
    body: Block


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Invoke(Node):
    """`function(argument, …)`"""

    function: Node
    arguments: tuple[Node, ...]

    @property
    def title(self) -> str:
        """What a call stack calls the function."""
        return self.function.name if isinstance(self.function, (Name, Native)) else "fn"


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Prefix(Node):
    """`!operand` or `-operand`"""

    operator: str
    operand: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Binary(Node):
    """`left + right`, or another operator"""

    operator: str
    left: Node
    right: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Assign(Node):
    """`target = value`"""

    target: Node
    value: Node


def inner_names(program: Block) -> list[str]:
    """Give the names that a program binds below the top level."""
    binders: list[Node] = []
    end = 0  # of the outermost block that we are in
    for node in walk(program):
        match node:
            case Block() if node is not program:
                end = max(end, node.span.end)
            case Assign() if node.span.start < end:
                binders += walk(node.target)
            case Fn():
                binders += node.parameters
            case For():
                binders.append(node.variable)
    return [node.name for node in binders if isinstance(node, Name)]
