"""The report for people: the score, a table by feature, the causes, and what to do next."""

import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from minikernels.check.diagnosing.causes import Cause
from minikernels.check.judging.judge import Problem
from minikernels.check.judging.results import Outcome
from minikernels.check.judging.stops import Stop
from minikernels.check.reporting import findings
from minikernels.check.reporting.details import BOLD, DIM, GREEN, RED, WIDTH, YELLOW, Room, Writer
from minikernels.check.reporting.findings import Search
from minikernels.check.reporting.progress import gauge
from minikernels.check.text import printable
from minilangs.common.phrase import Phrase

MOST_LINES = 120
_SHOWN = 5  # causes
_COLOURS = {Outcome.PASSED: GREEN, Outcome.FAILED: RED, Outcome.NOTE: YELLOW}

_SCORE = Phrase("Score: {passed} of {total}", "Pontos: {passed} de {total}")
_FEATURE = Phrase("Feature", "Recurso")
_HEADINGS = (Phrase("Passed", "Passou"), Phrase("Failed", "Falhou"), Phrase("Notes", "Notas"))
_CAUSE = Phrase("Cause {number} of {count}", "Causa {number} de {count}")
_ONE_CASE = Phrase("1 case", "1 caso")
_CASES = Phrase("{count} cases", "{count} casos")
_ALSO = Phrase("Also:", "Também:")
_OTHER_CAUSES = Phrase(
    "Other causes, with the cases that each spoils and the simplest of them",
    "Outras causas, com quantos casos cada uma estraga e o mais simples deles",
)
_AND_MORE = Phrase("(and {count} more)", "(e mais {count})")
_NOTES = Phrase(
    "Notes. The course leaves these points open, and the reference settles them otherwise than "
    "you do. They do not count; `--strict` counts them.",
    "Notas. O curso deixa estes pontos em aberto, e a referência os decide de outro modo. "
    "Eles não contam; `--strict` os conta.",
)
_LEFT_OUT = Phrase("Left out", "Deixados de fora")
_FOUND = Phrase("Random program {number} of {count}", "Programa aleatório {number} de {count}")
_COUNTS = Phrase(
    "Passed: {passed}. Failed: {failed}. Notes: {note}.",
    "Passou: {passed}. Falhou: {failed}. Notas: {note}.",
)
_ALL_PASS = Phrase("Every case that counts passes.", "Todos os casos que contam passam.")
_ABOUT_NOTES = Phrase(
    "Notes are on what the course leaves open, and do not count.",
    "As notas são sobre o que o curso deixa em aberto, e não contam.",
)
_SEE_ALL = Phrase("`--all` shows all.", "`--all` mostra tudo.")
_START_WITH = Phrase(
    "Start with the first cause: `--only {id}` runs its case alone.",
    "Comece pela primeira causa: `--only {id}` executa só o caso dela.",
)


@dataclass(frozen=True, slots=True)
class _Layout:
    room: Room
    features: int  # the most rows of the table
    listed: int  # the most lines in each list


# The first that fits is taken. The last always fits.
_LAYOUTS = (
    _Layout(Room(30, 12, 4), features=30, listed=40),
    _Layout(Room(24, 8, 2), features=16, listed=30),
    _Layout(Room(24, 8, 2), features=0, listed=30),
    _Layout(Room(18, 6, 1), features=0, listed=30),
    _Layout(Room(12, 4, 1), features=0, listed=30),
    _Layout(Room(8, 4, 1), features=0, listed=20),
    _Layout(Room(4, 3, 1), features=0, listed=10),
    _Layout(Room(1, 2, 1), features=0, listed=3),
)


class Report(Writer):
    def text(
        self, causes: Sequence[Cause], search: Search | None = None, everything: bool = False
    ) -> str:
        """Write the report. Unless it shows `everything`, its causes fit in `MOST_LINES`."""
        if self.results.stop:
            return _joined([self._score(), self._stop(self.results.stop)])
        for layout in _LAYOUTS:
            parts = self._everything(causes) if everything else self._brief(causes, layout)
            remarks = (self.paragraph(remark, YELLOW) for remark in findings.remarks(self.results))
            body = _joined([self._score(), *parts, *remarks])
            end = _joined([self._last_word(causes, everything)])
            if everything or f"{body}\n{end}".count("\n") <= MOST_LINES:
                break
        return "\n".join([body, end, _joined(self._search(search))] if search else [body, end])

    def _brief(self, causes: Sequence[Cause], layout: _Layout) -> Iterator[Iterable[str]]:
        if len(self.results.by_feature()) <= layout.features:
            yield self._table()
        for number, cause in enumerate(causes[:_SHOWN], 1):
            yield self._cause(cause, number, len(causes), layout.room)
        yield self._list(_OTHER_CAUSES, list(map(self._line, causes[_SHOWN:])), layout.listed)
        yield self._list(_LEFT_OUT, self._left_out(), layout.listed // 3)

    def _everything(self, causes: Sequence[Cause]) -> Iterator[Iterable[str]]:
        yield self._table()
        for number, cause in enumerate(causes, 1):
            yield self._cause(cause, number, len(causes), Room())
            for verdict in cause.cases:
                if verdict.case is not cause.example.case:
                    yield [self.paint(printable(verdict.case.id), RED), *self.details(verdict)]
        notes = [
            each for each in self.results.verdicts if self.results.outcome(each) is Outcome.NOTE
        ]
        if notes := [each for each in notes if each.problem is not Problem.ACCENTS]:
            yield self.paragraph(_NOTES, YELLOW)
        for verdict in notes:
            yield [self.paint(printable(verdict.case.id), YELLOW), *self.details(verdict)]
        yield self._list(_LEFT_OUT, self._left_out(), len(self.results.left_out))

    def _score(self) -> Iterator[str]:
        score = self.results.score
        said = self.say(_SCORE(passed=score.passed, total=score.total))
        title = self.paint(f"{printable(self.course.language.title)}  {said}", BOLD)
        yield f"{title}  {gauge(score.passed, score.total)}"

    def _stop(self, stop: Stop) -> Iterator[str]:
        yield from self.paragraph(stop.title, RED)
        yield from self.evidence(stop.example, Room(20, 12, 12))
        for phrase in (stop.advice, *findings.remarks(self.results)[1:]):
            yield ""
            yield from self.paragraph(phrase, YELLOW)

    def _table(self) -> Iterator[str]:
        features, scores = self.results.by_feature(), self.results.feature_scores()
        names = {name: _one_line(name) for name in features}
        first = max(map(len, [self.say(_FEATURE), *names.values()]))
        headings = "".join(f"{self.say(heading):>8}" for heading in _HEADINGS)
        yield self.paint(self.say(_FEATURE).ljust(first) + headings, BOLD)
        for name, verdicts in features.items():
            tally = self.results.tally(verdicts)
            tally[Outcome.PASSED] = scores[name].passed if name in scores else 0
            counts = "".join(
                self.paint(f"{count or '-':>8}", _COLOURS[outcome] if count else DIM)
                for outcome, count in tally.items()
            )
            title = self.say(findings.title(self.course, name))
            described = self.paint(f"  {title}", DIM) if title != names[name] else ""
            yield names[name].ljust(first) + counts + described

    def _cause(self, cause: Cause, number: int, count: int, room: Room) -> Iterator[str]:
        example, spoiled = cause.example, len(cause.cases)
        cases = self.say(_CASES(count=spoiled) if spoiled > 1 else _ONE_CASE)
        place = self.say(_CAUSE(number=number, count=count))
        yield self.heading(f"{place} ({cases}): {example.case.id}", RED)
        if cause.is_systematic:
            yield from self.paragraph(cause.title, BOLD)
            yield from self.evidence(example, room)
            return
        yield from self.details(example, room)
        if others := [each.case.id for each in cause.cases if each.case is not example.case]:
            yield self.paint(f"  {_within(self.say(_ALSO) + ' ' + ', '.join(others), 78)}", DIM)

    def _line(self, cause: Cause) -> str:
        start = f"{len(cause.cases):3}  {_one_line(cause.example.case.id)}  "
        return start + _within(self.say(cause.title), max(40, WIDTH + 20 - len(start)))

    def _left_out(self) -> list[str]:
        return [f"  {_one_line(each.id)}: {self.say(each.why)}" for each in self.results.left_out]

    def _list(self, heading: Phrase, lines: Sequence[str], most: int) -> Iterator[str]:
        if lines:
            yield self.paint(self.say(heading), YELLOW)
            yield from lines[:most]
        if len(lines) > most:
            yield f"  {self.say(_AND_MORE(count=len(lines) - most))}"

    def _search(self, search: Search) -> Iterator[Iterable[str]]:
        for number, verdict in enumerate(search.found, 1):
            heading = self.heading(self.say(_FOUND(number=number, count=len(search.found))), RED)
            problem = self.paragraph(findings.problem(verdict, self.results))
            yield [heading, *problem, *self.evidence(verdict, Room(program=200))]
        yield self.paragraph(findings.searched(search), RED if search.found else GREEN)

    def _last_word(self, causes: Sequence[Cause], everything: bool) -> Iterator[str]:
        results = self.results
        tally = results.tally(results.verdicts)
        notes = tally[Outcome.NOTE]
        counts = _COUNTS(passed=results.score.passed, failed=tally[Outcome.FAILED], note=notes)
        yield from self.paragraph(
            counts + _ALL_PASS if results.passed else counts, GREEN if results.passed else RED
        )
        if not everything and (notes or tally[Outcome.FAILED] > 1):
            yield from self.paragraph(_ABOUT_NOTES + _SEE_ALL if notes else _SEE_ALL)
        if causes and len(results.verdicts) > 1:
            yield self.say(_START_WITH(id=causes[0].example.case.id))


def _joined(parts: Iterable[Iterable[str]]) -> str:
    return "\n\n".join(filter(None, map("\n".join, parts))) + "\n"


def _within(text: str, width: int) -> str:
    return textwrap.shorten(text, width, placeholder=" ...", break_on_hyphens=False)


def _one_line(name: str) -> str:
    return re.sub(r"\s", " ", printable(name))
