"""miniElixir's operators and natives as Python code: the usual case of each, in line.

All else goes to the functions that the evaluator calls, so errors are worded in one place.
"""

from collections.abc import Callable, Container

from minilangs.common.limits import STRING
from minilangs.compiling.arithmetic import digits, division, product
from minilangs.compiling.codegen import Code, Expr
from minilangs.minielixir import tree
from minilangs.minielixir.natives import Natives
from minilangs.minielixir.tuples import indexed, tuple_of
from minilangs.minielixir.values import EMPTY, Tuple, Value, atom, string
from minilangs.syntax.tree import Node

COMPARISONS = ("<", ">", "<=", ">=", "==", "!=")
_OPERATIONS = {"+": "a + b", "-": "a - b", "--": "subtract(a, b)"}
# The usual case of a native; `native` does the rest. A value that lacks the attribute is one that
# the native refuses, and the driver then asks it why.
_INLINE = {
    "hd": "a.head if a.size else native(a)",
    "tl": "a.tail or (rest(a) if type(a) is List"
    " else without_first(a) if type(a) is Tuple and a.size else native(a))",
}
# Only an integer is ever `>=` or `<`.
_AT_IN_LIST = "a.items[a.start + b] if type(a) is List and a.items and b >= 0 and b < a.size"
_AT_IN_TUPLE = "a.values[i] if i >= a.start and i - a.start < a.size else native(a, b)"
_SHAPED = "made.keys = k; made.positions = p; made.values = row; made.start = 0; made.size = size"
_PREPEND = "made.head = a; made.tail = b; made.size = b.size + 1; made.items = None"
_STRETCH = (
    "made.head = row[0]; made.tail = None; made.size = size; made.items = row; made.start = 0"
)


class Operations:
    """`expression` compiles an operand, and `tested` one where `hd` may give `:error`."""

    def __init__(
        self,
        code: Code,
        natives: Natives,
        expression: Callable[[Node], Expr],
        tested: Callable[[Node], Expr],
        numeric: Container[str],
    ) -> None:
        self.code = code
        self.natives = natives
        self.expression = expression
        self.tested = tested
        self.numeric = numeric

    def operands(self, *nodes: Node) -> list[Expr]:
        """Evaluate nodes now, in order, so that their values can be used in any way."""
        return [self.code.simple(value) for value in self.code.in_order(self.expression, nodes)]

    # Operators

    def comparison(self, node: tree.Binary) -> Expr:
        """Give Python's True or False."""
        code, sign = self.code, node.operator
        compile_side = self.tested if sign in ("==", "!=") else self.expression
        a, b = code.in_order(compile_side, (node.left, node.right))
        match sign, node.right:
            case "==", tree.Atom() | tree.List(()):
                return code.expr("a is b", a=a, b=b)
            case "==", tree.String(text):
                return code.expr("type(a) is Text and a.text == b", a=code.simple(a), b=text)
            case "==", _ if not any(map(self.is_likely_an_integer, (node.left, node.right))):
                usual = "a.text == b.text if type(a) is Text and type(b) is Text else a == b"
            case "!=", tree.List(()):
                usual = "type(a) is List or a is not b and differ(a, b, node)"
            case "!=", _ if _is_integer(node.right) and not _is_integer(node.left):
                usual = "a != b if type(a) is int else differ(a, b, node)"
            case "!=", _ if not _is_integer(node.right):
                usual = "a != b if a.__class__ is b.__class__ else differ(a, b, node)"
            case _:
                return code.at(node).expr(f"a {sign} b", a=a, b=b)
        a, b = code.simple(a), code.simple(b)
        return code.at(node).expr(usual, a=a, b=b, node=node)

    def is_likely_an_integer(self, node: Node) -> bool:
        if isinstance(node, tree.Name):
            return node.name in self.numeric
        return _is_integer(node)

    def binary(self, node: tree.Binary) -> Expr:
        code = self.code
        match node:
            case tree.Binary("/", left, right):
                a, b = self.operands(left, right)
                return division(code.at(node), "/", a, b, code.expr("divide(a, b)", a=a, b=b))
            case tree.Binary("<>"):
                return self.string(node)
            case tree.Binary("++", tree.List([head]), tail):
                a, b = self.operands(head, tail)
                made = code.at(node).temp(code.expr("List()"))
                with code.when(code.expr("type(b) is List or b is EMPTY", b=b)):
                    code.emit(_PREPEND, made=made, a=a, b=b)
                with code.otherwise():
                    code.emit("concatenate(stretch([a]), b)", a=a, b=b)  # which refuses
                return made
            case tree.Binary("++", front, tree.List([last])):
                a, b = self.operands(front, last)
                return code.at(node).expr(
                    "append(a, b) if type(a) is List else concatenate(a, stretch([b]))", a=a, b=b
                )
            case tree.Binary("++", front, tree.Tuple([pair])):
                a, k, v = self.operands(front, pair.key, pair.value)
                return code.at(node).expr(
                    "put(a, k, v) if type(a) is Tuple else concatenate(a, tuple_of([k, v]))",
                    a=a,
                    k=k,
                    v=v,
                )
            case tree.Binary("++", left, right):
                a, b = self.operands(left, right)
                both = "isinstance(a, List) and isinstance(b, List)"
                return code.at(node).expr(f"join(a, b) if {both} else concatenate(a, b)", a=a, b=b)
        a, b = code.in_order(self.expression, (node.left, node.right))
        if node.operator == "*":
            return product(code.at(node), a, b)
        return code.at(node).expr(_OPERATIONS[node.operator], a=a, b=b)

    # Natives

    def native_call(self, node: tree.Invoke, tested: bool) -> Expr | None:
        """Compile the call if it names a native, and has the right number of arguments."""
        if not isinstance(node.function, tree.Native):
            return None
        code, native = self.code, self.natives.table[node.function.name]
        if native.arity != len(node.arguments):
            return None
        if native.name == "str":
            return self.string(node)
        always = self.natives.console.options["hd-empty"] == "error"
        if native.name == "length" or (native.name == "hd" and not (tested or always)):
            whole = self.expression(node.arguments[0])
            return code.at(node).expr("a.head" if native.name == "hd" else "a.size", a=whole)
        run = code.constant(self.natives.function(native, tested))
        arguments = self.operands(*node.arguments)
        code.at(node)
        if native.name == "rem":
            a, b = arguments
            return division(code, "%", a, b, code.expr("remainder(a, b)", a=a, b=b))
        if native.name == "at":
            return self.at(arguments[0], arguments[1], literal(node.arguments[1]), run)
        if native.name in _INLINE:
            return code.expr(_INLINE[native.name], native=run, a=arguments[0])
        return code.call(run, arguments)

    def at(self, a: Expr, b: Expr, key: Value | None, native: Expr) -> Expr:
        """`key` is the value of `b`, if that is written out."""
        code, result = self.code, self.code.temp()
        entry = code.expr("b.text if type(b) is Text else b", b=b) if key is None else indexed(key)
        with code.when(code.expr("type(a) is Tuple", a=a)):
            i = code.temp(code.expr("a.positions.get(entry, -1)", a=a, entry=entry))
            code.assign(result, code.expr(_AT_IN_TUPLE, a=a, b=b, i=i, native=native))
        with code.otherwise():
            in_list = f"{_AT_IN_LIST} else native(a, b)"
            code.assign(result, code.expr(in_list, a=a, b=b, native=native))
        return result

    # Lists and tuples

    def list_(self, node: tree.List, often: bool) -> Expr:
        code, items = self.code, self.code.list_of(self.expression, node.items)
        if not often:
            return code.expr("stretch(items)", items=items)
        row, made = code.temp(items), code.temp(code.expr("List()"))
        code.emit(_STRETCH, made=made, row=row, size=len(node.items))
        return made

    def gathered(self, row: Expr) -> Expr:
        """Make a list of a Python list, which may be empty."""
        code = self.code
        made = code.temp(code.expr("List() if row else EMPTY", row=row))
        with code.when(row):
            code.emit(_STRETCH, made=made, row=row, size=code.expr("len(row)", row=row))
        return made

    def iterated(self, node: tree.For) -> Expr:
        (a,) = self.operands(node.source)
        return self.code.at(node).expr(
            "a.items[a.start : a.start + a.size] if type(a) is List and a.items else iterated(a)",
            a=a,
        )

    def tuple_(self, node: tree.Tuple) -> Expr:
        code, shape = self.code, _shape(node.pairs)
        if shape is None:
            return code.expr("tuple_of(parts)", parts=code.list_of(self.expression, node.parts))
        row = code.temp(code.list_of(self.expression, [pair.value for pair in node.pairs]))
        made = code.temp(code.expr("Tuple()"))
        code.emit(_SHAPED, made=made, k=shape.keys, p=shape.positions, row=row, size=shape.size)
        return made

    def matched(self, value: Expr, size: int) -> Expr:
        """Give the elements for a list pattern."""
        return self.code.expr(
            "a.items if type(a) is List and a.size == size and a.items and len(a.items) == size"
            " else matched(a, size)",
            a=value,
            size=size,
        )

    def first_pair(self, node: tree.Assign, call: tree.Invoke) -> Expr:
        """Give the parts for `[key, value] = hd(a)`. That is how a tuple is walked."""
        code, (a,) = self.code, self.operands(call.arguments[0])
        head = code.at(call).expr(_INLINE["hd"], a=a, native=self.natives.tested_hd)
        return code.at(node).expr(
            "(a.keys[a.start], a.values[a.start]) if type(a) is Tuple and a.size"
            " else matched(head, 2)",
            a=a,
            head=head,
        )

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


def literal(node: Node) -> Value | None:
    """Give the value of a node that is written out, or None."""
    match node:
        case tree.Int(number):
            return number
        case tree.Atom(name):
            return atom(name)
        case tree.String(text):
            return string(text)
        case tree.List(()):
            return EMPTY
    return None


def _shape(pairs: tuple[tree.Pair, ...]) -> Tuple | None:
    """Give a tuple with these keys, if they are all written out and all differ."""
    keys = [key for pair in pairs if (key := literal(pair.key)) is not None]
    shape = tuple_of([part for key in keys for part in (key, 0)])
    return shape if pairs and shape.size == len(pairs) else None


def _is_integer(node: Node) -> bool:
    match node:
        case tree.Int() | tree.Prefix("-") | tree.Binary("+" | "-" | "*" | "/"):
            return True
        case tree.Invoke(tree.Native("rem" | "length")):
            return True
    return False


def _is_text(node: Node) -> bool:
    match node:
        case tree.String() | tree.Binary("<>") | tree.Invoke(tree.Native("str"), [_]):
            return True
    return False
