"""Integers as the courses have them: of any length, and divided toward zero.

Python refuses to convert more than 4,300 digits, because its conversion takes quadratic time.
Long numbers are cut in halves instead, which is also quick and can be interrupted.
"""

from minilangs.common import limits
from minilangs.common.source import Span

_SHORT_DIGITS = 600  # below the lowest setting of Python's own limit
_SHORT_BITS = 1_900
SMALL_FACTOR = 2**64
MOST_BITS = int(limits.DIGITS.most * 3.3219280948873626) + 1  # log2(10) bits to a digit


def from_text(digits: str) -> int:
    """Read ASCII digits."""
    if len(digits) <= _SHORT_DIGITS:
        return int(digits)
    half = len(digits) // 2
    shift: int = 10**half
    return from_text(digits[:-half]) * shift + from_text(digits[-half:])


def from_answer(text: str) -> int:
    """Convert a string that matches `[+-]?[0-9]+`; any other is 0."""
    digits = text[1:] if text.startswith(("+", "-")) else text
    if not (digits.isascii() and digits.isdigit()):
        return 0
    limits.DIGITS.check(len(digits))
    return -from_text(digits) if text[0] == "-" else from_text(digits)


def to_text(number: int) -> str:
    if number.bit_length() <= _SHORT_BITS:
        return str(number)
    import decimal

    def convert(part: int, bits: int) -> decimal.Decimal:
        if bits <= _SHORT_BITS:
            return decimal.Decimal(part)
        half = bits // 2
        high, low = part >> half, part & ((1 << half) - 1)
        if half not in powers:
            powers[half] = decimal.Decimal(2) ** half
        return convert(high, bits - half) * powers[half] + convert(low, half)

    powers: dict[int, decimal.Decimal] = {}
    with decimal.localcontext(decimal.Context(prec=decimal.MAX_PREC, Emax=decimal.MAX_EMAX)):
        return "-" * (number < 0) + str(convert(abs(number), number.bit_length()))


def quotient(dividend: int, divisor: int) -> int:
    """Divide, truncating toward zero. Python's `//` rounds down."""
    return dividend // divisor if (dividend < 0) == (divisor < 0) else -(-dividend // divisor)


def remainder(dividend: int, divisor: int) -> int:
    """Give the remainder that has the dividend's sign."""
    return dividend % abs(divisor) if dividend >= 0 else -(-dividend % abs(divisor))


def product(left: int, right: int) -> int:
    """Multiply, within the limit on digits. A small factor adds too few to matter."""
    result = left * right
    if result.bit_length() > MOST_BITS and min(abs(left), abs(right)) >= SMALL_FACTOR:
        raise limits.DIGITS.passed()
    return result


def bounded(product: int, span: Span | None = None) -> int:
    """Refuse a product that is too long. Nothing else can double a number's length."""
    if product.bit_length() > MOST_BITS:
        raise limits.DIGITS.passed(span)
    return product
