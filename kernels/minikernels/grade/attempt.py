"""Building one submission, choosing among its programs, and running the cases on that one."""

import shlex
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from enum import IntEnum
from pathlib import PurePosixPath

from minikernels.check.cases.case import Case
from minikernels.check.cases.exam import Exam
from minikernels.check.judging.examiner import Examiner
from minikernels.check.judging.judge import Problem
from minikernels.check.judging.results import Results
from minikernels.check.refusal import Refusal
from minikernels.check.running.process import Run
from minikernels.grade import kinds, tools
from minikernels.grade.arguments import Call
from minikernels.grade.isolation.workspace import Files, Workspace
from minikernels.grade.kinds.program import Command, Program
from minikernels.grade.status import Status, Stopped
from minilangs.common.phrase import Phrase
from minilangs.system.files import decode

_MOST_TRIED = 8  # programs
_SAMPLE = 5  # cases
_MOST_LOGGED = 20_000  # characters of one command's output
_COURSES_NAMES = ("interpretador", "interpret")
_USUAL_NAMES = ("main", "__main__", "interpreter", "app")

_NO_PROGRAM = Phrase(
    "No Java, Lua, Python or Haskell program that can be started was found.",
    "Não foi encontrado nenhum programa em Java, Lua, Python ou Haskell que possa ser iniciado.",
)
_NO_MAIN = Phrase("None of its programs is `{main}`.", "Nenhum dos seus programas é `{main}`.")
_FAILED = Phrase("The build failed.", "A compilação falhou.")
_CUT_SHORT = Phrase(
    "The build was stopped: it ran for {seconds:g} s, printed far too much, or left processes.",
    "A compilação foi interrompida: levou {seconds:g} s, imprimiu demais ou deixou processos.",
)
_PARTLY = Phrase(
    "The sources do not all compile, so only those that `{main}` uses were built.",
    "Nem todos os fontes compilam, então só foram compilados os que `{main}` usa.",
)
_SEVERAL = Phrase("There are several programs: {mains}.", "Há vários programas: {mains}.")
_IT_ANSWERS = Phrase(
    "`{main}` was graded, as it alone answers the simplest cases.",
    "Foi corrigido `{main}`, pois só ele responde aos casos mais simples.",
)
_IT_IS_NAMED = Phrase(
    "The choice is ambiguous; `{main}` was taken as the likeliest start.",
    "A escolha é ambígua; `{main}` foi tomado como o início mais provável.",
)
_AMBIGUOUS = Phrase(
    "The choice is ambiguous, so none was graded. `--main` chooses one.",
    "A escolha é ambígua, então nenhum foi corrigido. `--main` escolhe um.",
)
_FROM_FILE = Phrase(
    "It does not read the program from standard input, so it was given a file.",
    "Ele não lê o programa da entrada padrão, então recebeu um arquivo.",
)


class _Answers(IntEnum):
    """How a program does on the simplest cases."""

    UNBUILT = 0
    ALIKE = 1
    VARIED = 2
    RIGHT = 3


@dataclass(frozen=True, slots=True, eq=False)
class _Trial:
    program: Program
    answers: _Answers
    exam: Exam
    stopped: Stopped | None = None


class Attempt:
    """Any step may raise `Stopped`. What was learnt until then stays in the attributes."""

    def __init__(self, call: Call, exam: Exam, toolbox: tools.Tools) -> None:
        self._call = call
        self._exam = exam
        self._toolbox = toolbox
        self._runs: dict[tuple[PurePosixPath, Command], Run] = {}
        self.notes: list[Phrase] = []
        self.log: list[str] = []
        self.tools: set[str] = set()

    def run(self, files: Files, workspace: Workspace, main: str | None) -> Results:
        """Run the cases. `main` is the lecturer's choice of program, if they made one."""
        self._workspace = workspace
        programs = sorted(self._programs(files), key=self._likelihood)
        if main:
            named = [each for each in programs if f"/{each.main}".endswith(f"/{main}")]
            if programs and not named:
                raise Stopped(Status.AMBIGUOUS, _NO_MAIN(main=main) + _several(programs))
            programs = named
        if not programs:
            self.log += map(str, list(files)[:100])
            raise Stopped(Status.NO_PROGRAM, _NO_PROGRAM)
        program, exam = self._choose(programs)
        if not self._build(program):
            self.notes.append(_PARTLY(main=program.main))
        if exam is not self._exam:
            self.notes.append(_FROM_FILE)
        self._note_command(program.folder, program.command)
        with self._examiner(program, exam) as examiner:
            results = examiner.run_all()
        if results.interrupted:
            raise KeyboardInterrupt
        return results

    def _programs(self, files: Files) -> list[Program]:
        build, command = self._call.build, self._call.command
        if not files or (build is None and not command):
            return kinds.programs(files, None)
        folder = kinds.project_folder(files, [*tools.words(build or ""), *command])
        builds = [tools.in_shell(build)] if build else []
        given = Program(main=folder, folder=folder, command=command, builds=builds)
        if not command:
            self._build(given)
            return kinds.once_built(files, self._workspace.runnable_files(), folder)
        if build is None and not any(kinds.is_source(PurePosixPath(word)) for word in command):
            found = sorted(kinds.programs(files, folder), key=self._likelihood)
            if compiled := [each for each in found if each.builds]:
                return [replace(compiled[0], command=command)]
        return [given]

    def _likelihood(self, program: Program) -> tuple[bool | int, ...]:
        """Order programs, the likeliest to be the interpreter first."""
        stem = program.main.stem
        return (
            not any(word.endswith(stem) for word in self._call.command),
            not self._has_name(program, ()),
            not self._has_name(program, _USUAL_NAMES),
            "test" in str(program.main).lower(),
            program.is_loaded,
            len(program.main.parts),
        )

    def _has_name(self, program: Program, others: Sequence[str]) -> bool:
        language = self._exam.course.language
        names = (language.command, language.name, *_COURSES_NAMES, *others)
        return program.main.stem.lower() in names

    def _choose(self, programs: Sequence[Program]) -> tuple[Program, Exam]:
        if len(programs) == 1:
            only = programs[0]
            return only, self._try(only).exam if self._may_take_file else self._exam
        self.notes.append(_several(programs))
        trials = [self._try(program) for program in programs[:_MOST_TRIED]]
        best = max(trial.answers for trial in trials)
        leaders = [trial for trial in trials if trial.answers is best]
        stops = [trial.stopped for trial in trials if trial.stopped]
        if best is _Answers.RIGHT:
            shortlists = [
                (leaders, _IT_ANSWERS),
                ([each for each in leaders if self._has_name(each.program, ())], _IT_IS_NAMED),
                ([each for each in leaders if not each.program.is_loaded], _IT_IS_NAMED),
            ]
        else:
            # The real one may be one that did not build, while a test of its lexer did.
            if missing := [stop for stop in stops if stop.status is Status.MISSING_TOOL]:
                raise missing[0]
            named = [each for each in trials if self._has_name(each.program, _USUAL_NAMES)]
            shortlists = [
                (leaders if best is _Answers.VARIED and not stops else [], _IT_ANSWERS),
                (named, _IT_IS_NAMED),
                (trials[:1] if best is _Answers.UNBUILT else [], _IT_IS_NAMED),
            ]
        for shortlist, why in shortlists:
            if len(shortlist) == 1:
                self.notes.append(why(main=shortlist[0].program.main))
                return shortlist[0].program, shortlist[0].exam
        raise Stopped(Status.AMBIGUOUS, _AMBIGUOUS)

    @property
    def _may_take_file(self) -> bool:
        """Whether standard input is only the course's habit, which the lecturer did not demand."""
        return self._exam.from_stdin and not self._call.request.from_stdin

    def _try(self, program: Program) -> _Trial:
        try:
            self._build(program)
            trial = _Trial(program, self._answers(program, self._exam), self._exam)
            if trial.answers is _Answers.ALIKE and self._may_take_file:
                exam = replace(self._exam, from_stdin=False)
                other = _Trial(program, self._answers(program, exam), exam)
                return other if other.answers > trial.answers else trial
        except Stopped as stopped:
            return _Trial(program, _Answers.UNBUILT, self._exam, stopped)
        return trial

    def _answers(self, program: Program, exam: Exam) -> _Answers:
        outputs, sample, right = set(), _simplest(exam.cases), 0
        with self._examiner(program, exam) as examiner:
            for case in sample:
                verdict = examiner.verdict(case)
                right += verdict.problem is None
                if right == min(2, len(sample)):  # One may be the luck of a fixed output.
                    return _Answers.RIGHT
                if verdict.problem is Problem.TIMEOUT:
                    break
                if not verdict.status:
                    outputs.add(verdict.stdout)
        return _Answers.VARIED if len(outputs) > 1 else _Answers.ALIKE

    @contextmanager
    def _examiner(self, program: Program, exam: Exam) -> Iterator[Examiner]:
        self._require(program.command)
        launcher = self._workspace.launcher(program.folder, program.environment)
        command = tools.spelled(program.command)
        try:
            with Examiner(exam, command, launcher, self._workspace.folder_for_cases()) as examiner:
                yield examiner
        except Refusal as refusal:
            raise Stopped(Status.DOES_NOT_START, refusal.cause) from None

    def _build(self, program: Program) -> bool:
        """Build a program, and tell whether that was done from all the sources."""
        if program.builds:
            self._workspace.make_folder(program.folder / program.output)
        for generator in program.generators:
            self._first_to_work(program.folder, [generator])
        return not program.builds or self._first_to_work(program.folder, program.builds) == 0

    def _first_to_work(self, folder: PurePosixPath, commands: Sequence[Command]) -> int:
        seconds = self._call.build_seconds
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
        self._note_command(folder, command)
        self.tools.update(tools.called_by(command))
        try:
            run = self._workspace.launcher(folder).run(command, b"", seconds=seconds, merged=True)
        except Refusal as refusal:
            self._require(command)
            raise Stopped(Status.DOES_NOT_BUILD, refusal.cause) from None
        self.log += decode(run.stdout)[:_MOST_LOGGED].splitlines()
        return run

    def _require(self, command: Command) -> None:
        for name in tools.called_by(command):
            self.tools.add(name)
            self._toolbox.require(name)

    def _note_command(self, folder: PurePosixPath, command: Command) -> None:
        shown = ["python" if word == sys.executable else word for word in command]
        self.log.append(f"{folder if folder.parts else ''}$ {shlex.join(shown)}")


def _several(programs: Sequence[Program]) -> Phrase:
    mains = [f"`{program.main}`" for program in programs[:_MOST_TRIED]]
    return _SEVERAL(mains=", ".join(mains + ["…"] * (len(programs) > _MOST_TRIED)))


def _simplest(cases: Sequence[Case]) -> list[Case]:
    """Give a few short cases that each print something else."""
    by_output: dict[str, Case] = {}
    for case in sorted(cases, key=lambda case: case.size):
        if case.output.strip() and case.error is None:
            by_output.setdefault(case.output, case)
    return list(by_output.values())[:_SAMPLE] or list(cases[:_SAMPLE])
