"""BPL's parser: one method for each production of the handout's grammar.

Real programs stray from that grammar, so it takes somewhat more, and warns where it does.
"""

from minilangs.bpl import tree
from minilangs.bpl.advice import messages
from minilangs.common.errors import Fault
from minilangs.common.phrase import Phrase
from minilangs.common.source import Source, Span
from minilangs.syntax.parser import END_OF_LINE, Parser, ParserContext
from minilangs.syntax.scanner import Token
from minilangs.syntax.tree import Node

_OPERATORS = ("+", "-", "*", "/")
_COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")


class BPLParser(Parser):
    def __init__(self, context: ParserContext, source: Source, cell: bool) -> None:
        super().__init__(context, source, cell)
        self.defined: dict[str, Token] = {}
        self.odd_names: set[str] = set()

    def program(self) -> tree.Program:
        """<funcs> ::= { <func> }, and in a cell also <vardef> and <cmd>"""
        self.blank_lines()
        first, functions, commands = self.token, [], list[Node]()
        while not self.look("<end>"):
            if self.look("function") or not self.cell:
                functions.append(self.func())
            else:
                commands.append(self.vardef({}) if self.look("var") else self.cell_line())
        if not self.cell and self.check_names and "main" not in self.defined:
            raise Fault(messages.NO_MAIN, self.token, title="falta a função main", kind="syntax")
        return tree.Program(tuple(functions), tuple(commands), span=self.since(first), mark=first)

    def func(self) -> tree.Function:
        """<func>   ::= <header> { <vardef> } <body>
        <header> ::= function <name> '(' [ <name> { ',' <name> } ] ')' '\\n'
        <body>   ::= begin '\\n' <cmds> end '\\n'
        """
        keyword = self.enter(self.demand("function"))
        name, own = self.name(), dict[str, Token]()
        if name.text == "print":
            raise Fault(
                messages.PRINT_IS_BUILT_IN, name, title="nome reservado: print", kind="syntax"
            )
        self.define(name, self.defined, "função repetida")
        parameters = self.enclosed("(", lambda: self.parameter(own), ")")
        if parameters and name.text == "main":
            self.stray(messages.MAIN_HAS_NONE, parameters[0].span)
        elif len(parameters) > 3:
            self.stray(messages.THREE_PARAMETERS, parameters[3].span)
        self.end_of_line()
        variables = []
        while self.look("var"):
            variables.append(self.vardef(own))
        self.demand("begin")
        self.end_of_line()
        body = self.cmds()
        self.leave("end")
        span = self.since(keyword)
        self.end_of_line()
        return tree.Function(name.text, parameters, tuple(variables), body, span=span, mark=name)

    def parameter(self, own: dict[str, Token]) -> tree.Var:
        name = self.variable_name(own)
        return tree.Var(name.text, span=name, mark=name)

    def vardef(self, own: dict[str, Token]) -> tree.VarDef:
        """<vardef> ::= var <name> [ '[' <size> ']' ] '\\n'"""
        keyword = self.demand("var")
        name, size = self.variable_name(own), self.index()
        span = self.since(keyword)
        if size is not None and size < 1:
            raise Fault(messages.EMPTY_ARRAY, span, title="tamanho inválido", kind="syntax")
        self.end_of_line()
        return tree.VarDef(name.text, size, span=span, mark=name)

    def cmds(self) -> tuple[Node, ...]:
        """<cmds> ::= { <cmd> }"""
        commands = []
        while not self.look("end", "else", "fi", "<end>"):
            commands.append(self.cmd())
        return tuple(commands)

    def cmd(self) -> Node:
        """<cmd> ::= <attr> | <funcall> | <if>"""
        command: Node
        if self.look("if"):
            command = self.if_()
        elif not self.look("<name>"):
            raise self.unexpected(messages.A_COMMAND)
        else:
            command = self.funcall() if self.peek().key == "(" else self.attr(self.var())
        self.end_of_line()
        return command

    def cell_line(self) -> Node:
        """<cmd>, or on a cell's last line a lone <value>"""
        if not self.look("<name>", "<number>", "-"):
            return self.cmd()
        line = self.arg()
        if isinstance(line, tree.Var) and self.look("="):
            line = self.attr(line)
        after = self.token
        self.end_of_line()
        if isinstance(line, tree.Attr) or (isinstance(line, tree.Funcall) and line.name == "print"):
            return line
        if self.look("<end>"):
            return tree.Shown(line, span=line.span, mark=line.mark)
        if not isinstance(line, tree.Funcall):
            self.token = after
            raise self.unexpected("`=`")
        return line

    def attr(self, target: tree.Var) -> tree.Attr:
        """<attr> ::= <var> '=' <arg> [ <op> <arg> ] '\\n'"""
        equals = self.demand("=")
        value = self.arg()
        if sign := self.match(*_OPERATORS):
            right = self.arg()
            value = tree.Operation(sign.text, value, right, span=self.since(value.span), mark=sign)
        return tree.Attr(target, value, span=self.since(target.span), mark=equals)

    def if_(self) -> tree.If:
        """<if> ::= if <value> <cmp> <value> then '\\n' <attr> [ else '\\n' <attr> ] fi '\\n'"""
        keyword = self.enter(self.demand("if"))
        left, sign = self.value(), self.match(*_COMPARISONS)
        if sign is None:
            raise self.unexpected(messages.A_COMPARISON)
        test = tree.Operation(sign.text, left, self.value(), span=self.since(left.span), mark=sign)
        self.demand("then")
        then = self.branch()
        otherwise = self.branch() if self.match("else") else ()
        self.leave("fi")
        return tree.If(test, then, otherwise, span=self.since(keyword), mark=keyword)

    def branch(self) -> tuple[Node, ...]:
        self.end_of_line()
        commands = self.cmds()
        for position, command in enumerate(commands):
            if position > 0 or not isinstance(command, tree.Attr):
                self.stray(messages.ONE_ASSIGNMENT, command.span)
                break
        return commands

    def arg(self) -> Node:
        """<arg> ::= <value> | <funcall>"""
        return self.funcall() if self.look("<name>") and self.peek().key == "(" else self.value()

    def funcall(self) -> tree.Funcall:
        """<funcall> ::= <name> '(' [ <value> { ',' <value> } ] ')'"""
        name = self.name()
        arguments = self.enclosed("(", self.value, ")")
        return tree.Funcall(name.text, arguments, span=self.since(name), mark=name)

    def value(self) -> tree.Number | tree.Var:
        """<value> ::= <var> | <number>"""
        first = self.token
        if self.look("<name>"):
            return self.var()
        if not self.look("<number>", "-"):
            raise self.unexpected(messages.A_VALUE)
        return tree.Number(self.number(), span=self.since(first), mark=first)

    def var(self) -> tree.Var:
        """<var> ::= <name> [ '[' <number> ']' ]"""
        name = self.name()
        index, span = self.index(), self.since(name)
        return tree.Var(name.text, index, span=span, mark=span)

    def index(self) -> int | None:
        if not self.look("["):
            return None
        self.enter(self.advance())
        index = self.number()
        self.leave("]")
        return index

    def number(self) -> int:
        """<number> ::= [ '-' ] digits"""
        return -self.integer() if self.match("-") else self.integer()

    def name(self) -> Token:
        name = self.demand("<name>")
        if not (name.text.isalpha() and name.text.islower()) and name.text not in self.odd_names:
            self.odd_names.add(name.text)
            self.stray(messages.LOWER_CASE, name)
        return name

    def variable_name(self, own: dict[str, Token]) -> Token:
        name = self.name()
        if name.text == "ret":
            raise Fault(messages.RET_IS_IMPLICIT, name, title="nome reservado: ret", kind="syntax")
        self.define(name, own, "nome repetido")
        return name

    def define(self, name: Token, names: dict[str, Token], title: str) -> None:
        if name.text in names:
            cause = messages.DEFINED_TWICE(name=name.text, line=names[name.text].line)
            raise Fault(cause, name, title=f"{title}: {name.text}", kind="syntax")
        names[name.text] = name

    def end_of_line(self) -> None:
        if not self.look("<end>"):
            self.demand("<newline>", END_OF_LINE)
        self.blank_lines()

    def blank_lines(self) -> None:
        while self.match("<newline>"):
            pass

    def stray(self, rule: Phrase, span: Span) -> None:
        self.warn(messages.NOT_IN_GRAMMAR(rule=rule), span)
