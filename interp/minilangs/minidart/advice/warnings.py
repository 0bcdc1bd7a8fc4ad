"""Warnings of what runs in miniDart but cannot be meant, found on the tree before the run."""

import re
from collections.abc import Iterator, Mapping

from minilangs.common.phrase import Phrase
from minilangs.explaining.advice import Warned
from minilangs.explaining.warnings import THROWN_AWAY, escapes, within
from minilangs.minidart import tree
from minilangs.syntax.tree import Node, walk

_INTERPOLATION = Phrase(
    "strings have no interpolation, so `{found}` stays as it is. Write `'…' + tostr({code})`.",
    "as strings não têm interpolação, então `{found}` fica como está. Use `'…' + tostr({code})`.",
)
_KEEP = Phrase(
    "Store it with `=`, or show it with `print`.", "Guarde-o com `=`, ou mostre-o com `print`."
)
_SHOW = Phrase(
    "Store it with `=`, or leave out the `;` to see it.",
    "Guarde-o com `=`, ou tire o `;` para vê-lo.",
)
_UNDONE = Phrase(
    "this stores the old value of `{name}` again, so it does nothing. Write just `{step};`.",
    "isto grava de novo o valor antigo de `{name}`, então não faz nada. Escreva só `{step};`.",
)
_COMPARES = Phrase("`==` compares; to assign, use `=`.", "`==` compara; para atribuir, use `=`.")


def warnings(program: tree.Program, cell: bool, defined: Mapping[str, object]) -> Iterator[Warned]:
    new = {declarator.name for declarator in program.declarators}
    for node in walk(program):
        match node:
            case tree.Assign(None, value) if not any(map(_has_effect, walk(value))):
                compares = isinstance(value, tree.Binary) and value.operator == "=="
                remedy = _SHOW if cell and node is program.commands[-1] else _KEEP
                yield THROWN_AWAY + (_COMPARES if compares else remedy), value.span
            case tree.Assign(tree.Name(name), tree.Increment(_, tree.Name(same), False)) if (
                name == same
            ):
                yield _UNDONE(name=name, step=node.value.span.excerpt[:40]), node.span
            case tree.Const(str()):
                yield from escapes(node.span)
                yield from _interpolation(node, new, defined)


def _has_effect(node: Node) -> bool:
    if isinstance(node, tree.Function):
        return node.name in ("read", "random")
    return isinstance(node, tree.Increment | tree.ForElement)


def _interpolation(node: Node, new: set[str], old: Mapping[str, object]) -> Iterator[Warned]:
    """A `$` before anything but a brace or a variable's name is money."""
    if "$" in (text := node.span.excerpt) or "#{" in text:
        for found in re.finditer(r"[$#]\{([^{}\n]+)\}|\$(\w+)", text):
            if found[1] or found[2] in new or found[2] in old:
                message = _INTERPOLATION(found=found[0][:40], code=(found[1] or found[2])[:40])
                yield message, within(node.span, found)
                return
