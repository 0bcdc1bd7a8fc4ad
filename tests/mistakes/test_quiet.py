"""Right programs get no warning from the pass that looks for what cannot be meant."""
# ruff: noqa: E501

import json
from pathlib import Path

import pytest

import minilangs
from minikernels.cells.magics import read_cell
from minilangs import registry
from minilangs.system.files import read_program
from tests.shared import cases, public_programs

HANDOUTS = sorted(Path(__file__).parents[2].glob("notebooks/*/*.ipynb"))


def found(language, text, cell):
    session = minilangs.session(language)
    review, program = session.language.advice.warnings, session.parse(text, cell)
    if review is None or isinstance(program, minilangs.Error):
        return []
    return [span.excerpt for _, span in review(program, cell, {})]


@pytest.mark.parametrize(
    ("language", "program"),
    [
        ("minielixir", "a = 1 b = 2 puts(a + b)"),
        ("minielixir", "l = [1] m = l [h] = m puts(h)"),
        ("minielixir", "p = puts p(1)"),
        ("minielixir", "f = fn -> 1 end g = f puts(g())"),
        ("minielixir", "if h = hd([1]) do puts(h) end"),
        ("minielixir", "if :true do puts(1) else :ok end"),
        ("minielixir", "f = fn g -> g(1) end\nf(puts)"),
        ("minielixir", "g = fn -> puts(1) end\nf = fn -> g() end\nf()"),
        ("minielixir", "a = fn n -> b(n) end\nb = fn n -> if n do a(:nil) end puts(n) end\nb(1) a(1)"),
        ("minielixir", 'read("")\nputs("R$ 5, #1 {a} $x")'),
        ("minielixir", 'puts("C:\\temp\\novo.txt /\\")'),
        ("minielixir", "x = 1\nif x do x = x + 1 puts(x) end"),
        ("minidart", "var R = 1; print('R$ 5, US$10 and $other');"),
        ("minidart", "var i = 0, l = [1]; i++; l[i++]; read(''); [for (i in l) i];"),
        ("bpl", "function f()\nbegin\nx = 1\nret = 1\nend\nfunction main()\nvar x\nbegin\nf()\nend"),
        ("bpl", "function f()\nbegin\nprint(1)\nret = 1\nend\nfunction main()\nbegin\nf()\nend"),
        ("advcalc", "1 2 def a = 1 a\n(a)\n{def b = 1; b}"),
    ],
)  # fmt: skip
def test_a_right_program(language, program):
    result = minilangs.session(language).run(program, "", cell=False)
    assert (result.error, result.warnings) == (None, [])


@pytest.mark.parametrize(("language", "path"), public_programs())
def test_a_courses_program(language, path):
    assert found(language, read_program(str(path)).text, cell=False) == []


@pytest.mark.parametrize(("language", "case"), cases("file"))
def test_a_courses_case(language, case):
    assert case.get("warns") or found(language, case["program"], cell=False) == []


@pytest.mark.parametrize("path", HANDOUTS, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_a_handout(path):
    notebook = json.loads(path.read_text("utf-8"))
    language = registry.load(notebook["metadata"]["kernelspec"]["name"])
    for cell in notebook["cells"]:
        if cell["cell_type"] == "code":
            body = read_cell("".join(cell["source"]), language.lexicon.comment).body
            assert found(language.name, body, cell=True) == []


def test_a_cells_last_value_is_shown_and_so_not_thrown_away():
    assert found("minielixir", "1 + 1\n2 + 2", cell=True) == ["1 + 1"]
    assert found("minielixir", "1 + 1\n2 + 2", cell=False) == ["1 + 1", "2 + 2"]


def test_a_function_of_an_earlier_cell_is_known():
    session = minilangs.session("minielixir", locale="en")
    session.run("double = fn x -> 2 * x end")
    assert "`double(3)`" in session.run("y = double 3").warnings[0]
