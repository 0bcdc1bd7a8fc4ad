"""What `minikernels site` publishes and what it refuses, short of a browser."""

import io
import json
import os
import re
import shutil
import sys
import zipfile
from pathlib import Path

import nbformat
import pytest
from nbformat import v4
from nbformat.sign import NotebookNotary

from lexers.labextension import build
from minikernels import cli
from minikernels.site import command, destination, lite, packages, pyodide
from minilangs import registry

ROOT = Path(__file__).parents[2]


@pytest.fixture(autouse=True)
def alone(monkeypatch, tmp_path):
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path / "jupyter"))
    monkeypatch.chdir(tmp_path)
    Path("course").mkdir()


@pytest.fixture
def site(monkeypatch, capsys, runtime):
    """Run the command, less JupyterLite's own slow build. Give its status and its complaints."""

    def only_files(scratch, files, languages, settings):
        for file in files:
            write(scratch / "site" / "files" / file.path, file.data)
        return scratch / "site"

    monkeypatch.setattr(lite, "build", only_files)
    monkeypatch.setattr("minikernels.site.assembly._packed", lambda name, data: b"")

    def run(*arguments):
        status = cli.main(["site", "--out", "out", "--runtime", str(runtime), *arguments])
        return status, capsys.readouterr().err

    return run


def write(path, data=b"1"):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_bytes(data)


def notebook(*cells, kernel="le2"):
    spec = {"name": kernel, "display_name": kernel}
    return nbformat.writes(v4.new_notebook(cells=cells, metadata={"kernelspec": spec})).encode()


def published():
    files = Path("out/files")
    return sorted(path.relative_to(files).as_posix() for path in files.rglob("*.*"))


def test_the_extension_is_made_from_todays_sources():
    advice = "stale: run `python lexers/labextension/build.py kernels/minikernels/site/extension`"
    assert build.is_fresh(lite.EXTENSION), advice


def test_by_default_it_publishes_our_handouts_without_their_answers(site):
    assert site() == (0, "")
    assert {"en/00-start.ipynb", "pt/00-start.ipynb", "examples/bpl/gcd.bpl"} < set(published())
    assert not [name for name in published() if "nbgrader" in name]
    assert b"output_type" not in Path("out/files/en/01-le2-tour.ipynb").read_bytes()
    english, portuguese = re.findall(
        r"(?s)<main.*?</main>", Path("out/index.html").read_text("utf-8")
    )
    assert "path=en/01" in english and "path=pt/" not in english
    assert "path=pt/01" in portuguese and "path=en/" not in portuguese
    notices = Path("out/NOTICES.txt").read_text("utf-8")
    for part in ("Mozilla Public License", "Python Software Foundation", "Redistribution and use"):
        assert part in notices


def test_hidden_files_and_other_folders_are_left_out(site):
    kept = ["a.le2", "build/Untitled.ipynb", "lib/figura 1.png"]
    left = [".env", ".git/config", "x/.ipynb_checkpoints/a.ipynb", "a.le2~", "venv/pyvenv.cfg"]
    for name in [*kept, *left, "__MACOSX/a.le2"]:
        write(f"course/{name}", notebook() if name.endswith(".ipynb") else b"1")
    for _ in range(2):  # The second time, the first site lies in the folder.
        assert site("course", "--out", "course/out") == (0, "")
    shutil.move("course/out", "out")
    assert published() == kept


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such names, and guards its links")
def test_what_must_not_or_cannot_be_served_is_named_and_left_out(site):
    for name in ("a.le2", "C#.le2", "gradebook.db", ".key", "../secret.txt"):
        write(f"course/{name}")
    links = {"b.le2": "a.le2", "leak.txt": "../secret.txt", "key.txt": ".key", "loop": "."}
    for name, target in links.items():
        Path("course", name).symlink_to(target)
    status, said = site("course")
    assert (status, published()) == (0, ["a.le2", "b.le2"])
    named = re.findall(r"course/(\S+) is left out", said)
    assert sorted(named) == ["C#.le2", "gradebook.db", "key.txt", "leak.txt", "loop"]


def test_files_are_published_as_a_browser_needs_them(site):
    write("course/ac\u0327a\u0303o.mexs", 'puts("ação")'.encode("cp1252"))
    write("course/bom.ipynb", b"\xef\xbb\xbf" + notebook(v4.new_markdown_cell("# <b>A & B</b>")))
    write("course/aula 10.ipynb", notebook(kernel="python3"))
    write("course/aula 2.ipynb", notebook())
    status, said = site("course")
    assert status == 0 and "aula 10.ipynb needs the kernel `python3`" in said
    assert Path("out/files/ação.mexs").read_text("utf-8") == 'puts("ação")'
    page = Path("out/index.html").read_text("utf-8")
    titles = re.findall(r'notebooks/index[^>]*locale=en">(.*?)</a>', page)
    assert titles == ["aula 2", "aula 10", "&lt;b&gt;A &amp; B&lt;/b&gt;"]
    assert "path=aula%202.ipynb" in page


def test_saved_scripts_run_only_where_the_lecturers_own_jupyter_would_run_them(site):
    for name in ("mine", "theirs"):
        output = v4.new_output("display_data", {"text/html": f"<script>{name}</script>"})
        cell = v4.new_code_cell("1", outputs=[output], metadata={"trusted": True})
        write(f"course/{name}.ipynb", notebook(cell))
    with NotebookNotary() as notary:
        notary.sign(nbformat.read("course/mine.ipynb", 4))
    assert site("course") == (0, "")
    for name, trusted in (("mine", True), ("theirs", False)):
        (cell,) = json.loads(Path(f"out/files/{name}.ipynb").read_bytes())["cells"]
        assert cell["outputs"] and cell["metadata"]["trusted"] is trusted


def test_it_warns_of_solutions_and_hidden_tests_but_not_of_the_students_version(site):
    shutil.copytree(ROOT / "examples/nbgrader/source", "course/source")
    cells = {
        "whole": v4.new_code_cell("6 * 7", metadata={"nbgrader": {"solution": True}}),
        "tests": v4.new_code_cell("// BEGIN HIDDEN TESTS\n1\n// END HIDDEN TESTS"),
        "ok": v4.new_code_cell("???", metadata={"nbgrader": {"solution": True, "checksum": "1"}}),
    }
    for name, cell in cells.items():
        write(f"course/{name}.ipynb", notebook(cell))
    status, said = site("course")
    warned = re.findall(r"(\w+)\.ipynb has nbgrader's solutions", said)
    assert (status, sorted(warned)) == (0, sorted(["whole", "tests", *registry.NAMES]))


def test_every_broken_notebook_is_named_and_nothing_is_written(site):
    broken = [b"", notebook()[:-9], b"[]", b"{}", b'{"nbformat": 4, "cells": [1]}', b"\xff\0\1"]
    broken.append(notebook(v4.new_code_cell("1")).replace(b'"code"', b'"coda"'))
    for number, data in enumerate(broken):
        write(f"course/{number}.ipynb", data)
    status, said = site("course")
    assert status == 1 and not Path("out").exists()
    assert re.findall(r"(\d)\.ipynb is broken", said) == list("0123456")


def test_a_missing_or_empty_folder_is_refused(site):
    assert site("nowhere") == (1, "minikernels: There is no folder nowhere.\n")
    assert site("course") == (1, "minikernels: course has no notebook or program.\n")


@pytest.mark.parametrize("mine", ["out", "out/index.html", f"out/{destination.MANIFEST}"])
def test_it_leaves_alone_what_it_did_not_make(site, mine):
    write(mine, b'{"files": ["../course"]}')
    status, said = site()
    assert status == 1 and "this command did not make it" in said
    assert Path(mine).read_bytes() == b'{"files": ["../course"]}'
    assert len([path for path in Path().rglob("*") if path.is_file()]) == 1


def test_a_new_version_replaces_only_the_old_one(site):
    write("course/old/a.le2")
    assert site("course") == (0, "")
    write("out/CNAME")
    write("out/.git/HEAD")
    shutil.move("course/old", "course/new")
    assert site("course") == (0, "")
    assert published() == ["new/a.le2"] and not Path("out/files/old").exists()
    assert Path("out/CNAME").exists() and Path("out/.git/HEAD").exists()

    write("out/files/b.le2", b"mine")
    write("course/b.le2")
    assert "is in the site's way" in site("course")[1]
    assert Path("out/files/b.le2").read_bytes() == b"mine"
    assert "cannot be inside" in site("out/files")[1]


def test_a_missing_extra_is_named(site, monkeypatch):
    monkeypatch.setattr(command, "find_spec", lambda name: name != "jupyterlite_core")
    status, said = site()
    assert status == 1 and "missing: jupyterlite_core" in said and "[site]" in said


def test_a_runtime_may_be_unpacked_and_must_be_the_right_one(site, runtime):
    for name, data in pyodide.from_path(runtime).items():
        write(f"package/{name}", data)
    assert site("--runtime", "package") == (0, "")
    write("package/pyodide.js")
    write("other.tgz")
    for wrong in ("package", "other.tgz"):
        status, said = site("--runtime", wrong)
        assert status == 1 and "SHA-256" in said
    assert "Pyodide 0.27.8 is not at course" in site("--runtime", "course")[1]


@pytest.fixture
def npm(monkeypatch, tmp_path):
    """Put a Python script in npm's place, with an empty cache."""
    monkeypatch.setattr(pyodide, "cached_archive", lambda: tmp_path / "cache" / pyodide.ARCHIVE)
    monkeypatch.setenv("PATH", "")
    return lambda script: monkeypatch.setattr(pyodide, "_BUNDLED_NPM", script)


def test_a_fetch_is_kept_and_a_damaged_cache_is_filled_again(npm, runtime):
    npm(f"import shutil; shutil.copy({str(runtime)!r}, '.')")
    write(pyodide.cached_archive(), b"cut short")
    fetches = []
    assert pyodide.fetched(fetches.append) == pyodide.fetched(fetches.append)
    assert len(fetches) == 1


@pytest.mark.parametrize(
    ("script", "why"),
    [
        ("raise SystemExit('npm error code ENOTFOUND')", "ENOTFOUND"),
        (f"import pathlib; pathlib.Path({pyodide.ARCHIVE!r}).write_text('other')", "SHA-256"),
    ],
)
def test_a_failed_fetch_says_why_and_what_to_do(npm, capsys, script, why):
    npm(script)
    assert cli.main(["site", "--out", "out"]) == 1
    said = capsys.readouterr().err
    assert why in said and "--runtime" in said
    assert not pyodide.cached_archive().exists() and not Path("out").exists()


def test_an_outside_language_brings_what_it_imports_or_is_left_out(monkeypatch, tmp_path):
    for name, library in (("plain", "helper_library"), ("binary", "fast_library")):
        source = (
            f"import dataclasses, {library}\nfrom minilangs.le2 import LANGUAGE\n"
            f"names = dict(name={name!r}, command={name!r}, extension='.{name}')\n"
            "LANGUAGE = dataclasses.replace(LANGUAGE, **names)"
        )
        write(f"{name}_language.py", source.encode())
        write(f"{library}/__init__.py")
        write(f"{name}-1.dist-info/METADATA", f"Name: {name}\nVersion: 1".encode())
        offer = f"[{registry.GROUP}]\n{name} = {name}_language:LANGUAGE"
        write(f"{name}-1.dist-info/entry_points.txt", offer.encode())
    write("fast_library/core.so")
    monkeypatch.syspath_prepend(tmp_path)
    warnings = []
    try:
        code = packages.gather(warnings.append)
    finally:
        for name in ("plain_language", "binary_language", "helper_library", "fast_library"):
            sys.modules.pop(name, None)
    assert [language.name for language in code.languages] == [*registry.NAMES, "plain"]
    assert ["fast_library/core.so" in warning.en for warning in warnings] == [True]
    names = zipfile.ZipFile(io.BytesIO(code.archive)).namelist()
    tops = {name.partition("/")[0] for name in names} - {"minilangs", "minikernels"}
    assert tops == {"plain_language.py", "helper_library", "plain-1.dist-info"}
