"""Proposes miniDart commands.

A name's spelling says its usual type. Those of type "any" change type freely, and slips give
the others a wrong one, so that whatever the compiler infers is put to the test.
"""

from tests.naive.dice import Dice
from tests.naive.minidart.writer import takes_else
from tests.naive.trees import Node, walk

NAMES = {
    "int": ["i", "j", "n", "índice"],
    "bool": ["ok", "$b"],
    "string": ["s", "_t"],
    "list": ["l", "r"],
    "map": ["m", "w"],
    "any": ["u", "v", "z"],
}
COUNTERS = ["c1", "c2", "c3"]
STRINGS = ["", "a", "1", "true", "-3", "+4", " 5", "1_0", "é //", "x\ny", "٣", "\\"]


def name(text):
    return Node("name", text)


def constant(value):
    if type(value) is int and value < 0:
        return Node("prefix", "-", Node("constant", -value))
    return Node("constant", value)


def binary(symbol, left, right):
    return Node("binary", symbol, left, right)


def function(called, argument):
    return Node("function", called, argument)


class Generator(Dice):
    items_per_cell = (2, 10)

    def __init__(self, rng):
        super().__init__(rng)
        self.names = self.fewer(NAMES)
        # How often a declaration is nested, final, or without a value.
        self.quirks = self.one([0.08, 0.08, 0.35])

    def opening(self, machine):
        self.in_cell, self.bound = set(), set()
        if machine.variables:
            return []
        self.in_cell = set(COUNTERS)
        counters = [Node("variable", counter, constant(0)) for counter in COUNTERS]
        return [Node("declare", False, False, counters)]

    def keep(self, item):
        self.in_cell |= {node[1] for node in walk(item) if node[0] == "variable"}

    def item(self, machine):
        self.bound, self.taken, self.loops = set(machine.variables), set(self.in_cell), 0
        if len(self.bound) < 6 or self.chance(0.2):
            return self.declaration()
        return self.command(3)

    def closing(self, items, machine, cell):
        if self.chance(0.3):
            return items
        readable = [name(n) for n, v in machine.variables.items() if v.stored or v.nullable]
        return [*items, Node("shown" if cell else "print", Node("list", readable))]

    def declaration(self):
        final, nullable, variables = self.chance(self.quirks), self.chance(0.3), []
        for _ in range(self.rng.randint(1, 3)):
            kind = self.one(self.names)
            fresh = [n for n in self.names[kind] if n not in self.taken or self.slip()]
            if fresh:
                declared = self.one(fresh)
                initial = None if self.chance(self.quirks) else self.of(kind, 2)
                variables.append(Node("variable", declared, initial))
                self.taken.add(declared)
                self.bound.add(declared)
        return Node("declare", final, nullable, variables) if variables else Node("print", None)

    def variable(self, kind):
        known = [n for n in self.names[kind] if n in self.bound]
        if self.slip():
            known = sorted(self.bound) if self.chance(0.9) else self.names[kind]
        return name(self.one(known)) if known else None

    def body(self, depth, extra=()):
        commands = self.some(1, 3, lambda: self.command(depth - 1))
        for command in extra:
            commands.insert(self.one([0, len(commands)]), command)
        return commands[0] if len(commands) == 1 and self.chance(0.7) else Node("block", commands)

    def command(self, depth):
        deeper = depth > 0
        loops = 4 * (deeper and self.loops < len(COUNTERS))
        match self.weighted(
            assign=6, store=3, step=1, show=4, check=0.5, declare=8 * self.quirks,
            branch=2 * deeper, loop=loops, each=1.5 * deeper, change=1,
        ):  # fmt: skip
            case "assign" if target := self.variable(kind := self.one(["int", *self.names])):
                if self.slip():
                    target = self.one([Node("group", target), self.of("any", 1)])
                return Node("assign", target, self.of(kind, 2))
            case "store" if target := self.element(1):
                return Node("assign", target, self.of(self.one(["int", "int", "any"]), 2))
            case "step":
                return Node("evaluate", self.step(1))
            case "check":
                return Node("assert", self.of("bool", 2), self.one([None, self.of("any", 1)]))
            case "declare":
                return self.declaration()
            case "branch":
                condition, then = self.of("bool", 2), self.body(depth)
                return Node("if", condition, then, self.body(depth) if self.chance(0.5) else None)
            case "loop":
                return self.loop(depth)
            case "each" if variable := self.variable(self.one(["int", "any"])):
                return Node("for", variable, self.of("list", 1), self.body(depth))
            case "change" if target := self.variable(self.one(["any", "any", *self.names])):
                doubled = Node("print", binary("+", target, target))
                value = self.of(self.one(["int", "string", "list", "map"]), 0)
                changes = [doubled, Node("assign", target, value)]
                return Node("if", self.of("bool", 0), Node("block", changes), None)
        return Node("print", self.of("any", 3))

    def loop(self, depth):
        counter = COUNTERS[self.loops]
        if counter not in self.bound:
            return self.declaration()
        counter = name(counter)
        start, rounds, stride = (
            self.one([0, 0, 1, 3, -2]),
            self.one([0, 1, 2, 3, 4, 6]),
            self.one([1, -1]),
        )
        first = Node("assign", counter, constant(start))
        symbol = "++" if stride > 0 else "--"
        advances = [
            Node("evaluate", Node(self.one(["prefix", "postfix"]), symbol, counter)),
            Node("assign", counter, binary("+", counter, constant(stride))),
        ]
        inline = self.chance(0.3)
        tested = Node("postfix", symbol, counter) if inline else counter
        condition = binary("<" if stride > 0 else ">", tested, constant(start + rounds * stride))
        if self.chance(0.2):
            condition = binary("&&", condition, self.of("bool", 1))
        self.loops += 1
        known = set(self.bound)
        body = self.body(depth, [] if inline else [self.one(advances)])
        self.loops -= 1
        if self.slip() and known:
            condition = binary("??", name(self.one(sorted(known))), condition)
        loop = Node("while", condition, body) if self.chance(0.7) else Node("do", body, condition)
        return Node("block", [first, loop])

    def element(self, depth):
        kind = self.weighted(list=4, map=4, any=0.3)
        holder = self.variable(kind)
        if holder is None:
            return None
        index = self.of("any" if kind == "map" and self.chance(0.5) else "int", depth - 1)
        if kind == "list" and self.chance(0.5):
            index = self.one(
                [function("length", holder), constant(0), binary("%", index, constant(4))]
            )
        element = Node("index", holder, index)
        return Node("index", element, self.of("int", 0)) if self.chance(0.05) else element

    def step(self, depth):
        target = self.element(depth) if self.chance(0.25) else self.variable("int")
        if target is None:
            return constant(1)
        if self.slip():
            target = self.of("any", 1)
        if self.chance(0.1):
            target = Node("group", target)
        return Node(self.one(["prefix", "postfix"]), self.one(["++", "--"]), target)

    def of(self, kind, depth):
        """An expression of this type, but for slips."""
        if self.slip():
            kind = "any"
        if kind == "any" and self.chance(0.7):
            kind = self.weighted(int=4, bool=2, string=2, list=2, map=1)
        if self.chance(0.65 if depth <= 0 else 0.15) and (variable := self.variable(kind)):
            return variable
        if depth > 0 and self.chance(0.06):
            first = self.one([constant(None), self.element(0), self.of(kind, 0)]) or constant(None)
            return Node("group", binary("??", first, self.of(kind, depth - 1)))
        return getattr(self, "plain_" + kind)(depth - 1)

    def plain_any(self, depth):
        match self.weighted(null=1, element=3, read=0.4, fallback=2 * (depth >= 0)):
            case "element" if depth >= 0 and (element := self.element(depth)):
                return element
            case "read" if depth >= 0:
                return function("read", self.of("any", 0))
            case "fallback":
                return binary("??", self.of("any", depth), self.of("any", depth))
            case "null":
                return constant(None)
        return constant(self.one([1, True, "1"]))

    def plain_int(self, depth):
        if depth < 0:
            counters = [c for c in COUNTERS if c in self.bound]
            if counters and self.chance(0.35):
                return name(self.one(counters))
            return constant(self.natural() * self.one([1, 1, 1, -1]))
        match self.weighted(add=6, divide=4, minus=1, length=1, convert=1, step=1.5, random=0.2):
            case "add":
                return binary(self.one("+-*"), self.of("int", depth), self.of("int", depth))
            case "divide":
                divisor = (
                    self.of("int", depth) if self.chance(0.3) else constant(self.one([2, 3, -2, 7]))
                )
                return binary(self.one("/%"), self.of("int", depth), divisor)
            case "minus":
                return Node("prefix", "-", self.of("int", depth))
            case "length":
                return function("length", self.of("list", depth))
            case "convert":
                return function("toint", self.of("any", depth))
            case "step":
                return self.step(depth)
        return function("random", constant(self.one([0, -1, True, "1"]) if self.slip() else 1))

    def plain_bool(self, depth):
        if depth < 0 and self.chance(0.3):
            return constant(self.chance(0.6))
        deeper = depth >= 0
        match self.weighted(
            order=4, equal=3 * deeper, logic=2 * deeper, negate=deeper, convert=deeper
        ):
            case "order":
                symbol = self.one(["<", ">", "<=", ">=", "==", "!="])
                return binary(symbol, self.of("int", depth), self.of("int", depth))
            case "equal":
                kind = self.one(["any", *self.names])
                return binary(self.one(["==", "!="]), self.of(kind, depth), self.of(kind, depth))
            case "logic":
                return binary(
                    self.one(["&&", "||"]), self.of("bool", depth), self.of("bool", depth)
                )
            case "negate":
                return Node("prefix", "!", self.of("bool", depth))
        return function("tobool", self.of("any", depth))

    def plain_string(self, depth):
        if depth < 0:
            return constant(self.one(STRINGS))
        if self.chance(0.5):
            return function("tostr", self.of("any", depth))
        return binary("+", self.of("string", depth), self.of("string", depth))

    def plain_list(self, depth):
        if depth < 0:
            return Node("list", self.some(0, 4, lambda: self.plain_int(-1)))
        match self.weighted(literal=5, join=2, parts=1):
            case "join":
                return binary("+", self.of("list", depth), self.of("list", depth))
            case "parts":
                return function(self.one(["keys", "values"]), self.of("map", depth))
        return Node("list", self.some(1, 3, lambda: self.list_element(depth, 2)))

    def list_element(self, depth, nesting):
        match self.weighted(single=4, spread=1, branch=nesting, each=nesting):
            case "spread":
                return Node("spread", self.of("list", depth))
            case "branch":
                then, otherwise = (self.list_element(depth, nesting - 1) for _ in range(2))
                if takes_else(then) or self.chance(0.5):
                    otherwise = None
                return Node("if element", self.of("bool", depth), then, otherwise)
            case "each" if variable := self.variable(self.one(["int", "any"])):
                body = self.list_element(depth, nesting - 1)
                return Node("for element", variable, self.of("list", depth), body)
        return self.of(self.one(["int", "int", "any"]), depth)

    def plain_map(self, depth):
        if depth < 0:
            keys = self.rng.sample([0, 1, 2, True, False, "1", "a"], self.rng.randint(0, 4))
            return Node("map", [Node("entry", constant(k), self.plain_int(-1)) for k in keys])
        if self.chance(0.3):
            return binary("+", self.of("map", depth), self.of("map", depth))
        entries = self.some(1, 3, lambda: Node("entry", self.of("any", 0), self.of("any", depth)))
        return Node("map", entries)
