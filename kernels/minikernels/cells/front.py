"""What a front end lends to the runner of cells, and what it gets back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Protocol

from minikernels.interrupts import Interrupts
from minilangs import Error
from minilangs.common.phrase import Phrase
from minilangs.explaining import styling

Bundle = Mapping[str, Any]  # one display in several forms, by MIME type

_COLUMNS = 80
_INTERRUPTED = Phrase("Interrupted", "Interrompido")
_KEPT = Phrase(
    "What was defined at the top level is still there.",
    "O que foi definido no nível superior continua lá.",
)
_INTERNAL = Phrase("Internal error", "Erro interno")
_OUR_BUG = Phrase(
    "This is a fault of the kernel, not of your program. Please report it ({detail}).",
    "Isto é uma falha do kernel, não do seu programa. Por favor, relate-a ({detail}).",
)


def styled(text: str) -> str:
    """Make an explanation or a warning fit a console, or a notebook beside its file browser."""
    return styling.coloured(text, _COLUMNS) if styling.wanted() else styling.wrapped(text, _COLUMNS)


class NoInput(Exception):
    """The front end has nobody to ask."""


class FrontEnd(Protocol):
    interrupts: Interrupts

    def write(self, text: str) -> None:
        """Add to the cell's standard output."""

    def display(self, bundle: Bundle) -> None:
        """Show something that is not the program's output or value."""

    def ask(self, prompt: str) -> str | None:
        """Give the user's answer, or None at the end of input; or raise `NoInput`."""

    def soon(self, flush: Callable[[], None]) -> None:
        """Call `flush` in a moment, from any thread, even while the cell computes."""


@dataclass(frozen=True, slots=True)
class Failure:
    """Why a cell failed, in the three parts of Jupyter's error message."""

    name: str
    headline: str
    explanation: str = ""

    @property
    def traceback(self) -> list[str]:
        return [self.headline, *filter(None, [self.explanation])]

    @property
    def shown(self) -> list[str]:
        """The traceback for a front end: all of them show ANSI colours, and none wraps at words."""
        headline = styling.headline(self.headline) if styling.wanted() else self.headline
        return [headline, *filter(None, [styled(self.explanation)])]

    def adding(self, note: str) -> "Failure":
        return Failure(self.name, self.headline, f"{self.explanation}\n{note}".lstrip("\n"))

    @staticmethod
    def of(error: Error) -> "Failure":
        return Failure(f"{error.kind.capitalize()}Error", error.headline, error.explanation)

    @staticmethod
    def interrupted(locale: str) -> "Failure":
        return Failure("KeyboardInterrupt", _INTERRUPTED.say(locale), _KEPT.say(locale))

    @staticmethod
    def internal(error: BaseException, locale: str) -> "Failure":
        cause = _OUR_BUG(detail=f"{type(error).__name__}: {error}")
        return Failure("InternalError", _INTERNAL.say(locale), cause.say(locale))


@dataclass(frozen=True, slots=True)
class Outcome:
    """How a cell ended: with a value to show, a failure, or neither."""

    value: str | None = None
    failure: Failure | None = None
    leave: bool = False  # the user typed `exit`, which only a console obeys


@dataclass(frozen=True, slots=True)
class Run:
    """One run of a cell, as `%%expect` judges it. `%%compare` makes one for each `setting`."""

    outcome: Outcome
    printed: str
    cut: bool  # whether `printed` is only the start of the output
    setting: str = ""
