"""What a session asks of a language's evaluator: to run a tree, and to say what its names hold."""

from abc import ABC, abstractmethod
from typing import Any

from minilangs.common.source import Span
from minilangs.runtime.environment import Environment
from minilangs.runtime.frames import Closure, Frame
from minilangs.runtime.host import Console
from minilangs.runtime.plain_values import PlainValues
from minilangs.runtime.values import Values


class Evaluator(ABC):
    """Says what a language means, by walking its trees. A session keeps one until it is reset.

    It must recurse by plain calls only. Python takes C stack for a call through `map`, a
    generator, `*args` or `__call__`, and a deep recursion would then crash the process.
    """

    values: Values = PlainValues()

    def __init__(self, console: Console) -> None:
        self.console = console
        self.options = console.options
        self.env = Environment()
        self.programs: list[Any] = []  # all that the session has run, on either engine

    @abstractmethod
    def run(self, program: Any, cell: bool) -> object:
        """Run a cell or a file from the top level. Give the value to show, or `NOTHING`."""

    def run_paused(self, program: Any) -> object:
        """Run a cell in the current frame of a paused run, without defining names there."""
        self.env.enter_block(program, "", {})
        return self.run(program, True)

    def option_changed(self, name: str) -> None:  # noqa: B027 (most need do nothing)
        """React to an option that has just been set."""

    def bindings(self) -> dict[str, Any]:
        """Give the names that the user has defined at the top level, and their values."""
        return dict(self.env.top.names)

    def functions(self) -> dict[str, Span]:
        """Give the named functions' definitions, where functions are not values."""
        return {}

    def defined_names(self) -> list[str]:
        return [*self.env.top.names, *self.functions()]

    def definition(self, value: Any) -> Span | None:
        """Give the source of a function value."""
        return value.definition.span if isinstance(value, Closure) else None

    def closure_scope(self, value: Any) -> Frame | None:
        """Give the scope that a function value keeps."""
        return value.scope if isinstance(value, Closure) else None
