"""miniDart's operations as Python code, with checks only where the types are open.

Each is written as its usual case, guarded by whatever tests `inference.py` leaves open, with a
call to `operators.py` for all else. An expression with no effects needs no test for what Python
refuses by itself, such as null: the driver then has the evaluator try it again, to word the error.
"""

from collections.abc import Callable, Container
from typing import NamedTuple

from minilangs.common import limits
from minilangs.compiling.arithmetic import digits, division, product
from minilangs.compiling.codegen import Code, Expr
from minilangs.minidart import tree
from minilangs.minidart.compiler.heap import BOOL, COLLECTION, INT, LIST, MAP, NATURAL, NULL, STRING
from minilangs.minidart.parser import RELATIONS
from minilangs.syntax.tree import Node

_KEY = INT | STRING | BOOL  # the values that are their own keys
_TESTS = {
    INT: "type(a) is int",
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


class Operand(NamedTuple):
    """A Python expression, and the types that its value may have."""

    value: Expr
    types: int

    def is_a(self, wanted: int) -> bool:
        return not self.types & ~wanted

    def may_be(self, wanted: int) -> bool:
        return bool(self.types & wanted)

    def without(self, types: int) -> "Operand":
        return Operand(self.value, self.types & ~types)


class Operations:
    def __init__(self, code: Code, impure: Container[Node]) -> None:
        self.code = code
        self.impure = impure

    # Operators

    def equality(self, node: tree.Binary, left: Operand, right: Operand) -> Expr:
        code, sign = self.code, node.operator
        if left.types & right.types & COLLECTION:
            a, b = code.simple(left.value), code.simple(right.value)
            equal = code.at(node).expr(
                "a == b if type(a) is int else evaluator.equal(a, b, node)", a=a, b=b, node=node
            )
            return equal if sign == "==" else code.expr("not a", a=equal)
        if left.is_a(NULL | BOOL) or right.is_a(NULL | BOOL):
            sign = "is" if sign == "==" else "is not"
        return code.expr(f"a {sign} b", a=left.value, b=right.value)

    def arithmetic(self, node: tree.Binary, left: Operand, right: Operand) -> Expr:
        """Give a number, string or collection; or for a comparison, Python's True or False."""
        code, sign = self.code.at(node), node.operator
        joined = left.types & right.types & (STRING | COLLECTION)
        if pure := node not in self.impure:
            # Python would repeat a string or list with `*`, and compare two, and format with `%`.
            accepted = {"-": 0, "/": 0, "*": STRING | LIST, "%": STRING}.get(sign, joined)
            left, right = (side.without(~(INT | accepted)) for side in (left, right))
            if sign != "*" and left.may_be(INT) and right.may_be(INT):
                right = right.without(~INT)  # Once the left is an integer, Python takes no other.
        if left.is_a(INT) and right.is_a(INT) and sign not in ("/", "%"):
            return self.on_integers(sign, left, right)
        if pure and left.is_a(NATURAL) and right.is_a(NATURAL):
            return code.expr("a // b" if sign == "/" else "a % b", a=left.value, b=right.value)
        left, right = self.simple(left), self.simple(right)
        a, b = left.value, right.value
        general = code.expr("operate(sign, a, b)", sign=sign, a=a, b=b)
        if sign in RELATIONS:
            general = code.expr("a is TRUE", a=general)
        if left.may_be(INT) and right.may_be(INT):
            if sign in ("/", "%"):
                usual = division(code, sign, a, b, general, left.without(~INT).is_a(NATURAL))
            else:
                usual = self.on_integers(sign, left.without(~INT), right)
            return self.either(self.guard((left, INT), (right, INT)), usual, general)
        if sign == "+" and joined == STRING:
            # As a statement of its own, the check leaves Python free to extend a string in place.
            fits = code.expr("len(a) + len(b) <= most", a=a, b=b, most=limits.STRING.most)
            if guard := self.guard((left, STRING), (right, STRING)):
                fits = code.expr("guard and fits", guard=guard, fits=fits)
            code.emit("if not fits: refusal", fits=fits, refusal=general)
            return code.expr("a + b", a=a, b=b)
        return general

    def on_integers(self, sign: str, left: Operand, right: Operand) -> Expr:
        if sign == "*":
            return product(self.code, left.value, right.value, left.is_a(NATURAL))
        return self.code.expr(f"a {sign} b", a=left.value, b=right.value)

    def integer(self, operand: Operand, user: Node) -> Expr:
        """Check that a value is an integer, as the operator `user` needs."""
        if operand.is_a(INT):
            return operand.value
        a = self.code.simple(operand.value)
        return self.code.at(user).expr(
            "a if type(a) is int else an_integer(a, sign)", a=a, sign=user.mark.excerpt
        )

    def function(self, node: tree.Function, function: object, argument: Operand) -> Expr:
        code, argument = self.code.at(node), self.simple(argument)
        general = code.expr("function(a)", function=function, a=argument.value)
        if node.name == "length":
            usual = code.expr("len(a)", a=argument.value)
            return self.either(self.guard((argument, LIST)), usual, general)
        if node.name == "tostr" and argument.may_be(INT):
            usual = digits(code, argument.value, general)
            return self.either(self.guard((argument, INT)), usual, general)
        return general

    # Elements

    def element(self, node: tree.Index, base: Operand, index: Operand, user: Node | None) -> Expr:
        """A `user` has no effects, and would fail on null. A missing element can fail at once."""
        code = self.code
        if user:
            code.note(node, user)
        elif base.may_be(LIST):  # Only its own IndexError means null.
            base, index = self.simple(base), self.simple(index)
        base, index, in_list, in_map = self.place(node, base, index)
        a, i = base.value, index.value
        value = code.expr("element(a, i)", a=a, i=i)
        if base.may_be(MAP):
            value = self.either(in_map, code.expr("a[i]" if user else "a.get(i)", a=a, i=i), value)
        if base.may_be(LIST) and index.may_be(INT):
            value = self.either(in_list, code.expr("a[i]", a=a, i=i), value)
            return value if user else code.attempt(value, IndexError, None)
        return value

    def store_element(self, node: tree.Index, base: Operand, index: Operand, value: Expr) -> None:
        def emit(text: str) -> Callable[[], None]:
            most = limits.COLLECTION.most
            return lambda: self.code.emit(text, a=base.value, i=index.value, value=value, most=most)

        def elsewhere() -> None:
            general = emit("store_element(a, i, value)")
            if base.may_be(MAP):
                self.split(in_map, emit("a[i] = value"), general)
            else:
                general()

        base, index, in_list, in_map = self.place(node, self.simple(base), self.simple(index))
        if base.may_be(LIST) and index.may_be(INT):
            self.split(in_list, emit(_STORE_IN_LIST), elsewhere)
        else:
            elsewhere()

    def append(self, node: tree.Index, a: Expr, value: Expr) -> None:
        text = "a.append(value) if len(a) < most else store_element(a, most, value)"
        self.code.at(node).emit(text, a=a, value=value, most=limits.COLLECTION.most)

    def place(
        self, node: tree.Index, base: Operand, index: Operand
    ) -> tuple[Operand, Operand, Expr | None, Expr | None]:
        """Give a base and index, and the tests that they are Python's own for a list and a map."""
        code, position = self.code.at(node), index
        if node not in self.impure:
            base = base.without(NULL | BOOL | INT)
            position = index.without(~INT)
        in_list_for_sure = base.is_a(LIST) and position.is_a(NATURAL)
        if not (in_list_for_sure or (base.is_a(MAP) and index.is_a(_KEY))):
            base, index = self.simple(base), self.simple(index)
        in_list = self.guard((base, LIST), (Operand(index.value, position.types), INT))
        if not position.without(~INT).is_a(NATURAL):
            in_list = self.both(in_list, code.expr("i >= 0", i=index.value))
        return base, index, in_list, self.guard((base, MAP), (index, _KEY))

    # Guards

    def simple(self, operand: Operand) -> Operand:
        return Operand(self.code.simple(operand.value), operand.types)

    def guard(self, *needs: tuple[Operand, int]) -> Expr | None:
        """Give the test that each operand has the type beside it, or None if that is sure."""
        guard = None
        for operand, wanted in needs:
            if not operand.is_a(wanted):
                guard = self.both(guard, self.code.expr(_TESTS[wanted], a=operand.value))
        return guard

    def both(self, guard: Expr | None, test: Expr) -> Expr:
        return self.code.expr("a and b", a=guard, b=test) if guard else test

    def either(self, guard: Expr | None, usual: Expr, general: Expr) -> Expr:
        if guard is None:
            return usual
        return self.code.expr("a if guard else b", a=usual, guard=guard, b=general)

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
