"""Interpreters that run in this process: whole suites as processes would take minutes."""

import functools
import json
from dataclasses import replace
from pathlib import Path

from minikernels.check.cases.exam import Request, load_exam
from minikernels.check.judging.examiner import Examiner
from minikernels.check.running.process import Launcher, Run, Trouble
from tests.check.student import interpret
from tests.naive.trees import OutOfFuel
from tests.shared import SHARED

# The naive evaluator refuses to guess at chance.
NEEDS_CHANCE = "functions/random-varies"


class InProcess(Launcher):
    def __init__(self, answer):
        super().__init__(seconds=10, jobs=1)
        self.answer = answer

    def run(self, command, stdin, **_):
        path = Path(command[-1])
        if not path.is_file():
            return ran("", "No such file", 1)
        return self.answer(path.read_text(encoding="utf-8"), stdin.decode())


def ran(stdout, stderr="", status=0, trouble=None):
    return Run(
        stdout=stdout.encode(), stderr=stderr.encode(), status=status, seconds=0, trouble=trouble
    )


@functools.cache
def suite(language):
    exam = load_exam(Request(language=language))
    return replace(exam, cases=[case for case in exam.cases if case.id != NEEDS_CHANCE])


def examine(exam, answer):
    with Examiner(exam, ["student"], InProcess(answer)) as examiner:
        return examiner.run_all()


@functools.cache
def student(language, bug, program, stdin):
    try:
        return interpret(language, bug, program, stdin)
    except (OutOfFuel, RecursionError):
        return "StackOverflowError", 1


def planted(language, bug="none", slip=lambda output: output):
    """Examine the student's interpreter, with a bug in it and a slip in what it prints."""

    def answer(program, stdin):
        output, status = student(language, bug, program, stdin)
        return ran(slip(output), status=status)

    return examine(suite(language), answer)


def recorded(name):
    """Examine a real student's interpreter, on those cases for which its answer is on record."""
    lines = (SHARED / "recorded" / f"{name}.jsonl").read_text(encoding="utf-8").splitlines()
    answers = {
        (row["program"], row["input"]): ran(
            row["stdout"],
            row["stderr"],
            row["exit_status"],
            Trouble.TIMEOUT if row["hangs"] else None,
        )
        for row in map(json.loads, lines)
    }
    exam = suite(name.partition("-")[0])
    cases = [case for case in exam.cases if (case.program, case.input) in answers]
    return examine(replace(exam, cases=cases), lambda *given: answers[given])
