"""Handing cases to the interpreter under test, and gathering the verdicts."""

import itertools
import tempfile
import threading
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import Self

from minikernels.check.cases.case import Case
from minikernels.check.cases.exam import Exam
from minikernels.check.judging.dialogue import meet, usual_dialogue
from minikernels.check.judging.judge import Judge, Verdict
from minikernels.check.judging.results import Outcome, Results, outcome
from minikernels.check.judging.stops import first_cases, stop_for
from minikernels.check.running.process import MOST_OUTPUT, Launcher


class Examiner:
    """Use it in a `with`. Any method raises `Refusal` if there is no such command."""

    def __init__(
        self, exam: Exam, command: Sequence[str], launcher: Launcher, folder: Path | None = None
    ) -> None:
        """The programs' files go into `folder`, or else into a temporary one."""
        self.exam = exam
        self.command = command
        self.launcher = launcher
        self._folder = folder
        course = exam.course
        dialogue = meet(course, command, launcher) if exam.from_stdin else usual_dialogue(course)
        self.judge = Judge(course=course, dialogue=dialogue, exact=exam.exact)
        self._numbers = itertools.count()
        self._cleanup = ExitStack()

    def __enter__(self) -> Self:
        if self._folder is None:
            made = tempfile.TemporaryDirectory(prefix="minikernels-", ignore_cleanup_errors=True)
            self._folder = Path(self._cleanup.enter_context(made))
        return self

    def __exit__(self, *_: object) -> None:
        self._cleanup.close()

    def verdict(self, case: Case, seconds: float | None = None) -> Verdict:
        """Run and judge one case. Several threads may do so at once."""
        assert self._folder
        path = None
        if not self.exam.from_stdin:
            path = self._folder / f"case{next(self._numbers)}{self.exam.course.language.extension}"
            with path.open("xb") as file:  # The command may have left a link of that name.
                file.write(case.program.encode())
        return self._verdict(case, path, seconds)

    def verdict_without_program(self, case: Case) -> Verdict:
        """Name a file that does not exist. A command that reads its program will notice."""
        assert self._folder
        name = f"case{next(self._numbers)}{self.exam.course.language.extension}"
        return self._verdict(case, self._folder / name, None)

    def verdict_the_other_way(self, case: Case) -> Verdict:
        """Give the program on standard input if it came as a file, and the reverse."""
        exam = replace(self.exam, from_stdin=not self.exam.from_stdin, exact=False)
        command = [word for word in self.command if "{}" not in word]
        with Examiner(exam, command, self.launcher, self._folder) as other:
            other._numbers = self._numbers
            return other.verdict(case)

    def run_all(self, progress: Callable[[int, int, int], object] = lambda *_: None) -> Results:
        """Run the cases. `progress` hears how many are done, how many failed, and of how many.

        It stops early if the command runs none. An interrupt gives the results so far.
        """
        cases = self.exam.cases
        verdicts: dict[Case, Verdict] = {}
        failed = 0
        lock = threading.Lock()

        def run(case: Case) -> None:
            nonlocal failed
            verdict = self.verdict(case)
            with lock:
                verdicts[case] = verdict
                failed += outcome(self.exam, verdict) is Outcome.FAILED
                progress(len(verdicts), failed, len(cases))

        progress(0, 0, len(cases))
        first, stop, interrupted = first_cases(cases), None, False
        try:
            self.launcher.for_each(first, run)
            stop = stop_for([verdicts[case] for case in first], self)
            if not stop:
                self.launcher.for_each([case for case in cases if case not in verdicts], run)
        except KeyboardInterrupt:
            if not verdicts:
                raise
            interrupted = True
        return Results(
            exam=self.exam,
            command=self.command,
            judge=self.judge,
            verdicts=[verdicts[case] for case in cases if case in verdicts],
            time_limit=self.launcher.seconds,
            stop=stop,
            interrupted=interrupted,
        )

    def _verdict(self, case: Case, path: Path | None, seconds: float | None) -> Verdict:
        dialogue = self.judge.dialogue
        run = self.launcher.run(
            _with_file(self.command, str(path)) if path else self.command,
            case.input.encode() if path else dialogue.typed(case.program),
            cue=dialogue.cue,
            most_output=MOST_OUTPUT + 4 * len(case.output),
            seconds=seconds,
            merged=self.exam.exact,
        )
        return self.judge.verdict(case, run)


def _with_file(command: Sequence[str], path: str) -> list[str]:
    if any("{}" in word for word in command):
        return [word.replace("{}", path) for word in command]
    return [*command, path]
