"""Proposes AdvCalc blocks that call their functions before and after defining what those read."""

from tests.naive.advcalc.generator import name, number
from tests.naive.dice import Dice
from tests.naive.trees import Node

NUMBERS = ["x", "e"]
FUNCTIONS = ["sqrt", "f", "g"]  # Each takes one argument, and calls only those before it.


class Drill(Dice):
    items_per_cell = (2, 5)

    def opening(self, machine):
        if "f" in machine.top:
            return []
        functions = [Node("def", f, ["n"], name("n")) for f in FUNCTIONS[1:]]
        return [Node("def", "x", None, number(1)), *functions]

    def item(self, machine):
        return self.one([self.definition, self.block, self.block])(FUNCTIONS, 3)

    def definition(self, ready, depth):
        if not ready or self.chance(0.5):
            return Node("def", self.one(NUMBERS), None, self.sum(ready, depth - 1))
        defined = self.one(ready)
        earlier = FUNCTIONS[: FUNCTIONS.index(defined)]
        function = Node(
            "def", defined, [self.one([*NUMBERS, "n", "n"])], self.sum(earlier, depth - 1)
        )
        if self.chance(0.7):
            return function
        later = self.some(0, 2, lambda: self.definition(earlier, 1))
        return Node("def", defined, None, Node("block", [function, *later, name(defined)]))

    def block(self, ready, depth):
        """Its value adds up what each step saw."""
        items = [Node("def", "seen", None, number(0))]
        for _ in range(self.rng.randint(1, depth + 1)):
            seen = Node("binary", "+", name("seen"), self.sum(ready, 0))
            items += [self.definition(ready, depth), Node("def", "seen", None, seen)]
        return Node("block", items)

    def sum(self, ready, depth):
        match self.weighted(name=2, call=4 * bool(ready), block=depth > 0):
            case "call":
                term = Node("call", self.one(ready), [number(self.natural())])
            case "block":
                term = self.block(ready, depth)
            case _:
                term = number(self.rng.randrange(100))
        return Node("binary", "+", name(self.one(NUMBERS + FUNCTIONS * self.slip())), term)
