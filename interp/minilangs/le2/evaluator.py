"""LE2's meaning: the slides' `eval`. With no loops or calls, there is nothing to compile.

Haskell is lazy, so an error in a definition counts only if the value is used. We evaluate
definitions in the order in which they are read, and keep an error as their value. Only a
recursive `let`, which has no order, waits until a value is needed.
"""

from __future__ import annotations

from minilangs.common import integers
from minilangs.common.errors import Fault
from minilangs.common.messages import BY_ZERO, suggesting
from minilangs.le2 import tree
from minilangs.le2.advice import messages
from minilangs.le2.values import Failed, Pending
from minilangs.runtime.probe import Frame, Watch
from minilangs.syntax.tree import Node


class Evaluator:
    """Evaluates in the context `watch.frame`. `rule` is the option `let`."""

    def __init__(self, watch: Watch, rule: str) -> None:
        self.watch = watch
        self.rule = rule
        self.failures: dict[Fault, str] = {}  # and the first definition that each one spoiled
        self.defining: list[tuple[tree.Def, ...]] = []

    def eval(self, node: Node) -> int:
        match node:
            case tree.EInt(value):
                return value
            case tree.EVar():
                return self.lookup(node)
            case tree.EBinary(_, left, right):
                value = _arithmetic(node, self.eval(left), self.eval(right))
            case tree.ELet(definitions, body):
                self.open(node, definitions)
                self.watch.statement(body)
                value = self.eval(body)
                self.close(value)
        self.watch.value(node, value)
        return value

    def lookup(self, node: tree.EVar) -> int:
        owner = self.watch.find(node, node.name)
        if owner is None:
            raise self.not_found(node)
        held = owner.names[node.name]
        if isinstance(held, Pending):
            if held.started:
                cause, title = messages.CYCLE(name=node.name), f"definição circular: {node.name}"
                raise Fault(cause, node.mark, title=title)
            held = self.force(held, owner)
        if isinstance(held, Failed):
            raise held.fault.with_traceback(None)
        return held  # type: ignore[no-any-return]

    def open(self, node: Node, definitions: tuple[tree.Def, ...]) -> list[int | Failed]:
        """Extend the context, and give the values of the definitions that were evaluated."""
        watch, values = self.watch, []
        self.defining.append(definitions)
        if self.rule == "sequential":
            watch.enter("block", "let", node, {})
            for definition in definitions:
                values.append(self.attempt(definition, watch.frame))
                watch.bind(definition, definition.name, values[-1])
        elif self.rule == "collateral":
            values = [self.attempt(definition, watch.frame) for definition in definitions]
            names = [definition.name for definition in definitions]
            watch.enter("block", "let", node, dict(zip(names, values, strict=True)))
        else:
            watch.enter("block", "let", node, {d.name: Pending(d) for d in definitions})
        self.defining.pop()
        return values

    def close(self, value: object) -> list[int | Failed]:
        """Leave the context. What nobody needed is evaluated now, to warn of its errors."""
        frame = self.watch.frame
        for name in frame.names:
            if isinstance(frame.names[name], Pending):
                self.force(frame.names[name], frame)
        self.watch.leave(value)
        return list(frame.names.values())

    def force(self, pending: Pending, owner: Frame) -> int | Failed:
        definition = pending.definition
        owner.names[definition.name] = Pending(definition, started=True)
        value = self.attempt(definition, owner)
        self.watch.bind(definition, definition.name, value, owner)
        return value

    def attempt(self, definition: tree.Def, context: Frame) -> int | Failed:
        current, self.watch.frame = self.watch.frame, context
        try:
            self.watch.statement(definition)
            return self.eval(definition.value)
        except Fault as fault:
            self.failures.setdefault(fault, definition.name)
            return Failed(fault)
        finally:
            self.watch.frame = current

    def not_found(self, node: tree.EVar) -> Fault:
        cause, name = messages.NOT_FOUND(name=node.name), node.name
        nearby = self.defining[-1][:100] if self.defining else ()
        if self.rule in messages.SEES and any(definition.name == name for definition in nearby):
            cause += messages.SEES[self.rule]
        elif not self.failures:  # Many unused errors must not each pay for a search.
            cause = suggesting(cause, name, list(self.watch.frame.names))
        return Fault(cause, node.mark, title=f"variável não definida: {name}", kind="name")


def _arithmetic(node: tree.EBinary, left: int, right: int) -> int:
    match node.operator:
        case "+":
            return left + right
        case "-":
            return left - right
        case "*":
            return integers.bounded(left * right, node.mark)
    if right == 0:
        raise Fault(BY_ZERO, node.mark, title="divisão por zero")
    return left // right  # Haskell's `div` rounds down, as Python does.
