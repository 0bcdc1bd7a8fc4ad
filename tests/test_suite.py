"""The reference interpreters give the result of every case in the checker's suite."""

import itertools

import pytest

import minilangs
from minikernels.check.cases.suite import load_course, load_suite
from minilangs import registry

COURSES = {name: load_course(registry.load(name)) for name in registry.NAMES}
CASES = [
    pytest.param(course, case, id=f"{name}/{case.id}")
    for name, course in COURSES.items()
    for case in load_suite(course)
]


def settings_for(course, case):
    """Every choice of options under which the checker would hand the case out, on each engine."""
    choices = {o.name: case.options.get(o.name, o.choices) for o in course.language.options}
    choices = {name: values for name, values in choices.items() if values and name != "scope"}
    choices["engine"] = ("compiler", "evaluator")
    for values in itertools.product(*choices.values()):
        yield dict(zip(choices, values, strict=True))


def transcript(session, program):
    """What a prompt prints for each line of a program."""
    results = [session.run(line) for line in program.splitlines()]
    return "".join(f"{r.output}{r.error.headline if r.error else r.value}\n" for r in results)


@pytest.mark.parametrize(("course", "case"), CASES)
def test_case(course, case):
    for settings in settings_for(course, case):
        session = minilangs.session(course.language.name, **settings)
        if case.only_from == "stdin":
            assert transcript(session, case.program) == case.output
            continue
        for cell in case.earlier:
            session.run(cell)
        result = session.run(case.program, stdin=case.input, cell=case.cell)

        headline = result.error and result.error.headline
        if headline and case.error and not course.fixes_error_text:
            headline = headline[: len(case.error)]
        assert (result.output, headline) == (case.output, case.error), settings
        assert result.value == case.value, settings
        assert bool(result.warnings) == case.warns, (settings, result.warnings)
        if result.error:
            assert result.error.kind != "internal"
            assert course.headline.match(result.error.headline)
