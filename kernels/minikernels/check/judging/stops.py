"""Telling from the first few cases that the command does not run programs, and why not."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Protocol

from minikernels.check.cases.case import Case, FixedBy
from minikernels.check.cases.exam import Exam
from minikernels.check.judging import advice
from minikernels.check.judging.judge import JVM_NOTE, Problem, Verdict
from minilangs.common.phrase import Phrase

_FIRST = 4  # cases
_FEWEST_ANSWERS = 3  # that must be due, before one answer to all is suspect

_OUR_FILE = re.compile(r"case\d+")
_FIGURES = re.compile(r"[0-9a-f]*\d[0-9a-f]*")  # times, addresses, chance, and our file's number
# How the usual runtimes say that they could not load the interpreter itself.
_NOT_LOADED = re.compile(
    r"main class|ClassNotFound|NoClassDefFound|UnsupportedClassVersion|Unresolved compilation"
    r"|jarfile|SyntaxError|IndentationError|TabError|ModuleNotFound|ImportError|Cannot find module"
    r"|module '.*' not found|(expected|error|symbol) near|: error:"
)
STACK_TRACE = re.compile(r"^(Traceback|stack traceback|\s+at |Exception in)", re.MULTILINE)
_NO_SUCH_FILE = re.compile(
    r"FileNotFound|NoSuchFile|ENOENT|no such file|(file|arquivo).*(not found|n.{1,2}o )"
    r"|cannot (find|open)|unable to open|does not exist|inexistente|abrir",
    re.IGNORECASE,
)
_FILE_NAME = re.compile(r"(?:[A-Za-z]:)?[\w./\\~-]*\w\.\w+")


class Reason(StrEnum):
    CANNOT_START = "cannot-start"
    IGNORES_PROGRAM = "ignores-program"
    HANGS = "hangs"


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Stop:
    reason: Reason
    title: Phrase  # what is wrong
    advice: Phrase  # what to do, which may name options of `check`
    example: Verdict


class Experiments(Protocol):
    """The ways to run a case that tell one reason from another."""

    exam: Exam

    def verdict_without_program(self, case: Case) -> Verdict: ...

    def verdict_the_other_way(self, case: Case) -> Verdict: ...


def first_cases(cases: Sequence[Case]) -> list[Case]:
    """Choose a few simple cases that each call for another answer, one of them an error."""
    if len(cases) <= _FIRST:
        return list(cases)
    simplest = sorted(
        cases,
        key=lambda case: (case.fixed_by is not FixedBy.COURSE, bool(case.input), case.size),
    )
    outputs: dict[str, Case] = {}
    for case in simplest:
        if case.output and case.error is None:
            outputs.setdefault(case.output, case)
    chosen = list(outputs.values())[: _FIRST - 1]
    errors = [case for case in simplest if case.error is not None]
    return list(dict.fromkeys([*chosen, *errors[:1], *simplest]))[:_FIRST]


def stop_for(verdicts: Sequence[Verdict], trying: Experiments) -> Stop | None:
    """Say why to stop, if the first verdicts show that the command runs no program."""
    example = next((each for each in verdicts if each.problem and each.case.error is None), None)
    if example is None:
        return None
    varied = len({(each.case.output, each.case.error) for each in verdicts}) >= _FEWEST_ANSWERS
    # With a file, an experiment settles the matter, so answers that look alike are enough.
    answers = {(trying.exam.from_stdin and each.stdout, _answer(each)) for each in verdicts}
    if varied and all(map(_was_ended, verdicts)):
        return _why_it_hangs(example, trying)
    if len(answers) == 1 and (varied or _complains(example)):
        stop = _why_one_answer(example, trying)
        return stop if varied or (stop and stop.reason is Reason.CANNOT_START) else None
    return None


def _why_it_hangs(example: Verdict, trying: Experiments) -> Stop:
    if example.actual and example.actual == example.expected:
        return _stop(Reason.HANGS, advice.THEN_EXIT, example)
    if trying.exam.from_stdin or not _was_ended(trying.verdict_without_program(example.case)):
        return _stop(Reason.HANGS, advice.SEE_LOOPS, example)
    if example.actual and _answers(trying.verdict_the_other_way(example.case), example):
        return _stop(Reason.IGNORES_PROGRAM, advice.ADD_STDIN, example)
    return _stop(
        Reason.HANGS, advice.SEE_LOOPS + advice.SAME_WITHOUT + advice.USE_ARGUMENT, example
    )


def _why_one_answer(example: Verdict, trying: Experiments) -> Stop | None:
    exam = trying.exam
    by_file = not exam.from_stdin
    if by_file and _answer(trying.verdict_without_program(example.case)) != _answer(example):
        return None  # It does open the file, so the fault is the interpreter's.
    other = trying.verdict_the_other_way(example.case)
    # Where programs usually come on standard input, that it makes any difference is enough.
    reacts = by_file and exam.course.reads_stdin and _answer(other) != _answer(example)
    if reacts or _answers(other, example):
        return _stop(
            Reason.IGNORES_PROGRAM, advice.ADD_STDIN if by_file else advice.DROP_STDIN, example
        )

    said = f"{example.stdout}\n{example.stderr}"
    if _NOT_LOADED.search(said):
        return _stop(Reason.CANNOT_START, advice.SEE_MESSAGE, example)
    if not by_file and example.status and not _NO_SUCH_FILE.search(said):
        return None  # It may be a parser that refuses everything.
    path = _file_missed(said, exam)
    if not (path or example.status == 0 or STACK_TRACE.search(said) or _runs_one(example)):
        return _stop(Reason.CANNOT_START, advice.SEE_MESSAGE, example)
    evidence = advice.OPENS(path=path) if path else advice.SAME_WITHOUT
    return _stop(
        Reason.IGNORES_PROGRAM,
        evidence + advice.USE_ARGUMENT if by_file else advice.USE_INPUT,
        example,
    )


def _stop(reason: Reason, todo: Phrase, example: Verdict) -> Stop:
    title = {Reason.CANNOT_START: advice.DOES_NOT_START, Reason.HANGS: advice.NEVER_ENDS}.get(
        reason, advice.IGNORES
    )
    return Stop(reason=reason, title=title, advice=todo, example=example)


def _was_ended(verdict: Verdict) -> bool:
    return verdict.problem in (Problem.TIMEOUT, Problem.FLOOD)


def _answer(verdict: Verdict) -> tuple[str, str, int]:
    """Give what a run said, less the figures in it."""
    return _FIGURES.sub("", verdict.stdout), _FIGURES.sub("", verdict.stderr), verdict.status


def _complains(verdict: Verdict) -> bool:
    lines = [line for line in verdict.stderr.splitlines() if not JVM_NOTE.match(line)]
    return verdict.status > 0 and not verdict.actual and bool(lines)


def _answers(other: Verdict, example: Verdict) -> bool:
    """Whether a run shows the program's result, in whatever form, and the example does not."""
    words = re.findall(r"\w+", other.case.output)[-1:]
    shown = ["\n".join(each.actual).casefold() for each in (other, example)]
    if (program := other.case.program.strip()) != other.case.output.strip():
        shown[0] = shown[0].replace(program.casefold(), "")  # a mere echo
    # Digits inside a longer number, such as the time of day, are no result.
    whole = [re.compile(rf"(?<![\d.]){word.casefold()}(?!\d)") for word in words]
    return any(word.search(shown[0]) and not word.search(shown[1]) for word in whole)


def _runs_one(verdict: Verdict) -> bool:
    """Whether it printed something other than a complaint: the output of a program of its own."""
    return bool(verdict.actual) and not re.search(r"(?i)erro|not |não |cannot", verdict.stdout)


def _file_missed(said: str, exam: Exam) -> str | None:
    """Find the name of a program that the command failed to open, if it is not ours."""
    course = exam.course
    endings = (course.language.extension, *course.other_extensions, ".txt", ".in")
    if not _NO_SUCH_FILE.search(said):
        return None
    names = (name for word in said.split() for name in _FILE_NAME.findall(word[:300]))
    return next((n for n in names if n.endswith(endings) and not _OUR_FILE.search(n)), None)
