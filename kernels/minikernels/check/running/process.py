"""Running commands that may hang, flood their output, crash or leave children behind.

Threads watch the pipes, because Windows cannot wait on them in any other way.
"""

import threading
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum
from typing import IO, Protocol, TypeVar

from minikernels.check.running.local import LocalProcess

T = TypeVar("T")

MOST_OUTPUT = 1_000_000  # bytes on each stream
_DRAIN_SECONDS = 2.0
_SMALLEST_PIPE = 512  # bytes that can be written on any system without waiting for the reader


class Process(Protocol):
    """A command that has started. Its pipes are unbuffered."""

    stdin: IO[bytes]
    stdout: IO[bytes]
    stderr: IO[bytes] | None  # None if it is merged into `stdout`

    def wait(self) -> int:
        """Give the exit status, which is negative for a signal."""

    def kill(self) -> None:
        """End it and all of its children."""

    def outlived(self) -> bool:
        """Whether it still has children, a moment after it has ended."""


Start = Callable[[Sequence[str], bool], Process]  # given a command, and whether to merge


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


def is_crash(status: int) -> bool:
    """Whether an exit status tells of a signal, or of an exception that Windows ended."""
    # Not every large status: `exit(-1)` gives 0xFFFFFFFF there.
    return status < 0 or status >> 16 in (0x8000, 0xC000, 0xE06D)


class Launcher:
    """Runs commands, several at a time, and leaves none of them running."""

    def __init__(self, seconds: float, jobs: int, start: Start = LocalProcess) -> None:
        self._start = start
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
        merged: bool = False,
    ) -> Run:
        """Run one command. With a `cue`, each line of input waits until the cue is printed.

        If `merged`, standard error goes into standard output.
        """
        child = _Child(self._start(command, merged), most_output)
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
                self.stop()
            finally:
                finished.release()

        workers = [_thread(worker) for _ in range(min(self.jobs, len(waiting)))]
        try:
            for _ in workers:
                # Not `join`: an interrupt can leave it believing that a live thread has ended.
                while not finished.acquire(timeout=0.2):  # Windows sees Ctrl+C between waits.
                    pass
        except KeyboardInterrupt:
            self.stop()
            for thread in workers:
                thread.join()
            raise
        if errors:
            raise errors[0]

    def stop(self) -> None:
        """End what is running. From now on, `run` raises KeyboardInterrupt."""
        self._stopping = True
        for child in self._running.copy():
            child.end()


class _Child:
    """One process, held to the limits of time and output."""

    def __init__(self, process: Process, most_output: int) -> None:
        self.process = process
        self.started = time.monotonic()
        self.most_output = most_output
        self.trouble: Trouble | None = None
        self.is_over = False

    def finish(self, stdin: bytes, cue: bytes, seconds: float) -> Run:
        process = self.process
        typist = _Typist(process.stdin, stdin, cue)
        stdout, stderr = bytearray(), bytearray()
        readers = [_thread(self._collect, process.stdout, stdout, typist)]
        if process.stderr:
            readers.append(_thread(self._collect, process.stderr, stderr, None))
        timer = threading.Timer(seconds, self.end, [Trouble.TIMEOUT])
        timer.daemon = True
        timer.start()
        try:
            status = process.wait()
        finally:
            timer.cancel()
        took = time.monotonic() - self.started
        if self.trouble is None and process.outlived():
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
            self.process.kill()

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
