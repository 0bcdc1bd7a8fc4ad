"""Warnings of what runs in AdvCalc but cannot be meant, found on the tree before the run."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from minilangs.advcalc import tree
from minilangs.common.phrase import Phrase
from minilangs.common.text import quote
from minilangs.explaining.advice import Warned
from minilangs.explaining.warnings import THROWN_AWAY, between
from minilangs.syntax.tree import Node, walk

_CALL = Phrase(
    "a call needs its parentheses, so this is two items. Write `{function}({argument})`.",
    "uma chamada precisa dos parênteses, então isto são dois itens. "
    "Escreva `{function}({argument})`.",
)
_PRODUCT = Phrase(
    "this is two items, side by side. To multiply, write `*`; only a name can be called.",
    "isto são dois itens, lado a lado. Para multiplicar, escreva `*`; só um nome pode ser chamado.",
)
_LAST = Phrase(
    "A block gives only its last item; keep another with `def`.",
    "Um bloco só dá o seu último item; guarde outro com `def`.",
)
_DEFINITIONS = tree.Def | tree.DefFunction


def warnings(program: tree.Program, cell: bool, defined: Mapping[str, object]) -> Iterator[Warned]:
    kinds = dict.fromkeys(("sqrt", "exp", "ln"), True) | {"pi": False, "e": False}
    nodes = list(walk(program))
    used = {node.name for node in nodes if isinstance(node, tree.Var)}
    kinds |= {name: not isinstance(defined[name], float) for name in used if name in defined}
    for first, second in pairwise(program.items):
        if isinstance(first, _DEFINITIONS):
            kinds[first.name] = isinstance(first, tree.DefFunction)
        if message := _side_by_side(first, second, kinds):
            yield message, _last_operand(first).span.to(second.span)
    for node in nodes:
        for item in node.items[:-1] if isinstance(node, tree.Block) else ():
            if not isinstance(item, _DEFINITIONS):
                yield THROWN_AWAY + _LAST, item.span


def _side_by_side(first: Node, second: Node, is_function: dict[str, bool]) -> Phrase | None:
    gap = between(first.span, second.span)
    if "\n" in gap or isinstance(second, _DEFINITIONS):
        return None
    last = _last_operand(first)
    if isinstance(last, tree.Var) and is_function.get(last.name):
        return _CALL(function=last.name, argument=quote(second.span, 40))
    if isinstance(second, tree.Var):  # An unknown one, as in `1e5`, has an error that says more.
        spaced = isinstance(first, _DEFINITIONS) and gap  # `def a = 1 a` is right.
        factor = isinstance(last, tree.Number) or ")" in gap
        return _PRODUCT if factor and second.name in is_function and not spaced else None
    touching = " " not in gap or (gap + second.span.excerpt[:1]).strip(") ").startswith("(")
    return _PRODUCT if touching else None


def _last_operand(node: Node) -> Node:
    while isinstance(node, _DEFINITIONS | tree.Binary | tree.Negate | tree.If):
        node = node.children[-1]
    return node
