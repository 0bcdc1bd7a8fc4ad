"""miniDart's meaning, as Python code.

Here every operation is a call to `operators.py`. `fast.py` replaces the calls where it knows the
types, and `observed.py` adds the probes; each keeps the variables in its own way.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

from minilangs.compiling.codegen import Code, Expr
from minilangs.minidart import tree
from minilangs.minidart.parser import RELATIONS
from minilangs.minidart.values import FALSE, TRUE
from minilangs.syntax.tree import Node

if TYPE_CHECKING:
    from minilangs.minidart.engine import DartEngine


_SPECIAL_ELEMENTS = (tree.Spread, tree.IfElement, tree.ForElement)


class Compiler:
    def __init__(self, engine: DartEngine) -> None:
        self.engine = engine
        self.code = Code(engine)
        self.result = self.code.temp(self.code.expr("NOTHING"))

    def chunk(self, commands: Iterator[Node]) -> Any:
        """Compile top-level commands into a function that gives the value to show."""
        for command in commands:
            self.command(command)
        return self.code.finish(self.result)

    # Variables, which each subclass keeps in its own way

    def read(self, name: tree.Name) -> Expr:
        raise NotImplementedError

    def write(self, node: Node, name: str, value: Expr) -> None:
        """Store without any check."""
        raise NotImplementedError

    def store(self, name: tree.Name, value: Expr, source: Node | None) -> None:
        """Store a value, which comes from the expression `source` if there is one."""
        checked = self.code.at(name).expr("variables.checked(name, a)", name=name.name, a=value)
        self.write(name, name.name, checked)

    def declare(self, node: tree.Declarator) -> None:
        code = self.code
        if node.value:
            value = self.expression(node.value)
            self.write(
                node, node.name, code.at(node).expr("variables.initial(d, a)", d=node, a=value)
            )
        else:
            with code.when(code.expr("variables.replaces(d)", d=node)):
                self.write(node, node.name, code.expr("variables.blank(d)", d=node))

    def step(self, node: Node) -> None:
        """Mark a place where a debugger can stop."""

    def perhaps(self, compile_part: Callable[[], Any]) -> Any:
        """Compile something that may not run."""
        return compile_part()

    # Commands

    def command(self, node: Node) -> None:
        if not isinstance(node, tree.Block | tree.While | tree.DoWhile):
            self.step(node)
        with self.code.scratch():
            self.perform(node)

    def perform(self, node: Node) -> None:
        code = self.code
        match node:
            case tree.Assign(None, tree.Increment() as increment):
                self.increment(increment, used=False)
            case tree.Assign(None, value):
                code.discard(self.expression(value))
            case tree.Assign():
                self.assign(node)
            case tree.Block(commands):
                for command in commands:
                    self.command(command)
            case tree.Decl(declarators):
                for declarator in declarators:
                    with code.scratch():
                        self.declare(declarator)
            case tree.Print(value):
                printed = self.expression(value) if value else ""
                code.at(node).emit("engine.print(a)", a=printed)
            case tree.Assert(condition, message):
                with code.when(code.expr("not a", a=self.test(condition, node))):
                    text = self.perhaps(lambda: self.expression(message) if message else "not true")
                    code.at(node).emit("engine.print(a, 'assert: ')", a=text)
            case tree.If():
                self.choice(node, self.command)
            case tree.While(condition, body):
                with code.at(node).forever():
                    self.leave_unless(condition, node)
                    self.perhaps(lambda: self.command(body))
            case tree.DoWhile(body, condition):
                with code.at(node).forever():
                    self.command(body)
                    self.leave_unless(condition, node)
            case tree.For():
                self.repeat(node, self.command)
            case tree.Shown(value):
                code.assign(self.result, self.expression(value))

    def assign(self, node: tree.Assign) -> None:
        code = self.code
        match node.target:
            case tree.Name() as name:
                self.store(name, self.expression(node.value), node.value)
            case tree.Index(base, index) as target:
                value, *place = self.operands(node.value, base, index)
                self.store_element(target, place[0], place[1], value)
            case target:
                code.discard(self.expression(node.value))
                code.at(node).emit("refuse_target('=', target)", target=target)

    def choice(self, node: tree.If | tree.IfElement, branch: Callable[[Node], None]) -> None:
        with self.code.when(self.test(node.condition, node)):
            self.perhaps(lambda: branch(node.then))
        if otherwise := node.otherwise:
            with self.code.otherwise():
                self.perhaps(lambda: branch(otherwise))

    def leave_unless(self, condition: Node, loop: Node) -> None:
        self.step(condition)
        self.code.emit("if not test: break", test=self.test(condition, loop))

    def repeat(self, node: tree.For | tree.ForElement, body: Callable[[Node], None]) -> None:
        code = self.code
        source, item = self.expression(node.source), code.temp()

        def turn() -> None:
            self.store(node.variable, item, None)
            body(node.body)

        with code.each(item, code.at(node).expr("iterated(a, 'for')", a=source)):
            self.perhaps(turn)

    # Expressions

    def expression(self, node: Node) -> Expr:
        return self.code.small(self.value(node))

    def operands(self, *nodes: Node) -> list[Expr]:
        """Evaluate nodes now, in order, so that their values can be used in any way."""
        return [self.code.simple(value) for value in self.code.in_order(self.expression, nodes)]

    def value(self, node: Node) -> Expr:
        code = self.code
        match node:
            case tree.Name():
                return self.read(node)
            case tree.Const(bool(flag)):
                return code.constant(TRUE if flag else FALSE)
            case tree.Const(constant):
                return code.constant(constant)
            case tree.Binary("??", left, right):
                result = code.temp(self.expression(left))
                with code.when(code.expr("a is None", a=result)):
                    code.assign(result, self.perhaps(lambda: self.expression(right)))
                return result
            case tree.Binary("+" | "-" | "*" | "/" | "%"):
                return self.arithmetic(node)
            case tree.Binary() | tree.Prefix("!"):
                return code.expr("TRUE if test else FALSE", test=self.logic(node))
            case tree.Prefix(_, operand):
                return code.expr("-a", a=self.integer(self.expression(operand), operand, node))
            case tree.Index():
                return self.element(node, *self.operands(node.base, node.index))
            case tree.Increment():
                return self.increment(node, used=True)
            case tree.Function():
                return self.function(node, self.expression(node.argument))
            case tree.List():
                return self.list_(node)
            case tree.Map():
                return self.map_(node)
        raise AssertionError(type(node))

    def test(self, node: Node, user: Node) -> Expr:
        """Give Python's True or False. Any other value is an error of `user`, which needs it."""
        value = self.expression(node)
        return self.code.at(user).expr("truth(a, word)", a=value, word=user.mark.excerpt)

    def logic(self, node: tree.Binary | tree.Prefix) -> Expr:
        """Give Python's True or False, for an operator whose result is a boolean."""
        code = self.code
        if isinstance(node, tree.Prefix):
            return code.expr("not a", a=self.test(node.operand, node))
        if node.operator in RELATIONS:
            return self.equality(node) if node.operator in ("==", "!=") else self.arithmetic(node)
        word, left = "and" if node.operator == "&&" else "or", self.test(node.left, node)
        return code.short_circuit(
            left, word, lambda: self.perhaps(lambda: self.test(node.right, node))
        )

    def equality(self, node: tree.Binary) -> Expr:
        a, b = self.code.in_order(self.expression, (node.left, node.right))
        equal = self.code.at(node).expr("engine.equal(a, b, node)", a=a, b=b, node=node)
        return equal if node.operator == "==" else self.code.expr("not a", a=equal)

    def arithmetic(self, node: tree.Binary) -> Expr:
        return self.checked_arithmetic(
            node, *self.code.in_order(self.expression, (node.left, node.right))
        )

    def checked_arithmetic(self, node: tree.Binary, a: Expr, b: Expr) -> Expr:
        text = "add(a, b)" if node.operator == "+" else "on_integers(sign, a, b)"
        return self.code.at(node).expr(text, sign=node.operator, a=a, b=b)

    def integer(self, value: Expr, source: Node, user: Node) -> Expr:
        """Check that the value of `source` is an integer, as the operator `user` needs."""
        return self.code.at(user).expr("an_integer(a, sign)", a=value, sign=user.mark.excerpt)

    def increment(self, node: tree.Increment, used: bool) -> Expr:
        code, target = self.code, node.target
        if isinstance(target, tree.Name):
            old = self.expression(target)
        elif isinstance(target, tree.Index):
            base, index = self.operands(target.base, target.index)
            old = self.element(target, base, index)
        else:
            code.at(node).emit("refuse_target(sign, a)", sign=node.operator, a=target)
            return code.constant(None)
        old = self.integer(old, target, node)
        if used and not node.before:
            old = code.temp(old)
        new = code.expr("a + 1" if node.operator == "++" else "a - 1", a=old)
        if (used and node.before) or isinstance(target, tree.Index):
            new = code.temp(new)
        if isinstance(target, tree.Name):
            self.store(target, new, node)
        else:
            self.store_element(target, base, index, new)
        return new if node.before else old

    def function(self, node: tree.Function, argument: Expr) -> Expr:
        function = self.engine.builtins[node.name]
        return self.code.at(node).expr("function(a)", function=function, a=argument)

    # Lists and maps

    def element(self, node: tree.Index, base: Expr, index: Expr) -> Expr:
        return self.code.at(node).expr("element(a, i)", a=base, i=index)

    def store_element(self, node: tree.Index, base: Expr, index: Expr, value: Expr) -> None:
        self.code.at(node).emit("store_element(a, i, value)", a=base, i=index, value=value)

    def list_(self, node: tree.List) -> Expr:
        code = self.code
        if not any(isinstance(element, _SPECIAL_ELEMENTS) for element in node.elements):
            return code.list_of(self.expression, node.elements)
        result = code.temp(code.expr("[]"))

        def gather(element: Node) -> None:
            with code.scratch():
                match element:
                    case tree.IfElement():
                        self.choice(element, gather)
                    case tree.ForElement():
                        self.repeat(element, gather)
                        code.at(element).emit("within_limit(result)", result=result)
                    case tree.Spread(source):
                        items = self.expression(source)
                        code.at(element).emit(
                            "result.extend(iterated(a, '...')); within_limit(result)",
                            result=result,
                            a=items,
                        )
                    case _:
                        code.emit("result.append(a)", result=result, a=self.expression(element))

        for element in node.elements:
            gather(element)
        return result

    def map_(self, node: tree.Map) -> Expr:
        code = self.code
        result = code.temp(code.expr("{}"))
        for entry in node.entries:
            with code.scratch():
                key, value = self.operands(entry.key, entry.value)
                if not (isinstance(entry.key, tree.Const) and entry.key.value is not None):
                    key = code.at(entry).expr("as_key(key)", key=key)
                code.assign(code.expr("result[key]", result=result, key=key), value)
        return result
