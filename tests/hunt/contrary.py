"""Right interpreters that decide otherwise than ours wherever the course is silent.

They also wrap around at 32 bits, and have a small stack.
"""

import copy
import math

from tests.naive.trees import Failure, Node, walk

ODD = 777  # the result where we report an error that the course does not ask for


def wrapped(value):
    return (value + 2**31) % 2**32 - 2**31 if type(value) is int else value


def backwards(evaluate, nodes):
    return [evaluate(node) for node in reversed(nodes)][::-1]


def sloppy_integer(text):
    digits = "".join(c for c in text if c.isdigit())
    return int(digits or 0) + (not text.isdigit() and bool(digits))


def refuse(node):
    raise Failure("99: Operação inválida", node.line)


class Small:
    stack_size = 12


class Elixir(Small):
    def code(self, items):
        return super().code(items) if items else ODD

    def evaluate(self, node, tested=False):
        m = self.module
        match node:
            case ["list", items]:
                return tuple(backwards(self.evaluate, items))
            case ["tuple", entries]:
                pairs = backwards(lambda e: tuple(backwards(self.evaluate, e[1:])), entries)
                return self.tuple_of(pairs)
            case ["call", callee, arguments]:
                *values, function = backwards(self.evaluate, [*arguments, callee])
                return self.call(function, values, node, tested)
            case ["if", condition, then, otherwise]:
                holds = m.holds(self.scoped([condition]))
                return self.scoped(then if holds else otherwise) if holds or otherwise else m.NIL
            case ["unless", condition, body]:
                value = self.scoped([condition])
                return m.NIL if m.holds(value) and value != m.ERROR else self.scoped(body)
            case ["cond", clauses]:
                tests = [self.scoped([condition]) == m.TRUE for _, condition, _ in clauses]
                return self.scoped([clauses[tests.index(True)][2]]) if any(tests) else ODD
            case ["for", name, source, filters, body]:
                return self.comprehension(name, self.evaluate(source), filters, body)
            case ["prefix", "!", operand]:
                return m.truth(self.evaluate(operand) in (m.NIL, m.FALSE, m.ERROR))
            case ["binary", "&&" | "||" as symbol, left, right]:
                return self.logic(symbol, self.evaluate(left), right)
            case ["binary", "=", target, source]:
                value = self.evaluate(source)
                self.scopes[-1].update(reversed(self.take_apart(target, value, node)))
                return value
            case ["binary", symbol, *operands]:
                return wrapped(self.operate(symbol, *backwards(self.evaluate, operands), node))
        return wrapped(super().evaluate(node, tested))

    def logic(self, symbol, left, right):
        m = self.module
        if left in (m.NIL, m.FALSE, m.ERROR):
            if symbol == "&&":
                return m.FALSE if left == m.ERROR else left
            value = self.evaluate(right)
            return m.FALSE if value in (m.NIL, m.ERROR) else value
        return m.TRUE if symbol == "||" else m.truth(m.holds(self.evaluate(right)))

    def comprehension(self, name, elements, filters, body):
        """The variable leaks; all filters run, for all elements first; the bodies share a scope."""
        if type(elements) is not tuple:
            return ()
        kept = []
        for element in elements:
            self.scopes[-1][name] = element
            if all([self.scoped([test]) == self.module.TRUE for test in filters]):  # noqa: C419
                kept.append(element)
        self.scopes.append({})
        results = []
        for element in kept:
            self.scopes[-1][name] = element
            results.append(self.code(body))
        self.scopes.pop()
        return tuple(results)

    def take_apart(self, target, value, node):
        if target[0] == "list" and any(each[0] == "list" for each in target[1]):
            refuse(node)
        if target[0] == "list" and (type(value) is not tuple or len(value) != len(target[1])):
            return []
        return super().take_apart(target, value, node)

    def operate(self, symbol, a, b, node):
        m = self.module
        match symbol, a, b:
            case "/", int(), int():
                return a // b if b else ODD
            case "==" | "!=", _, _:
                if {type(a), type(b)} == {str, m.Atom}:
                    return m.truth(symbol == "==" and self.show(a) == self.show(b))
                same = a == b if isinstance(a, int | str | m.Atom) else type(a) is m.Function
                return m.truth(type(a) is type(b) and same == (symbol == "=="))
            case "<" | ">" | "<=" | ">=", _, _ if type(a) is type(b) is not int:
                return m.TRUE
            case "--", tuple(), tuple():
                gone = [self.show(y) for y in b if isinstance(y, int | str | m.Atom)]
                return tuple(x for x in a if self.show(x) not in gone)
            case "--", m.Tuple(), m.Tuple():
                return a
        return super().operate(symbol, a, b, node)

    def call(self, function, arguments, node, tested):
        if getattr(function, "name", "") == "std":
            count = len(function.parameters)
            arguments = [*arguments, *[ODD] * count][:count]
        return super().call(function, arguments, node, tested)

    def native(self, name, arguments, node, tested):
        match name, *arguments:
            case "int", str(text):
                return sloppy_integer(text)
            case "int", self.module.Atom():
                return 1
            case "hd", () | self.module.Tuple(()):
                return ODD
            case "at", tuple(), int(index) if index < 0:
                return ODD
            case "rem", int(a), int(b) if b:
                return a % b
        return super().native(name, arguments, node, tested)

    def tuple_of(self, pairs):
        kept = {}
        for key, value in pairs:
            kept.setdefault(self.show(key), (key, value))
        return self.module.Tuple(tuple(kept.values()))

    def show(self, value):
        m = self.module
        if type(value) is m.Function and value.name not in ("std", "str"):
            return "fn<native>"
        is_odd = type(value) is m.Tuple and any(type(key) is m.Atom for key, _ in value.pairs)
        return super().show(value) + " " * is_odd + "!" * is_odd


class NoSemicolons:
    in_parser = True

    def take(self, *texts):
        return None if texts == (";",) else super().take(*texts)


class Dart(Small):
    """Collections are copied whenever they are stored, and maps keep no order."""

    def declare(self, items):
        super().declare(items)
        self.ran = set()
        for node in walk(items):
            if node[0] == "declare":
                for _, name, _ in node[3][1:]:
                    self.variables[name].final = self.variables[name].nullable = False

    def execute(self, items, cell):
        try:
            return super().execute(items, cell)
        except StopIteration:
            return None

    def perform(self, node):
        match node:
            case ["print", None]:
                pass
            case ["declare", _, _, variables]:
                for variable in variables:
                    if variable[1] in self.ran:
                        refuse(node)
                    self.variables[variable[1]].stored = False
                    super().perform(Node("declare", None, None, [variable]))
                    self.ran.add(variable[1])
                    self.variables[variable[1]].stored = True
            case ["assert", condition, message]:
                text = self.show(self.evaluate(message)) if message else "not true"
                if not self.test(condition, node):
                    self.write(f"assert: {text}\n")
                    raise StopIteration
            case ["assign", target, source]:
                _, write = self.place(target, node)
                write(self.evaluate(source))
            case _:
                super().perform(node)

    def each(self, variable, source, node):
        sequence, held = self.evaluate(source), self.variables[variable[1]]
        for element in copy.deepcopy(getattr(sequence, "items", [])):
            held.value, held.stored = element, True
            yield
        held.value = ODD

    def store(self, variable, value, node):
        super().store(variable, copy.deepcopy(value), node)

    def place(self, target, node):
        root = target
        while root[0] == "index":
            root = root[1]
        if root[0] != "name" or root[1] not in self.ran:
            refuse(node)
        if root is not target and self.variables[root[1]].final:
            refuse(node)
        if node[0] != "assign" and root is not target:
            self.evaluate(target[2])
        return super().place(target, node)

    def get(self, holder, index, node):
        if type(holder) is self.module.Map:
            return holder.entries.get(self.key(index))
        if type(holder) is not self.module.List or type(index) is not int or index < 0:
            return ODD
        return super().get(holder, index, node)

    def set(self, holder, index, value, node):
        value = copy.deepcopy(value)
        if type(holder) is self.module.Map:
            holder.entries[Key(self.key(index), index)] = value
        elif type(holder) is self.module.List and type(index) is int and index >= 0:
            super().set(holder, min(index, len(holder.items)), value, node)

    def key(self, value):
        return self.show(int(value) if type(value) is bool else value)

    def evaluate(self, node):
        m = self.module
        match node:
            case ["name", name] if name not in self.ran:
                refuse(node)
            case ["list", elements]:
                parts = backwards(self.element, elements)
                return m.List([copy.deepcopy(item) for part in parts for item in part])
            case ["map", entries]:
                made = m.Map({})
                for entry in reversed(entries):
                    self.set(made, *backwards(self.evaluate, entry[1:]), entry)
                return made
            case ["index", *parts]:
                return self.get(*backwards(self.evaluate, parts), node)
            case ["prefix", "!", operand]:
                return not self.evaluate(operand)
            case ["binary", "||", left, right]:
                return bool(self.evaluate(left) or self.evaluate(right))
            case ["binary", "??", *operands]:
                first, second = backwards(self.evaluate, operands)
                return second if first is None else first
            case ["binary", symbol, *operands] if symbol != "&&":
                return wrapped(self.operate(symbol, *backwards(self.evaluate, operands), node))
        return wrapped(super().evaluate(node))

    def element(self, node):
        if node[0] == "if element" and type(test := self.evaluate(node[1])) is not bool:
            return [ODD]
        if node[0] == "if element":
            return super().element(Node(node[0], Node("constant", test), *node[2:]))
        return super().element(node)

    def operate(self, symbol, a, b, node):
        m = self.module
        if symbol in ("==", "!=") and None not in (a, b):
            if type(a) is not type(b):
                refuse(node)
            return (self.show(a) == self.show(b)) == (symbol == "==")
        if symbol in ("/", "%") and type(a) is type(b) is int:
            return ODD if b == 0 else a // b if symbol == "/" else a % b
        if symbol == "+" and type(a) is type(b) is m.Map:
            return m.Map(b.entries | a.entries)
        return super().operate(symbol, a, b, node)

    def function(self, name, value, node):
        if name == "toint" and type(value) is str:
            return sloppy_integer(value)
        if name in ("keys", "values") and type(value) is self.module.Map:
            pairs = sorted(value.entries.items(), reverse=True, key=lambda pair: pair[0])
            return self.module.List([k.value if name == "keys" else v for k, v in pairs])
        return super().function(name, value, node)

    def show(self, value, within=()):
        if type(value) is self.module.Map:
            return f"Map{sorted(value.entries)}"
        if type(value) is self.module.List and any(type(each) is not int for each in value.items):
            return "<" + ";".join(self.show(each, within) for each in value.items) + ">"
        return super().show(value, within)


class Key(str):
    """A key of the contrary miniDart's maps, in which `1` and `'1'` are one."""

    def __new__(cls, text, value=None):
        key = super().__new__(cls, text)
        key.value = value
        return key


class ElseGoesOutermost:
    in_parser = True

    def command(self):
        node = super().command()
        if node[0] == "if" and node[2][0] == "if" and node[2][3] and not node[3]:
            node[3], node[2][3] = node[2][3], None
        return node


class BPL(Small):
    def check(self, items):
        functions = {item[1] for item in items}
        if any(node[0] in ("name", "var") and node[1] in functions for node in walk(items)):
            refuse(items[0])
        return super().check(items)

    def perform(self, commands):
        for command in commands:
            if command[0] == "assign":
                holder, key = self.place(command[1])
                holder[key] = self.evaluate(command[2])
            else:
                super().perform([command])

    def place(self, node):
        tables = [self.stack[-1].private, *(record.variables for record in reversed(self.stack))]
        held = next((table[node[1]] for table in tables if node[1] in table), None)
        if held is None or (node[2] is None) != (type(held) is int):
            return {0: ODD}, 0
        return super().place(node)

    def evaluate(self, node):
        match node:
            case ["operation", symbol, *operands]:
                a, b = backwards(self.evaluate, operands)
                divides = symbol == "/" and b == 0
                return ODD if divides else wrapped(self.module.OPERATORS[symbol](a, b))
            case ["call", "print", _]:
                super().evaluate(node)
                return ODD
        return wrapped(super().evaluate(node))


class Calc(Small):
    """Scope is dynamic, functions are no values, and only the plainest numbers print as ours."""

    def evaluate(self, node, scopes):
        match node:
            case ["def", name, None, _] if len(scopes) > 1:
                scopes[-1][name] = float(ODD)
            case ["block", items] if items[-1][0] == "def":
                return float(ODD)
            case ["name", name] if type(self.look_up(name, scopes, node)) is not float:
                refuse(node)
            case ["binary", "%", *operands]:
                a, b = self.numbers(operands, scopes, node)
                return float(int(a) % int(b)) if math.isfinite(a + b) and int(b) else float(ODD)
            case ["binary" | "minus" | "if" | "call", *_]:
                operands = [*node[2]] if node[0] == "call" else node[1:]
                if any(isinstance(each, Node) and each[0] == "block" for each in operands):
                    refuse(node)
        if node[0] == "call":
            function = self.look_up(node[1], scopes, node)
            arguments = backwards(lambda each: self.evaluate(each, scopes), node[2])
            if getattr(function, "scopes", None):
                function = self.module.Function(function.parameters, function.body, scopes)
            return self.call(function, arguments, node)
        return super().evaluate(node, scopes)

    def show(self, value):
        if type(value) is not float:
            return super().show(value).replace("seq", "block").replace("[*, -1,", "[neg,")
        if value == 0 and math.copysign(1, value) < 0:
            return "-0"
        is_plain = value == 0 or 0.001 < abs(value) < 1e7
        return super().show(value) if is_plain else repr(value)


class Captures:
    """A function sees the top level as it was when the function was defined."""

    def evaluate(self, node, scopes):
        value = super().evaluate(node, scopes)
        if node[0] == "def" and node[2]:
            value.scopes = [dict(self.top)]
        return value


class StrictLE2(Small):
    def extend(self, outer, definitions):
        inner, thunks = super().extend(outer, definitions)
        for thunk, definition in zip(thunks, definitions, strict=True):
            self.force(thunk, definition)
        return (inner, thunks) if definitions else refuse(Node())

    def evaluate(self, node, context):
        return wrapped(super().evaluate(node, context))


CONTRARY = {
    "minielixir": {"Contrary": [Elixir, NoSemicolons]},
    "minidart": {"Contrary": [Dart, ElseGoesOutermost]},
    "bpl": {"Contrary": [BPL]},
    "advcalc": {"Contrary": [Calc], "Captures": [Captures]},
    "le2": {"Contrary": [StrictLE2]},
}
