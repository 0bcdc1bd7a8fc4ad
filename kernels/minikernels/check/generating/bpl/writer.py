"""Writing BPL trees as text, spaced exactly as the handout promises."""

from minikernels.check.generating.layout import Writer
from minilangs.bpl import tree
from minilangs.syntax.tree import Node


class BPLWriter(Writer):
    def text(self, node: Node) -> str:
        match node:
            case tree.Program(functions, commands):
                return self.joined([*functions, *commands], "\n")
            case tree.Function(name, parameters, variables, body):
                head = f"function {name}({self.joined(parameters, ',')})"
                return f"{head}\n{self.indented(variables)}begin\n{self.indented(body)}end"
            case tree.VarDef(name, size):
                return f"var {name}" if size is None else f"var {name}[{size}]"
            case tree.If(test, then, otherwise):
                rest = f"else\n{self.indented(otherwise)}" if otherwise else ""
                return f"if {self.write(test)} then\n{self.indented(then)}{rest}fi"
            case tree.Attr(target, value):
                return f"{self.write(target)} = {self.write(value)}"
            case tree.Operation(operator, left, right):
                return f"{self.write(left)} {operator} {self.write(right)}"
            case tree.Funcall(name, arguments):
                return f"{name}({self.joined(arguments, ',')})"
            case tree.Var(name, index):
                return name if index is None else f"{name}[{index}]"
            case tree.Number(value):
                return str(value)
            case tree.Shown(value):
                return self.write(value)
        return ""
