"""Typical faults, each a class to mix into a parser or an evaluator that is otherwise right.

`@bug` names the language, and the case whose rule describes the fault.
"""

from collections import defaultdict

from tests.naive.trees import Failure, Node

BUGS = defaultdict(dict)


def bug(language, case, in_parser=False):
    def plant(cls):
        cls.case, cls.in_parser = case, in_parser
        BUGS[language][cls.__name__] = cls
        return cls

    return plant


@bug("minielixir", "grouping/product-then-sum", in_parser=True)
class ProductsBindTighter:
    def prefix(self):
        return self.chain(super().prefix, "*")


@bug("minielixir", "errors/line-after-comments", in_parser=True)
class CommentsSwallowTheirNewline:
    def __init__(self, text):
        super().__init__("".join(s for s in text.splitlines(True) if not s.startswith("#")))


@bug("minielixir", "scope/dynamic")
class LexicalScope:
    def evaluate(self, node, tested=False):
        value = super().evaluate(node, tested)
        if node[0] == "fn":
            value.scopes = list(self.scopes)
        return value

    def call(self, function, *rest):
        callers, self.scopes = self.scopes, list(getattr(function, "scopes", self.scopes))
        value = super().call(function, *rest)
        self.scopes = callers
        return value


@bug("minielixir", "lists/subtract-every-occurrence")
class SubtractsOneOccurrence:
    def operate(self, symbol, a, b, node):
        if symbol != "--" or not type(a) is type(b) is tuple:
            return super().operate(symbol, a, b, node)
        left = list(a)
        for element in b:
            if element in left:
                left.remove(element)
        return tuple(left)


@bug("minielixir", "logic/or-short-circuits")
class OrEvaluatesBothSides:
    def evaluate(self, node, tested=False):
        if node[:2] != ["binary", "||"]:
            return super().evaluate(node, tested)
        a, b = self.evaluate(node[2]), self.evaluate(node[3])
        return a if self.module.holds(a) and a != self.module.ERROR else b


@bug("minielixir", "scope/unless-has-own-scope")
class UnlessOpensNoScope:
    def evaluate(self, node, tested=False):
        if node[0] != "unless":
            return super().evaluate(node, tested)
        return self.code([] if self.module.holds(self.evaluate(node[1])) else node[2])


@bug("minielixir", "conditionals/if-error")
class ErrorIsFalseEverywhere:
    def evaluate(self, node, tested=False):
        if node[0] != "if":
            return super().evaluate(node, tested)
        value = self.evaluate(node[1])
        true = self.module.holds(value) and value != self.module.ERROR
        return self.scoped(node[2] if true else node[3] or [])


@bug("minielixir", "comparison/unequal-across-types")
class UnequalNegatesEqual:
    def evaluate(self, node, tested=False):
        if node[:2] == ["binary", "!="]:
            node = Node("prefix", "!", Node("binary", "==", *node[2:]))
        return super().evaluate(node, tested)


@bug("minielixir", "variables/underscore-prefix")
class OnlyALoneUnderscoreIsAnonymous:
    def look_up(self, name, node):
        if name != "_" and name in self.scopes[-1]:
            return self.scopes[-1][name]
        return super().look_up(name, node)


@bug("minielixir", "tuples/print")
class TuplesForgetTheirOrder:
    def tuple_of(self, pairs):
        return super().tuple_of(sorted(pairs, key=lambda p: p[0] if type(p[0]) is str else ""))


@bug("minielixir", "errors/line-in-function")
class ErrorsGiveTheCallsLine:
    def call(self, function, arguments, node, tested):
        try:
            return super().call(function, arguments, node, tested)
        except Failure as failure:
            raise Failure(f"{node.line:02}{failure.headline[2:]}", node.line) from None


@bug("minidart", "logic/and-short-circuits")
class AndEvaluatesBothSides:
    def evaluate(self, node):
        if node[:2] == ["binary", "&&"]:
            return self.test(node[2], node) & self.test(node[3], node)
        return super().evaluate(node)


@bug("minidart", "lists/grow")
class ListsDoNotGrow:
    def set(self, holder, index, value, node):
        if type(holder) is self.module.List:
            self.module.require(index < len(holder.items), node)
        super().set(holder, index, value, node)


@bug("minidart", "lists/index-past-the-end")
class ReadingPastTheEndFails:
    def get(self, holder, index, node):
        if type(holder) is self.module.List and type(index) is int:
            self.module.require(index < len(holder.items), node)
        return super().get(holder, index, node)


@bug("minidart", "logic/one-level", in_parser=True)
class AndBindsTighterThanOr:
    def logic(self):
        return self.chain(lambda: self.chain(self.comparison, "&&"), "||")


@bug("minidart", "null-safety/null-initialiser")
class NoNullSafety:
    def store(self, variable, value, node):
        variable.nullable = True
        super().store(variable, value, node)


@bug("minidart", "final/increment")
class IncrementIgnoresFinal:
    def evaluate(self, node):
        if node[0] == "postfix" and node[2][0] == "name":
            self.variables[node[2][1]].final = False
        return super().evaluate(node)


@bug("minidart", "increment/post-decrement")
class PostDecrementGivesTheNewValue:
    def evaluate(self, node):
        if node[:2] == ["postfix", "--"]:
            node = Node("prefix", *node[1:])
        return super().evaluate(node)


@bug("minidart", "comparison/equal-strings")
class StringsComparedByReference:
    def operate(self, symbol, a, b, node):
        if symbol == "==" and type(a) is str:
            return a is b
        return super().operate(symbol, a, b, node)


@bug("minidart", "arithmetic/string-plus-integer")
class PlusConvertsToString:
    def operate(self, symbol, a, b, node):
        joins = symbol == "+" and type(a) is str
        return super().operate(symbol, a, self.show(b) if joins else b, node)


@bug("minidart", "loops/do-runs-first")
class DoTestsFirst:
    def perform(self, node):
        if node[0] == "do":
            node[:] = "while", node[2], node[1]
        super().perform(node)


@bug("minidart", "functions/read-empty-line")
class ReadGivesAnEmptyString:
    def function(self, name, value, node):
        result = super().function(name, value, node)
        return result or "" if name == "read" else result


@bug("minidart", "errors/two-digit-line")
class AZeroBeforeEveryLine:
    def execute(self, items, cell):
        try:
            return super().execute(items, cell)
        except Failure as failure:
            raise Failure(f"0{failure.line}{failure.headline[2:]}", failure.line) from None


@bug("minidart", "comparison/unequal-strings")
class UnequalComparesReferences:
    def operate(self, symbol, a, b, node):
        if symbol == "!=" and type(a) is str:
            return a is not b
        return super().operate(symbol, a, b, node)


@bug("minidart", "comparison/unequal-null")
class UnequalRefusesNull:
    def operate(self, symbol, a, b, node):
        self.module.require(symbol != "!=" or a is not None, node)
        return super().operate(symbol, a, b, node)


@bug("minidart", "arithmetic/negate-keeps-operand")
class NegatesInPlace:
    def evaluate(self, node):
        value = super().evaluate(node)
        if node[:2] == ["prefix", "-"] and node[2][0] == "name":
            self.store(self.variables[node[2][1]], value, node)
        return value


@bug("bpl", "functions/parameter-passed-on")
class ArgumentsSkipParameters:
    def evaluate(self, node):
        if node[0] == "call" and node[1] != "print":
            own = self.stack[-1].private
            arguments = [Node("number", 0) if a[1] in own else a for a in node[2]]
            node = Node("call", node[1], arguments)
        return super().evaluate(node)


@bug("bpl", "conditionals/call-in-branch")
class OneFlagForEveryIf:
    def perform(self, commands):
        for command in commands:
            if command[0] != "if":
                super().perform([command])
                continue
            self.held = self.evaluate(command[1])
            self.perform(command[2] if self.held else [])
            self.perform([] if self.held else command[3] or [])


@bug("bpl", "arithmetic/divide-truncates")
class DivisionRoundsDown:
    def evaluate(self, node):
        if node[:2] != ["operation", "/"]:
            return super().evaluate(node)
        a, b = self.evaluate(node[2]), self.evaluate(node[3])
        self.module.require(b, node)
        return a // b


@bug("bpl", "scope/parameters-are-skipped")
class ParametersAreVisible:
    def perform(self, commands):
        self.stack[-1].variables.update(self.stack[-1].private)
        super().perform(commands)


@bug("bpl", "scope/whole-chain")
class OnlyTheLastCallerIsSearched:
    def place(self, node):
        stack, self.stack = self.stack, self.stack[-2:]
        found = super().place(node)
        self.stack = stack
        return found


@bug("bpl", "functions/ret-does-not-return")
class RetReturnsAtOnce:
    def perform(self, commands):
        for command in commands:
            super().perform([command])
            if command[0] == "assign" and command[1][1] == "ret" and len(self.stack) > 2:
                return


@bug("bpl", "functions/ret-of-each-call")
class OneRetForAllCalls:
    def place(self, node):
        return (self.stack[1].private, "ret") if node[1] == "ret" else super().place(node)

    def call(self, function, arguments):
        super().call(function, arguments)
        return self.stack[1].private["ret"] if len(self.stack) > 1 else 0


@bug("bpl", "arrays/read-past-the-end")
class ReadsPastTheEndAreNil:
    def evaluate(self, node):
        if node[0] == "name" and (node[2] or 0) > 0:
            array, _ = self.place(Node("name", node[1], 0))
            return array[node[2]] if node[2] < len(array) else "nil"
        return super().evaluate(node)


@bug("bpl", "arrays/negative-index")
class NoNegativeIndices:
    def place(self, node):
        self.module.require((node[2] or 0) >= 0, node)
        return super().place(node)


@bug("bpl", "conditionals/numbers-not-text")
class ComparesText:
    def evaluate(self, node):
        if node[0] != "comparison":
            return super().evaluate(node)
        return self.module.OPERATORS[node[1]](*(str(self.evaluate(side)) for side in node[2:]))


@bug("advcalc", "digits/e")
class DoublePrecision:
    def __init__(self, options):
        super().__init__({"precision": "double"})


@bug("advcalc", "arithmetic/number")
class WholeNumbersKeepTheirPoint:
    def show(self, value):
        text = super().show(value)
        return f"{text}.0" if text.isdigit() else text


@bug("advcalc", "scope/block-has-own-scope")
class BlocksOpenNoScope:
    def evaluate(self, node, scopes):
        if node[0] == "block":
            return [self.evaluate(item, scopes) for item in node[1]][-1]
        return super().evaluate(node, scopes)


@bug("advcalc", "scope/parameter-ends")
class ParametersLeak:
    def call(self, function, arguments, node):
        value = super().call(function, arguments, node)
        self.top.update(zip(function.parameters, arguments, strict=True))
        return value


@bug("advcalc", "printing/parameters-and-body")
class FunctionsPrintAsObjects:
    def show(self, value):
        return super().show(value) if type(value) is float else "ASTFunction@1b6d3586"


@bug("le2", "arithmetic/divide-rounds-down")
class QuotForDiv:
    def evaluate(self, node, context):
        if node[:2] != ["binary", "/"]:
            return super().evaluate(node, context)
        a, b = self.evaluate(node[2], context), self.evaluate(node[3], context)
        self.module.require(b, node)
        return int(a / b)


@bug("le2", "let/sequential")
class CollateralLet:
    def __init__(self, options):
        super().__init__({"let": "collateral"})


@bug("le2", "grouping/subtraction-groups-left", in_parser=True)
class SubtractionGroupsRight:
    def term(self):
        left = super().term()
        return Node("binary", "-", left, self.term()) if self.take("-") else left


@bug("le2", "scope/name-ends")
class OneContextChangedInPlace:
    def extend(self, outer, definitions):
        inner, thunks = super().extend(outer, definitions)
        outer.update(inner)
        return outer, thunks


@bug("le2", "arithmetic/big-integers")
class IntForInteger:
    def evaluate(self, node, context):
        return (super().evaluate(node, context) + 2**63) % 2**64 - 2**63
