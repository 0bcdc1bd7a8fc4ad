"""LE2, as lazy as the slides' Haskell: a definition is evaluated when its name is first used."""

from dataclasses import dataclass

from tests.naive.trees import Failure, Machine, modest


@dataclass
class Thunk:
    expression: object
    context: dict
    value: int | None = None
    started: bool = False


def require(condition, node):
    if not condition:
        raise Failure(f"ERRO: linha {node.line}: ", node.line)


class Evaluator(Machine):
    def __init__(self, options):
        super().__init__(options)
        self.mode = options.get("let", "sequential")
        self.top = {}

    def execute(self, items, cell):
        [item] = items
        self.check(item)
        if item[0] == "definitions":
            _, thunks = self.extend(self.top, item[1])
            values = [(d[1], self.force(t, d)) for d, t in zip(item[1], thunks, strict=True)]
            self.top = self.top | {name: Thunk(None, {}, value) for name, value in values}
            return ", ".join(f"{name} = {value}" for name, value in values)
        value = str(self.evaluate(item, self.top))
        return value if cell else self.write(value + "\n")

    def check(self, node):
        """Refuse the first repeated name in the text, where the option forbids it."""
        match node:
            case ["let" | "definitions", definitions, *body]:
                for position, definition in enumerate(definitions):
                    repeated = definition[1] in [d[1] for d in definitions[:position]]
                    require(self.mode == "sequential" or not repeated, definition)
                    self.check(definition[2])
                for part in body:
                    self.check(part)
            case ["binary", _, *parts] | ["group", *parts]:
                for part in parts:
                    self.check(part)

    def extend(self, outer, definitions):
        inner, thunks = dict(outer), []
        for _, name, expression in definitions:
            seen = {"sequential": dict(inner), "collateral": outer, "recursive": inner}[self.mode]
            inner[name] = Thunk(expression, seen)
            thunks.append(inner[name])
        return inner, thunks

    def force(self, thunk, node):
        if thunk.value is None:
            require(not thunk.started, node)
            thunk.started = True
            thunk.value = self.evaluate(thunk.expression, thunk.context)
        return thunk.value

    def evaluate(self, node, context):
        self.step()
        match node:
            case ["int", value]:
                return value
            case ["name", name]:
                require(name in context, node)
                return self.force(context[name], node)
            case ["group", inner]:
                return self.evaluate(inner, context)
            case ["let", definitions, body]:
                return self.evaluate(body, self.extend(context, definitions)[0])
            case ["binary", symbol, left, right]:
                a, b = self.evaluate(left, context), self.evaluate(right, context)
                if symbol == "/":
                    require(b != 0, node)
                    return a // b
                return modest({"+": a + b, "-": a - b, "*": a * b}[symbol])
        raise AssertionError(node)
