"""Integer arithmetic in line, for the compilers that have it."""

import ast

from minilangs.common.integers import SMALL_FACTOR
from minilangs.compiling.codegen import Code, Expr

# Python compares integers quickest when both fit in 30 bits.
_SMALL = "a < 1000000000 and a > -1000000000"
_NUMERALS = [str(number) for number in range(1000)]


def product(code: Code, a: Expr, b: Expr, natural: bool = False) -> Expr:
    """`a * b`, within the limit on digits. `natural` says that `a` is not negative."""
    if any(0 <= _constant(side) < SMALL_FACTOR for side in (a, b)):
        return code.expr("a * b", a=a, b=b)
    a, b = code.simple(a), code.simple(b)
    small = "a < 1000000000" if natural else _SMALL
    return code.expr(f"a * b if {small} else product(a, b)", a=a, b=b)


def division(code: Code, sign: str, a: Expr, b: Expr, general: Expr, natural: bool = False) -> Expr:
    """`a / b` or `a % b`. Python rounds down, which is truncation when neither side is negative."""
    usual = "a // b" if sign == "/" else "a % b"
    guard = ["a >= 0"] * (not natural) + ["b > 0"] * (_constant(b) <= 0)
    text = f"{usual} if {' and '.join(guard)} else general" if guard else usual
    return code.expr(text, a=a, b=b, general=general)


def digits(code: Code, a: Expr, general: Expr) -> Expr:
    """Print a small integer in line. The commonest are looked up, which is quicker still."""
    text = f"numerals[a] if a < 1000 and a >= 0 else f'{{a}}' if {_SMALL} else general"
    return code.expr(text, a=a, general=general, numerals=_NUMERALS)


def _constant(value: Expr) -> int:
    match value:
        case ast.Constant(int(number)):
            return number
    return -1
