"""miniDart, the slow and obvious way: a table of variables, and a type check at every step."""

import operator
from dataclasses import dataclass

from tests.naive.trees import (
    LONGEST,
    Failure,
    Machine,
    OutOfFuel,
    integer_in,
    modest,
    truncated,
    walk,
)


@dataclass(eq=False)
class List:
    items: list


@dataclass(eq=False)
class Map:
    """Keys are `(type, value)`, which keeps `1` and `true` apart."""

    entries: dict


@dataclass
class Variable:
    final: bool
    nullable: bool
    value: object = None
    stored: bool = False


INTEGER = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": truncated,
    "%": lambda a, b: a - b * truncated(a, b),
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}


def require(condition, node):
    if not condition:
        raise Failure(f"{node.line:02}: Operação inválida", node.line)


def bare(node):
    return bare(node[1]) if node[0] == "group" else node


class Evaluator(Machine):
    def __init__(self, options):
        super().__init__(options)
        self.variables = {}

    def execute(self, items, cell):
        self.declare(items)
        for item in items:
            if item[0] == "shown":
                return self.show(self.evaluate(item[1]))
            self.perform(item)
        return None

    def declare(self, items):
        """Check the names in text order. New ones exist from now on; old ones wait their turn."""
        declared = {}
        for node in walk(items):
            match node:
                case ["declare", final, nullable, _]:
                    qualities = final, nullable
                case ["variable", name, _]:
                    require(name not in declared, node)
                    declared[name] = Variable(*qualities)
                case ["name", name]:
                    require(name in declared or name in self.variables, node)
        self.waiting = {name: new for name, new in declared.items() if name in self.variables}
        self.variables = declared | self.variables

    def perform(self, node):
        self.step()
        match node:
            case ["block", commands]:
                for command in commands:
                    self.perform(command)
            case ["declare", _, _, variables]:
                for variable in variables:
                    _, name, initial = variable
                    if initial is not None:
                        value = self.evaluate(initial)
                        self.store(self.waiting.get(name, self.variables[name]), value, variable)
                    if name in self.waiting:
                        self.variables[name] = self.waiting.pop(name)
            case ["print", value]:
                self.write(("" if value is None else self.show(self.evaluate(value))) + "\n")
            case ["assert", condition, message]:
                if not self.test(condition, node):
                    text = "not true" if message is None else self.show(self.evaluate(message))
                    self.write(f"assert: {text}\n")
            case ["if", condition, then, otherwise]:
                if self.test(condition, node):
                    self.perform(then)
                elif otherwise is not None:
                    self.perform(otherwise)
            case ["while", condition, body]:
                while self.test(condition, node):
                    self.perform(body)
            case ["do", body, condition]:
                self.perform(body)
                while self.test(condition, node):
                    self.perform(body)
            case ["for", variable, source, body]:
                for _ in self.each(variable, source, node):
                    self.perform(body)
            case ["assign", target, source]:
                value = self.evaluate(source)
                _, write = self.place(target, node)
                write(value)
            case ["evaluate", expression]:
                self.evaluate(expression)
            case _:
                raise AssertionError(node)

    def each(self, variable, source, node):
        sequence = self.evaluate(source)
        require(type(sequence) is List, node)
        for position in range(len(sequence.items)):
            self.store(self.variables[variable[1]], sequence.items[position], variable)
            yield

    def test(self, condition, node):
        value = self.evaluate(condition)
        require(type(value) is bool, node)
        return value

    def store(self, variable, value, node):
        require(not (variable.final and variable.stored), node)
        require(value is not None or variable.nullable, node)
        variable.value, variable.stored = value, True

    def place(self, target, node):
        """How to read and how to write a target, whose index is evaluated only here."""
        target = bare(target)
        require(target[0] in ("name", "index"), node)
        if target[0] == "name":
            variable = self.variables[target[1]]
            return lambda: self.evaluate(target), lambda v: self.store(variable, v, target)
        holder, index = self.evaluate(target[1]), self.evaluate(target[2])
        return lambda: self.get(holder, index, target), lambda v: self.set(holder, index, v, target)

    def get(self, holder, index, node):
        if type(holder) is Map:
            require(index is not None, node)
            return holder.entries.get((type(index), index))
        require(type(holder) is List and type(index) is int, node)
        return holder.items[index] if 0 <= index < len(holder.items) else None

    def set(self, holder, index, value, node):
        if type(holder) is Map:
            require(index is not None, node)
            holder.entries[type(index), index] = value
            return
        require(type(holder) is List and type(index) is int and index >= 0, node)
        if index > LONGEST:
            raise OutOfFuel
        holder.items += [None] * (index + 1 - len(holder.items))
        holder.items[index] = value

    def evaluate(self, node):
        self.step()
        match node:
            case ["constant", value]:
                return value
            case ["group", inner]:
                return self.evaluate(inner)
            case ["name", name]:
                variable = self.variables[name]
                require(variable.stored or variable.nullable, node)
                return variable.value
            case ["index", holder, index]:
                return self.get(self.evaluate(holder), self.evaluate(index), node)
            case ["list", elements]:
                return List(modest([item for e in elements for item in self.element(e)]))
            case ["map", entries]:
                made = Map({})
                for entry in entries:
                    self.set(made, self.evaluate(entry[1]), self.evaluate(entry[2]), entry)
                return made
            case ["function", name, argument]:
                return self.function(name, self.evaluate(argument), node)
            case ["prefix", "!", operand]:
                return not self.test(operand, node)
            case ["prefix", "-", operand]:
                value = self.evaluate(operand)
                require(type(value) is int, node)
                return -value
            case ["prefix" | "postfix" as side, symbol, target]:
                read, write = self.place(target, node)
                old = read()
                require(type(old) is int, node)
                new = old + 1 if symbol == "++" else old - 1
                write(new)
                return new if side == "prefix" else old
            case ["binary", "&&", left, right]:
                return self.test(left, node) and self.test(right, node)
            case ["binary", "||", left, right]:
                return self.test(left, node) or self.test(right, node)
            case ["binary", "??", left, right]:
                value = self.evaluate(left)
                return self.evaluate(right) if value is None else value
            case ["binary", symbol, left, right]:
                return self.operate(symbol, self.evaluate(left), self.evaluate(right), node)
        raise AssertionError(node)

    def element(self, node):
        match node:
            case ["spread", source]:
                sequence = self.evaluate(source)
                require(type(sequence) is List, node)
                return list(sequence.items)
            case ["if element", condition, then, otherwise]:
                if self.test(condition, node):
                    return self.element(then)
                return [] if otherwise is None else self.element(otherwise)
            case ["for element", variable, source, body]:
                rounds = self.each(variable, source, node)
                return modest([item for _ in rounds for item in self.element(body)])
        return [self.evaluate(node)]

    def operate(self, symbol, a, b, node):
        if symbol in ("==", "!="):
            return (type(a) is type(b) and a == b) == (symbol == "==")
        match symbol, a, b:
            case "+", str(), str():
                return modest(a + b)
            case "+", List(), List():
                return List(modest(a.items + b.items))
            case "+", Map(), Map():
                return Map(a.entries | b.entries)
        require(type(a) is type(b) is int and not (symbol in ("/", "%") and b == 0), node)
        return modest(INTEGER[symbol](a, b))

    def function(self, name, value, node):
        match name, value:
            case "read", _:
                self.write(self.show(value))
                return self.answer().strip() or None
            case "random", _ if type(value) is int and value > 0:
                if value > 1:
                    raise OutOfFuel
                return 0
            case "length", List(items):
                return len(items)
            case "keys", Map(entries):
                return List([key for _, key in entries])
            case "values", Map(entries):
                return List(list(entries.values()))
            case "tobool", List(contents) | Map(contents):
                return len(contents) > 0
            case "tobool", _:
                return bool(value)
            case "toint", str():
                return integer_in(value)
            case "toint", _:
                return int(value) if isinstance(value, int) else 0
            case "tostr", _:
                return modest(self.show(value))
        return require(False, node)

    def show(self, value, within=()):
        self.step()
        if len(within) > 50:
            raise OutOfFuel
        inner = (*within, value)
        match value:
            case List() if value in within:
                return "[...]"
            case Map() if value in within:
                return "{...}"
            case List(items):
                return "[" + ", ".join(self.show(item, inner) for item in items) + "]"
            case Map(entries):
                pairs = [
                    (self.show(k, inner), self.show(v, inner)) for (_, k), v in entries.items()
                ]
                return "{" + ", ".join(f"{key}:{item}" for key, item in pairs) + "}"
            case None:
                return "null"
            case bool():
                return "true" if value else "false"
        return str(value)
