import json
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest

import minilangs
from minikernels.check import main


@dataclass
class Checked:
    status: int
    out: str
    err: str
    report: dict | None

    @property
    def prose(self):
        """The report on one line, wherever its paragraphs were wrapped."""
        return " ".join(self.out.split())

    @property
    def problems(self):
        return {case["id"]: case["problem"] for case in self.report["cases"] if case["problem"]}


@pytest.fixture(scope="session")
def bytecode(tmp_path_factory):
    return tmp_path_factory.mktemp("bytecode")


@pytest.fixture(autouse=True)
def surroundings(monkeypatch, bytecode):
    """English reports; and Pythons that start quickly, as the checker starts hundreds."""
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
    monkeypatch.setenv("PYTHONPYCACHEPREFIX", str(bytecode))
    monkeypatch.chdir(Path(__file__).parents[2])


@pytest.fixture
def check(capsys, tmp_path):
    """Call the checker, and give its status, what it printed, and its JSON report."""

    def call(*words):
        path = tmp_path / "report.json"
        path.unlink(missing_ok=True)
        status = main(["--json", str(path), *map(str, words)])
        report = json.loads(path.read_text(encoding="utf-8")) if path.exists() else None
        return Checked(status, *capsys.readouterr(), report)

    return call


@pytest.fixture
def python():
    """Give the command that runs some Python code."""
    return lambda code: [sys.executable, "-S", "-c", code]


@pytest.fixture
def reference(python, monkeypatch):
    """Give the command of one of the project's own interpreters."""
    start = "import sys; from minilangs.commands import {0}; sys.exit({0}())"
    # Skipping `site` shortens each of many hundred starts.
    monkeypatch.setenv("PYTHONPATH", str(Path(minilangs.__file__).parents[1]))
    return lambda command: python(start.format(command))


@pytest.fixture
def folder(tmp_path):
    """Make a lecturer's folder, named `mine`, from file names and contents."""

    def make(contents):
        for name, data in contents.items():
            path = tmp_path / "mine" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data if isinstance(data, bytes) else data.encode())
        return tmp_path / "mine"

    return make
