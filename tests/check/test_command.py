"""The command's words, its exit statuses, and its report in every form."""

import json
import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from minikernels.check import main

STUDENT = [sys.executable, "-S", "-m", "tests.check.student"]
MARKUP = "import sys; sys.stdout.buffer.write(b'</failure>&\\x1b[2J\\x01\\xef\\xbf\\xbf')"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("", "Name one language"),
        ("cobol -- x", "Name one language"),
        ("bpl", "after `--`"),
        ("bpl lua mine.lua", "after `--`"),
        ("bpl --strct -- x", "no option `--strct`"),
        ("bpl --only -- x", "The call is wrong"),
        ("bpl --only scop -- x", "The features are: basics"),
        ("bpl --only cells -- x", "no feature"),
        ("bpl --set let=collateral -- x", "no option `let`"),
        ("le2 --set let=lazy -- x", "cannot be `lazy`"),
        ("bpl --timeout nan -- x", "`--timeout` takes a number"),
        ("bpl --random 0 -- x", "`--random` takes a number"),
        ("bpl --seed 4 -- x", "goes with `--random`"),
        ("bpl --random --seed 1.5 -- x", "`--seed` takes a whole number"),
        ("bpl --gradescope no/such/results.json -- x", "cannot be written"),
        ("bpl --jobs 0 -- x", "`--jobs` takes a number"),
        ("le2 --stdin -- x {}", "has no file"),
        ("bpl --json --junit -- x", "same place"),
        ("bpl --junit no/such/folder.xml -- x", "cannot be written"),
        ("bpl --cases no-such-folder -- x", "no folder"),
        ("bpl --cases tests/check -- x", "holds no programs"),
        ("bpl -- no-such-interpreter", "no such command"),
        ("advcalc --stdin -- no-such-interpreter", "no such command"),
        ("bpl -- ./pyproject.toml", "not an executable"),
        ("bpl --set locale=pt -- no-such-interpreter", "esse comando não existe"),
    ],
)
def test_a_wrong_call_is_refused_with_status_2(check, words, message):
    checked = check(*words.split())
    assert (checked.status, checked.out) == (2, "")
    assert message in checked.err


def test_there_is_no_shell(check, python):
    assert "without quotes" in check("bpl", "--", "lua mine.lua").err
    echo = python("import sys; print(sys.argv[1:-1])")
    checked = check("le2", "--only", "let/sequential", "--", *echo, "$HOME;", "--", "--help")
    assert checked.report["cases"][0]["stdout"].strip() == "['$HOME;', '--', '--help']"


def test_braces_stand_for_the_file(check, python):
    code = "import sys; print(open(sys.argv[1][3:]).read()) if sys.argv[2:] == ['x'] else 0"
    words = "le2", "--only", "arithmetic/integer", "--", *python(code), "-f={}", "x"
    assert check(*words).status == 0


def test_help_in_both_languages(check):
    english, portuguese = check("--help"), check("--set", "locale=pt", "-h")
    assert english.status == portuguese.status == 0
    assert "no sandbox" in english.out
    assert "não é uma sandbox" in portuguese.out


def test_a_failure_shows_rule_program_input_and_difference(check):
    words = "--only", "functions/read-empty-line", "--only", "functions/read-twice"
    bug = "minidart", "ReadGivesAnEmptyString"
    assert check("minidart", *words, "--", *STUDENT, *bug).out == (
        "miniDart  Score: 1 of 2  [###############...............]\n"
        "\n"
        "Feature    Passed  Failed   Notes\n"
        "functions       1       1       -  Conversions, read and random\n"
        "\n"
        "--- Cause 1 of 1 (1 case): functions/read-empty-line ---------------------------\n"
        "Rule: `read` gives `null` for an empty line.\n"
        "  Program\n"
        "  1 | print(read(''));\n"
        "  Input\n"
        "    | \n"
        "  Output (- expected, + yours)\n"
        "    - null\n"
        "      (you printed nothing)\n"
        "\n"
        "Passed: 1. Failed: 1. Notes: 0.\n"
        "Start with the first cause: `--only functions/read-empty-line` runs its case alone.\n"
    )


def test_the_simplest_failure_is_first_and_a_late_difference_is_found(check, python, folder):
    lines = "".join(f"{n}\n" for n in range(1000))
    path = folder({"a.le2": "1 + 2 + 3", "a.out": lines + "x", "b.le2": "1", "b.out": lines})
    out = check(
        "le2", "--cases", path, "--all", "--", *python("for n in range(1001): print(n)")
    ).out
    assert out.index("mine/b.le2") < out.index("mine/a.le2")
    assert "      999\n    - x\n    + 1000\n" in out


def test_a_long_difference_shows_both_sides(check, python, folder):
    path = folder({"a.le2": "1", "a.out": "due\n" * 50})
    out = check("le2", "--cases", path, "--", *python("print('yours\\n' * 50)")).out
    assert "    - due\n    + yours\n    - due\n" in out


def test_a_ruling_is_a_note_until_strict(check, python):
    words = "minidart", "--only", "arithmetic/divide-truncates", "--", *python("print(-5)")
    checked = check(*words)
    assert (checked.status, checked.report["counts"]["note"]) == (0, 1)
    assert "Notes: 1." in checked.out
    assert "truncates" not in checked.out
    assert "`/` truncates toward zero." in check("--all", *words).out
    checked = check("--strict", *words)
    assert checked.status == 1
    assert "Our ruling: `/` truncates toward zero." in checked.out


@pytest.mark.parametrize(("strict", "status"), [((), 0), (("--strict",), 1)])
def test_lost_accents_are_said_once(check, python, strict, status):
    only = "--only", "final/assign", "--only", "final/increment", *strict
    checked = check("minidart", *only, "--", *python("print('01: Opera??o inv?lida')"))
    assert checked.status == status
    assert checked.out.count("Accents are lost in 2") == 1
    assert [cause["title"] for cause in checked.report["causes"]] == ["Accents are lost."] * status


def test_json_alone_on_standard_output(capsys, python):
    assert main(["--json", "le2", "--only", "let/sequential", "--", *python("print(4)")]) == 1
    report = json.loads(capsys.readouterr().out)
    assert report["features"] == {"let": {"passed": 0, "failed": 1, "note": 0}}
    [case] = report["cases"]
    assert (case["outcome"], case["fixed_by"], case["expected_output"]) == (
        "failed",
        "course",
        "5\n",
    )


def test_what_the_hunt_finds_fails_a_run_whose_cases_pass(check, python):
    words = "le2", "--only", "arithmetic/integer", "--random", 0.01, "--seed", 7
    checked = check(*words, "--", *python("print(81)"))
    report = checked.report
    assert (checked.status, report["passed"], report["score"]["passed"]) == (1, False, 1)
    assert report["random"]["seed"] == 7
    assert report["found"][0]["program"].splitlines()[0] in checked.out
    assert "`--seed 7`" in checked.out


def test_gradescope_gets_a_point_for_each_case_that_counts(check, python, tmp_path):
    only = "--only=let/sequential", "--only=let/no-definitions", "--only=let/one-definition"
    path = tmp_path / "results.json"
    check("le2", *only, "--gradescope", path, "--", *python("print(5)"))
    results = json.loads(path.read_text(encoding="utf-8"))
    assert (results["score"], results["output_format"]) == (1, "text")
    assert "Score: 1 of 2" in results["output"]
    assert [(t["name"], t["score"], t["max_score"], t["status"]) for t in results["tests"]] == [
        ("let/one-definition", 0, 1, "failed"),
        ("let/sequential", 1, 1, "passed"),
    ]
    assert "- 6\n    + 5" in results["tests"][0]["output"]

    assert check("le2", "--gradescope", path, "--", "./never-built").status == 2
    results = json.loads(path.read_text(encoding="utf-8"))
    assert results["score"] == 0
    assert "cannot be started" in results["output"]


def test_junit_keeps_any_output_as_text(check, python, tmp_path):
    only = "--only=let/sequential", "--only=let/no-definitions", "--only=let/later-is-unseen"
    check("le2", *only, "--junit", tmp_path / "a.xml", "--", *python(MARKUP))
    [suite] = ElementTree.parse(tmp_path / "a.xml").getroot()
    assert [suite.get(key) for key in ("tests", "failures", "skipped")] == ["3", "1", "1"]
    failure = suite.find("testcase[@name='sequential']/failure")
    assert failure.get("message") == "A definition sees those before it in the same `let`."
    assert r"+ </failure>&\x1b[2J\x01\uffff" in failure.text


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_a_terminal_gets_a_moving_bar_and_colours(monkeypatch, python):
    import pexpect

    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("LC_ALL", "pt_BR.UTF-8")
    monkeypatch.delenv("NO_COLOR", raising=False)
    words = ["-m", "minikernels", "check", "le2", "--only", "let/sequential", "--", *python("")]
    with pexpect.spawn(sys.executable, words, encoding="utf-8", codec_errors="replace") as terminal:
        shown = terminal.read()
    assert "\r[..............................] 0/1" in shown
    assert "\x1b[31m--- Causa 1 de 1" in shown


def test_the_checker_starts_without_jupyter():
    code = "import sys, minikernels.cli, minikernels.check; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"ipykernel", "IPython", "jupyter_client", "pygments", "asyncio"} & set(modules)
