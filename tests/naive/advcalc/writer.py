"""Writes AdvCalc trees as text, breaking a line only where the item cannot be complete."""

from tests.naive.page import Page, Unwritable

LEVEL = {"+": 0, "-": 0, "*": 1, "/": 1, "%": 1}
SIGNED, FACTOR = 2, 3


def level(node):
    return LEVEL[node[1]] if node[0] == "binary" else SIGNED if node[0] == "minus" else FACTOR


class Writer(Page):
    unclosed = 0
    waiting = False

    def put(self, token, node=None, waits=False):
        super().put(token, node)
        self.unclosed += (token in ("(", "{", "if")) - (token in (")", "}", "else"))
        self.waiting = waits

    def may_break(self):
        return self.unclosed > 0 or self.waiting

    def program(self, items, cell):
        for position, item in enumerate(items):
            if position and not (item[0] in ("def", "if", "block") and self.rng.random() < 0.2):
                self.newline()
            self.item(item)

    def item(self, node):
        if node[0] != "def":
            self.expression(node)
            return
        _, name, parameters, body = node
        if parameters == []:
            raise Unwritable
        self.put("def", waits=True)
        self.put(name, waits=True)
        if parameters:
            self.put("(")
            self.commas(parameters, self.put)
            self.put(")", waits=True)
        self.put("=", waits=True)
        self.expression(body)

    def expression(self, node, lowest=0, followed=False):
        """`followed` says that an operator comes next, which an `else` branch would swallow."""
        if level(node) < lowest or (followed and node[0] == "if"):
            node = ["group", node]
        match node:
            case ["number" | "name", text]:
                self.put(text, node)
            case ["group", inner]:
                self.put("(")
                self.expression(inner)
                self.put(")")
            case ["block", items] if items:
                self.put("{")
                for item in items:
                    self.item(item)
                    if item is not items[-1] or self.rng.random() < 0.2:
                        self.put(";")
                self.put("}")
            case ["minus", operand]:
                self.put("-", node, waits=True)
                self.expression(operand, FACTOR, followed)
            case ["binary", symbol, left, right]:
                self.expression(left, LEVEL[symbol], followed=True)
                self.put(symbol, node, waits=True)
                self.expression(right, LEVEL[symbol] + 1, followed)
            case ["if", symbol, left, right, then, otherwise]:
                self.put("if")
                self.expression(left)
                self.put(symbol, node)
                self.expression(right)
                self.put("then")
                self.expression(then)
                self.put("else", waits=True)
                self.expression(otherwise)
            case ["call", name, arguments] if arguments:
                self.put(name, node)
                # No ruling says whether a failed call is reported at its name or at its `(`.
                self.text += "("
                self.unclosed += 1
                self.commas(arguments, self.expression)
                self.put(")")
            case _:
                raise Unwritable
