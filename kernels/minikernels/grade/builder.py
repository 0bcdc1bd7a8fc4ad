"""Building a submission's programs in its workspace, and keeping the log of it."""

import shlex
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from minikernels.check.cases.exam import Exam
from minikernels.check.judging.examiner import Examiner
from minikernels.check.refusal import Refusal
from minikernels.check.running.process import Run
from minikernels.grade import tools
from minikernels.grade.isolation.workspace import Workspace
from minikernels.grade.kinds.program import Command, Program
from minikernels.grade.status import Status, Stopped
from minilangs.common.phrase import Phrase
from minilangs.system.files import decode

_MOST_LOGGED = 20_000  # characters of one command's output

_FAILED = Phrase("The build failed.", "A compilação falhou.")
_CUT_SHORT = Phrase(
    "The build was stopped: it ran for {seconds:g} s, printed far too much, or left processes.",
    "A compilação foi interrompida: levou {seconds:g} s, imprimiu demais ou deixou processos.",
)


@dataclass(frozen=True, slots=True, eq=False)
class Diary:
    """What has been learnt of a submission, which is kept even if it is stopped."""

    notes: list[Phrase] = field(default_factory=list)
    log: list[str] = field(default_factory=list)
    tools: set[str] = field(default_factory=set)

    def command(self, folder: PurePosixPath, command: Command) -> None:
        shown = ["python" if word == sys.executable else word for word in command]
        self.log.append(f"{folder if folder.parts else ''}$ {shlex.join(shown)}")


class Builder:
    """Any method may raise `Stopped`. No command of a build is run twice."""

    def __init__(
        self, workspace: Workspace, toolbox: tools.Tools, seconds: float, diary: Diary
    ) -> None:
        self.workspace = workspace
        self.diary = diary
        self._toolbox = toolbox
        self._seconds = seconds
        self._runs: dict[tuple[PurePosixPath, Command], Run] = {}

    def build(self, program: Program) -> bool:
        """Build a program, and tell whether that was done from all the sources."""
        if program.builds:
            self.workspace.make_folder(program.folder / program.output)
        for generator in program.generators:
            self._first_to_work(program.folder, [generator])
        return not program.builds or self._first_to_work(program.folder, program.builds) == 0

    @contextmanager
    def examiner(self, program: Program, exam: Exam) -> Iterator[Examiner]:
        self._require(program.command)
        launcher = self.workspace.launcher(program.folder, program.environment)
        command = tools.spelled(program.command)
        try:
            with Examiner(exam, command, launcher, self.workspace.folder_for_cases()) as examiner:
                yield examiner
        except Refusal as refusal:
            raise Stopped(Status.DOES_NOT_START, refusal.cause) from None

    def _first_to_work(self, folder: PurePosixPath, commands: Sequence[Command]) -> int:
        seconds = self._seconds
        for number, command in enumerate(commands):
            if (folder, command) not in self._runs:
                self._runs[folder, command] = self._run(folder, command, seconds)
            run = self._runs[folder, command]
            if not run.status:
                return number
            self._require(command)
            if run.trouble:
                raise Stopped(Status.DOES_NOT_BUILD, _CUT_SHORT(seconds=seconds))
        raise Stopped(Status.DOES_NOT_BUILD, _FAILED)

    def _run(self, folder: PurePosixPath, command: Command, seconds: float) -> Run:
        if tools.is_absent(command[0]):  # Otherwise it is tried only if it fails, to save time.
            self._require(command)
        self.diary.command(folder, command)
        self.diary.tools.update(tools.called_by(command))
        try:
            run = self.workspace.launcher(folder).run(command, b"", seconds=seconds, merged=True)
        except Refusal as refusal:
            self._require(command)
            raise Stopped(Status.DOES_NOT_BUILD, refusal.cause) from None
        self.diary.log.extend(decode(run.stdout)[:_MOST_LOGGED].splitlines())
        return run

    def _require(self, command: Command) -> None:
        for name in tools.called_by(command):
            self.diary.tools.add(name)
            self._toolbox.require(name)
