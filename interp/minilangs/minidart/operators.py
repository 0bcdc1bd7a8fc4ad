"""What miniDart's operators and pure functions do, on values of any type."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any, NoReturn

from minilangs.common import integers, limits
from minilangs.common.errors import Fault
from minilangs.common.messages import BY_ZERO, MISMATCH, ON_AN_INTEGER, ON_INTEGERS, OVER_A_LIST
from minilangs.minidart.advice import messages
from minilangs.minidart.values import FALSE, TRUE, VALUES, Boolean, as_key, from_key
from minilangs.syntax.parser import shorten
from minilangs.syntax.tree import Node

_ON_INTEGERS: dict[str, Callable[[int, int], Any]] = {
    "-": operator.sub,
    "*": lambda a, b: integers.bounded(a * b),
    "/": integers.quotient,
    "%": integers.remainder,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}


def on_integers(sign: str, left: Any, right: Any) -> Any:
    """Any operator that takes two integers. A comparison gives Python's True or False."""
    if type(left) is not int or type(right) is not int:
        raise VALUES.wrong_side(sign, ON_INTEGERS, left, right, int)
    if right == 0 and sign in ("/", "%"):
        raise Fault(BY_ZERO)
    return _ON_INTEGERS[sign](left, right)


def add(left: Any, right: Any) -> Any:
    kind = type(left)
    if kind is not type(right) or kind not in (int, str, list, dict):
        sides = {"left": VALUES.describe(left), "right": VALUES.describe(right)}
        raise Fault(MISMATCH(operator="+", does=messages.ADDS, **sides))
    if kind is dict:
        return within_limit(left | right)
    if kind is not int:
        (limits.STRING if kind is str else limits.COLLECTION).check(len(left) + len(right))
    return left + right


def within_limit(collection: Any) -> Any:
    limits.COLLECTION.check(len(collection))
    return collection


def an_integer(value: Any, sign: str) -> int:
    if type(value) is not int:
        raise VALUES.wrong_operand(sign, ON_AN_INTEGER, value)
    return value


def truth(value: Any, word: str) -> bool:
    if type(value) is not Boolean:
        raise VALUES.wrong_operand(word, messages.NEEDS_A_BOOLEAN, value)
    return value is TRUE


def element(base: Any, index: Any) -> Any:
    """`base[index]`"""
    if type(base) is dict:
        return base.get(as_key(index))
    _check_list_index(base, index)
    return base[index] if 0 <= index < len(base) else None


def store_element(base: Any, index: Any, value: Any) -> None:
    """`base[index] = value`"""
    if type(base) is dict:
        base[as_key(index)] = value
        return
    _check_list_index(base, index)
    if index < 0:
        raise Fault(messages.NEGATIVE_INDEX(found=VALUES.describe(index)))
    limits.COLLECTION.check(index + 1)
    if index >= len(base):
        base += [None] * (index + 1 - len(base))
    base[index] = value


def _check_list_index(base: Any, index: Any) -> None:
    if type(base) is not list:
        raise Fault(messages.NOT_INDEXABLE(found=VALUES.describe(base)))
    if type(index) is not int:
        raise Fault(messages.BAD_INDEX(found=VALUES.describe(index)))


def iterated(source: Any, word: str) -> Iterator[Any]:
    """Go over a list: its length is fixed now, and each element is read when its turn comes."""
    if type(source) is not list:
        raise VALUES.wrong_operand(word, OVER_A_LIST, source)
    return islice(source, len(source))


def refuse_target(sign: str, target: Node) -> NoReturn:
    raise Fault(messages.BAD_TARGET(operator=sign, found=shorten(target.span.excerpt)))


def unassigned(name: str) -> NoReturn:
    raise Fault(messages.UNASSIGNED(name=name))


# The built-in functions that need no session


def length(value: Any) -> int:
    if type(value) is not list:
        raise VALUES.wrong_operand("length", messages.TAKES_A_LIST, value)
    return len(value)


def keys(value: Any) -> list[Any]:
    return list(map(from_key, _a_map("keys", value)))


def values(value: Any) -> list[Any]:
    return list(_a_map("values", value).values())


def _a_map(name: str, value: Any) -> dict[Any, Any]:
    if type(value) is not dict:
        raise VALUES.wrong_operand(name, messages.TAKES_A_MAP, value)
    return value


def tobool(value: Any) -> Boolean:
    return TRUE if value and value is not FALSE else FALSE


def toint(value: Any) -> int:
    if type(value) is str:
        return integers.from_answer(value)
    return value if type(value) is int else int(value is TRUE)


def tostr(value: Any) -> str:
    return integers.to_text(value) if type(value) is int else VALUES.show(value)
