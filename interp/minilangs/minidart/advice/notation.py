"""miniDart's tree for the views. Each term is the production that the handout's grammar uses."""

from typing import Any

from minilangs.common.phrase import Phrase
from minilangs.common.text import quote
from minilangs.explaining.notation import BODY, CODE, CONDITION, Drawing, Notation, Role, series
from minilangs.minidart import tree
from minilangs.minidart.advice.messages import NO_VALUE
from minilangs.minidart.evaluator import DartEvaluator
from minilangs.minidart.values import UNSET
from minilangs.syntax.tree import Node

_THEN = Phrase("then", "então")
_ELSE = Phrase("else", "senão")
_INDEX = Phrase("index", "índice")
_MESSAGE = Phrase("message", "mensagem")
_LEVELS = {
    "<expr>": "??",
    "<cond>": "&& ||",
    "<rel>": "< > <= >= == !=",
    "<arith>": "+ -",
    "<term>": "* / %",
}
_TERMS = {operator: term for term, operators in _LEVELS.items() for operator in operators.split()}


class DartNotation(Notation):
    evaluator: DartEvaluator

    def draw(self, node: Node) -> Drawing | Node:
        return _command(node) or _expression(node)

    def remark(self, name: str, value: Any) -> Phrase | str:
        declarator = self.evaluator.variables.declarators.get(name)
        if value is UNSET:
            return NO_VALUE
        if declarator and (declarator.final or declarator.nullable):
            return _modifiers(declarator)
        return ""


def _modifiers(declarator: tree.Declarator) -> str:
    return "final " * declarator.final + "var" + "?" * declarator.nullable


def _command(node: Node) -> Drawing | Node | None:
    match node:
        case tree.Program(commands) | tree.Block(commands):
            return series(CODE, commands, "<code>")
        case tree.Decl(declarators):
            return Drawing(_modifiers(declarators[0]), "<decl>", declarators)
        case tree.Declarator(name, _, _, value):
            variable = Drawing(name, "<name>", kind="name", span=node.mark)
            return Drawing("=", "", (variable, value), "operator") if value else variable
        case tree.Print(value):
            return Drawing("print", "<print>", [value] if value else [])
        case tree.Assert(condition, message):
            rest = [Role(_MESSAGE, message)] if message else []
            return Drawing("assert", "<assert>", [Role(CONDITION, condition), *rest])
        case tree.If(condition, then, otherwise) | tree.IfElement(condition, then, otherwise):
            rest = [Role(_ELSE, otherwise)] if otherwise else []
            term = "<if>" if isinstance(node, tree.If) else "<l-if>"
            return Drawing("if", term, [Role(CONDITION, condition), Role(_THEN, then), *rest])
        case tree.While(condition, body):
            return Drawing("while", "<while>", (Role(CONDITION, condition), Role(BODY, body)))
        case tree.DoWhile(body, condition):
            return Drawing("do while", "<dowhile>", (Role(BODY, body), Role(CONDITION, condition)))
        case tree.For(variable, source, body) | tree.ForElement(variable, source, body):
            term = "<for>" if isinstance(node, tree.For) else "<l-for>"
            return Drawing(f"for {variable.name}", term, (Role("in", source), Role(BODY, body)))
        case tree.Assign(target, value) if target:
            return Drawing("=", "<assign>", (target, value), "operator")
        case tree.Assign(_, value) | tree.Shown(value):
            return value
    return None


def _expression(node: Node) -> Drawing:
    match node:
        case tree.Const(str(text)):
            return Drawing(f"'{text}'", "<text>", kind="string")
        case tree.Const(bool() | None):
            return Drawing(quote(node.mark), "<const>", kind="constant")
        case tree.Const():
            return Drawing(quote(node.mark), "<number>", kind="number")
        case tree.Name(name):
            return Drawing(name, "<name>", kind="name")
        case tree.Index(base, index):
            return Drawing("[ ]", "<lvalue>", (base, Role(_INDEX, index)), "operator")
        case tree.Function(name, argument):
            return Drawing(name, "<function>", [argument], "builtin")
        case tree.Prefix(operator, operand):
            return Drawing(operator, "<prefix>", [operand], "operator")
        case tree.Increment(operator, target, before):
            return Drawing(operator, "<prefix>" if before else "<factor>", [target], "operator")
        case tree.Binary(operator, left, right):
            return Drawing(operator, _TERMS[operator], (left, right), "operator")
        case tree.List(elements):
            return Drawing("[ ]", "<list>", elements, "punctuation")
        case tree.Spread(source):
            return Drawing("...", "<l-spread>", [source], "operator")
        case tree.Map(entries):
            return Drawing("{ }", "<map>", entries, "punctuation")
        case tree.Entry(key, value):
            return Drawing(":", "<m-elem>", (key, value), "punctuation")
    raise TypeError(type(node))
