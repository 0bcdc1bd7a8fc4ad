"""The hunt finds and shrinks planted bugs, once each, and never accuses a right interpreter.

With `MINILANGS_EFFORT` above 1, every planted bug is hunted, and right ones for that much longer.
"""

import re
from dataclasses import replace
from types import SimpleNamespace

import pytest

from minikernels.check.cases.case import FixedBy
from minikernels.check.generating.hunt import hunt, require_generator
from minikernels.check.generating.known import KnownBugs
from minikernels.check.judging.judge import Problem
from minikernels.check.refusal import Refusal
from tests.hunt.bugs import BUGS
from tests.hunt.contrary import CONTRARY
from tests.hunt.hunting import Student, cases_of, course_of, options_of, reference_of
from tests.naive.seeds import EFFORT, SEED

PLANTED = [(language, name) for language, bugs in BUGS.items() for name in bugs]
RIGHT = [(language, name) for language, students in CONTRARY.items() for name in students]
QUICKLY_FOUND = [
    "PatternsInABranchBindOutside",
    "AnArrayWhoseNameHoldsVarIsAScalar",
    "ABlockInAFunctionBindsGlobals",
]


@pytest.mark.parametrize(("language", "name"), PLANTED)
def test_the_suite_passes_each_planted_bug(language, name):
    assert [case.id for case in Student(language, name).failures()] == []


@pytest.mark.parametrize(
    ("language", "name"), [each for each in PLANTED if EFFORT > 1 or each[1] in QUICKLY_FOUND]
)
def test_a_planted_bug_is_found_and_shrunk(language, name):
    [found] = Student(language, name).hunt(programs=150, until_found=True).found
    assert found.case.program.count("\n") <= (20 if language == "bpl" else 10)
    assert reference_of(language).examine(found.case.program).output == found.case.output
    for right in ["none", *CONTRARY[language]]:
        assert Student(language, right).verdict(found.case).problem is None


@pytest.mark.parametrize(("language", "name"), RIGHT)
def test_the_contrary_students_keep_to_the_course_and_little_else(language, name):
    student = Student(language, name)
    # The slides' integers are Haskell's, but random programs stay within 32 bits all the same.
    assert {case.id for case in student.failures()} <= {"arithmetic/big-integers"}
    rulings = [c for c in cases_of(language) if c.fixed_by is FixedBy.RULING and not c.error]
    differing = [case for case in rulings if student.verdict(case).problem]
    assert len(differing) >= (0.7 * len(rulings) if name == "Contrary" else 2)


@pytest.mark.parametrize(("language", "name"), RIGHT)
def test_a_right_interpreter_is_never_accused(language, name):
    student = Student(language, name)
    result = student.hunt(programs=round(4 * EFFORT), seed=int.from_bytes(SEED))
    assert [verdict.case.program for verdict in result.found] == []
    assert student.runs == result.programs >= 4  # Not even a suspicion that shrinking cleared.
    assert result.remark is None


def test_the_same_seed_draws_the_same_programs():
    def drawn(seed):
        student, programs = Student("minidart", "none"), []
        student.answer = lambda case: programs.append(case.program) or (case.output, 0)
        student.judge = SimpleNamespace(verdict=lambda *_: SimpleNamespace(problem=None, seconds=0))
        student.hunt(programs=1, seed=seed)
        return programs

    assert drawn(5) == drawn(5) != drawn(6)


class Flawed(Student):
    """Wrong wherever its program matches a pattern."""

    def __init__(self, language, pattern):
        super().__init__(language, "none")
        self.pattern = re.compile(pattern)

    def answer(self, case):
        return ("?\n", 0) if self.pattern.search(case.program) else super().answer(case)


def test_what_fails_in_the_suite_is_avoided_and_the_bug_behind_it_is_found_once():
    student = Flawed("minidart", r" % |\] = .* \* ")
    failed = student.failures()
    [found] = student.hunt(programs=8, failed=failed).found
    assert failed and found.case.id == "random/1"
    assert " * " in found.case.program and "%" not in found.case.program


def test_an_interpreter_that_gets_nothing_right_ends_the_hunt():
    result = Flawed("le2", "").hunt(programs=100)
    assert [verdict.case.program for verdict in result.found] in (["1\n"], ["2\n"], ["0\n"])
    assert result.programs < 10 and "too much fails" in result.remark.en


def test_a_run_that_was_only_slow_once_is_no_find():
    student, slow = Student("le2", "none"), [True]

    def judge(cases, seconds):
        verdicts = [student.verdict(case) for case in cases]
        return [replace(v, problem=Problem.TIMEOUT) if slow and slow.pop() else v for v in verdicts]

    settings = {"from_stdin": True, "seed": 1, "jobs": 1, "failed": [], "judge": judge}
    result = hunt(student.course, options_of("le2"), seconds=0.001, **settings)
    assert (result.programs, result.found, student.runs) == (1, [], 2)


def test_programs_that_share_most_features_are_one_bug_which_they_narrow_down():
    known = KnownBugs(passing=[{"if", "call"}, {"if", "+"}], failing=[{"%", "if"}, set()])
    assert known.avoided == {"%"}
    assert known.is_new({"call", "element", "element in call"})
    assert not known.is_new({"call", "element", "element in +"})
    assert known.avoided == {"%", "element"}


def test_a_language_from_outside_has_no_generator():
    course = course_of("le2")
    course = replace(course, language=replace(course.language, name="tiny", title="Tiny"))
    with pytest.raises(Refusal) as refusal:
        require_generator(course, options_of("le2"))
    assert "no random programs in Tiny" in refusal.value.cause.en


def test_a_rule_of_scope_that_no_course_uses_is_refused():
    with pytest.raises(Refusal) as refusal:
        require_generator(course_of("bpl"), options_of("bpl", scope="lexical"))
    assert "scope=lexical" in refusal.value.cause.pt
