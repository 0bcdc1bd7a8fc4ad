"""AdvCalc's tree for the views. Each term is the production that the handout's grammar uses."""

from __future__ import annotations

from minilangs.advcalc import tree
from minilangs.advcalc.listform import list_form
from minilangs.advcalc.numbers import Precision
from minilangs.core.phrase import Phrase
from minilangs.core.tree import Node
from minilangs.views.sketch import BODY, CONDITION, PROGRAM, Role, Sketch, Sketcher, series

_FORM = Phrase("List form", "Forma de lista")
_TERMS = {"+": "Exp", "-": "Exp", "*": "T", "/": "T", "%": "T"}


class CalcSketcher(Sketcher):
    def sketch(self, node: Node) -> Sketch | Node:
        match node:
            case tree.Program(items):
                return series(PROGRAM, items, "AdvCalc")
            case tree.Block(items):
                return Sketch("{ }", "seq", items, "series")
            case tree.Number(digits):
                return Sketch(digits, "number", kind="number")
            case tree.Var(name):
                return Sketch(name, "ident", kind="name")
            case tree.Call(function, arguments):
                return Sketch(f"{function.name}( )", "VarOrFunc", arguments, "builtin")
            case tree.Negate(operand):
                return Sketch("-", "U", [operand], "operator")
            case tree.Binary(operator, left, right):
                return Sketch(operator, _TERMS.get(operator, "ExpL"), (left, right), "operator")
            case tree.If(test, then, otherwise):
                parts = (Role(CONDITION, test), Role("then", then), Role("else", otherwise))
                return Sketch("if", "IFExp", parts)
            case tree.Def(name, value):
                return Sketch(f"def {name}", "Def", [value])
            case tree.DefFunction(name, parameters, body):
                return Sketch(f"def {name}({', '.join(parameters)})", "Def", [Role(BODY, body)])
        raise TypeError(type(node))

    def forms(self, program: tree.Program) -> list[tuple[Phrase, str]]:
        precision = Precision(self.engine.options["precision"])
        items = [list_form(item, precision) for item in program.items]
        return [(_FORM, "\n".join(items))] if items else []


SKETCHER = CalcSketcher
