"""Handing each case to the interpreter under test, and gathering the results."""

import tempfile
import threading
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from minikernels.check.cases import Case, Course, FixedBy, LeftOut
from minikernels.check.dialogue import meet, usual_dialogue
from minikernels.check.judge import Judge, Problem, Verdict
from minikernels.check.process import MOST_OUTPUT, Launcher


class Outcome(StrEnum):
    PASSED = "passed"
    FAILED = "failed"
    NOTE = "note"  # a difference that does not count


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Trial:
    """What is being checked, and how."""

    course: Course
    command: Sequence[str]
    from_stdin: bool = False
    strict: bool = False

    def outcome(self, verdict: Verdict) -> Outcome:
        if verdict.problem is None:
            return Outcome.PASSED
        counts = verdict.case.fixed_by is FixedBy.COURSE and verdict.problem is not Problem.ACCENTS
        return Outcome.FAILED if counts or self.strict else Outcome.NOTE

    def command_for(self, program: Path) -> list[str]:
        if any("{}" in word for word in self.command):
            return [word.replace("{}", str(program)) for word in self.command]
        return [*self.command, str(program)]


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Results:
    trial: Trial
    verdicts: Sequence[Verdict]  # in the order of the cases
    left_out: Sequence[LeftOut]
    not_run: int  # because of an interrupt
    time_limit: float

    def having(self, outcome: Outcome) -> list[Verdict]:
        """Give the verdicts with one outcome, the simplest program first."""
        found = [each for each in self.verdicts if self.trial.outcome(each) is outcome]
        return sorted(found, key=lambda verdict: verdict.case.size)

    def by_feature(self) -> dict[str, list[Verdict]]:
        features: dict[str, list[Verdict]] = {}
        for verdict in self.verdicts:
            features.setdefault(verdict.case.feature, []).append(verdict)
        return features

    def tally(self, verdicts: Sequence[Verdict]) -> dict[Outcome, int]:
        outcomes = [self.trial.outcome(verdict) for verdict in verdicts]
        return {outcome: outcomes.count(outcome) for outcome in Outcome}

    @property
    def passed(self) -> bool:
        return not self.not_run and not self.tally(self.verdicts)[Outcome.FAILED]


def run_all(
    trial: Trial,
    programs: Sequence[Case | LeftOut],
    launcher: Launcher,
    progress: Callable[[int, int, int], object],
) -> Results:
    """Run the cases. `progress` hears how many are done, how many failed, and of how many.

    An interrupt gives the results so far.
    """
    cases = [program for program in programs if isinstance(program, Case)]
    verdicts: dict[int, Verdict] = {}
    failed = 0
    lock = threading.Lock()

    def run(number: int) -> None:
        nonlocal failed
        case = cases[number]
        most = MOST_OUTPUT + 4 * len(case.output)
        if trial.from_stdin:
            typed, cue = judge.dialogue.typed(case.program), judge.dialogue.cue
            ran = launcher.run(trial.command, typed, cue=cue, most_output=most)
        else:
            path = Path(folder, f"case{number}{trial.course.language.extension}")
            path.write_bytes(case.program.encode())
            ran = launcher.run(trial.command_for(path), case.input.encode(), most_output=most)
        verdict = judge.verdict(case, ran)
        with lock:
            verdicts[number] = verdict
            failed += trial.outcome(verdict) is Outcome.FAILED
            progress(len(verdicts), failed, len(cases))

    progress(0, 0, len(cases))
    if trial.from_stdin:
        judge = Judge(course=trial.course, dialogue=meet(trial.course, trial.command, launcher))
    else:
        judge = Judge(course=trial.course, dialogue=usual_dialogue(trial.course))
    with tempfile.TemporaryDirectory(prefix="minikernels-", ignore_cleanup_errors=True) as folder:
        try:
            launcher.for_each(range(len(cases)), run)
        except KeyboardInterrupt:
            if not verdicts:
                raise
    return Results(
        trial=trial,
        verdicts=[verdicts[number] for number in sorted(verdicts)],
        left_out=[program for program in programs if isinstance(program, LeftOut)],
        not_run=len(cases) - len(verdicts),
        time_limit=launcher.seconds,
    )
