"""Proposes miniElixir that is about nothing but who sees which binding.

Every binding has a value of its own, and cells are short, so that one cell often changes what
the functions of an earlier one see, or fails in the middle of a call.
"""

from tests.naive.dice import Dice
from tests.naive.minielixir.generator import binary, call, name, number
from tests.naive.trees import Node

VARIABLES = ["a", "b", "c"]
FUNCTIONS = ["f", "g", "h", "k"]  # Each takes one argument, and calls only those before it.


class Drill(Dice):
    items_per_cell = (1, 4)
    cells = (5, 12)

    def __init__(self, rng):
        super().__init__(rng)
        self.count = 0

    def opening(self, machine):
        if machine.top:
            return []
        return [binary("=", name(v), self.fresh()) for v in VARIABLES if self.chance(0.8)]

    def item(self, machine):
        self.variables = self.rng.sample(VARIABLES, self.one([1, 1, 2]))
        ready = [f for f in FUNCTIONS if f in machine.top]
        match self.weighted(define=3, use=len(ready), other=1):
            case "define":
                defined = self.one(FUNCTIONS[: len(ready) + 1])
                return binary("=", name(defined), self.function(defined, 2))
            case "use":
                return call("puts", call(self.one(ready), self.fresh()))
        return self.expression(ready, 2)

    def fresh(self):
        self.count += 1
        return number(self.count)

    def function(self, defined, depth):
        body = self.body(FUNCTIONS[: FUNCTIONS.index(defined)], depth)
        return Node("fn", [self.one([*self.variables, "_"])], body)

    def body(self, ready, depth):
        return self.some(1, 3, lambda: self.expression(ready, depth - 1))

    def expression(self, ready, depth):
        variable, deeper, calls = self.one(self.variables), depth > 0, bool(ready)
        test = binary("==", call("rem", name(self.one(self.variables)), number(2)), number(0))
        test = self.one([test, Node("atom", "true"), Node("atom", "false")])
        bind = binary("=", name(variable), self.fresh())
        match self.weighted(
            read=3, bind=2, maybe=2, call=5 * calls, hide=calls * deeper / 2, branch=deeper,
            each=deeper / 2, several=deeper, fail=0.25,
        ):  # fmt: skip
            case "read":
                return call("puts", name(variable))
            case "bind":
                return bind
            case "maybe":
                clause = Node("cond", [Node("clause", test, bind)])
                return self.one([binary("&&", test, bind), binary("||", test, bind), clause])
            case "call":
                return call(self.one(ready), self.one([self.fresh(), name(variable), bind]))
            case "hide":
                hidden = self.one(ready)
                function = self.function(hidden, 1)
                through_parameter = Node(
                    "call", Node("fn", [hidden], self.body(ready, 1)), [function]
                )
                return self.one([binary("=", name(hidden), function), through_parameter])
            case "branch":
                return Node("if", test, self.body(ready, depth), self.body(ready, depth))
            case "each":
                source = Node("list", [self.fresh(), self.fresh()])
                filters = self.some(0, 1, lambda: self.expression(ready, 0))
                return Node("for", variable, source, filters, self.body(ready, depth))
            case "several":
                parts = [name(variable), *self.body(ready, depth), name(variable)]
                return call("puts", Node("list", parts))
        return binary("/", number(1), call("rem", name(variable), number(2)))
