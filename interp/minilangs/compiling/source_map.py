"""From a Python traceback back to the program.

Each piece of generated code carries, as its Python line number, the index of the node that it
came from. So running code keeps no positions and no call stack: a traceback has both.
"""

from collections.abc import Callable
from types import TracebackType
from typing import Any

from minilangs.common.errors import CallStack
from minilangs.common.source import Span
from minilangs.syntax.tree import Node

FILENAME = "<generated>"
NOWHERE = 1  # the line number of code that stands for no node


class SourceMap:
    def __init__(self) -> None:
        self.nodes: list[Node | None] = [None] * (NOWHERE + 1)
        self.notes: dict[int, Any] = {}  # what else a compiler wants to know about a line later

    def add(self, node: Node) -> int:
        self.nodes.append(node)
        return len(self.nodes) - 1

    def node(self, entry: TracebackType) -> Node | None:
        return self.nodes[max(entry.tb_lineno or NOWHERE, NOWHERE)]

    def trace(
        self, traceback: TracebackType | None, called: Callable[[Node], str | None]
    ) -> tuple[TracebackType | None, CallStack]:
        """Give the entry of the node that failed, and the calls that led to it."""
        entries = []
        while traceback:
            if traceback.tb_frame.f_code.co_filename == FILENAME and self.node(traceback):
                entries.append(traceback)
            traceback = traceback.tb_next
        if not entries:
            return None, CallStack()

        def call(entry: TracebackType) -> tuple[str, Span] | None:
            node = self.node(entry)
            return (name, node.mark) if node and (name := called(node)) else None

        failed, *calls = reversed(entries)
        return failed, CallStack.of(calls, call)
