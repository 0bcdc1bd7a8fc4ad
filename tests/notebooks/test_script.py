"""`nbconvert --to script`, and the commands on what it gives."""

import subprocess
import sys

import nbformat
import pytest
from nbconvert import ScriptExporter
from nbformat import v4

import minilangs
from minilangs import registry
from tests.notebooks.manual import ROOT

HANDOUTS = sorted(ROOT.glob("notebooks/pt/*.ipynb"))


def notebook(name, *cells):
    code = [v4.new_code_cell(cell) for cell in cells]
    return v4.new_notebook(cells=code, metadata={"language_info": {"name": name}})


@pytest.fixture
def run(tmp_path):
    def export_and_run(source, stdin=""):
        text, resources = ScriptExporter().from_notebook_node(
            source, {"metadata": {"path": str(tmp_path)}}
        )
        language = registry.load(source.metadata.language_info.name)
        assert resources["output_extension"] == language.extension
        path = tmp_path / f"script{language.extension}"
        path.write_text(text, encoding="utf-8")
        start = f"from minilangs.commands import {language.command} as main; exit(main())"
        done = subprocess.run(
            [sys.executable, "-c", start, path], input=stdin, capture_output=True, encoding="utf-8"
        )
        done.script = text
        return done

    return export_and_run


@pytest.mark.parametrize("path", HANDOUTS, ids=lambda path: path.stem)
def test_a_handout_runs_to_its_end_and_prints_what_its_cells_did(path, run):
    handout = nbformat.read(path, 4)
    done = run(handout)
    assert done.returncode == 0, done.stdout + done.stderr
    rest = done.stdout
    for cell in handout.cells:
        for output in cell.get("outputs", []):
            if output.get("name") == "stdout" and "%input" not in cell.source:
                assert output.text in rest
                rest = rest.partition(output.text)[2]


def test_cells_that_add_up_to_a_program_are_one_for_any_interpreter(run):
    done = run(notebook("minidart", "%reset\nvar a = 2;", "%%ast\nprint(0);", "%%time\nprint(a);"))
    assert done.stdout == minilangs.session("minidart").run(done.script, cell=False).output == "2\n"


@pytest.mark.parametrize(
    ("name", "cells", "printed"),
    [
        ("minielixir", ["x = 5", "-1", "[x]", "puts(x)"], "5\n"),
        ("minielixir", ["puts(2 * 3 + 4)", "%set precedence = usual\nputs(2 * 3 + 4)"], "14\n10\n"),
        ("minielixir", ["%input A b", 'puts(read(""))', 'puts(read(""))'], "A b\ntyped\n"),
        ("minidart", ["var a = 1", "final var a = a + 1; print(a)", "a"], "2\n"),
        ("minidart", ["final var a = 1;", "var a = a + 1;", "a++; print(a);"], "3\n"),
        ("minidart", ["%%expect error\nvar a = 1; a / 0", "%%expect error\n'", "print(a);"], "1\n"),
        ("bpl", ["function f()\nbegin\nprint(x)\nend", "var x\nx = 3", "f()"], "3\n"),
        ("advcalc", ["%%compare precision\n1 / 3", "%%trace\n1 + 1"], "2\n"),
        ("le2", ["# %set let=wrong\nx = 2", "x * x", "%vars"], "4\n"),
    ],
)
def test_cells_keep_their_meaning(run, name, cells, printed):
    done = run(notebook(name, *cells), stdin="typed\n")
    assert (done.returncode, done.stdout) == (0, printed)


def test_an_error_stops_the_script_and_names_the_scripts_line(run):
    done = run(notebook("le2", "x = 2", "%reset\n\n1 +\nx", "7"))
    line = done.script.splitlines().index("x") + 1
    assert done.returncode == 1
    assert done.stdout == f"ERRO: linha {line}: variável não definida: x\n"


def test_a_wrong_option_is_refused(run):
    done = run(notebook("le2", "%set let=wrong\n1"))
    assert (done.returncode, done.stdout) == (2, "")
    assert "collateral" in done.stderr


def test_a_file_that_is_run_is_included(run, tmp_path):
    (tmp_path / "my lib.mexs").write_text("two = 2", encoding="utf-8")
    done = run(notebook("minielixir", '%run "my lib.mexs"\nputs(two)', "%run missing.mexs"))
    assert "two = 2" in done.script
    assert done.stdout == "2\n"
