"""The pass that finds which scopes can answer for each use of a name.

A block's definitions run in order, so code in the block knows exactly which have run. A function
defined there runs later, and may or may not see the ones that follow it.
"""

from __future__ import annotations

from dataclasses import dataclass

from minilangs.advcalc import tree
from minilangs.syntax.tree import Node


class Scope:
    """A call or a block."""

    def __init__(self, node: Node, parent: Scope | None, names: set[str]) -> None:
        self.node = node
        self.parent = parent
        self.names = names  # all that it ever defines
        self.defined: set[str] = set()  # those defined by now
        self.awaited: set[str] = set()  # those that a function may seek before they are defined
        self.locals: dict[str, str] = {}  # the Python name of each, once compiled


@dataclass(frozen=True, slots=True, eq=False)
class Search:
    """The scopes to try for a name, innermost first. The global one comes last, if need be."""

    scopes: tuple[Scope, ...]
    reaches_global: bool


class Resolution:
    """What the pass finds, for all of a session's code."""

    def __init__(self) -> None:
        self.scopes: dict[Node, Scope] = {}
        self.searches: dict[tree.Var, Search] = {}

    def visit(self, node: Node, scope: Scope | None = None) -> None:
        parts: tuple[Node, ...] = ()
        match node:
            case tree.Var(name):
                self.searches[node] = _search(name, scope)
            case tree.Binary(_, left, right):
                parts = (left, right)
            case tree.Call(function, arguments):
                parts = (function, *arguments)
            case tree.If(test, then, otherwise):
                parts = (test, then, otherwise)
            case tree.Negate(operand):
                parts = (operand,)
            case tree.Def(name, value):
                self.visit(value, scope)
                if scope:
                    scope.defined.add(name)
            case tree.DefFunction(name, parameters, body):
                if scope:
                    scope.defined.add(name)  # It cannot be called before it has its name.
                self.scopes[node] = scope = Scope(node, scope, set(parameters))
                scope.defined = scope.names
                parts = (body,)
            case tree.Block(items):
                names = {i.name for i in items if isinstance(i, tree.Def | tree.DefFunction)}
                self.scopes[node] = scope = Scope(node, scope, names)
                parts = items
        for part in parts:
            self.visit(part, scope)


def _search(name: str, scope: Scope | None) -> Search:
    found, runs_later = list[Scope](), False
    while scope:
        if name in scope.defined:
            return Search((*found, scope), False)
        if runs_later and name in scope.names:
            scope.awaited.add(name)
            found.append(scope)
        runs_later |= isinstance(scope.node, tree.DefFunction)
        scope = scope.parent
    return Search(tuple(found), True)
