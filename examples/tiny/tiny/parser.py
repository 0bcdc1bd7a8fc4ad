"""Tiny's parser: one method for each production of its grammar."""

from minilangs.kit import Node, Parser, Phrase
from tiny import tree

A_COMMAND = Phrase("a command", "um comando")
A_TERM = Phrase("a name, a number or `read`", "um nome, um número ou `read`")
A_COMPARISON = Phrase("a comparison such as `<`", "uma comparação como `<`")


class TinyParser(Parser):
    def program(self) -> tree.Program:
        """<program> ::= program <commands>, where a cell may leave out the first word"""
        first = self.token
        if not self.cell or self.look("program"):
            self.demand("program")
        elif self.look("<end>"):
            return tree.Program((), span=first, mark=first)
        commands = self.commands()
        self.demand("<end>", A_COMMAND)
        return tree.Program(commands, span=self.since(first), mark=first)

    def commands(self) -> tuple[Node, ...]:
        """<commands> ::= <command> ';' { <command> ';' }"""
        commands: list[Node] = []
        while not commands or not self.look("else", "done", "<end>"):
            commands.append(self.command())
            self.demand(";")
        return tuple(commands)

    def command(self) -> Node:
        """<command> ::= <name> '=' <expr> | output <expr> | <if> | <while>"""
        first = self.token
        if self.match("<name>"):
            self.demand("=")
            return tree.Assign(first.text, self.expr(), span=self.since(first), mark=first)
        if self.match("output"):
            return tree.Output(self.expr(), span=self.since(first), mark=first)
        if self.look("if"):
            return self.if_()
        if self.look("while"):
            return self.while_()
        raise self.unexpected(A_COMMAND)

    def if_(self) -> tree.If:
        """<if> ::= if <test> then <commands> [ else <commands> ] done"""
        keyword = self.enter(self.demand("if"))
        test = self.test()
        self.demand("then")
        then = self.commands()
        otherwise = self.commands() if self.match("else") else ()
        self.leave("done")
        return tree.If(test, then, otherwise, span=self.since(keyword), mark=keyword)

    def while_(self) -> tree.While:
        """<while> ::= while <test> do <commands> done"""
        keyword = self.enter(self.demand("while"))
        test = self.test()
        self.demand("do")
        body = self.commands()
        self.leave("done")
        return tree.While(test, body, span=self.since(keyword), mark=keyword)

    def test(self) -> Node:
        """<test> ::= true | false | not <test> | <term> <comparison> <term>"""
        first = self.token
        if self.match("true", "false"):
            return tree.Truth(first.text == "true", span=first, mark=first)
        if self.match("not"):
            return tree.Not(self.test(), span=self.since(first), mark=first)
        left, sign = self.term(), self.match("==", "!=", "<", ">", "<=", ">=")
        if sign is None:
            raise self.unexpected(A_COMPARISON)
        return tree.Binary(sign.text, left, self.term(), span=self.since(first), mark=sign)

    def expr(self) -> Node:
        """<expr> ::= [ '+' | '-' ] <term> [ ( '+' | '-' | '*' | '/' | '%' ) <term> ]"""
        first = self.token
        self.match("+", "-")
        left = self.term()
        if first.key == "-":
            left = tree.Negate(left, span=self.since(first), mark=first)
        if sign := self.match("+", "-", "*", "/", "%"):
            return tree.Binary(sign.text, left, self.term(), span=self.since(first), mark=sign)
        return left

    def term(self) -> Node:
        """<term> ::= <name> | <number> | read"""
        token = self.token
        if self.look("<number>"):
            return tree.Number(self.integer(), span=token, mark=token)
        if self.match("<name>"):
            return tree.Variable(token.text, span=token, mark=token)
        if self.match("read"):
            return tree.Read(span=token, mark=token)
        raise self.unexpected(A_TERM)
