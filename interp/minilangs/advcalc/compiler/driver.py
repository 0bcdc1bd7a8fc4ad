"""Compiling and running AdvCalc, over the evaluator's global scope and precision."""

from types import TracebackType

from minilangs.advcalc import numbers, tree
from minilangs.advcalc.advice import messages
from minilangs.advcalc.compiler.bridge import Bridge, Compiled
from minilangs.advcalc.compiler.generator import Generator, global_key
from minilangs.advcalc.evaluator import CalcEvaluator, not_a_number
from minilangs.advcalc.numbers import Precision
from minilangs.advcalc.values import Value
from minilangs.common.errors import Fault
from minilangs.compiling.codegen import Code
from minilangs.compiling.driver import Driver
from minilangs.compiling.splitting import with_moved
from minilangs.runtime.values import NOTHING
from minilangs.syntax.tree import Node


class CalcCompiler(Driver):
    def __init__(self, evaluator: CalcEvaluator) -> None:
        super().__init__(evaluator)
        self.evaluator = evaluator
        self.bridge = Bridge(
            evaluator, self.module.source_map, lambda: Generator(Code(self.module), self._inexact)
        )
        self._precision: Precision | None = None
        self._literals: dict[str, str] = {}  # the globals of those that need rounding
        self.provide(numbers)

    def catch_up(self, programs: list[tree.Program]) -> None:
        """What depends on the precision is read from globals too, so earlier functions follow."""
        evaluator, precision = self.evaluator, self.evaluator.precision
        self.provide(slot=precision.slot, rounded=precision.round)
        # Numbers left from a time of double precision may have too many bits for the shortcut.
        self.provide(exact_up_to=-1.0 if precision.single and evaluator.had_doubles else 2.0**24)
        for key, digits in self._literals.items():
            self.namespace[key] = precision.literal(digits)
        for name, value in (evaluator.built_in.names | evaluator.env.top.names).items():
            self.namespace[global_key(name)] = self.bridge.compiled(value)
        self._precision = precision

    def execute(self, program: tree.Program, cell: bool) -> object:
        if self._precision is not self.evaluator.precision:
            self.catch_up([])
        value = NOTHING
        for code, items in self.chunks(program.items):
            last = program.items[-1] if cell else None
            value = Generator(code, self._inexact).chunk(items, last)()
        return value

    def called(self, node: Node) -> str | None:
        return node.function.name if isinstance(node, tree.Call) else None

    def translate(self, error: Exception, node: Node, entry: TracebackType) -> Fault | None:
        match node, error:
            case tree.Var(name), NameError():
                return self.evaluator.not_found(name)
            case tree.Binary() | tree.Negate(), TypeError():
                return not_a_number(node)
            case tree.Call() as call, TypeError():
                held = self.namespace | with_moved(entry.tb_frame.f_locals)
                function = self.bridge.value_of(held[self.note(entry).id])
                return self.evaluator.wrong_call(call, function) or not_a_number(call)
            case tree.DefFunction(name), ValueError():  # from unpacking very many arguments
                title = f"wrong number of arguments for {name}!"
                return Fault(messages.WRONG_COUNT(name=name), title=title)
        return None

    def _inexact(self, digits: str) -> str:
        key = f"number {digits}"
        self._literals[key] = digits
        self.namespace[key] = self.evaluator.precision.literal(digits)
        return key

    # Called by generated code

    def define(self, name: str, compiled: Compiled) -> None:
        self.evaluator.env.top.names[name] = self.bridge.value_of(compiled)
        self.namespace[global_key(name)] = compiled

    def shown(self, compiled: Compiled, node: Node) -> Value:
        value = self.bridge.value_of(compiled)
        self.evaluator.check_size(value, node)
        return value

    def print(self, value: Value) -> None:
        self.evaluator.values.write_line(value, self.evaluator.console.write)
