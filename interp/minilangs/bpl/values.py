"""BPL's values, integers and arrays; its operators; and the ways to misuse a variable."""

import operator
from collections.abc import Callable

from minilangs.bpl import tree
from minilangs.bpl.advice import messages
from minilangs.common import integers
from minilangs.common.errors import Fault
from minilangs.common.messages import BY_ZERO
from minilangs.common.phrase import Phrase
from minilangs.runtime.values import INTEGER, Contents, Values

Value = int | list[int]


def divide(left: int, right: int) -> int:
    if right == 0:
        raise Fault(BY_ZERO, title="divisão por zero")
    return integers.quotient(left, right)


OPERATORS: dict[str, Callable[[int, int], int]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": integers.product,
    "/": divide,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}


def misuse(use: tree.Var, variable: Value | None) -> Fault | None:
    """Say what is wrong with this use of a variable, which is None if it was not found."""
    name = use.name
    if variable is None:
        return Fault(
            messages.NOT_FOUND(name=name), title=f"variável não encontrada: {name}", kind="name"
        )
    if use.index is None:
        if isinstance(variable, list):
            return Fault(messages.WHOLE_ARRAY(name=name), title=f"vetor sem índice: {name}")
    elif not isinstance(variable, list):
        return Fault(messages.NOT_AN_ARRAY(name=name), title=f"não é um vetor: {name}")
    elif not -len(variable) <= use.index < len(variable):
        cause = messages.OUT_OF_RANGE(name=name, size=len(variable), last=len(variable) - 1)
        return Fault(cause, title=f"índice fora da faixa: {name}")
    return None


class BPLValues(Values):
    def text(self, value: int, quoted: bool) -> str:
        if isinstance(value, bool):  # a condition, in a trace
            return "true" if value else "false"
        return integers.to_text(value)

    def kind(self, value: Value) -> Phrase:
        return messages.ARRAY if isinstance(value, list) else INTEGER

    def contents(self, value: Value) -> Contents | None:
        return Contents("[]", len(value), value) if isinstance(value, list) else None
