"""Deciding whether a run gave a case's result, asking no more than the course does."""

import operator
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum

from minikernels.check.cases.case import Case, Course, FixedBy
from minikernels.check.judging.dialogue import Dialogue
from minikernels.check.running.process import Run, is_crash
from minikernels.check.text import lines_of, lost_accents, plainest, readings, spelled

# What interpreters print when they go on instead of reporting an error.
_VALUE = re.compile(
    r"\s*([-+]?(\d[\d.,e+-]*|inf|infinity|nan)|nil|null|none|undefined|true|false|table: \w+)",
    re.IGNORECASE,
)
JVM_NOTE = re.compile(r"(NOTE: )?Picked up \w+")  # on every run, where Java's options are set
_KEPT = 10_000  # characters of a stream that a verdict keeps, beyond those expected

Same = Callable[[str, str], bool]


class Problem(StrEnum):
    OUTPUT = "output"  # the output differs
    NO_ERROR = "no-error"  # an error was due, and the run went on or said nothing
    WRONG_ERROR = "wrong-error"  # the error's message is not the course's
    STATUS = "status"  # the output is right, but the exit status tells of an error
    CRASH = "crash"  # a signal ended the run
    ACCENTS = "accents"  # accents were lost, and nothing else differs
    TIMEOUT = "timeout"
    FLOOD = "flood"
    CHILDREN = "children"


CUT_SHORT = (Problem.TIMEOUT, Problem.FLOOD, Problem.CHILDREN)


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Verdict:
    case: Case
    problem: Problem | None
    expected: Sequence[str]  # these two are the lines that were compared
    actual: Sequence[str]
    stdout: str
    stderr: str
    status: int
    seconds: float


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Judge:
    course: Course
    dialogue: Dialogue
    exact: bool = False  # whether the run's two streams came as one, to be compared as bytes

    def verdict(self, case: Case, run: Run) -> Verdict:
        kept = len(case.output) + _KEPT
        stdout = plainest(run.stdout[: 4 * kept])[:kept]
        actual = self.dialogue.answers(stdout)
        expected = self._expected(case, actual, case.output + self._fixed_error(case))
        problem = Problem(run.trouble) if run.trouble else self._problem(case, run)
        if self.exact and not run.trouble:
            wanted, then_error = self._exact_output(case)
            if run.stdout == wanted and not then_error:
                problem = None
            elif not (then_error and run.stdout.startswith(wanted)):
                if problem in (None, Problem.ACCENTS, Problem.STATUS):
                    expected, actual = spelled(wanted), spelled(run.stdout[: 4 * kept])
                problem = Problem.OUTPUT
        return Verdict(
            case=case,
            problem=problem,
            expected=expected,
            actual=actual,
            stdout=stdout,
            stderr=plainest(run.stderr[: 4 * _KEPT])[:_KEPT],
            status=run.status,
            seconds=run.seconds,
        )

    def again(self, verdict: Verdict, lines: Sequence[str], status: int) -> Verdict:
        """Judge a case as if the interpreter had printed other lines."""
        stdout, stderr = "\n".join(lines).encode(), verdict.stderr.encode()
        run = Run(stdout=stdout, stderr=stderr, status=status, seconds=verdict.seconds)
        return self.verdict(verdict.case, run)

    def _exact_output(self, case: Case) -> tuple[bytes, bool]:
        """Give the bytes that are due, and whether an error in any words follows them."""
        if case.saved is not None:
            return case.saved, False
        headline = self._fixed_error(case)
        text = f"{case.output}{headline}\n" if headline else case.output
        return text.encode(), case.error is not None and not headline

    def _problem(self, case: Case, run: Run) -> Problem | None:
        outputs = [self.dialogue.answers(text) for text in dict.fromkeys(readings(run.stdout))]
        errors = [lines_of(text) for text in dict.fromkeys(readings(run.stderr))]
        # Windows tells of a crash by a large status, where the others give a negative one.
        status = -1 if is_crash(run.status) else run.status

        def problems(same: Same) -> list[Problem | None]:
            return [self._compare(case, o, e, status, same) for o in outputs for e in errors]

        if None in problems(operator.eq):
            return None
        lenient = problems(lost_accents)
        if None in lenient:
            return Problem.ACCENTS
        return Problem.CRASH if status < 0 else lenient[0]

    def _compare(
        self, case: Case, actual: list[str], stderr: list[str], status: int, same: Same
    ) -> Problem | None:
        def is_all(text: str) -> bool:
            return _agree(self._expected(case, actual, text), actual, same)

        if case.error is None:
            if not is_all(case.output):
                return Problem.OUTPUT
            excused = status > 0 and (
                case.any_status or (case.ends_in_error and case.ends_in_error())
            )
            return Problem.STATUS if status and not excused else None

        if headline := self._fixed_error(case):
            if is_all(case.output + headline) or is_all(f"{case.output}\n{headline}".lstrip("\n")):
                return None
            # The handouts show a terminal, where the two streams look alike.
            if is_all(case.output) and any(same(headline, line) for line in stderr):
                return None

        before = self._expected(case, actual, case.output)
        if not _agree(before, actual[: len(before)], same):
            return Problem.OUTPUT
        after = actual[len(before) :]
        # A run that ends with a failing status may have printed a message of several lines.
        stopped = status > 0 and not headline
        if any(map(self._is_value, after[:1] if stopped else after)):
            return Problem.NO_ERROR
        if not (after or status > 0 or any(not JVM_NOTE.match(line) for line in stderr)):
            return Problem.NO_ERROR
        if headline or case.error_says not in "\n".join([*after, *stderr]):
            return Problem.WRONG_ERROR
        return None

    def _fixed_error(self, case: Case) -> str:
        return case.error if case.error and self.course.fixes_error_text else ""

    def _expected(self, case: Case, actual: Sequence[str], text: str) -> list[str]:
        """Give the expected lines, with each whose wording is free as the interpreter put it."""
        expected: list[str] = []
        for line in lines_of(text):
            if self.dialogue.mark:
                line = line.strip()
            if not self._is_free(case, line):
                expected.append(line)
            elif len(expected) < len(actual) and not _VALUE.fullmatch(actual[len(expected)]):
                expected.append(actual[len(expected)])
        return expected

    def _is_free(self, case: Case, line: str) -> bool:
        if self._is_echo(line):
            unfixed = any(part in line for part in self.course.unfixed_echo)
            return not case.exact or (unfixed and case.fixed_by is FixedBy.COURSE)
        return not self.course.fixes_error_text and bool(self.course.headline.match(line))

    def _is_echo(self, line: str) -> bool:
        return bool(self.course.echo_start) and line.startswith(self.course.echo_start)

    def _is_value(self, line: str) -> bool:
        return self._is_echo(line) or bool(_VALUE.fullmatch(line))


def _agree(expected: Sequence[str], actual: Sequence[str], same: Same) -> bool:
    return len(expected) == len(actual) and all(map(same, expected, actual))
