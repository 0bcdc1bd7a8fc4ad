"""The magics, but for `%%expect`."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from minikernels.cells import assist
from minikernels.cells.magics import MAGICS
from minilangs import registry
from minilangs.explaining.help import read_help
from tests.kernel.page import Page

PROGRAM = "var ação = 'é';\nprint(ação);\nprint(1 / 0);"
WINDOWS = PROGRAM.replace("\n", "\r\n")
SAVED = {
    "UTF-8": PROGRAM.encode() + b"\n",
    "UTF-8 with a mark": WINDOWS.encode("utf-8-sig"),
    "UTF-16": WINDOWS.encode("utf-16"),
    "UTF-16 big-endian": b"\xfe\xff" + WINDOWS.encode("utf-16-be"),
    "Windows-1252": WINDOWS.encode("cp1252"),
    "CR": PROGRAM.replace("\n", "\r").encode(),
    "odd spaces": PROGRAM.replace(" ", "\t\u00a0\u200b").encode(),
    "separate accents": PROGRAM.replace("(ação", "(ac\u0327a\u0303o").encode(),
}


@pytest.fixture
def page():
    return Page("minidart")


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_line_numbers_count_magics_comments_and_blank_lines(page, end):
    lines = ["// why", "%set seed=1", "", "  %%time", "%input it's", "print(1 / 0);"]
    seen = page.run(end.join(lines))
    assert seen.error == "06: Operação inválida"
    assert "6 | print(1 / 0);" in seen.traceback


@pytest.mark.parametrize(
    ("cell", "said"),
    [
        ("%var", "There is no magic `%var`.\nDid you mean `%vars`?"),
        ("%time\n1", "Did you mean `%%time`?"),
        ("%%reset", "Did you mean `%reset`?"),
        ("%", "The magics are: %help, %vars"),
        ("%%time 1 + 1", "Put the code on the next line."),
        ("%set colour=red", "There is no option `colour`"),
        ("%set locale=fr", "one of: en, pt"),
        ("%set locale", "has no `=`"),
        ("%set max-output=0", "above 0"),
        ("%help prnt", "Did you mean `print`?"),
        ("%run", "needs the name of a file"),
        ("%run absent.mdart", "There is no file `absent.mdart`.\nThe current folder is"),
        ("%run .", "is a folder"),
        ("%run a\0b", "There is no file"),
        ("print(1);\n%vars", "works only on a cell's first lines"),
        ("%reset\n%oops", "There is no magic"),
        ("print(", "01: Fim de arquivo inesperado"),
        ("print(kept / 0);", "01: Operação inválida"),
    ],
)
def test_a_mistake_is_explained_and_loses_nothing(page, cell, said):
    page.run("var kept = 7;")
    assert said in page.run(cell).traceback
    assert page.run("kept").value == "7"


def test_a_percent_sign_that_starts_a_later_line_is_the_operator(page):
    assert page.run("var vars = 4;\n7\n%vars").value == "3"


def test_set_takes_several_options_and_lists_them(page):
    assert page.run("%set seed= locale = pt  max-steps=5").failure is None
    assert re.search(r"max-steps +5 +Quantos passos", page.run("%set").shown)
    assert page.run("%oops").error == "Não existe o comando mágico `%oops`."


def test_reset_forgets_names_and_answers_but_not_options(page):
    page.run("%set locale=pt\nvar x = 1;")
    page.run("%input a")
    assert page.run("%reset\n%vars").shown == "Nada foi definido ainda."
    assert page.run("read('')", ["b"]).value == "b"


@pytest.mark.parametrize(
    ("language", "cell", "rows"),
    [
        ("minielixir", 'l = [1, "a"]', [r'l +list +\[1,"a"\]']),
        ("minidart", "var s = 'a'; var? n; var u;", ["s +string +'a'", "n +null +null"]),
        ("bpl", "function f(n)\nbegin\nend\nvar x", ["x +integer +0", r"f +function +function f"]),
        ("advcalc", "def x = 0.5", [r"x +number +0\.5"]),
        ("le2", "x = 2", ["x +integer +2"]),
    ],
)
def test_vars(language, cell, rows):
    page = Page(language)
    assert page.run(cell).failure is None
    for row in rows:
        assert re.search(row, page.run("%vars").shown)


@pytest.mark.parametrize("cell", ["%vars", "%help s", "%%expect <img src=x>\ns"])
def test_a_programs_text_stays_text(page, cell):
    page.run("var s = '<img src=x>';")
    (bundle,) = page.run(cell).displays
    assert "&lt;img src=x&gt;" in bundle["text/html"]
    assert "<img" not in bundle["text/html"]


@pytest.mark.parametrize("locale", ["en", "pt"])
@pytest.mark.parametrize("language", registry.NAMES)
def test_help_has_every_topic_magic_and_option(language, locale):
    page = Page(language)
    overview = page.run(f"%set locale={locale}\n%help").shown
    for name in (*MAGICS, *page.session.options.known):
        assert name in overview
        assert name in page.run(f"%help {name}").shown
    for topic in read_help(page.session.language.help).topics:
        for name in topic.names:
            assert topic.text.say(locale) in page.run(f"%help {name}").shown


def test_time_is_told_even_after_an_error(page):
    seen = page.run("%%time\nprint(1); 2")
    assert (seen.stdout, seen.value) == ("1\n", "2")
    assert re.fullmatch(r"Time: [\d.]+ m?s \(processor: [\d.]+ m?s\)", seen.shown)
    assert "Time:" in page.run("%%time\n1 / 0").shown


def test_queued_answers_come_first_and_are_shown():
    seen = Page("minielixir").run('%input  a b \n%input\n[read("1:"), read(""), read("")]', ["c"])
    assert (seen.stdout, seen.value) == ("1: a b \n\n", "[ a b ,,c]")


def test_answers_wait_for_later_cells(page):
    page.run("%input a")
    page.run("%input b")
    assert page.run("read(").failure
    assert page.run("%input c\nread('')").value == "a"
    assert page.run("read('') + read('')").value == "bc"
    assert "`%input TEXT`" in page.run("read('')").traceback


def test_a_cell_run_again_does_not_get_its_own_leftovers(page):
    for _ in range(2):
        assert page.run("%input a\n%input b\nread('')").value == "a"
    assert page.run("%input c\n%input d\nread('') + 1").failure
    assert page.run("read('')", ["typed"]).value == "typed"


@pytest.mark.parametrize("form", SAVED)
def test_run_reads_files_as_people_save_them(page, tmp_path, form):
    path = tmp_path / "lição um.txt"
    path.write_bytes(SAVED[form])
    seen = page.run(f"\n%run {path}\nprint('not reached');")
    assert (seen.stdout, seen.error) == ("é\n", "03: Operação inválida")
    assert f"In {path}:" in seen.traceback
    assert page.run("ação").value == "é"


@pytest.mark.parametrize(
    ("data", "said"),
    [(b"\x7fELF\0\0\1", "binary"), (b'{"cells": [], "nbformat": 4}', "Jupyter notebook")],
)
def test_run_refuses_what_is_no_program(page, tmp_path, data, said):
    (tmp_path / "a b").write_bytes(data)
    assert said in page.run(f'%run "{tmp_path / "a b"}"').error


@pytest.mark.parametrize(
    ("language", "program", "printed", "then", "value"),
    [
        ("minielixir", "x = 2\nputs(x)", "2\n", "x", "2"),
        ("bpl", "function main()\nbegin\n  print(2)\nend\n", "2\n", "main()", "0"),
        ("advcalc", "def x = 2\nx * x\n", "2\n4\n", "x", "2"),
        ("le2", "let x = 2 in x\n", "2\n", "1", "1"),
    ],
)
def test_run_does_as_the_command_does(tmp_path, language, program, printed, then, value):
    (tmp_path / "p").write_text(program, encoding="utf-8")
    page = Page(language)
    seen = page.run(f"%run {tmp_path / 'p'}")
    assert (seen.stdout, seen.value, seen.error) == (printed, None, None)
    assert page.run(then).value == value


def test_pictures_of_a_cell_and_of_a_file(page, tmp_path):
    seen = page.run("%%ast\n%%tokens\nprint(1);")
    assert (seen.stdout, len(seen.displays)) == ("", 2)
    seen = page.run("%%trace\nprint(1); 2")
    assert (seen.stdout, len(seen.displays), seen.value) == ("1\n", 1, "2")
    seen = page.run("%%tokens\n1 @")
    assert (len(seen.displays), seen.error) == (1, "02: Lexema inválido [@]")
    (tmp_path / "p").write_text("print(41 + 1);", encoding="utf-8")
    seen = page.run(f"%%trace\n%run {tmp_path / 'p'}")
    assert seen.stdout == "42\n"
    assert "41 + 1" in seen.shown


def test_a_bug_of_ours_fails_only_the_cell(page, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(page.session.evaluator, "bindings", lambda: 1 / 0)
        assert "fault of the kernel" in page.run("%vars").traceback
    assert page.run("1").value == "1"


WORDS = [*MAGICS, "value", "output", "error", "locale", "pt", "if", "//", *"%=x1()'\"#🎓."]
CELLS = st.lists(st.sampled_from([*WORDS, " ", " ", "\n", "\n", "\r", "\u2028"]), max_size=8)


@settings(max_examples=200, derandomize=True, deadline=None, database=None)
@given(st.sampled_from(registry.NAMES), CELLS.map("".join), st.integers(0, 40))
def test_no_cell_is_an_internal_error(language, code, cursor):
    page, cursor = Page(language), min(cursor, len(code))
    assert 0 <= assist.complete(page.session, code, cursor).start <= cursor
    assist.inspect(page.session, code, cursor)
    assist.completeness(page.session, code)
    seen = page.run(code)
    assert not seen.failure or seen.failure.name != "InternalError", seen.traceback
