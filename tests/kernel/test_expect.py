"""`%%expect`."""

import pytest

from tests.kernel.page import Page


@pytest.fixture
def page():
    return Page("minidart")


@pytest.mark.parametrize(
    "cell",
    [
        "%%expect [1, 2]\n[1, 2]",
        "%%expect   3  \nprint('not checked'); 3",
        "%%expect value error\n'error'",
        "%%expect errors\n'errors'",
        "%%expect value: 3\n3",
        "%%expect value a\n%%expect value  b\n'a\n b'",
        "%%expect value\nvar x = 1;",
        "%%expect output\n1",
        "%%expect output a\n%%expect output\n%%expect output   b\nprint('a \n\n  b');",
        "%%expect output 1\n%%expect 2\nprint(1); 2",
        "%%expect output ac\u0327a\u0303o\nprint('ação');",
        "%%expect output Ana\n%input Ana\nprint(read('Name: '));",
        "%%expect error\n1 +",
        "%%expect error 02: Operação inválida\n1 / 0",
        "%%expect error inválida\n%%expect output 1\nprint(1); 1 / 0",
        "%%time\n%%expect 3\n%%trace\n%set seed=1\n1 + 2",
        "%%ast\n%%expect 3\n1 + 2",
        "%%tokens\n%%expect error Lexema inválido\n1 @",
    ],
)
def test_a_match_shows_a_tick_and_no_result(page, cell):
    seen = page.run(cell)
    assert (seen.failure, seen.value) == (None, None)
    assert seen.shown.split("\n")[-1].startswith("✓")


def test_a_match_still_shows_the_output_value_and_error(page):
    seen = page.run("%%expect 2\nprint(1); 2")
    assert (seen.stdout, seen.shown) == ("1\n", "2\n✓ As expected")
    explained = page.run("\n1 / 0").traceback
    assert page.run("%%expect error\n1 / 0").shown == f"{explained}\n✓ This error was expected"


@pytest.mark.parametrize(
    ("cell", "said"),
    [
        ("%%expect 3\n4", "✗ The value is not the expected one\n  expected: 3\n       got: 4"),
        ("%%expect 3\n33", "got: 33"),
        ("%%expect 3", "got: (no value)"),
        ("%%expect 3\nprint(3);", "`%%expect output` checks printing"),
        ("%%expect value\n3", "expected: (no value)"),
        ("%%expect output\nprint(3);", "\n+ 3"),
        ("%%expect output 1\n%%expect output 2\nprint(1); print(3);", "\n  1\n- 2\n+ 3"),
        ("%%expect output 1\nprint(' 1');", "\n- 1\n+  1"),
        ("%%expect output 1\n%%expect 2\nprint(0); 0", "✗ The output is not"),
        ("%%expect error\n1", "✗ An error was expected, but none came"),
        ("%%expect error Lexema\n1 / 0", "expected: Lexema\n       got: 02: Operação inválida"),
        ("%%expect output 1\nprint(1); 1 / 0", "✗ No error was expected."),
        ("%%expect output ab\n%set max-output=2\nprint('abc');", "was cut"),
        ("%%expect\n1", "needs to say what is expected"),
        ("%%expect 1\n%%expect error\n1", "both a value and an error"),
        ("%%expect error\n%set colour=red", "There is no option"),
        ("%%expect error\n%run absent", "There is no file"),
        ("%set locale=pt\n%%expect 3\n4", "  esperado: 3\n    obtido: 4"),
    ],
)
def test_a_mismatch_fails_with_the_difference(page, cell, said):
    seen = page.run(cell)
    assert said in seen.traceback
    assert "✓" not in seen.shown


def test_a_long_difference_is_shown_from_where_it_starts(page):
    wanted = "".join(f"%%expect output {n}\n" for n in range(1000))
    loop = "var i = 0; while (i < 9000) { if (i < 500) print(i); else print('x'); i++; }"
    lines = page.run(wanted + loop).traceback.split("\n")
    assert lines[2:6] == ["  …", "  498", "  499", "- 500"]
    assert "+ x" in lines
    assert len(lines) < 40
    said = page.run(f"%%expect {'a' * 999}b\n'{'a' * 999}c'").traceback
    assert "aab\n" in said
    assert said.endswith("aac")
