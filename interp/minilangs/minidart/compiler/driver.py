"""Compiling and running miniDart, over the evaluator's variables and built-in functions."""

from types import TracebackType

from minilangs.common.errors import Fault
from minilangs.compiling.driver import Driver
from minilangs.minidart import operators, tree, values
from minilangs.minidart.compiler.generator import Generator
from minilangs.minidart.evaluator import DartEvaluator
from minilangs.runtime.environment import failing_node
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

    def translate(self, error: Exception, node: Node, entry: TracebackType) -> Fault | None:
        """Evaluate the expression that failed, which has no effects, to say what is wrong."""
        if isinstance(node, tree.Binary | tree.Index):
            try:
                self.evaluator.evaluate(self.note(entry) or node)
            except Fault as fault:
                place = failing_node(fault)
                fault.span = fault.span or (place or node).mark
                return fault
        return None
