"""A language from another package needs little of a suite, and is told what is wrong with one."""

from dataclasses import replace

import pytest

from minilangs import registry

SUM = "program = '1 + 1'\noutput = '2'\n"


@pytest.fixture
def with_suite(monkeypatch, folder):
    """Give LE2 another suite, or none."""

    def give(contents):
        language = replace(registry.load("le2"), suite=contents and folder(contents))
        monkeypatch.setattr(registry, "load", lambda name: language)

    return give


def test_a_case_needs_only_a_program(check, python, with_suite):
    with_suite(
        {
            "sums/one-and-one.toml": SUM,
            "sums/worded.toml": SUM + "rule.pt = 'Soma.'",
            "sums/open.toml": SUM + "rule = 'Open.'\nfixed_by = 'ruling'",
            "loose.toml": "program = ''",
        }
    )
    report = check("le2", "--", *python("print(2)")).report
    assert report["score"] == {"passed": 2, "total": 3}
    assert {case["id"]: case["rule"] for case in report["cases"]} == {
        "mine/loose": "loose",
        "sums/one-and-one": "one and one",
        "sums/open": "Open.",
        "sums/worded": "Soma.",
    }


def test_the_course_file_orders_and_names_some_features(check, python, with_suite):
    cases = {f"{feature}/sum.toml": SUM for feature in "abc"}
    with_suite(cases | {"course.toml": "[features]\nc = 'Third'"})
    checked = check("le2", "--", *python("print(2)"))
    assert list(checked.report["features"]) == ["c", "a", "b"]
    assert "Third" in checked.out


def test_a_suite_may_be_plain_programs(check, python, with_suite):
    with_suite({"a.le2": "1 + 1", "b.le2": "1 / 0"})
    report = check("le2", "--", *python("print(2)")).report
    assert [(case["expected_output"], case["problem"]) for case in report["cases"]] == [
        ("2\n", None),
        ("", "no-error"),
    ]


def test_with_no_suite_there_is_still_cases(check, python, with_suite, folder):
    with_suite(None)
    checked = check("le2", "--", "x")
    assert (checked.status, "`--cases`" in checked.err) == (2, True)
    assert check("le2", "--cases", folder({"a.le2": "2"}), "--", *python("print(2)")).status == 0


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a/b.toml", "program = ", "cannot be read"),
        ("a/b.toml", "output = '1'", "`program` is missing"),
        ("a/b.toml", SUM + "stdout = ''", "no key `stdout`. The keys are: program, input"),
        ("a/b.toml", "program = '1'\noutput = 1", "`output` must be a string"),
        ("a/b.toml", SUM + "rule.fr = 'x'", "`rule` must be a string, or a table"),
        ("a/b.toml", SUM + "fixed_by = []", "`fixed_by` must be `course`"),
        ("a/b.toml", SUM + "only_from = 'cell'", "`only_from` must be `file` or `stdin`"),
        ("a/b.toml", SUM + "options.let = 'x'", "`options` must be a table of lists"),
        ("a/b.toml", SUM + "options.fast = ['x']", "no option `fast`"),
        ("course.toml", "headline = '('", "`headline` must be a regular expression"),
        ("course.toml", "features = ['a']", "`features` must be a table"),
    ],
)
def test_a_malformed_file_is_named(check, with_suite, name, text, message):
    with_suite({"a/fine.toml": SUM, name: text})
    checked = check("le2", "--", "x")
    assert checked.status == 2
    assert message in checked.err
    assert name.rpartition("/")[2] in checked.err
