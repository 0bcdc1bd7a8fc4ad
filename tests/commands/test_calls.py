"""Flags, exit statuses and streams."""

import os
import signal
import subprocess
import sys

import pytest

import minilangs
from minilangs import registry
from tests.commands.running import ENGLISH, command, run

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and pipes")
THREE = {
    "minielixir": "puts(1 + 2)",
    "minidart": "print(1 + 2);",
    "bpl": "function main()\nvar x\nbegin\nx = 1 + 2\nprint(x)\nend",
    "advcalc": "1 + 2",
    "le2": "1 + 2",
}


@pytest.fixture
def program(tmp_path):
    def write(text):
        path = tmp_path / "program"
        path.write_text(text, encoding="utf-8")
        return path

    return write


@pytest.mark.parametrize("language", registry.NAMES)
def test_a_command_imports_neither_jupyter_nor_slow_modules_nor_other_languages(language, program):
    script = (
        "import sys; before = set(sys.modules); from minilangs.commands.main import main;"
        "main(sys.argv[1], sys.argv[2:]); print(*set(sys.modules) - before)"
    )
    words = [sys.executable, "-c", script, language, program(THREE[language])]
    three, *modules = subprocess.check_output(words, text=True).split()
    assert three == "3"
    packages = {module.split(".")[0] for module in modules}
    assert packages - sys.stdlib_module_names == {"minilangs"}
    assert not packages & {"argparse", "threading"}
    assert {f"minilangs.{name}" for name in registry.NAMES} & set(modules) == {
        f"minilangs.{language}"
    }


@pytest.mark.parametrize("language", registry.NAMES)
def test_help_names_every_option_and_version_is_ours(language):
    status, out, _ = run(language, "--help")
    assert status == 0
    assert all(f"  {name}=" in out for name in minilangs.session(language).options.known)
    assert run(language, "--version")[1].endswith(f" {minilangs.__version__}\n")


@pytest.mark.parametrize(
    ("words", "complaint"),
    [
        (["--fast"], "no flag `--fast`"),
        (["a", "b"], "One file at a time"),
        (["--set"], "needs NAME=VALUE"),
        (["--set", "speed=9"], "no option `speed`. The options are: precedence, hd-empty"),
        (["--set=precedence=odd"], "one of: course, usual"),
        (["--set", "precedence"], "has no `=`"),
        (["--set", "max-steps=0"], "above 0"),
        (["--", "-missing.mexs"], "no file `-missing.mexs`"),
        (["--set", "locale=pt", "missing.mexs"], "Não existe o arquivo"),
    ],
)
def test_a_wrong_call(words, complaint):
    status, out, err = run("minielixir", *words)
    assert (status, out) == (2, "")
    assert complaint in err


def test_a_language_that_cannot_be_loaded():
    script = "import sys; from minilangs.commands.main import main; sys.exit(main('gone', []))"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "unknown language 'gone'" in done.stderr


def test_the_headline_is_output_and_the_explanation_is_not(program):
    status, out, err = run("minielixir", program('puts(1)\nputs("a" <> 7)\nputs(2)'))
    assert (status, out) == (1, "1\n02: Operação inválida\n")
    assert "its right side is the integer 7" in err


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("minielixir", "puts(2 * 3 + 4)\n1 / 0"),
        ("minidart", "print(1);\nprint(1 / 0);"),
        ("bpl", "function main()\nbegin\nprint(x)\nend"),
        ("advcalc", "1\n1 +* 2"),
        ("le2", "1 / 0"),
    ],
)
def test_quiet_leaves_only_the_courses_output(language, text, program):
    status, out, err = run(language, program(text))
    assert status == 1 and err
    assert run(language, "--quiet", program(text)) == (1, out, "")


def test_quiet_ends_lines_as_the_courses_files_do(program):
    assert subprocess.check_output([command("le2"), "--quiet", program("1 + 2")]) == b"3\n"


def test_quiet_drops_a_warning_but_not_the_news_of_a_wrong_call():
    assert run("minielixir", stdin="2 * 3 + 4")[2]
    assert run("minielixir", "--quiet", stdin="2 * 3 + 4") == (0, "14\n", "")
    assert "no file" in run("minielixir", "--quiet", "missing.mexs")[2]


def test_the_systems_locale_chooses_the_explanation(program):
    _, _, err = run("le2", program("1/0"), env={**ENGLISH, "LC_ALL": "pt_BR.UTF-8"})
    assert "O divisor é zero." in err


def test_mdi_alone_prints_the_handouts_usage():
    assert run("minidart", stdin="print(1);") == (0, "Usage: ./mdi [miniDart file]\n", "")


def test_le2_reads_piped_input_as_one_file_unless_asked_for_a_prompt():
    assert run("le2", stdin="1\n+ 2\n")[:2] == (0, "3\n")
    assert run("le2", "-i", stdin="x = 1,\ny = 2\nx + y\n")[:2] == (0, "x = 1, y = 2\n3\n")


def test_a_dash_is_standard_input():
    assert run("minidart", "-", stdin="print(4);")[:2] == (0, "4\n")


def test_a_prompt_follows_a_file_even_one_that_fails(program):
    status, out, _ = run("minielixir", "-i", program("x = 5\n1 / 0"), stdin="x")
    assert (status, out) == (0, "02: Operação inválida\n5\n")


@pytest.mark.parametrize("language", registry.NAMES)
def test_views(language, program):
    path = program(THREE[language])
    tokens, tree, trace = (run(language, path, flag) for flag in ("--tokens", "--ast", "--trace"))
    assert (tokens[0], tree[0], trace[0]) == (0, 0, 0)
    assert "operator" in tokens[1]
    assert "─ 2" in tree[1] or ": 2" in tree[1]
    assert "1 + 2 → 3" in trace[1]


def test_nothing_is_cut():
    entry = "var l = [], i = 0; while (i < 400000) l[length(l)] = i++; l\n"
    out = run("minidart", "-i", "--set", "max-output=10", stdin=entry)[1]
    assert out == f"{list(range(400_000))}\n"


def start(language, path):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    return subprocess.Popen([command(language), path], env=ENGLISH, **pipes)


@posix
def test_a_closed_pipe_ends_it_quietly(program):
    with start("minidart", program("while (true) print(1);")) as process:
        assert process.stdout.readline() == b"1\n"
        process.stdout.close()
        assert (process.wait(60), process.stderr.read()) == (141, b"")


@posix
@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("minidart", "read('?'); while (true) {}"),
        ("minidart", "read('?'); read('');"),
        (
            "minielixir",
            'f = fn n -> if n == 0 do 0 else f(n - 1) + f(n - 1) end end read("?")\nputs(f(99))',
        ),
    ],
)
def test_ctrl_c(language, text, program):
    with start(language, program(text)) as process:
        assert process.stdout.read(1) == b"?"
        process.stdin.write(b"\n")
        process.stdin.flush()
        process.send_signal(signal.SIGINT)
        assert (process.wait(60), process.stderr.read()) == (130, b"")
