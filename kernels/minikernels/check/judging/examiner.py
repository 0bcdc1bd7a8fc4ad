"""Handing cases to the interpreter under test, and gathering the verdicts."""

import itertools
import tempfile
import threading
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Self

from minikernels.check.cases.case import Case
from minikernels.check.cases.exam import Exam
from minikernels.check.judging.judge import Judge, Verdict
from minikernels.check.judging.results import Outcome, Results, outcome
from minikernels.check.running.dialogue import meet, usual_dialogue
from minikernels.check.running.process import MOST_OUTPUT, Launcher, Run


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
        self.judge = Judge(course=course, dialogue=dialogue)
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
        return self.judge.verdict(case, self._run(case, seconds))

    def run_all(self, progress: Callable[[int, int, int], object] = lambda *_: None) -> Results:
        """Run the cases. `progress` hears how many are done, how many failed, and of how many.

        An interrupt gives the results so far.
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
        try:
            self.launcher.for_each(cases, run)
        except KeyboardInterrupt:
            if not verdicts:
                raise
        return Results(
            exam=self.exam,
            command=self.command,
            judge=self.judge,
            verdicts=[verdicts[case] for case in cases if case in verdicts],
            time_limit=self.launcher.seconds,
            interrupted=len(verdicts) < len(cases),
        )

    def _run(self, case: Case, seconds: float | None) -> Run:
        if self.exam.from_stdin:
            command, typed = self.command, self.judge.dialogue.typed(case.program)
        else:
            assert self._folder
            path = self._folder / f"case{next(self._numbers)}{self.exam.course.language.extension}"
            command, typed = _with_file(self.command, str(path)), case.input.encode()
            with path.open("xb") as file:  # The subject may have left a link of that name.
                file.write(case.program.encode())
        return self.launcher.run(
            command,
            typed,
            cue=self.judge.dialogue.cue,
            most_output=MOST_OUTPUT + 4 * len(case.output),
            seconds=seconds,
        )


def _with_file(command: Sequence[str], path: str) -> list[str]:
    if any("{}" in word for word in command):
        return [word.replace("{}", path) for word in command]
    return [*command, path]
