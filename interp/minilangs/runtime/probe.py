"""The events of a run on an evaluator, to which a stepper or a debugger listens."""

from typing import Any

from minilangs.runtime.frames import Frame
from minilangs.syntax.tree import Node


class Probe:
    """A listener that ignores everything. Each event comes with the current frame."""

    def start(self, program: Node) -> None:
        """A cell or file has been parsed, and is about to run."""

    def statement(self, node: Node, frame: Frame) -> None:
        """A command, or an expression that stands on its own, is about to run."""

    def value(self, node: Node, value: Any, frame: Frame) -> None:
        """An expression has given its value."""

    def lookup(self, node: Node, name: str, owner: Frame | None, frame: Frame) -> None:
        """A name was sought from `frame` through its parents. `owner` has it, or none does."""

    def bind(self, node: Node, name: str, owner: Frame, frame: Frame) -> None:
        """A name in `owner` has been declared or given a value."""

    def change(self, node: Node, collection: Any, frame: Frame) -> None:
        """An element of a list, map or array has been stored."""

    def enter(self, frame: Frame) -> None:
        """A frame has opened, with its first bindings."""

    def leave(self, frame: Frame, value: Any) -> None:
        """A frame is about to close, giving a value (or `NOTHING`)."""

    def end(self, frame: Frame) -> None:
        """The run is over. After an error or an interrupt, it stopped in this frame."""
