"""Inventing programs whose result the course fixes, and running them on the reference."""

import random
from collections.abc import Mapping, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from minikernels.check.cases.case import Course
from minikernels.check.generating.dialect import Dialect
from minikernels.check.generating.grammar import Dice, Grammar
from minikernels.check.generating.referee import Referee, Unfair
from minikernels.check.generating.trees import changed, parts
from minilangs.explaining.advice import Advice
from minilangs.runtime.host import Host
from minilangs.runtime.options import Options
from minilangs.session import Session
from minilangs.syntax.tree import Node

_ITEMS = (20, 40, 60)  # that are drawn for one program
_ENDINGS = 3  # at most, since what is meant to be an error often is none
_ATTEMPTS = 12  # at each part that a program cannot do without


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Program:
    """A fair program, with what the reference makes of it."""

    text: str
    tree: Node
    output: str
    error: str | None  # the headline that ends it
    any_status: bool
    features: Set[str]
    values: Mapping[Node, Any]  # that its expressions gave last

    @property
    def fails(self) -> bool:
        return self.error is not None or self.any_status


class Reference:
    """Our interpreter under a referee, set as the one under test is meant to be."""

    def __init__(
        self, course: Course, dialect: Dialect, options: Options, from_stdin: bool
    ) -> None:
        # The advice warns of legal programs, such as one that throws a value away.
        self.language = replace(course.language, advice=Advice())
        self.dialect = dialect
        self.options = options
        self.grammar = Grammar.read(dialect.grammar)
        self.writer = dialect.writer(options)
        self.values = self.session().evaluator.values
        self.goes_on = course.is_prompt and from_stdin  # to the next line, after an error

    def invent(self, rng: random.Random, avoided: Set[str]) -> Program | None:
        """Draw a program one cell at a time, and keep the cells that are fair."""
        dice = Dice(self.grammar, rng, self.language.lexicon.words)
        referee = self._referee(avoided)
        cells: list[str] = []

        def add(template: str, attempts: int, may_fail: bool) -> None:
            drawn = (dice.draw(template) for _ in range(attempts))
            cells.extend(islice((cell for cell in drawn if _passes(cell, referee, may_fail)), 1))

        for template in self.grammar.opening:
            add(template, _ATTEMPTS, may_fail=False)
        for _ in range(rng.choice(_ITEMS)):
            add("@item", 1, may_fail=self.goes_on)
        for _ in range(_ENDINGS):
            add("@ending", _ATTEMPTS, may_fail=True)
            if referee.has_failed:
                break

        # A cell that was refused half way may have left something that later ones relied on.
        while not (program := self._program(self.dialect.file(cells), avoided)):
            referee = self._referee(avoided)
            kept = [c for c in cells if _passes(c, referee, self.goes_on or c is cells[-1])]
            if kept == cells:
                break
            cells = kept
        return program

    def examine(self, text: str) -> Program | None:
        """Run a program as a file. Give None unless it is fair, and laid out as we would."""
        program = self._program(text, frozenset())
        return program if program and program.text == text else None

    def _program(self, text: str, avoided: Set[str]) -> Program | None:
        referee = self._referee(avoided)
        try:
            output, error = self._run(text, referee)
        except Unfair:
            return None
        if not referee.programs:
            return None
        tree = _joined(referee.programs)
        return Program(
            text=self.writer.program(tree),
            tree=tree,
            output=output,
            error=error,
            any_status=referee.any_status,
            features=referee.features,
            values=referee.last,
        )

    def features(self, text: str, stdin: str) -> Set[str]:
        """Give the features of any program, fair or not, as far as it runs."""
        referee = self._referee(frozenset(), lenient=True)
        with suppress(Unfair):
            self._run(text, referee, stdin)
        return referee.features

    def _run(self, text: str, referee: Referee, stdin: str = "") -> tuple[str, str | None]:
        output = ""
        for entry in text.splitlines() if self.goes_on else [text]:
            result = referee.run(entry, cell=False, stdin=stdin)
            output += result.output
            if result.error and not self.goes_on:
                return output, result.error.headline
            if result.error:
                output += result.error.headline + "\n"
                referee.any_status = True
        return output, None

    def _referee(self, avoided: Set[str], lenient: bool = False) -> Referee:
        return self.dialect.referee(self.session(), avoided, lenient)

    def session(self) -> Session:
        session = Session(self.language, Host(None, None, None))
        for option in self.language.options:
            session.set(option.name, self.options[option.name])
        return session


def _passes(cell: str, referee: Referee, may_fail: bool) -> bool:
    try:
        referee.run(cell, cell=True)
    except Unfair:
        return False
    return may_fail or not referee.has_failed


def _joined(programs: Sequence[Node]) -> Node:
    """Give the one tree of a program that was run a line at a time."""
    first, *others = programs
    for other in others:
        first = changed(first, **{name: getattr(first, name) + more for name, more in parts(other)})
    return first
