"""Compiling and running miniElixir, over the evaluator's top level and natives."""

from types import TracebackType
from typing import NoReturn

from minilangs.common.errors import Fault
from minilangs.compiling.codegen import Code
from minilangs.compiling.driver import Driver
from minilangs.minielixir import lists, operators, tree, tuples, values
from minilangs.minielixir.compiler.generator import Generator
from minilangs.minielixir.compiler.linker import UNBOUND, Linker
from minilangs.minielixir.compiler.resolver import Resolution
from minilangs.minielixir.evaluator import ElixirEvaluator
from minilangs.runtime.values import NOTHING
from minilangs.syntax.tree import Node


class ElixirCompiler(Driver):
    def __init__(self, evaluator: ElixirEvaluator) -> None:
        super().__init__(evaluator)
        self.evaluator = evaluator
        self.linker = Linker(self.module, evaluator)
        self._hd_empty = evaluator.options["hd-empty"]
        self._resolutions: dict[tree.Fn, Resolution] = {}
        self.provide(operators, tuples, lists, values, linker=self.linker, UNBOUND=UNBOUND)
        self.provide(differ=evaluator.differ)

    def catch_up(self, programs: list[tree.Block]) -> None:
        for program in programs:
            self._resolve(program)
        self._compile_functions()
        for name in (*self.linker.free.names, *self.linker.top):
            self.linker.show(name)

    def execute(self, program: tree.Block, cell: bool) -> object:
        if self._hd_empty != (rule := self.evaluator.options["hd-empty"]):  # Code depends on it.
            self.linker.stale.update(self._resolutions)
            self._hd_empty = rule
        resolution = self._resolve(program)
        self._compile_functions()
        value = NOTHING
        for code, nodes in self.chunks(program.expressions):
            value = Generator(code, self.linker, resolution, None).chunk(nodes)()
        return value if cell else NOTHING

    def _resolve(self, program: tree.Block) -> Resolution:
        """Mark for compiling its functions, and the old ones whose assumptions it breaks."""
        linker, resolution = self.linker, Resolution(program)
        linker.free.learn(resolution.free)
        linker.inner.learn(resolution.inner)
        fresh = [node for node in resolution.functions if node not in self._resolutions]
        linker.stale.update(fresh)
        self._resolutions.update(dict.fromkeys(fresh, resolution))
        return resolution

    def _compile_functions(self) -> None:
        linker = self.linker
        for node in sorted(linker.stale, key=lambda node: node.span.end):  # the inner ones first
            generator = Generator(Code(self.module), linker, self._resolutions[node], node)
            linker.define(node, generator.function(node))
            linker.stale.discard(node)

    def called(self, node: Node) -> str | None:
        return node.title if isinstance(node, tree.Invoke) else None

    def translate(self, error: Exception, node: Node, entry: TracebackType) -> Fault | None:
        if isinstance(error, NameError) and isinstance(node, tree.Name):  # a missing link
            return self.evaluator.undeclared(node.name)
        if isinstance(error, AttributeError) and isinstance(node, tree.Invoke):
            try:
                self.linker.natives.table[node.title].run(error.obj)
            except Fault as fault:
                return fault
        return None

    def undeclared(self, name: str) -> NoReturn:
        raise self.evaluator.undeclared(name)
