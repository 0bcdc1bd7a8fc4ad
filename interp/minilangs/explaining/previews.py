"""Printing values quickly enough to do it at every step."""

import math
from typing import Any

from minilangs.common.phrase import Phrase
from minilangs.runtime.values import Contents, Values

_LONGEST_BITS = 3000  # about 900 digits


class Previews(Values):
    """A language's own printing, but for huge integers, whose digits take seconds to work out."""

    def __init__(self, values: Values) -> None:
        self.values = values
        self.comma, self.colon = values.comma, values.colon

    def kind(self, value: Any) -> Phrase:
        return self.values.kind(value)

    def contents(self, value: Any) -> Contents | None:
        return self.values.contents(value)

    def text(self, value: Any, quoted: bool) -> str:
        if type(value) is not int or value.bit_length() <= _LONGEST_BITS:
            return self.values.text(value, quoted)
        power, fraction = divmod(math.log10(abs(value)), 1)
        digits, _, carried = f"{10**fraction:.3e}".partition("e")
        return f"≈{'-' * (value < 0)}{digits}×10^{int(power) + int(carried)}"
