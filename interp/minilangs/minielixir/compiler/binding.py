"""Where compiled miniElixir keeps its names: in Python locals, and globals when it must.

Every binding below the top level is a Python local. If some function reads that name from its
callers, the binding is also copied to a global while its scope is open, and the old value is put
back afterwards. This is shallow binding: a look-up takes one step, however deep the calls are.
"""

from collections.abc import Iterator
from contextlib import contextmanager

from minilangs.compiling.codegen import Code, Expr
from minilangs.minielixir import tree
from minilangs.minielixir.compiler.linker import Linker, top_level_key
from minilangs.minielixir.compiler.resolver import Place, Resolution, Scope


class Bindings:
    def __init__(
        self, code: Code, linker: Linker, resolution: Resolution, function: tree.Fn | None
    ) -> None:
        self.code = code
        self.linker = linker
        self.resolution = resolution
        self.function = function  # None for top-level code, which runs once
        self.current: Scope | None = None
        self.locals: dict[Scope, dict[str, Expr]] = {}

    def read(self, name: tree.Name) -> Expr:
        if name.name.startswith("_"):
            return self.code.at(name).expr("refuse_anonymous()")
        place = self.resolution.places[name]
        if place.scope is None and self.is_top_level_only(name.name):
            return self.code.at(name).shared(top_level_key(name.name))
        value = self._holder(name.name, place)
        if place.certain or name.name in self.linker.top:
            return value
        return self.code.at(name).expr(
            "a if a is not UNBOUND else driver.undeclared(name)", a=value, name=name.name
        )

    def bind(self, name: str, value: Expr) -> None:
        if self.current is None:
            self.code.emit("linker.bind(name, value)", name=name, value=value)
            return
        local = self.locals[self.current][name]
        self.code.assign(local, value)
        if self._is_published(name, self.current):
            self.code.assign(self._global(name), local)

    @contextmanager
    def scope(self, block: tree.Block, names: dict[str, Expr]) -> Iterator[None]:
        """Open the scope of a block, with its first bindings."""
        code, scope = self.code, self.resolution.scopes[block]
        self.locals[scope] = own = {
            name: names.get(name) or code.local(name) for name in scope.bound
        }
        for name in scope.bound.keys() - scope.rebound - scope.inherited.keys():
            code.fixed(own[name])
        for name, place in scope.inherited.items():
            code.assign(own[name], self._holder(name, place))
        saved = []
        for name in scope.bound:
            if self._is_published(name, scope):
                shared = self._global(name)
                saved.append((shared, code.temp(shared)))
                if name in names:
                    code.assign(shared, names[name])
        outer, self.current = self.current, scope
        yield
        self.current = outer
        # An error skips this; the driver then puts the top level's values back.
        for shared, old in saved:
            code.assign(shared, old)

    def is_top_level_only(self, name: str) -> bool:
        return not (name.startswith("_") or self.linker.inner.holds(name, self.function))

    def _is_published(self, name: str, scope: Scope) -> bool:
        return scope.calls and self.linker.free.holds(name, self.function)

    def _holder(self, name: str, place: Place) -> Expr:
        return self.locals[place.scope][name] if place.scope else self._global(name)

    def _global(self, name: str) -> Expr:
        return self.code.shared(self.linker.variable(name))
