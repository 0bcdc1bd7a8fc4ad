"""The pass that finds which names a function takes from its callers, and whether it calls."""

from __future__ import annotations

from minilangs.bpl import tree
from minilangs.syntax.tree import Node


class Uses:
    def __init__(self, function: tree.Function) -> None:
        self.free: set[str] = set()
        self.calls = False  # a function of the user's, which could look for our variables
        self._visit_all(function.body)
        self.free.discard("ret")
        self.free -= {parameter.name for parameter in function.parameters}
        self.free -= {variable.name for variable in function.variables}

    def _visit_all(self, nodes: tuple[Node, ...]) -> None:
        for node in nodes:
            match node:
                case tree.Var(name):
                    self.free.add(name)
                case tree.Funcall(name, arguments):
                    self.calls |= name != "print"
                    self._visit_all(arguments)
                case tree.Attr(left, right) | tree.Operation(_, left, right):
                    self._visit_all((left, right))
                case tree.If(test, then, otherwise):
                    self._visit_all((test, *then, *otherwise))
