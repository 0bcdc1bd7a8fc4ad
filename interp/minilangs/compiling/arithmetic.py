"""Integer arithmetic in line, for the compilers that have it."""

import ast

from minilangs.compiling.codegen import Code, Expr

# Python compares integers quickest when both fit in 30 bits.
_SMALL = "a < 1000000000 and a > -1000000000"


def product(code: Code, a: Expr, b: Expr) -> Expr:
    """`a * b`, within the limit on digits. A small factor adds too few to matter."""
    if any(0 <= _constant(side) < 2**64 for side in (a, b)):
        return code.expr("a * b", a=a, b=b)
    a, b = code.simple(a), code.simple(b)
    return code.expr(f"a * b if {_SMALL} else bounded(a * b)", a=a, b=b)


def division(code: Code, sign: str, a: Expr, b: Expr, general: Expr) -> Expr:
    """`a / b` or `a % b`. Python rounds down, which is truncation when neither side is negative."""
    usual = "a // b" if sign == "/" else "a % b"
    guard = "a >= 0" if _constant(b) > 0 else "a >= 0 and b > 0"
    return code.expr(f"{usual} if {guard} else general", a=a, b=b, general=general)


def digits(code: Code, a: Expr, general: Expr) -> Expr:
    """Print a small integer in line."""
    return code.expr(f"f'{{a}}' if {_SMALL} else general", a=a, general=general)


def _constant(value: Expr) -> int:
    match value:
        case ast.Constant(int(number)):
            return number
    return -1
