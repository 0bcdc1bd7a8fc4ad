"""miniElixir's meaning, as Python code.

Where names are kept is left to the two subclasses: `fast.py` for speed, and `observed.py` for
the stepper and the debugger.
"""

from __future__ import annotations

from contextlib import AbstractContextManager
from typing import TYPE_CHECKING, Any

from minilangs.compiling.codegen import Code, Expr
from minilangs.minielixir import tree
from minilangs.minielixir.values import EMPTY, NIL, atom, string
from minilangs.syntax.tree import Node

if TYPE_CHECKING:
    from minilangs.minielixir.engine import ElixirEngine


COMPARISONS = ("<", ">", "<=", ">=", "==", "!=")
_OPERATIONS = {
    "+": "a + b",
    "-": "a - b",
    "*": "bounded(a * b)",
    "/": "divide(a, b)",
    "<>": "join_strings(a, b)",
    "++": "concatenate(a, b)",
    "--": "subtract(a, b)",
}


class Compiler:
    def __init__(self, engine: ElixirEngine) -> None:
        self.engine = engine
        self.code = Code(engine)

    # Names, which each subclass keeps in its own way

    def read(self, name: tree.Name) -> Expr:
        raise NotImplementedError

    def bind(self, name: tree.Name, value: Expr, node: Node) -> None:
        raise NotImplementedError

    def scope(
        self, node: Node, block: tree.Block, names: dict[str, Expr], result: Expr | None
    ) -> AbstractContextManager[None]:
        """Open the scope of a block, with its first bindings."""
        raise NotImplementedError

    def callee(self, node: tree.Invoke, tested: bool) -> Expr:
        """Give the Python function to call; if the call is wrong, one that says so."""
        raise NotImplementedError

    def step(self, node: Node) -> None:
        """Mark a place where a debugger can stop."""

    # Sequences

    def function(self, node: tree.Fn) -> Any:
        code = self.code
        parameters = [code.local(parameter.name) for parameter in node.parameters]
        names: dict[str, Expr] = {
            name.name: local for name, local in zip(node.parameters, parameters, strict=True)
        }
        result = code.temp()
        with self.scope(node, node.body, names, result):
            self.block(node.body, result)
        return code.finish(result, parameters)

    def block(self, block: tree.Block, result: Expr) -> None:
        if not block.expressions:
            self.code.assign(result, NIL)
        for node in block.expressions:
            match node:
                case tree.Assign(tree.Name() as name, value) if node is not block.expressions[-1]:
                    self.step(node)
                    with self.code.scratch():  # Its value is not needed again.
                        self.bind(name, self.tested(value), node)
                case _:
                    self.statement(node, result)

    def statement(self, node: Node, result: Expr) -> None:
        self.step(node)
        with self.code.scratch():
            self.into(result, node)

    def into(self, result: Expr, node: Node) -> None:
        """Compile a node whose value goes straight into a local."""
        match node:
            case tree.If(condition, then, otherwise):
                self.choice(node, self.test(condition), then, otherwise, result)
            case tree.Unless(condition, body):
                false = self.code.expr("not test", test=self.test(condition))
                self.choice(node, false, body, None, result)
            case tree.Cond(clauses):
                self.clauses(clauses, 0, result)
            case _:
                self.code.assign(result, self.expression(node))

    def choice(
        self, node: Node, test: Expr, then: tree.Block, other: tree.Block | None, result: Expr
    ) -> None:
        with self.code.when(test), self.scope(node, then, {}, result):
            self.block(then, result)
        with self.code.otherwise():
            if other is None:
                self.code.assign(result, NIL)
                return
            with self.scope(node, other, {}, result):
                self.block(other, result)

    def clauses(self, clauses: tuple[tree.Clause, ...], index: int, result: Expr) -> None:
        if index == len(clauses):
            self.code.assign(result, NIL)
            return
        self.step(clauses[index].condition)
        with self.code.scratch():
            test = self.test(clauses[index].condition)
            with self.code.when(test):
                self.statement(clauses[index].result, result)
        with self.code.otherwise():
            self.clauses(clauses, index + 1, result)

    def comprehension(self, node: tree.For) -> Expr:
        code = self.code
        source = self.expression(node.source)
        items = code.temp(code.at(node).expr("iterated(source)", source=source))
        results, item = code.temp(code.expr("[]")), code.local(node.variable.name)
        with code.each(item, items), self.scope(node, node.body, {node.variable.name: item}, None):
            self.filtered(node, 0, results)
        return code.expr("stretch(results)", results=results)

    def filtered(self, node: tree.For, index: int, results: Expr) -> None:
        if index < len(node.filters):
            with self.code.when(self.test(node.filters[index])):
                self.filtered(node, index + 1, results)
            return
        value = self.code.temp()
        self.block(node.body, value)
        self.code.emit("results.append(value)", results=results, value=value)

    # Expressions

    def expression(self, node: Node, tested: bool = False) -> Expr:
        """Compile a node for its value. In a `tested` place, `hd` of an empty list is `:error`."""
        return self.code.small(self.value(node, tested))

    def tested(self, node: Node) -> Expr:
        return self.expression(node, tested=True)

    def value(self, node: Node, tested: bool) -> Expr:
        code = self.code
        match node:
            case tree.Int(number):
                return code.constant(number)
            case tree.Name(name):
                anonymous = name.startswith("_")
                return code.at(node).expr("refuse_anonymous()") if anonymous else self.read(node)
            case tree.Binary(operator) if operator in COMPARISONS:
                return code.expr("TRUE if test else FALSE", test=self.comparison(node))
            case tree.Binary("&&" | "||"):
                return self.logic(node)
            case tree.Binary():
                return self.operation(node)
            case tree.Invoke():
                return self.invoke(node, tested)
            case tree.Assign(target, right):
                value = code.temp(self.tested(right))
                for name_node, part in self.matches(target, value, node):
                    self.bind(name_node, part, node)
                return value
            case tree.String(text):
                return code.constant(string(text))
            case tree.Atom(name):
                return code.constant(atom(name))
            case tree.Native(name):
                return code.constant(self.engine.natives.table[name])
            case tree.Prefix("!", operand):
                return code.expr("FALSE if test else TRUE", test=self.test(operand))
            case tree.Prefix("-", operand):
                negated = self.expression(operand)
                return code.at(node).expr("-a", a=negated)
            case tree.List(()):
                return code.constant(EMPTY)
            case tree.List(items):
                return code.expr("stretch(items)", items=code.list_of(self.expression, items))
            case tree.Tuple(pairs):
                parts = [part for pair in pairs for part in (pair.key, pair.value)]
                return code.expr("tuple_of(parts)", parts=code.list_of(self.expression, parts))
            case tree.For():
                return self.comprehension(node)
            case tree.Fn():
                return code.expr("Function(d)", d=self.engine.definitions[node])
        result = code.temp()
        Compiler.into(self, result, node)
        return result

    def test(self, node: Node) -> Expr:
        """Compile a node for its truth: all but `:false` and `:nil` are true."""
        value = self.code.simple(self.expression(node))
        return self.code.expr("a is not FALSE and a is not NIL", a=value)

    def comparison(self, node: tree.Binary) -> Expr:
        """Give Python's True or False."""
        code, sides = self.code, (node.left, node.right)
        a, b = code.in_order(
            self.tested if node.operator in ("==", "!=") else self.expression, sides
        )
        return code.at(node).expr(f"a {node.operator} b", a=a, b=b)

    def logic(self, node: tree.Binary) -> Expr:
        code = self.code
        result = code.temp(self.expression(node.left))
        false = code.expr("a is FALSE or a is NIL or a is ERROR", a=result)
        with code.when(false if node.operator == "||" else code.expr("not a", a=false)):
            code.assign(result, self.expression(node.right))
        return result

    def operation(self, node: tree.Binary) -> Expr:
        a, b = self.code.in_order(self.expression, (node.left, node.right))
        return self.code.at(node).expr(_OPERATIONS[node.operator], a=a, b=b)

    def invoke(self, node: tree.Invoke, tested: bool) -> Expr:
        def part(which: Node) -> Expr:
            return self.callee(node, tested) if which is node else self.expression(which)

        function, *arguments = self.code.in_order(part, (node, *node.arguments))
        return self.code.at(node).call(function, arguments)

    def matches(self, target: Node, value: Expr, node: Node) -> list[tuple[tree.Name, Expr]]:
        """Take a value apart by a pattern. Nothing is bound until all of it has matched."""
        code = self.code.at(node)
        match target:
            case tree.Name():
                return [(target, value)]
            case tree.List(items):
                parts = [code.temp() for _ in items]
                code.unpack(parts, self.matched(value, len(items)))
                pairs = zip(items, parts, strict=True)
                return [found for item, part in pairs for found in self.matches(item, part, node)]
        code.emit("refuse_target(target)", target=target)
        return []

    def matched(self, value: Expr, size: int) -> Expr:
        return self.code.expr("matched(a, size)", a=value, size=size)
