"""Putting each failure under its cause."""

from collections.abc import Sequence
from dataclasses import dataclass

from minikernels.check.judging.judge import Verdict
from minikernels.check.judging.results import Outcome, Results
from minilangs.common.phrase import Phrase


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Cause:
    title: Phrase
    cases: Sequence[Verdict]  # those that it spoils
    example: Verdict  # its simplest case, with the other differences mended


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Diagnosis:
    results: Results
    causes: Sequence[Cause]  # those that spoil the most first
    broken: Sequence[frozenset[str]] = ()  # each the constructs that fail when used together

    def mended(self, verdict: Verdict) -> Verdict:
        """Judge a case again, as if the systematic differences were mended."""
        return verdict

    def already_fails(self, used: frozenset[str]) -> bool:
        """Whether a program with these constructs would only meet a known cause again."""
        return any(each <= used for each in self.broken)


def diagnose(results: Results) -> Diagnosis:
    failures = results.having(Outcome.FAILED)
    causes = [Cause(title=each.case.rule, cases=[each], example=each) for each in failures]
    return Diagnosis(results=results, causes=causes)
