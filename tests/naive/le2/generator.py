"""Proposes LE2 expressions and cells of definitions, many with errors that nothing uses."""

from tests.naive.dice import Dice
from tests.naive.trees import Node

NAMES = ["x", "y", "z", "x'", "é_1", "lets"]


class Generator(Dice):
    items_per_cell = (1, 1)

    def __init__(self, rng):
        super().__init__(rng)
        self.options = {"let": self.one(["sequential", "collateral", "recursive"])}
        self.mistakes *= 2

    def item(self, machine):
        if self.chance(0.35):
            return Node("definitions", self.definitions(set(machine.top), 3, 1)[0])
        return self.let(set(machine.top), 4)

    def closing(self, items, machine, cell):
        if not cell and items and items[0][0] == "definitions":
            return [Node("let", items[0][1], self.expression(set(machine.top), 2))]
        return items or [Node("int", 0)]

    def definitions(self, bound, depth, fewest):
        mode = self.options["let"]
        names = self.rng.sample(NAMES, self.rng.randint(fewest, 4))
        if names and (self.chance(0.3) if mode == "sequential" else self.chance(self.mistakes / 4)):
            names.append(self.one(names))
        made = []
        for position, name in enumerate(names):
            seen = bound if mode == "collateral" else bound | set(names[:position])
            if mode == "recursive" and self.chance(0.85):
                seen -= set(names[position:])
            made.append(Node("definition", name, self.expression(seen, depth - 1)))
        if mode != "sequential":
            self.rng.shuffle(made)
        return made, bound | set(names)

    def let(self, bound, depth):
        definitions, inner = self.definitions(bound, depth, 0)
        return Node("let", definitions, self.expression(inner, max(depth - 1, 1)))

    def expression(self, bound, depth):
        match self.weighted(binary=6, let=depth - 1, group=0.3, leaf=1) if depth > 0 else "leaf":
            case "binary":
                operands = (self.expression(bound, depth - 1) for _ in range(2))
                return Node("binary", self.one("++--*/"), *operands)
            case "let":
                return self.let(bound, depth - 1)
            case "group":
                return Node("group", self.expression(bound, depth))
        if self.slip():
            return Node("name", self.one(NAMES))
        if bound and self.chance(0.65):
            return Node("name", self.one(sorted(bound)))
        return Node("int", self.natural())
