"""Proposes miniElixir expressions.

A name's spelling says its type, so a program stays well typed whichever binding dynamic scope
finds. The names are few, so that they are hidden and bound again all the time.
"""

from tests.naive.dice import Dice
from tests.naive.minielixir.writer import continues
from tests.naive.trees import Node

NAMES = {
    "int": ["a", "b", "n", "ação"],
    "string": ["s", "t"],
    "list": ["xs", "ys", "zs"],
    "tuple": ["m", "w"],
    "any": ["u", "v"],
    "unary": ["f", "g"],
}
# A function calls only those before it, so that most programs end.
SIGNATURES = {
    "f": (["int"], "int"),
    "g": (["int"], "int"),
    "peek": ([], "any"),
    "mix": (["int", "int"], "int"),
    "grow": (["list", "int"], "list"),
    "apply": (["unary", "int"], "int"),
    "note": (["tuple", "any"], "tuple"),
    "make": (["int"], "unary"),
    "count": (["depth", "int"], "int"),
    "build": (["depth", "list"], "list"),
    "fill": (["depth", "tuple"], "tuple"),
    "fold": (["walked", "any"], "any"),
}
STRINGS = ["", "a", "b", "12", "-3", "+4", " 5", "1_0", "é #", "x\ny", "٣", ":ok", "\\"]
ATOMS = ["true", "true", "false", "nil", "error", "ok", "other"]


def name(text):
    return Node("name", text)


def number(value):
    return Node("int", value) if value >= 0 else Node("prefix", "-", Node("int", -value))


def call(function, *arguments):
    return Node("call", name(function), list(arguments))


def binary(symbol, left, right):
    return Node("binary", symbol, left, right)


class Generator(Dice):
    def __init__(self, rng):
        super().__init__(rng)
        self.options = {
            "precedence": self.weighted(course=3, usual=1),
            "hd-empty": self.weighted(tested=4, invalid=1, error=1),
        }
        # Few free names leave the compiler room to use locals; a later cell then takes it away.
        self.freedom = 1
        self.shares = self.chance(0.2)
        self.names = NAMES if self.shares else self.fewer(NAMES)
        if self.shares:
            self.items_per_cell = (8, 20)

    def opening(self, machine):
        self.freedom = self.one([0, 0.3, 1])
        return []

    def item(self, machine):
        self.bound, self.callable = set(machine.top), list(SIGNATURES)
        if self.shares and self.chance(0.9):
            return self.sharing(self.weighted(list=2, tuple=1))
        match self.weighted(define=4, bind=3, use=5, other=3):
            case "define":
                function = self.one(SIGNATURES)
                return binary("=", name(function), self.function(function, 3))
            case "bind":
                return self.binding(self.one(self.names), 2)
            case "use" if ready := [f for f in SIGNATURES if f in self.bound]:
                used = self.call_of(self.one(ready), 2)
                return call("puts", used) if self.chance(0.7) else used
        return self.effect(3)

    def sharing(self, kind):
        """One step on a few long lists or tuples, which an engine may build from one another."""
        known = [n for n in NAMES[kind] if n in self.bound]
        value = name(self.one(known)) if known else self.of(kind, 0)
        if known and self.chance(0.25):
            index = self.one([self.rng.randrange(60), self.rng.randrange(12), 0])
            if kind == "list":
                return call(
                    "puts", call("at", value, call("rem", number(index), call("length", value)))
                )
            return call("puts", call("at", value, number(index)))
        step = self.weighted(front=3, back=3, rest=3, join=1, same=1)
        for _ in range(self.one([1, 1, 1, 2, 3, 14])):
            new = number(self.rng.randrange(60))
            one = Node(
                kind, [new if kind == "list" else Node("entry", new, number(self.natural()))]
            )
            if step in ("front", "back"):
                value = binary("++", one, value) if step == "front" else binary("++", value, one)
            elif step == "rest":
                value = call("tl", value)
        if step == "join":
            value = binary("++", value, self.of(kind, 0))
        return binary("=", name(self.one(NAMES[kind])), value)

    def closing(self, items, machine, cell):
        if self.chance(0.5):
            shown = Node("list", [name(n) for n in machine.top if not n.startswith("_")])
            return [*items, shown if cell else call("puts", shown)]
        return items

    def inside(self, names, make):
        """What `make` gives in a new scope that binds these names."""
        outer = self.bound
        self.bound = outer | set(names)
        made = make()
        self.bound = outer
        return made

    def block(self, kind, depth, names=()):
        def make():
            effects = self.some(0, self.one([0, 1, 2]), lambda: self.effect(depth))
            return [] if kind == "any" and self.chance(0.05) else [*effects, self.of(kind, depth)]

        return self.inside(names, make)

    def function(self, function, depth):
        kinds, result = SIGNATURES[function]
        parameters = [
            self.one(self.names.get(kind, ["d" if kind == "depth" else "r"])) for kind in kinds
        ]
        outer = self.bound, self.callable
        earlier = list(SIGNATURES)[: list(SIGNATURES).index(function)]
        self.callable = [f for f in self.callable if f in earlier]
        free = {n for n in sorted(self.bound) if n in SIGNATURES or self.chance(self.freedom)}
        if self.chance(0.15 * self.freedom):
            free.add(self.one(self.names[self.one(self.names)]))
        self.bound = free | set(parameters)
        if kinds[:1] in (["depth"], ["walked"]):
            body = [self.recursion(function, parameters, result)]
        else:
            body = self.block(result, depth - 1)
        self.bound, self.callable = outer
        return Node("fn", parameters, body)

    def recursion(self, function, parameters, result):
        if parameters[0] == "d":
            done = binary("<", name("d"), number(1))
            smaller, part = binary("-", name("d"), number(1)), name("d")
        else:
            done = self.one(
                [
                    binary("==", call("length", name("r")), number(0)),
                    binary("==", call("hd", name("r")), Node("atom", "error")),
                ]
            )
            smaller, part = call("tl", name("r")), call("hd", name("r"))

        def extended(value):
            if result == "any":
                return Node("list", self.one([[part, value], [value, self.of("any", 0)]]))
            if result == "int":
                pieces = [value, self.one([part, self.of("int", 1)])]
            elif result == "list":
                pieces = [value, Node("list", [part, *self.some(0, 1, lambda: self.of("int", 1))])]
            else:
                pieces = [value, Node("tuple", [Node("entry", part, self.of("int", 1))])]
            self.rng.shuffle(pieces)
            return binary(self.one("+-") if result == "int" else "++", *pieces)

        def step():
            before = self.some(0, 1, lambda: self.effect(1))
            if self.chance(0.5):
                return [*before, call(function, smaller, extended(name(parameters[1])))]
            return [*before, extended(call(function, smaller, name(parameters[1])))]

        base = [name(parameters[1])] if self.chance(0.7) else self.block(result, 1)
        return Node("if", done, base, self.inside([], step))

    def call_of(self, function, depth):
        arguments = []
        for kind in SIGNATURES[function][0]:
            if kind == "depth":
                arguments.append(number(self.one([0, 1, 2, 3, 5, 9, 34, 70])))
            else:
                kind = self.one(["list", "tuple"]) if kind == "walked" else kind
                arguments.append(self.of(kind, depth - 1))
        if self.slip():
            arguments = self.one([arguments[1:], [*arguments, self.of("any", 1)]])
        return call(function, *arguments)

    def binding(self, kind, depth):
        target, value = self.one(self.names[kind]), self.of(kind, depth)
        self.bound = self.bound | {target}
        return binary("=", name(target), value)

    def pattern(self, depth):
        """A target, and an expression that fits it."""
        if depth and self.chance(0.6):
            pairs = self.some(0, 3, lambda: self.pattern(depth - 1))
            values = [value for _, value in pairs] + ([number(0)] if self.slip() else [])
            return Node("list", [target for target, _ in pairs]), Node("list", values)
        if self.slip():
            return self.one([number(1), name("hd"), call("puts", number(1))]), self.of("any", 1)
        kind = self.one(self.names)
        return name(self.one([*self.names[kind], "_", "_x"])), self.of(kind, 1)

    def effect(self, depth):
        match self.weighted(puts=4, bind=5, pattern=1, maybe=2, other=2):
            case "puts":
                return call("puts", self.of("any", depth))
            case "bind":
                return self.binding(self.one(self.names), depth - 1)
            case "pattern":
                return binary("=", *self.pattern(2))
            case "maybe":
                test = self.of("test", depth - 1)
                bind = self.inside([], lambda: self.binding(self.one(self.names), depth - 1))
                clause = Node("cond", [Node("clause", test, bind)])
                return self.one([binary("&&", test, bind), binary("||", test, bind), clause])
        return self.control("any", depth)

    def of(self, kind, depth):
        """An expression of this type, but for slips."""
        if self.slip():
            if self.chance(0.2):
                return name(
                    self.one(["_", "_x", "missing", "d", *self.names[self.one(self.names)]])
                )
            kind = "any"
        if kind == "any" and self.chance(0.75):
            kind = self.weighted(int=4, string=2, list=3, tuple=2, test=2, unary=0.5)
        known = [n for n in self.names.get(kind, []) if n in self.bound]
        if kind == "unary":
            known = [n for n in known if n in self.callable]
        if known and self.chance(0.75 if depth <= 0 else 0.2):
            return name(self.one(known))
        if depth > 0:
            ready = [f for f in self.callable if f in self.bound and SIGNATURES[f][1] == kind]
            match self.weighted(plain=12, control=3, call=4, bind=1, group=1):
                case "control":
                    return self.control(kind, depth)
                case "call" if ready:
                    return self.call_of(self.one(ready), depth)
                case "bind" if kind in self.names:
                    return self.binding(kind, depth - 1)
                case "group":
                    return Node("group", self.of(kind, depth))
        return getattr(self, "plain_" + kind)(depth - 1)

    def control(self, kind, depth):
        test, loose = self.of("test", depth - 1), kind == "any"
        match self.weighted(branch=4, cond=2, unless=loose, each=loose, call=1):
            case "branch":
                otherwise = None if loose and self.chance(0.4) else self.block(kind, depth - 1)
                return Node("if", test, self.block(kind, depth - 1), otherwise)
            case "unless":
                return Node("unless", test, self.block(kind, depth - 1))
            case "each":
                return self.comprehension("any", depth - 1)
            case "call":
                parameter_kind = self.one(self.names)
                parameter = self.one(self.names[parameter_kind])
                function = Node("fn", [parameter], self.block(kind, depth - 1, [parameter]))
                return Node("call", function, [self.of(parameter_kind, depth - 1)])
        tests = [test, *self.some(0, 2, lambda: self.inside([], lambda: self.of("test", 1)))]
        clauses = []
        for test in tests if loose else [*tests, Node("atom", "true")]:
            if clauses and continues(test, self.options):
                test = binary("&&", Node("atom", "ok"), test)
                test = Node("prefix", "!", test) if continues(test, self.options) else test
            clauses.append(Node("clause", test, self.inside([], lambda: self.of(kind, depth - 1))))
        return Node("cond", clauses)

    def comprehension(self, kind, depth):
        variable, source = self.one(self.names["int"]), self.of("list", depth)

        def rest():
            return self.some(0, 2, lambda: self.of("test", depth)), self.block(kind, depth)

        return Node("for", variable, source, *self.inside([variable], rest))

    def plain_any(self, depth):
        collection = self.of(self.one(["list", "tuple"]), depth)
        match self.weighted(
            atom=2, native=1, nest=2 * (depth >= 0), head=2, key=1, logic=depth >= 0
        ):
            case "atom":
                return Node("atom", self.one(ATOMS))
            case "native":
                return name(self.one(["puts", "hd", "at", "str"]))
            case "nest":
                return Node("list", self.some(0, 3, lambda: self.of("any", depth)))
            case "head":
                head = Node("call", self.one([name("hd"), Node("group", name("hd"))]), [collection])
                if self.chance(0.3):
                    head = Node("call", binary("=", name("v"), name("hd")), [collection])
                return binary("=", name("u"), Node("group", head) if self.chance(0.3) else head)
            case "key":
                key = self.key(depth)
                entry = Node("tuple", [Node("entry", key, number(1))])
                return call("at", binary("++", entry, self.of("tuple", depth)), key)
        return binary(self.one(["&&", "||"]), self.of("any", depth), self.of("any", depth))

    def plain_int(self, depth):
        if depth < 0:
            return name("d") if "d" in self.bound else number(self.natural() * self.one([1, 1, -1]))
        a = self.of("int", depth)
        match self.weighted(add=6, divide=3, minus=1, length=2, convert=1, element=3):
            case "add":
                return binary(self.one("+-*"), a, self.of("int", depth))
            case "divide":
                b = self.of("int", depth) if self.chance(0.4) else number(self.one([2, 3, -2, 7]))
                return self.one([binary("/", a, b), call("rem", a, b)])
            case "minus":
                return Node("prefix", "-", a)
            case "length":
                return call("length", self.of(self.one(["list", "tuple"]), depth))
            case "convert":
                return call("int", self.of(self.one(["string", "any"]), depth))
        items = self.of("list", depth)
        if self.chance(0.7):
            items = binary("++", items, Node("list", [a]))
        last = binary("-", call("length", items), number(1))
        half = binary("/", call("length", items), number(2))
        index = self.one([number(0), last, half, self.of("int", 0)])
        return call("hd", items) if self.chance(0.3) else call("at", items, index)

    def plain_string(self, depth):
        match "literal" if depth < 0 else self.weighted(join=3, convert=3, read=1):
            case "join":
                return binary("<>", self.of("string", depth), self.of("string", depth))
            case "convert":
                return call("str", self.of("any", depth))
            case "read":
                return call("read", self.of("any", 0))
        return Node("string", self.one(STRINGS))

    def plain_list(self, depth):
        if depth < 0:
            size, start = self.one([0, 1, 2, 3, 3, 4, 5, 6, 40]), self.natural()
            return Node("list", [number(start + i) for i in range(size)])
        items = self.of("list", depth)
        few = Node("list", self.some(1, self.one([1, 1, 3]), lambda: self.of("int", depth)))
        match self.weighted(few=1, front=3, back=3, join=2, remove=1, rest=3, each=3):
            case "few":
                return few
            case "front":
                return binary("++", few, items)
            case "back":
                return binary("++", items, few)
            case "join":
                return binary("++", items, self.of("list", depth))
            case "remove":
                return binary("--", items, self.one([few, self.of("list", 0)]))
            case "rest":
                return call("tl", items if self.chance(0.6) else binary("++", items, few))
        return self.comprehension("int", depth)

    def key(self, depth):
        return self.of(
            self.weighted(int=4, string=2, any=2, list=1, tuple=depth >= 0), min(depth, 0)
        )

    def plain_tuple(self, depth):
        if depth < 0:
            size = self.one([0, 1, 2, 3, 4, 20])
            return Node("tuple", [Node("entry", number(i), number(i * i)) for i in range(size)])
        entries = self.some(1, 3, lambda: Node("entry", self.key(depth), self.of("any", depth)))
        few, other = Node("tuple", entries), self.of("tuple", depth)
        both = binary("++", other, self.of("tuple", 0))
        rest = call("tl", other)
        return self.one([few, binary("++", few, other), binary("++", other, few), both, rest])

    def plain_test(self, depth):
        match self.weighted(order=4, equal=3, atom=1, logic=2 * (depth > 0), other=depth >= 0):
            case "order":
                symbol = self.one(["<", ">", "<=", ">="])
                return binary(symbol, self.of("int", depth), self.of("int", depth))
            case "equal":
                kind = self.one(["int", "int", *self.names] if depth >= 0 else ["int"])
                return binary(self.one(["==", "!="]), self.of(kind, depth), self.of(kind, depth))
            case "logic":
                return binary(
                    self.one(["&&", "||"]), self.of("test", depth), self.of("test", depth)
                )
            case "other":
                value = self.of("any", depth)
                mixed = binary(self.one(["<", ">=", "!="]), value, self.of("any", 0))
                return self.one([value, Node("prefix", "!", value), mixed])
        return Node("atom", self.one(ATOMS))

    def plain_unary(self, depth):
        if depth < 0 and self.chance(0.5):
            return name("int")
        return self.function("f", min(depth, 1) + 1)
