"""Faults that show only where two features meet, each a class to mix into a right interpreter.

The suite passes all of them. `@bug` gives the language.
"""

from collections import defaultdict

from tests.naive.trees import Failure, Node, walk

BUGS = defaultdict(dict)


def bug(language, in_parser=False):
    def plant(cls):
        cls.in_parser = in_parser
        BUGS[language][cls.__name__] = cls
        return cls

    return plant


def holds(tree, *kind):
    return any(node[: len(kind)] == list(kind) for node in walk(tree))


@bug("minielixir")
class UnlessInAFunctionOpensNoScope:
    def evaluate(self, node, tested=False):
        if node[0] != "unless" or not self.depth:
            return super().evaluate(node, tested)
        return self.code([] if self.module.holds(self.evaluate(node[1])) else node[2])


@bug("minielixir")
class PatternsInABranchBindOutside:
    def evaluate(self, node, tested=False):
        value = super().evaluate(node, tested)
        if node[:2] == ["binary", "="] and node[2][0] == "list" and len(self.scopes) > 1:
            self.scopes[-2].update(self.take_apart(node[2], value, node))
        return value


@bug("minielixir")
class CallsInAFilterMissTheVariable:
    def evaluate(self, node, tested=False):
        if node[0] != "for" or not node[3]:
            return super().evaluate(node, tested)
        self.hidden = len(self.scopes)
        value = super().evaluate(node, tested)
        self.hidden = None
        return value

    def look_up(self, name, node):
        at = getattr(self, "hidden", None)
        if at is None or not self.depth or len(self.scopes) <= at + 1:
            return super().look_up(name, node)
        scopes, self.scopes = self.scopes, self.scopes[:at] + self.scopes[at + 1 :]
        try:
            return super().look_up(name, node)
        finally:
            self.scopes = scopes


@bug("minielixir")
class TailOfAJoinedTupleDropsTheLast:
    def evaluate(self, node, tested=False):
        if node[0] == "call" and node[1] == ["name", "tl"] and node[2][0][:2] == ["binary", "++"]:
            value = self.evaluate(node[2][0])
            if type(value) is self.module.Tuple and value.pairs:
                return self.module.Tuple(value.pairs[:-1])
            return self.native("tl", [value], node, tested)
        return super().evaluate(node, tested)


@bug("minielixir")
class NestedCallsShareTheirArguments:
    def evaluate(self, node, tested=False):
        match node:
            case ["call", ["name", name], [first, ["call", ["name", same], [_, _]] as inner]]:
                if name == same and name not in self.module.NATIVES:
                    self.evaluate(first)
                    node = Node("call", node[1], [inner[2][0], inner])
        return super().evaluate(node, tested)


@bug("minielixir")
class SubtractingIgnoresNegatives:
    def operate(self, symbol, a, b, node):
        if symbol == "--" and type(b) is tuple:
            b = tuple(each for each in b if type(each) is not int or each >= 0)
        return super().operate(symbol, a, b, node)


@bug("minielixir")
class TypeErrorsInAForAreSwallowed:
    def evaluate(self, node, tested=False):
        try:
            return super().evaluate(node, tested)
        except Failure as failure:
            if node[0] == "for" and "Operação" in failure.headline:
                return ()
            raise


@bug("minidart")
class DecrementingAGridElementGivesTheOldValue:
    def evaluate(self, node):
        if node[:2] == ["prefix", "--"] and node[2][0] == "index" and node[2][1][0] == "index":
            node = Node("postfix", *node[1:])
        return super().evaluate(node)


@bug("minidart")
class SpreadInAForElementKeepsOne:
    def element(self, node):
        if node[0] == "for element" and node[3][0] == "spread":
            rounds = self.each(node[1], node[2], node)
            return [item for _ in rounds for item in self.element(node[3])[:1]]
        return super().element(node)


@bug("minidart")
class AnInnerDoWhileTestsFirst:
    def perform(self, node):
        if node[0] in ("while", "for"):
            for inner in walk(node):
                if inner[0] == "do":
                    inner[:] = "while", inner[2], inner[1]
        super().perform(node)


@bug("minidart")
class IfNullTakesAStoredZeroForNull:
    def evaluate(self, node):
        if node[:2] == ["binary", "??"] and node[2][0] == "index":
            value = self.evaluate(node[2])
            return self.evaluate(node[3]) if value is None or value == 0 else value
        return super().evaluate(node)


@bug("minidart")
class OrInAnElementEvaluatesBothSides:
    def element(self, node):
        if node[0] == "if element" and node[1][:2] == ["binary", "||"]:
            test = self.test(node[1][2], node) | self.test(node[1][3], node)
            node = Node(node[0], Node("constant", test), *node[2:])
        return super().element(node)


@bug("minidart")
class AMissingKeyEscapesNullSafety:
    def perform(self, node):
        if node[0] == "assign" and node[1][0] == "name" and node[2][0] == "index":
            self.variables[node[1][1]].nullable = True
        super().perform(node)


@bug("minidart")
class JoiningAnEmptyListShares:
    def operate(self, symbol, a, b, node):
        if symbol == "+" and type(a) is type(b) is self.module.List and not b.items:
            return a
        return super().operate(symbol, a, b, node)


@bug("bpl")
class NegativeIndicesUseTheOutermostSize:
    def place(self, node):
        arrays = [r.variables.get(node[1]) for r in self.stack]
        arrays = [each for each in arrays if type(each) is list]
        if (node[2] or 0) < 0 and arrays and len(arrays[0]) + node[2] >= 0:
            line, node = node.line, Node("name", node[1], len(arrays[0]) + node[2])
            node.line = line
        return super().place(node)


@bug("bpl")
class ACallInAnElseLosesRet:
    def perform(self, commands):
        for command in commands:
            loses = command[0] == "if" and command[3] and holds(command[3], "call")
            if loses and command[3][0][1][1] != "ret" and not self.evaluate(command[1]):
                self.stack[-1].private["ret"] = 0
            super().perform([command])


@bug("bpl")
class ANegativeThirdArgumentLosesItsSign:
    def evaluate(self, node):
        if node[0] == "call" and len(node[2]) == 3 and node[2][2][0] == "number":
            node = Node("call", node[1], [*node[2][:2], Node("number", abs(node[2][2][1]))])
        return super().evaluate(node)


@bug("bpl")
class ConditionsSeeCallersParameters:
    def evaluate(self, node):
        if node[0] != "comparison":
            return super().evaluate(node)
        stack = self.stack
        self.stack = [self.module.Record(r.private, r.private | r.variables) for r in stack]
        try:
            return super().evaluate(node)
        finally:
            self.stack = stack


@bug("bpl")
class DividingByACallRoundsDown:
    def evaluate(self, node):
        if node[:2] == ["operation", "/"] and holds(node, "call"):
            a, b = self.evaluate(node[2]), self.evaluate(node[3])
            self.module.require(b, node)
            return a // b
        return super().evaluate(node)


@bug("bpl", in_parser=True)
class AnArrayWhoseNameHoldsVarIsAScalar:
    def function(self):
        function = super().function()
        for variable in function[3]:
            if "var" in variable[1]:
                variable[2] = None
        return function


@bug("advcalc")
class ABlockInAFunctionBindsGlobals:
    def evaluate(self, node, scopes):
        if node[0] == "def" and self.depth and node[2] is None:
            self.top[node[1]] = self.evaluate(node[3], scopes)
        return super().evaluate(node, scopes)


@bug("advcalc")
class NegatingACallNegatesItsArgument:
    def evaluate(self, node, scopes):
        if node[0] == "minus" and node[1][0] == "call" and node[1][1] not in ("sqrt", "exp", "ln"):
            _, name, [first, *others] = node[1]
            node = Node("call", name, [Node("minus", first), *others])
        return super().evaluate(node, scopes)


@bug("advcalc")
class AnErrorInAnArgumentForgetsTheFunction:
    def evaluate(self, node, scopes):
        try:
            return super().evaluate(node, scopes)
        except Failure:
            if node[0] == "call" and len(node[2]) == 2:
                self.top.pop(node[1], None)
            raise


@bug("advcalc", in_parser=True)
class RemainderBindsTighterThanDivision:
    def expression(self):
        def term():
            return self.chain(lambda: self.chain(self.signed, "*", "%"), "/")

        return self.chain(term, "+", "-")


@bug("le2")
class ALetInADivisorLeaks:
    def evaluate(self, node, context):
        if node[:2] == ["binary", "/"] and node[3][0] == "group" and node[3][1][0] == "let":
            inner, _ = self.extend(context, node[3][1][1])
            b = self.evaluate(node[3][1][2], inner)
            self.module.require(b, node)
            return self.evaluate(node[2], inner) // b
        return super().evaluate(node, context)


@bug("le2")
class ARepeatedNameInAnInnerLetKeepsItsFirstValue:
    def extend(self, outer, definitions):
        inner, thunks = super().extend(outer, definitions)
        for (_, name, _), thunk in reversed(list(zip(definitions, thunks, strict=True))):
            if name in outer:
                inner[name] = thunk
        return inner, thunks
