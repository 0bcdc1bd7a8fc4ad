"""BPL as Python code: variables in Python locals, and dynamic scope by shallow binding.

If some function takes a name from its callers, a global always points to the newest variable of
that name: each call that declares it saves the old one, and puts it back when it returns. A
scalar is then a `Box`, and an array a Python list. Using the wrong kind, or a name that is not
there, makes Python raise an exception of its own, which the driver puts into words.
"""

from collections.abc import Callable, Iterable
from typing import NoReturn

from minilangs.bpl import tree
from minilangs.bpl.compiler.resolver import Uses
from minilangs.bpl.values import Value, misuse
from minilangs.common.limits import COLLECTION
from minilangs.compiling.arithmetic import division, product
from minilangs.compiling.assumptions import Assumptions
from minilangs.compiling.codegen import Code, Expr
from minilangs.syntax.tree import Node


class Box:
    """A scalar variable that other calls can see, and so change."""

    __slots__ = ("value",)
    value: int


def variable_key(name: str) -> str:
    return f"variable {name}"


def function_key(name: str, count: int) -> str:
    """A call with the wrong count finds no such global, so a right one needs no check."""
    return f"function {name} {count}"


def refuse(use: tree.Var, variable: Value) -> NoReturn:
    raise misuse(use, variable) or AssertionError(use.name)


class Generator:
    """Writes one Python function: for one of BPL's, or for some commands of a cell."""

    def __init__(self, code: Code) -> None:
        self.code = code
        self.own: dict[str, Expr] = {}
        self.sizes: dict[str, int] = {}  # of the function's own arrays
        self.boxes: set[str] = set()

    def chunk(self, commands: Iterable[Node]) -> Callable[[], object]:
        """Compile a cell's commands into a function that gives the value to show."""
        result = self.code.expr("NOTHING")
        for command in commands:
            if isinstance(command, tree.Shown):
                result = self.expression(command.value)
            else:
                self.commands((command,))
        return self.code.finish(result)

    def function(self, node: tree.Function, free: Assumptions) -> Callable[..., int]:
        """`free` has the names that some function takes from its callers."""
        code, uses = self.code, Uses(node)
        parameters = [code.local(parameter.name) for parameter in node.parameters]
        self.own = {p.name: local for p, local in zip(node.parameters, parameters, strict=True)}
        self.own["ret"] = code.local("ret")
        if "ret" in uses.read_first:
            code.assign(self.own["ret"], 0)
        saved = []
        for variable in node.variables:
            seen = uses.calls and free.holds(variable.name, node)
            local = self.create(variable, seen, variable.name in uses.read_first)
            if seen:
                shared = self.shared(variable.name)
                saved.append((shared, code.temp(shared)))
                code.assign(shared, local)
        self.commands(node.body)
        # An error skips this; the driver then puts the outermost frame's variables back.
        for shared, old in saved:
            code.assign(shared, old)
        return code.finish(self.own["ret"], parameters)

    # Commands

    def commands(self, nodes: tuple[Node, ...]) -> None:
        code = self.code
        for node in nodes:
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
                        code.emit("driver.declare(node)", node=code.constant(node))
                    case _:
                        code.discard(self.expression(node))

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
                    return code.expr("evaluator.print(a)", a=values[0])
                return code.call(code.shared(function_key(name, len(values))), values)
        assert isinstance(node, tree.Operation)
        a, b = code.in_order(self.expression, (node.left, node.right))
        code.at(node)
        if node.operator == "*":
            return product(code, a, b)
        if node.operator == "/":
            a, b = code.simple(a), code.simple(b)
            return division(code, "/", a, b, code.expr("divide(a, b)", a=a, b=b))
        return code.expr(f"a {node.operator} b", a=a, b=b)

    # Variables

    def create(self, node: tree.VarDef, seen: bool, read_first: bool) -> Expr:
        code = self.code.at(node)
        self.own[node.name] = local = code.local(node.name)
        if node.size is not None:
            self.sizes[node.name] = node.size
            array = "[0] * size" if node.size <= COLLECTION.most else "limit.check(size)"
            code.assign(local, code.expr(array, size=node.size, limit=COLLECTION))
        elif seen:
            self.boxes.add(node.name)
            code.assign(local, code.expr("Box()", Box=Box))
            code.emit("box.value = 0", box=local)
        elif read_first:
            code.assign(local, 0)
        return local

    def shared(self, name: str) -> Expr:
        self.code.module.namespace.setdefault(variable_key(name), None)
        return self.code.shared(variable_key(name))

    def place(self, use: tree.Var) -> Expr | None:
        """Give the Python place that a use stands for, or None if it is sure to be wrong."""
        code, name = self.code.at(use), use.name
        variable = self.own.get(name) or self.shared(name)
        if use.index is not None:
            size = self.sizes.get(name, 0)
            if name in self.own and not -size <= use.index < size:
                return None
            return code.expr("array[index]", array=variable, index=use.index)
        if name in self.boxes or name not in self.own:
            return code.expr("box.value", box=variable)
        return None if name in self.sizes else variable

    def read(self, use: tree.Var) -> Expr:
        return self.place(use) or self.code.expr(
            "refuse(use, a)", refuse=refuse, use=use, a=self.own[use.name]
        )

    def write(self, use: tree.Var, value: Expr) -> None:
        if place := self.place(use):
            self.code.assign(place, value)
        else:
            self.code.discard(value)
            self.code.discard(self.read(use))
