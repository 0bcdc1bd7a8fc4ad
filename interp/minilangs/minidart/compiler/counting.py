"""Finding the loops that only count, as in `while (i < n) { …; i++; }`. Python has `range`."""

from typing import NamedTuple

from minilangs.minidart import tree
from minilangs.syntax.tree import Node, walk

_STEPS = {"<": 1, "<=": 1, ">": -1, ">=": -1}


class Count(NamedTuple):
    counter: tree.Name
    bound: Node
    inclusive: bool
    step: int
    body: tuple[Node, ...]  # without the last command, which takes the step
    last: Node


def count_of(loop: tree.While) -> Count | None:
    """Describe a loop whose bound cannot change, and whose counter changes only at its end."""
    match loop.condition, loop.body:
        case tree.Binary(sign, tree.Name() as counter, bound), tree.Block([*body, last]):
            step = _step(last, counter.name)
            if step and step == _STEPS.get(sign):
                stored = [target for command in body for target in _targets(command)]
                if _is_steady(counter, stored) and _is_steady(bound, [*stored, counter]):
                    return Count(counter, bound, sign.endswith("="), step, tuple(body), last)
    return None


def _step(command: Node, counter: str) -> int | None:
    match command:
        case tree.Assign(None, tree.Increment(sign, tree.Name(name))) if name == counter:
            return 1 if sign == "++" else -1
        case tree.Assign(tree.Name(name), tree.Binary(sign, tree.Name(same), tree.Const(1) as one)):
            if name == same == counter and one.value is not True:
                return {"+": 1, "-": -1}.get(sign)
    return None


def _targets(command: Node) -> list[Node]:
    """Give the variables and elements in which a command may store."""
    found: list[Node] = []
    for node in walk(command):
        match node:
            case tree.Assign(Node() as target) | tree.Increment(_, target):
                found.append(target)
            case tree.For(variable) | tree.ForElement(variable):
                found.append(variable)
            case tree.Declarator():
                found.append(node)
    return found


def _is_steady(node: Node, stored: list[Node]) -> bool:
    match node:
        case tree.Name(name):
            return all(getattr(target, "name", None) != name for target in stored)
        case tree.Function("length", whole):
            grows = any(isinstance(target, tree.Index) for target in stored)
            return not grows and _is_steady(whole, stored)
        case tree.Binary(_, left, right):
            return _is_steady(left, stored) and _is_steady(right, stored)
    return isinstance(node, tree.Const)
