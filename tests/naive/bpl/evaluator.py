"""BPL, the slow and obvious way: a stack of activation records, searched on every use."""

import operator
from dataclasses import dataclass, field

from tests.naive.trees import Failure, Machine, modest, truncated

OPERATORS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": truncated,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}


@dataclass
class Record:
    private: dict = field(default_factory=dict)
    variables: dict = field(default_factory=dict)


def require(condition, node):
    if not condition:
        raise Failure(f"ERRO: linha {node.line}: ", node.line)


def initial(size):
    return 0 if size is None else [0] * size


class Evaluator(Machine):
    def __init__(self, options):
        super().__init__(options)
        self.functions = {}
        self.outermost = Record()

    def execute(self, items, cell):
        self.stack = [self.outermost]
        defined = self.check(items)
        self.functions |= defined
        value = None
        for item in items:
            value = None
            match item:
                case ["var", name, size]:
                    self.outermost.variables[name] = initial(size)
                case ["shown", shown]:
                    value = self.evaluate(shown)
                case ["call", name, _] if name != "print":
                    value = self.evaluate(item)
                case ["assign" | "call" | "if", *_]:
                    self.perform([item])
        if "main" in defined and all(item[0] in ("function", "var") for item in items):
            self.call(defined["main"], [0] * len(defined["main"][2]))
        return None if value is None else str(value)

    def check(self, items):
        defined = {}
        for item in items:
            match item:
                case ["function", name, parameters, variables, _]:
                    require(name not in defined and name != "print", item)
                    names = ["ret", *parameters]
                    require(len(set(names)) == len(names), item)
                    for variable in variables:
                        require(variable[1] not in names, variable)
                        require(variable[2] is None or variable[2] > 0, variable)
                        names.append(variable[1])
                    defined[name] = item
                case ["var", _, size]:
                    require(size is None or size > 0, item)
        return defined

    def call(self, function, arguments):
        _, _, parameters, variables, body = function
        private = dict(zip(parameters, arguments, strict=True), ret=0)
        self.stack.append(Record(private, {name: initial(size) for _, name, size in variables}))
        self.depth += 1
        self.perform(body)
        self.depth -= 1
        return self.stack.pop().private["ret"]

    def perform(self, commands):
        for command in commands:
            match command:
                case ["assign", target, source]:
                    value = self.evaluate(source)
                    holder, key = self.place(target)
                    holder[key] = value
                case ["if", condition, then, otherwise]:
                    self.perform(then if self.evaluate(condition) else otherwise or [])
                case _:
                    self.evaluate(command)

    def place(self, node):
        _, name, index = node
        tables = [self.stack[-1].private, *(record.variables for record in reversed(self.stack))]
        table = next((table for table in tables if name in table), None)
        require(table is not None, node)
        require((index is None) == (type(table[name]) is int), node)
        if index is None:
            return table, name
        require(-len(table[name]) <= index < len(table[name]), node)
        return table[name], index

    def evaluate(self, node):
        self.step()
        match node:
            case ["number", value]:
                return value
            case ["name", _, _]:
                holder, key = self.place(node)
                return holder[key]
            case ["operation" | "comparison", symbol, left, right]:
                a, b = self.evaluate(left), self.evaluate(right)
                require(symbol != "/" or b != 0, node)
                return modest(OPERATORS[symbol](a, b))
            case ["call", "print", arguments]:
                require(len(arguments) == 1, node)
                self.write(f"{self.evaluate(arguments[0])}\n")
                return 0
            case ["call", name, arguments]:
                require(name in self.functions, node)
                require(len(arguments) == len(self.functions[name][2]), node)
                return self.call(self.functions[name], [self.evaluate(a) for a in arguments])
        raise AssertionError(node)
