"""The command `minikernels check`, from its words to its exit status."""

import io
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from minikernels.check import arguments
from minikernels.check.arguments import STANDARD_OUTPUT, Call
from minikernels.check.cases import Case, Course, FixedBy, LeftOut, chosen, load_course, suite_for
from minikernels.check.folder import Folder, export
from minikernels.check.process import Launcher
from minikernels.check.refusal import Refusal
from minikernels.check.report import Progress, Report, is_terminal
from minikernels.check.runner import Results, Trial, run_all
from minikernels.check.text import printable
from minilangs import registry
from minilangs.common.phrase import Phrase
from minilangs.runtime.options import OptionError, Options

_PASSED, _FAILED, _REFUSED, _INTERRUPTED = 0, 1, 2, 130

_EXPORTED = Phrase("Programs in `{path}`: {count}.", "Programas em `{path}`: {count}.")
_SKIPPED = Phrase("Left out: {id}: {why}", "Deixado de fora: {id}: {why}")
_NOTHING_TO_RUN = Phrase("No program is left to run.", "Não sobrou nenhum programa para executar.")
_CANNOT_WRITE = Phrase("`{path}` cannot be written.", "Não é possível gravar `{path}`.")
_SYSTEM = Phrase("The system refused: {why}.", "O sistema recusou: {why}.")


def main(argv: list[str]) -> int:
    """Run `minikernels check`, given the words after `check`, and give its exit status."""
    locale = arguments.locale_of(argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    if {"-h", "--help"} & set(arguments.own_words(argv)):
        _print(arguments.HELP.say(locale) + "\n")
        return _PASSED
    try:
        with _ending_as_interrupt():
            return _check(arguments.parse(argv), locale)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except Refusal as refusal:
        cause = refusal.cause.say(locale)
    except OptionError as error:
        cause = str(error)
    except OSError as error:  # such as a full disk
        cause = _SYSTEM(why=error).say(locale)
    print(f"minikernels check: {printable(cause)}", file=sys.stderr)
    return _REFUSED


def _check(call: Call, locale: str) -> int:
    course = load_course(registry.load(call.language))
    launcher = Launcher(call.seconds, call.jobs)
    for path in (call.json, call.junit):
        _require_writable(path)
    programs = _programs(call, course, launcher, locale)
    cases = [program for program in programs if isinstance(program, Case)]
    if not cases or not call.command:
        for program in programs:
            if isinstance(program, LeftOut):
                _tell(_SKIPPED(id=program.id, why=program.why), locale)
    if not cases:
        raise Refusal(_NOTHING_TO_RUN)
    if call.export:
        # Plain files cannot say that a case is only a note, so rulings go only where they count.
        counted = [case for case in cases if call.strict or case.fixed_by is FixedBy.COURSE]
        export(counted, course, call.export)
        _tell(_EXPORTED(path=call.export, count=len(counted)), locale)
    if not call.command:
        return _PASSED

    trial = Trial(
        course=course, command=call.command, from_stdin=call.from_stdin, strict=call.strict
    )
    progress = Progress(sys.stderr, locale)
    try:
        results = run_all(trial, programs, launcher, progress.show)
    finally:
        progress.clear()
    _publish(results, call, locale)
    return _INTERRUPTED if results.not_run else _PASSED if results.passed else _FAILED


def _programs(
    call: Call, course: Course, launcher: Launcher, locale: str
) -> Sequence[Case | LeftOut]:
    options = Options(course.language.options)
    options.set("locale", locale)
    for setting in call.settings:
        options.set(*options.split(setting))
    if call.cases:
        return Folder(
            path=call.cases,
            course=course,
            settings=call.settings,
            from_stdin=call.from_stdin,
            launcher=launcher,
        ).cases(call.only)
    programs = suite_for(course, options, call.from_stdin)
    wanted = chosen([program.id for program in programs], call.only)
    return [program for program in programs if program.id in wanted]


def _publish(results: Results, call: Call, locale: str) -> None:
    if STANDARD_OUTPUT not in (call.json, call.junit):
        coloured = is_terminal(sys.stdout) and not os.environ.get("NO_COLOR")
        _print(Report(results, locale, coloured).text())
    if call.json is None and call.junit is None:
        return
    from minikernels.check import formats  # Its imports would slow every other run.

    for path, write in ((call.json, formats.as_json), (call.junit, formats.as_junit)):
        if path == STANDARD_OUTPUT:
            _print(write(results, locale))
        elif path is not None:
            Path(path).write_text(write(results, locale), encoding="utf-8")


def _require_writable(path: str | None) -> None:
    """Refuse a report's file before the long run, not after it."""
    if path is None or path == STANDARD_OUTPUT:
        return
    file = Path(path)
    if file.is_dir() or not os.access(file if file.exists() else file.parent, os.W_OK):
        raise Refusal(_CANNOT_WRITE(path=path))


def _print(text: str) -> None:
    try:
        print(text, end="", flush=True)
    except BrokenPipeError:  # `| head` has seen enough. Python would try again on leaving.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _tell(phrase: Phrase, locale: str) -> None:
    print(printable(phrase.say(locale)), file=sys.stderr)


@contextmanager
def _ending_as_interrupt() -> Iterator[None]:
    """Treat `kill` and a closed terminal as Ctrl+C: neither reaches the commands' own groups."""
    on_main = threading.current_thread() is threading.main_thread()
    numbers = [each for each in signal.Signals if on_main and each.name in ("SIGTERM", "SIGHUP")]
    numbers = [number for number in numbers if signal.getsignal(number) is signal.SIG_DFL]
    for number in numbers:
        signal.signal(number, signal.default_int_handler)
    try:
        yield
    finally:
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)
