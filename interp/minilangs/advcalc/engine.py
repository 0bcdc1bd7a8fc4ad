"""An AdvCalc session: its global scope and its precision, and the wording of its errors."""

from __future__ import annotations

import math
from collections.abc import Callable
from types import FrameType
from typing import Any

from minilangs.advcalc import numbers, tree
from minilangs.advcalc.advice import messages
from minilangs.advcalc.compiler.base import Compiler
from minilangs.advcalc.compiler.bridge import Closures
from minilangs.advcalc.compiler.generator import FastCompiler, global_key
from minilangs.advcalc.compiler.resolver import Resolution
from minilangs.advcalc.numbers import Precision
from minilangs.advcalc.parser import CalcParser
from minilangs.advcalc.values import CalcValues
from minilangs.common.errors import Fault
from minilangs.common.messages import NOT_A_FUNCTION, suggesting, wrong_count
from minilangs.common.source import Source, Span
from minilangs.compiling.codegen import Code, Expr
from minilangs.compiling.splitting import with_moved
from minilangs.language import Language
from minilangs.runtime.engine import Engine
from minilangs.runtime.host import Console
from minilangs.runtime.probe import TOP_LEVEL, Frame
from minilangs.runtime.values import NOTHING
from minilangs.syntax.tree import Node

_SINGLE = Precision("single")


class CalcEngine(Engine):
    values: CalcValues

    def __init__(self, language: Language, console: Console) -> None:
        super().__init__(language, console)
        self.values = CalcValues(self.sites, _SINGLE)
        self.resolution = Resolution()
        self.closures = Closures(self)
        functions = (numbers.sqrt, numbers.exp, numbers.ln)
        self.built_in = Frame("builtin", messages.BUILT_IN, {"pi": 0.0, "e": 0.0})
        self.built_in.names.update({f.__name__: self._rounding(f) for f in functions})
        self.watch.frame = self.top = Frame("top", TOP_LEVEL, {}, parent=self.built_in)
        self._inexact: dict[str, str] = {}  # the globals of literals, and their digits
        self._warned_of_size = self._had_doubles = False
        self.provide(numbers, NOTHING=NOTHING)
        self.option_changed("precision")

    def _rounding(self, function: Callable[[float], float]) -> Callable[[float], float]:
        def built_in(value: float) -> float:
            return self.values.precision.round(function(value))

        built_in.__name__ = function.__name__
        return built_in

    def option_changed(self, name: str) -> None:
        """What depends on the precision is read from globals, so earlier functions follow."""
        if name != "precision":
            return
        self.values.precision = precision = Precision(self.options["precision"])
        self.namespace.update(slot=precision.slot, rounded=precision.round)
        # Numbers left from a time of double precision may have too many bits for the shortcut.
        self._had_doubles |= not precision.single
        self.namespace["exact_up_to"] = -1.0 if precision.single and self._had_doubles else 2.0**24
        self.namespace.update({key: precision.read(text) for key, text in self._inexact.items()})
        self.built_in.names.update(pi=precision.round(math.pi), e=precision.round(math.e))
        for key, value in self.built_in.names.items():
            self.namespace[global_key(key)] = self.top.names.get(key, value)

    def literal(self, code: Code, digits: str) -> Expr:
        if _SINGLE.read(digits) == float(digits):
            return code.constant(float(digits))
        key = f"number {digits}"
        self._inexact[key] = digits
        self.namespace[key] = self.values.precision.read(digits)
        return code.fixed(code.shared(key))

    def parser(self, source: Source, cell: bool) -> CalcParser:
        return CalcParser(self.language, source, cell)

    def run(self, program: tree.Program, cell: bool) -> Any:
        return self._execute(program, cell, FastCompiler)

    def observe(self, program: tree.Program, cell: bool) -> Any:
        from minilangs.advcalc.compiler.observed import ObservedCompiler

        return self._execute(program, cell, ObservedCompiler)

    def _execute(self, program: tree.Program, cell: bool, compiler: type[Compiler]) -> Any:
        for item in program.items:
            self.resolution.visit(item)
        value = NOTHING
        for chunk, items in self.chunks(program.items, lambda: compiler(self)):
            value = chunk.chunk(items, program.items[-1] if cell else None)()
        return value

    def recover(self) -> None:
        self.watch.frame = self.top

    def bindings(self) -> dict[str, Any]:
        return dict(self.top.names)

    def top_frame(self) -> Frame:
        return self.top

    def definition(self, value: Any) -> Span | None:
        node = self.values.definition(value)
        return node.span if node else None

    def closure_scope(self, value: Any) -> Frame | None:
        node = self.values.definition(value)
        return self.closures.scope(value, node) if node else None

    def called(self, node: Node) -> str | None:
        return node.function.name if isinstance(node, tree.Call) else None

    # Errors

    def explain(self, error: Exception, node: Node, frame: FrameType) -> Fault | None:
        match node, error:
            case tree.Var(name), NameError():
                return self._not_found(name)
            case tree.Binary() | tree.Negate(), TypeError():
                return self._not_a_number(node)
            case tree.Call(function), TypeError():
                return self._wrong_call(
                    self._value_in(frame, function), node
                ) or self._not_a_number(node)
            case tree.DefFunction(name), ValueError():  # from unpacking very many arguments
                return Fault(messages.WRONG_COUNT(name=name), title=_wrong_count_title(name))
        return None

    def _value_in(self, frame: FrameType, use: tree.Var) -> Any:
        """Give what a name held in a frame of fast code."""
        held = with_moved(frame.f_locals)
        for scope in self.resolution.searches[use].scopes:
            if (value := held.get(scope.locals.get(use.name, ""))) is not None:
                return value
        return self.namespace.get(global_key(use.name))

    def _not_found(self, name: str) -> Fault:
        known = [*self.top.names, *self.built_in.names]
        cause = suggesting(messages.NOT_FOUND(name=name), name, known)
        return Fault(cause, title=f"{name} not found!", kind="name")

    def _not_a_number(self, node: Node) -> Fault:
        return Fault(
            messages.NOT_A_NUMBER(name=node.mark.excerpt), title="a function is not a number!"
        )

    def _wrong_call(self, function: Any, node: tree.Call) -> Fault | None:
        name = node.function.name
        if not callable(function):
            cause = NOT_A_FUNCTION(found=self.values.describe(function))
            return Fault(cause, title=f"{name} is not a function!")
        definition = self.values.definition(function)
        wanted = len(definition.parameters) if definition else 1
        if wanted == len(node.arguments):
            return None
        return Fault(wrong_count(wanted, len(node.arguments)), title=_wrong_count_title(name))

    # Called by generated code

    def define(self, name: str, value: Any) -> None:
        self.top.names[name] = self.namespace[global_key(name)] = value

    def shown(self, value: Any, node: Node) -> Any:
        large = isinstance(value, float) and 2**24 <= abs(value) < math.inf
        if large and self.values.precision.single and not self._warned_of_size:
            self._warned_of_size = True
            self.console.warn(messages.LARGE, node.span)
        return value

    def print(self, value: Any, node: Node) -> None:
        self.values.write_line(self.shown(value, node), self.console.write)

    # Called by observed code

    def look_up(self, node: tree.Var) -> Any:
        if owner := self.watch.find(node, node.name):
            return owner.names[node.name]
        raise self._not_found(node.name)

    def bind(self, node: tree.Def | tree.DefFunction, value: Any) -> None:
        if self.watch.frame is self.top:
            self.define(node.name, value)
        self.watch.bind(node, node.name, value)

    def observed_callee(self, function: Any, node: tree.Call) -> Any:
        """Give the Python function for a call. A wrong call fails after its arguments have run."""
        fault = self._wrong_call(function, node)
        if fault is None and (definition := self.values.definition(function)):
            return self.closures.observed(function, definition)

        def built_in_or_wrong(*arguments: Any) -> Any:
            if fault or callable(arguments[0]):
                raise fault or self._not_a_number(node)
            return function(*arguments)

        return built_in_or_wrong


def _wrong_count_title(name: str) -> str:
    return f"wrong number of arguments for {name}!"


ENGINE = CalcEngine
