"""The hunt: running random programs until the time is up, and shrinking those that go wrong."""

import random
import time
from collections.abc import Callable, Sequence, Set
from dataclasses import dataclass, field

from minikernels.check.cases.case import Case, Course, FixedBy
from minikernels.check.cases.suite import suite_for
from minikernels.check.generating.dialect import Dialect
from minikernels.check.generating.dialects import DIALECTS
from minikernels.check.generating.known import KnownBugs
from minikernels.check.generating.programs import Program, Reference
from minikernels.check.generating.shrinker import Shrinker
from minikernels.check.judging.judge import Problem, Verdict
from minikernels.check.refusal import Refusal
from minilangs.common.phrase import Phrase
from minilangs.runtime.options import Options

SHRINKING_ONE = 60.0  # seconds
SHRINKING_ALL = 180.0
_MOST_AT_ONCE = 4  # programs; more would only wait to be written
_MOST_MISSES = 10  # programs in a row that could not be written
# The wording and the line of an error are for the suite's cases to judge.
_AGREEMENTS = (None, Problem.WRONG_ERROR, Problem.ACCENTS)

_NO_GENERATOR = Phrase(
    "There are no random programs in {language}. `--random` knows {names}.",
    "Não há programas aleatórios em {language}. `--random` conhece {names}.",
)
_NO_COURSE = Phrase(
    "`--random` keeps to what the course fixes, and no course uses `{setting}`.",
    "`--random` se limita ao que o curso define, e nenhum curso usa `{setting}`.",
)
_RULE = Phrase(
    "A random program, shrunk. The course fixes all that it uses.",
    "Um programa aleatório, reduzido. O curso define tudo o que ele usa.",
)
_TOO_BROKEN = Phrase(
    "The search ended early: too much fails already for a program to avoid it. Mend that first.",
    "A busca terminou cedo: há falhas demais para um programa evitá-las. Corrija-as primeiro.",
)
_NO_TIME = Phrase(
    "The search ended early: the time for shrinking ran out. Mend what was found, and hunt again.",
    "A busca terminou cedo: acabou o tempo de redução. Corrija o que foi achado e busque de novo.",
)

# Runs cases on the interpreter under test, within a time limit of their own if one is given.
Judge = Callable[[Sequence[Case], float | None], Sequence[Verdict]]


@dataclass(slots=True, eq=False)
class Hunt:
    seed: int
    programs: int = 0  # that were tried, not counting the shrinker's
    seconds: float = 0.0  # of searching
    shrinking: float = 0.0  # seconds
    found: list[Verdict] = field(default_factory=list)
    remark: Phrase | None = None  # why it ended early
    interrupted: bool = False


def require_generator(course: Course, options: Options) -> Dialect:
    """Raise `Refusal` if there can be no hunt. Ask before anything else runs."""
    for option in course.language.options:
        if options[option.name] in option.uncompiled:
            raise Refusal(_NO_COURSE(setting=f"{option.name}={options[option.name]}"))
    if course.language.name not in DIALECTS:
        raise Refusal(_NO_GENERATOR(language=course.language.title, names=", ".join(DIALECTS)))
    return DIALECTS[course.language.name]


def hunt(
    course: Course,
    options: Options,
    *,
    from_stdin: bool,
    seconds: float,
    seed: int | None,
    jobs: int,
    failed: Sequence[Case],
    judge: Judge,
    progress: Callable[[int, int], object] = lambda programs, found: None,
) -> Hunt:
    """Search for `seconds`, avoiding what the `failed` cases use. An interrupt keeps the finds."""
    result = Hunt(random.randrange(100_000) if seed is None else seed)
    reference = Reference(course, require_generator(course, options), options, from_stdin)
    cases = [case for case in suite_for(course, options, from_stdin) if isinstance(case, Case)]
    try:
        hunter = _Hunter(reference, _known(reference, cases, failed), judge, jobs, result)
        while result.seconds < seconds and not result.remark:
            progress(result.programs, len(result.found))
            hunter.round()
    except KeyboardInterrupt:
        result.interrupted = True
    return result


def _known(reference: Reference, cases: Sequence[Case], failed: Sequence[Case]) -> KnownBugs:
    def features(case: Case) -> Set[str]:
        found = reference.features(case.program, case.input)
        # A missing check says nothing against the construct where it is used rightly.
        return found if case.error is None else {f for f in found if f.startswith("error at ")}

    failing = {case.id for case in failed}
    passed = [c for c in cases if c.id not in failing and c.fixed_by is FixedBy.COURSE]
    return KnownBugs(map(features, passed), map(features, failed))


class _Hunter:
    def __init__(
        self, reference: Reference, known: KnownBugs, judge: Judge, jobs: int, result: Hunt
    ) -> None:
        self.reference = reference
        self.known = known
        self.judge = judge
        self.at_once = min(jobs, _MOST_AT_ONCE)
        self.result = result
        self.drawn = self.misses = 0
        self.slowest = 0.0  # of the runs that ended by themselves

    def round(self) -> None:
        """Try a few programs at once."""
        started = time.monotonic()
        programs = [each for _ in range(self.at_once) if (each := self._draw())]
        wrong = self._wrong(programs, None)
        self.result.programs += len(programs)
        self.result.seconds += time.monotonic() - started
        for program in wrong:
            if program.features.isdisjoint(self.known.avoided) and not self.result.remark:
                # Its tree is still that of the text that was drawn, not of the one that ran.
                self._pursue(self.reference.examine(program.text))
        if self.misses >= _MOST_MISSES:
            self.result.remark = _TOO_BROKEN

    def _draw(self) -> Program | None:
        self.drawn += 1
        rng = random.Random(f"{self.result.seed}/{self.drawn}")
        program = self.reference.invent(rng, self.known.avoided)
        self.misses = 0 if program else self.misses + 1
        return program

    def _pursue(self, program: Program | None) -> None:
        if program is None or not self._wrong([program], None):  # A busy machine is not a bug.
            return
        result, started = self.result, time.monotonic()
        end = started + SHRINKING_ONE
        patience = 1 + 4 * self.slowest  # An endless loop must not take the whole time limit.

        def trial(programs: Sequence[Program]) -> Program | None:
            return next(iter(self._wrong(programs, patience)), None)

        shrinker = Shrinker(self.reference, trial, self.at_once, lambda: time.monotonic() < end)
        small = shrinker.shrink(program)
        # Once more, with the whole time limit.
        [verdict] = self.judge([_case(small, len(result.found) + 1)], None)
        if verdict.problem not in _AGREEMENTS:
            if self.known.is_new(small.features):
                result.found.append(verdict)
            if not small.features:
                result.remark = _TOO_BROKEN
        result.shrinking += time.monotonic() - started
        if result.shrinking > SHRINKING_ALL - SHRINKING_ONE:
            result.remark = _NO_TIME

    def _wrong(self, programs: Sequence[Program], seconds: float | None) -> list[Program]:
        verdicts = self.judge([_case(program, 0) for program in programs], seconds)
        ended = [each.seconds for each in verdicts if each.problem is not Problem.TIMEOUT]
        self.slowest = max([self.slowest, *ended])
        pairs = zip(programs, verdicts, strict=True)
        return [program for program, verdict in pairs if verdict.problem not in _AGREEMENTS]


def _case(program: Program, number: int) -> Case:
    return Case(
        feature="random",
        name=str(number),
        rule=_RULE,
        fixed_by=FixedBy.COURSE,
        program=program.text,
        output=program.output,
        error=program.error,
        any_status=program.any_status,
    )
