"""Python trees from templates, so that a compiler reads like the code that it generates.

A template is a fixed piece of Python, such as `a // b if a >= 0 else divide(a, b)`. It is parsed
once, and each use copies the tree with some of its names, the holes, replaced by other trees.
A user's text only ever arrives through a hole, so it is never parsed as Python.
"""

import ast
from collections.abc import Callable
from typing import Any

Copier = Callable[[dict[str, ast.expr], int], Any]


_LITERALS = (ast.Constant, ast.UnaryOp, ast.BinOp, ast.List, ast.Dict, ast.JoinedStr)


class _Disguised(ast.expr):
    """Marks a place where Python warns of a literal, as in `5[i]`. That is the user's to run."""

    def __init__(self, inner: ast.expr) -> None:
        self.inner = inner


def _disguised(value: ast.expr) -> ast.expr:
    """Write a possible literal as `True and value`, which compiles to the same."""
    if not isinstance(value, _LITERALS) or getattr(value, "value", 0) is None:
        return value
    true = ast.copy_location(ast.Constant(True), value)
    return ast.copy_location(ast.BoolOp(ast.And(), [true, value]), value)


class Template:
    def __init__(self, text: str, mode: str) -> None:
        self.size = 0  # in nodes
        self.fill = self._copier(ast.parse(text, mode=mode).body)  # type: ignore[attr-defined]

    def _copier(self, part: Any) -> Copier:
        """Make the function that copies this part, given the holes and a line number."""
        if isinstance(part, list):
            items = [self._copier(item) for item in part]
            return lambda holes, line: [item(holes, line) for item in items]
        if isinstance(part, _Disguised):
            inner = self._copier(part.inner)
            return lambda holes, line: _disguised(inner(holes, line))
        if not isinstance(part, ast.AST) or not part._fields:
            return lambda holes, line: part
        self.size += 1
        if isinstance(part, ast.Name):
            name, context = part.id, part.ctx
            return lambda holes, line: (
                holes.get(name) or ast.Name(name, context, lineno=line, col_offset=0)
            )
        kind: Any = type(part)
        if isinstance(part, ast.Subscript):
            part.value = _Disguised(part.value)
        elif isinstance(part, ast.Compare) and isinstance(part.ops[0], ast.Is | ast.IsNot):
            part.left, part.comparators[0] = _Disguised(part.left), _Disguised(part.comparators[0])
        fields = [self._copier(getattr(part, field)) for field in part._fields]
        place = bool(part._attributes)

        def copy(holes: dict[str, ast.expr], line: int) -> Any:
            node = kind(*[field(holes, line) for field in fields])
            if place:
                node.lineno, node.col_offset = line, 0
            return node

        return copy


_parsed: dict[tuple[str, str], Template] = {}


def template(text: str, mode: str) -> Template:
    """Give the template of an expression (mode `eval`) or of statements (mode `exec`)."""
    if (text, mode) not in _parsed:
        _parsed[text, mode] = Template(text, mode)
    return _parsed[text, mode]
