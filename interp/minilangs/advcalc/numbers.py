"""AdvCalc's numbers: Java's 32-bit `float`, kept in Python's 64-bit one, and printed as in Java."""

import math
from functools import cache
from typing import Any

INFINITY, NAN = math.inf, math.nan
_LARGEST = 2.0**128 - 2.0**104  # of the 32-bit numbers
_OVERFLOW = 2.0**128 - 2.0**103  # halfway from there to what would be the next


class Precision:
    """Rounding, reading and printing, in `single` or `double` precision."""

    def __init__(self, name: str) -> None:
        self.single = name == "single"
        # Storing a number here and reading it back is the quickest way that Python has to round it.
        self.slot: Any = memoryview(bytearray(8)).cast("f" if self.single else "d")
        self.literal = cache(self.read)  # A program's numbers are read again and again.

    def round(self, value: float) -> float:
        self.slot[0] = value
        rounded: float = self.slot[0]
        return rounded

    def read(self, digits: str) -> float:
        """Give the number nearest to a decimal."""
        wide = float(digits)
        near = self.round(wide)
        other = _LARGEST if wide == _OVERFLOW else 2 * wide - near
        if near == wide or math.isinf(other) or self.round(other) != other:
            return near
        # Rounding to 64 bits landed exactly between two 32-bit numbers; the digits decide.
        from decimal import Decimal

        exact, middle = Decimal(digits), Decimal(wide)
        return near if exact == middle else max(near, other) if exact > middle else min(near, other)

    def text(self, value: float) -> str:
        value = self.round(value)  # It may date from before a change of precision.
        if not math.isfinite(value):
            return "NaN" if math.isnan(value) else "Infinity" if value > 0 else "-Infinity"
        if value.is_integer() and abs(value) < (2**31 if self.single else 2**53):
            return str(int(value))
        sign = "-" if value < 0 else ""
        digits, exponent = self._fewest_digits(abs(value))
        if not -3 <= exponent < 7:
            return f"{sign}{digits[0]}.{digits[1:] or 0}E{exponent}"
        if exponent < 0:
            return f"{sign}0.{'0' * (-exponent - 1)}{digits}"
        return f"{sign}{digits[: exponent + 1]}.{digits[exponent + 1 :]}"

    def _fewest_digits(self, value: float) -> tuple[str, int]:
        """Give just enough digits to identify the value, and the first one's power of ten."""
        for extra in range(17):
            mantissa, _, power = f"{value:.{extra}e}".partition("e")
            nearest, scale = int(mantissa.replace(".", "")), int(power) - extra
            # At a power of two there is more room above than below, so the next one up may do.
            for digits in (str(nearest), str(nearest + 1)):
                if self.read(f"{digits}e{scale}") == value:
                    return digits.rstrip("0"), scale + len(digits) - 1
        raise AssertionError(value)


# Java's answers, where Python would raise an exception. A function among the operands still does.


def divide(left: float, right: float) -> float:
    return left / right if right else left * math.copysign(INFINITY, right)


def remainder(left: float, right: float) -> float:
    try:
        return math.fmod(left, right)
    except ValueError:
        return NAN


def sqrt(value: float) -> float:
    return math.sqrt(value) if value >= 0 else NAN


def exp(value: float) -> float:
    try:
        return math.exp(value)
    except OverflowError:
        return INFINITY


def ln(value: float) -> float:
    return math.log(value) if value > 0 else -INFINITY if value == 0 else NAN
