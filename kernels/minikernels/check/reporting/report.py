"""The report for people: a bar, a table by feature, each failure, the notes, and a last word."""

import textwrap
from collections.abc import Iterator, Sequence
from itertools import islice

from minikernels.check.cases.case import FixedBy
from minikernels.check.judging.judge import Problem, Verdict
from minikernels.check.judging.results import Outcome, Results
from minikernels.check.reporting import findings
from minikernels.check.reporting.progress import bar
from minikernels.check.text import lines_of, printable
from minilangs.common.phrase import Phrase

_BOLD, _DIM, _RED, _GREEN, _YELLOW = "1", "2", "31", "32", "33"
_COLOURS = {Outcome.PASSED: _GREEN, Outcome.FAILED: _RED, Outcome.NOTE: _YELLOW}
_WIDTH = 80
_LONGEST_LINE = 400
_MOST_PROGRAM, _MOST_DIFFERENCE, _MOST_OTHER = 60, 20, 8  # lines

_FEATURE = Phrase("Feature", "Recurso")
_HEADINGS = {
    Outcome.PASSED: Phrase("Passed", "Passou"),
    Outcome.FAILED: Phrase("Failed", "Falhou"),
    Outcome.NOTE: Phrase("Notes", "Notas"),
}
_FAILURE = Phrase("Failure {number} of {count}", "Falha {number} de {count}")
_RULE = Phrase("Rule:", "Regra:")
_RULING = Phrase("Our ruling:", "Decisão nossa:")
_PROGRAM = Phrase("Program", "Programa")
_INPUT = Phrase("Input", "Entrada")
_DIFFERENCE = Phrase("Output (- expected, + yours)", "Saída (- esperada, + a sua)")
_STDERR = Phrase("Your standard error", "A sua saída de erro")
_NOTHING = Phrase("(you printed nothing)", "(você não imprimiu nada)")
_MORE = Phrase("(and more)", "(e continua)")
_NOTES = Phrase(
    "Notes. The course leaves these points open, and the reference settles them otherwise than "
    "you do. They do not count; `--strict` counts them and shows each in full.",
    "Notas. O curso deixa estes pontos em aberto, e a referência os decide de outro modo. "
    "Eles não contam; `--strict` os conta e mostra cada um por inteiro.",
)
_LEFT_OUT = Phrase("Left out", "Deixados de fora")
_COUNTS = Phrase(
    "Passed: {passed}. Failed: {failed}. Notes: {note}.",
    "Passou: {passed}. Falhou: {failed}. Notas: {note}.",
)
_ALL_PASS = Phrase("Every case that counts passes.", "Todos os casos que contam passam.")
_START_WITH = Phrase(
    "Start with the simplest failure: `--only {id}` runs it alone.",
    "Comece pela falha mais simples: `--only {id}` a executa sozinha.",
)


class Report:
    def __init__(self, results: Results, locale: str, coloured: bool = False) -> None:
        self.results = results
        self.course = results.exam.course
        self.locale = locale
        self.coloured = coloured

    def text(self) -> str:
        results = self.results
        # Lost accents are one remark, however many cases they touch.
        failures, notes = (
            [each for each in results.having(outcome) if each.problem is not Problem.ACCENTS]
            for outcome in (Outcome.FAILED, Outcome.NOTE)
        )
        notes.sort(key=results.verdicts.index)
        shown, listed = (failures[:1], []) if findings.all_alike(results) else (failures, notes)
        done = len(results.verdicts)
        title = self._paint(self.course.language.title, _BOLD)
        parts = [
            [f"{title}  {bar(done, done + results.not_run)}"],
            self._table(),
            *(self._failure(each, i, len(failures)) for i, each in enumerate(shown, 1)),
            self._notes(listed),
            self._left_out(),
            *(self._paragraph(remark, _YELLOW) for remark in findings.remarks(results)),
            self._last_word(failures),
        ]
        return "\n\n".join(filter(None, map("\n".join, parts))) + "\n"

    def details(self, verdict: Verdict) -> Iterator[str]:
        """Give one case's rule, problem, program, input and difference."""
        case = verdict.case
        label = _RULE if case.fixed_by is FixedBy.COURSE else _RULING
        yield from self._paragraph(label + case.rule, _BOLD)
        yield from self._paragraph(findings.problem(verdict, self.results))
        program = enumerate(lines_of(case.program), 1)
        numbered = [self._paint(f"{i:3} | ", _DIM) + _short(line) for i, line in program]
        yield from self._section(_PROGRAM, numbered, _MOST_PROGRAM)
        yield from self._section(_INPUT, _quoted(case.input.splitlines()), _MOST_OTHER)
        yield from self._section(_DIFFERENCE, self._difference(verdict), _MOST_DIFFERENCE)
        yield from self._section(_STDERR, _quoted(lines_of(verdict.stderr)), _MOST_OTHER)

    def _table(self) -> Iterator[str]:
        features = self.results.by_feature()
        names = {name: printable(name) for name in features}
        first = max(map(len, [self._say(_FEATURE), *names.values()]))
        headings = "".join(f"{self._say(heading):>8}" for heading in _HEADINGS.values())
        yield self._paint(self._say(_FEATURE).ljust(first) + headings, _BOLD)
        for name, verdicts in features.items():
            counts = "".join(
                self._paint(f"{count or '-':>8}", _COLOURS[outcome] if count else _DIM)
                for outcome, count in self.results.tally(verdicts).items()
            )
            title = self._say(findings.title(self.course, name))
            described = self._paint(f"  {title}", _DIM) if title != names[name] else ""
            yield names[name].ljust(first) + counts + described

    def _failure(self, verdict: Verdict, number: int, count: int) -> Iterator[str]:
        heading = f"--- {self._say(_FAILURE(number=number, count=count))}: {verdict.case.id} "
        yield self._paint(printable(heading).ljust(_WIDTH, "-"), _RED)
        yield from self.details(verdict)

    def _difference(self, verdict: Verdict) -> list[str]:
        colours = {"-": _GREEN, "+": _RED, " ": ""}
        marked = findings.difference(verdict, self.course, self.locale)
        lines = [
            self._paint(f"    {mark} {_short(line)}", colours[mark])
            for mark, line in islice(marked, _MOST_DIFFERENCE + 1)
        ]
        if lines and not verdict.actual:
            lines.append(self._paint(f"      {self._say(_NOTHING)}", _DIM))
        return lines

    def _notes(self, notes: Sequence[Verdict]) -> Iterator[str]:
        if notes:
            yield from self._paragraph(_NOTES, _YELLOW)
        for verdict in notes:
            yield f"  {verdict.case.id}"
            yield from self._paragraph(verdict.case.rule, _DIM, indent="      ")

    def _left_out(self) -> Iterator[str]:
        if self.results.left_out:
            yield self._paint(self._say(_LEFT_OUT), _YELLOW)
        for program in self.results.left_out:
            yield f"  {printable(program.id)}: {self._say(program.why)}"

    def _last_word(self, failures: Sequence[Verdict]) -> Iterator[str]:
        results = self.results
        counts = _COUNTS(**{str(k): count for k, count in results.tally(results.verdicts).items()})
        if results.passed:
            yield from self._paragraph(counts + _ALL_PASS, _GREEN)
            return
        yield from self._paragraph(counts, _RED)
        if failures and len(results.verdicts) > 1:
            yield self._say(_START_WITH(id=failures[0].case.id))

    def _section(self, heading: Phrase, lines: Sequence[str], most: int) -> Iterator[str]:
        if lines:
            yield f"  {self._say(heading)}"
            yield from lines[:most]
        if len(lines) > most:
            yield self._paint(f"      {self._say(_MORE)}", _DIM)

    def _paragraph(self, phrase: Phrase, colour: str = "", indent: str = "") -> Iterator[str]:
        for line in textwrap.wrap(
            self._say(phrase), _WIDTH - len(indent), break_long_words=False, break_on_hyphens=False
        ):
            yield indent + self._paint(line, colour)

    def _say(self, phrase: Phrase) -> str:
        return printable(phrase.say(self.locale))

    def _paint(self, text: str, colour: str) -> str:
        return f"\x1b[{colour}m{text}\x1b[0m" if self.coloured and colour else text


def _quoted(lines: Sequence[str]) -> list[str]:
    return [f"    | {_short(line)}" for line in lines[: _MOST_OTHER + 1]]


def _short(line: str) -> str:
    return printable(line[:_LONGEST_LINE]) + ("..." if len(line) > _LONGEST_LINE else "")
