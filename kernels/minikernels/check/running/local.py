"""Starting and ending a process on this machine, as each operating system wants it."""

import os
import re
import signal
import subprocess
import sys
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from minikernels.check.refusal import Refusal
from minilangs.common.phrase import Phrase

# A wrapper's helpers, such as the `tee` of a shell script, may outlive it by a moment.
_GRACE_SECONDS = 0.5

_CANNOT_START = Phrase(
    "`{name}` cannot be started: {why}.", "Não é possível iniciar `{name}`: {why}."
)
_MISSING = Phrase("there is no such command", "esse comando não existe")
_NOT_HERE = Phrase(
    "it is not on the PATH; write `./{name}`, or put what runs it first (`java`, `lua`)",
    "ele não está no PATH; escreva `./{name}` ou ponha antes o que o executa (`java`, `lua`)",
)
_ONE_WORD = Phrase(
    "no shell is used, so write the command without quotes around it",
    "nenhum shell é usado, então escreva o comando sem aspas em volta",
)
_NOT_A_PROGRAM = Phrase(
    "it is not an executable file; put what runs it first (`java -jar`, `lua`, `sh`)",
    "não é um arquivo executável; ponha antes o que o executa (`java -jar`, `lua`, `sh`)",
)


class LocalProcess:
    """One command, in a process group of its own and with no terminal to read from."""

    def __init__(
        self,
        command: Sequence[str],
        merged: bool,
        *,
        cwd: Path | None = None,
        env: Mapping[str, str] | None = None,
    ) -> None:
        try:
            self._popen = subprocess.Popen(
                _spelled(command, cwd, os.environ if env is None else env),
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT if merged else subprocess.PIPE,
                cwd=cwd,
                env=env,
                start_new_session=True,
                creationflags=_OWN_GROUP,
            )
        except OSError as error:
            raise Refusal(_CANNOT_START(name=command[0], why=_why(command[0], error))) from None
        assert self._popen.stdin and self._popen.stdout
        self.stdin = self._popen.stdin
        self.stdout = self._popen.stdout
        self.stderr = self._popen.stderr

    def wait(self) -> int:
        return self._popen.wait()

    def kill(self) -> None:
        _end_group(self._popen.pid)
        self._popen.kill()  # in case Windows' `taskkill` could not

    def outlived(self) -> bool:
        deadline = time.monotonic() + _GRACE_SECONDS
        while _has_members(self._popen.pid):
            if time.monotonic() > deadline:
                return True
            time.sleep(0.02)
        return False


def _why(name: str, error: OSError) -> Phrase | str:
    if os.path.exists(name):
        bare = isinstance(error, FileNotFoundError) and not os.path.dirname(name)
        return _NOT_HERE(name=name) if bare else _NOT_A_PROGRAM
    if isinstance(error, FileNotFoundError):
        return _ONE_WORD if " " in name and not os.path.isabs(name) else _MISSING
    return error.strerror or str(error)


if sys.platform == "win32":
    _OWN_GROUP = subprocess.CREATE_NEW_PROCESS_GROUP  # Ctrl+C then reaches only the checker.

    def _spelled(
        command: Sequence[str], cwd: Path | None, env: Mapping[str, str]
    ) -> Sequence[str] | str:
        """Find the program as a prompt does. Windows would look beside our Python first."""
        name, *arguments = command
        endings = os.environ.get("PATHEXT", ".COM;.EXE;.BAT;.CMD").upper().split(";")
        if os.path.splitext(name)[1].upper() in endings:
            endings = [""]
        folders = [] if os.path.dirname(name) else os.get_exec_path(env)
        paths = (
            os.path.join(cwd or "", folder.strip('"'), name + ending)
            for folder in ["", *folders]
            for ending in endings
        )
        words = [next(map(os.path.abspath, filter(os.path.isfile, paths)), name), *arguments]
        if not words[0].upper().endswith((".BAT", ".CMD")):
            return words
        # A batch file's words pass through `cmd`, to which `&` and others mean something.
        line = " ".join(w if re.fullmatch(r"[\w:./\\-]+", w) else _quoted(w) for w in words)
        return f'"{os.environ.get("COMSPEC", "cmd.exe")}" /d /s /c "{line}"'

    def _quoted(word: str) -> str:
        return '"' + word.replace('"', '""') + '"'

    def _end_group(group: int) -> None:
        command = ["taskkill", "/F", "/T", "/PID", str(group)]
        with suppress(OSError):
            subprocess.run(command, capture_output=True, creationflags=_OWN_GROUP)

    def _has_members(group: int) -> bool:
        return False  # Windows has no such question. A child that holds a pipe is still noticed.

else:
    _OWN_GROUP = 0

    def _spelled(
        command: Sequence[str], cwd: Path | None, env: Mapping[str, str]
    ) -> Sequence[str] | str:
        return command

    def _end_group(group: int) -> None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(group, signal.SIGKILL)

    def _has_members(group: int) -> bool:
        try:
            os.killpg(group, 0)
        except (ProcessLookupError, PermissionError):
            return False
        if sys.platform != "linux":
            return True
        # In a container nobody may collect ended orphans, which then stay in their group.
        for path in Path("/proc").glob("[0-9]*"):
            with suppress(OSError, ValueError):
                state, _, its_group = (path / "stat").read_bytes().rpartition(b")")[2].split()[:3]
                if int(its_group) == group and state != b"Z":
                    return True
        return False
