"""Compiling miniDart for speed: variables in Python locals, and checks only where types are open.

Each operation is written as its usual case, guarded by whatever tests `inference.py` leaves
open, with the general call of `compiler.py` for all else. Where Python itself refuses the wrong
types there is no test at all: the engine catches the TypeError, and makes the general call then.
So errors are worded in one place.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

from minilangs.common import limits
from minilangs.compiling.arithmetic import digits, division, product
from minilangs.compiling.codegen import Expr
from minilangs.minidart import tree
from minilangs.minidart.compiler.base import Compiler
from minilangs.minidart.compiler.inference import (
    ANY,
    BOOL,
    INT,
    LIST,
    MAP,
    NATURAL,
    NULL,
    STRING,
    Inference,
)
from minilangs.minidart.parser import RELATIONS
from minilangs.minidart.values import UNSET
from minilangs.syntax.tree import Node

if TYPE_CHECKING:
    from minilangs.minidart.engine import DartEngine


# A value, the node that gave it, and the type that the usual case needs it to have.
Need = tuple[Expr, Node, int]


_KEY = INT | STRING | BOOL  # the values that are their own keys
_TESTS = {
    INT: "type(a) is int",
    NATURAL: "a >= 0",  # a TypeError for anything but an integer
    STRING: "type(a) is str",
    LIST: "a.__class__ is list",  # a little quicker than `type`, in the hottest test
    MAP: "type(a) is dict",
    _KEY: "type(a) is int or type(a) is str",
}
_STORE_IN_LIST = """
if i < len(a): a[i] = value
elif i == len(a) < most: a.append(value)
else: store_element(a, i, value)
"""


class FastCompiler(Compiler):
    def __init__(self, engine: DartEngine) -> None:
        super().__init__(engine)
        self.variables = engine.variables
        self.inference = Inference(self.variables)
        self.types = self.inference.types
        self.locals: dict[str, Expr] = {}
        self.written: dict[str, Expr] = {}
        self.emptied: set[str] = set()  # names whose value from before this chunk may be gone
        self.assigned: dict[str, None] = {}  # names sure to have been given a value since

    def chunk(self, commands: Iterator[Node]) -> Any:
        code = self.code
        for command in commands:
            self.inference.analyse(command)
            for name in self.inference.unsettled:
                self.emptied.add(name)
                self.assigned.pop(name, None)
            self.command(command)
        with code.at(None).afterwards():  # so that values outlive an error or interrupt
            for name, local in self.written.items():
                code.assign(code.expr("stored[name]", name=name), local)
        with code.first():
            for name, local in self.locals.items():
                code.assign(local, code.expr("stored[name]", name=name))
        return code.finish(self.result)

    # Variables

    def local(self, name: str) -> Expr:
        if name not in self.locals:
            self.locals[name] = self.code.local(name)
        return self.locals[name]

    def read(self, name: tree.Name) -> Expr:
        local = self.local(name.name)
        had_value = self.variables.values[name.name] is not UNSET and name.name not in self.emptied
        if had_value or name.name in self.assigned:
            return local
        return self.code.at(name).expr(
            "a if a is not UNSET else unassigned(name)", a=local, name=name.name
        )

    def write(self, node: Node, name: str, value: Expr) -> None:
        self.written[name] = self.local(name)
        self.code.assign(self.written[name], value)
        if name not in self.inference.unsettled:
            self.assigned[name] = None

    def perhaps(self, compile_part: Callable[[], Any]) -> Any:
        before = len(self.assigned)
        result = compile_part()
        while len(self.assigned) > before:
            self.assigned.popitem()
        return result

    def is_plain(self, name: str) -> bool:
        """Does a store in this variable need no check but for null, all through this cell?"""
        now = self.variables.declarators[name]
        coming = self.variables.coming.get(name, now)
        return not now.final and not coming.final and now.nullable == coming.nullable

    def store(self, name: tree.Name, value: Expr, source: Node | None) -> None:
        if not self.is_plain(name.name):
            super().store(name, value, source)
            return
        types = self.types[source] if source else ANY
        if types & NULL and not self.variables.declarators[name.name].nullable:
            value = self.code.simple(value)
            self.code.at(name).emit("if a is None: variables.checked(n, a)", a=value, n=name.name)
        self.write(name, name.name, value)

    def declare(self, node: tree.Declarator) -> None:
        if node.value and self.is_plain(node.name):
            name = tree.Name(node.name, span=node.mark, mark=node.mark)
            self.store(name, self.expression(node.value), node.value)
        elif node.value or self.variables.declarators[node.name] is not node:
            super().declare(node)

    # Guards

    def is_a(self, node: Node, wanted: int) -> bool:
        return not self.types[node] & ~wanted

    def may_be(self, node: Node, wanted: int) -> bool:
        return bool(self.types[node] & wanted)

    def guard(self, *needs: Need) -> Expr | None:
        """Give the test that the needs are met, or None if they are sure to be."""
        guard = None
        for value, node, wanted in needs:
            if not self.is_a(node, wanted):
                test = self.code.expr(_TESTS[wanted], a=value)
                guard = self.code.expr("a and b", a=guard, b=test) if guard else test
        return guard

    def either(self, guard: Expr | None, usual: Expr, general: Expr) -> Expr:
        return (
            self.code.expr("a if guard else b", a=usual, guard=guard, b=general) if guard else usual
        )

    def split(
        self, guard: Expr | None, usual: Callable[[], None], general: Callable[[], None]
    ) -> None:
        if guard is None:
            usual()
            return
        with self.code.when(guard):
            usual()
        with self.code.otherwise():
            general()

    # Operators

    def leave_unless(self, condition: Node, loop: Node) -> None:
        """Test the sides of `&&` one by one."""
        if isinstance(condition, tree.Binary) and condition.operator == "&&":
            self.leave_unless(condition.left, condition)
            self.perhaps(lambda: self.leave_unless(condition.right, condition))
        else:
            super().leave_unless(condition, loop)

    def test(self, node: Node, user: Node) -> Expr:
        code = self.code
        match node:
            case tree.Binary(operator) | tree.Prefix(operator) if operator in (
                *RELATIONS,
                "&&",
                "||",
                "!",
            ):
                return code.small(self.logic(node))
            case tree.Const(bool(flag)):
                return code.constant(flag)
        if self.is_a(node, BOOL):
            return code.expr("a is TRUE", a=self.expression(node))
        value = code.simple(self.expression(node))
        return code.at(user).expr(
            "a is TRUE or a is not FALSE and truth(a, word)", a=value, word=user.mark.excerpt
        )

    def equality(self, node: tree.Binary) -> Expr:
        code, left, right = self.code, node.left, node.right
        if self.types[left] & self.types[right] & (LIST | MAP):
            a, b = self.operands(left, right)
            equal = code.at(node).expr(
                "a == b if type(a) is int else engine.equal(a, b, node)", a=a, b=b, node=node
            )
            return equal if node.operator == "==" else code.expr("not a", a=equal)
        sign = node.operator
        if self.is_a(left, NULL | BOOL) or self.is_a(right, NULL | BOOL):
            sign = "is" if sign == "==" else "is not"
        a, b = code.in_order(self.expression, (left, right))
        return code.expr(f"a {sign} b", a=a, b=b)

    def arithmetic(self, node: tree.Binary) -> Expr:
        code, sign, left, right = self.code, node.operator, node.left, node.right
        if sign in ("/", "%"):
            return self.division(node)
        if self.is_a(left, INT) and self.is_a(right, INT):
            a, b = code.in_order(self.expression, (left, right))
            return (
                product(code.at(node), a, b) if sign == "*" else code.expr(f"a {sign} b", a=a, b=b)
            )
        a, b = self.operands(left, right)
        general = self.checked_arithmetic(node, a, b)
        if sign == "*":  # Python would repeat a string or a list.
            self.engine.rely_on_python(node, a, b)
            if isinstance(left, tree.Const) or isinstance(right, tree.Const):
                guard = self.guard((a, left, INT), (b, right, INT))
            else:  # Comparing is a quicker test of type, and `product` compares the left side.
                guard = None if self.is_a(right, INT) else code.expr("b < 1000000000", b=b)
            return self.either(guard, product(code, a, b), general)
        if self.may_be(left, INT) and self.may_be(right, INT):
            # Once one side is an integer, Python accepts nothing else on the other.
            self.engine.rely_on_python(node, a, b)
            certain = sign == "-" or self.is_a(right, INT)
            guard = None if certain else self.guard((a, left, INT))
            return self.either(guard, code.expr(f"a {sign} b", a=a, b=b), general)
        if sign == "+" and self.types[node] == STRING:
            # As a statement of its own, the check leaves Python free to extend a string in place.
            fits = code.expr("len(a) + len(b) <= most", a=a, b=b, most=limits.STRING.most)
            if guard := self.guard((a, left, STRING), (b, right, STRING)):
                fits = code.expr("guard and fits", guard=guard, fits=fits)
            code.emit("if not fits: refusal", fits=fits, refusal=general)
            return code.expr("a + b", a=a, b=b)
        return general

    def division(self, node: tree.Binary) -> Expr:
        code, left, right = self.code, node.left, node.right
        positive = isinstance(right, tree.Const) and self.types[right] == NATURAL and right.value
        if positive and self.is_a(left, NATURAL):
            usual = "a // b" if node.operator == "/" else "a % b"
            return code.expr(usual, a=self.expression(left), b=self.expression(right))
        a, b = self.operands(left, right)
        general = self.checked_arithmetic(node, a, b)
        self.engine.rely_on_python(node, a, b)
        return division(code, node.operator, a, b, general)

    def integer(self, value: Expr, source: Node, user: Node) -> Expr:
        if self.is_a(source, INT):
            return value
        value = self.code.simple(value)
        guard = self.guard((value, source, INT))
        return self.either(guard, value, super().integer(value, source, user))

    def function(self, node: tree.Function, argument: Expr) -> Expr:
        code = self.code
        if node.name == "length":
            a = code.simple(argument)
            guard = self.guard((a, node.argument, LIST))
            return self.either(guard, code.expr("len(a)", a=a), super().function(node, a))
        if node.name == "tostr" and self.is_a(node.argument, INT):
            a = code.simple(argument)
            return digits(code, a, super().function(node, a))
        return super().function(node, argument)

    # Elements

    def as_list(self, node: tree.Index, base: Expr, index: Expr) -> Expr | None:
        self.engine.rely_on_python(node, base, index)
        return self.guard((base, node.base, LIST), (index, node.index, NATURAL))

    def as_map(self, node: tree.Index, base: Expr, index: Expr) -> Expr | None:
        return self.guard((base, node.base, MAP), (index, node.index, _KEY))

    def element(self, node: tree.Index, base: Expr, index: Expr) -> Expr:
        code, value = self.code, super().element(node, base, index)
        if self.may_be(node.base, MAP):
            usual = code.expr("a.get(i)", a=base, i=index)
            value = self.either(self.as_map(node, base, index), usual, value)
        if self.may_be(node.base, LIST) and self.may_be(node.index, INT):
            usual = code.expr("a[i]", a=base, i=index)
            value = self.either(self.as_list(node, base, index), usual, value)
            return code.attempt(value, IndexError, None)
        return value

    def store_element(self, node: tree.Index, base: Expr, index: Expr, value: Expr) -> None:
        def emit(text: str) -> Callable[[], None]:
            most = limits.COLLECTION.most
            return lambda: code.emit(text, a=base, i=index, value=value, most=most)

        def in_a_map() -> None:
            general = emit("store_element(a, i, value)")
            if self.may_be(node.base, MAP):
                self.split(self.as_map(node, base, index), emit("a[i] = value"), general)
            else:
                general()

        code = self.code.at(node)
        if self.may_be(node.base, LIST) and self.may_be(node.index, INT):
            self.split(self.as_list(node, base, index), emit(_STORE_IN_LIST), in_a_map)
        else:
            in_a_map()
