"""miniElixir's tree for the views. Each term is the production that the handout's grammar uses."""

from __future__ import annotations

from minilangs.core.phrase import Phrase
from minilangs.core.tree import Node
from minilangs.minielixir import tree
from minilangs.views.sketch import (
    BODY,
    CALL,
    CODE,
    CONDITION,
    FUNCTION,
    Role,
    Sketch,
    Sketcher,
    series,
)
from minilangs.views.text import quote

_FILTER = Phrase("filter", "filtro")
_LEVELS = {
    "<logic>": "&& ||",
    "<rel>": "< > <= >= == !=",
    "<subtract>": "--",
    "<concat>": "++ <>",
    "<arith>": "+ -",
    "<term>": "* /",
}
_TERMS = {operator: term for term, operators in _LEVELS.items() for operator in operators.split()}


class ElixirSketcher(Sketcher):
    def sketch(self, node: Node) -> Sketch | Node:
        match node:
            case tree.Block(expressions):
                return series(CODE, expressions, "<code>")
            case tree.Int():
                return Sketch(quote(node.mark), "<int>", kind="number")
            case tree.String(text):
                return Sketch(f'"{text}"', "<string>", kind="string")
            case tree.Atom(name):
                return Sketch(name, "<atom>", kind="atom")
            case tree.Name(name):
                return Sketch(name, "<name>", kind="name")
            case tree.Native(name):
                return Sketch(name, "<native>", kind="builtin")
            case tree.List(items):
                return Sketch("[ ]", "<list>", items, "punctuation")
            case tree.Tuple(pairs):
                return Sketch("{ }", "<tuple>", pairs, "punctuation")
            case tree.Pair(key, value):
                return Sketch(":", "", (key, value), "punctuation")
            case tree.If(condition, then, otherwise):
                rest = [Role("else", otherwise)] if otherwise else []
                return Sketch("if", "<if>", [Role(CONDITION, condition), Role("do", then), *rest])
            case tree.Unless(condition, body):
                return Sketch("unless", "<unless>", (Role(CONDITION, condition), Role("do", body)))
            case tree.Cond(clauses):
                return Sketch("cond", "<cond>", clauses)
            case tree.Clause(condition, result):
                return Sketch("->", "", (Role(CONDITION, condition), result), "punctuation")
            case tree.For(variable, source, filters, body):
                tests = [Role(_FILTER, test) for test in filters]
                parts = [Role("<-", source), *tests, Role("do", body)]
                return Sketch(f"for {variable.name}", "<for>", parts)
            case tree.Fn(parameters, body):
                names = ", ".join([parameter.name for parameter in parameters])
                return Sketch(f"fn {names}".strip(), "<fn>", [Role(BODY, body)])
            case tree.Invoke(function, arguments):
                return Sketch(CALL, "<invoke>", [Role(FUNCTION, function), *arguments], "builtin")
            case tree.Prefix(operator, operand):
                return Sketch(operator, "<prefix>", [operand], "operator")
            case tree.Binary(operator, left, right):
                return Sketch(operator, _TERMS[operator], (left, right), "operator")
            case tree.Assign(target, value):
                return Sketch("=", "<expr>", (target, value), "operator")
        raise TypeError(type(node))

    def brief(self, value: object, most: int) -> str:
        """Every function prints as `fn<std>`, so show its code instead."""
        definition = self.engine.definition(value)
        return quote(definition, most) if definition else super().brief(value, most)


SKETCHER = ElixirSketcher
