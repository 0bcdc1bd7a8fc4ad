"""Runaway programs, in commands that may use 2 GB of address space."""

import sys

import pytest

from tests.commands.running import run

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the cap is Linux's")

WIDE = ", ".join(f"p{number}" for number in range(40))
RUNAWAYS = {
    "brackets": ("le2", "(" * 1_000_000, "1,000 levels of nesting"),
    "source": ("advcalc", " " * 5_000_001, "5,000,000 characters of source"),
    "operators": ("minielixir", "1 + " * 60_000 + "1", "50,000 operators"),
    "literal": ("le2", "9" * 1_000_001, "1,000,000 digits"),
    "recursion in bpl": ("bpl", "function main()\nbegin\nmain()\nend", "nested calls"),
    "recursion in advcalc": ("advcalc", "{def f(n) = 1 + f(n); f(1)}", "nested calls"),
    "wide recursion": (
        "minielixir",
        f"f = fn {WIDE} -> f({WIDE}) end f({'1, ' * 39}1)",
        "limit of",
    ),
    "recursion that passes the limit on memory as it ends": (
        "bpl",
        "function main()\n" + "".join(f"var v{n}\n" for n in range(65)) + "begin\nmain()\nend",
        "limit of",
    ),
    "arrays in recursion": ("bpl", "function main()\nvar a[9999]\nbegin\nmain()\nend", "800 MB"),
    "string": ("minielixir", 'f = fn s -> f(s <> s) end f("é")', "characters in a string"),
    "string in minidart": ("minidart", "var s = 'a'; while (true) s = s + s;", "in a string"),
    "list": ("minielixir", "f = fn l -> f(l ++ l) end f([1])", "10,000,000 elements"),
    "spread": ("minidart", "var l = [1]; while (true) l = [...l, ...l];", "10,000,000 elements"),
    "index": ("minidart", "var l = []; l[99999999999] = 1;", "10,000,000 elements"),
    "array": ("bpl", "function main()\nvar a[99999999999]\nbegin\nend", "10,000,000 elements"),
    "square": ("minidart", "var n = 3; while (true) n = n * n;", "1,000,000 digits"),
    "text of a doubled list": (
        "minidart",
        "var l = [], i = 0; while (i++ < 99) l = [l, l]; tostr(l);",
        "characters in a string",
    ),
}


def cap(most):
    import resource

    return lambda: resource.setrlimit(resource.RLIMIT_AS, (most, most))


def capped(language, text, tmp_path, most=2 << 30, engine="compiler"):
    path = tmp_path / "program"
    path.write_text(text, encoding="utf-8")
    return run(language, path, f"--set=engine={engine}", preexec_fn=cap(most))


@pytest.mark.parametrize("name", RUNAWAYS)
def test_a_runaway_is_an_error_that_names_its_limit(name, tmp_path):
    language, text, limit = RUNAWAYS[name]
    status, out, err = capped(language, text, tmp_path)
    assert (status, out.count("\n")) == (1, 1)
    assert limit in err


@pytest.mark.parametrize(
    ("name", "megabytes", "limit"),
    [
        ("recursion in advcalc", 2048, "250,000 nested calls"),
        ("arrays in recursion", 2048, "800 MB"),
        ("recursion in bpl", 300, "memory that the system allows"),
        ("wide recursion", 150, "memory that the system allows"),
        ("square", 2048, "1,000,000 digits"),
    ],
)
def test_a_runaway_on_the_evaluator(name, megabytes, limit, tmp_path):
    status, out, err = capped(*RUNAWAYS[name][:2], tmp_path, megabytes << 20, "evaluator")
    assert (status, out.count("\n")) == (1, 1)
    assert limit in err


def test_the_systems_own_limit_is_an_error_too(tmp_path):
    status, _, err = capped("minidart", "var l = []; while (true) l = [l];", tmp_path, 300 << 20)
    assert status == 1
    assert "memory that the system allows" in err


@pytest.mark.parametrize("megabytes", range(230, 340, 15))
def test_the_quickest_recursion_stops_short_of_the_systems_limit(megabytes, tmp_path):
    status, _, err = capped("bpl", RUNAWAYS["recursion in bpl"][1], tmp_path, megabytes << 20)
    assert status == 1
    assert "memory that the system allows" in err
    assert "in main, called at line 3" in err


def test_the_limit_on_memory_is_reported_at_the_loop(tmp_path):
    text = "var l = [], s = 'a', i = 0; while (i++ < 12) s = s + s;"
    text += "\nprint(1);\nwhile (true)\nl = [l, s + s];"
    _, out, err = capped("minidart", text, tmp_path)
    assert out in ("1\n03: Operação inválida\n", "1\n04: Operação inválida\n")
    assert "800 MB" in err


GREEDY = {
    "lists": ("minidart", "var kept = 7;", "var l# = []; while (true) l# = [l#];"),
    "keys": ("minidart", "var kept = 7, k = 0;", "var m# = {}; while (true) m#[k++] = tostr(k);"),
    "calls": ("advcalc", "def kept = 7", "{def f(n) = 1 + f(n + 1); f(#)}"),
}


def after_runaways(name, count, megabytes):
    """Type runaways at a prompt, each followed by a small entry. Give what those entries show."""
    language, first, greedy = GREEDY[name]
    entries = [f"{greedy.replace('#', str(number))}\nkept + 1" for number in range(count)]
    typed = "\n".join([first, *entries])
    status, out, err = run(language, "-i", stdin=typed, preexec_fn=cap(megabytes << 20))
    assert status == 0
    assert "Exception" not in err
    assert err.count("memory that the system allows") >= count
    return out.splitlines()[-2 * count :][1::2]


@pytest.mark.parametrize("megabytes", [100, 300])
@pytest.mark.parametrize("name", GREEDY)
def test_a_prompt_outlives_one_exhaustion_after_another(name, megabytes):
    assert after_runaways(name, 6, megabytes) == ["8"] * 6


def test_entries_are_refused_once_kept_values_fill_the_memory():
    shown = after_runaways("lists", 60, 100)
    assert (shown[0], shown[-1]) == ("8", "01: Operação inválida")


def test_garbage_with_cycles_is_collected(tmp_path):
    text = "var l, i = 0; while (i++ < 6000000) { l = []; l[0] = l; } print('done');"
    assert capped("minidart", text, tmp_path, 450 << 20)[:2] == (0, "done\n")


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("minielixir", "d = fn n -> if n == 0 do 0 else 1 + d(n - 1) end end puts(d(1000000))"),
        ("advcalc", "{def d(n) = if n = 0 then 0 else 1 + d(n - 1); d(1000000)}"),
        (
            "bpl",
            "function d(n)\nbegin\nn = n - 1\nif n >= 0 then\nret = 1 + d(n)\nfi\nend\n"
            "function main()\nbegin\nret = d(1000000)\nprint(ret)\nend",
        ),
    ],
    ids=["minielixir", "advcalc", "bpl"],
)
def test_a_million_calls_fit_in_500_mb(language, text, tmp_path):
    assert capped(language, text, tmp_path, 500 << 20) == (0, "1000000\n", "")


@pytest.mark.parametrize(
    ("language", "text", "output"),
    [
        (
            "minielixir",
            "d = fn n -> if n == 0 do [] else [d(n - 1)] end end a = d(200000) b = d(200000)"
            " puts(a == b) puts(at({a: 1}, b)) puts([a] -- [b]) puts(a) a = b = 0",
            f":true\n1\n[]\n{'[' * 200_001}{']' * 200_001}\n",
        ),
        (
            "minidart",
            "var l = [], m = {}, i = 0; while (i++ < 200000) { l = [l]; m = {m: 1}; }"
            " print(m == {m: 1}); print(l); l = 0; m = 0;",
            f"false\n{'[' * 200_001}{']' * 200_001}\n",
        ),
        (
            "advcalc",
            "{def w(f, n) = if n = 0 then f else {def g(x) = f(x); w(g, n - 1)};"
            " def h = w(sqrt, 200000); h(4)}",
            "2\n",
        ),
    ],
    ids=["minielixir", "minidart", "advcalc"],
)
def test_a_deep_value_is_printed_compared_hashed_and_freed(language, text, output, tmp_path):
    assert capped(language, text, tmp_path)[:2] == (0, output)
