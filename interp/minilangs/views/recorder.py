"""The probe that turns a run's events into the steps of a trace."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from minilangs.core.engine import Engine
from minilangs.core.probe import Frame, Probe
from minilangs.core.source import Span
from minilangs.core.tree import Node
from minilangs.core.values import NOTHING
from minilangs.views.sketch import Sketcher
from minilangs.views.snapshots import Snapshots
from minilangs.views.steps import Step
from minilangs.views.text import flowed, harmless, one_line, quote

MOST_OUTPUT = 10_000  # characters
_LONGEST_REDUCED = 120  # characters of an expression whose operands' values are filled in


@dataclass(slots=True)
class _Activity:
    """What is going on in one open frame."""

    statement: Span | None
    operands: list[tuple[Span, str]] = field(default_factory=list)  # values not yet used


class Recorder(Probe):
    """Records `most` steps, counting the first and the last, and then steps aside."""

    def __init__(self, engine: Engine, sketcher: Sketcher, mentioned: set[str], most: int) -> None:
        self.engine, self.sketcher, self.most = engine, sketcher, most
        self.steps = [Step("start", None, 0, 0, 0)]
        self.cut = False
        self.output = ""
        self.output_cut = False
        self.snapshots = Snapshots(engine, engine.top_frame())
        self.snapshots.begin(mentioned)
        self.steps[0].edits = self.snapshots.initial
        self._has_contexts = sketcher.context([]) is not None
        self._complete(self.steps[0], self.snapshots.top)
        self._open = [_Activity(None)]
        self._latest: Node | None = None  # the node of the last event, if a value may complete it

    def statement(self, node: Node, frame: Frame) -> None:
        if not self.cut:
            self._open[-1] = _Activity(node.span)
            self._latest = None

    def value(self, node: Node, value: Any, frame: Frame) -> None:
        if self.cut:
            return
        activity, last = self._open[-1], self.steps[-1]
        held = self.snapshots.held(value)
        reduced = self._reduce(node.span, activity.operands)
        literal = held.text == quote(node.span) or self._defines(node, value)
        if not (literal or self.engine.definition(value) or held.text.endswith("…")):
            activity.operands.append((node.span, held.text))
        if node is self._latest:
            last.value = held
        elif last.kind == "output" and last.span and _inside(node.span, last.span):
            last.kind, last.span, last.value, last.reduced = "value", node.span, held, reduced
        elif (not literal or node.span is activity.statement) and (
            step := self._step("value", node.span, frame)
        ):
            step.value, step.reduced = held, reduced
            self._complete(step, frame)
        self._latest = None

    def lookup(self, node: Node, name: str, owner: Frame | None, frame: Frame) -> None:
        if step := self._step("lookup", node.span, frame, name):
            step.search = self.snapshots.search(name, owner, frame)
            if owner:
                self.snapshots.name(owner, name)
                step.value = self.snapshots.held(owner.names[name])
            self._complete(step, frame)
            self._latest = node

    def bind(self, node: Node, name: str, owner: Frame, frame: Frame) -> None:
        if step := self._step("bind", node.span, frame, name):
            snapshots, value = self.snapshots, owner.names[name]
            step.search = snapshots.search(name, owner, frame)
            snapshots.name(owner, name)
            snapshots.collections()
            step.value = snapshots.held(value)
            if step.value.collection:
                step.sharers = tuple(name for _, name in snapshots.holders(value))
            self._open[-1].operands.clear()
            self._complete(step, frame)

    def change(self, node: Node, collection: Any, frame: Frame) -> None:
        if step := self._step("change", node.span, frame):
            holders = self.snapshots.holders(collection)
            for owner, name in holders:
                self.snapshots.name(owner, name)
            self.snapshots.collections()
            step.value = self.snapshots.held(collection)
            step.sharers = tuple(name for _, name in holders)
            self._open[-1].operands.clear()
            self._complete(step, frame)

    def enter(self, frame: Frame) -> None:
        span = frame.node.span if frame.node else None
        self._open.append(_Activity(span))
        if step := self._step("enter", span, frame):
            self.snapshots.collections()
            step.names = tuple(self.snapshots.bindings(frame))
            self._complete(step, frame)

    def leave(self, frame: Frame, value: Any) -> None:
        if self.cut:
            return
        # A block that bound nothing leaves nothing behind to watch going.
        worth = frame.kind == "call" or frame.names
        if worth and (step := self._step("leave", frame.node.span if frame.node else None, frame)):
            step.names = tuple(self.snapshots.bindings(frame))
            step.value = None if value is NOTHING else self.snapshots.held(value)
            self._complete(step, frame)
        self.snapshots.close(frame)
        self._open.pop()
        self._latest = None

    def printed(self, text: str) -> None:
        """Note some of the program's output, or a prompt and its answer."""
        room = MOST_OUTPUT - len(self.output)
        self.output += harmless(text[:room])
        self.output_cut |= len(text) > room
        if self.cut or not text:
            return
        step: Step | None = self.steps[-1]
        if not (step and step.kind == "output" and step.span is self._open[-1].statement):
            step = self._step("output", self._open[-1].statement, self.engine.watch.frame)
        if step:
            step.output, step.printed = (step.output + text[:200])[:200], len(self.output)

    def finish(self, kind: str, span: Span | None, value: Any, frame: Frame) -> None:
        """Add the last step, with everything as the run left it."""
        snapshots, last = self.snapshots, self.steps[-1]
        snapshots.stack(frame)
        depth = 0 if kind == "end" else last.depth
        step = Step(kind, span, snapshots.scope(frame), depth, len(self.output))
        if value is not NOTHING:
            step.value = snapshots.held(value)
        if kind == "error" and not self.cut and last.search and last.search.owner is None:
            step.name, step.search = last.name, last.search
        self.steps.append(step)
        self._complete(step, frame)

    def _step(self, kind: str, span: Span | None, frame: Frame, name: str = "") -> Step | None:
        self._latest = None
        if self.cut or len(self.steps) + 1 >= self.most:
            self.cut = True
            if self.engine.watch.probe is self:
                self.engine.watch.probe = Probe()
            return None
        scope = self.snapshots.scope(frame)
        step = Step(kind, span, scope, len(self._open) - 1, len(self.output), name=name)
        self.steps.append(step)
        step.edits += self.snapshots.take()
        return step

    def _complete(self, step: Step, frame: Frame) -> None:
        step.edits += self.snapshots.take()
        if self._has_contexts:
            context = self.sketcher.context(self.snapshots.visible(frame))
            step.context = one_line(context or "", 200)

    def _defines(self, node: Node, value: Any) -> bool:
        return self.engine.definition(value) is node.span

    def _reduce(self, span: Span, operands: list[tuple[Span, str]]) -> str:
        """Use up the values that lie within an expression, and write it with them in place."""
        used = []
        while operands and _inside(operands[-1][0], span):
            used.append(operands.pop())
        if span.end - span.start > _LONGEST_REDUCED:
            return ""
        text, end = "", span.end
        for operand, value in used:
            if operand.end > end:  # a loop has given this place more than one value
                return ""
            text, end = value + span.source.text[operand.end : end] + text, operand.start
        return flowed(span.source.text[span.start : end] + text)


def _inside(inner: Span, outer: Span) -> bool:
    return inner.source is outer.source and outer.start <= inner.start and inner.end <= outer.end
