"""Proposes BPL functions and commands. Parameters and variables share the same few names."""

from tests.naive.dice import Dice
from tests.naive.trees import Node

SCALARS = ["x", "y", "z", "n"]
ARRAYS = ["a", "v"]
# A function calls only those before it, so that most programs end. `x` is a function, too.
ARITY = {"f": 0, "g": 1, "x": 2, "down": 2, "h": 1, "wide": 4, "top": 0}


def number(value):
    return Node("number", value)


def scalar(name):
    return Node("name", name, None)


class Generator(Dice):
    items_per_cell = (3, 12)

    def opening(self, machine):
        self.in_cell, self.freedom = set(), self.one([0, 0.4, 1, 1])
        if machine.outermost.variables:
            return []
        return [self.variable(name) for name in SCALARS + ARRAYS if self.chance(0.75)]

    def keep(self, item):
        if item[0] == "function":
            self.in_cell.add(item[1])

    def item(self, machine):
        self.visible, self.callable = list(machine.outermost.variables), list(machine.functions)
        fresh = [name for name in ARITY if name not in self.in_cell or self.slip()]
        if fresh and self.chance(0.3 if len(machine.functions) > 2 else 0.8):
            missing = [name for name in fresh if name not in machine.functions]
            return self.function(missing[0] if missing and self.chance(0.7) else self.one(fresh))
        if self.chance(0.05):
            return self.variable(self.one(SCALARS + ARRAYS))
        return self.call() if self.chance(0.3) else self.command(2)

    def closing(self, items, machine, cell):
        self.visible = list(machine.outermost.variables)
        items = items + self.some(0, 3, lambda: Node("call", "print", [self.value()]))
        if cell and self.chance(0.8):
            return [*items, Node("shown", self.value())] if self.chance(0.4) else items
        variables = {item[1]: item for item in items if item[0] == "var"}
        commands = [item for item in items if item[0] not in ("var", "function")]
        functions = [item for item in items if item[0] == "function"]
        functions.append(Node("function", "main", [], list(variables.values()), commands))
        self.rng.shuffle(functions)
        return functions

    def variable(self, name):
        if self.slip():
            return Node("var", name, self.one([None, None, 1, 2, 2, 0, -1]))
        return Node("var", name, self.one([3, 3, 4]) if name in ARRAYS else None)

    def function(self, name):
        names = self.rng.sample(SCALARS, len(SCALARS))
        count = self.one(range(4)) if self.slip() and name != "down" else ARITY[name]
        parameters, others = names[:count], names[count:] + ARRAYS
        if name == "down":
            parameters[0] = "d"
        own = [other for other in others if self.chance(0.4)]
        if self.slip() and self.chance(0.3):
            self.one([own, parameters]).append(self.one(["ret", *SCALARS]))
        free = [n for n in SCALARS + ARRAYS if n in self.visible or self.chance(0.2)]
        self.visible = [n for n in free if self.chance(self.freedom)]
        self.visible += [n for n in parameters if n != "d"] + own + ["ret", "ret"]
        earlier = list(ARITY)[: list(ARITY).index(name)]
        self.callable = [f for f in earlier if f in self.callable or self.chance(0.05)]
        body = self.some(0 if self.chance(0.1) else 2, 6, lambda: self.command(2))
        if name == "down":
            again = Node("call", name, [scalar("d"), self.value()])
            step = [
                Node("assign", scalar("d"), Node("operation", "-", scalar("d"), number(1))),
                Node("assign", self.place(), Node("operation", "+", self.value(), again)),
            ]
            guard = Node("if", Node("comparison", ">", scalar("d"), number(0)), step, None)
            body.insert(self.rng.randint(0, len(body)), guard)
        if self.slip() and self.chance(0.1):
            name = "print"
        return Node("function", name, parameters, [self.variable(n) for n in own], body)

    def place(self):
        if not self.visible or self.slip():
            return Node("name", self.one([*SCALARS, *ARRAYS, "ret"]), self.one([None, 0, 3, -4, 9]))
        name = self.one(self.visible)
        return Node("name", name, self.rng.randint(-3, 2) if name in ARRAYS else None)

    def value(self):
        return self.place() if self.chance(0.6) else number(self.natural() * self.one([1, 1, -1]))

    def call(self):
        name = self.one([f for f in self.callable if f in ARITY] or ["print"])
        if self.slip():
            return Node("call", self.one(["print", *ARITY]), self.some(0, 2, self.value))
        arguments = [self.value() for _ in range(ARITY.get(name, 1))]
        if name == "down":
            arguments[0] = number(self.one([0, 1, 2, 3, 8]))
        return Node("call", name, arguments)

    def argument(self):
        return self.call() if self.chance(0.25) else self.value()

    def command(self, depth):
        match self.weighted(copy=2, compute=5, show=3, call=2, branch=depth):
            case "copy":
                return Node("assign", self.place(), self.argument())
            case "compute":
                symbol, left, right = self.one("++--*/"), self.argument(), self.argument()
                if symbol == "/" and self.chance(0.8):
                    right = number(self.one([2, 3, -2, -5]))
                return Node("assign", self.place(), Node("operation", symbol, left, right))
            case "show":
                return Node("call", "print", [self.value()])
            case "call":
                return self.call()
        symbol = self.one(["<", ">", "<=", ">=", "==", "!="])
        then, otherwise = (self.some(0, 2, lambda: self.command(depth - 1)) for _ in range(2))
        condition = Node("comparison", symbol, self.value(), self.value())
        return Node("if", condition, then, self.one([None, otherwise]))
