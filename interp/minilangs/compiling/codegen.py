"""Building one Python function, statement by statement. All the compilers write through this.

Compiling a node gives a Python expression for its value, and may first add statements to the
current block. Names of ours contain a space or an `@`, so a user's names never meet Python's.
"""

from __future__ import annotations

import ast
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from types import FunctionType
from typing import Any, TypeVar

from minilangs.compiling import splitting
from minilangs.compiling.source_map import NOWHERE, SourceMap
from minilangs.compiling.templates import template
from minilangs.syntax.tree import Node

T = TypeVar("T")
E = TypeVar("E", bound=ast.expr)


Expr = ast.expr

_LARGEST_EXPRESSION = 200  # nodes; a larger one is computed in steps
_BATCH = 30  # elements of a long list that are computed in one step
_CHUNK = 3_000  # nodes of top-level code that are compiled, and run, at a time
# With more arguments than about 30, a Python call takes C stack, which deep recursion overflows.
_MOST_ARGUMENTS = 24
_LOAD, _STORE = ast.Load(), ast.Store()


class Module:
    """Where all of one session's generated code lives."""

    def __init__(self) -> None:
        self.source_map = SourceMap()
        self.namespace: dict[str, Any] = {"nodes": self.source_map.nodes}  # its globals


class Code:
    def __init__(self, module: Module) -> None:
        self.block: list[ast.stmt] = []
        self.module = module
        self._lines: dict[Node | None, int] = {None: NOWHERE}
        self._line = NOWHERE
        self._level = 0  # of the Python function being written, within the outermost
        self._stored: set[str] = set()  # the globals that it assigns
        self._locals = self._temps = 0
        self._size = self._depth = self._loops = 0
        self._oversized = False

    # Expressions

    def at(self, node: Node | None) -> Code:
        """Attribute what is written next to this node, for errors and call stacks."""
        if node and node not in self._lines:
            self._lines[node] = self.module.source_map.add(node)
        self._line = self._lines[node]
        return self

    def note(self, node: Node, remark: object) -> None:
        """Keep something in the source map, under the line of this node."""
        self.module.source_map.notes[self.at(node)._line] = remark

    def expr(self, text: str, /, **holes: object) -> Expr:
        """Fill in a template. A hole takes an expression, or any value to use as a constant."""
        shape, trees = template(text, "eval"), self._trees(holes)
        self._size += shape.size
        result = shape.fill(trees, self._line)
        result.size = shape.size + sum(map(_size, trees.values()))
        return result  # type: ignore[no-any-return]

    def constant(self, value: object) -> Expr:
        if value is None or type(value) in (bool, int, float, str):
            return self._placed(ast.Constant(value))  # type: ignore[arg-type]
        if isinstance(value, Node):
            return self.at(value).expr("nodes[index]", index=self._line)
        name = f"constant {id(value)}"
        self.module.namespace[name] = value
        return self.fixed(self.shared(name))

    def shared(self, name: str) -> ast.Name:
        """Refer to a global."""
        return self._placed(ast.Name(name, _LOAD))

    def local(self, name: str) -> ast.Name:
        """Make a new local."""
        self._locals += 1
        return self.shared(splitting.local_name(f"{name} {self._locals}", self._level))

    def temp(self, value: Expr | None = None) -> ast.Name:
        """Make a local for an intermediate result. It is free again when its block ends."""
        self._temps += 1
        name = self.fixed(self.shared(splitting.local_name(str(self._temps), self._level)))
        if value:
            self.assign(name, value)
        return name

    def fixed(self, name: E) -> E:
        """Promise that a name keeps its value while the expression that uses it is evaluated."""
        name.fixed = True  # type: ignore[attr-defined]
        return name

    def simple(self, value: Expr) -> Expr:
        """Give an expression that can be used more than once, evaluating `value` now if need be."""
        plain_local = isinstance(value, ast.Name) and splitting.is_local(value.id)
        return value if plain_local or is_fixed(value) else self.temp(value)

    def small(self, value: Expr) -> Expr:
        """Keep a long chain of operators from becoming a tree too deep for Python."""
        return self.temp(value) if _size(value) > _LARGEST_EXPRESSION else value

    def in_order(self, compile_one: Callable[[T], Expr], nodes: Iterable[T]) -> list[Expr]:
        """Compile operands, so that they are evaluated from left to right.

        If one of them needs statements, the values before it are put in temporaries first.
        """
        values: list[Expr] = []
        waiting: list[tuple[int, ast.Name]] = []
        for node in nodes:
            position = len(self.block)
            value = compile_one(node)
            if len(self.block) > position:
                self.block[position:position] = [self._store(t, values[i]) for i, t in waiting]
                for index, temp in waiting:
                    values[index] = temp
                waiting.clear()
            if not is_fixed(value):
                waiting.append((len(values), self.temp()))
            values.append(value)
        return values

    def list_of(self, compile_one: Callable[[T], Expr], nodes: Sequence[T]) -> Expr:
        """Compile a Python list of any number of operands."""
        if len(nodes) <= _BATCH:
            return self.display(self.in_order(compile_one, nodes))
        result = self.temp(self.expr("[]"))
        for start in range(0, len(nodes), _BATCH):
            with self.scratch():
                batch = self.list_of(compile_one, nodes[start : start + _BATCH])
                self.emit("result.extend(batch)", result=result, batch=batch)
        return result

    def display(self, items: list[Expr]) -> Expr:
        """`[a, b, …]`"""
        return self._placed(ast.List(items, _LOAD), items)

    def mapping(self, items: dict[str, Expr]) -> Expr:
        """`{"a": a, "b": b, …}`"""
        values = list(items.values())
        return self._placed(ast.Dict([self.constant(key) for key in items], values), values)

    def call(self, function: Expr, arguments: list[Expr]) -> Expr:
        """Call a function of the user's."""
        if len(arguments) > _MOST_ARGUMENTS:
            arguments = [*arguments[:_MOST_ARGUMENTS], self.display(arguments[_MOST_ARGUMENTS:])]
        return self._placed(ast.Call(function, arguments, []), [function, *arguments])

    def short_circuit(self, left: Expr, word: str, compile_right: Callable[[], Expr]) -> Expr:
        """`left and right` or `left or right`, where the right side may need statements."""
        result, statements = self.temp(), list[ast.stmt]()
        with self._writing(statements):
            right = compile_right()
            if not statements:
                return self.expr(f"left {word} right", left=left, right=right)
            self.assign(result, right)
        self.assign(result, left)
        with self.when(result if word == "and" else self.expr("not left", left=result)):
            self.block += statements
        return result

    # Statements

    def emit(self, text: str, /, **holes: object) -> None:
        shape = template(text, "exec")
        self._size += shape.size
        self.block += shape.fill(self._trees(holes), self._line)

    def attempt(self, value: Expr, error: type[Exception], instead: object) -> Expr:
        """Give `value`, or `instead` if it raises the error. A `try` is free until it catches."""
        result = self.temp()
        self.emit("try: pass\nexcept error: pass", error=error)
        statement = self.block[-1]
        assert isinstance(statement, ast.Try)
        statement.body = [self._store(result, value)]
        statement.handlers[0].body = [self._store(result, self._tree(instead))]
        return result

    def assign(self, target: Expr, value: object) -> None:
        """Store in a name, an element or an attribute."""
        self.block.append(self._store(target, self._tree(value)))

    def unpack(self, targets: Sequence[Expr], values: Expr) -> None:
        """`a, b, … = values`"""
        stores = self._placed(ast.Tuple([self._target(target) for target in targets], _STORE))
        self.block.append(self._placed(ast.Assign([stores], values)))

    def discard(self, value: Expr) -> None:
        """Evaluate an expression for its effects."""
        if not is_fixed(value):
            self.emit("value", value=value)

    def when(self, test: Expr) -> AbstractContextManager[None]:
        """`if test:`"""
        statement = self._placed(ast.If(test, [], []))
        return self._inside(statement, statement.body)

    def otherwise(self) -> AbstractContextManager[None]:
        """`else:`, for the `when` just closed."""
        statement = self.block.pop()
        assert isinstance(statement, ast.If)
        return self._inside(statement, statement.orelse)

    def forever(self) -> AbstractContextManager[None]:
        """`while True:`, to be left by a `break` that stands in an `if` directly inside it."""
        # Python 3.11 blames the instruction before a loop for what stops it from outside.
        self.temp(self.constant(None))
        statement = self._placed(ast.While(self.constant(True), [], []))
        return self._inside(statement, statement.body)

    def each(self, target: Expr, items: Expr) -> AbstractContextManager[None]:
        """`for target in items:`"""
        statement = self._placed(ast.For(self._target(target), items, [], []))
        return self._inside(statement, statement.body)

    def afterwards(self) -> AbstractContextManager[None]:
        """Put the block so far under `try:`, and write its `finally:`."""
        statement = self._placed(ast.Try(self.block[:] or [self._placed(ast.Pass())], [], [], []))
        self.block.clear()
        return self._inside(statement, statement.finalbody)

    @contextmanager
    def first(self) -> Iterator[None]:
        """Write statements that go before the block so far."""
        statements: list[ast.stmt] = []
        with self._writing(statements):
            yield
        self.block[:0] = statements

    @contextmanager
    def scratch(self) -> Iterator[None]:
        """Free the temporaries made inside, which keeps Python's frames small."""
        temps = self._temps
        yield
        self._temps = temps

    # Functions

    @property
    def full(self) -> bool:
        """Is it time to run this much of the top level, and go on with a new function?"""
        return self._size > _CHUNK

    def inner_function(
        self, node: Node, names: Sequence[str], body: Callable[[list[ast.Name]], Expr]
    ) -> Expr:
        """Define a function inside this one. `body` gets its parameters and gives its result."""
        name = self.temp()
        outer = self._stored
        self._stored, self._level = set(), self._level + 1
        with self.scratch(), self._writing([]):
            parameters = [self.local(name) for name in names]
            result = body(parameters)
            definition = self.at(node)._definition(name.id, parameters, result)
        self._stored, self._level = outer, self._level - 1
        self.block.append(definition)
        return name

    def finish(self, result: object = None, parameters: Sequence[ast.Name] = ()) -> FunctionType:
        """Compile all that was written into a Python function."""
        definition = self.at(None)._definition("run", parameters, self._tree(result))
        self.block = []  # A generator is a cycle, which would keep the tree until it is collected.
        if self._oversized or self._size > splitting.MOST_NODES:
            splitting.Splitter(self.module.namespace).split(definition)
        else:
            _return_early(definition)
        return splitting.function_of(definition, self.module.namespace)

    def _definition(
        self, name: str, parameters: Sequence[ast.Name], result: Expr
    ) -> ast.FunctionDef:
        if len(parameters) > _MOST_ARGUMENTS:
            rest = self.local("rest")
            with self.first():
                self.unpack(parameters[_MOST_ARGUMENTS:], rest)
            parameters = [*parameters[:_MOST_ARGUMENTS], rest]
        if sys.platform == "emscripten":  # There, only a loop or a call to C looks for signals.
            with self.first():
                self.emit("(0).bit_length()")
        self.emit("return result", result=result)
        names = [parameter.id for parameter in parameters]
        return splitting.define(name, names, self._stored, self.block, self._line)

    @contextmanager
    def _writing(self, block: list[ast.stmt]) -> Iterator[None]:
        outer, self.block = self.block, block
        self._depth += 1
        self._oversized |= self._depth > splitting.MOST_DEPTH or self._loops > splitting.MOST_LOOPS
        yield
        self._depth -= 1
        self.block = outer

    @contextmanager
    def _inside(self, statement: ast.stmt, block: list[ast.stmt]) -> Iterator[None]:
        self.block.append(statement)
        loop = isinstance(statement, ast.While | ast.For)
        self._loops += loop
        with self.scratch(), self._writing(block):
            yield
            if not block:
                self.emit("pass")
        self._loops -= loop

    def _store(self, target: Expr, value: Expr) -> ast.stmt:
        return self._placed(ast.Assign([self._target(target)], value))

    def _target(self, target: Any) -> Expr:
        if isinstance(target, ast.Name) and not splitting.is_local(target.id):
            self._stored.add(target.id)
        parts = [getattr(target, field) for field in target._fields if field != "ctx"]
        return type(target)(*parts, _STORE, lineno=target.lineno, col_offset=0)  # type: ignore[no-any-return]

    def _tree(self, value: object) -> Expr:
        return value if isinstance(value, ast.expr) else self.constant(value)

    def _trees(self, holes: dict[str, object]) -> dict[str, Expr]:
        line = self._line
        trees = {name: self._tree(value) for name, value in holes.items()}
        self._line = line
        return trees

    def _placed(self, node: T, parts: Sequence[Expr] = ()) -> T:
        self._size += 1
        vars(node).update(lineno=self._line, col_offset=0, size=1 + sum(map(_size, parts)))
        return node


def _size(value: Expr) -> int:
    return getattr(value, "size", 1)


def is_fixed(value: Expr) -> bool:
    return isinstance(value, ast.Constant) or hasattr(value, "fixed")


def _return_early(function: ast.FunctionDef) -> None:
    """Turn `if c: t = a; else: t = b; return t` into `if c: return a; else: return b`."""

    def sink(block: list[ast.stmt], name: str) -> None:
        match block[-1:]:
            case [ast.Assign([ast.Name(target)], value)] if target == name:
                block[-1] = ast.copy_location(ast.Return(value), block[-1])
                at_return(block)
            case [ast.If(_, body, orelse)]:
                sink(body, name)
                sink(orelse, name)

    def at_return(block: list[ast.stmt]) -> None:
        match block[-2:]:
            case [ast.If() as choice, ast.Return(ast.Name(name))] if splitting.is_local(name):
                sink([choice], name)

    for statement in function.body:
        if isinstance(statement, ast.FunctionDef):
            _return_early(statement)
    at_return(function.body)
