"""The checker passes a right interpreter that is not ours, and names the rule of each bug."""

import functools
import sys
from pathlib import Path

import pytest

from minikernels.check.cases.exam import Exam
from minikernels.check.cases.suite import load_course, suite_for
from minikernels.check.judging.examiner import Examiner
from minikernels.check.judging.results import Outcome
from minikernels.check.reporting.report import Report
from minikernels.check.running.process import Launcher, Run
from minilangs import registry
from minilangs.runtime.options import Options
from tests.check.student import interpret
from tests.check.student.bugs import BUGS
from tests.naive.trees import OutOfFuel

PLANTED = [(language, name) for language, bugs in BUGS.items() for name in bugs]
# The naive evaluator refuses to guess at chance.
NEEDS_CHANCE = "functions/random-varies"


class InProcess(Launcher):
    """Whole suites for forty interpreters would take minutes as processes."""

    def run(self, command, stdin, **_):
        language, bug, path = command
        program = Path(path).read_text(encoding="utf-8")
        try:
            output, status = interpret(language, bug, program, stdin.decode())
        except (OutOfFuel, RecursionError):
            output, status = "StackOverflowError", 1
        return Run(stdout=output.encode(), stderr=b"", status=status, seconds=0)


@functools.cache
def suite(language):
    course = load_course(registry.load(language))
    cases = suite_for(course, Options(course.language.options), from_stdin=False)
    return course, [case for case in cases if case.id != NEEDS_CHANCE]


def results_for(language, bug):
    course, cases = suite(language)
    exam, command = Exam(course=course, cases=cases), [language, bug]
    with Examiner(exam, command, InProcess(seconds=10, jobs=1)) as examiner:
        return examiner.run_all()


def test_enough_bugs_are_planted():
    assert len(PLANTED) >= 25
    assert set(BUGS) == set(registry.NAMES)


@pytest.mark.parametrize("language", registry.NAMES)
def test_an_interpreter_that_keeps_to_the_handout_passes(language):
    results = results_for(language, "none")
    assert [verdict.case.id for verdict in results.having(Outcome.FAILED)] == []
    # It has none of our rulings on syntax, so the marks are what let it pass.
    assert results.having(Outcome.NOTE)


@pytest.mark.parametrize(("language", "bug"), PLANTED)
def test_the_whole_suite_leads_to_the_bugs_rule(language, bug):
    results = results_for(language, bug)
    failures = [verdict.case for verdict in results.having(Outcome.FAILED)]
    wanted = BUGS[language][bug].case
    assert wanted in [case.id for case in failures[:3]]
    assert failures[0].feature == wanted.split("/")[0]
    rule = next(case.rule for case in failures if case.id == wanted)
    assert rule.pt in " ".join(Report(results, "pt").text().split())


@pytest.mark.parametrize(("language", "bug"), PLANTED)
def test_the_command_names_the_rule(check, language, bug):
    wanted = BUGS[language][bug].case
    student = [sys.executable, "-S", "-m", "tests.check.student", language, bug]
    checked = check(language, "--only", wanted, "--", *student)
    [case] = checked.report["cases"]
    assert (checked.status, case["stderr"]) == (1, "")
    assert f"Rule: {case['rule']}" in checked.prose
