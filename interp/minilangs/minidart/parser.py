"""miniDart's parser: one method for each production of the handout's grammar.

As in the course, it also checks declarations, so that the first error in the text is reported.
"""

from collections.abc import Callable

from minilangs.common.errors import Fault
from minilangs.common.source import Source, Span
from minilangs.minidart import tree
from minilangs.minidart.advice import messages
from minilangs.syntax.parser import AN_EXPRESSION, Parser, ParserContext
from minilangs.syntax.tree import Node

RELATIONS = ("<", ">", "<=", ">=", "==", "!=")
_PREFIXES = ("!", "-", "++", "--")
_CONSTANTS = {"null": None, "false": False, "true": True}


class DartParser(Parser):
    def __init__(self, context: ParserContext, source: Source, cell: bool) -> None:
        super().__init__(context, source, cell)
        self.declared: dict[str, tree.Name] = {}
        self.declarators: list[tree.Declarator] = []
        self.command_start = self.token  # of the newest command that is not another's whole body

    # Commands

    def program(self) -> tree.Program:
        """<program> ::= <code>"""
        first, commands = self.token, self.code()
        self.demand("<end>", AN_EXPRESSION)
        return tree.Program(commands, tuple(self.declarators), span=self.since(first), mark=first)

    def code(self) -> tuple[Node, ...]:
        """<code> ::= { <cmd> }"""
        commands = []
        while not self.look("}", "<end>"):
            self.command_start = self.token
            commands.append(self.cmd())
        return tuple(commands)

    def cmd(self) -> Node:
        """<cmd> ::= <decl> | <print> | <assert> | <if> | <while> | <dowhile> | <for> | <assign>"""
        first = self.token
        match first.key:
            case "final" | "var":
                return self.decl()
            case "print":
                return self.print_()
            case "assert":
                return self.assertion()
            case "if":
                return tree.If(*self.if_(self.body), span=self.since(first), mark=first)
            case "while":
                return self.while_()
            case "do":
                return self.dowhile()
            case "for":
                return tree.For(*self.for_(self.body), span=self.since(first), mark=first)
        return self.assign()

    def decl(self) -> tree.Decl:
        """<decl> ::= [ final ] var [ '?' ] <name> [ '=' <expr> ]
        { ',' <name> [ '=' <expr> ] } ';'
        """
        first, final = self.token, bool(self.match("final"))
        self.demand("var")
        nullable = bool(self.match("?"))

        def declarator() -> tree.Declarator:
            name = self.new_name()
            value = self.expr() if self.match("=") else None
            span = self.since(name.span)
            return tree.Declarator(name.name, final, nullable, value, span=span, mark=name.mark)

        declarators = self.separated(declarator)
        self.declarators += declarators
        self.semicolon()
        return tree.Decl(declarators, span=self.since(first), mark=first)

    def print_(self) -> tree.Print:
        """<print> ::= print '(' [ <expr> ] ')' ';'"""
        keyword = self.demand("print")
        value = self.parenthesized(lambda: None if self.look(")") else self.expr())
        self.semicolon()
        return tree.Print(value, span=self.since(keyword), mark=keyword)

    def assertion(self) -> tree.Assert:
        """<assert> ::= assert '(' <expr> [ ',' <expr> ] ')' ';'"""
        keyword = self.demand("assert")
        self.enter(self.demand("("))
        condition = self.expr()
        message = self.expr() if self.match(",") else None
        self.leave(")")
        self.semicolon()
        return tree.Assert(condition, message, span=self.since(keyword), mark=keyword)

    def if_(self, branch: Callable[[], Node]) -> tuple[Node, Node, Node | None]:
        """<if>   ::= if '(' <expr> ')' <body> [ else <body> ]
        <l-if> ::= if '(' <expr> ')' <l-elem> [ else <l-elem> ]
        """
        self.enter(self.demand("if"))
        condition, then = self.parenthesized(self.expr), branch()
        self.leave()  # already, so that a row of `else if`s does not count as nesting
        return condition, then, branch() if self.match("else") else None

    def while_(self) -> tree.While:
        """<while> ::= while '(' <expr> ')' <body>"""
        keyword = self.enter(self.demand("while"))
        condition, body = self.parenthesized(self.expr), self.body()
        self.leave()
        return tree.While(condition, body, span=self.since(keyword), mark=keyword)

    def dowhile(self) -> tree.DoWhile:
        """<dowhile> ::= do <body> while '(' <expr> ')' ';'"""
        keyword = self.enter(self.demand("do"))
        body = self.body()
        self.leave("while")
        condition = self.parenthesized(self.expr)
        self.semicolon()
        return tree.DoWhile(body, condition, span=self.since(keyword), mark=keyword)

    def for_(self, body: Callable[[], Node]) -> tuple[tree.Name, Node, Node]:
        """<for>   ::= for '(' <name> in <expr> ')' <body>
        <l-for> ::= for '(' <name> in <expr> ')' <l-elem>
        """
        self.enter(self.demand("for"))
        self.enter(self.demand("("))
        variable = self.name()
        self.demand("in")
        source = self.expr()
        self.leave(")")
        repeated = body()
        self.leave()
        return variable, source, repeated

    def body(self) -> Node:
        """<body> ::= <cmd> | '{' <code> '}'"""
        if not self.look("{"):
            return self.cmd()
        opener = self.enter(self.advance())
        commands = self.code()
        self.leave("}")
        return tree.Block(commands, span=self.since(opener), mark=opener)

    def assign(self) -> Node:
        """<assign> ::= [ <expr> '=' ] <expr> ';'"""
        first, left = self.token, self.expr()
        if equals := self.match("="):
            value = self.expr()
            self.semicolon()
            return tree.Assign(left, value, span=self.since(first), mark=equals)
        if self.cell and self.look("<end>") and first is self.command_start:
            return tree.Shown(left, span=self.since(first), mark=first)
        self.semicolon()
        return tree.Assign(None, left, span=self.since(first), mark=first)

    def semicolon(self) -> None:
        """A cell may leave out its last `;`."""
        if not (self.cell and self.look("<end>")):
            self.demand(";")

    # Expressions

    def expr(self) -> Node:
        """<expr> ::= <cond> [ '??' <cond> ]"""
        return self.optional_operator(self.cond, ("??",))

    def cond(self) -> Node:
        """<cond> ::= <rel> { ( '&&' | '||' ) <rel> }"""
        after_or = False

        def link(operator: str, left: Node, right: Node, span: Span, mark: Span) -> Node:
            nonlocal after_or
            if after_or and operator == "&&":
                self.warn(messages.ONE_LEVEL, mark)
            after_or = operator == "||"
            return tree.Binary(operator, left, right, span=span, mark=mark)

        return self.chain(self.rel, ("&&", "||"), link)

    def rel(self) -> Node:
        """<rel> ::= <arith> [ ( '<' | '>' | '<=' | '>=' | '==' | '!=' ) <arith> ]"""
        return self.optional_operator(self.arith, RELATIONS)

    def optional_operator(self, operand: Callable[[], Node], operators: tuple[str, ...]) -> Node:
        first, left = self.token, operand()
        if sign := self.match(*operators):
            return tree.Binary(sign.text, left, operand(), span=self.since(first), mark=sign)
        return left

    def arith(self) -> Node:
        """<arith> ::= <term> { ( '+' | '-' ) <term> }"""
        return self.chain(self.term, ("+", "-"), tree.Binary)

    def term(self) -> Node:
        """<term> ::= <prefix> { ( '*' | '/' | '%' ) <prefix> }"""
        return self.chain(self.prefix, ("*", "/", "%"), tree.Binary)

    def prefix(self) -> Node:
        """<prefix> ::= [ '!' | '-' | '++' | '--' ] <factor>"""
        sign = self.match(*_PREFIXES)
        operand = self.factor()
        if sign is None:
            return operand
        if sign.text in ("++", "--"):
            return tree.Increment(sign.text, operand, True, span=self.since(sign), mark=sign)
        return tree.Prefix(sign.text, operand, span=self.since(sign), mark=sign)

    def factor(self) -> Node:
        """<factor> ::= ( '(' <expr> ')' | <rvalue> ) [ '++' | '--' ]"""
        first = self.token
        value = self.parenthesized(self.expr) if self.look("(") else self.rvalue()
        if sign := self.match("++", "--"):
            return tree.Increment(sign.text, value, False, span=self.since(first), mark=sign)
        return value

    def rvalue(self) -> Node:
        """<rvalue>   ::= <const> | <function> | <lvalue> | <list> | <map>
        <const>    ::= null | false | true | <number> | <text>
        <function> ::= ( read | random | length | keys | … | tostr ) '(' <expr> ')'
        <list>     ::= '[' [ <l-elem> { ',' <l-elem> } ] ']'
        <map>      ::= '{' [ <m-elem> { ',' <m-elem> } ] '}'
        """
        token = self.token
        match token.kind:
            case "name":
                return self.lvalue()
            case "number":
                return tree.Const(self.integer(), span=token, mark=token)
            case "string":
                return tree.Const(self.advance().text[1:-1], span=token, mark=token)
            case "constant":
                return tree.Const(_CONSTANTS[self.advance().text], span=token, mark=token)
            case "builtin":
                name, argument = self.advance().text, self.parenthesized(self.expr)
                return tree.Function(name, argument, span=self.since(token), mark=token)
        if self.look("["):
            return tree.List(
                self.enclosed("[", self.l_elem, "]"), span=self.since(token), mark=token
            )
        if self.look("{"):
            return tree.Map(
                self.enclosed("{", self.m_elem, "}"), span=self.since(token), mark=token
            )
        raise self.unexpected(AN_EXPRESSION)

    def lvalue(self) -> Node:
        """<lvalue> ::= <name> { '[' <expr> ']' }"""
        first = self.token
        value: Node = self.name()
        while self.look("["):
            opener = self.enter(self.advance())
            index = self.expr()
            self.leave("]")
            value = tree.Index(value, index, span=self.since(first), mark=opener)
        return value

    def l_elem(self) -> Node:
        """<l-elem> ::= <expr> | '...' <expr> | <l-if> | <l-for>"""
        first = self.token
        if self.match("..."):
            return tree.Spread(self.expr(), span=self.since(first), mark=first)
        if self.look("if"):
            return tree.IfElement(*self.if_(self.l_elem), span=self.since(first), mark=first)
        if self.look("for"):
            return tree.ForElement(*self.for_(self.l_elem), span=self.since(first), mark=first)
        return self.expr()

    def m_elem(self) -> tree.Entry:
        """<m-elem> ::= <expr> ':' <expr>"""
        first, key = self.token, self.expr()
        colon = self.demand(":")
        return tree.Entry(key, self.expr(), span=self.since(first), mark=colon)

    # Names

    def name(self) -> tree.Name:
        token = self.demand("<name>")
        if (
            self.check_names
            and token.text not in self.declared
            and token.text not in self.context.earlier
        ):
            raise Fault(messages.UNDECLARED(name=token.text), token, kind="name")
        return tree.Name(token.text, span=token, mark=token)

    def new_name(self) -> tree.Name:
        token = self.demand("<name>")
        if self.check_names and token.text in self.declared:
            cause = messages.DECLARED_TWICE(
                name=token.text, line=self.declared[token.text].span.line
            )
            raise Fault(cause, token, kind="name", situation="twice")
        self.declared[token.text] = name = tree.Name(token.text, span=token, mark=token)
        return name
