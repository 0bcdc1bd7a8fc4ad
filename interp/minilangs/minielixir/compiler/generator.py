"""Compiling miniElixir for speed: the usual case of each operation, in line.

All else goes to the general functions that `compiler.py` calls, so errors are worded in one place.
"""

from __future__ import annotations

from minilangs.common.limits import STRING
from minilangs.compiling.arithmetic import digits, division, product
from minilangs.compiling.codegen import Expr
from minilangs.minielixir import tree
from minilangs.minielixir.compiler.base import COMPARISONS
from minilangs.minielixir.compiler.binding import BindingCompiler
from minilangs.minielixir.natives import at
from minilangs.minielixir.tuples import indexed, tuple_of
from minilangs.minielixir.values import Tuple, atom, string
from minilangs.syntax.tree import Node

# The usual case of a native; `native` does the rest. Only an integer is ever `>=` or `<`.
_INLINE = {
    "hd": "a.head if type(a) is List else native(a)",
    "tl": "(a.tail or rest(a)) if type(a) is List else native(a)",
    "length": "a.size if type(a) is List or type(a) is Tuple else native(a)",
    "at": "a.items[a.start + b] if type(a) is List and a.items and 0 <= b < a.size"
    " else native(a, b)",
}
_PREPEND = "made.head = a; made.tail = b; made.size = b.size + 1; made.items = None"
_STRETCH = (
    "made.head = row[0]; made.tail = None; made.size = size; made.items = row; made.start = 0"
)


class FastCompiler(BindingCompiler):
    # Natives

    def invoke(self, node: tree.Invoke, tested: bool) -> Expr:
        code, natives = self.code, self.engine.natives
        native = (
            natives.table[node.function.name] if isinstance(node.function, tree.Native) else None
        )
        if native is None or native.arity != len(node.arguments):
            return super().invoke(node, tested)
        if native.name == "str":
            return self.string(node)
        run = code.constant(natives.function(native, tested))
        arguments = code.in_order(self.expression, node.arguments)
        if native.name == "rem":
            a, b = map(code.simple, arguments)
            return division(code.at(node), "%", a, b, code.expr("remainder(a, b)", a=a, b=b))
        if native.name == "at" and isinstance(node.arguments[1], tree.Atom | tree.String):
            entry = indexed(_constant(node.arguments[1]))
            return self.field(node, arguments[0], arguments[1], entry)
        if native.name not in _INLINE:
            return code.at(node).call(run, arguments)
        holes = dict(zip("ab", map(code.simple, arguments), strict=False))
        return code.at(node).expr(_INLINE[native.name], native=run, **holes)

    # Lists and tuples

    def value(self, node: Node, tested: bool) -> Expr:
        code = self.code
        match node:
            case tree.List([_, *_] as items) if self.current:  # so it may run many times
                row: Expr = code.temp(code.list_of(self.expression, items))
                made = code.temp(code.expr("List()"))
                code.emit(_STRETCH, made=made, row=row, size=len(items))
                return made
            case tree.Tuple(pairs) if shape := _shape(pairs):
                row = code.list_of(self.expression, [pair.value for pair in pairs])
                return code.expr("with_values(shape, row)", shape=shape, row=row)
        return super().value(node, tested)

    def matched(self, value: Expr, size: int) -> Expr:
        return self.code.expr(
            "a.items if type(a) is List and a.items and a.size == size == len(a.items)"
            " else matched(a, size)",
            a=value,
            size=size,
        )

    def field(self, node: Node, whole: Expr, key: Expr, entry: object) -> Expr:
        """`at` with a key that is written out."""
        code = self.code
        a = code.simple(whole)
        place = code.temp(
            code.expr("a.positions.get(k, -1) if type(a) is Tuple else -1", a=a, k=entry)
        )
        return code.at(node).expr(
            "a.values[i] if i >= 0 and 0 <= i - a.start < a.size else native(a, key)",
            a=a,
            i=place,
            key=key,
            native=at,
        )

    # Operators

    def test(self, node: Node) -> Expr:
        """Use Python's own truth where a node gives only `:true` or `:false`."""
        code = self.code
        match node:
            case tree.Binary(operator) if operator in COMPARISONS:
                return code.small(self.comparison(node))
            case tree.Binary("&&" | "||" as operator, left, right) if _is_boolean(left):
                word = "and" if operator == "&&" else "or"
                return code.small(
                    code.short_circuit(self.test(left), word, lambda: self.test(right))
                )
            case tree.Prefix("!", operand):
                return code.small(code.expr("not test", test=self.test(operand)))
            case tree.Atom(name):
                return code.constant(name not in (":false", ":nil"))
        return super().test(node)

    def comparison(self, node: tree.Binary) -> Expr:
        code = self.code
        match node:
            case tree.Binary("==", left, tree.Atom() | tree.List(()) as right):
                return code.expr("a is b", a=self.tested(left), b=self.expression(right))
            case tree.Binary("==", left, tree.String(text)):
                value = code.simple(self.tested(left))
                return code.expr("type(a) is Text and a.text == text", a=value, text=text)
            case tree.Binary("!=", left, tree.List(())):
                value = code.simple(self.tested(left))
                return code.at(node).expr("type(a) is List or a != EMPTY", a=value)
        return super().comparison(node)

    def operation(self, node: tree.Binary) -> Expr:
        code = self.code
        match node:
            case tree.Binary("*", left, right):
                a, b = code.in_order(self.expression, (left, right))
                return product(code.at(node), a, b)
            case tree.Binary("/", left, right):
                a, b = self.simple_pair(left, right)
                return division(code.at(node), "/", a, b, code.expr("divide(a, b)", a=a, b=b))
            case tree.Binary("<>"):
                return self.string(node)
            case tree.Binary("++", tree.List([head]), tail):
                a, b = self.simple_pair(head, tail)
                made = code.at(node).temp(code.expr("List()"))
                with code.when(code.expr("type(b) is List or b is EMPTY", b=b)):
                    code.emit(_PREPEND, made=made, a=a, b=b)
                with code.otherwise():
                    code.emit("concatenate(stretch([a]), b)", a=a, b=b)  # which refuses
                return made
            case tree.Binary("++", front, tree.List([last])):
                a, b = self.simple_pair(front, last)
                return code.at(node).expr(
                    "append(a, b) if type(a) is List else concatenate(a, stretch([b]))", a=a, b=b
                )
            case tree.Binary("++", front, tree.Tuple([pair])):
                parts = code.in_order(self.expression, (front, pair.key, pair.value))
                a, k, v = map(code.simple, parts)
                return code.at(node).expr(
                    "type(a) is Tuple and put(a, k, v) or concatenate(a, tuple_of([k, v]))",
                    a=a,
                    k=k,
                    v=v,
                )
        return super().operation(node)

    # Strings, which stay Python's own all along a chain such as `"x: " <> str(x) <> "."`

    def string(self, node: Node) -> Expr:
        text, made = self.text(node), self.code.temp(self.code.expr("Text()"))
        self.code.emit("made.text = text", made=made, text=text)
        return made

    def text(self, node: Node) -> Expr:
        """Give a Python string for a node that `_is_text`, and the value for any other."""
        code = self.code
        match node:
            case tree.String(text):
                return code.constant(text)
            case tree.Invoke(tree.Native("str"), [argument]):
                a = code.simple(self.expression(argument))
                return digits(code.at(node), a, code.expr("VALUES.show(a)", a=a))
            case tree.Binary("<>", left, right):
                a, b = map(code.simple, code.in_order(self.text, (left, right)))
                code.at(node)
                sides = [(a, _is_text(left)), (b, _is_text(right))]
                values = [code.expr("string(a)" if raw else "a", a=side) for side, raw in sides]
                refusal = code.expr("join_strings(a, b)", a=values[0], b=values[1])
                template = "a.text if type(a) is Text else refusal"
                a, b = [s if raw else code.expr(template, a=s, refusal=refusal) for s, raw in sides]
                joined = code.temp(code.expr("a + b", a=a, b=b))
                code.emit("if len(a) > most: refusal", a=joined, most=STRING.most, refusal=refusal)
                return joined
        return self.expression(node)

    def simple_pair(self, left: Node, right: Node) -> tuple[Expr, Expr]:
        a, b = self.code.in_order(self.expression, (left, right))
        return self.code.simple(a), self.code.simple(b)


def _constant(node: Node) -> object:
    match node:
        case tree.Atom(name):
            return atom(name)
        case tree.String(text):
            return string(text)
    return node.value if isinstance(node, tree.Int) else None


def _shape(pairs: tuple[tree.Pair, ...]) -> Tuple | None:
    """Give a tuple with these keys, if they are all written out and all differ."""
    keys = [_constant(pair.key) for pair in pairs]
    if not keys or any(key is None for key in keys):
        return None
    shape = tuple_of([part for key in keys for part in (key, 0)])
    return shape if shape.size == len(keys) else None


def _is_text(node: Node) -> bool:
    match node:
        case tree.String() | tree.Binary("<>") | tree.Invoke(tree.Native("str"), [_]):
            return True
    return False


def _is_boolean(node: Node, depth: int = 20) -> bool:
    match node:
        case tree.Binary("&&" | "||", left, right):
            return depth > 0 and _is_boolean(left, depth - 1) and _is_boolean(right, depth - 1)
        case tree.Binary(operator) | tree.Prefix(operator):
            return operator in COMPARISONS or operator == "!"
    return False
