"""Compiling miniElixir for speed: names in Python locals, and the common cases in line.

Every binding below the top level is a Python local. If some function reads that name from its
callers, the binding is also copied to a global while its scope is open, and the old value is put
back afterwards. This is shallow binding: a look-up takes one step, however deep the calls are.
"""

from __future__ import annotations

from contextlib import contextmanager

from minilangs.core.arithmetic import digits, division, product
from minilangs.core.codegen import Expr
from minilangs.core.limits import STRING
from minilangs.core.tree import Node
from minilangs.minielixir import tree
from minilangs.minielixir.compiler import COMPARISONS, Compiler
from minilangs.minielixir.scopes import Place, Resolution, Scope

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from minilangs.minielixir.engine import ElixirEngine
    from minilangs.minielixir.values import Definition

# The usual case of a native; `native` does the rest. Only an integer is ever `>=` or `<`.
_INLINE = {
    "hd": "a.head if type(a) is List else native(a)",
    "tl": "(a.tail or rest(a)) if type(a) is List else native(a)",
    "length": "a.size if type(a) is List else native(a)",
    "at": "a.items[a.start + b] if type(a) is List and a.items and 0 <= b < a.size"
    " else native(a, b)",
}
_PREPEND = "made.head = a; made.tail = b; made.size = b.size + 1; made.items = None"


class FastCompiler(Compiler):
    def __init__(
        self, engine: ElixirEngine, resolution: Resolution, definition: Definition | None = None
    ) -> None:
        super().__init__(engine)
        self.resolution = resolution
        self.definition = definition  # None for top-level code, which runs once
        self.current: Scope | None = None
        self.locals: dict[Scope, dict[str, Expr]] = {}

    # Names

    def read(self, name: tree.Name) -> Expr:
        place = self.resolution.places[name]
        value = self.holder(name.name, place)
        if place.certain or name.name in self.engine.top.values:
            return value
        return self.code.at(name).expr(
            "a if a is not UNBOUND else engine.undeclared(name)", a=value, name=name.name
        )

    def holder(self, name: str, place: Place) -> Expr:
        if place.scope:
            return self.locals[place.scope][name]
        return self.code.shared(self.engine.top.variable(name))

    def bind(self, name: tree.Name, value: Expr, node: Node) -> None:
        if self.current is None:
            self.code.emit("engine.top.bind(name, value)", name=name.name, value=value)
            return
        local = self.locals[self.current][name.name]
        self.code.assign(local, value)
        if self.is_published(name.name, self.current):
            self.code.assign(self.holder(name.name, Place(None, False)), local)

    def is_published(self, name: str, scope: Scope) -> bool:
        return scope.calls and self.engine.free.holds(name, self.definition)

    @contextmanager
    def scope(
        self, node: Node, block: tree.Block, names: dict[str, Expr], result: Expr | None
    ) -> Iterator[None]:
        code, scope = self.code, self.resolution.scopes[block]
        self.locals[scope] = own = {
            name: names.get(name) or code.local(name) for name in scope.bound
        }
        for name in scope.bound.keys() - scope.rebound - scope.inherited.keys():
            code.fixed(own[name])
        for name, place in scope.inherited.items():
            code.assign(own[name], self.holder(name, place))
        saved = []
        for name in scope.bound:
            if self.is_published(name, scope):
                shared = self.holder(name, Place(None, False))
                saved.append((shared, code.temp(shared)))
                if name in names:
                    code.assign(shared, names[name])
        outer, self.current = self.current, scope
        yield
        self.current = outer
        # An error skips this; the engine then puts the top level's values back.
        for shared, old in saved:
            code.assign(shared, old)

    # Calls

    def callee(self, node: tree.Invoke, tested: bool) -> Expr:
        code, count = self.code, len(node.arguments)
        match node.function:
            case tree.Name(name) if self.is_top_level_only(name):
                return code.at(node.function).shared(self.engine.top.link(name, count, tested))
        function = code.simple(self.expression(node.function))
        return code.expr(
            "f.definition.fast if type(f) is Function and f.arity == count"
            " else engine.callee(f, count, tested)",
            f=function,
            count=count,
            tested=tested,
        )

    def is_top_level_only(self, name: str) -> bool:
        return not (name.startswith("_") or self.engine.inner.holds(name, self.definition))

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
        if native.name not in _INLINE:
            return code.at(node).call(run, arguments)
        holes = dict(zip("ab", map(code.simple, arguments), strict=False))
        return code.at(node).expr(_INLINE[native.name], native=run, **holes)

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
