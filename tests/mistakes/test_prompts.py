"""Habits at a prompt, and how errors and warnings look in a notebook and on a terminal."""

import os
import re
from dataclasses import replace

import pytest

from minikernels import replies
from minilangs import Session, registry
from minilangs.explaining import styling
from minilangs.explaining.advice import Advice
from minilangs.runtime.host import Host
from tests.commands.running import ENGLISH, command, run
from tests.kernel.client import Kernel
from tests.kernel.page import Page


def plain(text):
    return re.sub(r"\x1b\[[\d;]*m", "", text)


@pytest.mark.parametrize(
    ("language", "typed", "topic"),
    [
        ("minielixir", "hd?", "hd"),
        ("minielixir", "?hd\n", "hd"),
        ("minielixir", "<>?", "<>"),
        ("minielixir", "help(hd)", "hd"),
        ("minielixir", "hd-empty?", "hd-empty"),
        ("minidart", "var?", "var"),
        ("minidart", "%vars?", "%vars"),
        ("bpl", "help", ""),
        ("advcalc", "?sqrt", "sqrt"),
        ("le2", "?", ""),
    ],
)
def test_a_question_mark_asks_for_help(language, typed, topic):
    page = Page(language)
    assert replies.is_complete(page.session, typed) == {"status": "complete"}
    assert page.run(typed).shown == page.run(f"%help {topic}").shown != ""


@pytest.mark.parametrize("word", ["exit", "quit", "help"])
def test_a_name_of_the_users_stays_theirs(word):
    page = Page("minielixir")
    page.run(f"{word} = 7")
    assert page.run(word).value == "7"
    assert f"{word} = 7" in page.run(f"{word}?").shown


@pytest.mark.parametrize(
    ("language", "typed", "words"),
    [
        ("advcalc", "? pi", "mark of a prompt"),
        ("minielixir", '%{"a" => 1}', "maps are its tuples"),
        ("minidart", "!ls", "for a shell"),
        ("minidart", "else print(2);", "In a console"),
        ("minielixir", "else 2 end", "already finished"),
        ("bpl", "else", "already finished"),
    ],
)
def test_what_is_no_request_has_its_hint(language, typed, words):
    assert words in Page(language).run(typed).failure.explanation


@pytest.mark.protocol
def test_exit_leaves_a_console_and_loses_nothing_in_a_notebook():
    with Kernel("le2", env={"NO_COLOR": ""}) as kernel:
        kernel.run("x = 2")
        left = kernel.run("exit", answers=[])
        assert (left.reply["payload"][0]["source"], left.displays) == ("ask_exit", [])
        assert kernel.run("x").value == "2"
        assert "`" not in kernel.run("let y = 1 / 0 in x", answers=[]).shown
    page = Page("le2")
    page.run("x = 2")
    assert "still here" in page.run("quit()").shown
    assert page.run("x").value == "2"


def test_a_commands_prompt_takes_the_same_requests():
    typed = "f = fn a -> a end\nf?\n?hd\nlenght?\nhelp\nexit\n1 + 1\n"
    status, out, err = run("minielixir", stdin=typed)
    assert (status, err) == (0, "")
    for words in ("fn a -> a end", "hd(", "Did you mean `length`?", "`NAME?` explains"):
        assert words in out
    assert out.endswith("`exit` leaves.\n")


def test_vars_shows_parameters_and_lines_up_wide_characters():
    page = Page("minielixir")
    page.run("日本 = 1\nsoma = fn a, b -> a + b end")
    assert page.run("%vars").shown.split("\n")[1:] == [
        "日本  integer   1",
        "soma  function  fn a, b -> a + b end",
    ]


def test_a_traceback_has_colours_in_place_of_backticks(monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
    failure = Page("minielixir").run('puts("日本`" + 1)').failure
    error = replies.error(failure)
    headline, rest = error["traceback"]
    assert plain(headline) == error["evalue"] == "01: Operação inválida" != headline
    assert 'puts("日本`" \x1b[1;4m+\x1b[0m 1)' in rest
    assert "\x1b[34m<>\x1b[0m" in rest
    assert rest.endswith('Try: \x1b[32mputs("日本`" <> str(1))\x1b[0m')
    monkeypatch.setenv("NO_COLOR", "1")
    assert "\x1b" not in "".join(failure.shown)


@pytest.mark.parametrize("columns", [30, 60, 88])
def test_lines_break_between_words_and_never_inside_code(columns):
    text = "Warning: one `a + b`, then `c`. " + "Several more words follow it. " * 3 + "End."
    lines = styling.wrapped(text, columns).split("\n")
    assert " ".join(lines) == text
    assert all(len(line) <= columns and line.count("`") % 2 == 0 for line in lines)


def test_a_warning_in_a_notebook_shows_code_as_code():
    (bundle,) = Page("minielixir").run('puts "<b>"').displays
    assert "<code>puts(&quot;&lt;b&gt;&quot;)</code>" in bundle["text/html"]
    assert "`" not in bundle["text/html"]
    assert re.search(r"<pre [^\n]*\^</b></pre>", bundle["text/html"])  # nbconvert keeps its spaces
    assert "`puts(" in bundle["text/plain"]


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("no_color", ["", "1"])
def test_a_terminal_colours_all_but_the_courses_headline(tmp_path, no_color):
    import pexpect

    (path := tmp_path / "p.mdart").write_text("int x = 3;")
    env = {**ENGLISH, "TERM": "xterm", "NO_COLOR": no_color}
    shown = pexpect.run(f"{command('minidart')} {path}", env=env, encoding="utf-8", timeout=120)
    assert shown.startswith("01: Operação inválida\r\n")
    assert ("\x1b[" in shown, "`" in shown) == (not no_color, bool(no_color))
    assert "\x1b" not in run("minidart", path, env=env)[2]


def test_another_packages_hints(tmp_path):
    def explained(hints, program):
        (path := tmp_path / f"{len(hints)}.toml").write_text(f"[[hint]]\n{hints}")
        session = Session(replace(registry.load("le2"), advice=Advice(path)), Host())
        session.set("locale", "en")
        return session.run(program).error.explanation

    own = "pattern = 'plus'\nen = '$language has no `$0`.'\nrepair = '+'"
    assert explained(own, "1 plus 2").endswith("LE2 has no `plus`.\nTry: `1 + 2`")
    assert "mark of a prompt" in explained(own, "> 1")
    assert "hints have a fault" in explained("pattern = '('\nen = 'x'", "1 plus 2")
