"""Compiling AdvCalc for speed: lexical scope is Python's own, with its locals and closures."""

from __future__ import annotations

import ast

from minilangs.advcalc import tree
from minilangs.advcalc.compiler.base import Compiler
from minilangs.advcalc.compiler.resolver import Scope
from minilangs.compiling.codegen import Expr


def global_key(name: str) -> str:
    """A name that is not found is a missing global, which the engine puts into words."""
    return f"value {name}"


class FastCompiler(Compiler):
    scope: Scope | None = None

    def local(self, scope: Scope, name: str) -> Expr:
        # A scope's names change only between its items, never while an expression is evaluated.
        return self.code.fixed(self.code.shared(scope.locals[name]))

    def read(self, node: tree.Var) -> Expr:
        code, search = self.code.at(node), self.engine.resolution.searches[node]
        places = [self.local(scope, node.name) for scope in search.scopes]
        if search.reaches_global:
            places.append(code.shared(global_key(node.name)))
        if len(places) == 1:
            return places[0]
        result = code.temp(places[0])
        for place in places[1:]:
            with code.when(code.expr("a is None", a=result)):
                code.assign(result, place)
        return result

    def define(self, node: tree.Def | tree.DefFunction, value: Expr) -> None:
        if self.scope:
            self.code.assign(self.local(self.scope, node.name), value)
        else:
            self.code.emit("engine.define(name, value)", name=node.name, value=value)

    def block(self, node: tree.Block) -> Expr:
        outer, scope = self.scope, self.engine.resolution.scopes[node]
        defined = [i.name for i in node.items if isinstance(i, tree.Def | tree.DefFunction)]
        scope.locals = {name: self.code.local(name).id for name in defined}
        for name in scope.awaited:
            self.code.assign(self.local(scope, name), None)
        self.scope = scope
        value = self.items(node.items)
        self.scope = outer
        return value

    def operation(self, node: tree.Binary) -> Expr:
        """Counting down needs no rounding, which costs more than the subtraction does.

        If 0 <= b <= a <= 2^24 and b is whole, then a - b is a multiple of a's last bit, and no
        larger than a. So it fits in a's bits.
        """
        match node:
            case tree.Binary("-", left, tree.Number(digits)) if (
                digits.isdigit() and len(digits) < 8
            ):
                a = self.code.simple(self.expression(left))
                return self.code.at(node).expr(
                    "a - b if a >= b and a <= exact_up_to else rounded(a - b)", a=a, b=float(digits)
                )
        return super().operation(node)

    def closure(self, node: tree.DefFunction) -> Expr:
        scope = self.engine.resolution.scopes[node]

        def body(parameters: list[ast.Name]) -> Expr:
            scope.locals = {n: p.id for n, p in zip(node.parameters, parameters, strict=True)}
            return self.expression(node.body)

        return self.code.inner_function(node, node.parameters, body)
