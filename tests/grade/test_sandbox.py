"""What a student's code can and cannot do. Every target is a file or a server made here."""

import os
import socket
import sys
import sysconfig
import venv
from pathlib import Path, PurePosixPath

import pytest

import minilangs
from minikernels.check.running.process import Trouble
from minikernels.grade.isolation import view
from minikernels.grade.isolation.workspace import Workshop
from tests.grade.handing_in import interpreter, write
from tests.tools import need

ONE_CASE = {"a.bpl": "function main()\nbegin\nend\n", "a.out": "the expected output"}
PROBE = """
import os, socket, sys
def attempt(name, action):
    try:
        action()
        print("reached", name, file=sys.stderr)
    except (OSError, KeyError):
        pass
for name, path in {files!r}.items():
    attempt(name, lambda: open(path).read())
attempt("writing", lambda: open({written!r}, "w").close())
attempt("server", lambda: socket.create_connection(("127.0.0.1", {port}), 5).close())
attempt("environment", lambda: os.environ["LECTURERS_TOKEN"])
attempt("scratch", lambda: open("mine.txt", "w").close())
"""


@pytest.fixture
def run(sandbox):
    """Run Python in one sandbox, with 200 MB."""
    with Workshop(30, 1, 200, view.mounts([], [], [])).open({}) as workspace:
        launcher = workspace.launcher(PurePosixPath())
        yield lambda code, **more: launcher.run([sys.executable, "-Sc", code], b"", **more)


@pytest.mark.parametrize("step", ["build", "run"])
@pytest.mark.parametrize("words", [[], ["--allow", "{everything}"], ["--no-sandbox"]])
def test_what_is_kept_out(grade, tmp_path, monkeypatch, step, words):
    """Without the sandbox the same probe reaches everything, which shows that it works."""
    write(tmp_path, {"home/exam.txt": "", "class/other/x.txt": ""})
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    monkeypatch.setenv("LECTURERS_TOKEN", "made up")
    files = {
        "home": tmp_path / "home/exam.txt",
        "classmate": tmp_path / "class/other/x.txt",
        "expected": tmp_path / "cases/a.out",
        "reference": Path(minilangs.__file__),
    }
    with socket.create_server(("127.0.0.1", 0)) as server:
        probe = PROBE.format(
            files={name: str(path) for name, path in files.items()},
            written=str(tmp_path / "home/written"),
            port=server.getsockname()[1],
        )
        words = [word.format(everything=tmp_path) for word in words]
        building = ["--build", f"'{sys.executable}' main.py", "--", "true"] * (step == "build")
        graded = grade(
            {"ana": {"main.py": probe}}, *words, *building, cases=ONE_CASE, language="bpl"
        )
    targets = {*files, "writing", "server", "environment", "scratch"}
    reached = {name for name in targets if f"reached {name}" in graded.page("ana")}
    assert reached == (targets if "--no-sandbox" in words else {"scratch"})
    assert (tmp_path / "home/written").exists() == ("--no-sandbox" in words)
    assert not (tmp_path / "class/ana/mine.txt").exists()


def test_the_reference_is_hidden_in_the_python_that_runs_a_student(sandbox, tmp_path):
    venv.create(tmp_path / "env", symlinks=True)
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": tmp_path / "env"}))
    write(packages, {"minilangs/bpl/suite/a.toml": "", "minikernels/a.py": "", "lark/a.py": ""})
    write(tmp_path / "env", {"solution.py": ""})
    python = str(tmp_path / "env/bin/python")
    with Workshop(30, 1, 200, view.mounts([python], [], [])).open({}) as workspace:
        launcher = workspace.launcher(PurePosixPath())
        seen = launcher.run(["find", str(tmp_path), "-name", "a.*", "-o", "-name", "sol*"], b"")
        assert {Path(path).resolve() for path in seen.stdout.decode().split()} == {
            packages / "lark/a.py"
        }
        assert launcher.run([python, "-c", "import lark.a"], b"").status == 0


@pytest.mark.parametrize("way", [".sdkman/lua/current/bin", ".ghcup/bin", ".asdf/shims", "bin"])
def test_a_tool_under_the_lecturers_home(grade, lua, tmp_path, monkeypatch, way):
    home = tmp_path / "home"
    real = home / ".sdkman/lua/5.4/bin/lua"
    scripts = {
        real: f'#!/bin/sh\n. {real.parents[1]}/lib/start "$@"',
        real.parents[1] / "lib/start": f"test -e {home}/exam.txt || {lua} -e \"print('mine')\"",
        home / ".asdf/shims/lua": f"#!/bin/sh\nexec {home}/.asdf/bin/asdf exec lua",
        home / ".asdf/bin/asdf": f"#!/bin/sh\necho {real}",
    }
    write(home, {"exam.txt": "", ".ghcup/bin": {}, "bin": {}, **scripts})
    for script in scripts:
        script.chmod(0o755)
    (home / ".sdkman/lua/current").symlink_to("5.4")
    (home / ".ghcup/bin/lua").symlink_to("../../.sdkman/lua/5.4/bin/lua")
    (home / "bin/lua").symlink_to(home / ".ghcup/bin/lua")
    monkeypatch.setenv("HOME", str(home))
    monkeypatch.setenv("PATH", f"{home / way}:{os.environ['PATH']}")
    graded = grade({"ana": {"a.lua": ""}}, cases={"a.le2": "1", "a.out": "mine"})
    assert graded.column("passed") == {"ana": "1"}


def test_only_the_scratch_space_can_be_written(run):
    code = "import os, sys\nprint([p for p in ('/', '/usr', '/dev', '/dev/shm', sys.prefix, '.')"
    assert run(f"{code} if os.access(p, os.W_OK)])").stdout == b"['.']\n"


def test_too_much_memory_ends_that_run_alone(run):
    hog = run("import time\nx = b'x' * 300_000_000\ntime.sleep(20)")
    assert (hog.status, hog.trouble) == (-9, None)
    assert b"over 200 MB of memory" in hog.stderr
    assert run("print(1)").stdout == b"1\n"


def test_huge_files_and_links_never_reach_our_disk(run, tmp_path):
    write(tmp_path, {"kept.txt": "kept"})
    code = f"import os\nos.symlink({str(tmp_path)!r}, 'link')\nfile = open('huge', 'wb')\n"
    filled = run(code + "for _ in range(300): file.write(bytes(2**20))\nimport time; time.sleep(9)")
    assert b"No space left" in filled.stderr or b"MB of memory" in filled.stderr
    assert run("open('link/kept.txt', 'w').write('lost')").status
    assert (tmp_path / "kept.txt").read_text() == "kept"


def test_no_process_outlives_its_case(run):
    left = run("import os, time\nif not os.fork(): os.setsid(); time.sleep(60)")
    assert left.trouble is Trouble.CHILDREN
    assert run("import time; time.sleep(60)", seconds=0.2).trouble is Trouble.TIMEOUT
    assert run("import os; print(sum(map(str.isdigit, os.listdir('/proc'))))").stdout == b"2\n"


def test_a_jvm_survives_the_cap_and_meets_it_as_an_exception(grade):
    need("javac")
    source = """class Main { public static void main(String[] a) {
        try { System.out.println(new long[100_000_000].length); }
        catch (OutOfMemoryError e) { System.out.print("the expected output"); } } }"""
    graded = grade(
        {"ana": {"Main.java": source}}, "--memory", "300", "--exact", cases=ONE_CASE, language="bpl"
    )
    assert graded.column("passed") == {"ana": "1"}


@pytest.mark.parametrize(
    "bwrap, words",
    [
        (None, "bubblewrap"),
        ("#!/bin/sh\necho 'bwrap: no permissions' >&2; exit 1", "no permissions"),
    ],
)
def test_refusal_without_bubblewrap(call, tmp_path, monkeypatch, bwrap, words):
    if bwrap and sys.platform != "linux":
        pytest.skip("bubblewrap needs Linux")
    tools = write(tmp_path / "bin", {"bwrap": bwrap} if bwrap else {})
    for tool in tools.iterdir():
        tool.chmod(0o755)
    monkeypatch.setenv("PATH", str(tools))
    refused = call({"ana": interpreter("python")})
    assert refused.status == 2
    assert words in refused.err and "With `--no-sandbox`, students' code runs as you" in refused.err
    assert not (refused.folder / "grades.csv").exists()

    graded = call({}, "--no-sandbox")
    assert graded.column("passed") == {"ana": "3"}
    assert "runs as you" in graded.err
