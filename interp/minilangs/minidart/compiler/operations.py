"""miniDart's operations as Python code, with checks only where the types are open.

Each is written as its usual case, guarded by whatever tests `inference.py` leaves open, with a
call to `operators.py` for all else. Where Python itself refuses the wrong types there is no test
at all: the driver catches the TypeError, and makes that call then. So errors are worded once.
"""

from collections.abc import Callable
from typing import NamedTuple

from minilangs.common import limits
from minilangs.compiling.arithmetic import digits, division, product
from minilangs.compiling.codegen import Code, Expr
from minilangs.minidart import tree
from minilangs.minidart.compiler.inference import BOOL, INT, LIST, MAP, NATURAL, NULL, STRING
from minilangs.minidart.parser import RELATIONS
from minilangs.syntax.tree import Node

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


class Operand(NamedTuple):
    """A Python expression, and the types that its value may have."""

    value: Expr
    types: int

    def is_a(self, wanted: int) -> bool:
        return not self.types & ~wanted

    def may_be(self, wanted: int) -> bool:
        return bool(self.types & wanted)


class Operations:
    def __init__(self, code: Code) -> None:
        self.code = code

    # Operators

    def equality(self, node: tree.Binary, left: Operand, right: Operand) -> Expr:
        code, sign = self.code, node.operator
        if left.types & right.types & (LIST | MAP):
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
        code, sign, a, b = self.code.at(node), node.operator, left.value, right.value
        if sign in ("/", "%"):
            literal = isinstance(node.right, tree.Const) and node.right.value
            if literal and left.is_a(NATURAL) and right.is_a(NATURAL):
                return code.expr("a // b" if sign == "/" else "a % b", a=a, b=b)
        elif left.is_a(INT) and right.is_a(INT):
            return product(code, a, b) if sign == "*" else code.expr(f"a {sign} b", a=a, b=b)
        left, right = self.simple(left), self.simple(right)
        a, b = left.value, right.value
        general = code.expr("operate(sign, a, b)", sign=sign, a=a, b=b)
        if sign in RELATIONS:
            general = code.expr("a is TRUE", a=general)
        code.unchecked(node, a, b)
        if sign in ("/", "%"):
            return division(code, sign, a, b, general)
        if sign == "*":  # Python would repeat a string or a list.
            if isinstance(node.left, tree.Const) or isinstance(node.right, tree.Const):
                guard = self.guard((left, INT), (right, INT))
            else:  # Comparing is a quicker test of type, and `product` compares the left side.
                guard = None if right.is_a(INT) else code.expr("b < 1000000000", b=b)
            return self.either(guard, product(code, a, b), general)
        if left.may_be(INT) and right.may_be(INT):
            # Once one side is an integer, Python accepts nothing else on the other.
            guard = None if sign == "-" or right.is_a(INT) else self.guard((left, INT))
            return self.either(guard, code.expr(f"a {sign} b", a=a, b=b), general)
        if sign == "+" and left.types & right.types & ~(NULL | BOOL) == STRING:
            # As a statement of its own, the check leaves Python free to extend a string in place.
            fits = code.expr("len(a) + len(b) <= most", a=a, b=b, most=limits.STRING.most)
            if guard := self.guard((left, STRING), (right, STRING)):
                fits = code.expr("guard and fits", guard=guard, fits=fits)
            code.emit("if not fits: refusal", fits=fits, refusal=general)
            return code.expr("a + b", a=a, b=b)
        return general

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
        if node.name == "tostr" and argument.is_a(INT):
            return digits(code, argument.value, general)
        return general

    # Elements, whose base and index are `simple` already

    def element(self, node: tree.Index, base: Operand, index: Operand) -> Expr:
        code, a, i = self.code.at(node), base.value, index.value
        value = code.expr("element(a, i)", a=a, i=i)
        if base.may_be(MAP):
            usual = code.expr("a.get(i)", a=a, i=i)
            value = self.either(self.guard((base, MAP), (index, _KEY)), usual, value)
        if base.may_be(LIST) and index.may_be(INT):
            code.unchecked(node, a, i)
            usual = code.expr("a[i]", a=a, i=i)
            value = self.either(self.guard((base, LIST), (index, NATURAL)), usual, value)
            return code.attempt(value, IndexError, None)
        return value

    def store_element(self, node: tree.Index, base: Operand, index: Operand, value: Expr) -> None:
        def emit(text: str) -> Callable[[], None]:
            most = limits.COLLECTION.most
            return lambda: code.emit(text, a=base.value, i=index.value, value=value, most=most)

        def in_a_map() -> None:
            general = emit("store_element(a, i, value)")
            if base.may_be(MAP):
                self.split(self.guard((base, MAP), (index, _KEY)), emit("a[i] = value"), general)
            else:
                general()

        code = self.code.at(node)
        if base.may_be(LIST) and index.may_be(INT):
            code.unchecked(node, base.value, index.value)
            self.split(self.guard((base, LIST), (index, NATURAL)), emit(_STORE_IN_LIST), in_a_map)
        else:
            in_a_map()

    # Guards

    def simple(self, operand: Operand) -> Operand:
        return Operand(self.code.simple(operand.value), operand.types)

    def guard(self, *needs: tuple[Operand, int]) -> Expr | None:
        """Give the test that each operand has the type beside it, or None if that is sure."""
        guard = None
        for operand, wanted in needs:
            if not operand.is_a(wanted):
                test = self.code.expr(_TESTS[wanted], a=operand.value)
                guard = self.code.expr("a and b", a=guard, b=test) if guard else test
        return guard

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
