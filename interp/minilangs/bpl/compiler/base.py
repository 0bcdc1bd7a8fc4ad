"""BPL's meaning, as Python code.

Where variables are kept is left to the two subclasses: `fast.py` for speed, and `observed.py`
for the stepper and the debugger.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from minilangs.bpl import tree
from minilangs.common.limits import COLLECTION
from minilangs.compiling.arithmetic import division, product
from minilangs.compiling.codegen import Code, Expr
from minilangs.syntax.tree import Node

if TYPE_CHECKING:
    from minilangs.bpl.engine import BPLEngine


class Compiler:
    def __init__(self, engine: BPLEngine) -> None:
        self.engine = engine
        self.code = Code(engine)

    # Variables and calls, which each subclass has in its own way

    def function(self, node: tree.Function) -> Any:
        raise NotImplementedError

    def declare(self, node: tree.VarDef) -> None:
        """Declare a variable of the outermost frame."""
        raise NotImplementedError

    def read(self, use: tree.Var) -> Expr:
        raise NotImplementedError

    def write(self, use: tree.Var, value: Expr) -> None:
        raise NotImplementedError

    def callee(self, name: str, count: int) -> Expr:
        raise NotImplementedError

    def step(self, node: Node) -> None:
        """Mark a place where a debugger can stop."""

    # Commands

    def chunk(self, commands: Iterator[Node]) -> Any:
        """Compile a cell's commands into a function that gives the value to show."""
        result = self.code.expr("NOTHING")
        for command in commands:
            if isinstance(command, tree.Shown):
                self.step(command)
                result = self.expression(command.value)
            else:
                self.commands((command,))
        return self.code.finish(result)

    def start(self, main: tree.Function) -> Any:
        zeros = [self.code.constant(0) for _ in main.parameters]
        return self.code.finish(self.code.call(self.callee("main", len(zeros)), zeros))

    def commands(self, nodes: tuple[Node, ...]) -> None:
        code = self.code
        for node in nodes:
            self.step(node)
            with code.scratch():
                match node:
                    case tree.Attr(target, value):
                        self.write(target, self.expression(value))
                    case tree.If(test, then, otherwise):
                        with code.when(self.expression(test)):
                            self.commands(then)
                        if otherwise:
                            with code.otherwise():
                                self.commands(otherwise)
                    case tree.VarDef():
                        self.declare(node)
                    case _:
                        code.discard(self.expression(node))

    def blank(self, node: tree.VarDef) -> Expr:
        """Give a new variable's value."""
        code = self.code.at(node)
        if node.size is None:
            return code.constant(0)
        if node.size > COLLECTION.most:
            return code.expr("limit.check(size)", limit=COLLECTION, size=node.size)
        return code.expr("[0] * size", size=node.size)

    # Expressions

    def expression(self, node: Node) -> Expr:
        code = self.code
        match node:
            case tree.Number(value):
                return code.constant(value)
            case tree.Var():
                return self.read(node)
            case tree.Funcall(name, arguments):
                values = code.in_order(self.expression, arguments)
                code.at(node)
                if name == "print" and len(values) == 1:
                    return code.expr("engine.print(a)", a=values[0])
                return code.call(self.callee(name, len(values)), values)
        assert isinstance(node, tree.Operation)
        a, b = code.in_order(self.expression, (node.left, node.right))
        code.at(node)
        if node.operator == "*":
            return product(code, a, b)
        if node.operator == "/":
            a, b = code.simple(a), code.simple(b)
            return division(code, "/", a, b, code.expr("divide(a, b)", a=a, b=b))
        return code.expr(f"a {node.operator} b", a=a, b=b)
