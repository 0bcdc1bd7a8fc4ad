"""The compilers and interpreters on the lecturer's machine."""

import os
import re
import shlex
import shutil
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import PurePosixPath

from minikernels.check.refusal import Refusal
from minikernels.grade.isolation.workspace import Workshop
from minikernels.grade.kinds.program import Command
from minikernels.grade.status import Status, Stopped
from minilangs.common.phrase import Phrase

# The word that makes each say its version and end.
_VERSION = {
    "java": "-version",
    "javac": "-version",
    "lua": "-v",
    "ghc": "--version",
    "alex": "--version",
    "happy": "--version",
}
_LUAS = ("lua", "lua5.4", "lua54", "lua5.3", "lua53", "lua5.2", "lua5.1", "luajit")
USUAL = (*_VERSION, *_LUAS, "cocoj", "python", "python3", "runghc", "jar")
_PROBE_SECONDS = 60

_MISSING = Phrase("`{name}` is not installed.", "`{name}` não está instalado.")
_BROKEN = Phrase("`{name}` does not start: {why}", "`{name}` não inicia: {why}")


class Tools:
    def __init__(self, workshop: Workshop) -> None:
        self._workshop = workshop
        self._faults: dict[str, Phrase | None] = {}
        self._lock = threading.Lock()

    @property
    def faults(self) -> list[Phrase]:
        return [fault for fault in self._faults.values() if fault]

    def require(self, name: str) -> None:
        """Stop a submission, through no fault of its own, unless a tool starts where it runs."""
        with self._lock:
            if name not in self._faults:
                self._faults[name] = self._fault(name)
        if fault := self._faults[name]:
            raise Stopped(Status.MISSING_TOOL, fault)

    def _fault(self, name: str) -> Phrase | None:
        if is_absent(name):
            return _MISSING(name=name)
        if name in _VERSION:
            probe = spelled((name, _VERSION[name]))
        elif os.name == "posix":  # The shell knows its own words too, such as `cd`.
            probe = ("/bin/sh", "-c", 'command -v "$0"', name)
        else:
            return None if shutil.which(name) else _MISSING(name=name)
        with suppress(Refusal), self._workshop.open({}) as workspace:
            launcher = workspace.launcher(PurePosixPath())
            run = launcher.run(probe, b"", seconds=_PROBE_SECONDS, merged=True)
            if not run.status:
                return None
            if stamp(name):
                return _BROKEN(name=name, why=run.stdout.decode(errors="replace").strip()[:500])
        return _MISSING(name=name)


def is_absent(name: str) -> bool:
    return name in USUAL and not stamp(name)


def spelled(command: Command) -> Command:
    """Give a command with Lua under the name that this system has for it."""
    if command[0] != "lua":
        return command
    return (next(filter(shutil.which, _LUAS), "lua"), *command[1:])


def stamp(name: str) -> str:
    """Tell one installation of a tool from another."""
    path = shutil.which(spelled((name,))[0])
    return f"{os.path.realpath(path)} {os.stat(path).st_mtime_ns}" if path else ""


def in_shell(script: str) -> Command:
    return ("cmd", "/c", script) if sys.platform == "win32" else ("/bin/sh", "-c", script)


def words(script: str) -> list[str]:
    lexer = shlex.shlex(script, posix=True, punctuation_chars=True)
    lexer.whitespace_split = True
    try:
        return list(lexer)
    except ValueError:  # The shell will say what is wrong with it.
        return script.split()


def called_by(command: Sequence[str]) -> list[str]:
    """Name the tools that a command calls, which its own folder's files are not."""
    names = list(command[:1])
    if len(command) == 3 and tuple(command) == in_shell(command[2]):
        found = [word for word in words(command[2]) if not re.match(r"\w+=", word)]
        before = [";", *found]
        names = [word for word, mark in zip(found, before, strict=False) if not mark.strip(";&|(")]
        if sys.platform == "win32":  # There is no asking `cmd` which words are its own.
            names = [name for name in names if name in USUAL]
    return [name for name in names if os.path.isabs(name) or re.fullmatch(r"\w[\w.+-]*", name)]
