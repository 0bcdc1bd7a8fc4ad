"""Running commands that may hang, flood their output, crash or leave children behind.

Threads watch the pipes, because Windows cannot wait on them in any other way.
"""

import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import IO, TypeVar

from minikernels.check.refusal import Refusal
from minilangs.common.phrase import Phrase

T = TypeVar("T")

MOST_OUTPUT = 1_000_000  # bytes on each stream
# A wrapper's helpers, such as the `tee` of a shell script, may outlive it by a moment.
_GRACE_SECONDS = 0.5
_DRAIN_SECONDS = 2.0
_SMALLEST_PIPE = 512  # bytes that can be written on any system without waiting for the reader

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


class Trouble(StrEnum):
    """Why the checker had to end a command."""

    TIMEOUT = "timeout"
    FLOOD = "flood"
    CHILDREN = "children"


@dataclass(frozen=True, slots=True, eq=False, kw_only=True)
class Run:
    stdout: bytes
    stderr: bytes
    status: int  # negative for a signal
    seconds: float
    trouble: Trouble | None = None


class Launcher:
    """Runs commands, several at a time, and leaves none of them running."""

    def __init__(self, seconds: float, jobs: int) -> None:
        self.seconds = seconds
        self.jobs = jobs
        self._running: set[_Child] = set()
        self._stopping = False

    def run(
        self,
        command: Sequence[str],
        stdin: bytes,
        *,
        cue: bytes = b"",
        most_output: int = MOST_OUTPUT,
        seconds: float | None = None,
    ) -> Run:
        """Run one command. With a `cue`, each line of input waits until the cue is printed."""
        child = _Child(command, most_output)
        self._running.add(child)
        try:
            if self._stopping:
                child.end()
            run = child.finish(stdin, cue, seconds or self.seconds)
        finally:
            self._running.discard(child)
            child.end()
        if self._stopping:
            raise KeyboardInterrupt  # The run was cut short, so it must not be judged.
        return run

    def for_each(self, items: Iterable[T], work: Callable[[T], object]) -> None:
        """Do `work` for all items in parallel. An error or an interrupt stops all of it."""
        waiting = list(items)[::-1]
        errors: list[BaseException] = []
        finished = threading.Semaphore(0)

        def worker() -> None:
            try:
                while not self._stopping:
                    try:
                        item = waiting.pop()
                    except IndexError:
                        return
                    work(item)
            except BaseException as error:
                errors.append(error)
                self._stop()
            finally:
                finished.release()

        workers = [_thread(worker) for _ in range(min(self.jobs, len(waiting)))]
        try:
            for _ in workers:
                # Not `join`: an interrupt can leave it believing that a live thread has ended.
                while not finished.acquire(timeout=0.2):  # Windows sees Ctrl+C between waits.
                    pass
        except KeyboardInterrupt:
            self._stop()
            for thread in workers:
                thread.join()
            raise
        if errors:
            raise errors[0]

    def _stop(self) -> None:
        self._stopping = True
        for child in self._running.copy():
            child.end()


class _Child:
    """One command, in a process group of its own and with no terminal to read from."""

    def __init__(self, command: Sequence[str], most_output: int) -> None:
        self.started = time.monotonic()
        self.most_output = most_output
        self.trouble: Trouble | None = None
        self.is_over = False
        pipe = subprocess.PIPE
        try:
            self.process = subprocess.Popen(
                command, bufsize=0, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True
            )
        except OSError as error:
            raise Refusal(_CANNOT_START(name=command[0], why=_why(command[0], error))) from None

    def finish(self, stdin: bytes, cue: bytes, seconds: float) -> Run:
        process = self.process
        assert process.stdin and process.stdout and process.stderr
        typist = _Typist(process.stdin, stdin, cue)
        stdout, stderr = bytearray(), bytearray()
        readers = [
            _thread(self._collect, process.stdout, stdout, typist),
            _thread(self._collect, process.stderr, stderr, None),
        ]
        timer = threading.Timer(seconds, self.end, [Trouble.TIMEOUT])
        timer.daemon = True
        timer.start()
        try:
            status = process.wait()
        finally:
            timer.cancel()
        took = time.monotonic() - self.started
        if self.trouble is None and _outlived(process.pid):
            self.end(Trouble.CHILDREN)
        self.is_over = True
        deadline = time.monotonic() + _DRAIN_SECONDS
        for reader in readers:
            reader.join(deadline - time.monotonic())
            if reader.is_alive():  # Something that left the group still holds the pipe.
                self.end(Trouble.CHILDREN)
        return Run(
            stdout=bytes(stdout),
            stderr=bytes(stderr),
            status=status,
            seconds=took,
            trouble=self.trouble,
        )

    def end(self, trouble: Trouble | None = None) -> None:
        self.trouble = self.trouble or trouble
        if not self.is_over:  # Afterwards, its number may belong to some other process.
            _end_group(self.process.pid)

    def _collect(self, pipe: IO[bytes], into: bytearray, typist: "_Typist | None") -> None:
        with pipe:
            while chunk := pipe.read(65536):
                into += chunk
                if len(into) > self.most_output:
                    self.end(Trouble.FLOOD)
                    break
                if typist:
                    typist.saw(into)
        if typist:
            typist.give_up()


class _Typist:
    """Writes a command's input, at once or a line for each cue, and then closes it."""

    def __init__(self, pipe: IO[bytes], text: bytes, cue: bytes) -> None:
        self.pipe = pipe
        self.cue = cue
        self.lines = text.splitlines(keepends=True)[::-1] if cue else []
        if self.lines:
            return
        if len(text) <= _SMALLEST_PIPE:
            self._write(text)
        else:
            _thread(self._write, text)

    def saw(self, output: bytearray) -> None:
        if self.lines and output.endswith(self.cue):
            self._write(self.lines.pop())

    def give_up(self) -> None:
        if self.cue:
            self.pipe.close()

    def _write(self, text: bytes) -> None:
        with suppress(OSError):  # A command is free not to read its input.
            while text:
                text = text[self.pipe.write(text) :]
        if not self.lines:
            self.pipe.close()


def _thread(work: Callable[..., object], *arguments: object) -> threading.Thread:
    thread = threading.Thread(target=work, args=arguments, daemon=True)
    thread.start()
    return thread


def _why(name: str, error: OSError) -> Phrase | str:
    if os.path.exists(name):
        bare = isinstance(error, FileNotFoundError) and not os.path.dirname(name)
        return _NOT_HERE(name=name) if bare else _NOT_A_PROGRAM
    if isinstance(error, FileNotFoundError):
        return _ONE_WORD if " " in name and not os.path.isabs(name) else _MISSING
    return error.strerror or str(error)


def _outlived(group: int) -> bool:
    """Whether the group still has processes, a moment after its leader has ended."""
    deadline = time.monotonic() + _GRACE_SECONDS
    while _has_members(group):
        if time.monotonic() > deadline:
            return True
        time.sleep(0.02)
    return False


if sys.platform == "win32":

    def _end_group(group: int) -> None:
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(group)], capture_output=True)

    def _has_members(group: int) -> bool:
        return False  # Windows has no such question. A child that holds a pipe is still noticed.

else:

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
