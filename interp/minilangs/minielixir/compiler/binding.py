"""Where fast miniElixir code keeps its names: in Python locals, and globals when it must.

Every binding below the top level is a Python local. If some function reads that name from its
callers, the binding is also copied to a global while its scope is open, and the old value is put
back afterwards. This is shallow binding: a look-up takes one step, however deep the calls are.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from minilangs.compiling.codegen import Expr
from minilangs.minielixir import tree
from minilangs.minielixir.compiler.base import Compiler
from minilangs.minielixir.compiler.resolver import Place, Resolution, Scope
from minilangs.syntax.tree import Node

if TYPE_CHECKING:
    from minilangs.minielixir.engine import ElixirEngine
    from minilangs.minielixir.values import Definition


class BindingCompiler(Compiler):
    def __init__(
        self, engine: ElixirEngine, resolution: Resolution, definition: Definition | None = None
    ) -> None:
        super().__init__(engine)
        self.resolution = resolution
        self.definition = definition  # None for top-level code, which runs once
        self.current: Scope | None = None
        self.locals: dict[Scope, dict[str, Expr]] = {}

    def read(self, name: tree.Name) -> Expr:
        place = self.resolution.places[name]
        value = self.holder(name.name, place)
        if place.certain or name.name in self.engine.top.values:
            return value
        return self.code.at(name).expr(
            "a if a is not UNBOUND else engine.undeclared(name)", a=value, name=name.name
        )

    def holder(self, name: str, place: Place) -> Expr:
        if place.scope:
            return self.locals[place.scope][name]
        return self.code.shared(self.engine.top.variable(name))

    def bind(self, name: tree.Name, value: Expr, node: Node) -> None:
        if self.current is None:
            self.code.emit("engine.top.bind(name, value)", name=name.name, value=value)
            return
        local = self.locals[self.current][name.name]
        self.code.assign(local, value)
        if self.is_published(name.name, self.current):
            self.code.assign(self.holder(name.name, Place(None, False)), local)

    def is_published(self, name: str, scope: Scope) -> bool:
        return scope.calls and self.engine.free.holds(name, self.definition)

    @contextmanager
    def scope(
        self, node: Node, block: tree.Block, names: dict[str, Expr], result: Expr | None
    ) -> Iterator[None]:
        code, scope = self.code, self.resolution.scopes[block]
        self.locals[scope] = own = {
            name: names.get(name) or code.local(name) for name in scope.bound
        }
        for name in scope.bound.keys() - scope.rebound - scope.inherited.keys():
            code.fixed(own[name])
        for name, place in scope.inherited.items():
            code.assign(own[name], self.holder(name, place))
        saved = []
        for name in scope.bound:
            if self.is_published(name, scope):
                shared = self.holder(name, Place(None, False))
                saved.append((shared, code.temp(shared)))
                if name in names:
                    code.assign(shared, names[name])
        outer, self.current = self.current, scope
        yield
        self.current = outer
        # An error skips this; the engine then puts the top level's values back.
        for shared, old in saved:
            code.assign(shared, old)

    # Calls

    def callee(self, node: tree.Invoke, tested: bool) -> Expr:
        code, count = self.code, len(node.arguments)
        match node.function:
            case tree.Name(name) if self.is_top_level_only(name):
                return code.at(node.function).shared(self.engine.top.link(name, count, tested))
        function = code.simple(self.expression(node.function))
        return code.expr(
            "f.definition.fast if type(f) is Function and f.arity == count"
            " else engine.callee(f, count, tested)",
            f=function,
            count=count,
            tested=tested,
        )

    def is_top_level_only(self, name: str) -> bool:
        return not (name.startswith("_") or self.engine.inner.holds(name, self.definition))
