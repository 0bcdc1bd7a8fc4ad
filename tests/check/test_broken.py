"""An interpreter that misbehaves fails that case alone, and nothing of it stays running."""

import json
import os
import signal
import subprocess
import sys
import time

import psutil
import pytest

posix = pytest.mark.skipif(os.name != "posix", reason="needs process groups and signals")

# Each "program" is Python, so that each case can go wrong in its own way.
RUN_IT = "import sys; exec(open(sys.argv[1]).read())"
SPAWN = """
import subprocess
child = subprocess.Popen([sys.executable, "-S", "-c", "import time; time.sleep(60)"], {how})
open({path!r}, "w").write(str(child.pid))
"""


def cases(folder, **programs):
    programs["fine"] = "print(1)"
    outputs = {f"{name}.out": "1\n" for name in programs}
    return folder({f"{name}.bpl": text for name, text in programs.items()} | outputs)


def is_gone(pid):
    try:
        process = psutil.Process(pid)
        for _ in range(200):
            if process.status() == psutil.STATUS_ZOMBIE:
                return True
            time.sleep(0.02)
    except psutil.NoSuchProcess:
        return True
    return False


@pytest.mark.parametrize(
    ("program", "problem"),
    [
        ("print(1, flush=True); import time; time.sleep(60)", "timeout"),
        ("import os, time; os.close(1); os.close(2); time.sleep(60)", "timeout"),
        ("while True: print('x' * 10000)", "flood"),
        ("while True: print('1\\n' * 10000, file=sys.stderr)", "flood"),
        ("print(input())", "output"),
        ("sys.stdout.buffer.write(bytes(range(256)))", "output"),
        pytest.param("import os; os.kill(os.getpid(), 9)", "crash", marks=posix),
        pytest.param("print(open('/dev/tty').read())", "output", marks=posix),
    ],
)
def test_one_case_fails(check, python, folder, program, problem):
    path = cases(folder, bad=program)
    limit = 2 if problem == "timeout" else 30
    checked = check("bpl", "--cases", path, "--timeout", limit, "--", *python(RUN_IT))
    assert (checked.status, checked.problems) == (1, {"mine/bad.bpl": problem})
    assert len(checked.out) < 12_000
    assert checked.out.replace("\n", "").replace("\t", "").isprintable()


@posix
@pytest.mark.parametrize(
    ("how", "then", "problem"),
    [
        ("", "print(1)", "children"),
        ("stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL", "print(1)", "children"),
        ("", "child.wait()", "timeout"),
    ],
)
def test_children_are_ended(check, python, folder, tmp_path, how, then, problem):
    pid = tmp_path / "pid"
    path = cases(folder, bad=SPAWN.format(how=how, path=str(pid)) + then)
    checked = check("bpl", "--cases", path, "--timeout", 3, "--", *python(RUN_IT))
    assert checked.problems == {"mine/bad.bpl": problem}
    assert is_gone(int(pid.read_text()))


@posix
def test_a_child_that_left_the_group_does_not_hold_the_checker(check, python, folder, tmp_path):
    pid = tmp_path / "pid"
    path = cases(folder, bad=SPAWN.format(how="start_new_session=True", path=str(pid)))
    try:
        checked = check("bpl", "--cases", path, "--", *python(RUN_IT))
    finally:
        os.kill(int(pid.read_text()), signal.SIGKILL)
    assert checked.problems == {"mine/bad.bpl": "children"}


@posix
def test_a_child_that_has_ended_is_no_fault(check, python, folder):
    path = cases(folder, tidy="import os\nif os.fork() == 0: os._exit(0)\nprint(1)")
    assert check("bpl", "--cases", path, "--", *python(RUN_IT)).status == 0


def test_a_long_input_need_not_be_read(check, python, folder):
    counts = "print(len(sys.stdin.read()) // 1000000)"
    path = cases(folder, reads=counts)
    folder({"fine.in": "x" * 1_000_000, "reads.in": "x" * 1_000_000})
    assert check("bpl", "--cases", path, "--", *python(RUN_IT)).status == 0


def test_cases_run_side_by_side(check, python, folder, tmp_path):
    meet = "import os, time\nopen({0!r}, 'w').close()\nwhile not os.path.exists({1!r}):"
    a, b = str(tmp_path / "a"), str(tmp_path / "b")
    wait = " time.sleep(0.01)\nprint(1)"
    path = cases(folder, a=meet.format(a, b) + wait, b=meet.format(b, a) + wait)
    assert check("bpl", "--cases", path, "--jobs", 2, "--", *python(RUN_IT)).status == 0


@posix
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM"])
def test_an_interrupt_ends_everything_and_reports_what_was_done(python, folder, tmp_path, name):
    pid = tmp_path / "pid"
    path = cases(folder, slow=SPAWN.format(how="", path=str(pid)) + "child.wait()")
    words = "check", "bpl", "--cases", path, "--jobs", "1", "--timeout", "60", "--json", "--"
    # A shell starts its background jobs, such as a test run, with SIGINT ignored.
    start = "import signal, runpy; signal.signal(2, signal.default_int_handler); "
    command = [sys.executable, "-c", start + "runpy.run_module('minikernels')", *words]
    pipe = subprocess.PIPE
    with subprocess.Popen([*command, *python(RUN_IT)], stdout=pipe, stderr=pipe) as checker:
        while checker.poll() is None and not (pid.exists() and pid.read_text()):
            time.sleep(0.02)
        checker.send_signal(signal.Signals[name])
        out, err = checker.communicate(timeout=30)
    report = json.loads(out)
    assert (checker.returncode, err) == (130, b"")
    assert (report["passed"], report["not_run"], report["counts"]["passed"]) == (False, 1, 1)
    assert is_gone(int(pid.read_text()))
