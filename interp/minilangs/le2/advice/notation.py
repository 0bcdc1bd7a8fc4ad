"""LE2's tree for the views, with the constructors and the contexts of the slides."""

from minilangs.common import integers
from minilangs.common.phrase import Phrase
from minilangs.common.text import quote
from minilangs.explaining.notation import Drawing, Notation, Role
from minilangs.le2 import tree
from minilangs.le2.values import Failed, Pending
from minilangs.syntax.tree import Node

_CONSTRUCTORS = {"+": "EAdd", "-": "ESub", "*": "EMul", "/": "EDiv"}
_FORM = Phrase("Constructor form", "Forma com construtores")
_REMARKS: dict[type, Phrase] = {
    Failed: Phrase("an error, if it is used", "um erro, se for usado"),
    Pending: Phrase("not evaluated yet", "ainda não avaliado"),
}
_DEFINITIONS = Phrase("definitions", "definições")


class LE2Notation(Notation):
    def draw(self, node: Node) -> Drawing:
        match node:
            case tree.ELet(definitions, body):
                return Drawing("let", "ELet", [*definitions, Role("in", body)])
            case tree.Def(name, value):
                return Drawing(f"{name} =", "Def", [value], "builtin")
            case tree.EBinary(operator, left, right):
                return Drawing(operator, _CONSTRUCTORS[operator], (left, right), "operator")
            case tree.EInt():
                return Drawing(quote(node.mark), "EInt", kind="number")
            case tree.EVar(name):
                return Drawing(name, "EVar", kind="name")
            case tree.Definitions(definitions):
                return Drawing(_DEFINITIONS, "[Def]", definitions, "series")
        raise TypeError(type(node))

    def forms(self, program: Node) -> list[tuple[Phrase, str]]:
        """Write the tree as Haskell would show it."""
        out = []
        waiting: list[Node | str] = [program]
        while waiting:
            part = waiting.pop()
            if isinstance(part, str):
                out.append(part)
            else:
                waiting += reversed(_spelled(part))
        return [(_FORM, "".join(out))]

    def context(self, bindings: list[tuple[str, str]]) -> str:
        """Write an `RContext`. As with `update`, a new value takes the old one's place."""
        return "[" + ", ".join(f'("{name}", {value})' for name, value in bindings) + "]"

    def remark(self, name: str, value: object) -> Phrase | str:
        return _REMARKS.get(type(value), "")


def _spelled(node: Node) -> list[Node | str]:
    match node:
        case tree.ELet(definitions, body):
            return ["ELet ", *_listed(definitions), " (", body, ")"]
        case tree.Def(name, value):
            return [f'Def (Ident "{name}") (', value, ")"]
        case tree.EBinary(operator, left, right):
            return [f"{_CONSTRUCTORS[operator]} (", left, ") (", right, ")"]
        case tree.EInt(number):
            return [f"EInt {integers.to_text(number)}"]
        case tree.EVar(name):
            return [f'EVar (Ident "{name}")']
        case tree.Definitions(definitions):
            return _listed(definitions)
    raise TypeError(type(node))


def _listed(definitions: tuple[tree.Def, ...]) -> list[Node | str]:
    parts: list[Node | str] = []
    for definition in definitions:
        parts += [", ", definition]
    return ["[", *parts[1:], "]"]
