"""miniElixir's parser: one method for each production of the handout's grammar."""

from minilangs.common import limits
from minilangs.minielixir import grouping, tree
from minilangs.minielixir.advice import messages
from minilangs.syntax.parser import AN_EXPRESSION, EITHER, Parser
from minilangs.syntax.tree import Node


class ElixirParser(Parser):
    strings_continue = False  # The handout's prompt reports an unclosed string at once.

    def program(self) -> tree.Block:
        """<program> ::= <code>"""
        code = self.code()
        self.demand("<end>", AN_EXPRESSION)
        return code

    def code(self) -> tree.Block:
        """<code> ::= { <expr> [ ';' ] }"""
        first, expressions = self.token, []
        while not self.look("end", "else", "<end>"):
            expressions.append(self.expr())
            self.match(";")
        return tree.Block(tuple(expressions), span=self.since(first), mark=first)

    def expr(self) -> Node:
        """<expr>     ::= <logic> [ '=' <expr> ]
        <logic>    ::= <rel> [ ( '&&' | '||' ) <expr> ]
        <rel>      ::= <subtract> [ ( '<' | '>' | '<=' | '>=' | '==' | '!=' ) <expr> ]
        <subtract> ::= <concat> [ '--' <expr> ]
        <concat>   ::= <arith> [ ( '++' | '<>' ) <expr> ]
        <arith>    ::= <term> [ ( '+' | '-' ) <expr> ]
        <term>     ::= <prefix> [ ( '*' | '/' ) <expr> ]

        Every right side is a whole <expr>, which takes all the operators that follow. So these
        seven levels are one: a row of operands, grouped to the right whatever the operators are.
        """
        first = self.token
        operands = [(self.prefix(), self.since(first))]
        operators = []
        while self.look(*grouping.LEVELS):
            self.warn_if_line_continues("-")
            operators.append(self.advance())
            if len(operators) > limits.CHAIN.most:
                raise limits.CHAIN.passed(self.previous)
            start = self.token
            operands.append((self.prefix(), self.since(start)))
        if self.context.options["precedence"] == "usual":
            return grouping.usual(operands, operators)
        if surprise := grouping.surprise(operands, operators):
            self.warn(*surprise)
        return grouping.to_the_right(operands, operators)

    def prefix(self) -> Node:
        """<prefix> ::= [ '!' | '-' ] <factor>"""
        if sign := self.match("!", "-"):
            return tree.Prefix(sign.text, self.factor(), span=self.since(sign), mark=sign)
        return self.factor()

    def factor(self) -> Node:
        """<factor> ::= ( '(' <expr> ')' | <rvalue> ) <invoke>
        <invoke> ::= [ '(' [ <expr> { ',' <expr> } ] ')' ]
        """
        first = self.token
        value = self.parenthesized(self.expr) if self.look("(") else self.rvalue()
        if not self.look("("):
            return value
        self.warn_if_line_continues("(")
        opener = self.token
        arguments = self.enclosed("(", self.expr, ")")
        return tree.Invoke(value, arguments, span=self.since(first), mark=opener)

    def rvalue(self) -> Node:
        """<rvalue> ::= <const> | <list> | <tuple> | <if> | <unless> | <cond> | <for> | <fn>
        | <native> | <name>
        """
        token = self.token
        match token.key:
            case "<number>":
                return tree.Int(self.integer(), span=token, mark=token)
            case "<string>":
                return tree.String(self.advance().text[1:-1], span=token, mark=token)
            case "<atom>":
                return tree.Atom(self.advance().text, span=token, mark=token)
            case "<name>":
                return self.name()
            case "[":
                return self.list_()
            case "{":
                return self.tuple_()
            case "if":
                return self.if_()
            case "unless":
                return self.unless()
            case "cond":
                return self.cond()
            case "for":
                return self.for_()
            case "fn":
                return self.fn()
            case _ if token.kind == "builtin":
                return tree.Native(self.advance().text, span=token, mark=token)
        raise self.unexpected(AN_EXPRESSION)

    def list_(self) -> tree.List:
        """<list> ::= '[' [ <expr> { ',' <expr> } ] ']'"""
        first = self.token
        return tree.List(self.enclosed("[", self.expr, "]"), span=self.since(first), mark=first)

    def tuple_(self) -> tree.Tuple:
        """<tuple> ::= '{' [ <pair> { ',' <pair> } ] '}'"""
        first = self.token
        return tree.Tuple(self.enclosed("{", self.pair, "}"), span=self.since(first), mark=first)

    def pair(self) -> tree.Pair:
        """<pair> ::= <expr> ':' <expr>"""
        first, key = self.token, self.expr()
        colon = self.demand(":")
        return tree.Pair(key, self.expr(), span=self.since(first), mark=colon)

    def if_(self) -> tree.If:
        """<if> ::= if <expr> do <code> [ else <code> ] end"""
        keyword = self.enter(self.demand("if"))
        condition = self.expr()
        self.demand("do")
        then = self.code()
        otherwise = self.code() if self.match("else") else None
        self.leave("end")
        return tree.If(condition, then, otherwise, span=self.since(keyword), mark=keyword)

    def unless(self) -> tree.Unless:
        """<unless> ::= unless <expr> do <code> end"""
        keyword = self.enter(self.demand("unless"))
        condition = self.expr()
        self.demand("do")
        body = self.code()
        self.leave("end")
        return tree.Unless(condition, body, span=self.since(keyword), mark=keyword)

    def cond(self) -> tree.Cond:
        """<cond> ::= cond do { <expr> '->' <expr> } end"""
        keyword = self.enter(self.demand("cond"))
        self.demand("do")
        clauses = []
        while not self.look("end", "<end>"):
            first, condition = self.token, self.expr()
            arrow = self.demand("->")
            clauses.append(tree.Clause(condition, self.expr(), span=self.since(first), mark=arrow))
        self.leave("end", messages.CLAUSE_OR_END)
        return tree.Cond(tuple(clauses), span=self.since(keyword), mark=keyword)

    def for_(self) -> tree.For:
        """<for> ::= for <name> '<-' <expr> { ',' <expr> } do <code> end"""
        keyword = self.enter(self.demand("for"))
        variable = self.name()
        self.demand("<-")
        row = self.separated(self.expr)
        self.demand("do", EITHER(one=",", other="do"))
        body = self.code()
        self.leave("end")
        return tree.For(variable, row[0], row[1:], body, span=self.since(keyword), mark=keyword)

    def fn(self) -> tree.Fn:
        """<fn> ::= fn [ <name> { ',' <name> } ] '->' <code> end"""
        keyword = self.enter(self.demand("fn"))
        parameters = () if self.look("->") else self.separated(self.name)
        self.demand("->", EITHER(one=",", other="->"))
        body = self.code()
        self.leave("end")
        return tree.Fn(parameters, body, span=self.since(keyword), mark=keyword)

    def name(self) -> tree.Name:
        token = self.demand("<name>")
        return tree.Name(token.text, span=token, mark=token)

    def warn_if_line_continues(self, key: str) -> None:
        if self.look(key) and self.on_new_line():
            self.warn(messages.LINE_CONTINUES(token=key), self.token)
