"""AdvCalc's parser: one method for each production of the handout's grammar."""

from minilangs.advcalc import tree
from minilangs.advcalc.advice import messages
from minilangs.syntax.parser import AN_EXPRESSION, EITHER, Parser
from minilangs.syntax.tree import Node

RELATIONS = (">", ">=", "<", "<=", "=", "!=")


class CalcParser(Parser):
    def program(self) -> tree.Program:
        """AdvCalc = { Def | Exp } EOF."""
        first, items = self.token, []
        while not self.look("<end>"):
            items.append(self.item())
        return tree.Program(tuple(items), span=self.since(first), mark=first)

    def item(self) -> Node:
        """Item = Def | Exp."""
        return self.def_() if self.look("def") else self.exp()

    def def_(self) -> Node:
        """Def = "def" ident [ "(" ident { "," ident } ")" ] "=" Exp."""
        keyword, name = self.demand("def"), self.demand("<name>")
        if not self.look("("):
            self.demand("=")
            return tree.Def(name.text, self.exp(), span=self.since(keyword), mark=name)
        parameters = self.parenthesized(lambda: self.separated(lambda: self.demand("<name>").text))
        self.demand("=")
        body = self.exp()
        return tree.DefFunction(name.text, parameters, body, span=self.since(keyword), mark=name)

    def exp(self) -> Node:
        """Exp = T { ( "+" | "-" ) T }."""
        return self.chain(self.t, ("+", "-"), tree.Binary)

    def t(self) -> Node:
        """T = U { ( "*" | "/" | "%" ) U }."""
        return self.chain(self.u, ("*", "/", "%"), tree.Binary)

    def u(self) -> Node:
        """U = "-" F | F."""
        if sign := self.match("-"):
            return tree.Negate(self.f(), span=self.since(sign), mark=sign)
        return self.f()

    def f(self) -> Node:
        """F = number | VarOrFunc | IFExp | "(" Exp ")" | Block."""
        token = self.token
        match token.key:
            case "<number>":
                return tree.Number(self.advance().text, span=token, mark=token)
            case "<name>":
                return self.var_or_func()
            case "if":
                return self.if_exp()
            case "(":
                return self.parenthesized(self.exp)
            case "{":
                return self.block()
        raise self.unexpected(AN_EXPRESSION)

    def var_or_func(self) -> Node:
        """VarOrFunc = ident [ "(" Exp { "," Exp } ")" ]."""
        name = self.demand("<name>")
        variable = tree.Var(name.text, span=name, mark=name)
        if not self.continues("("):
            return variable
        arguments = self.parenthesized(lambda: self.separated(self.exp))
        return tree.Call(variable, arguments, span=self.since(name), mark=name)

    def if_exp(self) -> tree.If:
        """IFExp = "if" ExpL "then" Exp "else" Exp."""
        keyword = self.enter(self.demand("if"))
        test = self.exp_l()
        self.demand("then")
        then = self.exp()
        self.leave("else")
        return tree.If(test, then, self.exp(), span=self.since(keyword), mark=keyword)

    def exp_l(self) -> tree.Binary:
        """ExpL = Exp ( ">" | ">=" | "<" | "<=" | "=" | "!=" ) Exp."""
        first, left = self.token, self.exp()
        sign = self.match(*RELATIONS)
        if sign is None:
            raise self.unexpected(messages.A_COMPARISON)
        return tree.Binary(sign.text, left, self.exp(), span=self.since(first), mark=sign)

    def block(self) -> tree.Block:
        """Block = "{" Item { ";" Item } [ ";" ] "}"."""
        opener = self.enter(self.demand("{"))
        items = [self.item()]
        while self.match(";") and not self.look("}"):
            items.append(self.item())
        self.leave("}", EITHER(one=";", other="}"))
        return tree.Block(tuple(items), span=self.since(opener), mark=opener)

    def continues(self, *keys: str) -> bool:
        """A newline ends an item that is complete."""
        return self.look(*keys) and bool(self.open or not self.on_new_line())
