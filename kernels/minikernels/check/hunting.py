"""`--random`: giving the hunt an interpreter to try, and what is already known of it."""

from collections.abc import Sequence
from dataclasses import replace

from minikernels.check.arguments import Call
from minikernels.check.cases.case import Case, FixedBy
from minikernels.check.cases.exam import Exam
from minikernels.check.diagnosing.causes import Diagnosis
from minikernels.check.generating.hunt import Hunt, hunt, require_generator
from minikernels.check.judging.examiner import Examiner
from minikernels.check.judging.judge import Verdict
from minikernels.check.reporting.progress import Progress
from minikernels.check.running.process import Launcher


def require(exam: Exam) -> None:
    """Refuse before the cases run, if there can be no hunt after them."""
    require_generator(exam.course, exam.options)


def search(
    call: Call, exam: Exam, diagnosis: Diagnosis, launcher: Launcher, progress: Progress
) -> Hunt:
    assert call.random
    failed = [verdict.case for verdict in diagnosis.still_failing]
    # The cases have shown any difference in bytes. What is sought now is a wrong result.
    with Examiner(replace(exam, exact=False), call.command, launcher) as examiner:

        def judge(cases: Sequence[Case], seconds: float | None) -> list[Verdict]:
            verdicts: dict[Case, Verdict] = {}
            launcher.for_each(
                cases, lambda case: verdicts.setdefault(case, examiner.verdict(case, seconds))
            )
            return [diagnosis.mended(verdicts[case]) for case in cases]

        return hunt(
            exam.course,
            exam.options,
            from_stdin=exam.from_stdin,
            seconds=call.random,
            seed=call.seed,
            jobs=launcher.jobs,
            failed=[case for case in failed if case.fixed_by is FixedBy.COURSE],
            judge=judge,
            progress=progress.show_search,
        )
