"""The project's own commands pass the whole suite, rulings included."""

import pytest

from minilangs import registry


@pytest.mark.parametrize("language", registry.NAMES)
def test_with_a_file(check, reference, language):
    command = reference(registry.load(language).command)
    checked = check(language, "--strict", "--timeout", 60, "--", *command)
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
