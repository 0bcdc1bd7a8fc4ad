"""Writes LE2 trees as text, with only the parentheses that the grouping needs."""

from tests.naive.page import Page, Unwritable

LEVEL = {"+": 1, "-": 1, "*": 2, "/": 2}


def level(node):
    return LEVEL[node[1]] if node[0] == "binary" else 0 if node[0] == "let" else 3


class Writer(Page):
    def program(self, items, cell):
        match items:
            case [["definitions", definitions]] if cell and definitions:
                self.commas(definitions, self.definition)
            case [expression]:
                self.expression(expression)
            case _:
                raise Unwritable

    def definition(self, node):
        if node[0] != "definition":
            raise Unwritable
        self.put(node[1], node)
        self.put("=")
        self.expression(node[2])

    def expression(self, node, lowest=0):
        if level(node) < lowest:
            node = ["group", node]
        match node:
            case ["int" | "name", value]:
                self.put(str(value), node)
            case ["group", inner]:
                self.put("(")
                self.expression(inner)
                self.put(")")
            case ["let", definitions, body]:
                self.put("let")
                self.commas(definitions, self.definition)
                if definitions and self.rng.random() < 0.1:
                    self.put(",")
                self.put("in")
                self.expression(body)
            case ["binary", symbol, left, right]:
                self.expression(left, LEVEL[symbol])
                self.put(symbol, node)
                self.expression(right, LEVEL[symbol] + 1)
            case _:
                raise Unwritable
