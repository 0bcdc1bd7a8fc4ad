"""The checker passes a right interpreter that is not ours, and names the rule of each bug."""

import sys

import pytest

from minikernels.check.diagnosing.causes import diagnose
from minikernels.check.judging.results import Outcome
from minikernels.check.reporting.report import Report
from minilangs import registry
from tests.check.replay import planted
from tests.check.student.bugs import BUGS

PLANTED = [(language, name) for language, bugs in BUGS.items() for name in bugs]


def test_enough_bugs_are_planted():
    assert len(PLANTED) >= 25
    assert set(BUGS) == set(registry.NAMES)


@pytest.mark.parametrize("language", registry.NAMES)
def test_an_interpreter_that_keeps_to_the_handout_passes(language):
    results = planted(language, "none")
    assert [verdict.case.id for verdict in results.having(Outcome.FAILED)] == []
    # It has none of our rulings on syntax, so the marks are what let it pass.
    assert results.having(Outcome.NOTE)


@pytest.mark.parametrize(("language", "bug"), PLANTED)
def test_a_bug_gives_one_cause_or_two(language, bug):
    results = planted(language, bug)
    causes = diagnose(results).causes
    assert 1 <= len(causes) <= 2
    spoiled = {verdict for cause in causes for verdict in cause.cases}
    assert spoiled == set(results.having(Outcome.FAILED))
    wanted = BUGS[language][bug].case
    assert wanted in [verdict.case.id for verdict in spoiled]
    assert causes[0].example.case.feature == wanted.split("/")[0]
    assert causes[0].title.pt in " ".join(Report(results, "pt").text(causes).split())


@pytest.mark.parametrize(("language", "bug"), {name: (name, bug) for name, bug in PLANTED}.values())
def test_the_command_names_the_rule(check, language, bug):
    wanted = BUGS[language][bug].case
    student = [sys.executable, "-S", "-m", "tests.check.student", language, bug]
    checked = check(language, "--only", wanted, "--", *student)
    [case] = checked.report["cases"]
    assert (checked.status, case["stderr"]) == (1, "")
    assert f"Rule: {case['rule']}" in checked.prose
