"""What miniElixir means: each expression, evaluated on the tree.

A call, a branch and each element of a `for` open a frame, and `=` binds in the innermost one.
Scope is dynamic: the frame of a call continues the caller's, so a function keeps no scope.
`operators.py` and `natives.py` say what the operators and the native functions do with values.
"""

from collections.abc import Sequence
from typing import Any

from minilangs.common.errors import Fault
from minilangs.common.messages import NOT_A_FUNCTION, wrong_count
from minilangs.common.source import Span
from minilangs.minielixir import lists, operators, tree, tuples
from minilangs.minielixir.advice import messages
from minilangs.minielixir.natives import Natives
from minilangs.minielixir.values import (
    ERROR,
    FALSE,
    NIL,
    TRUE,
    VALUES,
    Function,
    Native,
    Value,
    atom,
    string,
)
from minilangs.runtime.evaluator import Evaluator
from minilangs.runtime.frames import Frame
from minilangs.runtime.host import Console
from minilangs.runtime.values import NOTHING
from minilangs.syntax.tree import Node


class ElixirEvaluator(Evaluator):
    values = VALUES

    def __init__(self, console: Console) -> None:
        super().__init__(console)
        self.natives = Natives(console)
        self.option_changed("scope")

    def option_changed(self, name: str) -> None:
        self.is_lexical = self.options["scope"] == "lexical"

    def run(self, program: tree.Block, cell: bool) -> object:
        value = self.sequence(program.expressions)
        return value if cell and program.expressions else NOTHING

    def sequence(self, expressions: tuple[Node, ...]) -> Value:
        """Evaluate expressions in order, and give the last value."""
        value: Value = NIL
        for expression in expressions:
            self.env.statement(expression)
            value = self.evaluate(expression)
        return value

    def evaluate(self, node: Any, tested: bool = False) -> Value:
        """Give a node's value. In a `tested` place, `hd` of an empty list is `:error`."""
        value: Value
        match type(node):
            case tree.Name:
                return self.look_up(node)
            case tree.Binary:
                value = self.binary(node)
            case tree.Int:
                number: int = node.value
                return number
            case tree.Invoke:
                value = self.invoke(node, tested)
            case tree.If:
                if is_true(self.evaluate(node.condition)):
                    value = self.branch(node, "if", node.then)
                else:
                    value = self.branch(node, "else", node.otherwise) if node.otherwise else NIL
            case tree.Native:
                return self.natives.table[node.name]
            case tree.Assign:
                return self.assign(node)
            case tree.List:
                value = lists.stretch(self.evaluate_all(node.items))
            case tree.Atom:
                return atom(node.name)
            case tree.String:
                return string(node.value)
            case tree.Cond:
                value = self.cond(node)
            case tree.Tuple:
                value = tuples.tuple_of(self.evaluate_all(node.parts))
            case tree.Prefix if node.operator == "!":
                value = FALSE if is_true(self.evaluate(node.operand)) else TRUE
            case tree.Prefix:
                value = -self.evaluate(node.operand)
            case tree.Unless:
                skipped = is_true(self.evaluate(node.condition))
                value = NIL if skipped else self.branch(node, "unless", node.body)
            case tree.For:
                value = self.comprehension(node)
            case tree.Fn:
                value = Function(node, self.env.frame if self.is_lexical else None)
        return self.env.value(node, value)

    def evaluate_all(self, nodes: Sequence[Node]) -> list[Value]:
        return [self.evaluate(node) for node in nodes]

    # Names

    def look_up(self, node: tree.Name) -> Value:
        if node.name[0] == "_":
            operators.refuse_anonymous()
        owner = self.env.find(node, node.name)
        if owner is None:
            raise self.undeclared(node.name)
        value: Value = owner.names[node.name]
        return value

    def assign(self, node: tree.Assign) -> Value:
        value = self.evaluate(node.value, tested=True)
        for name, part in matches(node, node.target, value):  # all of them, or none
            self.env.bind(node, name, part)
        return value

    # Operators

    def binary(self, node: tree.Binary) -> Value:
        sign = node.operator
        if sign == "&&" or sign == "||":  # Both give back an operand. Here `:error` is false too.
            left = self.evaluate(node.left)
            holds = is_true(left) and left is not ERROR
            return self.evaluate(node.right) if holds == (sign == "&&") else left
        tested = sign == "==" or sign == "!="
        left, right = self.evaluate(node.left, tested), self.evaluate(node.right, tested)
        if sign == "!=":
            return TRUE if self.differ(left, right, node) else FALSE
        if comparison := operators.COMPARISONS.get(sign):
            return TRUE if comparison(left, right) else FALSE
        return operators.OPERATIONS[sign](left, right)

    def differ(self, left: Value, right: Value, node: Node) -> bool:
        """`!=`. Across types it is false, as `==` is; that is worth a warning."""
        if VALUES.kind(left) is VALUES.kind(right):
            return left != right
        if not self.console.has_warned(node.mark):
            sides = {"left": VALUES.describe(left), "right": VALUES.describe(right)}
            self.console.warn(messages.UNEQUAL_TYPES(**sides), node.mark)
        return False

    # Choices and repetition

    def branch(self, node: Node, title: str, block: tree.Block) -> Value:
        self.env.enter_block(node, title, {})
        return self.env.leave(self.sequence(block.expressions))

    def cond(self, node: tree.Cond) -> Value:
        """Unlike `if`, it opens no scope."""
        for clause in node.clauses:
            self.env.statement(clause.condition)
            if is_true(self.evaluate(clause.condition)):
                self.env.statement(clause.result)
                return self.evaluate(clause.result)
        return NIL

    def comprehension(self, node: tree.For) -> Value:
        results = []
        for item in operators.iterated(self.evaluate(node.source)):
            self.env.enter_block(node, "for", {node.variable.name: item})
            for condition in node.filters:
                if not is_true(self.evaluate(condition)):
                    break
            else:
                results.append(self.sequence(node.body.expressions))
            self.env.leave(NOTHING)
        return lists.stretch(results)

    # Calls

    def invoke(self, node: tree.Invoke, tested: bool) -> Value:
        env = self.env
        function = self.evaluate(node.function)
        arguments = self.evaluate_all(node.arguments)
        if not isinstance(function, (Function, Native)) or function.arity != len(arguments):
            raise wrong_call(function, len(arguments))
        if isinstance(function, Native):
            return self.natives.function(function, tested)(*arguments)
        parameters, body = function.definition.parameters, function.definition.body
        names = {}
        for position, parameter in enumerate(parameters):
            names[parameter.name] = arguments[position]
        parent = (function.scope or env.top) if self.is_lexical else env.frame
        return env.call(node, node.title, names, parent, self.sequence, body.expressions)

    def undeclared(self, name: str) -> Fault:
        cause = messages.UNDECLARED(name=name)
        return Fault(cause, title=f"Variável não declarada [{name}]", kind="name")

    # For the stepper and the debugger

    def definition(self, value: Value) -> Span | None:
        return value.definition.span if isinstance(value, Function) else None

    def closure_scope(self, value: Value) -> Frame | None:
        if isinstance(value, Function) and self.is_lexical:
            return value.scope or self.env.top
        return None


def is_true(value: Value) -> bool:
    return value is not FALSE and value is not NIL


def matches(node: tree.Assign, target: Node, value: Value) -> list[tuple[str, Value]]:
    """Take a value apart by a pattern, and give each name with its part."""
    if isinstance(target, tree.Name):
        return [(target.name, value)]
    if not isinstance(target, tree.List):
        raise operators.bad_target(target)
    pairs = zip(target.items, operators.matched(value, len(target.items)), strict=True)
    return [found for item, part in pairs for found in matches(node, item, part)]


def wrong_call(function: Value, count: int) -> Fault:
    if isinstance(function, Function | Native):
        return Fault(wrong_count(function.arity, count))
    return Fault(NOT_A_FUNCTION(found=VALUES.describe(function)))
