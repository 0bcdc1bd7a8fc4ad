"""The pass that finds where each name is bound.

Scope is dynamic, yet `=` binds only in the innermost scope. So nothing that a function calls can
change its bindings, and a name that it has bound itself is found here, before it runs. Only the
other names, the free ones, depend on who calls it.
"""

from __future__ import annotations

from typing import NamedTuple

from minilangs.minielixir import tree
from minilangs.syntax.tree import Node

_ON_INTEGERS = ("+", "-", "*", "/", "<", ">", "<=", ">=")


class Scope:
    """A call, a branch, or one element of a `for`."""

    def __init__(self, parent: Scope | None) -> None:
        self.parent = parent  # within the same function
        self.bound: dict[str, None] = {}  # every name that it may bind, in order
        self.rebound: set[str] = set()  # those that it binds in more than one place
        self.certain: dict[str, None] = {}  # those sure to be bound by now
        self.inherited: dict[str, Place] = {}  # those read while they may not be bound yet
        self.calls = False  # whether a function of the user's can run while it is open


class Place(NamedTuple):
    """Where a name's value is: in a scope of this function, or else outside it."""

    scope: Scope | None
    certain: bool  # that it has a value


class Resolution:
    """What the pass finds in one file or cell."""

    def __init__(self, program: tree.Block) -> None:
        self.scopes: dict[tree.Block, Scope] = {}
        self.places: dict[tree.Name, Place] = {}
        self.functions: list[tree.Fn] = []
        self.free: set[str] = set()  # names that some function reads from its callers
        self.inner: set[str] = set()  # names bound somewhere below the top level
        self.numeric: set[str] = set()  # names used in arithmetic, and so probably integers
        self._scope: Scope | None = None
        self._in_function = False
        self._visit_all(program.expressions)

    def _visit_all(self, nodes: tuple[Node, ...]) -> None:
        for node in nodes:
            self._visit(node)

    def _visit(self, node: Node) -> None:
        match node:
            case tree.Name(name):
                self.places[node] = self._find(name, self._scope)
            case tree.Binary("&&" | "||", left, right):
                self._visit(left)
                self._conditional(right)
            case tree.Binary(_, left, right) | tree.Pair(left, right):
                self._visit(left)
                self._visit(right)
                if isinstance(node, tree.Binary) and node.operator in _ON_INTEGERS:
                    self.numeric.update(x.name for x in (left, right) if isinstance(x, tree.Name))
            case tree.Invoke(function, arguments):
                self._visit_all((function, *arguments))
                if self._scope and not isinstance(function, tree.Native):
                    self._scope.calls = True
            case tree.Assign(target, value):
                self._visit(value)
                self._bind(target)
            case tree.Prefix(_, operand):
                self._visit(operand)
            case tree.List(items) | tree.Tuple(items):
                self._visit_all(items)
            case tree.If(condition, then, otherwise):
                self._visit(condition)
                self._enter(then)
                if otherwise:
                    self._enter(otherwise)
            case tree.Unless(condition, body):
                self._visit(condition)
                self._enter(body)
            case tree.Cond(clauses):
                for clause in clauses:
                    self._conditional(clause.condition, clause.result)
            case tree.For(variable, source, filters, body):
                self._visit(source)
                self._enter(body, (variable,), filters)
            case tree.Fn(parameters, body):
                self.functions.append(node)
                outer = self._scope, self._in_function
                self._scope, self._in_function = None, True
                self._enter(body, parameters)
                self._scope, self._in_function = outer

    def _enter(
        self, block: tree.Block, names: tuple[Node, ...] = (), filters: tuple[Node, ...] = ()
    ) -> None:
        self._scope = self.scopes[block] = scope = Scope(self._scope)
        for name in names:
            self._bind(name)
        self._visit_all(filters + block.expressions)
        self._scope = scope.parent
        if scope.parent:
            scope.parent.calls |= scope.calls

    def _conditional(self, first: Node, then: Node | None = None) -> None:
        """Visit code that may not run, and has no scope of its own."""
        certain = self._scope.certain if self._scope else {}
        before = len(certain)
        self._visit_all((first, then) if then else (first,))
        while len(certain) > before:
            certain.popitem()

    def _bind(self, target: Node) -> None:
        match target:
            case tree.Name(name) if self._scope:
                if name in self._scope.bound:
                    self._scope.rebound.add(name)
                self._scope.bound[name] = self._scope.certain[name] = None
                self.inner.add(name)
            case tree.List(items):
                for item in items:
                    self._bind(item)

    def _find(self, name: str, scope: Scope | None) -> Place:
        while scope and name not in scope.bound:
            scope = scope.parent
        if scope is None:
            if self._in_function:
                self.free.add(name)
            return Place(None, False)
        if name in scope.certain:
            return Place(scope, True)
        scope.inherited[name] = outer = self._find(name, scope.parent)
        return Place(scope, outer.certain)
