"""What may differ from the reference, and what may not."""

import unicodedata

import pytest

from minikernels.check.cases.case import Case, FixedBy
from minikernels.check.cases.suite import load_course
from minikernels.check.judging.dialogue import usual_dialogue
from minikernels.check.judging.judge import Judge
from minikernels.check.running.process import Run
from minilangs import registry
from minilangs.common.phrase import Phrase

INVALID = "02: Operação inválida"
JAVA = 'Exception in thread "main" java.lang.RuntimeException\n\tat Main.main(Main.java:3)\n'


def problem(language, stdout, stderr="", status=0, **expected):
    course = load_course(registry.load(language))
    case = Case(
        feature="f", name="n", rule=Phrase("", ""), fixed_by=FixedBy.COURSE, program="", **expected
    )
    out, err = (s if isinstance(s, bytes) else s.encode() for s in (stdout, stderr))
    run = Run(stdout=out, stderr=err, status=status, seconds=0)
    return Judge(course=course, dialogue=usual_dialogue(course)).verdict(case, run).problem


@pytest.mark.parametrize(
    ("stdout", "found"),
    [
        ("1\r\n2\r\n", None),
        ("1\r2", None),
        ("1\r\r\n2\r\r\n", None),
        ("1 \t\n2  \n\n", None),
        ("\ufeff1\n2\n", None),
        (" 1\n2\n", "output"),
        ("1\n\n2\n", "output"),
        ("1 2\n", "output"),
        ("1.0\n2\n", "output"),
        ("1\n2\n3\n", "output"),
        ("", "output"),
    ],
)
def test_line_ends_and_trailing_spaces(stdout, found):
    assert problem("bpl", stdout, output="1\n2\n") == found


def test_status_counts_when_no_error_is_due_and_stderr_does_not():
    assert problem("bpl", "1\n", "Picked up JAVA_TOOL_OPTIONS", output="1\n") is None
    assert problem("bpl", "1\n", status=3, output="1\n") == "status"
    assert problem("bpl", "1\n", status=3, output="1\n", ends_in_error=lambda: True) is None
    assert problem("bpl", "1\n", status=3, output="1\n", ends_in_error=lambda: False) == "status"
    assert problem("bpl", "1\n", status=3, output="1\n", any_status=True) is None
    assert problem("bpl", "1\n", status=-11, output="1\n", ends_in_error=lambda: True) == "crash"


@pytest.mark.parametrize(
    ("printed", "found"),
    [
        *(
            (INVALID.encode(name), None)
            for name in ("utf-8", "cp1252", "cp850", "cp860", "mac_roman")
        ),
        (INVALID.encode("utf-16"), None),
        (unicodedata.normalize("NFD", INVALID), None),
        (INVALID.encode().decode("cp1252"), None),
        (INVALID.encode("ascii", "replace"), "accents"),
        (INVALID.encode("ascii", "ignore"), "accents"),
        ("02: Operacao invalida", "accents"),
        ("02: Opera????o inv??lida", "accents"),
        ("02: Opera\ufffd\ufffdo inv\ufffdlida", "accents"),
        ("03: Operacao invalida", "wrong-error"),
        ("2: Operação inválida", "wrong-error"),
        ("02: Operação Inválida", "wrong-error"),
    ],
)
@pytest.mark.parametrize("status", [0, 1])
def test_a_fixed_message_on_either_stream(printed, found, status):
    assert problem("minidart", printed, status=status, error=INVALID) == found
    assert problem("minidart", "", printed, status=status, error=INVALID) == found


@pytest.mark.parametrize(
    ("stdout", "stderr", "found"),
    [
        (f"1\n{INVALID}\n", JAVA, None),
        ("1\n", JAVA, "wrong-error"),
        (f"{INVALID}\n", "", "output"),
        (f"1\n{INVALID}\n3\n", "", "no-error"),
        ("1\n3\n", INVALID, "no-error"),
        ("1\n", "", "no-error"),
    ],
)
def test_a_fixed_message_ends_the_output(stdout, stderr, found):
    assert problem("minielixir", stdout, stderr, output="1\n", error=INVALID) == found


@pytest.mark.parametrize(
    ("stdout", "stderr", "status", "found"),
    [
        ("1\nIndice fora da faixa!\n", "", 0, None),
        ("1\n", "lua: bpl.lua:80: attempt to index a nil value\nstack traceback:\n", 1, None),
        ("1\n", "erro", 0, None),
        ("1\n", "", 70, None),
        ("1\nErro no indice:\n3\n", "", 1, None),
        ("1\nnil\n", "", 1, "no-error"),
        ("1\n", "Picked up JAVA_TOOL_OPTIONS: -Xmx1g\n", 0, "no-error"),
        ("1\n", "assertion failed", -6, None),
        ("1\n", "", -11, "crash"),
        ("1\n", "", 0xC0000005, "crash"),
        ("1\n", "", 0xC00000FD, "crash"),
        ("1\n", "", 0xFFFFFFFF, None),
        ("1\n", "", 0, "no-error"),
        ("1\nnil\n", "", 0, "no-error"),
        ("1\n-1\n", "", 0, "no-error"),
        ("1\nInfinity\n", "", 0, "no-error"),
        ("1\nERRO\n2\n", "", 0, "no-error"),
        ("ERRO\n", "", 1, "output"),
    ],
)
def test_any_sign_of_an_error_where_no_text_is_fixed(stdout, stderr, status, found):
    assert problem("bpl", stdout, stderr, status, output="1\n", error="ERRO: linha 4: ") == found


def test_the_words_that_a_transcript_fixes():
    expected = {"error": "Exception: x not found!", "error_says": "x not found"}
    assert problem("advcalc", "? ? ", " Error: x not found!", **expected) is None
    assert problem("advcalc", "", JAVA, **expected) == "wrong-error"


@pytest.mark.parametrize("echo", ["function [n] n\n", "Func@1b6d\n", ""])
def test_a_functions_echo_counts_only_where_it_is_the_point(echo):
    output = "function [n] n\n4\n"
    assert problem("advcalc", f"{echo}4\n", output=output) is None
    assert problem("advcalc", f"{echo}5\n", output=output) == "output"
    found = problem("advcalc", f"{echo}4\n", output=output, exact=True)
    assert found == (None if echo.startswith("function") else "output")


def test_banner_prompts_and_indentation_are_not_answers():
    assert problem("advcalc", "Oi!\n- 2+5\n\n?  7\n? ?   8\n? ", output="7\n8\n") is None
