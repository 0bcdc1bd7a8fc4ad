"""What only Windows does: how it finds a command, and how one crashes."""

import os
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")

CASE = "le2", "--only", "arithmetic/integer"


@pytest.fixture
def on_path(tmp_path, monkeypatch):
    folder = tmp_path / "my tools"
    folder.mkdir()
    monkeypatch.setenv("PATH", f"{folder}{os.pathsep}{os.environ['PATH']}")
    return folder


@pytest.mark.parametrize("name", ["tool", "python"])
def test_a_command_is_found_on_the_path_as_a_prompt_finds_it(check, on_path, name):
    (on_path / f"{name}.cmd").write_text("@type %2\n")
    assert check(*CASE, "--", name, "a&b").status == 0


def test_an_access_violation_is_no_sign_of_an_error(check, python):
    crash = python("import ctypes; ctypes.windll.kernel32.ExitProcess(0xC0000005)")
    checked = check("le2", "--only", "arithmetic/divide-by-zero", "--", *crash)
    assert list(checked.problems.values()) == ["crash"]
    assert "0xC0000005" in checked.out


def test_ctrl_c_does_not_reach_the_command(check, python, monkeypatch):
    import subprocess

    flags, start = [], subprocess.Popen
    monkeypatch.setattr(
        subprocess, "Popen", lambda *a, **k: flags.append(k["creationflags"]) or start(*a, **k)
    )
    assert check(*CASE, "--", *python("print(81)")).status == 0
    assert flags == [subprocess.CREATE_NEW_PROCESS_GROUP]
