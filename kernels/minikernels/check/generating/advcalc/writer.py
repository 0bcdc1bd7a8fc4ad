"""Writing AdvCalc trees as text, each item on one line, as the course's prompts need."""

from minikernels.check.generating.layout import TIGHTEST, Writer
from minilangs.advcalc import tree
from minilangs.syntax.tree import Node

_LEVELS = {"+": 1, "-": 1, "*": 2, "/": 2, "%": 2}  # A comparison's is 0.


class CalcWriter(Writer):
    def level(self, node: Node) -> int:
        if isinstance(node, tree.Binary):
            return _LEVELS.get(node.operator, 0)
        return TIGHTEST - isinstance(node, tree.Negate)

    def text(self, node: Node) -> str:
        match node:
            case tree.Program(items):
                return self.joined(items, "\n")
            case tree.Block(items):
                return f"{{{self.joined(items, '; ')}}}"
            case tree.Def(name, value):
                return f"def {name} = {self.write(value)}"
            case tree.DefFunction(name, parameters, body):
                return f"def {name}({', '.join(parameters)}) = {self.write(body)}"
            case tree.If(test, then, otherwise):
                return f"if {self.write(test)} then {self.joined([then, otherwise], ' else ')}"
            case tree.Binary(operator, left, right):
                level = self.level(node)
                first = self.write(left, TIGHTEST + 1 if _ends_in_if(left) else level)
                return f"{first} {operator} {self.write(right, level + 1)}"
            case tree.Negate(operand):
                return f"-{self.write(operand, TIGHTEST)}"
            case tree.Call(function, arguments):
                return f"{self.write(function)}({self.joined(arguments)})"
            case tree.Var(text) | tree.Number(text):
                return text
        return ""


def _ends_in_if(node: Node) -> bool:
    """Whether an `else` branch might swallow an operator that follows."""
    match node:
        case tree.Binary(_, _, last) | tree.Negate(last):
            return _ends_in_if(last)
    return isinstance(node, tree.If)
