"""Where compiled miniDart keeps its variables: in Python locals, for as long as a chunk runs."""

from collections.abc import Iterator
from contextlib import contextmanager

from minilangs.compiling.codegen import Code, Expr
from minilangs.minidart import tree
from minilangs.minidart.compiler.heap import NULL
from minilangs.minidart.values import UNSET
from minilangs.minidart.variables import Variables


class Locals:
    def __init__(self, code: Code, variables: Variables) -> None:
        self.code = code
        self.variables = variables
        self.used: dict[str, Expr] = {}
        self.written: dict[str, Expr] = {}
        self.unsettled: set[str] = set()  # names that this command may empty by declaring again
        self.emptied: set[str] = set()  # names whose value from before this chunk may be gone
        self.assigned: dict[str, None] = {}  # names sure to have been given a value since

    def begin_command(self, unsettled: set[str]) -> None:
        self.unsettled = unsettled
        self.emptied |= unsettled
        for name in unsettled:
            self.assigned.pop(name, None)

    def load_and_save(self) -> None:
        """Surround the chunk. Values are saved even after an error or an interrupt."""
        code = self.code
        with code.at(None).afterwards():
            for name, local in self.written.items():
                code.assign(code.expr("stored[name]", name=name), local)
        with code.first():
            for name, local in self.used.items():
                code.assign(local, code.expr("stored[name]", name=name))

    @contextmanager
    def conditional(self) -> Iterator[None]:
        """Surround the compiling of something that may not run."""
        before = len(self.assigned)
        yield
        while len(self.assigned) > before:
            self.assigned.popitem()

    def read(self, name: tree.Name) -> Expr:
        local = self._local(name.name)
        had_value = self.variables.values[name.name] is not UNSET and name.name not in self.emptied
        if had_value or name.name in self.assigned:
            return local
        return self.code.at(name).expr(
            "a if a is not UNSET else unassigned(name)", a=local, name=name.name
        )

    def store(self, node: tree.Name | tree.Declarator, value: Expr, types: int) -> None:
        """Store a value of these types, with the checks that they leave to be made."""
        code, name = self.code, node.name
        if not self.is_plain(name):
            check = "initial(node, a)" if isinstance(node, tree.Declarator) else "checked(name, a)"
            value = code.at(node).expr(f"variables.{check}", node=node, name=name, a=value)
        elif types & NULL and not self.variables.declarators[name].nullable:
            value = code.simple(value)
            code.at(node).emit("if a is None: variables.checked(name, a)", a=value, name=name)
        code.assign(self.target(name), value)

    def declare_blank(self, node: tree.Declarator) -> None:
        if self.variables.declarators[node.name] is not node:
            with self.code.when(self.code.expr("variables.replaces(node)", node=node)):
                blank = self.code.expr("variables.blank(node)", node=node)
                self.code.assign(self.target(node.name), blank)

    def is_plain(self, name: str) -> bool:
        """Does a store in this variable need no check but for null, all through this cell?"""
        now = self.variables.declarators[name]
        coming = self.variables.coming.get(name, now)
        return not now.final and not coming.final and now.nullable == coming.nullable

    def target(self, name: str) -> Expr:
        """Give a variable's local, which is about to get a value."""
        self.written[name] = self._local(name)
        if name not in self.unsettled:
            self.assigned[name] = None
        return self.written[name]

    def _local(self, name: str) -> Expr:
        if name not in self.used:
            self.used[name] = self.code.local(name)
        return self.used[name]
