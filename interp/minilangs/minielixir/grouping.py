"""Turning a row of operands and operators into a tree: the course's way, and the usual way."""

from minilangs.common.phrase import Phrase
from minilangs.common.source import Span
from minilangs.minielixir import tree
from minilangs.minielixir.advice import messages
from minilangs.syntax.parser import shorten
from minilangs.syntax.scanner import Token
from minilangs.syntax.tree import Node

# A node, and its span with any parentheses round it.
Operand = tuple[Node, Span]

# The usual precedence, from the loosest.
_ROWS = ("=", "||", "&&", "< > <= >= == !=", "++ -- <>", "+ -", "* /")
LEVELS = {operator: level for level, row in enumerate(_ROWS) for operator in row.split()}
_TO_THE_RIGHT = ("=", "++", "--", "<>")
# Neighbours that give the same value however they are grouped.
_ASSOCIATIVE = (("+", "+"), ("+", "-"), ("*", "*"), ("&&", "&&"), ("||", "||"))
_SHOWN_OPERATORS = 6


def to_the_right(operands: list[Operand], operators: list[Token]) -> Node:
    right = operands[-1]
    for index in reversed(range(len(operators))):
        right = _join(operands[index], operators[index], right)
    return right[0]


def usual(operands: list[Operand], operators: list[Token]) -> Node:
    """Group by precedence, with Dijkstra's shunting yard."""
    done, waiting = [operands[0]], list[Token]()

    def reduce() -> None:
        right = done.pop()
        done.append(_join(done.pop(), waiting.pop(), right))

    for operator, operand in zip(operators, operands[1:], strict=True):
        while waiting and _usually_first(waiting[-1].text, operator.text):
            reduce()
        waiting.append(operator)
        done.append(operand)
    while waiting:
        reduce()
    return done[0][0]


def surprise(operands: list[Operand], operators: list[Token]) -> tuple[Phrase, Span] | None:
    """Give a warning and its place, if the usual reading of this row can have another value."""
    for index in range(len(operators) - 1):
        pair = operators[index].text, operators[index + 1].text
        if _usually_first(*pair) and pair not in _ASSOCIATIVE:
            start = 0 if index + 2 <= _SHOWN_OPERATORS else index
            end = start + _SHOWN_OPERATORS
            row, signs = operands[start : end + 1], operators[start:end]
            more = " …" * (end < len(operators))
            warning = messages.GROUPING(
                course=_spelled(to_the_right(row, signs), row) + more,
                usual=_spelled(usual(row, signs), row) + more,
            )
            return warning, operands[index][1].to(operands[index + 2][1])
    return None


def _usually_first(left: str, right: str) -> bool:
    if LEVELS[left] == LEVELS[right]:
        return left not in _TO_THE_RIGHT
    return LEVELS[left] > LEVELS[right]


def _join(left: Operand, operator: Token, right: Operand) -> Operand:
    span = left[1].to(right[1])
    if operator.text == "=":
        return tree.Assign(left[0], right[0], span=span, mark=operator), span
    return tree.Binary(operator.text, left[0], right[0], span=span, mark=operator), span


def _spelled(root: Node, operands: list[Operand]) -> str:
    """Write a row with the parentheses that its tree implies."""
    leaves = dict(operands)

    def spell(node: Node, bare: bool) -> str:
        match node:
            case tree.Assign(target, value) if node not in leaves:
                text = f"{spell(target, False)} = {spell(value, True)}"
            case tree.Binary(operator, left, right) if node not in leaves:
                text = f"{spell(left, False)} {operator} {spell(right, False)}"
            case _:
                return shorten(leaves[node].excerpt, 30)
        return text if bare else f"({text})"

    return spell(root, True)
