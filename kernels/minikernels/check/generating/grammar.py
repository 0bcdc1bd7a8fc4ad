"""Drawing random text from a grammar of weighted templates.

A grammar is a TOML file. `[rules.KIND]` gives each template of that kind a weight. In a template:

    @int      is any text of the kind `int`
    @int1     is too, and the same text wherever `@int1` stands in that template
    @int/g    uses only the functions that come before `g`, so that programs end
    @fresh    is a name that has not been used yet

A name's spelling says its type, and the `opening` defines every name. So a grammar needs no
scopes, and a program stays well typed whichever binding of a name it finds.
"""

import math
import random
import re
import tomllib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

_HOLE = re.compile(r"@([a-z_]+)(\d?)(?:/(\w+))?")
_WORD = re.compile(r"(?<![\w$:])[A-Za-z]\w*")
_CLOSED = re.compile(r"\w+|\w+\([^()]*\)")  # a template that needs no parentheses
_FRESH = "fresh"
_DEPTHS = (1, 2, 2, 3, 3, 4)  # of expressions
_MOST_CHOICES = 160  # for one text


class _TooLong(Exception):
    pass


@dataclass(frozen=True, slots=True)
class Rule:
    template: str
    weight: float
    height: float  # how many levels of templates its smallest text takes
    rank: int  # of the last function that its simplest text names


@dataclass(frozen=True, eq=False, kw_only=True)
class Grammar:
    opening: Sequence[str]  # templates that define the names, in order
    rules: Mapping[str, Mapping[str, float]]  # `item` and `ending` are what follows the opening
    expressions: Sequence[str] = ()  # the kinds that are put in parentheses, to keep their shape
    variables: Sequence[str]
    functions: Sequence[str] = ()
    spellings: Sequence[str] = ()  # other forms of name that the course allows

    @classmethod
    def read(cls, *paths: Path) -> "Grammar":
        """Read a grammar. Later files add rules, and replace the other settings."""
        table: dict[str, Any] = {"rules": {}}
        for path in paths:
            more = tomllib.loads(path.read_text(encoding="utf-8"))
            for kind, rules in more.pop("rules").items():
                table["rules"][kind] = table["rules"].get(kind, {}) | rules
            table |= more
        return cls(**table)

    @cached_property
    def choices(self) -> dict[str, list[Rule]]:
        heights = dict.fromkeys(self.rules, math.inf) | {_FRESH: 0.0}
        ranks = dict.fromkeys(self.rules, len(self.functions)) | {_FRESH: -1}

        def rule(template: str, weight: float) -> Rule:
            kinds, words = [hole[1] for hole in _HOLE.finditer(template)], _WORD.findall(template)
            # A template that only passes the choice on, or picks names, takes no level.
            nests = not _HOLE.fullmatch(template) and any(k in self.expressions for k in kinds)
            height = max((heights[kind] for kind in kinds), default=0) + nests
            named = [rank for rank, name in enumerate(self.functions) if name in words]
            return Rule(template, weight, height, max([-1, *named, *[ranks[k] for k in kinds]]))

        choices: dict[str, list[Rule]] = {}
        while True:
            found = {
                kind: [rule(*each) for each in self.rules[kind].items()] for kind in self.rules
            }
            if found == choices:
                return choices
            choices = found
            heights |= {kind: min(each.height for each in found[kind]) for kind in found}
            ranks |= {kind: min(each.rank for each in found[kind]) for kind in found}


class Dice:
    """Draws the parts of one program.

    Each program favours some rules and all but drops others. Two rare features then meet in some
    programs often, rather than in every program almost never.
    """

    def __init__(self, grammar: Grammar, rng: random.Random, keywords: Sequence[str]) -> None:
        self.grammar = grammar
        self.rng = rng
        self.weights = {
            kind: [rule.weight * rng.choice([0.1, 1, 1, 1, 5]) for rule in rules]
            for kind, rules in grammar.choices.items()
        }
        self.fresh = self.choices_left = 0
        # A careless scanner finds a keyword inside a name.
        odd = [form.format(word) for word in keywords for form in ("{}x", "d{}", "a{}o")]
        odd += list(grammar.spellings) * (1 + len(odd) // 12)
        names = [*grammar.variables, *grammar.functions]
        renamed = rng.sample(names, min(len(names), rng.choice([0, 0, 2, 5])))
        self.names = dict(zip(renamed, dict.fromkeys(rng.sample(odd, len(renamed))), strict=False))

    def draw(self, template: str) -> str:
        while True:
            self.choices_left = _MOST_CHOICES
            with suppress(_TooLong):
                text = self._fill(template, self.rng.choice(_DEPTHS), len(self.grammar.functions))
                return _WORD.sub(lambda word: self.names.get(word[0], word[0]), text)

    def _fill(self, template: str, depth: int, functions: int) -> str:
        same: dict[str, str] = {}

        def filled(hole: re.Match[str]) -> str:
            kind, number, before = hole.groups()
            if not number or hole[0] not in same:
                allowed = self.grammar.functions.index(before) if before else functions
                same[hole[0]] = self._text(kind, depth, min(allowed, functions))
            return same[hole[0]]

        return _HOLE.sub(filled, template)

    def _text(self, kind: str, depth: int, functions: int) -> str:
        if kind == _FRESH:
            self.fresh += 1
            return "q" + "".join("abcdefghij"[int(digit)] for digit in str(self.fresh))
        self.choices_left -= 1
        if self.choices_left < 0:
            raise _TooLong
        rules = self.grammar.choices[kind]
        room = max(depth, min(rule.height for rule in rules if rule.rank < functions))
        weights = [
            weight * (rule.height <= room and rule.rank < functions)
            for rule, weight in zip(rules, self.weights[kind], strict=True)
        ]
        [rule] = self.rng.choices(rules, weights)
        if kind not in self.grammar.expressions or _HOLE.fullmatch(rule.template):
            return self._fill(rule.template, depth, functions)
        text = self._fill(rule.template, depth - 1, functions)
        return text if _CLOSED.fullmatch(rule.template) else f"({text})"
