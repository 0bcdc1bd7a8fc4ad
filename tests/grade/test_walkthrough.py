"""The manual's way from a downloaded zip to a grade sheet."""

import re
import shlex
from pathlib import Path

from minikernels.cli import main
from tests.grade.handing_in import edited, interpreter, write, zipped
from tests.tools import need

PAGE = Path(__file__).parents[2] / "docs/grading.md"
SCORE = re.compile(r"[89]\.\d\d +\d+|/\d+")  # It moves a little when the suite grows.


def test_it_prints_what_the_manual_shows(sandbox, lua, tmp_path, monkeypatch, capsys):
    need("javac")
    work = {
        "Ana Luísa": interpreter("lua"),
        "Bruno": {"Main.java": "class Main { static void main(String[] a) {"},
        "Carla": interpreter("lua", "v1/") | interpreter("lua", "v2/"),
        "João da Conceição": edited(interpreter("lua"), "value // factor", "value / factor"),
    }
    download = {
        f"{name}_7_assignsubmission_file_/tp1.zip": zipped(files) for name, files in work.items()
    }
    monkeypatch.chdir(write(tmp_path, {"tp1.zip": zipped(download)}))
    steps = re.findall(
        r"^\$ minikernels (grade le2 .*?)\n(.*?)```", PAGE.read_text("utf-8"), re.M | re.S
    )
    assert len(steps) == 2
    for command, shown in steps:
        assert main(shlex.split(command)) == 0
        assert SCORE.sub("", capsys.readouterr().out) == SCORE.sub("", shown)
