"""Taking one submission from its files to the checker's results."""

import re
from dataclasses import replace
from pathlib import PurePosixPath

from minikernels.check.cases.exam import Exam
from minikernels.check.judging.results import Results
from minikernels.grade import kinds, tools
from minikernels.grade.arguments import Call
from minikernels.grade.builder import Builder
from minikernels.grade.choosing import AMBIGUOUS, Chooser, several
from minikernels.grade.isolation.workspace import Files
from minikernels.grade.kinds.program import Program
from minikernels.grade.status import Status, Stopped
from minilangs.common.phrase import Phrase

_MOST_LISTED = 100  # files

_NO_PROGRAM = Phrase(
    "No Java, Lua, Python or Haskell program that can be started was found.",
    "Não foi encontrado nenhum programa em Java, Lua, Python ou Haskell que possa ser iniciado.",
)
_NO_MAIN = Phrase("None of its programs is `{main}`.", "Nenhum dos seus programas é `{main}`.")
_PARTLY = Phrase(
    "The sources do not all compile, so only those that `{main}` uses were built.",
    "Nem todos os fontes compilam, então só foram compilados os que `{main}` usa.",
)
_FROM_FILE = Phrase(
    "It does not read the program from standard input, so it was given a file.",
    "Ele não lê o programa da entrada padrão, então recebeu um arquivo.",
)


class Attempt:
    def __init__(self, call: Call, exam: Exam, builder: Builder, main: str | None) -> None:
        """`main` is the lecturer's choice of program, if they made one."""
        self._call = call
        self._exam = exam
        self._builder = builder
        self._main = main
        # Standard input is the course's habit, and binds only if the lecturer demands it.
        self._chooser = Chooser(builder, exam, exam.from_stdin and not call.request.from_stdin)

    def run(self, files: Files) -> Results:
        """Run the cases, or raise `Stopped`."""
        diary = self._builder.diary
        programs = self._programs(files)
        if not programs:
            diary.log.extend(map(str, list(files)[:_MOST_LISTED]))
            raise Stopped(Status.NO_PROGRAM, _NO_PROGRAM)
        program, exam = self._chooser.choose(programs)
        if not self._builder.build(program):
            diary.notes.append(_PARTLY(main=program.main))
        diary.command(program.folder, program.command)
        results = self._results(program, exam)
        answered = any(each.case.output and not each.problem for each in results.verdicts)
        if exam is self._exam and not answered:
            exam = self._chooser.fitting_exam(program)
            results = results if exam is self._exam else self._results(program, exam)
        if exam is not self._exam:
            diary.notes.append(_FROM_FILE)
        return results

    def _results(self, program: Program, exam: Exam) -> Results:
        with self._builder.examiner(program, exam) as examiner:
            results = examiner.run_all()
        if results.interrupted:
            raise KeyboardInterrupt
        return results

    def _programs(self, files: Files) -> list[Program]:
        build, command = self._call.build, self._call.command
        if not files or (build is None and not command):
            return self._wanted(kinds.programs(files, None))
        places = kinds.project_folders(files, [*tools.words(build or ""), *command])
        builds = [tools.in_shell(build)] if build else []
        given = self._the_one(
            [
                Program(main=file, folder=folder, command=command, builds=builds)
                for folder, file in places.items()
            ]
        )
        if not command:
            self._builder.build(given)
            made = kinds.once_built(files, self._builder.workspace.runnable_files(), given.folder)
            return made if len(places) > 1 else self._wanted(made)
        if build is None and not any(kinds.is_source(PurePosixPath(word)) for word in command):
            compiled = [each for each in kinds.programs(files, given.folder) if each.builds]
            words = {re.split(r"[./]", word)[-1] for word in command}
            named = [each for each in compiled if each.main.stem in words]
            if fitting := named or sorted(compiled, key=self._chooser.likelihood)[:1]:
                return [replace(self._the_one(fitting), command=command)]
        return [given]

    def _wanted(self, programs: list[Program]) -> list[Program]:
        if not self._main or not programs:
            return programs
        if named := [each for each in programs if f"/{each.main}".endswith(f"/{self._main}")]:
            return named
        raise Stopped(Status.AMBIGUOUS, _NO_MAIN(main=self._main) + several(programs))

    def _the_one(self, programs: list[Program]) -> Program:
        """Choose with no trial: what a lecturer's commands build could be mixed up."""
        if len(programs) > 1 and len(programs := self._wanted(programs)) > 1:
            raise Stopped(Status.AMBIGUOUS, several(programs) + AMBIGUOUS)
        return programs[0]
