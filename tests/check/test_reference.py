"""The reference interpreters pass the checker, rulings included."""

import pytest

import minilangs
from minikernels.check.cases.exam import Request, load_exam
from minilangs import registry
from tests.check.replay import examine, ran


@pytest.mark.parametrize("language", registry.NAMES)
def test_every_case_is_judged_right(language):
    def answer(program, stdin):
        result = minilangs.session(language).run(program, stdin, cell=False)
        headline = f"{result.error}\n" if result.error else ""
        return ran(result.output + headline, status=int(bool(headline)))

    exam = load_exam(Request(language=language))
    verdicts = examine(exam, answer).verdicts
    assert [each.case.id for each in verdicts if each.problem] == []
    assert len(verdicts) == len(exam.cases) > 50


@pytest.mark.parametrize("language", registry.NAMES)
def test_with_a_file(check, reference, language):
    command = reference(registry.load(language).command)
    feature = "syntax" if language in ("advcalc", "le2") else "errors"
    checked = check(language, "--strict", "--only", feature, "--timeout", 60, "--", *command)
    assert (checked.status, checked.problems, checked.report["left_out"]) == (0, {}, [])


@pytest.mark.parametrize("language", ["advcalc", "le2"])
def test_on_standard_input(check, reference, language):
    words = "--strict", "--stdin", "--only", "syntax", "--timeout", 60
    checked = check(language, *words, "--", *reference(language))
    assert (checked.status, checked.problems) == (0, {})


def test_options_choose_the_cases(check, reference):
    words = "le2", "--only", "let", "--set", "let=collateral", "--", *reference("le2")
    assert check(*words, "--set", "let=collateral").status == 0
    checked = check(*words)
    assert checked.problems["let/collateral"] == "output"
    assert "let/sequential" not in [case["id"] for case in checked.report["cases"]]
