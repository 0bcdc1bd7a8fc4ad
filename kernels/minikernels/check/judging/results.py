"""The verdicts on one interpreter, and their counts."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from minikernels.check.cases.case import Case, LeftOut
from minikernels.check.cases.exam import Exam
from minikernels.check.judging.judge import Judge, Problem, Verdict
from minikernels.check.judging.stops import Stop


class Outcome(StrEnum):
    PASSED = "passed"
    FAILED = "failed"
    NOTE = "note"  # a difference that does not count


@dataclass(frozen=True, slots=True)
class Score:
    """Of the cases that count. One that was not run is in the total, and has not passed."""

    passed: int
    total: int


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Results:
    exam: Exam
    command: Sequence[str]
    judge: Judge
    verdicts: Sequence[Verdict]  # in the order of the cases
    time_limit: float
    stop: Stop | None = None
    interrupted: bool = False

    @property
    def left_out(self) -> Sequence[LeftOut]:
        return self.exam.left_out

    @property
    def not_run(self) -> int:
        return len(self.exam.cases) - len(self.verdicts)

    @property
    def passed(self) -> bool:
        return not (self.not_run or self.stop) and not self.tally(self.verdicts)[Outcome.FAILED]

    @property
    def score(self) -> Score:
        return self._score(self.exam.counted)

    def feature_scores(self) -> dict[str, Score]:
        """Give the score in each feature that has a case that counts."""
        features: dict[str, list[Case]] = {}
        for case in self.exam.counted:
            features.setdefault(case.feature, []).append(case)
        return {feature: self._score(cases) for feature, cases in features.items()}

    def outcome(self, verdict: Verdict) -> Outcome:
        return outcome(self.exam, verdict)

    def having(self, outcome: Outcome) -> list[Verdict]:
        """Give the verdicts with one outcome, the simplest program first."""
        found = [each for each in self.verdicts if self.outcome(each) is outcome]
        return sorted(found, key=lambda verdict: verdict.case.size)

    def by_feature(self) -> dict[str, list[Verdict]]:
        features: dict[str, list[Verdict]] = {}
        for verdict in self.verdicts:
            features.setdefault(verdict.case.feature, []).append(verdict)
        return features

    def tally(self, verdicts: Sequence[Verdict]) -> dict[Outcome, int]:
        outcomes = [self.outcome(verdict) for verdict in verdicts]
        return {outcome: outcomes.count(outcome) for outcome in Outcome}

    def _score(self, cases: Sequence[Case]) -> Score:
        if self.stop:
            return Score(0, len(cases))
        good = {each.case for each in self.verdicts if self.outcome(each) is not Outcome.FAILED}
        return Score(len(good.intersection(cases)), len(cases))


def outcome(exam: Exam, verdict: Verdict) -> Outcome:
    if verdict.problem is None:
        return Outcome.PASSED
    excused = verdict.problem is Problem.ACCENTS and not (exam.strict or exam.exact)
    return Outcome.FAILED if exam.counts(verdict.case) and not excused else Outcome.NOTE
