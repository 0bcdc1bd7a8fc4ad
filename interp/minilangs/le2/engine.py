"""An LE2 session: the context that cells of definitions leave for later ones."""

from __future__ import annotations

from typing import Any

from minilangs.common.source import Source
from minilangs.language import Language
from minilangs.le2 import tree
from minilangs.le2.advice import messages
from minilangs.le2.evaluator import Evaluator
from minilangs.le2.parser import LE2Parser
from minilangs.le2.values import Defined, Failed, LE2Values
from minilangs.runtime.engine import Engine
from minilangs.runtime.host import Console
from minilangs.runtime.probe import TOP_LEVEL, Frame
from minilangs.runtime.values import NOTHING
from minilangs.syntax.tree import Node


class LE2Engine(Engine):
    values = LE2Values()
    remembers_searches = True

    def __init__(self, language: Language, console: Console) -> None:
        super().__init__(language, console)
        self.context: dict[str, int] = {}

    def parser(self, source: Source, cell: bool) -> LE2Parser:
        return LE2Parser(self.language, source, cell, self.options["let"])

    def run(self, program: Node, cell: bool) -> Any:
        self.watch.frame = self.top_frame()
        return self.observe(program, cell)

    def observe(self, program: Node, cell: bool) -> Any:
        evaluator = Evaluator(self.watch, self.options["let"])
        if isinstance(program, tree.Definitions):
            value = self._define(program, evaluator)
        else:
            self.watch.statement(program)
            value = evaluator.eval(program)
        for fault, name in evaluator.failures.items():
            title = fault.title or self.language.headlines.limit
            self.console.warn(
                messages.UNUSED_ERROR(title=title, name=name), fault.span or program.span
            )
        if cell:
            return value
        self.values.write_line(value, self.console.write)
        return NOTHING

    def _define(self, program: tree.Definitions, evaluator: Evaluator) -> Any:
        """Evaluate the definitions as a `let` would, and keep them only if none fails."""
        if not program.definitions:
            return NOTHING
        values = evaluator.open(program, program.definitions)
        last_values = evaluator.close(NOTHING)
        names = []
        for definition, value in zip(program.definitions, values or last_values, strict=True):
            if isinstance(value, Failed):
                raise value.fault
            names.append((definition.name, value))
        self.watch.frame.names.update(names)
        return Defined(names)

    def bindings(self) -> dict[str, Any]:
        return dict(self.context)

    def top_frame(self) -> Frame:
        return Frame("top", TOP_LEVEL, self.context)


ENGINE = LE2Engine
