"""A running bubblewrap, and the commands that its supervisor starts for us."""

import marshal
import os
import shutil
import socket
import subprocess
import sys
import threading
import time
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path, PurePosixPath
from typing import IO

from minikernels.grade.status import Status, Stopped
from minilangs.common.phrase import Phrase

SCRATCH = PurePosixPath("/tmp/submission")
_ANSWER_SECONDS = 30  # for the supervisor to end a command

_TOO_MUCH = Phrase(
    "minikernels: ended for using over {megabytes} MB of memory, or too many processes",
    "minikernels: encerrado por usar mais de {megabytes} MB de memória, ou processos demais",
)
_LOST = Phrase("The sandbox stopped: {why}", "A sandbox parou: {why}")


class Sandbox:
    """Only `/tmp` can be written. It is in memory, so nothing made there ever reaches our disk."""

    def __init__(
        self,
        view: Sequence[str],
        folder: Path,
        megabytes: int,
        environment: Mapping[str, str],
        locale: str,
    ) -> None:
        """`folder` is shown too, where it is."""
        memory = megabytes * 2**20
        program = shutil.which("bwrap") or "bwrap"
        newer = {"--disable-userns": [], "--size": [str(memory // 2)]}
        command = [
            *(program, "--unshare-all", "--unshare-user", "--cap-drop", "ALL"),
            *("--die-with-parent", "--as-pid-1", "--proc", "/proc", "--dev", "/dev"),
            *(word for o, values in newer.items() if o in _help(program) for word in (o, *values)),
            *("--tmpfs", "/tmp", *view, "--ro-bind", str(folder), str(folder)),
            *("--remount-ro", "/dev", "--remount-ro", "/", "--chdir", "/"),
            *(sys.executable, "-I", "-S", "-c", _supervisor()),
            *(str(memory), _TOO_MUCH(megabytes=megabytes).say(locale)),
        ]
        self._socket, theirs = socket.socketpair(socket.AF_UNIX, socket.SOCK_SEQPACKET)
        self._socket.settimeout(1)
        with theirs:
            self._bubblewrap = subprocess.Popen(
                command,
                stdin=theirs.fileno(),
                stdout=subprocess.DEVNULL,
                stderr=subprocess.PIPE,
                env=environment,
                start_new_session=True,
            )

    def close(self) -> None:
        self._socket.close()  # The supervisor then ends, and every other process with it.
        with self._bubblewrap:
            with suppress(subprocess.TimeoutExpired):
                self._bubblewrap.communicate(timeout=2)
            self._bubblewrap.kill()

    def send(self, message: bytes, streams: Sequence[int] = ()) -> None:
        with suppress(ConnectionError):  # `receive` will say why.
            socket.send_fds(self._socket, [message], streams)

    def receive(self) -> bytes | None:
        """Give the supervisor's answer, or None if it has none yet."""
        with suppress(ConnectionError):
            try:
                if answer := self._socket.recv(100):
                    return answer
            except TimeoutError:
                return None
        raise self.lost()

    def lost(self) -> Stopped:
        self._bubblewrap.kill()
        assert self._bubblewrap.stderr
        why = self._bubblewrap.stderr.read(2000).decode(errors="replace").strip()
        return Stopped(Status.UNREADABLE, _LOST(why=why or "?"))


class SandboxedProcess:
    """A command in a sandbox, as the checker's launcher wants it."""

    def __init__(
        self,
        sandbox: Sandbox,
        command: Sequence[str],
        merged: bool,
        folder: PurePosixPath,
        environment: Mapping[str, str],
    ) -> None:
        self._sandbox = sandbox
        self._lock = threading.Lock()
        self._has_ended = self._outlived = False
        self._give_up = float("inf")
        their_input, our_input = os.pipe()
        outputs = [os.pipe() for _ in range(1 if merged else 2)]
        self.stdin: IO[bytes] = os.fdopen(our_input, "wb", 0)
        self.stdout: IO[bytes] = os.fdopen(outputs[0][0], "rb", 0)
        self.stderr: IO[bytes] | None = None if merged else os.fdopen(outputs[1][0], "rb", 0)
        theirs = [their_input, outputs[0][1], outputs[-1][1]]
        try:
            sandbox.send(marshal.dumps((list(command), str(folder), dict(environment))), theirs)
        finally:
            for stream in set(theirs):
                os.close(stream)

    def wait(self) -> int:
        while (answer := self._sandbox.receive()) is None:
            if time.monotonic() > self._give_up:
                raise self._sandbox.lost()
        with self._lock:  # A late `kill` must not reach the next command.
            self._has_ended = True
        status, self._outlived = int(answer.split()[0]), answer.endswith(b" 1")
        return status

    def kill(self) -> None:
        with self._lock, suppress(OSError):
            if not self._has_ended:
                self._give_up = min(self._give_up, time.monotonic() + _ANSWER_SECONDS)
                self._sandbox.send(b"end")

    def outlived(self) -> bool:
        return self._outlived


@cache
def _help(program: str) -> str:
    return subprocess.run([program, "--help"], capture_output=True, text=True).stdout


@cache
def _supervisor() -> str:
    return Path(__file__).with_name("supervisor.py").read_text(encoding="utf-8")
