"""What a session asks of a language: to parse, to run, and to say what its names hold."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Sequence
from types import FrameType, ModuleType
from typing import TYPE_CHECKING, Any, Protocol, TypeVar

from minilangs.common import integers, limits
from minilangs.common.errors import Fault
from minilangs.common.source import Source, Span
from minilangs.compiling.source_map import SourceMap
from minilangs.language import Language
from minilangs.runtime.host import Console
from minilangs.runtime.probe import TOP_LEVEL, Frame, Watch
from minilangs.runtime.values import Values
from minilangs.syntax.parser import Parser
from minilangs.syntax.tree import Node

if TYPE_CHECKING:
    from minilangs.compiling.codegen import Code


class HasCode(Protocol):
    code: Code


C = TypeVar("C", bound=HasCode)


class Engine:
    """The state of one session's interpreter. Each language has a subclass."""

    values: Values
    remembers_searches = False  # see `Frame.outer_owner`

    def __init__(self, language: Language, console: Console) -> None:
        self.language = language
        self.console = console
        self.options = console.options
        self.watch = Watch(self.remembers_searches)
        self.sites = SourceMap()
        # The globals of generated code.
        self.namespace: dict[str, Any] = {
            "engine": self,
            "watch": self.watch,
            "nodes": self.sites.nodes,
            "bounded": integers.bounded,
        }

    def parser(self, source: Source, cell: bool) -> Parser:
        raise NotImplementedError

    def run(self, program: Any, cell: bool) -> Any:
        """Run a tree at full speed. Give the value to show, or `NOTHING`."""
        raise NotImplementedError

    def observe(self, program: Any, cell: bool) -> Any:
        """Run a tree from `watch.frame`, which is the top level's, telling `watch.probe`."""
        raise NotImplementedError

    def evaluate(self, program: Any) -> Any:
        """Run a tree in `watch.frame` of a paused run, without defining names there."""
        self.watch.enter("block", "", None, {})
        return self.observe(program, True)

    def bindings(self) -> dict[str, Any]:
        """Give the names that the user has defined at the top level, and their values."""
        raise NotImplementedError

    def functions(self) -> dict[str, Span]:
        """Give the named functions' definitions, where functions are not values."""
        return {}

    def defined_names(self) -> list[str]:
        return [*self.bindings(), *self.functions()]

    def top_frame(self) -> Frame:
        return Frame("top", TOP_LEVEL, self.bindings())

    def definition(self, value: Any) -> Span | None:
        """Give the source of a function value."""
        return None

    def closure_scope(self, value: Any) -> Frame | None:
        """Give the scope that a function value keeps, while a run is observed."""
        return None

    def called(self, node: Node) -> str | None:
        """Name the function that a node calls, if it is a call."""
        return None

    def enter_call(
        self,
        names: dict[str, Any],
        parent: Frame | None = None,
        private: tuple[str, ...] = (),
        title: str = "",
    ) -> None:
        """Open the frame of the observed function that calls this."""
        node = self.sites.caller(sys._getframe(1))
        if self.watch.frame.calls >= limits.OBSERVED_CALL_DEPTH.most:
            raise limits.OBSERVED_CALL_DEPTH.passed(node.mark if node else None)
        name = self.called(node) if node else None
        self.watch.enter("call", name or title, node, names, parent, private)

    def explain(self, error: Exception, node: Node, frame: FrameType) -> Fault | None:
        """Translate an exception that generated code leaves to Python, in place of a check."""
        return None

    def recover(self) -> None:
        """Drop the inner bindings that an error or interrupt left behind."""

    def option_changed(self, name: str) -> None:
        """React to an option that has just been set."""

    def provide(self, *modules: ModuleType, **named: Any) -> None:
        """Let generated code use what these modules define, as if it had imported them."""
        for module in modules:
            self.namespace.update({k: v for k, v in vars(module).items() if k[0] != "_"})
        self.namespace.update(named)

    def chunks(
        self, nodes: Sequence[Node], new_compiler: Callable[[], C]
    ) -> Iterator[tuple[C, Iterator[Node]]]:
        """Deal top-level nodes out to compilers, each of which takes some until it is full.

        Running each chunk before compiling the next keeps memory small and interrupts prompt.
        """
        position = 0

        def take(compiler: C) -> Iterator[Node]:
            nonlocal position
            while position < len(nodes):
                position += 1
                yield nodes[position - 1]
                if compiler.code.full:
                    return

        def deal() -> tuple[C, Iterator[Node]] | None:
            if position == len(nodes):
                return None
            compiler = new_compiler()
            return compiler, take(compiler)

        # A generator would be left open by a run that has no memory to close it with.
        return iter(deal, None)
