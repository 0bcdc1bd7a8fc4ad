"""Compiling and running BPL, over the evaluator's functions and outermost frame."""

from types import TracebackType
from typing import Any

from minilangs.bpl import tree
from minilangs.bpl.compiler.generator import Generator, function_key, variable_key
from minilangs.bpl.compiler.resolver import Uses
from minilangs.bpl.evaluator import BPLEvaluator, blank
from minilangs.bpl.values import divide, misuse
from minilangs.common.errors import Fault
from minilangs.compiling.assumptions import Assumptions
from minilangs.compiling.codegen import Code
from minilangs.compiling.driver import Driver
from minilangs.runtime.values import NOTHING
from minilangs.syntax.tree import Node


class OutermostBox:
    """Stands for a scalar of the outermost frame, which stays where the evaluator has it."""

    def __init__(self, names: dict[str, Any], name: str) -> None:
        self.names, self.name = names, name

    @property
    def value(self) -> Any:
        return self.names[self.name]

    @value.setter
    def value(self, value: int) -> None:
        self.names[self.name] = value


class BPLCompiler(Driver):
    def __init__(self, evaluator: BPLEvaluator) -> None:
        super().__init__(evaluator)
        self.evaluator = evaluator
        self.top = evaluator.env.top.names
        self.compiled: dict[str, tree.Function] = {}
        self.stale: set[tree.Function] = set()
        self.free = Assumptions(self.stale)  # some function takes this name from its callers
        self.provide(divide=divide)

    def catch_up(self, programs: list[tree.Program]) -> None:
        for name in (*self.free.names, *self.top):
            self._show(name)
        defined = self.evaluator.defined.values()
        self._compile([each for each in defined if self.compiled.get(each.name) is not each])

    def execute(self, program: tree.Program, cell: bool) -> object:
        self.evaluator.define(program)
        self._compile(list(program.functions))
        value = NOTHING
        for code, commands in self.chunks(program.commands):
            value = Generator(code).chunk(commands)()
        if main := program.main:
            code, count = Code(self.module), len(main.parameters)
            zeros = [code.constant(0)] * count
            code.finish(code.call(code.shared(function_key("main", count)), zeros))()
        return value

    def declare(self, node: tree.VarDef) -> None:
        """Run a `var` line that stands outside any function."""
        self.top[node.name] = blank(node)
        self._show(node.name)

    def called(self, node: Node) -> str | None:
        return node.name if isinstance(node, tree.Funcall) else None

    def translate(self, error: Exception, node: Node, entry: TracebackType) -> Fault | None:
        match node, error:
            case tree.Funcall() as call, NameError():
                return self.evaluator.wrong_call(call)
            case tree.Var(name) as use, AttributeError() | TypeError() | IndexError():
                return misuse(use, self.namespace[variable_key(name)])
        return None

    def _show(self, name: str) -> None:
        """Point a name's global to the outermost frame's variable, or to None."""
        held = self.top.get(name)
        scalar = isinstance(held, int)
        self.namespace[variable_key(name)] = OutermostBox(self.top, name) if scalar else held

    def _compile(self, functions: list[tree.Function]) -> None:
        """Compile new functions, and the old ones whose variables these can now see."""
        for function in functions:
            self.free.learn(Uses(function).free)
        for function in [*self.stale, *functions]:
            name = function.name
            if self.evaluator.defined[name] is function:
                compiled = Generator(Code(self.module)).function(function, self.free)
                if older := self.compiled.get(name):
                    self.namespace.pop(function_key(name, len(older.parameters)), None)
                self.namespace[function_key(name, len(function.parameters))] = compiled
                self.compiled[name] = function
            self.stale.discard(function)
