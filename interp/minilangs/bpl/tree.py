"""BPL's tree, in the terms of the handout's grammar."""

from dataclasses import dataclass

from minilangs.syntax.tree import Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Number(Node):
    """`7` or `-7`"""

    value: int


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Var(Node):
    """A name, with its index if it stands for an element of an array."""

    name: str
    index: int | None = None


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Funcall(Node):
    """`name(argument, …)`"""

    name: str
    arguments: tuple[Number | Var, ...]


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Operation(Node):
    """An `<op>` or a `<cmp>`, with its two sides."""

    operator: str
    left: Node
    right: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Attr(Node):
    """An assignment."""

    target: Var
    value: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class If(Node):
    """`if test then … else … fi`"""

    test: Operation
    then: tuple[Node, ...]
    otherwise: tuple[Node, ...]


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class VarDef(Node):
    """`var name` or `var name[size]`"""

    name: str
    size: int | None  # None for a scalar


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Function(Node):
    """`function name(parameter, …)`, its `var` lines, and its body from `begin` to `end`"""

    name: str
    parameters: tuple[Var, ...]
    variables: tuple[VarDef, ...]
    body: tuple[Node, ...]

    @property
    def own_names(self) -> list[str]:
        return [each.name for each in self.parameters] + [each.name for each in self.variables]


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Shown(Node):
    """A cell's last line, if it is a call or a lone value."""

    value: Node


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Program(Node):
    """A file or a cell."""

    functions: tuple[Function, ...]
    commands: tuple[Node, ...]  # a cell's `var` lines and commands outside any function

    @property
    def main(self) -> Function | None:
        """The function to start at. A cell that has commands of its own runs only those."""
        if all(isinstance(line, VarDef) for line in self.commands):
            return next((each for each in self.functions if each.name == "main"), None)
        return None


def inner_names(program: Program) -> list[str]:
    """Give the names of the functions' parameters and variables."""
    return [name for function in program.functions for name in function.own_names]
