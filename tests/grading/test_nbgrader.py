"""The example course, put through the real nbgrader's commands."""

import csv
import json
import os
import shutil
import subprocess
import sys
import sysconfig
from importlib.util import find_spec
from pathlib import Path

import pytest

from minilangs.registry import NAMES

pytestmark = [
    pytest.mark.skipif(not find_spec("nbgrader"), reason="nbgrader is not installed"),
    pytest.mark.xdist_group("grading"),  # so that one worker grades the course
]

EXAMPLE = Path(__file__).parents[2] / "examples" / "nbgrader"
# What each student types in place of the stub. The right ones are not the lecturer's own.
RIGHT = {
    "le2": "minutes = total - total / 60 * 60, hours = (total - minutes) / 60",
    "advcalc": "if x > high then high else if x > low then x else low",
    "bpl": "ret = a - b\nif ret < 0 then\nret = 0\nfi",
    "minielixir": "length(list) - length(list -- [x])",
    "minidart": "var m, curved = [];\nfor (m in marks) curved = curved + [m + 1];",
}
# Each of these passes the test that is shown, and fails the hidden one.
WRONG = {
    "le2": "hours = 0, minutes = total",
    "advcalc": "high",
    "bpl": "ret = a - b",
    "minielixir": "1",
    "minidart": "var curved = marks, i;\nfor (i in [0, 1, 2]) curved[i]++;",
}
SCORES = """
import json
from nbgrader.api import Gradebook
with Gradebook("sqlite:///gradebook.db") as book:
    print(json.dumps([
        [handed.student.id, notebook.name, grade.name, grade.score]
        for handed in book.assignment_submissions("warmup")
        for notebook in handed.notebooks for grade in notebook.grades
    ]))
"""


def python(course, *arguments):
    home = {f"JUPYTER_{kind}_DIR": str(course.parent / kind) for kind in ("CONFIG", "DATA")}
    path = os.pathsep.join([sysconfig.get_path("scripts"), *os.get_exec_path()])  # for alembic
    return subprocess.run(
        [sys.executable, *arguments],
        cwd=course,
        env={**os.environ, **home, "PATH": path, "LC_ALL": "C.UTF-8"},
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )


def nbgrader(course, *arguments):
    done = python(course, "-m", "nbgrader", *arguments)
    assert done.returncode == 0, done.stderr


def read(path):
    return json.loads(path.read_text(encoding="utf-8"))


def cell(notebook, name):
    return next(c for c in notebook["cells"] if c["metadata"]["nbgrader"]["grade_id"] == name)


def hand_in(course, student, answers):
    folder = course / "submitted" / student / "warmup"
    shutil.copytree(course / "release" / "warmup", folder)
    for language, answer in answers.items():
        notebook = read(folder / f"{language}.ipynb")
        lines = cell(notebook, "answer")["source"]
        lines[:] = [f"{answer}\n" if "???" in line else line for line in lines]
        (folder / f"{language}.ipynb").write_text(json.dumps(notebook), encoding="utf-8")


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("grading") / "course"
    shutil.copytree(EXAMPLE, folder)
    nbgrader(folder, "generate_assignment", "warmup")
    return folder


@pytest.fixture(scope="module")
def scores(course):
    for student, answers in {"right": RIGHT, "wrong": WRONG, "blank": {}}.items():
        hand_in(course, student, answers)
    nbgrader(course, "autograde", "warmup")
    return {tuple(key): score for *key, score in json.loads(python(course, "-c", SCORES).stdout)}


@pytest.mark.parametrize("language", NAMES)
def test_the_release_has_a_stub_and_no_solution_or_hidden_test(course, language):
    source = read(course / "source" / "warmup" / f"{language}.ipynb")
    release = read(course / "release" / "warmup" / f"{language}.ipynb")
    released = {line.strip() for each in release["cells"] for line in each["source"]}
    for name in ("answer", "hidden"):
        lines = [line.strip() for line in cell(source, name)["source"]]
        first, last = (n for n, line in enumerate(lines) if "BEGIN " in line or "END " in line)
        assert last > first + 1
        assert released.isdisjoint(lines[first : last + 1])
    assert sum("???" in line for line in cell(release, "answer")["source"]) == 1
    assert cell(release, "shown")["source"] == cell(source, "shown")["source"]


@pytest.mark.parametrize("language", NAMES)
@pytest.mark.parametrize(
    ("student", "shown", "hidden"), [("right", 1, 2), ("wrong", 1, 0), ("blank", 0, 0)]
)
def test_scores(scores, language, student, shown, hidden):
    assert [scores[student, language, test] for test in ("shown", "hidden")] == [shown, hidden]


def test_the_totals_are_exported(course, scores):
    nbgrader(course, "export")
    rows = csv.DictReader((course / "grades.csv").read_text(encoding="utf-8").splitlines())
    totals = {row["student_id"]: float(row["score"]) for row in rows}
    assert totals == {"right": 15, "wrong": 5, "blank": 0}


def test_feedback_shows_the_difference(course, scores):
    nbgrader(course, "generate_feedback", "warmup", "--student=wrong", "--notebook=bpl")
    page = (course / "feedback" / "wrong" / "warmup" / "bpl.html").read_text(encoding="utf-8")
    assert "expected: 0" in page
    assert "got: -5" in page


def test_an_assignment_with_a_test_that_cannot_grade_is_not_generated(tmp_path):
    course = shutil.copytree(EXAMPLE, tmp_path / "course")
    path = course / "source" / "warmup" / "minidart.ipynb"
    notebook = read(path)
    cell(notebook, "shown")["source"] = "assert(curved[0] == 7);"
    path.write_text(json.dumps(notebook), encoding="utf-8")
    done = python(course, "-m", "nbgrader", "generate_assignment", "warmup")
    assert done.returncode != 0
    assert "The test `shown` cannot grade. It has no `%%expect`" in done.stderr
    assert not (course / "release" / "warmup").exists()
