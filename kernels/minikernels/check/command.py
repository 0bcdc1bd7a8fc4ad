"""The command `minikernels check`, from its words to its exit status."""

import os
import sys
from pathlib import Path

from minikernels.check import arguments
from minikernels.check.arguments import STANDARD_OUTPUT, Call
from minikernels.check.cases.exam import load_exam
from minikernels.check.cases.folder import export
from minikernels.check.frame import FAILED, INTERRUPTED, PASSED, run_command, show, tell
from minikernels.check.judging.examiner import Examiner
from minikernels.check.judging.results import Results
from minikernels.check.refusal import Refusal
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
    for path in (call.json, call.junit):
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

    progress = Progress(sys.stderr, locale)
    try:
        with Examiner(exam, call.command, launcher) as examiner:
            results = examiner.run_all(progress.show)
    finally:
        progress.clear()
    _publish(results, call, locale)
    return INTERRUPTED if results.interrupted else PASSED if results.passed else FAILED


def _publish(results: Results, call: Call, locale: str) -> None:
    if STANDARD_OUTPUT not in (call.json, call.junit):
        coloured = is_terminal(sys.stdout) and not os.environ.get("NO_COLOR")
        show(Report(results, locale, coloured).text())
    if call.json is None and call.junit is None:
        return
    from minikernels.check.reporting import formats  # Its imports would slow every other run.

    for path, write in ((call.json, formats.as_json), (call.junit, formats.as_junit)):
        if path == STANDARD_OUTPUT:
            show(write(results, locale))
        elif path is not None:
            Path(path).write_text(write(results, locale), encoding="utf-8")


def _require_writable(path: str | None) -> None:
    """Refuse a report's file before the long run, not after it."""
    if path is None or path == STANDARD_OUTPUT:
        return
    file = Path(path)
    if file.is_dir() or not os.access(file if file.exists() else file.parent, os.W_OK):
        raise Refusal(_CANNOT_WRITE(path=path))
