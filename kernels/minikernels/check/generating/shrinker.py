"""Making a program smaller, on its tree, for as long as it stays fair and still shows a bug."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice
from typing import Any

from minikernels.check.generating.programs import Program, Reference
from minikernels.check.generating.trees import changed, parts, substituted, verbatim
from minilangs.syntax.tree import Node, walk

_LONGEST_LITERAL = 30  # characters
_MOST_HOISTED = 4
_NUMBERS = ("1", "2", "-1")

Trees = Iterator[Node]
Step = Callable[[Program], Trees]
# Gives the first of some programs that shows the bug, if one does.
Trial = Callable[[Sequence[Program]], Program | None]


class Shrinker:
    """Each trial starts the interpreter under test, so the steps that gain the most come first."""

    def __init__(
        self, reference: Reference, trial: Trial, at_once: int, in_time: Callable[[], bool]
    ) -> None:
        self.reference = reference
        self.trial = trial
        self.at_once = at_once
        self.in_time = in_time
        self.tried: set[str] = set()

    def shrink(self, program: Program) -> Program:
        large = [_cuts, self._shortcuts, _fewer_parameters, self._values, _inlined]
        self.tried.add(program.text)
        for steps in ([_fewer_items], large, [self._operators, self._names, _numbers, *large]):
            before = None
            while program is not before:
                before = program
                for step in steps:
                    program = self._apply(step, program)
        return program

    def _apply(self, step: Step, program: Program) -> Program:
        """Take each of a step's changes that keeps the bug, without going back to earlier ones."""
        candidates = self._fair(step, program, 0)
        while batch := dict(islice(candidates, self.at_once)):
            if smaller := self.trial(list(batch)):
                program, candidates = smaller, self._fair(step, smaller, batch[smaller])
        return program

    def _fair(self, step: Step, program: Program, start: int) -> Iterator[tuple[Program, int]]:
        for position, tree in islice(enumerate(step(program)), start, None):
            if not self.in_time():
                return
            text = self.reference.writer.program(tree)
            if text in self.tried:
                continue
            self.tried.add(text)
            # A wrong value is easier to understand than a missing error.
            if (fair := self.reference.examine(text)) and fair.fails <= program.fails:
                yield fair, position

    def _values(self, program: Program) -> Trees:
        """Put a literal in the place of an expression."""
        values = self.reference.values
        for node in walk(program.tree):
            if node in program.values:
                text, cut = values.prefix(program.values[node], _LONGEST_LITERAL, quoted=True)
                is_shorter = len(text) < len(node.span.excerpt.replace(" ", ""))
                # A list that was changed later would be replaced for ever by its later self.
                if not cut and (is_shorter or not node.children or text[0] not in "[{"):
                    yield substituted(program.tree, node, verbatim(text, node))
            if node.children:
                yield substituted(program.tree, node, verbatim("1", node))

    def _shortcuts(self, program: Program) -> Trees:
        yield from self.reference.dialect.shortcuts(program.tree)

    def _operators(self, program: Program) -> Trees:
        """Use the simplest operators, so that one bug always shrinks to much the same program."""
        for node in walk(program.tree):
            for group in self.reference.dialect.operators:
                if (operator := getattr(node, "operator", "")) in group:
                    for simpler in group[: group.index(operator)][:2]:
                        yield substituted(program.tree, node, changed(node, operator=simpler))

    def _names(self, program: Program) -> Trees:
        """Give a plain name to whatever has an odd one."""
        grammar, lexicon = self.reference.grammar, self.reference.language.lexicon
        words = re.findall(r"[\w$]+", program.text)
        usual = {*grammar.variables, *grammar.functions, *lexicon.words, "main", "_"}
        for name in dict.fromkeys(getattr(node, "name", "_") for node in walk(program.tree)):
            if name in words and name not in usual:
                is_function = f"{name}(" in program.text and grammar.functions
                names = grammar.functions if is_function else grammar.variables
                for plain in [each for each in names if each not in words][:1]:
                    text = re.sub(rf"(?<![\w$]){re.escape(name)}(?![\w$])", plain, program.text)
                    yield verbatim(text, program.tree)


def _fewer_items(program: Program) -> Trees:
    """Shorten the long sequences, before any time goes on items that need not stay."""
    for node in walk(program.tree):
        if len(node.children) > _MOST_HOISTED:
            yield from (substituted(program.tree, node, each) for each in _deletions(node))


def _cuts(program: Program) -> Trees:
    return cuts(program.tree)


def cuts(tree: Node) -> Trees:
    """Make one node smaller, the largest nodes first."""
    for node in sorted(walk(tree), key=lambda node: node.span.start - node.span.end):
        for smaller in chain(_deletions(node), _hoists(node)):
            yield substituted(tree, node, smaller)


def _deletions(node: Node) -> Trees:
    """Leave out stretches of a sequence, long ones and late ones first; or an optional part."""
    for name, part in reversed(parts(node)):
        if isinstance(part, Node) and "None" in str(type(node).__annotations__[name]):
            yield changed(node, **{name: None})
        length = len(part) if isinstance(part, tuple) else 0
        while length:
            for end in range(len(part), 0, -length):
                yield changed(node, **{name: part[: max(end - length, 0)] + part[end:]})
            length = (length + 1) // 2 if length > 1 else 0


def _hoists(node: Node) -> Trees:
    """Put a part of a node in its place, or an inner sequence in the place of an item."""
    yield from _near(node)
    for name, items in parts(node):
        for at, item in enumerate(items if isinstance(items, tuple) else ()):
            holders = [item, *_near(item)] if isinstance(item, Node) else []
            for _, inside in (part for holder in holders for part in parts(holder)):
                if isinstance(inside, tuple) and inside and isinstance(inside[0], Node):
                    yield changed(node, **{name: (*items[:at], *inside, *items[at + 1 :])})


def _near(node: Node) -> list[Node]:
    """Give the children and grandchildren, unless they are too many to try."""
    children = node.children if len(node.children) <= _MOST_HOISTED else []
    return [*children, *[each for child in children for each in child.children[:_MOST_HOISTED]]]


def _inlined(program: Program) -> Trees:
    """Put a definition's value in the place of the one use that follows it."""
    nodes = list(walk(program.tree))
    for node in nodes:
        name = getattr(getattr(node, "target", node), "name", None)
        uses = [n for n in nodes if n.span.start >= node.span.end and n.span.excerpt == name]
        if isinstance(value := getattr(node, "value", None), Node) and len(uses) == 1:
            without = substituted(program.tree, node, verbatim("", node))
            yield substituted(without, uses[0], value)


def _fewer_parameters(program: Program) -> Trees:
    """Leave out a parameter, and with it the same argument of every call to one function."""
    nodes = list(walk(program.tree))
    calls: dict[str, list[Any]] = {}
    for node in nodes:
        if hasattr(node, "arguments"):
            calls.setdefault(node.span.excerpt.partition("(")[0], []).append(node)
    for function in nodes:
        for at in range(count := len(parameters := getattr(function, "parameters", ()))):
            for group in calls.values():
                if all(len(call.arguments) == count for call in group):
                    lists = {call: ("arguments", call.arguments) for call in group}
                    yield _without(program.tree, lists | {function: ("parameters", parameters)}, at)


def _without(node: Node, lists: dict[Node, tuple[str, tuple[Any, ...]]], at: int) -> Node:
    result = node
    if node in lists:
        name, items = lists[node]
        result = changed(node, **{name: items[:at] + items[at + 1 :]})
    for child in result.children:
        result = substituted(result, child, _without(child, lists, at))
    return result


def _numbers(program: Program) -> Trees:
    for node in walk(program.tree):
        text = node.span.excerpt
        if re.fullmatch(r"-?[\d.]+", text) and text not in ("0", *_NUMBERS):
            for number in _NUMBERS[: 2 + text.startswith("-")]:
                yield substituted(program.tree, node, verbatim(number, node))
