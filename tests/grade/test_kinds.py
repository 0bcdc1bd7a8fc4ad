"""Which programs are found among some files, with nothing run."""

import sys
from pathlib import PurePosixPath

import pytest

from minikernels.grade import kinds

MAIN = "public static void main(String[] args) {}"


def table(files):
    return {PurePosixPath(name): text.encode() for name, text in files.items()}


def starts(files):
    return [(str(p.folder), p.command[-1]) for p in kinds.programs(table(files), None)]


@pytest.mark.parametrize(
    "source, classes",
    [
        (f"public class A {{ {MAIN} }}", ["A"]),
        ("class A { static public void main (final String... a) {} }", ["A"]),
        (f"package x.y; class B {{}} class A {{ {MAIN} }}", ["x.y.A"]),
        (f"class A {{ static class B {{ {MAIN} }} }}", ["A$B"]),
        (f"class A {{ char c = '{{', q = '\"'; Object o = A.class; {MAIN} }}", ["A"]),
        (f'class A {{ // {MAIN}\n /* {MAIN} */ String s = "{MAIN}"; }}', []),
        ("class A { void main(Token first) {} }", []),
        ("class A { void main(String line) {} }", []),
        ("class A { static void main(String a[]) {} }", ["A"]),
        ("class A { void main() {} }", []),
    ],
)
def test_javas_main_class(source, classes):
    assert [start for _, start in starts({"A.java": source})] == classes


def test_a_coco_grammar_makes_the_parser_unless_that_was_handed_in():
    files = {"Interpret.java": f"class Interpret {{ {MAIN} }}", "advcalc.atg": ""}
    [program] = kinds.programs(table(files), None)
    assert [command[:2] for command in program.generators] == [("cocoj", "./advcalc.atg")]
    assert program.builds[0][-2:] == ("Parser.java", "Scanner.java")
    assert not kinds.programs(table(files | {"Parser.java": ""}), None)[0].generators


def test_lua_starts_where_its_neighbours_are_found():
    files = {"tp/src/main.lua": "dofile('src/lexer.lua') require 'src.a.b' -- require 'main'"}
    files |= {"tp/src/lexer.lua": "", "tp/src/a/b.lua": ""}
    assert starts(files) == [("tp", "src/main.lua")]


def test_lua_finds_a_neighbour_in_any_case_as_on_windows():
    files = kinds.portable(table({"main.lua": "require 'Lexer'", "lexer.lua": "return 1"}))
    assert files[PurePosixPath("Lexer.lua")] == b"return 1"
    assert [str(program.main) for program in kinds.programs(files, None)] == ["main.lua"]


def test_a_name_is_never_an_option():
    assert starts({"-e.lua": ""}) == [(".", "./-e.lua")]


def test_a_python_function_is_not_the_module_of_its_name():
    assert starts({"main.py": "from cli import main", "cli.py": "from run import main"}) == [
        (".", "main.py")
    ]


def test_a_file_that_only_tests_load_is_still_a_start():
    assert (".", "main.py") in starts({"main.py": "", "tests/check.py": "import main"})


def test_a_python_package_is_started_as_one():
    files = {"tp/le2/__main__.py": "from . import (\n a,\n b)", "tp/le2/__init__.py": ""}
    [program] = kinds.programs(table(files | {"tp/le2/a.py": "", "tp/le2/b.py": ""}), None)
    assert (str(program.folder), program.command) == ("tp", (sys.executable, "-m", "le2.__main__"))


def test_haskell_finds_modules_and_generates_those_that_are_missing():
    files = {
        "app/Main.hs": "import LE2.Par\nimport LE2.Lex\nmain = pure ()",
        "Setup.hs": "main = x",
    }
    files |= {"src/LE2/Par.y": "{\nmodule LE2.Par where", "src/LE2/Lex.x": "", "src/LE2/Lex.hs": ""}
    [program] = kinds.programs(table(files), None)
    assert program.generators == [("happy", "../src/LE2/Par.y")]
    assert "-i../src" in program.builds[0]


def test_sources_become_utf8_unless_they_say_what_they_are():
    declared = "# -*- coding: cp1252 -*-\n'ç'".encode("cp1252")
    files = {
        "a.java": "ç".encode("utf-8-sig"),
        "b.lua": b"\xe7",
        "c.py": declared,
        "d.bin": b"\xe7",
    }
    converted = kinds.portable({PurePosixPath(name): data for name, data in files.items()})
    assert list(converted.values()) == ["ç".encode(), "ç".encode(), declared, b"\xe7"]


@pytest.mark.parametrize(
    "words, folder",
    [
        (["make"], "a/b"),
        (["find", ".", "*.java"], "a/b"),
        (["javac", "b/src/*.java"], "a"),
        (["./x.java"], "a/b/src"),
    ],
)
def test_the_projects_folder(words, folder):
    files = table({"relatório.pdf": "", "a/b/Makefile": "", "a/b/src/x.java": "", ".github/x": ""})
    assert list(map(str, kinds.project_folders(files, words))) == [folder]
