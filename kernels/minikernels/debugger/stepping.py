"""The probe that decides where a run stops: at breakpoints, after a step, or on request."""

import sys
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from minikernels.debugger.sources import Sources
from minilangs.common.source import Span
from minilangs.runtime.evaluator import Evaluator
from minilangs.runtime.frames import Frame
from minilangs.runtime.probe import Probe
from minilangs.runtime.values import NOTHING
from minilangs.syntax.tree import Node


class Move(Enum):
    CONTINUE = auto()
    IN = auto()  # to the very next statement, even on the same line
    OVER = auto()  # to the next line of this call
    OUT = auto()  # to the caller


@dataclass(frozen=True, slots=True)
class Position:
    """Where a run has stopped. `returned` names a call that has just ended, and has its value."""

    reason: str
    span: Span
    frame: Frame
    returned: tuple[Frame, Any] | None = None


@dataclass(frozen=True, slots=True)
class _Place:
    path: str
    line: int
    start: int


class _Places(dict[Span, _Place]):
    """Works each one out once, since every step of a run asks."""

    def __init__(self, sources: Sources) -> None:
        self._sources = sources

    def __missing__(self, span: Span) -> _Place:
        self[span] = _Place(self._sources.path(span.source), span.line, span.start)
        return self[span]


_NOWHERE = _Place("", sys.maxsize, 0)  # where a call is before its first statement


class Stepper(Probe):
    """Follows one run. `hold` keeps it still, and says how it is to go on."""

    def __init__(
        self, evaluator: Evaluator, sources: Sources, hold: Callable[[Position], Move]
    ) -> None:
        self.pause_wanted = False
        self._evaluator = evaluator
        self._sources = sources
        self._hold = hold
        self._step: Move | None = None  # the one that is being taken
        self._depth = 0  # of the call in which it began
        self._reached = [_NOWHERE]  # how far each open call has got
        self._places = _Places(sources)
        self._functions: dict[str, Span] | None = None

    def statement(self, node: Node, frame: Frame) -> None:
        place, before = self._places[node.span], self._reached[-1]
        self._reached[-1] = place
        if not (self._step or self.pause_wanted or place.path in self._sources.breakpoints):
            return
        # Going back along a line is a new turn of a loop.
        arrived = before.line != place.line or before.start >= place.start
        if arrived and (self._breaks(place) or (before is _NOWHERE and self._header_breaks(frame))):
            self._stop(Position("breakpoint", node.span, frame))
        elif self.pause_wanted:
            self._stop(Position("pause", node.span, frame))
        elif self._step and (
            self._step is Move.IN
            or (self._step is Move.OVER and arrived and frame.calls <= self._depth)
        ):
            self._stop(Position("step", node.span, frame))

    # A statement can take long, or span several lines: it may stop on the way.

    def lookup(self, node: Node, name: str, owner: Frame | None, frame: Frame) -> None:
        if self.pause_wanted or self._sources.breakpoints:
            self._stop_within(node.span, frame)

    def value(self, node: Node, value: Any, frame: Frame) -> None:
        if self.pause_wanted or self._sources.breakpoints:
            self._stop_within(node.span, frame)

    def enter(self, frame: Frame) -> None:
        if frame.kind == "call":
            self._reached.append(_NOWHERE)

    def leave(self, frame: Frame, value: Any) -> None:
        if frame.kind == "call":
            self._reached.pop()
            # The caller may have no statement left, as in `n * f(n - 1)`: stop at the call.
            if self._step and frame.calls <= self._depth and frame.node and frame.caller:
                returned = None if value is NOTHING else (frame, value)
                self._stop(Position("step", frame.node.span, frame.caller, returned))

    def _stop_within(self, span: Span, frame: Frame) -> None:
        if self.pause_wanted:
            self._stop(Position("pause", span, frame))
        elif (place := self._places[span]).line > self._reached[-1].line and self._breaks(place):
            self._reached[-1] = place
            self._stop(Position("breakpoint", span, frame))

    def _stop(self, position: Position) -> None:
        self.pause_wanted = False
        move = self._hold(position)
        self._step, self._depth = None if move is Move.CONTINUE else move, position.frame.calls

    def _breaks(self, place: _Place) -> bool:
        return place.line in self._sources.breakpoints.get(place.path, ())

    def _header_breaks(self, frame: Frame) -> bool:
        """Where a definition is not a statement, a breakpoint on its first line means a call."""
        if self._functions is None:
            self._functions = self._evaluator.functions()
        header = self._functions.get(frame.title) if isinstance(frame.title, str) else None
        return header is not None and self._breaks(self._places[header])
