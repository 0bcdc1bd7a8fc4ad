"""Proposes miniDart loops in which values of other types and signs travel between variables.

A value may take several rounds to arrive, so the first round says little about the later ones.
"""

from tests.naive.dice import Dice
from tests.naive.minidart.generator import binary, constant, function, name
from tests.naive.trees import Node

VARIABLES = ["a", "b", "c"]


class Drill(Dice):
    items_per_cell = (1, 3)

    def opening(self, machine):
        self.oddity = self.one(["sign", "sign", "type"])
        start = self.one(
            [self.natural] * 3 + [lambda: self.one([-11, -5, 8]), lambda: "s", lambda: True]
        )
        variables = [Node("variable", v, constant(start())) for v in VARIABLES]
        row = Node("list", [constant(n) for n in (10, 20, 30)])
        fixed = [Node("variable", "round", constant(0)), Node("variable", "row", row)]
        if machine.variables and self.chance(0.3):
            return []
        return [Node("declare", False, self.chance(0.5), variables + fixed)]

    def item(self, machine):
        body = self.some(1, 3, self.use) + self.some(1, 4, self.move)
        if self.chance(0.5):
            self.rng.shuffle(body)
        body, counter = Node("block", body), name("round")
        going = binary("<", Node("postfix", "++", counter), constant(4))
        rounds = Node("list", [self.odd() for _ in range(4)])
        loops = [Node("while", going, body), Node("do", body, going)]
        loop = self.one([*loops, Node("for", self.one([counter, self.variable()]), rounds, body)])
        return Node("block", [Node("assign", counter, constant(0)), loop])

    def variable(self):
        return name(self.one(VARIABLES))

    def odd(self):
        if self.oddity == "sign":
            return constant(self.one([-7, -1, 0, 5]))
        others = [Node("list", [constant(1)]), Node("map", [])]
        return self.one([*others, *map(constant, [-7, 1, "t", "%d", True, False, None])])

    def move(self):
        target = self.variable()
        match self.weighted(copy=3, odd=2, compute=4, step=1):
            case "copy":
                command = Node("assign", target, self.variable())
            case "odd":
                command = Node("assign", target, self.odd())
            case "compute":
                command = Node("assign", target, self.operation())
            case _:
                command = Node("evaluate", self.step())
        if self.chance(0.2):
            return Node("if", binary("==", name("round"), constant(2)), command, None)
        return command

    def step(self):
        return Node(self.one(["prefix", "postfix"]), self.one(["++", "--"]), self.variable())

    def operation(self, depth=1):
        a = self.operation(0) if depth and self.chance(0.6) else self.variable()
        b = self.one([self.variable(), constant(self.one([2, 3, -3])), constant(self.one([2, 4]))])
        typed = 3 * (self.oddity == "type")
        match self.weighted(divide=4, other=3, index=1, step=1, same=typed, convert=typed):
            case "divide":
                return binary(self.one("/%"), a, b)
            case "other":
                return self.one([binary(self.one("+-*"), a, b), Node("prefix", "-", a)])
            case "index":
                return binary("??", Node("index", name("row"), a), b)
            case "step":
                return self.step()
            case "same":
                return binary(
                    self.one(["+", "+", "==", "!=", "??", "<", "&&"]), a, self.one([a, b])
                )
        return function(self.one(["tostr", "toint", "tobool", "length"]), a)

    def use(self):
        if self.chance(0.15):
            holder = self.one([name("row"), name("row"), self.variable()])
            return Node("assign", Node("index", holder, self.variable()), self.variable())
        return Node("print", self.operation())
