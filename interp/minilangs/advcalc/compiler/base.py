"""AdvCalc's meaning, as Python code.

Where names are kept is left to the two subclasses: `fast.py` for speed, and `observed.py` for
the stepper and the debugger.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from minilangs.advcalc import tree
from minilangs.compiling.codegen import Code, Expr
from minilangs.syntax.tree import Node

if TYPE_CHECKING:
    from minilangs.advcalc.engine import CalcEngine


# Python's `==` would take a function without complaint; `<=` does not.
_EQUALITY = {"=": "a <= b <= a", "!=": "not a <= b <= a"}


class Compiler:
    def __init__(self, engine: CalcEngine) -> None:
        self.engine = engine
        self.code = Code(engine)

    # Names, which each subclass keeps in its own way

    def read(self, node: tree.Var) -> Expr:
        raise NotImplementedError

    def define(self, node: tree.Def | tree.DefFunction, value: Expr) -> None:
        raise NotImplementedError

    def block(self, node: tree.Block) -> Expr:
        raise NotImplementedError

    def closure(self, node: tree.DefFunction) -> Expr:
        raise NotImplementedError

    def callee(self, node: tree.Call) -> Expr:
        return self.read(node.function)

    def step(self, node: Node) -> None:
        """Mark a place where a debugger can stop."""

    # Items

    def chunk(self, items: Iterator[Node], last: Node | None) -> Any:
        """Compile top-level items into a function that prints their values, and gives `last`'s."""
        code = self.code
        for item in items:
            with code.scratch():
                value = self.item(item)
                if item is last:
                    return code.finish(code.expr("engine.shown(a, node)", a=value, node=item))
                code.emit("engine.print(a, node)", a=value, node=item)
        return code.finish(code.expr("NOTHING"))

    def items(self, nodes: tuple[Node, ...]) -> Expr:
        for node in nodes[:-1]:
            with self.code.scratch():
                self.code.discard(self.item(node))
        return self.item(nodes[-1])

    def item(self, node: Node) -> Expr:
        self.step(node)
        match node:
            case tree.Def(_, right):
                value: Expr = self.code.temp(self.expression(right))
            case tree.DefFunction():
                value = self.closure(node)
            case _:
                return self.expression(node)
        self.define(node, value)
        return value

    # Expressions

    def expression(self, node: Node) -> Expr:
        return self.code.small(self.value(node))

    def value(self, node: Node) -> Expr:
        code = self.code
        match node:
            case tree.Number(digits):
                return self.engine.literal(code, digits)
            case tree.Var():
                return self.read(node)
            case tree.Binary():
                return self.operation(node)
            case tree.Negate(operand):
                value = self.expression(operand)
                return code.at(node).expr("-a", a=value)
            case tree.Call(_, arguments):

                def part(which: Node) -> Expr:
                    return self.callee(node) if which is node else self.expression(which)

                function, *values = code.in_order(part, (node, *arguments))
                return code.at(node).call(function, values)
            case tree.If(test, then, otherwise):
                result = code.temp()
                with code.when(self.expression(test)):
                    code.assign(result, self.item(then))
                with code.otherwise():
                    code.assign(result, self.item(otherwise))
                return result
        assert isinstance(node, tree.Block)
        return self.block(node)

    def operation(self, node: tree.Binary) -> Expr:
        code, sign = self.code, node.operator
        a, b = code.in_order(self.expression, (node.left, node.right))
        code.at(node)
        if sign in ("/", "%", *_EQUALITY):
            a, b = code.simple(a), code.simple(b)
        if sign == "%":  # A remainder is always exact.
            return code.expr("a % b if a > 0.0 and b > 0.0 else remainder(a, b)", a=a, b=b)
        if sign == "/":
            return self.rounded(code.expr("a / b if b else divide_by_zero(a, b)", a=a, b=b))
        result = code.expr(_EQUALITY.get(sign, f"a {sign} b"), a=a, b=b)
        return self.rounded(result) if sign in ("+", "-", "*") else result

    def rounded(self, value: Expr) -> Expr:
        self.code.emit("slot[0] = value", value=value)
        return self.code.expr("slot[0]")
