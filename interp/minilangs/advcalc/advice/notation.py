"""AdvCalc's tree for the views. Each term is the production that the handout's grammar uses."""

from minilangs.advcalc import tree
from minilangs.advcalc.listform import list_form
from minilangs.advcalc.numbers import Precision
from minilangs.common.phrase import Phrase
from minilangs.explaining.notation import BODY, CONDITION, PROGRAM, Drawing, Notation, Role, series
from minilangs.syntax.tree import Node

_FORM = Phrase("List form", "Forma de lista")
_TERMS = {"+": "Exp", "-": "Exp", "*": "T", "/": "T", "%": "T"}


class CalcNotation(Notation):
    def draw(self, node: Node) -> Drawing | Node:
        match node:
            case tree.Program(items):
                return series(PROGRAM, items, "AdvCalc")
            case tree.Block(items):
                return Drawing("{ }", "seq", items, "series")
            case tree.Number(digits):
                return Drawing(digits, "number", kind="number")
            case tree.Var(name):
                return Drawing(name, "ident", kind="name")
            case tree.Call(function, arguments):
                return Drawing(f"{function.name}( )", "VarOrFunc", arguments, "builtin")
            case tree.Negate(operand):
                return Drawing("-", "U", [operand], "operator")
            case tree.Binary(operator, left, right):
                return Drawing(operator, _TERMS.get(operator, "ExpL"), (left, right), "operator")
            case tree.If(test, then, otherwise):
                parts = (Role(CONDITION, test), Role("then", then), Role("else", otherwise))
                return Drawing("if", "IFExp", parts)
            case tree.Def(name, value):
                return Drawing(f"def {name}", "Def", [value])
            case tree.DefFunction(name, parameters, body):
                return Drawing(f"def {name}({', '.join(parameters)})", "Def", [Role(BODY, body)])
        raise TypeError(type(node))

    def forms(self, program: tree.Program) -> list[tuple[Phrase, str]]:
        precision = Precision(self.evaluator.options["precision"])
        items = [list_form(item, precision) for item in program.items]
        return [(_FORM, "\n".join(items))] if items else []
