"""Warnings of what runs in BPL but cannot be meant, found on the tree before the run."""

from collections.abc import Iterator, Mapping
from functools import cache

from minilangs.bpl import tree
from minilangs.common.phrase import Phrase
from minilangs.explaining.advice import Warned
from minilangs.explaining.warnings import THROWN_AWAY
from minilangs.syntax.tree import Node, walk

_KEEP = Phrase(
    "`{name}` only computes its `ret`, and its parameters are copies. Assign it: `x = {name}(…)`.",
    "`{name}` só calcula o seu `ret`, e os parâmetros são cópias. Atribua-o: `x = {name}(…)`.",
)


def warnings(program: tree.Program, cell: bool, defined: Mapping[str, object]) -> Iterator[Warned]:
    """Find a call, as a command, of a function that does nothing but give a value."""
    functions = {function.name: function for function in program.functions}
    only_computes = cache(lambda name: _only_computes(name, functions))
    waiting = [*program.commands, *(line for each in program.functions for line in each.body)]
    while waiting:
        match waiting.pop():
            case tree.If(_, then, otherwise):
                waiting += (*then, *otherwise)
            case tree.Funcall(name) as call if only_computes(name):
                if not (cell and _is_watched(call, functions[name])):
                    yield THROWN_AWAY + _KEEP(name=name), call.span


def _is_watched(call: tree.Funcall, function: tree.Function) -> bool:
    """A handout starts a recursion, with plain numbers, only to study its calls."""
    recurs = any(isinstance(n, tree.Funcall) and n.name == call.name for n in walk(function))
    return recurs and all(isinstance(argument, tree.Number) for argument in call.arguments)


def _only_computes(name: str, functions: dict[str, tree.Function]) -> bool:
    waiting, seen, gives = [name], {name}, False
    while waiting:
        if (function := functions.get(waiting.pop())) is None or len(seen) > 50:
            return False  # `print`, one from an earlier cell, or too many to follow
        own = {"ret", *function.own_names}
        for node in walk(function):
            if _target(node) not in (None, *own):
                return False
            gives |= function.name == name and _target(node) == "ret"
            if isinstance(node, tree.Funcall) and node.name not in seen:
                seen.add(node.name)
                waiting.append(node.name)
    return gives


def _target(node: Node) -> str | None:
    return node.target.name if isinstance(node, tree.Attr) else None
