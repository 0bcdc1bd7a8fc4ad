"""AdvCalc as Python code: a number is a `float`, and a function is a Python function.

So lexical scope is Python's own, with its locals and closures; a call is a plain call; and Python
itself refuses to add a function or to call a number.
"""

import ast
import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any

from minilangs.advcalc import tree
from minilangs.advcalc.compiler.resolver import Resolution, Scope
from minilangs.advcalc.numbers import Precision
from minilangs.compiling.codegen import Code, Expr
from minilangs.syntax.tree import Node

# Python's `==` would take a function without complaint; `<=` does not.
_EQUALITY = {"=": "a <= b and a >= b", "!=": "not (a <= b and a >= b)"}
_SINGLE = Precision("single")


def global_key(name: str) -> str:
    """A name that is not found is a missing global, which the driver puts into words."""
    return f"value {name}"


class Generator:
    """Writes one Python function. `inexact` names the global of a literal that needs rounding."""

    def __init__(self, code: Code, inexact: Callable[[str], str]) -> None:
        self.code = code
        self.inexact = inexact
        self.resolution = Resolution()
        self.scope: Scope | None = None
        self.floors: dict[str, float] = {}  # what some locals are known not to be below

    # Items

    def chunk(self, items: Iterable[Node], last: Node | None) -> Callable[[], object]:
        """Compile top-level items into a function that prints their values, and gives `last`'s."""
        code = self.code
        for item in items:
            self.resolution.visit(item)
            with code.scratch():
                value = code.expr("driver.shown(a, node)", a=self.item(item), node=item)
                if item is last:
                    return code.finish(value)
                code.emit("driver.print(a)", a=value)
        return code.finish(code.expr("NOTHING"))

    def item(self, node: Node) -> Expr:
        match node:
            case tree.Def(_, right):
                value: Expr = self.code.temp(self.expression(right))
            case tree.DefFunction():
                value = self.closure(node)
            case _:
                return self.expression(node)
        if self.scope:
            self.code.assign(self.local(self.scope, node.name), value)
        else:
            self.code.emit("driver.define(name, value)", name=node.name, value=value)
        return value

    def block(self, node: tree.Block) -> Expr:
        outer, scope = self.scope, self.resolution.scopes[node]
        defined = [i.name for i in node.items if isinstance(i, tree.Def | tree.DefFunction)]
        scope.locals = {name: self.code.local(name).id for name in defined}
        for name in scope.awaited:
            self.code.assign(self.local(scope, name), None)
        self.scope = scope
        for item in node.items[:-1]:
            with self.code.scratch():
                self.code.discard(self.item(item))
        value = self.item(node.items[-1])
        self.scope = outer
        return value

    def closure(self, node: tree.DefFunction) -> Expr:
        scope = self.resolution.scopes[node]
        self.code.note(node, scope)  # for the bridge

        def body(parameters: list[ast.Name]) -> Expr:
            scope.locals = {n: p.id for n, p in zip(node.parameters, parameters, strict=True)}
            outer, self.floors = self.floors, {}  # It may run after a name is defined again.
            result = self.expression(node.body)
            self.floors = outer
            return result

        return self.code.inner_function(node, node.parameters, body)

    # Names

    def local(self, scope: Scope, name: str) -> Expr:
        # A scope's names change only between its items, never while an expression is evaluated.
        return self.code.fixed(self.code.shared(scope.locals[name]))

    def read(self, node: tree.Var) -> Expr:
        code, search = self.code.at(node), self.resolution.searches[node]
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

    # Expressions

    def expression(self, node: Node) -> Expr:
        return self.code.small(self.value(node))

    def value(self, node: Node) -> Expr:
        code = self.code
        match node:
            case tree.Number(digits) if _is_exact(node):
                return code.constant(float(digits))
            case tree.Number(digits):
                return code.fixed(code.shared(self.inexact(digits)))
            case tree.Var():
                return self.read(node)
            case tree.Binary():
                return self.operation(node)
            case tree.Negate(operand):
                value = self.expression(operand)
                return code.at(node).expr("-a", a=value)
            case tree.Call(name, arguments):
                function, *values = code.in_order(self.expression, (name, *arguments))
                code.note(node, function)  # a name, by which the driver finds what was called
                return code.call(function, values)
            case tree.If(test, then, otherwise):
                result = code.temp()
                with code.when(self.expression(test)), self.knowing(test, True):
                    code.assign(result, self.expression(then))
                with code.otherwise(), self.knowing(test, False):
                    code.assign(result, self.expression(otherwise))
                return result
        assert isinstance(node, tree.Block)
        return self.block(node)

    def operation(self, node: tree.Binary) -> Expr:
        code, sign = self.code, node.operator
        a, b = code.in_order(self.expression, (node.left, node.right))
        code.at(node)
        if isinstance(b, ast.Constant) and (least := _exact_from(sign, b.value)) is not None:
            return self.exact(sign, code.simple(a), b, least)
        if sign in ("/", "%", *_EQUALITY):
            a, b = code.simple(a), code.simple(b)
        if sign == "%":  # A remainder is always exact.
            guard = "a > 0.0" if _is_positive(b) else "a > 0.0 and b > 0.0"
            return code.expr(f"a % b if {guard} else remainder(a, b)", a=a, b=b)
        if sign == "/" and not _is_positive(b):
            return self.rounded(code.expr("a / b if b else divide(a, b)", a=a, b=b))
        result = code.expr(_EQUALITY.get(sign, f"a {sign} b"), a=a, b=b)
        return self.rounded(result) if sign in ("+", "-", "*", "/") else result

    def exact(self, sign: str, a: Expr, b: Expr, least: float) -> Expr:
        """Leave out the rounding, which costs more than the operation, where it changes nothing."""
        known = isinstance(a, ast.Name) and self.floors.get(a.id, -1.0) >= least
        guard = "a <= exact_up_to" if known else "a >= least and a <= exact_up_to"
        text = f"a {sign} b if {guard} else rounded(a {sign} b)"
        return self.code.expr(text, a=a, b=b, least=least)

    @contextmanager
    def knowing(self, test: tree.Binary, holds: bool) -> Iterator[None]:
        """Compile a branch. In that of `n > 1`, or the other of `n < 1`, `n` is not below 1."""
        outer = self.floors
        bounds = test.operator in ((">", ">=") if holds else ("<", "<="))
        if bounds and isinstance(test.left, tree.Var) and isinstance(test.right, tree.Number):
            search = self.resolution.searches[test.left]
            if len(search.scopes) == 1 and not search.reaches_global and _is_exact(test.right):
                local = search.scopes[0].locals[test.left.name]
                self.floors = outer | {local: float(test.right.digits)}
        yield
        self.floors = outer

    def rounded(self, value: Expr) -> Expr:
        self.code.emit("slot[0] = value", value=value)
        return self.code.expr("slot[0]")


def _exact_from(sign: str, b: Any) -> float | None:
    """Give the least `a` from which, up to 2^24, this operation's result fits in a's bits.

    Taking away a whole number no larger than `a` leaves a smaller multiple of its last bit.
    A power of two changes only the exponent, unless the result is very near 0.
    """
    if sign == "-" and b.is_integer():
        return float(b)
    if sign in ("*", "/") and 1 <= b <= 2**24 and math.frexp(b)[0] == 0.5:
        return 2.0**-100
    return None


def _is_exact(node: tree.Number) -> bool:
    """Is this literal the same in either precision?"""
    return _SINGLE.read(node.digits) == float(node.digits)


def _is_positive(value: Expr) -> bool:
    return isinstance(value, ast.Constant) and bool(value.value)  # A literal has no sign.
