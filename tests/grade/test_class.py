"""A class with every kind of submission, from Moodle's download to the sheet."""

import hashlib
import zipfile

import pytest

from tests.grade.handing_in import edited, interpreter, write, zipped
from tests.tools import need

MOODLE = "_assignsubmission_file_"


def digest(folder):
    return {
        path: (
            path.stat().st_mtime_ns,
            path.is_file() and hashlib.sha256(path.read_bytes()).digest(),
        )
        for path in folder.rglob("*")
    }


def test_every_kind(grade, lua, tmp_path):
    need("javac")
    need("ghc")
    java = interpreter("java", "TP 1/versão final/src/", "cp1252") | {
        "__MACOSX/TP 1/._Main.java": b"\0\5\26\7",
        "TP 1/versão final/src/le2/syntax/Parser.class": b"stale",
        "relatório.pdf": b"%PDF-",
    }
    handed_in = {
        f"João da Conceição_101{MOODLE}": {"TP 1.zip": zipped(java)},
        "tp1-ana": interpreter("lua", "src/", "cp1252") | {".git/hooks/x.py": "", "README.md": ""},
        "bia.zip": zipped({"inner.zip": zipped(interpreter("python", "a/b/", "cp1252"))}),
        "Élcio": interpreter("haskell", "src/", "cp1252"),
        "unbuilt": {"Main.java": "class Main { static void main(String[] a) { int x = } }"},
        "unstarted": {"main.lua": "print(("},
        "empty": {"relatório.pdf": "%PDF-"},
        "fixed": edited(
            interpreter("lua"), "(arg[1] and io.open(arg[1]) or io.stdin)", "io.open('p')"
        )
        | {"p": "7 * 6"},
        "two": interpreter("lua", "v1/") | interpreter("lua", "v2/"),
        "broken.zip": zipped(interpreter("lua"))[:-40],
        "bomb.zip": zipped({"zeros.txt": bytes(201_000_000)}),
        "climber.zip": zipped(interpreter("lua") | {"../../escaped.lua": ""}),
        "packed.rar": b"Rar!\x1a\x07\0",
    }
    before = digest(write(tmp_path / "class", handed_in))
    graded = grade({}, "--only", "arithmetic", "--only", "grouping", cases=None)

    assert graded.status == 0
    [total] = set(map(int, graded.column("total").values()))
    assert {name: (row["status"], row["passed"]) for name, row in graded.rows.items()} == {
        f"João da Conceição_101{MOODLE}": ("graded", str(total - 2)),
        "tp1-ana": ("graded", str(total - 1)),
        "bia": ("graded", str(total)),
        "Élcio": ("graded", str(total)),
        "unbuilt": ("does-not-build", "0"),
        "unstarted": ("does-not-start", "0"),
        "empty": ("no-program", "0"),
        "fixed": ("ignores-argument", "0"),
        "two": ("ambiguous", ""),
        "broken": ("broken-zip", "0"),
        "bomb": ("too-large", "0"),
        "climber": ("unsafe-zip", "0"),
        "packed": ("unreadable", ""),
    }
    assert "Main.java:1: error" in graded.log("unbuilt")
    assert "main.lua:1:" in graded.log("unstarted")
    assert "relatório.pdf" in graded.log("empty")
    assert "../../escaped.lua" in graded.log("climber")
    assert "rounds down" in graded.page(f"João da Conceição_101{MOODLE}")
    assert "Picked up" not in graded.log("unbuilt")
    assert digest(tmp_path / "class") == before
    assert not list(tmp_path.rglob("escaped.lua"))


def test_one_that_hangs_is_given_up_and_the_rest_go_on(grade, lua):
    handed_in = {"loops": {"main.lua": "while true do end"}, "right": interpreter("lua")}
    graded = grade(handed_in, "--timeout", "1", "--stdin", "--only", "scope", cases=None)
    assert graded.column("status") == {"loops": "hangs", "right": "graded"}
    assert graded.column("grade") == {"loops": "0.00", "right": "10.00"}


def test_one_that_this_machine_refuses_has_no_grade(grade, lua):
    graded = grade({"long.zip": zipped({"x" * 300 + ".lua": ""}), "right": interpreter("lua")})
    assert graded.column("grade") == {"long": "", "right": "10.00"}
    assert "File name too long" in graded.rows["long"]["notes"]


def test_the_download_itself(grade, lua, tmp_path):
    download = {
        f"Ana_1{MOODLE}/tp.zip": zipped(interpreter("lua")),
        **interpreter("lua", f"Bia_2{MOODLE}"),  # as downloaded without folders
        "índice.html": "",
    }
    write(tmp_path, {"tp1.zip": zipped(download, zipfile.ZIP_STORED)})
    graded = grade({}, folder="tp1.zip")
    assert graded.column("passed") == {f"Ana_1{MOODLE}": "3", f"Bia_2{MOODLE}": "3"}
    assert "índice.html" in graded.err


@pytest.mark.parametrize("words", [[], ["--", "lua", "calculadora.lua"]])
def test_a_lecturer_settles_an_ambiguous_choice(grade, lua, words):
    two = interpreter("lua", "v2/") | edited(interpreter("lua", "v1/"), "value * ", "value + ")
    graded = grade({f"Ana_1{MOODLE}": two}, *words)
    assert "`v1/calculadora.lua`, `v2/calculadora.lua`" in graded.log(f"Ana_1{MOODLE}")
    for version, passed in (("v1", "2"), ("v2", "3"), ("v3", "")):
        graded = grade({}, "--main", f"Ana={version}/calculadora.lua", *words)
        assert list(graded.column("passed").values()) == [passed]


def test_the_program_that_answers_is_chosen(grade, lua):
    helpers = {"main.lua": "print(3)", "tokens.lua": "print(io.read('a'))", "run.py": "pass"}
    row = grade({"ana": interpreter("lua") | helpers}).rows["ana"]
    assert row["passed"] == "3"
    assert "`calculadora.lua` was graded, as it alone answers" in row["notes"]


def test_java_among_starter_code_drafts_and_tests(grade):
    need("javac")
    files = interpreter("java", "src/") | {
        "starter/le2/syntax/Parser.java": "package le2.syntax; public class Parser {}",
        "src/le2/syntax/Parser - Cópia.java": "package le2.syntax; public class Parser {}",
        "test/ParserTest.java": "import org.junit.Test; class ParserTest {}",
    }
    row = grade({"ana": files}, "--exact", "--only", "sums/one.le2").rows["ana"]
    assert row["status"] == "graded"
    assert "only those that `src/le2/Main.java` uses" in row["notes"]


def test_a_file_is_given_unless_standard_input_is_demanded(grade, lua):
    files = edited(
        interpreter("lua"), "(arg[1] and io.open(arg[1]) or io.stdin)", "io.open(arg[1])"
    )
    assert grade({"ana": files}).column("passed") == {"ana": "3"}
    assert grade({}, "--stdin").column("passed") == {"ana": "0"}


@pytest.mark.parametrize(
    "words",
    [
        ["--build", "cp fonte/calculadora.txt pronto.lua", "--", "lua", "pronto.lua", "{}"],
        ["--build", "sh make.sh"],
        ["--", "lua", "fonte/calculadora.txt"],
    ],
)
def test_a_lecturers_commands_run_in_the_projects_folder(grade, words):
    need("lua")
    files = interpreter("lua", "TP/final/")
    files["TP/final/fonte/calculadora.txt"] = files.pop("TP/final/calculadora.lua")
    files["TP/final/make.sh"] = (
        "echo 'exec lua fonte/calculadora.txt' >>x\r\ncp x run\r\nchmod +x run\r\n"
    )
    files["TP/final/x"] = "#!/bin/sh\n"
    assert grade({"ana": files}, *words).column("passed") == {"ana": "3"}


@pytest.mark.parametrize(
    "words", [["--build", "javac -d bin src/le2/*.java src/*/*/*.java"], ["--", "java", "le2.Main"]]
)
def test_either_half_of_javas_way_can_be_replaced(grade, words):
    need("javac")
    graded = grade({"ana": interpreter("java", "TP/src/")}, "--only", "sums/one.le2", *words)
    assert graded.column("passed") == {"ana": "1"}


def test_a_missing_tool_is_named_once_and_costs_nobody(grade, sandbox, lua, tmp_path, monkeypatch):
    tools = tmp_path / "bin"
    tools.mkdir()
    (tools / "bwrap").symlink_to(sandbox)
    monkeypatch.setenv("PATH", str(tools))
    handed_in = {"a": interpreter("lua"), "b": interpreter("lua"), "c": interpreter("java")}
    graded = grade(handed_in | {"d": interpreter("python")})
    assert graded.column("grade") == {"a": "", "b": "", "c": "", "d": "10.00"}
    assert graded.rows["a"]["status"] == graded.rows["c"]["status"] == "missing-tool"
    assert (graded.out + graded.err).count("`lua`") == graded.err.count("`javac`") == 1

    (tools / "lua5.4").symlink_to(lua)
    graded = grade({})
    assert graded.column("grade") == {"a": "10.00", "b": "10.00", "c": "", "d": "10.00"}
    assert "Unchanged since the last run: 1." in graded.out


@pytest.mark.parametrize("words", [["--build", "cd . && no-such-tool"], ["--", "no-such-tool"]])
def test_so_is_one_in_a_lecturers_command(grade, words):
    graded = grade({"a": interpreter("lua"), "b": interpreter("lua")}, *words)
    assert graded.column("status") == {"a": "missing-tool", "b": "missing-tool"}
    assert graded.err.count("`no-such-tool` is not installed") == 1


def test_a_course_whose_programs_are_files(grade, lua):
    cases = {
        "a.bpl": "function main()\nbegin\nprint(7)\nend\n",
        "b.bpl": "function main()\nbegin\nprint(8)\nend\n",
    }
    cases |= {"a.out": "7\n", "b.out": "8\n"}
    script = "io.open('log.txt', 'w'):write('x'); print(io.open(arg[1]):read('a'):match('%d'))"
    graded = grade({"ana": {"interpretador.lua": script}}, "--exact", cases=cases, language="bpl")
    assert graded.column("passed") == {"ana": "2"}
