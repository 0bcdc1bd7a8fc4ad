"""Integer arithmetic in line, for the compilers that have it."""

from __future__ import annotations

import ast

from minilangs.core.codegen import Code, Expr
from minilangs.core.integers import MOST_BITS


def product(code: Code, a: Expr, b: Expr) -> Expr:
    """`a * b`, within the limit on digits. A small constant factor adds too few to matter."""
    if any(_is_small_constant(side) for side in (a, b)):
        return code.expr("a * b", a=a, b=b)
    result = code.temp(code.expr("a * b", a=a, b=b))
    code.emit("if result.bit_length() > most: bounded(result)", result=result, most=MOST_BITS)
    return result


def _is_small_constant(value: Expr) -> bool:
    match value:
        case ast.Constant(int(number)):
            return number.bit_length() < 64
    return False
