"""What every form of the report says about a case and about a whole run, in plain text."""

import signal
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import islice, zip_longest
from typing import Protocol

from minikernels.check.cases.case import Case, Course
from minikernels.check.judging.judge import Problem, Verdict
from minikernels.check.judging.results import Results
from minikernels.check.text import lines_of, lost_accents
from minikernels.comparing import common_start
from minilangs.common.phrase import Phrase

_LONGEST_RUN = 3  # of missing lines that are shown together
_MOST_COMPARED = 300  # lines: the search for a short difference can take cubic time

_PROBLEMS = {
    Problem.OUTPUT: Phrase("The output differs.", "A saída é diferente."),
    Problem.NO_ERROR: Phrase(
        "The program should have stopped with an error.",
        "O programa deveria ter parado com um erro.",
    ),
    Problem.WRONG_ERROR: Phrase(
        "The error's message is not the expected one.", "A mensagem de erro não é a esperada."
    ),
    Problem.STATUS: Phrase(
        "The output is right, but the exit status is {status}, not 0.",
        "A saída está certa, mas o código de saída é {status}, e não 0.",
    ),
    Problem.CRASH: Phrase(
        "The interpreter crashed ({signal}).", "O interpretador foi abortado ({signal})."
    ),
    Problem.ACCENTS: Phrase("Only accents were lost.", "Apenas os acentos se perderam."),
    Problem.TIMEOUT: Phrase(
        "The interpreter did not end within {seconds:g} s. It may loop, or wait for more input.",
        "O interpretador não terminou em {seconds:g} s. Pode estar em laço ou esperando entrada.",
    ),
    Problem.FLOOD: Phrase(
        "The interpreter printed far too much, and was stopped.",
        "O interpretador imprimiu demais e foi interrompido.",
    ),
    Problem.CHILDREN: Phrase(
        "The interpreter ended, but left other processes running.",
        "O interpretador terminou, mas deixou outros processos em execução.",
    ),
}
_ANY_ERROR = Phrase("(an error, in any words)", "(um erro, com qualquer texto)")
_ERROR_SAYING = Phrase("(an error that says `{words}`)", "(um erro que diga `{words}`)")
_ACCENTS = Phrase(
    "Accents are lost in {count} of the cases, and nothing else differs there: `{actual}` for "
    "`{expected}`. Write the accents and print in UTF-8 (Java: `javac -encoding UTF-8` and "
    "`java -Dfile.encoding=UTF-8 -Dstdout.encoding=UTF-8`). A grader's own tests may insist.",
    "Os acentos se perdem em {count} dos casos, e nada mais difere neles: `{actual}` em vez de "
    "`{expected}`. Escreva os acentos e imprima em UTF-8 (Java: `javac -encoding UTF-8` e "
    "`java -Dfile.encoding=UTF-8 -Dstdout.encoding=UTF-8`). O professor pode exigi-los.",
)
_STOPPED = Phrase(
    "The checker stopped early. Cases not run: {count}.",
    "O verificador parou cedo. Casos não executados: {count}.",
)
_SEARCHED = Phrase(
    "Random programs: {programs}. Disagreements: {found}. `--seed {seed}` makes the same ones.",
    "Programas aleatórios: {programs}. Divergências: {found}. `--seed {seed}` gera os mesmos.",
)
_INTERRUPTED = Phrase(
    "Interrupted. Cases not run: {count}.", "Interrompido. Casos não executados: {count}."
)


class Search(Protocol):
    """What a search with random programs came to."""

    @property
    def seed(self) -> int: ...
    @property
    def programs(self) -> int: ...
    @property
    def found(self) -> Sequence[Verdict]: ...
    @property
    def interrupted(self) -> bool: ...
    @property
    def remark(self) -> Phrase | None: ...


def searched(search: Search) -> Phrase:
    said = _SEARCHED(programs=search.programs, found=len(search.found), seed=search.seed)
    return said + search.remark if search.remark else said


def title(course: Course, feature: str) -> Phrase:
    return course.features.get(feature) or Phrase(feature, feature)


def problem(verdict: Verdict, results: Results) -> Phrase:
    assert verdict.problem
    try:
        name = signal.Signals(-verdict.status).name
    except ValueError:
        name = f"0x{verdict.status:X}" if verdict.status > 0 else str(-verdict.status)
    blanks = {"status": verdict.status, "signal": name, "seconds": results.time_limit}
    return _PROBLEMS[verdict.problem](**blanks)


def difference(
    verdict: Verdict, course: Course, locale: str, context: int = 3
) -> Iterator[tuple[str, str]]:
    """Give lines marked `-` if only expected, `+` if only printed, and ` ` if both."""
    expected, actual = list(verdict.expected), verdict.actual
    if free_error := _free_error(verdict.case, course):
        expected.append(free_error.say(locale))
    start = max(0, common_start(expected, actual) - context)
    if start == 1:
        start = 0  # The line takes no more room than the dots would.
    if start:
        yield " ", "..."
    left, right = (list(islice(each, start, start + _MOST_COMPARED)) for each in (expected, actual))
    for tag, a, b, c, d in SequenceMatcher(None, left, right, autojunk=False).get_opcodes():
        if tag == "equal":
            yield from ((" ", line) for line in left[a:b])
        elif b - a > _LONGEST_RUN:  # Or else a short report would show nothing that was printed.
            for pair in zip_longest(left[a:b], right[c:d]):
                yield from (
                    (m, line) for m, line in zip("-+", pair, strict=True) if line is not None
                )
        else:
            yield from (("-", line) for line in left[a:b])
            yield from (("+", line) for line in right[c:d])


def remarks(results: Results) -> list[Phrase]:
    """Give what is said once for a whole run."""
    said = [results.stop.title + results.stop.advice] if results.stop else []
    lost = [each for each in results.verdicts if each.problem is Problem.ACCENTS]
    if lost:
        said.append(_ACCENTS(count=len(lost), **_accent_example(lost[0])))
    if results.not_run:
        said.append((_STOPPED if results.stop else _INTERRUPTED)(count=results.not_run))
    return said


def _free_error(case: Case, course: Course) -> Phrase | None:
    if case.error is None or course.fixes_error_text:
        return None
    return _ERROR_SAYING(words=case.error_says) if case.error_says else _ANY_ERROR


def _accent_example(verdict: Verdict) -> dict[str, str]:
    printed = [*verdict.actual, *lines_of(verdict.stderr)]
    missing = [line for line in verdict.expected if line not in printed] or [""]
    found = (line for line in printed if lost_accents(missing[0], line))
    return {"expected": missing[0], "actual": next(found, "?")}
