"""What miniElixir's operators and patterns do, beyond the arithmetic that `values.py` covers."""

from __future__ import annotations

from typing import Any, NoReturn

from minilangs.common import integers, limits
from minilangs.common.errors import Fault
from minilangs.common.messages import BY_ZERO, ON_INTEGERS, OVER_A_LIST
from minilangs.minielixir import lists, tree, tuples
from minilangs.minielixir.advice import messages
from minilangs.minielixir.values import VALUES, Collection, List, Text, Tuple, string
from minilangs.syntax.parser import shorten
from minilangs.syntax.tree import Node


def divide(left: Any, right: Any) -> int:
    _check_division("/", left, right)
    return integers.quotient(left, right)


def remainder(left: Any, right: Any) -> int:
    _check_division("rem", left, right)
    return integers.remainder(left, right)


def _check_division(name: str, left: Any, right: Any) -> None:
    if type(left) is not int or type(right) is not int:
        raise VALUES.wrong_side(name, ON_INTEGERS, left, right, int)
    if right == 0:
        raise Fault(BY_ZERO)


def join_strings(left: Any, right: Any) -> Text:
    """`<>`"""
    if type(left) is not Text or type(right) is not Text:
        raise VALUES.wrong_side("<>", messages.JOINS_STRINGS, left, right, Text)
    limits.STRING.check(len(left.text) + len(right.text))
    return string(left.text + right.text)


def concatenate(left: Any, right: Any) -> Collection:
    """`++`"""
    if isinstance(left, List) and isinstance(right, List):
        return lists.join(left, right)
    if not (isinstance(left, Tuple) and isinstance(right, Tuple)):
        raise VALUES.wrong_side("++", messages.JOINS_COLLECTIONS, left, right, Collection)
    return tuples.merge(left, right)


def subtract(left: Any, right: Any) -> List:
    """`--`"""
    if not (isinstance(left, List) and isinstance(right, List)):
        raise VALUES.wrong_side("--", messages.ON_LISTS, left, right, List)
    unwanted = set(lists.elements(right))
    return lists.stretch([item for item in lists.elements(left) if item not in unwanted])


def iterated(source: Any) -> list[Any]:
    """Give the elements that a `for` goes over."""
    if not isinstance(source, List):
        raise VALUES.wrong_operand("for", OVER_A_LIST, source)
    return lists.elements(source)


def matched(value: Any, size: int) -> list[Any]:
    """Give the elements for a list pattern."""
    if not isinstance(value, List) or value.size != size:
        raise Fault(messages.NO_MATCH(size=size, found=VALUES.describe(value)))
    return lists.elements(value)


def refuse_target(target: Node) -> NoReturn:
    if isinstance(target, tree.Native):
        raise Fault(messages.NATIVE_TARGET(name=target.name))
    raise Fault(messages.BAD_TARGET(found=shorten(target.span.excerpt)))


def refuse_anonymous() -> NoReturn:
    raise Fault(messages.ANONYMOUS)
