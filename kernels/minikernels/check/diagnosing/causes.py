"""Putting each failure under its causes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from minikernels.check.diagnosing.differences import Difference, Mender, is_right
from minikernels.check.diagnosing.grouping import groups
from minikernels.check.diagnosing.titles import title_of, title_of_bytes
from minikernels.check.judging.judge import Verdict
from minikernels.check.judging.results import Outcome, Results
from minilangs.common.phrase import Phrase


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Cause:
    title: Phrase
    cases: Sequence[Verdict]  # those that it spoils, as they were first judged
    example: Verdict  # its simplest case, with the other causes' differences mended
    is_systematic: bool = False  # or else the title is the example's rule


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Diagnosis:
    causes: Sequence[Cause] = ()  # those that spoil the most first
    still_failing: Sequence[Verdict] = ()  # once the systematic differences are mended
    mended: Callable[[Verdict], Verdict] = lambda verdict: verdict  # judges any case that way


def diagnose(results: Results) -> Diagnosis:
    failures = results.having(Outcome.FAILED)
    if stop := results.stop:
        cause = Cause(title=stop.title, cases=failures, example=stop.example, is_systematic=True)
        return Diagnosis(causes=[cause], still_failing=failures)
    if not failures:
        return Diagnosis()

    counted = [each for each in results.verdicts if results.exam.counts(each.case)]
    mender = Mender(results.judge, counted)
    mended = {each: mender.mended(each) for each in counted}
    causes = [_systematic(difference, mender, mended) for difference in mender.differences]
    explained = {each for cause in causes for each in cause.cases}
    unseen = [each for each in failures if each not in explained and is_right(mended[each])]
    causes += _of_bytes(unseen, results.exam.exact)
    first_judged = {after: before for before, after in mended.items()}
    for group in groups(results.exam.course, list(mended.values())):
        cases = [first_judged[each] for each in group]
        causes.append(Cause(title=group[0].case.rule, cases=cases, example=group[0]))
    causes.sort(key=lambda cause: (-len(cause.cases), cause.example.case.size))
    still_failing = [each for each in mended.values() if not is_right(each)]
    return Diagnosis(causes=causes, still_failing=still_failing, mended=mender.mended)


def _systematic(difference: Difference, mender: Mender, mended: dict[Verdict, Verdict]) -> Cause:
    def plainness(verdict: Verdict) -> tuple[bool, bool, int]:
        case = verdict.case
        return (
            not is_right(mended[verdict]),
            not (case.output or case.error),
            case.size + max(3, len(case.output)),
        )

    cases = sorted(difference.spoiled, key=plainness)
    example = mender.mended(cases[0], but=difference)
    title = title_of(difference, example)
    return Cause(title=title, cases=cases, example=example, is_systematic=True)


def _of_bytes(verdicts: Sequence[Verdict], exact: bool) -> Iterator[Cause]:
    """Give the causes of failures whose lines are right."""
    titled: dict[Phrase, list[Verdict]] = {}
    for verdict in verdicts:
        titled.setdefault(title_of_bytes(verdict, exact), []).append(verdict)
    for title, cases in titled.items():
        yield Cause(title=title, cases=cases, example=cases[0], is_systematic=True)
