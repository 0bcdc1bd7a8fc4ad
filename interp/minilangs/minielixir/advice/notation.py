"""miniElixir's tree for the views. Each term is the production that the handout's grammar uses."""

from minilangs.common.phrase import Phrase
from minilangs.common.text import quote
from minilangs.explaining.notation import (
    BODY,
    CALL,
    CODE,
    CONDITION,
    FUNCTION,
    Drawing,
    Notation,
    Role,
    series,
)
from minilangs.minielixir import tree
from minilangs.syntax.tree import Node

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


class ElixirNotation(Notation):
    def draw(self, node: Node) -> Drawing | Node:
        match node:
            case tree.Block(expressions):
                return series(CODE, expressions, "<code>")
            case tree.Int():
                return Drawing(quote(node.mark), "<int>", kind="number")
            case tree.String(text):
                return Drawing(f'"{text}"', "<string>", kind="string")
            case tree.Atom(name):
                return Drawing(name, "<atom>", kind="atom")
            case tree.Name(name):
                return Drawing(name, "<name>", kind="name")
            case tree.Native(name):
                return Drawing(name, "<native>", kind="builtin")
            case tree.List(items):
                return Drawing("[ ]", "<list>", items, "punctuation")
            case tree.Tuple(pairs):
                return Drawing("{ }", "<tuple>", pairs, "punctuation")
            case tree.Pair(key, value):
                return Drawing(":", "", (key, value), "punctuation")
            case tree.If(condition, then, otherwise):
                rest = [Role("else", otherwise)] if otherwise else []
                return Drawing("if", "<if>", [Role(CONDITION, condition), Role("do", then), *rest])
            case tree.Unless(condition, body):
                return Drawing("unless", "<unless>", (Role(CONDITION, condition), Role("do", body)))
            case tree.Cond(clauses):
                return Drawing("cond", "<cond>", clauses)
            case tree.Clause(condition, result):
                return Drawing("->", "", (Role(CONDITION, condition), result), "punctuation")
            case tree.For(variable, source, filters, body):
                tests = [Role(_FILTER, test) for test in filters]
                parts = [Role("<-", source), *tests, Role("do", body)]
                return Drawing(f"for {variable.name}", "<for>", parts)
            case tree.Fn(parameters, body):
                names = ", ".join([parameter.name for parameter in parameters])
                return Drawing(f"fn {names}".strip(), "<fn>", [Role(BODY, body)])
            case tree.Invoke(function, arguments):
                return Drawing(CALL, "<invoke>", [Role(FUNCTION, function), *arguments], "builtin")
            case tree.Prefix(operator, operand):
                return Drawing(operator, "<prefix>", [operand], "operator")
            case tree.Binary(operator, left, right):
                return Drawing(operator, _TERMS[operator], (left, right), "operator")
            case tree.Assign(target, value):
                return Drawing("=", "<expr>", (target, value), "operator")
        raise TypeError(type(node))

    def brief(self, value: object, most: int) -> str:
        """Every function prints as `fn<std>`, so show its code instead."""
        definition = self.evaluator.definition(value)
        return quote(definition, most) if definition else super().brief(value, most)
