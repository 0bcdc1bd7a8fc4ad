"""What miniDart's operators and pure functions do, on values of any type."""

import operator
from collections.abc import Callable, Iterator, Sized
from itertools import islice
from typing import NoReturn, TypeVar

from minilangs.common import integers, limits
from minilangs.common.errors import Fault
from minilangs.common.messages import BY_ZERO, ON_AN_INTEGER, ON_INTEGERS, OVER_A_LIST
from minilangs.common.source import Span
from minilangs.minidart.advice import messages
from minilangs.minidart.values import FALSE, TRUE, VALUES, Boolean, Key, Value, as_key, from_key
from minilangs.syntax.parser import shorten
from minilangs.syntax.tree import Node

_ARITHMETIC: dict[str, Callable[[int, int], int]] = {
    "-": operator.sub,
    "*": integers.product,
    "/": integers.quotient,
    "%": integers.remainder,
}
_COMPARISONS: dict[str, Callable[[int, int], bool]] = {
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}
SIGNS = {"+", *_ARITHMETIC, *_COMPARISONS}  # those that `operate` serves
C = TypeVar("C", bound=Sized)


def operate(sign: str, left: Value, right: Value) -> Value:
    """`+`, or any operator that takes two integers."""
    if type(left) is not int or type(right) is not int:
        if sign == "+":
            return _join(left, right)
        raise VALUES.wrong_side(sign, ON_INTEGERS, left, right, int)
    if sign == "+":
        return left + right
    if sign in _COMPARISONS:
        return TRUE if _COMPARISONS[sign](left, right) else FALSE
    if right == 0 and sign in ("/", "%"):
        raise Fault(BY_ZERO)
    return _ARITHMETIC[sign](left, right)


def _join(left: Value, right: Value) -> Value:
    if type(left) is str and type(right) is str:
        limits.STRING.check(len(left) + len(right))
        return left + right
    if type(left) is list and type(right) is list:
        limits.COLLECTION.check(len(left) + len(right))
        return left + right
    if type(left) is dict and type(right) is dict:
        return within_limit(left | right)
    raise VALUES.wrong_side("+", messages.ADDS, left, right, object)


def within_limit(collection: C) -> C:
    limits.COLLECTION.check(len(collection))
    return collection


def an_integer(value: Value, sign: str) -> int:
    if type(value) is not int:
        raise VALUES.wrong_operand(sign, ON_AN_INTEGER, value)
    return value


def truth(value: Value, user: Node) -> bool:
    """Check that a value is a boolean, as the command or operator `user` needs."""
    if type(value) is not Boolean:
        raise VALUES.wrong_operand(user.mark.excerpt, messages.NEEDS_A_BOOLEAN, value)
    return value is TRUE


def element(base: Value, index: Value) -> Value:
    """`base[index]`"""
    if type(base) is list and type(index) is int:
        return base[index] if 0 <= index < len(base) else None
    if type(base) is dict:
        return base.get(as_key(index))
    raise _not_an_element(base, index)


def store_element(base: Value, index: Value, value: Value) -> None:
    """`base[index] = value`"""
    if type(base) is list and type(index) is int:
        if index < 0:
            raise Fault(messages.NEGATIVE_INDEX(found=VALUES.describe(index)))
        if index >= len(base):
            limits.COLLECTION.check(index + 1)
            base += [None] * (index + 1 - len(base))
        base[index] = value
    elif type(base) is dict:
        base[as_key(index)] = value
    else:
        raise _not_an_element(base, index)


def _not_an_element(base: Value, index: Value) -> Fault:
    if type(base) is not list:
        return Fault(messages.NOT_INDEXABLE(found=VALUES.describe(base)))
    return Fault(messages.BAD_INDEX(found=VALUES.describe(index)))


def iterated(source: Value, word: str) -> Iterator[Value]:
    """Go over a list: its length is fixed now, and each element is read when its turn comes."""
    if type(source) is not list:
        raise VALUES.wrong_operand(word, OVER_A_LIST, source)
    return islice(source, len(source))


def refuse_target(sign: str, target: Span) -> NoReturn:
    raise Fault(messages.BAD_TARGET(operator=sign, found=shorten(target.excerpt)))


def unassigned(name: str) -> NoReturn:
    raise Fault(messages.UNASSIGNED(name=name))


# The built-in functions that need no session


def length(value: Value) -> int:
    if type(value) is not list:
        raise VALUES.wrong_operand("length", messages.TAKES_A_LIST, value)
    return len(value)


def keys(value: Value) -> list[Value]:
    return list(map(from_key, _a_map("keys", value)))


def values(value: Value) -> list[Value]:
    return list(_a_map("values", value).values())


def _a_map(name: str, value: Value) -> dict[Key, Value]:
    if type(value) is not dict:
        raise VALUES.wrong_operand(name, messages.TAKES_A_MAP, value)
    return value


def tobool(value: Value) -> Boolean:
    return TRUE if value and value is not FALSE else FALSE


def toint(value: Value) -> int:
    if type(value) is str:
        return integers.from_answer(value)
    return value if type(value) is int else int(value is TRUE)


def tostr(value: Value) -> str:
    return integers.to_text(value) if type(value) is int else VALUES.show(value)


FUNCTIONS = {each.__name__: each for each in (length, keys, values, tobool, toint, tostr)}
