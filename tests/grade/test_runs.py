"""Wrong calls, second runs and interrupts."""

import shutil
import signal
import subprocess
import sys
import time

import psutil
import pytest

from minikernels.grade import main
from tests.grade.handing_in import edited, interpreter, write


def unchanged(graded):
    return int(graded.out.partition("Unchanged since the last run: ")[2].partition(".")[0])


def test_a_second_run_grades_only_what_changed(grade, lua, tmp_path):
    wrong = edited(interpreter("lua"), "value * ", "value + ")
    first = grade({"ana": wrong, "bia": wrong, "caio": wrong})
    page, gone = first.page("bia"), first.folder / first.rows["caio"]["page"]
    shutil.rmtree(tmp_path / "class/caio")

    second = grade({"ana": interpreter("lua"), "bia": wrong})
    assert (unchanged(second), second.column("passed")) == (1, {"ana": "3", "bia": "2"})
    assert second.page("bia") == page
    assert not gone.exists()

    assert unchanged(grade({}, "--weight", "sums=2", "--scale", "100", "--set", "locale=en")) == 2
    assert "Sem mudança desde a última execução: 2." in grade({}, "--set", "locale=pt").out
    write(tmp_path / "cases", {"sums/more.le2": "5", "sums/more.out": "5"})
    assert unchanged(grade({})) == 0
    assert unchanged(grade({}, "--exact")) == 0


@pytest.mark.parametrize("text", ["", "[]", '{"findings": [], "status": "of a later release"}'])
def test_a_record_that_cannot_be_read_is_made_again(grade, lua, text):
    [record] = grade({"ana": interpreter("lua")}).folder.glob(".records/*.json")
    record.write_text(text)
    graded = grade({})
    assert (unchanged(graded), graded.column("passed")) == (0, {"ana": "3"})


def test_an_interrupted_run_leaves_nothing_running_and_resumes(grade, lua, tmp_path):
    write(
        tmp_path / "class", {"a": interpreter("lua"), "b": {"slow.lua": "os.execute('sleep 99')"}}
    )
    words = ["--timeout", "99", "--only", "scope", "--jobs", "1"]
    start = "import sys; from minikernels.cli import main; sys.exit(main())"
    command = [sys.executable, "-c", start, "grade", "le2", "class", "--out", "out", *words]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as grading:
        deadline, children = time.monotonic() + 60, []
        while not any(child.info["name"] == "sleep" for child in children):
            assert time.monotonic() < deadline and grading.poll() is None
            time.sleep(0.1)
            family = psutil.Process(grading.pid).children(recursive=True)
            children = [each for each in psutil.process_iter(["name"]) if each in family]
        grading.send_signal(signal.SIGTERM)
        assert "Not graded yet" in grading.communicate(timeout=60)[0]
    assert grading.returncode == 130
    assert not any(child.is_running() for child in children)

    graded = grade({"b": {"slow.lua": "error()"}}, *words, cases=None)
    assert (graded.status, unchanged(graded), graded.rows["a"]["grade"]) == (0, 1, "10.00")


@pytest.mark.parametrize(
    "words, said",
    [
        ("", "Name one language"),
        ("le2 class", "--out DIR"),
        ("le2 nowhere --out out", "There is no `nowhere`"),
        ("le2 notes.txt --out out", "neither a folder nor a zip"),
        ("le2 class/ana --out out", "holds no submissions"),
        ("le2 class --out class", "among the submissions"),
        ("le2 class --out class/ana", "among the submissions"),
        ("le2 class --out class/ana/out", "among the submissions"),
        ("le2 class --out site", "did not write it"),
        ("le2 class --out notes.txt", "The system refused"),
        ("le2 class --out out --weight scope", "FEATURE=N"),
        ("le2 class --out out --weight scope=nan", "FEATURE=N"),
        ("le2 class --out out --weight loops=2", "arithmetic, grouping"),
        ("le2 class --out out --only scope --weight scope=0", "more than 0"),
        ("le2 class --out out --only laziness/unused-name", "No case that counts"),
        ("le2 class --out out --main bia=a.lua", "no such submission"),
        ("le2 class --out out --set speed=3", "speed"),
        ("le2 class --out out --memory 0", "`--memory` takes a number"),
        ("le2 class --out out --json", "The call is wrong"),
        ("le2 class --out out --stdin -- lua {}", "cannot go with `--stdin`"),
    ],
)
def test_wrong_calls(tmp_path, monkeypatch, capsys, words, said):
    monkeypatch.chdir(
        write(tmp_path, {"class/ana/a.lua": "", "notes.txt": "", "site/index.html": ""})
    )
    assert main(["--no-sandbox", *words.split()]) == 2
    assert said in capsys.readouterr().err


def test_the_results_may_lie_beside_the_submissions(sandbox, lua, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(write(tmp_path, {"ana": interpreter("lua")}))
    for _ in range(2):
        assert main(["le2", ".", "--out", "grades", "--only", "scope"]) == 0
        assert "Submissions: 1." in capsys.readouterr().out
