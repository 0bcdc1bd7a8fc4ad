"""`%load_ext minikernels`: each language as a cell magic of a Python notebook."""

import sys
from collections.abc import Callable
from functools import cache
from typing import Any

from IPython.core.error import StdinNotImplementedError
from IPython.core.magic import no_var_expand
from IPython.display import publish_display_data

from minikernels.cells.front import Bundle, Failure, NoInput
from minikernels.cells.runner import Runner
from minikernels.interrupts import Interrupts
from minilangs import registry
from minilangs.common.phrase import Phrase, system_locale

_ABOUT = Phrase(
    "Runs the cell as {name}. Options may follow on this line, as NAME=VALUE. "
    "For more, make `%help` the cell's next line.",
    "Executa a célula como {name}. Opções podem vir nesta linha, como NOME=VALOR. "
    "Para saber mais, ponha `%help` na linha seguinte da célula.",
)


class _IPython:
    """IPython's own streams and displays, as the front end of a runner of cells."""

    interrupts = Interrupts()  # never installed: the handler of interrupts is the host's

    def write(self, text: str) -> None:
        sys.stdout.write(text)

    def display(self, bundle: Bundle) -> None:
        sys.stdout.flush()
        publish_display_data(dict(bundle))  # type: ignore[no-untyped-call]

    def ask(self, prompt: str) -> str | None:
        try:
            return input(prompt)
        except EOFError:
            return None
        except StdinNotImplementedError:
            raise NoInput from None

    def soon(self, flush: Callable[[], None]) -> None:
        flush()  # IPython's standard output makes its own batches.


class Value(str):
    """A cell's value: text that IPython shows as the language prints it."""

    __slots__ = ()

    def __repr__(self) -> str:
        return str(self)


class CellError(Exception):
    """Fails the cell, with the language's message in place of a Python traceback."""

    def __init__(self, failure: Failure) -> None:
        super().__init__(failure.headline)
        self.failure = failure

    def _render_traceback_(self) -> list[str]:
        return self.failure.shown


def register(shell: Any) -> None:
    for name in registry.names():
        shell.register_magic_function(_cell_magic(shell, name), "cell", name)


def _cell_magic(shell: Any, name: str) -> Callable[[str, str], Value | None]:
    @cache  # A language is loaded at its first cell, so a slow or broken one troubles no other.
    def runner() -> Runner:
        try:
            return Runner(registry.load(name), _IPython())
        except registry.LanguageError as error:
            raise CellError(Failure("LanguageError", str(error))) from None

    def magic(line: str, cell: str) -> Value | None:
        # The magic's own line is line 1 to the user. IPython adds a newline to the last.
        first = f"%set {line}" if line.strip() else ""
        code = first + "\n" + cell.removesuffix("\n")
        outcome = runner().run(code, f"[{len(shell.user_ns.get('In', ' ')) - 1}]")
        if outcome.failure:
            raise CellError(outcome.failure)
        return None if outcome.value is None else Value(outcome.value)

    magic.__doc__ = _ABOUT(name=name).say(system_locale())
    no_var_expand(magic)  # `$` and braces are not Python's here
    return magic
