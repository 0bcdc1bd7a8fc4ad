"""miniElixir, the slow and obvious way: a chain of scopes, and lists that are copied."""

import operator
from dataclasses import dataclass

from tests.naive.trees import Failure, Machine, integer_in, modest, truncated


@dataclass(frozen=True)
class Atom:
    name: str


@dataclass(frozen=True)
class Tuple:
    pairs: tuple


@dataclass(eq=False)
class Function:
    name: str
    parameters: list = ()
    body: list = ()


NIL, FALSE, TRUE, OK, ERROR = map(Atom, ["nil", "false", "true", "ok", "error"])
NATIVES = {
    n: Function(n) for n in ("puts", "read", "int", "str", "length", "hd", "tl", "at", "rem")
}
ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": truncated}
ORDER = {"<": operator.lt, ">": operator.gt, "<=": operator.le, ">=": operator.ge}


def invalid(node):
    return Failure(f"{node.line:02}: Operação inválida", node.line)


def truth(condition):
    return TRUE if condition else FALSE


def holds(value):
    return value not in (FALSE, NIL)


class Evaluator(Machine):
    """Lists are Python tuples."""

    def __init__(self, options):
        super().__init__(options)
        self.top = {}

    def execute(self, items, cell):
        self.scopes = [self.top]
        value = self.code(items)
        return self.show(value) if cell and items else None

    def code(self, items):
        value = NIL
        for item in items:
            value = self.evaluate(item)
        return value

    def scoped(self, items, bindings=()):
        self.scopes.append(dict(bindings))
        value = self.code(items)
        self.scopes.pop()
        return value

    def evaluate(self, node, tested=False):
        self.step()
        match node:
            case ["int" | "string", value]:
                return value
            case ["atom", name]:
                return Atom(name)
            case ["name", name]:
                return self.look_up(name, node)
            case ["group", inner]:
                return self.evaluate(inner, tested)
            case ["list", items]:
                return tuple(self.evaluate(item) for item in items)
            case ["tuple", entries]:
                return self.tuple_of([(self.evaluate(k), self.evaluate(v)) for _, k, v in entries])
            case ["if", condition, then, otherwise]:
                return self.scoped(then if holds(self.evaluate(condition)) else otherwise or [])
            case ["unless", condition, body]:
                return NIL if holds(self.evaluate(condition)) else self.scoped(body)
            case ["cond", clauses]:
                for _, condition, result in clauses:
                    if holds(self.evaluate(condition)):
                        return self.evaluate(result)
                return NIL
            case ["for", name, source, filters, body]:
                elements, results = self.evaluate(source), []
                if type(elements) is not tuple:
                    raise invalid(node)
                for element in elements:
                    self.scopes.append({name: element})
                    if all(holds(self.evaluate(test)) for test in filters):
                        results.append(self.code(body))
                    self.scopes.pop()
                return tuple(results)
            case ["fn", parameters, body]:
                return Function("std", parameters, body)
            case ["call", callee, arguments]:
                function = self.evaluate(callee)
                return self.call(function, [self.evaluate(a) for a in arguments], node, tested)
            case ["prefix", "!", operand]:
                return truth(not holds(self.evaluate(operand)))
            case ["prefix", "-", operand]:
                value = self.evaluate(operand)
                if type(value) is not int:
                    raise invalid(node)
                return -value
            case ["binary", "=", target, source]:
                value = self.evaluate(source, tested=True)
                self.scopes[-1].update(self.take_apart(target, value, node))
                return value
            case ["binary", "&&" | "||" as symbol, left, right]:
                value = self.evaluate(left)
                true = holds(value) and value != ERROR
                return self.evaluate(right) if true == (symbol == "&&") else value
            case ["binary", "==" | "!=" as symbol, left, right]:
                a, b = self.evaluate(left, tested=True), self.evaluate(right, tested=True)
                return truth(type(a) is type(b) and self.equal(a, b) == (symbol == "=="))
            case ["binary", symbol, left, right]:
                return self.operate(symbol, self.evaluate(left), self.evaluate(right), node)
        raise AssertionError(node)

    def look_up(self, name, node):
        if name in NATIVES:
            return NATIVES[name]
        if name.startswith("_"):
            raise invalid(node)
        for scope in reversed(self.scopes):
            if name in scope:
                return scope[name]
        raise Failure(f"{node.line:02}: Variável não declarada [{name}]", node.line)

    def take_apart(self, target, value, node):
        match target:
            case ["group", inner]:
                return self.take_apart(inner, value, node)
            case ["name", name] if name not in NATIVES:
                return [(name, value)]
            case ["list", targets] if type(value) is tuple and len(value) == len(targets):
                parts = zip(targets, value, strict=True)
                return [pair for t, v in parts for pair in self.take_apart(t, v, node)]
        raise invalid(node)

    def operate(self, symbol, a, b, node):
        match symbol, a, b:
            case "<" | ">" | "<=" | ">=", _, _:
                return truth(type(a) is type(b) is int and ORDER[symbol](a, b))
            case "/", _, 0:
                pass
            case "+" | "-" | "*" | "/", int(), int():
                return modest(ARITHMETIC[symbol](a, b))
            case ("<>", str(), str()) | ("++", tuple(), tuple()):
                return modest(a + b)
            case "++", Tuple(), Tuple():
                return self.tuple_of(a.pairs + b.pairs)
            case "--", tuple(), tuple():
                return tuple(x for x in a if not any(self.equal(x, y) for y in b))
        raise invalid(node)

    def call(self, function, arguments, node, tested):
        if type(function) is not Function:
            raise invalid(node)
        if function.name != "std":
            return self.native(function.name, arguments, node, tested)
        if len(arguments) != len(function.parameters):
            raise invalid(node)
        self.depth += 1
        value = self.scoped(function.body, zip(function.parameters, arguments, strict=True))
        self.depth -= 1
        return value

    def native(self, name, arguments, node, tested):
        match name, *arguments:
            case "puts", value:
                self.write(self.show(value) + "\n")
                return OK
            case "read", prompt:
                self.write(self.show(prompt))
                return self.answer()
            case "int", int(value):
                return value
            case "int", value:
                return integer_in(value) if type(value) is str else 0
            case "str", value:
                return modest(self.show(value))
            case "length", tuple(items) | Tuple(items):
                return len(items)
            case "hd", tuple(items) | Tuple(items):
                if items:
                    return items[0]
                rule = self.options.get("hd-empty", "tested")
                if rule == "error" or (rule == "tested" and tested):
                    return ERROR
            case "tl", tuple(items) if items:
                return items[1:]
            case "tl", Tuple(pairs) if pairs:
                return Tuple(pairs[1:])
            case "at", tuple(items), int(index) if 0 <= index < len(items):
                return items[index]
            case "at", Tuple(pairs), wanted:
                for key, value in pairs:
                    if self.equal(key, wanted):
                        return value
            case "rem", int(a), int(b) if b:
                return a - b * truncated(a, b)
        raise invalid(node)

    def tuple_of(self, pairs):
        kept = []
        for key, value in pairs:
            self.step()
            for position, (old, _) in enumerate(kept):
                if type(old) is type(key) and (
                    old == key if type(key) is int else self.equal(old, key)
                ):
                    kept[position] = (old, value)
                    break
            else:
                kept.append((key, value))
        return Tuple(tuple(kept))

    def equal(self, a, b):
        self.step()
        if type(a) is type(b) is Tuple:
            return self.equal(a.pairs, b.pairs)
        if type(a) is type(b) is tuple:
            return len(a) == len(b) and all(map(self.equal, a, b))
        return a == b

    def show(self, value):
        self.step()
        match value:
            case Atom(name):
                return ":" + name
            case Function(name):
                return f"fn<{name}>"
            case Tuple(pairs):
                return "{" + ",".join(f"{self.show(k)}:{self.show(v)}" for k, v in pairs) + "}"
            case tuple():
                return "[" + ",".join(map(self.show, value)) + "]"
        return str(value)
