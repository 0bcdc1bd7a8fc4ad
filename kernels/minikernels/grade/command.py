"""The command `minikernels grade`, from its words to its exit status."""

import sys
import threading
import unicodedata
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from pathlib import Path

from minikernels.check import frame
from minikernels.check.cases.exam import Exam, load_exam
from minikernels.check.cases.suite import load_course
from minikernels.check.refusal import Refusal
from minikernels.check.reporting.progress import Progress
from minikernels.check.text import printable
from minikernels.grade import arguments, submissions, tools
from minikernels.grade.arguments import Call
from minikernels.grade.grader import Grader
from minikernels.grade.isolation import view
from minikernels.grade.isolation.workspace import UNPROTECTED, Workshop, require_bubblewrap
from minikernels.grade.pages import Pages
from minikernels.grade.records import INDEX, SHEET, Record, Store
from minikernels.grade.sheet import Scheme, as_csv, decimal
from minikernels.grade.status import Status
from minikernels.grade.submissions import Submission, student
from minilangs import registry
from minilangs.common.phrase import Phrase
from minilangs.language import Language

_WIDEST_NAME = 40

_SKIPPED = Phrase("Left out: {id}: {why}", "Deixado de fora: {id}: {why}")
_NOTHING_COUNTS = Phrase(
    "No case that counts is left to run.", "Não sobrou nenhum caso que conte para executar."
)
_OUT_INSIDE = Phrase(
    "`--out` would write among the submissions. Choose a folder outside `{path}`.",
    "`--out` gravaria no meio das entregas. Escolha uma pasta fora de `{path}`.",
)
_NOBODY = Phrase(
    "`{path}` holds no submissions: each is a subfolder or a zip.",
    "`{path}` não contém entregas: cada uma é uma subpasta ou um zip.",
)
_IGNORED = Phrase(
    "Not a subfolder or a zip, so not graded: {names}",
    "Não é subpasta nem zip, então não foi corrigido: {names}",
)
_NO_SUBMISSION = Phrase(
    "`--main` names `{name}`, and there is no such submission.",
    "`--main` indica `{name}`, e essa entrega não existe.",
)
_UNGRADED = Phrase(
    "The submissions that need it have no grade until that is mended and you run this again.",
    "As entregas que dependem dele ficam sem nota até que isso se resolva e você execute de novo.",
)
_WRITTEN = Phrase(
    "Submissions: {count}. Unchanged since the last run: {unchanged}. Without a grade: {open}.\n"
    "Grades: {sheet}\nPages: {index}",
    "Entregas: {count}. Sem mudança desde a última execução: {unchanged}. Sem nota: {open}.\n"
    "Notas: {sheet}\nPáginas: {index}",
)
_INTERRUPTED = Phrase(
    "Interrupted. The same command goes on from here.",
    "Interrompido. O mesmo comando continua de onde parou.",
)


def main(argv: list[str]) -> int:
    """Run `minikernels grade`, given the words after `grade`, and give its exit status."""
    return frame.run_command(
        "grade", arguments.HELP, argv, lambda locale: _grade(arguments.parse(argv), locale)
    )


def _grade(call: Call, locale: str) -> int:
    scheme = Scheme(_exam(call, locale), call.weights, call.scale)
    with ExitStack() as stack:
        handed_in = _submissions(call, stack, locale)
        if call.has_sandbox:
            require_bubblewrap()
        store = Store(call.out)
        workshop = _workshop(call, scheme.exam, locale)
        grader = Grader(call, scheme.exam, workshop, store)
        records = _grade_all(handed_in, grader, workshop, locale)

    pages = Pages(scheme, locale)
    store.keep_only([record.name for record in records])
    for record in records:
        store.write(record.page, pages.of_student(record))
        lines = [record.status.label.say(locale), *(note.say(locale) for note in record.notes)]
        store.write(record.log_file, printable("\n".join([*lines, "", record.log, ""])))
    store.write(INDEX, pages.of_class(records))
    store.write(SHEET, as_csv(records, scheme, locale))

    written = _WRITTEN(
        count=len(records),
        unchanged=len(grader.unchanged),
        open=sum(not record.status.has_grade for record in records),
        sheet=call.out / SHEET,
        index=call.out / INDEX,
    )
    frame.show(f"{_table(records, scheme, locale)}\n{printable(written.say(locale))}\n")
    for fault in grader.tools.faults:
        frame.tell(fault + _UNGRADED, locale)
    if any(record.status is Status.PENDING for record in records):
        frame.tell(_INTERRUPTED, locale)
        return frame.INTERRUPTED
    return frame.PASSED


def _exam(call: Call, locale: str) -> Exam:
    """Load the cases that count, to be given as the course gives them unless the call differs."""
    request = call.request
    if not call.names_file and load_course(_language(request.language)).reads_stdin:
        request = replace(request, from_stdin=True)
    exam = load_exam(request, locale)
    for program in exam.left_out:
        frame.tell(_SKIPPED(id=program.id, why=program.why), locale)
    if not exam.counted:
        raise Refusal(_NOTHING_COUNTS)
    return replace(exam, cases=exam.counted)


def _language(name: str) -> Language:
    try:
        return registry.load(name)
    except registry.LanguageError as error:
        raise Refusal(Phrase(str(error), str(error))) from None


def _submissions(call: Call, stack: ExitStack, locale: str) -> list[Submission]:
    folder, out = call.folder.resolve(), call.out.resolve()
    is_free = not out.exists() or Store.is_ours(out) or (out.is_dir() and not any(out.iterdir()))
    if out.is_relative_to(folder) and not (out.parent == folder and is_free):
        raise Refusal(_OUT_INSIDE(path=call.folder))
    ours = [out, *([call.request.cases.resolve()] if call.request.cases else [])]
    found = submissions.find(call.folder, ours, stack)
    if not found.submissions:
        raise Refusal(_NOBODY(path=call.folder))
    names = {name for each in found.submissions for name in (each.name, student(each.name))}
    for name in call.mains.keys() - names:
        raise Refusal(_NO_SUBMISSION(name=name))
    if found.ignored:
        frame.tell(_IGNORED(names=", ".join(found.ignored)), locale)
    return sorted(
        found.submissions, key=lambda each: unicodedata.normalize("NFD", each.name.casefold())
    )


def _workshop(call: Call, exam: Exam, locale: str) -> Workshop:
    request = call.request
    if not call.has_sandbox:
        frame.tell(UNPROTECTED, locale)
        return Workshop(request.seconds, request.jobs, call.megabytes, None)
    called = [*tools.called_by(call.command), *tools.called_by(tools.in_shell(call.build or ""))]
    linked = list(call.folder.iterdir()) if call.folder.is_dir() else []
    secret = [call.folder, *linked, call.out, request.cases, exam.course.language.suite]
    mounts = view.mounts(
        [*tools.USUAL, *called], call.allowed, [Path(each) for each in secret if each]
    )
    workshop = Workshop(request.seconds, request.jobs, call.megabytes, mounts, locale)
    workshop.try_sandbox()
    return workshop


def _grade_all(
    handed_in: Sequence[Submission], grader: Grader, workshop: Workshop, locale: str
) -> list[Record]:
    """Give a record for each. After an interrupt, those not reached are pending."""
    done: dict[str, Record] = {}
    progress = Progress(sys.stderr, locale)
    lock = threading.Lock()

    def grade(submission: Submission) -> None:
        record = grader.record(submission)
        with lock:
            done[record.name] = record
            failed = sum(each.status is not Status.GRADED for each in done.values())
            progress.show(len(done), failed, len(handed_in))

    progress.show(0, 0, len(handed_in))
    try:
        with suppress(KeyboardInterrupt):
            workshop.for_each(handed_in, grade)
    finally:
        progress.clear()
    return [
        done.get(each.name) or Record(name=each.name, status=Status.PENDING) for each in handed_in
    ]


def _table(records: Sequence[Record], scheme: Scheme, locale: str) -> str:
    names = [" ".join(printable(student(record.name)).split())[:_WIDEST_NAME] for record in records]
    width, total = max(map(len, names)), scheme.totals.total()
    lines = []
    for name, record in zip(names, records, strict=True):
        score = f"{scheme.passed(record)}/{total}" if record.status.has_grade else ""
        grade = decimal(scheme.grade(record), locale)
        lines.append(f"{name:{width}} {grade:>7} {score:>8}  {record.status.label.say(locale)}\n")
    return "".join(lines)
