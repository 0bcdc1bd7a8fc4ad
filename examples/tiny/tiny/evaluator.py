"""What Tiny means: each command and expression, carried out on the tree."""

import operator
from collections.abc import Callable

from minilangs import kit
from minilangs.kit import NOTHING, Evaluator, Fault, Node, Phrase
from tiny import tree

BY_ZERO = Phrase("The divisor is zero.", "O divisor é zero.")
OPERATORS: dict[str, Callable[[int, int], int]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": kit.product,
    "/": kit.quotient,
    "%": kit.remainder,
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}


class TinyEvaluator(Evaluator):
    def run(self, program: tree.Program, cell: bool) -> object:
        self.sequence(program.commands)
        return NOTHING  # A cell has no value to show.

    def sequence(self, commands: tuple[Node, ...]) -> None:
        for command in commands:
            self.env.statement(command)
            self.execute(command)

    def execute(self, node: Node) -> None:
        match node:
            case tree.Assign(name, value):
                self.env.bind(node, name, self.evaluate(value))
            case tree.Output(value):
                self.values.write_line(self.evaluate(value), self.console.write)
            case tree.If(test, then, otherwise):
                self.sequence(then if self.evaluate(test) else otherwise)
            case tree.While(test, body):
                while self.evaluate(test):
                    self.sequence(body)
                    self.env.statement(test)

    def evaluate(self, node: Node) -> int:
        match node:
            case tree.Number(value) | tree.Truth(value):
                return value
            case tree.Variable(name):
                owner = self.env.find(node, name)
                value = owner.names[name] if owner else 0  # A name that was never assigned is 0.
            case tree.Read():
                value = kit.from_answer(self.console.read("") or "")
            case tree.Negate(operand):
                value = -self.evaluate(operand)
            case tree.Not(test):
                value = not self.evaluate(test)
            case tree.Binary(sign, left, right):
                a, b = self.evaluate(left), self.evaluate(right)
                if b == 0 and sign in ("/", "%"):
                    raise Fault(BY_ZERO)
                value = OPERATORS[sign](a, b)
        return self.env.value(node, value)
