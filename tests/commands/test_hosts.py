"""The interpreters inside another program: one that forks, has threads, or lacks part of Python."""

import ctypes
import os
import subprocess
import sys
import threading
import warnings
from types import SimpleNamespace

import pytest

import minilangs
from minilangs.system import memory

# A limit of 100 MB keeps these quick. Without one, the loop ends by itself, at about 1,200 MB.
HOST = """
import os, sys, minilangs
from minilangs.common import limits
limits.MEMORY = limits.MEMORY._replace(most=100)

def runaway():
    session = minilangs.session("minidart", locale="en")
    error = session.run('''var l = [], s = 'a', i = 0; while (i++ < 11) s = s + s;
        while (i++ < 300000) l = [l, s + s];''').error
    assert error and "100 MB" in error.explanation, error
    assert session.run("l = 0; 1 + 1").value == "2"
"""
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX")


def host(script, first=""):
    words = [sys.executable, "-c", f"{first}\n{HOST}\n{script}"]
    done = subprocess.run(words, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stderr
    return done


def test_a_runaway_is_stopped():
    host("runaway()")


@posix
def test_without_ctypes():
    host("runaway(); assert not sys.gettrace()", "import sys; sys.modules['_ctypes'] = None")


@pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")
def test_without_ctypes_windows_says_that_there_is_no_limit():
    done = host("minilangs.run('le2', '1 + 1')", "import sys; sys.modules['_ctypes'] = None")
    assert done.stderr.count("RuntimeWarning: Without ctypes") == 1


def test_without_threads():
    first = "import _thread\ndef refuse(*_): raise RuntimeError\n_thread.start_new_thread = refuse"
    host("runaway()", first)


@posix
@pytest.mark.parametrize(
    "fork",
    [
        "minilangs.run('le2', '1'); child = os.fork()",
        "import threading; reading = threading.Barrier(2)\n"
        "other = minilangs.session('minidart', read=lambda _: [reading.wait(), reading.wait()])\n"
        "threading.Thread(target=other.run, args=['read(1)'], daemon=True).start()\n"
        "reading.wait(); child = os.fork(); assert child or sys.getrecursionlimit() == 1000",
    ],
    ids=["just after a run", "during another thread's"],
)
def test_in_a_forked_child(fork):
    host(f"{fork}\nsys.exit(os.wait()[1] != 0) if child else runaway()")


def test_where_only_the_peak_is_known_each_runaway_gets_no_new_allowance(monkeypatch):
    system = SimpleNamespace(peak=50)
    monkeypatch.setattr(memory, "resident_bytes", lambda: None)
    monkeypatch.setattr(memory, "_peak_bytes", lambda: system.peak << 20)
    monkeypatch.setattr(memory.Growth, "_first_peak", sys.maxsize)

    def runaway():
        growth = memory.Growth(800 << 20)
        while not growth.is_too_much():
            system.peak += 1
        return system.peak

    assert [runaway(), runaway(), runaway()] == [851, 868, 885]


def test_macos_is_asked_for_its_footprint():
    def proc_pid_rusage(process, flavour, record):
        assert (process, flavour, ctypes.sizeof(record)) == (os.getpid(), 0, 96)
        ctypes.c_uint64.from_buffer(record, 72).value = 12_345
        return 0

    system = SimpleNamespace(proc_pid_rusage=proc_pid_rusage)
    mac = SimpleNamespace(c_size_t=ctypes.c_uint64, CDLL=lambda _: system)
    assert memory._from_c("darwin", mac) == 12_345


def test_threaded_sessions_leave_the_host_as_it_was():
    def work():
        values.extend(minilangs.run("minielixir", f"{n} + 1").value for n in range(50))

    values, threads = [], [threading.Thread(target=work) for _ in range(4)]
    before = warnings.filters[:], sys.getrecursionlimit(), sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
    finally:
        sys.setswitchinterval(before[2])
    assert (warnings.filters, sys.getrecursionlimit()) == before[:2]
    assert sorted(map(int, values)) == sorted(4 * [*range(1, 51)])


def test_a_run_does_not_lower_the_call_depth_of_one_that_overlaps_it():
    def write(text):
        depths.append(sys.getrecursionlimit())
        minilangs.run("minielixir", "1", engine="compiler")
        depths.append(sys.getrecursionlimit())

    depths = []
    minilangs.session("minielixir", write=write, engine="evaluator").run("puts(1)")
    assert len(depths) >= 2 and len(set(depths)) == 1
