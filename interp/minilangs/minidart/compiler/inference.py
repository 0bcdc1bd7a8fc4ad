"""The pass that finds which types each expression can have, so that most checks can go.

miniDart has no functions, and a command is compiled just before it runs, so the pass starts from
the values that the variables really hold. Within a command, a variable has every type that is
ever stored in it.
"""

from collections import defaultdict

from minilangs.minidart import tree
from minilangs.minidart.compiler.heap import (
    ANY,
    BOOL,
    COLLECTION,
    INT,
    LIST,
    MAP,
    NATURAL,
    NEGATIVE,
    NULL,
    STRING,
    Group,
    Heap,
    type_of,
)
from minilangs.minidart.variables import Variables
from minilangs.syntax.tree import Node

_OF_FUNCTION = {"read": STRING | NULL, "random": NATURAL, "length": NATURAL, "keys": LIST,
                "values": LIST, "tobool": BOOL, "toint": INT, "tostr": STRING}  # fmt: skip
_MOST_ROUNDS = 8


class Inference:
    def __init__(self, variables: Variables) -> None:
        self.types: dict[Node, int] = {}
        self.items: dict[Node, int] = {}  # the types that each `for` meets
        self.impure: set[Node] = set()  # those that store, read input or draw a random number
        self.growing: set[Node] = set()  # each `for` command whose body stores an element
        self.unsettled: set[str] = set()  # names that this command may empty by declaring again
        self._variables = variables
        self._held: dict[str, int] = {}
        self._heap = Heap()
        self._groups: dict[Node | str, Group] = defaultdict(Group)  # of expressions and variables
        self._effects = self._element_stores = 0
        self._changed = False
        self._floor = 0

    def analyse(self, command: Node) -> None:
        """Go over a top-level command until no variable or collection gains a type."""
        self.unsettled.clear()
        self._changed, rounds = True, 0
        while self._changed or self._heap.changed:
            self._changed, self._heap.changed, rounds = False, False, rounds + 1
            self._floor = ANY if rounds > _MOST_ROUNDS else 0  # Give up: a store can be anything.
            self._visit(command)

    def _visit(self, node: Node) -> int:
        effects = self._effects
        self.types[node] = types = self._infer(node)
        if self._effects > effects:
            self.impure.add(node)
        return types

    def _infer(self, node: Node) -> int:
        visit, groups = self._visit, self._groups
        match node:
            case tree.Name(name):
                types = self._variable(name)
                groups[node] = groups[name]
                return types
            case tree.Const(value):
                return type_of(value)
            case tree.Binary(operator, left, right):
                types = _of_binary(operator, visit(left), visit(right))
                self._flow(types, groups[left], groups[node])
                self._flow(types, groups[right], groups[node])
                return types
            case tree.Assign(target, value):
                types = visit(value)
                if target:
                    visit(target)
                    self._store(target, types, groups[value])
            case tree.Index(base, index):
                visit(base)
                # A collection that is a key can come back through `keys`, where we do not follow.
                self._flow(visit(index), groups[index], self._heap.unknown)
                types, groups[node] = self._heap.elements(groups[base])
                return types | NULL
            case tree.Increment(operator, target):
                types = NATURAL if visit(target) & NEGATIVE == 0 and operator == "++" else INT
                self._store(target, types, groups[node])
                return types
            case tree.Prefix(operator, operand):
                visit(operand)
                return BOOL if operator == "!" else INT
            case tree.Function(name, argument):
                visit(argument)
                self._effects += name in ("read", "random")
                if name == "values":
                    groups[node] = groups[argument]
                elif name == "keys":
                    groups[node] = self._heap.unknown
                return _OF_FUNCTION[name]
            case tree.Declarator(name, _, nullable, value):
                self._store(node, visit(value) if value else NULL * nullable, groups[value or node])
                if value is None and self._variables.declarators[name] is not node:
                    self.unsettled.add(name)
            case tree.For():
                self._iterate(node)
                stores = self._element_stores
                visit(node.body)
                if self._element_stores > stores:
                    self.growing.add(node)
            case tree.List(elements):
                for element in elements:
                    self._gather(element, groups[node])
                return LIST
            case tree.Map(entries):
                for entry in entries:
                    self._flow(visit(entry.key), groups[entry.key], self._heap.unknown)
                    self._gather(entry.value, groups[node])
                return MAP
            case _:
                for part in node.children:
                    visit(part)
        return 0

    def _gather(self, node: Node, into: Group) -> None:
        """Visit one element of a list or map."""
        match node:
            case tree.IfElement(condition, then, otherwise):
                self._visit(condition)
                for branch in filter(None, (then, otherwise)):
                    self._gather(branch, into)
            case tree.ForElement():
                self._iterate(node)
                self._gather(node.body, into)
            case tree.Spread(source):
                self._visit(source)
                self._heap.store(into, *self._heap.elements(self._groups[source]))
            case _:
                self._heap.store(into, self._visit(node) | self._floor, self._groups[node])

    def _iterate(self, node: tree.For | tree.ForElement) -> None:
        self._visit(node.source)
        self.items[node], group = self._heap.elements(self._groups[node.source])
        self._store(node.variable, self.items[node], group)

    def _variable(self, name: str) -> int:
        if name not in self._held:
            self._held[name] = type_of(self._variables.values[name])
            self._heap.scan(self._groups[name], self._variables.values[name])
        return self._held[name]

    def _store(self, target: Node, types: int, group: Group) -> None:
        self._effects += 1
        types |= self._floor
        if isinstance(target, tree.Index):  # A store past the end pads with null.
            self._element_stores += 1
            self._heap.store(self._groups[target.base], types | NULL * (not is_end(target)), group)
        elif isinstance(target, tree.Name | tree.Declarator):
            name, variables = target.name, self._variables
            coming = variables.coming.get(name)
            if not (variables.declarators[name].nullable or (coming and coming.nullable)):
                types &= ~NULL
            self._changed |= bool(types & ~self._variable(name))
            self._held[name] |= types
            self._flow(types, group, self._groups[name])

    def _flow(self, types: int, source: Group, target: Group) -> None:
        if types & COLLECTION:
            self._heap.merge(target, source)


def is_end(place: tree.Index) -> bool:
    """Is this `l[length(l)]`, where a store appends?"""
    match place:
        case tree.Index(tree.Name(name), tree.Function("length", tree.Name(same))):
            return name == same
    return False


def _of_binary(operator: str, left: int, right: int) -> int:
    """Give the types of a result. An operation that fails has none, so it need not count."""
    signed = INT if (left | right) & NEGATIVE else NATURAL
    match operator:
        case "+":
            joined = left & right & (STRING | COLLECTION)
            return joined | (signed if left & INT and right & INT else 0)
        case "*" | "/":
            return signed
        case "%":
            return INT if left & NEGATIVE else NATURAL
        case "-":
            return INT
        case "??":
            return left & ~NULL | right
    return BOOL
