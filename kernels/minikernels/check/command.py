"""The command `minikernels check`, from its words to its exit status."""

import os
import sys
from pathlib import Path

from minikernels.check import arguments
from minikernels.check.arguments import STANDARD_OUTPUT, Call
from minikernels.check.cases.exam import load_exam
from minikernels.check.cases.folder import export
from minikernels.check.diagnosing.causes import diagnose
from minikernels.check.frame import FAILED, INTERRUPTED, PASSED, run_command, show, tell
from minikernels.check.judging.examiner import Examiner
from minikernels.check.refusal import Refusal
from minikernels.check.reporting.formats import (
    Findings,
    as_gradescope,
    as_json,
    as_junit,
    gradescope_refusal,
)
from minikernels.check.reporting.progress import Progress, is_terminal
from minikernels.check.reporting.report import Report
from minikernels.check.running.process import Launcher
from minilangs.common.phrase import Phrase

_EXPORTED = Phrase("Programs in `{path}`: {count}.", "Programas em `{path}`: {count}.")
_SKIPPED = Phrase("Left out: {id}: {why}", "Deixado de fora: {id}: {why}")
_NOTHING_TO_RUN = Phrase("No program is left to run.", "Não sobrou nenhum programa para executar.")
_CANNOT_WRITE = Phrase("`{path}` cannot be written.", "Não é possível gravar `{path}`.")


def main(argv: list[str]) -> int:
    """Run `minikernels check`, given the words after `check`, and give its exit status."""
    return run_command(
        "check", arguments.HELP, argv, lambda locale: _check(arguments.parse(argv), locale)
    )


def _check(call: Call, locale: str) -> int:
    launcher = Launcher(call.request.seconds, call.request.jobs)
    for path in (call.json, call.junit, call.gradescope):
        _require_writable(path)
    exam = load_exam(call.request, locale)
    if not exam.cases or not call.command:
        for program in exam.left_out:
            tell(_SKIPPED(id=program.id, why=program.why), locale)
    if not exam.cases:
        raise Refusal(_NOTHING_TO_RUN)
    if call.export:
        # Plain files cannot say that a case is only a note, so rulings go only where they count.
        export(exam.counted, exam.course, call.export)
        tell(_EXPORTED(path=call.export, count=len(exam.counted)), locale)
    if not call.command:
        return PASSED

    if call.random:
        from minikernels.check import hunting  # Its imports would slow every other run.

        hunting.require(exam)

    progress, search = Progress(sys.stderr, locale), None
    try:
        with Examiner(exam, call.command, launcher) as examiner:
            results = examiner.run_all(progress.show)
        diagnosis = diagnose(results)
        if call.random and not (results.stop or results.interrupted):
            search = hunting.search(call, exam, diagnosis, launcher, progress)
    except Refusal as refusal:
        if call.gradescope:
            _write(call.gradescope, gradescope_refusal(refusal.cause.say(locale)))
        raise
    finally:
        progress.clear()
    told = Findings(results, diagnosis.causes, search)
    _publish(told, call, locale)
    return INTERRUPTED if told.interrupted else PASSED if told.passed else FAILED


def _publish(told: Findings, call: Call, locale: str) -> None:
    files = {call.json: as_json, call.junit: as_junit, call.gradescope: as_gradescope}
    if STANDARD_OUTPUT not in files:
        coloured = is_terminal(sys.stdout) and not os.environ.get("NO_COLOR")
        show(Report(told.results, locale, coloured).text(told.causes, told.search, call.everything))
    for path, write in files.items():
        if path is not None:
            _write(path, write(told, locale))


def _write(path: str, text: str) -> None:
    if path == STANDARD_OUTPUT:
        show(text)
    else:
        Path(path).write_text(text, encoding="utf-8")


def _require_writable(path: str | None) -> None:
    """Refuse a report's file before the long run, not after it."""
    if path is None or path == STANDARD_OUTPUT:
        return
    file = Path(path)
    if file.is_dir() or not os.access(file if file.exists() else file.parent, os.W_OK):
        raise Refusal(_CANNOT_WRITE(path=path))
