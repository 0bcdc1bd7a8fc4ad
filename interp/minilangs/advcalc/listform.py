"""A tree as the handout writes it: nested lists, such as `[+, a, [*, b, c]]`."""

from minilangs.advcalc import tree
from minilangs.advcalc.numbers import Precision
from minilangs.syntax.tree import Node


def function_form(node: tree.DefFunction, precision: Precision) -> str:
    return f"function [{', '.join(node.parameters)}] {list_form(node.body, precision)}"


def list_form(node: Node, precision: Precision) -> str:
    """Write one item. This is a loop, so that a host can print a function of any depth."""
    out = []
    waiting: list[Node | str] = [node]
    while waiting:
        match waiting.pop():
            case str(text) | tree.Var(text):
                out.append(text)
            case tree.Number(digits):
                out.append(precision.text(precision.read(digits)))
            case compound:
                first, *others = _parts(compound)
                waiting.append("]")
                for part in reversed(others):
                    waiting += [part, ", "]
                waiting += [first, "["]
    return "".join(out)


def _parts(node: Node) -> list[Node | str]:
    match node:
        case tree.Binary(operator, left, right):
            return [operator, left, right]
        case tree.Negate(operand):
            return ["*", "-1", operand]
        case tree.Call(function, arguments):
            return [function, *arguments]
        case tree.If(test, then, otherwise):
            return ["if", test, then, otherwise]
        case tree.Def(name, value):
            return ["def", name, value]
        case tree.DefFunction(name, parameters, body):
            return ["def", name, f"[{', '.join(parameters)}]", body]
    assert isinstance(node, tree.Block | tree.Program)
    return ["seq", *node.items]
