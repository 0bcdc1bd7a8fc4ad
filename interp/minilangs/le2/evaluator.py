"""What LE2 means: the slides' `eval`. With no loops or calls, there is nothing to compile.

Haskell is lazy, so an error in a definition counts only if the value is used. We evaluate
definitions in the order in which they are read, and keep an error as their value. Only a
recursive `let`, which has no order, waits until a value is needed.
"""

from copy import copy

from minilangs.common import integers
from minilangs.common.errors import Fault
from minilangs.common.headlines import ERRO
from minilangs.common.messages import BY_ZERO
from minilangs.le2 import tree
from minilangs.le2.advice import messages
from minilangs.le2.values import Defined, Failed, LE2Values, Pending, Value
from minilangs.runtime.evaluator import Evaluator
from minilangs.runtime.frames import Frame
from minilangs.runtime.values import NOTHING
from minilangs.syntax.tree import Node


class LE2Evaluator(Evaluator):
    """The slides' context is `env.frame`, with the frames around it."""

    values = LE2Values()

    def run(self, program: Node, cell: bool) -> object:
        self.rule = self.options["let"]
        self.failures: dict[Fault, str] = {}  # and the first definition that each one spoiled
        self.defining: list[tuple[tree.Def, ...]] = []
        self.recursive_lets: list[Frame] = []
        if isinstance(program, tree.Definitions):
            value = self.define(program)
        else:
            self.env.statement(program)
            value = self.eval(program)
        self.warn_of_unused_errors(program)
        if isinstance(value, Defined):
            self.env.frame.names.update(value.names)
        if cell:
            return value
        self.values.write_line(value, self.console.write)
        return NOTHING

    def run_paused(self, program: Node) -> object:
        return Evaluator.run_paused(copy(self), program)  # The paused run keeps its own lists.

    def eval(self, node: Node) -> int:
        match node:
            case tree.EInt():
                return node.value
            case tree.EVar():
                return self.lookup(node)
            case tree.EBinary():
                value = _arithmetic(node, self.eval(node.left), self.eval(node.right))
            case tree.ELet():
                self.open(node, node.definitions)
                self.env.statement(node.body)
                value = self.eval(node.body)
                if self.env.frame.parent is self.env.top:  # See `warn_of_unused_errors`.
                    self.force_all(self.env.frame)
                self.env.leave(value)
        return self.env.value(node, value)

    def lookup(self, node: tree.EVar) -> int:
        owner = self.env.find(node, node.name)
        if owner is None:
            raise self.not_found(node)
        held: Value = owner.names[node.name]
        if isinstance(held, Pending):
            if held.started:
                cause, title = messages.CYCLE(name=node.name), f"definição circular: {node.name}"
                raise Fault(cause, node.mark, title=title)
            held = self.force(held, owner)
        if isinstance(held, Failed):
            raise held.fault.with_traceback(None)
        return held

    def open(self, node: Node, definitions: tuple[tree.Def, ...]) -> list[Value]:
        """Extend the context, and give what each definition has come to."""
        env, values = self.env, list[Value]()
        names = [definition.name for definition in definitions]
        self.defining.append(definitions)
        if self.rule == "sequential":
            env.enter_block(node, "let", {})
            for definition in definitions:
                values.append(self.attempt(definition, env.frame))
                env.bind(definition, definition.name, values[-1])
        elif self.rule == "collateral":
            values = [self.attempt(definition, env.frame) for definition in definitions]
            env.enter_block(node, "let", dict(zip(names, values, strict=True)))
        else:
            values = [Pending(definition) for definition in definitions]
            env.enter_block(node, "let", dict(zip(names, values, strict=True)))
            self.recursive_lets.append(env.frame)
        self.defining.pop()
        return values

    def force(self, pending: Pending, owner: Frame) -> int | Failed:
        definition = pending.definition
        owner.names[definition.name] = Pending(definition, started=True)
        value = self.attempt(definition, owner)
        self.env.bind(definition, definition.name, value, owner)
        return value

    def force_all(self, context: Frame) -> list[Value]:
        for name in context.names:
            if isinstance(context.names[name], Pending):
                self.force(context.names[name], context)
        return list(context.names.values())

    def attempt(self, definition: tree.Def, context: Frame) -> int | Failed:
        current, self.env.frame = self.env.frame, context
        try:
            self.env.statement(definition)
            return self.eval(definition.value)
        except Fault as fault:
            self.failures.setdefault(fault, definition.name)
            return Failed(fault)
        finally:
            self.env.frame = current

    def define(self, program: tree.Definitions) -> object:
        """Evaluate a cell of definitions as a `let` would, and keep them only if none fails."""
        if not program.definitions:
            return NOTHING
        values = self.open(program, program.definitions)
        if self.rule == "recursive":
            values = self.force_all(self.env.frame)
        self.env.leave(NOTHING)
        names = []
        for definition, value in zip(program.definitions, values, strict=True):
            if isinstance(value, Failed):
                raise value.fault
            assert isinstance(value, int)
            names.append((definition.name, value))
        return Defined(names)

    def warn_of_unused_errors(self, program: Node) -> None:
        """Evaluate what nobody needed. For an inner `let` that must wait until now, since it may
        need an outer definition that was still being evaluated, and would find a false cycle.
        """
        probe, self.env.probe = self.env.probe, None  # Their scopes have closed.
        for context in self.recursive_lets:  # which may grow
            self.force_all(context)
        self.env.probe = probe
        for fault, name in self.failures.items():
            message = messages.UNUSED_ERROR(title=fault.title or ERRO.limit, name=name)
            self.console.warn(message, fault.span or program.span)

    def not_found(self, node: tree.EVar) -> Fault:
        cause, name = messages.NOT_FOUND(name=node.name), node.name
        nearby = self.defining[-1][:100] if self.defining else ()
        if self.rule in messages.SEES and any(definition.name == name for definition in nearby):
            cause += messages.SEES[self.rule]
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
