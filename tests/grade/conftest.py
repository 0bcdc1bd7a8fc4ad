import csv
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest

from minikernels.grade import main
from tests.grade.handing_in import write
from tests.tools import need

CASES = {
    "sums": {"one.le2": "1 + 2", "one.out": "3", "two.le2": "2 * 3 + 4", "two.out": "10"},
    "division": {"down.le2": "(0 - 9) / 2", "down.out": "-5"},
}


@dataclass
class Graded:
    status: int
    out: str
    err: str
    folder: Path

    @property
    def rows(self):
        text = (self.folder / "grades.csv").read_text(encoding="utf-8-sig")
        table = csv.DictReader(text.splitlines(), delimiter=text[len("submission")])
        return {row["submission"]: row for row in table}

    def column(self, name):
        return {submission: row[name] for submission, row in self.rows.items()}

    def page(self, submission):
        return (self.folder / self.rows[submission]["page"]).read_text(encoding="utf-8")

    def log(self, submission):
        return (self.folder / self.rows[submission]["log"]).read_text(encoding="utf-8")


@pytest.fixture(autouse=True)
def english(monkeypatch):
    monkeypatch.setenv("LC_ALL", "C.UTF-8")


@pytest.fixture
def sandbox():
    if sys.platform != "linux":
        pytest.skip("bubblewrap needs Linux")
    return need("bwrap")


@pytest.fixture
def lua():
    return need("lua", "lua5.4")


@pytest.fixture
def call(capsys, tmp_path):
    """Add submissions to the folder `class`, and grade it, by default on three cases of LE2."""

    def grade(submissions, *words, cases=CASES, language="le2", folder="class"):
        write(tmp_path / "class", submissions)
        own = ["--cases", write(tmp_path / "cases", cases)] if cases else []
        words = [language, tmp_path / folder, "--out", tmp_path / "out", *own, *words]
        status = main(list(map(str, words)))
        return Graded(status, *capsys.readouterr(), tmp_path / "out")

    return grade


@pytest.fixture
def grade(call, sandbox):
    return call
