"""The suite is well formed, large enough, and hands out none of our additions."""

import re
from pathlib import Path

import pytest

from minikernels.check.cases.case import FixedBy, LeftOut
from minikernels.check.cases.exam import Request, load_exam
from minikernels.check.cases.suite import load_course, load_suite, suite_for
from minilangs import registry
from minilangs.runtime.options import Options
from minilangs.syntax.scanner import Scanner

LEAST = {"minielixir": 60, "minidart": 60, "bpl": 40, "advcalc": 30, "le2": 25}


@pytest.fixture(params=registry.NAMES)
def course(request):
    return load_course(registry.load(request.param))


def handed_out(course, from_stdin=False):
    return suite_for(course, Options(course.language.options), from_stdin)


def test_every_file_is_a_case_with_a_rule_of_its_own(course):
    cases = load_suite(course)
    assert len(cases) == len(list(Path(course.language.suite).glob("*/*")))
    assert len({case.rule.en for case in cases}) == len(cases)
    assert len({case.rule.pt for case in cases}) == len(cases)
    choices = {option.name: set(option.choices) for option in course.language.options}
    for case in cases:
        assert re.fullmatch(r"[a-z0-9-]+/[a-z0-9-]+", case.id)
        assert case.rule.en != case.rule.pt
        assert case.only_from in ("", "file", "stdin")
        assert all(values and set(values) < choices[name] for name, values in case.options.items())


def test_the_course_alone_fixes_enough_small_cases(course):
    cases = [case for case in handed_out(course) if case.fixed_by is FixedBy.COURSE]
    assert len(cases) >= LEAST[course.language.name]
    assert max(case.size for case in cases) < 70
    assert all(case.program.isascii() and case.output.isascii() for case in cases)


def test_cells_are_never_handed_out(course):
    assert any(case.cell for case in load_suite(course))
    assert not any(case.cell or case.earlier or case.value for case in handed_out(course))


@pytest.mark.parametrize("name", ["bpl", "advcalc", "le2"])
def test_comments_are_never_handed_out_where_the_course_has_none(name):
    course = load_course(registry.load(name))
    scanner = Scanner(course.language.lexicon)
    for case in handed_out(course):
        assert "comment" not in [kind for kind, _, _ in scanner.pieces(case.program)], case.id


def test_another_scope_leaves_out_the_cases_that_it_changes():
    exam = load_exam(Request(language="bpl", settings=["scope=lexical"], only=["scope"]))
    assert "scope/whole-chain" in [each.id for each in exam.left_out]
    assert "scope/own-variable-first" in [each.id for each in exam.cases]


def test_stdin_leaves_out_the_programs_that_read():
    course = load_course(registry.load("minidart"))
    left_out = {each.id for each in handed_out(course, True) if isinstance(each, LeftOut)}
    assert left_out == {case.id for case in handed_out(course) if case.input} != set()
