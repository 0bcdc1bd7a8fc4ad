"""What miniDart means: each command and expression, carried out on the tree.

There is one scope, so every variable is in the top level's frame. `variables.py` says what each
may be given, and `operators.py` what the operators do with values of each type.
"""

from collections.abc import Callable
from typing import Any

from minilangs.minidart import operators, tree
from minilangs.minidart.advice import messages
from minilangs.minidart.operators import an_integer, element, iterated, truth, within_limit
from minilangs.minidart.values import FALSE, TRUE, UNSET, VALUES, Key, Unset, Value, as_key, boolean
from minilangs.minidart.variables import Variables
from minilangs.runtime.evaluator import Evaluator
from minilangs.runtime.host import Console
from minilangs.runtime.values import NOTHING
from minilangs.syntax.tree import Node

_NO_STEP = {tree.Block, tree.While, tree.DoWhile}  # The debugger stops at their parts.
_COMPARED = 2_000  # characters; collections that print alike this far "look the same"


class DartEvaluator(Evaluator):
    values = VALUES

    def __init__(self, console: Console) -> None:
        super().__init__(console)
        self.variables = Variables(self.env.top.names)
        self.builtins: dict[str, Callable[[Value], Value]] = {
            **operators.FUNCTIONS,
            "read": self.read,
            "random": self.random,
        }
        self.roll: Callable[[int], int] | None = None

    def run(self, program: tree.Program, cell: bool) -> object:
        self.variables.declare(program)
        for command in program.commands:
            if isinstance(command, tree.Shown):
                self.env.statement(command)
                return self.evaluate(command.value)
            self.execute(command)
        return NOTHING

    def run_paused(self, program: tree.Program) -> object:
        return self.run(program, True)  # There is only the one scope.

    # Commands

    def execute(self, node: Any) -> None:
        if type(node) not in _NO_STEP:
            self.env.statement(node)
        match type(node):
            case tree.Assign:
                self.assign(node)
            case tree.Block:
                for command in node.commands:
                    self.execute(command)
            case tree.If:
                if self.holds(node.condition, node):
                    self.execute(node.then)
                elif node.otherwise:
                    self.execute(node.otherwise)
            case tree.While:
                while self.goes_on(node):
                    self.execute(node.body)
            case tree.DoWhile:
                self.execute(node.body)
                while self.goes_on(node):
                    self.execute(node.body)
            case tree.For:
                for item in iterated(self.evaluate(node.source), "for"):
                    self.store(node.variable, item)
                    self.execute(node.body)
            case tree.Decl:
                for declarator in node.declarators:
                    self.declare(declarator)
            case tree.Print:
                self.print(self.evaluate(node.value) if node.value else "")
            case tree.Assert:
                if not self.holds(node.condition, node):  # The program goes on all the same.
                    message = self.evaluate(node.message) if node.message else "not true"
                    self.print(message, "assert: ")

    def goes_on(self, loop: tree.While | tree.DoWhile) -> bool:
        self.env.statement(loop.condition)
        return self.holds(loop.condition, loop)

    def holds(self, condition: Node, user: Node) -> bool:
        """Evaluate a condition. Anything but a boolean is an error of `user`, which needs one."""
        value = self.evaluate(condition)
        return value is TRUE or (value is not FALSE and truth(value, user))

    # Variables and elements

    def declare(self, node: tree.Declarator) -> None:
        variables = self.variables
        value: Value | Unset
        if node.value:
            value = variables.initial(node, self.evaluate(node.value))
        elif variables.replaces(node):
            value = variables.blank(node)
        else:  # run again, in a loop
            value = variables.values[node.name]
        self.env.bind(node, node.name, value)

    def assign(self, node: tree.Assign) -> None:
        target = node.target
        if target is None and isinstance(node.value, tree.Increment):
            self.increment(node.value)
            return
        value = self.evaluate(node.value)  # The right side comes first.
        if type(target) is tree.Name:
            self.store(target, value)
        elif type(target) is tree.Index:
            base = self.evaluate(target.base)
            self.store_element(target, base, self.evaluate(target.index), value)
        elif target:
            operators.refuse_target("=", target.span)

    def increment(self, node: tree.Increment) -> int:
        target, step = node.target, 1 if node.operator == "++" else -1
        if type(target) is tree.Name:
            old = an_integer(self.evaluate(target), node.operator)
            self.store(target, old + step)
        elif type(target) is tree.Index:
            base, index = self.evaluate(target.base), self.evaluate(target.index)
            old = an_integer(self.element(target, base, index), node.operator)
            self.store_element(target, base, index, old + step)
        else:
            operators.refuse_target(node.operator, target.span)
        return old + step if node.before else old

    def store(self, node: tree.Name, value: Value) -> None:
        self.env.bind(node, node.name, self.variables.checked(node.name, value))

    def element(self, node: tree.Index, base: Value, index: Value) -> Value:
        return element(base, index)  # An error is reported at `node`.

    def store_element(self, node: tree.Index, base: Value, index: Value, value: Value) -> None:
        operators.store_element(base, index, value)
        self.env.change(node, base)

    # Expressions

    def evaluate(self, node: Any) -> Value:
        value: Value
        match type(node):
            case tree.Name:
                self.env.find(node, node.name)  # The parser has checked that it is declared.
                held = self.variables.values[node.name]
                return operators.unassigned(node.name) if held is UNSET else held
            case tree.Binary:
                value = self.binary(node)
            case tree.Const:
                return boolean(node.value) if type(node.value) is bool else node.value
            case tree.Index:
                value = element(self.evaluate(node.base), self.evaluate(node.index))
            case tree.Function:
                value = self.builtins[node.name](self.evaluate(node.argument))
            case tree.Increment:
                value = self.increment(node)
            case tree.Prefix if node.operator == "!":
                value = boolean(not self.holds(node.operand, node))
            case tree.Prefix:
                value = -an_integer(self.evaluate(node.operand), "-")
            case tree.List:
                value = []
                for part in node.elements:
                    self.gather(part, value)
            case tree.Map:
                value = {}
                for entry in node.entries:
                    self.put(entry, value)
        return self.env.value(node, value)

    def binary(self, node: tree.Binary) -> Value:
        sign = node.operator
        if sign in operators.SIGNS:
            return operators.operate(sign, self.evaluate(node.left), self.evaluate(node.right))
        if sign == "&&":
            return boolean(self.holds(node.left, node) and self.holds(node.right, node))
        if sign == "||":
            return boolean(self.holds(node.left, node) or self.holds(node.right, node))
        left = self.evaluate(node.left)
        if sign == "??":
            return self.evaluate(node.right) if left is None else left
        return boolean(self.equal(left, self.evaluate(node.right), node) == (sign == "=="))

    def equal(self, left: Value, right: Value, node: Node) -> bool:
        """A list or map is equal only to itself. Warn where another looks the same."""
        if type(left) is not type(right):
            return False
        if not (isinstance(left, (list, dict)) and isinstance(right, (list, dict))):
            return left == right
        if left is not right and len(left) == len(right) and not self.console.has_warned(node.mark):
            for most in (8, _COMPARED):  # Most pairs differ at once.
                if VALUES.prefix(left, most, True) != VALUES.prefix(right, most, True):
                    return False
            self.console.warn(messages.BY_IDENTITY, node.mark)
        return left is right

    def gather(self, node: Any, items: list[Value]) -> None:
        """Add what one element of a list gives: no value, one, or many."""
        match type(node):
            case tree.IfElement:
                if self.holds(node.condition, node):
                    self.gather(node.then, items)
                elif node.otherwise:
                    self.gather(node.otherwise, items)
            case tree.ForElement:
                for item in iterated(self.evaluate(node.source), "for"):
                    self.store(node.variable, item)
                    self.gather(node.body, items)
                within_limit(items)
            case tree.Spread:
                items.extend(iterated(self.evaluate(node.source), "..."))
                within_limit(items)
            case _:
                items.append(self.evaluate(node))

    def put(self, node: tree.Entry, entries: dict[Key, Value]) -> None:
        key, value = self.evaluate(node.key), self.evaluate(node.value)
        entries[as_key(key)] = value

    # The built-in functions that need the session

    def print(self, value: Value, before: str = "") -> None:
        if before:
            self.console.write(before)
        VALUES.write_line(value, self.console.write)

    def read(self, prompt: Value) -> Value:
        return (self.console.read(VALUES.show(prompt)) or "").strip() or None

    def random(self, count: Value) -> Value:
        if type(count) is not int or count <= 0:
            raise VALUES.wrong_operand("random", messages.TAKES_A_POSITIVE, count)
        if self.roll is None:
            from random import Random  # Few programs need it, and it would slow every start.

            seed = self.options["seed"]
            self.roll = Random(int(seed) if seed else None).randrange
        return self.roll(count)

    def option_changed(self, name: str) -> None:
        if name == "seed":
            self.roll = None
