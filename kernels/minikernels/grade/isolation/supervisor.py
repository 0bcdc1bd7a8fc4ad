"""The first process in a sandbox. It runs one command at a time, and leaves nothing of it.

Starting bubblewrap takes longer than a whole run of Lua, so one sandbox serves all of a
submission's cases. Standard input is a socket that brings each command with its three streams,
or a word to end it. This file is run from its text: minikernels cannot be seen from inside.
"""

import marshal
import os
import resource
import select
import signal
import socket
import sys
import time
from contextlib import suppress

_MOST_MESSAGE = 250_000  # bytes
_MOST_PROCESSES = 256
_WATCH_SECONDS = 0.05
_GRACE_SECONDS = 0.5  # for a wrapper's helpers, as in the checker
_CANNOT_START = 127  # as from a shell
_PR_SET_DUMPABLE = 4


class Supervisor:
    def __init__(self, most_memory: int, complaint: str) -> None:
        self.most_memory = most_memory
        self.complaint = complaint
        self.grader = socket.socket(fileno=0)
        self.child_ended, wake = os.pipe2(os.O_NONBLOCK | os.O_CLOEXEC)
        signal.set_wakeup_fd(wake, warn_on_full_buffer=False)
        signal.signal(signal.SIGCHLD, lambda *_: None)

    def serve(self) -> None:
        while True:
            message, streams, _, _ = socket.recv_fds(self.grader, _MOST_MESSAGE, 3)
            if not message:
                return
            if streams:  # Otherwise it is a word to end a command that has just ended.
                status, outlived = self._run(streams, *marshal.loads(message))
                for stream in streams:
                    os.close(stream)
                self.grader.send(f"{status} {outlived:d}".encode())

    def _run(
        self, streams: list[int], command: list[str], folder: str, environment: dict[str, str]
    ) -> tuple[int, bool]:
        """Give a command's exit status, and whether other processes outlived it."""
        for stream in streams:
            os.set_inheritable(stream, False)
        try:
            os.chdir(folder)
            child = os.posix_spawnp(
                command[0],
                command,
                environment,
                file_actions=[(os.POSIX_SPAWN_DUP2, fd, n) for n, fd in enumerate(streams)],
                setsid=True,
                setsigdef=(signal.SIGPIPE, signal.SIGXFSZ),
            )
        except OSError as error:
            _say(streams[2], f"{error.filename}: {error.strerror}")
            return _CANNOT_START, False
        return self._watch(child, streams[2])

    def _watch(self, child: int, errors: int) -> tuple[int, bool]:
        status, outlived = 0, False
        give_up = float("inf")
        look = time.monotonic() + _WATCH_SECONDS
        while True:
            ready, _, _ = select.select([0, self.child_ended], [], [], _WATCH_SECONDS)
            if self.child_ended in ready:
                os.read(self.child_ended, 4096)
            if 0 in ready:
                if not self.grader.recv(_MOST_MESSAGE):
                    sys.exit()
                _end_all()
            try:
                while (ended := os.waitpid(-1, os.WNOHANG))[0]:
                    if ended[0] == child:
                        status = os.waitstatus_to_exitcode(ended[1])
                        give_up = time.monotonic() + _GRACE_SECONDS
            except ChildProcessError:  # Every orphan is ours, so nothing is left.
                return status, outlived
            if time.monotonic() > give_up:
                outlived = True
                _end_all()
            elif time.monotonic() > look:
                look = time.monotonic() + _WATCH_SECONDS
                if self._takes_too_much():
                    _end_all()
                    _say(errors, self.complaint)
                    look = float("inf")

    def _takes_too_much(self) -> bool:
        """Count the memory in use, as a JVM and GHC reserve far more than they ever touch."""
        processes = [name for name in os.listdir("/proc") if name.isdigit() and name != "1"]
        if len(processes) > _MOST_PROCESSES:
            return True
        scratch = os.statvfs("/tmp")  # It is in memory, where even an empty file takes 1 kB.
        used = (scratch.f_blocks - scratch.f_bfree) * scratch.f_frsize
        used += (scratch.f_files - scratch.f_ffree) * 1024
        for name in processes:
            with suppress(OSError), open(f"/proc/{name}/statm", "rb") as sizes:
                used += int(sizes.read().split()[1]) * resource.getpagesize()
        return used > self.most_memory


def _end_all() -> None:
    with suppress(ProcessLookupError):
        os.kill(-1, signal.SIGKILL)


def _say(stream: int, text: str) -> None:
    with suppress(OSError):
        os.set_blocking(stream, False)
        os.write(stream, f"{text}\n".encode(errors="replace"))


def main() -> None:
    if os.getpid() != 1:  # Anywhere else, `_end_all` would end all of the user's processes.
        sys.exit("The supervisor runs only as the first process of a sandbox.")
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # A first process gets only what it handles.
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    with suppress(OSError), open("/proc/self/oom_score_adj", "w") as score:
        score.write("1000")  # If the machine does run out of memory, the student's code goes first.
    with suppress(ImportError):
        import ctypes

        ctypes.CDLL(None).prctl(_PR_SET_DUMPABLE, 0, 0, 0, 0)  # No command may debug this process.
    Supervisor(int(sys.argv[1]), sys.argv[2]).serve()


if __name__ == "__main__":
    main()
