"""Compiling and running miniDart, over the evaluator's variables and built-in functions."""

from typing import Any

from minilangs.common.errors import Fault
from minilangs.compiling.driver import Driver
from minilangs.minidart import operators, tree, values
from minilangs.minidart.compiler.generator import Generator
from minilangs.minidart.evaluator import DartEvaluator
from minilangs.runtime.values import NOTHING
from minilangs.syntax.tree import Node


class DartCompiler(Driver):
    def __init__(self, evaluator: DartEvaluator) -> None:
        super().__init__(evaluator)
        self.evaluator = evaluator
        variables = evaluator.variables
        self.provide(operators, values, variables=variables, stored=variables.values)

    def catch_up(self, programs: list[tree.Program]) -> None:
        """There are no functions, so no code outlives its run."""

    def execute(self, program: tree.Program, cell: bool) -> object:
        self.evaluator.variables.declare(program)
        value = NOTHING
        for code, commands in self.chunks(program.commands):
            self.module.source_map.notes.clear()
            value = Generator(code, self.evaluator).chunk(commands)()
        return value

    def translate(self, error: Exception, node: Node, operands: list[Any]) -> Fault | None:
        """Do the failed operation again in the general way, which says what is wrong."""
        if not (isinstance(error, TypeError) and operands):
            return None
        try:
            if isinstance(node, tree.Binary):
                operators.operate(node.operator, *operands)
            else:
                operators.element(*operands)
        except Fault as fault:
            return fault
        return None
