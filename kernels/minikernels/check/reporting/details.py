"""One case written out for people: its rule, its program, and how the output differs."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from minikernels.check.cases.case import FixedBy
from minikernels.check.judging.judge import Problem, Verdict
from minikernels.check.judging.results import Results
from minikernels.check.reporting import findings
from minikernels.check.text import lines_of, printable
from minilangs.common.phrase import Phrase

BOLD, DIM, RED, GREEN, YELLOW = "1", "2", "31", "32", "33"
WIDTH = 80
_LONGEST_LINE = 400

_RULE = Phrase("Rule:", "Regra:")
_RULING = Phrase("Our ruling:", "Decisão nossa:")
_PROGRAM = Phrase("Program", "Programa")
_INPUT = Phrase("Input", "Entrada")
_DIFFERENCE = Phrase("Output (- expected, + yours)", "Saída (- esperada, + a sua)")
_STDERR = Phrase("Your standard error", "A sua saída de erro")
_NOTHING = Phrase("(you printed nothing)", "(você não imprimiu nada)")
_MORE = Phrase("(and more)", "(e continua)")


@dataclass(frozen=True, slots=True)
class Room:
    """The most lines for each part of a case."""

    program: int = 60
    difference: int = 20
    other: int = 8


_AMPLE = Room()


class Writer:
    def __init__(self, results: Results, locale: str, coloured: bool = False) -> None:
        self.results = results
        self.course = results.exam.course
        self.locale = locale
        self.coloured = coloured

    def details(self, verdict: Verdict, room: Room = _AMPLE) -> Iterator[str]:
        """Give one case's rule, problem, program, input and difference."""
        case = verdict.case
        label = _RULE if case.fixed_by is FixedBy.COURSE else _RULING
        yield from self.paragraph(label + case.rule, BOLD)
        if verdict.problem is not Problem.OUTPUT:  # which the difference itself says
            yield from self.paragraph(findings.problem(verdict, self.results))
        yield from self.evidence(verdict, room)

    def evidence(self, verdict: Verdict, room: Room = _AMPLE) -> Iterator[str]:
        case = verdict.case
        program = enumerate(lines_of(case.program)[: room.program + 1], 1)
        numbered = [self.paint(f"{i:3} | ", DIM) + _short(line) for i, line in program]
        yield from self._section(_PROGRAM, numbered, room.program)
        yield from self._section(_INPUT, _quoted(case.input.splitlines(), room), room.other)
        yield from self._section(_DIFFERENCE, self._difference(verdict, room), room.difference)
        yield from self._section(_STDERR, _quoted(lines_of(verdict.stderr), room), room.other)

    def heading(self, text: str, colour: str) -> str:
        return self.paint(printable(f"--- {text} ").ljust(WIDTH, "-"), colour)

    def paragraph(self, phrase: Phrase, colour: str = "", indent: str = "") -> Iterator[str]:
        for line in textwrap.wrap(
            self.say(phrase), WIDTH - len(indent), break_long_words=False, break_on_hyphens=False
        ):
            yield indent + self.paint(line, colour)

    def say(self, phrase: Phrase) -> str:
        return printable(phrase.say(self.locale))

    def paint(self, text: str, colour: str) -> str:
        return f"\x1b[{colour}m{text}\x1b[0m" if self.coloured and colour else text

    def _difference(self, verdict: Verdict, room: Room) -> list[str]:
        colours = {"-": GREEN, "+": RED, " ": ""}
        context = min(3, room.difference // 5)
        marked = findings.difference(verdict, self.course, self.locale, context)
        lines = [
            self.paint(f"    {mark} {_short(line)}", colours[mark])
            for mark, line in islice(marked, room.difference + 2)
        ]
        if lines and not verdict.actual:
            lines.append(self.paint(f"      {self.say(_NOTHING)}", DIM))
        return lines

    def _section(self, heading: Phrase, lines: Sequence[str], most: int) -> Iterator[str]:
        if lines:
            yield f"  {self.say(heading)}"
            yield from lines[:most]
        if len(lines) > most:
            yield self.paint(f"      {self.say(_MORE)}", DIM)


def _quoted(lines: Sequence[str], room: Room) -> list[str]:
    return [f"    | {_short(line)}" for line in lines[: room.other + 1]]


def _short(line: str) -> str:
    return printable(line[:_LONGEST_LINE]) + ("..." if len(line) > _LONGEST_LINE else "")
