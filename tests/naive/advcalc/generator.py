"""Proposes AdvCalc items. A name's spelling says if it is a number, or which kind of function."""

from tests.naive.dice import Dice
from tests.naive.trees import Node

NUMBERS = ["x", "y", "n", "taxa_1", "pi", "e"]
# A function calls only those before it, so that most programs end.
SIGNATURES = {
    "sqrt": (["number"], "number"),
    "ln": (["number"], "number"),
    "exp": (["number"], "number"),
    "f": (["number"], "number"),
    "g": (["number"], "number"),
    "mix": (["number", "number"], "number"),
    "make": (["number"], "unary"),
    "twice": (["unary"], "unary"),
    "apply": (["unary", "number"], "number"),
    "count": (["depth", "number"], "number"),
}
UNARY = ["sqrt", "ln", "exp", "f", "g"]
LITERALS = ["0.1", "0.5", "2.50", "0.001", "0.0009999", "007", "9999999.5", "16777217", "0.3"]
LITERALS += ["2147483647", "1" + "0" * 38, "4" + "0" * 38, "0." + "0" * 43 + "3", "1.0"]


def name(text):
    return Node("name", text)


def number(value):
    return Node("number", str(value))


class Generator(Dice):
    items_per_cell = (2, 8)

    def __init__(self, rng):
        super().__init__(rng)
        self.options = {"precision": self.weighted(single=3, double=1)}
        self.numbers = self.one([NUMBERS, ["x", "e"]])

    def item(self, machine):
        self.bound, self.callable = set(machine.top), list(SIGNATURES)
        if self.chance(0.5):
            return self.definition(3)
        ready = [f for f in list(SIGNATURES)[3:] if f in self.bound]
        return self.call(self.one(ready), 2) if ready and self.chance(0.6) else self.of("number", 3)

    def definition(self, depth):
        if self.chance(0.45) or not self.callable:
            defined = self.one(self.numbers)
            node = Node("def", defined, None, self.of("number", depth - 1))
        else:
            defined = self.one(self.callable[3:] * 4 + self.callable[:3])
            if defined in UNARY and self.chance(0.4):
                node = Node("def", defined, None, self.of("unary", depth - 1))
            else:
                node = self.function(defined, depth)
        self.bound = self.bound | {defined}
        return node

    def function(self, defined, depth):
        kinds, result = SIGNATURES[defined]
        numbers = self.rng.sample(self.numbers, 2)
        special = {"depth": "d", "unary": self.one(["f", "g", "g", "sqrt"])}
        parameters = [special.get(kind) or numbers.pop() for kind in kinds]
        outer = self.bound, self.callable
        self.bound = self.bound | set(parameters)
        if self.chance(0.15):
            self.bound |= {self.one([*self.numbers, "f"])}
        self.callable = self.callable[: list(SIGNATURES).index(defined)]
        body = self.of(result, depth - 1)
        if "d" in parameters:
            smaller = Node("binary", "-", name("d"), number(1))
            again = Node("call", defined, [smaller, self.of("number", 1)])
            again = self.one([again, Node("binary", self.one("+*-"), body, again)])
            body = Node("if", ">", name("d"), number(0), again, self.of("number", 1))
        self.bound, self.callable = outer
        return Node("def", defined, parameters, body)

    def call(self, function, depth):
        arguments = [
            number(self.one([0, 1, 2, 5, 20])) if kind == "depth" else self.of(kind, depth - 1)
            for kind in SIGNATURES[function][0]
        ]
        if self.slip():
            function = self.one([*self.numbers, *SIGNATURES])
        return Node("call", function, arguments)

    def block(self, kind, depth):
        outer, items = self.bound, []
        for _ in range(self.rng.randint(0, 4)):
            items.append(self.definition(depth) if self.chance(0.85) else self.of("number", 1))
        if kind == "unary" and "g" in self.callable and self.chance(0.7):
            closure = self.one(["f", "g"])
            items.insert(self.rng.randint(0, len(items)), self.function(closure, depth + 1))
            items.append(name(closure))
        elif kind == "number" and self.chance(0.1):
            items.append(Node("def", self.one(self.numbers), None, self.of(kind, depth - 1)))
        else:
            items.append(self.of(kind, depth - 1))
        self.bound = outer
        return Node("block", items)

    def of(self, kind, depth):
        """An expression of this kind, but for slips."""
        if self.slip():
            return name(self.one([*self.numbers, *SIGNATURES, "missing"]))
        ready = [f for f in self.callable if f in self.bound and SIGNATURES[f][1] == kind]
        numeric = kind == "number"
        shape = self.weighted(binary=7 * numeric, minus=numeric, call=4, block=3, branch=2, leaf=1)
        match shape if depth > 0 else "leaf":
            case "binary":
                operands = self.of(kind, depth - 1), self.of(kind, depth - 1)
                node = Node("binary", self.one("++--**/%"), *operands)
                return Node("group", node) if self.chance(0.05) else node
            case "minus":
                return Node("minus", self.of(kind, depth - 1))
            case "call" if ready:
                return self.call(self.one(ready + ready[3:] * 3), depth)
            case "block":
                return self.block(kind, depth)
            case "branch":
                symbol = self.one(["<", ">", "<=", ">=", "=", "!="])
                kinds = "number", "number", kind, kind
                return Node("if", symbol, *(self.of(k, depth - 1) for k in kinds))
        if not numeric:
            return name(
                self.one([f for f in UNARY if f in self.bound and f in self.callable] or ["ln"])
            )
        if self.chance(0.6):
            return name(self.one(n for n in self.numbers if n in self.bound))
        return number(self.one(LITERALS) if self.chance(0.2) else self.natural())
