"""LE2's parser: one method for each category of the slides' grammar."""

from minilangs.common.errors import Fault
from minilangs.le2 import tree
from minilangs.le2.advice import messages
from minilangs.syntax.parser import AN_EXPRESSION, EITHER, Parser
from minilangs.syntax.tree import Node


class LE2Parser(Parser):
    def program(self) -> Node:
        """Program ::= Exp, and in a cell also [Def]"""
        first = self.token
        if self.cell and (self.look("<end>") or (self.look("<name>") and self.peek().key == "=")):
            definitions = () if self.look("<end>") else self.separated(self.def_)
            self.check_repeats(definitions)
            self.demand("<end>", messages.AN_OPERATOR)
            return tree.Definitions(definitions, span=self.since(first), mark=first)
        program = self.exp()
        self.demand("<end>", messages.AN_OPERATOR)
        return program

    def exp(self) -> Node:
        """Exp ::= "let" [Def] "in" Exp | Exp "+" Exp1 | Exp "-" Exp1 | Exp1"""
        if not self.look("let"):
            return self.chain(self.exp1, ("+", "-"), tree.EBinary)
        keyword, definitions = self.enter(self.advance()), []
        while not self.look("in"):
            definitions.append(self.def_())
            if not self.match(","):
                break
        self.check_repeats(tuple(definitions))
        self.leave("in", EITHER(one=",", other="in"))
        return tree.ELet(tuple(definitions), self.exp(), span=self.since(keyword), mark=keyword)

    def exp1(self) -> Node:
        """Exp1 ::= Exp1 "*" Exp2 | Exp1 "/" Exp2 | Exp2"""
        return self.chain(self.exp2, ("*", "/"), tree.EBinary)

    def exp2(self) -> Node:
        """Exp2 ::= Integer | Ident | "(" Exp ")" """
        token = self.token
        if self.look("<number>"):
            return tree.EInt(self.integer(), span=token, mark=token)
        if self.match("<name>"):
            return tree.EVar(token.text, span=token, mark=token)
        if self.look("("):
            return self.parenthesized(self.exp)
        raise self.unexpected(AN_EXPRESSION)

    def def_(self) -> tree.Def:
        """Def ::= Ident "=" Exp"""
        name = self.demand("<name>")
        self.demand("=")
        return tree.Def(name.text, self.exp(), span=self.since(name), mark=name)

    def check_repeats(self, definitions: tuple[tree.Def, ...]) -> None:
        seen, rule = set(), self.context.options["let"]
        for node in definitions if self.check_names and rule != "sequential" else ():
            if node.name in seen:
                cause = messages.REPEATED(rule=rule, name=node.name)
                raise Fault(cause, node.mark, title=f"nome repetido: {node.name}", kind="syntax")
            seen.add(node.name)
