"""How values look in a language that keeps them as Python's own."""

from collections.abc import Mapping
from typing import Any

from minilangs.common import integers
from minilangs.common.phrase import Phrase
from minilangs.runtime.frames import Closure
from minilangs.runtime.values import FUNCTION, INTEGER, LIST, STRING, Contents, Values

_VALUE = Phrase("the value", "o valor")
_KINDS: dict[type, Phrase] = {
    bool: Phrase("the boolean", "o valor lógico"),
    int: INTEGER,
    float: Phrase("the number", "o número"),
    str: STRING,
    list: LIST,
    tuple: Phrase("the tuple", "a tupla"),
    dict: Phrase("the map", "o mapa"),
}


class PlainValues(Values):
    """Prints None, booleans, numbers, strings, lists, tuples, dictionaries and functions."""

    mutable = True
    words: Mapping[bool | None, str] = {None: "null", True: "true", False: "false"}

    def text(self, value: Any, quoted: bool) -> str:
        if value is None or isinstance(value, bool):
            return self.words[value]
        if isinstance(value, int):
            return integers.to_text(value)
        if isinstance(value, str) and quoted:
            return f'"{value}"'
        return "<function>" if self.kind(value) is FUNCTION else str(value)

    def kind(self, value: Any) -> Phrase:
        if isinstance(value, Closure) or callable(value):
            return FUNCTION
        return next((kind for cls, kind in _KINDS.items() if isinstance(value, cls)), _VALUE)

    def contents(self, value: Any) -> Contents | None:
        if isinstance(value, dict):
            return Contents("{}", len(value), value.items(), keyed=True)
        if isinstance(value, list | tuple):
            return Contents("[]" if isinstance(value, list) else "()", len(value), value)
        return None
