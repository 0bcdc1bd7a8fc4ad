"""Scratch copies in which submissions are built and run, in a sandbox or not."""

import os
import shutil
import sys
import tempfile
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import Any
from weakref import WeakSet

from minikernels.check.refusal import Refusal
from minikernels.check.running.local import LocalProcess
from minikernels.check.running.process import Launcher, Process, Run, Start
from minikernels.grade.isolation.sandbox import SCRATCH, Sandbox, SandboxedProcess
from minikernels.grade.status import Status, Stopped
from minilangs.common.phrase import Phrase

Files = Mapping[PurePosixPath, bytes]

_COPY_SECONDS = 120
_JAVA = "-Xmx{heap}m -Dfile.encoding=UTF-8 -Dstdout.encoding=UTF-8 -Dstderr.encoding=UTF-8"
_LIST = (
    "import os, sys\n"
    "for folder, _, names in os.walk('.'):\n"
    "    for path in (os.path.join(folder, name) for name in names):\n"
    "        runs = os.access(path, os.X_OK) if os.name == 'posix' else path.endswith('.exe')\n"
    "        if runs or path.endswith('.class'):\n"
    "            sys.stdout.buffer.write(os.fsencode(path.replace(os.sep, '/')) + bytes(1))\n"
)

_NO_BUBBLEWRAP = Phrase(
    "bubblewrap is not installed (`apt install bubblewrap`, `dnf install bubblewrap`).",
    "O bubblewrap não está instalado (`apt install bubblewrap`, `dnf install bubblewrap`).",
)
_NOT_LINUX = Phrase(
    "The sandbox is bubblewrap, which needs Linux (on Windows, WSL 2).",
    "A sandbox é o bubblewrap, que exige Linux (no Windows, o WSL 2).",
)
_CANNOT_START = Phrase("bubblewrap cannot start.", "O bubblewrap não consegue iniciar.")
UNPROTECTED = Phrase(
    "With `--no-sandbox`, students' code runs as you: it can read, change or delete your files, "
    "the other submissions and the expected outputs, and use the network.",
    "Com `--no-sandbox`, o código dos alunos roda como você: pode ler, alterar ou apagar os seus "
    "arquivos, as outras entregas e as saídas esperadas, e usar a rede.",
)
_NOTHING_RAN = Phrase("Nothing was graded.", "Nada foi corrigido.")
_CANNOT_COPY = Phrase("It cannot be copied: {why}", "Não é possível copiar a entrega: {why}")


def require_bubblewrap() -> None:
    if sys.platform != "linux":
        raise Refusal(_NOT_LINUX + _NOTHING_RAN + UNPROTECTED)
    if not shutil.which("bwrap"):
        raise Refusal(_NO_BUBBLEWRAP + _NOTHING_RAN + UNPROTECTED)


class Workshop(Launcher):
    """Opens workspaces, for several submissions at a time, and stops them all together."""

    def __init__(
        self,
        seconds: float,
        jobs: int,
        megabytes: int,
        view: Sequence[str] | None,
        locale: str = "en",
    ) -> None:
        """`view` is bubblewrap's arguments for what is seen, or None for no sandbox."""
        super().__init__(seconds, jobs)
        self.megabytes = megabytes
        self.view = view
        self._locale = locale
        self.java_options = _JAVA.format(heap=megabytes // 2)
        self._launchers: WeakSet[Launcher] = WeakSet()
        self._is_stopped = False
        self._lock = threading.Lock()

    def try_sandbox(self) -> None:
        """Refuse unless a sandbox starts."""
        try:
            with self.open({}):
                pass
        except Stopped as stopped:
            raise Refusal(_CANNOT_START + stopped.why + _NOTHING_RAN + UNPROTECTED) from None

    @contextmanager
    def open(self, files: Files) -> Iterator["Workspace"]:
        with ExitStack() as stack:
            made = tempfile.TemporaryDirectory(prefix="minikernels-", ignore_cleanup_errors=True)
            folder = Path(stack.enter_context(made)).resolve()
            _write(files, folder / SCRATCH.name)
            workspace = Workspace(self, folder)
            if self.view is not None:
                sandbox = Sandbox(
                    self.view, folder, self.megabytes, workspace.environment, self._locale
                )
                workspace.move_into(stack.enter_context(closing(sandbox)))
            yield workspace

    def launcher(self, start: Start) -> Launcher:
        launcher = _JavaLauncher(self.seconds, start, self.java_options)
        with self._lock:
            if self._is_stopped:
                raise KeyboardInterrupt
            self._launchers.add(launcher)
        return launcher

    def stop(self) -> None:
        super().stop()
        with self._lock:
            self._is_stopped = True
            for launcher in self._launchers:
                launcher.stop()


class Workspace:
    """One submission's scratch copy. Its commands run one at a time, as they share its files."""

    def __init__(self, workshop: Workshop, folder: Path) -> None:
        self._workshop = workshop
        self._folder = folder
        self._sandbox: Sandbox | None = None
        self.environment = {"JAVA_TOOL_OPTIONS": workshop.java_options, "PYTHONUTF8": "1"}
        if workshop.view is None:
            self.environment = {**os.environ, **self.environment}
        else:
            path = os.pathsep.join([*os.get_exec_path(), os.defpath])
            self.environment |= {"PATH": path, "HOME": "/tmp", "LANG": "C.UTF-8"}
            if libraries := os.environ.get("LD_LIBRARY_PATH"):  # Some Pythons need it to start.
                self.environment["LD_LIBRARY_PATH"] = libraries

    def move_into(self, sandbox: Sandbox) -> None:
        self._sandbox = sandbox
        copy = ["cp", "-R", str(self._folder / SCRATCH.name), str(SCRATCH)]
        run = self.launcher(PurePosixPath("/")).run(copy, b"", seconds=_COPY_SECONDS)
        if run.status:
            raise Stopped(Status.UNREADABLE, _CANNOT_COPY(why=run.stderr.decode(errors="replace")))

    def launcher(self, folder: PurePosixPath, more: Mapping[str, str] | None = None) -> Launcher:
        """Give what runs commands in a folder of the copy, with `more` in their environment."""
        environment = {**self.environment, **(more or {})}

        def start(command: Sequence[str], merged: bool) -> Process:
            if self._sandbox:
                return SandboxedProcess(
                    self._sandbox, command, merged, SCRATCH / folder, environment
                )
            if os.name == "posix":
                # Twice the cap, as this limit counts what is reserved and not only what is used.
                limit = f'ulimit -d {2048 * self._workshop.megabytes} 2>&-; exec "$@"'
                command = ["/bin/sh", "-c", limit, "sh", *command]
            here = self._folder / SCRATCH.name / folder
            return LocalProcess(command, merged, cwd=here, env=environment)

        return self._workshop.launcher(start)

    def make_folder(self, folder: PurePosixPath) -> None:
        if self._sandbox:
            self.launcher(PurePosixPath()).run(["mkdir", "-p", f"./{folder}"], b"")
        else:
            (self._folder / SCRATCH.name / folder).mkdir(parents=True, exist_ok=True)

    def folder_for_cases(self) -> Path:
        """Make a folder that we write and the commands read, under the same name."""
        return Path(tempfile.mkdtemp(prefix="cases-", dir=self._folder))

    def runnable_files(self) -> list[PurePosixPath]:
        """List the executables and class files that the copy now holds."""
        run = self.launcher(PurePosixPath()).run([sys.executable, "-I", "-c", _LIST], b"")
        return sorted(PurePosixPath(os.fsdecode(path)) for path in run.stdout.split(b"\0")[:-1])


class _JavaLauncher(Launcher):
    """Drops the line in which a JVM says that it has found our options, however it is started."""

    def __init__(self, seconds: float, start: Start, options: str) -> None:
        super().__init__(seconds, 1, start)
        self._line = f"Picked up JAVA_TOOL_OPTIONS: {options}".encode()

    def run(self, *arguments: Any, **options: Any) -> Run:
        run = super().run(*arguments, **options)
        return replace(run, stdout=self._without(run.stdout), stderr=self._without(run.stderr))

    def _without(self, output: bytes) -> bytes:
        return output.replace(self._line + b"\r\n", b"").replace(self._line + b"\n", b"")


def _write(files: Files, folder: Path) -> None:
    """Make a copy on disk. Scripts are executable, which a zip from Windows cannot say."""
    folder.mkdir()
    for name, data in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
        if data.startswith(b"#!") or path.suffix == ".sh":
            path.chmod(0o755)
