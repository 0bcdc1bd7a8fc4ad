"""miniElixir's tree. Each class is a production of the handout's grammar."""

from dataclasses import dataclass

from minilangs.syntax.tree import Node, walk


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

    @property
    def parts(self) -> list[Node]:
        """The keys and values, in the order of the text."""
        return [part for pair in self.pairs for part in (pair.key, pair.value)]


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

    @property
    def title(self) -> str:
        """What a call stack calls the function."""
        return self.function.name if isinstance(self.function, (Name, Native)) else "fn"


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
