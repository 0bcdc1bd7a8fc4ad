"""A systematic difference is named once, and the bugs under it come out."""

import re
from dataclasses import replace

import pytest

from minikernels.check.diagnosing.causes import Cause, diagnose
from minikernels.check.judging.results import Outcome
from minikernels.check.reporting.report import MOST_LINES, Report
from tests.check.replay import examine, planted, ran, recorded, student, suite
from tests.shared import SHARED

HEADLINE = r"(?m)^(\d\d): (.*)"
UNDERNEATH = {
    "minielixir": ("SubtractsOneOccurrence", "lists/subtract-every-occurrence"),
    "minidart": ("PostDecrementGivesTheNewValue", "increment/post-decrement"),
    "bpl": ("DivisionRoundsDown", "arithmetic/divide-truncates"),
    "advcalc": ("BlocksOpenNoScope", "scope/block-has-own-scope"),
    "le2": ("QuotForDiv", "arithmetic/divide-rounds-down"),
}


def sub(pattern, replacement):
    return lambda output: re.sub(pattern, replacement, output)


def renumbered(number):
    return sub(HEADLINE, lambda found: f"{number(int(found[1])):02}: {found[2]}")


def unless_error(slip):
    return lambda output: output if re.search(r"\d: |Exception", output) else slip(output)


SLIPS = [
    ("minidart", lambda out: f"miniDart 1.0\n-----\n{out}", "before the output"),
    ("bpl", lambda out: f"Executando...\n{out}Fim, em 3 ms\n", "before the output"),
    ("le2", lambda out: f"\nParse Successful!\n\n{out}", "before the output"),
    ("minielixir", unless_error(lambda out: out + ":nil\n"), "after the output"),
    ("bpl", unless_error(lambda out: out + "0\n"), "after the output"),
    ("minielixir", sub("\n", "\n\n"), "blank lines"),
    ("minidart", sub(r"(?m)^(?=.)", "DEBUG print\n"), "`DEBUG print`"),
    ("advcalc", sub(r"(?m)^(?=.)", "AST: [+, 1, 2]\n"), "`AST: [+, 1, 2]`"),
    ("minielixir", sub(HEADLINE, r"token 7\n\g<0>"), "before an error"),
    ("minidart", sub(HEADLINE, r"\g<0>\nConfira o seu programa."), "after an error"),
    ("bpl", sub(r"(?m)^-?\d+$", r"\g<0>.0"), "`81.0` for `81`"),
    ("bpl", sub(r"(?m)^-?\d+$", r"x = \g<0>"), "`x = 81` for `81`"),
    ("bpl", sub(r"(?m)^-?\d+$", r"\t\g<0>"), "another format"),
    ("bpl", unless_error(sub("\n", " ")), "line breaks"),
    ("advcalc", sub(r"(\d)\.(\d)", r"\1,\2"), "`2,25` for `2.25`"),
    ("advcalc", sub(r"(\.\d\d\d)\d+", lambda n: f"{float(n[0]):.3f}"[1:]), "precision"),
    ("le2", sub(r"(?m)^-?\d+$", r"ValorInt \g<0>"), "`ValorInt 81`"),
    ("le2", sub("-", "~"), "`~8` for `-8`"),
    ("minidart", sub(", ", ","), "another format"),
    ("minidart", unless_error(sub(r"\[(.*)\]", r"{ \1 }")), "another format"),
    ("minielixir", unless_error(sub(r"(?<=\w)\]", ",]")), "another format"),
    ("minidart", sub("true|false", lambda word: word[0].title()), "`True` for `true`"),
    (
        "minidart",
        sub(r"\b(true|false)", lambda word: str(int(word[0] == "true"))),
        "another format",
    ),
    ("minidart", sub("null", "None"), "`None` for `null`"),
    ("minielixir", sub(r"(?m)^:", ""), "another format"),
    ("minidart", sub("Operação inválida", "Operacao ilegal"), "worded differently"),
    ("minielixir", sub(HEADLINE, r"Erro na linha \1: \2"), "worded differently"),
    ("minielixir", sub(HEADLINE, r"\2"), "worded differently"),
    ("minidart", sub(r"(?m)^0(\d:)", r"\1"), "worded differently"),
    ("minidart", sub(HEADLINE, "Deu ruim"), "wording is not the course's"),
    ("minielixir", renumbered(lambda line: 0), "line 0"),
    ("minidart", renumbered(lambda line: 1), "line 1"),
    ("minidart", renumbered(lambda line: line + 1), "off by +1"),
    ("minielixir", renumbered(lambda line: line - 1), "off by -1"),
    ("minidart", renumbered(lambda line: 2 * line - 1), "line number"),
]


@pytest.mark.parametrize(("language", "slip", "title"), SLIPS)
def test_a_slip_is_one_cause_and_hides_no_bug(language, slip, title):
    bug, case = UNDERNEATH[language]
    results = planted(language, bug, slip)
    causes = diagnose(results).causes
    assert [title in cause.title.en for cause in causes if cause.is_systematic] == [True]
    assert [cause.example.case.id for cause in causes if not cause.is_systematic] == [case]
    # Every failure still fails, and is under a cause.
    spoiled = {verdict for cause in causes for verdict in cause.cases}
    assert spoiled == set(results.having(Outcome.FAILED))


def test_several_slips_at_once_are_told_apart():
    slips = [
        sub(r"(?m)^-?\d+$", r"\g<0>.0"),
        sub(", ", ";"),
        renumbered(lambda line: line + 2),
        sub("inválida", "ilegal"),
        lambda out: f"Bem-vindo\n{out}",
    ]

    def all_slips(output):
        for slip in slips:
            output = slip(output)
        return output

    bug, case = UNDERNEATH["minidart"]
    causes = diagnose(planted("minidart", bug, all_slips)).causes
    assert [cause.is_systematic for cause in causes] == [True] * len(slips) + [False]
    example = causes[-1].example
    assert (example.case.id, example.actual) == (case, ["4.0", "4"])


@pytest.mark.parametrize("layout", ["{dump}{output}", "{output}{dump}"])
def test_a_dump_of_the_tokens_is_taken_out_of_other_causes_examples(layout):
    bug, case = UNDERNEATH["minidart"]

    def answer(program, stdin):
        output, status = student("minidart", bug, program, stdin)
        dump = "".join(f"{word} TOKEN\n" for word in re.findall(r"\w+|\S", program))
        return ran(layout.format(dump=dump, output=output), status=status)

    *dumps, last = diagnose(examine(suite("minidart"), answer)).causes
    assert 1 <= len(dumps) <= 2
    assert all("Extra lines" in cause.title.en for cause in dumps)
    assert (last.example.case.id, last.example.actual) == (case, ["4", "4"])


def test_a_program_from_outside_the_suite_is_mended_too():
    results = planted("le2", slip=lambda output: f"Ok\nValor: {output}")
    case = replace(results.verdicts[0].case, output="1234\n")
    mended = diagnose(results).mended
    for value, problem in ((1234, None), (1235, "output")):
        assert mended(results.judge.verdict(case, ran(f"Ok\nValor: {value}\n"))).problem == problem


def test_a_wrong_result_is_no_format():
    causes = diagnose(planted("minidart", slip=sub("false", "true"))).causes
    assert not any(cause.is_systematic for cause in causes)


def test_a_failing_status_and_errors_on_the_other_stream():
    def answer(program, stdin):
        output, _ = student("minidart", "none", program, stdin)
        error = "".join(f"00: {text}" for _, text in re.findall(HEADLINE, output))
        return ran(
            re.sub(HEADLINE, "", output), error.encode("ascii", "replace").decode(), status=3
        )

    titles = [cause.title.en for cause in diagnose(examine(suite("minidart"), answer)).causes]
    assert titles == [
        "The output is right, but the exit status is 3, not 0.",
        "Error messages give line 0 in place of the error's line number.",
    ]


def test_a_message_in_an_uncaught_exception_is_quoted():
    def answer(program, stdin):
        output, status = student("minidart", "none", program, stdin)
        errors = [
            f"Erro: {found[0]}\n\tat A.b(A.java:3)" for found in re.finditer(HEADLINE, output)
        ]
        return ran(re.sub(HEADLINE, "", output), "".join(errors), status)

    [cause] = diagnose(examine(suite("minidart"), answer)).causes
    assert "`Erro: 01: Operação inválida` for `01: Operação inválida`" in cause.title.en


def test_missing_checks_that_end_alike_are_one_cause():
    def answer(program, stdin):
        output, status = student("minidart", "none", program, stdin)
        if output.startswith("01: Opera") and ("5" in program or "'" in program or "[7" in program):
            return ran("", f"Internal error: class V{len(program)} cannot be cast")
        return ran(output, status=status)

    [cause] = diagnose(examine(suite("minidart"), answer)).causes
    assert len({verdict.case.feature for verdict in cause.cases}) > 3


def test_crashes_at_one_place_are_one_cause_and_hide_under_no_wrong_result():
    def answer(program, stdin):
        if "   " in program.replace("\n    ", "\n"):
            return ran("", "lua: bpl.lua:7: attempt to index a nil value", 1)
        output, status = student("bpl", "ComparesText", program.replace("<", ">"), stdin)
        return ran(output, status=status)

    causes = diagnose(examine(suite("bpl"), answer)).causes
    crashes = [{bool(verdict.stderr) for verdict in cause.cases} for cause in causes]
    assert crashes.count({True}) == 1
    assert {True, False} not in crashes


def test_the_report_stays_short_however_much_is_wrong():
    def answer(program, stdin):
        noise = "".join(f"{len(program) * n}\n" for n in range(25))
        site = f"lua: bpl.lua:{sum(program.encode())}: {'oops ' * 200}\n"
        return ran(noise, site * 30, status=1)

    results = examine(suite("bpl"), answer)
    causes = [
        Cause(title=each.case.rule, cases=[each], example=each)
        for each in reversed(results.having(Outcome.FAILED))
    ]
    assert len(causes) > 50
    assert Report(results, "pt").text(causes).count("\n") <= MOST_LINES
    everything = Report(results, "pt").text(causes, everything=True)
    assert all(verdict.case.id in everything for verdict in results.verdicts if verdict.problem)


@pytest.mark.skipif(not SHARED.is_dir(), reason="the students' recorded answers are not here")
@pytest.mark.parametrize(
    ("name", "first", "spoils", "others"),
    [
        (
            "minielixir-a",
            "after the output",
            129,
            ["line 0", "before an error", "`int` leaves", "gives 0"],
        ),
        ("advcalc-a", "`81.0` for `81`", 45, ["precision", "not found", "All arguments"]),
        ("minidart-a", "A list prints", 12, ["`01: Fim de arquivo` for", "`+` joins two strings"]),
        ("minidart-b", "after an error", 5, ["`assert: not true`", "`&&`"]),
        ("bpl-a", "`if` skips", 10, ["truncates", "in a condition"]),
        ("bpl-b", "truncates", 3, ["`ret`"]),
    ],
)
def test_real_students_get_their_root_bugs(name, first, spoils, others):
    results = recorded(name)
    causes = diagnose(results).causes
    assert first in causes[0].title.en
    assert len(causes[0].cases) >= spoils
    titles = " ".join(cause.title.en for cause in causes[1:])
    assert [words for words in others if words not in titles] == []
    for locale in ("en", "pt"):
        report = Report(results, locale).text(causes)
        assert report.count("\n") <= MOST_LINES
        assert all(cause.example.case.id in report for cause in causes)
