"""What miniElixir's operators and patterns do, beyond the arithmetic that `values.py` covers."""

import operator
from collections.abc import Callable
from typing import Any, NoReturn

from minilangs.common import integers, limits
from minilangs.common.errors import Fault
from minilangs.common.messages import BY_ZERO, ON_INTEGERS, OVER_A_LIST
from minilangs.minielixir import lists, tree, tuples
from minilangs.minielixir.advice import messages
from minilangs.minielixir.values import VALUES, Collection, List, Text, Tuple, Value, string
from minilangs.syntax.parser import shorten
from minilangs.syntax.tree import Node


def divide(left: Value, right: Value) -> int:
    return integers.quotient(*_divisible("/", left, right))


def remainder(left: Value, right: Value) -> int:
    return integers.remainder(*_divisible("rem", left, right))


def _divisible(name: str, left: Value, right: Value) -> tuple[int, int]:
    if type(left) is not int or type(right) is not int:
        raise VALUES.wrong_side(name, ON_INTEGERS, left, right, int)
    if right == 0:
        raise Fault(BY_ZERO)
    return left, right


def join_strings(left: Value, right: Value) -> Text:
    """`<>`"""
    if type(left) is not Text or type(right) is not Text:
        raise VALUES.wrong_side("<>", messages.JOINS_STRINGS, left, right, Text)
    limits.STRING.check(len(left.text) + len(right.text))
    return string(left.text + right.text)


def concatenate(left: Value, right: Value) -> Collection:
    """`++`"""
    if isinstance(left, List) and isinstance(right, List):
        return lists.join(left, right)
    if not (isinstance(left, Tuple) and isinstance(right, Tuple)):
        raise VALUES.wrong_side("++", messages.JOINS_COLLECTIONS, left, right, Collection)
    return tuples.merge(left, right)


def subtract(left: Value, right: Value) -> List:
    """`--`"""
    if not (isinstance(left, List) and isinstance(right, List)):
        raise VALUES.wrong_side("--", messages.ON_LISTS, left, right, List)
    unwanted = set(lists.elements(right))
    return lists.stretch([item for item in lists.elements(left) if item not in unwanted])


# Python's own operators will do, since what is not an integer refuses them: see `values.py`.
OPERATIONS: dict[str, Callable[[Any, Any], Value]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": integers.product,
    "/": divide,
    "<>": join_strings,
    "++": concatenate,
    "--": subtract,
}
COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "==": operator.eq,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}


def iterated(source: Value) -> list[Value]:
    """Give the elements that a `for` goes over."""
    if not isinstance(source, List):
        raise VALUES.wrong_operand("for", OVER_A_LIST, source)
    return lists.elements(source)


def matched(value: Value, size: int) -> list[Value]:
    """Give the elements for a list pattern."""
    if not isinstance(value, List) or value.size != size:
        raise Fault(messages.NO_MATCH(size=size, found=VALUES.describe(value)))
    return lists.elements(value)


def bad_target(target: Node) -> Fault:
    if isinstance(target, tree.Native):
        return Fault(messages.NATIVE_TARGET(name=target.name))
    return Fault(messages.BAD_TARGET(found=shorten(target.span.excerpt)))


def refuse_anonymous() -> NoReturn:
    raise Fault(messages.ANONYMOUS)
