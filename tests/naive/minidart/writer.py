"""Writes miniDart trees as text, with only the parentheses and braces that the grouping needs."""

from tests.naive.page import Page, Unwritable

LEVELS = [["??"], ["&&", "||"], ["<", ">", "<=", ">=", "==", "!="], ["+", "-"], ["*", "/", "%"]]
LEVEL = {symbol: level for level, symbols in enumerate(LEVELS) for symbol in symbols}
UNCHAINED = (LEVEL["??"], LEVEL["=="])
PREFIX, POSTFIX, PRIMARY = 5, 6, 7


def level(node):
    if node[0] == "binary":
        return LEVEL[node[1]]
    return {"prefix": PREFIX, "postfix": POSTFIX}.get(node[0], PRIMARY)


def takes_else(node):
    """Whether an `else` written after this command or element would become part of it."""
    match node:
        case ["if" | "if element", _, _, otherwise]:
            return otherwise is None or takes_else(otherwise)
        case ["while" | "for" | "for element", *_, body]:
            return takes_else(body)
    return False


def opens_with_map(node):
    match node:
        case ["evaluate" | "assign", first, *_] | ["binary" | "postfix", _, first, *_]:
            return opens_with_map(first)
    return node[0] == "map"


class Writer(Page):
    comment = "//"

    def program(self, items, cell):
        for position, item in enumerate(items):
            if position and self.rng.random() < 0.9:
                self.newline()
            if item[0] == "shown" and cell and position == len(items) - 1:
                self.expression(item[1])
            else:
                self.command(item)

    def body(self, node, braced=False):
        if node[0] != "block" and not braced and not opens_with_map(node):
            self.command(node)
            return
        self.put("{")
        for command in node[1] if node[0] == "block" else [node]:
            if self.rng.random() < 0.9:
                self.newline()
            self.command(command)
        self.put("}")

    def head(self, keyword, node, arguments):
        self.put(keyword, node)
        self.put("(")
        self.commas([a for a in arguments if a is not None], self.expression)
        self.put(")")

    def loop_head(self, node):
        if node[1][0] != "name":
            raise Unwritable
        self.put("for", node)
        self.put("(")
        self.expression(node[1])
        self.put("in")
        self.expression(node[2])
        self.put(")")

    def variable(self, node):
        if node[0] != "variable":
            raise Unwritable
        self.put(node[1], node)
        if node[2] is not None:
            self.put("=")
            self.expression(node[2])

    def command(self, node):
        match node:
            case ["block", commands]:
                # Braces belong to bodies alone: anywhere else, these just follow one another.
                for command in commands:
                    self.command(command)
                return
            case ["declare", final, nullable, variables] if variables:
                for word in ["final"] * final + ["var"] + ["?"] * nullable:
                    self.put(word)
                self.commas(variables, self.variable)
            case ["print" | "assert" as keyword, *arguments]:
                self.head(keyword, node, arguments)
            case ["if", condition, then, otherwise]:
                self.head("if", node, [condition])
                self.body(then, braced=otherwise is not None and takes_else(then))
                if otherwise is not None:
                    self.put("else")
                    self.body(otherwise)
                return
            case ["while", condition, body]:
                self.head("while", node, [condition])
                self.body(body)
                return
            case ["for", _, _, body]:
                self.loop_head(node)
                self.body(body)
                return
            case ["do", body, condition]:
                self.put("do", node)
                self.body(body)
                self.head("while", None, [condition])
            case ["assign", target, source]:
                self.expression(target)
                self.put("=", node)
                self.expression(source)
            case ["evaluate", expression]:
                self.expression(expression)
            case _:
                raise Unwritable
        self.put(";")

    def element(self, node):
        match node:
            case ["spread", source]:
                self.put("...", node)
                self.expression(source)
            case ["if element", condition, then, otherwise]:
                self.head("if", node, [condition])
                self.element(then)
                if otherwise is not None:
                    if takes_else(then):
                        raise Unwritable
                    self.put("else")
                    self.element(otherwise)
            case ["for element", _, _, body]:
                self.loop_head(node)
                self.element(body)
            case _:
                self.expression(node)

    def entry(self, node):
        if node[0] != "entry":
            raise Unwritable
        self.expression(node[1])
        self.put(":", node)
        self.expression(node[2])

    def expression(self, node, lowest=0):
        if level(node) < lowest:
            node = ["group", node]
        match node:
            case ["constant", str(text)]:
                self.put(f"'{text}'")
            case ["constant", value]:
                self.put("null" if value is None else str(value).lower())
            case ["name", name]:
                self.put(name, node)
            case ["group", inner]:
                self.put("(")
                self.expression(inner)
                self.put(")")
            case ["index", ["name" | "index", *_] as holder, index]:
                self.expression(holder)
                self.put("[", node)
                self.expression(index)
                self.put("]")
            case ["list", elements]:
                self.put("[")
                self.commas(elements, self.element)
                self.put("]")
            case ["map", entries]:
                self.put("{")
                self.commas(entries, self.entry)
                self.put("}")
            case ["function", name, argument]:
                self.head(name, node, [argument])
            case ["prefix", symbol, operand]:
                self.put(symbol, node)
                self.expression(operand, POSTFIX)
            case ["postfix", symbol, operand]:
                self.expression(operand, PRIMARY)
                self.put(symbol, node)
            case ["binary", symbol, left, right]:
                self.expression(left, LEVEL[symbol] + (LEVEL[symbol] in UNCHAINED))
                self.put(symbol, node)
                self.expression(right, LEVEL[symbol] + 1)
            case _:
                raise Unwritable
