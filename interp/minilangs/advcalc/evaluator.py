"""What AdvCalc means: each definition and expression, evaluated on the tree.

Scope is lexical. A block and a call each open a frame. A function keeps the frame in which it was
defined, and the frame of a call continues that one, not the caller's.
"""

import math
import operator
from collections.abc import Callable, Sequence
from typing import Any

from minilangs.advcalc import numbers, tree
from minilangs.advcalc.advice import messages
from minilangs.advcalc.numbers import Precision
from minilangs.advcalc.values import Builtin, CalcValues, Closure, Value
from minilangs.common.errors import Fault
from minilangs.common.messages import NOT_A_FUNCTION, wrong_count
from minilangs.common.source import Span
from minilangs.runtime.evaluator import Evaluator
from minilangs.runtime.frames import Frame
from minilangs.runtime.host import Console
from minilangs.runtime.values import NOTHING
from minilangs.syntax.tree import Node

_ARITHMETIC: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": numbers.divide,
}
_EXACT: dict[str, Callable[[float, float], float]] = {  # so they need no rounding
    "%": numbers.remainder,
    "=": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}


class CalcEvaluator(Evaluator):
    values: CalcValues

    def __init__(self, console: Console) -> None:
        super().__init__(console)
        self.env.top.parent = self.built_in = Frame("builtin", messages.BUILT_IN, {})
        self.warned_of_size = self.had_doubles = False
        self.option_changed("precision")

    def option_changed(self, name: str) -> None:
        self.is_lexical = self.options["scope"] == "lexical"
        if name == "precision":
            self.precision = precision = Precision(self.options["precision"])
            self.values = CalcValues(precision)
            self.had_doubles |= not precision.single
            self.built_in.names.update(pi=precision.round(math.pi), e=precision.round(math.e))
            for function in (numbers.sqrt, numbers.exp, numbers.ln):
                self.built_in.names[function.__name__] = Builtin(function.__name__, function)

    def run(self, program: tree.Program, cell: bool) -> object:
        """Print the value of each item, but for a cell's last, which is the cell's value."""
        for item in program.items:
            value = self.item(item)
            self.check_size(value, item)
            if cell and item is program.items[-1]:
                return value
            self.values.write_line(value, self.console.write)
        return NOTHING

    def item(self, node: Any) -> Value:
        """Run a definition, or an expression that stands on its own."""
        self.env.statement(node)
        match type(node):
            case tree.Def:
                value = self.evaluate(node.value)
            case tree.DefFunction:
                value = Closure(node, self.env.frame if self.is_lexical else self.env.top)
            case _:
                return self.evaluate(node)
        self.env.bind(node, node.name, value)
        return value

    def evaluate(self, node: Any) -> Value:
        value: Value
        match type(node):
            case tree.Var:
                owner = self.env.find(node, node.name)
                if owner is None:
                    raise self.not_found(node.name)
                held: Value = owner.names[node.name]
                return held
            case tree.Binary:
                value = self.operate(node, self.evaluate(node.left), self.evaluate(node.right))
            case tree.Number:
                return self.precision.literal(node.digits)
            case tree.If:
                value = self.item(node.then if self.evaluate(node.test) else node.otherwise)
            case tree.Call:
                function = self.evaluate(node.function)
                value = self.call(node, function, self.evaluate_all(node.arguments))
            case tree.Block:
                self.env.enter_block(node, "{ }", {})
                for item in node.items:
                    value = self.item(item)
                self.env.leave(value)
            case tree.Negate:
                value = -number(node, self.evaluate(node.operand))
        return self.env.value(node, value)

    def evaluate_all(self, nodes: Sequence[Node]) -> list[Value]:
        return [self.evaluate(node) for node in nodes]

    def operate(self, node: tree.Binary, left: Value, right: Value) -> float:
        if type(left) is not float or type(right) is not float:
            raise not_a_number(node)
        if arithmetic := _ARITHMETIC.get(node.operator):
            return self.precision.round(arithmetic(left, right))
        return _EXACT[node.operator](left, right)

    def call(self, node: tree.Call, function: Value, arguments: list[Value]) -> Value:
        if fault := self.wrong_call(node, function):
            raise fault
        if isinstance(function, Builtin):
            return self.precision.round(function.function(number(node, arguments[0])))
        assert isinstance(function, Closure)
        names = dict(zip(function.definition.parameters, arguments, strict=True))
        parent = function.scope if self.is_lexical else self.env.frame
        title, body = node.function.name, function.definition.body
        return self.env.call(node, title, names, parent, self.item, body)

    # Errors and warnings

    def wrong_call(self, node: tree.Call, function: Value) -> Fault | None:
        name, given = node.function.name, len(node.arguments)
        if isinstance(function, float):
            cause = NOT_A_FUNCTION(found=self.values.describe(function))
            return Fault(cause, title=f"{name} is not a function!")
        wanted = len(function.definition.parameters) if isinstance(function, Closure) else 1
        if wanted != given:
            return Fault(wrong_count(wanted, given), title=f"wrong number of arguments for {name}!")
        return None

    def not_found(self, name: str) -> Fault:
        return Fault(messages.NOT_FOUND(name=name), title=f"{name} not found!", kind="name")

    def check_size(self, value: Value, node: Node) -> None:
        """Warn, once, of a number that is shown and may have lost whole units."""
        large = isinstance(value, float) and 2**24 <= abs(value) < math.inf
        if large and self.precision.single and not self.warned_of_size:
            self.warned_of_size = True
            self.console.warn(messages.LARGE, node.span)

    # For the stepper and the debugger

    def definition(self, value: Value) -> Span | None:
        return value.definition.span if isinstance(value, Closure) else None

    def closure_scope(self, value: Value) -> Frame | None:
        return value.scope if isinstance(value, Closure) and self.is_lexical else None


def number(node: Node, value: Value) -> float:
    if not isinstance(value, float):
        raise not_a_number(node)
    return value


def not_a_number(node: Node) -> Fault:
    return Fault(messages.NOT_A_NUMBER(name=node.mark.excerpt), title="a function is not a number!")
