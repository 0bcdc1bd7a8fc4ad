"""The constructs that a program uses, read off its tree and its tokens, in any language."""

import functools
from dataclasses import fields
from itertools import combinations

import minilangs
from minilangs.language import Language
from minilangs.syntax.scanner import Scanner
from minilangs.syntax.tree import Node, nodes_in


@functools.lru_cache(maxsize=4096)
def constructs(language: Language, program: str) -> frozenset[str]:
    """Name what a program uses: `If`, `If.otherwise`, `Binary +`, `Binary + > String`, `<>`."""
    lexicon = language.lexicon
    fixed = {*lexicon.words, *lexicon.operators, *lexicon.punctuation}
    # Tokens tell what a tree does not: comments, brackets, and all of a program that is refused.
    pieces = Scanner(lexicon).pieces(program)
    used = {program[a:b] if program[a:b] in fixed else kind for kind, a, b in pieces}
    used |= {"space"} if program.endswith("\n") else {"space", "no last line end"}
    tree = minilangs.session(language.name).parse(program, cell=False)
    waiting = [(tree, "", "")] if isinstance(tree, Node) else []
    roles: dict[str, set[str]] = {}  # the places in which each name stands
    while waiting:
        node, parent, role = waiting.pop()
        kind = type(node).__name__
        parts = {field.name: getattr(node, field.name) for field in fields(node) if field.repr}
        label = " ".join([kind, *filter(None, (_trait(part, fixed) for part in parts.values()))])
        used |= {kind, label, f"{parent} > {label}", f"{parent} > {kind}"}
        for name, part in parts.items():
            children = nodes_in(part)
            waiting += [(child, label, f"{kind}.{name}") for child in children]
            for text in part if isinstance(part, tuple) else [part]:
                if isinstance(text, str) and text.isidentifier() and text not in fixed:
                    roles.setdefault(text, set()).add(role)
            if children or part is True:
                used.add(f"{kind}.{name}")
            if len(children) > 1:
                used.add(f"{kind}.{name} several")
    # That one name is both a parameter and a variable, say, is what a case on scope is about.
    used.update(" = ".join(two) for each in roles.values() for two in combinations(sorted(each), 2))
    return frozenset(used)


def _trait(part: object, fixed: set[str]) -> str:
    """Say what matters in a node's field that is no node: an operator, or a literal's type."""
    if isinstance(part, str):
        return part if part in fixed else "text"
    if isinstance(part, int) and not isinstance(part, bool):
        return "negative" if part < 0 else "number"
    return "flag" if isinstance(part, bool) else ""
