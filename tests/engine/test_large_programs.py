"""Programs far larger than usual, but within the limits."""
# ruff: noqa: E501

import pytest

import minilangs
from minilangs.runtime.probe import Probe

LONG = "9" * 5000
WIDE = [f"p{letter}{other}" for letter in "abcd" for other in "abcdefghij"]


def chain(operand, operator, count=10_000):
    return f" {operator} ".join([operand] * (count + 1))


def branches(template):
    return "".join(template.format(n=n) for n in range(300))


CASES = {
    "brackets, minielixir": ("minielixir", f"length({'[(' * 400}1{')]' * 400})", "1"),
    "brackets, minidart": ("minidart", f"length({'[(' * 400}1{')]' * 400})", "1"),
    "brackets, advcalc": ("advcalc", f"{'{(1 + ' * 400}1{')}' * 400}", "401"),
    "brackets, le2": ("le2", f"{'(1 + ' * 900}1{')' * 900}", "901"),
    "loops, minielixir": ("minielixir", f"length({'for x <- [1] do ' * 60}x{' end' * 60})", "1"),
    "for, minidart": ("minidart", f"var x, l = [7]; {'for (x in l) ' * 60}l[0]++; l", "[8]"),
    "while, minidart": ("minidart", f"var n = 0; {'while (n < 3) ' * 60}n++; n", "3"),
    "elements, minidart": ("minidart", f"var x; [{'for (x in [1]) ' * 60}x]", "[1]"),
    "else if, minielixir": (
        "minielixir", f"f = fn x -> {branches('if x == {n} do {n} else ')}0{' end' * 300} end f(299)", "299"),
    "cond, minielixir": ("minielixir", f"x = 299 cond do {branches('x == {n} -> {n} ')} end", "299"),
    "else if, minidart": (
        "minidart", f"var x = 299, y; {branches('if (x == {n}) y = {n}; else ') * 5} y = 0; y", "299"),
    "else if, bpl": (
        "bpl", "var x\nx = 299\n" + branches("if x == {n} then\nx = -{n}\nelse\n") + "fi\n" * 300 + "x", "-299"),
    "else if, advcalc": ("advcalc", f"{{def f(x) = {branches('if x = {n} then {n} else ')} 0; f(299)}}", "299"),
    "sum, minielixir": ("minielixir", f"f = fn x -> {chain('x', '+')} end f(1)", "10001"),
    "and, minielixir": ("minielixir", f"x = 5 {chain('x', '&&')}", "5"),
    "sum, minidart": ("minidart", f"var x = 1; {chain('x', '+')}", "10001"),
    "sum, advcalc": ("advcalc", f"{{def f(x) = {chain('x', '+')}; f(1)}}", "10001"),
    "sum, le2": ("le2", chain("1", "+"), "10001"),
    "lets, le2": ("le2", f"let x = 0 in {'let x = x + 1 in ' * 3000}x", "3000"),
    "integer, minielixir": ("minielixir", f'int("-{LONG}") - {LONG}', f"-1{LONG[1:]}8"),
    "integer, minidart": ("minidart", f"tostr({LONG} + 1)", "1" + "0" * 5000),
    "integer, bpl": ("bpl", f"-{LONG}", f"-{LONG}"),
    "integer, advcalc": ("advcalc", LONG, "Infinity"),
    "integer, le2": ("le2", f"{LONG} * {LONG} / {LONG}", LONG),
    "parameters, minielixir": (
        "minielixir", f"(fn {', '.join(WIDE)} -> paa + pdj end)({', '.join(map(str, range(40)))})", "39"),
    "parameters, bpl": (
        "bpl", f"function f({','.join(WIDE)})\nbegin\nret = pdj\nend\nf({','.join(map(str, range(40)))})", "39"),
    "parameters, advcalc": (
        "advcalc", f"{{def f({','.join(WIDE)}) = pdj; f({','.join(map(str, range(40)))})}}", "39"),
}  # fmt: skip


@pytest.mark.parametrize("name", CASES)
@pytest.mark.parametrize("observed", [False, True], ids=["fast", "observed"])
def test_it_runs(name, observed):
    language, text, value = CASES[name]
    result = minilangs.session(language).run(text, probe=Probe() if observed else None)
    assert (result.error, result.value) == (None, value)


def test_an_error_deep_in_split_code_has_its_line_and_its_calls():
    text = "f = fn x ->\n" + "if x == 0 do 0 else\n" * 300 + "x / 0" + " end" * 301 + "\nf(1)"
    error = minilangs.run("minielixir", text, locale="en").error
    assert error.headline == "302: Operação inválida"
    assert error.explanation.endswith("The divisor is zero.\n  in f, called at line 303")


@pytest.mark.parametrize("count", [24, 25, 39, 41])
def test_a_wrong_count_of_very_many_arguments(count):
    text = f"{{def f({','.join(WIDE)}) = 1; f({','.join('1' * count)})}}"
    assert (
        str(minilangs.run("advcalc", text).error) == "Exception: wrong number of arguments for f!"
    )
