"""BPL's tree for the views. Each term is the production that the handout's grammar uses."""

from __future__ import annotations

from minilangs.bpl import tree
from minilangs.core import integers
from minilangs.core.phrase import Phrase
from minilangs.core.probe import Frame
from minilangs.core.tree import Node
from minilangs.views.sketch import BODY, CONDITION, PROGRAM, Role, Sketch, Sketcher, series

_COMMANDS = Phrase("commands", "comandos")


class BPLSketcher(Sketcher):
    def sketch(self, node: Node) -> Sketch | Node:
        match node:
            case tree.Program(functions, commands):
                items = sorted([*functions, *commands], key=lambda item: item.span.start)
                return series(PROGRAM, items, "" if commands else "<funcs>")
            case tree.Function(name, parameters, variables, body):
                header = f"function {name}({', '.join([each.name for each in parameters])})"
                return Sketch(header, "<func>", [*variables, Role(BODY, _commands(body))])
            case tree.VarDef(name, size):
                return Sketch(f"var {_indexed(name, size)}", "<vardef>")
            case tree.Attr(target, value):
                return Sketch("=", "<attr>", (target, value), "operator")
            case tree.If(test, then, otherwise):
                rest = [Role("else", _commands(otherwise))] if otherwise else []
                parts = [Role(CONDITION, test), Role("then", _commands(then)), *rest]
                return Sketch("if", "<if>", parts)
            case tree.Operation(operator, left, right):
                term = "<op>" if operator in ("+", "-", "*", "/") else "<cmp>"
                return Sketch(operator, term, (left, right), "operator")
            case tree.Funcall(name, arguments):
                return Sketch(f"{name}( )", "<funcall>", arguments, "builtin")
            case tree.Var(name, index):
                term = "<name>" if index is None else "<var>"
                return Sketch(_indexed(name, index), term, kind="name")
            case tree.Number(number):
                return Sketch(integers.to_text(number), "<number>", kind="number")
            case tree.Shown(value):
                return value
        raise TypeError(type(node))

    def arguments(self, frame: Frame) -> list[str]:
        return [name for name in frame.private if name != "ret"]


def _commands(commands: tuple[Node, ...]) -> Sketch | Node:
    return series(_COMMANDS, commands, "<cmds>")


def _indexed(name: str, index: int | None) -> str:
    return name if index is None else f"{name}[{integers.to_text(index)}]"


SKETCHER = BPLSketcher
