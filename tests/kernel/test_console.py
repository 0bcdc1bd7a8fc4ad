"""Typing into `jupyter console`, on a pseudo-terminal."""

import os
import shutil
import sys

import pytest

from tests.kernel.client import SPECS, TIMEOUT

pytestmark = [
    pytest.mark.protocol,
    pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal"),
]


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_program_of_several_lines_that_reads(tmp_path):
    import pexpect

    shutil.copytree(SPECS, tmp_path / "kernels")
    env = {"JUPYTER_PATH": str(tmp_path), "JUPYTER_CONFIG_DIR": str(tmp_path), "TERM": "xterm"}
    env |= {"LC_ALL": "C.UTF-8", "PROMPT_TOOLKIT_NO_CPR": "1"}
    arguments = ["-m", "jupyter_console", "--kernel", "minidart", "--no-confirm-exit"]
    arguments.append(f"--ZMQTerminalInteractiveShell.kernel_is_complete_timeout={TIMEOUT}")
    with pexpect.spawn(
        sys.executable, arguments, env=os.environ | env, encoding="utf-8", timeout=TIMEOUT
    ) as console:
        console.expect_exact("Type %help")
        console.expect_exact("In [")
        for line in ("if (true) {", "var n = toint(read('How ' + 'many? '));", "print(n * 111);"):
            console.send(line + "\r")
            console.expect_exact("...:")
        console.send("}\r")
        console.expect_exact("How many? ")
        console.send("6\r")
        console.expect_exact("666")
        console.expect_exact("In [")
        console.send("n / 0\r")
        console.expect_exact("01: Operação inválida")
        console.expect_exact("In [")
        console.sendeof()
        console.expect(pexpect.EOF)
    assert console.exitstatus == 0
