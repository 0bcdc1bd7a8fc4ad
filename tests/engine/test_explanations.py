"""What an error or a warning says beyond its headline, in both locales."""
# ruff: noqa: E501

import ast
import re
from pathlib import Path

import pytest

import minikernels
import minilangs
from minilangs import registry
from minilangs.common.source import Source


def explained(language, text, **options):
    return minilangs.run(language, text, **{"locale": "en", **options}).error.explanation


def phrases():
    """Every `Phrase` written in the source."""
    for package in (minilangs, minikernels):
        for path in Path(package.__file__).parent.rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                match node:
                    case ast.Call(ast.Name("Phrase"), [ast.Constant(en), ast.Constant(pt)]):
                        yield en, pt


def blanks(text):
    return set(re.findall(r"\{(\w+)(?::\w+)?\}", text))


def test_english_and_portuguese_are_both_complete():
    found = list(phrases())
    assert len(found) > 400
    for en, pt in found:
        assert en.strip()
        assert pt.strip()
        assert en != pt or len(re.findall(r"\b[a-z]{4,}", en)) < 4, en
        assert blanks(en) == blanks(pt), en


def test_the_caret_the_cause_and_the_call():
    text = 'greet = fn n ->\n\tputs("日本🎓" <> n)\nend\ngreet(7)'
    assert explained("minielixir", text).splitlines() == [
        '  2 |     puts("日本🎓" <> n)',
        "    |                   ^^",
        "`<>` joins two strings, but its right side is the integer 7. To join it to a string, use `<>` and `str`.",
        'Try: `puts("日本🎓" <> str(n))`',
        "  in greet, called at line 4",
    ]
    assert "mas seu lado direito é o inteiro 7" in explained("minielixir", text, locale="pt")


def test_a_deep_stack_is_shortened():
    text = "def f(n) = if n = 0 then x else f(n - 1)\nf(99)"
    calls = explained("advcalc", text).splitlines()[3:]
    assert len(calls) == 9
    assert calls[5] == "  … 92 more calls …"
    assert calls[-1] == "  in f, called at line 2"


def test_an_error_in_an_earlier_cell_shows_that_cells_line():
    session = minilangs.session("bpl", locale="en")
    session.run(
        Source("function g()\nbegin\nret = 1 / 0\nend\nfunction f()\nbegin\ng()\nend", "[1]")
    )
    error = session.run("f()").error
    assert error.headline == "ERRO: linha 3: divisão por zero"
    assert error.explanation.startswith("  In [1]:\n  3 | ret = 1 / 0\n")
    assert error.explanation.endswith("in g, called at line 7 of [1]\n  in f, called at line 1")


def test_a_long_line_is_shown_around_the_error_without_its_control_characters():
    line, carets, _ = explained("minielixir", "1 " * 500 + '"\x1b[2J" @ ' + "1 " * 500).splitlines()
    assert len(line) < 120
    assert "\x1b" not in line
    assert line[carets.index("^")] == "@"


@pytest.mark.parametrize(
    ("language", "text", "headline", "cause"),
    [
        ("minielixir", "puts(“hi”)", "01: Lexema inválido [“]", "curly quote"),
        ("minielixir", 'puts("hi”)', "01: Fim de arquivo inesperado", "curly quote"),
        ("minielixir", 'puts("a”)\nputs("b")', "02: Lexema não esperado [b]", "string of line 1"),
        ("minielixir", "3 – 1", "01: Lexema inválido [–]", "typographic dash"),
        ("minielixir", "def f(x) do x end", "01: Lexema não esperado [do]", "no `def`"),
        ("minielixir", "IO.puts(1)", "01: Lexema inválido [.]", "no `IO.puts`"),
        ("minielixir", "x = true", "01: Variável não declarada [true]", "`:true`"),
        ("minielixir", "{x:y}", "01: Lexema não esperado [:y]", "space after the colon"),
        ("minielixir", "lenght([])", "01: Variável não declarada [lenght]", "mean `length`"),
        ("minielixir", "x = 1\nif x do\n", "03: Fim de arquivo inesperado", "`if` of line 2 is still open"),
        ("minidart", "print(‘a’);", "01: Lexema inválido [‘]", "straight `'`"),
        ("minidart", 'print("a");', '01: Lexema inválido ["]', "single quotes"),
        ("minidart", "int x = 1;", "01: Operação inválida", "has no type"),
        ("minidart", "var x = 1; x += 1;", "01: Lexema não esperado [=]", "no `+=`"),
        ("minidart", "var x = 1\nvar y;", "02: Lexema não esperado [var]", "`;` missing after line 1"),
        ("minidart", "var l = [1, 'a']; l[0] - l[1];", "01: Operação inválida", "right side is the string 'a'"),
        ("minidart", "var l = [[1]]; l[0][l[5]];", "01: Operação inválida", "this is the value null"),
        ("bpl", "var a[2]\na[i] = 1", "ERRO: linha 2: ", "cannot be a variable"),
        ("bpl", "print(f())", "ERRO: linha 1: ", "A call cannot be an argument"),
        ("bpl", "x = -y", "ERRO: linha 1: ", "Write `0 - x`"),
        ("bpl", "x = 1 + 2 + 3", "ERRO: linha 1: ", "one operator at a time"),
        ("bpl", "x = 1 − 2", "ERRO: linha 1: ", "typographic dash"),
        ("advcalc", "1 > 2", "Exception: ", "only between `if` and `then`"),
        ("advcalc", "--1", "Exception: ", "one minus sign"),
        ("advcalc", ".5", "Exception: ", "digits on both sides"),
        ("advcalc", "def f() = 1", "Exception: ", "at least one parameter"),
        ("advcalc", "if 1 < 2 then 3", "Exception: ", "Every `if` has"),
        ("advcalc", "1; 2", "Exception: ", "items of a block"),
        ("advcalc", "2 × 3", "Exception: ", "Type `*`"),
        ("advcalc", "{def f(x) = x; f(1, 2)}", "Exception: ", "takes 1 argument, but it was called with 2"),
        ("le2", "let x = ??? in x", "ERRO: linha 1: ", "gap for your own code"),
        ("minielixir", "%help", "01: Lexema inválido [%]", "only in Jupyter"),
        ("le2", "-1", "ERRO: linha 1: ", "`0-1`"),
        ("le2", "1 + let x = 1 in x", "ERRO: linha 1: ", "needs parentheses"),
        ("le2", "let y = x, x = 1 in y", "ERRO: linha 1: ", "only those before it"),
    ],
)  # fmt: skip
def test_the_explanation_names_the_cause(language, text, headline, cause):
    error = minilangs.run(language, text, locale="en").error
    assert error.headline.startswith(headline)
    assert cause in error.explanation


@pytest.mark.parametrize("language", registry.NAMES)
def test_habits_are_sought_in_code_only(language):
    comment = registry.load(language).lexicon.comment
    plain = explained(language, ")")
    assert (
        explained(language, f') {comment} 1.5; a % b ^ "c"').splitlines()[2:]
        == plain.splitlines()[2:]
    )


def test_a_warning_shows_both_groupings_once_for_each_place():
    session = minilangs.session("minielixir", locale="en")
    (warning,) = session.run("f = fn x -> [8 - x - 1, x != :a] end").warnings
    assert "`8 - (x - 1)`, not `(8 - x) - 1`" in warning
    assert [len(session.run("f(1) f(2)").warnings) for _ in range(2)] == [1, 0]
