"""A miniElixir session: its top level and its functions, and the help that its code calls for."""

from __future__ import annotations

from collections.abc import Callable
from types import FrameType
from typing import Any, NoReturn

from minilangs.common.errors import Fault
from minilangs.common.messages import NOT_A_FUNCTION, suggesting, wrong_count
from minilangs.common.source import Source, Span
from minilangs.compiling.assumptions import Fact
from minilangs.language import Language
from minilangs.minielixir import lists, operators, tree, tuples, values
from minilangs.minielixir.advice import messages
from minilangs.minielixir.compiler.base import Compiler
from minilangs.minielixir.compiler.generator import FastCompiler
from minilangs.minielixir.compiler.resolver import Resolution
from minilangs.minielixir.compiler.toplevel import UNBOUND, TopLevel
from minilangs.minielixir.natives import Natives
from minilangs.minielixir.parser import ElixirParser
from minilangs.minielixir.values import VALUES, Definition, Function, Native
from minilangs.runtime.engine import Engine
from minilangs.runtime.host import Console
from minilangs.runtime.probe import TOP_LEVEL, Frame
from minilangs.runtime.values import NOTHING
from minilangs.syntax.tree import Node


class ElixirEngine(Engine):
    values = VALUES
    remembers_searches = True

    def __init__(self, language: Language, console: Console) -> None:
        super().__init__(language, console)
        self.natives = Natives(console)
        self.top = TopLevel(self.namespace, self.callee)
        self.definitions: dict[tree.Fn, Definition] = {}
        self.stale: set[Definition] = set()
        self.free = Fact(self.stale)  # some function reads this name from its callers
        self.inner = Fact(self.stale)  # something binds this name below the top level
        self._links_are_stale = False
        self.provide(operators, tuples, lists, values, UNBOUND=UNBOUND)

    def parser(self, source: Source, cell: bool) -> ElixirParser:
        return ElixirParser(self.language, source, cell, self.options["precedence"] == "usual")

    def run(self, program: tree.Block, cell: bool) -> Any:
        resolution = self._prepare(program)
        return self._execute(program, cell, lambda: FastCompiler(self, resolution))

    def observe(self, program: tree.Block, cell: bool) -> Any:
        self._prepare(program)
        return self._execute(program, cell, self._observed_compiler)

    def _prepare(self, program: tree.Block) -> Resolution:
        """Compile the new functions, and the old ones whose assumptions this program breaks."""
        resolution = Resolution(program)
        self.free.learn(resolution.free)
        self.inner.learn(resolution.inner)
        self._links_are_stale |= bool(self.stale)
        fresh = [Definition(node, resolution) for node in resolution.functions]
        self.definitions.update(zip(resolution.functions, fresh, strict=True))
        for definition in [*self.stale, *fresh]:
            compiler = FastCompiler(self, definition.resolution, definition)
            definition.fast = compiler.function(definition.node)
            self.stale.discard(definition)
        if self._links_are_stale:
            self.top.relink()
            self._links_are_stale = False
        return resolution

    def _execute(self, program: tree.Block, cell: bool, compiler: Callable[[], Compiler]) -> Any:
        value = NOTHING
        for chunk, nodes in self.chunks(program.expressions, compiler):
            result = chunk.code.temp()
            for node in nodes:
                chunk.statement(node, result)
            value = chunk.code.finish(result)()
        return value if cell else NOTHING

    def _observed_compiler(self) -> Compiler:
        from minilangs.minielixir.compiler.observed import ObservedCompiler

        return ObservedCompiler(self)

    def recover(self) -> None:
        self.top.recover(self.free.names & self.inner.names)

    def bindings(self) -> dict[str, Any]:
        return dict(self.top.values)

    def top_frame(self) -> Frame:
        return Frame("top", TOP_LEVEL, self.top.values)

    def definition(self, value: Any) -> Span | None:
        return value.definition.node.span if isinstance(value, Function) else None

    def called(self, node: Node) -> str | None:
        match node:
            case tree.Invoke(tree.Name(name) | tree.Native(name)):
                return name
            case tree.Invoke():
                return "fn"
        return None

    def explain(self, error: Exception, node: Node, frame: FrameType) -> Fault | None:
        if isinstance(error, NameError) and isinstance(node, tree.Name):  # a missing link
            return self._undeclared(node.name)
        return None

    # Called by generated code

    def callee(self, function: Any, count: int, tested: bool, observed: bool = False) -> Any:
        """Give the Python function for a call. A wrong call fails after its arguments have run."""
        if isinstance(function, Function) and function.arity == count:
            definition = function.definition
            if observed and not definition.observed:
                definition.observed = self._observed_compiler().function(definition.node)
            return definition.observed if observed else definition.fast
        if isinstance(function, Native) and function.arity == count:
            return self.natives.function(function, tested)

        def refuse(*arguments: Any) -> NoReturn:
            if isinstance(function, Function | Native):
                raise Fault(wrong_count(function.arity, count))
            raise Fault(NOT_A_FUNCTION(found=VALUES.describe(function)))

        return refuse

    def warn_of_types(self, one: Any, other: Any, site: int) -> None:
        node = self.sites.nodes[site]
        if node and not self.console.has_warned(node.mark):
            sides = {"left": VALUES.describe(one), "right": VALUES.describe(other)}
            self.console.warn(messages.UNEQUAL_TYPES(**sides), node.mark)

    def undeclared(self, name: str) -> NoReturn:
        raise self._undeclared(name)

    def _undeclared(self, name: str) -> Fault:
        cause = messages.UNDECLARED(name=name)
        if name in self.inner.names:
            cause += messages.SCOPE_HAS_ENDED
        else:
            cause = suggesting(
                cause, name, [*self.inner.names, *self.top.values, *self.natives.table]
            )
        return Fault(cause, title=f"Variável não declarada [{name}]", kind="name")

    # Called by observed code

    def look_up(self, node: tree.Name) -> Any:
        owner = self.watch.find(node, node.name)
        return owner.names[node.name] if owner else self.undeclared(node.name)

    def bind(self, node: Node, name: str, value: Any) -> None:
        if self.watch.frame.kind == "top":
            self.top.bind(name, value)
        self.watch.bind(node, name, value)


ENGINE = ElixirEngine
