"""The prompt, from a pipe and on a terminal."""
# ruff: noqa: E501

import os

import pytest

from tests.commands.running import ENGLISH, command, run


@pytest.mark.parametrize(
    ("language", "typed", "shown"),
    [
        ("minielixir", 'x = 1 +\n2\n"abc\ny\n\nx', "3\n01: Fim de arquivo inesperado\n01: Variável não declarada [y]\n3\n"),
        ("minielixir", 'read("? ") <> "!"\nhi\n', "? hi!\n"),
        ("minielixir", "if 1 do\n2\n", "02: Fim de arquivo inesperado\n"),
        ("minidart", "var s = 'a\nb'\nif (true) {\nprint(s);\n}\n1 +;\n2", "a\nb\n01: Lexema não esperado [;]\n2\n"),
        ("bpl", "function f(n)\nbegin\nret = n * 2\nend\nf(4)\n", "8\n"),
        ("advcalc", "1 2\nif 1 > 2\nthen 3\nelse 4\ndef s = 5\ns + 1\n S \n7", "1\n2\n4\n5\n6\n"),
    ],
)  # fmt: skip
def test_piped_entries_have_no_marks_and_go_on_after_errors(language, typed, shown):
    assert run(language, "-i", stdin=typed)[:2] == (0, shown)


def test_a_long_entry_ends_where_it_should():
    entry = "f = fn ->\n" + "x = [1, (2)]\n" * 5000 + "end\nf()\n"
    assert run("minielixir", stdin=entry)[1] == "fn<std>\n[1,2]\n"


def test_an_error_in_an_earlier_entry_names_it():
    err = run("minielixir", stdin="f = fn -> 1 / 0 end\nf()\n")[2]
    assert "In entry 1:\n  1 | f = fn -> 1 / 0 end" in err


@pytest.fixture
def terminal():
    if os.name != "posix":
        pytest.skip("needs a pseudo-terminal")
    import pexpect

    started = []

    def start(language, *words):
        env = {**ENGLISH, "TERM": "dumb"}
        started.append(pexpect.spawn(command(language), list(words), env=env, encoding="utf-8"))
        return started[-1]

    yield start
    for child in started:
        child.close(force=True)


def exchange(child, typed, *shown):
    child.send(typed)
    for text in shown:
        child.expect_exact(text, timeout=60)


def test_on_a_terminal(terminal):
    import pexpect

    child = terminal("minielixir")
    exchange(child, "", "> ")
    exchange(child, "twice = fn n ->\n", ". ")
    exchange(child, "n * 2 end\n", "fn<std>", "> ")
    exchange(child, "if 1 do\n", ". ")
    exchange(child, "never", "never")
    exchange(child, "\x03", "Interrupted.", "> ")
    exchange(child, 'twice(int(read("n: ")))\n', "\r\nn: ")
    exchange(child, "21\n", "42", "> ")
    if pytest.importorskip("readline"):
        exchange(child, "twi\t(4)\n", "8", "> ")
        exchange(child, "\x10\x02\x020\n", "8", "> ")  # the line before, with a 0 before its 4
    child.sendeof()
    child.expect(pexpect.EOF)
    child.close()
    assert child.exitstatus == 0


def test_ctrl_c_stops_a_loop_and_keeps_the_variables(terminal):
    child = terminal("minidart", "-i")
    exchange(child, "", "> ")
    exchange(child, "var i = 0; while (true) if (++i == 9) print('go' + 'ing');\n", "going")
    exchange(child, "\x03", "Interrupted.", "> ")
    exchange(child, "i > 8\n", "true")


def test_advcalc_has_the_handouts_banner_and_way_out(terminal):
    import pexpect

    child = terminal("advcalc")
    exchange(child, "", "Calculadora Avancada (digite 's' para sair)", "\r\n? ")
    exchange(child, "2+5-3*4\n", "-5\r\n", "? ")
    child.sendline("s")
    child.expect(pexpect.EOF)
