"""What every compiler does around generating code: its globals, its chunks and its errors."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from types import ModuleType, TracebackType
from typing import Any

from minilangs.common import integers
from minilangs.common.errors import CallStack, Fault
from minilangs.compiling.codegen import Code, Module
from minilangs.runtime.evaluator import Evaluator
from minilangs.runtime.values import NOTHING
from minilangs.syntax.tree import Node


class Driver(ABC):
    """Compiles and runs one session's programs. The top level stays the evaluator's."""

    def __init__(self, evaluator: Evaluator) -> None:
        self.module = Module()
        self.namespace = self.module.namespace
        self.provide(driver=self, evaluator=evaluator, product=integers.product, NOTHING=NOTHING)
        self._programs = evaluator.programs
        self._finished = -1  # how many of those had run when one of ours last ended well

    def run(self, program: Any, cell: bool) -> object:
        if self._finished != len(self._programs) - 1:
            self.catch_up(self._programs[max(self._finished, 0) : -1])
        value = self.execute(program, cell)
        self._finished = len(self._programs)
        return value

    @abstractmethod
    def catch_up(self, programs: list[Any]) -> None:
        """Make the globals show the top level again, after programs evaluated or failed."""

    @abstractmethod
    def execute(self, program: Any, cell: bool) -> object:
        """Compile a program and run it."""

    @abstractmethod
    def translate(self, error: Exception, node: Node, entry: TracebackType) -> Fault | None:
        """Put into words an exception that generated code leaves to Python, in place of a check."""

    def called(self, node: Node) -> str | None:
        """Name the function that a node calls, if it is a call."""
        return None

    def explain(self, error: Exception) -> tuple[Fault | None, Node | None, CallStack]:
        entry, stack = self.module.source_map.trace(error.__traceback__, self.called)
        node = self.module.source_map.node(entry) if entry else None
        if entry and node and not isinstance(error, Fault | MemoryError | RecursionError):
            return self.translate(error, node, entry), node, stack
        return None, node, stack

    def note(self, entry: TracebackType) -> Any:
        """Give what `Code.note` kept for the line that failed, or None."""
        return self.module.source_map.notes.get(entry.tb_lineno)

    def provide(self, *modules: ModuleType, **named: object) -> None:
        """Let generated code use what these modules define, as if it had imported them."""
        for module in modules:
            self.namespace.update({k: v for k, v in vars(module).items() if k[0] != "_"})
        self.namespace.update(named)

    def chunks(self, nodes: Sequence[Node]) -> Iterator[tuple[Code, Iterator[Node]]]:
        """Deal top-level nodes out to functions, each of which takes some until it is full.

        Running each chunk before compiling the next keeps memory small and interrupts prompt.
        """
        position = 0

        def take(code: Code) -> Iterator[Node]:
            nonlocal position
            while position < len(nodes) and not code.full:
                position += 1
                yield nodes[position - 1]

        def deal() -> tuple[Code, Iterator[Node]] | None:
            code = Code(self.module)
            return (code, take(code)) if position < len(nodes) else None

        # A generator would be left open by a run that has no memory to close it with.
        return iter(deal, None)
