"""Giving each submission its record: the stored one if nothing has changed, or else a new one."""

import hashlib
from collections.abc import Iterable
from dataclasses import replace
from itertools import islice
from pathlib import Path

import minilangs
from minikernels.check.cases.exam import Exam
from minikernels.check.diagnosing.causes import Cause, diagnose
from minikernels.check.judging.judge import Problem
from minikernels.check.judging.results import Results
from minikernels.check.judging.stops import Reason
from minikernels.check.reporting import findings
from minikernels.check.reporting.report import Report
from minikernels.grade import kinds, tools
from minikernels.grade.arguments import Call
from minikernels.grade.attempt import Attempt
from minikernels.grade.builder import Builder, Diary
from minikernels.grade.isolation.workspace import Workshop
from minikernels.grade.records import Finding, Record, Store
from minikernels.grade.status import Status, Stopped
from minikernels.grade.submissions import Submission, student
from minilangs.common.phrase import Phrase

_STOPS = {
    Reason.CANNOT_START: Status.DOES_NOT_START,
    Reason.IGNORES_PROGRAM: Status.IGNORES_ARGUMENT,
    Reason.HANGS: Status.HANGS,
}
_MOST_STAMPED = 1000  # files of each folder that `--allow` names

_FAILED = Phrase("It could not be graded here: {why}.", "Não foi possível corrigi-la aqui: {why}.")


class Grader:
    def __init__(self, call: Call, exam: Exam, workshop: Workshop, store: Store) -> None:
        self._call = call
        self._exam = exam
        self._workshop = workshop
        self._store = store
        self._settings = _settings(call, exam)
        self.tools = tools.Tools(workshop)
        self.unchanged: set[str] = set()

    def record(self, submission: Submission) -> Record:
        name, mains = submission.name, self._call.mains
        main = mains.get(name) or mains.get(student(name))
        diary = Diary()
        fingerprint = ""
        try:
            files = kinds.portable(submission.read())
            contents = (each for path in sorted(files) for each in (str(path), files[path]))
            fingerprint = _digest([self._settings, main, *contents])
            if (stored := self._store.load(name)) and _still_holds(stored, fingerprint):
                self.unchanged.add(name)
                return stored
            with self._workshop.open(files) as workspace:
                builder = Builder(workspace, self.tools, self._call.build_seconds, diary)
                results = Attempt(self._call, self._exam, builder, main).run(files)
            record = _judged(name, results)
        except Stopped as stopped:
            record = Record(name=name, status=stopped.status, notes=[stopped.why])
        except Exception as error:  # Even a fault of ours must not stop the class, or cost a grade.
            why = getattr(error, "strerror", None) or repr(error)
            record = Record(name=name, status=Status.UNREADABLE, notes=[_FAILED(why=why)])
        record = replace(
            record,
            fingerprint=fingerprint,
            tools={tool: tools.stamp(tool) for tool in diary.tools},
            notes=[*diary.notes, *record.notes],
            log="\n".join([*diary.log, record.log]).strip(),
        )
        self._store.save(record)
        return record


def _still_holds(record: Record, fingerprint: str) -> bool:
    return (
        record.fingerprint == fingerprint
        and record.status not in (Status.MISSING_TOOL, Status.UNREADABLE)
        and all(tools.stamp(name) == stamp for name, stamp in record.tools.items())
    )


def _judged(name: str, results: Results) -> Record:
    diagnosis = diagnose(results)
    found = [_finding(cause, results) for cause in diagnosis.causes]
    if stop := results.stop:
        return Record(
            name=name,
            status=_STOPS[stop.reason],
            findings=found,
            notes=[stop.title, stop.advice],
            log=stop.example.stdout + stop.example.stderr,
        )
    return Record(
        name=name,
        status=Status.GRADED,
        passed={feature: score.passed for feature, score in results.feature_scores().items()},
        broken=[verdict.case.id for verdict in diagnosis.still_failing],
        findings=found,
        notes=findings.remarks(results),
    )


def _finding(cause: Cause, results: Results) -> Finding:
    example = cause.example
    en, pt = ("\n".join(Report(results, each).evidence(example)) for each in ("en", "pt"))
    if not cause.is_systematic and example.problem not in (None, Problem.OUTPUT):
        problem = findings.problem(example, results)
        en, pt = f"{problem.en}\n{en}", f"{problem.pt}\n{pt}"
    return Finding(title=cause.title, count=len(cause.cases), example=Phrase(en, pt))


def _settings(call: Call, exam: Exam) -> str:
    """Digest all that a result depends on, but for the submission. Weights and locale do not."""
    request = call.request
    cases = [(c.id, c.program, c.input, c.output, c.error, c.error_says) for c in exam.cases]
    options = [each for each in request.settings if not each.startswith("locale=")]
    allowed = [
        (str(path), path.lstat().st_mtime_ns)
        for root in map(Path.resolve, call.allowed)
        for path in (root, *sorted(islice(root.rglob("*"), _MOST_STAMPED)))
    ]
    return _digest(
        [
            *(minilangs.__version__, request.language, cases, options, request.seconds),
            *(exam.from_stdin, request.from_stdin, exam.strict, exam.exact),
            *(call.build, call.command, call.megabytes, call.has_sandbox, allowed),
        ]
    )


def _digest(parts: Iterable[object]) -> str:
    whole = hashlib.sha256()
    for part in parts:
        whole.update(
            hashlib.sha256(part if isinstance(part, bytes) else ascii(part).encode()).digest()
        )
    return whole.hexdigest()
