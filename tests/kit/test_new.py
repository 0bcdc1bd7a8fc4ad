"""`minikernels new`."""

import json
import subprocess
import sys
import types
from pathlib import Path

import pytest

from minikernels import cli, kernelspec


@pytest.fixture(autouse=True)
def in_an_empty_folder(monkeypatch, tmp_path):
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.chdir(tmp_path)


def test_the_package_passes_its_own_test():
    assert cli.main(["new", "mini_go"]) == 0
    done = subprocess.run([sys.executable, "-m", "pytest"], cwd="mini_go", capture_output=True)
    assert b"2 passed" in done.stdout
    spec = json.loads(Path("mini_go/kernel.json").read_text(encoding="utf-8"))
    assert spec == kernelspec.kernel_json(types.SimpleNamespace(name="mini_go", title="mini_go"))


@pytest.mark.parametrize(
    "name", ["Mini", "mini-go", "../up", "", "9", "ção", "class", "json", "bpl", "python", "tests"]
)
def test_a_name_that_would_not_work_is_refused(name, capsys, tmp_path):
    assert cli.main(["new", name]) == 1
    assert f"`{name}`" in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


def test_an_existing_folder_is_left_alone(capsys):
    Path("mine").mkdir()
    assert cli.main(["new", "mine"]) == 1
    assert "Nothing was written" in capsys.readouterr().err
    assert list(Path("mine").iterdir()) == []
