"""miniDart's values: Python's None, `int`, `str`, `list` and `dict`, and booleans of our own.

Python's booleans are integers, so that `True + 1` works and `True` and `1` are one key.
"""

from __future__ import annotations

from enum import Enum
from typing import Final, TypeAlias

from minilangs.common import integers
from minilangs.common.errors import Fault
from minilangs.common.phrase import Phrase
from minilangs.minidart.advice import messages
from minilangs.runtime.values import INTEGER, LIST, STRING, Contents, Values


class Boolean:
    __slots__ = ()


TRUE, FALSE = Boolean(), Boolean()


class Unset(Enum):
    """What a variable holds before it is given a value."""

    UNSET = "?"


UNSET: Final = Unset.UNSET


Value: TypeAlias = "Boolean | int | str | list[Value] | dict[Key, Value] | None"
Key: TypeAlias = "Boolean | int | str | Identity"


def boolean(holds: bool) -> Boolean:
    return TRUE if holds else FALSE


class Identity:
    """A list or map as the key of a map: equal only to itself."""

    __slots__ = ("collection",)

    def __init__(self, collection: Value) -> None:
        self.collection = collection

    def __eq__(self, other: object) -> bool:
        return type(other) is Identity and other.collection is self.collection

    def __hash__(self) -> int:
        return id(self.collection)


def as_key(value: Value) -> Key:
    if value is None:
        raise Fault(messages.NULL_KEY)
    return Identity(value) if isinstance(value, (list, dict)) else value


def from_key(key: Key) -> Value:
    return key.collection if isinstance(key, Identity) else key


_KINDS = {int: INTEGER, str: STRING, list: LIST, dict: messages.MAP, Boolean: messages.BOOLEAN}
_WORDS: dict[object, str] = {None: "null", TRUE: "true", FALSE: "false", UNSET: "?"}


class DartValues(Values):
    mutable = True

    def text(self, value: Value, quoted: bool) -> str:
        if type(value) is int:
            return integers.to_text(value)
        if type(value) is str:
            return f"'{value}'" if quoted else value
        return _WORDS[value]

    def kind(self, value: Value) -> Phrase:
        return _KINDS.get(type(value), messages.NULL)

    def type_name(self, value: Value | Unset) -> Phrase:
        if value is None or value is UNSET:
            return messages.NULL_TYPE if value is None else messages.NO_VALUE
        return super().type_name(value)

    def contents(self, value: Value) -> Contents | None:
        if type(value) is list:
            return Contents("[]", len(value), value)
        if type(value) is dict:
            pairs = zip(map(from_key, value), value.values(), strict=True)
            return Contents("{}", len(value), pairs, keyed=True)
        return None


VALUES = DartValues()
