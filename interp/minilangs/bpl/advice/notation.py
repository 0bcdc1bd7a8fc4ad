"""BPL's tree for the views. Each term is the production that the handout's grammar uses."""

from minilangs.bpl import tree
from minilangs.common import integers
from minilangs.common.phrase import Phrase
from minilangs.explaining.notation import BODY, CONDITION, PROGRAM, Drawing, Notation, Role, series
from minilangs.runtime.frames import Frame
from minilangs.syntax.tree import Node

_COMMANDS = Phrase("commands", "comandos")


class BPLNotation(Notation):
    def draw(self, node: Node) -> Drawing | Node:
        match node:
            case tree.Program(functions, commands):
                items = sorted([*functions, *commands], key=lambda item: item.span.start)
                return series(PROGRAM, items, "" if commands else "<funcs>")
            case tree.Function(name, parameters, variables, body):
                header = f"function {name}({', '.join([each.name for each in parameters])})"
                return Drawing(header, "<func>", [*variables, Role(BODY, _commands(body))])
            case tree.VarDef(name, size):
                return Drawing(f"var {_indexed(name, size)}", "<vardef>")
            case tree.Attr(target, value):
                return Drawing("=", "<attr>", (target, value), "operator")
            case tree.If(test, then, otherwise):
                rest = [Role("else", _commands(otherwise))] if otherwise else []
                parts = [Role(CONDITION, test), Role("then", _commands(then)), *rest]
                return Drawing("if", "<if>", parts)
            case tree.Operation(operator, left, right):
                term = "<op>" if operator in ("+", "-", "*", "/") else "<cmp>"
                return Drawing(operator, term, (left, right), "operator")
            case tree.Funcall(name, arguments):
                return Drawing(f"{name}( )", "<funcall>", arguments, "builtin")
            case tree.Var(name, index):
                term = "<name>" if index is None else "<var>"
                return Drawing(_indexed(name, index), term, kind="name")
            case tree.Number(number):
                return Drawing(integers.to_text(number), "<number>", kind="number")
            case tree.Shown(value):
                return value
        raise TypeError(type(node))

    def only_prints(self, node: Node) -> bool:
        return isinstance(node, tree.Funcall) and node.name == "print"

    def arguments(self, frame: Frame) -> list[str]:
        return [name for name in frame.private if name != "ret"]


def _commands(commands: tuple[Node, ...]) -> Drawing | Node:
    return series(_COMMANDS, commands, "<cmds>")


def _indexed(name: str, index: int | None) -> str:
    return name if index is None else f"{name}[{integers.to_text(index)}]"
