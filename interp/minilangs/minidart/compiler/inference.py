"""The pass that finds which types each expression can have, so that most checks can go.

A set of types is a set of bits. miniDart has no functions, and a command is compiled just before
it runs, so the pass starts from the values that the variables really hold. Within a command, a
variable has every type that is ever stored in it.
"""

from minilangs.minidart import tree
from minilangs.minidart.values import Boolean
from minilangs.minidart.variables import Variables
from minilangs.syntax.tree import Node

NULL, BOOL, NATURAL, NEGATIVE, STRING, LIST, MAP = (1 << bit for bit in range(7))
INT = NATURAL | NEGATIVE
ANY = NULL | BOOL | INT | STRING | LIST | MAP

_OF_CLASS = {type(None): NULL, bool: BOOL, Boolean: BOOL, str: STRING, list: LIST, dict: MAP}
_OF_FUNCTION = {"read": STRING | NULL, "random": NATURAL, "length": NATURAL, "keys": LIST,
                "values": LIST, "tobool": BOOL, "toint": INT, "tostr": STRING}  # fmt: skip
_MOST_ROUNDS = 8


def type_of(value: object) -> int:
    if type(value) is int:
        return NATURAL if value >= 0 else NEGATIVE
    return _OF_CLASS.get(type(value), 0)


class Inference:
    def __init__(self, variables: Variables) -> None:
        self.types: dict[Node, int] = {}
        self.unsettled: set[str] = set()  # names that this command may empty by declaring again
        self._variables = variables
        self._held: dict[str, int] = {}
        self._changed = False
        self._floor = 0

    def analyse(self, command: Node) -> None:
        """Go over a top-level command until no variable gains a type."""
        self.unsettled.clear()
        self._changed, rounds = True, 0
        while self._changed:
            self._changed, rounds = False, rounds + 1
            self._floor = ANY if rounds > _MOST_ROUNDS else 0  # Give up: a store can be anything.
            self._visit(command)

    def _variable(self, name: str) -> int:
        if name not in self._held:
            self._held[name] = type_of(self._variables.values[name])
        return self._held[name]

    def _store(self, name: str, types: int) -> None:
        types |= self._floor
        in_force, coming = self._variables.declarators[name], self._variables.coming.get(name)
        if not (in_force.nullable or (coming and coming.nullable)):
            types &= ~NULL
        if types & ~self._variable(name):
            self._held[name] |= types
            self._changed = True

    def _visit(self, node: Node | None) -> int:
        if node is None:
            return 0
        self.types[node] = types = self._infer(node)
        return types

    def _infer(self, node: Node) -> int:
        visit = self._visit
        match node:
            case tree.Name(name):
                return self._variable(name)
            case tree.Const(value):
                return type_of(value)
            case tree.Binary(operator, left, right):
                return _of_binary(operator, visit(left), visit(right))
            case tree.Assign(target, value):
                types = visit(value)
                visit(target)
                if isinstance(target, tree.Name):
                    self._store(target.name, types)
            case tree.Index(base, index):
                visit(base)
                visit(index)
                return ANY
            case tree.Increment(operator, target):
                types = NATURAL if visit(target) & NEGATIVE == 0 and operator == "++" else INT
                if isinstance(target, tree.Name):
                    self._store(target.name, types)
                return types
            case tree.Prefix(operator, operand):
                visit(operand)
                return BOOL if operator == "!" else INT
            case tree.Function(name, argument):
                visit(argument)
                return _OF_FUNCTION[name]
            case tree.Declarator(name, _, nullable, value):
                self._store(name, visit(value) if value else NULL * nullable)
                if value is None and self._variables.declarators[name] is not node:
                    self.unsettled.add(name)
            case tree.For(variable, source, body) | tree.ForElement(variable, source, body):
                visit(source)
                self._store(variable.name, ANY)
                visit(body)
            case _:
                for part in node.children:
                    visit(part)
                return {tree.List: LIST, tree.Map: MAP}.get(type(node), 0)
        return 0


def _of_binary(operator: str, left: int, right: int) -> int:
    """Give the types of a result. An operation that fails has none, so it need not count."""
    signed = INT if (left | right) & NEGATIVE else NATURAL
    match operator:
        case "+":
            return (signed if left & INT and right & INT else 0) | left & right & (
                STRING | LIST | MAP
            )
        case "*" | "/":
            return signed
        case "%":
            return INT if left & NEGATIVE else NATURAL
        case "-":
            return INT
        case "??":
            return left & ~NULL | right
    return BOOL
