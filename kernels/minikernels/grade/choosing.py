"""Telling a submission's interpreter from its other programs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum

from minikernels.check.cases.exam import Exam
from minikernels.check.judging.judge import Problem
from minikernels.check.judging.stops import first_cases
from minikernels.grade.builder import Builder
from minikernels.grade.kinds.program import Program
from minikernels.grade.status import Status, Stopped
from minilangs.common.phrase import Phrase

_MOST_TRIED = 8  # programs
_COURSES_NAMES = ("interpretador", "interpret")
_USUAL_NAMES = ("main", "__main__", "interpreter", "app")

_SEVERAL = Phrase("There are several programs: {mains}.", "Há vários programas: {mains}.")
_IT_ANSWERS = Phrase(
    "`{main}` was graded, as it alone answers the simplest cases.",
    "Foi corrigido `{main}`, pois só ele responde aos casos mais simples.",
)
_IT_IS_NAMED = Phrase(
    "The choice is ambiguous; `{main}` was taken as the likeliest start.",
    "A escolha é ambígua; `{main}` foi tomado como o início mais provável.",
)
AMBIGUOUS = Phrase(
    "The choice is ambiguous, so none was graded. `--main` chooses one.",
    "A escolha é ambígua, então nenhum foi corrigido. `--main` escolhe um.",
)


class _Answers(IntEnum):
    """How a program does on the simplest cases."""

    UNBUILT = 0
    ALIKE = 1
    VARIED = 2
    RIGHT = 3


@dataclass(frozen=True, slots=True, eq=False)
class _Trial:
    program: Program
    answers: _Answers
    exam: Exam
    stopped: Stopped | None = None


class Chooser:
    def __init__(self, builder: Builder, exam: Exam, may_take_file: bool) -> None:
        """`may_take_file` lets one that ignores standard input be given files instead."""
        self._builder = builder
        self._exam = exam
        self._may_take_file = may_take_file

    def choose(self, programs: Sequence[Program]) -> tuple[Program, Exam]:
        """Give the program to grade, and the exam in the form that it takes."""
        programs = sorted(programs, key=self.likelihood)
        if len(programs) == 1:
            return programs[0], self._exam
        self._builder.diary.notes.append(several(programs))
        trials = [self._try(program) for program in programs[:_MOST_TRIED]]
        best = max(trial.answers for trial in trials)
        leaders = [trial for trial in trials if trial.answers is best]
        stops = [trial.stopped for trial in trials if trial.stopped]
        if best is _Answers.RIGHT:
            shortlists = [
                (leaders, _IT_ANSWERS),
                ([each for each in leaders if self._has_name(each.program, ())], _IT_IS_NAMED),
                ([each for each in leaders if not each.program.is_loaded], _IT_IS_NAMED),
            ]
        else:
            # The real one may be one that did not build, while a test of its lexer did.
            if missing := [stop for stop in stops if stop.status is Status.MISSING_TOOL]:
                raise missing[0]
            named = [each for each in trials if self._has_name(each.program, _USUAL_NAMES)]
            shortlists = [
                (leaders if best is _Answers.VARIED and not stops else [], _IT_ANSWERS),
                (named, _IT_IS_NAMED),
                (trials[:1] if best is _Answers.UNBUILT else [], _IT_IS_NAMED),
            ]
        for shortlist, why in shortlists:
            if len(shortlist) == 1:
                self._builder.diary.notes.append(why(main=shortlist[0].program.main))
                return shortlist[0].program, shortlist[0].exam
        raise Stopped(Status.AMBIGUOUS, AMBIGUOUS)

    def fitting_exam(self, program: Program) -> Exam:
        return self._try(program).exam if self._may_take_file else self._exam

    def likelihood(self, program: Program) -> tuple[bool | int, ...]:
        """Order programs, the likeliest to be the interpreter first."""
        return (
            not self._has_name(program, ()),
            not self._has_name(program, _USUAL_NAMES),
            "test" in str(program.main).lower(),
            program.is_loaded,
            len(program.main.parts),
        )

    def _has_name(self, program: Program, others: Sequence[str]) -> bool:
        language = self._exam.course.language
        names = (language.command, language.name, *_COURSES_NAMES, *others)
        return program.main.stem.lower() in names

    def _try(self, program: Program) -> _Trial:
        try:
            self._builder.build(program)
            trial = _Trial(program, self._answers(program, self._exam), self._exam)
            if trial.answers is _Answers.ALIKE and self._may_take_file:
                exam = replace(self._exam, from_stdin=False)
                other = _Trial(program, self._answers(program, exam), exam)
                return other if other.answers > trial.answers else trial
        except Stopped as stopped:
            return _Trial(program, _Answers.UNBUILT, self._exam, stopped)
        return trial

    def _answers(self, program: Program, exam: Exam) -> _Answers:
        first = first_cases(exam.cases)  # Any program that crashes may pass a case of an error.
        sample = [case for case in first if case.output and case.error is None] or first
        outputs, right = set(), 0
        with self._builder.examiner(program, exam) as examiner:
            for case in sample:
                verdict = examiner.verdict(case)
                right += verdict.problem is None
                if right == min(2, len(sample)):  # One may be the luck of a fixed output.
                    return _Answers.RIGHT
                if verdict.problem is Problem.TIMEOUT:
                    break
                if not verdict.status:
                    outputs.add(verdict.stdout)
        return _Answers.VARIED if len(outputs) > 1 else _Answers.ALIKE


def several(programs: Sequence[Program]) -> Phrase:
    mains = [f"`{program.main}`" for program in programs[:_MOST_TRIED]]
    return _SEVERAL(mains=", ".join(mains + ["…"] * (len(programs) > _MOST_TRIED)))
