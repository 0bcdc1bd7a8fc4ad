"""miniElixir's control as Python code: sequences, choices, comprehensions, patterns and calls."""

from collections.abc import Callable, Iterable
from types import FunctionType

from minilangs.compiling.codegen import Code, Expr, is_fixed
from minilangs.minielixir import tree
from minilangs.minielixir.compiler.binding import Bindings
from minilangs.minielixir.compiler.linker import Linker
from minilangs.minielixir.compiler.operations import COMPARISONS, Operations, literal
from minilangs.minielixir.compiler.resolver import Resolution
from minilangs.minielixir.values import FALSE, NIL, TRUE
from minilangs.syntax.tree import Node


class Generator:
    """Writes one Python function: for a `fn`, or for some top-level expressions."""

    def __init__(
        self, code: Code, linker: Linker, resolution: Resolution, function: tree.Fn | None
    ) -> None:
        self.code = code
        self.linker = linker
        self.bindings = Bindings(code, linker, resolution, function)
        self.operations = Operations(
            code, linker.natives, self.expression, self.tested, resolution.numeric
        )

    # Sequences

    def chunk(self, nodes: Iterable[Node]) -> Callable[[], object]:
        result = self.code.temp()
        for node in nodes:
            self.into(result, node)
        return self.code.finish(result)

    def function(self, node: tree.Fn) -> FunctionType:
        code = self.code
        parameters = [code.local(parameter.name) for parameter in node.parameters]
        names: dict[str, Expr] = {
            name.name: local for name, local in zip(node.parameters, parameters, strict=True)
        }
        result = code.temp()
        with self.bindings.scope(node.body, names):
            self.block(node.body, result)
        return code.finish(result, parameters)

    def block(self, block: tree.Block, result: Expr) -> None:
        if not block.expressions:
            self.code.assign(result, NIL)
        for node in block.expressions:
            if isinstance(node, tree.Assign) and node is not block.expressions[-1]:
                with self.code.scratch():
                    self.unused_assignment(node)
            else:
                self.into(result, node)

    def unused_assignment(self, node: tree.Assign) -> None:
        """Compile a `=` whose value is not needed again."""
        match node:
            case tree.Assign(tree.Name(name), value):
                self.bindings.bind(name, self.tested(value))
            case tree.Assign(
                tree.List([tree.Name(key), tree.Name(value)]),
                tree.Invoke(tree.Native("hd"), [_]) as call,
            ):
                parts = self.code.temp(), self.code.temp()
                self.code.unpack(parts, self.operations.first_pair(node, call))
                self.bindings.bind(key, parts[0])
                self.bindings.bind(value, parts[1])
            case _:
                self.expression(node)

    def into(self, result: Expr, node: Node) -> None:
        """Compile a node whose value goes straight into a local."""
        with self.code.scratch():
            match node:
                case tree.If(condition, then, otherwise):
                    self.choice(self.test(condition), then, otherwise, result)
                case tree.Unless(condition, body):
                    self.choice(self.code.expr("not a", a=self.test(condition)), body, None, result)
                case tree.Cond(clauses):
                    self.clauses(clauses, 0, result)
                case tree.Binary("&&", left, right) if _is_boolean(left):
                    with self.code.when(self.test(left)):
                        self.into(result, right)
                    with self.code.otherwise():
                        self.code.assign(result, FALSE)
                case tree.Binary("||", left, right) if _is_boolean(left):
                    with self.code.when(self.test(left)):
                        self.code.assign(result, TRUE)
                    with self.code.otherwise():
                        self.into(result, right)
                case _:
                    self.code.assign(result, self.expression(node))

    def choice(self, test: Expr, then: tree.Block, other: tree.Block | None, result: Expr) -> None:
        with self.code.when(test), self.bindings.scope(then, {}):
            self.block(then, result)
        with self.code.otherwise():
            if other is None:
                self.code.assign(result, NIL)
                return
            with self.bindings.scope(other, {}):
                self.block(other, result)

    def clauses(self, clauses: tuple[tree.Clause, ...], index: int, result: Expr) -> None:
        if index == len(clauses):
            self.code.assign(result, NIL)
            return
        with self.code.scratch(), self.code.when(self.test(clauses[index].condition)):
            self.into(result, clauses[index].result)
        with self.code.otherwise():
            self.clauses(clauses, index + 1, result)

    def comprehension(self, node: tree.For) -> Expr:
        code = self.code
        items = code.temp(self.operations.iterated(node))
        results, item = code.temp(code.expr("[]")), code.local(node.variable.name)
        with code.each(item, items), self.bindings.scope(node.body, {node.variable.name: item}):
            self.filtered(node, 0, results)
        return self.operations.gathered(results)

    def filtered(self, node: tree.For, index: int, results: Expr) -> None:
        if index < len(node.filters):
            with self.code.when(self.test(node.filters[index])):
                self.filtered(node, index + 1, results)
            return
        value: Expr = self.code.temp()
        if len(node.body.expressions) == 1:
            value = self.expression(node.body.expressions[0])
        else:
            self.block(node.body, value)
        self.code.emit("results.append(value)", results=results, value=value)

    # Expressions

    def expression(self, node: Node, tested: bool = False) -> Expr:
        """Compile a node for its value. In a `tested` place, `hd` of an empty list is `:error`."""
        return self.code.small(self.value(node, tested))

    def tested(self, node: Node) -> Expr:
        return self.expression(node, tested=True)

    def value(self, node: Node, tested: bool) -> Expr:
        code, operations = self.code, self.operations
        match node:
            case tree.Name():
                return self.bindings.read(node)
            case tree.Int() | tree.String() | tree.Atom() | tree.List(()):
                return code.constant(literal(node))
            case tree.Native(name):
                return code.constant(self.linker.natives.table[name])
            case tree.Binary(operator) if operator in COMPARISONS:
                return code.expr("TRUE if test else FALSE", test=operations.comparison(node))
            case tree.Binary("&&" | "||"):
                return self.logic(node)
            case tree.Binary():
                return operations.binary(node)
            case tree.Invoke():
                return operations.native_call(node, tested) or self.invoke(node, tested)
            case tree.Assign(target, right):
                value = self.tested(right)
                value = value if is_fixed(value) else code.temp(value)
                for name, part in self.matches(target, value, node):
                    self.bindings.bind(name, part)
                return value
            case tree.Prefix("!", operand):
                return code.expr("FALSE if test else TRUE", test=self.test(operand))
            case tree.Prefix(_, operand):
                negated = self.expression(operand)
                return code.at(node).expr("-a", a=negated)
            case tree.List():
                return operations.list_(node, often=self.bindings.current is not None)
            case tree.Tuple():
                return operations.tuple_(node)
            case tree.For():
                return self.comprehension(node)
            case tree.Fn():
                return code.expr("Function(node, None, f)", node=node, f=self.linker.function(node))
        result = code.temp()
        self.into(result, node)
        return result

    def test(self, node: Node) -> Expr:
        """Compile a node for its truth. One that gives only `:true` or `:false` uses Python's."""
        code = self.code
        match node:
            case tree.Binary(operator) if operator in COMPARISONS:
                return code.small(self.operations.comparison(node))
            case tree.Binary("&&" | "||" as operator, left, right) if _is_boolean(left):
                word = "and" if operator == "&&" else "or"
                first = self.test(left)
                return code.small(code.short_circuit(first, word, lambda: self.test(right)))
            case tree.Prefix("!", operand):
                return code.small(code.expr("not test", test=self.test(operand)))
            case tree.Atom(name):
                return code.constant(name not in (":false", ":nil"))
        return code.expr("a is not FALSE and a is not NIL", a=code.simple(self.expression(node)))

    def logic(self, node: tree.Binary) -> Expr:
        code = self.code
        result = code.temp(self.expression(node.left))
        false = code.expr("a is FALSE or a is NIL or a is ERROR", a=result)
        with code.when(false if node.operator == "||" else code.expr("not a", a=false)):
            code.assign(result, self.expression(node.right))
        return result

    def matches(self, target: Node, value: Expr, node: Node) -> list[tuple[str, Expr]]:
        """Take a value apart by a pattern. Nothing is bound until all of it has matched."""
        code = self.code.at(node)
        match target:
            case tree.Name(name):
                return [(name, value)]
            case tree.List(items):
                parts = [code.temp() for _ in items]
                code.unpack(parts, self.operations.matched(value, len(items)))
                pairs = zip(items, parts, strict=True)
                return [found for item, part in pairs for found in self.matches(item, part, node)]
        code.emit("raise bad_target(target)", target=target)
        return []

    # Calls

    def invoke(self, node: tree.Invoke, tested: bool) -> Expr:
        def part(which: Node) -> Expr:
            return self.callee(node, tested) if which is node else self.expression(which)

        function, *arguments = self.code.in_order(part, (node, *node.arguments))
        return self.code.at(node).call(function, arguments)

    def callee(self, node: tree.Invoke, tested: bool) -> Expr:
        """Give the Python function to call; if the call is wrong, one that says so."""
        code, count = self.code, len(node.arguments)
        match node.function:
            case tree.Name(name) if self.bindings.is_top_level_only(name):
                return code.at(node.function).shared(self.linker.link(name, count, tested))
        return code.expr(
            "type(f) is Function and f.arity == count and f.code"
            " or linker.callee(f, count, tested)",
            f=code.simple(self.expression(node.function)),
            count=count,
            tested=tested,
        )


def _is_boolean(node: Node, depth: int = 20) -> bool:
    match node:
        case tree.Binary("&&" | "||", left, right):
            return depth > 0 and _is_boolean(left, depth - 1) and _is_boolean(right, depth - 1)
        case tree.Binary(operator) | tree.Prefix(operator):
            return operator in COMPARISONS or operator == "!"
    return False
