"""AdvCalc, the slow and obvious way: a chain of scopes, and rounding done on exact fractions."""

import math
import operator
from dataclasses import dataclass
from decimal import ROUND_DOWN, ROUND_HALF_EVEN, ROUND_UP, Context, Decimal
from fractions import Fraction

from tests.naive.trees import Failure, Machine

COMPARISONS = {
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
    "=": operator.eq,
    "!=": operator.ne,
}


@dataclass(eq=False)
class Function:
    parameters: list
    body: object
    scopes: list | None = None


def require(condition, node):
    if not condition:
        raise Failure("Exception: ", node.line)


def single(number):
    """The nearest 32-bit float to a float or a fraction; ties go to even."""
    if number == 0 or not math.isfinite(number):
        return float(number)
    unit = Fraction(2) ** max(math.frexp(number)[1] - 24, -149)
    size = round(abs(Fraction(number)) / unit) * unit
    return math.copysign(math.inf if size >= 2**128 else float(size), number)


def arithmetic(symbol, a, b):
    match symbol:
        case "/" if b == 0:
            return a * math.copysign(math.inf, b)
        case "/":
            return a / b
        case "%":
            return math.nan if b == 0 or math.isinf(a) else math.fmod(a, b)
    return {"+": a + b, "-": a - b, "*": a * b}[symbol]


def built_in(name, x):
    if name == "exp":
        return math.inf if x > 709.782712893384 else math.exp(x)
    if x < 0:
        return math.nan
    if name == "sqrt":
        return math.sqrt(x)
    return -math.inf if x == 0 else math.log(x)


class Evaluator(Machine):
    def __init__(self, options):
        super().__init__(options)
        self.double = options.get("precision") == "double"
        self.top = {name: Function(["x"], name) for name in ("sqrt", "exp", "ln")}
        self.top |= {"pi": self.rounded(math.pi), "e": self.rounded(math.e)}

    def rounded(self, number):
        return float(number) if self.double else single(number)

    def execute(self, items, cell):
        for item in items:
            shown = self.show(self.evaluate(item, [self.top]))
            if cell and item is items[-1]:
                return shown
            self.write(shown + "\n")
        return None

    def evaluate(self, node, scopes):
        self.step()
        match node:
            case ["number", text]:
                return self.rounded(Fraction(text))
            case ["name", name]:
                return self.look_up(name, scopes, node)
            case ["group", inner]:
                return self.evaluate(inner, scopes)
            case ["def", name, None, body]:
                scopes[-1][name] = self.evaluate(body, scopes)
                return scopes[-1][name]
            case ["def", name, parameters, body]:
                scopes[-1][name] = Function(parameters, body, scopes)
                return scopes[-1][name]
            case ["block", items]:
                inner = [*scopes, {}]
                return [self.evaluate(item, inner) for item in items][-1]
            case ["minus", operand]:
                return -1 * self.numbers([operand], scopes, node)[0]
            case ["binary", symbol, *operands]:
                return self.rounded(arithmetic(symbol, *self.numbers(operands, scopes, node)))
            case ["if", symbol, left, right, then, otherwise]:
                holds = COMPARISONS[symbol](*self.numbers([left, right], scopes, node))
                return self.evaluate(then if holds else otherwise, scopes)
            case ["call", name, arguments]:
                function = self.look_up(name, scopes, node)
                return self.call(function, [self.evaluate(a, scopes) for a in arguments], node)
        raise AssertionError(node)

    def look_up(self, name, scopes, node):
        for scope in reversed(scopes):
            if name in scope:
                return scope[name]
        raise Failure(f"Exception: {name} not found!", node.line)

    def numbers(self, operands, scopes, node):
        values = [self.evaluate(operand, scopes) for operand in operands]
        require(all(type(value) is float for value in values), node)
        return values

    def call(self, function, arguments, node):
        require(type(function) is Function and len(function.parameters) == len(arguments), node)
        if function.scopes is None:
            require(type(arguments[0]) is float, node)
            return self.rounded(built_in(function.body, arguments[0]))
        scope = dict(zip(function.parameters, arguments, strict=True))
        self.depth += 1
        value = self.evaluate(function.body, [*function.scopes, scope])
        self.depth -= 1
        return value

    def show(self, value):
        if type(value) is Function:
            body = f"[{value.body}, x]" if value.scopes is None else self.listed(value.body)
            return f"function [{', '.join(value.parameters)}] {body}"
        if math.isnan(value):
            return "NaN"
        if value < 0:
            return "-" + self.show(-value)
        if math.isinf(value):
            return "Infinity"
        if value == int(value) and value < 2 ** (53 if self.double else 31):
            return str(int(value))
        digits = self.fewest_digits(value)
        if 0.001 <= value < 10**7:
            return f"{digits:f}"
        first, *rest = digits.as_tuple().digits
        return f"{first}.{''.join(map(str, rest)) or 0}E{digits.adjusted()}"

    def fewest_digits(self, value):
        if self.double:
            return Decimal(repr(value)).normalize()
        for count in range(1, 10):
            for direction in ROUND_HALF_EVEN, ROUND_UP, ROUND_DOWN:
                digits = Context(count, direction).normalize(Decimal(value))
                if single(Fraction(digits)) == value:
                    return digits
        raise AssertionError(value)

    def listed(self, node):
        match node:
            case str():
                return node
            case ["number", text]:
                return self.show(self.rounded(Fraction(text)))
            case ["name" | "group", inner]:
                return self.listed(inner)
            case ["def", name, parameters, body]:
                parts = ["def", name, *([f"[{', '.join(parameters)}]"] if parameters else []), body]
            case ["block", items]:
                parts = ["seq", *items]
            case ["minus", operand]:
                parts = ["*", "-1", operand]
            case ["binary", *parts]:
                pass
            case ["if", symbol, left, right, then, otherwise]:
                parts = ["if", ["binary", symbol, left, right], then, otherwise]
            case ["call", name, arguments]:
                parts = [name, *arguments]
        return "[" + ", ".join(map(self.listed, parts)) + "]"
