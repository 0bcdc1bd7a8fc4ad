"""What BPL means: each command and expression, carried out on the tree.

Every call has a frame with its parameters, its variables and `ret`. Scope is dynamic: a name that
is not there is sought in the frame of the caller, then in that of the caller's caller, and so on.
"""

from collections.abc import Sequence
from typing import Any

from minilangs.bpl import tree
from minilangs.bpl.advice import messages
from minilangs.bpl.values import OPERATORS, BPLValues, Value, misuse
from minilangs.common import integers, limits
from minilangs.common.errors import Fault
from minilangs.common.messages import wrong_count
from minilangs.common.source import Span
from minilangs.runtime.evaluator import Evaluator
from minilangs.runtime.frames import Frame
from minilangs.runtime.host import Console
from minilangs.runtime.values import NOTHING
from minilangs.syntax.tree import Node


class BPLEvaluator(Evaluator):
    values = BPLValues()

    def __init__(self, console: Console) -> None:
        super().__init__(console)
        self.defined: dict[str, tree.Function] = {}  # Functions have a name space of their own.

    def run(self, program: tree.Program, cell: bool) -> object:
        self.is_dynamic = self.options["scope"] == "dynamic"
        self.define(program)
        match program.commands:
            case [*commands, tree.Shown() as last]:
                self.execute(commands)
                self.env.statement(last)
                return self.evaluate(last.value)
        self.execute(program.commands)
        if main := program.main:
            self.call(None, main, [0] * len(main.parameters))
        return NOTHING

    def define(self, program: tree.Program) -> None:
        """Functions may come in any order, so all are defined before anything runs."""
        for function in program.functions:
            self.defined[function.name] = function

    # Commands

    def execute(self, commands: Sequence[Any]) -> None:
        for command in commands:
            self.env.statement(command)
            match type(command):
                case tree.Attr:
                    self.assign(command.target, self.evaluate(command.value))
                case tree.If:
                    holds = self.evaluate(command.test)
                    self.execute(command.then if holds else command.otherwise)
                case tree.Funcall:
                    self.evaluate(command)
                case tree.VarDef:  # outside any function, in a cell
                    self.env.bind(command, command.name, blank(command))

    def assign(self, target: tree.Var, value: int) -> None:
        owner = self.owner(target)
        if target.index is None:
            self.env.bind(target, target.name, value, owner)
        else:
            array = owner.names[target.name]
            array[target.index] = value
            self.env.change(target, array)

    # Expressions

    def evaluate(self, node: Any) -> int:
        value: int
        match type(node):
            case tree.Var if node.index is None:
                scalar: int = self.owner(node).names[node.name]
                return scalar
            case tree.Var:
                value = self.owner(node).names[node.name][node.index]
            case tree.Number:
                number: int = node.value
                return number
            case tree.Operation:
                left, right = self.evaluate(node.left), self.evaluate(node.right)
                value = OPERATORS[node.operator](left, right)
            case tree.Funcall if node.name == "print" and len(node.arguments) == 1:
                value = self.print(self.evaluate(node.arguments[0]))
            case tree.Funcall:
                function = self.defined.get(node.name)
                if function is None or len(function.parameters) != len(node.arguments):
                    raise self.wrong_call(node)
                value = self.call(node, function, self.evaluate_all(node.arguments))
        return self.env.value(node, value)

    def evaluate_all(self, nodes: Sequence[Node]) -> list[int]:
        return [self.evaluate(node) for node in nodes]

    def owner(self, use: tree.Var) -> Frame:
        """Find the frame of a variable, and check that it is used as the scalar or array it is."""
        owner = self.env.find(use, use.name)
        if fault := misuse(use, owner.names[use.name] if owner else None):
            raise fault
        assert owner
        return owner

    # Calls

    def call(self, node: Node | None, function: tree.Function, arguments: list[int]) -> int:
        env = self.env
        names: dict[str, Value] = {}
        for position, parameter in enumerate(function.parameters):
            names[parameter.name] = arguments[position]
        private = (*names, "ret")  # The functions that this one calls see only its variables.
        for variable in function.variables:
            names[variable.name] = blank(variable)
        names["ret"] = 0
        parent = env.frame if self.is_dynamic else env.top
        return env.call(node, function.name, names, parent, self.body, function.body, private)

    def body(self, commands: Sequence[Node]) -> int:
        self.execute(commands)
        result: int = self.env.frame.names["ret"]  # Assigning it does not return.
        return result

    def print(self, value: int) -> int:
        self.console.write(integers.to_text(value) + "\n")
        return 0

    def wrong_call(self, node: tree.Funcall) -> Fault:
        name, function = node.name, self.defined.get(node.name)
        if function or name == "print":
            cause = wrong_count(len(function.parameters) if function else 1, len(node.arguments))
            return Fault(cause, title=f"número errado de argumentos: {name}")
        cause = messages.NO_FUNCTION(name=name)
        return Fault(cause, title=f"função não encontrada: {name}", kind="name")

    # For the debugger and `%vars`

    def run_paused(self, program: tree.Program) -> object:
        if program.functions or any(isinstance(line, tree.VarDef) for line in program.commands):
            raise Fault(messages.NOT_WHILE_PAUSED, program.span)
        return self.run(program, True)

    def functions(self) -> dict[str, Span]:
        return {name: function.span for name, function in self.defined.items()}


def blank(node: tree.VarDef) -> Value:
    """Give a new variable's value."""
    if node.size is None:
        return 0
    limits.COLLECTION.check(node.size)
    return [0] * node.size
