"""How soon `--random` finds each planted bug of `tests/hunt/bugs.py`, and how far it shrinks it.

    python -m benchmarks.hunt [--seed N] [LANGUAGE or BUG ...]

The interpreters are real processes, two at a time. Each search stops at its first find.
"""

import argparse
import sys
from collections.abc import Sequence
from importlib import import_module

from minikernels.check.cases.case import Case
from minikernels.check.cases.exam import Request, load_exam
from minikernels.check.generating.hunt import Hunt, hunt
from minikernels.check.judging.examiner import Examiner
from minikernels.check.judging.judge import Verdict
from minikernels.check.running.process import Launcher

SECONDS = 60
JOBS = 2


def first_find(language: str, bug: str, seed: int) -> Hunt:
    exam = load_exam(Request(language=language, from_stdin=language == "advcalc"))
    launcher = Launcher(10, JOBS)
    command = [sys.executable, "-S", "-m", "tests.hunt.students", language, bug]

    def stop_at_a_find(programs: int, found: int) -> None:
        if found:
            raise KeyboardInterrupt

    with Examiner(exam, command, launcher) as examiner:

        def judge(cases: Sequence[Case], seconds: float | None) -> list[Verdict]:
            done: dict[Case, Verdict] = {}
            launcher.for_each(cases, lambda c: done.setdefault(c, examiner.verdict(c, seconds)))
            return [done[case] for case in cases]

        return hunt(
            exam.course,
            exam.options,
            from_stdin=exam.from_stdin,
            seconds=SECONDS,
            seed=seed,
            jobs=JOBS,
            failed=[],
            judge=judge,
            progress=stop_at_a_find,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("only", nargs="*")
    call = parser.parse_args()
    print(f"{'Language':11}{'Bug':46}Programs  Search  Shrinking  Lines")
    for language, bugs in import_module("tests.hunt.bugs").BUGS.items():
        for bug in bugs:
            if not call.only or {language, bug} & set(call.only):
                result = first_find(language, bug, call.seed)
                lines = result.found[0].case.program.count("\n") if result.found else "-"
                times = f"{result.seconds:6.1f} s{result.shrinking:9.1f} s"
                print(f"{language:11}{bug:46}{result.programs:8}{times}{lines:>7}", flush=True)


if __name__ == "__main__":
    main()
