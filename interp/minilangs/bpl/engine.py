"""A BPL session: its functions, and the variables declared outside them."""

from __future__ import annotations

from collections.abc import Callable
from types import FrameType
from typing import Any

from minilangs.bpl import tree, values
from minilangs.bpl.advice import messages
from minilangs.bpl.compiler.base import Compiler
from minilangs.bpl.compiler.generator import FastCompiler, function_key, variable_key
from minilangs.bpl.compiler.resolver import Uses
from minilangs.bpl.parser import BPLParser
from minilangs.bpl.values import BPLValues, boxed, misuse, unboxed
from minilangs.common import integers
from minilangs.common.errors import Fault
from minilangs.common.messages import suggesting, wrong_count
from minilangs.common.source import Source, Span
from minilangs.compiling.assumptions import Fact
from minilangs.language import Language
from minilangs.runtime.engine import Engine
from minilangs.runtime.host import Console
from minilangs.runtime.probe import Frame
from minilangs.runtime.values import NOTHING
from minilangs.syntax.tree import Node


class BPLEngine(Engine):
    values = BPLValues()
    remembers_searches = True

    def __init__(self, language: Language, console: Console) -> None:
        super().__init__(language, console)
        self.top: dict[str, Any] = {}  # boxes and arrays
        self.defined: dict[str, tree.Function] = {}
        self.stale: set[tree.Function] = set()
        self.free = Fact(self.stale)  # some function takes this name from its callers
        self._observed: dict[tree.Function, Any] = {}
        self.provide(values, NOTHING=NOTHING)

    def parser(self, source: Source, cell: bool) -> BPLParser:
        return BPLParser(self.language, source, cell)

    def run(self, program: tree.Program, cell: bool) -> Any:
        return self._execute(program, lambda: FastCompiler(self))

    def observe(self, program: tree.Program, cell: bool) -> Any:
        top = self.watch.frame
        try:
            return self._execute(program, self._observed_compiler)
        finally:
            for name, value in top.names.items():
                self.declare(name, value)

    def evaluate(self, program: tree.Program) -> Any:
        if program.functions or any(isinstance(line, tree.VarDef) for line in program.commands):
            raise Fault(messages.NOT_WHILE_PAUSED, program.span)
        return self._execute(program, self._observed_compiler)

    def _execute(self, program: tree.Program, compiler: Callable[[], Compiler]) -> Any:
        self._define(program.functions)
        value = NOTHING
        for chunk, commands in self.chunks(program.commands, compiler):
            value = chunk.chunk(commands)()
        if all(isinstance(line, tree.VarDef) for line in program.commands):
            for function in program.functions:
                if function.name == "main":
                    compiler().start(function)()
        return value

    def _define(self, functions: tuple[tree.Function, ...]) -> None:
        """Compile the new functions, and the old ones whose variables these can now see."""
        for function in functions:
            self.free.learn(Uses(function).free)
        for function in [*self.stale, *functions]:
            if function not in self.stale or self.defined.get(function.name) is function:
                compiled = FastCompiler(self).function(function)
                if older := self.defined.get(function.name):
                    self.namespace.pop(function_key(older.name, len(older.parameters)), None)
                self.defined[function.name] = function
                self.namespace[function_key(function.name, len(function.parameters))] = compiled
            self.stale.discard(function)

    def _observed_compiler(self) -> Compiler:
        from minilangs.bpl.compiler.observed import ObservedCompiler

        return ObservedCompiler(self)

    def recover(self) -> None:
        for name in self.free.names:
            self.namespace[variable_key(name)] = self.top.get(name)

    def bindings(self) -> dict[str, Any]:
        return {name: unboxed(holder) for name, holder in self.top.items()}

    def functions(self) -> dict[str, Span]:
        return {name: function.span for name, function in self.defined.items()}

    def called(self, node: Node) -> str | None:
        return node.name if isinstance(node, tree.Funcall) else None

    def explain(self, error: Exception, node: Node, frame: FrameType) -> Fault | None:
        match node, error:
            case tree.Funcall(name, arguments), NameError():
                return self._wrong_call(name, len(arguments))
            case tree.Var(name) as use, AttributeError() | TypeError() | IndexError():
                return misuse(use, self.namespace[variable_key(name)])
        return None

    def _wrong_call(self, name: str, count: int) -> Fault:
        if name == "print" or name in self.defined:
            wanted = 1 if name == "print" else len(self.defined[name].parameters)
            return Fault(wrong_count(wanted, count), title=f"número errado de argumentos: {name}")
        cause = suggesting(messages.NO_FUNCTION(name=name), name, [*self.defined, "print"])
        return Fault(cause, title=f"função não encontrada: {name}", kind="name")

    # Called by generated code

    def declare(self, name: str, value: Any) -> None:
        self.top[name] = self.namespace[variable_key(name)] = boxed(value)

    def print(self, value: int) -> int:
        self.console.write(integers.to_text(value) + "\n")
        return 0

    # Called by observed code

    def observed_function(self, name: str, count: int) -> Any:
        function = self.defined.get(name)
        if function is None or len(function.parameters) != count:
            raise self._wrong_call(name, count)
        if function not in self._observed:
            self._observed[function] = self._observed_compiler().function(function)
        return self._observed[function]

    def read(self, use: tree.Var) -> Any:
        variable = self._owner(use).names[use.name]
        return variable if use.index is None else variable[use.index]

    def write(self, use: tree.Var, value: int) -> None:
        owner = self._owner(use)
        if use.index is None:
            self.watch.bind(use, use.name, value, owner)
        else:
            owner.names[use.name][use.index] = value
            self.watch.change(use, owner.names[use.name])

    def _owner(self, use: tree.Var) -> Frame:
        owner = self.watch.find(use, use.name)
        if fault := misuse(use, owner.names[use.name] if owner else None):
            raise fault
        assert owner
        return owner


ENGINE = BPLEngine
