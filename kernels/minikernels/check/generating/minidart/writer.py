"""Writing miniDart trees as text."""

from minikernels.check.generating.layout import TIGHTEST, Writer, fits
from minilangs.minidart import tree
from minilangs.syntax.tree import Node

_ORDER = ["??", "&& ||", "< > <= >= == !=", "+ -", "* / %"]
_LEVELS = {symbol: level for level, symbols in enumerate(_ORDER) for symbol in symbols.split()}
_UNCHAINED = (_LEVELS["??"], _LEVELS["=="])
_PREFIX, _POSTFIX = TIGHTEST - 2, TIGHTEST - 1


class DartWriter(Writer):
    def level(self, node: Node) -> int:
        match node:
            case tree.Binary(operator):
                return _LEVELS[operator]
            case tree.Prefix() | tree.Increment(before=True):
                return _PREFIX
            case tree.Increment():
                return _POSTFIX
        return TIGHTEST

    def text(self, node: Node) -> str:
        match node:
            case tree.Program(commands):
                return self.joined(commands, "\n")
            case tree.Block(commands):
                return f"{{\n{self.indented(commands)}}}"
            case tree.Decl([tree.Declarator(_, final, nullable), *_] as declarators):
                names = self.joined(declarators)
                return names and f"{'final ' * final}var{'?' * nullable} {names};"
            case tree.Declarator(name, value=value):
                return f"{name} = {self.write(value)}" if value else name
            case tree.Print(value):
                return f"print({self.joined(filter(None, [value]))});"
            case tree.Assert(condition, message):
                return f"assert({self.joined(filter(None, [condition, message]))});"
            case tree.Assign(target, value):
                return self.joined(filter(None, [target, value]), " = ") + ";"
            case tree.Shown(value):
                return self.write(value)
            case tree.If(condition, then, otherwise):
                text = self._headed(f"if ({self.write(condition)})", then)
                if isinstance(otherwise, tree.If):
                    return self._then(text, f"else {self.write(otherwise)}")
                return self._then(text, self._headed("else", otherwise)) if otherwise else text
            case tree.While(condition, body):
                return self._headed(f"while ({self.write(condition)})", body)
            case tree.DoWhile(body, condition):
                return self._then(self._headed("do", body), f"while ({self.write(condition)});")
            case tree.For(variable, source, body):
                return self._headed(f"for ({self.write(variable)} in {self.write(source)})", body)
        return self._expression(node)

    def _expression(self, node: Node) -> str:
        match node:
            case tree.Const(str(text)):
                return f"'{text}'"
            case tree.Const(value):
                return "null" if value is None else str(value).lower()
            case tree.Name(name):
                return name
            case tree.Index(base, index):
                return f"{self.write(base, TIGHTEST)}[{self.write(index)}]"
            case tree.Function(name, argument):
                return f"{name}({self.write(argument)})"
            case tree.Prefix(operator, operand) | tree.Increment(operator, operand, True):
                return operator + self.write(operand, _POSTFIX)
            case tree.Increment(operator, target):
                return self.write(target, TIGHTEST) + operator
            case tree.Binary(operator, left, right):
                level = _LEVELS[operator]
                first = self.write(left, level + (level in _UNCHAINED))
                return f"{first} {operator} {self.write(right, level + 1)}"
            case tree.List(elements):
                return f"[{self.joined(elements)}]"
            case tree.Spread(source):
                return f"...{self.write(source)}"
            case tree.IfElement(condition, then, otherwise):
                branches = self.joined(filter(None, [then, otherwise]), " else ")
                return f"if ({self.write(condition)}) {branches}"
            case tree.ForElement(variable, source, body):
                return f"for ({self.write(variable)} in {self.write(source)}) {self.write(body)}"
            case tree.Map(entries):
                return f"{{{self.joined(entries)}}}"
            case tree.Entry(key, value):
                return f"{self.write(key)}: {self.write(value)}"
        return ""

    def _headed(self, head: str, body: Node) -> str:
        """Braces go around a body that might take an `else`, or be taken for a block."""
        text = self.write(body)
        if isinstance(body, tree.Block):
            return f"{head} {text}"
        if isinstance(body, tree.If | tree.While | tree.DoWhile | tree.For) or text[:1] == "{":
            return f"{head} {{\n{self.indented([body])}}}"
        return f"{head} {text}" if fits(head + text) else f"{head}\n  {text}"

    def _then(self, text: str, more: str) -> str:
        return text + (" " if text.endswith("}") else "\n") + more
