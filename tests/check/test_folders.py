"""A lecturer's own cases, and the suite as plain files."""

import pytest

from tests.shared import SHARED

BAD_INDEX = "function main()\n  var v[1]\nbegin\n  print(1)\n  print(v[1])\nend\n"


def expected(checked):
    return {c["id"]: (c["expected_output"], c["expected_error"]) for c in checked.report["cases"]}


def test_inputs_and_outputs_given_or_made(check, reference, folder):
    path = folder(
        {
            "given.mdart": "print(1);",
            "given.out": "2\n",
            "week 2/olá.mdart": "print(read('') + 'é');\r\nprint(-true);\r\n".encode("cp1252"),
            "week 2/olá.in": "caf\r\n".encode("utf-16"),
            "dice.mdart": "print(random(6));",
            "word.mdart": "print('random'); // random",
            "binary.mdart": b"\0\1\2",
            "README.md": "Not a program.",
            ".hidden/old.mdart": "print(",
        }
    )
    checked = check("minidart", "--cases", path, "--", *reference("mdi"))
    assert expected(checked) == {
        "mine/given.mdart": ("2\n", None),
        "week 2/olá.mdart": ("café\n", "02: Operação inválida"),
        "mine/word.mdart": ("random\n", None),
    }
    assert (checked.status, checked.problems) == (1, {"mine/given.mdart": "output"})
    assert "mine/dice.mdart: the program uses `random`" in checked.out
    assert "binary file" in checked.out


def test_options_reach_the_reference(check, python, folder):
    path = folder({"a.mexs": "puts(2 * 5 + 1)"})
    words = "minielixir", "--cases", path, "--", *python("print(11)")
    assert check(*words).status == 1
    assert check("--set", "precedence=usual", *words).status == 0


def test_a_program_that_never_ends_is_left_out(check, python, folder):
    path = folder({"a.mdart": "while (true) print('again and again');", "b.mdart": "", "b.out": ""})
    checked = check("minidart", "--cases", path, "--timeout", 2, "--", *python(""))
    assert checked.status == 0
    assert [each["id"] for each in checked.report["left_out"]] == ["mine/a.mdart"]


def test_our_error_text_is_not_asked_for_but_a_lecturers_is(check, python, folder):
    path = folder(
        {
            "made.txt": BAD_INDEX,
            "own.bpl": BAD_INDEX,
            "own.out": "1\nErro: índice\n",
            "README.txt": "Casos de teste",
        }
    )
    says = "import sys; print(1); sys.stdout.flush(); sys.stdout.buffer.write(%a.encode()); 1 / 0"
    checked = check("bpl", "--cases", path, "--", *python(says % "Erro: índice"))
    assert (checked.status, list(expected(checked))) == (0, ["mine/made.txt", "mine/own.bpl"])
    checked = check("bpl", "--cases", path, "--", *python(says % "Falhou"))
    assert list(checked.problems) == ["mine/own.bpl"]


def test_the_reference_says_whether_a_failing_status_is_due(check, python, folder):
    fine = "function main()\nbegin\nprint(1)\nend\n"
    path = folder(
        {"a.bpl": BAD_INDEX, "a.out": "1\nFalhou\n", "b.bpl": fine, "b.out": "1\nFalhou\n"}
    )
    checked = check("bpl", "--cases", path, "--", *python("print('1\\nFalhou'); exit(1)"))
    assert checked.problems == {"mine/b.bpl": "status"}


def test_the_reference_passes_however_an_expected_error_was_saved(check, reference, folder):
    path = folder(
        {
            "bare.mdart": "print(1 / 0);",
            "bare.out": "01: Operacao invalida\n",
            "console.mdart": "print(1 / 0);",
            "console.out": "01: Operação inválida\r\n".encode("cp850"),
            "two lines.mdart": "print(1 'a\nb');",
        }
    )
    checked = check("minidart", "--cases", path, "--", *reference("mdi"))
    assert (checked.status, checked.problems) == (0, {"mine/bare.mdart": "accents"})


@pytest.mark.parametrize(
    "saved",
    [
        "não, avó: três\r\n".encode().decode("cp850").encode("utf-16"),
        "não, avó: três\r\n".encode().decode("cp437").encode("utf-16"),
        "não, avó: três\r\n".encode().decode("cp850").encode("utf-8-sig"),
        "não, avó: três\r\n".encode("cp1252").decode("cp850").encode("utf-16"),
        "não, avó: três\r\n".encode("cp850"),
        "não, avó: três\r\n".encode("utf-16"),
        "não, avó: ".encode() + "três\n".encode("cp1252"),
    ],
)
def test_files_as_windows_saves_them(check, python, folder, saved):
    program = "print('não, avó: três'); // ".encode() + "ação".encode("cp1252")
    path = folder({"a.mdart": program, "a.in": saved, "a.out": saved})
    [case] = check("minidart", "--cases", path, "--", *python("")).report["cases"]
    assert case["input"] == case["expected_output"] == "não, avó: três\n"
    assert case["program"] == "print('não, avó: três'); // ação"


def test_our_way_to_print_a_block_is_not_asked_for(check, python, folder):
    path = folder({"a.calc": "def f(x) = {x}\nf(2)\n"})
    theirs = python("print('function [x] [block, x]'); print(2)")
    assert check("advcalc", "--cases", path, "--", *theirs).status == 0


def test_a_prompts_expected_output_goes_on_after_an_error(check, python, folder):
    path = folder({"a.calc": "x\n2\n"})
    assert check("advcalc", "--stdin", "--cases", path, "--", *python("")).status == 1
    prompt = "import sys\nfor s in sys.stdin: print({'x': 'Oops', '2': 2}.get(s[0], ''))"
    assert check("advcalc", "--stdin", "--cases", path, "--", *python(prompt)).status == 0


def test_export_writes_what_counts_and_cases_reads_it_back(check, reference, tmp_path):
    only = "--only", "functions/read-twice", "--only", "lists/grow-pads", "--only", "final/assign"
    target = tmp_path / "new" / "suite"
    assert check("minidart", *only, "--export", target).status == 0
    written = {p.relative_to(target).as_posix(): p.read_bytes() for p in target.rglob("*.*")}
    assert written == {
        "final/assign.mdart": b"final var x = 6; x = 7;\n",
        "final/assign.out": "01: Operação inválida\n".encode(),
        "functions/read-twice.mdart": b"print(read(''));\nprint(read(''));\n",
        "functions/read-twice.in": b"um\ndois\n",
        "functions/read-twice.out": b"um\ndois\n",
    }
    assert check("minidart", *only, "--strict", "--export", target).status == 0
    checked = check("minidart", "--cases", target, "--", *reference("mdi"))
    assert (checked.status, checked.report["counts"]["passed"]) == (0, 3)


def test_export_changes_no_file(check, folder):
    path = folder({"let/sequential.out": "my own work"})
    checked = check("le2", "--export", path)
    assert checked.status == 2
    assert "sequential.out` exists" in checked.err
    assert [p.read_bytes() for p in path.rglob("*.*")] == [b"my own work"]


@pytest.mark.skipif(not SHARED.is_dir(), reason="the courses' public programs are not here")
def test_programs_by_students_and_lecturers(check, reference):
    checked = check("bpl", "--cases", SHARED / "public" / "bpl", "--", *reference("bpl"))
    assert (checked.status, checked.report["counts"]["passed"]) == (0, 7)
