"""Writing LE2 trees as text."""

from minikernels.check.generating.layout import TIGHTEST, Writer, fits, indented
from minilangs.le2 import tree
from minilangs.syntax.tree import Node

_LEVELS = {"+": 1, "-": 1, "*": 2, "/": 2}


class LE2Writer(Writer):
    def level(self, node: Node) -> int:
        if isinstance(node, tree.EBinary):
            return _LEVELS[node.operator]
        return 0 if isinstance(node, tree.ELet) else TIGHTEST

    def text(self, node: Node) -> str:
        match node:
            case tree.ELet(definitions, body):
                written, rest = [self.write(each) for each in definitions], self.write(body)
                if fits(line := f"let {', '.join(written)} in {rest}"):
                    return line
                return "let\n" + indented(",\n".join(written)) + f"\nin {rest}"
            case tree.Definitions(definitions):
                return self.joined(definitions)
            case tree.Def(name, value):
                return f"{name} = {self.write(value)}"
            case tree.EBinary(operator, left, right):
                level = _LEVELS[operator]
                return f"{self.write(left, level)} {operator} {self.write(right, level + 1)}"
            case tree.EInt(value) | tree.EVar(value):
                return str(value)
        return ""
