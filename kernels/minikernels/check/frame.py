"""What surrounds `check` and `grade`: help, interrupts, refusals and exit statuses."""

import io
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from minikernels.check import arguments
from minikernels.check.refusal import Refusal
from minikernels.check.text import printable
from minilangs.common.phrase import Phrase

PASSED, FAILED, REFUSED, INTERRUPTED = 0, 1, 2, 130

_SYSTEM = Phrase("The system refused: {why}.", "O sistema recusou: {why}.")


def run_command(name: str, usage: Phrase, argv: Sequence[str], work: Callable[[str], int]) -> int:
    """Run `minikernels NAME`. `work` is given the locale, and gives the exit status."""
    locale = arguments.locale_of(argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    if {"-h", "--help"} & set(arguments.own_words(argv)):
        show(usage.say(locale) + "\n")
        return PASSED
    try:
        with _ending_as_interrupt():
            return work(locale)
    except KeyboardInterrupt:
        return INTERRUPTED
    except Refusal as refusal:
        cause = refusal.cause.say(locale)
    except OSError as error:  # such as a full disk
        cause = _SYSTEM(why=error).say(locale)
    print(f"minikernels {name}: {printable(cause)}", file=sys.stderr)
    return REFUSED


def show(text: str) -> None:
    try:
        print(text, end="", flush=True)
    except BrokenPipeError:  # `| head` has seen enough. Python would try again on leaving.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def tell(phrase: Phrase, locale: str) -> None:
    print(printable(phrase.say(locale)), file=sys.stderr)


@contextmanager
def _ending_as_interrupt() -> Iterator[None]:
    """Treat `kill` and a closed terminal as Ctrl+C: neither reaches the commands' own groups."""
    on_main = threading.current_thread() is threading.main_thread()
    names = ("SIGTERM", "SIGHUP", "SIGBREAK")
    numbers = [each for each in signal.Signals if on_main and each.name in names]
    numbers = [number for number in numbers if signal.getsignal(number) is signal.SIG_DFL]
    for number in numbers:
        signal.signal(number, signal.default_int_handler)
    try:
        yield
    finally:
        for number in numbers:
            signal.signal(number, signal.SIG_DFL)
