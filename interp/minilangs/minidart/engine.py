"""A miniDart session: its variables, and the operations that need the host."""

from __future__ import annotations

import ast
from collections.abc import Callable
from random import Random
from types import FrameType
from typing import Any

from minilangs.common.errors import Fault
from minilangs.common.source import Source
from minilangs.compiling.codegen import Expr
from minilangs.compiling.splitting import with_moved
from minilangs.language import Language
from minilangs.minidart import operators, tree, values
from minilangs.minidart.advice import messages
from minilangs.minidart.compiler.base import Compiler
from minilangs.minidart.compiler.generator import FastCompiler
from minilangs.minidart.parser import DartParser
from minilangs.minidart.values import UNSET, VALUES
from minilangs.minidart.variables import Variables
from minilangs.runtime.engine import Engine
from minilangs.runtime.host import Console
from minilangs.runtime.probe import TOP_LEVEL, Frame
from minilangs.runtime.values import NOTHING
from minilangs.syntax.tree import Node

_COMPARED = 2_000  # characters; collections that print alike this far "look the same"


class DartEngine(Engine):
    values = VALUES

    def __init__(self, language: Language, console: Console) -> None:
        super().__init__(language, console)
        self.variables = Variables()
        self.builtins: dict[str, Callable[[Any], Any]] = {
            name: getattr(self if name in ("read", "random") else operators, name)
            for name in language.lexicon.builtins
        }
        self._dice: Random | None = None
        self._operands: dict[Node, list[str | Expr]] = {}
        self.provide(
            operators,
            values,
            NOTHING=NOTHING,
            variables=self.variables,
            stored=self.variables.values,
        )

    def parser(self, source: Source, cell: bool) -> DartParser:
        return DartParser(self.language, source, cell, self.variables.declarators)

    def run(self, program: tree.Program, cell: bool) -> Any:
        return self._execute(program, FastCompiler)

    def observe(self, program: tree.Program, cell: bool) -> Any:
        from minilangs.minidart.compiler.observed import ObservedCompiler

        return self._execute(program, ObservedCompiler)

    def evaluate(self, program: tree.Program) -> Any:
        return self.observe(program, True)  # There is only the one scope.

    def _execute(self, program: tree.Program, compiler: type[Compiler]) -> Any:
        self.variables.declare(program)
        self._operands = {}
        value = NOTHING
        for chunk, commands in self.chunks(program.commands, lambda: compiler(self)):
            value = chunk.chunk(commands)()
        return value

    def bindings(self) -> dict[str, Any]:
        return dict(self.variables.values)

    def top_frame(self) -> Frame:
        return Frame("top", TOP_LEVEL, self.variables.values)

    def option_changed(self, name: str) -> None:
        if name == "seed":
            self._dice = None

    def rely_on_python(self, node: Node, *operands: Expr) -> None:
        """Note the locals or constants that a node works on, in case Python refuses them."""
        self._operands[node] = [o.id if isinstance(o, ast.Name) else o for o in operands]

    def explain(self, error: Exception, node: Node, frame: FrameType) -> Fault | None:
        """Do the failed operation again in the general way, which says what is wrong."""
        if not (isinstance(error, TypeError) and node in self._operands):
            return None
        held = self.namespace | with_moved(frame.f_locals)
        a, b = [
            held[o] if isinstance(o, str) else ast.literal_eval(o) for o in self._operands[node]
        ]
        try:
            match node:
                case tree.Binary("+"):
                    operators.add(a, b)
                case tree.Binary(sign):
                    operators.on_integers(sign, a, b)
                case _:
                    operators.element(a, b)
        except Fault as fault:
            return fault
        return None

    # Called by generated code

    def print(self, value: Any, before: str = "") -> None:
        if before:
            self.console.write(before)
        VALUES.write_line(value, self.console.write)

    def read(self, prompt: Any) -> str | None:
        return (self.console.read(VALUES.show(prompt)) or "").strip() or None

    def random(self, count: Any) -> int:
        if type(count) is not int or count <= 0:
            raise VALUES.wrong_operand("random", messages.TAKES_A_POSITIVE, count)
        if self._dice is None:
            from random import Random

            self._dice = Random(int(self.options["seed"]) if self.options["seed"] else None)
        return self._dice.randrange(count)

    def equal(self, left: Any, right: Any, node: Node) -> bool:
        if type(left) is not type(right):
            return False
        if type(left) is not list and type(left) is not dict:
            return bool(left == right)
        if left is not right and len(left) == len(right) and not self.console.has_warned(node.mark):
            for most in (8, _COMPARED):  # Most pairs differ at once.
                if VALUES.prefix(left, most, True) != VALUES.prefix(right, most, True):
                    return False
            self.console.warn(messages.BY_IDENTITY, node.mark)
        return left is right

    def look_up(self, node: tree.Name) -> Any:
        self.watch.find(node, node.name)
        value = self.variables.values[node.name]
        return operators.unassigned(node.name) if value is UNSET else value


ENGINE = DartEngine
