"""Writes BPL trees as text, one command to a line."""

from tests.naive.page import Page, Unwritable


class Writer(Page):
    comment = "//"

    def may_break(self):
        return False

    def program(self, items, cell):
        if not cell and not any(item[:2] == ["function", "main"] for item in items):
            raise Unwritable
        for item in items:
            match item:
                case ["function", name, parameters, variables, body]:
                    self.put("function", item)
                    self.put(name)
                    self.put("(")
                    self.commas(parameters, self.put)
                    self.last(")")
                    for variable in variables:
                        self.variable(variable)
                    self.last("begin")
                    self.commands(body)
                    self.last("end")
                case _ if not cell:
                    raise Unwritable
                case ["var", _, _]:
                    self.variable(item)
                case ["shown", value] if item is items[-1]:
                    self.value(value)
                case _:
                    self.commands([item])

    def last(self, token):
        self.put(token)
        self.newline()

    def variable(self, node):
        if node[0] != "var":
            raise Unwritable
        self.put("var")
        self.indexed(node)
        self.newline()

    def indexed(self, node):
        self.put(node[1], node)
        if node[2] is not None:
            for token in "[", str(node[2]), "]":
                self.put(token)

    def commands(self, nodes):
        for node in nodes:
            match node:
                case ["assign", ["name", _, _] as target, source]:
                    self.value(target)
                    self.put("=")
                    if source[0] == "operation":
                        self.pair(source, self.argument)
                    else:
                        self.argument(source)
                case ["call", _, _]:
                    self.argument(node)
                case ["if", ["comparison", *_] as condition, then, otherwise]:
                    self.put("if")
                    self.pair(condition, self.value)
                    self.last("then")
                    self.commands(then)
                    if otherwise is not None:
                        self.last("else")
                        self.commands(otherwise)
                    self.put("fi")
                case _:
                    raise Unwritable
            self.newline()

    def pair(self, node, write):
        write(node[2])
        self.put(node[1], node)
        write(node[3])

    def argument(self, node):
        if node[0] != "call":
            self.value(node)
            return
        self.put(node[1], node)
        self.put("(")
        self.commas(node[2], self.value)
        self.put(")")

    def value(self, node):
        match node:
            case ["number", value]:
                self.put(str(value))
            case ["name", _, _]:
                self.indexed(node)
            case _:
                raise Unwritable
