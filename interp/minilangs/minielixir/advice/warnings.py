"""Warnings of what runs in miniElixir but cannot be meant, found on the tree before the run."""

import re
from collections.abc import Iterator, Mapping
from itertools import pairwise

from minilangs.common.phrase import Phrase
from minilangs.common.source import Span
from minilangs.common.text import quote
from minilangs.explaining.advice import Warned
from minilangs.explaining.warnings import THROWN_AWAY, between, escapes, within
from minilangs.minielixir import tree
from minilangs.minielixir.values import Function, Native
from minilangs.syntax.tree import Node, walk

_INDEX = Phrase(
    "miniElixir has no `l[i]`: this is two expressions, side by side. Write `at({whole}, {key})`.",
    "miniElixir não tem `l[i]`: isto são duas expressões, lado a lado. "
    "Escreva `at({whole}, {key})`.",
)
_CALL = Phrase(
    "a call needs its parentheses, so this calls nothing. Write `{function}({argument})`.",
    "uma chamada precisa dos parênteses, então isto não chama nada. "
    "Escreva `{function}({argument})`.",
)
_TWO_CALLS = Phrase(
    "`f(1)(2)` is two expressions, `f(1)` and `(2)`. To call the result, write `(f(1))(2)`.",
    "`f(1)(2)` são duas expressões, `f(1)` e `(2)`. Para chamar o resultado, use `(f(1))(2)`.",
)
_PRODUCT = Phrase(
    "this is two expressions, side by side. To multiply, write `*`.",
    "isto são duas expressões, lado a lado. Para multiplicar, escreva `*`.",
)
_STORE = Phrase(
    "lists never change: this is two expressions, a name and a pattern. Make a new list instead.",
    "as listas nunca mudam: isto são duas expressões, um nome e um padrão. Crie uma nova lista.",
)
_STRINGS = Phrase(
    'this is two strings, side by side. Join them with `<>`; one `"` at each end is enough.',
    'isto são duas strings, lado a lado. Junte-as com `<>`; basta um `"` em cada ponta.',
)
_TYPED = Phrase(
    "names have no types: here `{name}` is a function that is not called. Leave it out.",
    "os nomes não têm tipos: aqui `{name}` é uma função que não é chamada. Tire-o.",
)
_BINDS = Phrase(
    "`=` binds `{name}`, and compares nothing. To compare, use `==`.",
    "`=` liga `{name}`, e não compara nada. Para comparar, use `==`.",
)
_INTERPOLATION = Phrase(
    'strings have no interpolation, so `{found}` stays as it is. Write `"…" <> str({code})`.',
    'as strings não têm interpolação, então `{found}` fica como está. Use `"…" <> str({code})`.',
)
_LOST = Phrase(
    "this `{name}` is a new one, which ends with its `{word}`: the one outside does not change. "
    "Bind the value of the whole `{word}`, or carry it through a recursion.",
    "este `{name}` é um novo, que acaba com o seu `{word}`: o de fora não muda. "
    "Ligue o valor do `{word}` inteiro, ou leve-o por uma recursão.",
)
_KEEP = Phrase(
    "Values never change: bind it with `=`, or print it with `puts`.",
    "Os valores nunca mudam: ligue-o com `=`, ou imprima-o com `puts`.",
)
_COMPARES = Phrase("`==` compares; to bind, use `=`.", "`==` compara; para ligar, use `=`.")
_UNNAMED = Phrase("Give it a name: `f = fn …`.", "Dê-lhe um nome: `f = fn …`.")
_UNCALLED = Phrase(
    "To call a function, add parentheses.", "Para chamar uma função, acrescente parênteses."
)
_MOST_FOLLOWED = 100  # functions
_PLAIN = {tree.Name, tree.Int, tree.Binary, tree.Invoke, tree.Native}  # most of any tree
_CONSTANTS = (tree.Int, tree.String, tree.Atom, tree.List, tree.Tuple, tree.Pair, tree.Prefix)


def warnings(program: tree.Block, cell: bool, defined: Mapping[str, object]) -> Iterator[Warned]:
    nodes = [node for node in walk(program) if type(node) not in _PLAIN]
    review = _Review(nodes, defined)
    # The courses end a file with a bare name, to show it when the file is pasted at the prompt.
    last = program.expressions[-1] if program.expressions else None
    shown = cell or (isinstance(last, tree.Name) and not review.is_function(last))
    unused: set[Node] = set() if shown else {program}  # whose value nothing takes
    for node in nodes:
        match node:
            case tree.Block():
                dropped = node.expressions if node in unused else node.expressions[:-1]
                unused.update(dropped)
                yield from review.block(node, dropped)
            case tree.String():
                yield from review.string(node.span)
            case tree.If() | tree.Unless() | tree.Clause():
                yield from _bound_in_condition(node.condition)
            case tree.For():
                for condition in node.filters:
                    yield from _bound_in_condition(condition)
        if node in unused and isinstance(node, tree.If | tree.Unless | tree.For):
            yield from _lost_updates(node)
            if not review.does_nothing(node):  # or else the whole of it has had its warning
                unused.update(body for body in node.children if _ends_in_a_result(body))


class _Review:
    def __init__(self, nodes: list[Node], defined: Mapping[str, object]) -> None:
        self.defined = defined
        self.bound: dict[str, list[Node | None]] = {}  # each name's values, where the text has them
        for node in nodes:
            match node:
                case tree.Assign(tree.Name(name), value):
                    self.bound.setdefault(name, []).append(value)
                case tree.Assign() | tree.Fn() | tree.For():
                    for name in _binders(node):
                        self.bound.setdefault(name, []).append(None)
        self.inert: dict[str, bool] = {}

    def block(self, block: tree.Block, dropped: tuple[Node, ...]) -> Iterator[Warned]:
        explained: set[int] = set()  # lines
        for first, second in pairwise(block.expressions):
            gap = between(first.span, second.span)
            if "\n" in gap or ";" in gap:
                continue
            line = second.span.line
            if line in explained or self.will_fail(first, second, gap):
                explained.add(line)
            elif message := self.side_by_side(first, second, gap):
                explained |= {first.span.line, line}
                yield message, _last_operand(first).span.to(second.span)
        for node in dropped:
            if self.does_nothing(node) and node.span.line not in explained:
                yield THROWN_AWAY + self.remedy(node), node.span

    def will_fail(self, first: Node, second: Node, gap: str) -> bool:
        """`return x` and `l[0] = 1` are errors, which say more than a warning could."""
        match second:
            case tree.Assign(tree.List([key]), value) if not gap:
                return not isinstance(key, tree.Name) or isinstance(value, tree.Int | tree.String)
        return self.is_unknown(first) or self.is_unknown(second)

    def side_by_side(self, first: Node, second: Node, gap: str) -> Phrase | None:
        last, following = _last_operand(first), second.span.excerpt[:200]
        if isinstance(last, tree.Invoke) and (gap + following).lstrip().startswith("("):
            return _TWO_CALLS
        if isinstance(second, tree.Assign) and not gap and following[0] == "[":
            return _STORE
        if isinstance(last, tree.String) and following[0] == '"' and (last is not first or not gap):
            return _STRINGS
        if isinstance(second, tree.Assign) and gap:  # as in `a = 1 b = 2`
            return _TYPED(name=first.name) if isinstance(first, tree.Native) else None
        if self.is_function(last) and (last is first or not self.has_effect(second, first)):
            return _CALL(function=quote(last.span), argument=quote(second.span, 40))
        indexable = isinstance(last, tree.Name | tree.Invoke | tree.List | tree.Tuple | tree.String)
        index = _first_operand(second)
        touching = not gap or (gap == " " and isinstance(last, tree.Name) and index is second)
        if indexable and touching and isinstance(index, tree.List) and len(index.items) == 1:
            return _INDEX(whole=quote(last.span, 30), key=quote(index.items[0].span, 30))
        return _PRODUCT if isinstance(last, tree.Int) and not gap else None

    def has_effect(self, second: Node, first: Node) -> bool:
        """Is this a step of its own, as `p(1)` is after `p = puts`?"""
        if isinstance(second, tree.Invoke) and isinstance(first, tree.Assign):
            return second.title in (*_binders(first), "puts")
        return isinstance(second, tree.If | tree.Unless | tree.Cond | tree.For)

    def string(self, span: Span) -> Iterator[Warned]:
        yield from escapes(span)
        if "{" in (text := span.excerpt) or "$" in text:
            for found in re.finditer(r"[#$]\{([^{}\n]+)\}|\$(\w+)", text):
                if found[1] or found[2] in self.bound or found[2] in self.defined:
                    code = found[1] or found[2]
                    yield _INTERPOLATION(found=found[0][:40], code=code[:40]), within(span, found)
                    return

    def is_unknown(self, node: Node) -> bool:
        ends = (_first_operand(node), _last_operand(node))
        words = (end.function if isinstance(end, tree.Invoke) else end for end in ends)
        names = [word.name for word in words if isinstance(word, tree.Name)]
        return any(name not in self.bound and name not in self.defined for name in names)

    def is_function(self, node: Node) -> bool:
        if isinstance(node, tree.Name) and node.name in self.bound:
            return all(isinstance(value, tree.Fn | tree.Native) for value in self.bound[node.name])
        if isinstance(node, tree.Name):
            return isinstance(self.defined.get(node.name), Function | Native)
        return isinstance(node, tree.Native)

    def does_nothing(self, root: Node, binds: bool = False) -> bool:
        """Is it sure that this neither prints, reads nor binds? `binds` allows the last."""
        if isinstance(root, tree.Fn) and not binds:
            return True
        for node in walk(root):
            match node:
                case tree.Assign() if not binds:
                    return False
                case tree.Name(name) if name not in self.bound and name not in self.defined:
                    return False  # It will be an error, which says more.
                case tree.Invoke(tree.Native(name)) if name not in ("puts", "read"):
                    pass
                case tree.Invoke(function, given) if not self.is_inert(function, len(given)):
                    return False
        return True

    def is_inert(self, function: Node, count: int) -> bool:
        """Is this the name of one function, which only computes? A call's bindings end with it."""
        name = function.name if isinstance(function, tree.Name) else ""
        match self.bound.get(name):
            case [tree.Fn(parameters) as definition] if len(parameters) == count:
                if name not in self.inert and len(self.inert) < _MOST_FOLLOWED:
                    before = dict(self.inert)
                    self.inert[name] = True  # for its own calls of itself
                    if not self.does_nothing(definition, binds=True):
                        self.inert = before | {name: False}  # Others may have counted on it.
                return self.inert.get(name, False)
        return False

    def remedy(self, node: Node) -> Phrase:
        if isinstance(node, tree.Fn):
            return _UNNAMED
        if isinstance(node, tree.Binary) and node.operator == "==":
            return _COMPARES
        return _UNCALLED if self.is_function(node) else _KEEP


def _bound_in_condition(condition: Node) -> Iterator[Warned]:
    waiting = [condition]
    while waiting:
        match node := waiting.pop():
            case tree.Assign(tree.Name(name), value):
                first = _first_operand(value)
                tests = isinstance(value, tree.Binary) and value.operator in ("&&", "||")
                if (first is value or tests) and all(
                    isinstance(n, _CONSTANTS) for n in walk(first)
                ):
                    yield _BINDS(name=name), node.mark
            case tree.Binary() | tree.Prefix():
                waiting += node.children


def _ends_in_a_result(node: Node) -> bool:
    """A branch may end in an atom, a name or a number only because it must end in something."""
    last = node.expressions[-1] if isinstance(node, tree.Block) and node.expressions else None
    return isinstance(last, tree.String | tree.Binary | tree.Invoke | tree.If | tree.Unless)


def _lost_updates(node: tree.If | tree.Unless | tree.For) -> Iterator[Warned]:
    """Find `x = x + 1` at the end of a body whose value is not used."""
    for body in node.children:
        match body:
            case tree.Block((*_, tree.Assign(tree.Name(name), value) as update)):
                if any(isinstance(each, tree.Name) and each.name == name for each in walk(value)):
                    yield _LOST(name=name, word=node.mark.excerpt), update.span


def _binders(node: tree.Assign | tree.Fn | tree.For) -> list[str]:
    if isinstance(node, tree.Assign):
        return [each.name for each in walk(node.target) if isinstance(each, tree.Name)]
    return [
        each.name for each in (node.parameters if isinstance(node, tree.Fn) else [node.variable])
    ]


def _first_operand(node: Node) -> Node:
    while isinstance(node, tree.Binary | tree.Assign):
        node = node.children[0]
    return node


def _last_operand(node: Node) -> Node:
    while isinstance(node, tree.Binary | tree.Assign | tree.Prefix):
        node = node.children[-1]
    return node
