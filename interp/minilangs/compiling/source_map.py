"""From a Python traceback back to the program.

Each piece of generated code carries, as its Python line number, the index of the node that it
came from. So running code keeps no positions and no call stack: a traceback has both.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from types import FrameType, TracebackType

from minilangs.common.source import Span
from minilangs.syntax.tree import Node

FILENAME = "<generated>"
NOWHERE = 1  # the line number of code that stands for no node
_INNER, _OUTER = 5, 3  # how many calls are shown from each end of a deep stack


@dataclass(frozen=True, slots=True, eq=False)
class CallStack:
    """Each open call's name and place, the newest first. The middle of a deep one is counted."""

    inner: tuple[tuple[str, Span], ...] = ()
    omitted: int = 0
    outer: tuple[tuple[str, Span], ...] = ()


class SourceMap:
    def __init__(self) -> None:
        self.nodes: list[Node | None] = [None] * (NOWHERE + 1)

    def add(self, node: Node) -> int:
        self.nodes.append(node)
        return len(self.nodes) - 1

    def caller(self, frame: FrameType) -> Node | None:
        """Give the node that called the generated function that `frame` runs."""
        outer = frame.f_back
        if outer is None or outer.f_code.co_filename != FILENAME:
            return None
        return self.nodes[outer.f_lineno]

    def trace(
        self, traceback: TracebackType | None, called: Callable[[Node], str | None]
    ) -> tuple[Node | None, FrameType | None, CallStack]:
        """Give the node that failed, its Python frame, and the calls that led to it."""
        entries = []
        while traceback:
            if traceback.tb_frame.f_code.co_filename == FILENAME:
                entries.append(traceback)
            traceback = traceback.tb_next
        node = frame = None
        while entries and node is None:
            last = entries.pop()
            node, frame = self._node(last), last.tb_frame

        def calls(part: list[TracebackType]) -> tuple[tuple[str, Span], ...]:
            nodes = filter(None, map(self._node, reversed(part)))
            return tuple((name, call.mark) for call in nodes if (name := called(call)))

        omitted = len(entries) - _INNER - _OUTER
        if omitted < 3:
            return node, frame, CallStack(calls(entries))
        return node, frame, CallStack(calls(entries[-_INNER:]), omitted, calls(entries[:_OUTER]))

    def _node(self, entry: TracebackType) -> Node | None:
        return self.nodes[max(entry.tb_lineno or NOWHERE, NOWHERE)]
