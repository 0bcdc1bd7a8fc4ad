"""Handing generated code to Python's compiler, in pieces if it is too large or too deep.

`compile` refuses more than 20 nested loops, takes C stack for each level of nesting, and cannot
be interrupted. So runs of statements are moved out of an oversized function into functions of
their own, each compiled apart. To share them, its locals move into a dictionary. This is slower,
and only code far beyond the usual sizes needs it.
"""

import ast
from collections.abc import Iterable, Mapping
from types import CodeType, FunctionType
from typing import Any

from minilangs.compiling.source_map import FILENAME, NOWHERE

MOST_NODES = 40_000
MOST_DEPTH = 80
MOST_LOOPS = 14  # which leaves room for a `try` round them and one inside

_PLACE: dict[str, Any] = {"lineno": NOWHERE, "col_offset": 0}
_LOAD, _STORE = ast.Load(), ast.Store()
_BLOCKS = ("body", "orelse", "finalbody")
_TABLE = "locals of level "


def local_name(name: str, level: int) -> str:
    """Name a local of the function nested `level` deep."""
    return f"{name}@{level}"


def is_local(name: str) -> bool:
    return "@" in name


def with_moved(variables: Mapping[str, Any]) -> dict[str, Any]:
    """Give the variables of a Python frame or closure, with those moved into a dictionary."""
    found = dict(variables)
    for name, value in variables.items():
        if name.startswith(_TABLE):
            found.update(value)
    return found


def captured(function: FunctionType) -> dict[str, Any]:
    """Give the outer variables that a closure keeps."""
    cells = zip(function.__code__.co_freevars, function.__closure__ or (), strict=True)
    return with_moved({name: cell.cell_contents for name, cell in cells})


def capture(function: FunctionType, values: Mapping[str, Any]) -> None:
    """Give the outer variables of a closure these values."""
    for name, cell in zip(function.__code__.co_freevars, function.__closure__ or (), strict=True):
        if name.startswith(_TABLE):
            cell.cell_contents.update(values)
        else:
            cell.cell_contents = values[name]


def define(
    name: str, parameters: list[str], stored: Iterable[str], body: list[ast.stmt], line: int
) -> ast.FunctionDef:
    """`def name(parameters): global stored; body`"""
    arguments = ast.arguments(
        [], [ast.arg(p, **_PLACE) for p in parameters], None, [], [], None, []
    )
    header: list[ast.stmt] = [ast.Global(sorted(stored), **_PLACE)] if stored else []
    definition: Any = ast.FunctionDef
    return definition(name, arguments, header + body, [], lineno=line, col_offset=0)  # type: ignore[no-any-return]


def function_of(definition: ast.FunctionDef, namespace: dict[str, Any]) -> FunctionType:
    module = compile(ast.Module([definition], []), FILENAME, "exec", dont_inherit=True)
    return FunctionType(next(c for c in module.co_consts if isinstance(c, CodeType)), namespace)


class _Part:
    """A statement, and its measures."""

    def __init__(self, statements: list[ast.stmt], nodes: int) -> None:
        self.statements = statements
        self.nodes = nodes
        self.depth = self.loops = 0
        self.stored: set[str] = set()  # the globals that it assigns
        self.jumps = isinstance(statements[0], ast.Return | ast.Break)  # so it cannot move


class Splitter:
    def __init__(self, namespace: dict[str, Any]) -> None:
        self.namespace = namespace
        self.level = -1

    def split(self, function: ast.FunctionDef) -> list[_Part]:
        self.level += 1
        header = [s for s in function.body[:1] if isinstance(s, ast.Global)]
        parts = self._block(function.body[len(header) :])
        names = [parameter.arg for parameter in function.args.args]
        table = ast.Dict([_text(n) for n in names], [_name(n) for n in names], **_PLACE)
        start = ast.Assign([_name(f"{_TABLE}{self.level}", _STORE)], table, **_PLACE)
        function.body = [*header, start, *_statements(parts)]
        self.level -= 1
        return parts

    def _block(self, block: list[ast.stmt]) -> list[_Part]:
        parts = [self._statement(statement) for statement in block]
        if any(part.depth >= MOST_DEPTH or part.loops >= MOST_LOOPS for part in parts):
            parts = self._move(parts)
        while sum(part.nodes for part in parts) > MOST_NODES:
            count, parts = len(parts), self._move(parts)
            if len(parts) == count:
                break
        return parts

    def _statement(self, statement: ast.stmt) -> _Part:
        part = _Part([statement], 1)
        inner: list[_Part] = []
        if isinstance(statement, ast.FunctionDef):
            inner = self.split(statement)
            store = ast.Assign([_name(statement.name, _STORE)], _name("inner"), **_PLACE)
            part.statements.append(self._rename(store, part))
            statement.name = "inner"
        else:
            self._rename(statement, part)
            blocks = [getattr(statement, field, []) for field in _BLOCKS]
            for block in blocks + [handler.body for handler in getattr(statement, "handlers", ())]:
                if block:
                    parts = self._block(block)
                    block[:] = _statements(parts)
                    inner += parts
        loop = isinstance(statement, ast.While | ast.For)
        for child in inner:
            part.nodes += child.nodes
            part.depth = max(part.depth, child.depth + 1)
            part.loops = max(part.loops, child.loops + loop)
            part.stored |= child.stored
            part.jumps |= child.jumps and isinstance(statement, ast.If)
        return part

    def _rename(self, node: Any, part: _Part) -> Any:
        """Replace each local in a statement's own expressions by its entry in a dictionary."""
        part.nodes += 1
        if isinstance(node, ast.Name):
            if is_local(node.id):
                table = _name(_TABLE + node.id.rpartition("@")[2])
                return ast.Subscript(table, _text(node.id), node.ctx, **_PLACE)
            if isinstance(node.ctx, ast.Store):
                part.stored.add(node.id)
            return node
        for field in node._fields:
            value = getattr(node, field, None)
            if isinstance(value, ast.expr):
                setattr(node, field, self._rename(value, part))
            elif isinstance(value, list) and value and isinstance(value[0], ast.expr):
                setattr(node, field, [self._rename(item, part) for item in value])
        return node

    def _move(self, parts: list[_Part]) -> list[_Part]:
        """Replace each run of statements by a call of a new function."""
        moved: list[_Part] = []
        run: list[_Part] = []
        nodes = 0
        for part in parts:
            if run and (part.jumps or nodes + part.nodes > MOST_NODES):
                moved.append(self._piece(run))
                run, nodes = [], 0
            if part.jumps:
                moved.append(part)
            else:
                run.append(part)
                nodes += part.nodes
        return [*moved, self._piece(run)] if run else moved

    def _piece(self, run: list[_Part]) -> _Part:
        def tables(context: ast.expr_context) -> ast.expr:
            names = [_name(f"{_TABLE}{level}", context) for level in range(self.level + 1)]
            return ast.Tuple(names, context, **_PLACE)

        body = [ast.Assign([tables(_STORE)], _name("tables"), **_PLACE), *_statements(run)]
        stored = set[str]().union(*[part.stored for part in run])
        piece = function_of(define("piece", ["tables"], stored, body, NOWHERE), self.namespace)
        name = f"piece {id(piece)}"
        self.namespace[name] = piece
        call = ast.Call(_name(name), [tables(_LOAD)], [], **_PLACE)
        return _Part([ast.Expr(call, **_PLACE)], 5 + self.level)


def _statements(parts: list[_Part]) -> list[ast.stmt]:
    return [statement for part in parts for statement in part.statements]


def _name(name: str, context: ast.expr_context = _LOAD) -> ast.expr:
    return ast.Name(name, context, **_PLACE)


def _text(text: str) -> ast.expr:
    return ast.Constant(text, **_PLACE)
