"""BPL's tree, in the terms of the handout's grammar."""

from dataclasses import dataclass

from minilangs.syntax.tree import Node


@dataclass(frozen=True, slots=True, eq=False)
class Number(Node):
    value: int


@dataclass(frozen=True, slots=True, eq=False)
class Var(Node):
    """A name, with its index if it stands for an element of an array."""

    name: str
    index: int | None = None


@dataclass(frozen=True, slots=True, eq=False)
class Funcall(Node):
    name: str
    arguments: tuple[Number | Var, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Operation(Node):
    """An `<op>` or a `<cmp>`, with its two sides."""

    operator: str
    left: Node
    right: Node


@dataclass(frozen=True, slots=True, eq=False)
class Attr(Node):
    """An assignment."""

    target: Var
    value: Node


@dataclass(frozen=True, slots=True, eq=False)
class If(Node):
    test: Operation
    then: tuple[Node, ...]
    otherwise: tuple[Node, ...]


@dataclass(frozen=True, slots=True, eq=False)
class VarDef(Node):
    name: str
    size: int | None  # None for a scalar


@dataclass(frozen=True, slots=True, eq=False)
class Function(Node):
    name: str
    parameters: tuple[Var, ...]
    variables: tuple[VarDef, ...]
    body: tuple[Node, ...]

    @property
    def own_names(self) -> list[str]:
        return [each.name for each in self.parameters] + [each.name for each in self.variables]


@dataclass(frozen=True, slots=True, eq=False)
class Shown(Node):
    """A cell's last line, if it is a call or a lone value."""

    value: Node


@dataclass(frozen=True, slots=True, eq=False)
class Program(Node):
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
