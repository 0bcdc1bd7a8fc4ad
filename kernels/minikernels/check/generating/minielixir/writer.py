"""Writing miniElixir trees as text."""

from itertools import pairwise

from minikernels.check.generating.layout import TIGHTEST, Writer, fits, indented
from minilangs.minielixir import tree
from minilangs.syntax.tree import Node

# With `precedence=usual`. In the course's grammar, any operator's right side is a whole expression.
_USUAL = ["=", "||", "&&", "< > <= >= == !=", "++ -- <>", "+ -", "* /"]
_LEVELS = {symbol: level for level, symbols in enumerate(_USUAL) for symbol in symbols.split()}
_TO_THE_RIGHT = ("=", "++", "--", "<>")
_PREFIX, _CALL = TIGHTEST - 2, TIGHTEST - 1


class ElixirWriter(Writer):
    def level(self, node: Node) -> int:
        match node:
            case tree.Binary(operator):
                return _LEVELS[operator]
            case tree.Assign():
                return 0
            case tree.Prefix():
                return _PREFIX
            case tree.Invoke() | tree.Fn():
                return _CALL
        return TIGHTEST

    def text(self, node: Node) -> str:
        match node:
            case tree.Block(expressions):
                # An expression that starts with `(` or `-` would go on with the one before it.
                texts = [*filter(None, [self.write(each) for each in expressions]), ""]
                return "\n".join(a + ";" * b.startswith(("(", "-")) for a, b in pairwise(texts))
            case tree.Int(value):
                return str(value)
            case tree.String(value):
                return f'"{value}"'
            case tree.Atom(name) | tree.Name(name) | tree.Native(name):
                return name
            case tree.List(items):
                return f"[{self.joined(items)}]"
            case tree.Tuple(pairs):
                return f"{{{self.joined(pairs)}}}"
            case tree.Pair(key, value):
                return f"{self.write(key)}{' ' * isinstance(key, tree.Atom)}: {self.write(value)}"
            case tree.If(condition, then, otherwise):
                rest = [("else", otherwise)] if otherwise else []
                return self._blocks((f"if {self.write(condition)} do", then), *rest)
            case tree.Unless(condition, body):
                return self._blocks((f"unless {self.write(condition)} do", body))
            case tree.Cond(clauses):
                return f"cond do\n{self.indented(clauses)}end"
            case tree.Clause(condition, result):
                return f"{self.write(condition)} -> {self.write(result)}"
            case tree.For(variable, source, filters, body):
                head = f"for {self.write(variable)} <- {self.joined([source, *filters])} do"
                return self._blocks((head, body))
            case tree.Fn(parameters, body):
                return self._blocks((f"fn {self.joined(parameters)}".strip() + " ->", body))
            case tree.Invoke(function, arguments):
                return f"{self.write(function, TIGHTEST)}({self.joined(arguments)})"
            case tree.Prefix(operator, operand):
                return operator + self.write(operand, _CALL)
            case tree.Binary(operator, left, right):
                return self._operation(operator, left, right)
            case tree.Assign(target, value):
                return self._operation("=", target, value)
        return ""

    def _operation(self, operator: str, left: Node, right: Node) -> str:
        lowest = _PREFIX, 0
        if self.options["precedence"] == "usual":
            level, to_the_right = _LEVELS[operator], operator in _TO_THE_RIGHT
            lowest = level + to_the_right, level + (not to_the_right)
        return f"{self.write(left, lowest[0])} {operator} {self.write(right, lowest[1])}"

    def _blocks(self, *blocks: tuple[str, Node]) -> str:
        written = [(head, self.write(body)) for head, body in blocks]
        line = "".join(f"{head} {body} " for head, body in written) + "end"
        if fits(line):
            return line
        return "".join(f"{head}\n{indented(body)}\n" for head, body in written) + "end"
