"""A command that runs no program is stopped early, with the advice that fits."""

import subprocess

import pytest

from tests.tools import need

JAVA = """
public class Main {
    public static void main(String[] args) throws Exception {
        new java.io.FileReader("exemplos/teste.mdart").close();
    }
}
"""


def assert_stopped(checked, reason, advice):
    report = checked.report
    assert (checked.status, report["stopped"], report["score"]["passed"]) == (1, reason, 0)
    assert len(report["cases"]) == 4 < report["not_run"]
    assert len(report["causes"]) == 1
    assert advice in checked.prose
    assert ("--stdin" in checked.out) == ("--stdin" in advice)


@pytest.mark.parametrize(
    ("code", "reason", "advice"),
    [
        ("open('testes/um.mexs')", "ignores-program", "It looks for `testes/um.mexs`"),
        ("open('entrada')", "ignores-program", "hard-coded"),
        ("print(81)", "ignores-program", "hard-coded"),
        ("import time; print(7, 'em', time.time())", "ignores-program", "hard-coded"),
        (
            "import sys; print(7, 'em', 0.5 if sys.argv[1:] else ''.join(map(str, range(999))))",
            "ignores-program",
            "hard-coded",
        ),
        ("print('Nome?', input()); 1 / 0", "ignores-program", "hard-coded"),
        (
            "print('Oi'); print('01: Operacao invalida'); raise SystemExit(1)",
            "ignores-program",
            "hard-coded",
        ),
        ("import lexer", "cannot-start", "No module named 'lexer'"),
        ("def", "cannot-start", "Did the build succeed?"),
        ("raise SystemExit('make: *** [all] Error 1')", "cannot-start", "Did the build succeed?"),
        ("import sys; exec(sys.stdin.read(), {'puts': print})", "ignores-program", "add `--stdin`"),
        ("while True: print('> ' * 9999)", "hangs", "misses the end of the file"),
    ],
)
def test_the_advice_fits(check, python, code, reason, advice):
    assert_stopped(check("minielixir", "--", *python(code)), reason, advice)


def test_stdin_is_advised_against_if_the_file_works(check, python):
    code = "import sys; print(eval(open(sys.argv[1]).read()))"
    checked = check("le2", "--stdin", "--", *python(code))
    assert_stopped(checked, "ignores-program", "leave out `--stdin`")


def test_where_the_course_reads_standard_input_a_command_that_wants_some_is_told(check, python):
    assert_stopped(check("le2", "--", *python("input()")), "ignores-program", "add `--stdin`")


def test_a_command_that_never_ends(check, python):
    checked = check("bpl", "--timeout", 0.3, "--", *python("import time; time.sleep(60)"))
    assert_stopped(checked, "hangs", "raise `--timeout`")


def test_an_interpreter_that_reads_its_program_and_fails_is_not_stopped(check, python):
    code = "import sys; open(sys.argv[1]); sys.exit('not implemented')"
    report = check("le2", "--only", "arithmetic", "--", *python(code)).report
    assert (report["stopped"], report["not_run"], len(report["causes"])) == (None, 0, 1)


@pytest.mark.parametrize(
    ("source", "reason", "advice"),
    [
        ('for line in io.lines("prog.txt") do end', "ignores-program", "looks for `prog.txt`"),
        ('local f = io.open("prog.bpl"); f:read()', "ignores-program", "hard-coded"),
        ("if x then", "cannot-start", "Did the build succeed?"),
        ('require "parser"', "cannot-start", "Did the build succeed?"),
        (None, "cannot-start", "cannot open"),
    ],
)
def test_lua(check, tmp_path, source, reason, advice):
    need("lua5.4")
    if source:
        (tmp_path / "bpl.lua").write_text(source)
    assert_stopped(check("bpl", "--", "lua5.4", tmp_path / "bpl.lua"), reason, advice)


def test_java(check, tmp_path):
    need("javac")
    words = "minidart", "--timeout", 60, "--", "java", "-cp", tmp_path, "Main"
    assert_stopped(check(*words), "cannot-start", "Did the build succeed?")
    (tmp_path / "Main.java").write_text(JAVA)
    subprocess.run(["javac", tmp_path / "Main.java"], check=True)
    assert_stopped(check(*words), "ignores-program", "teste.mdart` instead")
