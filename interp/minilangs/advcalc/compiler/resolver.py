"""The pass that finds which scopes can answer for each use of a name.

A block's definitions run in order, so code in the block knows exactly which have run. A function
defined there runs later, and may or may not see the ones that follow it.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from minilangs.advcalc import tree
from minilangs.common.phrase import Phrase
from minilangs.syntax.tree import Node


class Scope:
    """A call or a block. Its first three fields are those of a frame that stands for it."""

    def __init__(
        self,
        kind: str,
        title: str | Phrase,
        node: Node | None,
        parent: Scope | None,
        names: Iterable[str],
    ) -> None:
        self.kind, self.title, self.node = kind, title, node
        self.parent = parent
        self.names = set(names)  # all that it ever defines
        self.defined = set(names)  # those defined by now
        self.awaited: set[str] = set()  # those that a function may seek before they are defined
        self.locals: dict[str, str] = {}  # the Python name of each, once compiled


class Search(NamedTuple):
    """The scopes to try for a name, innermost first. The global one comes last, if need be."""

    scopes: tuple[Scope, ...]
    reaches_global: bool


class Resolution:
    """What the pass finds."""

    def __init__(self) -> None:
        self.scopes: dict[Node, Scope] = {}
        self.searches: dict[tree.Var, Search] = {}

    def visit(self, node: Node, scope: Scope | None = None) -> None:
        match node:
            case tree.Var(name):
                self.searches[node] = _search(name, scope)
            case tree.Def(name, value):
                self.visit(value, scope)
                if scope:
                    scope.defined.add(name)
            case tree.DefFunction(name):
                if scope:
                    scope.defined.add(name)  # It cannot be called before it has its name.
                self.function(node, scope)
            case tree.Block(items):
                self.scopes[node] = scope = Scope("block", "{ }", node, scope, ())
                scope.names = {i.name for i in items if isinstance(i, tree.Def | tree.DefFunction)}
                for item in items:
                    self.visit(item, scope)
            case _:
                for part in node.children:
                    self.visit(part, scope)

    def function(self, node: tree.DefFunction, outer: Scope | None) -> None:
        self.scopes[node] = Scope("call", node.name, node, outer, node.parameters)
        self.visit(node.body, self.scopes[node])


def _search(name: str, scope: Scope | None) -> Search:
    found, runs_later = list[Scope](), False
    while scope:
        if name in scope.defined:
            return Search((*found, scope), False)
        if runs_later and name in scope.names:
            scope.awaited.add(name)
            found.append(scope)
        runs_later |= scope.kind == "call"
        scope = scope.parent
    return Search(tuple(found), True)
