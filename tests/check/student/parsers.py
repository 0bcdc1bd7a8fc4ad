"""The handouts' grammars and nothing more, giving the trees of `tests.naive`."""

import re

from tests.naive.trees import Failure, Node

COMPARISONS = ("<", ">", "<=", ">=", "==", "!=")


class Parser:
    pattern = skipped = keywords = None

    def __init__(self, text):
        self.tokens, self.at = [], 0
        for found in re.finditer(rf"({self.skipped})|({self.pattern})|.", text, re.DOTALL):
            if not found[1]:
                self.tokens.append((found[0], text.count("\n", 0, found.start()) + 1, found[2]))
        self.tokens.append(("", text.count("\n") + 1, True))

    @property
    def next(self):
        return self.tokens[self.at][0]

    @property
    def line(self):
        return self.tokens[self.at][1]

    def fail(self):
        text, line, valid = self.tokens[self.at]
        if text in ("", self.quote):
            raise Failure(f"{line:02}: Fim de arquivo inesperado", line)
        raise Failure(f"{line:02}: Lexema {'não esperado' if valid else 'inválido'} [{text}]", line)

    quote = ""

    def advance(self):
        self.at += 1
        return self.tokens[self.at - 1][0]

    def take(self, *texts):
        return self.advance() if self.next in texts else None

    def need(self, *texts):
        return self.take(*texts) or self.fail()

    def name(self):
        if not re.match(r"[A-Za-z_$]", self.next) or self.next in self.keywords.split():
            self.fail()
        return self.advance()

    def node(self, line, *parts):
        node = Node(*parts)
        node.line = line
        return node

    def until(self, item, *ends):
        items = []
        while self.next not in ends:
            items.append(item())
        return items

    def commas(self, item, end):
        items = [] if self.next == end else [item()]
        while self.take(","):
            items.append(item())
        self.need(end)
        return items

    def closed(self, end):
        inner = self.expression()
        self.need(end)
        return inner

    def chain(self, operand, *symbols, repeats=True):
        left = operand()
        while self.next in symbols:
            left = self.node(self.line, "binary", self.advance(), left, operand())
            if not repeats:
                break
        return left


class MiniElixir(Parser):
    quote = '"'
    skipped = r"\s+|#[^\n]*"
    pattern = r'"[^"]*"|:?[A-Za-z_]\w*|[0-9]+|[<>=!]=|&&|\|\||--|\+\+|<>|->|<-|[][(){},:;=<>+*/!-]'
    keywords = "if else unless cond for fn do end"

    def program(self):
        return self.code("")

    def code(self, *ends):
        return self.until(lambda: (self.expression(), self.take(";"))[0], *ends)

    def block(self):
        return (self.code("end"), self.advance())[0]

    def expression(self):
        left = self.prefix()
        if self.next in ("=", "&&", "||", "--", "++", "<>", "+", "-", "*", "/", *COMPARISONS):
            return self.node(self.line, "binary", self.advance(), left, self.expression())
        return left

    def prefix(self):
        if self.next in ("!", "-"):
            return self.node(self.line, "prefix", self.advance(), self.factor())
        return self.factor()

    def factor(self):
        value, line = self.node(self.line, *self.value()), self.line
        if self.take("("):
            return self.node(line, "call", value, self.commas(self.expression, ")"))
        return value

    def pair(self, between):
        return "pair", self.closed(between), self.expression()

    def value(self):
        match self.take("(", "[", "{", "if", "unless", "cond", "for", "fn"):
            case "(":
                return "group", self.closed(")")
            case "[":
                return "list", self.commas(self.expression, "]")
            case "{":
                return "tuple", self.commas(lambda: self.pair(":"), "}")
            case "if":
                condition, then = self.closed("do"), self.code("else", "end")
                return "if", condition, then, self.block() if self.advance() == "else" else None
            case "unless":
                return "unless", self.closed("do"), self.block()
            case "cond":
                self.need("do")
                return "cond", (self.until(lambda: self.pair("->"), "end"), self.advance())[0]
            case "for":
                name, _ = self.name(), self.need("<-")
                source, *filters = self.commas(self.expression, "do")
                return "for", name, source, filters, self.block()
            case "fn":
                return "fn", self.commas(self.name, "->"), self.block()
        if re.fullmatch("[0-9]+", self.next):
            return "int", int(self.advance())
        if len(self.next) > 1 and self.next[0] == '"':
            return "string", self.advance()[1:-1]
        if len(self.next) > 1 and self.next[0] == ":":
            return "atom", self.advance()[1:]
        return "name", self.name()


class MiniDart(Parser):
    quote = "'"
    skipped = r"\s+|//[^\n]*"
    pattern = r"'[^']*'|[\w$]+|[<>=!]=|&&|\|\||--|\+\+|\?\?|\.\.\.|[][(){},:;=<>+*/%!?-]"
    keywords = "final var print assert if else while do for in"
    functions = ("read", "random", "length", "keys", "values", "tobool", "toint", "tostr")

    def program(self):
        return self.until(self.command, "")

    def condition(self):
        self.need("(")
        return self.closed(")")

    def loop(self):
        self.need("(")
        name, _ = self.node(self.line, "name", self.name()), self.need("in")
        return name, self.closed(")")

    def body(self):
        if not self.take("{"):
            return self.command()
        return Node("block", (self.until(self.command, "}"), self.advance())[0])

    def variable(self):
        line, name = self.line, self.name()
        return self.node(line, "variable", name, self.take("=") and self.expression())

    def command(self):
        line = self.line
        match word := self.take("final", "var", "print", "assert", "if", "while", "do", "for"):
            case "final" | "var":
                final = word == "final" and bool(self.need("var"))
                return Node("declare", final, bool(self.take("?")), self.commas(self.variable, ";"))
            case "if":
                parts = self.condition(), self.body(), self.take("else") and self.body()
                return self.node(line, word, *parts)
            case "while":
                return self.node(line, word, self.condition(), self.body())
            case "for":
                return self.node(line, word, *self.loop(), self.body())
            case "do":
                parts = word, self.body(), self.need("while") and self.condition()
            case "print" | "assert":
                self.need("(")
                arguments = [*self.commas(self.expression, ")"), None, None]
                parts = word, *arguments[: 1 if word == "print" else 2]
            case _:
                left = self.expression()
                parts = (
                    ("assign", left, self.expression()) if self.take("=") else ("evaluate", left)
                )
        self.need(";")
        return self.node(line, *parts)

    def expression(self):
        return self.chain(self.logic, "??", repeats=False)

    def logic(self):
        return self.chain(self.comparison, "&&", "||")

    def comparison(self):
        return self.chain(self.sum, *COMPARISONS, repeats=False)

    def sum(self):
        return self.chain(lambda: self.chain(self.prefix, "*", "/", "%"), "+", "-")

    def prefix(self):
        if self.next in ("!", "-", "++", "--"):
            return self.node(self.line, "prefix", self.advance(), self.factor())
        return self.factor()

    def factor(self):
        value = self.node(self.line, *self.value())
        while value[0] in ("name", "index") and self.take("["):
            value = self.node(self.line, "index", value, self.closed("]"))
        if self.next in ("++", "--"):
            return self.node(self.line, "postfix", self.advance(), value)
        return value

    def value(self):
        match word := self.take("(", "[", "{", "null", "true", "false", *self.functions):
            case "(":
                return "group", self.closed(")")
            case "[":
                return "list", self.commas(self.element, "]")
            case "{":
                return "map", self.commas(self.entry, "}")
            case "null" | "true" | "false":
                return "constant", {"true": True, "false": False}.get(word)
            case str():
                return "function", word, self.condition()
        if re.fullmatch("[0-9]+", self.next):
            return "constant", int(self.advance())
        if len(self.next) > 1 and self.next[0] == "'":
            return "constant", self.advance()[1:-1]
        return "name", self.name()

    def entry(self):
        return self.node(self.line, "entry", self.closed(":"), self.expression())

    def element(self):
        line = self.line
        match self.take("...", "if", "for"):
            case "...":
                return self.node(line, "spread", self.expression())
            case "if":
                parts = self.condition(), self.element(), self.take("else") and self.element()
                return self.node(line, "if element", *parts)
            case "for":
                return self.node(line, "for element", *self.loop(), self.element())
        return self.expression()


class BPL(Parser):
    """As strict about spaces as the handout lets an interpreter be."""

    skipped = r" +|(?<=end\n)\n"
    pattern = r"-?[0-9]+|[a-z]+|[<>=!]=|[][(),=<>+*/\n-]"
    keywords = "function var if then else fi begin end"

    def __init__(self, text):
        super().__init__(text)
        if re.search(r" [][(),]|[(,[] |\S[=+*/](?<![<>=!]=)|[=+*/](?!=)\S", text):
            self.fail()

    def program(self):
        return self.until(self.function, "")

    def ended(self, result):
        self.need("\n")
        return result

    def number(self):
        return int(self.advance()) if re.fullmatch("-?[0-9]+", self.next) else self.fail()

    def index(self):
        return (self.number(), self.need("]"))[0] if self.take("[") else None

    def function(self):
        self.need("function")
        name, _ = self.name(), self.need("(")
        parameters = self.ended(self.commas(self.name, ")"))
        variables = self.until(
            lambda: self.ended(Node(self.need("var"), self.name(), self.index())), "begin"
        )
        self.ended(self.advance())
        body = self.until(self.command, "end")
        self.ended(self.advance())
        return Node("function", name, parameters, variables, body)

    def command(self):
        if self.take("if"):
            left, symbol, right = self.value(), self.need(*COMPARISONS), self.value()
            self.ended(self.need("then"))
            then = [self.assignment()]
            otherwise = self.take("else") and self.ended(True) and [self.assignment()]
            self.ended(self.need("fi"))
            return Node("if", Node("comparison", symbol, left, right), then, otherwise)
        return self.ended(self.argument()) if self.is_call() else self.assignment()

    def assignment(self):
        target, _, source = self.value(), self.need("="), self.argument()
        if symbol := self.take("+", "-", "*", "/"):
            source = Node("operation", symbol, source, self.argument())
        return self.ended(Node("assign", target, source))

    def is_call(self):
        return self.next and self.tokens[self.at + 1][0] == "("

    def argument(self):
        if self.is_call():
            return Node("call", self.name(), self.advance() and self.commas(self.value, ")"))
        return self.value()

    def value(self):
        if self.next.isalpha():
            return self.node(self.line, "name", self.name(), self.index())
        return Node("number", self.number())


class AdvCalc(Parser):
    skipped = r"\s+"
    pattern = r"[0-9]+(?:\.[0-9]+)?|[A-Za-z][A-Za-z0-9]*|[<>!]=|[(){},;=<>+*/%-]"
    keywords = "def if then else"

    def program(self):
        return self.until(self.item, "")

    def item(self):
        if not self.take("def"):
            return self.expression()
        name, parameters = self.name(), self.take("(") and self.commas(self.name, ")")
        return Node("def", name, parameters, self.need("=") and self.expression())

    def expression(self):
        return self.chain(lambda: self.chain(self.signed, "*", "/", "%"), "+", "-")

    def signed(self):
        return Node("minus", self.factor()) if self.take("-") else self.factor()

    def factor(self):
        match self.take("(", "{", "if"):
            case "(":
                return Node("group", self.closed(")"))
            case "{":
                items = [self.item()]
                while self.need(";", "}") == ";":
                    items.append(self.item())
                return Node("block", items)
            case "if":
                left, symbol = self.expression(), self.need("<", ">", "<=", ">=", "=", "!=")
                parts = self.closed("then"), self.closed("else"), self.expression()
                return Node("if", symbol, left, *parts)
        if re.match("[0-9]", self.next):
            return Node("number", self.advance())
        name = self.name()
        if self.take("("):
            return Node("call", name, self.commas(self.expression, ")"))
        return Node("name", name)


class LE2(Parser):
    skipped = r"\s+"
    pattern = r"[0-9]+|[A-Za-z][A-Za-z0-9]*|[(),=+*/-]"
    keywords = "let in"

    def program(self):
        expression = self.expression()
        return self.fail() if self.next else [expression]

    def expression(self):
        if self.take("let"):
            return Node("let", self.commas(self.definition, "in"), self.expression())
        return self.chain(self.term, "+", "-")

    def definition(self):
        return Node("def", self.name(), self.need("=") and self.expression())

    def term(self):
        return self.chain(self.factor, "*", "/")

    def factor(self):
        if self.take("("):
            return Node("group", self.closed(")"))
        if re.match("[0-9]", self.next):
            return Node("int", int(self.advance()))
        return Node("name", self.name())


PARSERS = {
    "minielixir": MiniElixir,
    "minidart": MiniDart,
    "bpl": BPL,
    "advcalc": AdvCalc,
    "le2": LE2,
}
