"""The evaluator beside the compiler: what passes between them, and the option `scope`."""

import itertools

import pytest

import minilangs

# Cells, and the value of the last. Each cell runs on each engine in turn.
STORIES = {
    "a closure, and one that it makes": (
        "advcalc",
        [
            "def f(a) = { def g(b) = { def h(c) = a*100 + b*10 + c; h }; g }",
            "def g = f(1)",
            "def h = g(2)",
            "h(3)",
        ],
        "123",
    ),
    "closures that keep each other": (
        "advcalc",
        [
            "def p = { def even(n) = if n = 0 then 1 else odd(n-1);"
            " def odd(n) = if n = 0 then 0 else even(n-1); odd }",
            "p(7) + p(8) * 10",
        ],
        "1",
    ),
    "a closure sees a later global, and keeps a built-in": (
        "advcalc",
        ["def k = { def r = sqrt; def f(x) = r(x) + y; f }", "def y = 1 def sqrt = 0", "k(16)"],
        "5",
    ),
    "a long chain of closures": (
        "advcalc",
        [
            "def wrap(f, n) = if n = 0 then f else { def g(x) = f(x) + 1; wrap(g, n-1) }",
            "def long = wrap(sqrt, 5000)",
            "long(0)",
        ],
        "5000",
    ),
    "functions in a list, and a name found in the caller": (
        "minielixir",
        ["l = [fn -> x end]", "call = fn x -> (hd(l))() end", "x = 1", "[call(2), (hd(l))()]"],
        "[2,1]",
    ),
    "a function keeps its identity": (
        "minielixir",
        ["f = fn -> 1 end", "g = f f()", "[f == g, g()]"],
        "[:true,1]",
    ),
    "the outermost frame, and a function defined again": (
        "bpl",
        [
            "var n\nvar a[2]\nfunction up()\nbegin\nn = n + 1\nend",
            "function up(by)\nbegin\nn = n + by\na[1] = n\nend\nup(1)",
            "up(5)\nn = n + a[1]",
            "n",
        ],
        "12",
    ),
    "a list that two names share": (
        "minidart",
        ["final var a = [1]; var b = a;", "b[1] = 2;", "a"],
        "[1, 2]",
    ),
}


@pytest.mark.parametrize("story", STORIES)
def test_definitions_pass_between_the_engines(story):
    language, cells, value = STORIES[story]
    for engines in itertools.product(("compiler", "evaluator"), repeat=len(cells)):
        session = minilangs.session(language)
        for engine, cell in zip(engines, cells, strict=True):
            session.set("engine", engine)
            result = session.run(cell)
            assert result.error is None, engines
        assert result.value == value, engines


SCOPES = {
    "minielixir": "x = 1 show = fn -> x end caller = fn x -> show() end caller(2)",
    "advcalc": "{ def x = 1; def show(n) = x; def caller(x) = show(0); caller(2) }",
    "bpl": "var x\nx = 1\nfunction show()\nbegin\nret = x\nend\n"
    "function caller()\nvar x\nbegin\nx = 2\nret = show()\nend\ncaller()",
}


@pytest.mark.parametrize("language", SCOPES)
@pytest.mark.parametrize(("scope", "value"), [("lexical", "1"), ("dynamic", "2")])
def test_scope(language, scope, value):
    assert minilangs.run(language, SCOPES[language], scope=scope).value == value


@pytest.mark.parametrize(
    ("language", "make", "use"),
    [
        ("minielixir", "n = 1 mk = fn n -> fn -> n end end f = mk(2)", "(fn n -> f() end)(3)"),
        (
            "advcalc",
            "def n = 1 def mk(n) = { def g(x) = n; g } def f = mk(2)",
            "{ def n = 3; f(0) }",
        ),
    ],
)
@pytest.mark.parametrize(
    ("made", "called", "value"),
    [
        ("lexical", "lexical", "2"),
        ("lexical", "dynamic", "3"),
        ("dynamic", "dynamic", "3"),
        ("dynamic", "lexical", "1"),  # It kept no scope, so it has the top level's.
    ],
)
def test_a_function_follows_the_rule_in_force(language, make, use, made, called, value):
    session = minilangs.session(language, scope=made)
    session.run(make)
    session.set("scope", called)
    assert session.run(use).value == value


def test_a_lexical_closure_sees_later_bindings_however_deep_it_was_made():
    nested = "if 1 do " * 12 + "x; fn -> x end" + " end" * 12
    program = f"x = 1 if 1 do f = {nested} a = f() x = 2 [a, f()] end"
    assert minilangs.run("minielixir", program, scope="lexical").value == "[1,2]"


@pytest.mark.parametrize(
    ("program", "outcome", "warns"),
    [
        ("let a = (let u = b in 1), b = a in a + b", "2", False),
        ("let a = (let u = a in 1) in a", "1", False),
        ("let a = (let u = b / 0 in 1), b = a in a + b", "2", True),
        (
            "let a = b,\nb = a in (let u = b in 1) + a",
            "ERRO: linha 2: definição circular: a",
            False,
        ),
    ],
)
def test_looking_for_a_warning_changes_no_result(program, outcome, warns):
    result = minilangs.run("le2", program, let="recursive")
    assert (result.value or result.error.headline, bool(result.warnings)) == (outcome, warns)
