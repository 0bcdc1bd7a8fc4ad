"""The probe that turns a run's events into the steps of a trace.

Events that a reader would see as one, such as finding a variable and then storing in it, become
one step.
"""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from minilangs.common.source import Span
from minilangs.common.text import harmless, one_line, quote, unspaced
from minilangs.explaining.notation import Notation
from minilangs.runtime.frames import Frame
from minilangs.runtime.probe import Probe
from minilangs.runtime.values import FUNCTION, NOTHING
from minilangs.syntax.tree import Node
from minilangs.views.snapshots import Snapshots
from minilangs.views.steps import Step

MOST_OUTPUT = 10_000  # characters
_LONGEST_OPERAND = 30
_LONGEST_REDUCED = 48  # characters of an expression whose operands' values are filled in
_GROUP = re.compile(r"(^|[^\w)\s])\s*\($")


@dataclass(slots=True)
class _Activity:
    """What is going on in one frame."""

    statement: Span | None = None
    # The values not yet used. None marks a store, across which a name can change its value.
    operands: list[tuple[Span, str | None]] = field(default_factory=list)


class Recorder(Probe):
    """Records up to `most` steps. Then it calls `full`, and waits for the end."""

    def __init__(
        self, notation: Notation, mentioned: set[str], most: int, full: Callable[[], None]
    ) -> None:
        self.notation, self.most, self._full = notation, most, full
        self.snapshots = Snapshots(notation, mentioned)
        self.frame = self.snapshots.top
        self.steps = [Step("start", None, 0, 0, self.snapshots.initial)]
        self.cut = False
        self.output = ""
        self.output_cut = False
        self._activities: dict[Frame, _Activity] = defaultdict(_Activity)
        self._begun: dict[Span, None] = {}  # the statements since the last step
        self._has_contexts = notation.context([]) is not None
        self._complete(self.steps[0])
        self._latest: Step | None = None  # the step of the last event, if it had one

    def statement(self, node: Node, frame: Frame) -> None:
        self.frame = frame
        if not self.cut:
            self._activities[frame], self._latest = _Activity(node.span), None
            self._begun[node.span] = None

    def value(self, node: Node, value: Any, frame: Frame) -> None:
        if self.cut:
            return
        self.frame, latest, self._latest = frame, self._latest, None
        span, held = node.span, self.snapshots.held(value)
        reduced = self._reduce(span)
        self._offer(span, value, held.text)
        match latest:
            case Step("lookup") if latest.span is span:
                latest.value = held
            case Step("output", Span() as statement) if _inside(span, statement):
                latest.kind, latest.span, latest.reduced = "value", span, reduced
                latest.value = None if self.notation.only_prints(node) else held
            case Step("bind" | "leave") if self._has_shown(latest, span, held.text):
                pass
            case _ if unspaced(held.text) == unspaced(quote(span)):
                pass  # A literal is its own value.
            case _ if self.notation.evaluator.definition(value) is span:
                pass
            case _ if step := self._step("value", span, frame):
                step.value, step.reduced = held, reduced
                self._complete(step)

    def lookup(self, node: Node, name: str, owner: Frame | None, frame: Frame) -> None:
        self.frame = frame
        if not self.cut and (step := self._step("lookup", node.span, frame)):
            step.name, step.search = name, self.snapshots.search(name, owner, frame)
            if owner:
                self.snapshots.name(owner, name)
                step.value = self.snapshots.held(owner.names[name])
                self._offer(node.span, owner.names[name], step.value.text)
            self._complete(step)

    def bind(self, node: Node, name: str, owner: Frame, frame: Frame) -> None:
        if not self.cut and (step := self._store("bind", node.span, frame)):
            step.name, step.search = name, self.snapshots.search(name, owner, frame)
            self.snapshots.name(owner, name)
            self._stored(step, owner.names[name])

    def change(self, node: Node, collection: Any, frame: Frame) -> None:
        if not self.cut and (step := self._store("change", node.span, frame)):
            for owner, name in self.snapshots.holders(collection):
                self.snapshots.name(owner, name)
            self._stored(step, collection)

    def enter(self, frame: Frame) -> None:
        self.frame = frame
        if not self.cut and (step := self._step("enter", self._opener(frame), frame)):
            self._activities[frame].statement = step.span
            if frame.node and frame.kind == "block":
                step.span = frame.node.mark
            self.snapshots.collections()
            given = set(self.notation.arguments(frame))
            step.names = tuple(pair for pair in self.snapshots.bindings(frame) if pair[0] in given)
            self._complete(step)

    def leave(self, frame: Frame, value: Any) -> None:
        if not self.cut:
            self._latest = None
            # A block that bound nothing leaves nothing behind to watch going.
            worth = frame.kind == "call" or frame.names
            if worth and (step := self._step("leave", self._opener(frame), frame)):
                step.value = None if value is NOTHING else self.snapshots.held(value)
                self._complete(step)
            self.snapshots.close(frame)
            self._activities.pop(frame, None)
        self.frame = frame.caller or frame

    def end(self, frame: Frame) -> None:
        self.frame = frame

    def printed(self, text: str) -> None:
        """Note some of the program's output, or a prompt and its answer."""
        if not self.output_cut:
            room = MOST_OUTPUT - len(self.output)
            self.output += harmless(text[:room])
            self.output_cut = len(text) > room
        if self.cut or not text:
            return
        step, statement = self._latest, self._activities[self.frame].statement
        if step is None or step.span is not statement or step.kind == "enter":
            step = self._step("output", statement, self.frame)
            if step is None:
                return
            step.reduced = self._reduce(step.span, use_up=False) if step.span else ""
        step.output, step.printed = (step.output + text[:200])[:200], len(self.output)
        self._complete(step)

    def finish(self, kind: str, span: Span | None, value: Any) -> None:
        """Add the last step, with everything as the run left it."""
        snapshots, latest = self.snapshots, self._latest
        snapshots.stack(self.frame)
        step = Step(kind, span, snapshots.scope(self.frame), len(self.output))
        if value is not NOTHING:
            step.value = snapshots.held(value)
        if kind == "error" and latest and latest.search and latest.search.owner is None:
            step.name, step.search, step.edits = latest.name, latest.search, self.steps.pop().edits
        self.steps.append(step)
        self._complete(step)

    def _step(self, kind: str, span: Span | None, frame: Frame) -> Step | None:
        """Begin a step, unless the only room left is the last step's."""
        self.frame, self._latest = frame, None
        self.cut = len(self.steps) >= self.most
        if self.cut:
            self._full()
        else:
            self._latest = Step(kind, span, self.snapshots.scope(frame), len(self.output))
            self.steps.append(self._latest)
        return self._latest

    def _complete(self, step: Step) -> None:
        step.edits += self.snapshots.take()
        step.begun += tuple(self._begun)
        self._begun.clear()
        if self._has_contexts:
            context = self.notation.context(self.snapshots.visible(self.frame))
            step.context = one_line(context or "", 200)

    def _store(self, kind: str, span: Span, frame: Frame) -> Step | None:
        """Begin a step that stores, or take over the one that has just found its target."""
        if self._latest and self._latest.kind == "lookup" and self._latest.span is span:
            self._latest.kind = kind
            return self._latest
        return self._step(kind, span, frame)

    def _stored(self, step: Step, value: Any) -> None:
        self.snapshots.collections()
        step.value = self.snapshots.held(value)
        step.sharers = tuple(name for _, name in self.snapshots.holders(value))
        if step.span:
            self._activities[self.frame].operands.append((step.span, None))
        self._complete(step)

    def _has_shown(self, step: Step, span: Span, text: str) -> bool:
        """Did a step show this expression's value? A call's is shown again, in its caller."""
        returned = step.kind == "leave" and self.snapshots.scopes[step.scope].kind == "call"
        return step.span is span and bool(step.value and step.value.text == text) and not returned

    def _opener(self, frame: Frame) -> Span | None:
        """Give what opened a frame; for a `main` that nothing calls, the line of its header."""
        if frame.node:
            return frame.node.span
        if whole := self.notation.evaluator.functions().get(str(frame.title)):
            end = whole.source.text.find("\n", whole.start, whole.end)
            return Span(whole.source, whole.start, max(end, whole.start))
        return None

    def _offer(self, span: Span, value: Any, text: str) -> None:
        """Keep a value for the expression around it. A long one reads better under its name."""
        if len(text) <= _LONGEST_OPERAND and self.snapshots.values.kind(value) is not FUNCTION:
            self._activities[self.frame].operands.append((span, text))

    def _reduce(self, span: Span, use_up: bool = True) -> str:
        """Write an expression with the values of its operands in their places."""
        operands, used = self._activities[self.frame].operands, []
        while operands and _inside(operands[-1][0], span):
            used.append(operands.pop())
        if not use_up:
            operands += reversed(used)
        if span.end - span.start > _LONGEST_REDUCED or "\n" in span.excerpt:
            return ""
        code, text, end = span.source.text, "", span.end
        for operand, value in used:
            if value is None or operand.end > end:  # a loop can give one place several values
                return ""
            first, last = _ungrouped(operand, span)
            if value.startswith("-") and code[span.start : first].endswith("-"):
                value = f"({value})"
            text, end = value + code[last:end] + text, first
        return one_line(code[span.start : end] + text)


def _ungrouped(operand: Span, within: Span) -> tuple[int, int]:
    """Take in the parentheses around an operand, unless they are a call's."""
    code, start, end = operand.source.text, operand.start, operand.end
    before = code[within.start : start]
    grouped = _GROUP.search(before) and code[end : within.end].startswith(")")
    return (start - 1, end + 1) if grouped else (start, end)


def _inside(inner: Span, outer: Span) -> bool:
    return inner.source is outer.source and outer.start <= inner.start and inner.end <= outer.end
