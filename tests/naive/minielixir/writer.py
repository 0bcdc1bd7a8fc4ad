"""Writes miniElixir trees as text, with only the parentheses that the grouping needs."""

from tests.naive.page import Page, Unwritable

USUAL = [["="], ["||"], ["&&"], ["<", ">", "<=", ">=", "==", "!="], ["++", "--", "<>"]]
USUAL += [["+", "-"], ["*", "/"]]
LEVEL = {symbol: level for level, symbols in enumerate(USUAL) for symbol in symbols}
TO_THE_RIGHT = {"=", "++", "--", "<>"}


def needs_parentheses(symbol, operand, side, options):
    if operand[0] != "binary":
        return False
    if options.get("precedence") != "usual":
        return side == "left"
    if LEVEL[operand[1]] == LEVEL[symbol]:
        return (side == "left") == (symbol in TO_THE_RIGHT)
    return LEVEL[operand[1]] < LEVEL[symbol]


def continues(node, options):
    """Whether its text starts with `(` or `-`, and so would join the expression before it."""
    match node:
        case ["group", _] | ["prefix", "-", _]:
            return True
        case ["binary", symbol, left, _]:
            return needs_parentheses(symbol, left, "left", options) or continues(left, options)
        case ["call", callee, _]:
            return callee[0] in ("binary", "prefix", "call", "group")
    return False


class Writer(Page):
    def program(self, items, cell):
        self.code(items)

    def code(self, items):
        for position, item in enumerate(items):
            self.expression(item)
            following = items[position + 1 : position + 2]
            if any(continues(n, self.options) for n in following) or self.rng.random() < 0.1:
                self.put(";")
            if following and self.rng.random() < 0.9:
                self.newline()

    def wrapped(self, node, needed):
        if needed:
            self.put("(")
        self.expression(node)
        if needed:
            self.put(")")

    def entry(self, node):
        match node:
            case ["entry", key, value]:
                self.expression(key)
                self.put(":")
                self.expression(value)
            case _:
                raise Unwritable

    def expression(self, node):
        match node:
            case ["int" | "name", value]:
                self.put(str(value), node)
            case ["string", value]:
                self.put(f'"{value}"')
            case ["atom", name]:
                self.put(":" + name)
            case ["group", inner]:
                self.wrapped(inner, True)
            case ["list", items]:
                self.put("[")
                self.commas(items, self.expression)
                self.put("]")
            case ["tuple", entries]:
                self.put("{")
                self.commas(entries, self.entry)
                self.put("}")
            case ["if" | "unless" as keyword, condition, body, *otherwise]:
                self.put(keyword)
                self.expression(condition)
                self.put("do")
                self.code(body)
                if otherwise and otherwise[0] is not None:
                    self.put("else")
                    self.code(otherwise[0])
                self.put("end")
            case ["cond", clauses]:
                self.put("cond")
                self.put("do")
                for position, clause in enumerate(clauses):
                    if clause[0] != "clause" or (position and continues(clause[1], self.options)):
                        raise Unwritable
                    self.expression(clause[1])
                    self.put("->")
                    self.expression(clause[2])
                self.put("end")
            case ["for", name, source, filters, body]:
                self.put("for", node)
                self.put(name)
                self.put("<-")
                self.commas([source, *filters], self.expression)
                self.put("do")
                self.code(body)
                self.put("end")
            case ["fn", parameters, body]:
                self.put("fn")
                self.commas(parameters, self.put)
                self.put("->")
                self.code(body)
                self.put("end")
            case ["call", callee, arguments]:
                self.wrapped(callee, callee[0] in ("binary", "prefix", "call"))
                self.put("(", node)
                self.commas(arguments, self.expression)
                self.put(")")
            case ["prefix", symbol, operand]:
                self.put(symbol, node)
                self.wrapped(operand, operand[0] in ("binary", "prefix"))
            case ["binary", symbol, left, right]:
                self.wrapped(left, needs_parentheses(symbol, left, "left", self.options))
                self.put(symbol, node)
                self.wrapped(right, needs_parentheses(symbol, right, "right", self.options))
            case _:
                raise Unwritable
